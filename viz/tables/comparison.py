"""A comparison with a user's table, and the simplified A/Amax, as tables."""

from collections.abc import Sequence

from wetdeck.studies.comparison.quantities import QUANTITIES, Tolerance, quantity_of
from wetdeck.studies.comparison.result import ComparedRow, Comparison, Difference, Skipped
from wetdeck.studies.comparison.simplified_index import SimplifiedIndex
from wetdeck.viz.tables.common import closing_notes, conditions_table
from wetdeck.viz.tables.index import ratio_facts
from wetdeck.viz.tables.model import Block, Cell, Column, Facts, Notes, Row, Table, number

__all__ = [
    "by_quantity",
    "comparison_blocks",
    "comparison_facts",
    "simplified_index_blocks",
    "subject",
    "table_name",
]

_KINDS = {
    "hydrostatics": "hydrostatics",
    "cross_curves": "cross curves",
    "gz_curve": "a GZ curve",
    "compartments": "compartments",
    "tanks": "tank tables",
    "damage_cases": "damage results",
    "index": "a summary of a, p, r and s",
    "simplified_index": "damage results for a simplified A/Amax",
    "probabilistic": "cases of the probabilistic index",
    "hull": "a second hull",
}
_MOST_ROWS = 50
_UNSAFE = {1: "too great", -1: "too small", 0: "–"}
_MARKS = "OUT: outside its tolerance. unsafe: it makes the ship look safer. Difference = {} − exact."


def comparison_blocks(result: Comparison) -> list[Block]:
    """A table for each quantity; then what was read and what was not; the verdict comes last."""
    groups = shown = by_quantity(result)
    if result.kind == "probabilistic" and len(result.rows) > _MOST_ROWS:
        shown = {key: out for key, pairs in groups.items() if (out := [p for p in pairs if p[1].outside])}
    abridged = ["The table is long, so only values out of tolerance are listed; --json has all."]
    return [
        conditions_table([result.condition] if result.condition else []),
        *(_quantity_table(key, pairs) for key, pairs in shown.items()),
        _totals_table(result.totals),
        Facts("Columns read", [(heading, _reading(text)) for heading, text in result.columns.items()]),
        *_left_out(result.unused_columns, result.skipped),
        *closing_notes([*result.notes, *abridged * (shown is not groups)]),
        _summary_table(result, groups),
        comparison_facts(result),
    ]


def by_quantity(result: Comparison) -> dict[str, list[tuple[ComparedRow, Difference]]]:
    groups: dict[str, list[tuple[ComparedRow, Difference]]] = {}
    for row in result.rows:
        for value in row.values:
            groups.setdefault(value.quantity, []).append((row, value))
    return groups


def subject(result: Comparison) -> str:
    """What the table was taken for."""
    parts = [_KINDS[result.kind], *([f"condition {result.condition.name}"] if result.condition else [])]
    if result.kind == "gz_curve":
        parts.append(f"damage {result.damage}" if result.damage else "intact")
    return ", ".join(parts + [f"hw {result.hw:.3f} m"] * bool(result.hw))


def comparison_facts(result: Comparison) -> Facts:
    values = [*(value for row in result.rows for value in row.values), *result.totals]
    both = sum(value.outside and value.unsafe for value in values)
    unchecked = len({entry.line for entry in result.skipped if entry.unchecked})
    items = [
        ("Read as", subject(result)),
        ("Out of tolerance", f"{result.outside} of {result.compared} values"),
        ("On the unsafe side", f"{result.unsafe}, of which {both} out of tolerance"),
        *[("Rows not checked in full", str(unchecked))] * bool(unchecked),
        *(("Take note", hint) for hint in result.hints),
    ]
    comma = "," * bool(result.sheet)
    return Facts(f"{table_name(result)}{comma} compared with the exact geometry of {result.ship}", items)


def table_name(result: Comparison) -> str:
    return result.table.name + (f", sheet {result.sheet}" if result.sheet else "")


def simplified_index_blocks(result: SimplifiedIndex) -> list[Block]:
    factors = {"a": 3, "p": 4, "r": 3, "pr": 5, "s": 4, "contribution": 5, "contribution_max": 5}
    headings = {"contribution": "δA", "contribution_max": "δAmax"}
    columns = [Column("Case"), Column("b", "m", 2), Column("Statutory")]
    columns += [Column(headings.get(key, key), "", digits) for key, digits in factors.items()]
    rows = [
        Row(
            (c.name, c.b, c.statutory, *(getattr(c, key) for key in factors), c.s_reason or ""),
            marked=c.s != 1,
        )
        for c in result.cases
    ]
    sums = {"A": (result.a, result.a1, result.a2), "Amax": (result.a_max, result.a_max1, result.a_max2)}
    kgs = {"Actual KG": result.kg, "Notional KG": result.notional_kg}
    items = [
        (label, f"{number(kg, 3, 'm')}, as the table states") for label, kg in kgs.items() if kg is not None
    ]
    items += [
        (label, "{} = {} for single zones + {} for pairs".format(*(number(part, 4) for part in parts)))
        for label, parts in sums.items()
    ]
    items += ratio_facts(result)
    return [
        Table(
            f"a, p, r and s, with s from {result.table.name}", [*columns, Column("Limiting criterion")], rows
        ),
        *_left_out(result.unused_columns, result.skipped),
        *closing_notes(result.notes, result.unchecked),
        Facts(f"Simplified A/Amax of {result.ship}", items),
    ]


