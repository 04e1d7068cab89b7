"""What stands for a bound that a list leaves open."""

from pathlib import Path
from typing import Any

import numpy as np
from pydantic import ValidationError

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.paths import find_file
from wetdeck.ship.keys.placing import placing_of
from wetdeck.ship.keys.schema import HullEntry
from wetdeck.ship.keys.spelling import respell

__all__ = ["beyond_hull"]

_FAR = 10_000.0


def beyond_hull(typed_hull: Any, folder: Path) -> Floats:
    """The lower and upper corner of a box just clear of the hull, in round figures.

    If the hull cannot be read, which is reported when it is needed, the box is one that holds any ship.
    """
    from wetdeck.ship.offsets.loading import load_surface

    try:
        keys = respell(typed_hull if isinstance(typed_hull, dict) else {}, HullEntry, [])
        keys.pop("top", None)  # it may name a position
        hull = HullEntry.model_validate(keys, strict=True)
        paths = [
            find_file(folder, name) for name in ([hull.mesh] if isinstance(hull.mesh, str) else hull.mesh)
        ]
        points = load_surface(paths, placing_of(hull, paths)).reshape(-1, 3)
        low, high = points.min(axis=0), points.max(axis=0)
    except (InputError, ValidationError, ValueError):
        return np.array([[-_FAR] * 3, [_FAR] * 3])
    high[1] = max(high[1], -low[1])  # the mesh may be of one side only
    low[1] = -high[1]
    step = 10 ** np.floor(np.log10(max(0.002 * (high - low).max(), 1e-6)))
    return np.array([np.floor(low / step - 0.5) * step, np.ceil(high / step + 0.5) * step]).round(9) + 0.0
