"""Rounding for print, such that no figure crosses a limit that it has not reached."""

import math
from collections.abc import Iterable

__all__ = ["rounded_down", "rounded_short_of", "rounded_up"]

_NOISE = 1e-9  # of the last decimal: 7.3 stays 7.300, though it is stored as 7.2999…


def rounded_down(value: float, digits: int) -> float:
    """For an upper limit, such as Max KG.

    >>> rounded_down(7.8499, 3), rounded_down(7.3, 3)
    (7.849, 7.3)
    """
    return math.floor(value * 10**digits + _NOISE) / 10**digits


def rounded_up(value: float, digits: int) -> float:
    """For a lower limit, such as Min GM.

    >>> rounded_up(0.0501, 3)
    0.051
    """
    return -rounded_down(-value, digits) + 0.0


def rounded_short_of(value: float, digits: int, limits: Iterable[float]) -> float:
    """The value itself; but rounded down if it is under a limit and would be printed as reaching it.

    >>> rounded_short_of(94.999, 2, [95]), rounded_short_of(94.123, 2, [95])
    (94.99, 94.123)
    """
    crosses = any(value < limit <= round(value, digits) for limit in limits)
    return (math.ceil(value * 10**digits) - 1) / 10**digits if crosses else value
