"""The damage cases that a user names, or all of them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from wetdeck.cases.criteria.standard import Standard, standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.declared import declared_damages
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.geometry.errors import InputError
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["applies", "chosen_damages", "every_extent", "find_damage", "find_damages", "in_condition"]


def every_extent(damages: Iterable[Damage]) -> Iterator[Damage]:
    for damage in damages:
        yield damage
        yield from damage.lesser


def applies(damage: Damage, condition: Condition) -> bool:
    """A condition that knows what its tanks hold needs no trials with them full."""
    return not (condition.knows_tanks and damage.full_tanks)


def in_condition(damages: Iterable[Damage], condition: Condition) -> list[Damage]:
    """The cases, each with the lesser extents that apply."""
    return [replace(case, lesser=tuple(e for e in case.lesser if applies(e, condition))) for case in damages]


def find_damages(ship: Ship, name: str) -> list[Damage]:
    """A declared or a generated case, or a lesser extent of one. A name such as S7-8 gives all its variants."""
    sound_notes(ship)
    extents = list(every_extent(declared_damages(ship)))
    if declared := [damage for damage in extents if damage.name == name]:
        return declared
    particulars = ship.data.particulars
    has_standard = particulars.compartment_standard or ship.data.high_speed_craft
    if particulars.bulkheads is not None and particulars.breadth and has_standard:
        cases = standard_of(ship).damages()
        extents = [*every_extent(cases), *(extent for case in cases for extent in case.nominal)]
    found = [
        damage
        for damage in extents
        if damage.name == name or (damage.origin == "generated" and _is_variant(damage.name, name))
    ]
    if not found:
        raise ship.unknown("damage", name, (damage.name for damage in extents if damage.parent is None))
    return found


def find_damage(ship: Ship, name: str) -> Damage:
    """The one case or lesser extent of that name."""
    found = find_damages(ship, name)
    found = [damage for damage in found if damage.name == name] or found
    if len(found) > 1:
        variants = "".join(f"\n  {damage.name}: {'; '.join(damage.compartments)}" for damage in found)
        raise InputError(f"{ship.label}: the damage {name!r} has {len(found)} variants; name one:{variants}")
    return found[0]


def _is_variant(name: str, stem: str) -> bool:
    """Letters tell variants apart, and a + keeps a name clear of a declared one.

    >>> [_is_variant(name, "S1") for name in ("S1a", "S1b+", "S10", "S1-2", "S1a.1")]
    [True, True, False, False, False]
    """
    parts = re.fullmatch(r"([SP][\d-]+)[a-z]*(\+*)", name)
    return parts is not None and stem in (parts[1], parts[1] + parts[2])


def chosen_damages(standard: Standard, names: Sequence[str] | None) -> tuple[Damage, ...]:
    """The cases of those names, or all of them; with everything that their threads will share made ready."""
    ship = standard.ship
    sound_notes(ship)
    if names is None:
        damages = standard.damages()
    else:
        named = {damage.name: damage for name in names for damage in find_damages(ship, name)}
        damages = tuple(damage for damage in named.values() if damage.parent not in named)
    ship.zones, ship.deck, ship.forest  # noqa: B018
    return damages
