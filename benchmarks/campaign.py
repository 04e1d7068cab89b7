"""The solver against random ships: python -m benchmarks.campaign [COUNT [FIRST_SEED]]

Each reported equilibrium is weighed again by a second method. A scan of heel in steps of 0.02° looks for an
earlier stable equilibrium, or an earlier end of the range; where the ship is said to go down by one end, a scan
of pitch looks for a trim at which the ship would have floated.
"""

import math
import sys
from collections import Counter
from dataclasses import dataclass, field

import numpy as np
from scipy.optimize import brentq

from benchmarks.random_ships import RandomShip, random_ship
from benchmarks.second_method import imbalance
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.solver import FloatingPosition
from wetdeck.hydro.stability import HEEL_LIMIT, SYMMETRY_LEVER, Equilibrium, equilibria, follow
from wetdeck.hydro.state import Loss

BALANCE = 1e-8
_STEP = 0.02
_NOISE = 1e-9  # a lever too small to have a sign


@dataclass
class Trial:
    outcome: str
    features: list[str] = field(default_factory=list)
    imbalance: float = 0.0
    faults: list[str] = field(default_factory=list)


def run(seed: int) -> Trial:
    ship = random_ship(seed)
    body = ship.body()
    try:
        found = equilibria(body)
        trial = _lost(ship, body, found) if isinstance(found, Loss) else _floats(ship, body, found)
    except SolverError as error:
        trial = Trial("solver_failure", faults=[str(error)])
    trial.features += [ship.form] + ["water on deck"] * bool(ship.deck_water)
    trial.features += ["partly filled"] * any(space.held for space in ship.spaces)
    return trial


def _floats(ship: RandomShip, body: FloatingBody, found: list[Equilibrium]) -> Trial:
    attitude = body.attitude(found[0].position)
    features = {
        "loll": found[0].symmetrical and found[0].upright.slope < 0,
        "pitch over 3°": abs(attitude.pitch) > 3,
        "deck awash": any(
            space.on_deck and attitude.heights(ship.solids[space.solid].vertices).min() < 0
            for space in ship.spaces
        ),
    }
    trial = Trial("floats", [name for name, present in features.items() if present])
    for equilibrium in found:
        trial.imbalance = max(
            trial.imbalance, float(np.abs(imbalance(ship, body.attitude(equilibrium.position))).max())
        )
        stability = follow(body, equilibrium)
        angles, levers = _scan(body, equilibrium.direction, equilibrium.upright)
        rise = _first(angles[1:], (levers[:-1] < -_NOISE) & (levers[1:] > _NOISE))
        if rise < equilibrium.angle - _STEP:
            trial.faults.append(f"missed an equilibrium at {rise:.2f}°, before {equilibrium.angle:.2f}°")
        if equilibrium.position.slope < 0:
            trial.faults.append("the equilibrium is not stable")
        fall = _first(angles, (angles > equilibrium.angle + _STEP) & ~(levers > -_NOISE))
        if abs(min(fall, HEEL_LIMIT) - stability.angles[-1]) > 2 * _STEP:
            trial.faults.append(f"the range ends at {stability.angles[-1]:.2f}°, the scan's at {fall:.2f}°")
    if trial.imbalance > BALANCE:
        trial.faults.append(f"out of balance by {trial.imbalance:.1e}")
    return trial


def _lost(ship: RandomShip, body: FloatingBody, loss: Loss) -> Trial:
    trial, upright = Trial(loss.outcome), body.position(0.0)
    if isinstance(upright, Loss):
        if (pitch := _balancing_pitch(ship)) is not None:
            trial.faults.append(f"the ship would float at a pitch of {pitch:.1f}°")
        return trial
    directions = [1.0, -1.0] if abs(upright.gz) < SYMMETRY_LEVER else [-math.copysign(1, upright.gz)]
    rises = []
    for direction in directions:
        angles, levers = _scan(body, direction, upright)
        rises.append(_first(angles[1:], (levers[:-1] <= _NOISE) & (levers[1:] > _NOISE)))
    if max(rises) < math.inf:
        trial.faults.append(f"missed an equilibrium at {max(rises):.2f}°")
    return trial


def _scan(body: FloatingBody, direction: float, upright: FloatingPosition) -> tuple[np.ndarray, np.ndarray]:
    """The lever at every step; NaN from where the ship first fails to float."""
    angles = np.linspace(0, HEEL_LIMIT, round(HEEL_LIMIT / _STEP) + 1)
    positions = body.positions((direction * angles).tolist(), upright)
    if failed := [
        position
        for position in positions
        if isinstance(position, Loss) and position.outcome == "solver_failure"
    ]:
        raise SolverError(failed[0].reason)
    levers = np.array(
        [
            direction * position.gz if isinstance(position, FloatingPosition) else np.nan
            for position in positions
        ]
    )
    return angles, np.where(np.isnan(np.cumsum(levers)), np.nan, levers)


def _first(angles: np.ndarray, where: np.ndarray) -> float:
    return float(angles[where].min(initial=math.inf))


def _balancing_pitch(ship: RandomShip) -> float | None:
    """Upright, by the second method: a pitch at which the trimming moment turns from bow down to bow up."""

    def moment(pitch: float) -> float:
        heights = Attitude(0, pitch, 0).heights(ship.solids[0].vertices)
        level = brentq(
            lambda z: imbalance(ship, Attitude(0, pitch, z))[0], heights.min(), heights.max() + 1, xtol=1e-6
        )
        return imbalance(ship, Attitude(0, pitch, level))[1]

    if imbalance(ship, Attitude(0, 0, 1e3))[0] <= 0:
        return None
    pitches = np.concatenate([np.arange(-45, -10, 2.5), np.arange(-10, 10, 0.5), np.arange(10, 46, 2.5)])
    moments = np.array([moment(pitch) for pitch in pitches])
    found = pitches[1:][(moments[:-1] < 0) & (moments[1:] > 0)]
    return float(found[0]) if len(found) else None


def main(count: int = 3000, first_seed: int = 0) -> int:
    trials = {seed: run(seed) for seed in range(first_seed, first_seed + count)}
    for seed, trial in trials.items():
        for fault in trial.faults:
            print(f"seed {seed} ({', '.join(trial.features)}): {fault}")
    print("outcomes:", dict(Counter(trial.outcome for trial in trials.values())))
    print("features:", dict(Counter(feature for trial in trials.values() for feature in trial.features)))
    print(f"greatest imbalance: {max(trial.imbalance for trial in trials.values()):.1e}")
    faulty = sum(bool(trial.faults) for trial in trials.values())
    print(f"{count} ships, {faulty} with faults")
    return 1 if faulty else 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
