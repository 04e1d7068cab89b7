"""Loading conditions, each with both its waterline and its weight."""

from dataclasses import dataclass, replace

from wetdeck.geometry.arrays import Span
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.solid import Solid
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.state import Loss, Weight
from wetdeck.ship.keys.schema import ConditionEntry

__all__ = ["Condition", "condition_at", "resolve_condition"]


@dataclass(frozen=True)
class Condition:
    """Draught, trim, `km` and `gm` are those of the ship held upright; `gm` allows for free surfaces."""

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

    @property
    def corrected_kg(self) -> float:
        """KG with the virtual rise by free surfaces."""
        return self.km - self.gm

    @property
    def weight(self) -> Weight:
        return Weight(
            self.volume, (self.lcg, self.tcg, self.kg), self.free_surface_moment / self.displacement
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


def resolve_condition(entry: ConditionEntry, hull: Solid, perpendiculars: Span, density: float) -> Condition:
    if entry.draught is not None:
        draught, trim = entry.draught, entry.trim or 0.0
    else:
        draught, trim = _waterline(entry, hull, perpendiculars, density)
    condition = condition_at(hull, perpendiculars, density, entry.name, draught, trim, entry.kg)
    if entry.displacement is not None and entry.lcg is not None:
        volume = entry.displacement / density
        condition = replace(condition, displacement=entry.displacement, volume=volume, lcg=entry.lcg)
    gm = condition.gm - entry.free_surface_moment / condition.displacement
    return replace(condition, tcg=entry.tcg, free_surface_moment=entry.free_surface_moment, gm=gm)


def _waterline(entry: ConditionEntry, hull: Solid, perpendiculars: Span, density: float) -> Span:
    assert entry.displacement is not None and entry.lcg is not None  # the ship file's reader sees to it
    weight = Weight(entry.displacement / density, (entry.lcg, entry.tcg, entry.kg))
    body = FloatingBody(hull.tree, weight, Attitude(0.0, 0.0, hull.centroid[2]))
    position = body.position(0.0)
    if isinstance(position, Loss):
        raise InputError(
            f"the intact ship sinks: {position.reason}. The whole hull displaces {hull.volume * density:.6g} t, "
            f"centred at x = {hull.centroid[0]:.4g} m; check `displacement` and `lcg`"
        )
    waterline = body.attitude(position).draught_and_trim(perpendiculars)
    assert waterline is not None  # the ship is upright
    return waterline
