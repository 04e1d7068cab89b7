"""Opening a ship, and copying out a sample."""

import os
import shutil
from collections.abc import Mapping, Sequence
from pathlib import Path

from wetdeck import sample_hulls
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import MESH_SUFFIXES
from wetdeck.ship.file.reading import read_ship_file, ship_source_from_flags
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.model.building import build_ship
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.offsets.reading import OFFSET_SUFFIXES

__all__ = ["PathLike", "example", "load", "ship_source"]

PathLike = str | os.PathLike[str]

_PARTICULARS = ("perpendiculars", "water_density")


def load(
    path: PathLike,
    *,
    units: str | None = None,
    scale: float | None = None,
    forward: str | None = None,
    up: str | None = None,
    origin: Sequence[float] | None = None,
    mirror: bool | None = None,
    top: float | None = None,
    perpendiculars: Sequence[float] | None = None,
    water_density: float | None = None,
    mesh_tolerance: float | None = None,
) -> Ship:
    """Open a ship file, or a bare mesh with the keywords in place of the ship file's keys."""
    settings = {
        "units": units,
        "scale": scale,
        "forward": forward,
        "up": up,
        "origin": None if origin is None else tuple(map(float, origin)),
        "mirror": mirror,
        "top": top,
        "mesh_tolerance": mesh_tolerance,
        "perpendiculars": None if perpendiculars is None else tuple(map(float, perpendiculars)),
        "water_density": water_density,
    }
    return build_ship(ship_source(Path(path), settings))


def ship_source(path: Path, settings: Mapping[str, object]) -> ShipSource:
    """The keys of a ship file, or those that the settings which are not None give a bare mesh."""
    given = {key: value for key, value in settings.items() if value is not None}
    if path.suffix.lower() in (*MESH_SUFFIXES, *OFFSET_SUFFIXES):
        particulars = {key: given.pop(key) for key in _PARTICULARS if key in given}
        keys = {"format": 1, "hull": {"mesh": path.name, **given}, "particulars": particulars}
        return ship_source_from_flags(keys, path)
    if given:
        key = next(iter(given))
        table = "particulars" if key in _PARTICULARS else "hull"
        raise InputError(
            f"{path}: `{key}` is an option for a bare mesh; in a ship file, set it under [{table}]"
        )
    return read_ship_file(path)


def example(name: str, folder: PathLike) -> Path:
    """Copy a sample ship into a folder, and return its ship file. No file that differs is overwritten."""
    if name.lower() not in sample_hulls.NAMES:
        raise InputError(f"there is no sample {name!r}; choose from {', '.join(sample_hulls.NAMES)}")
    source, target = sample_hulls.folder(name.lower()), Path(folder)
    copies = {file: target / file.relative_to(source) for file in sorted(source.rglob("*")) if file.is_file()}
    try:
        for file, copy in copies.items():
            if copy.exists() and copy.read_bytes() != file.read_bytes():
                raise InputError(f"{copy} is there already, and is not the sample's; choose another folder")
        for file, copy in copies.items():
            copy.parent.mkdir(parents=True, exist_ok=True)
            shutil.copyfile(file, copy)
    except OSError as error:
        raise InputError(f"{error.filename}: {error.strerror}; choose a folder that can be written") from None
    return target / "ship.toml"
