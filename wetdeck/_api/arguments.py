"""Checks on the numbers that users pass."""

import math
from collections.abc import Iterable
from itertools import islice
from typing import Any

from wetdeck.geometry.errors import InputError

__all__ = ["MOST_POINTS", "Numbers", "number", "numbers", "waterlines"]

MOST_POINTS = 10_000
_LARGEST = 1e12

Numbers = float | Iterable[float]


def number(name: str, value: float, least: float = -_LARGEST, most: float = _LARGEST) -> float:
    try:
        checked = float(value)
    except (TypeError, ValueError):
        checked = math.nan
    if not least <= checked <= most:
        bounds = (
            f" from {least:g} to {most:g}"
            if most < _LARGEST
            else f", {least:g} or more" * (least > -_LARGEST)
        )
        raise InputError(f"{name}: {value} is not valid; give a finite number{bounds}")
    return checked


def numbers(name: str, values: Numbers, least: float = -_LARGEST, most: float = _LARGEST) -> list[float]:
    listed: list[Any] = [values]
    if isinstance(values, Iterable) and not isinstance(values, str):
        listed = list(islice(values, MOST_POINTS + 1))
    if not 0 < len(listed) <= MOST_POINTS:
        raise InputError(f"{name}: give from 1 to {MOST_POINTS:,} values; for a range, change the step")
    return [number(name, value, least, most) for value in listed]


def waterlines(draughts: Numbers, trims: Numbers) -> list[tuple[float, float]]:
    """Every draught at every trim."""
    draughts, trims = numbers("draughts", draughts), numbers("trims", trims)
    if len(draughts) * len(trims) > MOST_POINTS:
        raise InputError(
            f"draughts and trims make more than {MOST_POINTS:,} waterlines; give fewer of either"
        )
    return [(draught, trim) for trim in trims for draught in draughts]
