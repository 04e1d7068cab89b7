"""Exact integrals of a solid under a plane, compiled.

The apex of every tetrahedron lies on the plane, so the cap that would close the cut has no volume and is
never built. The cut edges bound the plane section, and Green's theorem gives its area and moments.

Integrals are taken in the plane's own right-handed axes, about the forest's origin: u and v in the plane,
w along its normal. A vertex on the plane counts as above it, so a plane through a flat deck gives the
limit from below.
"""

from typing import NamedTuple

from wetdeck.geometry.arrays import Floats, Point
from wetdeck.geometry.jit import compiled, inner
from wetdeck.geometry.lanes import SCRATCH, Lanes, bits, fused, load, scratch, spread, total, where
from wetdeck.geometry.tree import (
    AREA,
    CENTRE,
    DETERMINANT,
    FIRST_GROUP,
    FIRST_LEAF,
    HALF_SIZE,
    LANES,
    LEAVES,
    MOMENT,
    NORMAL,
    TENSOR,
    TOP_GROUP,
    TRIANGLE_AREA,
    Forest,
)

__all__ = ["Axes", "Integrals", "dot", "extent", "integrate", "row_dot"]

Axes = tuple[Point, Point, Point]
Triple = tuple[Lanes, Lanes, Lanes]

_RING = SCRATCH - 1
_CROWDED = SCRATCH - 64  # going depth first adds three groups a level, and no tree has twenty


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
    middle = row_dot(forest.solids, solid, CENTRE, normal)
    reach = row_dot(forest.solids, solid, HALF_SIZE, (abs(normal[0]), abs(normal[1]), abs(normal[2])))
    return middle - reach, middle + reach


@inner
def _spread(vector: Point) -> Triple:
    return spread(vector[0]), spread(vector[1]), spread(vector[2])


@inner
def _dots(table: Floats, row: int, column: int, vector: Triple, added: Lanes) -> Lanes:
    """As `row_dot`, in each lane. A vertex gets the very same height in every triangle that shares it."""
    added = fused(load(table, row, column), vector[0], added)
    added = fused(load(table, row, column + 1), vector[1], added)
    return fused(load(table, row, column + 2), vector[2], added)


@inner
def _cones(nodes: Floats, row: int, constant: int, linear: int, from_apex: Triple) -> Lanes:
    """One of a node's polynomials in the apex."""
    return _dots(nodes, row, linear, from_apex, load(nodes, row, constant))


@inner
def _corners(leaves: Floats, leaf: int, vector: Triple, added: Lanes) -> Triple:
    return (
        _dots(leaves, leaf, 0, vector, added),
        _dots(leaves, leaf, 3, vector, added),
        _dots(leaves, leaf, 6, vector, added),
    )


@inner
def _turned(second_differs: Lanes, third_differs: Lanes, a: Lanes, b: Lanes, c: Lanes) -> Triple:
    """A coordinate of the three corners, starting from the one that is alone on its side of the plane."""
    return (
        where(third_differs, where(second_differs, a, c), b),
        where(third_differs, where(second_differs, b, a), c),
        where(third_differs, where(second_differs, c, b), a),
    )


