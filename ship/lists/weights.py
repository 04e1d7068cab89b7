"""Lists of weights. The lightship is counted once, and totals not at all."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate

from wetdeck.ship.keys.faults import Keys, shown
from wetdeck.ship.keys.schema import LightshipEntry
from wetdeck.ship.keys.spelling import respell
from wetdeck.ship.keys.synonyms import LIGHTSHIP
from wetdeck.ship.lists.conditions import Amounts, Conditions
from wetdeck.ship.lists.gathering import Gathering, held, typed_key
from wetdeck.ship.lists.sheet import CellError, Entry, ListSheet, Row
from wetdeck.ship.tables.headers import fold

__all__ = ["add_weights", "is_total", "twice_counted"]

_LIGHTSHIP = re.compile(rf"(total )?({LIGHTSHIP})( ship| weight| mass| total)?")
_TOTAL = re.compile(r"(grand |sub ?)?totals?( weight| mass)?|sum(me|ma)?|σ|(total )?displacement")
_MAY_BE_TOTAL = re.compile(r".*\b(sub)?totals?\b.*|sum .*|dead ?weight|dwt|")
_DEADWEIGHT = re.compile(r"(total )?(dead ?weight|dwt)")
_CENTRES = ("lcg", "tcg", "kg")


@dataclass(frozen=True, eq=False)
class _Item:
    """`masses` are by condition."""

    row: Row
    word: str
    cells: dict[str, Entry]
    masses: dict[str, float]

    def centre(self) -> Keys:
        row = self.row
        lcg = row["lcg"].coordinate()
        return {
            "lcg": lcg,
            "tcg": row["tcg"].coordinate() if row["tcg"] else 0.0,
            "kg": row["kg"].coordinate(),
        }


def is_total(row: Row) -> bool:
    """Whether its name can mean nothing else."""
    name = str(row["name"].cell)
    return name == "∑" or _TOTAL.fullmatch(fold(name)) is not None


def add_weights(gathering: Gathering, sheet: ListSheet, amounts: Amounts, conditions: Conditions) -> None:
    sheet.require("lcg", "kg")
    if not sheet.rows:
        raise CellError(
            sheet.label, "there are no rows under the header. Fill it in, or remove lists.weights"
        )
    for column, names in amounts.columns:
        for name in names:
            _, entry = conditions.entry(name, "weights", sheet.place(sheet.header.number, column.index))
            gathering.within(entry, "weights", [])
    items = []
    for row in sheet.rows:
        with gathering.noting():
            if is_total(row):
                continue
            cells = amounts.of(row)
            if not cells and len(amounts.columns) == 1 and row["kg"]:
                row.at(amounts.columns[0][0]).text()  # refuses it
            masses = {name: cell.number("mass") for name, cell in cells.items()}
            if (
                (moment := row["free_surface_moment"])
                and not any(masses.values())
                and moment.number("moment")
            ):
                raise moment.error(
                    "is in a row that has no mass. Give it with its liquid, or as free_surface_moment of the "
                    "condition. For an empty tank write 0"
                )
            if cells:
                items.append(_Item(row, _word(str(row["name"].cell)), cells, masses))
    for item in _without_totals(gathering, items):
        with gathering.noting():
            if _LIGHTSHIP.fullmatch(item.word):
                _add_lightship(gathering, item, conditions)
            else:
                _add_item(gathering, item, conditions)


def twice_counted(gathering: Gathering) -> Iterator[CellError]:
    """Weights that repeat the lightship under another name, or beside one that a list gave."""
    lightship, conditions = _lightship(gathering), held(gathering.keys, "conditions")
    if not isinstance(lightship.get("mass"), int | float) or not isinstance(conditions, list):
        return
    for index, condition in enumerate(conditions):
        weights = held(condition, "weights")
        for at, weight in enumerate(weights) if isinstance(weights, list) else ():
            places, name, mass = gathering.places, held(weight, "name"), held(weight, "mass")
            place = places.get(("conditions", index, "weights", at)) or places.get(("lightship",))
            if not (place and isinstance(mass, int | float) and isinstance(name, str)):
                continue
            named = re.search(LIGHTSHIP, fold(name)) and mass > 0.5 * lightship["mass"]
            if named or all(
                _same(held(weight, key), lightship.get(key), 0.01) for key in ("mass", "lcg", "kg")
            ):
                message = f"the weight {shown(name)} seems to be the lightship, which would be counted twice"
                yield CellError(
                    place, f'{message}. Give it once: in a row named "Lightship", or as [lightship]'
                )


def _word(name: str) -> str:
    return fold(re.sub(r"(?<=\w)\s*\(.*\)$", "", name))


def _without_totals(gathering: Gathering, items: Sequence[_Item]) -> list[_Item]:
    """Total stores may be a sum or a weight. It is a sum if the rows next to it add up to it."""
    doubtful = {
        item for item in items if _MAY_BE_TOTAL.fullmatch(item.word) and not _LIGHTSHIP.fullmatch(item.word)
    }
    loads = [item for item in items if not _LIGHTSHIP.fullmatch(item.word)]
    if all(_DEADWEIGHT.fullmatch(item.word) for item in loads):
        return list(items)
    kept = [item for item in items if item not in doubtful]
    for item in (item for item in items if item in doubtful):
        before = [other for other in reversed(kept) if other.row.number < item.row.number]
        after = [other for other in kept if other.row.number > item.row.number]
        if not (_rows_summed(item, before) or _rows_summed(item, after)):
            message = "seems to be a total, but the rows next to it do not add up to it"
            remedy = "If it is a total, name it Total. If it is a weight, give it a name of its own"
            gathering.refuse(item.row["name"].error(f"{message}. {remedy}"))
    if (
        len(kept) > 2
        and _rows_summed(kept[-1], kept[-2::-1]) >= max(2, sum(each in loads for each in kept[:-1]))
        and kept[-1] in loads
        and _is_at_centre(kept[-1], kept[:-1])
    ):
        remedy = "If it is a total, name it Total. If it is a weight, move it up"
        gathering.refuse(kept.pop().row["name"].error(f"is the sum of the rows above it. {remedy}"))
    return kept


def _rows_summed(total: _Item, others: Sequence[_Item]) -> int:
    """How many of the first `others` add up to the total in each of its conditions; 0 if none do."""
    runs = [
        [
            math.isclose(mass, run, rel_tol=1e-3, abs_tol=0.05)
            for run in accumulate(each.masses.get(name, 0.0) for each in others)
        ]
        for name, mass in total.masses.items()
    ]
    return max((count for count, fits in enumerate(zip(*runs, strict=True), 1) if all(fits)), default=0)


def _is_at_centre(total: _Item, others: Sequence[_Item]) -> bool:
    """Whether its height is that of the others together, with the lightship or without, in some condition."""
    try:
        height = total.row["kg"].number("length")
        heights = {each: each.row["kg"].number("length") for each in others}
    except CellError:
        return False
    return any(
        _same(sum(each.masses.get(name, 0.0) * heights[each] for each in group), mass * height, 0.01)
        for name, mass in total.masses.items()
        for group in (others, [each for each in others if not _LIGHTSHIP.fullmatch(each.word)])
    )


def _add_item(gathering: Gathering, item: _Item, conditions: Conditions) -> None:
    row = item.row
    for name, cell in item.cells.items():
        location, entry = conditions.entry(name, "weights", row["condition"].place)
        weights = gathering.within(entry, "weights", [])
        if not item.masses[name]:
            continue
        here = (*location, "weights", len(weights))
        weights.append({"name": row["name"].text(), "mass": item.masses[name], **item.centre()})
        gathering.places |= {here: row["name"].place, (*here, "mass"): cell.place}
        gathering.places |= {(*here, key): row[key].place for key in _CENTRES}
        if moment := row["free_surface_moment"]:
            key = typed_key(entry, "free_surface_moment")
            if moment.number("moment") < 0:
                raise moment.error("is negative. A free-surface moment is 0 or more")
            if isinstance(entry.setdefault(key, 0.0), int | float):
                entry[key] += moment.number("moment")


def _add_lightship(gathering: Gathering, item: _Item, conditions: Conditions) -> None:
    row, centre = item.row, item.centre()
    if row["free_surface_moment"] and row["free_surface_moment"].number("moment"):
        raise row["free_surface_moment"].error("cannot belong to the lightship. Give it with the liquid")
    for name, cell in item.cells.items():
        gathering.within(conditions.entry(name, "weights", row["condition"].place)[1], "weights", [])
        given = {"mass": item.masses[name], **centre}
        cells = {"mass": cell} | {key: row[key] for key in _CENTRES}
        if held(gathering.keys, "lightship") is None:
            gathering.keys["lightship"] = given
            gathering.places["lightship",] = row["name"].place
            gathering.places |= {("lightship", key): each.place for key, each in cells.items()}
        known = {"tcg": 0.0} | _lightship(gathering)
        for key, value in given.items():
            if key in known and not _same(value, known[key], 1e-5):
                source = gathering.places.get(("lightship", key), "[lightship]")
                raise cells[key].error(
                    f"differs from the {shown(known[key])} of {source}. The ship has one lightship: "
                    "make them agree, and give any addition as a weight of its own"
                )


def _lightship(gathering: Gathering) -> Keys:
    typed = held(gathering.keys, "lightship")
    return respell(typed, LightshipEntry, []) if isinstance(typed, dict) else {}


def _same(first: object, second: object, tolerance: float) -> bool:
    if isinstance(first, int | float) and isinstance(second, int | float):
        return math.isclose(first, second, rel_tol=tolerance, abs_tol=1e-3)
    return first == second
