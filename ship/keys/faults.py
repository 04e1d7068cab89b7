"""A fault in a ship file, and the wording that all its kinds share."""

import difflib
import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

__all__ = ["Fault", "Keys", "Location", "as_toml", "nearest", "shown", "slip_for", "suggestion"]

Location = tuple[str | int, ...]
Keys = dict[str, Any]


@dataclass(frozen=True)
class Fault:
    """`line` is given only where the location cannot tell it."""

    location: Location
    message: str
    line: int | None = None


def as_toml(value: object) -> str:
    """A value as it would be typed.

    >>> print(as_toml((1.5, "Å", True)))
    [1.5, "Å", true]
    """
    if isinstance(value, str | bool):
        return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(as_toml, value))}]"
    if isinstance(value, int) and abs(value) > 10**100:
        return "a number of over 100 digits"
    return "a table" if isinstance(value, dict) else str(value)


def shown(value: object) -> str:
    """A value as it would be typed, cut short to fit a message."""
    text = as_toml(value)
    return text if len(text) <= 80 else text[:77] + "..."


def nearest(word: str, choices: Iterable[str], likeness: float = 0.5) -> str | None:
    """The choice most like a word, whatever their letter case, if any is like it."""
    folded = {choice.casefold(): choice for choice in choices}
    matches = difflib.get_close_matches(word.casefold()[:200], folded, n=1, cutoff=likeness)
    return folded[matches[0]] if matches else None


def slip_for(typed: str, choices: Iterable[str]) -> str | None:
    """The choice of which this is a slip in typing. One that is merely like it may mean something else.

    >>> [slip_for(key, ("breadth", "tcg", "stowed_y")) for key in ("bredth", "depth", "vcg", "stowed_x")]
    ['breadth', None, None, None]
    """

    def is_slip(word: str, meant: str) -> bool:
        alike = sorted(word) == sorted(meant) or difflib.SequenceMatcher(None, word, meant).ratio() > 0.8
        return word == meant or (len(meant) > 3 and word[:1] == meant[:1] and alike)

    words = re.split(r"[\s_-]+", typed.casefold()[:200])
    slips = [
        choice
        for choice in choices
        for meant in [choice.split("_")]
        if "".join(words) == "".join(meant) or (len(words) == len(meant) and all(map(is_slip, words, meant)))
    ]
    return nearest(typed, slips, likeness=0)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """The end of a message that offers the nearest choice, or nothing."""
    match = nearest(word, choices)
    return "" if match is None else f". Did you mean {shown(match)}?"
