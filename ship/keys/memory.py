"""A ship's keys from Python data, with no file behind them."""

import os
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from wetdeck.geometry.solid import Solid
from wetdeck.ship.keys.faults import Fault, Keys, Location, nearest, shown
from wetdeck.ship.keys.paths import missing_files
from wetdeck.ship.keys.relations import tables
from wetdeck.ship.keys.schema import FORMAT, HullEntry
from wetdeck.ship.keys.source import Origin, ShipSource
from wetdeck.ship.keys.spelling import schema_location
from wetdeck.ship.keys.validation import validate

__all__ = ["changed_source", "plain", "ship_source_from_keys"]

_FOR_FILES = (HullEntry.model_fields.keys() - {"mesh", "top"}) | {"part"}


def ship_source_from_keys(
    keys: Mapping[str, Any], solids: Mapping[str, Solid] | None = None, origin: Origin | None = None
) -> ShipSource:
    """The keys of a ship file, checked as those of a file are. A `mesh` is one of `solids`, or a path."""
    return _checked(keys, origin or Origin("ship", Path()), dict(solids or {}), look_for_files=True)


def changed_source(source: ShipSource, changes: Mapping[str, Any]) -> ShipSource:
    """Tables are merged key by key, a list is replaced whole or changed by names, and None removes a key.

    The changes go into the keys as typed, so all that names a position moves with it.
    No file holds the result, so it has no path. A mesh file is looked for only when it must be read.
    """
    keys = dict(source.typed) or source.data.model_dump(exclude_unset=True)
    origin = Origin(source.origin.name, source.origin.folder)
    for given, value in changes.items():
        name = str(schema_location((given,))[0])
        if name == "lists":
            message = "their rows are part of the ship now. Change compartments, openings or conditions"
            raise origin.refusal({}, [Fault((name,), message)])
        if name == "positions" and isinstance(value, Mapping):
            _require_known(value, keys.get(name) or (), name, origin)
        if isinstance(value, Mapping) and isinstance(keys.get(name), list | tuple):
            _require_known(value, [entry.get("name") for entry in keys[name]], name, origin)
            entries = (_merged(entry, value.get(entry.get("name"), {}), (name, 0)) for entry in keys[name])
            keys[name] = [entry for entry in entries if entry is not None]
        else:
            keys[name] = _merged(keys.get(name), value, (name,))
    return _checked(keys, origin, source.solids, look_for_files=False)


def _merged(table: Any, changes: Any, location: Location) -> Any:
    if not (isinstance(table, dict) and isinstance(changes, Mapping)):
        return changes
    return table | {schema_location((*location, str(key)))[-1]: item for key, item in changes.items()}


def _require_known(names: Iterable[Any], known: Iterable[str | None], table: str, origin: Origin) -> None:
    choices = [name for name in known if name]
    for name in names:
        if name not in choices:
            remedy = f"Choose from {', '.join(map(shown, choices[:12]))}" if choices else "None has a name"
            if match := nearest(str(name), choices):
                remedy = f"Did you mean {shown(match)}?"
            raise origin.refusal({}, [Fault((table,), f"there is no {shown(str(name))}. {remedy}")])


def _checked(
    given: Mapping[str, Any], origin: Origin, solids: Mapping[str, Solid], look_for_files: bool
) -> ShipSource:
    def mesh_faults(keys: Keys) -> Iterator[Fault]:
        yield from _placed_solids(keys, solids)
        if look_for_files:
            yield from missing_files(keys, origin.folder, solids)

    source = validate(plain({"format": FORMAT, **given}), origin, check_meshes=mesh_faults)
    return replace(source, solids=solids)


def _placed_solids(keys: Keys, solids: Mapping[str, Solid]) -> Iterator[Fault]:
    message = "is for a mesh file only. Remove it, and give the solid in metres and in ship axes"
    for location, entry in tables(keys):
        if entry.get("mesh") in solids:
            yield from (Fault((*location, key), message) for key in entry if key in _FOR_FILES)


def plain(value: Any) -> Any:
    """A value as TOML would give it.

    >>> plain({"x": np.arange(2), "y": (0, 1), "z": None, "mesh": Path("hull.stl")})
    {'x': [0, 1], 'y': [0, 1], 'mesh': 'hull.stl'}
    """
    if isinstance(value, Mapping):
        return {str(key): plain(item) for key, item in value.items() if item is not None}
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list | tuple | range):
        return [plain(item) for item in value]
    return os.fspath(value) if isinstance(value, os.PathLike) else value
