"""The intact model: its scale, its size and mass, and the draughts at its marks."""

import math
from dataclasses import dataclass

import numpy as np

from wetdeck.cases.flooding.body import floating_body
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.sections import clip_segments, section
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.stability import equilibria
from wetdeck.hydro.state import Loss
from wetdeck.rules import model_test as rules
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["Draughts", "Mark", "Model", "Scaled", "Scaling", "draughts", "intact_model", "scaling_of"]

_AT_MARK = 1e-3


@dataclass(frozen=True)
class Scaled:
    """One figure: in metres, tonnes and seconds for the ship, and in metres, kilograms and seconds for the model."""

    ship: float
    model: float


@dataclass(frozen=True)
class Scaling:
    scale: float
    sea_density: float
    tank_density: float

    def length(self, metres: float) -> Scaled:
        return Scaled(metres, metres / self.scale)

    def time(self, seconds: float) -> Scaled:
        return Scaled(seconds, rules.model_time(seconds, self.scale))

    def mass(self, tonnes: float) -> Scaled:
        return Scaled(tonnes, rules.model_mass(tonnes, self.scale, self.sea_density, self.tank_density))

    def moment(self, tonne_metres: float) -> Scaled:
        return Scaled(tonne_metres, self.mass(tonne_metres).model / self.scale)


@dataclass(frozen=True)
class Mark:
    """A draught mark, at `x` and `y` on the ship. It is read along z, from the baseline."""

    name: str
    x: float
    y: float
    draught: Scaled


@dataclass(frozen=True)
class Draughts:
    heel: float
    marks: tuple[Mark, ...]


@dataclass(frozen=True)
class Model:
    """A `scale` of 40 is 1:40. `kg` includes the correction for free surfaces, since the ballast is solid.

    The radii of gyration are the least and the greatest allowed. The last five figures are on the model, in metres
    and m²; a draught may be deeper by the tolerance, but not lighter.
    """

    scale: float
    greatest_scale: float
    tank_density: float
    length: Scaled
    length_overall: Scaled
    breadth: Scaled
    height_above_deck: Scaled
    mass: Scaled
    lcg: Scaled
    tcg: Scaled
    kg: Scaled
    gm: Scaled
    roll_radius: tuple[Scaled, Scaled]
    pitch_radius: tuple[Scaled, Scaled]
    intact: Draughts
    least_basin_width: float
    least_basin_depth: float = rules.LEAST_BASIN_DEPTH
    greatest_shell_thickness: float = rules.MODEL_SHELL_THICKNESS
    least_duct_area: float = rules.MODEL_DUCT_AREA
    draught_tolerance: float = rules.MODEL_DRAUGHT_TOLERANCE


def scaling_of(ship: Ship, scale: float | None, tank_density: float) -> Scaling:
    """By default, the smallest model that the rule allows at a whole scale."""
    greatest = rules.greatest_scale(ship.length)
    if scale is None:
        scale = float(math.floor(greatest + 1e-9)) or greatest
    if scale > greatest + 1e-9:
        raise InputError(
            f"scale: at 1:{scale:g} the model is {ship.length / scale:.3f} m between perpendiculars, and it must "
            f"be at least 1:40 and at least 3 m; give {math.floor(greatest * 100) / 100:g} or less"
        )
    return Scaling(scale, ship.density, tank_density)


def intact_model(ship: Ship, condition: Condition, scaling: Scaling) -> Model:
    body = floating_body(ship, condition)
    found = equilibria(body)
    if isinstance(found, Loss):
        raise InputError(
            f"{ship.label}: in condition {condition.name!r} the intact ship {found.outcome}, as {found.reason}; "
            "there is nothing to test until its `kg` or `tcg` is corrected"
        )
    length, overall = scaling.length, float(np.ptp(ship.whole_hull.bounds[:, 0]))
    solid = condition.with_kg(condition.corrected_kg, ship.perpendiculars)
    roll, pitch = rules.roll_radii(ship.breadth), rules.pitch_radii(overall)
    return Model(
        scale=scaling.scale,
        greatest_scale=rules.greatest_scale(ship.length),
        tank_density=scaling.tank_density,
        length=length(ship.length),
        length_overall=length(overall),
        breadth=length(ship.breadth),
        height_above_deck=length(rules.modelled_height(ship.length)),
        mass=scaling.mass(condition.displacement),
        lcg=length(solid.lcg),
        tcg=length(solid.tcg),
        kg=length(solid.kg),
        gm=length(condition.gm),
        roll_radius=(length(roll[0]), length(roll[1])),
        pitch_radius=(length(pitch[0]), length(pitch[1])),
        intact=draughts(ship, body.attitude(found[0].position), scaling),
        least_basin_width=rules.basin_width(length(ship.length).model),
    )


def draughts(ship: Ship, attitude: Attitude, scaling: Scaling) -> Draughts:
    """3.2.3: where the water meets each side at the perpendiculars and midway between them.

    Where the waterline stops short of a perpendicular, the mark stands there in line with its end.
    """
    aft, forward = ship.perpendiculars
    waterline, up = section(ship.hull, attitude.up, attitude.level), attitude.up.tolist()
    far = float(abs(ship.hull.bounds[:, 1]).max()) + 1
    marks = []
    for station, x in (("aft", aft), ("midships", (aft + forward) / 2), ("forward", forward)):
        for side, sign in (("port", 1.0), ("starboard", -1.0)):
            half, y = clip_segments(waterline, 1, (min(0, sign * far), max(0, sign * far))), 0.0
            if len(half):
                gaps = np.clip(x, half[:, :, 0].min(axis=1), half[:, :, 0].max(axis=1)) - x
                nearest = x + float(gaps[abs(gaps).argmin()])
                points = clip_segments(half, 0, (nearest - _AT_MARK, nearest + _AT_MARK))
                y = sign * float((sign * points[:, :, 1]).max())
            draught = (attitude.level - up[0] * x - up[1] * y) / up[2]
            marks.append(Mark(f"{station} {side}", x, y, scaling.length(draught)))
    return Draughts(attitude.heel, tuple(marks))
