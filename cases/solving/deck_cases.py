"""One damage case with water on deck."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from wetdeck.cases.criteria.directions import worse_direction
from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.criteria.survival import Survival, survive, verdict, without_water
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import WaterOnDeck, deck_spaces, floating_body
from wetdeck.cases.flooding.curves import gz_curve
from wetdeck.cases.flooding.ducts import left_dry
from wetdeck.cases.flooding.water_on_deck import (
    FreeingPorts,
    confining_barriers,
    freeboard_position,
    residual_freeboard,
    water_on_deck,
)
from wetdeck.cases.solving.failures import Failure, first_failure
from wetdeck.geometry.arrays import Floats, Point
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.stability import Equilibrium, equilibria, immersion_angle
from wetdeck.hydro.state import Loss
from wetdeck.rules.results import changed
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = [
    "BarrierLoad",
    "DeckWaterCurve",
    "StockholmCase",
    "deck_water_failure",
    "stockholm_case",
    "with_curve",
]

_CURVE_STEP = 2.5


@dataclass(frozen=True)
class BarrierLoad:
    """A barrier that confines this case's water, with its `height` above the flooded deck.

    `overtopping_heel` is None if that is not within 60°.
    """

    name: str
    height: float
    required_height: float
    passes: bool
    overtopping_heel: float | None


@dataclass(frozen=True, eq=False)
class DeckWaterCurve:
    """From upright to just past the end of the range; `deck_water` in tonnes."""

    heel: Floats
    gz: Floats
    deck_water: Floats


@dataclass(frozen=True, kw_only=True)
class StockholmCase(Survival, Damage):
    """The figures, `criteria` and `passes` are those of the curve with water on deck.

    It `complies` if the barriers are also high enough, and every criterion without water on deck is met.
    If the ship is lost even without it there is no freeboard and no hw. `exempt` spaces drain by freeing ports.
    """

    condition: str
    heeling_lever: float
    residual_freeboard: float | None = None
    freeboard_position: Point | None = None
    hw: float | None = None
    exempt: tuple[str, ...] = ()
    barriers: tuple[BarrierLoad, ...] = ()
    passes_without_deck_water: bool | None
    complies: bool | None
    curve: DeckWaterCurve | None = None

    @property
    def complies_with_deck_water(self) -> bool | None:
        return verdict([self.passes, *(barrier.passes for barrier in self.barriers)])


def stockholm_case(
    standard: Standard,
    condition: Condition,
    damage: Damage,
    dry: Sequence[Survival],
    wave_height: float,
    ports: Sequence[FreeingPorts],
) -> StockholmCase:
    """`dry` holds the results without water on deck, one for each direction."""
    ship, dry_passes = standard.ship, verdict(result.passes for result in dry)
    known: dict[str, Any] = vars(damage) | {
        "condition": condition.name,
        "heeling_lever": standard.heeling_lever(condition),
        "passes_without_deck_water": dry_passes,
    }
    attitudes = [result.state.attitude for result in dry if result.state]
    if not attitudes:
        return StockholmCase(**known, **vars(dry[0]), complies=dry_passes)

    freeboard = residual_freeboard(ship, damage, attitudes)
    water = water_on_deck(damage, freeboard, wave_height, ports)
    stays_dry = not (water.hw and deck_spaces(ship, damage, water)) and water.exempt.isdisjoint(
        damage.compartments
    )
    if stays_dry and standard.has_curve_criteria:
        wet = worse_direction([without_water(standard, result) for result in dry], damage)
    else:
        wet = worse_direction(survive(standard, condition, damage, water), damage)
    try:
        loads = _barrier_loads(ship, condition, damage, wet.not_equalised, water)
    except SolverError as error:
        wet, loads = Survival(outcome="solver_failure", reason=str(error), passes=None), ()
    too_low = [height for _, height in confining_barriers(ship, damage, water) if not height.passes]
    if wet.governing:
        wet = changed(wet, governing=min([wet.governing, *too_low], key=lambda criterion: criterion.reserve))
    return StockholmCase(
        **known,
        **vars(wet),
        residual_freeboard=freeboard,
        freeboard_position=freeboard_position(ship, damage, attitudes),
        hw=water.hw,
        exempt=tuple(name for name in damage.compartments if name in water.exempt),
        barriers=loads,
        complies=verdict([dry_passes, wet.passes, *(load.passes for load in loads)]),
    )


def with_curve(ship: Ship, condition: Condition, case: StockholmCase) -> StockholmCase:
    if case.hw is None or case.heel is None or case.range is None:
        return case
    sign = 1.0 if case.towards == "starboard" else -1.0
    steps = math.floor((sign * case.heel + case.range) / _CURVE_STEP - 1e-9) + 1
    heels = [sign * _CURVE_STEP * step + 0.0 for step in range(max(steps, 1) + 1)]
    water = WaterOnDeck(case.hw, case.x, frozenset(case.exempt))
    curve = gz_curve(ship, condition, left_dry(case, case.not_equalised), water, heels, as_given=True)
    return changed(case, curve=DeckWaterCurve(curve.heel, curve.gz, curve.deck_water))


def deck_water_failure(
    standard: Standard,
    condition: Condition,
    damage: Damage,
    freeboard: float | None,
    wave_height: float,
    ports: Sequence[FreeingPorts],
) -> Failure | None:
    """What fails with water on deck, if anything does. There is no freeboard if the ship is lost without it."""
    if freeboard is None:
        return Failure(damage.name, "The ship is lost without water on deck")
    water = water_on_deck(damage, freeboard, wave_height, ports)
    for barrier, criterion in confining_barriers(standard.ship, damage, water):
        if not criterion.passes:
            return Failure(damage.name, f"{criterion.name} of {barrier.name}")
    return first_failure(damage.name, survive(standard, condition, damage, water, "verdict"))


def _barrier_loads(
    ship: Ship, condition: Condition, damage: Damage, not_equalised: Sequence[str], water: WaterOnDeck
) -> tuple[BarrierLoad, ...]:
    loads, confining, found = [], confining_barriers(ship, damage, water), list[Equilibrium]()
    if any(barrier.top for barrier, _ in confining):
        body = floating_body(ship, condition, left_dry(damage, not_equalised), water)
        found = [] if isinstance(rests := equilibria(body), Loss) else rests
    for barrier, criterion in confining:
        heels = [
            equilibrium.direction * angle
            for equilibrium in found
            if barrier.top and (angle := immersion_angle(body, equilibrium, barrier.top)) is not None
        ]
        towards = 1 if damage.side == "starboard" else -1
        soonest = min(heels, key=lambda heel: (round(abs(heel), 4), -towards * heel), default=None)
        height = criterion.attained or 0.0
        loads.append(BarrierLoad(barrier.name, height, criterion.required, criterion.passes, soonest))
    return tuple(loads)
