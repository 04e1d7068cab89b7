"""Which of the probabilistic rules apply to a ship, and what they ask of it."""

from dataclasses import dataclass, replace
from functools import partial

from wetdeck.cases.criteria.moments import HeelingMoments, heeling_moments
from wetdeck.cases.damages.breadth import greatest_breadth
from wetdeck.rules import solas2009
from wetdeck.rules.solas2009 import Edition, Role
from wetdeck.ship.keys.schema import CompartmentEntry
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship, required

__all__ = ["Regime", "moments_of", "permeabilities", "regime_of", "roro_spaces"]


@dataclass(frozen=True)
class Regime:
    """`required` is R. `persons` are all on board."""

    rules: Edition
    passenger_ship: bool
    persons: int
    required: float

    @property
    def required_partial(self) -> float:
        return solas2009.least_partial_index(self.required, self.passenger_ship)


def regime_of(ship: Ship, rules: Edition | None = None) -> Regime:
    """Under the ship file's rules, unless others are named."""
    particulars, edition = ship.data.particulars, rules or ship.data.probabilistic.rules
    if ship.data.high_speed_craft:
        message = "the probabilistic rules are not for high-speed craft; use `wetdeck damage`"
        raise ship.source.error(("high_speed_craft",), message)
    aft, forward = required(ship.source, "subdivision_length")
    if particulars.passengers is None:
        message = "R depends on it; add `passengers` under [particulars], with 0 for a cargo ship"
        raise ship.source.error(("particulars", "passengers"), message)
    persons = particulars.passengers + (particulars.crew or 0)
    if particulars.passengers <= solas2009.MOST_PASSENGERS_OF_A_CARGO_SHIP:
        if forward - aft < solas2009.SHORTEST_CARGO_SHIP:
            message = f"Ls is {forward - aft:g} m, and the rules give no R for a cargo ship under 80 m"
            raise ship.source.error(("particulars", "subdivision_length"), message)
        return Regime(edition, False, persons, solas2009.cargo_required_index(forward - aft))
    if particulars.crew is None:
        raise ship.source.error(
            ("particulars", "crew"), "R counts all persons on board; add `crew` under [particulars]"
        )
    if edition == "2020":
        return Regime(edition, True, persons, solas2009.required_index_2020(persons))
    places = min(ship.data.statement.lifeboat_capacity or 0, persons)
    return Regime(
        edition, True, persons, solas2009.required_index_2009(forward - aft, places, persons - places)
    )


@derived
def roro_spaces(ship: Ship) -> frozenset[str]:
    return frozenset(entry.name for entry in ship.data.compartments if _kind(entry) == "roro")


@derived
def permeabilities(ship: Ship, role: Role) -> dict[str, float]:
    """Of the listed compartments. One's own figure wins."""
    return {
        entry.name: solas2009.permeability(_kind(entry), role)
        if entry.permeability is None
        else entry.permeability
        for entry in ship.data.compartments
    }


def moments_of(ship: Ship, condition: Condition) -> HeelingMoments:
    """Regulation 7-2.4.1. Moments in the ship file win."""
    pressure = ship.data.method.wind_pressure or solas2009.WIND_PRESSURE
    moments = heeling_moments(
        ship, condition.name, condition.draught, condition.trim, partial(solas2009.wind_moment, pressure)
    )
    if ship.data.heeling_moments.crowding is not None:
        return moments
    passengers = ship.data.particulars.passengers or 0
    crowding = solas2009.crowding_moment(passengers, greatest_breadth(ship))
    return replace(moments, crowding=crowding, crowding_basis=f"{passengers} passengers of 75 kg at 0.45 B")


def _kind(entry: CompartmentEntry) -> str:
    """A hold carries vehicles unless the file says otherwise."""
    if entry.kind == "cargo":
        return "cargo" if entry.non_roro_cargo else "roro"
    return "cargo" if entry.kind == "tank" and entry.contents == "cargo" else entry.kind
