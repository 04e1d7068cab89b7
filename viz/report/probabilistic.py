"""The chapter on SOLAS 2009 and 2020, and its worksheets."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.cases.assessments.probabilistic.draughts import SYMBOLS
from wetdeck.cases.assessments.probabilistic.index import ProbabilisticCase
from wetdeck.rules.solas2009 import Role
from wetdeck.viz.report.document import Paragraph, Part, Picture
from wetdeck.viz.tables.damage import moments_table
from wetdeck.viz.tables.model import Block, Column, Notes, Table, number
from wetdeck.viz.tables.probabilistic import (
    CASES_CAPTION,
    cases_table,
    draughts_table,
    losses_table,
    probabilistic_facts,
    required_cases_table,
    sides_together,
    trims_table,
)

__all__ = ["probabilistic_chapter", "probabilistic_worksheets"]

_COMPACT = (
    "Cases with s = 0 add nothing to A, and are left out here. A case that is the same on both sides is listed "
    "once, and counts twice. The HTML report and the workbook list every case, with the cause of its s."
)


def probabilistic_chapter(
    result: ProbabilisticResult, pictures: Sequence[Picture], compact: bool
) -> list[Part]:
    """A `compact` chapter is for paper."""
    return [
        *_overview(result),
        required_cases_table(result, all_cases=False),
        *pictures,
        losses_table(result),
        *([] if compact else [required_cases_table(result, all_cases=True)]),
        Paragraph(CASES_CAPTION + f" {_COMPACT}" * compact),
        *(_cases_at(result, role, compact) for role in result.conditions),
    ]


def probabilistic_worksheets(result: ProbabilisticResult) -> Iterator[tuple[str, Sequence[Block]]]:
    yield "Probabilistic", [*_overview(result), losses_table(result), Notes("The cases", [CASES_CAPTION])]
    yield "Regulations 8 and 9", [required_cases_table(result, all_cases=True)]
    keys = [(SYMBOLS[case.role], case.side) for case in result.cases]
    yield (
        "Probabilistic cases",
        [_keyed(cases_table("", result.cases, exact=True), ("Draught", "Side"), keys)],
    )


def _overview(result: ProbabilisticResult) -> list[Block]:
    return [
        probabilistic_facts(result),
        draughts_table(result),
        trims_table(result),
        Notes("Assumptions", result.assumptions),
        moments_table(result.heeling_moments),
    ]


def _cases_at(result: ProbabilisticResult, role: Role, compact: bool) -> Table:
    cases = [case for case in result.cases if case.role == role]
    title = f"Cases at {SYMBOLS[role]}, {number(result.conditions[role].draught, 3, 'm')}"
    caption = (
        f"The sum of p·r·v·s is {_sum(cases, 'starboard')} to starboard and {_sum(cases, 'port')} to port."
    )
    if not compact:
        return cases_table(title, cases, caption)
    rows = sides_together(case for case in cases if case.s)
    table = cases_table(title, (case for case, _ in rows), caption, with_cause=False)
    return _keyed(table, ("Side",), [("both" if twin else case.side,) for case, twin in rows])


def _sum(cases: Sequence[ProbabilisticCase], side: str) -> str:
    return number(sum(case.contribution for case in cases if case.side == side), 6)


def _keyed(table: Table, headings: Sequence[str], keys: Sequence[Sequence[str]]) -> Table:
    """With more columns after the name of the case."""
    rows = [
        replace(row, cells=(row.cells[0], *key, *row.cells[1:]))
        for row, key in zip(table.rows, keys, strict=True)
    ]
    return replace(table, columns=[table.columns[0], *map(Column, headings), *table.columns[1:]], rows=rows)
