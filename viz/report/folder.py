"""Putting a report into its folder: all of it or none, and nothing of the user's touched."""

import hashlib
import json
import os
import shutil
from collections.abc import Iterable, Mapping
from contextlib import suppress
from itertools import count
from pathlib import Path

from wetdeck.geometry.drafts import new_stage
from wetdeck.geometry.errors import InputError

__all__ = ["FIGURES", "MAIN_FILES", "check_folder", "publish"]

MAIN_FILES = ("report.html", "report.pdf", "results.xlsx", "results.json")
FIGURES = "figures"
# The checksums of the figures last written. Any other file in that folder, or one changed since, is the user's.
_LEDGER = ".wetdeck-figures.json"


def check_folder(folder: Path, inputs: Iterable[Path]) -> None:
    """Refuse, before the long work, a folder that the report could not or must not be written to."""
    for place in (folder, folder / FIGURES):
        nearest = next(path for path in (place, *place.absolute().parents) if os.path.lexists(path))
        if not nearest.is_dir():
            raise InputError(f"{nearest}: this is a file, and the report needs a folder here; choose another")
        if not os.access(nearest, os.W_OK | os.X_OK):
            raise InputError(f"{nearest}: this folder cannot be written to; choose another")
    sources = [path for path in inputs if path.exists()]
    for target in (folder / name for name in MAIN_FILES):
        if target.is_dir():
            raise InputError(f"{target}: this is a folder, and the report has a file of that name; move it")
        if target.exists() and any(map(target.samefile, sources)):
            raise InputError(
                f"{target}: this is an input, and the report would replace it; choose another folder"
            )


def publish(folder: Path, main: Mapping[str, bytes], figures: Mapping[str, bytes]) -> None:
    """Everything is written beside its place first, and then swapped in. A failure swaps it back."""
    try:
        (folder / FIGURES).mkdir(parents=True, exist_ok=True)
        replaceable = _earlier_figures(folder / FIGURES)
        placed = {
            _free_name(folder / FIGURES, name, data, replaceable): data for name, data in figures.items()
        }
        ledger = json.dumps({path.name: _checksum(data) for path, data in placed.items()}, indent=1)
        files = {**placed, folder / FIGURES / _LEDGER: ledger.encode()}
        _swap(folder, files | {folder / name: data for name, data in main.items()}, replaceable - set(placed))
    except OSError as error:
        raise InputError(
            f"{folder}: the report cannot be written ({error.strerror}). Close its files in other programs, "
            "or choose another folder. Any earlier report is as it was"
        ) from None


def _swap(folder: Path, files: Mapping[Path, bytes], stale: set[Path]) -> None:
    targets = [*files, *sorted(stale)]
    # One beside each target, since a file is renamed only within its file system.
    stages: dict[Path, Path] = {}
    started: list[tuple[Path, Path, Path]] = []
    try:
        for parent in (folder, folder / FIGURES):
            stages[parent] = new_stage(parent)
        moves = [(t, stages[t.parent] / f"new-{t.name}", stages[t.parent] / f"old-{t.name}") for t in targets]
        for target, new, _ in moves:
            if target in files:
                new.write_bytes(files[target])
        for target, new, old in moves:
            started.append((target, new, old))
            if os.path.lexists(target):
                target.replace(old)
            if target in files:
                new.replace(target)
    except BaseException:
        for target, new, old in reversed(started):  # if this fails too, the stages keep the old files
            if os.path.lexists(old):
                old.replace(target)
            elif target in files and not new.exists():
                target.unlink()
        _remove(stages.values())
        raise
    _remove(stages.values())


def _remove(stages: Iterable[Path]) -> None:
    for stage in stages:
        shutil.rmtree(stage, ignore_errors=True)


def _earlier_figures(folder: Path) -> set[Path]:
    listed = None
    with suppress(OSError, ValueError):
        listed = json.loads((folder / _LEDGER).read_bytes())
    if not isinstance(listed, dict):
        return set()
    found = (path for path in folder.iterdir() if path.name in listed and path.is_file())
    return {path for path in found if _checksum(path.read_bytes()) == listed[path.name]}


def _free_name(folder: Path, name: str, content: bytes, replaceable: set[Path]) -> Path:
    """Its own name, unless a file of the user's has it."""
    stem, suffix = Path(name).stem, Path(name).suffix
    paths = (folder / (f"{stem}.{number}{suffix}" if number > 1 else name) for number in count(1))
    return next(
        path
        for path in paths
        if path in replaceable
        or not os.path.lexists(path)
        or (path.is_file() and path.read_bytes() == content)
    )


def _checksum(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
