"""What the weights of a condition may hide: a mass counted twice or left out, or a tank that is not empty."""

import math
import re
from collections.abc import Iterator, Sequence

from wetdeck.geometry.errors import InputError
from wetdeck.geometry.solid import Solid
from wetdeck.ship.keys.schema import ConditionEntry, LightshipEntry, ShipFile, WeightEntry
from wetdeck.ship.keys.synonyms import LIGHTSHIP, LIQUIDS
from wetdeck.ship.model.loads import Load

__all__ = ["hides_liquids", "require_weights", "weight_notes"]

_LIQUID = re.compile(
    rf"\b({'|'.join(w for words in LIQUIDS.values() for w in words)}|tanks?|bunkers?|liquids?)\b", re.I
)
_OVERHANG = 0.25  # the share of the hull's size by which a centre may lie beyond it: a ramp, a boat, a keel


def require_weights(
    entry: ConditionEntry, light: LightshipEntry | None, hull: Solid, liquids: Sequence[Load]
) -> None:
    filled = {_words(load.name) for load in liquids if load.mass}
    for item in entry.weights or ():
        if light and _repeats(item, light):
            raise InputError(
                f"the weight {item.name!r} seems to be the lightship, which would be counted twice; "
                "give it once, as [lightship]"
            )
        if item.mass > 0 and _words(item.name) in filled:
            raise InputError(
                f"{item.name!r} is a weight and a filled tank, so its liquid would be counted twice; "
                "keep the filling, or give the weight another name"
            )
        _require_on_board(f"the weight {item.name!r}", item, hull)
    if light:
        _require_on_board("the lightship", light, hull)


def hides_liquids(entry: ConditionEntry, data: ShipFile) -> bool:
    """Whether liquids seem to be given as weights, so that a tank with no filling need not be empty."""
    tanks = [space.name for space in data.compartments if space.kind == "tank"]
    names = {_words(item.name) for item in entry.weights or () if item.mass > 0}
    if any(_words(tank) in names for tank in tanks if tank not in (entry.fillings or {})):
        return True
    suggested = entry.free_surface_moment or any(map(_LIQUID.search, names))
    return bool(tanks and names and suggested and not entry.fillings)


def weight_notes(entry: ConditionEntry, data: ShipFile, loads: Sequence[Load]) -> Iterator[str]:
    if entry.weights and not data.lightship and not any(_is_lightship(item) for item in entry.weights):
        yield (
            f"The condition {entry.name!r} has no lightship, so its weights are taken as the whole ship. "
            "If they are the deadweight only, add [lightship]."
        )
    if hides_liquids(entry, data):
        yield (
            f"The condition {entry.name!r} seems to have liquids among its weights. These do not shift, and "
            "tanks are tried both full and empty. Give the liquids as fillings."
        )
    holding = {load.name for load in loads if load.share}
    if ducts := [repr(duct.name) for duct in data.cross_flooding if holding.intersection(duct.between)]:
        yield (
            f"The condition {entry.name!r} takes {', '.join(ducts)} as shut in the intact ship. If liquid can "
            "run through, the free surface is greater: make the joined spaces one tank."
        )


def _words(name: str) -> str:
    return " ".join(re.findall(r"[^\W_]+", name.casefold())) or name


def _is_lightship(item: WeightEntry) -> bool:
    return re.search(LIGHTSHIP, _words(item.name)) is not None


def _repeats(item: WeightEntry, light: LightshipEntry) -> bool:
    pairs = (item.mass, light.mass), (item.lcg, light.lcg), (item.kg, light.kg)
    alike = all(math.isclose(*pair, rel_tol=0.01, abs_tol=1e-3) for pair in pairs)
    return alike or (_is_lightship(item) and item.mass > light.mass / 2)


def _require_on_board(what: str, item: WeightEntry | LightshipEntry, hull: Solid) -> None:
    """There is no upper bound, since the hull may end at any deck."""
    for key, value, low, high in zip(
        ("lcg", "tcg", "kg"), (item.lcg, item.tcg, item.kg), *hull.bounds, strict=True
    ):
        margin = _OVERHANG * (high - low)
        if value < low - margin or (key != "kg" and value > high + margin):
            raise InputError(
                f"{what} lies outside the ship: its {key} is {value:g} m, and the hull runs from {low:.4g} to "
                f"{high:.4g} m; check the unit, the sign and the origin"
            )