@compiled
def integrate(forest: Forest, solid: int, axes: Axes, level: float) -> Integrals:
    """The part of one solid where w < level."""
    nodes, leaves, count = forest.nodes, forest.leaves, forest.layout[solid, LEAVES]
    first_group, first_leaf = forest.layout[solid, FIRST_GROUP], forest.layout[solid, FIRST_LEAF]
    along, across, up = axes
    depth = level - row_dot(forest.solids, solid, CENTRE, up)
    to_u, to_v, to_w = _spread(along), _spread(across), _spread(up)
    size = _spread((abs(up[0]), abs(up[1]), abs(up[2])))
    from_apex = _spread((-depth * up[0], -depth * up[1], -depth * up[2]))
    zero, one, sunk = spread(0.0), spread(1.0), spread(-depth)

    whole = whole_x = whole_y = whole_z = zero  # wet nodes, in the solid's axes
    cones = cones_u = cones_v = cones_w = zero  # single triangles, in the plane's axes about the apex
    cut = cut_u = cut_v = cut_uu = cut_vv = cut_uv = wetted = zero

    # Nodes and leaves that the plane cuts wait in lists, which keeps both loops free of branches to guess.
    groups, head, tail, cut_leaves = scratch(), 0, 1, scratch()
    groups[0] = forest.layout[solid, TOP_GROUP]
    while head < tail:
        waiting = 0
        while head < tail and waiting <= SCRATCH - LANES:
            if tail - head < _CROWDED:
                group, head = groups[head & _RING], head + 1
            else:
                group, tail = groups[(tail - 1) & _RING], tail - 1
            row, node = first_group + group, LANES * group
            height, reach = _dots(nodes, row, CENTRE, to_w, sunk), _dots(nodes, row, HALF_SIZE, size, zero)
            wet = height + reach < zero
            whole += where(wet, _cones(nodes, row, DETERMINANT, NORMAL, from_apex), zero)
            whole_x += where(wet, _cones(nodes, row, MOMENT, TENSOR, from_apex), zero)
            whole_y += where(wet, _cones(nodes, row, MOMENT + 1, TENSOR + 3, from_apex), zero)
            whole_z += where(wet, _cones(nodes, row, MOMENT + 2, TENSOR + 6, from_apex), zero)
            wetted += where(wet, load(nodes, row, AREA), zero)
            straddling = bits(wet ^ (height < reach))
            if node < count:
                for lane in range(LANES):
                    groups[tail & _RING], tail = node + lane, tail + (straddling >> lane & 1)
            else:
                for lane in range(LANES):
                    cut_leaves[waiting], waiting = node + lane, waiting + (straddling >> lane & 1)

        for place in range(waiting):
            leaf = first_leaf + cut_leaves[place] - count
            ua, ub, uc = _corners(leaves, leaf, to_u, zero)
            va, vb, vc = _corners(leaves, leaf, to_v, zero)
            wa, wb, wc = _corners(leaves, leaf, to_w, sunk)
            second_differs, third_differs = (wa < zero) ^ (wb < zero), (wa < zero) ^ (wc < zero)
            # A triangle with most corners below counts whole. The tip at a lone corner is then taken off, else added.
            most = where(where(second_differs, wc, wa) < zero, one, zero)
            cone = most * (wa * (ub * vc - vb * uc) + wb * (uc * va - vc * ua) + wc * (ua * vb - va * ub))
            cones_u += cone * (ua + ub + uc)
            cones_v += cone * (va + vb + vc)
            cones_w += cone * (wa + wb + wc)

            ua, ub, uc = _turned(second_differs, third_differs, ua, ub, uc)
            va, vb, vc = _turned(second_differs, third_differs, va, vb, vc)
            wa, wb, wc = _turned(second_differs, third_differs, wa, wb, wc)
            crossed = second_differs | third_differs
            sign = where(crossed, one - most - most, zero)
            to_b, to_c = where(crossed, wa / (wa - wb), zero), where(crossed, wa / (wa - wc), zero)
            pu, pv = ua + to_b * (ub - ua), va + to_b * (vb - va)
            qu, qv = ua + to_c * (uc - ua), va + to_c * (vc - va)
            edge, sum_u, sum_v = sign * (qu * pv - pu * qv), pu + qu, pv + qv
            tip = wa * edge
            cones += cone - tip
            cones_u -= tip * (ua + sum_u)
            cones_v -= tip * (va + sum_v)
            cones_w -= tip * wa
            cut += edge
            cut_u += edge * sum_u
            cut_v += edge * sum_v
            cut_uu += edge * (sum_u * sum_u - pu * qu)
            cut_vv += edge * (sum_v * sum_v - pv * qv)
            cut_uv += edge * (sum_u * sum_v + pu * pv + qu * qv)
            wetted += load(leaves, leaf, TRIANGLE_AREA) * (most + sign * to_b * to_c)

    nodes_volume, nodes_moment = total(whole), (total(whole_x), total(whole_y), total(whole_z))
    moment_u = (total(cones_u) + dot(nodes_moment, along)) / 24
    moment_v = (total(cones_v) + dot(nodes_moment, across)) / 24
    moment_w = (total(cones_w) + dot(nodes_moment, up) - 3 * depth * nodes_volume) / 24
    volume = (total(cones) + nodes_volume) / 6
    area, area_u, area_v = total(cut) / 2, total(cut_u) / 6, total(cut_v) / 6
    u, v = row_dot(forest.solids, solid, CENTRE, along), row_dot(forest.solids, solid, CENTRE, across)
    return Integrals(
        volume,
        moment_u + volume * u,
        moment_v + volume * v,
        moment_w + volume * level,
        area,
        area_u + area * u,
        area_v + area * v,
        total(cut_uu) / 12 + u * (2 * area_u + area * u),
        total(cut_vv) / 12 + v * (2 * area_v + area * v),
        total(cut_uv) / 24 + u * area_v + v * area_u + area * u * v,
        total(wetted),
    )
