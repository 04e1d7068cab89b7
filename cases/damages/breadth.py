"""B of SOLAS 2009 and 2020: the greatest breadth at or under the deepest subdivision draught."""

import numpy as np

from wetdeck.geometry.sections import clip_segments, edges
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["greatest_breadth"]

_SLACK = 0.01  # plating, and the facets of a mesh


@derived
def greatest_breadth(ship: Ship) -> float:
    """The ship file's breadth, unless the hull is wider, as it is with sponsons."""
    width = float(np.ptp(clip_segments(edges(ship.hull), 2, (ship.keel, ship.deepest.draught))[:, :, 1]))
    return width if ship.breadth < (1 - _SLACK) * width else ship.breadth
