"""Coordinates typed as frames or as named positions, brought to metres."""

import re
from dataclasses import dataclass, field
from functools import cache
from itertools import pairwise
from types import UnionType
from typing import Annotated, Any, Union, get_args, get_origin, get_type_hints

from pydantic import ValidationError

from wetdeck.ship.keys.faults import Fault, Keys, Location, shown, suggestion
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.keys.schema import FramesEntry, ShipFile
from wetdeck.ship.keys.table import Along, Table

__all__ = ["NUMERAL", "in_metres"]

NUMERAL = re.compile(r"\s*[-+]?\d+([.,]\d+)?\s*")

_NUMBER = r"(?:\d{1,9}(?:\.\d*)?|\.\d+)"
_FRAME = re.compile(rf"(?:#|fr(?:ame)?\.?\s*#?)\s*([-+]?{_NUMBER})", re.IGNORECASE)
_OFFSET = re.compile(rf"(.*\S)\s*([-+])\s*({_NUMBER})\s*(mm|m)?")
_FURTHEST = 10.0  # m from a frame; a greater offset was meant in millimetres
_DEEPEST = 50  # positions that each name the next


def in_metres(keys: Keys, faults: list[Fault]) -> tuple[Keys, list[Location]]:
    """A copy with a number for each coordinate, and the places where that is a mere 0, because of a fault."""
    reader = _Reader(keys, _frames(keys.get("frames"), faults), faults)
    resolved: Keys = reader.walk(keys, ShipFile, ())
    if isinstance(keys.get("positions"), dict):
        resolved["positions"] = {name: reader.entry(name) for name in keys["positions"]}
    particulars: Any = resolved.get("particulars")
    lbp = particulars.get("lbp") if isinstance(particulars, dict) else None
    if isinstance(lbp, int | float) and 0 < lbp < 1e9:
        aft = reader.frames.origin if reader.frames else 0.0
        particulars.setdefault("perpendiculars", (aft, aft + lbp))
    return resolved, reader.unresolved


def _frames(keys: Any, faults: list[Fault]) -> Frames | None:
    try:
        entry = FramesEntry.model_validate(keys, strict=True)
    except ValidationError:
        return None  # its faults are listed with those of the other tables
    frames = entry.scale
    if all(aft < forward for (aft, _), (forward, _) in pairwise(frames.spacings)):
        return frames
    message = "is out of order. Give [frame, spacing] for each frame where the spacing changes, aft first"
    faults.append(Fault(("frames", "spacing"), message))
    return None


class _UnreadError(Exception):
    """With no message if the fault lies in another key, and is told there."""


@dataclass
class _Reader:
    keys: Keys
    frames: Frames | None
    faults: list[Fault]
    unresolved: list[Location] = field(default_factory=list)

    @property
    def positions(self) -> Keys:
        positions = self.keys.get("positions")
        return positions if isinstance(positions, dict) else {}

    def walk(self, value: Any, annotation: Any, location: Location) -> Any:
        outer, inner = get_origin(annotation), get_args(annotation)
        if outer is Annotated:
            if isinstance(inner[1], Along) and isinstance(value, str):
                return self.coordinate(value, inner[1].axis, location)
            return self.walk(value, inner[0], location)
        if outer in (Union, UnionType):
            for form in inner:
                value = self.walk(value, form, location)
        elif outer is tuple and isinstance(value, tuple):
            forms = inner[:1] * len(value) if inner[-1] is ... else (*inner, *inner[-1:] * len(value))
            return tuple(self.walk(item, forms[at], (*location, at)) for at, item in enumerate(value))
        elif isinstance(value, dict) and isinstance(annotation, type) and issubclass(annotation, Table):
            known = _annotations(annotation)
            return {key: self.walk(item, known.get(key), (*location, key)) for key, item in value.items()}
        return value

    def entry(self, name: str) -> Any:
        """One line of [positions]."""
        if NUMERAL.fullmatch(name) or not name.strip() or name.startswith(("#", "-")):
            self.faults.append(Fault(("positions", name), "is no name. Start it with a letter, as in B5"))
        value = self.positions[name]
        return self.coordinate(value, "x", ("positions", name), (name,)) if isinstance(value, str) else value

    def coordinate(self, text: str, axis: str, location: Location, chain: tuple[str, ...] = ()) -> Any:
        if NUMERAL.fullmatch(text):
            return text  # refused later, as a number in quotes
        try:
            return round(self.read(text.strip().replace("−", "-"), axis, chain), 9) + 0.0
        except _UnreadError as error:
            self.faults += [Fault(location, message) for message in error.args]
            self.unresolved.append(location)
            return 0.0

    def read(self, text: str, axis: str, chain: tuple[str, ...]) -> float:
        """A frame or a name, with any offset."""
        parts = None if text in self.positions or _FRAME.fullmatch(text) else _OFFSET.fullmatch(text[:200])
        if parts is None:
            return self.place(text, axis, chain)
        base, sign, size, unit = parts.groups()
        offset = float(sign + size) / (1000 if unit == "mm" else 1)
        if not unit and abs(offset) >= _FURTHEST and _FRAME.fullmatch(base):
            meant = f"{base}{offset / 1000:+g}"
            raise _UnreadError(
                f"the offset in {shown(text)} is in metres. For {size} mm write {shown(meant)}"
            )
        return self.place(base, axis, chain) + offset

    def place(self, text: str, axis: str, chain: tuple[str, ...]) -> float:
        if text in self.positions:
            return self.named(text, axis, chain)
        if text.startswith("-") and text[1:].strip() in self.positions:
            return -self.named(text[1:].strip(), axis, chain)
        if frame := _FRAME.fullmatch(text):
            if axis != "x":
                raise _UnreadError(f"{shown(text)} is a frame, which gives an x. Give {axis} in metres")
            if "frames" not in self.keys:
                raise _UnreadError(f"{shown(text)} needs the frame spacing. Add [frames] with spacing")
            if self.frames is None:
                raise _UnreadError
            return self.frames.x(float(frame[1]))
        if text.startswith("#"):
            raise _UnreadError(f'{shown(text)} is not a frame. Write it as "#34", "#-2" or "#34+0.3"')
        message = f"must be a number or a name in [positions], not {shown(text)}"
        raise _UnreadError(message + suggestion(text, self.positions))

    def named(self, name: str, axis: str, chain: tuple[str, ...]) -> float:
        if name in chain or len(chain) > _DEEPEST:
            raise _UnreadError(f"goes round in a circle through {shown(name)}. Give that a number or a frame")
        value = self.positions[name]
        if type(value) in (int, float) and abs(value) < 1e300:
            return float(value)
        if not isinstance(value, str):
            raise _UnreadError
        try:
            x = self.read(value.strip().replace("−", "-"), "x", (*chain, name))
        except _UnreadError as error:
            raise (error if chain else _UnreadError()) from None
        return x if axis == "x" else self.read(value.strip().replace("−", "-"), axis, (*chain, name))


@cache
def _annotations(table: type[Table]) -> dict[str, Any]:
    hints = get_type_hints(table, include_extras=True)
    return {key: hints[key] for key in table.model_fields}
