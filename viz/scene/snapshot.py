"""One solved floating position, with all that a picture of it shows. Everything here is in ship axes."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import open_to_water, opening_threshold
from wetdeck.geometry.arrays import Point, Span
from wetdeck.geometry.cutting import clip, cut_below
from wetdeck.geometry.solid import Solid
from wetdeck.hydro.state import FloatingState
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship
from wetdeck.viz.scene.lines import connected, facing
from wetdeck.viz.scene.model import Mark

__all__ = ["Snapshot", "WaterBody"]

_LEAST_WATER = 1e-6  # m³
_LEAST_OUTWARDS = 0.1  # the sine of the slope from which a face belongs to the side and not to the bottom


@dataclass(frozen=True, eq=False)
class WaterBody:
    """The part of a space under its water's surface. `solid` is moulded; `volume` is net of permeability."""

    space: str
    solid: Solid
    volume: float
    on_deck: bool


@dataclass(frozen=True, eq=False)
class Snapshot:
    """`freeboard` is fr, which is measured without water on deck whatever the state.

    `hw` is None if no water on deck was asked for, and `deck_datum` is the lowest point of the deck edge under
    it. `held` is None at equilibrium, and otherwise says why the ship is shown at this heel.
    """

    ship: Ship
    condition: str
    damage: Damage | None
    state: FloatingState
    freeboard: float | None = None
    hw: float | None = None
    deck_datum: Point | None = None
    held: str | None = None

    @cached_property
    def waters(self) -> tuple[WaterBody, ...]:
        """One for each space that has any. A space with freeing ports is solved as two, of which the fuller shows."""
        bodies = []
        for name in dict.fromkeys(water.space for water in self.state.waters):
            shares = [water for water in self.state.waters if water.space == name]
            volume, highest = (
                sum(water.volume for water in shares),
                max(shares, key=lambda water: water.level),
            )
            solid = cut_below(self.ship.compartments[name].solid, self.state.attitude.up, highest.level)
            if volume > _LEAST_WATER and len(solid.faces):
                bodies.append(WaterBody(name, solid, volume, highest.on_deck))
        return tuple(bodies)

    @cached_property
    def marks(self) -> tuple[Mark, ...]:
        """The openings, then B and G."""
        openings = self.ship.data.openings
        on_deck = [water.space for water in self.state.waters if water.on_deck]
        heights = self.state.clearances(
            [opening_threshold(self.ship, opening, on_deck) for opening in openings]
        )
        marks, counting = [], open_to_water(self.ship, self.damage)
        for opening, height in zip(openings, heights, strict=True):
            kind = "immersed" if height < 0 else opening.kind
            marks.append(
                Mark(
                    kind if opening in counting else "harmless",
                    opening.name,
                    opening.position,
                )
            )
        return (*marks, Mark("buoyancy", "B", self.state.buoyancy), Mark("gravity", "G", self.state.gravity))

    @property
    def outwards(self) -> float:
        """The sign of y on the damaged side; on the low side if the ship is intact."""
        to_port = self.damage.side == "port" if self.damage else self.state.attitude.heel < -1e-3
        return 1.0 if to_port else -1.0

    @cached_property
    def breach(self) -> Solid | None:
        """The open patch of shell over the damage's length and the height of the spaces that it opens."""
        if self.damage is None:
            return None
        opened = [name for name in self.damage.compartments if name not in self.damage.cross_flooded]
        heights = [z for name in opened for z in self.ship.compartments[name].span(2)]
        x, z = self.damage.x, (min(heights, default=-np.inf), max(heights, default=np.inf))

        patch = _shell(self.ship, x, z, self.outwards)
        return patch if len(patch.faces) else None


@derived
def _shell(ship: Ship, x: Span, z: Span, outwards: float) -> Solid:
    part = clip(ship.hull, x, (0.0, np.inf) if outwards > 0 else (-np.inf, 0.0), z)
    faces = part.faces[facing(part, (0.0, outwards, 0.0), _LEAST_OUTWARDS)]
    reach = outwards * part.vertices[faces[:, 0], 1]
    pieces = connected(faces[:, [0, 1, 1, 2]].reshape(-1, 2), len(part.vertices))[faces[:, 0]]
    outer = np.isin(pieces, pieces[reach > reach.max(initial=0.0) / 2])  # which a skeg is not
    return Solid(part.vertices, faces[outer])
