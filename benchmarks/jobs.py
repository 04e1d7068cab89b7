"""Whole jobs on a detailed ship, and how they grow with its compartments: python -m benchmarks.jobs [PART ...]

The parts are jobs and scaling. A job is timed in a warm process, loading included, in units of NavalToolbox's
61-point curve of DTMB 5415 in the same run; each is the median of five. The ships are the 46-space ro-pax in
../shared/office, and detailed.toml.
"""

import subprocess
import sys
import tempfile
from collections.abc import Callable
from functools import partial
from pathlib import Path

import numpy as np

import wetdeck
from benchmarks.speed import DTMB, SHARED, best, peer_curve
from tests.ships import box_ship

SHIPS = (SHARED / "office" / "typed_out.toml", Path(__file__).with_name("detailed.toml"))

_SCALING = """
import re, sys, time, wetdeck
def peak():
    return int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1]) / 1024
wetdeck.stockholm(wetdeck.load(sys.argv[1]), damage="S2")
start = time.perf_counter()
result = wetdeck.stockholm(wetdeck.load(sys.argv[1]))
print(result.extents_tried, time.perf_counter() - start, peak())
"""


def jobs(_: Path) -> None:
    mesh = SHARED / "hulls" / "dtmb5415.stl"
    peer = peer_curve(mesh, wetdeck.condition(wetdeck.load(mesh), **DTMB))
    for path in SHIPS:
        wetdeck.damage(wetdeck.load(path), damage="S3")  # compiles, and imports
        for job in (wetdeck.stockholm, wetdeck.limits, wetdeck.probabilistic):
            runs = [(best(peer, 3), best(partial(_loaded, job, path), 1)) for _ in range(5)]
            unit, seconds = np.median(runs, axis=0)
            least, *_, most = units = sorted(own / theirs for theirs, own in runs)
            print(
                f"{path.stem}, {job.__name__}: {seconds:.1f} s; {np.median(units):.0f} units, "
                f"from {least:.0f} to {most:.0f}; the unit is {unit:.2f} s",
                flush=True,
            )


def _loaded(job: Callable[[wetdeck.Ship], object], path: Path) -> None:
    job(wetdeck.load(path))


def scaling(folder: Path) -> None:
    """A barge of 10 m zones under one car deck; each size in a process of its own, for its memory."""
    for count in (20, 200):
        stations = np.linspace(0, 10 * count, count + 1).tolist()
        spaces = [
            {"name": f"C{i}", "kind": "void", "x": stations[i : i + 2], "z": [0, 8]} for i in range(count)
        ]
        spaces.append({"name": "deck", "kind": "roro", "z": [8, 12]})
        particulars = {
            "bulkheads": stations[1:-1],
            "bulkhead_deck": 8,
            "compartment_standard": 2,
            "passengers": 0,
        }
        tables = {
            "compartments": spaces,
            "method": {"damage_length": 5},
            "stockholm": {"significant_wave_height": 4},
        }
        path = box_ship(folder, stations[-1], 20, 12, 4, 6, particulars, **tables).path
        output = subprocess.run(
            [sys.executable, "-c", _SCALING, path], capture_output=True, text=True, check=True
        )
        extents, seconds, memory = map(float, output.stdout.split())
        print(
            f"stockholm, {count} zones: {extents:.0f} extents in {seconds:.2f} s, "
            f"{1000 * seconds / extents:.2f} ms each; {memory:.0f} MB at most"
        )


if __name__ == "__main__":
    parts = {part.__name__: part for part in (jobs, scaling)}
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            parts[name](Path(scratch))
