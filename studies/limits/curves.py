"""Limiting curves: Max KG and Min GM, by draught and trim."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

from wetdeck.cases.assessments.intact.scope import scope_notes, wind_doubts
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.phases import Plan, in_turn
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.cases.solving.selection import chosen_damages, every_extent
from wetdeck.cases.solving.trials import extents_under
from wetdeck.cases.verdicts.milder import milder_settings
from wetdeck.cases.verdicts.misstated import no_roro_deck
from wetdeck.cases.verdicts.readings import other_readings
from wetdeck.cases.verdicts.scope import sea_notes, standard_notes
from wetdeck.cases.verdicts.verdict import Verdict, verdict_of
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.limits.conditions import ConditionCheck, check_condition, with_limit
from wetdeck.studies.limits.waterline import Family, Limit, Waterline

__all__ = [
    "CaseLimit",
    "ConditionCheck",
    "Limit",
    "LimitPoint",
    "LimitsResult",
    "assess_limits",
    "covering_trims",
]

_TRIM_COVERED = 0.005  # of the length, to either side of a curve's trim


@dataclass(frozen=True)
class CaseLimit:
    """The limits of one damage case, with its lesser extents."""

    name: str
    damage: Limit
    deck_water: Limit


@dataclass(frozen=True)
class LimitPoint:
    """`damage` is without water on deck. A high-speed craft has no `intact` limit. `cases` are on request."""

    draught: float
    trim: float
    displacement: float
    km: float
    intact: Limit | None
    damage: Limit
    deck_water: Limit
    envelope: Limit
    cases: tuple[CaseLimit, ...] = ()


@dataclass(frozen=True)
class LimitsResult(Verdict):
    """The `verdict` is that of the file's conditions."""

    ship: str
    standard: str
    significant_wave_height: float
    points: tuple[LimitPoint, ...]
    conditions: tuple[ConditionCheck, ...]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]


def covering_trims(ship: Ship) -> list[float]:
    """That of the deepest condition, and more out to any condition that is over 0.5 % of the length from it."""
    covered = _TRIM_COVERED * (ship.perpendiculars[1] - ship.perpendiculars[0])
    base, own = ship.deepest.trim, [condition.trim for condition in ship.conditions]
    trims = [base]
    for reach in (min(own) - base, max(own) - base):
        if abs(reach) > covered:
            steps = math.ceil(abs(reach) / (2 * covered))
            trims += [base + reach * step / steps for step in range(1, steps + 1)]
    return sorted(trims)


def assess_limits(
    ship: Ship, waterlines: Sequence[Condition], wave_height: float, workers: Workers, by_case: bool = False
) -> LimitsResult:
    """`waterlines` are conditions without free surfaces; their KG is not used."""
    count, own = len(waterlines), len(ship.conditions)
    plan = Plan(
        {"Limits": 7 * count, "Envelope": count, "Conditions": 2 * own, "Max KG of the conditions": 3 * own}
        | {"Max KG of each case": 20 * count * by_case}
    )
    standard, extents = standard_of(ship), {ship: extents_under(ship, ship, None)}
    readings = other_readings(ship, water_on_deck=True)
    extents |= {reading.ship: extents_under(reading.ship, ship, None) for reading in readings}

    def waterline(condition: Condition) -> Waterline:
        return Waterline(ship, condition, extents, readings, wave_height, workers)

    lines = [waterline(condition) for condition in waterlines]
    points = _points(lines, plan, workers)

    plan.begin("Conditions")
    milder = (*milder_settings(ship), *no_roro_deck(ship, wave_height), *wind_doubts(ship))
    checks = [
        check_condition(ship, condition, extents, readings, milder, wave_height, workers)
        for condition in in_turn(ship.conditions)
    ]

    def limited(number: int) -> ConditionCheck:
        line, (check, _, passes) = waterline(ship.conditions[number]), checks[number]
        if passes is None:
            return check
        line.follow(lines)
        return with_limit(check, _on_curve(line.condition, passes, points) or line.own_limit(passes))

    plan.begin("Max KG of the conditions", passes=1)
    conditions = workers.map("Max KG of the conditions", limited, range(own))
    if by_case:
        plan.begin("Max KG of each case")
        cases = chosen_damages(standard, None)
        points = [
            replace(point, cases=_case_limits(line, cases, workers))
            for line, point in zip(in_turn(lines, passes=1), points, strict=True)
        ]
    scope = (*sea_notes(standard, wave_height), *standard_notes(standard), *scope_notes(ship))
    verdict = verdict_of((judgement for _, judgement, _ in checks), scope)
    # The curves depend on a milder setting even where a condition fails.
    reasons = tuple(dict.fromkeys((*verdict.verdict_reasons, *milder)))
    return LimitsResult(
        ship.name,
        standard.name,
        wave_height,
        tuple(points),
        tuple(conditions),
        standard.unchecked,
        sound_notes(ship),
        **vars(replace(verdict, verdict_reasons=reasons)),
    )


def _points(lines: Sequence[Waterline], plan: Plan, workers: Workers) -> list[LimitPoint]:
    """The middle waterline shows the others which cases to try first, so the threads change no result."""
    first, limits = lines[len(lines) // 2], dict[tuple[Waterline, Family], Limit]()

    def solve(label: str, some: Sequence[Waterline]) -> None:
        waves.begin(label, passes=1)
        tasks = [(line, family) for family in first.families for line in some]  # the longest first
        limits.update(zip(tasks, workers.map(label, lambda t: t[0].limit(t[1]), tasks), strict=True))

    def point(line: Waterline) -> LimitPoint:
        parts, condition = {family: limits[line, family] for family in line.families}, line.condition
        place = (condition.draught, condition.trim, condition.displacement, condition.km)
        return LimitPoint(
            *place, parts.get("intact"), parts["damage"], parts["deck_water"], line.envelope(parts)
        )

    plan.begin("Limits")
    waves = Plan({"First limits": 1.5, "Limits": len(lines) - 1})
    solve("First limits", [first])
    for line in lines:
        line.follow([first])
    solve("Limits", [line for line in lines if line is not first])
    plan.begin("Envelope", passes=1)
    return workers.map("Envelope", point, lines)


def _on_curve(condition: Condition, passes: bool, points: Sequence[LimitPoint]) -> Limit | None:
    """The envelope, if the condition is one of its waterlines at another KG, and its check agrees with it."""
    if condition.tcg or condition.free_surface_moment or condition.liquids or condition.knows_tanks:
        return None
    for point in points:
        limit, place = point.envelope, (point.draught, point.trim)
        if math.dist(place, (condition.draught, condition.trim)) < 1e-9 and limit.kg is not None:
            return limit if passes == (condition.corrected_kg <= limit.kg) else None
    return None


def _case_limits(line: Waterline, cases: Sequence[Damage], workers: Workers) -> tuple[CaseLimit, ...]:
    def limits(case: Damage) -> CaseLimit:
        extents = list(every_extent([case]))
        return CaseLimit(
            case.name, line.case_limit("damage", extents), line.case_limit("deck_water", extents)
        )

    return tuple(workers.map("Max KG of each case", limits, cases))
