"""The values that each varied position may take."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from numbers import Real
from typing import Any

from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.coordinates import in_metres
from wetdeck.ship.keys.faults import Fault
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.keys.memory import changed_source
from wetdeck.ship.model.ship import Ship

__all__ = ["Axis", "Values", "axes_of"]

Values = dict[str, float]  # metres, by the name of the position

_SEARCH_STEP = 0.01  # m
_MOST_VALUES = 100_000
_FURTHEST = 10_000.0  # m
_FORMS = "give a list such as 58,60,64 or a range such as 58:66:4, in metres or frames"


@dataclass(frozen=True)
class Axis:
    """`own` is the position in the ship as given. It has `frames` if it is to be told in frames."""

    name: str
    values: tuple[float, ...]
    own: float
    frames: Frames | None

    def frame(self, value: float) -> str | None:
        """The frame on which a value lies, if any."""
        if self.frames is None:
            return None
        number = round(self.frames.number(value))
        return f"#{number}" if self.frames.x(number) == value else None


def axes_of(ship: Ship, vary: Mapping[str, Any], *, on_frames: bool, search: bool) -> tuple[Axis, ...]:
    if not isinstance(vary, Mapping) or not vary:
        raise InputError('vary: name a position and its values, as in {"B6": [58, 62, 66]}')
    if not ship.data.positions:
        message = (
            'a study moves named positions; add [positions] with B6 = 62.0, and write "B6" where it is used'
        )
        raise ship.source.error(("positions",), message)
    if on_frames and ship.frames is None:
        raise ship.source.error(("frames",), "a study on frames needs them; add [frames] with spacing")
    return tuple(_axis(ship, name, given, on_frames, search) for name, given in vary.items())


def _axis(ship: Ship, name: str, given: Any, on_frames: bool, search: bool) -> Axis:
    if name not in ship.data.positions:
        raise ship.unknown("position", name, ship.data.positions)
    if not _is_used(ship, name):
        message = f'nothing names it, so it would move nothing; write "{name}" wherever it is meant'
        raise ship.source.error(("positions", name), message)
    frames = ship.frames if _resolved(ship, name, "#0") is not None else None  # a y or z takes no frame
    stops = frames if on_frames else None
    values: list[float] = []
    for item in _items(name, given, search or on_frames):
        values += _expanded(ship, name, item, stops, search)
    if stops:
        values = [stops.x(round(stops.number(value))) for value in values]
    if not values:
        raise InputError(
            f"vary {name}: no {'frame lies in that range' if stops else 'value is given'}; {_FORMS}"
        )
    framed = on_frames or "#" in f"{given}{ship.source.typed['positions'][name]}"
    return Axis(name, tuple(sorted(set(values))), ship.data.positions[name], frames if framed else None)


def _items(name: str, given: Any, bounded: bool) -> list[list[Any]]:
    """Each is one value, two bounds, or a start, an end and a step."""
    if isinstance(given, str):
        return [item.split(":") for item in given.split(",")]
    if isinstance(given, Mapping) or not isinstance(given, Iterable | Real):
        raise InputError(f"vary {name}: cannot read {given!r}; {_FORMS}")
    listed = list(given) if isinstance(given, Iterable) else [given]
    return [listed] if bounded and len(listed) == 2 else [[value] for value in listed]


def _expanded(ship: Ship, name: str, item: list[Any], stops: Frames | None, search: bool) -> list[float]:
    start, *rest = (_metres(ship, name, part) for part in item[:2])
    if not rest:
        return [start]
    end, text = rest[0], ":".join(map(str, item))
    if len(item) > 3 or end < start:
        raise InputError(f"vary {name}: {text} is not a range; give start:end:step, the lower end first")
    if len(item) == 2:
        if stops:
            return [x for _, x in stops.within(start, end)]
        if not search:
            raise InputError(f"vary {name}: {text} has no step; add one, as in {text}:1, or ask for a search")
        return _steps(name, start, end, _SEARCH_STEP)
    step, frames = _number(item[2]), ship.frames
    if step is None or not 0 < step < math.inf:
        raise InputError(f"vary {name}: the step of {text} must be a number above 0")
    if frames and _number(item[0]) is None and str(item[0]).strip().lower().startswith(("#", "fr")):
        return [frames.x(at) for at in _steps(name, frames.number(start), frames.number(end), step)]
    return _steps(name, start, end, step)


def _steps(name: str, start: float, end: float, step: float) -> list[float]:
    count = (end - start) / step + 1e-6
    if count > _MOST_VALUES:
        raise InputError(f"vary {name}: that is more than {_MOST_VALUES:,} values; take a longer step")
    return [round(start + step * index, 9) for index in range(math.floor(count) + 1)]


def _metres(ship: Ship, name: str, given: Any) -> float:
    value = _number(given)
    if value is None and isinstance(given, str):
        value = _resolved(ship, name, given)
    if value is None or not abs(value) < _FURTHEST:
        raise InputError(
            f"vary {name}: cannot read {given!r}; {_FORMS}. A frame is for an x, and needs [frames]"
        )
    return round(value, 9) + 0.0


def _number(given: Any) -> float | None:
    try:
        return None if isinstance(given, bool) else float(given)
    except (TypeError, ValueError, OverflowError):
        return None


def _resolved(ship: Ship, name: str, text: str) -> float | None:
    """The position in metres if the ship file gave it as `text`; None if that could not be read."""
    typed, faults = ship.source.typed, list[Fault]()
    keys, _ = in_metres(typed | {"positions": typed["positions"] | {name: text}}, faults)
    return None if faults else _number(keys["positions"][name])


def _is_used(ship: Ship, name: str) -> bool:
    def keys(value: float) -> object:
        return changed_source(ship.source, {"positions": {name: value}}).data.model_dump(
            exclude={"positions"}
        )

    try:
        return keys(ship.data.positions[name]) != keys(ship.data.positions[name] + 1e-3)
    except InputError:
        return True
