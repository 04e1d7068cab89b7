"""The extents of a damage in which tanks are full, and so take no water."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import combinations

from wetdeck.cases.damages.damage import Damage, flooded_zones, make_damage
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = [
    "MOST_TANKS_COMBINED",
    "Filling",
    "every_filling",
    "filling_key",
    "first_fillings",
    "through_full_tanks",
    "with_tanks_full",
]

Filling = tuple[str, ...]  # the tanks that are full

MOST_TANKS_COMBINED = 10
_FEW_TANKS = 5


def first_fillings(ship: Ship, names: Iterable[str]) -> list[Filling]:
    """Every choice among a few tanks; of more, each alone, all but each, and all those beyond a plane."""
    tanks = _tanks(ship, names)
    if len(tanks) <= _FEW_TANKS:
        return list(_combinations(tanks))
    choices = [(tank,) for tank in tanks] + [tuple(set(tanks) - {tank}) for tank in tanks]
    for axis in range(3):
        ordered = sorted(tanks, key=lambda name: ship.compartments[name].solid.centroid[axis])
        choices += [tuple(part) for cut in range(len(tanks)) for part in (ordered[:cut], ordered[cut:])]
    return [tuple(sorted(choice)) for choice in choices]


def every_filling(ship: Ship, damage: Damage) -> list[Filling]:
    """Among all the tanks that flood, those behind a duct too."""
    tanks = _tanks(ship, damage.compartments)
    return list(_combinations(tanks)) if len(tanks) <= MOST_TANKS_COMBINED else first_fillings(ship, tanks)


def filling_key(ship: Ship, opened: Iterable[str], full: Filling) -> tuple[frozenset[str], frozenset[str]]:
    """What floods, and the full tanks that an opening joins: any other is as good as one that is spared."""
    return frozenset(opened).difference(full), _vented(ship).intersection(full)


def with_tanks_full(ship: Ship, damage: Damage, full: Filling) -> Damage:
    if not full:
        return damage
    reasons: Mapping[str, str] = {
        name: damage.reasons[name]
        for name in damage.compartments
        if name not in (*damage.cross_flooded, *full)
    }
    words = f"{' and '.join(full)} full"
    extent = words if damage.extent in ("full extent", "as declared") else f"{damage.extent}, {words}"
    zones = flooded_zones(ship, reasons, damage.x) or damage.zones
    made = make_damage(ship, damage.name, damage.origin, damage.side, damage.x, zones, extent, reasons, full)
    return replace(made, box=damage.box)


def through_full_tanks(ship: Ship, damage: Damage, filled: Damage) -> Iterator[Damage]:
    """A holed tank that is full takes no water, but the sea still passes through it into its ducts.

    `filled` is the damage with such tanks. The spaces behind them count as holed, since their water may be
    what heels the ship.
    """
    holed = set(filled.full_tanks).difference(damage.cross_flooded)
    behind = {
        target: f"flooded through {source}, which is holed and full, and {duct.name}"
        for duct in ship.data.cross_flooding
        for source, target in (duct.between, duct.between[::-1])
        if source in holed and target not in (*filled.compartments, *filled.full_tanks)
    }
    if behind:
        reasons = {name: filled.reasons[name] for name in filled.unequalised.compartments} | behind
        extent = f"{filled.extent}, {' and '.join(behind)} flooded through a duct"
        made = make_damage(
            ship,
            filled.name,
            filled.origin,
            filled.side,
            filled.x,
            filled.zones,
            extent,
            reasons,
            filled.full_tanks,
        )
        yield replace(made, box=filled.box, zone_count=filled.zone_count)


@derived
def _vented(ship: Ship) -> frozenset[str]:
    ends = (name for opening in ship.data.openings for name in (opening.leads_to, opening.leads_from))
    return frozenset(filter(None, ends))


def _tanks(ship: Ship, names: Iterable[str]) -> list[str]:
    return sorted(name for name in names if ship.compartments[name].may_be_full)


def _combinations(tanks: list[str]) -> Iterator[Filling]:
    return (choice for count in range(len(tanks) + 1) for choice in combinations(tanks, count))
