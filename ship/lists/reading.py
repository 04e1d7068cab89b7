"""From the keys of a ship file to the same keys with the rows of its lists added."""

from collections.abc import Callable, Iterator, Mapping
from copy import deepcopy
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from pathlib import Path

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.faults import Fault, Keys, Location, nearest, shown
from wetdeck.ship.keys.paths import find_file
from wetdeck.ship.keys.source import MOST_LISTED, Origin, ShipSource
from wetdeck.ship.lists.arrangement import add_bulkheads, add_compartments, add_openings
from wetdeck.ship.lists.columns import HeaderReader
from wetdeck.ship.lists.conditions import Amounts, Conditions
from wetdeck.ship.lists.fillings import add_fillings
from wetdeck.ship.lists.gathering import Gathering, held
from wetdeck.ship.lists.naming import NamedList, named_lists
from wetdeck.ship.lists.sheet import CellError, ListSheet, open_list
from wetdeck.ship.lists.weights import add_weights, twice_counted
from wetdeck.ship.tables.grids import Grid, is_workbook, text_grids, workbook_grids

__all__ = ["list_files", "with_lists"]


def with_lists(keys: Keys, origin: Origin, beyond_hull: Callable[[], Floats]) -> tuple[Keys, Origin]:
    """The keys with the rows added, and an origin that knows the cell of each. One InputError lists all faults.

    `beyond_hull` gives the lower and the upper corner that stand for open bounds.
    """
    faults: list[Fault] = []
    named = named_lists(held(keys, "lists"), faults)
    workbooks = cache(workbook_grids)
    grids = [_grids(each, origin.folder, workbooks, faults) for each in named]
    if faults:
        raise origin.refusal(keys, faults)
    if not named:
        return keys, origin
    gathering = Gathering(deepcopy(keys))
    conditions, beyond_hull = Conditions(gathering), cache(beyond_hull)
    for each, forms in zip(named, grids, strict=True):
        with gathering.noting():
            reader = HeaderReader(each.kind, each.entry.columns or {}, each.entry.ignore)
            sheet = open_list(find_file(origin.folder, each.file), forms, each.kind, reader)
            if each.kind == "bulkheads":
                add_bulkheads(gathering, sheet)
            elif each.kind == "compartments":
                add_compartments(gathering, sheet, beyond_hull)
            elif each.kind == "openings":
                add_openings(gathering, sheet)
            else:
                _add_loading(gathering, sheet, each, conditions)
    for error in () if gathering.errors else (*conditions.unmatched(), *twice_counted(gathering)):
        gathering.refuse(error)
    if errors := list(gathering.errors):
        heading = [f"The lists of {origin.label} have {len(errors)} faults:"] if len(errors) > 1 else []
        raise InputError("\n".join(heading + errors[:MOST_LISTED]))
    return gathering.keys, replace(origin, elsewhere=partial(_place, gathering.places))


def list_files(source: ShipSource) -> Iterator[tuple[str, str, Path]]:
    """The kind of each list, its file as the ship file names it, and that file's path."""
    for each in named_lists(source.data.model_dump(exclude_unset=True).get("lists") or None, []):
        yield each.kind, each.file, source.resolve(each.file)


def _place(places: Mapping[Location, str], location: Location) -> str | None:
    return next(
        (places[location[:end]] for end in range(len(location), 0, -1) if location[:end] in places), None
    )


def _grids(
    named: NamedList, folder: Path, workbooks: Callable[[Path], list[Grid]], faults: list[Fault]
) -> list[Grid]:
    """The worksheet, or the ways to split a text. Cells parted by single spaces cannot be told from names."""
    path, sheet = find_file(folder, named.file), named.entry.sheet
    if "\0" in named.file or not path.is_file():
        message = f"there is no file {shown(str(path))}. A path starts from the ship file's folder"
        faults.append(Fault(named.file_location, message))
        return []
    if not is_workbook(path):
        if sheet is not None:
            faults.append(Fault(named.location, f"{shown(named.file)} is no workbook, so it has no sheets"))
        grids = list(text_grids(path))
        return [grid for grid in grids if grid.separator != " "] + list(
            islice((grid for grid in grids if grid.separator == " "), 1)
        )
    grids = workbooks(path)
    filled = [grid for grid in grids if grid.lines and not grid.hidden]
    if sheet is None and len(filled) == 1:
        return filled
    wanted = (sheet or named.kind).strip().casefold()
    found = [grid for grid in grids if str(grid.name).strip().casefold() == wanted]
    if not found:
        names = [str(grid.name) for grid in grids]
        match = nearest(wanted, names)
        remedy = f"Did you mean {shown(match)}?" if match else f"Choose from {', '.join(map(shown, names))}"
        lack = (
            "has several sheets, and sheet is not given" if sheet is None else f"has no sheet {shown(sheet)}"
        )
        faults.append(Fault(named.location, f"{shown(named.file)} {lack}. {remedy}"))
    return found[:1]


def _add_loading(gathering: Gathering, sheet: ListSheet, named: NamedList, conditions: Conditions) -> None:
    amounts = Amounts.find(sheet, named.conditions, conditions)
    for error in sheet.unknown_columns([column for column, _ in amounts.columns]):
        gathering.refuse(error)
    if not amounts.columns:
        heading = "Mass (t)" if named.kind == "weights" else "Filling (%)"
        by_name = "" if named.conditions else ", or by its condition, as in Departure" + heading[-4:]
        raise CellError(
            sheet.place(sheet.header.number), f"no column gives amounts. Head one {heading}{by_name}"
        )
    (add_weights if named.kind == "weights" else add_fillings)(gathering, sheet, amounts, conditions)
