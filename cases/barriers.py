"""Barriers on the ro-ro deck: those in the file, and the full-height ones wherever two ro-ro spaces meet."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from wetdeck.cases.compartments import Compartment
from wetdeck.cases.damages.damage import TOUCH, overlap
from wetdeck.cases.ship import Ship
from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.sections import shadow
from wetdeck.hydro.state import Threshold

__all__ = ["Barrier", "barriers"]

_THICKEST = 0.5  # two spaces further apart than this have more than a barrier between them


@dataclass(frozen=True, eq=False)
class Barrier:
    """`top` is its upper edge, or None if it reaches the deckhead and so cannot be overtopped."""

    name: str
    between: tuple[str, str]
    height: float
    hanging_deck: float | None
    top: Threshold | None

    def confines(self, flooded: tuple[str, ...]) -> bool:
        return (self.between[0] in flooded) != (self.between[1] in flooded)


def barriers(ship: Ship) -> tuple[Barrier, ...]:
    return ship.remember("barriers", lambda: _find(ship))


def _find(ship: Ship) -> tuple[Barrier, ...]:
    found = []
    for index, entry in enumerate(ship.data.barriers):
        first, second = (ship.compartments[name] for name in entry.between)
        foot = _foot(first, second)
        if len(foot) == 0:
            raise ship.source.error(
                ("barriers", index, "between"),
                f"{first.name!r} and {second.name!r} do not meet on deck; name the spaces on its two sides",
            )
        headroom = _headroom(first, second, foot)
        height, top = min(entry.height or headroom, headroom), None
        if height < headroom - TOUCH:
            top = Threshold(entry.name, [(x, y, z + height) for x, y, z in foot.tolist()], on_deck=True)
        found.append(Barrier(entry.name, entry.between, height, entry.hanging_deck, top))
    declared = {frozenset(barrier.between) for barrier in found}
    spaces = [space for space in ship.compartments.values() if space.holds_deck_water]
    for first, second in combinations(spaces, 2):
        between = (first.name, second.name)
        if frozenset(between) not in declared and len(foot := _foot(first, second)):
            found.append(Barrier(" | ".join(between), between, _headroom(first, second, foot), None, None))
    return tuple(found)


def _foot(first: Compartment, second: Compartment) -> Floats:
    """The corners of the line along which the decks of two spaces meet; none if that is but a point."""
    import shapely

    apart = min(overlap(first.span(axis), second.span(axis)) for axis in (0, 1)) < -_THICKEST
    if apart or overlap(first.span(2), second.span(2)) < TOUCH:
        return np.zeros((0, 3))
    plans = [shadow(space.floor, (0, 1)) for space in (first, second)]
    gap = min(plans[0].distance(plans[1]), _THICKEST) + TOUCH
    foot = np.concatenate(
        [
            space.floor_points[shapely.dwithin(plan, shapely.points(space.floor_points[:, :2]), gap)]
            for space, plan in ((first, plans[1]), (second, plans[0]))
        ]
    )
    return foot if len(foot) and np.ptp(foot[:, :2], axis=0).max() > _THICKEST else np.zeros((0, 3))


def _headroom(first: Compartment, second: Compartment, foot: Floats) -> float:
    """From the lower deck, where there is a step."""
    return min(first.span(2)[1], second.span(2)[1]) - float(foot[:, 2].min())
