"""The cases that the statutory side damage makes as it slides along the ship."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise
from string import ascii_lowercase

import numpy as np

from wetdeck.cases.damages.damage import TOUCH, Damage, make_damage, zones_opened
from wetdeck.cases.damages.lesser import Extent, shallower, with_lesser, within_less_height
from wetdeck.cases.damages.reach import AT_BULKHEAD, Reach, reach_from
from wetdeck.cases.rules import solas90
from wetdeck.cases.ship import Ship
from wetdeck.cases.shipfile.schema import Side
from wetdeck.geometry.arrays import Floats, Span

__all__ = ["SIDES", "SideDamage", "penetration", "statutory_damages"]

SIDES: tuple[Side, Side] = ("starboard", "port")


@dataclass(frozen=True)
class SideDamage:
    """The statutory extent. Unless it `crosses_bulkheads`, it keeps between main bulkheads far enough apart."""

    length: float
    depth: float
    crosses_bulkheads: bool


@dataclass
class _Found:
    x: Span
    depths: dict[str, float]  # the least at which each compartment is met


def statutory_damages(ship: Ship, extent: SideDamage) -> tuple[Damage, ...]:
    """One case for each set of compartments that some position of the damage opens, starboard first."""
    return tuple(damage for side in SIDES for damage in _one_side(ship, reach_from(ship, side), extent))


def penetration(ship: Ship, reach: Reach, depth: float) -> Floats:
    """The statutory depth in each cell: in way of a sponson, that for the breadth outside it.

    A sponson puts no structure at risk that was clear before (guidance, paragraph 2.2), so where it fades into
    the ship's full breadth the damage still stops at the original line.
    """
    depths = np.full(len(reach.shell), depth)
    if ship.data.high_speed_craft is None and ship.data.method.damage_depth is None:
        for sponson in ship.data.sponsons:
            cells = reach.cells(sponson.x)
            added = reach.narrowest[cells] - ship.breadth / 2
            to_original_line = np.where(added > -TOUCH, depth + added, np.inf)
            depths[cells] = np.minimum(solas90.damage_depth(sponson.breadth), to_original_line)
    return depths


def _one_side(ship: Ship, reach: Reach, extent: SideDamage) -> Iterator[Damage]:
    opened = reach.least < penetration(ship, reach, extent.depth) - AT_BULKHEAD
    found: dict[tuple[tuple[int, ...], frozenset[str]], _Found] = {}
    for cells, x in _positions(ship, reach, opened, extent):
        rows = np.flatnonzero(opened[:, cells].any(axis=1))
        least = np.maximum(reach.least[rows, cells].min(axis=1), 0.0).tolist()
        depths = {reach.compartments[row].name: depth for row, depth in zip(rows, least, strict=True)}
        if depths:
            case = found.setdefault((zones_opened(ship, depths, x), frozenset(depths)), _Found(x, depths))
            case.x = (min(case.x[0], x[0]), max(case.x[1], x[1]))
            case.depths = {name: min(depth, case.depths[name]) for name, depth in depths.items()}

    counts, used = Counter(zones for zones, _ in found), Counter[tuple[int, ...]]()
    in_order = sorted(found.items(), key=lambda item: (len(item[0][0]), item[0][0], item[1].x))
    for (zones, names), case in in_order:
        name = reach.side[0].upper() + "-".join(map(str, zones))
        if counts[zones] > 1:
            name += ascii_lowercase[used[zones] % 26] * (1 + used[zones] // 26)
            used[zones] += 1
        while any(declared.name.partition(".")[0] == name for declared in ship.data.damages):
            name += "+"
        reasons = {
            compartment: _reason(ship, compartment, depth) for compartment, depth in case.depths.items()
        }
        damage = make_damage(ship, name, "generated", reach.side, case.x, zones, "full extent", reasons)
        siblings = [other for other_zones, other in found if other_zones == zones]
        yield with_lesser(ship, damage, _lesser_extents(ship, names, case.depths), tanks=True, known=siblings)


def _positions(
    ship: Ship, reach: Reach, opened: np.ndarray, extent: SideDamage
) -> Iterator[tuple[slice, Span]]:
    """The cells under each damage up to the statutory length, and the length that such damages sweep.

    Cells that open the same compartments form a stretch, and a damage is known by its first and last stretch.
    """
    zone = np.searchsorted([forward for _, forward in ship.zones[:-1]], reach.middles)
    changes = (opened[:, 1:] != opened[:, :-1]).any(axis=0) | (zone[1:] != zone[:-1])
    stretches = list(pairwise([0, *(np.flatnonzero(changes) + 1).tolist(), len(zone)]))
    x = reach.boundaries.tolist()
    short = {
        number
        for number, (aft, forward) in enumerate(ship.zones)
        if forward - aft < extent.length - AT_BULKHEAD and 0 < number < len(ship.zones) - 1
    }
    for index, (start, first_end) in enumerate(stretches):
        yield slice(start, first_end), (x[start], x[first_end])
        for last_start, end in stretches[index + 1 :]:
            before, after = int(zone[last_start - 1]), int(zone[last_start])
            stopped = before != after and not (extent.crosses_bulkheads or {before, after} & short)
            if stopped or x[last_start] - x[first_end] >= extent.length - AT_BULKHEAD:
                break
            yield (
                slice(start, end),
                (
                    max(x[start], x[last_start] - extent.length),
                    min(x[end], x[first_end] + extent.length),
                ),
            )


def _lesser_extents(ship: Ship, names: frozenset[str], depths: dict[str, float]) -> Iterator[Extent]:
    yield from within_less_height(ship, names)
    for deep, opened in shallower(depths):
        yield deep, opened
        for high, fewer in within_less_height(ship, opened):
            yield f"{deep}, {high}", fewer


def _reason(ship: Ship, name: str, depth: float) -> str:
    compartment = ship.compartments[name]
    where = "at the side" if depth <= TOUCH else f"{depth:.2f} m inside the shell"
    above = "" if compartment.below_deck else "above the bulkhead deck, "
    return f"{above}met by the damage {where}" + ("" if compartment.permeability else "; it takes no water")
