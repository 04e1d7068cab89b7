"""The figures by which variants are compared. Each is that of its own command, with nothing else solved."""

import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cache, partial

from wetdeck.cases.assessments.amax.assessment import assess_index
from wetdeck.cases.assessments.amax.condition import index_condition
from wetdeck.cases.assessments.intact.assessment import assess_condition
from wetdeck.cases.assessments.intact.scope import wind_doubts
from wetdeck.cases.assessments.probabilistic.assessment import judge_index
from wetdeck.cases.assessments.probabilistic.draughts import programme_of
from wetdeck.cases.assessments.probabilistic.index import attained_index
from wetdeck.cases.assessments.probabilistic.regime import regime_of
from wetdeck.cases.assessments.stockholm.limiting_hs import SeaTrials
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.criteria.survival import verdict
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.search import passing_kgs
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.failures import Failure, first_failure
from wetdeck.cases.solving.trials import Trial, extents_under, passes_dry
from wetdeck.cases.verdicts.milder import milder_settings
from wetdeck.cases.verdicts.misstated import no_roro_deck
from wetdeck.cases.verdicts.readings import other_readings
from wetdeck.cases.verdicts.verdict import MEANINGS, Judgement, Reason, judge
from wetdeck.geometry.errors import InputError
from wetdeck.rules.rounding import rounded_down
from wetdeck.ship.keys.schema import ConditionEntry
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["MEASURES", "Figure", "Measure", "measure_names"]


@dataclass(frozen=True)
class Figure:
    """`judgement` says whether the ship meets the limit that goes with the measure."""

    value: float | None
    judgement: Judgement
    remark: str | None = None


@dataclass(frozen=True)
class Measure:
    """Higher is better. `needs` raises InputError if the ship file lacks keys that every variant would need."""

    heading: str
    unit: str
    digits: int
    limit: str
    command: str
    takes_hs: bool
    needs: Callable[[Ship], object]
    take: Callable[[Ship, float, Workers], Figure]


def _attained(ship: Ship, _: float, workers: Workers) -> Figure:
    regime, programme = regime_of(ship), programme_of(ship)
    trims = [attained_index(ship, regime, draughts, workers) for draughts in programme.trims]
    least = min(trims, key=lambda index: round(index.margin(regime), 9))
    unsolved = any(case.outcome == "solver_failure" for index in trims for case in index.cases)
    remark = "The solver failed in some cases, which count as s = 0." if unsolved else None
    return Figure(least.attained, judge_index(ship, regime, programme, workers), remark)


def _ratio(ship: Ship, _: float, workers: Workers) -> Figure:
    result = assess_index(ship, index_condition(ship), workers)
    return Figure(result.ratio, Judgement(MEANINGS[result.verdict], result.verdict_reasons))


class _Seas:
    """Some conditions with water on deck and without, under every reading of the ship file."""

    def __init__(self, ship: Ship, conditions: list[Condition], workers: Workers) -> None:
        self._ship = ship
        self.extents = cache(lambda other: extents_under(other, ship, None))
        self.dry = cache(lambda other: passes_dry(other, conditions, self.extents(other), workers))
        self.wet = cache(lambda other: SeaTrials(other, conditions, self.extents(other), workers))

    def judged(self, hs: float, doubts: Iterable[Reason] = ()) -> Judgement:
        def passes(other: Ship, dry_ship: Ship) -> bool | None:
            dry = self.dry(dry_ship)
            return False if dry is False else verdict([dry, self.wet(other).passes(hs)])

        ship = self._ship
        return judge(
            passes(ship, ship),
            other_readings(ship, water_on_deck=True),
            lambda reading: passes(reading.ship, reading.dry_ship),
            (*milder_settings(ship), *no_roro_deck(ship, hs), *doubts),
        )


