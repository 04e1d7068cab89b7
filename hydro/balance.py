"""The forces on a flooded ship at any attitude, and their derivatives. Compiled; angles in radians.

The ship is its hull less permeability × the water in each flooded space. That water stands at the level
of the sea, at the level of the water on deck, or wherever a held volume comes to.

A change of level d, pitch θ and heel φ deepens the sea at the point (u, v) of its plane by
δd + u δθ − v cos θ δφ. Each derivative is that depth integrated over a waterplane, so it follows from the
section's area and moments; the turning of the axes adds the terms in the moments of volume.
"""

import math
from typing import NamedTuple

from wetdeck.geometry.arrays import Floats, Integers, Point
from wetdeck.geometry.jit import inner, quick
from wetdeck.geometry.kernel import Axes, Integrals, dot, extent, integrate, row_dot
from wetdeck.geometry.tree import Forest

__all__ = [
    "DECK",
    "HELD",
    "ROUGH_LEVEL",
    "SEA",
    "Balance",
    "Model",
    "clearance",
    "deck_surface",
    "least_level",
    "lowest",
    "water_axes",
    "weigh",
]

SEA, DECK, HELD = range(3)
# Columns of `Model.waters`.
LEVEL, VOLUME, SURFACE_CENTRE = 0, 1, 2
ROUGH_LEVEL = (
    3e-3  # metres by which a surface of a rough model may miss, before it is corrected to first order
)


class Model(NamedTuple):
    """A floating body as arrays. Points are relative to the forest's origin, and row 0 is the hull."""

    forest: Forest
    solids: Integers  # of each row: its tree in the forest
    modes: Integers  # SEA, DECK or HELD
    factors: Floats  # 1 for the hull, −permeability for a space, −relative density × net for a slack tank
    held: Floats  # the moulded volume under the surface of a HELD space
    waters: Floats  # (rows, 5), written by `weigh`
    deck_edge: Floats  # (points, 3), in the ship's own axes, since many models share it
    deck_water_height: float
    thresholds: Floats  # (points, 4): x, y, z, and 1 where it is the water on deck that must not reach it
    volume: float  # of the intact displacement
    fixed: float  # the part of it that carries no shifting liquid
    gravity: Point  # of that part
    rise: float  # the virtual rise of G by the other free surfaces
    size: float  # a length to judge moments by
    rough: bool  # longer steps, solved less closely: for a curve that need only be seen to pass


class Balance(NamedTuple):
    """Buoyancy less weight, as a volume, and its moments in the water's axes.

    Each `_rates` holds the derivatives by level, pitch and heel.
    """

    lift: float
    along: float
    across: float
    above: float
    lift_rates: Point
    along_rates: Point
    across_rates: Point
    deck_volume: float
    deck_volume_rates: Point


@inner
def water_axes(heel: float, pitch: float) -> Axes:
    sin_heel, cos_heel, sin_pitch, cos_pitch = (
        math.sin(heel),
        math.cos(heel),
        math.sin(pitch),
        math.cos(pitch),
    )
    return (
        (cos_pitch, sin_pitch * sin_heel, sin_pitch * cos_heel),
        (0.0, cos_heel, -sin_heel),
        (-sin_pitch, cos_pitch * sin_heel, cos_pitch * cos_heel),
    )


@inner
def clearance(model: Model, up: Point, level: float, deck_level: float) -> tuple[float, int]:
    """The least height of any threshold above the water that threatens it, and the row of that point."""
    least, nearest = math.inf, 0
    for point in range(len(model.thresholds)):
        height = row_dot(model.thresholds, point, 0, up) - (
            deck_level if model.thresholds[point, 3] else level
        )
        if height < least:
            least, nearest = height, point
    return least, nearest


@inner
def lowest(points: Floats, up: Point, origin: Point) -> tuple[float, int]:
    """The level above the origin, and the row, of the lowest of some points."""
    least, nearest = math.inf, 0
    for point in range(len(points)):
        level = row_dot(points, point, 0, up)
        if level < least:
            least, nearest = level, point
    return least - dot(origin, up), nearest


@quick
def least_level(points: Floats, up: Point) -> float:
    return lowest(points, up, (0.0, 0.0, 0.0))[0]


