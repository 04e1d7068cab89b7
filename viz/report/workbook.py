"""The report as a workbook. Numbers are numbers, unrounded, and text is never a formula."""

import io
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from wetdeck.cases.assessments.amax.assessment import IndexResult
from wetdeck.cases.assessments.amax.sums import percentage
from wetdeck.cases.criteria.survival import Survival
from wetdeck.studies.report.dossier import Dossier
from wetdeck.viz import style
from wetdeck.viz.report.inputs import (
    bounds_table,
    compartment_table,
    file_blocks,
    fitting_tables,
    particulars_table,
    title_block,
    zones_table,
)
from wetdeck.viz.report.loading import loading_tables, tank_capacities
from wetdeck.viz.report.methods import NO_APPROVAL, method_blocks
from wetdeck.viz.report.outline import all_damages_table, tables_of
from wetdeck.viz.report.probabilistic import probabilistic_worksheets
from wetdeck.viz.report.summary import governing_table, verdict_lines
from wetdeck.viz.tables.common import criteria_table
from wetdeck.viz.tables.comparison import comparison_blocks
from wetdeck.viz.tables.curves import cross_curve_blocks, hydrostatic_table
from wetdeck.viz.tables.damage import damage_tables, moments_table, openings_table, stages_table
from wetdeck.viz.tables.index import statement_table, summary_tables
from wetdeck.viz.tables.intact import condition_blocks
from wetdeck.viz.tables.limits import limits_tables
from wetdeck.viz.tables.model import Block, Cell, Column, Facts, Notes, Row, Table, is_empty, printable, show
from wetdeck.viz.tables.stockholm import stockholm_tables

__all__ = ["workbook_of"]

_WIDEST_COLUMN = 60  # characters


def workbook_of(dossier: Dossier) -> bytes:
    from openpyxl import Workbook

    book = Workbook(write_only=True)
    book.properties.title, book.properties.creator = printable(dossier.ship), dossier.program
    for name, blocks in _worksheets(dossier):
        if kept := [block for block in blocks if not is_empty(block)]:
            _write(book.create_sheet(name), kept)
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()


def _worksheets(dossier: Dossier) -> Iterator[tuple[str, Sequence[Block]]]:
    damage, index, stockholm = dossier.damage, dossier.index, dossier.stockholm
    conditions = [(condition.name,) for condition in dossier.conditions]
    dry, moments = (damage.cases, damage.heeling_moments) if damage else ((), ())
    verdicts = Facts(dossier.ship, verdict_lines(dossier))
    front = Facts("Document", title_block(dossier.inputs.data))
    notes = Notes("Notes", [*dossier.notes, NO_APPROVAL])
    yield "Summary", [verdicts, _figures(dossier), governing_table(dossier), front, notes]
    yield "Particulars", [particulars_table(dossier), zones_table(dossier)]
    yield "Conditions", [*loading_tables(dossier.conditions), moments_table(moments)]
    yield "Compartments", [compartment_table(dossier)]
    yield "Bounds", [bounds_table(dossier)]
    yield "Tanks", [tank_capacities(dossier)]
    yield "Openings and fittings", fitting_tables(dossier.inputs.data)
    yield "Files", file_blocks(dossier)
    yield "Methods", method_blocks(dossier)
    yield "Hydrostatics", [hydrostatic_table(dossier.hydrostatics)]
    yield "Cross curves", tables_of(cross_curve_blocks(dossier.cross_curves))
    if index:
        yield "Statement", [_statement(index)]
        yield (
            "Index",
            _stacked(["Side"], list(zip([("starboard",), ("port",)], summary_tables(index), strict=True))),
        )
    if damage:
        yield "Damage cases", [all_damages_table(dossier)]
        yield (
            "Without water on deck",
            _stacked(["Condition"], list(zip(conditions, damage_tables(damage), strict=True))),
        )
    if stockholm:
        tables = stockholm_tables(stockholm)
        yield "With water on deck", _stacked(["Condition"], list(zip(conditions, tables, strict=False)))
        yield "Barriers and ports", tables[len(conditions) :]
    if dossier.probabilistic:
        yield from probabilistic_worksheets(dossier.probabilistic)

    intact = dossier.intact.conditions if dossier.intact else ()
    yield "Intact", [block for case in intact for block in condition_blocks(case)]
    cases: list[tuple[tuple[str, ...], Survival]] = [((c.condition, "", "intact"), c) for c in intact]
    cases += [((c.condition, c.name, "without water on deck"), c) for c in dry]
    cases += [
        ((c.condition, c.name, "with water on deck"), c) for c in (stockholm.cases if stockholm else ())
    ]
    keys = ["Condition", "Case", "State"]
    yield "Criteria", _stacked(keys, [(key, criteria_table("", case.criteria)) for key, case in cases])
    yield "Stages", _stacked(keys[:2], [((c.condition, c.name), stages_table(c)) for c in dry])
    yield "Opening heights", _stacked(keys, [(key, openings_table("", case.openings)) for key, case in cases])
    yield "GZ curves", [_curves(dossier)]
    if dossier.limits:
        yield "Limits", limits_tables(dossier.limits)
    for number, comparison in enumerate(dossier.comparisons, start=1):
        yield f"Comparison {number}", comparison_blocks(comparison)


