"""Barriers on the ro-ro deck: those in the file, and the full-height ones wherever two ro-ro spaces meet."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from wetdeck.cases.damages.damage import TOUCH, overlap
from wetdeck.cases.flooding.roro_deck import deck_of, deck_points
from wetdeck.geometry.arrays import Floats, as_point
from wetdeck.geometry.sections import shadow
from wetdeck.hydro.state import Threshold
from wetdeck.ship.model.compartments import Compartment
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["Barrier", "barriers"]

_THICKEST = 0.5  # two spaces further apart than this have more than a barrier between them


@dataclass(frozen=True, eq=False)
class Barrier:
    """`top` is its upper edge, or None if it reaches the deckhead and so cannot be overtopped.

    `heights` are those above the decks of the two spaces that it stands `between`. They differ at a step.
    """

    name: str
    between: tuple[str, str]
    heights: tuple[float, float]
    hanging_deck: float | None
    top: Threshold | None

    @property
    def height(self) -> float:
        """Above the lower deck, as the ship file gives it."""
        return max(self.heights)

    def confines(self, flooded: tuple[str, ...]) -> bool:
        return (self.between[0] in flooded) != (self.between[1] in flooded)


@derived
def barriers(ship: Ship) -> tuple[Barrier, ...]:
    found = []
    for index, entry in enumerate(ship.data.barriers):
        first, second = (ship.compartments[name] for name in entry.between)
        foot = _foot(ship, first, second)
        if len(foot) == 0:
            raise ship.source.error(
                ("barriers", index, "between"),
                f"{first.name!r} and {second.name!r} do not meet on deck; name the spaces on its two sides",
            )
        decks = [_deck_heights(ship, space, foot) for space in (first, second)]
        heights, top = _headroom(first, second, decks), None
        if entry.height and entry.height < max(heights) - TOUCH:
            edge = np.minimum(*decks) + entry.height
            one, other = (max(float((edge - deck).min()), 0.0) for deck in decks)
            heights = (one, other)
            top = Threshold(entry.name, [as_point(p) for p in np.column_stack([foot, edge])], on_deck=True)
        found.append(Barrier(entry.name, entry.between, heights, entry.hanging_deck, top))
    declared = {frozenset(barrier.between) for barrier in found}
    spaces = [space for space in ship.compartments.values() if space.holds_deck_water]
    for first, second in combinations(spaces, 2):
        between = (first.name, second.name)
        if frozenset(between) not in declared and len(foot := _foot(ship, first, second)):
            decks = [_deck_heights(ship, space, foot) for space in (first, second)]
            found.append(Barrier(" | ".join(between), between, _headroom(first, second, decks), None, None))
    return tuple(found)


def _foot(ship: Ship, first: Compartment, second: Compartment) -> Floats:
    """In plan, the corners of the line along which the decks of two spaces meet; none if that is but a point."""
    import shapely

    apart = min(overlap(first.span(axis), second.span(axis)) for axis in (0, 1)) < -_THICKEST
    if apart or overlap(first.span(2), second.span(2)) < TOUCH:
        return np.zeros((0, 2))
    plans = [shadow(deck_of(ship, space.name), (0, 1)) for space in (first, second)]
    gap = min(plans[0].distance(plans[1]), _THICKEST) + TOUCH
    corners = [deck_points(ship, space.name)[:, :2] for space in (first, second)]
    foot = np.concatenate(
        [
            points[shapely.dwithin(plan, shapely.points(points), gap)]
            for points, plan in zip(corners, plans[::-1], strict=True)
        ]
    )
    return foot if len(foot) and np.ptp(foot, axis=0).max() > _THICKEST else np.zeros((0, 2))


def _deck_heights(ship: Ship, space: Compartment, foot: Floats) -> Floats:
    """The height of a space's deck where it comes nearest to each point of the foot."""
    import shapely

    deck = deck_of(ship, space.name)
    point, nearest = shapely.STRtree(shapely.polygons(deck[..., :2])).query_nearest(shapely.points(foot))
    corners = deck[nearest]
    normals = np.cross(corners[:, 1] - corners[:, 0], corners[:, 2] - corners[:, 0])
    z = corners[:, 0, 2] - ((foot[point] - corners[:, 0, :2]) * normals[:, :2]).sum(axis=1) / normals[:, 2]
    heights = np.full(len(foot), np.inf)
    np.minimum.at(heights, point, np.clip(z, corners[..., 2].min(axis=1), corners[..., 2].max(axis=1)))
    return heights


def _headroom(first: Compartment, second: Compartment, decks: list[Floats]) -> tuple[float, float]:
    """From each of the two decks to the lower deckhead."""
    deckhead = min(first.span(2)[1], second.span(2)[1])
    return max(deckhead - float(decks[0].min()), 0.0), max(deckhead - float(decks[1].min()), 0.0)
