"""Keeping what is derived from a ship for as long as the ship lives."""

from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec, TypeVar, cast

from wetdeck.ship.model.ship import Ship

__all__ = ["derived", "family", "share_derived"]

Arguments = ParamSpec("Arguments")
Value = TypeVar("Value")

_MISSING = object()


def derived(
    function: Callable[Concatenate[Ship, Arguments], Value],
) -> Callable[Concatenate[Ship, Arguments], Value]:
    """Cache a function of a ship and hashable arguments. Callers must not change what it returns.

    Threads that ask at once may each compute the value, but all get the same one. A copy with the other
    `hw_reference` starts with every value, so a function that depends on that key must take it as an argument.
    """

    @wraps(function)
    def cached(ship: Ship, /, *args: Arguments.args, **kwargs: Arguments.kwargs) -> Value:
        values, key = _values(ship), (function, args, *kwargs.items())
        if (value := values.get(key, _MISSING)) is _MISSING:
            value = values.setdefault(key, function(ship, *args, **kwargs))
        return cast(Value, value)

    return cached


@derived
def family(ship: Ship) -> object:
    """A key that is the same for ships that differ in `hw_reference` alone."""
    return object()


def share_derived(ship: Ship, copy: Ship) -> None:
    """Start a copy with all that has been derived from the ship so far."""
    family(ship)
    _values(copy).update(_values(ship).copy())


def _values(ship: Ship) -> dict[object, Any]:
    """They are kept on the ship: in a weak table, a value that refers to its ship would never be freed."""
    values: dict[object, Any] = vars(ship).setdefault("_derived", {})
    return values
