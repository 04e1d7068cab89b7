"""Following a GZ curve, and finding its turning points, zeros and immersions. Compiled; angles in radians.

The lever of interest is direction × GZ less a constant heeling lever. Steps shorten until its values and
slopes at both ends agree with a smooth curve. Every turning point becomes a node, so the lever is monotonic
between nodes and no zero can hide there.
"""

import math

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.jit import compiled, inner
from wetdeck.hydro.balance import Model
from wetdeck.hydro.solver import FLOATS, UPENDS, FloatingPosition, advance

__all__ = [
    "AWAY",
    "BROKEN",
    "ENOUGH",
    "FALLS",
    "IMMERSES",
    "LIMIT",
    "RISES",
    "SINKS",
    "ZERO",
    "sweep",
    "trace",
]

# Why a curve ended. The first three are also the flags that ask it to.
RISES, FALLS, IMMERSES, AWAY, LIMIT, ENOUGH, SINKS, BROKEN = 1, 2, 4, 8, 16, 32, 64, 128
ZERO = 1e-10  # a lever or a clearance, in metres

_LEVER, _SLOPE, _CLEARANCE = range(3)
_FLAT = 1e-6
_SHORTEST, _FIRST, _LONGEST = math.radians(0.002), math.radians(1), math.radians(3)
_ROUGH_STEP, _ROUGH_MISS = math.radians(3.6), 4e-3
_LAST_STEP, _SAME_TRIM = 1e-5, 1e-3
_MOST_NODES = 2000
_COLUMNS = len(FloatingPosition._fields)


@inner
def _store(table: Floats, row: int, position: FloatingPosition) -> None:
    for column in range(_COLUMNS):
        table[row, column] = position[column]


@compiled
def sweep(model: Model, rise: float, start: FloatingPosition, heels: Floats, table: Floats) -> None:
    """Write a position for each of the heels, which lead away from the start, into the rows of the table."""
    here = start
    for row in range(len(heels)):
        steps = max(1, math.ceil(abs(heels[row] - here.heel) / _LONGEST))
        origin, there = here.heel, here
        for step in range(1, steps + 1):
            heel = heels[row] if step == steps else origin + (heels[row] - origin) * step / steps
            there = advance(model, rise, here, heel, 0.0)
            if there.status == FLOATS:
                here = there
        _store(table, row, there)


@inner
def _value(position: FloatingPosition, quantity: int, direction: float, lever: float) -> float:
    if quantity == _LEVER:
        return direction * position.gz - lever
    return position.slope if quantity == _SLOPE else position.clearance


@inner
def _root(
    model: Model,
    rise: float,
    near: FloatingPosition,
    far: FloatingPosition,
    quantity: int,
    direction: float,
    lever: float,
) -> FloatingPosition:
    """The zero of a quantity between two positions, by the Illinois method; at a jump, the one just beyond it."""
    small, narrow = (_FLAT, 1e-6) if quantity == _SLOPE else (ZERO, 1e-12)
    near_value, far_value = _value(near, quantity, direction, lever), _value(far, quantity, direction, lever)
    if abs(near_value) <= small:
        return near
    moved, iteration = 0, 0
    while abs(far.heel - near.heel) > narrow:
        iteration += 1
        share = near_value / (near_value - far_value) if iteration < 8 or iteration % 2 else 0.5
        closer = near if share < 0.5 else far
        if (
            quantity == _LEVER and iteration < 5 and closer.slope != 0
        ):  # its slope is known, so try Newton's step
            newton = closer.heel - direction * _value(closer, quantity, direction, lever) / closer.slope
            if 0 < (newton - near.heel) / (far.heel - near.heel) < 1:
                share = (newton - near.heel) / (far.heel - near.heel)
        start = closer if iteration < 5 and abs(far.pitch - near.pitch) < _SAME_TRIM else near
        trial = advance(model, rise, start, near.heel + share * (far.heel - near.heel), _LAST_STEP)
        value = _value(trial, quantity, direction, lever)
        if trial.status != FLOATS or abs(value) <= small:
            return trial
        if (value < 0) == (near_value < 0):
            near, near_value, far_value, moved = trial, value, far_value / (2 if moved < 0 else 1), -1
        else:
            far, far_value, near_value, moved = trial, value, near_value / (2 if moved > 0 else 1), 1
    return far


