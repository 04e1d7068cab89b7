"""From a mesh's own coordinates to ship axes: metres, x forward, y to port, z up."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wetdeck.geometry.arrays import Floats, Point
from wetdeck.geometry.errors import InputError

__all__ = ["AXES", "METRES_PER_UNIT", "Placing"]

METRES_PER_UNIT = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
AXES = {
    "+x": (1.0, 0.0, 0.0),
    "-x": (-1.0, 0.0, 0.0),
    "+y": (0.0, 1.0, 0.0),
    "-y": (0.0, -1.0, 0.0),
    "+z": (0.0, 0.0, 1.0),
    "-z": (0.0, 0.0, -1.0),
}


@dataclass(frozen=True)
class Placing:
    """How a mesh lies in its file. `origin` is the point of the mesh that becomes 0, 0, 0.

    >>> Placing(units="mm", up="+y", origin=(1000, 0, 0)).apply([3000, 500, -250]).tolist()
    [2.0, 0.25, 0.5]
    """

    units: str = "m"
    scale: float = 1.0
    forward: str = "+x"
    up: str = "+z"
    origin: Point = (0.0, 0.0, 0.0)
    mirror: bool = False
    mesh_tolerance: float | None = None  # how far facets may lie from CAD surfaces, in metres of the ship

    def __post_init__(self) -> None:
        if self.units not in METRES_PER_UNIT:
            raise InputError(f"units must be one of {', '.join(METRES_PER_UNIT)}, not {self.units!r}")
        for key, axis in (("forward", self.forward), ("up", self.up)):
            if axis not in AXES:
                raise InputError(f"{key} must be one of {', '.join(AXES)}, not {axis!r}")
        if self.forward[1] == self.up[1]:
            raise InputError(f"forward ({self.forward}) and up ({self.up}) must be different axes")
        if not 0 < self.scale < math.inf:
            raise InputError(f"scale must be a number above 0, not {self.scale}")
        if self.mesh_tolerance is not None and not 0 < self.mesh_tolerance < math.inf:
            raise InputError(f"mesh_tolerance must be a number above 0, not {self.mesh_tolerance}")
        if len(self.origin) != 3 or not all(map(math.isfinite, self.origin)):
            raise InputError(f"origin must be three numbers, not {self.origin}")

    @property
    def factor(self) -> float:
        """Metres of the ship to one unit of the mesh."""
        return METRES_PER_UNIT[self.units] * self.scale

    def apply(self, points: ArrayLike) -> Floats:
        """Points, in an array of any shape that ends in 3, in ship axes. Mirroring is left to the loader."""
        forward, up = np.array(AXES[self.forward]), np.array(AXES[self.up])
        rotation = np.column_stack([forward, np.cross(up, forward), up])
        return (np.asarray(points, dtype=np.float64) - self.origin) @ rotation * self.factor + 0.0
