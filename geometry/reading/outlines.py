"""A solid through closed sections of any shape, joined by straight lines.

Unlike the stations of a table of offsets, these need not be symmetric or touch the centreline, and their points
do not correspond from one section to the next.
"""

from collections.abc import Sequence
from itertools import pairwise

import manifold3d
import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.polygons import triangulate_polygons
from wetdeck.geometry.reading.surface import check_triangles

__all__ = ["solid_through"]

# The longest side of an outline while it is matched, as a share of its breadth and height.
_STEP = 1 / 16
_MOST_POINTS = 2000


def solid_through(places: Sequence[float], sections: Sequence[Floats], halves: bool) -> manifold3d.Manifold:
    """`sections` are (n, 2) of y and z at ascending x. `halves` are closed level to y = 0, and mirrored."""
    chains = [_divided(_half(section) if halves else _whole(section)) for section in sections]
    rings = [np.vstack([chain[:-1], chain[:0:-1] * (-1, 1)]) if halves else chain[:-1] for chain in chains]
    starts = np.cumsum([0, *map(len, rings)])
    check_triangles(8 * int(starts[-1]))
    vertices = np.column_stack([np.repeat(places, np.diff(starts)), np.vstack(rings)])
    bands = []
    for index, (first, second) in enumerate(pairwise(chains)):
        # A section that is a mere line, such as a stem, is matched along that line alone.
        spread = (np.ptp(first, axis=0) > 0) & (np.ptp(second, axis=0) > 0)
        path = _matching(_in_unit_square(first) * spread, _in_unit_square(second) * spread)
        if halves:
            path = np.vstack([path, 2 * path[-1] - path[-2::-1]])
        rungs = path % np.diff(starts[index : index + 3]) + starts[index : index + 2]
        bands.append(np.column_stack([rungs[:-1, 0], rungs[1:], rungs[:-1, 1]]))
    quads = np.vstack(bands)
    distinct = quads != np.roll(quads, 1, axis=1)
    vertices, skin, _ = triangulate_polygons(vertices, quads[distinct], distinct.sum(axis=1))
    faces = np.vstack([skin, _lid(rings[0])[:, ::-1], _lid(rings[-1]) + starts[-2]])
    solid = manifold3d.Manifold(manifold3d.Mesh64(vertices, faces.astype(np.uint64)))
    if solid.volume() <= 0:
        raise MeshError("its sections enclose no volume. Correct them, or export the file again.")
    return solid


def _lid(ring: Floats) -> Integers:
    return np.array(manifold3d.triangulate([np.ascontiguousarray(ring)]), dtype=np.int64)


def _anticlockwise(points: Floats) -> Floats:
    y, z = (points - points[0]).T
    return points[::-1] if y @ np.roll(z, -1) < z @ np.roll(y, -1) else points


def _half(points: Floats) -> Floats:
    """From the centreline at the keel to the centreline at the deck."""
    points = points * (-1, 1) if points[:, 0].sum() < 0 else points
    return _anticlockwise(np.vstack([(0, points[0, 1]), points, (0, points[-1, 1])]))


def _whole(points: Floats) -> Floats:
    """All the way round, from the lowest point at half the breadth."""
    points = _anticlockwise(points)
    sides = np.roll(points, -1, axis=0) - points
    middle = (points[:, 0].min() + points[:, 0].max()) / 2
    shares = (middle - points[:, 0]) / np.where(sides[:, 0] == 0, 1e-12, sides[:, 0])
    crossings = points + shares.clip(0, 1)[:, None] * sides
    side = int(np.where(np.abs(shares - 0.5) <= 0.5 + 1e-9, crossings[:, 1], np.inf).argmin())
    return np.vstack([crossings[side], np.roll(points, -side - 1, axis=0), crossings[side]])


def _in_unit_square(points: Floats) -> Floats:
    return np.asarray((points - points.min(axis=0)) / np.maximum(np.ptp(points, axis=0), 1e-9))


def _divided(chain: Floats) -> Floats:
    """With long sides divided, so that each point finds a partner near it, and without repeated points."""
    lengths = np.linalg.norm(np.diff(_in_unit_square(chain), axis=0), axis=1)
    counts = np.ceil(lengths / _STEP - 1e-6).astype(np.int64)
    if counts.sum() > _MOST_POINTS:
        raise MeshError("a section is too intricate to be read. Check the order of its points.")
    if not counts.any():
        return np.repeat(chain[:1], 4, axis=0)
    sides = [np.linspace(a, b, n, endpoint=False) for (a, b), n in zip(pairwise(chain), counts, strict=True)]
    return np.vstack([*sides, chain[-1]])


def _matching(first: Floats, second: Floats) -> Integers:
    """The pairs of points, from both starts to both ends, whose joining lines sweep the least area."""
    gaps = ((first[:, None] - second) ** 2).sum(axis=2) ** 0.5
    down, across = (np.linalg.norm(np.diff(chain, axis=0), axis=1) + 1e-9 for chain in (first, second))
    # The cost of a step along the first chain, along the second, and along both.
    one = (gaps[1:] + gaps[:-1]) * down[:, None]
    other = (gaps[:, 1:] + gaps[:, :-1]) * across
    both = (gaps[1:, 1:] + gaps[:-1, :-1]) * (down[:, None] + across)
    along = np.pad(other.cumsum(axis=1), ((0, 0), (1, 0)))
    total = along.copy()
    for row in range(1, len(first)):
        entry = total[row - 1] + one[row - 1]
        entry[1:] = np.minimum(entry[1:], total[row - 1, :-1] + both[row - 1])
        total[row] = np.minimum.accumulate(entry - along[row]) + along[row]
    path = [(len(first) - 1, len(second) - 1)]
    while any(path[-1]):
        i, j = path[-1]
        steps = [(total[i - 1, j - 1] + both[i - 1, j - 1] - 1e-12, i - 1, j - 1)] if i and j else []
        steps += [(total[i - 1, j] + one[i - 1, j], i - 1, j)] if i else []
        steps += [(total[i, j - 1] + other[i, j - 1], i, j - 1)] if j else []
        path.append(min(steps)[1:])
    return np.array(path[::-1])
