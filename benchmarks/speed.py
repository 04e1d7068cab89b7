"""Speed, beside NavalToolbox in the same run: python -m benchmarks.speed [PART ...]

The parts are curve, index, growth, compartments, threads and commands. Loading and compiling are left out
for both programs, and each time is the least of several. It reads the real hulls from ../shared.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path

import numpy as np
import trimesh

import wetdeck
from tests.shapes import subdivided
from tests.ships import box_ship
from wetdeck.geometry.solid import Solid

SHARED = Path(__file__).resolve().parents[2] / "shared"
HEELS = [float(heel) for heel in range(61)]
DTMB = {"displacement": 8635.0, "lcg": 70.255, "kg": 7.555}


def best(work: Callable[[], object], repeats: int) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def write_stl(solid: Solid, path: Path) -> Path:
    trimesh.Trimesh(solid.vertices, solid.faces, process=False).export(path)
    return path


def peer_curve(mesh: Path, condition) -> Callable[[], list[float]]:
    import navaltoolbox

    calculator = navaltoolbox.StabilityCalculator(navaltoolbox.Vessel(navaltoolbox.Hull(str(mesh))), 1025.0)
    gravity = (condition.lcg, 0.0, condition.kg)
    return lambda: calculator.gz_curve(1000 * condition.displacement, gravity, HEELS).values()


def curve(folder: Path) -> None:
    hull = wetdeck.load(SHARED / "hulls" / "dtmb5415.stl").hull
    levers = []
    for times in (0, 3):
        mesh = write_stl(subdivided(hull, times), folder / f"dtmb{times}.stl")
        ship = wetdeck.load(mesh)
        condition = wetdeck.condition(ship, **DTMB)
        peer = peer_curve(mesh, condition)

        def own_curve(ship=ship, condition=condition):
            return wetdeck.gz_curve(ship, condition, heels=HEELS).gz

        levers.append(np.array([own_curve(), peer()]))
        difference = np.ptp(levers[-1], axis=0).max()
        mine, theirs = best(own_curve, 30), best(peer, 1 if times else 5)
        print(
            f"curve, {len(ship.hull.faces):,} triangles: {1000 * mine:.2f} ms against {theirs:.2f} s, "
            f"{theirs / mine:.0f} times; GZ differs by at most {1000 * difference:.1f} mm"
        )
    own, other = np.abs(levers[1] - levers[0]).max(axis=1)
    print(
        f"curve, subdividing the same shape moves GZ by at most {own:.0e} m, and the peer's by {other:.2f} m"
    )


def index(folder: Path) -> None:
    text = (SHARED / "reference" / "ropax.toml").read_text()
    text = text.replace("intermediate_stages = 0", "intermediate_stages = 5")
    (folder / "ropax.toml").write_text(text.replace("../hulls", (SHARED / "hulls").as_posix()))
    ships = [
        wetdeck.load(folder / "ropax.toml") for _ in range(7)
    ]  # fresh ones: each cuts its compartments anew
    first = ships.pop()
    wetdeck.index(first)
    theirs = best(peer_curve(write_stl(first.hull, folder / "ropax.stl"), first.deepest), 3)
    for jobs in (1, 2):
        mine = best(lambda jobs=jobs: wetdeck.index(ships.pop(), jobs=jobs), 3)
        print(
            f"index, {jobs} thread(s): {mine:.2f} s, {mine / theirs:.2f} times the peer's curve of {theirs:.2f} s"
        )


_GROWTH = """
import re, sys, time, timeit, wetdeck
start = time.perf_counter()
ship = wetdeck.load(sys.argv[1])
ship.forest
loading = time.perf_counter() - start
curve = lambda: wetdeck.gz_curve(ship, damage="midship", hw=0.25, heels=range(61))
solving = min(timeit.repeat(curve, number=1, repeat=9))
peak = int(re.search(r"VmHWM:\\s*(\\d+)", open("/proc/self/status").read())[1])
print(len(ship.whole_hull.faces), loading, solving, peak / 1024)
"""


def growth(folder: Path) -> None:
    """The sample ro-pax with its hull refined; each size in a process of its own, for its memory."""
    from wetdeck.geometry.cutting import from_manifold, to_manifold

    path = wetdeck.example("ropax", folder / "growth")
    hull, results = to_manifold(wetdeck.load(path).whole_hull), []
    for parts in (1, 2, 6, 7):
        write_stl(from_manifold(hull.refine(parts)), path.parent / "hull.stl")
        output = subprocess.run(
            [sys.executable, "-c", _GROWTH, path], capture_output=True, text=True, check=True
        )
        results.append(np.array(output.stdout.split(), dtype=float))
        print(
            "growth, {:,.0f} triangles: load and cut {:.1f} s, flooded curve {:.4f} s, {:.0f} MB".format(
                *results[-1]
            )
        )
    print(
        "growth, {:.1f} times the triangles: loading {:.1f}, solving {:.1f}, memory {:.1f}".format(
            *results[2] / results[1]
        )
    )


def compartments(folder: Path) -> None:
    for count in (20, 200):
        stations = np.linspace(0, 10 * count, count + 1).tolist()
        spaces = [
            {"name": f"C{i}", "kind": "void", "x": stations[i : i + 2], "z": [0, 8]} for i in range(count)
        ]
        particulars = {
            "bulkheads": stations[1:-1],
            "bulkhead_deck": 8,
            "compartment_standard": 2,
            "passengers": 0,
        }
        tables = {"compartments": spaces, "method": {"damage_length": 5}}
        ships = [box_ship(folder, stations[-1], 20, 12, 5, 7, particulars, **tables) for _ in range(4)]
        cases = len(wetdeck.damage(ships.pop()).cases)
        seconds = best(lambda ships=ships: wetdeck.damage(ships.pop(), jobs=1), 3)
        print(
            f"compartments, {count}: {cases} cases in {seconds:.2f} s, {1000 * seconds / cases:.2f} ms each"
        )


def threads(folder: Path) -> None:
    ship = wetdeck.load(wetdeck.example("ropax", folder / "threads"))
    wetdeck.limits(ship, 6.0)
    one, two = (best(lambda jobs=jobs: wetdeck.limits(ship, jobs=jobs), 2) for jobs in (1, 2))
    print(
        f"limits of the sample ro-pax: {one:.1f} s on one thread, {two:.1f} s on two, {one / two:.2f} times"
    )


def commands(folder: Path) -> None:
    path = wetdeck.example("ropax", folder / "commands")

    def timed(repeats: int, *arguments: object, **environment: str) -> float:
        command = [sys.executable, "-m", "wetdeck", *map(str, arguments)]
        return best(
            lambda: subprocess.run(command, capture_output=True, check=True, env=os.environ | environment),
            repeats,
        )

    warm = timed(4, "gz", path, "--damage", "midship")
    cold = timed(1, "gz", path, "--damage", "midship", NUMBA_CACHE_DIR=str(folder / "cache"))
    print(
        f"commands: --help {timed(5, '--help'):.2f} s, warm gz {warm:.1f} s, first compilation {cold - warm:.0f} s"
    )
    print(f"commands: the sample's report {timed(1, 'report', path, '-o', folder / 'report'):.0f} s")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (curve, index, growth, compartments, threads, commands)}
    with tempfile.TemporaryDirectory() as scratch:
        for name in sys.argv[1:] or parts:
            parts[name](Path(scratch))
