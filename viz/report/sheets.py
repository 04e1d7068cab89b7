"""The page of one case."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from wetdeck.cases.criteria.survival import Survival
from wetdeck.studies.report.case_sheets import Sheet
from wetdeck.viz.report.document import Beside, Paragraph, Part, Picture, Section
from wetdeck.viz.report.summary import sentence
from wetdeck.viz.tables.common import (
    CURVE_COLUMNS,
    area_remark,
    criteria_table,
    curve_cells,
    outcome_phrase,
    pass_word,
)
from wetdeck.viz.tables.damage import damage_place, ducts_table, flooded_table, stages_table
from wetdeck.viz.tables.model import Column, Row, Table
from wetdeck.viz.tables.stockholm import barrier_loads_table, deck_water_facts

__all__ = ["sheet_section", "sheets_table"]

_LOWEST_OPENINGS = 3
_MOST_HEELS = 13


def sheet_section(number: str, sheet: Sheet, pictures: Sequence[Picture]) -> Section:
    dry, wet = sheet.without_deck_water, sheet.with_deck_water
    states = {"Without water on deck": dry} | (
        {"With water on deck": wet} if wet and wet.hw is not None else {}
    )
    lowest = sorted((o for o in dry.openings if o.counts), key=lambda o: o.height)[:_LOWEST_OPENINGS]
    openings = [Row((o.name, o.kind, o.height), marked=o.height < 0) for o in lowest]
    columns = [Column("Opening"), Column("Kind"), Column("Above water", "m", 3)]
    narrow = [
        flooded_table("Flooded spaces", dry),
        stages_table(dry),
        Table("Lowest openings that count, without water on deck", columns, openings),
        *([barrier_loads_table(wet)] if wet else []),
        ducts_table(dry),
    ]
    narrow = [_compact(table) for table in narrow if table.rows]
    parts: list[Part] = [
        Paragraph(_introduction(sheet)),
        *pictures,
        _compact(_figures_table(sheet, states)),
        *(criteria_table(f"Criteria {state.lower()}", case.criteria) for state, case in states.items()),
        _curve_table(sheet),
        *(Beside(narrow[at : at + 2]) for at in range(0, len(narrow), 2)),
    ]
    names = sheet.name + (f" and {sheet.twin.name}" if sheet.twin else "")
    return Section(number, f"{names}, {sheet.condition}", parts, True, True, sheet.complies)


def sheets_table(sheets: Sequence[Sheet]) -> Table:
    columns = [Column("Case"), Column("Also valid for"), Column("Condition")]
    columns += [Column("Without water"), Column("With water"), Column("Note")]
    rows = [
        Row(
            (
                *(sheet.name, sheet.twin_name or "", sheet.condition),
                pass_word(sheet.without_deck_water.passes),
                pass_word(wet.complies_with_deck_water) if (wet := sheet.with_deck_water) else "",
                "; ".join(sheet.governs),
            ),
            marked=not sheet.complies,
            case=(sheet.condition, sheet.name),
        )
        for sheet in sheets
    ]
    return Table("", columns, rows)


def _compact(table: Table) -> Table:
    """With its headings on one line, so that a sheet keeps to one page."""
    columns = [Column(", ".join(filter(None, (c.heading, c.unit))), "", c.digits) for c in table.columns]
    return replace(table, columns=columns)


def _introduction(sheet: Sheet) -> str:
    sentences = [damage_place(sheet.without_deck_water)]
    if sheet.governs:
        sentences.append(f"This case {', and '.join(sheet.governs)}.")
    if twin := sheet.twin:
        own = sheet.without_deck_water.compartments
        differences = [
            "; ".join(name for name in some if name not in others)
            for some, others in ((twin.compartments, own), (own, twin.compartments))
        ]
        flooding = f"with {' in place of '.join(differences)}" if any(differences) else "the same spaces"
        sentences.append(
            f"The figures are those of {sheet.name}. On the {twin.side} side, {twin.name} ({flooding}) "
            "has the same result in every criterion."
        )
    return " ".join(sentences)


def _figures_table(sheet: Sheet, states: Mapping[str, Survival]) -> Table:
    wet = sheet.with_deck_water
    columns = [Column("Final stage"), *(Column(heading, "m", 3) for heading in ("Draught", "Trim", "GM"))]
    columns += [*CURVE_COLUMNS, Column("On deck", "t", 1), Column("Result")]
    rows, remarks = [], []
    for state, case in states.items():
        passes = wet.complies_with_deck_water if wet and case is wet else case.passes
        gm = case.gm  # the curve has a cusp at upright
        figures = (case.draught, case.trim, gm, *curve_cells(case), case.deck_water)
        rows.append(Row((state, *figures, pass_word(passes)), marked=not passes))
        if case.outcome != "floats":
            remarks.append(sentence(f"{state} {outcome_phrase(case.outcome)}: {case.reason}"))
    remarks += [f"{label}: {answer}." for label, answer in (deck_water_facts(wet).items if wet else ())]
    return Table("", columns, rows, (" ".join(remarks) + area_remark(states.values())).strip())


def _curve_table(sheet: Sheet) -> Table:
    """At round heels, with GZ positive when it rights the ship."""
    curves = {"GZ without water on deck, m": sheet.curve_without_deck_water.curve}
    if sheet.curve_with_deck_water:
        curves["GZ with water on deck, m"] = sheet.curve_with_deck_water.curve
    last = max(round(np.abs(curve.heel).max()) for curve in curves.values())
    step = next(step for step in (2.5, 5.0) if last / step < _MOST_HEELS)
    angles = np.arange(0.0, last + 1e-6, step)
    rows = []
    for label, curve in curves.items():
        places = [int(np.abs(np.abs(curve.heel) - angle).argmin()) for angle in angles]
        levers = (np.sign(curve.heel[-1]) * curve.gz[places]).tolist()
        if any(lever is not None for lever in levers):
            rows.append(Row((label, *levers), digits=3))
            rows += [Row(("Water on deck, t", *curve.deck_water[places].tolist()), digits=0)] * bool(curve.hw)
    return Table(
        "", [Column("Along the curve"), *(Column(f"{angle:g}°", digits=3) for angle in angles)], rows
    )
