"""The surface of a finite-element mesh: the boundary of its volume cells, or else its surface cells."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.polygons import triangulate_polygons
from wetdeck.geometry.reading.surface import Surface, check_corners

__all__ = ["Block", "surface_of_cells"]

# The sides of each kind of cell, in meshio's order of corners.
_SIDES = {
    "tetra": ((0, 2, 1), (0, 1, 3), (1, 2, 3), (2, 0, 3)),
    "pyramid": ((0, 3, 2, 1), (0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4)),
    "wedge": ((0, 2, 1), (3, 4, 5), (0, 1, 4, 3), (1, 2, 5, 4), (2, 0, 3, 5)),
    "hexahedron": ((0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)),
}
_POLYGONS = ("triangle", "quad", "polygon")


@dataclass(frozen=True, eq=False)
class Block:
    """Cells of one kind. `labels` gives the part of each, and `names` the name of a label."""

    kind: str
    corners: Integers
    labels: Integers
    names: Mapping[int, str]


def surface_of_cells(vertices: Floats, blocks: Sequence[Block]) -> Surface:
    for block in blocks:
        check_corners(block.corners, len(vertices))
        if block.kind not in (*_SIDES, *_POLYGONS) and not block.kind.startswith(("vertex", "line")):
            raise MeshError(f"it has cells of the kind {block.kind}. Export it with first-order cells.")
    volumes = [block for block in blocks if block.kind in _SIDES]
    polygons = _boundary(volumes) if volumes else [block for block in blocks if block.kind in _POLYGONS]
    faces, labels, names = [np.zeros((0, 3), dtype=np.int64)], [np.zeros(0, dtype=np.int64)], dict[int, str]()
    for block in polygons:
        count, size = block.corners.shape
        vertices, triangles, cells = triangulate_polygons(
            vertices, block.corners.ravel(), np.full(count, size)
        )
        faces.append(triangles)
        labels.append(block.labels[cells])
        names.update(block.names)
    label_of_face = np.concatenate(labels)
    # Each part in one run, so that parts which touch can be told apart.
    order = np.argsort(label_of_face, kind="stable")
    parts = {name: np.flatnonzero(label_of_face[order] == label) for label, name in names.items()}
    return Surface(
        vertices, np.vstack(faces)[order], {name: part for name, part in parts.items() if len(part)}
    )


def _boundary(volumes: Sequence[Block]) -> list[Block]:
    """The sides that only one cell of a part has."""
    names = {label: name for block in volumes for label, name in block.names.items()}
    boundary = []
    for size in (3, 4):
        rows = [
            np.column_stack([block.corners[:, side], block.labels * bool(names)])
            for block in volumes
            for side in _SIDES[block.kind]
            if len(side) == size
        ]
        if not rows:
            continue
        sides = np.vstack(rows)
        # Two cells must split the side that they share along the same diagonal.
        turns = (sides[:, :size].argmin(axis=1)[:, None] + np.arange(size)) % size
        keys = np.column_stack([np.sort(sides[:, :size], axis=1), sides[:, size]])
        order = np.lexsort(keys.T)
        differs = np.concatenate([[True], (keys[order[1:]] != keys[order[:-1]]).any(axis=1), [True]])
        alone = order[differs[:-1] & differs[1:]]
        corners = np.take_along_axis(sides[alone], turns[alone], axis=1)
        boundary.append(Block("polygon", corners, sides[alone, size], names))
    return boundary
