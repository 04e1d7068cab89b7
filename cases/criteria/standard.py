"""The damage and the criteria that apply to a ship: SOLAS 90, or the code of a high-speed craft."""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from wetdeck.cases.criteria.moments import HeelingMoments, WindMoment, heeling_moments
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.declared import declared_damages
from wetdeck.cases.damages.statutory import SideDamage, statutory_damages
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody, least_height
from wetdeck.hydro.stability import Equilibrium, Stability, follow, under_lever
from wetdeck.hydro.state import Loss
from wetdeck.rules import high_speed, solas90, unchecked
from wetdeck.rules.criterion import Criterion
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.keys.schema import HighSpeedCraftEntry
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship, required

__all__ = ["Residual", "Standard", "standard_of"]

_WITH_DECK_WATER = {"range", "area", "gz_max", "multihull_area"}


class Residual(NamedTuple):
    """One curve of a damaged ship, with all that the criteria ask about."""

    condition: Condition
    zones: int
    body: FloatingBody
    equilibrium: Equilibrium
    stability: Stability
    attitude: Attitude


class Standard(ABC):
    name: str
    has_stages: bool
    has_curve_criteria = True  # without water on deck
    opening_clearance: float

    def __init__(self, ship: Ship, wind_moment: WindMoment) -> None:
        self.ship, self.method, self.wind_moment = ship, ship.data.method, wind_moment

    @property
    @abstractmethod
    def side_damage(self) -> SideDamage: ...

    @property
    @abstractmethod
    def unchecked(self) -> tuple[Unchecked, ...]:
        """What a result under this standard rests on."""

    @abstractmethod
    def area_limit(self, zones: int) -> float:
        """The heel from upright to which the area is taken."""

    @abstractmethod
    def dry_criteria(self, residual: Residual) -> list[Criterion]:
        """Those of the final stage without water on deck, but for the height of openings."""

    def deck_water_criteria(self, residual: Residual) -> list[Criterion]:
        return self._curve_criteria(residual)

    def deck_water_part(self, dry: Sequence[Criterion]) -> tuple[Criterion, ...]:
        """Those of the `dry_criteria` that would hold with water on deck too."""
        return tuple(criterion for criterion in dry if criterion.key in _WITH_DECK_WATER)

    def moments(self, condition: Condition) -> HeelingMoments:
        return _moments(self.ship, condition.name, condition.draught, condition.trim)

    def required_gz(self, condition: Condition) -> float:
        return solas90.required_gz(self.moments(condition).greatest, condition.displacement)

    def heeling_lever(self, condition: Condition) -> float:
        """The lever that the criteria set against GZ."""
        return self.moments(condition).greatest / condition.displacement

    def generated_damages(self) -> tuple[Damage, ...]:
        return _generated_damages(self.ship)

    def damages(self) -> tuple[Damage, ...]:
        """The declared cases, then the generated ones."""
        return (*declared_damages(self.ship), *self.generated_damages())

    def _duct_figures(self) -> dict[Unchecked, bool]:
        ducts = bool(self.ship.data.cross_flooding)
        return {
            unchecked.CROSS_FLOODING_TIME: ducts,
            unchecked.INSTANT_EQUALISATION: ducts and self.method.instant_equalisation,
        }

    def _curve_criteria(self, residual: Residual) -> list[Criterion]:
        stability = residual.stability
        return solas90.curve_criteria(
            stability.range,
            stability.area(end=self.area_limit(residual.zones)),
            stability.greatest(),
            self.required_gz(residual.condition),
            self.method.reduced_range,
        )


class Solas90(Standard):
    name, has_stages, opening_clearance = "SOLAS 90", True, 0.0

    def __init__(self, ship: Ship) -> None:
        pressure = ship.data.method.wind_pressure or solas90.WIND_PRESSURE
        super().__init__(ship, partial(solas90.wind_moment, pressure))

    @property
    def side_damage(self) -> SideDamage:
        return SideDamage(
            self.method.damage_length or solas90.damage_length(self.ship.length),
            self.method.damage_depth or solas90.damage_depth(self.ship.breadth),
            crosses_bulkheads=required(self.ship.source, "compartment_standard") > 1,
        )

    @property
    def unchecked(self) -> tuple[Unchecked, ...]:
        in_use = {unchecked.REDUCED_RANGE: self.method.reduced_range, **self._duct_figures()}
        return tuple(entry for entry, used in in_use.items() if used)

    def area_limit(self, zones: int) -> float:
        return solas90.area_limit(zones)

    def dry_criteria(self, residual: Residual) -> list[Criterion]:
        criteria = self._curve_criteria(residual)
        if residual.equilibrium.symmetrical:
            criteria.append(solas90.upright_gm(residual.equilibrium.upright.slope))
        clearance = least_height(residual.attitude, self.ship.deck.margin_line.reshape(-1, 3))
        return [
            *criteria,
            solas90.final_heel(residual.attitude.heel, residual.zones),
            solas90.margin_line(clearance),
        ]


