"""From a ship, a condition and a damage to a floating body."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.barriers import barriers
from wetdeck.cases.flooding.keeping import per_flooding
from wetdeck.cases.flooding.roro_deck import deck_of, deck_points, divided_forest, stands_on_deck
from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.sections import clip_segments
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.layout import Layout
from wetdeck.hydro.state import DeckWater, Liquid, Space, Threshold
from wetdeck.ship.keys.schema import OpeningEntry
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.symmetry import mirror_of

__all__ = [
    "WaterOnDeck",
    "after_damage",
    "deck_edge_of",
    "deck_spaces",
    "drained_spaces",
    "floating_body",
    "held_water",
    "is_own_image",
    "open_to_water",
    "opening_counts",
    "opening_threshold",
]

_NONE = frozenset[str]()


@dataclass(frozen=True)
class WaterOnDeck:
    """`x` is the length of the damage. `exempt` spaces drain through their freeing ports."""

    hw: float
    x: Span
    exempt: frozenset[str] = frozenset()


def floating_body(
    ship: Ship,
    condition: Condition,
    damage: Damage | None = None,
    water: WaterOnDeck | None = None,
    *,
    rough: bool = False,
    one_side: bool = False,
) -> FloatingBody:
    """The ship with compartments open to the sea.

    With `one_side`, a flooding that is its own mirror image is heeled to one side only.
    """
    wet, exempt = (water.hw > 0, water.exempt) if water else (False, _NONE)
    weight = after_damage(ship, condition, damage).weight
    layout, on_deck = _layout(ship, damage, wet, exempt, weight.liquids)
    return FloatingBody(
        layout,
        weight,
        Attitude.upright(condition.draught, condition.trim, ship.perpendiculars),
        DeckWater(water.hw, deck_edge_of(ship, on_deck, water.x)) if water and wet and on_deck else None,
        rough,
        one_side and is_own_image(ship, condition, damage),
    )


@per_flooding
def _layout(
    ship: Ship, damage: Damage | None, wet: bool, exempt: frozenset[str], liquids: tuple[Liquid, ...]
) -> tuple[Layout, tuple[str, ...]]:
    """With the spaces on deck."""
    drained, on_deck = drained_spaces(ship), _deck_spaces(ship, damage, wet, exempt)
    forest, spaces = None, []
    for name in damage.compartments if damage else ():
        space = ship.compartments[name]
        if damage and damage.permeabilities.get(name, space.permeability) != space.permeability:
            space = replace(space, permeability=damage.permeabilities[name])
        if name in on_deck and space.below_deck and not space.holds_deck_water:
            # Its casing shares the water on deck, while the room under the deck stays open to the sea.
            divided = divided_forest(ship)
            forest, (lower, upper) = divided.forest, divided.parts[name]
            spaces += [Space(name, lower, space.permeability), Space(name, upper, space.permeability, True)]
        elif space.permeability:
            spaces.append(Space(name, space.number, space.permeability, name in on_deck))
    for name in drained:
        lost = sum(space.permeability for space in spaces if space.name == name)
        if lost < 1:
            spaces.append(Space(name, ship.compartments[name].number, 1 - lost))
    forest = forest or (ship.forest if spaces or liquids else ship.hull.tree)
    return Layout(forest, spaces, _thresholds(ship, damage, on_deck), liquids), on_deck


def held_water(ship: Ship, water: Mapping[str, float]) -> dict[str, float]:
    """The part of a stage's water that is held as added weight.

    A holed space above the bulkhead deck, or one that ends dry, stays open: it must lend no buoyancy.
    """
    drained = drained_spaces(ship)
    return {
        name: volume
        for name, volume in water.items()
        if volume and ship.compartments[name].below_deck and name not in drained
    }


def is_own_image(ship: Ship, condition: Condition, damage: Damage | None) -> bool:
    mirror = mirror_of(ship, condition)
    parts = (damage.compartments, damage.full_tanks) if damage else ()
    return mirror is not None and all(map(mirror.keeps, parts))


def after_damage(ship: Ship, condition: Condition, damage: Damage | None) -> Condition:
    """A tank that floods loses its contents."""
    if damage is None or not condition.liquids:
        return condition
    return condition.without_liquids(
        [name for name in damage.compartments if ship.compartments[name].permeability]
    )


def drained_spaces(ship: Ship) -> list[str]:
    """Those with freeing ports. They are open to the sea, damaged or not."""
    return [ports.compartment for ports in ship.data.freeing_ports]


def deck_spaces(ship: Ship, damage: Damage | None, water: WaterOnDeck | None) -> tuple[str, ...]:
    """The flooded spaces that share one surface of water on deck.

    A casing that is one with a room under the deck is among them only when there is such water.
    """
    wet, exempt = (water.hw > 0, water.exempt) if water else (False, _NONE)
    return _deck_spaces(ship, damage, wet, exempt)


@per_flooding
def _deck_spaces(ship: Ship, damage: Damage | None, wet: bool, exempt: frozenset[str]) -> tuple[str, ...]:
    spaces = [ship.compartments[name] for name in (damage.compartments if damage else ())]
    return tuple(
        space.name
        for space in spaces
        if space.permeability
        and space.name not in exempt
        and (wet or space.holds_deck_water or not space.below_deck)
        and stands_on_deck(ship, space.name)
    )


def opening_counts(opening: OpeningEntry, damage: Damage | None, drained: Collection[str] = ()) -> bool:
    """Whether water can reach an opening, pass it, and find a dry space behind it."""
    wet = (*damage.compartments, *damage.full_tanks, *drained) if damage else drained
    inwards = opening.leads_from is None or opening.leads_from in wet
    if opening.kind == "watertight" or inwards == (opening.leads_to in wet):
        return False
    return inwards or not opening.one_way


@per_flooding
def open_to_water(ship: Ship, damage: Damage | None) -> tuple[OpeningEntry, ...]:
    """The openings that count."""
    drained = drained_spaces(ship)
    return tuple(opening for opening in ship.data.openings if opening_counts(opening, damage, drained))


def opening_threshold(ship: Ship, opening: OpeningEntry, on_deck: Collection[str] | None = None) -> Threshold:
    """An internal opening meets the water on deck if a space on either side holds it, and otherwise the sea.

    Without `on_deck`, every space that stands on the ro-ro deck is taken to hold it.
    """
    sides = [name for name in (opening.leads_from, opening.leads_to) if name and opening.leads_from]
    wet = any(stands_on_deck(ship, name) if on_deck is None else name in on_deck for name in sides)
    return Threshold(opening.name, [opening.position], wet)


def _thresholds(ship: Ship, damage: Damage | None, on_deck: Collection[str]) -> list[Threshold]:
    thresholds = [
        opening_threshold(ship, opening, on_deck)
        for opening in open_to_water(ship, damage)
        if opening.kind == "unprotected"
    ]
    flooded = damage.compartments if damage else ()
    wet = (*flooded, *drained_spaces(ship))
    if wet and ship.data.barriers:
        thresholds += [
            replace(barrier.top, on_deck=any(name in on_deck for name in barrier.between))
            for barrier in barriers(ship)
            if barrier.top and (barrier.confines(flooded) or barrier.confines(wet))
        ]
    return thresholds


def deck_edge_of(ship: Ship, names: Sequence[str], x: Span) -> Floats:
    """The points among which the lowest one sets the level of the water on deck."""
    return _deck_edge(ship, tuple(names), x if ship.data.method.hw_reference == "damage" else None)


@derived
def _deck_edge(ship: Ship, names: tuple[str, ...], x: Span | None) -> Floats:
    if x is not None:
        points = np.concatenate([_in_way(ship, name, x) for name in names])
        if len(points):  # a declared damage may list a space that it does not lie in way of
            return points
    return np.concatenate([deck_points(ship, name) for name in names])


@derived
def _in_way(ship: Ship, name: str, x: Span) -> Floats:
    floors = deck_of(ship, name)
    sides = np.stack([floors, np.roll(floors, 1, axis=1)], axis=2).reshape(-1, 2, 3)
    return clip_segments(sides, 0, x).reshape(-1, 3)
