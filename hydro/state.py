"""What goes into a floating body, and the state that comes out."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from wetdeck.geometry.arrays import Floats, Point
from wetdeck.hydro.attitude import Attitude

__all__ = ["DeckWater", "FloatingState", "Liquid", "Loss", "Space", "Threshold", "Water", "Weight"]


@dataclass(frozen=True)
class Liquid:
    """The contents of a slack tank, which keep a level surface. They fill a `moulded` volume of its solid.

    `weight` is the volume of sea water that weighs as much, and `centre` is theirs with the ship upright.
    """

    solid: int
    moulded: float
    weight: float
    centre: Point


@dataclass(frozen=True)
class Weight:
    """The intact ship: the volume it displaces, and G when it is upright on an even keel.

    Both include the `liquids`. Any other free surface gives G a virtual rise.
    """

    volume: float
    gravity: Point
    free_surface_rise: float = 0.0
    liquids: tuple[Liquid, ...] = ()


@dataclass(frozen=True)
class Space:
    """A flooded space, by the number of its solid in the forest.

    It is open to the sea unless it has a `held` volume of water. One that is `on_deck` shares the water on deck.
    """

    name: str
    solid: int
    permeability: float
    on_deck: bool = False
    held: float | None = None


@dataclass(frozen=True, eq=False)
class DeckWater:
    """Water that stands `height` above the lowest of the `edge` points, or above the sea if that is higher."""

    height: float
    edge: Floats


@dataclass(frozen=True, eq=False)
class Threshold:
    """Points whose immersion ends the range: in the water on deck if `on_deck`, else in the sea."""

    name: str
    points: Sequence[Point]
    on_deck: bool = False


@dataclass(frozen=True)
class Water:
    """The water in one space: its surface is the plane up · point = level; its volume is net of permeability."""

    space: str
    level: float
    volume: float
    on_deck: bool


@dataclass(frozen=True)
class FloatingState:
    """A body balanced in weight and trim. `buoyancy` is the centre of what the flooding leaves."""

    attitude: Attitude
    gz: float
    gravity: Point
    buoyancy: Point
    waters: tuple[Water, ...]

    @property
    def deck_water_volume(self) -> float:
        return sum(water.volume for water in self.waters if water.on_deck)

    def clearances(self, thresholds: Sequence[Threshold]) -> list[float]:
        """The least height of each threshold above the water that threatens it."""
        sea, (x, y, z) = self.attitude.level, self.attitude.normal
        deck = max((water.level for water in self.waters if water.on_deck), default=sea)
        return [
            min([x * a + y * b + z * c for a, b, c in threshold.points])
            - (deck if threshold.on_deck else sea)
            for threshold in thresholds
        ]


@dataclass(frozen=True)
class Loss:
    """There is no floating position to give. Sinking and capsizing are results; a solver's failure is not."""

    outcome: Literal["sinks", "capsizes", "solver_failure"]
    reason: str
