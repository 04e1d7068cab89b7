"""The bounding-volume tree that keeps the volume integrals of its triangles summed.

The tetrahedron from an apex p to a triangle (a, b, c) has

    6 V = D − N·p        24 V·centroid = (D − N·p) (S + p)

with D = det(a, b, c), N = (b − a) × (c − a) and S = a + b + c. Both are polynomials in p, so a node need
only hold the sums of D, N, D S and S ⊗ N over its triangles to answer for all of them at once.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers, Point, as_point

__all__ = ["Forest", "build_forest"]

LANES = 4  # the triangles of a leaf, and the children of a node: the kernel takes them at once

# Columns of `Forest.nodes` and `Forest.solids`. A box is its centre and its half size.
CENTRE, HALF_SIZE = 0, 3
DETERMINANT, NORMAL, MOMENT, TENSOR, AREA = 6, 7, 10, 13, 22
VOLUME = 6
# Of `Forest.leaves`, after the three corners.
TRIANGLE_AREA = 9
# Of `Forest.layout`.
FIRST_GROUP, FIRST_LEAF, LEAVES, TOP_GROUP = range(4)

# Waterplanes tilt far in heel and little in trim, so nodes that are long in x straddle them least often.
_SPLIT_WEIGHTS = np.array([0.04, 0.5, 1.0])
_CHUNK_LEAVES = 16384
_SLACK = 1e-12


class Forest(NamedTuple):
    """The trees of one or more solids, in flat arrays whose last axis is the lanes.

    Each tree is complete and stored as a heap. Group g holds the nodes 4g to 4g + 3, and the children of node n
    are group n. Coordinates are relative to each solid's own centre, so a distant origin costs no precision.
    """

    nodes: Floats  # (groups, 23, lanes)
    leaves: Floats  # (leaves, 10, lanes)
    layout: Integers  # (solids, 4)
    solids: Floats  # (solids, 7), with centres relative to `origin`
    origin: Point  # the centre of the first solid


def build_forest(meshes: Sequence[tuple[Floats, Integers]]) -> Forest:
    """A tree for the vertices and faces of each solid, numbered in the order given."""
    depths = np.array([max((len(faces) - 1) // LANES, 2).bit_length() for _, faces in meshes], dtype=np.int64)
    counts = 2**depths
    groups, places = np.cumsum([0, *counts // 2]), np.cumsum([0, *counts])
    nodes, leaves = np.zeros((groups[-1], AREA + 1, LANES)), np.zeros((places[-1], TRIANGLE_AREA + 1, LANES))
    solids = np.zeros((len(meshes), VOLUME + 1))
    for solid, (vertices, faces) in enumerate(meshes):
        if len(faces):
            centre = (vertices.min(axis=0) + vertices.max(axis=0)) / 2
            own = nodes[slice(*groups[solid : solid + 2])], leaves[slice(*places[solid : solid + 2])]
            root = _grow(vertices - centre, faces, *own)
            solids[solid] = (
                *centre,
                *(abs(root[:HALF_SIZE]) + root[HALF_SIZE:DETERMINANT]),
                root[DETERMINANT] / 6,
            )
    origin = as_point(solids[0])
    solids[:, :HALF_SIZE] -= origin
    layout = np.column_stack([groups[:-1], places[:-1], counts, 1 - depths % 2]).astype(np.int64)
    return Forest(nodes, leaves, layout, solids, origin)


def _grow(vertices: Floats, faces: Integers, nodes: Floats, leaves: Floats) -> Floats:
    """Fill one tree's rows, halving and joining by twos; and return the root."""
    count = len(leaves)
    # Triangles collapsed to a point fill the last places and add nothing to any sum.
    faces = np.vstack([faces, np.full((count * LANES - len(faces), 3), faces[0, 0])])
    faces = faces[_leaf_order(vertices, faces, count)].reshape(count, LANES, 3)

    low, high, sums = np.zeros((count, 3)), np.zeros((count, 3)), np.zeros((count, AREA + 1 - DETERMINANT))
    for start in range(0, count, _CHUNK_LEAVES):
        rows = slice(start, start + _CHUNK_LEAVES)
        corners = vertices[faces[rows].T].transpose(0, 3, 1, 2)  # (corner, axis, lane, leaf)
        low[rows], high[rows] = corners.min(axis=(0, 2)).T, corners.max(axis=(0, 2)).T
        terms = _terms(*corners)
        sums[rows] = terms.sum(axis=1).T
        leaves[rows] = np.concatenate([*corners, terms[-1:]]).transpose(2, 0, 1)

    # The slack sends a node that rounding could misjudge on to its triangles, which decide vertex by vertex.
    slack = _SLACK * float(np.abs(vertices).max())
    while True:
        level = np.hstack([(low + high) / 2, (high - low) / 2 + slack, sums])
        if count == 1:
            return level[0]
        numbers = np.arange(count, 2 * count)
        nodes[numbers // LANES, :, numbers % LANES] = level
        low, high = np.minimum(low[::2], low[1::2]), np.maximum(high[::2], high[1::2])
        sums, count = sums[::2] + sums[1::2], count // 2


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


def _terms(a: Floats, b: Floats, c: Floats) -> Floats:
    """D, N, D S, S ⊗ N and the area of each triangle. The first axis is that of the coordinates, and of the terms."""
    normal, corner_sum = np.cross(b - a, c - a, axis=0), a + b + c
    determinant, area = (a * normal).sum(axis=0), np.sqrt((normal * normal).sum(axis=0)) / 2
    return np.concatenate(
        [[determinant], normal, determinant * corner_sum, *corner_sum[:, None] * normal, [area]]
    )
