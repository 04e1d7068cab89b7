"""The damaged model: its opening, its spaces, its draughts, and the heel that it is given."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.reach import reach_from
from wetdeck.cases.damages.statutory import penetration_by_cell
from wetdeck.cases.flooding.body import floating_body
from wetdeck.cases.flooding.curves import credited
from wetdeck.cases.flooding.flotation import Outcome
from wetdeck.cases.flooding.water_on_deck import confining_barriers, water_on_deck
from wetdeck.cases.solving.selection import find_damage
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.stability import equilibria
from wetdeck.hydro.state import FloatingState, Loss
from wetdeck.rules import model_test as rules
from wetdeck.rules.criterion import Criterion
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.model_test.choice import Choice, Role
from wetdeck.studies.model_test.model import Draughts, Scaled, Scaling, draughts

__all__ = ["DamagedModel", "Heeling", "Opening", "OpeningLevel", "Space", "damaged_model"]


@dataclass(frozen=True)
class OpeningLevel:
    name: str
    z: Scaled
    length: Scaled


@dataclass(frozen=True)
class Opening:
    """A trapezium in the side, and at the waterline an isosceles triangle in plan whose height is `depth`.

    `offset` is the centre's distance forward of midships as a share of Lpp. A side casing that is wider than
    `widest_plain_casing`, but within the depth, needs its inner wall cut to 25 mm.
    """

    centre: Scaled
    offset: float
    length: Scaled
    depth: Scaled
    widest_plain_casing: Scaled
    levels: tuple[OpeningLevel, ...]
    slope: float = rules.OPENING_SLOPE


@dataclass(frozen=True)
class Space:
    """6.7.2.3. One that is `spared` lies within the full extent but stays dry in this lesser one.

    `water` is what it holds at equilibrium, or as `ballast` the weight to be taken out when the model is
    opened. `centre` is that of the water.
    """

    name: str
    treatment: Literal["flooded", "ballast", "spared"]
    permeability: float
    water: Scaled | None
    centre: tuple[Scaled, ...] | None


@dataclass(frozen=True)
class Heeling:
    """3.3. `applied` is the `rule_moment`, or more if that leaves the model short of 1° towards the damage.

    Both are moments of weights moved across the model. If the model is lost under them, `reason` says how.
    """

    rule_moment: Scaled
    applied: Scaled
    draughts: Draughts | None
    reason: str | None = None


@dataclass(frozen=True)
class DamagedModel:
    """Unless the ship floats, `reason` says why there are no draughts. `low_barriers` need cameras (3.2.4)."""

    role: Role
    name: str
    side: Side
    zones: tuple[int, ...]
    extent: str
    outcome: Outcome
    reason: str | None
    area: float | None
    residual_freeboard: Scaled | None
    opening: Opening
    spaces: tuple[Space, ...]
    draughts: Draughts | None = None
    heeling: Heeling | None = None
    low_barriers: tuple[Criterion, ...] = ()


def damaged_model(
    standard: Standard, condition: Condition, choice: Choice, wave_height: float, scaling: Scaling
) -> DamagedModel:
    ship, case = standard.ship, choice.candidate
    damage = credited(ship, condition, case.damage) or case.damage
    at_equilibrium = _equilibrium_state(ship, condition, damage) if case.outcome == "floats" else None
    state = None if isinstance(at_equilibrium, Loss) else at_equilibrium
    model = DamagedModel(
        role=choice.role,
        name=damage.name,
        side=damage.side,
        zones=damage.zones,
        extent=damage.extent,
        outcome=case.outcome,
        reason=case.reason,
        area=case.area,
        residual_freeboard=None,
        opening=_opening(standard, damage.side, choice.centre, scaling),
        spaces=tuple(_spaces(ship, damage, state, scaling)),
    )
    if state is None or case.residual_freeboard is None:
        return model
    water = water_on_deck(damage, case.residual_freeboard, wave_height, ())
    return replace(
        model,
        residual_freeboard=scaling.length(case.residual_freeboard),
        draughts=draughts(ship, state.attitude, scaling),
        heeling=_heeling(standard, condition, damage, scaling),
        low_barriers=tuple(
            height for _, height in confining_barriers(ship, damage, water) if not height.passes
        ),
    )


def _towards(damage: Damage) -> float:
    return 1.0 if damage.side == "starboard" else -1.0


def _equilibrium_state(ship: Ship, condition: Condition, damage: Damage) -> FloatingState | Loss:
    """A loll is towards the damage."""
    body = floating_body(ship, condition, damage)
    found = equilibria(body)
    if isinstance(found, Loss):
        return found
    return body.state(
        max(found, key=lambda equilibrium: _towards(damage) * equilibrium.position.heel).position
    )


def _heeling(standard: Standard, condition: Condition, damage: Damage, scaling: Scaling) -> Heeling:
    """Moving G across by s takes s · cos φ from GZ, so the least heel needs s = GZ / cos φ."""
    ship, moments, sign = standard.ship, standard.moments(condition), _towards(damage)
    rule = rules.added_moment(moments.crowding, moments.survival_craft, moments.wind)
    shift = rule / condition.displacement
    for position in floating_body(ship, condition, damage).positions([0.0, sign * rules.LEAST_HEEL]):
        if not isinstance(position, Loss):
            shift = max(shift, sign * position.gz / math.cos(position.heel))
    figures = scaling.moment(rule), scaling.moment(shift * condition.displacement)
    try:
        state = _equilibrium_state(ship, replace(condition, tcg=condition.tcg - sign * shift), damage)
    except SolverError as error:
        return Heeling(*figures, None, f"the solver failed: {error}")
    if isinstance(state, Loss):
        return Heeling(*figures, None, f"the ship {state.outcome}: {state.reason}")
    return Heeling(*figures, draughts(ship, state.attitude, scaling))


def _opening(standard: Standard, side: Side, centre: float, scaling: Scaling) -> Opening:
    ship, extent, length = standard.ship, standard.side_damage, scaling.length
    reach = reach_from(ship, side)
    depth = float(penetration_by_cell(ship, reach, extent.penetration)[abs(reach.middles - centre).argmin()])
    offset = (centre - sum(ship.perpendiculars) / 2) / ship.length
    waterline, deck = ship.deepest.draught + offset * ship.deepest.trim, ship.deck.height(centre)
    heights = {
        "top of the model": deck + rules.modelled_height(ship.length),
        "bulkhead deck": deck,
        "waterline": waterline,
        "baseline": 0.0,
    }
    levels = tuple(
        OpeningLevel(name, length(z), length(rules.opening_length(extent.length, z - waterline)))
        for name, z in heights.items()
    )
    casing = rules.widest_plain_casing(extent.length, depth, scaling.scale)
    return Opening(length(centre), offset, length(extent.length), length(depth), length(casing), levels)


def _spaces(ship: Ship, damage: Damage, state: FloatingState | None, scaling: Scaling) -> Iterator[Space]:
    full = damage if damage.parent is None else find_damage(ship, damage.parent)
    for name in full.compartments:
        space, centre, volume = ship.compartments[name], None, None
        treatment: Literal["flooded", "ballast", "spared"] = "flooded"
        if name not in damage.compartments:
            treatment = "spared"
        elif space.kind == "locked_ballast" and not space.permeability:
            treatment, volume, centre = "ballast", space.solid.volume, space.solid.centroid
        elif state:
            part = space.solid.below(state.attitude.up, state.attitude.level)
            volume, centre = part.volume * space.permeability, part.centroid
        water = None if volume is None else scaling.mass(volume * ship.density)
        place = tuple(map(scaling.length, centre)) if centre and volume else None
        yield Space(name, treatment, space.permeability, water, place)
