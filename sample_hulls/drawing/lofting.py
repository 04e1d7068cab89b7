"""From a table of offsets to a closed solid that is its own mirror image about y = 0."""

from collections.abc import Mapping, Sequence

import manifold3d
import numpy as np
from numpy.typing import ArrayLike
from scipy.interpolate import PchipInterpolator

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.cutting import clip, unite
from wetdeck.geometry.solid import Solid

__all__ = ["deckhouse", "fair", "join", "loft", "points"]

DECIMALS = 4  # offsets are kept to 0.1 mm, which the single precision of an STL file tells apart


def fair(offsets: Mapping[float, float], at: ArrayLike) -> Floats:
    """A batten through the offsets: smooth, never overshooting, and level beyond its ends."""
    knots = sorted(offsets)
    batten = PchipInterpolator(knots, [offsets[knot] for knot in knots])
    return np.asarray(batten(np.clip(at, knots[0], knots[-1])))


def points(x: ArrayLike, y: ArrayLike, z: ArrayLike) -> Floats:
    """Coordinates broadcast against each other, with x, y, z on the last axis."""
    return np.stack(np.broadcast_arrays(x, y, z), axis=-1).astype(float)


def loft(sections: Floats) -> Solid:
    """The solid through port half sections, shaped (stations, points, 3).

    Stations run forward; the points of each run from the keel on the centreline up to the deck edge. A
    flat deck closes the top, and a flat plate each end that does not run out to a stem.
    """
    grid = np.concatenate([sections, sections[:, -1:] * [1, 0, 1]], axis=1)
    corners = grid[:-1, :-1], grid[:-1, 1:], grid[1:, 1:], grid[1:, :-1]
    quads = np.stack(corners, axis=2).reshape(-1, 4, 3)
    shell = [quads[:, [0, 1, 2]], quads[:, [0, 2, 3]]]
    return _mirror(np.concatenate([*shell, _plate(grid[0])[:, ::-1], _plate(grid[-1])]))


def _plate(girth: Floats) -> Floats:
    """Triangles that fill an end section and face forward; none at a stem, which is not flat."""
    if np.ptp(girth[:, 0]) > 0:
        return np.empty((0, 3, 3))
    return np.asarray(girth[manifold3d.triangulate([np.ascontiguousarray(girth[:, 1:])])])


def join(solids: Sequence[Solid]) -> Solid:
    """The union of the solids to port of the centreline, and its mirror image."""
    return _mirror(clip(unite(solids), y=(0.0, np.inf)).triangles)


def _mirror(port_triangles: Floats) -> Solid:
    """Join triangles to their mirror images, leaving out those in the centre plane or with no area."""
    port = np.round(port_triangles, DECIMALS)
    port = port[(port[:, :, 1] != 0).any(axis=1)]
    both = np.concatenate([port, port[:, ::-1] * [1, -1, 1]]) + 0.0  # the sum turns −0.0 into 0.0
    vertices, corners = np.unique(both.reshape(-1, 3), axis=0, return_inverse=True)
    faces = corners.reshape(-1, 3)
    return Solid(vertices, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)])


def deckhouse(stations: Sequence[tuple[float, float, float]], floor: float, tumblehome: float) -> Solid:
    """A house on a flat floor, from (x, half breadth, height of its roof) at each station.

    Its sides lean in by `tumblehome` metres for each metre of height.
    """
    return loft(
        np.array(
            [
                [(x, 0, floor), (x, half, floor), (x, half - tumblehome * (roof - floor), roof)]
                for x, half, roof in stations
            ]
        )
    )
