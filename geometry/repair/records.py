"""What repair reports: each thing that it did, and each fault that it would not mend."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from wetdeck.geometry.arrays import Floats, Point
from wetdeck.geometry.errors import MeshError

__all__ = ["MeshFaultError", "Patch", "Repair"]


@dataclass(frozen=True)
class Repair:
    """One kind of change to a mesh. `size` is in `unit`, and `position` is in ship axes."""

    kind: str
    description: str
    file: str
    count: int
    size: float
    unit: str
    position: Point


@dataclass(frozen=True, eq=False)
class Patch:
    """A large hole that was filled by guesswork. No result should be trusted once it is under water."""

    area: float
    lowest: Point
    triangles: Floats


class MeshFaultError(MeshError):
    """A refusal with a place. `points`, shaped (n, 3) and in ship axes, trace the fault."""

    def __init__(self, message: str, points: ArrayLike = ()) -> None:
        super().__init__(message)
        self.points: Floats = np.asarray(points, dtype=np.float64).reshape(-1, 3)
