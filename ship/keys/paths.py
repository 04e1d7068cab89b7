"""The files that a ship file names, found however their paths were written."""

import os
import unicodedata
from collections.abc import Container, Iterator
from pathlib import Path, PureWindowsPath

from wetdeck.ship.keys.faults import Fault, Keys, nearest, shown
from wetdeck.ship.keys.relations import tables

__all__ = ["absence", "find_file", "missing_files"]


def find_file(folder: Path, relative: str) -> Path:
    """A path from a folder. Either slash will do, and another letter case if only one file fits."""
    if _exists(folder / relative):
        return folder / relative
    path = folder
    for part in Path(relative.strip().replace("\\", "/")).parts:
        if not _exists(path / part):
            matches = [name for name in _listing(path) if _fold(name) == _fold(part)]
            part = matches[0] if len(matches) == 1 else part
        path /= part
    return path


def absence(folder: Path, relative: str) -> str | None:
    """What to say if there is no such file."""
    path = find_file(folder, relative)
    return None if _exists(path) else f"there is no file {shown(str(path))}{_remedy(path, relative, folder)}"


def missing_files(keys: Keys, folder: Path, solids: Container[str] = ()) -> Iterator[Fault]:
    for location, entry in tables(keys):
        meshes = entry.get("mesh")
        if isinstance(meshes, str) and meshes in solids:
            continue
        for index, relative in enumerate((meshes,) if isinstance(meshes, str) else meshes or ()):
            if message := absence(folder, relative):
                yield Fault((*location, "mesh", index), message)
            elif find_file(folder, relative).is_dir():
                yield Fault((*location, "mesh", index), f"{shown(relative)} is a folder. Name the mesh file")


def _remedy(path: Path, relative: str, folder: Path) -> str:
    written = PureWindowsPath(relative)
    if name := nearest(path.name, [name for name in _listing(path.parent) if not name.endswith(".toml")]):
        return f". Did you mean {shown((written.parent / name).as_posix())}?"
    if written.name and _exists(beside := find_file(folder, written.name)):
        return f". Did you mean {shown(beside.name)}, beside the ship file?"
    return ". A path starts from the ship file's folder"


def _exists(path: Path) -> bool:
    return os.access(path, os.F_OK) if "\0" not in str(path) else False


def _listing(folder: Path) -> list[str]:
    try:
        return sorted(path.name for path in folder.iterdir())
    except (OSError, ValueError):
        return []


def _fold(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()
