"""The check that each public function makes of its arguments, against its own signature."""

import difflib
import inspect
import os
import reprlib
from collections.abc import Callable, Iterable, Iterator, Mapping, Sized
from contextlib import suppress
from functools import cache, wraps
from itertools import chain, islice
from numbers import Number
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin

from wetdeck._api.arguments import MOST_POINTS
from wetdeck._api.collector import seldom_collected
from wetdeck.geometry.errors import InputError

__all__ = ["guarded"]

_PATH = os.PathLike[str]
_WORDS = {
    "float": "a number",
    "int": "a whole number",
    "bool": "True or False",
    "str": "a string",
    "PathLike": "a path",
    "Ship": "a ship, as `wetdeck.load` returns",
    "Condition": "a condition, as `wetdeck.condition` returns",
    "Flotation": "the result of `wetdeck.equilibrium`",
}


class _Misfit(Exception):
    """A value is not of the kind that an annotation names."""


@cache
def guarded(function: Callable[..., Any]) -> Callable[..., Any]:
    """The function with the same signature, raising InputError for a call that does not fit it."""
    signature, name = inspect.signature(function), function.__name__

    @wraps(function)
    def checked(*positional: Any, **keywords: Any) -> Any:
        try:
            call = signature.bind(*positional, **keywords)
        except TypeError as error:
            raise InputError(f"{name}: {_unbound(signature, keywords, error)}") from None
        for key, value in call.arguments.items():
            parameter = signature.parameters[key]
            if value is parameter.default or parameter.kind is parameter.VAR_KEYWORD:
                continue
            try:
                call.arguments[key] = _fitted(value, parameter.annotation)
            except _Misfit:
                wanted = _described(parameter.annotation)
                raise InputError(f"{name}: {key}: {_shown(value)} is not valid; give {wanted}") from None
        with seldom_collected():
            return function(*call.args, **call.kwargs)

    checked.__module__ = "wetdeck"  # where pickle finds it
    return checked


def _unbound(signature: inspect.Signature, keywords: Iterable[str], error: TypeError) -> str:
    names = list(signature.parameters)
    takes_any = any(it.kind is it.VAR_KEYWORD for it in signature.parameters.values())
    for keyword in () if takes_any else keywords:
        if keyword not in names:
            nearest = difflib.get_close_matches(keyword.lower(), names, n=1)
            remedy = f"did you mean `{nearest[0]}`?" if nearest else f"choose from {', '.join(names)}"
            return f"there is no argument `{keyword}`; {remedy}"
    bare = [it.replace(annotation=it.empty) for it in signature.parameters.values()]
    return f"{error}; it takes {inspect.Signature(bare)}"


def _fitted(value: Any, hint: Any) -> Any:
    """The value, with Python's own numbers for others. Raises _Misfit.

    >>> _fitted(("1.5", 2), float | Iterable[float])
    (1.5, 2)
    """
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if kind in (Union, UnionType):
        if _PATH in parts and isinstance(value, str | os.PathLike) and "\0" in str(value):
            raise _Misfit
        for part in sorted(parts, key=lambda part: part is not str):
            with suppress(_Misfit):
                return _fitted(value, part)
        raise _Misfit
    if kind is Literal:  # the function itself names the choices
        return _fitted(value, type(parts[0]))
    if kind in (Any, inspect.Parameter.empty) or not isinstance(kind, type):
        return value
    if kind in (float, int, bool):
        return _number(value, kind)
    if parts and issubclass(kind, Mapping) and isinstance(value, Mapping):
        return {_fitted(key, parts[0]): _fitted(item, parts[1]) for key, item in value.items()}
    if parts and issubclass(kind, Iterable) and not issubclass(kind, Mapping):
        return _items(value, kind, parts)
    if not isinstance(value, kind) or (kind is Callable and not _takes(value, parts)):
        raise _Misfit
    return value


def _number(value: Any, kind: type) -> Any:
    if getattr(value, "ndim", None) == 0 and hasattr(value, "item"):
        value = value.item()
    if kind is bool:
        if isinstance(value, int) and value in (0, 1):
            return bool(value)
    elif isinstance(value, Number | str) and not isinstance(value, bool):
        with suppress(TypeError, ValueError, OverflowError):
            number = float(value)  # type: ignore[arg-type]
            if isinstance(value, int):
                return value
            if kind is float or number.is_integer():
                return kind(number)
    raise _Misfit


def _items(value: Any, kind: type, parts: tuple[Any, ...]) -> Any:
    if isinstance(value, str) and kind is Iterable and parts[0] is str:
        return value
    if isinstance(value, str | bytes) or (isinstance(value, Mapping) and parts[0] is not str):
        raise _Misfit
    try:
        rest = iter(value)
    except TypeError:
        raise _Misfit from None
    first = list(islice(rest, MOST_POINTS + 1))  # it may have no end
    fixed = kind is tuple and parts[-1] is not ...
    if fixed and len(first) != len(parts):
        raise _Misfit
    items = [_fitted(item, parts[place if fixed else 0]) for place, item in enumerate(first)]
    if len(items) <= MOST_POINTS:
        return tuple(items) if isinstance(value, tuple) else value if isinstance(value, range) else items
    if kind is not Iterable and not isinstance(value, Sized):
        raise _Misfit
    return chain(items, rest) if isinstance(value, Iterator) else value


def _takes(function: Any, parts: tuple[Any, ...]) -> bool:
    try:
        if parts and isinstance(parts[0], list):
            inspect.signature(function).bind(*parts[0])
    except TypeError:
        return False
    except ValueError:  # some built-in functions have no signature
        pass
    return True


def _described(hint: Any) -> str:
    kind, parts = get_origin(hint) or hint, get_args(hint)
    if kind in (Union, UnionType):
        left_out = (NoneType, str) if _PATH in parts else (NoneType,)
        return ", or ".join(dict.fromkeys(_described(part) for part in parts if part not in left_out))
    if kind is Literal:
        return f"one of {', '.join(map(repr, parts))}"
    if kind is Callable:
        return f"a function of {len(parts[0])} arguments" if parts and parts[0] is not ... else "a function"
    if parts and isinstance(kind, type) and issubclass(kind, Iterable):
        holder, item = ("a dict", parts[1]) if issubclass(kind, Mapping) else ("a list", parts[0])
        return holder if item is Any else f"{holder} (each {_described(item)})"
    name = getattr(kind, "__name__", str(kind))
    return _WORDS.get(name, f"a `{name}`")


def _shown(value: object) -> str:
    if isinstance(value, os.PathLike):
        return f"the path {os.fspath(value)!r}"
    plain = isinstance(value, Number | str | bytes | list | tuple | dict | set | None)
    return reprlib.repr(value) if plain else f"an object of the kind {type(value).__name__}"
