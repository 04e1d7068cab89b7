"""Exact integrals of a solid under a plane, compiled.

The apex of every tetrahedron lies on the plane, so the cap that would close the cut has no volume and is
never built. The cut edges bound the plane section, and Green's theorem gives its area and moments.

Integrals are taken in the plane's own right-handed axes, about the forest's origin: u and v in the plane,
w along its normal. A vertex on the plane counts as above it, so a plane through a flat deck gives the
limit from below.
"""

import math
from typing import NamedTuple

from wetdeck.geometry.arrays import Floats, Point
from wetdeck.geometry.jit import compiled, inner
from wetdeck.geometry.tree import (
    AREA,
    DETERMINANT,
    FIRST_NODE,
    FIRST_TRIANGLE,
    LEAF_SIZE,
    LEAVES,
    MOMENT,
    NORMAL,
    TENSOR,
    Forest,
)

__all__ = ["Axes", "Integrals", "dot", "extent", "integrate", "row_dot"]

Axes = tuple[Point, Point, Point]


class Integrals(NamedTuple):
    """∫1, ∫u, ∫v, ∫w over the volume; ∫1, ∫u, ∫v, ∫u², ∫v², ∫uv over the section; the surface below it."""

    volume: float
    volume_u: float
    volume_v: float
    volume_w: float
    area: float
    area_u: float
    area_v: float
    area_uu: float
    area_vv: float
    area_uv: float
    surface: float


@inner
def dot(a: Point, b: Point) -> float:
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2]


@inner
def row_dot(table: Floats, row: int, column: int, vector: Point) -> float:
    """The three numbers that start at `table[row, column]`, dotted with a vector."""
    return (
        table[row, column] * vector[0]
        + table[row, column + 1] * vector[1]
        + table[row, column + 2] * vector[2]
    )


@inner
def extent(forest: Forest, solid: int, normal: Point) -> tuple[float, float]:
    """Two levels along `normal` between which the whole solid lies."""
    root = forest.layout[solid, FIRST_NODE] + 1
    middle = row_dot(forest.centres, solid, 0, normal) + row_dot(forest.boxes, root, 0, normal)
    reach = row_dot(forest.boxes, root, 3, (abs(normal[0]), abs(normal[1]), abs(normal[2])))
    return middle - reach, middle + reach


@inner
def _triangle_area(a: Point, b: Point, c: Point) -> float:
    p, q = (b[0] - a[0], b[1] - a[1], b[2] - a[2]), (c[0] - a[0], c[1] - a[1], c[2] - a[2])
    normal = (p[1] * q[2] - p[2] * q[1], p[2] * q[0] - p[0] * q[2], p[0] * q[1] - p[1] * q[0])
    return math.sqrt(dot(normal, normal)) / 2


