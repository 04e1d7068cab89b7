"""The arithmetic of A/Amax, whether s comes from exact geometry or from a table."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Protocol

from wetdeck.geometry.arrays import Span
from wetdeck.rules import a265, circ574
from wetdeck.rules.rounding import rounded_short_of

__all__ = ["IndexSums", "IndexTerm", "percentage", "probabilities", "sums"]


@dataclass(frozen=True, kw_only=True)
class IndexTerm:
    """One case's part in A and Amax, whether s comes from exact geometry or from a table.

    The damage penetrates past `beyond` and stops short of `b`, or of the centreline if `b` is None. `p` is that
    of the zone or pair, `r` the share of it for this penetration, and `contribution` is a · pr · s. `s_reason`
    names the limiting criterion.
    """

    zones: tuple[int, ...]
    beyond: float
    b: float | None
    statutory: bool
    a: float
    p: float
    r: float = field(init=False)
    pr: float
    s: float | None
    s_reason: str | None
    contribution: float | None = field(init=False)
    s_max: float | None
    contribution_max: float | None = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "r", self.pr / self.p)
        for name, s in (("contribution", self.s), ("contribution_max", self.s_max)):
            object.__setattr__(self, name, None if s is None else self.a * self.pr * s)


class Contributor(Protocol):
    """An `IndexTerm`, or a row of a user's summary of the index."""

    @property
    def zones(self) -> tuple[int, ...]: ...
    @property
    def contribution(self) -> float | None: ...
    @property
    def contribution_max(self) -> float | None: ...


@dataclass(frozen=True)
class IndexSums:
    """Each sum is the mean of the two sides: 1 is for single zones, 2 for pairs. `ratio` is a fraction.

    `exempt` is None if that is not shown.
    """

    a: float | None
    a1: float | None
    a2: float | None
    a_max: float | None
    a_max1: float | None
    a_max2: float | None
    ratio: float | None
    exempt: bool | None
    solas_date: str | None
    stockholm_date: str | None


def percentage(ratio: float) -> float:
    """For print with two decimals: it never reaches 100 %, or the next compliance date, by rounding.

    >>> percentage(0.99997), percentage(0.94999), percentage(0.5)
    (99.99, 94.99, 50.0)
    """
    printed = round(100 * ratio, 2)
    crosses = circ574.compliance_dates(printed / 100) != circ574.compliance_dates(ratio)
    crosses |= ratio < circ574.EXEMPT_RATIO <= printed / 100
    return rounded_short_of(100 * ratio, 2, [printed if crosses else 100.0])


def probabilities(
    zones: Sequence[Span], terminals: Span, breadth: float, beyond: float, b: float | None
) -> tuple[float, float, float]:
    """a and p of a zone or a pair, and pr of a damage to it that penetrates past `beyond` but not to `b`."""
    (aft, forward), lengths = terminals, [end - start for start, end in zones]

    def up_to(penetration: float | None) -> float:
        return a265.group_probability(lengths, penetration, forward - aft, breadth)

    a = a265.location_factor(zones[0][0] - aft, zones[-1][1] - aft, forward - aft)
    return a, up_to(None), up_to(b) - (up_to(beyond) if beyond else 0.0)


def sums(cases: Sequence[Contributor], sides: int) -> IndexSums:
    """Of cases that cover the ship from one side, or from both."""

    def total(part: Callable[[Contributor], float | None], *counts: int) -> float | None:
        parts = [part(case) for case in cases if len(case.zones) in counts]
        return None if None in parts else sum(filter(None, parts)) / sides

    groups = ((1, 2), (1,), (2,))
    a, a1, a2 = (total(lambda case: case.contribution, *counts) for counts in groups)
    a_max, a_max1, a_max2 = (total(lambda case: case.contribution_max, *counts) for counts in groups)
    ratio = a / a_max if a is not None and a_max else None
    exempt = None if ratio is None else ratio >= circ574.EXEMPT_RATIO
    dates = (None, None) if ratio is None else circ574.compliance_dates(ratio)
    return IndexSums(a, a1, a2, a_max, a_max1, a_max2, ratio, exempt, *dates)
