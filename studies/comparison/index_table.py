"""The table of a simplified A/Amax: heel, GZmax, range and area of each case, at both KGs."""

import re
from dataclasses import dataclass

from wetdeck.ship.tables.numerals import is_blank
from wetdeck.studies.comparison.case_names import CURVE_FIGURES, CaseName, case_names
from wetdeck.studies.comparison.table import TheirTable

__all__ = ["NOTIONAL", "IndexTable", "TabledCase", "has_both_kgs", "read_index_table"]

NOTIONAL = "notional_"  # in front of the key of a column at the notional KG

_WORDS = re.compile(r"(actual|notional)( kg)?", re.IGNORECASE)


@dataclass(frozen=True)
class TabledCase:
    """The rows that hold its figures at each KG. `b` is None where the damage reaches the centreline."""

    name: CaseName
    b: float | None
    actual: int
    notional: int | None


@dataclass(frozen=True)
class IndexTable:
    """`prefix` is that of the columns of the notional KG: none, if it has rows of its own."""

    cases: tuple[TabledCase, ...]
    prefix: str
    kg: float | None
    notional_kg: float | None


def has_both_kgs(table: TheirTable) -> bool:
    if table.has(*(NOTIONAL + key for key in CURVE_FIGURES)):
        return True
    columns = [column for key in ("kg", "condition") for column in table.columns.get(key, [])]
    if any(_WORDS.fullmatch(str(cell)) for column in columns for cell in column.cells):
        return True
    kgs = {
        min(n.readings.values())[0] for column in table.columns.get("kg", []) for n in column.numerals if n
    }
    return len(kgs) == 2 and not table.has("condition")


def read_index_table(table: TheirTable, breadth: float) -> IndexTable:
    table.rename("gz", "gz_max")
    table.rename(f"{NOTIONAL}gz", f"{NOTIONAL}gz_max")
    wide = table.has(*(NOTIONAL + key for key in CURVE_FIGURES))
    needed = [*CURVE_FIGURES, *(NOTIONAL + key for key in CURVE_FIGURES if wide)]
    lacking = [key.replace("gz_max", "GZmax").replace("_", " ") for key in needed if not table.has(key)]
    lacking += ["zones"] * (not table.has("zones", "first_zone", "case", "name"))
    if lacking:
        unknown = [repr(column.heading.text) for column in table.sheet.columns if not column.heading.key]
        others = f". These were not understood: {', '.join(unknown)}; reword any that is one of them"
        raise table.sheet.error(
            f"A/Amax needs a column headed each of: {', '.join(lacking)}{others * bool(unknown)}"
        )

    at_notional, kg, notional_kg = _kgs(table, wide)
    found: dict[tuple[object, ...], dict[bool, int]] = {}
    zones_key = "first_zone" if table.has("first_zone") else "zones"
    names, penetrations = case_names(table), []
    for row, name in enumerate(names):
        b = table.value("b", row)
        penetrations.append(b if b and b < breadth / 2 else None)
        filled = [key for key in (*needed, "result") if not is_blank(table.text(key, row))]
        if not name.zones and not any(table.has(key) and table.value(key, row) is not None for key in needed):
            table.skip(row, name.fault)
            continue
        if not name.zones:
            raise table.sheet.error(
                f"{name.fault}; {table.remedy(zones_key, 'Zones')}, counted from 1 at the stern", row
            )
        if (b or 0.0) < 0 or (
            b is None and not re.fullmatch(r"(?i)c\.?l\.?|cent.*|\W*|n/a", table.text("b", row))
        ):
            raise table.sheet.error(
                "b is the penetration from the shell; give one, or none for the centreline", row
            )
        if name.penetration and not table.has("b"):
            message = "is one of several penetrations; add a column headed b, the bulkhead's distance from the shell"
            raise table.sheet.error(f"{name.typed!r} {message}", row)
        if not filled and at_notional[row]:
            continue
        rows = found.setdefault((name.side, name.zones, penetrations[row]), {})
        if rows.setdefault(at_notional[row], row) != row:
            first = f"{table.sheet.line_word} {table.sheet.lines[rows[at_notional[row]]]}"
            raise table.sheet.error(
                f"{name.typed!r} is the same case as that of {first}; take one out, or tell them apart by their "
                "Side, b (the distance of the longitudinal bulkhead from the shell) or KG",
                row,
            )

    cases = []
    for rows in found.values():
        if False not in rows:
            raise table.sheet.error("this case has no row at the actual KG; add one", rows[True])
        row = rows[False]
        given = wide and any(
            not is_blank(table.text(NOTIONAL + key, row)) for key in (*CURVE_FIGURES, "result")
        )
        cases.append(TabledCase(names[row], penetrations[row], row, row if given else rows.get(True)))
    return IndexTable(tuple(cases), NOTIONAL if wide else "", kg, notional_kg)


def _kgs(table: TheirTable, wide: bool) -> tuple[list[bool], float | None, float | None]:
    """Which rows are at the notional KG; then the actual and the notional KG, where the table states them."""
    worded = [
        key
        for key in ("kg", "condition")
        for column in table.columns.get(key, [])
        if any(_WORDS.fullmatch(str(cell)) for cell in column.cells)
    ]
    values = [None] * len(table.rows) if "kg" in worded else table.carried_down("kg")
    kgs = {kg for kg in (*values, *table.carried_down("notional_kg"), *table.stated_kgs) if kg is not None}
    if len(kgs) > 2:
        listed = ", ".join(f"{kg:g}" for kg in sorted(kgs)[:6])
        raise table.sheet.error(
            f"it has the KGs {listed} m; keep the rows of the actual and the notional one"
        )
    at_notional, word = [], ""
    for row, value in enumerate(values):
        word = (table.text(worded[0], row).lower() or word) if worded else ""
        by_value = len(kgs) == 2 and value == min(kgs)
        at_notional.append(not wide and (word.startswith("notional") if worded else by_value))
    if len(kgs) == 1 and not any(values):  # only the notional KG is stated
        return at_notional, None, min(kgs)
    return at_notional, max(kgs, default=None), min(kgs) if len(kgs) == 2 else None