@inner
def deck_surface(model: Model, axes: Axes, level: float) -> tuple[float, Point]:
    """hw above the lowest point of the deck edge, or above the sea once that is higher; and its rates."""
    edge_level, point = lowest(model.deck_edge, axes[2], model.forest.origin)
    if model.deck_water_height == 0 or edge_level <= level:
        return level + model.deck_water_height, (1.0, 0.0, 0.0)
    u = row_dot(model.deck_edge, point, 0, axes[0]) - dot(model.forest.origin, axes[0])
    v = row_dot(model.deck_edge, point, 0, axes[1]) - dot(model.forest.origin, axes[1])
    return edge_level + model.deck_water_height, (0.0, -u, axes[0][0] * v)


@inner
def _fill(model: Model, row: int, axes: Axes) -> tuple[float, Integrals]:
    """The level at which a space holds its volume, nearly enough for a first-order correction.

    A tilting surface turns about its own centre, so the last centre gives the first guess.
    """
    low, high = extent(model.forest, model.solids[row], axes[2])
    level = row_dot(model.waters, row, SURFACE_CENTRE, axes[2])
    if not low < level < high:
        level = (low + high) / 2
    last_excess = math.inf
    while True:
        part = integrate(model.forest, model.solids[row], axes, level)
        excess = part.volume - model.held[row]
        near = model.rough and abs(excess) <= min(ROUGH_LEVEL * part.area, 0.02 * model.held[row])
        if near or abs(excess) <= 1e-6 * model.held[row] or not high - low > 1e-13 * model.size:
            return level, part
        low, high = (low, level) if excess > 0 else (level, high)
        level -= excess / part.area
        if not (low < level < high and abs(excess) < last_excess / 2):
            level = (low + high) / 2
        last_excess = abs(excess)


@inner
def _add(total: Point, factor: float, area: float, area_u: float, area_v: float, rates: Point) -> Point:
    return (
        total[0] + factor * area * rates[0],
        total[1] + factor * (area * rates[1] + area_u),
        total[2] + factor * (area * rates[2] + area_v),
    )


@inner
def weigh(model: Model, heel: float, pitch: float, level: float, first_row: int) -> Balance:
    """Where only `Model.waters` is wanted, a `first_row` of 1 spares the hull."""
    axes = water_axes(heel, pitch)
    sin_pitch, cos_pitch = -axes[2][0], axes[0][0]
    deck_level, deck_rates = deck_surface(model, axes, level)
    lift, deck_volume = -model.fixed, 0.0
    along = lift * dot(model.gravity, axes[0])
    across = lift * dot(model.gravity, axes[1])
    above = lift * dot(model.gravity, axes[2])
    lift_rates = along_rates = across_rates = volume_rates = (0.0, 0.0, 0.0)

    for row in range(first_row, len(model.solids)):
        factor, missing = model.factors[row], 0.0
        surface, rates = (deck_level, deck_rates) if model.modes[row] == DECK else (level, (1.0, 0.0, 0.0))
        if model.modes[row] != HELD:
            part = integrate(model.forest, model.solids[row], axes, surface)
        else:
            surface, part = _fill(model, row, axes)
            rates = (0.0, 0.0, 0.0)
            if part.area > 0:
                u, v = part.area_u / part.area, part.area_v / part.area
                missing, rates = model.held[row] - part.volume, (0.0, -u, cos_pitch * v)
                along += factor * missing * u
                across += factor * missing * v
                above += factor * missing * surface
                surface += missing / part.area
                for axis in range(3):
                    centre = u * axes[0][axis] + v * axes[1][axis] + surface * axes[2][axis]
                    model.waters[row, SURFACE_CENTRE + axis] = centre
        volume = factor * (part.volume + missing)
        model.waters[row, LEVEL], model.waters[row, VOLUME] = surface, -volume
        if model.modes[row] == DECK:
            deck_volume -= volume
            volume_rates = _add(
                volume_rates, -factor, part.area, part.area_u, -cos_pitch * part.area_v, rates
            )
        lift += volume
        along += factor * part.volume_u
        across += factor * part.volume_v
        above += factor * part.volume_w
        lift_rates = _add(lift_rates, factor, part.area, part.area_u, -cos_pitch * part.area_v, rates)
        along_rates = _add(along_rates, factor, part.area_u, part.area_uu, -cos_pitch * part.area_uv, rates)
        across_rates = _add(across_rates, factor, part.area_v, part.area_uv, -cos_pitch * part.area_vv, rates)

    along_rates = (along_rates[0], along_rates[1] + above, along_rates[2] + sin_pitch * across)
    across_rates = (across_rates[0], across_rates[1], across_rates[2] - cos_pitch * above - sin_pitch * along)
    return Balance(
        lift,
        along,
        across,
        above,
        lift_rates,
        along_rates,
        across_rates,
        deck_volume,
        volume_rates,
    )
