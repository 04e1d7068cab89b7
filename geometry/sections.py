"""Lines on a solid: plane sections, outlines in plan, and floors. Segments are shaped (count, 2, 3)."""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.cutting import to_manifold
from wetdeck.geometry.solid import Solid

if TYPE_CHECKING:
    from shapely import Geometry

__all__ = ["clip_segments", "edges", "floor", "outermost", "profile", "section", "shadow"]

# A face that looks down within 14° is a floor: enough for camber, sheer and ramps, too little for flare.
_FLOOR_COSINE = 0.97


def section(solid: Solid, normal: ArrayLike, level: float) -> Floats:
    """The segments in which a plane cuts the solid, anticlockwise about the normal.

    As in the kernel, a vertex on the plane counts as above it.
    """
    heights = solid.vertices @ np.asarray(normal, dtype=float) - level
    below = (heights < 0)[solid.faces]
    cut = (below[:, 0] != below[:, 1]) | (below[:, 1] != below[:, 2])
    faces, below = solid.faces[cut], below[cut]
    following = np.roll(below, -1, axis=1)

    def crossing(on_edge: np.ndarray) -> Floats:
        start, end = faces[on_edge], np.roll(faces, -1, axis=1)[on_edge]
        share = heights[start] / (heights[start] - heights[end])
        return solid.vertices[start] + share[:, None] * (solid.vertices[end] - solid.vertices[start])

    return np.stack([crossing(~below & following), crossing(below & ~following)], axis=1)


def edges(solid: Solid) -> Floats:
    """Every edge of the solid, once."""
    pairs = np.stack([solid.faces, np.roll(solid.faces, -1, axis=1)], axis=2).reshape(-1, 2)
    return solid.vertices[pairs[pairs[:, 0] < pairs[:, 1]]]


def clip_segments(segments: Floats, axis: int, span: Span) -> Floats:
    """The parts of the segments that lie within a span along one axis."""
    ends = segments[:, :, axis]
    segments = segments[(np.maximum(*ends.T) >= span[0]) & (np.minimum(*ends.T) <= span[1])]
    ends = segments[:, :, axis]
    run = np.diff(ends, axis=1)
    shares = (np.clip(ends, *span) - ends) / np.where(run == 0, 1.0, run)
    return segments + shares[:, :, None] * np.diff(segments, axis=1)


def outermost(segments: Floats, stations: Floats, sign: float) -> Floats:
    """The greatest sign × y of the segments at each x of the sorted stations, or −∞ where there is none."""
    x, y = segments[:, :, 0], sign * segments[:, :, 1]
    first = np.searchsorted(stations, np.minimum(*x.T))
    counts = np.where(x[:, 0] == x[:, 1], 0, np.searchsorted(stations, np.maximum(*x.T), "right") - first)
    segment = np.repeat(np.arange(len(segments)), counts)
    station = np.arange(len(segment)) - np.repeat(np.cumsum(counts) - counts - first, counts)
    share = (stations[station] - x[segment, 0]) / (x[segment, 1] - x[segment, 0])
    result = np.full(len(stations), -np.inf)
    np.maximum.at(result, station, y[segment, 0] + share * (y[segment, 1] - y[segment, 0]))
    return result


def floor(solid: Solid) -> Floats:
    """The triangles that water in the solid would stand on; all that look down, if none is nearly level."""
    normals, lengths = solid.normals, solid.normal_lengths
    level = (-normals[:, 2] > _FLOOR_COSINE * lengths) & (lengths > 1e-9)
    return solid.triangles[level if level.any() else normals[:, 2] < 0]


def shadow(triangles: Floats, axes: tuple[int, int]) -> "Geometry":
    """The area that the triangles cover when they are projected on two axes."""
    import shapely

    polygons = shapely.polygons(triangles[:, :, axes])
    return shapely.union_all(polygons[shapely.area(polygons) > 1e-12])


def profile(solid: Solid) -> "Geometry":
    """The shadow of a solid in x and z. Being closed, a solid casts it far more quickly than its triangles."""
    import shapely

    on_its_side = to_manifold(solid).transform(np.array([[1.0, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0]]))
    result = shapely.Polygon()
    for ring in on_its_side.project().to_polygons():  # a ring within another is a hole
        result = result.symmetric_difference(shapely.Polygon(ring).buffer(0))
    return result
