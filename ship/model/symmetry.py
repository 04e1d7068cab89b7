"""Whether a ship is its own mirror image, so that a damage to port need not be solved again."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

import numpy as np

from wetdeck.geometry.solid import Solid, part_below
from wetdeck.geometry.tree import Forest
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["Mirror", "mirror_of"]

Item = TypeVar("Item")

_CORNER, _POINT = (
    2e-4,
    1e-4,
)  # by which a corner, as a share of the hull's length, or a fitting may miss its image
_LEVER = 1e-4  # metres by which the facets of the hull, or of a space, may move GZ from one side to the other
_TCG = 2e-5
_HEELS, _DEPTHS = (10.0, 30.0, 60.0), (0.25, 0.5, 0.75)
_FLIP = np.array([1.0, -1.0, 1.0])
_FITTINGS = (
    "openings",
    "cross_flooding",
    "barriers",
    "freeing_ports",
    "escape_hatches",
    "controls",
    "evacuation_routes",
)


@dataclass(frozen=True, eq=False)
class Mirror:
    """The name of the image of each compartment, and of each opening, duct or other fitting."""

    spaces: Mapping[str, str]
    fittings: Mapping[str, str]
    _keys: dict[object, object] = field(default_factory=dict, repr=False)

    def image(self, names: Iterable[str]) -> frozenset[str]:
        return frozenset(map(self.spaces.__getitem__, names))

    def keeps(self, names: Sequence[str]) -> bool:
        """Whether these spaces are their own image."""
        return self.image(names).issuperset(names)

    def either(self, groups: tuple[tuple[str, ...], ...]) -> object:
        """A key that is the same for some groups of spaces and for their images."""
        if groups not in self._keys:
            self._keys[groups] = frozenset([tuple(map(frozenset, groups)), tuple(map(self.image, groups))])
        return self._keys[groups]


def mirror_of(ship: Ship, condition: Condition) -> Mirror | None:
    """None unless the hull, every space and fitting, and the loading all have their images."""
    mirror = _of_ship(ship) if abs(condition.tcg) < _TCG else None
    if mirror is None:
        return None
    for name, load in condition.liquids.items():
        other = condition.liquids.get(mirror.spaces[name])
        if other is None or other.shifts != load.shifts:
            return None
        if (
            not math.isclose(other.mass, load.mass, rel_tol=1e-5)
            or abs((other.share or 0) - (load.share or 0)) > 1e-5
        ):
            return None
        if not math.isclose(other.free_surface_moment, load.free_surface_moment, rel_tol=1e-4):
            return None
    return mirror


@derived
def _of_ship(ship: Ship) -> Mirror | None:
    from scipy.spatial import KDTree

    hull = ship.hull
    corners = ship.whole_hull.vertices
    near = _CORNER * float(np.ptp(hull.bounds[:, 0]))
    allowed = _LEVER * hull.volume / 4  # as a moment of volume
    if KDTree(corners).query(corners * _FLIP, distance_upper_bound=2 * near)[0].max() > near:
        return None
    solids = [hull, *(space.solid for space in ship.compartments.values())]  # as in the forest
    bounds = np.array([solid.bounds for solid in solids])
    images = np.sort(bounds * _FLIP, axis=1).reshape(-1, 6)
    alike = KDTree(bounds.reshape(-1, 6)).query_ball_point(images, near, p=np.inf)

    def same_shape(one: int, other: int) -> bool:
        return other in alike[one] and _same_moments(ship.forest, solids[one], one, other, allowed)

    if not same_shape(0, 0):
        return None
    entries = {entry.name: entry for entry in ship.data.compartments}

    def kind(name: str) -> tuple[object, ...]:
        space, entry = ship.compartments[name], entries.get(name)
        own = entry and (entry.permeability, entry.non_roro_cargo, entry.contents == "cargo")
        return space.kind, space.permeability, space.above_deck, space.below_deck, own

    def are_images(one: str, other: str) -> bool:
        numbers = ship.compartments[one].number, ship.compartments[other].number
        return same_shape(*numbers) and kind(one) == kind(other)

    pairs = _paired(list(ship.compartments), are_images)
    if pairs is None:
        return None
    spaces, fittings = dict(pairs), dict[str, str]()
    for table in _FITTINGS:
        dumped = [entry.model_dump() for entry in getattr(ship.data, table)]
        found = _paired(dumped, lambda one, other: _same_keys(one, other, spaces))
        if found is None:
            return None
        fittings |= {one["name"]: other["name"] for one, other in found if "name" in one}
    return Mirror(spaces, fittings)


def _paired(
    items: Sequence[Item], are_images: Callable[[Item, Item], bool]
) -> list[tuple[Item, Item]] | None:
    pairs, left = [], list(items)
    while left:
        one = left[0]
        place = next((place for place, other in enumerate(left) if are_images(one, other)), None)
        if place is None:
            return None
        pairs += [(one, left[place]), (left[place], one)]
        left = left[1:place] + left[place + 1 :]
    return pairs


def _same_moments(forest: Forest, solid: Solid, one: int, other: int, allowed: float) -> bool:
    """Whether the `solid`, which is `one` of the forest, and the `other` agree under mirrored planes."""
    arm = float(abs(solid.bounds[:, 1]).max())
    for heel in map(math.radians, _HEELS) if len(solid.faces) else ():
        up = np.array([0.01, math.sin(heel), math.cos(heel)])
        heights = solid.vertices @ up
        for level in (heights.min() + np.ptp(heights) * np.array(_DEPTHS)).tolist():
            first, second = part_below(forest, one, up, level), part_below(forest, other, up * _FLIP, level)
            (_, y, z), (_, other_y, other_z) = (part.centroid or (0.0, 0.0, 0.0) for part in (first, second))
            shift = max(abs(y + other_y), abs(z - other_z))
            if abs(first.volume - second.volume) * arm + first.volume * shift > allowed:
                return False
    return True


def _same_keys(one: dict[str, Any], other: dict[str, Any], spaces: Mapping[str, str]) -> bool:
    def agree(key: str, value: Any) -> bool:
        if key in ("position", "points"):
            return np.shape(value) == np.shape(other[key]) and abs(value * _FLIP - other[key]).max() < _POINT
        if key == "between":
            return {spaces[name] for name in value} == set(other[key])
        if key in ("leads_to", "leads_from", "compartment"):
            return bool(spaces.get(value) == other[key])
        return key in ("name", "mirror") or value == other[key]

    return all(agree(key, value) for key, value in one.items())
