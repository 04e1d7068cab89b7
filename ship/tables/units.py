"""The units that tables are written in, each with its factor to wetdeck's unit."""

import math
import re
import unicodedata

__all__ = ["UNITS", "factor", "is_unit", "same_unit"]

_FOOT, _INCH, _LONG_TON, _GRAVITY = 0.3048, 0.0254, 1.0160469088, 9.80665
_LENGTHS = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": _FOOT, "in": _INCH}
_ANGLES = {"deg": 1.0, "rad": math.degrees(1)}
_MASSES = {"t": 1.0, "mt": 1.0, "kg": 0.001, "lt": _LONG_TON, "lb": _LONG_TON / 2240, "kn": 1 / _GRAVITY}


def _products(first: dict[str, float], second: dict[str, float]) -> dict[str, float]:
    return {name: first[a] * second[b] for a in first for b in second for name in (a + b, b + a)}


def _per_length(units: dict[str, float]) -> dict[str, float]:
    """For each centimetre."""
    return {f"{a}/{b}": units[a] * 0.01 / _LENGTHS[b] for a in units for b in _LENGTHS}


_MOMENTS = _products(_MASSES, _LENGTHS)

# By dimension; wetdeck's unit comes first. A mass or a moment alone is for the length that its heading implies.
UNITS: dict[str, dict[str, float]] = {
    "length": _LENGTHS,
    "area": {f"{name}2": size**2 for name, size in _LENGTHS.items()},
    "volume": {f"{name}3": size**3 for name, size in _LENGTHS.items()} | {"l": 0.001},
    "inertia": {f"{name}4": size**4 for name, size in _LENGTHS.items()},
    "mass": _MASSES,
    "moment": _MOMENTS,
    "density": {"t/m3": 1.0, "kg/m3": 0.001, "kg/l": 1.0, "g/cm3": 1.0, "-": 1.0},
    "angle": _ANGLES,
    "time": {"s": 1.0, "ms": 0.001, "min": 60.0},
    "lever area": _products(_LENGTHS, {"rad": 1.0, "deg": math.radians(1)}),
    "mass per length": _per_length(_MASSES) | _MASSES,
    "moment per length": _per_length(_MOMENTS) | _MOMENTS,
    "ratio": {"-": 1.0, "%": 0.01},
}

_SPELLINGS = {
    r"millimet(?:re|er)s?": "mm",
    r"centimet(?:re|er)s?": "cm",
    r"met(?:re|er)s?|mtrs?": "m",
    r"feet|foot": "ft",
    r"inch(?:es)?": "in",
    r"long ?tons?|ltons?": "lt",
    r"metric ?ton(?:ne)?s?|tonnes?|tons?|te|tf": "t",
    r"lbs": "lb",
    r"lit(?:re|er)s?": "l",
    r"degrees?|degs|degr|grad": "deg",
    r"radians?|rads": "rad",
    r"seconds?|secs?": "s",
    r"minutes?|mins": "min",
    r"cbm|cum": "m3",
    r"sqm": "m2",
    r"per ?cent|pct": "%",
    r"per": "/",
}


def factor(unit: str, dimension: str) -> float | None:
    """What turns a value in this unit into wetdeck's unit; None if it is no unit of that dimension.

    >>> factor("feet", "length"), factor("mm·rad", "lever area"), factor("t-m/m", "moment per length")
    (0.3048, 0.001, 0.01)
    """
    return UNITS[dimension].get(_plain(unit))


def is_unit(text: str) -> bool:
    plain = _plain(text) if len(text) < 40 else ""
    return any(plain in units for units in UNITS.values())


def same_unit(first: str, second: str) -> bool:
    return _plain(first) == _plain(second)


def _plain(unit: str) -> str:
    text = unicodedata.normalize("NFKC", re.sub("[°º˚]", " deg ", unit)).casefold().strip(" ()[]{}")
    if text in ("-", "–", "—", "--"):
        return "-"
    text = re.sub(r"^in (?=\w)", "", text)
    for spelling, name in _SPELLINGS.items():
        text = re.sub(rf"(?<![a-z])(?:{spelling})(?![a-z])", name, text)
    text = re.sub(r"^(?:sq|square)[. ]+(\w+)", r"\g<1>2", re.sub(r"^(?:cu|cubic)[. ]+(\w+)", r"\g<1>3", text))
    return re.sub(r"[\s.·⋅∙*×^_-]", "", text)
