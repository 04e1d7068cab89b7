"""The draughts and heels at which a report tabulates its curves."""

import math
from collections.abc import Sequence

import numpy as np

__all__ = ["KN_HEELS", "limit_draughts", "table_draughts"]

KN_HEELS = (5, 10, 15, 20, 30, 40, 50, 60)

# As shares of the deepest draught.
_FINE_STEP, _BEYOND, _LIMIT_STEP, _ONE_DRAUGHT = 0.03, 0.05, 0.05, 0.01
_MOST_FINE_STEPS, _MOST_LIMITS = 25, 5


def table_draughts(coarse: Sequence[float], service: Sequence[float]) -> list[float]:
    """Fine round steps over the `service` draughts and a little beyond; the `coarse` ones elsewhere.

    None is deeper than all that are given, since the hull may be open there.

    >>> table_draughts([2, 3, 4, 5, 6], [4.8, 5.0])
    [2, 3, 4, 4.5, 4.6, 4.7, 4.8, 4.9, 5.0, 5.1, 5.2, 5.3, 6]
    """
    deepest = max(service)
    if deepest <= 0:  # the baseline is not at the keel, so a draught gives no scale
        return sorted({*coarse, *service})
    low, high = min(service) - _BEYOND * deepest, (1 + _BEYOND) * deepest
    longest = max(_FINE_STEP * deepest, 2.5 * (high - low) / _MOST_FINE_STEPS)
    decade = 10.0 ** math.floor(math.log10(longest))
    step = decade * next(factor for factor in (5, 2, 1) if decade * factor <= longest * (1 + 1e-9))
    steps = range(math.floor(low / step + 1e-6), math.ceil(high / step - 1e-6) + 1)
    least, most = min(*coarse, *service), max(*coarse, deepest)
    fine = {min(max(round(count * step, 9), least), most) for count in steps}
    return sorted(fine | {draught for draught in coarse if not min(fine) <= draught <= max(fine)})


def limit_draughts(service: Sequence[float]) -> list[float]:
    """From two to five, over the `service` draughts. Where those are all one, the curve starts 5 % lighter.

    >>> limit_draughts([4.5, 5.0]), limit_draughts([4.0])
    ([4.5, 4.75, 5.0], [3.8, 4.0])
    """
    lightest, deepest = min(service), max(service)
    step = _LIMIT_STEP * abs(deepest)
    if deepest - lightest <= _ONE_DRAUGHT * abs(deepest):
        lightest = deepest - step
    steps = math.ceil((deepest - lightest) / step - 1e-6) if step else 0
    return [float(draught) for draught in np.linspace(lightest, deepest, min(steps + 1, _MOST_LIMITS))]
