"""Where along the ship a height above the water is least."""

import numpy as np
from numpy.typing import ArrayLike

from wetdeck.rules.criterion import Place
from wetdeck.ship.model.ship import Ship

__all__ = ["lowest_place"]

_LEVEL, _NEAR = 1e-4, 0.01  # metres within which two heights, and two positions, are the same


def lowest_place(ship: Ship, points: ArrayLike, heights: ArrayLike, at: int | None = None) -> Place:
    """That of the point `at`; by default the aftmost of the lowest points."""
    positions, above = np.asarray(points, dtype=float), np.asarray(heights, dtype=float)
    lowest = positions[above <= above.min() + _LEVEL]
    x = float(lowest[:, 0].min() if at is None else positions[at, 0])
    across = lowest[abs(lowest[:, 0] - x) <= _NEAR, 1]
    port, starboard = across.max() > _NEAR, across.min() < -_NEAR
    return Place(
        x + 0.0,
        ship.frames.label(x) if ship.frames else None,
        "both" if port and starboard else "port" if port else "starboard" if starboard else "centreline",
    )
