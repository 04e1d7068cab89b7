"""Limiting curves: the greatest KG and the least GM, by draught and trim."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, partial
from typing import Literal

from wetdeck.cases.assessments.common import chosen_damages, distinct_floodings, every_extent, sound_notes
from wetdeck.cases.assessments.deck_cases import deck_water_failure
from wetdeck.cases.assessments.failures import Failure, dry_failure, first_failure
from wetdeck.cases.assessments.intact import assess_intact
from wetdeck.cases.barriers import barriers
from wetdeck.cases.conditions import Condition
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.deck_water import FreeingPorts, final_attitudes, freeing_ports, residual_freeboard
from wetdeck.cases.rules.unchecked import Unchecked
from wetdeck.cases.search import greatest_kg
from wetdeck.cases.ship import Ship
from wetdeck.cases.standard import Standard, standard_of
from wetdeck.cases.survival import flooding_key
from wetdeck.cases.workers import Workers
from wetdeck.geometry.errors import SolverError

__all__ = ["ConditionStanding", "Limit", "LimitPoint", "LimitsResult", "assess_limits"]


Family = Literal["damage", "deck_water", "intact"]
Test = Callable[[float], Failure | None]  # of a KG


@dataclass(frozen=True)
class Limit:
    """`kg` includes the correction for free surfaces. `case` and `criterion` are what fails just above it.

    With no limit, `reason` says why.
    """

    kg: float | None
    gm: float | None
    case: str | None = None
    criterion: str | None = None
    reason: str | None = None


@dataclass(frozen=True)
class LimitPoint:
    """`damage` is without deck water. A high-speed craft has no `intact` limit."""

    draught: float
    trim: float
    displacement: float
    km: float
    intact: Limit | None
    damage: Limit
    deck_water: Limit
    envelope: Limit


@dataclass(frozen=True)
class ConditionStanding:
    """A condition of the file, judged at its own waterline. `kg` includes the correction for free surfaces."""

    name: str
    draught: float
    trim: float
    kg: float
    gm: float
    passes: bool | None
    reason: str | None


@dataclass(frozen=True)
class LimitsResult:
    ship: str
    standard: str
    significant_wave_height: float
    points: tuple[LimitPoint, ...]
    conditions: tuple[ConditionStanding, ...]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]


class _Waterline:
    """The tests that a KG must pass at one waterline."""

    def __init__(
        self,
        standard: Standard,
        condition: Condition,
        damages: Sequence[Damage],
        wave_height: float,
        workers: Workers,
    ) -> None:
        self.standard, self.condition = standard, condition
        self._wave_height, self._workers = wave_height, workers
        self._floodings = distinct_floodings(damages)
        self._with_length = list({(flooding_key(d), d.x): d for d in every_extent(damages)}.values())
        self._at, self._ports = cache(self._condition_at), cache(self._ports_at)
        standard.moments(condition)

    def tests(self, family: Family) -> list[Test]:
        if family == "intact":
            return [lambda kg: first_failure("intact", [assess_intact(self.standard.ship, self._at(kg))])]
        test, damages = (self._dry, self._floodings) if family == "damage" else (self._wet, self._with_length)
        return [partial(test, damage) for damage in damages]

    def limit(self, families: Sequence[Family], top: float) -> Limit:
        tests = [test for family in families for test in self.tests(family)]
        try:
            bound = greatest_kg(tests, self._run, top, self.standard.ship.keel)
        except SolverError as error:
            return Limit(None, None, reason=str(error))
        case, criterion = (bound.failure.case, bound.failure.criterion) if bound.failure else (None, None)
        if bound.value is None:
            return Limit(None, None, case, criterion, "she fails even with G at the keel")
        reason = None if bound.failure else "nothing fails while GM is positive"
        return Limit(bound.value, self.condition.km - bound.value, case, criterion, reason)

    def standing(self, families: Sequence[Family]) -> ConditionStanding:
        condition, tests = self.condition, [test for family in families for test in self.tests(family)]
        place = (condition.name, condition.draught, condition.trim, condition.corrected_kg, condition.gm)
        try:
            failure = next(filter(None, (self._run(test, condition.kg) for test in tests)), None)
        except SolverError as error:
            return ConditionStanding(*place, None, str(error))
        return ConditionStanding(
            *place, failure is None, f"{failure.case}: {failure.criterion}" if failure else None
        )

    def _run(self, test: Test, kg: float) -> Failure | None:
        self._workers.heed_stop()
        return test(kg)

    def _condition_at(self, kg: float) -> Condition:
        return self.condition.with_kg(kg, self.standard.ship.perpendiculars)

    def _ports_at(self, kg: float) -> tuple[FreeingPorts, ...]:
        return freeing_ports(self.standard.ship, self._at(kg), self._floodings)

    def _dry(self, damage: Damage, kg: float) -> Failure | None:
        return dry_failure(self.standard, self._at(kg), damage)

    def _wet(self, damage: Damage, kg: float) -> Failure | None:
        """fr, and hw with it, are found anew at each KG."""
        ship, condition = self.standard.ship, self._at(kg)
        attitudes = final_attitudes(ship, condition, damage)
        freeboard = residual_freeboard(ship, damage, attitudes)[0] if attitudes else None
        return deck_water_failure(
            self.standard, condition, damage, freeboard, self._wave_height, self._ports(kg)
        )


def assess_limits(
    ship: Ship, waterlines: Sequence[Condition], wave_height: float, workers: Workers
) -> LimitsResult:
    """`waterlines` are conditions without free surfaces; their KG is of no account."""
    standard = standard_of(ship)
    damages = chosen_damages(standard, None)
    barriers(ship)
    families: list[Family] = ["damage", "deck_water"]
    if ship.data.high_speed_craft is None:
        families.append("intact")
    lines, own = (
        [_Waterline(standard, condition, damages, wave_height, workers) for condition in conditions]
        for conditions in (waterlines, ship.conditions)
    )
    tasks = [(line, family) for family in families for line in lines]
    limits = workers.map("Limits", lambda task: task[0].limit([task[1]], task[0].condition.km), tasks)
    found = dict(zip(tasks, limits, strict=True))

    def point(line: _Waterline) -> LimitPoint:
        parts, condition = {family: found[line, family] for family in families}, line.condition
        place = (condition.draught, condition.trim, condition.displacement, condition.km)
        return LimitPoint(
            *place, parts.get("intact"), parts["damage"], parts["deck_water"], _envelope(line, parts)
        )

    return LimitsResult(
        ship.name,
        standard.name,
        wave_height,
        tuple(workers.map("Envelope", point, lines)),
        tuple(workers.map("Conditions", lambda line: line.standing(families), own)),
        standard.unchecked,
        sound_notes(ship),
    )


def _envelope(line: _Waterline, parts: dict[Family, Limit]) -> Limit:
    """The lowest limit, once the other families are seen to pass there too: a lower KG need not be better."""
    lowest = min(parts, key=lambda family: (parts[family].kg is not None, parts[family].kg or 0.0))
    top = parts[lowest].kg
    if top is None or line.limit([family for family in parts if family != lowest], top).kg == top:
        return parts[lowest]
    return line.limit(list(parts), top)
