"""Loading conditions and their intact criteria, as tables."""

from collections.abc import Sequence

from wetdeck.cases.assessments.intact.assessment import IntactCondition, IntactResult
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.loads import Load
from wetdeck.viz.tables.common import (
    clear_of_limits,
    closing_notes,
    criteria_table,
    criterion_phrase,
    outcome_phrase,
    pass_word,
    verdict_facts,
)
from wetdeck.viz.tables.model import Block, Column, Facts, Row, Table, number

__all__ = ["condition_blocks", "intact_blocks", "intact_facts", "weights_table"]

_WEATHER = (
    ("Wind area A", "m²", 1, "wind_area"),
    ("Arm Z", "m", 3, "wind_arm"),
    ("Steady lever lw1", "m", 4, "steady_lever"),
    ("Gust lever lw2", "m", 4, "gust_lever"),
    ("Steady heel", "°", 2, "steady_heel"),
    ("Deck edge immerses at", "°", 2, "deck_edge_heel"),
    ("Roll to windward", "°", 2, "roll"),
    ("Area b ends at", "°", 2, "end_heel"),
    ("Area a", "m·rad", 4, "area_a"),
    ("Area b", "m·rad", 4, "area_b"),
)


def intact_blocks(result: IntactResult) -> list[Block]:
    return [
        *(block for case in result.conditions for block in condition_blocks(case)),
        *closing_notes(result.notes, result.unchecked),
        intact_facts(result),
    ]


def intact_facts(result: IntactResult) -> Facts:
    facts = verdict_facts(result)
    if not result.verdict_reasons:
        facts += [("Not assessed", f"{part.name}: {part.remedy}") for part in result.not_assessed]
    for case in result.conditions:
        if case.governing:
            facts.append((case.name, f"{pass_word(case.passes)}; {criterion_phrase(case.governing)}"))
        elif case.outcome != "floats":
            facts.append((case.name, f"{outcome_phrase(case.outcome)}: {case.reason}"))
    return Facts(f"Intact stability of {result.ship}", facts)


def condition_blocks(case: IntactCondition, with_weights: bool = True) -> list[Block]:
    return [
        *([weights_table(case, case.weights)] if with_weights else []),
        _floating_facts(case),
        *_weather_tables(case),
        criteria_table(f"IS Code, part A, {case.name}", case.criteria),
    ]


def weights_table(case: IntactCondition | Condition, weights: Sequence[Load]) -> Table:
    columns = [Column("Item"), Column("Filling", "%", 1), Column("Mass", "t", 1)]
    columns += [*(Column(heading, "m", 3) for heading in ("LCG", "TCG", "KG")), Column("FSM", "t·m", 1)]
    rows = [
        Row((w.name, w.share and 100 * w.share, w.mass, w.lcg, w.tcg, w.kg, w.free_surface_moment))
        for w in weights
    ]
    caption = "Centres are for the ship upright on an even keel. FSM is the free-surface moment."
    if (rest := case.displacement - sum(load.mass for load in weights)) > 1e-6 and rows:
        rows.append(Row(("All other weights", None, rest, None, None, None, None)))
    if (rest := case.free_surface_moment - sum(load.free_surface_moment for load in weights)) > 1e-6:
        rows.append(Row(("Other free surfaces", None, None, None, None, None, rest)))
    total = ("Displacement", None, case.displacement, case.lcg, case.tcg, case.kg, case.free_surface_moment)
    return Table(f"Weights, {case.name}", columns, [*rows, Row(total)], caption)


def _trim_words(trim: float | None) -> str:
    if trim is None or not round(trim, 3):
        return number(trim and 0.0, 3, "m")
    return f"{number(abs(trim), 3, 'm')} by the {'bow' if trim > 0 else 'stern'}"


def _floating_facts(case: IntactCondition) -> Facts:
    def metres(*values: float | None) -> str:
        return ", ".join(number(value, 3, "m") for value in values)

    items = [
        ("Draught aft, mean, forward", metres(case.draught_aft, case.draught, case.draught_forward)),
        ("Trim", _trim_words(case.trim)),
        ("Heel to starboard", number(case.heel, 2, "°")),
        ("KM", metres(case.km)),
        ("KG solid, corrected", metres(case.kg, case.corrected_kg)),
        ("GM solid, corrected", metres(case.solid_gm, clear_of_limits(case, case.gm, Column("GM", "m", 3)))),
    ]
    if case.outcome == "floats":
        items.append(("Range", f"{number(case.range, 2, '°')} to {case.towards}; {case.range_end}"))
    else:
        items.append(("Outcome", f"{outcome_phrase(case.outcome)}: {case.reason}"))
    moments = {"Moment of crowding": case.crowding_moment, "Moment of turning": case.turning_moment}
    items += [(label, number(moment, 1, "t·m")) for label, moment in moments.items() if moment is not None]
    return Facts(f"Floating position, {case.name}", items)


def _weather_tables(case: IntactCondition) -> list[Table]:
    if case.weather is None:
        return []
    sides, roll = case.weather_sides, case.weather.roll_factors
    columns = [Column("Figure"), *(Column(f"To {side.towards}", digits=3) for side in sides), Column("Unit")]
    rows = [
        Row((label, *(getattr(side, key) for side in sides), unit), digits=digits)
        for label, unit, digits, key in _WEATHER
    ]
    caption = (
        f"Angles are positive to leeward. Lwl {case.weather.waterline_length:.2f} m, "
        f"Cb {case.weather.block_coefficient:.3f}, T {number(roll.period, 1, 's')}, k {roll.k:.3f}, "
        f"X1 {roll.x1:.3f}, X2 {roll.x2:.3f}, r {roll.r:.3f}, s {roll.s:.4f}."
    )
    return [Table(f"Severe wind and rolling, {case.name}", columns, rows, caption)]
