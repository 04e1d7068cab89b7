"""The lesser extents of a case, and their numbers.

Names are promised across releases, so the order is fixed. The plain extents come first: those that end at a
longitudinal bulkhead or a deck, with their holed tanks full or empty. All others follow.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from wetdeck.cases.damages.damage import TOUCH, Damage, flooded_zones, make_damage
from wetdeck.cases.damages.tanks import (
    every_filling,
    filling_key,
    first_fillings,
    through_full_tanks,
    with_tanks_full,
)
from wetdeck.geometry.arrays import Span
from wetdeck.ship.model.ship import Ship

__all__ = ["Numbering", "plain_extents"]

_DECKS_APART = 0.05


class Numbering:
    """Collects the lesser extents of some cases, and lists no flooding again that is already covered."""

    def __init__(self, ship: Ship, cases: Iterable[Damage]) -> None:
        self._ship, self._cases = ship, {case.name: case for case in cases}
        self._numbered: dict[tuple[str, bool], list[Damage]] = defaultdict(list)  # by case, and if possible
        self._spans: dict[object, list[Span]] = defaultdict(list)
        for case in self._cases.values():
            self._cover(case)

    def add_plain(
        self,
        parent: str,
        extents: Iterable[tuple[frozenset[str], Damage | None]],
        known: Iterable[frozenset[str]],
    ) -> None:
        """Each is a set of spaces, with its `Damage` if some damage can open just those."""
        seen = {(names, frozenset[str]()) for names in known}
        for names, extent in extents:
            for full in first_fillings(self._ship, names):
                key = filling_key(self._ship, names, full)
                if key[0] and key not in seen:
                    seen.add(key)
                    filled = with_tanks_full(self._ship, extent or self._nominal(parent, names), full)
                    self._number(parent, filled, possible=extent is not None)

    def add(self, parent: str, extent: Damage) -> None:
        """With every filling of its tanks."""
        fillings = [with_tanks_full(self._ship, extent, full) for full in every_filling(self._ship, extent)]
        onwards = [
            further for filled in fillings for further in through_full_tanks(self._ship, extent, filled)
        ]
        for filled in (*fillings, *onwards):
            aft, forward = filled.x
            spans = self._spans[self._key(filled), bool(filled.full_tanks)]
            if filled.compartments and not any(a < aft + TOUCH and f > forward - TOUCH for a, f in spans):
                self._number(parent, filled)

    def cases(self) -> list[Damage]:
        return [
            replace(
                case, lesser=tuple(self._numbered[name, True]), nominal=tuple(self._numbered[name, False])
            )
            for name, case in self._cases.items()
        ]

    def _number(self, parent: str, extent: Damage, possible: bool = True) -> None:
        number = len(self._numbered[parent, True]) + len(self._numbered[parent, False]) + 1
        self._numbered[parent, possible].append(replace(extent, name=f"{parent}.{number}", parent=parent))
        if possible:
            self._cover(extent)

    def _nominal(self, parent: str, names: frozenset[str]) -> Damage:
        case, words = self._cases[parent], "no damage of the statutory size opens just these"
        reasons = {name: case.reasons[name] for name in names}
        zones = flooded_zones(self._ship, names, case.x) or case.zones
        return make_damage(self._ship, parent, case.origin, case.side, case.x, zones, words, reasons)

    def _cover(self, extent: Damage) -> None:
        """An extent with full tanks stands for no other, since a condition that knows its tanks leaves it out."""
        for trial in {True, bool(extent.full_tanks)}:
            self._spans[self._key(extent), trial].append(extent.x)

    def _key(self, damage: Damage) -> object:
        flooded = filling_key(self._ship, damage.compartments, damage.full_tanks)
        return flooded, damage.cross_flooded, damage.zones, damage.zone_count


def plain_extents(ship: Ship, penetrations: Mapping[str, float]) -> Iterator[frozenset[str]]:
    """Given the penetration that meets each space of a case: the whole, then each bulkhead from the shell in."""
    stops = [0.0]
    for penetration in sorted(penetrations.values()):
        stops += [penetration] * (penetration > stops[-1] + TOUCH)
    for stop in (float("inf"), *stops[1:]):
        names = frozenset(name for name, penetration in penetrations.items() if penetration < stop)
        yield names
        yield from _between_decks(ship, names)


def _between_decks(ship: Ship, names: frozenset[str]) -> Iterator[frozenset[str]]:
    spans = {name: ship.compartments[name].span(2) for name in names}
    above = {name for name in names if not ship.compartments[name].below_deck}
    tops, decks = sorted(spans[name][1] for name in names - above), [-float("inf")]
    for top in tops:
        decks += [top] * (decks[-1] + _DECKS_APART < top < tops[-1] - _DECKS_APART)
    roofs = [float("inf"), *decks[1:]]
    if tops and any(
        opening.leads_to in above and opening.kind != "watertight" for opening in ship.data.openings
    ):
        roofs.append(min(spans[name][0] for name in above))
    for floor in decks:
        for roof in (roof for roof in roofs if roof > floor):
            low, high = floor + _DECKS_APART, roof - _DECKS_APART
            yield frozenset(name for name, span in spans.items() if span[1] > low and span[0] < high)