def _figures(dossier: Dossier) -> Table:
    items: list[tuple[str, Cell, str, int]] = []
    if index := dossier.index:
        ratio = None if index.ratio is None else percentage(index.ratio) / 100
        items += [("A", index.a, "", 4), ("Amax", index.a_max, "", 4), ("A/Amax", ratio, "fraction", 4)]
        items += [("Actual KG", index.condition.kg, "m", 3), ("Notional KG", index.notional_kg, "m", 3)]
    if stockholm := dossier.stockholm:
        items += [("Hs", stockholm.significant_wave_height, "m", 2)]
        items += [("Limiting Hs", stockholm.greatest_wave_height, "m", 2)]
    if result := dossier.probabilistic:
        items += [
            (f"SOLAS {result.rules}: R", result.required, "", 5),
            (f"SOLAS {result.rules}: A", result.attained, "", 5),
        ]
    rows = [Row(item[:3], digits=item[3]) for item in items]
    return Table("Figures", [Column("Figure"), Column("Value", digits=4), Column("Unit")], rows)


def _statement(index: IndexResult) -> Table:
    """The answers that are figures, by the circular's numbers, in place of their rounded text."""
    figures = {
        8: (index.condition.draught, "m", 3),
        11: (index.condition.kg, "m", 3),
        13: (index.a, "", 4),
        14: (index.notional_kg, "m", 3),
        15: (index.a_max, "", 4),
        16: (None if index.ratio is None else percentage(index.ratio), "%", 2),
    }
    rows = []
    for item in index.statement:
        count = int(item.answer) if item.answer.isdecimal() else None
        value, unit, digits = figures.get(item.number, (count, "", 0))
        answer = (item.answer, "") if value is None else (value, unit)
        rows.append(Row((item.number, item.item, *answer), digits=digits))
    number, subject, _ = statement_table(index).columns
    return Table("", [number, subject, Column("Answer", digits=3), Column("Unit")], rows)


def _curves(dossier: Dossier) -> Table:
    on_sheets = [(sheet.curve_without_deck_water, sheet.curve_with_deck_water) for sheet in dossier.sheets]
    curves = [
        drawn.curve for drawn in (*dossier.intact_curves, *(c for pair in on_sheets for c in pair)) if drawn
    ]
    columns = [Column("Condition"), Column("Case"), Column("hw", "m", 3), Column("Heel", "°", 2)]
    columns += [
        Column("GZ", "m", 4),
        Column("Draught", "m", 3),
        Column("Trim", "m", 3),
        Column("Water on deck", "t", 1),
    ]
    rows = [
        Row((curve.condition.name, curve.damage or "intact", curve.hw, *point))
        for curve in curves
        for point in zip(
            *(
                values.tolist()
                for values in (curve.heel, curve.gz, curve.draught, curve.trim, curve.deck_water)
            ),
            strict=True,
        )
    ]
    return Table("", columns, rows)


