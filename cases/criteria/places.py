"""Where along the ship a height above the water is least."""

from collections.abc import Sequence

from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import open_to_water
from wetdeck.cases.flooding.flotation import Flotation
from wetdeck.geometry.arrays import Floats, Point
from wetdeck.hydro.attitude import Attitude
from wetdeck.rules.criterion import Criterion, Place
from wetdeck.rules.results import changed
from wetdeck.ship.model.ship import Ship

__all__ = ["lowest_place", "placed"]

_LEVEL, _NEAR = 1e-4, 0.01  # metres within which two heights, and two positions, are the same


def placed(
    ship: Ship, damage: Damage, criterion: Criterion, attitude: Attitude, figures: Flotation
) -> Criterion:
    """A clearance is given the place where it is least, and a short range that of the opening which ends it."""
    if criterion.key == "margin_line":
        return changed(criterion, place=_lowest_on_line(ship, ship.deck.margin_line.reshape(-1, 3), attitude))
    if criterion.key == "openings":
        points = [opening.position for opening in open_to_water(ship, damage)]
        heights = attitude.heights_of(points)
        return changed(criterion, place=lowest_place(ship, points, attitude, heights.index(min(heights))))
    if criterion.key == "range" and not criterion.passes:
        for opening in ship.data.openings:
            if figures.range_end == f"water reaches {opening.name}":
                return changed(criterion, place=lowest_place(ship, [opening.position], attitude, 0))
    return criterion


def lowest_place(ship: Ship, points: Sequence[Point], attitude: Attitude, at: int) -> Place:
    """That of the point `at`, which is one of the lowest."""
    heights = attitude.heights_of(points)
    top, x = min(heights) + _LEVEL, points[at][0]
    lowest = (point for point, height in zip(points, heights, strict=True) if height <= top)
    return _place(ship, x, [point[1] for point in lowest if abs(point[0] - x) <= _NEAR])


def _lowest_on_line(ship: Ship, points: Floats, attitude: Attitude) -> Place:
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
