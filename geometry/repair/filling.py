"""Triangles to span a hole.

A flat hole is filled flat. Any other is filled with the surface that shows least from the side: across a hole
that is symmetrical about the centreplane, such as a deck with sheer, that is ruled by level transverse lines.
"""

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.repair.mesh import triangulate_flat

__all__ = ["fill", "trace_outlines"]

# The search for the best triangles takes cubic time, so longer outlines are first cut in two.
_LONGEST_SEARCH = 40
_TRIAL_CORNERS = 32
_TRIAL_CHORDS = 50
_AREA_WEIGHT = 0.002
_TRANSVERSE = np.array([1.0, 1e-3, 1.0])


def trace_outlines(tails: Integers, heads: Integers) -> list[Integers]:
    """Closed loops, none passing a vertex twice, from edges of which as many leave each vertex as reach it."""
    onward: dict[int, list[int]] = {}
    for tail, head in zip(tails.tolist(), heads.tolist(), strict=True):
        onward.setdefault(tail, []).append(head)
    outlines = []
    for start in onward:
        path, index = [start], {start: 0}
        while onward[path[-1]]:
            vertex = onward[path[-1]].pop()
            if vertex in index:
                outlines.append(np.array(path[index[vertex] :]))
                while path[-1] != vertex:
                    del index[path.pop()]
            else:
                index[vertex] = len(path)
                path.append(vertex)
    return [outline for outline in outlines if len(outline) > 2]


def fill(points: Floats) -> Integers:
    """Triangles over a closed outline, wound like it, as indices of its points."""
    if len(points) == 3:
        return np.array([[0, 1, 2]])
    points = points - points.mean(axis=0)
    extents = np.linalg.svd(points, compute_uv=False)
    if extents[2] < 1e-6 * extents[1] and extents[1] > 1e-4 * extents[0]:
        return triangulate_flat(points)
    if len(points) <= _LONGEST_SEARCH:
        return _best_triangles(points)
    start, end = _best_chord(points)
    halves = np.arange(start, end + 1), np.arange(end, start + len(points) + 1) % len(points)
    return np.vstack([half[fill(points[half])] for half in halves])


def _best_chord(points: Floats) -> tuple[int, int]:
    """The most nearly transverse chord that stays within the outline and leaves a fair part on each side."""
    count = len(points)
    starts = np.linspace(0, count, _TRIAL_CORNERS, endpoint=False).astype(np.int64)[:, None]
    ends = starts + np.arange(count // 8, count - count // 8)
    twice = np.vstack([points, points])
    swept = np.cumsum(np.cross(np.roll(twice, 1, axis=0), twice), axis=0)
    whole = swept[count] - swept[0]
    part = swept[ends] - swept[starts] + np.cross(twice[ends], twice[starts])
    # A chord across a bay of the outline cuts off a part that faces backwards.
    backwards = np.minimum(part @ whole, (whole - part) @ whole) <= 1e-6 * (whole @ whole)
    lengths = np.linalg.norm((twice[ends] - twice[starts]) * _TRANSVERSE, axis=2)
    best = np.argsort(lengths + backwards * lengths.max(), axis=None)[:_TRIAL_CHORDS]
    chords = np.sort([starts[best // ends.shape[1], 0], ends.ravel()[best] % count], axis=0).T.tolist()
    start, end = next(
        (chord for chord in chords if not _crosses(points, chord[0], chord[1], whole)), chords[0]
    )
    return start, end


def _crosses(points: Floats, start: int, end: int, normal: Floats) -> bool:
    """Whether a chord crosses the outline, seen along the normal."""
    offsets, chord = points - points[start], points[end] - points[start]
    along, beside = (
        offsets @ chord / max(chord @ chord, np.finfo(float).tiny),
        offsets @ np.cross(normal, chord),
    )
    beside[[start, end]] = 0.0
    edges = np.flatnonzero(beside * np.roll(beside, 1) < 0)
    share = beside[edges] / (beside[edges] - beside[edges - 1])
    meeting = along[edges] + share * (along[edges - 1] - along[edges])
    return bool(((meeting > 0) & (meeting < 1)).any())


def _best_triangles(points: Floats) -> Integers:
    """The triangulation of least weight, by dynamic programming over ever longer stretches of the outline."""
    count = len(points)
    weight, apex = np.zeros((count, count)), np.zeros((count, count), dtype=np.int64)
    for span in range(2, count):
        first = np.arange(count - span)[:, None]
        middle, last = first + np.arange(1, span), first + span
        normals = np.cross(points[middle] - points[first], points[last] - points[first])
        own = np.abs(normals[..., 1]) + _AREA_WEIGHT * np.linalg.norm(normals, axis=2)
        totals = weight[first, middle] + weight[middle, last] + own
        weight[first, last] = totals.min(axis=1, keepdims=True)
        apex[first, last] = first + 1 + totals.argmin(axis=1, keepdims=True)
    triangles, stretches = [], [(0, count - 1)]
    while stretches:
        start, end = stretches.pop()
        if end - start > 1:
            corner = int(apex[start, end])
            triangles.append((start, corner, end))
            stretches += [(start, corner), (corner, end)]
    return np.array(triangles)
