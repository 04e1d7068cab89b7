"""The verdict under the Stockholm Agreement, and the limiting Hs, under every reading of the ship file."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from wetdeck.cases.assessments.damage import DamageCase
from wetdeck.cases.assessments.stockholm.limiting_hs import SeaTrials
from wetdeck.cases.criteria.survival import verdict
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.deck_cases import StockholmCase
from wetdeck.cases.solving.trials import Trial, extents_under, passes_dry
from wetdeck.cases.verdicts.readings import Reading, other_readings
from wetdeck.cases.verdicts.verdict import Judgement, Reason, judge
from wetdeck.geometry.errors import SolverError
from wetdeck.rules.rounding import rounded_down
from wetdeck.rules.stockholm import CALM_SEA, ROUGHEST_SEA
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["OtherLimitingHs", "StockholmJudgement", "judge_stockholm"]

_SAME_SEA = 1e-3


@dataclass(frozen=True)
class OtherLimitingHs:
    """The limiting Hs under another `reading`, which `keys` choose. `reason` says what sets it."""

    reading: str
    keys: tuple[str, ...]
    wave_height: float | None
    reason: str


@dataclass(frozen=True)
class _Sea:
    exact: float | None
    reason: str
    case: str | None = None
    condition: str | None = None

    @property
    def height(self) -> float | None:
        return None if self.exact is None else rounded_down(self.exact, 2)


@dataclass(frozen=True)
class StockholmJudgement:
    whole: Judgement
    dry: Judgement
    wet: Judgement
    sea: _Sea
    lower: tuple[OtherLimitingHs, ...]
    notes: tuple[str, ...]


def judge_stockholm(
    ship: Ship,
    conditions: Sequence[Condition],
    chosen: Sequence[Damage] | None,
    dry_cases: Sequence[DamageCase],
    wet_cases: Sequence[StockholmCase],
    wave_height: float,
    milder: Sequence[Reason],
    workers: Workers,
) -> StockholmJudgement:
    """The cases are those solved under the default reading; `chosen` is None if they are all of the ship's."""
    dry = verdict(case.passes for case in dry_cases)
    wet = verdict(case.complies_with_deck_water for case in wet_cases)

    trials = {condition.name: Trial(ship, condition, workers) for condition in conditions}
    for case in wet_cases:
        trials[case.condition].learn(case)

    @cache
    def seas(other: Ship) -> SeaTrials:
        extents = extents_under(other, ship, chosen, sorted(wet_cases, key=lambda case: case.reserve))
        return SeaTrials(other, conditions, extents, workers)

    @cache
    def dry_under(other: Ship) -> bool | None:
        if other is ship:
            return dry
        extents = extents_under(other, ship, chosen, sorted(dry_cases, key=lambda case: case.reserve))
        return passes_dry(other, conditions, extents, workers)

    def wet_under(reading: Reading) -> bool | None:
        return seas(reading.ship).passes(wave_height)

    def whole_under(reading: Reading) -> bool | None:
        without = dry_under(reading.dry_ship)
        return False if without is False else verdict([without, wet_under(reading)])

    asked = min(max(wave_height, CALM_SEA), ROUGHEST_SEA)
    sea, notes = _limit(seas(ship), dry, asked if wet is False else ROUGHEST_SEA), []
    if wet and (sea.exact is None or sea.exact < asked - _SAME_SEA):
        wet = seas(ship).passes(wave_height) if sea.exact is None else False
        if wet is False:
            notes.append(f"every case passes at Hs {wave_height:g} m itself, but one fails in a calmer sea")

    readings, lower = other_readings(ship, water_on_deck=True), []
    for reading in readings:
        if sea.exact is not None:
            other = _limit(seas(reading.ship), dry_under(reading.dry_ship), sea.exact)
            if other.height != sea.height:
                lower.append(OtherLimitingHs(reading.words, reading.keys, other.height, other.reason))
    return StockholmJudgement(
        judge(verdict([dry, wet]), readings, whole_under, milder),
        judge(dry, readings, lambda reading: dry_under(reading.dry_ship), milder),
        judge(wet, readings, wet_under, milder),
        sea,
        tuple(lower),
        tuple(notes),
    )


def _limit(seas: SeaTrials, dry: bool | None, top: float) -> _Sea:
    if not dry:
        return _Sea(
            None, f"the ship {'does not' if dry is False else 'may not'} comply even without water on deck"
        )
    try:
        bound = seas.limit(top)
    except SolverError as error:
        return _Sea(None, str(error))
    if (failed := bound.failure) is None:
        return _Sea(top, "no restriction: hw grows no further in rougher seas")
    when = "even in a calm sea" if bound.value is None else "in rougher seas"
    return _Sea(
        bound.value,
        f"{when} the ship fails case {failed.case}: {failed.criterion}",
        failed.case,
        failed.condition,
    )
