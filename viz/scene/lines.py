"""The lines by which a solid is drawn. Segments are shaped (count, 2, 3)."""

from collections.abc import Iterable, Sequence

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.cutting import to_manifold
from wetdeck.geometry.repair.mesh import vector_areas
from wetdeck.geometry.sections import section
from wetdeck.geometry.solid import Solid
from wetdeck.viz.scene.model import CREASE_ANGLE

__all__ = [
    "border",
    "connected",
    "creases",
    "cut_rings",
    "dashes",
    "facing",
    "hatching",
    "joined",
    "shadow_rings",
    "unit_normals",
]

_CREASE_COSINE = np.cos(np.radians(CREASE_ANGLE))
_SHORTEST_CREASE = 0.03  # of the solid's size: shorter ones are the noise of the mesh
_WIDEST_SLIVER = 1.5e-3  # of the solid's length
_LARGEST_HOLE = 0.02  # of the area of a patch


def unit_normals(solid: Solid) -> Floats:
    """Zero for a face with no area."""
    areas = vector_areas(solid.triangles)
    lengths = np.linalg.norm(areas, axis=1, keepdims=True)
    return areas / np.where(lengths > 1e-10, lengths, np.inf)


def joined(groups: Iterable[Floats]) -> Floats:
    return np.concatenate([np.zeros((0, 2, 3)), *groups])


def facing(solid: Solid, direction: Sequence[float], least: float) -> Integers:
    """The faces of a closed solid whose normals have over `least` along a direction, with the wrinkles among them."""
    chosen = unit_normals(solid) @ direction > least
    pairs = _sorted_sides(solid)[1].reshape(-1, 2)
    pieces = connected(pairs[~chosen[pairs].any(axis=1)], len(solid.faces))
    areas = np.linalg.norm(vector_areas(solid.triangles), axis=1)
    small = np.bincount(pieces, areas)[pieces] < _LARGEST_HOLE * areas[chosen].sum()
    return np.flatnonzero(chosen | small)


def connected(pairs: Integers, count: int) -> Integers:
    """For each of `count` vertices, the number of the piece that the pairs join it to."""
    from scipy.sparse import coo_array
    from scipy.sparse.csgraph import connected_components

    graph = coo_array((np.ones(len(pairs)), tuple(pairs.T)), shape=(count, count))
    return connected_components(graph, directed=False)[1]


def creases(solid: Solid) -> Floats:
    """The knuckles, chines and corners of a closed solid."""
    sides, faces = _sorted_sides(solid)
    normals = unit_normals(solid)
    first, second = normals[faces[0::2]], normals[faces[1::2]]
    real = first.any(axis=1) & second.any(axis=1)
    sharp = np.flatnonzero(real & (np.einsum("ij,ij->i", first, second) < _CREASE_COSINE))
    first, second = (normals[_past_slivers(solid, sides, faces, 2 * sharp + hand)] for hand in (0, 1))
    pairs = sides[2 * sharp[np.einsum("ij,ij->i", first, second) < _CREASE_COSINE]]
    segments = solid.vertices[pairs]
    chains = connected(pairs, len(solid.vertices))[pairs[:, 0]]
    lengths = np.bincount(chains, np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1))
    return segments[lengths[chains] > _SHORTEST_CREASE * np.linalg.norm(np.ptp(solid.bounds, axis=0))]


def border(patch: Solid) -> Floats:
    """The edges of an open patch that have a face on one side only."""
    sides, counts = np.unique(_sorted_sides(patch)[0], axis=0, return_counts=True)
    return patch.vertices[sides[counts == 1]]


def hatching(patch: Solid, spacing: float) -> Floats:
    """Lines on a patch that rise at 45° in profile."""
    normal = np.array([1.0, 0.0, -1.0]) / np.sqrt(2)
    levels = patch.triangles @ normal
    return joined(section(patch, normal, level) for level in np.arange(levels.min(), levels.max(), spacing))


def dashes(segments: Floats, period: float) -> Floats:
    """A line that runs fore and aft, broken along x. OpenGL has no dashed lines of its own."""
    runs = segments[:, 1] - segments[:, 0]
    counts = np.maximum(np.ceil(8 * np.abs(runs[:, 0]) / period), 1).astype(int)
    owner = np.repeat(np.arange(len(segments)), counts)
    place = np.arange(len(owner)) - np.repeat(np.cumsum(counts) - counts, counts)
    shares = np.column_stack([place, place + 1]) / counts[owner, None]
    pieces = segments[owner, :1] + shares[:, :, None] * runs[owner, None]
    return pieces[pieces[:, :, 0].mean(axis=1) % period < 0.6 * period]


def shadow_rings(solid: Solid, right: Floats, up: Floats) -> list[Floats]:
    """The outline of a solid seen square to two unit vectors, in lengths along them. Holes run clockwise."""
    import manifold3d

    turned = to_manifold(solid).transform(np.column_stack([[right, up, np.cross(right, up)], np.zeros(3)]))
    seam = 1e-5 * float(np.ptp(solid.bounds, axis=0).max())  # closes the hairlines that a union leaves
    join = manifold3d.JoinType.Miter
    return list(turned.project().offset(seam, join).offset(-seam, join).to_polygons())


def cut_rings(solid: Solid, x: float) -> list[Floats]:
    """The outline of a solid's section at a station, as points in space."""
    if not solid.bounds[0, 0] < x < solid.bounds[1, 0]:
        return []
    turned = to_manifold(solid).transform(np.array([[0.0, 1, 0, 0], [0, 0, 1, 0], [1, 0, 0, 0]]))
    return [np.insert(ring, 0, x, axis=1) for ring in turned.slice(x).to_polygons()]


def _past_slivers(solid: Solid, sides: Integers, faces: Integers, start: Integers) -> Integers:
    """The face of each `start` side; if that is a sliver, whose normal means little, the next one beyond it."""
    lengths = np.linalg.norm(np.diff(solid.vertices[sides], axis=1)[:, 0], axis=1)
    own = np.lexsort((-lengths, faces)).reshape(-1, 3)  # of each face, the longest first
    longest = lengths[own[:, 0]]
    widest = np.minimum(_WIDEST_SLIVER * np.ptp(solid.bounds, axis=0).max(), longest / 10)
    sliver = 2 * np.linalg.norm(vector_areas(solid.triangles), axis=1) < widest * longest
    at = start
    for _ in range(3):
        first, second, _ = own[faces[at]].T
        at = np.where(sliver[faces[at]], np.where(first == at, second, first) ^ 1, at)
    return faces[at]


def _sorted_sides(solid: Solid) -> tuple[Integers, Integers]:
    """The sides of all faces, with those that are the same edge next to each other; and the face of each."""
    sides = np.sort(np.stack([solid.faces, np.roll(solid.faces, -1, axis=1)], axis=2).reshape(-1, 2), axis=1)
    order = np.argsort(sides[:, 0] * len(solid.vertices) + sides[:, 1])
    return sides[order], order // 3
