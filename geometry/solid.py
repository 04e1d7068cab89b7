"""A closed triangle mesh, and what lies under a plane through it."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from wetdeck.geometry.arrays import Floats, Integers, Point, as_point
from wetdeck.geometry.tree import HALF_SIZE, Forest, build_forest

__all__ = ["Part", "Solid", "part_below"]


@dataclass(frozen=True)
class Part:
    """The part of a solid under a plane. A centre is None where there is nothing to have one.

    The section's second moments are about its own centre: `transverse_inertia` about the axis that is
    nearest to x, `longitudinal_inertia` about the axis square to that.
    """

    volume: float
    centroid: Point | None
    surface_area: float
    section_area: float
    section_centre: Point | None
    transverse_inertia: float
    longitudinal_inertia: float
    product_of_inertia: float


@dataclass(frozen=True, eq=False)
class Solid:
    """One or more closed bodies that do not overlap, their faces wound anticlockwise seen from outside."""

    vertices: Floats
    faces: Integers

    def __repr__(self) -> str:
        return f"Solid({len(self.faces)} triangles)"

    @property
    def triangles(self) -> Floats:
        """The corners of every face, shaped (faces, 3, 3)."""
        return self.vertices.take(self.faces, axis=0)

    @cached_property
    def normals(self) -> Floats:
        """Of every face, outwards, and as long as twice its area."""
        a, b, c = self.vertices.take(self.faces.T, axis=0)
        return np.cross(b - a, c - a)

    @cached_property
    def normal_lengths(self) -> Floats:
        return np.linalg.norm(self.normals, axis=1)

    @cached_property
    def bounds(self) -> Floats:
        """The lowest and the highest corner of the bounding box, shaped (2, 3)."""
        if len(self.faces) == 0:
            return np.zeros((2, 3))
        return np.array([self.vertices.min(axis=0), self.vertices.max(axis=0)])

    @cached_property
    def tree(self) -> Forest:
        return build_forest([(self.vertices, self.faces)])

    @property
    def volume(self) -> float:
        return self._moments[0]

    @property
    def centroid(self) -> Point:
        return self._moments[1]

    @cached_property
    def _moments(self) -> tuple[float, Point]:
        centre = self.bounds.mean(axis=0)
        a, b, c = ((self.vertices - centre)[self.faces[:, corner]] for corner in range(3))
        six_volumes = np.einsum("ij,ij->i", a, np.cross(b, c))
        total = float(six_volumes.sum())
        return total / 6, as_point(centre + six_volumes @ (a + b + c) / (4 * total) if total else centre)

    def below(self, normal: ArrayLike, level: float) -> Part:
        """Exact integrals of the part where normal · point < level."""
        return part_below(self.tree, 0, normal, level)


def part_below(forest: Forest, solid: int, normal: ArrayLike, level: float) -> Part:
    """As `Solid.below`, for one of the solids of a forest."""
    from wetdeck.geometry.kernel import integrate  # Numba is slow to import, and `check` needs none

    direction = np.asarray(normal, dtype=float)
    length = math.sqrt(direction @ direction)
    frame = _plane_axes(*(direction / length).tolist())
    axes, origin = np.array(frame), np.array(forest.origin)
    level = level / length - float(axes[2] @ origin)
    cut = integrate(forest, solid, frame, level)

    size = 2 * math.hypot(*forest.solids[solid, HALF_SIZE : HALF_SIZE + 3].tolist())
    volume, centroid = 0.0, None
    if cut.volume > 1e-16 * size**3:
        moments = np.array([cut.volume_u, cut.volume_v, cut.volume_w])
        volume, centroid = cut.volume, as_point(origin + moments @ axes / cut.volume)
    if cut.area <= 1e-15 * size**2:
        return Part(volume, centroid, cut.surface, 0.0, None, 0.0, 0.0, 0.0)
    u, v = cut.area_u / cut.area, cut.area_v / cut.area
    return Part(
        volume,
        centroid,
        cut.surface,
        cut.area,
        as_point(origin + np.array([u, v, level]) @ axes),
        cut.area_vv - cut.area * v * v,
        cut.area_uu - cut.area * u * u,
        cut.area_uv - cut.area * u * v,
    )


def _plane_axes(x: float, y: float, z: float) -> tuple[Point, Point, Point]:
    """u, v and w of a right-handed frame with this unit vector as w, and u as near to x as it can be."""
    size = math.sqrt(y * y + z * z)
    port, up = (z / size, -y / size) if size > 1e-12 else (1.0, 0.0)
    return (port * z - up * y, up * x, -port * x), (0.0, port, up), (x, y, z)
