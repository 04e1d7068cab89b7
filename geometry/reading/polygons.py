"""Triangles from the polygons and strips that files hold."""

from typing import NamedTuple

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.surface import MAX_TRIANGLES, check_corners, check_triangles
from wetdeck.geometry.repair.mesh import Flags, triangulate_flat

__all__ = ["Triangulation", "triangulate_polygons", "triangulate_strip"]


# Of a polygon's extent: corners that stand further than this from its plane make it twisted.
_FLAT = 1e-7


class Triangulation(NamedTuple):
    """The given vertices and then the new ones; the triangles in order; and the polygon of each triangle."""

    vertices: Floats
    faces: Integers
    polygons: Integers


def triangulate_polygons(vertices: Floats, corners: Integers, sizes: Integers) -> Triangulation:
    """Triangles for polygons, convex or not, whose corners are listed end to end.

    A twisted polygon is fanned about its centre. Either diagonal of a quadrilateral would add or lose volume,
    by the order of its corners, and so make a symmetric hull list. The fan encloses what the ruled surface does.
    """
    if sizes.size and sizes.min() < 3:
        raise MeshError(f"face {int(sizes.argmin()) + 1} has fewer than three corners. Export it again.")
    check_triangles(count := int((sizes - 2).sum()))
    check_corners(corners, len(vertices))
    # A mesh so fine that centres would take it past the limit has no twist that matters.
    has_room = count + 2 * np.count_nonzero(sizes > 3) <= MAX_TRIANGLES
    first_corner = np.cumsum(sizes) - sizes
    points, faces, owners = [vertices], [np.zeros((0, 3), dtype=np.int64)], [np.zeros(0, dtype=np.int64)]
    for size in np.flatnonzero(np.bincount(sizes)):
        chosen = np.flatnonzero(sizes == size)
        polygons = corners[first_corner[chosen, None] + np.arange(size)]
        if size > 3 and has_room:
            fanned, centres = _centres_of_twisted(vertices[polygons])
            rims, hubs = polygons[fanned], sum(map(len, points)) + np.arange(len(centres))
            faces.append(
                np.column_stack([rims.ravel(), np.roll(rims, -1, axis=1).ravel(), hubs.repeat(size)])
            )
            owners.append(chosen[fanned].repeat(size))
            points.append(centres)
            chosen, polygons = chosen[~fanned], polygons[~fanned]
        faces.append(_triangulate_alike(vertices, polygons).reshape(-1, 3))
        owners.append(chosen.repeat(size - 2))
    owner = np.concatenate(owners)
    order = np.argsort(owner, kind="stable")
    return Triangulation(np.vstack(points), np.vstack(faces)[order], owner[order])


def _centres_of_twisted(polygons: Floats) -> tuple[Flags, Floats]:
    """Which polygons are twisted and can be fanned about their centres, and those centres."""
    # Sorted, so that two copies of a polygon get the very same centre, whichever corner comes first.
    centres = np.sort(polygons, axis=1).mean(axis=1)
    spokes = polygons - centres[:, None]
    normals = np.cross(spokes, np.roll(spokes, -1, axis=1))
    normal = normals.sum(axis=1)
    twist = np.abs(np.einsum("ijk,ik->ij", spokes, normal)).max(axis=1)
    twisted = twist > _FLAT * np.abs(spokes).max(axis=(1, 2)) * np.linalg.norm(normal, axis=1)
    repeated = ~normals.any(axis=2)
    fanned = twisted & ((np.einsum("ijk,ik->ij", normals, normal) > 0) | repeated).all(axis=1)
    return fanned, centres[fanned]


def _triangulate_alike(vertices: Floats, polygons: Integers) -> Integers:
    size = polygons.shape[1]
    fan = np.column_stack([np.zeros(size - 2, dtype=np.int64), np.arange(1, size - 1), np.arange(2, size)])
    faces = polygons[:, fan]
    if size == 3:
        return faces
    points = vertices[polygons]
    folded = _fan_folds(points)
    if size == 4:
        faces[folded] = np.roll(polygons[folded], 1, axis=1)[:, fan]
        return faces
    # A concave polygon may fan from one corner though its mirror image does not fan from its own first.
    for index in np.flatnonzero(folded | _is_concave(points)):
        faces[index] = polygons[index, _triangulate_concave(points[index])]
    return faces


def _is_concave(polygons: Floats) -> Flags:
    edges = np.roll(polygons, -1, axis=1) - polygons
    normal = np.cross(polygons - polygons[:, :1], edges).sum(axis=1)
    turns = np.einsum("ijk,ik->ij", np.cross(edges, np.roll(edges, -1, axis=1)), normal)
    return np.asarray((turns < 0).any(axis=1) & np.isfinite(turns).all(axis=1))


def _triangulate_concave(points: Floats) -> Integers:
    """The same triangles for a polygon and for its mirror image, from whichever corner each is listed."""
    points = points * np.where(points.sum(axis=0) < 0, -1, 1)
    order = np.roll(np.arange(len(points)), -np.lexsort(points.T)[0])
    if tuple(points[order[1]]) <= tuple(points[order[-1]]):
        return order[triangulate_flat(points[order])]
    order = np.roll(order[::-1], 1)
    return order[triangulate_flat(points[order])][:, ::-1]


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
