"""SOLAS chapter II-1, regulation 7-1: the factors p and r. Positions run forward from the aft terminal."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

__all__ = ["Distribution"]

_LONGEST_SHARE, _LONGEST_DAMAGE, _LONGEST_SHIP = 10 / 33, 60.0, 260.0
_AT_KNUCKLE, _AT_ZERO = 11 / 12, 11.0  # pk and b0
_AT_TERMINAL = 1e-9


@dataclass(frozen=True)
class Distribution:
    """Of the damages to a ship of this subdivision length and breadth."""

    length: float
    breadth: float

    @cached_property
    def lengths(self) -> tuple[float, float]:
        """1.1: Jk at the knuckle of the distribution, and Jm of the longest damage, as shares of Ls.

        >>> round(Distribution(230, 30).lengths[0], 6)
        0.147082
        """
        length = min(self.length, _LONGEST_SHIP)
        longest = min(_LONGEST_SHARE, _LONGEST_DAMAGE / length)
        root = math.sqrt(1 + (1 - 2 * _AT_KNUCKLE) * _AT_ZERO * longest + _AT_ZERO**2 * longest**2 / 4)
        knuckle = longest / 2 + (1 - root) / _AT_ZERO
        return knuckle * length / self.length, longest * length / self.length

    @cached_property
    def _coefficients(self) -> tuple[float, float, float, float]:
        (jk, jm), pk = self.lengths, _AT_KNUCKLE
        b21 = -2 * (1 - pk) / (jm - jk) ** 2
        return (
            4 * (1 - pk) / ((jm - jk) * jk) - 2 * pk / jk**2,
            2 * (pk / jk - (1 - pk) / (jm - jk)),
            b21,
            -b21 * jm,
        )

    def p(self, aft: float, forward: float) -> float:
        """1.1.1 to 1.1.3: that a damage lies wholly between two positions.

        >>> round(Distribution(150, 25).p(60, 75), 6)
        0.04411
        """
        (jk, jm), (b11, b12, b21, b22) = self.lengths, self._coefficients
        j = (forward - aft) / self.length
        jn = min(j, jm)
        if j <= jk:
            inner = j**2 * (b11 * j + 3 * b12) / 6
        else:
            inner = -b11 * jk**3 / 3 + (b11 * j - b12) * jk**2 / 2 + b12 * j * jk
            inner += -b21 * (jn**3 - jk**3) / 3 + (b21 * j - b22) * (jn**2 - jk**2) / 2 + b22 * j * (jn - jk)
        return (inner, (inner + j) / 2, 1.0)[self._terminals(aft, forward)]

    def r(self, aft: float, forward: float, b: float) -> float:
        """1.2: that such a damage stops short of a bulkhead at the distance b from the shell.

        >>> round(Distribution(150, 25).r(60, 75, 5), 6)
        0.680042
        """
        b11, b12, _, _ = self._coefficients
        j, jb = (forward - aft) / self.length, min(b, self.breadth / 2) / (15 * self.breadth)
        j0, c = min(j, jb), 12 * jb * (4 - 45 * jb)
        whole = b11 * jb**2 / 2 + b12 * jb
        inner = -b11 * j0**3 / 3 + (b11 * j - b12) * j0**2 / 2 + b12 * j * j0
        g = (inner, (inner + whole * j) / 2, whole)[self._terminals(aft, forward)]
        return 1 - (1 - c) * (1 - g / self.p(aft, forward))

    def of_group(self, stations: Sequence[float], b: float) -> float:
        """1: that a damage opens just the zones between these stations, and stops short of b.

        >>> round(Distribution(150, 25).of_group([60, 75, 90], 12.5), 6)
        0.045763
        """

        def within(first: int, last: int) -> float:
            aft, forward = stations[first], stations[last]
            return self.p(aft, forward) * self.r(aft, forward, b) if forward > aft else 0.0

        return within(0, -1) - within(1, -1) - within(0, -2) + within(1, -2)

    def can_open(self, stations: Sequence[float]) -> bool:
        """Whether the longest damage spans the inner zones of a group."""
        return stations[-2] - stations[1] < self.lengths[1] * self.length

    def _terminals(self, aft: float, forward: float) -> int:
        return (aft < _AT_TERMINAL) + (forward > self.length - _AT_TERMINAL)
