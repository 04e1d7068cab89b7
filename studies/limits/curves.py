"""Limiting curves: Max KG and Min GM, by draught and trim."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Literal

from wetdeck.cases.assessments.intact.assessment import assess_condition
from wetdeck.cases.assessments.intact.scope import scope_notes, wind_doubts
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.search import greatest_kg, passing_kgs
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.failures import Failure, first_failure
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.cases.solving.trials import Trial, extents_under
from wetdeck.cases.verdicts.milder import milder_settings
from wetdeck.cases.verdicts.misstated import no_roro_deck
from wetdeck.cases.verdicts.readings import Reading, other_readings
from wetdeck.cases.verdicts.scope import sea_notes, standard_notes
from wetdeck.cases.verdicts.verdict import Verdict, verdict_of
from wetdeck.geometry.errors import SolverError
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.limits.conditions import ConditionCheck, check_condition

__all__ = ["ConditionCheck", "Limit", "LimitPoint", "LimitsResult", "assess_limits"]


Family = Literal["damage", "deck_water", "intact"]
Test = Callable[[float], Failure | None]  # of a KG

_SAME_KG = 5e-4


@dataclass(frozen=True)
class LowerFailure:
    """A KG under the Max KG at which a case fails. No KG further down was seen to pass."""

    kg: float
    case: str
    criterion: str


@dataclass(frozen=True)
class OtherLimit:
    """The lower Max KG under another `reading`, which `keys` choose; None if that reading has none."""

    reading: str
    keys: tuple[str, ...]
    kg: float | None
    gm: float | None


@dataclass(frozen=True)
class Limit:
    """`kg` includes the correction for free surfaces. `case` and `criterion` are what fails just above it.

    With no limit, `reason` says why. `passes_again_up_to` is the top of a range of higher KGs that pass.
    """

    kg: float | None
    gm: float | None
    case: str | None = None
    criterion: str | None = None
    reason: str | None = None
    passes_again_up_to: float | None = None
    fails_lower: LowerFailure | None = None
    lower_limits: tuple[OtherLimit, ...] = ()


@dataclass(frozen=True)
class LimitPoint:
    """`damage` is without water on deck. A high-speed craft has no `intact` limit."""

    draught: float
    trim: float
    displacement: float
    km: float
    intact: Limit | None
    damage: Limit
    deck_water: Limit
    envelope: Limit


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


class _Waterline:
    """The tests that a KG must pass at one waterline. fr, and hw with it, are found anew at each KG."""

    def __init__(
        self,
        ship: Ship,
        condition: Condition,
        extents: Sequence[Damage],
        wave_height: float,
        workers: Workers,
    ) -> None:
        self.ship, self.condition = ship, condition
        self._extents, self._wave_height = extents, wave_height
        self._at = cache(lambda kg: Trial(ship, condition.with_kg(kg, ship.perpendiculars), workers))
        standard_of(ship).moments(condition)

    def limit(self, families: Sequence[Family], top: float) -> Limit:
        try:
            found = passing_kgs(self._tests(families), _run, top, self.ship.keel)
        except SolverError as error:
            return Limit(None, None, reason=str(error))
        case, criterion = (found.failure.case, found.failure.criterion) if found.failure else (None, None)
        if found.value is None:
            return Limit(None, None, case, criterion, "the ship fails even with G at the keel")
        reason = None if found.failure else "nothing fails while GM is positive"
        lower = found.lower and LowerFailure(found.lower[0], found.lower[1].case, found.lower[1].criterion)
        gm = self.condition.km - found.value
        return Limit(found.value, gm, case, criterion, reason, found.passes_again, lower)

    def max_kg(self, families: Sequence[Family], top: float) -> float | None:
        """The first KG from `top` down that passes."""
        try:
            return greatest_kg(self._tests(families), _run, top, self.ship.keel).value
        except SolverError:
            return None

    def _tests(self, families: Sequence[Family]) -> list[Test]:
        tests: dict[Family, list[Test]] = {
            "damage": [partial(self._dry, damage) for damage in self._extents],
            "deck_water": [partial(self._wet, damage) for damage in self._extents],
            "intact": [
                lambda kg: first_failure("intact", [assess_condition(self.ship, self._at(kg).condition)])
            ],
        }
        return [test for family in families for test in tests[family]]

    def _dry(self, damage: Damage, kg: float) -> Failure | None:
        return self._at(kg).dry(damage)

    def _wet(self, damage: Damage, kg: float) -> Failure | None:
        return self._at(kg).wet(damage, self._wave_height)


def assess_limits(
    ship: Ship, waterlines: Sequence[Condition], wave_height: float, workers: Workers
) -> LimitsResult:
    """`waterlines` are conditions without free surfaces; their KG is not used."""
    standard, extents = standard_of(ship), {ship: extents_under(ship, ship, None)}
    readings = other_readings(ship, water_on_deck=True)
    extents |= {reading.ship: extents_under(reading.ship, ship, None) for reading in readings}
    families: list[Family] = ["damage", "deck_water"]
    if ship.data.high_speed_craft is None:
        families.append("intact")
    lines = [
        {each: _Waterline(each, condition, extents[each], wave_height, workers) for each in extents}
        for condition in waterlines
    ]

    def limit(task: tuple[int, Family]) -> Limit:
        line, family = lines[task[0]], task[1]
        found = line[ship].limit([family], line[ship].condition.km)
        return replace(found, lower_limits=_lower_limits(ship, line, readings, family, found.kg))

    tasks = [(number, family) for family in families for number in range(len(lines))]
    limits = dict(zip(tasks, workers.map("Limits", limit, tasks), strict=True))

    def point(number: int) -> LimitPoint:
        line, parts = lines[number][ship], {family: limits[number, family] for family in families}
        condition = line.condition
        place = (condition.draught, condition.trim, condition.displacement, condition.km)
        return LimitPoint(
            *place, parts.get("intact"), parts["damage"], parts["deck_water"], _envelope(line, parts)
        )

    points, milder = (
        workers.map("Envelope", point, range(len(lines))),
        (*milder_settings(ship), *no_roro_deck(ship, wave_height), *wind_doubts(ship)),
    )
    checks = [
        check_condition(ship, condition, extents, readings, milder, wave_height, workers)
        for condition in ship.conditions
    ]
    scope = (*sea_notes(standard, wave_height), *standard_notes(standard), *scope_notes(ship))
    verdict = verdict_of((judgement for _, judgement in checks), scope)
    # The curves depend on a milder setting even where a condition fails.
    reasons = tuple(dict.fromkeys((*verdict.verdict_reasons, *milder)))
    return LimitsResult(
        ship.name,
        standard.name,
        wave_height,
        tuple(points),
        tuple(check for check, _ in checks),
        standard.unchecked,
        sound_notes(ship),
        **vars(replace(verdict, verdict_reasons=reasons)),
    )


def _run(test: Test, kg: float) -> Failure | None:
    return test(kg)


def _lower_limits(
    ship: Ship, line: dict[Ship, _Waterline], readings: Sequence[Reading], family: Family, top: float | None
) -> tuple[OtherLimit, ...]:
    if top is None or family == "intact":
        return ()
    lower = []
    for reading in readings:
        if family == "deck_water" or reading.ship is reading.dry_ship:
            kg = line[reading.ship].max_kg([family], top)
            if kg is None or kg < top - _SAME_KG:
                gm = None if kg is None else line[ship].condition.km - kg
                lower.append(OtherLimit(reading.words, reading.keys, kg, gm))
    return tuple(lower)


def _envelope(line: _Waterline, parts: dict[Family, Limit]) -> Limit:
    """The lowest limit, once the other families are seen to pass there too: a lower KG need not be better."""
    lowest = min(parts, key=lambda family: (parts[family].kg is not None, parts[family].kg or 0.0))
    envelope, top = parts[lowest], parts[lowest].kg
    if top is not None and line.max_kg([family for family in parts if family != lowest], top) != top:
        envelope = line.limit(list(parts), top)
    if (top := envelope.kg) is None:
        return envelope
    failing = [p.fails_lower for p in (envelope, *parts.values()) if p.fails_lower and p.fails_lower.kg < top]
    others = [other for part in parts.values() for other in part.lower_limits]
    by_reading: dict[tuple[str, ...], OtherLimit] = {}
    for other in sorted(others, key=lambda other: (other.kg is not None, other.kg or 0.0)):
        if other.kg is None or other.kg < top - _SAME_KG:
            by_reading.setdefault(other.keys, other)
    return replace(
        envelope,
        passes_again_up_to=None,
        fails_lower=max(failing, key=lambda failure: failure.kg, default=None),
        lower_limits=tuple(by_reading.values()),
    )
