"""Max KG at one waterline, under the ship file's reading and under the others."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from typing import Literal

from wetdeck.cases.assessments.intact.assessment import assess_condition
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.search import Bound, greatest_kg, passing_kgs
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.failures import Failure, first_failure
from wetdeck.cases.solving.trials import Trial
from wetdeck.cases.verdicts.readings import Reading
from wetdeck.geometry.errors import SolverError
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["NO_KG", "Family", "Limit", "Waterline"]

Family = Literal["damage", "deck_water", "intact"]
Test = Callable[[float], Failure | None]  # of a KG

NO_KG = "No KG passes"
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


class Waterline:
    """The tests that a KG must pass at the waterline of a condition, with its TCG and its tanks.

    Every KG includes the correction for free surfaces. fr, and hw with it, are found anew at each.
    `extents` holds those of the ship, and of the ship of each reading.
    """

    def __init__(
        self,
        ship: Ship,
        condition: Condition,
        extents: Mapping[Ship, Sequence[Damage]],
        readings: Sequence[Reading],
        wave_height: float,
        workers: Workers,
    ) -> None:
        self.ship, self.condition = ship, condition
        self.families: list[Family] = ["damage", "deck_water"]
        if ship.data.high_speed_craft is None:
            self.families.append("intact")
        self._extents, self._readings, self._wave_height = extents, readings, wave_height
        self._keel = ship.keel + condition.free_surface_moment / condition.displacement
        # The names of the extents that failed, the latest last. Only the search of its family writes to each.
        self._failed: dict[Family, list[str]] = {family: [] for family in self.families}

        def trial(each: Ship, kg: float) -> Trial:
            solid = condition.kg + (kg - condition.corrected_kg)
            return Trial(each, condition.with_kg(solid, ship.perpendiculars), workers)

        self._at = cache(trial)
        for each in extents:
            standard_of(each).moments(condition)

    def follow(self, solved: Iterable["Waterline"]) -> None:
        """Try first what governed at the nearest of these: each later failure costs a pass over all cases."""
        own = self.condition
        nearest = min(
            solved,
            key=lambda line: abs(line.condition.draught - own.draught) + abs(line.condition.trim - own.trim),
            default=self,
        )
        self._failed = {family: list(names) for family, names in nearest._failed.items()}

    def limit(self, family: Family) -> Limit:
        return self._with_readings([family], self._search(self._tests([family]), self.condition.km))

    def case_limit(self, family: Family, extents: Sequence[Damage]) -> Limit:
        """Of one damage case, under the ship file's reading."""
        return self._search(
            [partial(self._failure, self.ship, family, e) for e in extents], self.condition.km
        )

    def envelope(self, parts: Mapping[Family, Limit]) -> Limit:
        """The lowest limit, once the other families are seen to pass there too: a lower KG need not be better."""
        lowest = min(parts, key=lambda family: (parts[family].kg is not None, parts[family].kg or 0.0))
        envelope, top = parts[lowest], parts[lowest].kg
        if top is not None and self._max_kg([f for f in parts if f != lowest], self.ship, top) != top:
            envelope = self._search(self._tests(list(parts)), top)
        if (top := envelope.kg) is None:
            return envelope
        failing = [
            p.fails_lower for p in (envelope, *parts.values()) if p.fails_lower and p.fails_lower.kg < top
        ]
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

    def own_limit(self, passes: bool) -> Limit:
        """By all the criteria: upwards of the condition's KG if it `passes`, and else downwards.

        The check of the condition has solved the cases at its own KG, so that end costs nothing.
        """
        own, km, tests = self.condition.corrected_kg, self.condition.km, self._tests(self.families)
        if passes:
            return self._with_readings(self.families, self._search(tests, max(km, own), own))
        try:
            under = greatest_kg(tests, _run, own, self._keel)
            if under.failure is None:
                return Limit(
                    None, None, reason="no Max KG is given, since no case fails in the sea of this Hs"
                )
            if under.value is None and (above := greatest_kg(tests, _run, max(km, own), own).value):
                return replace(self._limit(under), reason="no lower KG passes", passes_again_up_to=above)
        except SolverError as error:
            return Limit(None, None, reason=str(error))
        return self._with_readings(self.families, self._limit(under))

    def _search(self, tests: Sequence[Test], top: float, bottom: float | None = None) -> Limit:
        try:
            found = passing_kgs(tests, _run, top, self._keel if bottom is None else bottom)
        except SolverError as error:
            return Limit(None, None, reason=str(error))
        if found.value is None:
            return self._limit(found)
        lower = found.lower and LowerFailure(found.lower[0], found.lower[1].case, found.lower[1].criterion)
        return replace(self._limit(found), passes_again_up_to=found.passes_again, fails_lower=lower)

    def _limit(self, found: Bound[Failure]) -> Limit:
        case, criterion = (found.failure.case, found.failure.criterion) if found.failure else (None, None)
        if found.value is None:
            return Limit(None, None, case, criterion, f"{NO_KG}: the ship fails even with G at the keel")
        reason = None if found.failure else "nothing fails while GM is positive"
        return Limit(found.value, self.condition.km - found.value, case, criterion, reason)

    def _with_readings(self, families: Sequence[Family], limit: Limit) -> Limit:
        if limit.kg is None:
            return limit
        lower = []
        for reading in self._readings:
            changed = ("damage", "deck_water") if reading.ship is reading.dry_ship else ("deck_water",)
            kg = self._max_kg([family for family in families if family in changed], reading.ship, limit.kg)
            if kg is None or kg < limit.kg - _SAME_KG:
                gm = None if kg is None else self.condition.km - kg
                lower.append(OtherLimit(reading.words, reading.keys, kg, gm))
        return replace(limit, lower_limits=tuple(lower))

    def _max_kg(self, families: Sequence[Family], ship: Ship, top: float) -> float | None:
        """The first KG from `top` down that passes."""
        try:
            return greatest_kg(self._tests(families, ship), _run, top, self._keel).value
        except SolverError:
            return None

    def _tests(self, families: Sequence[Family], ship: Ship | None = None) -> list[Test]:
        """Those that failed lately come first."""
        ship, ranked = ship or self.ship, list[tuple[int, Test]]()
        for family in families:
            if family == "intact":
                ranked.append((1, self._intact))
                continue
            failed = self._failed[family]
            ranks = {name: len(failed) - place for place, name in enumerate(failed)}
            last = len(failed) + len(self._extents[ship])
            ranked += [
                (ranks.get(extent.name, last), partial(self._noted, ship, family, extent))
                for extent in self._extents[ship]
            ]
        return [test for _, test in sorted(ranked, key=lambda pair: pair[0])]

    def _noted(self, ship: Ship, family: Family, extent: Damage, kg: float) -> Failure | None:
        if failure := self._failure(ship, family, extent, kg):
            self._failed[family] = [*(n for n in self._failed[family] if n != extent.name), extent.name]
        return failure

    def _failure(self, ship: Ship, family: Family, extent: Damage, kg: float) -> Failure | None:
        trial = self._at(ship, kg)
        return trial.dry(extent) if family == "damage" else trial.wet(extent, self._wave_height)

    def _intact(self, kg: float) -> Failure | None:
        return first_failure("intact", [assess_condition(self.ship, self._at(self.ship, kg).condition)])


def _run(test: Test, kg: float) -> Failure | None:
    return test(kg)
