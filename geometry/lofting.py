"""From the half-sections of a symmetric hull to a closed surface, with a flat deck and flat ends."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.fairing import faired, find_knuckles, subdivided

__all__ = ["MAX_POINTS", "MAX_STATIONS", "Station", "loft_grid", "loft_stations"]

MAX_STATIONS = 1000
MAX_POINTS = 500  # of one station

_ALONG, _AROUND = 100, 48  # about how many facets
_CHINE, _SHOULDER = 44.0, 60.0  # degrees: a sharper turn in a section, or in a grid's line, is a knuckle
_STEP = 1e-6  # of the length, between two stations at one x


@dataclass(frozen=True, eq=False)
class Station:
    """`points` are (n, 2) half-breadths and heights from the keel to the deck. `knuckles` index them."""

    x: float
    points: Floats
    knuckles: tuple[int, ...] = ()


def loft_grid(x: Floats, z: Floats, breadths: Floats, tops: Floats) -> tuple[Floats, Integers]:
    """Vertices and faces from half-breadths by station and waterline, both ascending.

    The deck runs straight from each station's height in `tops` to the next. Above it, breadths only guide the fairing.
    """
    _check_size(len(x), len(z))
    along, levels = subdivided(x, _ALONG), subdivided(z, _AROUND)
    sections = _fair(z, breadths.T, levels).T
    deck = np.interp(along, x, tops)
    heights = np.minimum(levels, deck[:, None])
    rows = zip(heights, _fair(x, sections, along), strict=True)
    return _skin(along, np.array([np.interp(at, levels, row) for at, row in rows]), heights)


def loft_stations(stations: Sequence[Station], *, fair: bool = True) -> tuple[Floats, Integers]:
    """Vertices and faces through the stations. Two at one x make a step. Unless `fair`, all lines are straight.

    Points are joined by their order if all stations have as many, and otherwise by their share of the girth
    between knuckles.
    """
    _check_size(len(stations), max((len(station.points) for station in stations), default=0))
    stations = sorted(stations, key=lambda station: station.x)
    x = np.array([station.x for station in stations], dtype=float)
    if x[0] == x[-1]:
        raise MeshError(f"all its stations are at x = {x[0]:g}. Give each its own position.")
    gap = _STEP * (x[-1] - x[0])
    for index in range(1, len(x)):
        x[index] = max(x[index], x[index - 1] + gap)
    curves = [_Curve.through(station, fair) for station in stations]
    shares, at = _matched(curves)
    sections = np.array(
        [curve.at(np.interp(at, own, curve.girth)) for curve, own in zip(curves, shares, strict=True)]
    )
    along = subdivided(x, _ALONG)
    net = _fair(x, sections, along) if fair else faired(x, sections, np.array(True), along)
    return _skin(along, net[..., 0], net[..., 1])


@dataclass(frozen=True, eq=False)
class _Curve:
    points: Floats
    girth: Floats  # to each point, as a share of the whole
    knuckles: Integers
    corners: Integers  # the ends, and the knuckles that are marked or sharp

    @classmethod
    def through(cls, station: Station, fair: bool) -> "_Curve":
        """A point that is given twice is a knuckle."""
        points = np.asarray(station.points, dtype=float)
        new = np.append(True, np.diff(points, axis=0).any(axis=1))
        marked = (np.cumsum(new) - 1)[[*station.knuckles, *np.flatnonzero(~new)]]
        points = points[new]
        if len(points) == 1:
            return cls(points[[0, 0]], np.array([0.0, 1.0]), np.arange(2), np.arange(2))
        across, up = np.diff(points, axis=0).T
        girth, directions = np.append(0.0, np.cumsum(np.hypot(across, up))), np.arctan2(up, across)
        found = np.flatnonzero(find_knuckles(directions, _CHINE) | (not fair))
        sharp = 1 + np.flatnonzero(np.abs(np.diff(np.unwrap(directions))) > np.radians(_CHINE))
        corners = np.unique(np.concatenate([[0, len(points) - 1], marked, sharp]))
        return cls(points, girth / girth[-1], np.union1d(found, marked), corners)

    def at(self, girth: Floats) -> Floats:
        breaks = np.isin(np.arange(len(self.points)), self.knuckles)
        return faired(self.girth, self.points, breaks[:, None], girth)


def _matched(curves: Sequence[_Curve]) -> tuple[list[Floats], Floats]:
    """Each curve's points on a scale that all of them share, and the places on it at which to take points."""
    shaped = [curve for curve in curves if curve.points[:, 0].any() and len(curve.points) > 2] or curves
    if len({len(curve.points) for curve in shaped}) == 1:
        anchors = [np.arange(len(curve.points)) for curve in curves]
    elif len({len(curve.corners) for curve in shaped}) == 1:
        anchors = [curve.corners for curve in curves]
    else:
        anchors = [np.array([0, len(curve.points) - 1]) for curve in curves]
    pairs = [(curve, curve.girth[own]) for curve, own in zip(curves, anchors, strict=True)]
    common = np.mean([girth for curve, girth in pairs if curve in shaped], axis=0)
    shares = [
        np.interp(c.girth, girth, common) if len(girth) == len(common) else c.girth for c, girth in pairs
    ]
    kept = np.concatenate([common, *(own[c.knuckles] for c, own in zip(curves, shares, strict=True))])
    corners = np.concatenate([common, *(own[c.corners] for c, own in zip(curves, shares, strict=True))])
    for places in (kept, corners, common):
        knots = np.unique(places.round(12))
        if len(knots) <= MAX_POINTS:
            break
    return shares, subdivided(knots, _AROUND * (1 if len(common) > 3 else 2))


