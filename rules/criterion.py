"""One requirement, and the ship's value and margin for it."""

import math
from dataclasses import dataclass, field
from typing import Literal

from wetdeck.rules.results import HIDDEN

__all__ = ["Criterion", "Place", "at_least", "at_most"]


@dataclass(frozen=True)
class Place:
    """Where along the ship. `frame` is such as "#12+0.30", and None for a ship without frames."""

    x: float
    frame: str | None
    side: Literal["starboard", "port", "both", "centreline"]


@dataclass(frozen=True)
class Criterion:
    """`margin` is positive on the safe side. Where nothing could be attained, `note` says why.

    `place` is where a clearance is least, or that of the opening which ends the range.
    """

    key: str
    name: str
    sense: Literal["at least", "at most"]
    required: float
    attained: float | None
    margin: float | None
    unit: str
    passes: bool
    note: str | None = None
    concession: float = field(default=0.0, repr=False, metadata=HIDDEN)  # by which `required` could be eased
    place: Place | None = None

    @property
    def reserve(self) -> float:
        """The share by which a value is better than it must be, to rank criteria by.

        A height that need only be positive counts in metres.
        """
        if self.margin is None or self.attained is None:
            return -math.inf
        if self.sense == "at most":
            return self.margin / max(self.attained, 1e-3 * self.required)
        return (self.margin + self.concession) / (self.required - self.concession or 1.0)


def at_least(
    key: str,
    name: str,
    required: float,
    attained: float | None,
    unit: str,
    note: str | None = None,
    concession: float = 0.0,
) -> Criterion:
    margin = None if attained is None else attained - required
    return Criterion(
        key, name, "at least", required, attained, margin, unit, _passes(margin), note, concession
    )


def at_most(
    key: str, name: str, required: float, attained: float | None, unit: str, note: str | None = None
) -> Criterion:
    margin = None if attained is None else required - attained
    return Criterion(key, name, "at most", required, attained, margin, unit, _passes(margin), note)


def _passes(margin: float | None) -> bool:
    return margin is not None and bool(margin >= -1e-12)  # 8 × 0.275 m is a barrier of 2.2 m