@compiled
def integrate(forest: Forest, solid: int, axes: Axes, level: float, with_surface: bool) -> Integrals:
    """The part of one solid where w < level. Its `surface` is right only `with_surface`."""
    boxes, sums, triangles = forest.boxes, forest.sums, forest.triangles
    first_node, first_triangle = forest.layout[solid, FIRST_NODE], forest.layout[solid, FIRST_TRIANGLE]
    leaves, leaf_size = forest.layout[solid, LEAVES], forest.layout[solid, LEAF_SIZE]
    along, across, up = axes
    size = (abs(up[0]), abs(up[1]), abs(up[2]))
    depth = level - row_dot(forest.centres, solid, 0, up)
    apex = (depth * up[0], depth * up[1], depth * up[2])

    nodes_volume = nodes_x = nodes_y = nodes_z = 0.0  # whole nodes, in the solid's axes
    volume = moment_u = moment_v = moment_w = 0.0  # single triangles, in the plane's axes about the apex
    area = area_u = area_v = area_uu = area_vv = area_uv = surface = 0.0

    node = 1
    while node:
        row = first_node + node
        height, reach = row_dot(boxes, row, 0, up) - depth, row_dot(boxes, row, 3, size)
        if height < -reach:
            nodes_volume += sums[row, DETERMINANT] - row_dot(sums, row, NORMAL, apex)
            nodes_x += sums[row, MOMENT] - row_dot(sums, row, TENSOR, apex)
            nodes_y += sums[row, MOMENT + 1] - row_dot(sums, row, TENSOR + 3, apex)
            nodes_z += sums[row, MOMENT + 2] - row_dot(sums, row, TENSOR + 6, apex)
            surface += sums[row, AREA]
        elif height < reach:
            if node < leaves:
                node *= 2
                continue
            start = first_triangle + (node - leaves) * leaf_size
            for face in range(start, start + leaf_size):
                wa = row_dot(triangles, face, 0, up) - depth
                wb = row_dot(triangles, face, 3, up) - depth
                wc = row_dot(triangles, face, 6, up) - depth
                below = (wa < 0) + (wb < 0) + (wc < 0)
                if below == 0:
                    continue
                a = (row_dot(triangles, face, 0, along), row_dot(triangles, face, 0, across), wa)
                b = (row_dot(triangles, face, 3, along), row_dot(triangles, face, 3, across), wb)
                c = (row_dot(triangles, face, 6, along), row_dot(triangles, face, 6, across), wc)
                if below >= 2:
                    whole = (
                        wa * (b[0] * c[1] - b[1] * c[0])
                        + wb * (c[0] * a[1] - c[1] * a[0])
                        + wc * (a[0] * b[1] - a[1] * b[0])
                    )
                    volume += whole
                    moment_u += whole * (a[0] + b[0] + c[0])
                    moment_v += whole * (a[1] + b[1] + c[1])
                    moment_w += whole * (wa + wb + wc)
                    if with_surface:
                        surface += _triangle_area(a, b, c)
                    if below == 3:
                        continue
                # One corner is alone on its side of the plane. Its tip is added if below, else taken off.
                if (wa < 0) == (wc < 0):
                    a, b, c = b, c, a
                elif (wa < 0) == (wb < 0):
                    a, b, c = c, a, b
                sign = 1.0 if below == 1 else -1.0
                to_b, to_c = a[2] / (a[2] - b[2]), a[2] / (a[2] - c[2])
                pu, pv = a[0] + to_b * (b[0] - a[0]), a[1] + to_b * (b[1] - a[1])
                qu, qv = a[0] + to_c * (c[0] - a[0]), a[1] + to_c * (c[1] - a[1])
                edge = sign * (qu * pv - pu * qv)
                tip = -a[2] * edge
                volume += tip
                moment_u += tip * (a[0] + pu + qu)
                moment_v += tip * (a[1] + pv + qv)
                moment_w += tip * a[2]
                area += edge
                area_u += edge * (pu + qu)
                area_v += edge * (pv + qv)
                area_uu += edge * (pu * pu + pu * qu + qu * qu)
                area_vv += edge * (pv * pv + pv * qv + qv * qv)
                area_uv += edge * (2 * (pu * pv + qu * qv) + pu * qv + qu * pv)
                if with_surface:
                    surface += sign * _triangle_area(a, (pu, pv, 0.0), (qu, qv, 0.0))
        while node & 1:  # climb out of finished right children, then step to the next sibling
            node >>= 1
        if node:
            node += 1

    nodes_moment = (nodes_x, nodes_y, nodes_z)
    moment_u = (moment_u + dot(nodes_moment, along)) / 24
    moment_v = (moment_v + dot(nodes_moment, across)) / 24
    moment_w = (moment_w + dot(nodes_moment, up) - 3 * depth * nodes_volume) / 24
    volume = (volume + nodes_volume) / 6
    area, area_u, area_v = area / 2, area_u / 6, area_v / 6
    u, v = row_dot(forest.centres, solid, 0, along), row_dot(forest.centres, solid, 0, across)
    return Integrals(
        volume,
        moment_u + volume * u,
        moment_v + volume * v,
        moment_w + volume * level,
        area,
        area_u + area * u,
        area_v + area * v,
        area_uu / 12 + u * (2 * area_u + area * u),
        area_vv / 12 + v * (2 * area_v + area * v),
        area_uv / 24 + u * area_v + v * area_u + area * u * v,
        surface,
    )
