"""Names for the array types that the layers pass around."""

import numpy as np
from numpy.typing import NDArray

__all__ = ["Floats", "Integers", "Point", "Span", "as_point"]

Floats = NDArray[np.float64]
Integers = NDArray[np.int64]
Point = tuple[float, float, float]
Span = tuple[float, float]


def as_point(values: Floats) -> Point:
    """Three coordinates as plain floats."""
    return float(values[0]), float(values[1]), float(values[2])
