"""Sinkage and trim at a given heel. Compiled; angles in radians.

Newton's method in level and pitch does nearly all the work. Where it stalls, the ship is let down to its
weight at each pitch and turned the way its trimming moment turns it, both within brackets.
"""

import math
from typing import NamedTuple

from wetdeck.geometry.jit import inner
from wetdeck.geometry.kernel import extent
from wetdeck.hydro.balance import ROUGH_LEVEL, Balance, Model, clearance, deck_surface, water_axes, weigh

__all__ = ["FAILED", "FLOATS", "PITCH_LIMIT", "UPENDS", "FloatingPosition", "advance"]

FLOATS, UPENDS, FAILED = 0.0, 1.0, 2.0
PITCH_LIMIT = math.radians(45)  # a ship that pitches past this is going down by one end

_TOLERANCE = 2e-11  # of the displacement, and of its moment at the ship's size
_PITCH_STEP = math.radians(1)
_ITERATIONS = 300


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
    deck_volume: float
    buoyancy_above_gravity: float


@inner
def _stiffness(balance: Balance) -> float:
    """The rate of the trimming moment by pitch at constant displacement; zero without a waterplane."""
    lift, along = balance.lift_rates, balance.along_rates
    return along[1] - along[0] * lift[1] / lift[0] if lift[0] > 0 else 0.0


@inner
def _position(
    model: Model, rise: float, heel: float, pitch: float, level: float, balance: Balance
) -> FloatingPosition:
    lift, along, across = balance.lift_rates, balance.along_rates, balance.across_rates
    stiffness = _stiffness(balance)
    pitch_rate = -(along[2] - along[0] * lift[2] / lift[0]) / stiffness if stiffness > 0 else 0.0
    level_rate = -(lift[2] + lift[1] * pitch_rate) / lift[0] if lift[0] > 0 else 0.0
    across_rate = across[0] * level_rate + across[1] * pitch_rate + across[2]
    return FloatingPosition(
        FLOATS,
        heel,
        pitch,
        level,
        -balance.across / model.volume - rise * math.sin(heel),
        -across_rate / model.volume - rise * math.cos(heel),
        pitch_rate,
        level_rate,
        clearance(model, water_axes(heel, pitch)[2], level, balance.deck_level),
        balance.deck_volume,
        balance.above / model.volume,
    )


@inner
def _corrected(
    model: Model, heel: float, pitch: float, level: float, old: Balance, rise: float, turn: float
) -> Balance:
    """The balance after a last small step to this pitch and level, from its rates."""
    return Balance(
        0.0,
        0.0,
        old.across + old.across_rates[0] * rise + old.across_rates[1] * turn,
        old.above - old.lift * level,
        old.lift_rates,
        old.along_rates,
        old.across_rates,
        deck_surface(model, water_axes(heel, pitch), level)[0],
        old.deck_volume + old.deck_volume_rates[0] * rise + old.deck_volume_rates[1] * turn,
        old.deck_volume_rates,
    )


@inner
def _newton(
    model: Model, heel: float, pitch: float, level: float, last_step: float
) -> tuple[float, float, float, Balance]:
    """A step that moves the water by less than `last_step` is not weighed again: its error is of second order."""
    iteration = 0
    while True:
        balance = weigh(model, heel, pitch, level)
        stiffness, lift = _stiffness(balance), balance.lift_rates
        if not stiffness > 0:
            break
        if max(abs(balance.lift), abs(balance.along) / model.size) < _TOLERANCE * model.volume:
            return FLOATS, pitch, level, balance
        turn = -(balance.along - balance.along_rates[0] * balance.lift / lift[0]) / stiffness
        iteration += 1
        if iteration == 10 or not abs(turn) < _PITCH_STEP:  # a long step could pass the nearest balance
            break
        rise = -(balance.lift + lift[1] * turn) / lift[0]
        pitch, level = pitch + turn, level + rise
        if abs(rise) + abs(turn) * model.size / 2 < last_step:
            return FLOATS, pitch, level, _corrected(model, heel, pitch, level, balance, rise, turn)
    return FAILED, pitch, level, balance


@inner
def _sink(model: Model, heel: float, pitch: float, level: float) -> tuple[float, Balance]:
    """The level at which the body carries its weight, which it can do before it is wholly under."""
    low, high = extent(model.forest, model.solids[0], water_axes(heel, pitch)[2])
    last_lift = math.inf
    if not low < level < high:
        level = (low + high) / 2
    while True:
        balance = weigh(model, heel, pitch, level)
        if abs(balance.lift) < _TOLERANCE * model.volume / 10 or not high - low > 1e-15 * model.size:
            return level, balance
        low, high = (low, level) if balance.lift > 0 else (level, high)
        level -= balance.lift / balance.lift_rates[0]
        if not (low < level < high and abs(balance.lift) < last_lift / 2):
            level = (low + high) / 2
        last_lift = abs(balance.lift)


@inner
def _bracket(model: Model, heel: float, pitch: float, level: float) -> tuple[float, float, float, Balance]:
    low, high, last_moment, iteration = -math.inf, math.inf, math.inf, 0
    while True:
        level, balance = _sink(model, heel, pitch, level)
        iteration += 1
        if iteration == _ITERATIONS or not abs(balance.lift) < _TOLERANCE * model.volume:
            return FAILED, pitch, level, balance
        moment, stiffness, bracketed = balance.along, _stiffness(balance), high - low < math.inf
        balanced = abs(moment) < _TOLERANCE * model.volume * model.size
        if balanced and (stiffness > 0 or high - low < 1e-9):
            return FLOATS, pitch, level, balance
        bow_sinks = moment < 0 or (balanced and not bracketed and high == math.inf)
        low, high = (pitch, high) if bow_sinks else (low, pitch)
        turn = min(abs(moment) / stiffness, _PITCH_STEP) if stiffness > 0 else _PITCH_STEP
        following = pitch + turn if bow_sinks else pitch - turn
        if not low < following < high or (bracketed and abs(moment) > last_moment / 2):
            following = (low + high) / 2
        if abs(following) > PITCH_LIMIT:
            return UPENDS, pitch, level, balance
        if balance.lift_rates[0] > 0:
            level -= (following - pitch) * balance.lift_rates[1] / balance.lift_rates[0]
        pitch, last_moment = following, abs(moment)


@inner
def advance(
    model: Model, rise: float, start: FloatingPosition, heel: float, last_step: float
) -> FloatingPosition:
    """Balance the body at `heel`, from the tangent at a neighbouring position.

    `rise` is the virtual rise of G by free surfaces. Unless the status is FLOATS, only the sign of the
    pitch means anything.
    """
    step = heel - start.heel
    guess_pitch, guess_level = start.pitch, start.level
    if abs(start.pitch_rate * step) < _PITCH_STEP:
        guess_pitch += start.pitch_rate * step
        guess_level += start.level_rate * step
    status, pitch, level, balance = _newton(
        model, heel, guess_pitch, guess_level, ROUGH_LEVEL if model.rough else last_step
    )
    if status != FLOATS:
        status, pitch, level, balance = _bracket(model, heel, start.pitch, guess_level)
    if status != FLOATS:
        return FloatingPosition(status, heel, pitch, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 0.0)
    return _position(model, rise, heel, pitch, level, balance)
