"""Finding a body that passes through itself, so that some of its volume would count twice or against it."""

import numpy as np

from wetdeck.geometry.cutting import to_manifold
from wetdeck.geometry.repair.records import Log, figure, place
from wetdeck.geometry.solid import Solid

__all__ = ["refuse_self_overlap"]

_POINTS = 8192
# The part of the volume that may be miscounted; real exports have slivers that cross.
_TOLERATED = 1e-3
# Steps of an evenly spread sequence in three dimensions: the powers of 1/g, where g⁴ = g + 1.
_STEPS = 1.2207440846057595 ** -np.arange(1.0, 4.0)


def refuse_self_overlap(solid: Solid, log: Log) -> None:
    """Sample the bounding box: a sound surface winds round every point once or not at all."""
    low, high = solid.bounds
    points = low + (high - low) * (np.arange(1, _POINTS + 1)[:, None] * _STEPS % 1)
    windings = np.array(to_manifold(solid).winding_number(points))
    excess = np.abs(windings - np.clip(windings, 0, 1))
    volume = excess.mean() * np.prod(high - low)
    if excess.sum() > 2 and volume > _TOLERATED * solid.volume:
        faulty = points[excess > 0]
        middle = faulty[np.linalg.norm(faulty - faulty.mean(axis=0), axis=1).argmin()]
        raise log.refusal(
            f"the surface passes through itself at {place(middle)}, so that about {figure(volume)} m³ would be "
            "miscounted. Unite the bodies in the CAD program, or export each as a closed solid of its own.",
            faulty,
        )
