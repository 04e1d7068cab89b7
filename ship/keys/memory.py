"""A ship's keys from Python data, with no file behind them."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from wetdeck.geometry.solid import Solid
from wetdeck.ship.keys.faults import Fault, Keys
from wetdeck.ship.keys.paths import missing_files
from wetdeck.ship.keys.relations import tables
from wetdeck.ship.keys.schema import FORMAT, HullEntry
from wetdeck.ship.keys.source import Origin, ShipSource
from wetdeck.ship.keys.spelling import schema_location
from wetdeck.ship.keys.validation import validate

__all__ = ["changed_source", "ship_source_from_keys"]

_FOR_FILES = (HullEntry.model_fields.keys() - {"mesh", "top"}) | {"part"}


def ship_source_from_keys(
    keys: Mapping[str, Any], solids: Mapping[str, Solid] | None = None, folder: Path = Path()
) -> ShipSource:
    """The keys of a ship file, checked as those of a file are. A `mesh` is one of `solids`, or a path."""
    return _checked(keys, Origin("ship", folder), dict(solids or {}), look_for_files=True)


def changed_source(source: ShipSource, changes: Mapping[str, Any]) -> ShipSource:
    """Tables are merged key by key, a list is replaced whole, and None removes a key.

    The changes go into the keys as typed, so all that names a position moves with it.
    No file holds the result, so it has no path. A mesh file is looked for only when it must be read.
    """
    keys = dict(source.typed) or source.data.model_dump(exclude_unset=True)
    for given, value in changes.items():
        name = str(schema_location((given,))[0])
        merges = isinstance(value, Mapping) and isinstance(keys.get(name), dict)
        inner = {schema_location((name, key))[1]: item for key, item in value.items()} if merges else {}
        keys[name] = keys[name] | inner if merges else value
    origin = Origin(source.origin.name, source.origin.folder)
    return _checked(keys, origin, source.solids, look_for_files=False)


def _checked(
    given: Mapping[str, Any], origin: Origin, solids: Mapping[str, Solid], look_for_files: bool
) -> ShipSource:
    def mesh_faults(keys: Keys) -> Iterator[Fault]:
        yield from _placed_solids(keys, solids)
        if look_for_files:
            yield from missing_files(keys, origin.folder, solids)

    source = validate(_plain({"format": FORMAT, **given}), origin, check_meshes=mesh_faults)
    return replace(source, solids=solids)


def _placed_solids(keys: Keys, solids: Mapping[str, Solid]) -> Iterator[Fault]:
    message = "is for a mesh file only. Remove it, and give the solid in metres and in ship axes"
    for location, entry in tables(keys):
        if entry.get("mesh") in solids:
            yield from (Fault((*location, key), message) for key in entry if key in _FOR_FILES)


def _plain(value: Any) -> Any:
    """A value as TOML would give it.

    >>> _plain({"x": np.arange(2), "y": (0, 1), "z": None, "mesh": Path("hull.stl")})
    {'x': [0, 1], 'y': [0, 1], 'mesh': 'hull.stl'}
    """
    if isinstance(value, Mapping):
        return {str(key): _plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    return os.fspath(value) if isinstance(value, os.PathLike) else value
