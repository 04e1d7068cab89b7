"""Limiting curves as tables."""

from wetdeck.cases.assessments.limits import Limit, LimitsResult
from wetdeck.viz.tables.common import closing_notes, pass_word
from wetdeck.viz.tables.model import Block, Column, Row, Table, number

__all__ = ["limit_names", "limits_blocks", "limits_tables"]


def limit_names(result: LimitsResult) -> dict[str, str]:
    """What to call each limit of a point."""
    return {
        "intact": "Intact",
        "damage": result.standard,
        "deck_water": f"Deck water, Hs {number(result.significant_wave_height, 2, 'm')}",
        "envelope": "Envelope",
    }


def limits_blocks(result: LimitsResult) -> list[Block]:
    return [*limits_tables(result), *closing_notes(result.notes, result.unchecked)]


def limits_tables(result: LimitsResult) -> list[Table]:
    waterline = [Column("Draught", "m", 3), Column("Trim", "m", 3)]
    rows = [
        Row((point.draught, point.trim, name, limit.kg, limit.gm, _cause(limit)), marked=limit.kg is None)
        for point in result.points
        for key, name in limit_names(result).items()
        if (limit := getattr(point, key))
    ]
    conditions = [
        Row((c.name, c.draught, c.trim, c.kg, c.gm, pass_word(c.passes), c.reason or ""), marked=not c.passes)
        for c in result.conditions
    ]
    limits = [
        Column("Criteria"),
        Column("Greatest KG", "m", 3),
        Column("Least GM", "m", 3),
        Column("Governed by"),
    ]
    standing = [Column("KG", "m", 3), Column("GM", "m", 3), Column("Result"), Column("Fails")]
    caption = (
        "KG includes the correction for free surfaces. The limits are for G on the centreline, so a condition "
        "with a list may fail within them."
    )
    return [
        Table(f"Limits of {result.ship}", [*waterline, *limits], rows, caption),
        Table(
            "Conditions against the limits", [Column("Condition"), *waterline, *standing], conditions, caption
        ),
    ]


def _cause(limit: Limit) -> str:
    return "; ".join(filter(None, [limit.case and f"{limit.case}: {limit.criterion}", limit.reason]))
