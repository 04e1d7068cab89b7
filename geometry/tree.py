"""The bounding-volume tree that keeps the volume integrals of its triangles summed.

The tetrahedron from an apex p to a triangle (a, b, c) has

    6 V = D − N·p        24 V·centroid = (D − N·p) (S + p)

with D = det(a, b, c), N = (b − a) × (c − a) and S = a + b + c. Both are polynomials in p, so a node need
only hold the sums of D, N, D S and S ⊗ N over its triangles to answer for all of them at once.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers

__all__ = ["Forest", "build_forest"]

# Columns of a node's sums.
DETERMINANT, NORMAL, MOMENT, TENSOR, AREA = 0, 1, 4, 7, 16
# Columns of a tree's row in `Forest.layout`.
FIRST_NODE, FIRST_TRIANGLE, LEAVES, LEAF_SIZE = range(4)

_LARGEST_LEAF = 8
# Waterplanes tilt far in heel and little in trim, so nodes that are long in x straddle them least often.
_SPLIT_WEIGHTS = np.array([0.04, 0.5, 1.0])
_CHUNK_LEAVES = 16384


class Forest(NamedTuple):
    """The trees of one or more solids, in flat arrays.

    Each tree is complete and stored as a heap: node k has the children 2k and 2k + 1, and the root is 1.
    Coordinates are relative to each solid's own centre, so a distant origin costs no precision.
    """

    boxes: Floats  # (nodes, 6): centre and half size
    sums: Floats  # (nodes, 17)
    triangles: Floats  # (triangles, 9), in the order of the leaves
    layout: Integers  # (solids, 4)
    centres: Floats  # (solids, 3), relative to `origin`
    origin: Floats  # the centre of the first solid


def build_forest(meshes: Sequence[tuple[Floats, Integers]]) -> Forest:
    """A tree for the vertices and faces of each solid, numbered in the order given."""
    counts = np.array([max(len(faces), 1) for _, faces in meshes])
    leaves = 2 ** np.ceil(np.log2(np.maximum(counts / _LARGEST_LEAF, 1))).astype(np.int64)
    leaf_sizes = -(-counts // leaves)
    nodes, places = np.cumsum([0, *2 * leaves]), np.cumsum([0, *leaves * leaf_sizes])
    boxes, sums, triangles = np.zeros((nodes[-1], 6)), np.zeros((nodes[-1], 17)), np.zeros((places[-1], 9))
    centres = np.zeros((len(meshes), 3))
    for solid, (vertices, faces) in enumerate(meshes):
        if len(faces):
            centres[solid] = (vertices.min(axis=0) + vertices.max(axis=0)) / 2
            rows, own = slice(*nodes[solid : solid + 2]), triangles[slice(*places[solid : solid + 2])]
            _grow(
                vertices - centres[solid],
                faces,
                boxes[rows],
                sums[rows],
                own.reshape(leaves[solid], -1, 3, 3),
            )
    layout = np.column_stack([nodes[:-1], places[:-1], leaves, leaf_sizes]).astype(np.int64)
    return Forest(boxes, sums, triangles, layout, centres - centres[0], centres[0].copy())


def _grow(vertices: Floats, faces: Integers, boxes: Floats, sums: Floats, triangles: Floats) -> None:
    """Fill one tree's rows. `triangles` is shaped (leaves, leaf size, 3, 3)."""
    leaves, leaf_size = triangles.shape[:2]
    # Triangles collapsed to a point fill the last places and add nothing to any sum.
    faces = np.vstack([faces, np.full((leaves * leaf_size - len(faces), 3), faces[0, 0])])
    faces = faces[_leaf_order(vertices, faces, leaves)].reshape(leaves, leaf_size, 3)

    low, high = np.zeros((2 * leaves, 3)), np.zeros((2 * leaves, 3))
    for start in range(0, leaves, _CHUNK_LEAVES):
        chunk = triangles[start : start + _CHUNK_LEAVES] = vertices[faces[start : start + _CHUNK_LEAVES]]
        rows = slice(leaves + start, leaves + start + len(chunk))
        low[rows], high[rows], sums[rows] = chunk.min(axis=(1, 2)), chunk.max(axis=(1, 2)), _leaf_sums(chunk)
    width = leaves // 2
    while width:
        parents, left, right = slice(width, 2 * width), *(slice(2 * width + k, 4 * width, 2) for k in (0, 1))
        low[parents], high[parents] = np.minimum(low[left], low[right]), np.maximum(high[left], high[right])
        sums[parents] = sums[left] + sums[right]
        width //= 2

    # The slack sends a node that rounding could misjudge on to its triangles, which decide vertex by vertex.
    slack = 1e-12 * float(np.abs(vertices).max())
    boxes[:, :3], boxes[:, 3:] = (low + high) / 2, (high - low) / 2 + slack


def _leaf_order(vertices: Floats, faces: Integers, leaves: int) -> Integers:
    """Halve every node at the median of its widest axis, a whole level of the tree at a time."""
    middles = (vertices[faces[:, 0]] + vertices[faces[:, 1]] + vertices[faces[:, 2]]) * _SPLIT_WEIGHTS
    keys = np.ascontiguousarray(middles.T, dtype=np.float32)
    order = np.arange(len(faces))
    nodes = 1
    while nodes < leaves:
        grouped = keys.reshape(3, nodes, -1)
        size = grouped.shape[2]
        widest = np.ptp(grouped, axis=2).argmax(axis=0)
        halves = np.argpartition(grouped[widest, np.arange(nodes)], size // 2, axis=1)
        moved = (halves + size * np.arange(nodes)[:, None]).ravel()
        keys, order = keys.take(moved, axis=1), order[moved]
        nodes *= 2
    return order


def _leaf_sums(leaves: Floats) -> Floats:
    a, b, c = leaves[:, :, 0], leaves[:, :, 1], leaves[:, :, 2]
    normal, corner_sum = np.cross(b - a, c - a), a + b + c
    determinant = np.einsum("ltk,ltk->lt", a, normal)
    return np.column_stack(
        [
            determinant.sum(axis=1),
            normal.sum(axis=1),
            np.einsum("lt,ltk->lk", determinant, corner_sum),
            (corner_sum.transpose(0, 2, 1) @ normal).reshape(-1, 9),
            np.linalg.norm(normal, axis=2).sum(axis=1) / 2,
        ]
    )
