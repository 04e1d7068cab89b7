"""Where along the ship a height above the water is least."""

from collections.abc import Sequence

from wetdeck.geometry.arrays import Floats, Point
from wetdeck.hydro.attitude import Attitude
from wetdeck.rules.criterion import Place
from wetdeck.ship.model.ship import Ship

__all__ = ["lowest_on_line", "lowest_place"]

_LEVEL, _NEAR = 1e-4, 0.01  # metres within which two heights, and two positions, are the same


def lowest_place(ship: Ship, points: Sequence[Point], attitude: Attitude, at: int) -> Place:
    """That of the point `at`, which is one of the lowest."""
    heights = attitude.heights_of(points)
    top, x = min(heights) + _LEVEL, points[at][0]
    lowest = (point for point, height in zip(points, heights, strict=True) if height <= top)
    return _place(ship, x, [point[1] for point in lowest if abs(point[0] - x) <= _NEAR])


def lowest_on_line(ship: Ship, points: Floats, attitude: Attitude) -> Place:
    """That of the aftmost of the lowest points."""
    heights = attitude.heights(points)
    lowest = points[heights <= heights.min() + _LEVEL].tolist()
    x = min(lowest)[0]
    return _place(ship, x, [point[1] for point in lowest if point[0] - x <= _NEAR])


def _place(ship: Ship, x: float, across: list[float]) -> Place:
    port, starboard = max(across) > _NEAR, min(across) < -_NEAR
    return Place(
        x + 0.0,
        ship.frames.label(x) if ship.frames else None,
        "both" if port and starboard else "port" if port else "starboard" if starboard else "centreline",
    )
