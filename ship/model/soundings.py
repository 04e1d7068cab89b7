"""Capacity and sounding tables of tanks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from wetdeck.geometry.arrays import Point
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.tanks import Tank

__all__ = [
    "Gauge",
    "Sounding",
    "TankTable",
    "TankTables",
    "gauge_of",
    "sounding_notes",
    "tank_tables",
    "tanks_in",
]

_STEPS = (0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.25, 0.5, 1.0, 2.0)
_ROWS = 20  # at most, where no step is given
_TOUCH = 1e-7  # m


@dataclass(frozen=True)
class Sounding:
    """`filling` is a fraction of the capacity. `volume` and the inertias, in m⁴, are net.

    An empty tank has no centre, and one with no density has no `mass` and no `free_surface_moment`.
    """

    sounding: float
    ullage: float
    filling: float
    volume: float
    mass: float | None
    lcg: float | None
    tcg: float | None
    vcg: float | None
    inertia: float
    longitudinal_inertia: float
    free_surface_moment: float | None


@dataclass(frozen=True)
class TankTable:
    """The mass and the centre are those of the full tank. The greatest free surface is that on an even keel.

    Soundings are read upwards from the `sounding_point`.
    """

    name: str
    contents: str | None
    density: float | None
    net: float
    moulded_volume: float
    capacity: float
    mass: float | None
    lcg: float
    tcg: float
    vcg: float
    max_inertia: float
    max_free_surface_moment: float | None
    sounding_point: Point
    rows: tuple[Sounding, ...]


@dataclass(frozen=True)
class TankTables:
    ship: str
    trim: float
    tanks: tuple[TankTable, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Gauge:
    """Sounds a tank along z, at the x of its centre, from the height of its lowest point.

    `slope` is the ship's trim over its length.
    """

    tank: Tank
    slope: float

    @property
    def foot(self) -> Point:
        x, y, _ = self.tank.solid.centroid
        return x, y, float(self.tank.solid.bounds[0, 2])

    @property
    def height(self) -> float:
        return float(self.tank.solid.bounds[1, 2]) - self.foot[2]

    def sounding_of(self, filling: float) -> float:
        x, _, z = self.foot
        secant = math.hypot(1.0, self.slope)
        level = self.tank.level(filling, (-self.slope / secant, 0.0, 1 / secant))
        return level * secant + self.slope * x - z

    def read(self, sounding: float) -> Sounding:
        tank, (x, _, z) = self.tank, self.foot
        part = tank.solid.below((-self.slope, 0.0, 1.0), z + sounding - self.slope * x)
        slack = self.sounding_of(0.0) + _TOUCH < sounding < self.sounding_of(1.0) - _TOUCH
        filling = part.volume / tank.solid.volume
        filling = filling if slack else float(round(filling))
        volume, inertia = filling * tank.capacity, slack * tank.net * part.transverse_inertia
        lcg, tcg, vcg = part.centroid if part.centroid and filling else (None, None, None)
        return Sounding(
            sounding=sounding,
            ullage=self.height - sounding,
            filling=filling,
            volume=volume,
            mass=tank.density and tank.density * volume,
            lcg=lcg,
            tcg=tcg,
            vcg=vcg,
            inertia=inertia,
            longitudinal_inertia=slack * tank.net * part.longitudinal_inertia,
            free_surface_moment=tank.density and tank.density * inertia,
        )


def gauge_of(ship: Ship, tank: Tank, trim: float) -> Gauge:
    """On an even keel the ship needs no perpendiculars."""
    return Gauge(tank, trim / ship.length if trim else 0.0)


def tanks_in(ship: Ship) -> dict[str, Tank]:
    """Those that hold anything, of which there must be one."""
    tanks = {name: tank for name, tank in ship.tanks.items() if tank.solid.volume > 0}
    if not tanks:
        raise ship.source.error(("compartments",), 'there is no tank in the hull; add one with kind = "tank"')
    return tanks


def tank_tables(
    ship: Ship, tanks: Sequence[Tank], trim: float, step: float | None, soundings: Sequence[float] | None
) -> TankTables:
    """At the `soundings`, or else at each `step` up to the full tank."""
    tables = tuple(_table(gauge_of(ship, tank, trim), step, soundings) for tank in tanks)
    notes = [*ship.repair_notes, *sounding_notes(bool(trim))]
    if unknown := [repr(tank.name) for tank in tanks if tank.density is None]:
        notes.append(
            f"There is no mass or free-surface moment for {', '.join(unknown)}; give each a `density`."
        )
    if empty := [repr(name) for name in ship.tanks if name not in tanks_in(ship)]:
        notes.append(f"These lie outside the hull, and are left out: {', '.join(empty)}.")
    return TankTables(ship.name, trim, tables, tuple(notes))


def sounding_notes(trimmed: bool) -> list[str]:
    notes = [
        "A sounding is from the tank's lowest point, and an ullage from its highest.",
        "Volumes and inertias are net: the moulded ones times the tank's `net`.",
    ]
    return (
        notes
        + ["With trim, soundings are read at the LCG of the full tank, and may lie beyond its height."]
        * trimmed
    )


def _table(gauge: Gauge, step: float | None, soundings: Sequence[float] | None) -> TankTable:
    tank = gauge.tank
    if soundings is None:
        full = gauge.sounding_of(1.0)
        step = step or next((step for step in _STEPS if gauge.height / step <= _ROWS + 1e-6), 5.0)
        soundings = [*(round(i * step, 9) for i in range(math.ceil(full / step - 1e-6))), full]
    lcg, tcg, vcg = tank.solid.centroid
    return TankTable(
        name=tank.name,
        contents=tank.contents,
        density=tank.density,
        net=tank.net,
        moulded_volume=tank.solid.volume,
        capacity=tank.capacity,
        mass=tank.density and tank.density * tank.capacity,
        lcg=lcg,
        tcg=tcg,
        vcg=vcg,
        max_inertia=tank.greatest_inertia,
        max_free_surface_moment=tank.density and tank.density * tank.greatest_inertia,
        sounding_point=gauge.foot,
        rows=tuple(map(gauge.read, soundings)),
    )