def _fair(knots: Floats, values: Floats, at: Floats) -> Floats:
    steps = np.diff(knots).reshape(-1, *[1] * (values.ndim - 1))
    return faired(knots, values, find_knuckles(np.arctan(np.diff(values, axis=0) / steps), _SHOULDER), at)


def _check_size(stations: int, points: int) -> None:
    if stations < 2 or points < 2:
        raise MeshError("a hull needs two stations or more, with two heights or more. Add the others.")
    if stations > MAX_STATIONS or points > MAX_POINTS:
        raise MeshError(
            f"it has {stations:,} stations of up to {points:,} points, and the limit is {MAX_STATIONS:,} of "
            f"{MAX_POINTS}. Leave some out, or export a mesh."
        )


def _skin(x: Floats, y: Floats, z: Floats) -> tuple[Floats, Integers]:
    """Both sides of a net of points, closed level to the centreline at the keel and the deck."""
    y, z = np.pad(y, ((0, 0), (1, 1))), np.pad(z, ((0, 0), (1, 1)), mode="edge")
    y[y < 1e-9 * y.max()] = 0.0
    net = np.stack([np.broadcast_to(x[:, None], y.shape), y, z], axis=-1)
    a, b, c, d = net[:-1, :-1], net[:-1, 1:], net[1:, 1:], net[1:, :-1]
    # Diagonals alternate, so that the errors of twisted facets cancel.
    even = (np.indices(a.shape[:2]).sum(axis=0) % 2 == 0)[..., None]
    halves = [(a, b, np.where(even, c, d)), (np.where(even, a, b), c, d)]
    sides = [np.stack(corners, axis=2).reshape(-1, 3, 3) for corners in halves]
    port = np.concatenate([*sides, _end(net[0])[:, ::-1], _end(net[-1])])
    port = port[port[..., 1].any(axis=1)]
    if len(port) == 0:
        raise MeshError(
            "all its half-breadths are zero. Give the distance of each point from the centreline."
        )
    corners = np.concatenate([port, port[:, ::-1] * (1, -1, 1)]).reshape(-1, 3) + 0.0
    vertices, index = np.unique(corners, axis=0, return_inverse=True)
    faces = index.reshape(-1, 3)
    return vertices, faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]


def _end(section: Floats) -> Floats:
    """Triangles that face forward, over each part of a half-section that leaves the centreline."""
    from manifold3d import triangulate

    section = section[np.append(True, np.diff(section, axis=0).any(axis=1))]
    lobes = (section[start : end + 1] for start, end in pairwise(np.flatnonzero(section[:, 1] == 0)))
    caps = (lobe[triangulate([np.ascontiguousarray(lobe[:, 1:])])] for lobe in lobes if len(lobe) > 2)
    return np.concatenate([np.zeros((0, 3, 3)), *caps])
