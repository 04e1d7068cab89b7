"""Every damage case in every condition, without water on deck."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from wetdeck.cases.assessments.intact.general import IntactCase, assess_general
from wetdeck.cases.assessments.intact.scope import assessed_parts
from wetdeck.cases.criteria.directions import worse_direction
from wetdeck.cases.criteria.moments import HeelingMoments
from wetdeck.cases.criteria.standard import Standard, standard_of
from wetdeck.cases.criteria.survival import Survival, verdict
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.phases import in_turn
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.floodings import Solved, survive_all
from wetdeck.cases.solving.governing import Governing, governing_case, with_worse_extent
from wetdeck.cases.solving.notes import notes_on
from wetdeck.cases.solving.selection import chosen_damages, every_extent, in_condition
from wetdeck.cases.solving.trials import extents_under, passes_dry
from wetdeck.cases.verdicts.milder import milder_settings
from wetdeck.cases.verdicts.readings import Reading, other_readings
from wetdeck.cases.verdicts.scope import narrowing_notes, standard_notes
from wetdeck.cases.verdicts.verdict import Verdict, judge, verdict_of
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["GENERAL_ONLY", "DamageCase", "DamageResult", "assess_damage", "damage_cases"]

GENERAL_ONLY = "intact only by IS Code A 2.2; `wetdeck intact` gives the other criteria"


@dataclass(frozen=True, kw_only=True)
class DamageCase(Survival, Damage):
    """`heeling_lever` is the one that the criteria set against GZ."""

    condition: str
    heeling_lever: float


@dataclass(frozen=True)
class DamageResult(Verdict):
    """`cases` holds each full extent, followed by its worst lesser extent where that is worse.

    `complies` speaks of the damage cases alone, and is None if that is not shown. The `verdict` takes in the
    intact ship too, by A 2.2. A high-speed craft has no `intact` cases, since the IS Code does not apply to it.
    """

    ship: str
    standard: str
    complies: bool | None
    governing: Governing | None
    damage_length: float | None  # None when one declared case is assessed
    damage_depth: float | None
    extents_tried: int
    conditions: tuple[Condition, ...]
    heeling_moments: tuple[HeelingMoments, ...]
    intact_complies: bool | None
    intact: tuple[IntactCase, ...]
    cases: tuple[DamageCase, ...]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]
    frames: Frames | None = None


def assess_damage(
    ship: Ship, conditions: Sequence[Condition], names: Sequence[str] | None, workers: Workers
) -> DamageResult:
    standard = standard_of(ship)
    damages = chosen_damages(standard, names)
    cases = [
        case
        for condition in in_turn(conditions, share=0.8)
        for case in _reported(standard, condition, damages, workers)
    ]
    intact = () if ship.data.high_speed_craft else tuple(assess_general(ship, c) for c in conditions)
    extent = standard.side_damage if any(damage.origin == "generated" for damage in damages) else None

    def passes_under(reading: Reading) -> bool | None:
        worst_first = sorted(cases, key=lambda case: case.reserve)
        extents = extents_under(reading.ship, ship, None if names is None else damages, worst_first)
        return passes_dry(reading.ship, conditions, extents, workers)

    damaged = judge(
        verdict(case.passes for case in cases),
        other_readings(ship, water_on_deck=False),
        passes_under,
        milder_settings(ship, generated=extent is not None),
    )
    undamaged = judge(verdict(case.passes for case in intact))
    scope = (*narrowing_notes(standard, conditions, names), *standard_notes(standard))
    if assessed_parts(ship) & {"weather", "turning"}:
        scope = (*scope, GENERAL_ONLY)
    return DamageResult(
        ship.name,
        standard.name,
        damaged.complies,
        governing_case(cases),
        extent.length if extent else None,
        extent.penetration if extent else None,
        len(list(every_extent(damages))),
        tuple(conditions),
        tuple(standard.moments(condition) for condition in conditions),
        undamaged.complies if intact else None,
        intact,
        tuple(cases),
        standard.unchecked,
        notes_on(ship, cases),
        frames=ship.frames,
        **vars(verdict_of([damaged, undamaged], scope)),
    )


def _reported(
    standard: Standard, condition: Condition, damages: Sequence[Damage], workers: Workers
) -> list[DamageCase]:
    """Only the extents that are reported have their intermediate stages followed to the end."""
    own = in_condition(damages, condition)
    ranked = damage_cases(standard, condition, own, survive_all(standard, condition, own, workers, "final"))
    names = {case.name for case in ranked}
    kept = [replace(case, lesser=tuple(e for e in case.lesser if e.name in names)) for case in own]
    return damage_cases(standard, condition, kept, survive_all(standard, condition, kept, workers, "full"))


def damage_cases(
    standard: Standard,
    condition: Condition,
    damages: Sequence[Damage],
    solved: Solved,
) -> list[DamageCase]:
    """The cases to report from those that `survive_all` solved."""

    def case(damage: Damage) -> DamageCase:
        survival, lever = worse_direction(solved(damage), damage), standard.heeling_lever(condition)
        return DamageCase(**vars(damage), **vars(survival), condition=condition.name, heeling_lever=lever)

    return [kept for full in damages for kept in with_worse_extent(case(full), list(map(case, full.lesser)))]
