"""Booleans on solids, in double precision."""

from collections.abc import Sequence
from itertools import product
from weakref import WeakKeyDictionary

import manifold3d
import numpy as np
from numpy.typing import ArrayLike

from wetdeck.geometry.arrays import Span
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.solid import Solid

__all__ = [
    "box",
    "clip",
    "cut_below",
    "from_manifold",
    "intersect",
    "prism",
    "subtract",
    "subtract_cleanly",
    "to_manifold",
    "unite",
]

# A hull is cut many times, and converting it costs more than a cut.
_MANIFOLDS: WeakKeyDictionary[Solid, manifold3d.Manifold] = WeakKeyDictionary()


def to_manifold(solid: Solid) -> manifold3d.Manifold:
    if solid not in _MANIFOLDS:
        mesh = manifold3d.Mesh64(
            np.array(solid.vertices, dtype=np.float64, order="C"),
            np.array(solid.faces, dtype=np.uint64, order="C"),
        )
        try:
            _MANIFOLDS[solid] = manifold3d.Manifold(mesh)
        except manifold3d.ManifoldError as error:
            raise MeshError(f"the mesh is not a closed solid ({error}), so it cannot be cut") from None
    return _MANIFOLDS[solid]


def from_manifold(manifold: manifold3d.Manifold) -> Solid:
    mesh = manifold.to_mesh64()
    vertices = np.array(mesh.vert_properties, dtype=np.float64)[:, :3]
    solid = Solid(vertices, np.array(mesh.tri_verts, dtype=np.int64))
    _MANIFOLDS[solid] = manifold
    return solid


def box(x: Span, y: Span, z: Span) -> Solid:
    """A box between the given bounds.

    >>> box((0, 10), (-2, 2), (0, 3)).volume
    120.0
    """
    vertices = np.array([(i, j, k) for i in x for j in y for k in z], dtype=np.float64)
    quads = np.array([[0, 1, 3, 2], [4, 6, 7, 5], [0, 4, 5, 1], [2, 3, 7, 6], [0, 2, 6, 4], [1, 5, 7, 3]])
    return Solid(vertices, np.vstack([quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]]))


def prism(outline: ArrayLike, span: Span, axis: int = 2) -> Solid:
    """A simple polygon, wound either way, swept along an axis. Its points give the other two axes in order."""
    points = np.asarray(outline, dtype=np.float64)
    x, y = points.T
    if x @ np.roll(y, -1) < y @ np.roll(x, -1):
        points = points[::-1]
    lid = np.array(manifold3d.triangulate([np.ascontiguousarray(points)]), dtype=np.int64)
    count = len(points)
    this, following = np.arange(count), np.roll(np.arange(count), -1)
    walls = np.column_stack([this, following, following + count, this, following + count, this + count])
    faces = np.vstack([lid[:, ::-1], lid + count, walls.reshape(-1, 3)])
    vertices = np.vstack([np.insert(points, axis, end, axis=1) for end in span])
    return Solid(vertices, faces[:, ::-1] if axis == 1 else faces)


def clip(solid: Solid, x: Span | None = None, y: Span | None = None, z: Span | None = None) -> Solid:
    """The part of a solid within the bounds that are given; a bound may be infinite."""
    spans = []
    for span, low, high in zip((x, y, z), *solid.bounds, strict=True):
        start, end = span or (low, high)
        if start >= high or end <= low:
            return from_manifold(manifold3d.Manifold())
        # A bound that cuts nothing is moved clear, which spares the boolean its coplanar faces.
        spans.append((start if start > low else low - 1.0, end if end < high else high + 1.0))
    return intersect(solid, box(*spans))


def cut_below(solid: Solid, normal: ArrayLike, level: float) -> Solid:
    """The closed part where normal · point < level, for a unit normal."""
    return from_manifold(to_manifold(solid).trim_by_plane(tuple(-np.asarray(normal, dtype=float)), -level))


def intersect(first: Solid, second: Solid) -> Solid:
    return from_manifold(to_manifold(first) ^ to_manifold(second))


def subtract(solid: Solid, others: Sequence[Solid]) -> Solid:
    parts = [to_manifold(part) for part in (solid, *others)]
    return from_manifold(manifold3d.Manifold.batch_boolean(parts, manifold3d.OpType.Subtract))


def subtract_cleanly(solid: Solid, others: Sequence[Solid], film: float) -> Solid:
    """As `subtract`, less any film up to that thickness where faces meant to coincide were rounded apart."""

    def swollen(part: Solid) -> Solid:
        shifts = product((-film, film), repeat=3)
        copies = [to_manifold(part).translate(shift) for shift in shifts]
        return from_manifold(manifold3d.Manifold.batch_boolean(copies, manifold3d.OpType.Add))

    core = subtract(solid, [swollen(other) for other in others])
    return intersect(subtract(solid, others), swollen(core))


def unite(solids: Sequence[Solid]) -> Solid:
    parts = [to_manifold(solid) for solid in solids]
    return from_manifold(manifold3d.Manifold.batch_boolean(parts, manifold3d.OpType.Add))
