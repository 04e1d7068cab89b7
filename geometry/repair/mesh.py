"""Triangles that need not be closed, and how they join."""

from dataclasses import dataclass
from functools import cached_property

import manifold3d
import numpy as np
from numpy.typing import NDArray

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.solid import Solid

__all__ = [
    "Flags",
    "Mesh",
    "components",
    "cut_at",
    "edge_keys",
    "groups",
    "shells",
    "triangulate_flat",
    "vector_areas",
]

Flags = NDArray[np.bool_]


@dataclass(frozen=True, eq=False)
class Mesh:
    """Faces that share vertices. Half-edge 3f + i runs from corner i of face f to the next corner."""

    vertices: Floats
    faces: Integers

    @property
    def triangles(self) -> Floats:
        return self.vertices[self.faces]

    @cached_property
    def vector_areas(self) -> Floats:
        return vector_areas(self.triangles)

    @cached_property
    def areas(self) -> Floats:
        return np.linalg.norm(self.vector_areas, axis=1)

    @cached_property
    def size(self) -> float:
        """The length to which tolerances are scaled: the diagonal, unless a far-off scrap has stretched it."""
        diagonal = float(np.linalg.norm(np.ptp(self.vertices, axis=0)))
        return min(diagonal, 4 * float(np.sqrt(self.areas.sum())))

    @property
    def tails(self) -> Integers:
        return self.faces.ravel()

    @cached_property
    def heads(self) -> Integers:
        return np.roll(self.faces, -1, axis=1).ravel()

    @cached_property
    def keys(self) -> Integers:
        """For each half-edge, a number that all those along the same edge share."""
        return edge_keys(self.tails, self.heads)

    @cached_property
    def by_edge(self) -> Integers:
        """The half-edges sorted by edge, and within an edge by face."""
        return np.argsort(self.keys, kind="stable")

    @cached_property
    def uses(self) -> Integers:
        """For each half-edge, the number of faces along its edge: 1 at a rim, 2 in a sound surface."""
        starts = np.flatnonzero(np.diff(self.keys[self.by_edge], prepend=-1))
        counts = np.diff(starts, append=len(self.keys))
        uses = np.empty_like(self.keys)
        uses[self.by_edge] = np.repeat(counts, counts)
        return uses

    @property
    def rim_length(self) -> float:
        rim = self.uses == 1
        return float(
            np.linalg.norm(self.vertices[self.heads[rim]] - self.vertices[self.tails[rim]], axis=1).sum()
        )

    @property
    def mean_width(self) -> float:
        """That of a strip with the same area and the same length of rim."""
        return 2 * float(self.areas.sum()) / self.rim_length if self.rim_length else 0.0

    @cached_property
    def pairs(self) -> Integers:
        """The two half-edges of each edge that has exactly two, shaped (edges, 2)."""
        return self.by_edge[self.uses[self.by_edge] == 2].reshape(-1, 2)

    def sheets(self, pairs: Integers) -> Integers:
        """For each face, the number of the piece to which the given pairs of half-edges join it."""
        return components(len(self.faces), pairs[:, 0] // 3, pairs[:, 1] // 3)

    def only(self, chosen: Flags | Integers) -> "Mesh":
        return Mesh(self.vertices, self.faces[chosen])

    def compact(self) -> "Mesh":
        """The same faces without the vertices that none of them uses."""
        used, corners = np.unique(self.faces, return_inverse=True)
        return Mesh(self.vertices[used], corners.reshape(-1, 3))

    def welded(self) -> "Mesh":
        """The same faces, with exactly equal vertices made one, and unused ones left out."""
        used = np.zeros(len(self.vertices), dtype=bool)
        used[self.faces] = True
        points = self.vertices[used] + 0.0
        order = np.lexsort(points.T[::-1])
        points = points[order]
        is_new = np.concatenate([[True], (points[1:] != points[:-1]).any(axis=1)])
        number = np.zeros(len(self.vertices), dtype=np.int64)
        number[np.flatnonzero(used)[order]] = np.cumsum(is_new) - 1
        return Mesh(points[is_new], number[self.faces])


def cut_at(mesh: Mesh, axis: int, level: float, side: float) -> Mesh:
    """The surface on the side of a plane that has the given sign. It is left open at the cut, and not welded."""
    heights = side * (mesh.vertices[:, axis] - level)
    kept = (heights > 0)[mesh.faces]
    pieces = [mesh.triangles[kept.all(axis=1)]]

    def crossing(inside: Integers, outside: Integers) -> Floats:
        share = heights[outside] / (heights[outside] - heights[inside])
        points = mesh.vertices[outside] + share[:, None] * (mesh.vertices[inside] - mesh.vertices[outside])
        points[:, axis] = level
        return points

    for turn in range(3):
        faces, flags = np.roll(mesh.faces, turn, axis=1), np.roll(kept, turn, axis=1)
        a, b, c = faces[(flags == (True, False, False)).all(axis=1)].T
        pieces.append(np.stack([mesh.vertices[a], crossing(a, b), crossing(a, c)], axis=1))
        a, b, c = faces[(flags == (True, True, False)).all(axis=1)].T
        pieces.append(np.stack([mesh.vertices[a], mesh.vertices[b], crossing(b, c)], axis=1))
        pieces.append(np.stack([mesh.vertices[a], crossing(b, c), crossing(a, c)], axis=1))
    corners = np.concatenate(pieces).reshape(-1, 3)
    return Mesh(corners, np.arange(len(corners)).reshape(-1, 3))


def edge_keys(tails: Integers, heads: Integers) -> Integers:
    return np.minimum(tails, heads) << 32 | np.maximum(tails, heads)


def vector_areas(triangles: Floats) -> Floats:
    """The normal of each triangle, as long as the triangle's area."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0]) / 2


def components(count: int, first: Integers, second: Integers) -> Integers:
    """The connected piece of each node of a graph, from 0. SciPy has this, but takes longer to import.

    >>> components(5, np.array([0, 3]), np.array([4, 1])).tolist()
    [0, 1, 2, 1, 0]
    """
    root = np.arange(count)
    while (apart := first != second).any():
        first, second = first[apart], second[apart]
        np.minimum.at(root, np.maximum(first, second), np.minimum(first, second))
        while not np.array_equal(above := root[root], root):
            root = above
        first, second = root[first], root[second]
    return (np.cumsum(root == np.arange(count)) - 1)[root]


def groups(labels: Integers, count: int = 0) -> list[Integers]:
    """For each label from 0, the indices that bear it."""
    return np.split(np.argsort(labels, kind="stable"), np.cumsum(np.bincount(labels, minlength=count))[:-1])


def shells(solid: Solid) -> list[Solid]:
    """Each closed surface by itself, so that a void has a negative volume."""
    mesh = Mesh(solid.vertices, solid.faces)
    shell = components(len(mesh.vertices), mesh.tails, mesh.heads)[mesh.faces[:, 0]]
    parts = (mesh.only(faces).compact() for faces in groups(shell) if len(faces))
    return [Solid(part.vertices, part.faces) for part in parts]


def triangulate_flat(points: Floats) -> Integers:
    """Triangles, wound like the outline, for a polygon in space that is nearly flat but may not be convex."""
    points = points - points.mean(axis=0)
    normal = np.cross(points, np.roll(points, -1, axis=0)).sum(axis=0)
    axis = int(np.abs(normal).argmax())
    plane = [(axis + 1) % 3, (axis + 2) % 3][:: 1 if normal[axis] > 0 else -1]
    outline = np.ascontiguousarray(points[:, plane])
    return np.array(manifold3d.triangulate([outline], allow_convex=False), dtype=np.int64)
