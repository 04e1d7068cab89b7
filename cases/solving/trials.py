"""Pass or fail, and no more: what searches and the other readings ask of a condition."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.criteria.survival import survive, verdict
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.barriers import barriers
from wetdeck.cases.flooding.body import WaterOnDeck
from wetdeck.cases.flooding.keeping import per_flooding
from wetdeck.cases.flooding.roro_deck import stands_on_deck
from wetdeck.cases.flooding.water_on_deck import (
    FreeingPorts,
    final_attitudes,
    freeing_ports,
    residual_freeboard,
    water_on_deck,
)
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.deck_cases import StockholmCase, deck_water_failure
from wetdeck.cases.solving.failures import Failure, dry_failure
from wetdeck.cases.solving.floodings import distinct_floodings
from wetdeck.cases.solving.keys import flooding_key, verdict_keys
from wetdeck.cases.solving.selection import applies, chosen_damages, every_extent
from wetdeck.cases.verdicts.readings import same_damages
from wetdeck.geometry.errors import SolverError
from wetdeck.rules.stockholm import water_height
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import family
from wetdeck.ship.model.ship import Ship

__all__ = ["Trial", "all_pass", "extents_under", "passes_dry"]

Item = TypeVar("Item")
Value = TypeVar("Value")


class Trial:
    """One ship in one condition. Curves end once they pass, and the workers keep each answer.

    A question raises SolverError if it has no answer.
    """

    def __init__(self, ship: Ship, condition: Condition, workers: Workers) -> None:
        self.ship, self.condition, self._workers = ship, condition, workers
        self._standard, self._key = standard_of(ship), verdict_keys(ship, condition)
        self._answers: dict[object, Any] = workers.solved.setdefault((family(ship), condition), {})

    def dry(self, damage: Damage) -> Failure | None:
        """What fails without water on deck."""
        if not applies(damage, self.condition):
            return None
        question = "dry", self._key(damage)
        found = self._once(question, lambda: dry_failure(self._standard, self.condition, damage))
        return found and Failure(damage.name, found.criterion)

    def wet(self, damage: Damage, wave_height: float) -> Failure | None:
        """What fails with water on deck."""
        if not applies(damage, self.condition):
            return None
        key, takes_water = self._key(damage), self.takes_water(damage)
        if not takes_water and self._has_dry_curve(damage, key):
            return None
        freeboard = self._freeboard(damage, key)
        hw = 0.0 if freeboard is None else water_height(freeboard, wave_height)
        if takes_water and not hw and self._has_dry_curve(damage, key):
            return None
        found = self._once(
            ("wet", key, self._water(damage, hw) if hw and takes_water else bool(hw)),
            lambda: deck_water_failure(
                self._standard, self.condition, damage, freeboard, wave_height, self._ports()
            ),
        )
        return found and Failure(damage.name, found.criterion)

    def takes_water(self, damage: Damage) -> bool:
        return _takes_water(self.ship, damage)

    def wet_reserve(self, damage: Damage, wave_height: float) -> float | None:
        """The reserve with water on deck is at least this. None if there is no such water in that sea."""
        if not self.takes_water(damage):
            return None
        freeboard = self._freeboard(damage, key := self._key(damage))
        if freeboard is None or not water_height(freeboard, wave_height):
            return None
        water = water_on_deck(damage, freeboard, wave_height, self._ports())
        return self._once(
            ("reserve", key, self._water(damage, water.hw)),
            lambda: min(
                found.reserve for found in survive(self._standard, self.condition, damage, water, "verdict")
            ),
        )

    def learn(self, case: StockholmCase) -> None:
        """Keep what a case of this ship and condition has shown, if it complies."""
        if case.complies and case.hw is not None:
            key = self._key(case)
            self._answers["dry", key] = None
            self._answers.setdefault(("freeboard", key, case.x), case.residual_freeboard)
            if case.hw and self.takes_water(case):
                water, reserve = self._water(case, case.hw), min(each.reserve for each in case.criteria)
                self._answers["wet", key, water], self._answers["reserve", key, water] = None, reserve

    def _has_dry_curve(self, damage: Damage, key: object) -> bool:
        """Whether the curve without water on deck meets the criteria for one with it, as it does if all passes."""
        if not self._standard.has_curve_criteria:
            return False
        return self._answers.get(("dry", key), True) is None or self._once(
            ("curve", key),
            lambda: all(
                found.passes
                for found in survive(
                    self._standard, self.condition, damage, WaterOnDeck(0.0, damage.x), "verdict"
                )
            ),
        )

    def _water(self, damage: Damage, hw: float) -> object:
        """All that sets the level of the water on deck."""
        return hw, damage.x if self.ship.data.method.hw_reference == "damage" else None

    def _freeboard(self, damage: Damage, key: object) -> float | None:
        def measure() -> float | None:
            attitudes = self._once(
                ("attitudes", flooding_key(damage)),
                lambda: final_attitudes(self.ship, self.condition, damage),
            )
            return residual_freeboard(self.ship, damage, attitudes) if attitudes else None

        return self._once(("freeboard", key, damage.x), measure)

    def _ports(self) -> tuple[FreeingPorts, ...]:
        if not self.ship.data.freeing_ports:
            return ()
        return self._once(
            "ports",
            lambda: freeing_ports(self.ship, self.condition, distinct_floodings(self._standard.damages())),
        )

    def _once(self, question: object, answer: Callable[[], Value]) -> Value:
        self._workers.heed_stop()
        if question not in self._answers:
            self._answers[question] = answer()
        return self._answers[question]


@per_flooding
def _takes_water(ship: Ship, damage: Damage) -> bool:
    return any(stands_on_deck(ship, name) for name in damage.compartments)


def extents_under(
    other: Ship, ship: Ship, damages: Sequence[Damage] | None, first: Iterable[Any] = ()
) -> list[Damage]:
    """The extents of `damages`, or all, under another reading of `ship`; one for each distinct flooding.

    Those like the cases in `first` lead, in their order, so that a failure is met early.
    """
    declared_only = damages is not None and all(damage.origin == "declared" for damage in damages)
    names = [damage.name for damage in damages] if damages and declared_only else None
    extents = list(every_extent(chosen_damages(standard_of(other), names)))
    barriers(other)
    if damages is not None:
        extents = same_damages(ship, list(every_extent(damages)), extents)
    ranks: dict[frozenset[str], int] = {}
    for case in first:
        ranks.setdefault(frozenset(case.compartments), len(ranks))
    distinct: dict[object, Damage] = {}
    for extent in extents:
        distinct.setdefault((flooding_key(extent), extent.x), extent)
    return sorted(
        distinct.values(),
        key=lambda extent: ranks.get(frozenset(ship.compartments.keys() & extent.compartments), len(ranks)),
    )


def all_pass(
    label: str, failure: Callable[[Item], object], items: Sequence[Item], workers: Workers
) -> bool | None:
    """False at the first failure. Otherwise None if the solver failed anywhere."""

    def passes(item: Item) -> bool | None:
        try:
            return failure(item) is None
        except SolverError:
            return None

    return verdict(workers.map(label, passes, items, until=lambda passed: passed is False))


def passes_dry(
    ship: Ship, conditions: Sequence[Condition], extents: Sequence[Damage], workers: Workers
) -> bool | None:
    trials = [Trial(ship, condition, workers) for condition in conditions]
    items = [(trial, extent) for extent in extents for trial in trials]
    return all_pass("Flooding", lambda item: item[0].dry(item[1]), items, workers)