def _stacked(headings: Sequence[str], tables: Sequence[tuple[Sequence[str], Table]]) -> list[Table]:
    """Tables with the same columns as one, which can be filtered by the keys put in front of their rows."""
    rows = [replace(row, cells=(*key, *row.cells)) for key, table in tables for row in table.rows]
    return [Table("", [*map(Column, headings), *table.columns], rows) for _, table in tables[:1]]


def _write(sheet: Any, blocks: Sequence[Block]) -> None:
    """A table that has the worksheet to itself starts in the first row, with a filter."""
    from openpyxl.utils import get_column_letter

    tables = [_as_table(block) for block in blocks]
    for at in range(max(len(table.columns) for table in tables)):
        lengths = [
            len(text)
            for table in tables
            if at < len(table.columns)
            for column in [table.columns[at]]
            for text in (
                f"{_heading(column)}   ",
                *(show(row.cells[at], column.digits) for row in table.rows),
            )
        ]
        sheet.column_dimensions[get_column_letter(at + 1)].width = min(max(lengths) + 2, _WIDEST_COLUMN)
    if alone := len(tables) == 1:
        sheet.freeze_panes = "A2"
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(tables[0].columns))}{len(tables[0].rows) + 1}"
    cell = _Cells(sheet)
    for block, table in zip(blocks, tables, strict=True):
        if not alone:
            sheet.append([cell(table.title, "title")])
        if isinstance(block, Table):
            sheet.append([cell(_heading(column), "heading") for column in table.columns])
        for row in table.rows:
            digits = table.digits(row)
            look = "marked" if row.marked else "plain"
            sheet.append([cell(value, look, places) for value, places in zip(row.cells, digits, strict=True)])
        sheet.append([cell(table.caption, "plain")] if table.caption and not alone else [])
        if table.caption and not alone:
            sheet.append([])


class _Cells:
    """Makes the cells of one worksheet."""

    def __init__(self, sheet: Any) -> None:
        from openpyxl.cell import WriteOnlyCell
        from openpyxl.styles import Font, PatternFill

        self._new = lambda: WriteOnlyCell(sheet)
        self._shade = PatternFill("solid", fgColor=style.GRID[1:])
        self._fonts = {
            look: Font(name="Calibri", size=size, bold=bold, color=colour[1:])
            for look, size, bold, colour in (
                ("title", 12, True, style.INK),
                ("heading", 11, True, style.INK),
                ("marked", 11, False, style.FAIL),
            )
        }

    def __call__(self, value: Cell, look: str, digits: int | None = None) -> Any:
        if value is None or value == "":
            return None
        cell = self._new()
        if isinstance(value, str | bool):
            cell.value = printable(show(value))
            cell.data_type = "s"  # or "=1+1" would be a formula, and "#N/A" an error
            if cell.value[0] in "=+-@":
                cell.quotePrefix = True  # and it stays text when it is edited
        else:
            cell.value = value
            if digits is not None:
                cell.number_format = f"{0:.{digits}f}"
        if look != "plain":
            cell.font = self._fonts[look]
        if look == "heading":
            cell.fill = self._shade
        return cell


def _as_table(block: Block) -> Table:
    if isinstance(block, Facts):
        return Table(block.title, [Column("")] * 2, [Row(item) for item in block.items])
    if isinstance(block, Notes):
        return Table(block.title, [Column("")], [Row((item,)) for item in block.items])
    return block


def _heading(column: Column) -> str:
    return f"{column.heading} ({column.unit})" if column.unit else column.heading
