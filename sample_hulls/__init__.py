"""The sample ships: a folder for each, with its ship.toml and its meshes."""

from pathlib import Path

from wetdeck.geometry.errors import InputError

__all__ = ["NAMES", "folder"]

NAMES = ("ropax", "barge", "catamaran", "ferry")


def folder(name: str) -> Path:
    """Where the files of a sample ship are installed."""
    if name not in NAMES:
        raise InputError(f"there is no sample ship called {name!r}; choose from {', '.join(NAMES)}")
    return Path(__file__).resolve().parent / name
