"""Triangles from the polygons and strips that files hold."""

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.surface import check_corners, check_triangles
from wetdeck.geometry.repair.mesh import triangulate_flat

__all__ = ["triangulate_polygons", "triangulate_strip"]


def triangulate_polygons(vertices: Floats, corners: Integers, sizes: Integers) -> Integers:
    """Triangles for polygons, convex or not, whose corners are listed end to end; size − 2 for each, in order."""
    if sizes.size and sizes.min() < 3:
        raise MeshError(f"face {int(sizes.argmin()) + 1} has fewer than three corners. Export it again.")
    check_triangles(int((sizes - 2).sum()))
    check_corners(corners, len(vertices))
    first_corner = np.cumsum(sizes) - sizes
    first_face = np.cumsum(sizes - 2) - (sizes - 2)
    faces = np.empty((int((sizes - 2).sum()), 3), dtype=np.int64)
    for size in np.flatnonzero(np.bincount(sizes)):
        chosen = sizes == size
        polygons = corners[first_corner[chosen, None] + np.arange(size)]
        faces[first_face[chosen, None] + np.arange(size - 2)] = _triangulate_alike(vertices, polygons)
    return faces


def _triangulate_alike(vertices: Floats, polygons: Integers) -> Integers:
    size = polygons.shape[1]
    fan = np.column_stack([np.zeros(size - 2, dtype=np.int64), np.arange(1, size - 1), np.arange(2, size)])
    faces = polygons[:, fan]
    if size == 3:
        return faces
    folded = np.flatnonzero(_fan_folds(vertices[polygons]))
    if size == 4:
        faces[folded] = np.roll(polygons[folded], 1, axis=1)[:, fan]
        return faces
    for index in folded:
        faces[index] = polygons[index, triangulate_flat(vertices[polygons[index]])]
    return faces


def _fan_folds(polygons: Floats) -> np.ndarray:
    """Whether a fan from each polygon's first corner has a triangle that is empty or faces backwards."""
    spokes = polygons[:, 1:] - polygons[:, :1]
    normals = np.cross(spokes[:, :-1], spokes[:, 1:])
    facing = np.einsum("ijk,ik->ij", normals, normals.sum(axis=1))
    return (facing <= 0).any(axis=1) & np.isfinite(facing).all(axis=1)


def triangulate_strip(corners: Integers) -> Integers:
    faces = np.column_stack([corners[:-2], corners[1:-1], corners[2:]])
    faces[1::2] = faces[1::2, ::-1]
    return faces
