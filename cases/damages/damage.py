"""A damage case: what it opens, and why."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from wetdeck.geometry.arrays import Span
from wetdeck.rules.results import HIDDEN, changed
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.compartments import Compartment
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["TOUCH", "Box", "Damage", "flooded_zones", "home_zones", "make_damage", "overlap", "zones_opened"]

TOUCH = 0.01  # things that overlap by less than this only touch


@dataclass(frozen=True)
class Box:
    """A box-shaped damage. `across` holds its heights at the side, or its y bounds in the bottom."""

    x: Span
    across: Span
    penetration: float


@dataclass(frozen=True, kw_only=True)
class Damage:
    """`compartments` are all that flood in the end, those that are `cross_flooded` among them.

    `full_tanks` are holed too, or joined by a duct, but take no water.
    `x` spans every position of the damage that opens them. `zones` count from 1, aft first. `reasons` says
    why each compartment floods. A lesser extent names the case that it is one of as its `parent`. `box` is
    one damage that opens a generated extent.
    """

    name: str
    origin: Literal["declared", "generated"]
    side: Side
    x: Span
    zones: tuple[int, ...]
    extent: str
    compartments: tuple[str, ...]
    cross_flooded: tuple[str, ...]
    full_tanks: tuple[str, ...]
    reasons: Mapping[str, str]
    parent: str | None = None
    box: Box | None = None
    zone_count: int = field(
        default=1, repr=False, metadata=HIDDEN
    )  # the compartments that the criteria count
    lesser: tuple["Damage", ...] = field(default=(), repr=False, metadata=HIDDEN)
    # Those that differ from the compartments' own under SOLAS 90.
    permeabilities: Mapping[str, float] = field(default_factory=dict, repr=False, metadata=HIDDEN)
    shorter: bool = field(
        default=False, repr=False, metadata=HIDDEN
    )  # than the zones of its case in the index
    # Numbered extents that no damage can open. They are assessed only when they are asked for by name.
    nominal: tuple["Damage", ...] = field(default=(), repr=False, metadata=HIDDEN)

    @property
    def unequalised(self) -> "Damage":
        """The damage before any water has passed a duct."""
        opened = tuple(name for name in self.compartments if name not in self.cross_flooded)
        return changed(self, compartments=opened, cross_flooded=(), extent=f"{self.extent}, not equalised")


def make_damage(
    ship: Ship,
    name: str,
    origin: Literal["declared", "generated"],
    side: Side,
    x: Span,
    zones: tuple[int, ...],
    extent: str,
    opened: Mapping[str, str],
    full_tanks: Iterable[str] = (),
) -> Damage:
    """A damage that opens compartments, each for a reason, and so floods those that ducts join to them."""
    reasons, closed = dict(opened), set(full_tanks)
    count = 0
    while count < len(reasons):  # along a chain of ducts
        count = len(reasons)
        for duct in ship.data.cross_flooding:
            for source, target in (duct.between, duct.between[::-1]):
                if source in reasons and target not in reasons and target not in closed:
                    reasons[target] = f"cross-flooded from {source} through {duct.name}"
    names = tuple(sorted(reasons, key=lambda compartment: ship.compartments[compartment].number))
    return Damage(
        name=name,
        origin=origin,
        side=side,
        x=x,
        zones=zones,
        extent=extent,
        compartments=names,
        cross_flooded=tuple(compartment for compartment in names if compartment not in opened),
        full_tanks=tuple(sorted(closed)),
        reasons={compartment: reasons[compartment] for compartment in names},
        zone_count=max(len(flooded_zones(ship, opened, x)), 1),
    )


def overlap(first: Span, second: Span) -> float:
    return min(first[1], second[1]) - max(first[0], second[0])


def home_zones(ship: Ship, compartment: Compartment) -> tuple[int, ...]:
    """The zone that holds most of a space under the deck, and any of which it takes up half or more.

    Where it reaches less far into another, that is a step in the bulkhead.
    """
    return _home_zones(ship)[compartment.name]


@derived
def _home_zones(ship: Ship) -> dict[str, tuple[int, ...]]:
    (aft, forward), homes = np.transpose(ship.zones), {}
    for name, space in ship.compartments.items():
        shared = np.minimum(space.span(0)[1], forward) - np.maximum(space.span(0)[0], aft)
        home = (shared == shared.max()) | (shared >= (forward - aft) / 2)
        homes[name] = tuple((np.flatnonzero(home) + 1).tolist()) if space.below_deck else ()
    return homes


def zones_opened(ship: Ship, names: Iterable[str], x: Span) -> tuple[int, ...]:
    """The main zones that a damage opens; those that it lies in, if it opens no space under the deck."""
    return _zones_of(ship, names, x) or _struck(ship, x)


def flooded_zones(ship: Ship, names: Iterable[str], x: Span) -> tuple[int, ...]:
    """The main zones in which the opened spaces take water."""
    if ship.data.particulars.bulkheads is None:
        return ()
    return _zones_of(ship, (name for name in names if ship.compartments[name].permeability), x)


def _zones_of(ship: Ship, names: Iterable[str], x: Span) -> tuple[int, ...]:
    """A hold over several zones counts only where the damage is."""
    homes = _home_zones(ship)
    zones = {
        zone
        for name in names
        for zone in homes[name]
        if len(homes[name]) == 1 or overlap(ship.zones[zone - 1], x) > TOUCH
    }
    return tuple(sorted(zones))


def _struck(ship: Ship, x: Span) -> tuple[int, ...]:
    return tuple(number for number, zone in enumerate(ship.zones, start=1) if overlap(zone, x) > TOUCH)
