"""Loading conditions, each with both its waterline and its weight."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from wetdeck.geometry.arrays import Point, Span, as_point
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.solid import Solid
from wetdeck.geometry.tree import Forest
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.layout import Layout
from wetdeck.hydro.state import Liquid, Loss, Weight
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.keys.schema import ConditionEntry, ShipFile
from wetdeck.ship.model.loads import Load, fixed_loads, liquid_loads, loading_notes
from wetdeck.ship.model.tanks import Tank
from wetdeck.ship.model.weights import hides_liquids, require_weights, weight_notes

__all__ = ["Condition", "condition_at", "resolve_condition"]

_MOST_TRIES = 20


@dataclass(frozen=True)
class Condition:
    """Draught, trim, `km` and `gm` are those of the ship held upright; `gm` allows for free surfaces.

    If it `knows_tanks`, those that are not among the `loads` are empty. Otherwise any tank may be full or empty.
    """

    name: str
    draught: float
    trim: float
    displacement: float
    volume: float
    lcg: float
    tcg: float
    kg: float
    free_surface_moment: float
    km: float
    gm: float
    loads: tuple[Load, ...] = field(default=(), repr=False, hash=False, metadata=HIDDEN)
    knows_tanks: bool = field(default=False, repr=False, metadata=HIDDEN)
    notes: tuple[str, ...] = field(default=(), repr=False, hash=False, metadata=HIDDEN)

    @property
    def corrected_kg(self) -> float:
        """KG with the virtual rise by free surfaces."""
        return self.km - self.gm

    @cached_property
    def liquids(self) -> dict[str, Load]:
        return {load.name: load for load in self.loads if load.share is not None}

    @cached_property
    def weight(self) -> Weight:
        centre = (self.lcg, self.tcg, self.kg)
        return _weight(
            self.displacement, centre, self.free_surface_moment, self.loads, self.displacement / self.volume
        )

    @property
    def frozen(self) -> "Condition":
        """With every free surface as a constant moment, and nothing known of what each tank holds."""
        return replace(self, loads=(), knows_tanks=False)

    def without_liquids(self, tanks: Collection[str]) -> "Condition":
        """After these tanks have lost their contents. The waterline, KM and GM stay those of the intact ship."""
        lost = [load for name, load in self.liquids.items() if name in tanks]
        if not lost:
            return self
        whole = Load("", self.displacement, self.lcg, self.tcg, self.kg)
        mass, (lcg, tcg, kg) = _total([whole, *(replace(load, mass=-load.mass) for load in lost)])
        return replace(
            self,
            displacement=mass,
            volume=self.volume * mass / self.displacement,
            lcg=lcg,
            tcg=tcg,
            kg=kg,
            free_surface_moment=self.free_surface_moment - sum(load.free_surface_moment for load in lost),
            loads=tuple(load for load in self.loads if load not in lost),
        )

    def with_kg(self, kg: float, perpendiculars: Span) -> "Condition":
        """G moved along the true vertical, so that the waterline stays as it is."""
        rise = kg - self.kg
        lcg = self.lcg - rise * self.trim / (perpendiculars[1] - perpendiculars[0])
        return replace(self, kg=kg, lcg=lcg, gm=self.gm - rise)


def condition_at(
    hull: Solid, perpendiculars: Span, density: float, name: str, draught: float, trim: float, kg: float
) -> Condition:
    """The condition that floats at a waterline, with G on the centreline and on the vertical through B."""
    attitude = Attitude.upright(draught, trim, perpendiculars)
    part = hull.below(attitude.up, attitude.level)
    if part.centroid is None or part.section_centre is None:
        raise InputError(
            f"a draught of {draught:g} m with a trim of {trim:g} m does not cut the hull, which is buoyant from "
            f"z = {hull.bounds[0, 2]:.4g} to {hull.bounds[1, 2]:.4g} m; give a draught between those"
        )
    lcb, _, kb = part.centroid
    km = kb + part.transverse_inertia / part.volume * float(attitude.up[2])
    at_buoyancy = Condition(
        name, draught, trim, part.volume * density, part.volume, lcb, 0.0, kb, 0.0, km, km - kb
    )
    return at_buoyancy.with_kg(kg, perpendiculars)


def resolve_condition(
    entry: ConditionEntry,
    data: ShipFile,
    hull: Solid,
    perpendiculars: Span,
    tanks: Mapping[str, Tank],
    forest: Forest,
) -> Condition:
    """The forest must hold the tanks that the condition fills."""
    density = data.particulars.water_density
    loads = liquid_loads(entry, tanks, exact=data.method.free_surfaces == "exact")
    moment = entry.free_surface_moment + sum(load.free_surface_moment for load in loads)

    def at(draught: float, trim: float, kg: float) -> Condition:
        return condition_at(hull, perpendiculars, density, entry.name, draught, trim, kg)

    def floated(mass: float, centre: Point) -> Condition:
        _require_room(mass, loads)
        waterline = _waterline(
            _weight(mass, centre, moment, loads, density), hull, forest, perpendiculars, density
        )
        return replace(
            at(*waterline, centre[2]), displacement=mass, volume=mass / density, lcg=centre[0], tcg=centre[1]
        )

    def kg_of(condition: Condition) -> float:
        return (
            entry.kg
            if entry.kg is not None
            else condition.km - (entry.gm or 0.0) - moment / condition.displacement
        )

    summed = entry.kg is None and entry.gm is None
    if summed:
        require_weights(entry, data.lightship, hull, loads)
        loads = (*fixed_loads(entry, data.lightship), *loads)
        condition = floated(*_total(loads))
    elif entry.displacement is not None and entry.lcg is not None:
        condition = floated(
            entry.displacement, (entry.lcg, entry.tcg, hull.centroid[2] if entry.kg is None else entry.kg)
        )
        for _ in range(_MOST_TRIES):  # KG moves the trim a little, and the trim moves KM
            if abs(kg_of(condition) - condition.kg) < 1e-9:
                break
            condition = floated(entry.displacement, (entry.lcg, entry.tcg, kg_of(condition)))
        else:
            raise InputError("no KG gives that GM at this displacement and LCG; give `kg` in its place")
    else:
        aft, forward = entry.draught_aft or 0.0, entry.draught_forward or 0.0
        waterline = (
            ((aft + forward) / 2, forward - aft)
            if entry.draught is None
            else (entry.draught, entry.trim or 0.0)
        )
        condition = at(*waterline, 0.0)
        condition = replace(condition.with_kg(kg_of(condition), perpendiculars), tcg=entry.tcg)
        _require_room(condition.displacement, loads)
        condition = replace(
            condition, lcg=condition.lcg - _shift_forward(condition, loads, tanks, perpendiculars)
        )
    return replace(
        condition,
        free_surface_moment=moment,
        gm=condition.gm - moment / condition.displacement,
        loads=loads,
        knows_tanks=(summed or entry.fillings is not None) and not hides_liquids(entry, data),
        notes=(*loading_notes(entry, loads, tanks), *weight_notes(entry, data, loads)),
    )


def _total(loads: Sequence[Load]) -> tuple[float, Point]:
    mass = sum(load.mass for load in loads)
    if mass <= 0:
        raise InputError(f"the weights add up to {mass:g} t; give the lightship and the weights on board")
    centres = np.array([(load.lcg, load.tcg, load.kg) for load in loads])
    return mass, as_point(np.array([load.mass for load in loads]) @ centres / mass)


def _require_room(mass: float, loads: Sequence[Load]) -> None:
    if (liquid := sum(load.mass for load in loads if load.share)) >= mass:
        raise InputError(
            f"the tanks hold {liquid:.6g} t, and the whole ship displaces {mass:.6g} t; correct `fillings`"
        )


def _weight(mass: float, centre: Point, moment: float, loads: Sequence[Load], density: float) -> Weight:
    shifting = [load for load in loads if load.shifts]
    liquids = tuple(
        Liquid(load.solid, load.moulded, load.mass / density, (load.lcg, load.tcg, load.kg))
        for load in shifting
    )
    constant = moment - sum(load.free_surface_moment for load in shifting)
    return Weight(mass / density, centre, constant / mass, liquids)


def _shift_forward(
    condition: Condition, loads: Sequence[Load], tanks: Mapping[str, Tank], perpendiculars: Span
) -> float:
    """How far the liquids move G, in effect, between an even keel and the condition's trim."""
    forward, _, up = Attitude.upright(condition.draught, condition.trim, perpendiculars).rotation
    moment = 0.0
    for load in loads:
        if load.shifts and load.share and (centre := tanks[load.name].filled(load.share, up).centroid):
            moment += load.mass * float(
                np.subtract(centre, (load.lcg, load.tcg, load.kg)) @ forward / forward[0]
            )
    return moment / condition.displacement


def _waterline(weight: Weight, hull: Solid, forest: Forest, perpendiculars: Span, density: float) -> Span:
    body = FloatingBody(Layout(forest, liquids=weight.liquids), weight, Attitude(0.0, 0.0, hull.centroid[2]))
    position = body.position(0.0)
    if isinstance(position, Loss):
        raise InputError(
            f"the intact ship sinks: {position.reason}. It weighs {weight.volume * density:.6g} t, centred at "
            f"x = {weight.gravity[0]:.4g} m. The whole hull displaces {hull.volume * density:.6g} t, centred at "
            f"x = {hull.centroid[0]:.4g} m; check the weights, or `displacement` and `lcg`"
        )
    waterline = body.attitude(position).draught_and_trim(perpendiculars)
    assert waterline is not None  # the ship is upright
    return waterline
