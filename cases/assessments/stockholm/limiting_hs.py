"""The limiting Hs: the roughest sea up to which every case passes with water on deck."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.search import Bound, greatest_passing
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.failures import Failure
from wetdeck.cases.solving.trials import Trial, all_pass
from wetdeck.geometry.errors import SolverError
from wetdeck.rules.stockholm import CALM_SEA, ROUGHEST_SEA
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["SeaFailure", "SeaTrials"]

_TOLERANCE = 1e-4
_AMPLE_RESERVE = 0.5  # a case with this reserve at the limit is tried in few calmer seas, any other in many
_FEW_SEAS = (2.25, 3.0)
_MANY_SEAS = np.arange(CALM_SEA + 0.1, ROUGHEST_SEA - 0.05, 0.1).round(6).tolist()

_Probe = tuple[Trial, Damage]


@dataclass(frozen=True)
class SeaFailure(Failure):
    condition: str


class SeaTrials:
    """The extents of one ship with water on deck. A ship also meets every sea calmer than its Hs."""

    def __init__(
        self, ship: Ship, conditions: Sequence[Condition], extents: Sequence[Damage], workers: Workers
    ) -> None:
        trials = [Trial(ship, condition, workers) for condition in conditions]
        self._probes = [(trial, extent) for extent in extents for trial in trials]
        self._workers = workers
        self._calmer: dict[float, float | None] = {}

    def passes(self, wave_height: float) -> bool | None:
        """In that sea and in calmer ones."""
        height = min(wave_height, ROUGHEST_SEA)
        passes = all_pass("Water on deck", lambda p: self._failure(p, height), self._probes, self._workers)
        try:
            return passes and self._failing_sea_under(height) is None
        except SolverError:
            return None

    def limit(self, top: float = ROUGHEST_SEA) -> Bound[SeaFailure]:
        """At most `top`, and under any band of seas in which a case fails. Raises SolverError."""
        # The search itself is serial, so the threads first answer what it will ask at the top.
        all_pass("Water on deck", lambda probe: self._failure(probe, top), self._probes, self._workers)
        bound = self._descend(top)
        failing = None if bound.value is None else self._failing_sea_under(bound.value)
        return bound if failing is None else self._descend(failing)

    def _descend(self, top: float) -> Bound[SeaFailure]:
        return greatest_passing(self._probes, self._failure, top, CALM_SEA, step=0.1, tolerance=_TOLERANCE)

    def _failing_sea_under(self, top: float) -> float | None:
        """The calmest sea in which a case fails, though all pass at `top`."""

        def calmest(probe: _Probe) -> float | None:
            reserve = probe[0].wet_reserve(probe[1], top)
            seas = () if reserve is None else _FEW_SEAS if reserve >= _AMPLE_RESERVE else _MANY_SEAS
            return next((sea for sea in seas if sea < top and self._failure(probe, sea)), None)

        if top not in self._calmer:
            found = self._workers.map("Calmer seas", calmest, self._probes)
            self._calmer[top] = min(filter(None, found), default=None)
        return self._calmer[top]

    @staticmethod
    def _failure(probe: _Probe, wave_height: float) -> SeaFailure | None:
        trial, damage = probe
        failed = trial.wet(damage, wave_height)
        return SeaFailure(failed.case, failed.criterion, trial.condition.name) if failed else None
