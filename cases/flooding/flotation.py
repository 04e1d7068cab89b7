"""How a ship floats and what its GZ curve offers: the figures that every kind of case reports."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody, least_height
from wetdeck.hydro.stability import Equilibrium, Stability
from wetdeck.hydro.state import FloatingState, Loss
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.ship import Ship

__all__ = ["CAP_NOTE", "Flotation", "Outcome", "cap_immersed", "flotation", "lost", "side_of"]

Outcome = Literal["floats", "sinks", "capsizes", "solver_failure"]

CAP_NOTE = "a deck or hole that was capped in repair, and is taken as watertight, is under water"


@dataclass(frozen=True, kw_only=True)
class Flotation:
    """Unless the ship floats, `reason` says why there are no figures.

    Heels are signed, positive to starboard. The curve runs `towards` one side, and `range`, `gz_max` and
    `area` are positive along it. `range_end` says what ends the range, and so why `downflooding_heel` or
    `vanishing_heel` is None. `gm` is the slope of the curve at upright; there is none with water on deck,
    whose thin layer makes it meaningless. `deck_water` is all the tonnes in
    the flooded spaces on the ro-ro deck.
    """

    outcome: Outcome
    reason: str | None = None
    heel: float | None = None
    draught: float | None = None
    trim: float | None = None
    gm: float | None = None
    deck_water: float | None = None
    towards: Side | None = None
    range: float | None = None
    range_end: str | None = None
    gz_max: float | None = None
    peak_heel: float | None = None
    area: float | None = None
    area_end_heel: float | None = None
    downflooding_heel: float | None = None
    vanishing_heel: float | None = None
    cap_immersed: bool = False
    state: FloatingState | None = field(default=None, repr=False, metadata=HIDDEN)


def lost(loss: Loss) -> Flotation:
    return Flotation(outcome=loss.outcome, reason=loss.reason)


def side_of(direction: float) -> Side:
    return "starboard" if direction > 0 else "port"


def cap_immersed(ship: Ship, attitudes: Iterable[Attitude]) -> bool:
    return len(ship.caps) > 0 and any(least_height(attitude, ship.caps) < 0 for attitude in attitudes)


def flotation(
    ship: Ship,
    body: FloatingBody,
    equilibrium: Equilibrium,
    stability: Stability,
    area_limit: float = math.inf,
) -> Flotation:
    """The figures of one curve, with its area taken up to `area_limit` from upright."""
    state = body.state(equilibrium.position)
    draught, trim = state.attitude.draught_and_trim(ship.perpendiculars) or (None, None)
    last = equilibrium.direction * stability.angles[-1]
    return Flotation(
        outcome="floats",
        heel=state.attitude.heel,
        draught=draught,
        trim=trim,
        gm=None if body.deck_water else equilibrium.upright.slope,
        deck_water=state.deck_water_volume * ship.density,
        towards=side_of(equilibrium.direction),
        range=stability.range,
        range_end=_range_end(body, stability),
        gz_max=stability.greatest(),
        peak_heel=equilibrium.direction * stability.peak_angle,
        area=stability.area(end=area_limit),
        area_end_heel=equilibrium.direction * max(min(area_limit, stability.angles[-1]), equilibrium.angle),
        downflooding_heel=last if stability.end == "immerses" else None,
        vanishing_heel=last if stability.end == "vanishes" else None,
        cap_immersed=cap_immersed(ship, [state.attitude, body.attitude(stability.last)]),
        state=state,
    )


def _range_end(body: FloatingBody, stability: Stability) -> str:
    if stability.end == "immerses":
        return f"water reaches {body.layout.threshold_names[int(stability.last.threshold)]}"
    if stability.end == "sinks":
        return "the ship goes down by one end"
    return "GZ vanishes" if stability.end == "vanishes" else f"followed to {stability.angles[-1]:.0f}°"
