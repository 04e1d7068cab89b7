"""The record of what a report was computed from. It names no folder of the user's machine."""

import hashlib
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import Any

from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.errors import InputError
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.keys.relations import tables
from wetdeck.ship.keys.schema import ShipFile
from wetdeck.ship.lists.reading import list_files
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.soundings import TankTables, tank_tables
from wetdeck.studies.report.logo import read_logo

__all__ = ["InputFile", "InputRecord", "input_record"]


@dataclass(frozen=True)
class InputFile:
    """`name` is as the ship file gives it, unless that is an absolute path. `size` is in bytes.

    A mesh that was given as arrays has no `path`; its size and digest are those of the closed solid.
    """

    name: str
    role: str
    size: int
    sha256: str
    path: Path | None = field(repr=False, metadata=HIDDEN)


@dataclass(frozen=True, eq=False)
class InputRecord:
    """`keys` are those of the ship file, with its defaults filled in. `deck` holds [x, z] points.

    `method_keys_set` are the keys that the file itself sets under [method]. They settle a doubt; a default does not.
    """

    files: tuple[InputFile, ...]
    keys: dict[str, Any]
    method_keys_set: tuple[str, ...]
    zones: tuple[Span, ...]
    deck: Floats = field(repr=False, metadata=HIDDEN)
    data: ShipFile = field(repr=False, metadata=HIDDEN)
    tanks: TankTables = field(repr=False, metadata=HIDDEN)
    logo: bytes | None = field(repr=False, metadata=HIDDEN)


def input_record(ship: Ship, compared: Iterable[Path]) -> InputRecord:
    keys, logo = ship.data.model_dump(), read_logo(ship.source)
    files = {ship.path: (ship.path.name, "ship file")} if ship.path else {}
    held: dict[str, InputFile] = {}
    for location, entry in tables(keys):
        if not (named := entry.get("mesh")):
            continue
        if (solid := ship.source.solid(named)) is not None:
            content = solid.vertices.tobytes() + solid.faces.tobytes()
            held[named] = InputFile(
                named, str(location[0]), len(content), hashlib.sha256(content).hexdigest(), None
            )
        else:
            names = [named] if isinstance(named, str) else named
            shown = [_without_folders(name) for name in names]
            entry["mesh"] = shown[0] if isinstance(named, str) else shown
            for name, label in zip(names, shown, strict=True):
                files.setdefault(ship.source.resolve(name), (label, str(location[0])))
    kinds: dict[Path, dict[str, None]] = {}
    for kind, name, path in list_files(ship.source):
        kinds.setdefault(path, {})[kind] = None
        files[path] = _without_folders(name), f"list of {', '.join(kinds[path])}"
    keys["lists"] = _lists_without_folders(keys["lists"])
    if named := keys["document"]["logo"]:
        keys["document"]["logo"] = _without_folders(named)
        files[ship.source.resolve(named)] = _without_folders(named), "logo"
    files |= {path: (path.name, "compared table") for path in compared}
    described = (*held.values(), *(_describe(path, *labels) for path, labels in files.items()))
    chosen = tuple(sorted(ship.data.method.model_fields_set))
    tanks = [tank for tank in ship.tanks.values() if tank.solid.volume > 0]
    capacities = tank_tables(ship, tanks, 0.0, None, ()) if tanks else TankTables(ship.name, 0.0, (), ())
    return InputRecord(described, keys, chosen, ship.zones, ship.deck.profile, ship.data, capacities, logo)


def _without_folders(name: str) -> str:
    path = PureWindowsPath(name)  # it reads both kinds of slash
    return path.name if path.anchor or name.startswith("~") else name


def _lists_without_folders(value: Any) -> Any:
    if isinstance(value, dict):
        return {
            key: item if key == "columns" else _lists_without_folders(item) for key, item in value.items()
        }
    if isinstance(value, tuple):
        return tuple(map(_lists_without_folders, value))
    return _without_folders(value) if isinstance(value, str) else value


def _describe(path: Path, name: str, role: str) -> InputFile:
    try:
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(
            f"{path}: {error.strerror}; the report records each input file, so put it back"
        ) from None
    return InputFile(name, role, path.stat().st_size, digest, path)
