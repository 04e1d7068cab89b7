"""The ro-ro deck: which spaces stand on it, and their part of it without wells and ramp pits."""

from dataclasses import dataclass

import numpy as np

from wetdeck.geometry import cutting
from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.sections import floor, section
from wetdeck.geometry.solid import Solid
from wetdeck.geometry.tree import Forest, build_forest
from wetdeck.ship.model.compartments import DECK_TOLERANCE, Compartment
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["deck_of", "deck_points", "divided_forest", "stands_on_deck"]

_CAMBER, _CAMBER_SLOPE = 0.5, 0.05  # the most by which, and the steepest at which, a deck rises inboard
_WIDEST_WELL = 1 / 3  # of the breadth of a floor; a wider low part is the deck itself


@dataclass(frozen=True, eq=False)
class DividedForest:
    """The ship's forest and, by name, the numbers of the lower and the upper part of each divided space."""

    forest: Forest
    parts: dict[str, tuple[int, int]]


@derived
def deck_of(ship: Ship, name: str) -> Floats:
    """The triangles of a space's deck. What lies under the bulkhead deck, or in a well, is no part of it."""
    return _without_wells(floor(_upper_part(ship, name)))


@derived
def deck_points(ship: Ship, name: str) -> Floats:
    """The corners of a space's deck, each once."""
    return np.unique(deck_of(ship, name).reshape(-1, 3), axis=0)


def stands_on_deck(ship: Ship, name: str) -> bool:
    """Whether a space shares the water on deck when it is flooded: a ro-ro space, or a casing beside one."""
    space = ship.compartments[name]
    if space.holds_deck_water or not space.above_deck:
        return space.holds_deck_water
    return _level_with_roro(ship, name)


@derived
def divided_forest(ship: Ship) -> DividedForest:
    """Cuts at the bulkhead deck each casing that is one with a space under it."""
    spaces = ship.compartments.values()
    solids, parts = [ship.hull, *(space.solid for space in spaces)], {}
    for space in spaces:
        if space.above_deck and space.below_deck and not space.holds_deck_water:
            parts[space.name] = (len(solids), len(solids) + 1)
            solids += [_cut(ship, space, above=False), _upper_part(ship, space.name)]
    return DividedForest(build_forest([(solid.vertices, solid.faces) for solid in solids]), parts)


def _cut(ship: Ship, space: Compartment, above: bool) -> Solid:
    return cutting.intersect(space.solid, ship.deck.half_space(ship.hull, above))


def _upper_part(ship: Ship, name: str) -> Solid:
    space = ship.compartments[name]
    return _cut(ship, space, above=True) if space.above_deck and space.below_deck else space.solid


@derived
def _level_with_roro(ship: Ship, name: str) -> bool:
    def on_bulkhead_deck(triangles: Floats) -> bool:
        x, _, z = triangles.mean(axis=1).T
        return bool((z - np.interp(x, *ship.deck.profile.T) < _CAMBER).any())

    own = deck_of(ship, name)
    decks = [deck_of(ship, space.name) for space in ship.compartments.values() if space.holds_deck_water]
    return any(
        (on_bulkhead_deck(own) and on_bulkhead_deck(deck))
        or (
            own[..., 2].min() < deck[..., 2].max() + _CAMBER
            and own[..., 2].max() > deck[..., 2].min() - _CAMBER
        )
        for deck in decks
    )


def _without_wells(triangles: Floats) -> Floats:
    """A well is narrow, and lower than the floor beside it. A step runs across the space, and stays."""
    if len(triangles) == 0 or np.ptp(triangles[..., 2]) < DECK_TOLERANCE:
        return triangles
    sheet = Solid(triangles.reshape(-1, 3), np.arange(3 * len(triangles)).reshape(-1, 3))

    def in_well(x: float, y: float, z: float) -> bool:
        across = section(sheet, (1.0, 0.0, 0.0), x)
        widths, middles = np.ptp(across[..., 1], axis=1), across.mean(axis=1)
        higher = middles[:, 2] - z > DECK_TOLERANCE + _CAMBER_SLOPE * abs(middles[:, 1] - y)
        return bool(widths[higher].sum() > (1 - _WIDEST_WELL) * widths.sum())

    return triangles[[not in_well(*centre) for centre in triangles.mean(axis=1).tolist()]]
