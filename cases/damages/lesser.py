"""The lesser extents of a damage: shallower, over less height, or with tanks that are full."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from itertools import combinations

from wetdeck.cases.damages.damage import TOUCH, Damage, make_damage
from wetdeck.cases.ship import Ship

__all__ = ["Extent", "shallower", "with_lesser", "within_less_height"]

Extent = tuple[str, frozenset[str]]  # in words, and the compartments that it opens

_MOST_TANKS_COMBINED = 5
_DECKS_APART = 0.05


def shallower(depths: Mapping[str, float]) -> Iterator[Extent]:
    """The damage stopped at each longitudinal bulkhead, given the depth at which it meets each compartment."""
    previous = 0.0
    for depth in sorted(depths.values()):
        if depth > previous + TOUCH:
            opened = frozenset(name for name, needed in depths.items() if needed < depth)
            yield f"to a depth of {depth:.2f} m", opened
            previous = depth


def within_less_height(ship: Ship, opened: frozenset[str]) -> Iterator[Extent]:
    """The damage held above, below or between the decks inside it, such as the top of a double bottom.

    One that stops at the bulkhead deck leaves more buoyancy and so is better, unless an opening leads into a
    space that it spares.
    """
    spans = {name: ship.compartments[name].span(2) for name in opened}
    under = [spans[name] for name in opened if ship.compartments[name].below_deck]
    entered = {opening.leads_to for opening in ship.data.openings if opening.kind != "watertight"}
    highest = max((top for _, top in under), default=0.0)
    decks = _distinct(top for _, top in under if top < highest - _DECKS_APART)
    if under and any(name in entered and not ship.compartments[name].below_deck for name in opened):
        roofs = [
            *decks,
            min(low for name, (low, _) in spans.items() if not ship.compartments[name].below_deck),
        ]
    else:
        roofs = decks
    for floor in (None, *decks):
        for roof in (None, *roofs):
            if (floor, roof) == (None, None) or (floor is not None and roof is not None and roof <= floor):
                continue
            words = [
                f"{word} z = {z:.2f} m" for word, z in (("above", floor), ("below", roof)) if z is not None
            ]
            yield (
                " and ".join(words),
                frozenset(
                    name
                    for name, (low, high) in spans.items()
                    if (floor is None or high > floor + _DECKS_APART)
                    and (roof is None or low < roof - _DECKS_APART)
                ),
            )


def with_lesser(
    ship: Ship, damage: Damage, extents: Iterable[Extent], tanks: bool, known: Iterable[frozenset[str]] = ()
) -> Damage:
    """The damage with its `lesser` ones: the extents that are not `known`, and tanks full as well as empty."""
    whole = frozenset(damage.compartments) - set(damage.cross_flooded)
    seen = {(names, frozenset[str]()) for names in (whole, *known)}
    vented = {name for opening in ship.data.openings for name in (opening.leads_to, opening.leads_from)}
    lesser: list[Damage] = []
    for words, opened in (("", whole), *extents):
        for full in _full_tanks(ship, opened) if tanks else [()]:
            names = opened - set(full)
            key = (names, frozenset(full) & vented)  # else a full tank is as good as a spared one
            if key in seen or not names:
                continue
            seen.add(key)
            extent = ", ".join(filter(None, [words, f"{' and '.join(full)} full" if full else ""]))
            reasons = {name: damage.reasons[name] for name in names}
            name = f"{damage.name}.{len(lesser) + 1}"
            made = make_damage(
                ship, name, damage.origin, damage.side, damage.x, damage.zones, extent, reasons, full
            )
            lesser.append(replace(made, parent=damage.name))
    return replace(damage, lesser=tuple(lesser))


def _distinct(heights: Iterable[float]) -> list[float]:
    distinct: list[float] = []
    for height in sorted(heights):
        if not distinct or height > distinct[-1] + _DECKS_APART:
            distinct.append(height)
    return distinct


def _full_tanks(ship: Ship, opened: frozenset[str]) -> list[tuple[str, ...]]:
    """Every choice of tanks to be full; of many tanks, each alone and all those beyond a plane."""
    tanks = sorted(name for name in opened if ship.compartments[name].may_be_full)
    if len(tanks) <= _MOST_TANKS_COMBINED:
        return [choice for count in range(len(tanks) + 1) for choice in combinations(tanks, count)]
    choices = [(tank,) for tank in tanks] + [tuple(set(tanks) - {tank}) for tank in tanks]
    for axis in range(3):
        ordered = sorted(tanks, key=lambda name: ship.compartments[name].solid.centroid[axis])
        choices += [tuple(part) for cut in range(len(tanks)) for part in (ordered[:cut], ordered[cut:])]
    return [tuple(sorted(choice)) for choice in choices]
