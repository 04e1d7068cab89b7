"""On a symmetric ship, the result of a damage from that of its mirror image."""

import re
from collections.abc import Callable, Hashable, Sequence
from dataclasses import fields, is_dataclass
from functools import cache
from typing import Any, TypeVar

from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.barriers import barriers
from wetdeck.cases.running.workers import Workers
from wetdeck.rules.criterion import Place
from wetdeck.rules.results import changed
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.symmetry import Mirror

__all__ = ["Reflection", "solve_pairs"]

Result = TypeVar("Result")

_SIGNED = {
    "heel",
    "peak_heel",
    "area_end_heel",
    "downflooding_heel",
    "vanishing_heel",
    "overtopping_heel",
    "gz",
}
_POINTS = {"gravity", "buoyancy", "freeboard_position"}
_SPACES = {"space", "leads_to", "not_equalised", "exempt"}
_FITTINGS = {"opening", "duct", "name"}
_PROSE = {"reason", "note", "range_end", "towards"}
_PLAIN = (float, float | None, bool, bool | None, str, str | None)
_SIDES = {"starboard": "port", "port": "starboard"}


class Reflection:
    """Turns a result over, field by field. The fields of a `Damage` in it are left for the caller to replace."""

    def __init__(self, ship: Ship, mirror: Mirror) -> None:
        self._mirror = mirror
        self._orders = {
            "openings": {opening.name: at for at, opening in enumerate(ship.data.openings)},
            "barriers": {barrier.name: at for at, barrier in enumerate(barriers(ship))},
        }
        self._spaces = list(ship.compartments)
        self._words = _SIDES | dict(mirror.spaces) | dict(mirror.fittings)
        longest_first = sorted(self._words, key=len, reverse=True)
        self._pattern = re.compile(rf"(?<!\w)(?:{'|'.join(map(re.escape, longest_first))})(?!\w)")
        self._texts = cache(self._text)

    def __call__(self, value: Any, field: str = "") -> Any:
        if value is None:
            return None
        if field in _SIGNED:
            return -value + 0.0
        if field in _POINTS:
            return value[0], -value[1] + 0.0, value[2]
        if isinstance(value, str):
            return self._texts(value, field)
        if isinstance(value, tuple):
            items = [self(item, field) for item in value]
            order = self._orders.get(field)
            return tuple(sorted(items, key=lambda item: order[item.name]) if order else items)
        if isinstance(value, Place):
            return changed(value, side=_SIDES.get(value.side, value.side))
        kind: type = type(value)
        turned = {key: self(getattr(value, key), key) for key in _turning(kind)}
        return changed(value, **turned) if turned else value

    def _text(self, text: str, field: str) -> str:
        if field in _PROSE:
            return self._pattern.sub(lambda found: self._words[found[0]], text)
        if field in _SPACES:
            return self._mirror.spaces[text]
        if (
            field in _FITTINGS and " | " in text and text not in self._mirror.fittings
        ):  # where two ro-ro spaces meet
            order, names = self._spaces, [self._mirror.spaces.get(name, name) for name in text.split(" | ")]
            return " | ".join(sorted(names, key=order.index)) if set(names) <= set(order) else text
        return self._mirror.fittings.get(text, text) if field in _FITTINGS else text


@cache
def _turning(kind: type) -> list[str]:
    """The fields of a class that may differ in a mirror."""
    kept = Damage.__dataclass_fields__ if issubclass(kind, Damage) else ()
    named = _SIGNED | _POINTS | _SPACES | _FITTINGS | _PROSE
    return [
        field.name
        for field in (fields(kind) if is_dataclass(kind) else ())
        if field.name not in kept and (field.name in named or field.type not in _PLAIN)
    ]


def solve_pairs(
    label: str,
    ship: Ship,
    mirror: Mirror | None,
    solve: Callable[[Damage], Result],
    damages: Sequence[Damage],
    also: Callable[[Damage], Hashable],
    workers: Workers,
) -> list[Result]:
    """A result for each damage. One whose mirror image comes before it, and agrees in `also`, is not solved."""
    if mirror is None:
        return workers.map(label, solve, damages)
    places: dict[object, int] = {}
    own: list[Damage] = []
    sources = []
    for damage in damages:
        parts, rest = (
            (damage.compartments, damage.cross_flooded, damage.full_tanks),
            (min(damage.zone_count, 2), also(damage)),
        )
        image = places.get((_SIDES[damage.side], *map(mirror.image, parts), rest))
        if image is None:
            places[damage.side, *map(frozenset, parts), rest] = len(own)
            own.append(damage)
        sources.append((len(own) - 1, False) if image is None else (image, True))
    results, reflect = workers.map(label, solve, own), Reflection(ship, mirror)
    return [reflect(results[place]) if turned else results[place] for place, turned in sources]
