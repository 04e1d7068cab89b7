"""Where the sea lies in ship axes."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wetdeck.geometry.arrays import Floats, Point, Span

__all__ = ["Attitude"]


@dataclass(frozen=True)
class Attitude:
    """The ship heels about its x axis, then pitches about the horizontal transverse axis.

    Angles are degrees, positive with starboard down and bow down. The sea is the plane up · point = level.
    """

    heel: float
    pitch: float
    level: float

    @classmethod
    def upright(cls, draught: float, trim: float, perpendiculars: Span) -> "Attitude":
        """The waterline of a draught and a trim.

        >>> Attitude.upright(5.0, 0.0, (0.0, 100.0))
        Attitude(heel=0.0, pitch=0.0, level=5.0)
        """
        aft, forward = perpendiculars
        pitch = math.atan2(trim, forward - aft)
        level = draught * math.cos(pitch) - (aft + forward) / 2 * math.sin(pitch)
        return cls(0.0, math.degrees(pitch), level)

    @property
    def rotation(self) -> Floats:
        """Its rows are the earth's axes in ship axes: forward and level, to port and level, and up."""
        sin_heel, cos_heel = math.sin(math.radians(self.heel)), math.cos(math.radians(self.heel))
        sin_pitch, cos_pitch = math.sin(math.radians(self.pitch)), math.cos(math.radians(self.pitch))
        return np.array(
            [
                [cos_pitch, sin_pitch * sin_heel, sin_pitch * cos_heel],
                [0.0, cos_heel, -sin_heel],
                [-sin_pitch, cos_pitch * sin_heel, cos_pitch * cos_heel],
            ]
        )

    @property
    def normal(self) -> Point:
        """`up`, as plain numbers."""
        heel, pitch = math.radians(self.heel), math.radians(self.pitch)
        return -math.sin(pitch), math.cos(pitch) * math.sin(heel), math.cos(pitch) * math.cos(heel)

    @property
    def up(self) -> Floats:
        return np.array(self.normal)

    @property
    def inclination(self) -> float:
        """The angle between the ship's z axis and the vertical, whatever its direction."""
        x, y, z = self.normal
        return math.degrees(math.atan2(math.hypot(x, y), z))

    def to_earth(self, points: ArrayLike) -> Floats:
        """Points of the ship in the earth's axes, where the sea is z = 0."""
        return np.asarray(points, dtype=float) @ self.rotation.T - (0.0, 0.0, self.level)

    def heights(self, points: ArrayLike) -> Floats:
        """How far points of the ship are above the sea, measured vertically."""
        return np.asarray(points, dtype=float) @ self.up - self.level

    def heights_of(self, points: Iterable[Point]) -> list[float]:
        """As `heights`, and quicker for a few points."""
        (a, b, c), level = self.normal, self.level
        return [a * x + b * y + c * z - level for x, y, z in points]

    def draught_and_trim(self, perpendiculars: Span) -> tuple[float, float] | None:
        """Read along z on the centreline; None on the beam ends, where z lies in the waterplane."""
        cos_heel, pitch = math.cos(math.radians(self.heel)), math.radians(self.pitch)
        if abs(cos_heel) < 1e-9:
            return None
        aft, forward = perpendiculars
        draught = (self.level + (aft + forward) / 2 * math.sin(pitch)) / (math.cos(pitch) * cos_heel)
        return draught, (forward - aft) * math.tan(pitch) / cos_heel
