"""The damage cases that the ship file lists."""

from wetdeck.cases.damages.damage import Damage, make_damage, zones_opened
from wetdeck.cases.damages.numbering import Numbering
from wetdeck.ship.keys.schema import DamageEntry
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["declared_damages"]


@derived
def declared_damages(ship: Ship) -> tuple[Damage, ...]:
    """Each opens what it lists. Its only lesser extents are those with tanks full."""
    return tuple(_declared(ship, entry) for entry in ship.data.damages)


def _declared(ship: Ship, entry: DamageEntry) -> Damage:
    compartments = [ship.compartments[name] for name in entry.compartments]
    spans = [space.span(0) for space in compartments if space.below_deck] or [compartments[0].span(0)]
    x = entry.x or (min(aft for aft, _ in spans), max(forward for _, forward in spans))
    zones = () if ship.data.particulars.bulkheads is None else zones_opened(ship, entry.compartments, x)
    reasons = dict.fromkeys(entry.compartments, "listed in the ship file")
    damage = make_damage(ship, entry.name, "declared", entry.side, x, zones, "as declared", reasons)
    numbering, names = Numbering(ship, [damage]), frozenset(reasons)
    numbering.add_plain(damage.name, [(names, damage)], known=[names])
    numbering.add(damage.name, damage)
    return numbering.cases()[0]
