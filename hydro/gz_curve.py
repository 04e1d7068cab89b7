"""Following a GZ curve, and finding its turning points, zeros and immersions. Compiled; angles in radians.

The lever of interest is direction × GZ less a constant heeling lever. Steps shorten until its values and
slopes at both ends agree with a smooth curve. Every turning point becomes a node, so the lever is monotonic
between nodes and no zero can hide there.
"""

import math

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.jit import compiled, inner
from wetdeck.hydro.balance import ROUGH_LEVEL, Model
from wetdeck.hydro.solver import FLOATS, UPENDS, FloatingPosition, advance, turned

__all__ = [
    "AWAY",
    "BROKEN",
    "COLUMNS",
    "ENOUGH",
    "FALLS",
    "IMMERSES",
    "LIMIT",
    "MOST_NODES",
    "RISES",
    "SINKS",
    "ZERO",
    "balanced_at",
    "store",
    "sweep",
    "trace",
]

# Why a curve ended. The first three are also the flags that ask it to.
RISES, FALLS, IMMERSES, AWAY, LIMIT, ENOUGH, SINKS, BROKEN = 1, 2, 4, 8, 16, 32, 64, 128
ZERO = 1e-10  # a lever or a clearance, in metres
MOST_NODES, COLUMNS = 2000, len(FloatingPosition._fields)

_LEVER, _SLOPE, _CLEARANCE = range(3)
_FLAT, _ROUGH_FLAT = 1e-6, 1e-4
_ROUGH_CLEARANCE = 1e-5
_SHORTEST, _FIRST, _LONGEST = math.radians(0.002), math.radians(1), math.radians(3)
_SHARE = 0.02  # of the lever, by which the ends of a step may miss a smooth curve
_ROUGH_STEP, _ROUGH_MISS = math.radians(3.6), 4e-3
_BENT = 0.4  # a rough first step is not trusted if its slope changes by this share of the mean slope
_SAME_TRIM = 1e-3
# The last step of a position that is given out, and of one on a curve, in metres.
_FINEST_STEP, _LAST_STEP = 1e-7, 1e-5
# That of a node may be longer: so much of the ship's size, and of the node's distance from any limit.
_NODE_STEP, _ROUGH_NODE_STEP = (3e-6, 0.003), (3e-4, 0.2)
# The tangent gives a zero of the lever from within so many radians and metres.
_NEAR_ZERO, _ROUGH_NEAR_ZERO = 1e-7, 3e-4


@inner
def store(table: Floats, row: int, numbers: tuple[float, ...]) -> None:
    for column in range(len(numbers)):
        table[row, column] = numbers[column]


@inner
def balanced_at(
    model: Model, start: FloatingPosition, other: FloatingPosition, heel: float
) -> FloatingPosition:
    return advance(model, start, other, heel, ROUGH_LEVEL if model.rough else _FINEST_STEP)


@compiled
def sweep(model: Model, start: FloatingPosition, heels: Floats, table: Floats) -> None:
    """Write a position for each of the heels, which lead away from the start, into the rows of the table."""
    here = behind = start
    for row in range(len(heels)):
        steps = max(1, math.ceil(abs(heels[row] - here.heel) / _LONGEST))
        origin, there = here.heel, here
        for step in range(1, steps + 1):
            heel = heels[row] if step == steps else origin + (heels[row] - origin) * step / steps
            there = balanced_at(model, here, behind, heel)
            if there.status == FLOATS:
                here, behind = there, here
        store(table, row, there)


@inner
def _value(position: FloatingPosition, quantity: int, direction: float, lever: float) -> float:
    if quantity == _LEVER:
        return direction * position.gz - lever
    return position.slope if quantity == _SLOPE else position.clearance


@inner
def _small(model: Model, quantity: int) -> float:
    """How much of a quantity counts as none."""
    if quantity == _SLOPE:
        return _ROUGH_FLAT if model.rough else _FLAT
    return _ROUGH_CLEARANCE if model.rough and quantity == _CLEARANCE else ZERO


@inner
def _is_near_zero(model: Model, value: float, slope: float) -> bool:
    return abs(value) < (_ROUGH_NEAR_ZERO if model.rough else _NEAR_ZERO) * min(abs(slope), 3.0)