def _value_columns(unit: str, digits: int) -> list[Column]:
    figures = [Column(heading, unit, digits) for heading in ("Theirs", "Exact", "Difference", "Tolerance")]
    return [*figures, Column("Marks")]


def _value_cells(value: Difference) -> tuple[Cell, ...]:
    marks = ", ".join(filter(None, ["OUT" * value.outside, "unsafe" * value.unsafe, value.reason]))
    return value.theirs, value.exact, value.difference, value.tolerance, marks


def _quantity_table(key: str, pairs: Sequence[tuple[ComparedRow, Difference]]) -> Table:
    quantity = QUANTITIES[key]
    places = list(dict.fromkeys(place for row, _ in pairs for place in row.at))
    columns = [Column(q.label, q.unit, q.digits) for q in map(quantity_of, places)]
    named = pairs[0][0].name is not None
    renamed = any(row.name != row.matched for row, _ in pairs)
    columns += [Column("Row")] * named + [Column("Matched to")] * renamed
    largest = max(abs(value.theirs) for _, value in pairs)
    digits = quantity.digits + 3 * (quantity.unit in ("t", "m³", "m²") and 0 < largest < 10)  # of a model
    rows = [
        Row(
            (*map(row.at.get, places), *[row.name] * named, *[row.matched] * renamed, *_value_cells(value)),
            marked=value.outside,
        )
        for row, value in pairs
    ]
    return Table(quantity.label, columns + _value_columns(quantity.unit, digits), rows)


def _totals_table(totals: Sequence[Difference]) -> Table:
    rows = [
        Row(
            (f"{q.label}, {q.unit}".rstrip(", "), *_value_cells(value)), marked=value.outside, digits=q.digits
        )
        for value in totals
        for q in [QUANTITIES[value.quantity]]
    ]
    return Table("The index", [Column("Quantity"), *_value_columns("", 4)], rows)


def _summary_table(result: Comparison, groups: dict[str, list[tuple[ComparedRow, Difference]]]) -> Table:
    rows = []
    lists = {key: [value for _, value in pairs] for key, pairs in groups.items()}
    for key, values in (lists | {value.quantity: [value] for value in result.totals}).items():
        quantity = QUANTITIES[key]
        greatest = max((v.difference for v in values if v.difference is not None), key=abs, default=None)
        outside, unsafe = sum(v.outside for v in values), sum(v.unsafe for v in values)
        tolerance = (
            _tolerance(quantity.tolerance, result.tolerances[quantity.tolerance])
            if quantity.tolerance
            else "–"
        )
        cells = (quantity.label, len(values), outside, unsafe, greatest, quantity.unit)
        rows.append(
            Row(
                (*cells, tolerance, _UNSAFE[quantity.unsafe] if quantity.tolerance else "yes for no"),
                marked=outside > 0,
                digits=quantity.digits,
            )
        )
    counts = [Column(heading, digits=0) for heading in ("Values", "Out", "Unsafe")]
    columns = [Column("Quantity"), *counts, Column("Max difference", digits=3)]
    columns += [Column("Unit"), Column("Tolerance"), Column("Unsafe if")]
    return Table("Summary", columns, rows, _MARKS.format("second hull" if result.kind == "hull" else "table"))


def _tolerance(name: str, tolerance: Tolerance) -> str:
    amount = f"{tolerance.amount:g}{' ' * (tolerance.unit != '°')}{tolerance.unit}".strip()
    parts = [f"{100 * tolerance.fraction:g} %"] * bool(tolerance.fraction) + [amount] * bool(tolerance.amount)
    return f"{name}: {' or '.join(parts) or 0}"


def _reading(text: str) -> str:
    key, comma, convention = text.partition(",")
    return (QUANTITIES[key].label if key in QUANTITIES else key.replace("_", " ")) + comma + convention


def _left_out(unused: Sequence[str], skipped: Sequence[Skipped]) -> list[Block]:
    rows = [Row((entry.line, entry.text, entry.reason), marked=entry.unchecked) for entry in skipped]
    return [
        Notes("Columns not used", unused),
        Table(
            "Rows and values not used", [Column("Line", digits=0), Column("It reads"), Column("Why")], rows
        ),
    ]
