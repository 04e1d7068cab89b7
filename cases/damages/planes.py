"""b of SOLAS regulation II-1/7-1: the vertical planes at which a damage to a group of zones may stop."""

from collections.abc import Iterator, Mapping

import numpy as np

from wetdeck.cases.damages.damage import TOUCH
from wetdeck.cases.damages.reach import AT_BULKHEAD
from wetdeck.geometry.arrays import Floats

__all__ = ["planes"]

_SLOPES, _FINEST = np.linspace(-1, 1, 17), 1e-6
_STEEPEST = 1.0  # a bulkhead that turns further from the fore-and-aft line makes a step


def planes(
    boundaries: Floats, shell: Floats, walls: Mapping[int, Floats]
) -> Iterator[tuple[float, list[int]]]:
    """From the shell inwards, each b, with the spaces that a damage opens once it passes that plane.

    `walls` holds the penetration to each space's bulkhead in each column, or ∞. A plane keeps clear of every
    space that is not yet open, so b never falls. Spaces that no plane can spare come first, with b = 0.
    """
    middles, widths = (boundaries[:-1] + boundaries[1:]) / 2, np.diff(boundaries)
    x = middles - float(np.average(middles, weights=widths))
    offsets = {row: shell - wall for row, wall in walls.items()}
    while offsets:
        outermost = np.max(list(offsets.values()), axis=0)
        b, line = _best_plane(x, shell, float(np.average(shell, weights=widths)), outermost)
        touched = [row for row, offset in offsets.items() if (offset - line).max() > -AT_BULKHEAD]
        yield (b if b > TOUCH else 0.0), touched
        offsets = {row: offset for row, offset in offsets.items() if row not in touched}


def _best_plane(x: Floats, shell: Floats, mean_shell: float, outermost: Floats) -> tuple[float, Floats]:
    """The greatest mean distance that is at most twice the least, and that plane's half-breadths.

    The plane slants no more than the bulkhead does, which is on the safe side. The distance is concave in the
    slope, so a grid of slopes can be narrowed round its best point.
    """
    present = np.isfinite(outermost)
    at, wall = x[present], outermost[present]

    def distances(slopes: Floats) -> tuple[Floats, Floats]:
        middle = (wall - slopes[:, None] * at).max(axis=1)
        least = (shell - slopes[:, None] * x).min(axis=1) - middle
        return np.minimum(mean_shell - middle, 2 * least), middle

    own = np.diff(wall) / np.diff(at)
    own = own[(np.diff(np.flatnonzero(present)) == 1) & (abs(own) < _STEEPEST)]
    low, high = own.min(initial=0.0), own.max(initial=0.0)
    slope, step = 0.0, max(-low, high)
    while step > _FINEST:
        slopes = (slope + step * _SLOPES).clip(low, high)
        slope, step = float(slopes[(distances(slopes)[0] - 1e-9 * abs(slopes)).argmax()]), step / 8
    (b,), (middle,) = distances(np.array([slope]))
    return float(b), middle + slope * x
