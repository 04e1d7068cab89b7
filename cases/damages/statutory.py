"""The cases that the statutory side damage makes, at every place and of every lesser size."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from string import ascii_lowercase

import numpy as np

from wetdeck.cases.damages.boxes import Limits, Opened, at_full_extent, opened_sets
from wetdeck.cases.damages.damage import TOUCH, Damage, flooded_zones, make_damage, overlap, zones_opened
from wetdeck.cases.damages.numbering import Numbering, plain_extents
from wetdeck.cases.damages.reach import AT_BULKHEAD, Reach, reach_from
from wetdeck.geometry.arrays import Floats
from wetdeck.rules import solas90
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.ship import Ship

__all__ = ["SIDES", "SideDamage", "extent_words", "penetration_by_cell", "statutory_damages"]

SIDES: tuple[Side, Side] = ("starboard", "port")

Key = tuple[tuple[int, ...], frozenset[str]]  # the zones and the spaces that are opened


@dataclass(frozen=True)
class SideDamage:
    """The statutory extent. Unless it `crosses_bulkheads`, it keeps between main bulkheads far enough apart."""

    length: float
    penetration: float
    crosses_bulkheads: bool


def statutory_damages(ship: Ship, extent: SideDamage) -> tuple[Damage, ...]:
    """A case for each set of spaces that the whole damage opens, starboard first; any other set is a lesser extent."""
    return tuple(damage for side in SIDES for damage in _one_side(ship, side, extent))


def penetration_by_cell(ship: Ship, reach: Reach, penetration: float) -> Floats:
    """The statutory penetration in each cell: in way of a sponson, that for the breadth outside it.

    A sponson puts no structure at risk that was clear before (guidance, paragraph 2.2), so where it fades into
    the ship's full breadth the damage still stops at the original line.
    """
    penetrations = np.full(len(reach.datum), penetration)
    if ship.data.high_speed_craft is None and ship.data.method.damage_depth is None:
        for sponson in ship.data.sponsons:
            cells = reach.cells(sponson.x)
            added = reach.datum[cells].min(axis=1) - ship.breadth / 2
            to_original_line = np.where(added > -TOUCH, penetration + added, np.inf)
            penetrations[cells] = np.minimum(solas90.damage_depth(sponson.breadth), to_original_line)
    return penetrations


def extent_words(opened: Opened) -> str:
    (low, high), penetration = opened.box.across, opened.box.penetration
    inwards = "in the flare only" if round(penetration, 2) < 0 else f"penetration {penetration:z.2f} m"
    bounds = (inwards, f"above z = {low:z.2f} m", f"below z = {high:z.2f} m")
    return ", ".join(words for words, bounded in zip(bounds, opened.bounded, strict=True) if bounded)


def _one_side(ship: Ship, side: Side, extent: SideDamage) -> list[Damage]:
    reach = reach_from(ship, side)
    bulkheads = tuple(forward for _, forward in ship.zones[:-1])
    limits = Limits(extent.length, penetration_by_cell(ship, reach, extent.penetration), bulkheads=bulkheads)
    if not extent.crosses_bulkheads:
        short = [zone for zone in ship.zones[1:-1] if zone[1] - zone[0] < extent.length - AT_BULKHEAD]
        limits = replace(limits, stops=tuple(x for x in bulkheads if not any(x in zone for zone in short)))
    whole_sets = at_full_extent(reach, limits)
    whole, every = _merged(ship, whole_sets), _merged(ship, [*whole_sets, *opened_sets(reach, limits)])

    extents = {key: _damage(ship, side, key, opened) for key, opened in every.items()}
    by_spaces = defaultdict(list)
    for (_, spaces), damage in sorted(extents.items(), key=lambda item: item[1].zone_count):
        by_spaces[spaces].append(damage)
    by_zones, opening = defaultdict(list), defaultdict(list)
    for key in whole:
        by_zones[key[0]].append(key[1])
        for space in key[1]:
            opening[space].append(key)
    names = dict(_named(ship, side, whole))
    numbering = Numbering(ship, (replace(extents[key], name=name) for key, name in names.items()))
    for key, name in names.items():
        plain = (
            (spaces, next((d for d in by_spaces[spaces] if overlap(d.x, whole[key].x) > 0), None))
            for spaces in plain_extents(ship, whole[key].penetrations)
        )
        numbering.add_plain(name, plain, known=by_zones[key[0]])
    for key, damage in extents.items():
        near = {case: whole[case] for case in min((opening[space] for space in key[1]), key=len)}
        numbering.add(names[key if key in names else _parent(key, every[key], near)], damage)
    return numbering.cases()


def _merged(ship: Ship, sets: Iterable[Opened]) -> dict[Key, Opened]:
    """One entry for the same spaces in the same zones, over all its positions; the first gives the box."""
    merged: dict[Key, Opened] = {}
    for opened in sets:
        first = merged.setdefault(key := (zones_opened(ship, opened.names, opened.x), opened.names), opened)
        if first is not opened:
            x = min(first.x[0], opened.x[0]), max(first.x[1], opened.x[1])
            penetrations = {
                name: min(penetration, opened.penetrations[name])
                for name, penetration in first.penetrations.items()
            }
            merged[key] = replace(first, x=x, penetrations=penetrations)
    return merged


def _named(ship: Ship, side: Side, cases: dict[Key, Opened]) -> Iterator[tuple[Key, str]]:
    counts, used = Counter(zones for zones, _ in cases), Counter[tuple[int, ...]]()
    for key in sorted(cases, key=lambda key: (len(key[0]), key[0], cases[key].x)):
        zones = key[0]
        name = side[0].upper() + "-".join(map(str, zones))
        if counts[zones] > 1:
            name += ascii_lowercase[used[zones] % 26] * (1 + used[zones] // 26)
            used[zones] += 1
        while any(declared.name.partition(".")[0] == name for declared in ship.data.damages):
            name += "+"
        yield key, name


def _parent(key: Key, opened: Opened, cases: dict[Key, Opened]) -> Key:
    """The smallest case that opens these spaces among others: in the same zones, or else at the same place."""
    return min(
        (case for case in cases if key[1] <= case[1]),
        key=lambda case: (
            case[0] != key[0],
            overlap(cases[case].x, opened.box.x) <= 0,
            len(case[0]),
            len(case[1]),
        ),
    )


def _damage(ship: Ship, side: Side, key: Key, opened: Opened) -> Damage:
    reasons = {name: _reason(ship, name, penetration) for name, penetration in opened.penetrations.items()}
    zones, words = flooded_zones(ship, reasons, opened.x) or key[0], extent_words(opened) or "full extent"
    return replace(make_damage(ship, "", "generated", side, opened.x, zones, words, reasons), box=opened.box)


def _reason(ship: Ship, name: str, penetration: float) -> str:
    compartment = ship.compartments[name]
    where = "at the side" if penetration <= TOUCH else f"{penetration:.2f} m inside the shell"
    above = "" if compartment.below_deck else "above the bulkhead deck, "
    return f"{above}met by the damage {where}" + ("" if compartment.permeability else "; it takes no water")
