"""The sheets that [lists] names."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import PureWindowsPath
from typing import Any

from pydantic import ValidationError

from wetdeck.ship.keys.faults import Fault, Location, shown, suggestion
from wetdeck.ship.keys.lists import SheetEntry
from wetdeck.ship.keys.spelling import fold_key, respell
from wetdeck.ship.lists.gathering import held
from wetdeck.ship.lists.headings import HEADINGS

__all__ = ["NamedList", "named_lists"]

_FILES = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")
_FORMS = {
    "file": "the name of a file, in quotes",
    "sheet": "the name of a sheet, in quotes",
    "condition": "a name in quotes, or a list of names",
    "columns": 'a table such as { "its heading" = "name" }',
    "ignore": 'a list of headings, such as ["Volume"]',
}


@dataclass(frozen=True)
class NamedList:
    """`location` is that of its key in the ship file, and `file_location` that of the key that names the file."""

    kind: str
    file: str
    entry: SheetEntry
    location: Location
    file_location: Location

    @property
    def conditions(self) -> tuple[str, ...]:
        given = self.entry.condition
        return (given,) if isinstance(given, str) else given or ()


def named_lists(lists: Any, faults: list[Fault]) -> list[NamedList]:
    """In the order in which they are read. What is wrong with the keys is added to `faults`."""
    kinds = ", ".join(HEADINGS)
    if lists is None:
        return []
    if not isinstance(lists, dict):
        faults.append(Fault(("lists",), "must be written as [lists], with its keys on the lines under it"))
        return []
    workbook = held(lists, "file")
    named: list[NamedList] = []
    if not isinstance(workbook, str | None):
        faults.append(Fault(("lists", "file"), f"must be {_FORMS['file']}"))
        return []
    if lists.keys() <= {"file"}:
        faults.append(Fault(("lists",), f"names no sheet. Give one or more of {kinds}"))
    for typed, value in lists.items():
        if (kind := fold_key(typed)) in HEADINGS:
            named += _sheets(kind, value, workbook, faults)
        elif kind != "file":
            remedy = suggestion(kind, HEADINGS) or f". Those known here are file, {kinds}"
            faults.append(Fault(("lists", kind), f"unknown key{remedy}"))
    return sorted(named, key=lambda each: list(HEADINGS).index(each.kind))


def _sheets(kind: str, value: Any, workbook: str | None, faults: list[Fault]) -> Iterator[NamedList]:
    several = isinstance(value, list | tuple)
    for index, given in enumerate(value if several else [value]):
        location: Location = ("lists", kind, index) if several else ("lists", kind)
        if isinstance(given, str) and not several:
            given = {"file" if PureWindowsPath(given).suffix.lower() in _FILES else "sheet": given}
        if not isinstance(given, dict):
            name = "" if several else "the name of a sheet or a file, or "
            faults.append(
                Fault(location, f'must be {name}a table such as {{ sheet = "A" }}, not {shown(given)}')
            )
            continue
        try:
            entry = SheetEntry.model_validate(respell(given, SheetEntry, faults, location), strict=True)
        except ValidationError as error:
            for key in dict.fromkeys(str(detail["loc"][0]) for detail in error.errors()):
                unknown = f"unknown key. Those known here are {', '.join(_FORMS)}"
                faults.append(Fault((*location, key), f"must be {_FORMS[key]}" if key in _FORMS else unknown))
            continue
        if entry.condition is not None and kind not in ("weights", "fillings"):
            faults.append(Fault((*location, "condition"), "applies only to weights and fillings"))
        if file := entry.file or workbook:
            yield NamedList(
                kind, file, entry, location, (*location, "file") if entry.file else ("lists", "file")
            )
        else:
            faults.append(Fault(location, 'names no file. Add file = "lists.xlsx" under [lists]'))
