"""Tessellation in a child process, which Ctrl-C can stop and whose crash does no harm, and its cache."""

import hashlib
import importlib.util
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from contextlib import suppress
from pathlib import Path
from typing import Any

import numpy as np
from platformdirs import user_cache_path

from wetdeck.geometry.drafts import staged
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.surface import MAX_TRIANGLES

__all__ = ["tessellation"]

_WORKER = Path(__file__).with_name("cad_worker.py")
_ARRAYS = ("facts", "triangles", "ends", "boxes", "volumes")
_MOST_SECONDS = 900
_QUIET_SECONDS = 5  # before progress is written to a log; a terminal shows it at once
_CACHE_BYTES = 1_000_000_000
_INSTALL = 'In a checkout of wetdeck, run: pip install ".[cad]" (the extra wetdeck[cad]).'


def tessellation(data: bytes, kind: str, name: str, tolerance: float | None) -> dict[str, Any]:
    """The arrays that the worker makes of a file's content."""
    if importlib.util.find_spec("OCP") is None:
        raise MeshError(f"reading {kind} needs the `cad` extra. {_INSTALL}")
    digest = hashlib.sha256(data)
    digest.update(_WORKER.read_bytes() + f"{kind} {tolerance!r}".encode())
    folder = Path(os.environ.get("WETDECK_CACHE") or user_cache_path("wetdeck", appauthor=False))
    kept = folder / "tessellations" / f"{digest.hexdigest()}.npz"
    # Each array has a checksum, so a spoiled entry fails here and is made again.
    with suppress(Exception), kept.open("rb") as file, np.load(file) as archive:
        return {key: archive[key] for key in _ARRAYS}
    with tempfile.TemporaryDirectory(prefix="wetdeck-") as scratch:
        source, target = Path(scratch, f"source.{kind.lower()}"), Path(scratch, "mesh.npz")
        source.write_bytes(data)
        _run([kind, source, target, tolerance or 0, MAX_TRIANGLES, _MOST_SECONDS], target, name)
        with np.load(target) as archive:
            if "refusal" in archive:
                raise MeshError(str(archive["refusal"]))
            arrays = {key: archive[key] for key in _ARRAYS}
        with suppress(OSError):
            _keep(target, kept)
    return arrays


def _run(arguments: list[object], target: Path, name: str) -> None:
    command = [sys.executable, "-P", str(_WORKER), *map(str, arguments)]
    log, progress = target.with_suffix(".log"), _Progress(name)
    with log.open("wb") as errors:
        child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, stderr=errors)
    try:
        while child.poll() is None:
            with suppress(OSError):
                progress.show(Path(f"{target}.stage").read_text())
            time.sleep(0.1)
    finally:
        child.kill()
        child.wait()
        progress.clear()
    if child.returncode == 0 and zipfile.is_zipfile(target):
        return
    last = log.read_text(errors="replace").strip().rpartition("\n")[2][:200]
    if last.startswith(("ImportError", "ModuleNotFoundError")):
        raise MeshError(f"the `cad` extra does not load ({last}). {_INSTALL}")
    if progress.seconds >= _MOST_SECONDS:
        raise MeshError(
            f"tessellation passed the limit of {_MOST_SECONDS // 60} minutes. "
            "Set a larger `mesh_tolerance`, or export the hull alone."
        )
    raise MeshError(
        f"Open CASCADE failed on it ({last or f'exit status {child.returncode}'}). "
        "Export it again, try another `mesh_tolerance`, or export a mesh."
    )


class _Progress:
    """On standard error: one changing line on a terminal, and otherwise a line for each slow stage."""

    def __init__(self, name: str) -> None:
        self._name = "".join(filter(str.isprintable, name))[:30]
        self._start, self._stage, self._width = time.monotonic(), "", 0

    @property
    def seconds(self) -> float:
        return time.monotonic() - self._start

    def show(self, stage: str) -> None:
        if not stage or sys.stderr is None:
            return
        line = f"{self._name}: {stage}, {self.seconds:.0f} s (Ctrl-C stops)"
        if sys.stderr.isatty():
            self._width = max(self._width, len(line))
            print(f"\r{line:{self._width}}", end="", file=sys.stderr, flush=True)
        elif stage != self._stage and self.seconds > _QUIET_SECONDS:
            self._stage = stage
            print(line, file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._width:
            print(f"\r{'':{self._width}}\r", end="", file=sys.stderr, flush=True)


def _keep(made: Path, kept: Path) -> None:
    """An entry appears whole or not at all. The oldest go when the cache is full."""
    kept.parent.mkdir(parents=True, exist_ok=True)
    with staged(kept.parent) as stage:
        partial = stage / kept.name
        partial.write_bytes(made.read_bytes())
        partial.replace(kept)
    total = 0
    for entry in sorted(kept.parent.glob("*.npz"), key=lambda each: -each.stat().st_mtime):
        total += entry.stat().st_size
        if total > _CACHE_BYTES and entry != kept:
            entry.unlink()
