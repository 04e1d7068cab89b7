"""Winding the faces of each sheet one way."""

import numpy as np

from wetdeck.geometry.arrays import Integers
from wetdeck.geometry.repair.mesh import Flags, Mesh, components

__all__ = ["wind_alike", "wound_outwards"]

_MOST_SHEETS = 2000
_MOST_NODES = 200


def wind_alike(mesh: Mesh, pairs: Integers) -> tuple[Integers, Flags, Integers]:
    """The sheet of each face, the faces to turn, and the pairs of half-edges that then agree.

    A tangle of slivers can twist a sheet so that it has only one side. It is then slit along its least
    trustworthy edges, and the slit is left to be judged like any other hole.
    """
    clash = mesh.tails[pairs[:, 0]] == mesh.tails[pairs[:, 1]]
    if not clash.any():
        return mesh.sheets(pairs), np.zeros(len(mesh.faces), dtype=bool), pairs
    faces = pairs // 3
    front, back = _sides(len(mesh.faces), faces, clash)
    if (front == back).any():
        tree = _trusted_tree(mesh, faces, clash)
        front, back = _sides(len(mesh.faces), faces[tree], clash[tree])
    turned = front > back
    agree = (turned[faces[:, 0]] != turned[faces[:, 1]]) == clash
    return np.unique(np.minimum(front, back), return_inverse=True)[1], turned, pairs[agree]


def wound_outwards(mesh: Mesh) -> Mesh | None:
    """The faces of closed bodies that share edges, each body wound outwards; None if they are not such.

    Of the windings that leave as many faces running up each edge as down it, that has the greatest volume.
    """
    if (mesh.uses % 2).any() or not (mesh.uses > 2).any():
        return None
    from scipy.optimize import Bounds, LinearConstraint, milp
    from scipy.sparse import coo_array

    sheets, turned, _ = wind_alike(mesh, mesh.pairs)
    count = sheets.max() + 1
    if count > _MOST_SHEETS:
        return None
    mesh = Mesh(mesh.vertices, np.where(turned[:, None], mesh.faces[:, ::-1], mesh.faces))
    crowded = np.flatnonzero(mesh.uses > 2)
    edge = np.unique(mesh.keys[crowded], return_inverse=True)[1]
    runs = np.where(mesh.tails[crowded] < mesh.heads[crowded], 1.0, -1.0)
    matrix = coo_array(
        (runs, (edge.astype(np.int32), sheets[crowded // 3].astype(np.int32))), shape=(edge.max() + 1, count)
    )
    excess = np.bincount(edge, runs) / 2
    cones = np.einsum("ij,ij->i", mesh.triangles[:, 0] - mesh.vertices.mean(axis=0), mesh.vector_areas)
    best = milp(
        np.bincount(sheets, cones) / np.abs(cones).mean() if cones.any() else np.zeros(count),
        constraints=LinearConstraint(matrix, excess, excess),
        integrality=np.ones(count),
        bounds=Bounds(0, 1),
        options={"node_limit": _MOST_NODES},
    )
    if not best.success:
        return None
    return Mesh(mesh.vertices, np.where((best.x > 0.5)[sheets, None], mesh.faces[:, ::-1], mesh.faces))


def _sides(count: int, faces: Integers, clash: Flags) -> tuple[Integers, Integers]:
    """The side of its sheet to which the front, and the back, of each face belongs."""
    first, second = 2 * faces[:, 0], 2 * faces[:, 1] + clash
    sides = components(2 * count, np.append(first, first ^ 1), np.append(second, second ^ 1))
    return sides[0::2], sides[1::2]


def _trusted_tree(mesh: Mesh, faces: Integers, clash: Flags) -> Integers:
    """Just enough pairs of faces to join each sheet, by preference large faces that meet without a fold."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import minimum_spanning_tree

    areas, normals = mesh.areas[faces], mesh.vector_areas[faces]
    facing = np.einsum("ij,ij->i", normals[:, 0], normals[:, 1]) * np.where(clash, -1, 1)
    trust = (areas.prod(axis=1) + facing) / np.maximum(areas.max(axis=1), np.finfo(float).tiny)
    # A file that is nearly all wound one way is believed over the shape.
    order = np.lexsort((-trust, clash & (clash.mean() < 0.01)))
    ends = np.sort(faces[order], axis=1)
    ranks = np.unique(ends, axis=0, return_index=True)[1]
    graph = coo_array((ranks + 1.0, tuple(ends[ranks].T.astype(np.int32))), shape=(len(mesh.faces),) * 2)
    return order[minimum_spanning_tree(graph).data.astype(np.int64) - 1]
