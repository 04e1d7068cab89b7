"""From a ship, a condition and a damage to a floating body."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from wetdeck.cases.barriers import barriers
from wetdeck.cases.conditions import Condition
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.ship import Ship
from wetdeck.cases.shipfile.schema import OpeningEntry
from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.sections import clip_segments
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.state import DeckWater, Space, Threshold

__all__ = ["WaterOnDeck", "deck_edge_of", "floating_body", "opening_counts", "opening_threshold"]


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
    held: Mapping[str, float] | None = None,
) -> FloatingBody:
    """The ship with compartments open to the sea, but for those with water `held` in an intermediate stage.

    A holed space above the bulkhead deck, or one that ends dry, stays open: it must lend no buoyancy.
    """
    drained = [ports.compartment for ports in ship.data.freeing_ports]  # never buoyant, damaged or not
    spaces = []
    for name in damage.compartments if damage else ():
        space = ship.compartments[name]
        if held and held.get(name) and space.below_deck and name not in drained:
            spaces.append(Space(name, space.number, space.permeability, held=held[name]))
        elif space.permeability:
            on_deck = space.holds_deck_water and not (water and name in water.exempt)
            spaces.append(Space(name, space.number, space.permeability, on_deck))
    for name in drained:
        lost = sum(space.permeability for space in spaces if space.name == name)
        if lost < 1:
            spaces.append(Space(name, ship.compartments[name].number, 1 - lost))

    deck_water = None
    if water and water.hw > 0 and (wet := [space.name for space in spaces if space.on_deck]):
        deck_water = DeckWater(water.hw, deck_edge_of(ship, wet, water.x))
    return FloatingBody(
        ship.forest if spaces else ship.hull.tree,
        condition.weight,
        Attitude.upright(condition.draught, condition.trim, ship.perpendiculars),
        spaces,
        deck_water,
        _thresholds(ship, damage),
    )


def opening_counts(opening: OpeningEntry, damage: Damage | None) -> bool:
    """Whether water can reach an opening, pass it, and find a dry space behind it."""
    holed = (*damage.compartments, *damage.full_tanks) if damage else ()
    reached = opening.leads_from is None or opening.leads_from in holed
    return opening.kind != "watertight" and reached and opening.leads_to not in holed


def opening_threshold(ship: Ship, opening: OpeningEntry) -> Threshold:
    on_deck = opening.leads_from is not None and ship.compartments[opening.leads_from].holds_deck_water
    return Threshold(opening.name, [opening.position], on_deck)


def _thresholds(ship: Ship, damage: Damage | None) -> list[Threshold]:
    thresholds = [
        opening_threshold(ship, opening)
        for opening in ship.data.openings
        if opening.kind == "unprotected" and opening_counts(opening, damage)
    ]
    if damage and ship.data.barriers:
        flooded = damage.compartments
        thresholds += [barrier.top for barrier in barriers(ship) if barrier.top and barrier.confines(flooded)]
    return thresholds


def deck_edge_of(ship: Ship, names: list[str], x: Span) -> Floats:
    """The points among which the lowest one sets the level of the deck water."""
    if ship.data.method.hw_reference == "damage":
        floors = np.concatenate([ship.compartments[name].floor for name in names])
        sides = np.stack([floors, np.roll(floors, 1, axis=1)], axis=2).reshape(-1, 2, 3)
        points = clip_segments(sides, 0, x).reshape(-1, 3)
        if len(points):  # a declared damage may list a space that it does not lie in way of
            return points
    return np.concatenate([ship.compartments[name].floor_points for name in names])
