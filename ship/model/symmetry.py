"""Whether a ship is its own mirror image, so that a damage to port need not be solved again."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np

from wetdeck.geometry.solid import Solid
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

    def image(self, names: Iterable[str]) -> frozenset[str]:
        return frozenset(self.spaces[name] for name in names)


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
    if KDTree(corners).query(corners * _FLIP)[0].max() > near or not _are_images(hull, hull, near, allowed):
        return None
    entries = {entry.name: entry for entry in ship.data.compartments}

    def kind(name: str) -> tuple[object, ...]:
        space, entry = ship.compartments[name], entries.get(name)
        own = entry and (entry.permeability, entry.non_roro_cargo, entry.contents == "cargo")
        return space.kind, space.permeability, space.above_deck, space.below_deck, own

    def are_images(one: str, other: str) -> bool:
        return kind(one) == kind(other) and _are_images(
            ship.compartments[one].solid, ship.compartments[other].solid, near, allowed
        )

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
        left = [item for at, item in enumerate(left) if at not in (0, place)]
    return pairs


def _are_images(one: Solid, other: Solid, near: float, allowed: float) -> bool:
    """By their bounds, and by their volumes and moments under mirrored planes."""
    if abs(np.sort(one.bounds * _FLIP, axis=0) - other.bounds).max() > near:
        return False
    arm = float(abs(one.bounds[:, 1]).max())
    for heel in np.radians(_HEELS) if len(one.faces) else ():
        up = np.array([0.01, math.sin(heel), math.cos(heel)])
        heights = one.vertices @ up
        for level in heights.min() + np.ptp(heights) * np.array(_DEPTHS):
            first, second = one.below(up, level), other.below(up * _FLIP, level)
            shift = np.subtract(first.centroid or 0.0, _FLIP * (second.centroid or 0.0))
            if abs(first.volume - second.volume) * arm + first.volume * abs(shift[1:]).max() > allowed:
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