class HighSpeedCode(Standard):
    has_stages = False

    def __init__(self, ship: Ship, craft: HighSpeedCraftEntry) -> None:
        method, self._craft = ship.data.method, craft
        self.name = f"{high_speed.NAMES[craft.code]}, {craft.form}"
        wind_known = method.wind_pressure is not None or ship.data.heeling_moments.wind is not None
        for key, known in (
            ("wind_speed", wind_known),
            ("worst_wave_height", method.opening_clearance is not None),
        ):
            if craft.code == "2000" and not known and getattr(craft, key) is None:
                message = f"the 2000 Code needs that of the worst intended conditions; add `{key}`"
                raise ship.source.error(("high_speed_craft", key), message)
        pressure = method.wind_pressure or high_speed.wind_pressure(craft.code, craft.wind_speed or 0.0)
        super().__init__(ship, partial(high_speed.wind_moment, pressure))
        clearance = high_speed.opening_clearance(craft.code, craft.worst_wave_height or 0.0)
        self.opening_clearance = clearance if method.opening_clearance is None else method.opening_clearance
        self.has_curve_criteria = craft.code != "dsc"
        self._form = craft.form if self.has_curve_criteria else craft.criteria

    @property
    def side_damage(self) -> SideDamage:
        ship, code = self.ship, self._craft.code
        return SideDamage(
            self.method.damage_length or high_speed.damage_length(code, ship.length, ship.deepest.volume),
            self.method.damage_depth
            or high_speed.damage_depth(code, ship.length, ship.breadth, ship.deepest.volume),
            crosses_bulkheads=True,
        )

    @property
    def unchecked(self) -> tuple[Unchecked, ...]:
        method, from_memory = self.method, self._craft.code != "dsc"
        in_use = {
            unchecked.HSC_DAMAGE: method.damage_length is None or method.damage_depth is None,
            unchecked.HSC_INCLINATION_LIMIT: from_memory and method.inclination_limit is None,
            unchecked.HSC_CLEARANCE: from_memory and method.opening_clearance is None,
            unchecked.HSC_WIND: method.wind_pressure is None and self.ship.data.heeling_moments.wind is None,
            unchecked.HSC_MONOHULL: self._form == "monohull" and method.area_limit is None,
            unchecked.REDUCED_RANGE: self._form == "monohull" and method.reduced_range,
            unchecked.HSC_MULTIHULL: self._form == "multihull",
            **self._duct_figures(),
        }
        return tuple(entry for entry, used in in_use.items() if used)

    def area_limit(self, zones: int) -> float:
        return math.inf if self._form == "multihull" else self.method.area_limit or unchecked.HSC_AREA_LIMIT

    def heeling_lever(self, condition: Condition) -> float:
        if self._form != "multihull":
            return super().heeling_lever(condition)
        moments = self.moments(condition)
        return high_speed.multihull_lever(moments.wind, moments.crowding, condition.displacement)

    def dry_criteria(self, residual: Residual) -> list[Criterion]:
        limit = self.method.inclination_limit or high_speed.inclination_limit(self._craft.code)
        inclination = high_speed.inclination(residual.attitude.inclination, limit)
        if not self.has_curve_criteria:
            return [inclination]
        curve = (
            self._multihull_criteria(residual)
            if self._form == "multihull"
            else self._curve_criteria(residual)
        )
        return [*curve, inclination]

    def deck_water_criteria(self, residual: Residual) -> list[Criterion]:
        if self._form is None:
            raise self.ship.source.error(
                ("high_speed_craft", "criteria"),
                'the DSC Code has no curve criteria; add criteria = "monohull" or "multihull" to name the set',
            )
        return (
            self._multihull_criteria(residual)[:1]
            if self._form == "multihull"
            else self._curve_criteria(residual)
        )

    def _multihull_criteria(self, residual: Residual) -> list[Criterion]:
        """The area above the heeling lever, and the heel under it."""
        lever, area, heel, note = self.heeling_lever(residual.condition), None, None, None
        crossing = under_lever(residual.body, residual.equilibrium, lever)
        if isinstance(crossing, Loss):
            note = f"under the heeling lever, {crossing.reason}"
        else:
            end, heel = crossing.angle + unchecked.MULTIHULL_ROLL, abs(crossing.angle)
            # Water that reaches an opening on the way to the crossing leaves no area.
            early = residual.stability.end == "immerses" and residual.stability.angles[-1] < crossing.angle
            area = 0.0 if early else follow(residual.body, crossing, lever, enough=(end, 0.0)).area(end=end)
        return [
            high_speed.multihull_area(area, self.method.multihull_area or unchecked.MULTIHULL_AREA, note),
            high_speed.multihull_heel(heel, self.method.multihull_heel or unchecked.MULTIHULL_HEEL, note),
        ]


def standard_of(ship: Ship) -> Standard:
    craft = ship.data.high_speed_craft
    return Solas90(ship) if craft is None else HighSpeedCode(ship, craft)


@derived
def _moments(ship: Ship, condition: str, draught: float, trim: float) -> HeelingMoments:
    return heeling_moments(ship, condition, draught, trim, standard_of(ship).wind_moment)


@derived
def _generated_damages(ship: Ship) -> tuple[Damage, ...]:
    return statutory_damages(ship, standard_of(ship).side_damage)
