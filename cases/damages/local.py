"""The bow, side and bottom damages of SOLAS regulations 8 and 9, from 2009."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from wetdeck.cases.damages.boxes import Limits, Opened, opened_sets
from wetdeck.cases.damages.breadth import greatest_breadth
from wetdeck.cases.damages.damage import TOUCH, Box, overlap
from wetdeck.cases.damages.reach import AT_BULKHEAD, reach_from
from wetdeck.cases.damages.statutory import SIDES
from wetdeck.geometry.arrays import Span
from wetdeck.rules import local_damage
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.compartments import Compartment
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["LocalDamage", "bottom_damages", "bow_damages", "side_damages", "without_double_bottom"]

_PEAK = 0.1  # of L: an end zone whose bulkhead is this near its perpendicular is a peak
_NO_PEAK = ("machinery", "accommodation", "roro", "cargo")
_OF_A_DOUBLE_BOTTOM = ("tank", "void", "locked_ballast")


@dataclass(frozen=True)
class LocalDamage:
    """`x` spans every position of a damage that opens the `spaces`. `box` is one such damage in the side."""

    name: str
    side: Side
    x: Span
    spaces: frozenset[str]
    box: Box | None = None


def bow_damages(ship: Ship) -> tuple[LocalDamage, ...]:
    """Every space that reaches into the bow, at any height."""
    start = ship.perpendiculars[1] - local_damage.BOW_SHARE * ship.length
    spaces = frozenset(name for name, space in ship.compartments.items() if space.span(0)[1] > start + TOUCH)
    return (LocalDamage("bow", "starboard", (start, ship.terminals[1]), spaces),)


@derived
def side_damages(ship: Ship, persons: int, draught: float) -> tuple[LocalDamage, ...]:
    """Each set of spaces that the damage or a lesser one opens. `draught` is ds."""
    length, penetration = local_damage.side_extent(persons, ship.length, greatest_breadth(ship))
    short = [zone for zone in ship.zones[1:-1] if zone[1] - zone[0] < length - AT_BULKHEAD]
    apart = tuple(x for _, x in ship.zones[:-1] if not any(x in zone for zone in short))
    found: list[LocalDamage] = []
    for side in SIDES:
        reach = reach_from(ship, side)
        # Rows are taken by their middles, so the limit is raised to take in the whole of the highest.
        top = reach.levels[reach.levels >= draught + local_damage.SIDE_HEIGHT].min(initial=math.inf)
        stops = apart if persons < local_damage.MANY_PERSONS else ()
        sets = opened_sets(reach, Limits(length, penetration, across=(-math.inf, float(top)), stops=stops))
        found += [
            LocalDamage(f"side-{side[0].upper()}{number}", side, x, opened.names, opened.box)
            for number, (opened, x) in enumerate(_distinct(sets), 1)
        ]
    return tuple(found)


@derived
def without_double_bottom(ship: Ship) -> tuple[str, ...]:
    """The spaces that come lower than the inner bottom should, and are neither a peak nor a double bottom."""
    height, reach = local_damage.double_bottom_height(greatest_breadth(ship)), reach_from(ship, "bottom")
    (aft, forward), peak = ship.perpendiculars, _PEAK * ship.length
    first, last = ship.zones[0][1], ship.zones[-1][0]
    between = first if first <= aft + peak else -math.inf, last if last >= forward - peak else math.inf

    def is_double_bottom(space: Compartment) -> bool:
        top = space.span(2)[1]
        return space.kind in _OF_A_DOUBLE_BOTTOM and height - AT_BULKHEAD <= top < ship.deepest.draught

    return tuple(
        space.name
        for space, patch in zip(reach.compartments, reach.patches, strict=True)
        if patch.penetrations.min(initial=math.inf) < height - AT_BULKHEAD
        and (overlap(space.span(0), between) > TOUCH or space.kind in _NO_PEAK)
        and not is_double_bottom(space)
    )


@derived
def bottom_damages(ship: Ship) -> tuple[LocalDamage, ...]:
    """Each set of spaces that the damage or a lesser one opens, if one of them has no double bottom."""
    if not (bare := without_double_bottom(ship)):
        return ()
    reach, length = reach_from(ship, "bottom"), local_damage.bottom_length(ship.length)
    height = local_damage.double_bottom_height(greatest_breadth(ship))
    narrow, wide = (local_damage.bottom_width(greatest_breadth(ship), forward) for forward in (False, True))
    sets = opened_sets(reach, Limits(length, height, width=narrow))
    if wide > narrow:
        start = ship.perpendiculars[1] - local_damage.FORWARD_BOTTOM_SHARE * ship.length
        forward = opened_sets(reach, Limits(length, height, x=(start - length, math.inf), width=wide))
        sets += [opened for opened in forward if opened.x[1] > start]
    return tuple(
        LocalDamage(
            f"bottom-{number}", "port" if sum(opened.box.across) > 0 else "starboard", x, opened.names
        )
        for number, (opened, x) in enumerate(_distinct(o for o in sets if not o.names.isdisjoint(bare)), 1)
    )


def _distinct(sets: Iterable[Opened]) -> list[tuple[Opened, Span]]:
    """The first that opens each set of spaces, and the span of all that do; aft first."""
    found: dict[frozenset[str], tuple[Opened, Span]] = {}
    for opened in sets:
        first, x = found.get(opened.names, (opened, opened.x))
        found[opened.names] = first, (min(x[0], opened.x[0]), max(x[1], opened.x[1]))
    return sorted(found.values(), key=lambda pair: (pair[1], sorted(pair[0].names)))
