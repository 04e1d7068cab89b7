"""From upright to the equilibria, and on along their curves, in one call. Compiled; angles in radians."""

import math
from typing import NamedTuple

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.jit import compiled, inner
from wetdeck.hydro.balance import LEVEL, VOLUME, Model, lowest, water_axes, weigh
from wetdeck.hydro.gz_curve import AWAY, BROKEN, FALLS, IMMERSES, RISES, ZERO, balanced_at, store, trace
from wetdeck.hydro.solver import FLOATS, UPENDS, FloatingPosition, advance, turned, unsolved

__all__ = ["JUMPS", "SYMMETRY_LEVER", "UNBALANCED", "UPENDED", "Aim", "Side", "seek", "survey"]

# Why there is no equilibrium, besides the ways in which a curve can end.
UPENDED, UNBALANCED, JUMPS = 256, 512, 1024
SYMMETRY_LEVER = 0.01  # metres of upright GZ; with less, a ship can fall to either side

_SMALL_LIST = math.radians(3)  # with less, the curve is followed to both sides
_ROUGH_ZERO = 1e-5
_NUDGE = math.radians(1e-6)  # water on deck puts a corner in the curve at upright, so each side has its slope
_STAGE_PITCH = math.radians(1)
_GM_STEP = 1e-5  # metres; the last step does not correct the slope, and upright that is GM


class Aim(NamedTuple):
    """A curve ends early once it has this `range`, has passed this `angle` from upright, and has met this `lever`."""

    range: float
    angle: float
    lever: float
    limit: float  # of heel
    one_side: bool


class Side(NamedTuple):
    """The equilibrium and the curve to one side, in a few numbers. A side that need not be tried has no direction.

    Without `nodes` there is no equilibrium: `end` says why, and the attitude is the last one.
    """

    direction: float
    nodes: float
    end: float
    heel: float
    pitch: float
    level: float
    range: float
    greatest: float
    height: float  # of the lowest watched point above the sea at equilibrium
    point: float


_NODES = Side._fields.index("nodes")
_HEEL, _PITCH, _LEVEL, _GZ = map(FloatingPosition._fields.index, ("heel", "pitch", "level", "gz"))


@compiled
def seek(
    model: Model, start: FloatingPosition, direction: float, lever: float, limit: float, nodes: Floats
) -> tuple[int, FloatingPosition]:
    """The first stable zero of the lever in a direction, as RISES; AWAY if the body is turned back before any."""
    for way in (direction, -direction):
        _, end, start = trace(
            model, start, way, lever * way * direction, limit, RISES, (math.inf, math.inf), nodes
        )
        if end != RISES:
            return (JUMPS if end == AWAY and way != direction else end), start
        if abs(direction * start.gz - lever) <= (_ROUGH_ZERO if model.rough else 10 * ZERO):
            return RISES, start
        # The trim jumped, and the lever with it, past zero. On its new trim the ship swings back.
    return JUMPS, start


@inner
def _unbalanced(position: FloatingPosition) -> int:
    return UPENDED if position.status == UPENDS else UNBALANCED


@inner
def _rest_towards(
    model: Model, upright: FloatingPosition, direction: float, limit: float, nodes: Floats
) -> tuple[int, FloatingPosition]:
    start = balanced_at(model, upright, upright, direction * _NUDGE) if model.deck_water_height else upright
    if start.status != FLOATS:
        return _unbalanced(start), start
    if abs(upright.gz) <= ZERO and start.slope > 0:
        return RISES, turned(model, upright, 0.0, upright.gz, start.slope)
    return seek(model, turned(model, start, 0.0, upright.gz, start.slope), direction, 0.0, limit, nodes)


@inner
def _lose(sides: Floats, direction: float, end: int, last: FloatingPosition) -> None:
    store(sides, 0, Side(direction, 0.0, float(end), last.heel, last.pitch, last.level, 0.0, 0.0, 0.0, 0.0))


@inner
def _follow(
    model: Model, rest: FloatingPosition, direction: float, aim: Aim, points: Floats, nodes: Floats
) -> Side:
    enough = max(direction * rest.heel + aim.range, aim.angle), aim.lever
    count, end, last = trace(model, rest, direction, 0.0, aim.limit, FALLS | IMMERSES, enough, nodes)
    greatest = 0.0
    for node in range(count):
        greatest = max(greatest, direction * nodes[node, _GZ])
    level, point = lowest(points, water_axes(rest.heel, rest.pitch)[2], model.forest.origin)
    return Side(
        direction,
        float(count),
        float(end),
        rest.heel,
        rest.pitch,
        rest.level,
        direction * (last.heel - rest.heel),
        greatest,
        level - rest.level,
        float(point),
    )


@inner
def _both_sides(
    model: Model, upright: FloatingPosition, aim: Aim, points: Floats, sides: Floats, nodes: Floats
) -> None:
    """Towards the list, and away from it too if that is small. A poised body is lost if it is lost to either side."""
    towards = -1.0 if upright.gz > ZERO else 1.0
    end, listed = _rest_towards(model, upright, towards, aim.limit, nodes[0])
    if end == AWAY:
        listed = upright
    elif end != RISES:
        return _lose(sides, towards, end, listed)
    small_list, poised = abs(listed.heel) < _SMALL_LIST, abs(upright.gz) < SYMMETRY_LEVER
    if not aim.one_side and (small_list or poised):
        end, other = _rest_towards(model, upright, -towards, aim.limit, nodes[1])
        if end & (BROKEN | JUMPS | UNBALANCED) or (poised and not end & (RISES | AWAY)):
            return _lose(sides, -towards, end, other)
        if end == RISES or small_list:
            # With no equilibrium on the other side, that curve starts at the list and passes through upright.
            store(
                sides, 1, _follow(model, other if end == RISES else listed, -towards, aim, points, nodes[1])
            )
    return store(sides, 0, _follow(model, listed, towards, aim, points, nodes[0]))


@compiled
def survey(
    model: Model,
    start: FloatingPosition,
    held: Floats,
    aim: Aim,
    points: Floats,
    sides: Floats,
    nodes: Floats,
    waters: Floats,
) -> FloatingPosition:
    """Write two `sides` for each row of `held`. The rows are stages of flooding, in even steps from the start.

    Of the last stage, `nodes` gets the two curves, `waters` the level and the volume in each space at the two
    equilibria, and the upright position is returned.
    """
    guess = behind = start
    for stage in range(len(held)):
        for row in range(len(model.held)):
            model.held[row] = held[stage, row]
        upright = balanced_at(model, guess, guess, 0.0)
        if len(held) == 1 and upright.miss > _GM_STEP:
            upright = advance(model, upright, upright, 0.0, _GM_STEP)
        if upright.status != FLOATS:
            _lose(sides[stage], 1.0, _unbalanced(upright), upright)
            continue
        _both_sides(model, upright, aim, points, sides[stage], nodes)
        pitch, level = 2 * upright.pitch - behind.pitch, 2 * upright.level - behind.level
        guess = unsolved(FLOATS, 0.0, pitch, level) if abs(pitch - upright.pitch) < _STAGE_PITCH else upright
        behind = upright
    for number in range(2):
        if sides[-1, number, _NODES]:
            weigh(model, nodes[number, 0, _HEEL], nodes[number, 0, _PITCH], nodes[number, 0, _LEVEL], 1)
            for row in range(len(model.held)):
                waters[number, row, LEVEL] = model.waters[row, LEVEL]
                waters[number, row, VOLUME] = model.waters[row, VOLUME]
    return behind
