"""The damages of SOLAS 2009 and 2020: every group of zones, to every b and every deck height."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import reduce
from itertools import accumulate, compress, pairwise
from operator import or_

import numpy as np

from wetdeck.cases.damages.breadth import greatest_breadth
from wetdeck.cases.damages.damage import TOUCH
from wetdeck.cases.damages.planes import planes
from wetdeck.cases.damages.reach import AT_BULKHEAD
from wetdeck.cases.damages.shielding import Shielding, shielding_from
from wetdeck.cases.damages.statutory import SIDES
from wetdeck.geometry.arrays import Floats, Span
from wetdeck.rules.damage_distribution import Distribution
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["Layer", "ZonalDamage", "zonal_damages", "zone_stations"]


@dataclass(frozen=True)
class Layer:
    """A damage that stays under a deck at `height`, or has no upper limit if that is None.

    `extents` are the sets of spaces that it opens from there down to each lower limit, the fullest first.
    """

    height: float | None
    extents: tuple[frozenset[str], ...]


@dataclass(frozen=True)
class ZonalDamage:
    """To one group of zones, deeper than `beyond` and short of `b`. `pr` is its share of the group's `p`."""

    side: Side
    zones: tuple[int, ...]
    x: Span
    number: int  # among the penetrations of its group, from 1
    beyond: float
    b: float
    p: float
    pr: float
    layers: tuple[Layer, ...]


def zone_stations(ship: Ship) -> tuple[float, ...]:
    """The terminals, and between them the limits that the file gives, or else the main bulkheads."""
    (aft, forward), given = ship.terminals, ship.data.probabilistic.zones
    inner = [zone[1] for zone in ship.zones] if given is None else given
    return (aft, *sorted({x for x in inner if aft + TOUCH < x < forward - TOUCH}), forward)


@derived
def zonal_damages(ship: Ship) -> tuple[ZonalDamage, ...]:
    """Starboard first. A group is left out only if no damage is long enough to open it."""
    stations = zone_stations(ship)
    distribution = Distribution(stations[-1] - stations[0], greatest_breadth(ship))
    found: list[ZonalDamage] = []
    for side in SIDES:
        # Where the hull is narrower than B, a damage to B/2 passes the centreline.
        shielding = replace(shielding_from(ship, side), deepest=greatest_breadth(ship) / 2)
        zones = [_Zone(shielding, span) for span in pairwise(stations)]
        for first in range(len(zones)):
            for last in range(first, len(zones)):
                limits = [x - stations[0] for x in stations[first : last + 2]]
                if not distribution.can_open(limits):
                    break
                numbers, x = tuple(range(first + 1, last + 2)), (stations[first], stations[last + 1])
                p, beyond, so_far = distribution.of_group(limits, math.inf), 0.0, 0.0
                for number, (b, layers) in enumerate(
                    _penetrations(ship, shielding, zones[first : last + 1]), 1
                ):
                    up_to = distribution.of_group(limits, b)
                    found.append(ZonalDamage(side, numbers, x, number, beyond, b, p, up_to - so_far, layers))
                    beyond, so_far = b, up_to
    return tuple(found)


class _Zone:
    """For each space in a zone: the least penetration that meets it in each row, and its bulkhead."""

    def __init__(self, shielding: Shielding, x: Span) -> None:
        self.cells = cells = shielding.reach.cells(x)
        self.entry = shielding.reach.entry[cells].any(axis=0)
        self.least = {row: table.min(axis=0) for row, table in shielding.within_centreline(cells).items()}
        self.walls = {row: shielding.bulkhead(row, cells) for row in self.least}


def _penetrations(
    ship: Ship, shielding: Shielding, zones: Sequence[_Zone]
) -> Iterator[tuple[float, tuple[Layer, ...]]]:
    reach, cells = shielding.reach, slice(zones[0].cells.start, zones[-1].cells.stop)
    rows = sorted({row for zone in zones for row in zone.least})
    least = np.full((len(rows), len(reach.levels) - 1), np.inf)
    for line, row in zip(least, rows, strict=True):
        line[:] = reduce(np.minimum, (zone.least[row] for zone in zones if row in zone.least))
    names, nearest = [reach.compartments[row].name for row in rows], least.min(axis=1, keepdims=True)
    absent = [np.full(zone.cells.stop - zone.cells.start, np.inf) for zone in zones]
    walls = {
        row: np.concatenate([zone.walls.get(row, none) for zone, none in zip(zones, absent, strict=True)])
        for row in rows
    }
    walls = {row: wall for row, wall in walls.items() if TOUCH < wall.min() < math.inf}
    passed, reached, half_breadth = set(rows) - walls.keys(), 0.0, greatest_breadth(ship) / 2
    entry = np.any([zone.entry for zone in zones], axis=0)
    boundaries = reach.boundaries[cells.start : cells.stop + 1]
    stops = planes(boundaries, reach.shell[cells], walls) if walls else iter(())

    def layers(b: float) -> tuple[Layer, ...]:
        # A space that is passed is met where it comes nearest, and one behind a short wing where it is at the shell.
        behind = [row in passed for row in rows]
        met = np.where(
            np.array(behind, bool)[:, None], least < np.maximum(b, nearest + TOUCH), least <= TOUCH
        )
        return _layers(names, reach.levels, entry, met, frozenset(compress(names, behind)))

    for b, touched in stops:
        if b >= half_breadth - AT_BULKHEAD:
            passed.update(walls)  # the last damage reaches B/2
            break
        if b > reached + AT_BULKHEAD:
            yield b, layers(b)
            reached = b
        passed.update(touched)
    yield half_breadth, layers(math.inf)


def _layers(
    names: Sequence[str], levels: Floats, entry: np.ndarray, met: np.ndarray, passed: frozenset[str]
) -> tuple[Layer, ...]:
    """`met` holds the rows in which each space is met. Those that are `passed` lie behind no further bulkhead."""
    if not met.any():
        return (Layer(None, (frozenset(),)),)
    changes = (met[:, 1:] != met[:, :-1]).any(axis=0) | (entry[1:] != entry[:-1])
    starts = [0, *(np.flatnonzero(changes) + 1).tolist()]
    sets = [frozenset(compress(names, row)) for row in met.T[starts].tolist()]
    below = list(accumulate(sets, or_))
    layers = []
    for top in range(len(sets)):
        if top + 1 == len(sets) or below[top + 1] != below[top]:
            downwards = list(accumulate(sets[top::-1], or_))[::-1]
            extents = [spaces for spaces, row in zip(downwards, starts, strict=False) if entry[row]]
            distinct = dict.fromkeys([below[top], *extents, *(spaces & passed for spaces in extents)])
            height = float(levels[starts[top + 1]]) if top + 1 < len(sets) else None
            layers.append(Layer(height, tuple(distinct)))
    return tuple(layers)
