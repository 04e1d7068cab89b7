"""The Stockholm Agreement: every case with water on deck, and the limiting Hs."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from wetdeck.cases.assessments.damage import DamageCase, damage_cases
from wetdeck.cases.assessments.stockholm.verdict import OtherLimitingHs, judge_stockholm
from wetdeck.cases.criteria.standard import Standard, standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.barriers import barriers
from wetdeck.cases.flooding.water_on_deck import FreeingPorts, freeing_ports
from wetdeck.cases.running.phases import in_turn
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.deck_cases import (
    StockholmCase,
    stockholm_case,
    with_curve,
)
from wetdeck.cases.solving.floodings import distinct_floodings, survive_all
from wetdeck.cases.solving.governing import Governing, governing_case, with_worse_extent
from wetdeck.cases.solving.keys import flooding_key
from wetdeck.cases.solving.mirroring import solve_pairs
from wetdeck.cases.solving.notes import notes_on
from wetdeck.cases.solving.selection import chosen_damages, every_extent, in_condition
from wetdeck.cases.verdicts.milder import milder_settings
from wetdeck.cases.verdicts.misstated import no_roro_deck
from wetdeck.cases.verdicts.scope import narrowing_notes, sea_notes, standard_notes
from wetdeck.cases.verdicts.verdict import Verdict, verdict_of
from wetdeck.rules.results import changed
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.symmetry import mirror_of

__all__ = ["BarrierResult", "StockholmResult", "assess_stockholm", "file_wave_height"]


@dataclass(frozen=True)
class BarrierResult:
    """One barrier in one condition. It has no required height if it never confines water on deck.

    `overtopping_heel` is that of the case in which water passes it soonest after equilibrium; None if
    that happens in no case within 60°.
    """

    name: str
    condition: str
    between: tuple[str, str]
    height: float
    required_height: float | None
    required_by: str | None
    passes: bool
    overtopping_heel: float | None
    overtopping_case: str | None


@dataclass(frozen=True)
class StockholmResult(Verdict):
    """The ship `complies` if it does so without water on deck and with it, in calmer seas too.

    `greatest_wave_height` is the limiting Hs, rounded down to a centimetre; 4.0 m means no restriction.
    `greatest_wave_height_reason` says what sets it, or why there is none. `lower_wave_heights` holds that of
    each other reading that lowers it.
    """

    ship: str
    standard: str
    significant_wave_height: float
    hw_reference: str
    complies: bool | None
    complies_without_deck_water: bool | None
    complies_with_deck_water: bool | None
    greatest_wave_height: float | None
    greatest_wave_height_reason: str
    greatest_wave_height_case: str | None
    greatest_wave_height_condition: str | None
    lower_wave_heights: tuple[OtherLimitingHs, ...]
    governing: Governing | None
    governing_without_deck_water: Governing | None
    extents_tried: int
    conditions: tuple[Condition, ...]
    cases: tuple[StockholmCase, ...]
    barriers: tuple[BarrierResult, ...]
    freeing_ports: tuple[FreeingPorts, ...]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]
    frames: Frames | None = None


@dataclass
class _Findings:
    """What the conditions have brought so far."""

    tried: list[StockholmCase] = field(default_factory=list)
    reported: list[StockholmCase] = field(default_factory=list)
    dry: list[DamageCase] = field(default_factory=list)
    ports: dict[str, tuple[FreeingPorts, ...]] = field(default_factory=dict)


def file_wave_height(ship: Ship) -> float:
    height = ship.data.stockholm.significant_wave_height
    if height is None:
        message = "water on deck depends on it; add it under [stockholm], or give --hs (4.0 is unrestricted)"
        raise ship.source.error(("stockholm", "significant_wave_height"), message)
    return height


def assess_stockholm(
    ship: Ship,
    conditions: Sequence[Condition],
    names: Sequence[str] | None,
    wave_height: float,
    workers: Workers,
) -> StockholmResult:
    standard = standard_of(ship)
    damages, found = chosen_damages(standard, names), _Findings()
    barriers(ship)
    for condition in in_turn(conditions, share=0.7):
        _assess_condition(standard, condition, in_condition(damages, condition), wave_height, workers, found)

    generated = any(damage.origin == "generated" for damage in damages)
    judged = judge_stockholm(
        ship,
        conditions,
        None if names is None else damages,
        found.dry,
        found.tried,
        wave_height,
        (*milder_settings(ship, generated=generated), *no_roro_deck(ship, wave_height)),
        workers,
    )
    sea = judged.sea
    scope = [*narrowing_notes(standard, conditions, names), *sea_notes(standard, wave_height)]
    scope += [*judged.notes, *standard_notes(standard)]
    notes = list(notes_on(ship, found.reported))
    if not any(space.holds_deck_water for space in ship.compartments.values()):
        notes.append(
            'No compartment of kind "roro" stands on the bulkhead deck, so no case carries water on deck.'
        )
    if others := [other.name for other in ship.conditions if other not in conditions]:
        notes.append(f"Not assessed, though the certificate depends on them: {', '.join(map(repr, others))}.")
    return StockholmResult(
        **vars(verdict_of([judged.whole], scope)),
        ship=ship.name,
        standard=standard.name,
        significant_wave_height=wave_height,
        hw_reference=ship.data.method.hw_reference,
        complies=judged.whole.complies,
        complies_without_deck_water=judged.dry.complies,
        complies_with_deck_water=judged.wet.complies,
        greatest_wave_height=sea.height,
        greatest_wave_height_reason=sea.reason,
        greatest_wave_height_case=sea.case,
        greatest_wave_height_condition=sea.condition,
        lower_wave_heights=judged.lower,
        governing=governing_case(found.reported),
        governing_without_deck_water=governing_case(found.dry),
        extents_tried=len(list(every_extent(damages))),
        conditions=tuple(conditions),
        cases=tuple(found.reported),
        barriers=tuple(result for c in conditions for result in _barrier_results(ship, c, found)),
        freeing_ports=tuple(ports for condition in conditions for ports in found.ports[condition.name]),
        unchecked=standard.unchecked,
        notes=tuple(notes),
        frames=ship.frames,
    )


def _assess_condition(
    standard: Standard,
    condition: Condition,
    damages: Sequence[Damage],
    wave_height: float,
    workers: Workers,
    found: _Findings,
) -> None:
    ship = standard.ship
    everything = distinct_floodings(standard.damages()) if ship.data.freeing_ports else []
    ports = found.ports[condition.name] = freeing_ports(ship, condition, everything)
    solved = survive_all(standard, condition, damages, workers, "final")
    found.dry += damage_cases(standard, condition, damages, solved)

    def flood(damage: Damage) -> StockholmCase:
        return stockholm_case(standard, condition, damage, solved(damage), wave_height, ports)

    extents = list(every_extent(damages))
    first: dict[object, Damage] = {}
    for extent in extents:
        first.setdefault(_wet_key(extent), extent)
    label, mirror = f"Water on deck, {condition.name}", mirror_of(ship, condition)
    flooded = solve_pairs(label, ship, mirror, flood, list(first.values()), _place, workers)
    by_key = dict(zip(first, flooded, strict=True))
    tried = [changed(by_key[_wet_key(extent)], **vars(extent)) for extent in extents]
    by_name = {case.name: case for case in tried}
    reported = []
    for damage in damages:
        lesser = [by_name[extent.name] for extent in damage.lesser]
        kept = with_worse_extent(by_name[damage.name], lesser)
        if all(case.complies for case in kept):  # a lesser extent may fail only without water on deck
            kept += [case for case in lesser if case.complies is False][:1]
        reported += kept
    found.tried += tried
    label = f"Curves, {condition.name}"
    found.reported += workers.map(label, lambda case: with_curve(ship, condition, case), reported)


def _place(damage: Damage) -> tuple[float, float]:
    return round(damage.x[0], 6), round(damage.x[1], 6)


def _wet_key(damage: Damage) -> object:
    """Extents with the same key give the same figures. The side decides between two equal directions."""
    return flooding_key(damage), damage.x, damage.side


def _barrier_results(ship: Ship, condition: Condition, found: _Findings) -> list[BarrierResult]:
    results = []
    for barrier in barriers(ship):
        loads = [
            (case, load)
            for case in found.tried
            for load in case.barriers
            if case.condition == condition.name and load.name == barrier.name
        ]
        highest = max(loads, key=lambda pair: pair[1].required_height - pair[1].height, default=None)
        soonest = min(
            (pair for pair in loads if pair[1].overtopping_heel is not None),
            key=lambda pair: round(abs((pair[1].overtopping_heel or 0.0) - (pair[0].heel or 0.0)), 6),
            default=None,
        )
        results.append(
            BarrierResult(
                barrier.name,
                condition.name,
                barrier.between,
                highest[1].height if highest else barrier.height,
                highest[1].required_height if highest else None,
                highest[0].name if highest else None,
                all(load.passes for _, load in loads),
                soonest[1].overtopping_heel if soonest else None,
                soonest[0].name if soonest else None,
            )
        )
    return results
