"""The cases that fail, each with why and where."""

from collections.abc import Iterable, Sequence

from wetdeck.cases.assessments.damage import DamageCase
from wetdeck.cases.assessments.intact.general import IntactCase
from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.solving.deck_cases import StockholmCase
from wetdeck.rules.criterion import Criterion
from wetdeck.viz.tables.common import criterion_phrase, least_area, outcome_phrase
from wetdeck.viz.tables.folding import Case, fold_remark, fold_sides
from wetdeck.viz.tables.model import Column, Row, Table, number

__all__ = ["failing", "failures_table"]


def failing(cases: Iterable[Case]) -> list[Case]:
    """Those that could not be solved are among them."""
    return [case for case in cases if not (case.complies if isinstance(case, StockholmCase) else case.passes)]


def failures_table(cases: Sequence[Case], intact: Sequence[IntactCase] = ()) -> Table:
    """A row for each thing that fails."""
    failed = failing(cases)
    entries = fold_sides(failed)
    rows = [
        Row(("Intact", case.condition, why), marked=True)
        for case in intact
        if not case.passes
        for why in [criterion_phrase(c) for c in case.criteria if not c.passes]
        or [outcome_phrase(case.outcome).capitalize()]
    ]
    rows += [
        Row((entry.name, case.condition, why), marked=True, case=(case.condition, case.name))
        for entry in entries
        for case in [entry.case]
        for why in _causes(case)
    ]
    caption = f"Of {len(cases)} damage cases listed, {len(failed)} did not pass.{fold_remark(entries)}"
    return Table("Failing cases", [Column("Case"), Column("Condition"), Column("Why")], rows, caption)


def _causes(case: DamageCase | StockholmCase) -> list[str]:
    causes = [_cause(case, criterion) for criterion in case.criteria if not criterion.passes]
    if case.outcome != "floats":
        causes.append(f"{outcome_phrase(case.outcome).capitalize()}: {case.reason}")
    if isinstance(case, StockholmCase) and case.hw is not None:
        causes += [
            f"Height of {b.name} {number(b.height, 3, 'm')} (required ≥ {number(b.required_height, 3, 'm')})"
            for b in case.barriers
            if not b.passes
        ]
        causes = [f"With water on deck: {cause}" for cause in causes]
        if not case.passes_without_deck_water:
            found = "not solved" if case.passes_without_deck_water is None else "fails"
            causes.insert(0, f"Without water on deck: {found}; `wetdeck damage` says why")
    return causes


def _cause(case: Survival, criterion: Criterion) -> str:
    phrase = criterion_phrase(criterion)
    if criterion.attained is not None and criterion.note and criterion.key.startswith(("stage", "openings")):
        phrase += f": {criterion.note}"
    if criterion.key == "equalisation_time":
        phrase += "".join(
            f"; {flow.duct} needs {number(least_area(flow.area_for_time_limit), 3, 'm²')}"
            for flow in case.equalisations
            if flow.area_for_time_limit is not None and flow.area_for_time_limit > flow.area
        )
    return phrase
