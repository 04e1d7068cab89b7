"""Lists of bulkheads, compartments and openings."""

import re
from collections.abc import Callable, Iterator
from typing import Any

from wetdeck.geometry.arrays import Floats
from wetdeck.ship.keys.faults import Keys, Location
from wetdeck.ship.lists.gathering import Gathering, held
from wetdeck.ship.lists.sheet import CellError, Entry, ListSheet, Row
from wetdeck.ship.tables.headers import fold
from wetdeck.ship.tables.numerals import numeral

__all__ = ["add_bulkheads", "add_compartments", "add_openings"]

_BOUNDS = {"x": ("x_aft", "x_forward"), "y": ("y_min", "y_max"), "z": ("z_min", "z_max")}
_TOTAL = re.compile(r"(grand |sub ?)?totals?|sum")

_Readers = dict[str, Callable[[Entry], Any]]
_COMPARTMENT: _Readers = {
    **dict.fromkeys(("deck", "contents", "mesh", "part"), Entry.text),
    **dict.fromkeys(("mirror", "non_roro_cargo"), Entry.flag),
    **dict.fromkeys(("permeability", "net"), lambda entry: entry.number("ratio")),
    "density": lambda entry: entry.number("density"),
}
_OPENING: _Readers = {
    **dict.fromkeys(("leads_to", "leads_from"), Entry.text),
    **dict.fromkeys(("mirror", "one_way"), Entry.flag),
}


def add_bulkheads(gathering: Gathering, sheet: ListSheet) -> None:
    particulars = gathering.within(gathering.keys, "particulars", {})
    location = ("particulars", "bulkheads")
    if held(particulars, "bulkheads") is not None and location not in gathering.places:
        raise CellError(sheet.label, "the ship file gives bulkheads too, under [particulars]. Keep one list")
    _require_plain_x(gathering, sheet)
    bulkheads = gathering.within(particulars, "bulkheads", [])
    gathering.places[location] = sheet.label
    for row in _rows(gathering, sheet):
        with gathering.noting():
            gathering.places[(*location, len(bulkheads))] = row["x"].place
            bulkheads.append(row["x"].coordinate())


def add_compartments(gathering: Gathering, sheet: ListSheet, beyond_hull: Callable[[], Floats]) -> None:
    """`beyond_hull` gives the lower and the upper corner that stand for open bounds."""
    _require_plain_x(gathering, sheet)
    names = {row["name"].cell for row in sheet.rows}
    for row, location, keys in _entries(gathering, sheet, "compartments", _COMPARTMENT):
        for axis, (key, ends) in enumerate(_BOUNDS.items()):
            with gathering.noting():
                if any(pair := [row[end] for end in ends]):
                    keys[key] = [
                        entry.coordinate() if entry else float(beyond_hull()[end, axis])
                        for end, entry in enumerate(pair)
                    ]
                    _place_items(gathering, (*location, key), pair)
        with gathering.noting():
            if without := row["without"]:
                text = without.text()
                parts = [text] if text in names else text.split(";" if ";" in text else ",")
                keys["without"] = [part.strip() for part in parts if part.strip()]
                gathering.places[(*location, "without")] = without.place


def add_openings(gathering: Gathering, sheet: ListSheet) -> None:
    for row, location, keys in _entries(gathering, sheet, "openings", _OPENING, "x", "y", "z"):
        with gathering.noting():
            keys["position"] = [row[axis].coordinate() for axis in "xyz"]
            _place_items(gathering, (*location, "position"), [row[axis] for axis in "xyz"])


def _rows(gathering: Gathering, sheet: ListSheet, *needed: str) -> list[Row]:
    for error in sheet.unknown_columns():
        gathering.refuse(error)
    sheet.require(*needed)
    return [row for row in sheet.rows if row["kind"] or not _TOTAL.fullmatch(fold(str(row["name"].cell)))]


def _entries(
    gathering: Gathering, sheet: ListSheet, table: str, readers: _Readers, *needed: str
) -> Iterator[tuple[Row, Location, Keys]]:
    """A new entry for each row, with the keys that take one cell each."""
    entries = gathering.within(gathering.keys, table, [])
    for row in _rows(gathering, sheet, "kind", *needed):
        location: Location = (table, len(entries))
        keys: Keys = {}
        entries.append(keys)
        gathering.places[location] = row["name"].place
        for key, read in ({"name": Entry.text, "kind": Entry.text} | readers).items():
            with gathering.noting():
                gathering.places[(*location, key)] = row[key].place
                if (row[key] or key not in readers) and (value := read(row[key])) is not False:
                    keys[key] = value
        yield row, location, keys


def _place_items(gathering: Gathering, location: Location, entries: list[Entry]) -> None:
    cells = [entry.place.rpartition(" ")[2] for entry in entries if entry]
    sheet = entries[0].row.sheet
    gathering.places[location] = f"{sheet.label}, cell{'s' * (len(cells) > 1)} {', '.join(cells)}"
    gathering.places |= {(*location, at): entry.place for at, entry in enumerate(entries)}


def _require_plain_x(gathering: Gathering, sheet: ListSheet) -> None:
    """In a ship with frames, a number under Aft may be a frame or metres."""
    for column in sheet.columns if held(gathering.keys, "frames") else ():
        if not (column.key or "").startswith("x") or column.unit or "x" in column.name.casefold():
            continue
        for entry in (row.at(column) for row in sheet.rows):
            if numeral(entry.cell) and not entry.unit:
                key = str(column.key).replace("x", "frame", 1)
                raise sheet.heading_error(
                    column,
                    f"may hold frames or metres. Give lists.{sheet.kind} columns = "
                    f'{{ "{column.text}" = "{key}" }}, or "{column.key}" for metres',
                )
