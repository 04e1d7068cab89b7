"""Tanks: what they hold, and where the liquid lies."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from wetdeck.geometry.solid import Part, Solid
from wetdeck.rules.liquids import CONSUMABLES, DENSITIES, NOMINALLY_FULL
from wetdeck.ship.keys.loading import TANK_KINDS
from wetdeck.ship.keys.schema import CompartmentEntry
from wetdeck.ship.model.compartments import Compartment

__all__ = ["UPRIGHT", "Tank", "tanks_of", "worst_consumables"]

UPRIGHT = (0.0, 0.0, 1.0)

_SOUNDINGS = 100  # among which the greatest moment is sought, beside those at each flat
_PAIRED = 0.05  # a tank whose centre is off the centreline by less than this share of its breadth is not one of a pair


@dataclass(frozen=True, eq=False)
class Tank:
    """`number` is its solid's place in the ship's forest. There is no `density` unless the file gives one."""

    name: str
    contents: str | None
    density: float | None
    net: float
    solid: Solid
    number: int

    @property
    def capacity(self) -> float:
        return self.net * self.solid.volume

    def level(self, share: float, up: ArrayLike = UPRIGHT) -> float:
        """Of the surface, along `up`, when the liquid takes the lowest share of the moulded space."""
        from scipy.optimize import brentq

        heights = self.solid.vertices @ np.asarray(up, dtype=float)
        low, high, volume = float(heights.min()), float(heights.max()), share * self.solid.volume
        if not 1e-9 < share < 1 - 1e-9:
            return low if share < 0.5 else high
        return float(brentq(lambda level: self.solid.below(up, level).volume - volume, low, high, xtol=1e-11))

    def filled(self, share: float, up: ArrayLike = UPRIGHT) -> Part:
        """The moulded space that the liquid takes."""
        return self.solid.below(up, self.level(share, up))

    @cached_property
    def greatest_inertia(self) -> float:
        """Of the upright free surface at any level at which the tank is slack, in m⁴, net."""
        low, high = float(self.solid.bounds[0, 2]), self.level(NOMINALLY_FULL)
        corners = np.unique(self.solid.vertices[:, 2].round(6))
        flats = corners if len(corners) <= _SOUNDINGS else corners[:0]
        levels = np.concatenate([np.linspace(low, high, _SOUNDINGS + 1), flats - 1e-5, flats + 1e-5])
        slack = levels[(levels > low) & (levels <= high)]
        return self.net * max(self.solid.below(UPRIGHT, level).transverse_inertia for level in slack)


def tanks_of(
    entries: Iterable[CompartmentEntry], compartments: Mapping[str, Compartment], sea: float
) -> dict[str, Tank]:
    """`sea` is the density of the water that the ship floats in."""
    usual = DENSITIES | {"ballast": sea}
    return {
        entry.name: Tank(
            entry.name,
            entry.contents,
            entry.density or usual.get(entry.contents or ""),
            entry.net,
            compartments[entry.name].solid,
            compartments[entry.name].number,
        )
        for entry in entries
        if entry.kind in TANK_KINDS
    }


def worst_consumables(tanks: Iterable[Tank]) -> dict[str, tuple[str, ...]]:
    """For each kind of consumable, the pair or single tank with the greatest free-surface moment."""
    tanks = [tank for tank in tanks if len(tank.solid.faces)]
    worst = {}
    for kind in CONSUMABLES:
        if groups := list(_pairs([tank for tank in tanks if tank.contents == kind])):
            group = max(groups, key=lambda group: sum((t.density or 0.0) * t.greatest_inertia for t in group))
            worst[kind] = tuple(tank.name for tank in group)
    return worst


def _pairs(tanks: list[Tank]) -> Iterator[tuple[Tank, ...]]:
    """Each tank, with the largest that lies abreast of it on the other side."""

    def side(tank: Tank) -> int:
        offset = tank.solid.centroid[1]
        return 0 if abs(offset) < _PAIRED * np.ptp(tank.solid.bounds[:, 1]) else int(np.sign(offset))

    for tank in tanks:
        aft, forward = tank.solid.bounds[:, 0]
        abreast = [o for o in tanks if side(o) * side(tank) < 0 and aft < o.solid.centroid[0] < forward]
        yield (tank, max(abreast, key=lambda other: other.greatest_inertia)) if abreast else (tank,)
