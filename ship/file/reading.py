"""From a ship file to its checked keys, or to all its faults at once."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import chain, islice
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from wetdeck.geometry.errors import InputError
from wetdeck.ship.file.paths import find_file, missing_files
from wetdeck.ship.file.salvage import faults_against_mesh
from wetdeck.ship.file.spelling import respell
from wetdeck.ship.file.statements import key_lines
from wetdeck.ship.file.syntax import parse
from wetdeck.ship.file.values import value_faults
from wetdeck.ship.keys.faults import Fault, Keys, Location, as_toml, shown
from wetdeck.ship.keys.relations import relation_faults, tables
from wetdeck.ship.keys.schema import FORMAT, MOST_COMPARTMENTS, ShipFile
from wetdeck.ship.tables.text import read_text

__all__ = ["ShipSource", "read_ship_file", "ship_source_from_flags", "ship_source_from_text"]

_MOST_LISTED = 100
_CAD_SUFFIXES = (".3dm", ".blend", ".dwg", ".dxf", ".fbx", ".iges", ".igs", ".sldprt", ".step", ".stp")


@dataclass(frozen=True)
class ShipSource:
    """A ship's keys and where they came from: a file's text or, with no text, a bare mesh and flags."""

    path: Path
    data: ShipFile
    text: str | None = field(default=None, repr=False)

    @property
    def flags(self) -> bool:
        return self.text is None

    def resolve(self, relative: str) -> Path:
        """The file that a `mesh` key names."""
        return find_file(self.path.parent, relative)

    def meshes(self, named: str | Sequence[str] | None) -> list[Path]:
        """The files of a `mesh` key that may name one, several or none."""
        return [self.resolve(name) for name in ([named] if isinstance(named, str) else named or ())]

    def setting(self, key: str, value: object) -> str:
        """A key and its value as this user would type them: `units = "mm"` or `--units mm`."""
        if not self.flags:
            return f"{key} = {as_toml(value)}"
        if value is True:
            return _flag(key)
        text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
        return f"{_flag(key)}{'=' if text.startswith('-') else ' '}{text}"

    def error(self, location: Location, message: str) -> InputError:
        """An error that starts with the file, the line and the key."""
        return self.errors([Fault(location, message)])

    def errors(self, faults: Iterable[Fault]) -> InputError:
        """One error for one or more faults."""
        return _refusal(self.path, self.text, self.data.model_dump(), faults)


def read_ship_file(path: Path) -> ShipSource:
    """Raises one InputError for all faults, the mesh files that are not there among them."""
    if path.suffix.lower() in _CAD_SUFFIXES:
        raise InputError(f"{path}: this is a CAD model, not a mesh. Export the hull from it as STL or OBJ")
    return _from_text(read_text(path), path, path.parent)


def ship_source_from_text(text: str, path: Path) -> ShipSource:
    """As `read_ship_file`, but it does not look for the mesh files."""
    return _from_text(text, path, None)


def ship_source_from_flags(keys: Keys, path: Path) -> ShipSource:
    """The keys that flags give for the bare mesh at `path`, checked as those of a file are."""
    return _validate(keys, path, None, [], None)


def _from_text(text: str, path: Path, folder: Path | None) -> ShipSource:
    keys, faults = parse(text)
    if not keys and not faults:
        raise InputError(f"{path}: the file is empty. `wetdeck init HULL` writes a ship file to start from")
    if not keys and path.suffix.lower() != ".toml":
        raise InputError(f"{path}: this is neither a ship file, in TOML, nor a mesh by its extension")
    if not keys:
        raise _refusal(path, text, {}, faults)
    return _validate(keys, path, text, faults, folder)


def _validate(
    typed: Keys, path: Path, text: str | None, faults: list[Fault], folder: Path | None
) -> ShipSource:
    keys = respell(typed, ShipFile, faults)
    if beyond := list(_beyond_this_version(keys)):
        raise _refusal(path, text, keys, beyond[:1])
    data, refused = None, []
    try:
        data = ShipFile.model_validate(keys, strict=True)
    except ValidationError as error:
        refused = list(value_faults(error, keys))
    told = {fault.location for fault in faults}
    holders = {(): keys} | dict(tables(keys))
    for location in (told - holders.keys()) | {fault.location for fault in refused}:
        _blank(holders, location)
    faults += [fault for fault in refused if fault.location not in told]
    later = chain(relation_faults(keys), missing_files(keys, folder) if folder else ())
    faults += islice(later, _MOST_LISTED + 1)
    if faults and folder:
        faults += list(faults_against_mesh(keys, faults, folder))
    if faults or data is None:
        raise _refusal(path, text, keys, faults)
    return ShipSource(path, data, text)


def _beyond_this_version(keys: Keys) -> Iterator[Fault]:
    """What makes it idle to read on."""
    version, compartments = keys.get("format"), keys.get("compartments")
    if isinstance(version, int | float) and FORMAT < version < 1000:
        message = f"{version} is newer than this wetdeck, which reads format {FORMAT}. Upgrade wetdeck"
        yield Fault(("format",), message)
    if isinstance(compartments, tuple) and len(compartments) > MOST_COMPARTMENTS:
        message = f"there are {len(compartments):,}, and the limit is {MOST_COMPARTMENTS:,} compartments"
        yield Fault(("compartments",), f"{message}. Join those that always flood together")


def _blank(holders: dict[Location, Keys], location: Location) -> None:
    """Take the value from a refused key, so that no later check stumbles on it or finds it missing."""
    for depth in range(min(len(location), 3)):
        if location[:depth] in holders and isinstance(location[depth], str):
            holder, key = holders[location[:depth]], str(location[depth])
            if depth or len(location) == 1:
                holder[key] = None


def _refusal(path: Path, text: str | None, keys: Keys, faults: Iterable[Fault]) -> InputError:
    lines = key_lines(text or "")
    placed = [(fault.line or _line(fault.location, lines), fault) for fault in faults]
    placed.sort(key=lambda pair: pair[0] or 0)
    messages = []
    for line, fault in placed[:_MOST_LISTED]:
        place = f"{path}, line {line}" if line else str(path)
        key = _key_name(fault.location, keys) if text is not None else _flag_name(fault.location)
        messages.append(": ".join(filter(None, (place, key, fault.message))))
    if len(placed) > _MOST_LISTED:
        return InputError("\n".join([f"{path} has over {_MOST_LISTED} faults. The first are:", *messages]))
    heading = [f"{path} has {len(placed)} faults:"] if len(placed) > 1 else []
    return InputError("\n".join(heading + messages))


def _line(location: Location, lines: dict[Location, int]) -> int | None:
    """That of the key or, if it is absent, of the nearest table round it."""
    return next(
        (lines[location[:end]] for end in range(len(location), 0, -1) if location[:end] in lines), None
    )


def _key_name(location: Location, keys: Keys) -> str:
    """Such as `hull.units`, `compartments["C1"].x` or, for an entry with no name, `sponsons[#2].x`."""
    words = [step if step.isprintable() else shown(step) for step in location if isinstance(step, str)]
    if len(location) > 1 and isinstance(location[1], int):
        try:
            name: Any = keys[str(location[0])][location[1]]["name"]
        except (LookupError, TypeError):
            name = None
        words[0] += f"[{shown(name)}]" if name and isinstance(name, str) else f"[#{location[1] + 1}]"
    return ".".join(words)


def _flag_name(location: Location) -> str:
    words = [step for step in location[1:] if isinstance(step, str)]
    return _flag(words[-1]) if words and words[-1] != "mesh" else ""


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-")