def _limiting_hs(ship: Ship, hs: float, workers: Workers) -> Figure:
    seas = _Seas(ship, list(ship.conditions), workers)
    if not (dry := seas.dry(ship)):
        remark = f"The ship {'does' if dry is False else 'may'} not comply even without water on deck."
        return Figure(None, seas.judged(hs), remark)
    bound = seas.wet(ship).limit()
    height = None if bound.value is None else rounded_down(bound.value, 2)
    remark = f"The ship fails even in a calm sea ({_named(bound.failure)})."
    return Figure(height, seas.judged(hs), remark if height is None else None)


def _max_kg(ship: Ship, hs: float, workers: Workers) -> Figure:
    loaded = index_condition(ship)
    seas = _Seas(ship, [loaded], workers)
    line = ship.resolve(ConditionEntry(name="upright", draught=loaded.draught, trim=loaded.trim, kg=0.0))
    at = cache(lambda kg: Trial(ship, line.with_kg(kg, ship.perpendiculars), workers))

    def dry(damage: Damage, kg: float) -> Failure | None:
        return at(kg).dry(damage)

    def wet(damage: Damage, kg: float) -> Failure | None:
        return at(kg).wet(damage, hs)

    def intact(kg: float) -> Failure | None:
        return first_failure("intact", [assess_condition(ship, at(kg).condition)])

    tests: list[Callable[[float], Failure | None]] = [
        partial(test, damage) for test in (dry, wet) for damage in seas.extents(ship)
    ]
    judgement = seas.judged(hs, wind_doubts(ship))
    if ship.data.high_speed_craft is None:
        tests.insert(0, intact)
        upright = assess_condition(ship, loaded).passes
        judgement = Judgement(verdict([judgement.complies, upright]), judgement.reasons)
    found = passing_kgs(tests, lambda test, kg: test(kg), line.km, ship.keel)
    if found.value is None:
        return Figure(None, judgement, f"No KG passes ({_named(found.failure)}).")
    lower = found.lower and f"A lower KG, {found.lower[0]:.3f} m, fails ({_named(found.lower[1])})."
    return Figure(found.value, judgement, lower)


def _named(failure: Failure | None) -> str:
    return f"{failure.case}: {failure.criterion}" if failure else "no case"


def _standard(ship: Ship) -> object:
    return ship.conditions, standard_of(ship)


MEASURES = {
    "attained": Measure(
        "A",
        "",
        4,
        "A and the partial indices reach what is required; regulations 8 and 9 are not assessed",
        "probabilistic",
        False,
        lambda ship: (regime_of(ship), programme_of(ship)),
        _attained,
    ),
    "max_kg": Measure(
        "Max KG",
        "m",
        3,
        "the deepest condition passes intact, damaged and with water on deck; Max KG is at its waterline",
        "limits",
        True,
        _standard,
        _max_kg,
    ),
    "limiting_hs": Measure(
        "Limiting Hs",
        "m",
        2,
        "every condition passes, with water on deck and without",
        "stockholm",
        True,
        _standard,
        _limiting_hs,
    ),
    "a_amax": Measure(
        "A/Amax", "", 4, "the ship is exempt from upgrading", "index", False, _standard, _ratio
    ),
}
_OTHER_NAMES = {"kg": "max_kg", "hs": "limiting_hs", "ratio": "a_amax", "amax": "a_amax"}


def measure_names(given: str | Iterable[str]) -> tuple[str, ...]:
    """
    >>> measure_names(["Max KG", "A/Amax,attained"])
    ('max_kg', 'a_amax', 'attained')
    """
    listed = given if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    names = []
    for text in ",".join(map(str, listed)).split(","):
        name = re.sub(r"[\s/-]+", "_", text.strip().lower())
        names.append(_OTHER_NAMES.get(name, name))
        if names[-1] not in MEASURES:
            raise InputError(f"measure: there is no {text!r}; choose from {', '.join(MEASURES)}")
    return tuple(dict.fromkeys(names))
