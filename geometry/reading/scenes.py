"""Trees of placed and repeated objects, as 3MF and glTF hold them, laid out flat."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.surface import Surface, check_bytes, check_triangles, join

__all__ = ["Node", "flatten"]

_MAX_DEPTH = 100
_MAX_INSTANCES = 200_000


@dataclass(frozen=True)
class Node:
    """Meshes of (vertices, faces), and children as (key of a node, 4 × 4 matrix that multiplies a column)."""

    name: str = ""
    meshes: list[tuple[Floats, Integers]] = field(default_factory=list)
    children: list[tuple[Hashable, Floats]] = field(default_factory=list)


def flatten(root: Node, nodes: Mapping[Hashable, Node], units: str | None = None) -> Surface:
    """Every mesh where the tree puts it, as a part of its own name and of the names above it."""
    triangles, vertices, instances = _totals(root, nodes, {}, 0)
    check_triangles(triangles)
    check_bytes(24 * vertices)
    if instances > _MAX_INSTANCES:
        raise MeshError(f"it places more than {_MAX_INSTANCES:,} objects. Export the hull alone.")
    return join(list(_placed(root, nodes, np.eye(4), ())), units)


def _totals(
    node: Node, nodes: Mapping[Hashable, Node], known: dict[Hashable, tuple[int, ...]], depth: int
) -> tuple[int, ...]:
    """The triangles, vertices and objects under a node, counted without laying them out."""
    if depth > _MAX_DEPTH:
        raise MeshError(
            f"its objects contain themselves, or nest more than {_MAX_DEPTH} deep. Export it again."
        )
    rows: list[tuple[int, ...]] = [
        (0, 0, 1),
        *((len(faces), len(points), 1) for points, faces in node.meshes),
    ]
    for key, _ in node.children:
        if key not in known:
            known[key] = _totals(nodes[key], nodes, known, depth + 1)
        rows.append(known[key])
    return tuple(map(sum, zip(*rows, strict=True)))


def _placed(
    node: Node, nodes: Mapping[Hashable, Node], matrix: Floats, names: Sequence[str]
) -> Iterator[tuple[Sequence[str], Floats, Integers]]:
    names = (*names, node.name)
    for vertices, faces in node.meshes:
        mirrored = np.linalg.det(matrix[:3, :3]) < 0
        yield names, vertices @ matrix[:3, :3].T + matrix[:3, 3], faces[:, ::-1] if mirrored else faces
    for key, transform in node.children:
        yield from _placed(nodes[key], nodes, matrix @ transform, names)
