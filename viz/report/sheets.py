"""The page of one case."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from wetdeck.cases.criteria.survival import Survival
from wetdeck.rules.criterion import Criterion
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
from wetdeck.viz.tables.damage import damage_place, ducts_table
from wetdeck.viz.tables.model import Column, Row, Table
from wetdeck.viz.tables.stockholm import barrier_loads_table, deck_water_facts

__all__ = ["failures_of", "sheet_section", "sheets_table"]

_LOWEST_OPENINGS = 3
_MOST_HEELS = 13


def sheet_section(number: str, sheet: Sheet, pictures: Sequence[Picture]) -> Section:
    dry, wet, states = sheet.without_deck_water, sheet.with_deck_water, _states(sheet)
    lowest = sorted((o for o in dry.openings if o.counts), key=lambda o: o.height)[:_LOWEST_OPENINGS]
    openings = [Row((o.name, o.kind, o.height), marked=o.height < 0) for o in lowest]
    columns = [Column("Opening"), Column("Kind"), Column("Above water", "m", 3)]
    narrow = [
        _stages_table(sheet),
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
        _compact(_floodwater_table(sheet)),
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


def failures_of(sheet: Sheet) -> list[str]:
    """Why the case fails: the worst criterion of each state, and any barrier."""
    failures = []
    for state, case in _states(sheet).items():
        if failed := [criterion for criterion in case.criteria if not criterion.passes]:
            worst = min(failed, key=lambda criterion: criterion.reserve)
            more = f", and {len(failed) - 1} more" * (len(failed) > 1)
            failures.append(f"Fails {state.lower()}: {worst.name}{more}")
        elif case.passes is False:
            failures.append(f"Fails {state.lower()}: {outcome_phrase(case.outcome)}")
    wet = sheet.with_deck_water
    return failures + [f"Fails: {b.name} is too low" for b in (wet.barriers if wet else ()) if not b.passes]


def _states(sheet: Sheet) -> dict[str, Survival]:
    """Where no water stands on deck, both are one state. It is set out twice only if that shows a new failure."""
    dry, wet = sheet.without_deck_water, sheet.with_deck_water
    states: dict[str, Survival] = {"Without water on deck": dry}
    if wet and wet.hw is not None:
        failed = [{c.key for c in case.criteria if not c.passes} for case in (dry, wet)]
        if sheet.curve_with_deck_water or wet.outcome != dry.outcome or failed[1] - failed[0]:
            states["With water on deck"] = wet
    return states


def _judgement(criteria: Sequence[Criterion]) -> tuple[str, str]:
    """The result, and what fails or comes nearest to it."""
    tightest = min(criteria, key=lambda criterion: criterion.reserve, default=None)
    if tightest is None:
        return "", ""
    return pass_word(all(criterion.passes for criterion in criteria)), tightest.name


def _stages_table(sheet: Sheet) -> Table:
    rows = [
        Row((stage.name, stage.heel, stage.range, stage.gz_max, result, stage.reason or ""), result == "FAIL")
        for stage in sheet.without_deck_water.stages
        for result, _ in [_judgement(sheet.stage_criteria[stage.name])]
    ]
    return Table(
        "Intermediate stages", [Column("Stage"), *CURVE_COLUMNS[:3], Column("Result"), Column("Note")], rows
    )


def _floodwater_table(sheet: Sheet) -> Table:
    dry, stage = sheet.without_deck_water, sheet.curve_in_stage and sheet.curve_in_stage.curve.stage
    by_state = {
        (stage or "").capitalize(): [water.in_stage for water in sheet.floodwater],
        "Final stage": [water.without_deck_water for water in sheet.floodwater],
        "With water on deck": [water.with_deck_water for water in sheet.floodwater],
    }
    tonnes = {state: figures for state, figures in by_state.items() if None not in figures}
    rows = [
        Row((name, *(figures[at] for figures in tonnes.values()), dry.reasons.get(name, "freeing ports")))
        for at, name in enumerate(water.compartment for water in sheet.floodwater)
    ]
    rows += [Row(("Total", *(sum(filter(None, figures)) for figures in tonnes.values()), ""))] * bool(tonnes)
    columns = [Column("Compartment"), *(Column(state, "t", 1) for state in tonnes), Column("Why it floods")]
    return Table("Floodwater at equilibrium" if tonnes else "Flooded spaces", columns, rows)


def _compact(table: Table) -> Table:
    """With its headings on one line, so that a sheet keeps to one page."""
    columns = [Column(", ".join(filter(None, (c.heading, c.unit))), "", c.digits) for c in table.columns]
    return replace(table, columns=columns)


def _introduction(sheet: Sheet) -> str:
    sentences = [damage_place(sheet.without_deck_water, sheet.frames)]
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
    """Each row is judged by the criteria of its own stage alone."""
    wet = sheet.with_deck_water
    columns = [Column("Stage"), *(Column(heading, "m", 3) for heading in ("Draught", "Trim", "GM"))]
    columns += [*CURVE_COLUMNS, Column("On deck", "t", 1), Column("Result"), Column("Limiting criterion")]
    earlier = {criterion.key for criteria in sheet.stage_criteria.values() for criterion in criteria}
    shown = {}
    if sheet.stage and sheet.curve_in_stage:
        shown[str(sheet.curve_in_stage.curve.stage).capitalize()] = sheet.stage
    shown |= {"With water on deck" if case is wet else "Final": case for case in states.values()}
    rows, remarks = [], []
    for state, case in shown.items():
        own = [c for c in case.criteria if case is sheet.stage or c.key not in earlier]
        result, limiting = _judgement(own) if own else (pass_word(case.passes), "")
        figures = (case.draught, case.trim, case.gm, *curve_cells(case), case.deck_water)
        rows.append(
            Row((state, *figures, result, limiting.removesuffix(" in intermediate stages")), result != "pass")
        )
        if case.outcome != "floats":
            remarks.append(sentence(f"{state}: {outcome_phrase(case.outcome)}; {case.reason}"))
    facts = deck_water_facts(wet, sheet.frames).items if wet else ()
    remarks += [f"{label.replace('freeboard', 'freeboard fr')}: {answer}." for label, answer in facts]
    if wet and wet.hw is not None and len(states) == 1:
        remarks.append(
            "No water is added on deck, so the final stage serves for the Stockholm Agreement too."
        )
    return Table("", columns, rows, (" ".join(remarks) + area_remark(states.values())).strip())


def _curve_table(sheet: Sheet) -> Table:
    """At round heels, with GZ positive when it rights the ship."""
    curves = {"GZ without water on deck, m": sheet.curve_without_deck_water.curve}
    if sheet.curve_with_deck_water:
        curves["GZ with water on deck, m"] = sheet.curve_with_deck_water.curve
    if sheet.curve_in_stage:
        curves[f"GZ, {sheet.curve_in_stage.curve.stage}, m"] = sheet.curve_in_stage.curve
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