@inner
def _first_event(
    model: Model,
    rise: float,
    here: FloatingPosition,
    there: FloatingPosition,
    direction: float,
    lever: float,
    stops: int,
) -> tuple[FloatingPosition, int]:
    """Cut a step short at its turning point, then at any stop; and say which stop that was."""
    event = 0
    for quantity in (_SLOPE, _CLEARANCE, _LEVER):
        before, after = _value(here, quantity, direction, lever), _value(there, quantity, direction, lever)
        if quantity == _SLOPE:
            found = before * after < 0 and min(abs(before), abs(after)) > _FLAT
            if (
                model.rough
                and before > 0
                and min(_value(here, _LEVER, direction, lever), _value(there, _LEVER, direction, lever))
                > _ROUGH_MISS
            ):
                found = False  # to miss a peak is on the safe side
        else:
            if quantity == _CLEARANCE:
                stop = stops & IMMERSES if after < 0 else 0
            else:
                stop = stops & FALLS if after < -ZERO else stops & RISES if before <= ZERO < after else 0
            found, event = stop != 0, stop or event
        if found and there.status == FLOATS:
            there = _root(model, rise, here, there, quantity, direction, lever)
    return there, event


@compiled
def trace(
    model: Model,
    rise: float,
    start: FloatingPosition,
    direction: float,
    lever: float,
    limit: float,
    stops: int,
    enough: tuple[float, float],
) -> tuple[Floats, int]:
    """The positions from the start to the first of `stops`, or to `limit` of heel; and why they end.

    The curve also ends once it has passed the angle, and met the lever, that are `enough`. One that seeks
    a rise ends as AWAY if the lever is already positive and growing.
    """
    nodes = np.empty((_MOST_NODES, _COLUMNS))
    _store(nodes, 0, start)
    here, count, step, greatest = start, 1, _ROUGH_STEP if model.rough else _FIRST, 0.0
    longest, share, most = (1.5 * _ROUGH_STEP, 0.05, _ROUGH_MISS) if model.rough else (_LONGEST, 0.02, 2e-4)
    while count < _MOST_NODES:
        angle, value = direction * here.heel, direction * here.gz - lever
        greatest = max(greatest, value)
        end = 0
        if stops & IMMERSES and here.clearance < 0:
            end = IMMERSES
        elif stops & RISES and value > ZERO and here.slope > 0:
            end = AWAY
        elif angle >= limit:
            end = LIMIT
        elif angle >= enough[0] and greatest >= enough[1]:
            end = ENOUGH
        if end:
            return nodes[:count], end

        there = advance(model, rise, here, direction * min(angle + step, limit), _LAST_STEP)
        if there.status == FLOATS:
            width, next_value = direction * there.heel - angle, direction * there.gz - lever
            mismatch = abs(next_value - value - width * (here.slope + there.slope) / 2)
            allowed = min(max(share * max(abs(value), abs(next_value)), 2e-6), most)
            growth = 0.8 * (allowed / (mismatch + 1e-300)) ** (1 / 3)
            shortest = step <= _SHORTEST
            step = min(max(width * min(max(growth, 0.25), 3.0), _SHORTEST), longest)
            if mismatch > allowed and not shortest:
                continue
            there, end = _first_event(model, rise, here, there, direction, lever, stops)
        if there.status != FLOATS:
            if step <= _SHORTEST:
                return nodes[:count], SINKS if there.status == UPENDS else BROKEN
            step = max(step / 3, _SHORTEST)
            continue
        if there.heel != here.heel:
            _store(nodes, count, there)
            here, count = there, count + 1
        if end:
            return nodes[:count], end
    return nodes[:count], BROKEN
