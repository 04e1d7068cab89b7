"""Which damages give the same result, and so need be solved only once."""

from collections.abc import Callable

from wetdeck.cases.damages.damage import Damage
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.symmetry import mirror_of

__all__ = ["flooding_key", "verdict_keys"]


def flooding_key(damage: Damage) -> tuple[object, ...]:
    """Damages with the same key have the same result without water on deck, from whichever side they come."""
    return damage.compartments, damage.cross_flooded, damage.full_tanks, min(damage.zone_count, 2)


def verdict_keys(ship: Ship, condition: Condition) -> Callable[[Damage], object]:
    """As `flooding_key`, where only the verdict is wanted.

    A damage and its mirror image have the same key on a symmetric ship. A full tank matters only by its openings.
    """
    mirror, with_openings = mirror_of(ship, condition), _with_openings(ship)

    def key(damage: Damage) -> object:
        tanks = tuple(filter(with_openings.__contains__, damage.full_tanks))
        parts = damage.compartments, damage.cross_flooded, tanks
        return mirror.either(parts) if mirror else parts, min(damage.zone_count, 2)

    return key


@derived
def _with_openings(ship: Ship) -> frozenset[str | None]:
    return frozenset(
        name for opening in ship.data.openings for name in (opening.leads_from, opening.leads_to)
    )
