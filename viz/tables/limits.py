"""Limiting curves as tables."""

from wetdeck.rules.rounding import rounded_down, rounded_up
from wetdeck.studies.limits.curves import Limit, LimitsResult
from wetdeck.viz.tables.common import closing_notes, pass_word, verdict_facts
from wetdeck.viz.tables.model import Block, Column, Facts, Row, Table, number

__all__ = ["limit_names", "limits_blocks", "limits_facts", "limits_tables"]


def limit_names(result: LimitsResult) -> dict[str, str]:
    """What to call each limit of a point."""
    return {
        "intact": "Intact",
        "damage": result.standard,
        "deck_water": f"Water on deck, Hs {number(result.significant_wave_height, 2, 'm')}",
        "envelope": "Envelope",
    }


def limits_blocks(result: LimitsResult) -> list[Block]:
    return [*limits_tables(result), *closing_notes(result.notes, result.unchecked), limits_facts(result)]


def limits_facts(result: LimitsResult) -> Facts:
    facts = verdict_facts(result)
    envelopes = [point.envelope for point in result.points]
    envelopes += [condition.limit for condition in result.conditions if condition.limit]
    if any(limit.fails_lower for limit in envelopes):
        facts.append(("Take note", "A KG under the Max KG fails too; the tables say where."))
    if keys := dict.fromkeys(
        key for limit in envelopes for other in limit.lower_limits for key in other.keys
    ):
        facts.append(("Take note", f"Max KG is lower under another reading of {' and '.join(keys)}."))
    return Facts(f"Loading conditions of {result.ship}", facts)


def limits_tables(result: LimitsResult) -> list[Table]:
    waterline = [Column("Draught", "m", 3), Column("Trim", "m", 3)]
    rows = [
        Row(
            (point.draught, point.trim, name, *_safe(limit.kg, limit.gm), _cause(limit)),
            marked=limit.kg is None or limit.fails_lower is not None,
        )
        for point in result.points
        for key, name in limit_names(result).items()
        if (limit := getattr(point, key))
    ]
    conditions = [
        Row(
            (
                c.name,
                c.draught,
                c.trim,
                c.kg,
                c.gm,
                _safe(c.limit.kg, c.limit.gm)[0] if c.limit else None,
                None if c.margin is None else rounded_down(c.margin, 3),
                "not shown" if c.passes is None else pass_word(c.passes),
                c.reason or "",
                _cause(c.limit) if c.limit else "",
            ),
            marked=not c.passes,
        )
        for c in result.conditions
    ]
    limits = [
        Column("Criteria"),
        Column("Max KG", "m", 3),
        Column("Min GM", "m", 3),
        Column("Limiting criterion"),
    ]
    results = [
        Column("Corrected KG", "m", 3),
        Column("GM", "m", 3),
        Column("Max KG", "m", 3),
        Column("Margin", "m", 3),
        Column("Result"),
        Column("Fails"),
        Column("Limiting criterion"),
    ]
    caption = (
        "KG includes the correction for free surfaces. The limits are for G on the centreline, so a condition "
        "with a list may fail within them."
    )
    return [
        Table(f"Limits of {result.ship}", [*waterline, *limits], rows, caption),
        *_case_tables(result, waterline),
        Table(
            "Conditions against the limits",
            [Column("Condition"), *waterline, *results],
            conditions,
            "KG includes the correction for free surfaces. Each Max KG is at the draught and trim of its "
            "condition, with its TCG and its tanks. The margin is Max KG less KG, rounded down.",
        ),
    ]


def _case_tables(result: LimitsResult, waterline: list[Column]) -> list[Table]:
    rows = [
        Row(
            (point.draught, point.trim, case.name, *_case_cells(case.damage), *_case_cells(case.deck_water)),
            marked=case.damage.kg is None or case.deck_water.kg is None,
        )
        for point in result.points
        for case in point.cases
    ]
    columns = [
        Column("Case"),
        Column("Max KG", "m", 3),
        Column("Limiting criterion"),
        Column("Max KG, water on deck", "m", 3),
        Column("Limiting criterion, water on deck"),
    ]
    caption = "Each case includes its lesser extents. Other readings of the ship file are not tried here."
    return [Table("Max KG of each damage case", [*waterline, *columns], rows, caption)] if rows else []


def _case_cells(limit: Limit) -> tuple[float | None, str]:
    return _safe(limit.kg, limit.gm)[0], _cause(limit)


def _safe(kg: float | None, gm: float | None) -> tuple[float | None, float | None]:
    return (None, None) if kg is None or gm is None else (rounded_down(kg, 3), rounded_up(gm, 3))


def _cause(limit: Limit) -> str:
    parts = [limit.case and f"{limit.case}: {limit.criterion}", limit.reason]
    if limit.passes_again_up_to is not None:
        parts.append(f"higher KGs pass again, up to {rounded_down(limit.passes_again_up_to, 3):.3f} m")
    if lower := limit.fails_lower:
        parts.append(f"a lower KG fails too, such as {lower.kg:z.2f} m ({lower.case}: {lower.criterion})")
    for other in limit.lower_limits:
        kg = "there is no Max KG" if other.kg is None else f"Max KG is {rounded_down(other.kg, 3):.3f} m"
        parts.append(f"with {other.reading}, {kg}")
    return "; ".join(filter(None, parts))