@inner
def _on_cubic(near: FloatingPosition, far: FloatingPosition, quantity: int, gz: float, guess: float) -> float:
    """Where the cubic through two positions meets `gz`, or else is level, as a share of the way."""
    width, rise = far.heel - near.heel, far.gz - near.gz
    first, second = width * near.slope, width * far.slope
    a, b, c, d = near.gz - gz, first, 3 * rise - 2 * first - second, first + second - 2 * rise
    if quantity == _SLOPE:
        a, b, c, d = b, 2 * c, 3 * d, 0.0
    t = guess
    for _ in range(3):
        t -= (a + t * (b + t * (c + t * d))) / (b + t * (2 * c + 3 * t * d))
    return t if 0 < t < 1 else guess


@inner
def _root(
    model: Model, near: FloatingPosition, far: FloatingPosition, quantity: int, direction: float, lever: float
) -> FloatingPosition:
    """The zero of a quantity between two positions, by the Illinois method; at a jump, the one just beyond it."""
    small, narrow = _small(model, quantity), 1e-6 if quantity == _SLOPE else 1e-12
    last_step = ROUGH_LEVEL if model.rough else _LAST_STEP
    near_value, far_value = _value(near, quantity, direction, lever), _value(far, quantity, direction, lever)
    if abs(near_value) <= small:
        return near
    moved, iteration = 0, 0
    while abs(far.heel - near.heel) > narrow:
        iteration += 1
        share = near_value / (near_value - far_value) if iteration < 8 or iteration % 2 else 0.5
        if (quantity == _LEVER and iteration < 5) or (quantity == _SLOPE and iteration < 3):
            share = _on_cubic(near, far, quantity, direction * lever, share)
        start = other = near
        if iteration < 5 and abs(far.pitch - near.pitch) < _SAME_TRIM:
            start, other = (near, far) if share < 0.5 else (far, near)
        trial = advance(model, start, other, near.heel + share * (far.heel - near.heel), last_step)
        value = _value(trial, quantity, direction, lever)
        if trial.status != FLOATS or abs(value) <= small:
            return trial
        if quantity == _LEVER and _is_near_zero(model, value, trial.slope):
            zero = trial.heel - direction * value / trial.slope
            if (zero - near.heel) * (far.heel - zero) > 0:
                return turned(model, trial, zero, direction * lever, trial.slope)
        if (value < 0) == (near_value < 0):
            near, near_value, far_value, moved = trial, value, far_value / (2 if moved < 0 else 1), -1
        else:
            far, far_value, near_value, moved = trial, value, near_value / (2 if moved > 0 else 1), 1
    return far


@inner
def _first_event(
    model: Model, here: FloatingPosition, there: FloatingPosition, direction: float, lever: float, stops: int
) -> tuple[FloatingPosition, int]:
    """Cut a step short at its turning point, then at any stop; and say which stop that was."""
    event = 0
    for quantity in (_SLOPE, _CLEARANCE, _LEVER):
        before, after = _value(here, quantity, direction, lever), _value(there, quantity, direction, lever)
        if quantity == _SLOPE:
            found = before * after < 0 and min(abs(before), abs(after)) > _small(model, _SLOPE)
            first, last = _value(here, _LEVER, direction, lever), _value(there, _LEVER, direction, lever)
            if model.rough and before > 0 and min(first, last) > _ROUGH_MISS:
                found = False  # to miss a peak is on the safe side
            if stops & RISES and before < 0 and first <= ZERO and min(first, last) < -_FLAT:
                found = False  # a trough under zero hides no rise
        else:
            if quantity == _CLEARANCE:
                stop = stops & IMMERSES if after < 0 else 0
            else:
                stop = stops & FALLS if after < -ZERO else stops & RISES if before <= ZERO < after else 0
            found, event = stop != 0, stop or event
        if found and there.status == FLOATS:
            there = _root(model, here, there, quantity, direction, lever)
    return there, event


