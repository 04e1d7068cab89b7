"""The doubts that a ship file leaves open, each as the ship under the other reading."""

from collections.abc import Sequence
from dataclasses import dataclass

from wetdeck.cases.damages.damage import Damage
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.variants import with_method, with_unassigned_flooded

__all__ = ["Reading", "other_readings", "same_damages"]


@dataclass(frozen=True)
class _Doubt:
    key: str
    default: str
    other: str
    choices: str


_HW = _Doubt(
    "hw_reference",
    "hw measured from the lowest point of the whole deck edge",
    "hw measured in way of the damage",
    '"deck" or "damage"',
)
_UNASSIGNED = _Doubt(
    "unassigned_volume",
    "the volume outside all compartments buoyant",
    "the volume outside all compartments flooded",
    '"buoyant" or "flooded"',
)


@dataclass(frozen=True)
class Reading:
    """`ship` takes the other side of each of the `doubts`. Without water on deck it floats as `dry_ship` does."""

    ship: Ship
    dry_ship: Ship
    doubts: tuple[_Doubt, ...]

    @property
    def keys(self) -> tuple[str, ...]:
        return tuple(f"method.{doubt.key}" for doubt in self.doubts)

    @property
    def default(self) -> str:
        return " and ".join(doubt.default for doubt in self.doubts)

    @property
    def words(self) -> str:
        return " and ".join(doubt.other for doubt in self.doubts)

    @property
    def remedy(self) -> str:
        return " and ".join(f"{doubt.key} = {doubt.choices}" for doubt in self.doubts)


def other_readings(ship: Ship, *, water_on_deck: bool) -> tuple[Reading, ...]:
    """Each doubt alone, and then the two together. hw is in doubt only where there is `water_on_deck`."""
    flooded = with_unassigned_flooded(ship)
    readings = [Reading(flooded, flooded, (_UNASSIGNED,))] if flooded else []
    has_deck = any(space.holds_deck_water for space in ship.compartments.values())
    if water_on_deck and has_deck and _HW.key not in ship.data.method.model_fields_set:
        readings.insert(0, Reading(with_method(ship, hw_reference="damage"), ship, (_HW,)))
        if flooded:
            readings.append(Reading(with_method(flooded, hw_reference="damage"), flooded, (_HW, _UNASSIGNED)))
    return tuple(readings)


def same_damages(ship: Ship, chosen: Sequence[Damage], others: Sequence[Damage]) -> list[Damage]:
    """The extents among `others`, which are of another reading, that stand for the `chosen` extents of `ship`.

    Generated cases are named anew under each reading, so they are known by the listed spaces that they flood.
    """

    def mark(damage: Damage) -> object:
        listed = frozenset(ship.compartments.keys() & damage.compartments)
        return damage.name if damage.origin == "declared" else (damage.side, listed)

    wanted = set(map(mark, chosen))
    return [damage for damage in others if mark(damage) in wanted]
