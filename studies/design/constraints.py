"""What a variant must keep to, such as `B7 - B6 >= 8` or `length(Engine room) >= 12`."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.memory import changed_source
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.variants import variant
from wetdeck.studies.design.axes import Values

__all__ = ["Constraint", "constraint_of", "shortfalls"]

_SIZES = ("length", "breadth", "height")
_FORM = 'write it as "B7 - B6 >= 8" or "length(Engine room) >= 12", with names from the ship file'


@dataclass(frozen=True)
class _Term:
    """A multiple of a position, of a compartment's size along `axis`, or of 1."""

    factor: float
    name: str | None = None
    axis: int | None = None


@dataclass(frozen=True)
class Constraint:
    """It holds if its terms add up to 0 or more."""

    text: str
    terms: tuple[_Term, ...]


def constraint_of(ship: Ship, text: str) -> Constraint:
    parts = re.split(r"(>=|<=|≥|≤)", text) if isinstance(text, str) else []
    if len(parts) != 3:
        raise InputError(f"require: {text!r} needs one >= or <=; {_FORM}")
    greater, lesser = (parts[0], parts[2]) if parts[1] in (">=", "≥") else (parts[2], parts[0])
    return Constraint(text.strip(), (*_terms(ship, greater, 1), *_terms(ship, lesser, -1)))


def shortfalls(ship: Ship, constraints: Sequence[Constraint], values: Values) -> dict[str, float]:
    """By how many metres each broken constraint is missed. Raises InputError for an invalid variant."""
    if not constraints:
        return {}
    positions = changed_source(ship.source, {"positions": values}).data.positions
    moved = cache(lambda: variant(ship, {"positions": values}))

    def size(term: _Term) -> float:
        if term.name is None:
            return 1.0
        if term.axis is None:
            return positions[term.name]
        low, high = moved().listed_compartments[term.name].span(term.axis)
        return high - low

    totals = {each.text: sum(term.factor * size(term) for term in each.terms) for each in constraints}
    return {text: -total for text, total in totals.items() if total < -1e-6}


def _terms(ship: Ship, text: str, sign: int) -> list[_Term]:
    rooms = [entry.name for entry in ship.data.compartments]
    known: dict[str, tuple[str, int | None]] = {name: (name, None) for name in ship.data.positions}
    known |= {f"{size}({room})": (room, axis) for axis, size in enumerate(_SIZES) for room in rooms}
    names = "|".join(map(re.escape, sorted(known, key=len, reverse=True)))
    number = r"\d+\.?\d*|\.\d+"
    pattern = re.compile(rf"\s*([-+]?)\s*(?:(?:({number})\s*\*\s*)?({names})|({number}))\s*(?=[-+]|$)")
    terms, rest = list[_Term](), text
    while rest or not terms:
        if not (found := pattern.match(rest)):
            raise InputError(f"require: cannot read {rest.strip()!r}; {_FORM}")
        factor = sign * float(found[1] + (found[2] or found[4] or "1"))
        terms.append(_Term(factor, *known[found[3]]) if found[3] else _Term(factor))
        rest = rest[found.end() :]
    return terms