@inner
def _node(
    model: Model, here: FloatingPosition, behind: FloatingPosition, heel: float, marks: tuple[float, float]
) -> FloatingPosition:
    """Solved the more closely, the nearer GZ is to either of the `marks`, or the clearance to zero."""
    of_size, of_gap = _ROUGH_NODE_STEP if model.rough else _NODE_STEP
    finest = ROUGH_LEVEL if model.rough else _LAST_STEP
    there = advance(model, here, behind, heel, of_size * model.size)
    gap = min(abs(there.gz - marks[0]), abs(there.gz - marks[1]), abs(there.clearance))
    if not model.rough:  # where every turning point is sought
        gap = min(gap, abs(there.slope))
    if there.status == FLOATS and there.miss > max(of_gap * gap, finest):
        return advance(model, there, there, heel, finest)
    return there


@compiled
def trace(
    model: Model,
    start: FloatingPosition,
    direction: float,
    lever: float,
    limit: float,
    stops: int,
    enough: tuple[float, float],
    nodes: Floats,
) -> tuple[int, int, FloatingPosition]:
    """Write the positions from the start to the first of `stops`, or to `limit` of heel, into `nodes`.

    Returns their number, why they end, and the last. The curve also ends once it has passed the angle, and met
    the lever, that are `enough`. One that seeks a rise ends as AWAY if the lever is already positive and growing.
    """
    store(nodes, 0, start)
    here = behind = start
    count, step, greatest, end = 1, _ROUGH_STEP if model.rough else _FIRST, 0.0, 0
    longest, share, most = (1.5 * _ROUGH_STEP, 0.1, _ROUGH_MISS) if model.rough else (_LONGEST, _SHARE, 2e-4)
    wary = -math.inf  # up to this angle a rough curve is followed nearly as closely as an exact one
    while count < MOST_NODES and not end:
        angle, value = direction * here.heel, direction * here.gz - lever
        greatest = max(greatest, value)
        if stops & IMMERSES and here.clearance < 0:
            end = IMMERSES
        elif stops & RISES and value > ZERO and here.slope > 0:
            end = AWAY
        elif angle >= limit:
            end = LIMIT
        elif angle >= enough[0] and greatest >= enough[1]:
            end = ENOUGH
        if end:
            break

        if stops & RISES and value < 0 < here.slope:
            if _is_near_zero(model, value, here.slope):
                zero = turned(
                    model, here, here.heel - direction * value / here.slope, direction * lever, here.slope
                )
                store(nodes, count, zero)
                return count + 1, RISES, zero
            step = min(step, max(-2 * value / here.slope, _SHORTEST))
        elif greatest >= enough[1]:
            step = min(step, max(enough[0] - angle, 0.0) + _SHORTEST)
        marks = direction * lever, direction * (lever + (enough[1] if greatest < enough[1] else 0.0))
        tried = step
        there = _node(model, here, behind, direction * min(angle + step, limit), marks)
        if there.status == FLOATS:
            width, next_value = direction * there.heel - angle, direction * there.gz - lever
            mismatch = abs(next_value - value - width * (here.slope + there.slope) / 2)
            bent = abs(there.slope - here.slope) * width > _BENT * abs(next_value - value)
            if model.rough and stops & FALLS and count == 1 and bent and wary < angle:
                wary, step = angle + _ROUGH_STEP, _FIRST  # the waterplane changes, so a dip may lie between
                continue
            larger = max(abs(value), abs(next_value))
            allowed = min(max((_SHARE if angle < wary else share) * larger, 2e-6), most)
            if model.rough and angle >= wary:
                allowed = max(allowed, share * min(abs(value), abs(next_value)))
            growth = 0.8 * (allowed / (mismatch + 1e-300)) ** (1 / 3)
            step = min(max(width * min(max(growth, 0.25), 3.0), _SHORTEST), longest)
            if mismatch > allowed and tried > _SHORTEST:
                continue
            there, end = _first_event(model, here, there, direction, lever, stops)
        if there.status != FLOATS:
            end = (SINKS if there.status == UPENDS else BROKEN) if tried <= _SHORTEST else 0
            step = max(tried / 3, _SHORTEST)
        elif there.heel != here.heel:
            store(nodes, count, there)
            here, behind, count = there, here, count + 1
    return count, end or BROKEN, here
