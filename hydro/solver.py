"""Sinkage and trim at a given heel. Compiled; angles in radians.

Newton's method in level and pitch does nearly all the work. Where it stalls, the ship is let down to its
weight at each pitch and turned the way its trimming moment turns it, both within brackets.
"""

import math
from typing import NamedTuple

from wetdeck.geometry.jit import inner
from wetdeck.geometry.kernel import extent
from wetdeck.hydro.balance import Balance, Model, clearance, deck_surface, water_axes, weigh

__all__ = ["FAILED", "FLOATS", "PITCH_LIMIT", "UPENDS", "FloatingPosition", "advance", "turned", "unsolved"]

FLOATS, UPENDS, FAILED = 0.0, 1.0, 2.0
PITCH_LIMIT = math.radians(45)  # a ship that pitches past this is going down by one end

_TOLERANCE = 2e-11  # of the displacement, and of its moment at the ship's size
_PITCH_STEP = math.radians(1)
_NEWTON_STEPS, _ITERATIONS = 10, 300


class FloatingPosition(NamedTuple):
    """The body balanced in weight and trim at one heel. Rates are by heel, along such balanced states."""

    status: float
    heel: float
    pitch: float
    level: float
    gz: float
    slope: float
    pitch_rate: float
    level_rate: float
    clearance: float
    threshold: float  # the row of the point that has that clearance
    deck_volume: float
    buoyancy_above_gravity: float
    miss: float  # how far the last step moved the water without being weighed again


@inner
def _stiffness(balance: Balance) -> float:
    """The rate of the trimming moment by pitch at constant displacement; zero without a waterplane."""
    lift, along = balance.lift_rates, balance.along_rates
    return along[1] - along[0] * lift[1] / lift[0] if lift[0] > 0 else 0.0


@inner
def _clearance(model: Model, heel: float, pitch: float, level: float) -> tuple[float, float]:
    axes = water_axes(heel, pitch)
    least, row = clearance(model, axes[2], level, deck_surface(model, axes, level)[0])
    return least, float(row)


@inner
def _position(
    model: Model, heel: float, pitch: float, level: float, balance: Balance, lowering: float, turn: float
) -> FloatingPosition:
    """After a last small step in level and pitch from where the body was weighed."""
    lift, along, across = balance.lift_rates, balance.along_rates, balance.across_rates
    stiffness, deck = _stiffness(balance), balance.deck_volume_rates
    pitch_rate = -(along[2] - along[0] * lift[2] / lift[0]) / stiffness if stiffness > 0 else 0.0
    level_rate = -(lift[2] + lift[1] * pitch_rate) / lift[0] if lift[0] > 0 else 0.0
    across_rate = across[0] * level_rate + across[1] * pitch_rate + across[2]
    pitch, level = pitch + turn, level + lowering
    least, threshold = _clearance(model, heel, pitch, level)
    return FloatingPosition(
        FLOATS,
        heel,
        pitch,
        level,
        -(balance.across + across[0] * lowering + across[1] * turn) / model.volume
        - model.rise * math.sin(heel),
        -across_rate / model.volume - model.rise * math.cos(heel),
        pitch_rate,
        level_rate,
        least,
        threshold,
        balance.deck_volume + deck[0] * lowering + deck[1] * turn,
        (balance.above - balance.lift * level) / model.volume,
        abs(lowering) + abs(turn) * model.size / 2,
    )


@inner
def unsolved(status: float, heel: float, pitch: float, level: float) -> FloatingPosition:
    """An attitude with no figures."""
    return FloatingPosition(status, heel, pitch, level, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)


@inner
def turned(model: Model, near: FloatingPosition, heel: float, gz: float, slope: float) -> FloatingPosition:
    """The position at a heel so near that the tangent gives it, with this lever and slope."""
    pitch = near.pitch + near.pitch_rate * (heel - near.heel)
    level = near.level + near.level_rate * (heel - near.heel)
    least, threshold = _clearance(model, heel, pitch, level)
    return FloatingPosition(
        FLOATS,
        heel,
        pitch,
        level,
        gz,
        slope,
        near.pitch_rate,
        near.level_rate,
        least,
        threshold,
        near.deck_volume,
        near.buoyancy_above_gravity,
        near.miss,
    )


