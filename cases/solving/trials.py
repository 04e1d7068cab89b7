"""Pass or fail, and no more: what searches and the other readings ask of a condition."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.criteria.survival import flooding_key, mirrored_key, survive, verdict
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.barriers import barriers
from wetdeck.cases.flooding.roro_deck import stands_on_deck
from wetdeck.cases.flooding.water_on_deck import (
    FreeingPorts,
    final_attitudes,
    freeing_ports,
    residual_freeboard,
    water_on_deck,
)
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.deck_cases import deck_water_failure
from wetdeck.cases.solving.failures import Failure, dry_failure
from wetdeck.cases.solving.floodings import distinct_floodings
from wetdeck.cases.solving.selection import applies, chosen_damages, every_extent
from wetdeck.cases.verdicts.readings import same_damages
from wetdeck.geometry.errors import SolverError
from wetdeck.rules.stockholm import water_height
from wetdeck.ship.model.conditions import Condition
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
        self._standard = standard_of(ship)

    def dry(self, damage: Damage) -> Failure | None:
        """What fails without water on deck."""
        if not applies(damage, self.condition):
            return None
        found = self._once(
            ("dry", self._key(damage)), lambda: dry_failure(self._standard, self.condition, damage)
        )
        return found and Failure(damage.name, found.criterion)

    def wet(self, damage: Damage, wave_height: float) -> Failure | None:
        """What fails with water on deck."""
        if not applies(damage, self.condition):
            return None
        freeboard = self._freeboard(damage)
        hw = 0.0 if freeboard is None else water_height(freeboard, wave_height)
        water = (damage.x, hw) if hw and self.takes_water(damage) else bool(hw)
        found = self._once(
            ("wet", self._key(damage), water),
            lambda: deck_water_failure(
                self._standard, self.condition, damage, freeboard, wave_height, self._ports()
            ),
        )
        return found and Failure(damage.name, found.criterion)

    def takes_water(self, damage: Damage) -> bool:
        return any(stands_on_deck(self.ship, name) for name in damage.compartments)

    def wet_reserve(self, damage: Damage, wave_height: float) -> float | None:
        """The reserve with water on deck is at least this. None if there is no such water in that sea."""
        freeboard = self._freeboard(damage)
        if freeboard is None or not self.takes_water(damage) or not water_height(freeboard, wave_height):
            return None
        water = water_on_deck(damage, freeboard, wave_height, self._ports())
        return self._once(
            ("reserve", self._key(damage), water),
            lambda: min(
                found.reserve for found in survive(self._standard, self.condition, damage, water, "verdict")
            ),
        )

    def _freeboard(self, damage: Damage) -> float | None:
        def measure() -> float | None:
            attitudes = self._once(
                ("attitudes", flooding_key(damage)),
                lambda: final_attitudes(self.ship, self.condition, damage),
            )
            return residual_freeboard(self.ship, damage, attitudes)[0] if attitudes else None

        return self._once(("freeboard", self._key(damage), damage.x), measure)

    def _key(self, damage: Damage) -> object:
        return mirrored_key(self.ship, self.condition, damage)

    def _ports(self) -> tuple[FreeingPorts, ...]:
        if not self.ship.data.freeing_ports:
            return ()
        return self._once(
            "ports",
            lambda: freeing_ports(self.ship, self.condition, distinct_floodings(self._standard.damages())),
        )

    def _once(self, question: object, answer: Callable[[], Value]) -> Value:
        self._workers.heed_stop()
        key, solved = (self.ship, self.condition, question), self._workers.solved
        if key not in solved:
            solved[key] = answer()
        return solved[key]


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
