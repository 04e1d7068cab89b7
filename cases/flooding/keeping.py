"""Keeping what depends on the spaces that a damage floods, whatever its name, side and length."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from wetdeck.cases.damages.damage import Damage
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["flooded_spaces", "per_flooding"]

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")
Flooding = TypeVar("Flooding", bound=Damage | None)


def flooded_spaces(damage: Damage | None) -> Hashable:
    """All of a damage that decides how the ship floats without water on deck, and which openings count."""
    if damage is None:
        return None
    permeabilities = damage.permeabilities and tuple(map(damage.permeabilities.get, damage.compartments))
    return damage.compartments, damage.full_tanks, permeabilities or None


def per_flooding(
    function: Callable[Concatenate[Ship, Flooding, Arguments], Value],
) -> Callable[Concatenate[Ship, Flooding, Arguments], Value]:
    """As `derived`, for a function that asks no more of a damage than its `flooded_spaces`."""

    @wraps(function)
    def cached(ship: Ship, damage: Flooding, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        values, key = _kept(ship), (function, flooded_spaces(damage), args, *kwargs.items())
        if (value := values.get(key)) is None:
            value = values.setdefault(key, function(ship, damage, *args, **kwargs))
        return cast(Value, value)

    return cached


@derived
def _kept(ship: Ship) -> dict[Hashable, Any]:
    return {}
