"""Solving the floating positions that pictures show."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wetdeck._api.stability import flooding
from wetdeck.cases.assessments.damage import DamageCase
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import WaterOnDeck, deck_edge_of
from wetdeck.cases.flooding.curves import credited, equilibrium
from wetdeck.cases.flooding.ducts import left_dry
from wetdeck.cases.flooding.flotation import Flotation
from wetdeck.cases.flooding.staged import stage_name, staged_body
from wetdeck.cases.flooding.water_on_deck import final_attitudes, residual_freeboard
from wetdeck.cases.solving.deck_cases import StockholmCase
from wetdeck.geometry.arrays import as_point
from wetdeck.geometry.errors import InputError, SolverError
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.stability import HEEL_LIMIT, SYMMETRY_LEVER
from wetdeck.hydro.state import FloatingState, Loss
from wetdeck.rules.stockholm import water_height
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.viz.scene.snapshot import Snapshot

__all__ = ["Subject", "freeboard_of", "snapshot_of", "subject_of"]


@dataclass(frozen=True, eq=False)
class Subject:
    """A ship in one condition, with one damage or none, and with water on deck or without.

    A duct that earns no credit passes no water, unless the damage is to be flooded `as_given`.
    """

    ship: Ship
    condition: Condition
    damage: Damage | None
    water: WaterOnDeck | None
    freeboard: float | None
    as_given: bool = False

    @cached_property
    def flooding(self) -> Damage | None:
        return self.damage if self.as_given else credited(self.ship, self.condition, self.damage)

    @cached_property
    def body(self) -> FloatingBody:
        return staged_body(self.ship, self.condition, self.flooding, self.water)

    @cached_property
    def figures(self) -> Flotation:
        return equilibrium(self.ship, self.condition, self.damage, self.water)

    def shown(self, heel: float | None) -> Snapshot | Loss:
        return self.at_equilibrium(self.figures) if heel is None else self.at_heel(heel)

    def at_equilibrium(self, figures: Flotation) -> Snapshot | Loss:
        """At the equilibrium of these figures; without one, held where the ship comes nearest to righting itself."""
        if figures.state is not None:
            return self._snapshot(figures.state, None)
        assert figures.outcome != "floats"
        levers = {} if figures.outcome == "sinks" else self._righting_levers(self.capsizing_direction())
        if not levers:
            return Loss(figures.outcome, figures.reason or "")
        why = (
            "No equilibrium: the ship capsizes"
            if figures.outcome == "capsizes"
            else "No equilibrium was found"
        )
        return self.at_heel(max(levers, key=levers.__getitem__), f"{why}. Shown held at the heel of GZmax.")

    def at_heel(
        self, heel: float, held: str = "Held at this heel, free to sink and trim."
    ) -> Snapshot | Loss:
        (position,) = self.body.positions([heel])
        return position if isinstance(position, Loss) else self._snapshot(self.body.state(position), held)

    def capsizing_direction(self) -> float:
        """+1 for starboard: that of its list; without one, that with less lever, or else the damaged side."""
        (upright,) = self.body.positions([0.0])
        if not isinstance(upright, Loss) and abs(upright.gz) >= SYMMETRY_LEVER:
            return -math.copysign(1.0, upright.gz)
        damaged = -1.0 if self.damage and self.damage.side == "port" else 1.0
        return min(
            damaged, -damaged, key=lambda way: round(max(self._righting_levers(way).values(), default=0), 4)
        )

    def _righting_levers(self, direction: float) -> dict[float, float]:
        heels = (direction * np.arange(0.0, HEEL_LIMIT + 0.05, 0.1) + 0.0).tolist()
        positions = zip(heels, self.body.positions(heels), strict=True)
        return {
            heel: direction * position.gz for heel, position in positions if not isinstance(position, Loss)
        }

    def _snapshot(self, state: FloatingState, held: str | None) -> Snapshot:
        datum, wet = None, [water.space for water in state.waters if water.on_deck]
        if self.water and self.water.hw > 0 and wet:
            edge = deck_edge_of(self.ship, wet, self.water.x)
            datum = as_point(edge[state.attitude.heights(edge).argmin()])
        hw = self.water.hw if self.water else None
        return Snapshot(self.ship, self.condition.name, self.flooding, state, self.freeboard, hw, datum, held)


def freeboard_of(ship: Ship, condition: Condition, damage: Damage | None) -> float | None:
    """fr; None if intact, with no bulkhead deck at the damage, or with no equilibrium without water on deck."""
    if damage is None or ship.data.particulars.bulkhead_deck is None:
        return None
    try:
        attitudes = final_attitudes(ship, condition, damage)
        return residual_freeboard(ship, damage, attitudes) if attitudes else None
    except (InputError, SolverError):
        return None


def snapshot_of(
    ship: Ship, case: DamageCase | StockholmCase, condition: Condition | None = None
) -> Snapshot | None:
    """None if the ship sinks. Give `condition` if the case's is not one of the ship file's."""
    condition = condition or ship.condition(case.condition)
    damage = left_dry(case, case.not_equalised)
    if isinstance(case, StockholmCase):
        water = None if case.hw is None else WaterOnDeck(case.hw, case.x, frozenset(case.exempt))
        subject = Subject(ship, condition, damage, water, case.residual_freeboard, as_given=True)
    else:
        subject = Subject(ship, condition, damage, None, freeboard_of(ship, condition, case), as_given=True)
    snapshot = subject.at_equilibrium(case)
    return None if isinstance(snapshot, Loss) else snapshot


def subject_of(
    ship: Ship,
    condition: Condition,
    name: str | None,
    hw: float | None,
    wave_height: float | None,
    stage: int | str | None = None,
) -> Subject:
    """Without `hw`, it carries the water on deck of `wave_height`, if there is one."""
    damage, water = flooding(ship, condition, name, 0.0 if hw is None else hw, stage)
    if stage_name(damage):
        return Subject(ship, condition, damage, None, None)
    freeboard = freeboard_of(ship, condition, damage)
    if hw is None and freeboard is not None and wave_height is not None:
        water = flooding(ship, condition, name, water_height(freeboard, wave_height))[1]
    elif not hw:
        water = None
    return Subject(ship, condition, damage, water, freeboard)
