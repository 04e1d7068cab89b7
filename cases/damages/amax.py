"""The cases of the attained index: each zone and pair of zones, to each penetration that a bulkhead makes distinct."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

import numpy as np

from wetdeck.cases.damages.boxes import Limits, Opened, opened_sets
from wetdeck.cases.damages.damage import TOUCH, Damage, make_damage
from wetdeck.cases.damages.reach import AT_BULKHEAD, Patch, Reach
from wetdeck.cases.damages.shielding import Shielding, shielding_from
from wetdeck.cases.damages.statutory import SIDES, extent_words, penetration_by_cell
from wetdeck.geometry.arrays import Floats, Span
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.ship import Ship

__all__ = ["Penetration", "penetrations", "vertical_extents"]


@dataclass(frozen=True)
class Penetration:
    """A damage that passes the bulkhead at `beyond` and stops short of that at `b`.

    The first of a group starts at 0; the last has no `b`, and reaches the centreline.
    """

    damage: Damage
    beyond: float
    b: float | None
    statutory: bool


def penetrations(ship: Ship, statutory_b: float, statutory: Iterable[Damage] = ()) -> tuple[Penetration, ...]:
    """The extents of the `statutory` cases join those of the index that they lie in, with their tanks empty."""
    parts = defaultdict(list)
    for extent in (extent for case in statutory for extent in (case, *case.lesser) if not extent.full_tanks):
        parts[extent.side, extent.zones].append(extent)
    count = len(ship.zones)
    groups = [(zone,) for zone in range(1, count + 1)] + [(zone, zone + 1) for zone in range(1, count)]
    return tuple(
        case
        for side in SIDES
        for zones in groups
        for case in _with_parts(list(_group(ship, side, zones, statutory_b)), parts[side, zones])
    )


def vertical_extents(
    reach: Reach, x: Span, opened: Mapping[int, np.ndarray], top: float = math.inf
) -> list[Opened]:
    """What a damage over all of `x` opens between any two heights, given the rows where it meets each space."""
    cells, rows = reach.cells(x), slice(0, len(reach.levels) - 1)
    group = Reach(
        reach.face,
        tuple(reach.compartments[space] for space in opened),
        np.array(x),
        reach.levels,
        np.zeros((1, 2)),
        np.array([reach.entry[cells].any(axis=0)]),
        tuple(Patch(slice(0, 1), rows, np.where(met, 0.0, np.inf)[None]) for met in opened.values()),
    )
    return opened_sets(group, Limits(math.inf, math.inf, across=(-math.inf, top)))


def _group(ship: Ship, side: Side, zones: tuple[int, ...], statutory_b: float) -> Iterator[Penetration]:
    shielding, x = shielding_from(ship, side), (ship.zones[zones[0] - 1][0], ship.zones[zones[-1] - 1][1])
    reach = shielding.reach
    cells = reach.cells(x)
    limit = penetration_by_cell(ship, reach, statutory_b)[cells] - AT_BULKHEAD
    tables = shielding.within_centreline(cells)
    walls = {row: shielding.bulkhead(row, cells) for row in tables}
    walls_b = _mean_penetrations(shielding, walls, cells)
    least = {row: table.min(axis=0) for row, table in tables.items()}
    distinct = sorted({0.0, *walls_b.values()})
    for number, beyond in enumerate(distinct):
        b = distinct[number + 1] if number + 1 < len(distinct) else None
        passed = [row for row, wall_b in walls_b.items() if wall_b <= beyond]
        reasons = {
            reach.compartments[row].name: f"behind a bulkhead at b = {walls_b[row]:.2f} m"
            if walls_b[row]
            else "at the side"
            for row in passed
        }
        statutory = all(
            (np.where(tables[row].min(axis=1) > 0, tables[row].min(axis=1), walls[row]) < limit).any()
            for row in passed
            if walls_b[row]
        )
        name = side[0].upper() + "-".join(map(str, zones)) + f"/{number + 1}" * (len(distinct) > 1)
        extent = "to the centreline" if b is None else f"penetration {b:.2f} m"
        damage = make_damage(ship, name, "generated", side, x, zones, extent, reasons)
        # A space behind a short wing is opened all the same, where it comes to the shell.
        met = {row: least[row] < (b or math.inf) if row in passed else least[row] <= TOUCH for row in tables}
        yield Penetration(_with_lesser(ship, damage, vertical_extents(reach, x, met)), beyond, b, statutory)


def _with_lesser(ship: Ship, damage: Damage, extents: list[Opened]) -> Damage:
    lesser: list[Damage] = []
    for opened in sorted(extents, key=lambda opened: (opened.box.across[0], -opened.box.across[1])):
        if opened.names != set(damage.unequalised.compartments):
            reasons = {name: damage.reasons.get(name, "at the side") for name in opened.names}
            name, words = f"{damage.name}.{len(lesser) + 1}", extent_words(opened) or "beside the wing too"
            made = make_damage(ship, name, "generated", damage.side, damage.x, damage.zones, words, reasons)
            lesser.append(replace(made, parent=damage.name))
    return replace(damage, lesser=tuple(lesser))


def _with_parts(cases: list[Penetration], parts: list[Damage]) -> list[Penetration]:
    """Each part goes to the first statutory case that opens all its spaces, or else to the last."""
    statutory = [number for number, case in enumerate(cases) if case.statutory]
    extents = [[case.damage, *case.damage.lesser] for case in cases]
    opened = [{name for extent in own for name in extent.compartments} for own in extents]
    for part in parts:
        own = extents[next((n for n in statutory if opened[n].issuperset(part.compartments)), statutory[-1])]
        if not any(
            (known.compartments, known.zone_count) == (part.compartments, part.zone_count) for known in own
        ):
            name, words = f"{own[0].name}.{len(own)}", f"as {part.name} of SOLAS 90"
            own.append(
                replace(
                    part, name=name, parent=own[0].name, extent=words, lesser=(), nominal=(), shorter=True
                )
            )
    return [
        replace(case, damage=replace(own[0], lesser=tuple(own[1:])))
        for case, own in zip(cases, extents, strict=True)
    ]


def _mean_penetrations(shielding: Shielding, walls: Mapping[int, Floats], cells: slice) -> dict[int, float]:
    """b of the bulkhead that each space lies behind, or 0 for one that has none.

    b is the mean distance from the shell over the length of the bulkhead within the group. Spaces that end at
    the same distance from the centreline share one bulkhead.
    """
    widths, shell = np.diff(shielding.reach.boundaries)[cells], shielding.reach.shell[cells]

    def mean(values: Floats) -> float:
        return float(np.average(values[np.isfinite(values)], weights=widths[np.isfinite(values)]))

    walls_b = dict.fromkeys(walls, 0.0)
    bulkheads: dict[float, list[int]] = {}
    for row, wall in walls.items():
        if TOUCH < wall.min() < math.inf:
            offset = mean(shell - wall)
            bulkheads.setdefault(next((y for y in bulkheads if abs(y - offset) < TOUCH), offset), []).append(
                row
            )
    for behind in bulkheads.values():
        b = mean(np.min([walls[row] for row in behind], axis=0))
        b = next((known for known in walls_b.values() if abs(known - b) < AT_BULKHEAD), b)
        walls_b.update(dict.fromkeys(behind, b))
    return walls_b
