"""What the criteria require, set beside the figures in a table of cases."""

from collections.abc import Sequence
from dataclasses import replace

from wetdeck.cases.criteria.survival import Survival
from wetdeck.rules.criterion import Criterion
from wetdeck.viz.tables.common import clear_of_limits, sign_of
from wetdeck.viz.tables.model import Cell, Column, Table, number

__all__ = ["MARGIN_LINE", "margin_line_cell", "with_required"]

MARGIN_LINE = Column("Margin line", "m", 3)

# The criterion that judges the figure under each heading.
_KEYS = {
    "GM": "gm",
    "Heel": "heel",
    "Range": "range",
    "GZmax": "gz_max",
    "Area": "area",
    MARGIN_LINE.heading: "margin_line",
}


def margin_line_cell(case: Survival) -> float | None:
    """Its least height above the final waterline."""
    criterion = _criterion(case, MARGIN_LINE)
    return clear_of_limits(case, criterion.attained if criterion else None, MARGIN_LINE)


def with_required(table: Table, cases: Sequence[Survival], among: Sequence[Survival]) -> Table:
    """`cases` are those of its rows. A required value that all of `among` share goes in the caption. One that
    differs gets a column, after the figure that it judges. So the tables of one result have the same columns.
    """
    columns: list[Column] = []
    cells: list[list[Cell]] = [[] for _ in cases]
    shared = []
    for at, column in enumerate(table.columns):
        criteria = [_criterion(case, column) for case in cases]
        found = [criterion for case in among if (criterion := _criterion(case, column))]
        differs = len({number(criterion.required, column.digits or 0) for criterion in found}) > 1
        whole = column.unit == "°" and all(criterion.required % 1 == 0 for criterion in found)
        digits = 0 if whole else column.digits or 0
        columns += [column, Column(f"Req. {sign_of(found[0])}", column.unit, digits)] if differs else [column]
        for own, row, criterion in zip(cells, table.rows, criteria, strict=True):
            own += [row.cells[at], *([criterion.required if criterion else None] if differs else [])]
        if found and not differs:
            name = "Margin line clearance" if column == MARGIN_LINE else column.heading
            where = " in symmetrical flooding" * (found[0].key == "gm")
            shared.append(
                f"{name} {sign_of(found[0])} {number(found[0].required, digits, column.unit)}{where}"
            )
    shared += _without_column(cases)
    caption = table.caption + f" Required: {'; '.join(shared)}." * bool(shared)
    caption += " Req. is the value required of the figure to its left." * (len(columns) > len(table.columns))
    rows = [replace(row, cells=tuple(own)) for row, own in zip(table.rows, cells, strict=True)]
    return replace(table, columns=columns, rows=rows, caption=caption)


def _criterion(case: Survival, column: Column) -> Criterion | None:
    key = _KEYS.get(column.heading)
    return next((criterion for criterion in case.criteria if criterion.key == key), None)


def _without_column(cases: Sequence[Survival]) -> list[str]:
    """What the other criteria require."""
    values: dict[tuple[str, str], set[str]] = {}
    for criterion in (c for case in cases for c in case.criteria if c.key not in _KEYS.values()):
        figure = f"{criterion.required:.4g}{'' if criterion.unit == '°' else ' '}{criterion.unit}"
        values.setdefault((criterion.name, sign_of(criterion)), set()).add(figure)
    return [f"{name} {sign} {' or '.join(sorted(figures))}" for (name, sign), figures in values.items()]
