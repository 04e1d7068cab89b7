"""Where to cut a ship so that few views show all its spaces, and the cuts themselves."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.cutting import to_manifold
from wetdeck.geometry.solid import Solid

if TYPE_CHECKING:
    from shapely import Geometry

__all__ = ["IN_VIEW", "cut", "plan_heights", "profile_offset", "section_stations", "silhouette"]

IN_VIEW = ((1, 2), (0, 2), (0, 1))  # the axes that are seen, by the axis that is cut

_CLEAR = 1e-3  # a cut is made this far from its plane, so that it never lies in a wall
_SAME_DECK = 0.1  # spaces that share less height than this are one above the other
_MOST_PLANS, _MOST_SECTIONS = 8, 4


def cut(solid: Solid, axis: int, level: float) -> "Geometry":
    """The section of a solid, in the two other axes. In a wall, that just forward, to starboard or above."""
    import shapely

    level += -_CLEAR if axis == 1 else _CLEAR
    if not len(solid.faces) or not solid.bounds[0, axis] < level < solid.bounds[1, axis]:
        return shapely.Polygon()
    return _shape(_turned(solid, axis).slice(level))


def silhouette(solid: Solid, axis: int) -> "Geometry":
    return _shape(_turned(solid, axis).project())


def plan_heights(spans: Sequence[Span]) -> list[float]:
    """The fewest heights that pass through every span, the highest first. Of too many, the most useful.

    >>> plan_heights([(0, 3), (3, 9), (0, 9), (6, 9)])
    [8.0, 2.0]
    """
    left, found = sorted(spans, key=lambda span: span[1]), []
    while left:
        top = left[0][1]
        met = [left[0], *(span for span in left[1:] if span[0] < top - _SAME_DECK)]
        found.append((len(met), (max(low for low, _ in met) + 2 * top) / 3))
        left = [span for span in left if span not in met]
    return sorted((height for _, height in sorted(found)[-_MOST_PLANS:]), reverse=True)


def profile_offset(hull: Solid) -> float:
    """The centreline, unless that misses much of the hull, as between the hulls of a catamaran."""
    offsets = np.linspace(hull.bounds[0, 1], hull.bounds[1, 1], 21)[1:-1]
    areas = np.array([cut(hull, 1, y).area for y in offsets])
    if cut(hull, 1, 0.0).area > 0.8 * areas.max():
        return 0.0
    return float(offsets[np.argmax(areas > 0.999 * areas.max())])


def section_stations(spans: Floats, midship: float, length: float) -> list[float]:
    """Midships, then each time the station through the most spaces not yet cut; aft first."""
    ends = np.unique(spans.round(2))
    stations = (ends[1:] + ends[:-1]) / 2
    chosen, left = [midship], spans
    while len(chosen) < _MOST_SECTIONS:
        left = left[(left[:, 0] > chosen[-1] + _CLEAR) | (left[:, 1] < chosen[-1] + _CLEAR)]
        stations = stations[np.abs(stations - chosen[-1]) > length / 12]
        counts = ((left[:, :1] < stations) & (stations < left[:, 1:])).sum(axis=0)
        if not counts.any():
            break
        apart = np.abs(stations[:, None] - chosen).min(axis=1)  # of equals, the furthest from the others
        chosen.append(float(stations[np.lexsort((apart, counts))[-1]]))
    return sorted(chosen)


def _turned(solid: Solid, axis: int) -> Any:
    return to_manifold(solid).transform(np.eye(3, 4)[[*IN_VIEW[axis], axis]])


def _shape(section: Any) -> "Geometry":
    import shapely

    shape = shapely.Polygon()
    for ring in section.to_polygons():  # a ring within another is a hole
        if len(ring) > 2:
            shape = shape.symmetric_difference(shapely.Polygon(ring).buffer(0))
    # Rounding leaves films between spaces, which would be drawn as walls.
    return shape.buffer(-_CLEAR, join_style="mitre").buffer(_CLEAR, join_style="mitre").simplify(_CLEAR)
