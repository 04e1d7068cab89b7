"""The line of Min GM under the probabilistic rules, and A against GM, as tables."""

from wetdeck.cases.assessments.probabilistic.draughts import SYMBOLS
from wetdeck.rules.rounding import rounded_down, rounded_up
from wetdeck.studies.limits.probabilistic import ProbabilisticLimits
from wetdeck.viz.tables.common import closing_notes, pass_word, verdict_facts
from wetdeck.viz.tables.model import Block, Column, Facts, Notes, Row, Table

__all__ = ["min_gm_blocks"]


def min_gm_blocks(result: ProbabilisticLimits) -> list[Block]:
    facts = [("R", f"{result.required:.4f}; each partial index ≥ {result.required_partial:.4f}")]
    if result.attained is not None:
        facts.append(("A on the line", f"{result.attained:.4f}"))
    return [
        _curves(result),
        _line(result),
        _conditions(result),
        Notes("Assumptions", result.assumptions),
        *closing_notes(result.notes),
        Facts(f"Loading conditions of {result.ship}, SOLAS {result.rules}", [*facts, *verdict_facts(result)]),
    ]


def _curves(result: ProbabilisticLimits) -> Table:
    columns = [Column("Draught"), Column("GM", "m", 3), Column("Change", "m", 2)]
    columns += [Column("Partial index", "", 4), Column("A", "", 4)]
    rows = [
        Row(
            (SYMBOLS[point.role], at.gm, at.gm - point.own_gm, at.partial_index, at.attained),
            marked=at.attained < result.required or at.partial_index < result.required_partial,
        )
        for point in result.points
        for at in point.curve
    ]
    return Table("A against GM", columns, rows, "At level trim. The other two draughts keep their own GM.")


def _line(result: ProbabilisticLimits) -> Table:
    columns = [Column(""), *(Column(heading, "m", 3) for heading in ("Draught", "Min GM", "Max KG"))]
    columns += [Column("Partial index", "", 4), Column("Limiting criterion")]
    rows = [
        Row(
            (
                *(SYMBOLS[point.role], point.draught, _up(point.gm), _down(point.kg), point.partial_index),
                f"no GM meets: {point.criterion}"
                if point.gm is None and point.criterion
                else point.criterion,
            ),
            marked=point.gm is None,
        )
        for point in result.points
    ]
    caption = f"{result.sharing} GM and KG include the correction for free surfaces."
    return Table(f"Min GM of {result.ship}", columns, rows, caption)


def _conditions(result: ProbabilisticLimits) -> Table:
    figures = [Column(heading, "m", 3) for heading in ("Draught", "GM", "Min GM", "Margin")]
    rows = [
        Row(
            (
                *(c.name, c.draught, c.gm, _up(c.min_gm), _down(c.margin)),
                "not shown" if c.passes is None else pass_word(c.passes),
            ),
            marked=not c.passes,
        )
        for c in result.conditions
    ]
    return Table("Conditions against the line", [Column("Condition"), *figures, Column("Result")], rows)


def _up(value: float | None) -> float | None:
    return None if value is None else rounded_up(value, 3)


def _down(value: float | None) -> float | None:
    return None if value is None else rounded_down(value, 3)
