"""The cases of the attained index: each zone and pair of zones, to each depth that a bulkhead makes distinct."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from wetdeck.cases.damages.damage import TOUCH, Damage, home_zones, make_damage
from wetdeck.cases.damages.lesser import with_lesser, within_less_height
from wetdeck.cases.damages.reach import AT_BULKHEAD, Reach, reach_from
from wetdeck.cases.damages.statutory import SIDES, penetration
from wetdeck.cases.ship import Ship

__all__ = ["Penetration", "penetrations"]


@dataclass(frozen=True)
class Penetration:
    """A damage that passes the bulkhead at depth `beyond` and stops short of that at `b`.

    The first of a group starts at 0; the last has no `b`, and reaches the centreline.
    """

    damage: Damage
    beyond: float
    b: float | None
    statutory: bool


def penetrations(ship: Ship, statutory_depth: float) -> tuple[Penetration, ...]:
    count = len(ship.zones)
    groups = [(zone,) for zone in range(1, count + 1)] + [(zone, zone + 1) for zone in range(1, count)]
    return tuple(
        case
        for side in SIDES
        for zones in groups
        for case in _group(ship, reach_from(ship, side), zones, statutory_depth)
    )


def _group(ship: Ship, reach: Reach, zones: tuple[int, ...], statutory_depth: float) -> Iterator[Penetration]:
    x = (ship.zones[zones[0] - 1][0], ship.zones[zones[-1] - 1][1])
    cells = reach.cells(x)
    limit = penetration(ship, reach, statutory_depth)[cells] - AT_BULKHEAD
    rows = [
        row
        for row in np.flatnonzero((reach.outboard[:, cells] > AT_BULKHEAD).any(axis=1)).tolist()
        # A stepped bulkhead counts where it meets the side, so a neighbour's step stays out of the group.
        if len(homes := home_zones(ship, reach.compartments[row])) != 1 or homes[0] in zones
    ]
    depths = _bulkhead_depths(ship, reach, rows, cells)
    distinct = sorted({0.0, *depths.values()})
    for number, beyond in enumerate(distinct):
        b = distinct[number + 1] if number + 1 < len(distinct) else None
        opened = {
            reach.compartments[row].name: "at the side"
            if depth == 0
            else f"behind a bulkhead at b = {depth:.2f} m"
            for row, depth in depths.items()
            if depth <= beyond
        }
        statutory = all((reach.least[row, cells] < limit).any() for row in rows if 0 < depths[row] <= beyond)
        name = (
            reach.side[0].upper()
            + "-".join(map(str, zones))
            + (f"/{number + 1}" if len(distinct) > 1 else "")
        )
        extent = "to the centreline" if b is None else f"to a depth of {b:.2f} m"
        damage = make_damage(ship, name, "generated", reach.side, x, zones, extent, opened)
        damage = with_lesser(ship, damage, within_less_height(ship, frozenset(opened)), tanks=False)
        yield Penetration(damage, beyond, b, statutory)


def _bulkhead_depths(ship: Ship, reach: Reach, rows: list[int], cells: slice) -> dict[int, float]:
    """b of the bulkhead that each compartment lies behind, or 0 for one that comes to the shell.

    b is the mean distance from the shell over the length of the bulkhead within the group. Compartments that
    end at the same distance from the centreline share one bulkhead.
    """
    widths, shell = np.diff(reach.boundaries)[cells], reach.shell[cells]
    depths = dict.fromkeys(rows, 0.0)
    bulkheads: list[tuple[float, list[int]]] = []
    for row in rows:
        present = np.isfinite(reach.outboard[row, cells])
        if reach.least[row, cells].min() <= TOUCH or reach.reaches_shell(ship, row)[cells][present].any():
            continue
        offset = float(np.average(reach.outboard[row, cells][present], weights=widths[present]))
        behind = next((behind for other, behind in bulkheads if abs(other - offset) < TOUCH), None)
        if behind is None:
            bulkheads.append((offset, [row]))
        else:
            behind.append(row)
    for _, behind in bulkheads:
        outboard = reach.outboard[behind, cells].max(axis=0)
        present = np.isfinite(outboard)
        b = float(np.average((shell - outboard)[present], weights=widths[present]))
        b = next((known for known in depths.values() if abs(known - b) < AT_BULKHEAD), b)
        depths.update(dict.fromkeys(behind, b))
    return depths