@inner
def _newton(model: Model, heel: float, pitch: float, level: float, last_step: float) -> FloatingPosition:
    """A step that moves the water by less than `last_step` is not weighed again: its error is of second order."""
    for _ in range(_NEWTON_STEPS):
        balance = weigh(model, heel, pitch, level, 0)
        stiffness, lift = _stiffness(balance), balance.lift_rates
        if not stiffness > 0:
            break
        turn = -(balance.along - balance.along_rates[0] * balance.lift / lift[0]) / stiffness
        turn = min(max(turn, -_PITCH_STEP), _PITCH_STEP)  # a longer step could pass the nearest balance
        lowering = -(balance.lift + lift[1] * turn) / lift[0]
        balanced = max(abs(balance.lift), abs(balance.along) / model.size) < _TOLERANCE * model.volume
        if balanced:
            lowering = turn = 0.0
        if balanced or abs(lowering) + abs(turn) * model.size / 2 < last_step:
            return _position(model, heel, pitch, level, balance, lowering, turn)
        pitch, level = pitch + turn, level + lowering
        if not abs(pitch) < PITCH_LIMIT:
            break
    return unsolved(FAILED, heel, pitch, level)


@inner
def _sink(model: Model, heel: float, pitch: float, level: float) -> tuple[float, Balance]:
    """The level at which the body carries its weight, which it can do before it is wholly under."""
    low, high = extent(model.forest, model.solids[0], water_axes(heel, pitch)[2])
    last_lift = math.inf
    if not low < level < high:
        level = (low + high) / 2
    while True:
        balance = weigh(model, heel, pitch, level, 0)
        if abs(balance.lift) < _TOLERANCE * model.volume / 10 or not high - low > 1e-15 * model.size:
            return level, balance
        low, high = (low, level) if balance.lift > 0 else (level, high)
        level -= balance.lift / balance.lift_rates[0]
        if not (low < level < high and abs(balance.lift) < last_lift / 2):
            level = (low + high) / 2
        last_lift = abs(balance.lift)


@inner
def _bracket(model: Model, heel: float, pitch: float, level: float) -> FloatingPosition:
    low, high, last_moment, iteration = -math.inf, math.inf, math.inf, 0
    while True:
        level, balance = _sink(model, heel, pitch, level)
        iteration += 1
        if iteration == _ITERATIONS or not abs(balance.lift) < _TOLERANCE * model.volume:
            return unsolved(FAILED, heel, pitch, level)
        moment, stiffness, bracketed = balance.along, _stiffness(balance), high - low < math.inf
        balanced = abs(moment) < _TOLERANCE * model.volume * model.size
        if balanced and (stiffness > 0 or high - low < 1e-9):
            return _position(model, heel, pitch, level, balance, 0.0, 0.0)
        bow_sinks = moment < 0 or (balanced and not bracketed and high == math.inf)
        low, high = (pitch, high) if bow_sinks else (low, pitch)
        turn = min(abs(moment) / stiffness, _PITCH_STEP) if stiffness > 0 else _PITCH_STEP
        following = pitch + turn if bow_sinks else pitch - turn
        if not low < following < high or (bracketed and abs(moment) > last_moment / 2):
            following = (low + high) / 2
        if abs(following) > PITCH_LIMIT:
            return unsolved(UPENDS, heel, pitch, level)
        if balance.lift_rates[0] > 0:
            level -= (following - pitch) * balance.lift_rates[1] / balance.lift_rates[0]
        pitch, last_moment = following, abs(moment)


@inner
def advance(
    model: Model, start: FloatingPosition, other: FloatingPosition, heel: float, last_step: float
) -> FloatingPosition:
    """Balance the body at `heel`, from the tangent at a neighbouring position.

    `other` is one more position on the curve, to bend the guess by, or the start again. Unless the status is
    FLOATS, only the sign of the pitch means anything.
    """
    step, apart = heel - start.heel, other.heel - start.heel
    pitch, level = start.pitch, start.level
    if abs(start.pitch_rate * step) < _PITCH_STEP:
        pitch, level = pitch + start.pitch_rate * step, level + start.level_rate * step
        reach = step * step / 2
        if (
            abs(step) < 4 * abs(apart)
            and abs((other.pitch_rate - start.pitch_rate) * step) < _PITCH_STEP / 10
        ):
            pitch += (other.pitch_rate - start.pitch_rate) / apart * reach
            level += (other.level_rate - start.level_rate) / apart * reach
        else:
            level -= start.level * reach  # as for a wall-sided ship
    position = _newton(model, heel, pitch, level, last_step)
    return position if position.status == FLOATS else _bracket(model, heel, start.pitch, level)
