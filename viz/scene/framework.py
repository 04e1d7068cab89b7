"""What is drawn of a ship whatever its attitude, in ship axes. It is worked out once for each ship."""

from dataclasses import dataclass

import numpy as np

from wetdeck.cases.damages.damage import TOUCH
from wetdeck.cases.flooding.barriers import barriers
from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.cutting import from_manifold, intersect, to_manifold
from wetdeck.geometry.sections import section, shadow
from wetdeck.geometry.solid import Solid
from wetdeck.ship.model.compartments import DECK_TOLERANCE
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship
from wetdeck.viz.scene.lines import border, creases, joined, unit_normals

__all__ = ["Framework", "framework"]

_MOST_TRIANGLES = 60_000
_FINENESS = 2e-5  # of the hull's length: a twentieth of a printed dot


@dataclass(frozen=True, eq=False)
class Framework:
    """`hull` is the buoyant hull, thinned if it has more triangles than a picture can show.

    `underbody` is its part under the bulkhead deck, and `deck` the open patch on top of that. The rest are
    segments; `casings` are those of what stands on the deck and is not open to vehicles. What the ship file
    does not give is empty.
    """

    hull: Solid
    underbody: Solid
    deck: Solid
    casings: Floats
    creases: Floats
    bulkheads: Floats
    deck_edge: Floats
    margin_line: Floats
    barriers: Floats

    @property
    def size(self) -> float:
        return float(np.ptp(self.hull.bounds, axis=0).max())


@derived
def framework(ship: Ship) -> Framework:
    hull, particulars = ship.hull, ship.data.particulars
    if len(hull.faces) > _MOST_TRIANGLES:
        hull = from_manifold(to_manifold(hull).simplify(_FINENESS * float(np.ptp(hull.bounds[:, 0]))))
    below, deck, edge, margin_line = hull, hull.faces[:0], joined([]), joined([])
    if particulars.bulkhead_deck is not None:
        below = intersect(hull, ship.deck.half_space(hull, above=False))
        x, _, z = below.triangles.mean(axis=1).T
        on_deck = np.abs(z - np.interp(x, *ship.deck.profile.T)) < DECK_TOLERANCE
        deck = below.faces[on_deck & (unit_normals(below)[:, 2] > 0.5)]
        edge = ship.deck.edge
        if ship.data.high_speed_craft is None:  # their codes know no margin line
            margin_line = ship.deck.margin_line
    spaces = [space for space in ship.compartments.values() if len(space.solid.faces)]
    return Framework(
        hull,
        below,
        Solid(below.vertices, deck),
        joined(creases(space.solid) for space in spaces if not (space.below_deck or space.holds_deck_water)),
        creases(hull),
        joined(section(below, (1.0, 0.0, 0.0), x) for x in particulars.bulkheads or ()),
        edge,
        margin_line,
        _barrier_frames(ship),
    )


def _barrier_frames(ship: Ship) -> Floats:
    """The foot, the top and the ends of each barrier: the edges that the decks of its two spaces share."""
    import shapely

    frames = []
    for barrier in barriers(ship):
        first, second = (ship.compartments[name] for name in barrier.between)
        corners, faces = np.unique(first.floor.reshape(-1, 3), axis=0, return_inverse=True)
        rim, beyond = border(Solid(corners, faces.reshape(-1, 3))), shadow(second.floor, (0, 1))
        gap = shadow(first.floor, (0, 1)).distance(beyond) + TOUCH
        foot = rim[shapely.dwithin(beyond, shapely.points(rim[:, :, :2]), gap).all(axis=1)]
        points, counts = np.unique(foot.reshape(-1, 3), axis=0, return_counts=True)
        ends, rise = points[counts == 1], np.array([0.0, 0.0, barrier.height])
        frames += [foot, foot + rise, np.stack([ends, ends + rise], axis=1)]
    return joined(frames)
