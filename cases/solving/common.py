"""What the assessments share: solving each flooding once, and choosing what to report."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

from wetdeck.cases.criteria.standard import Standard, standard_of
from wetdeck.cases.criteria.survival import Detail, Survival, flooding_key, survive
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.declared import declared_damages
from wetdeck.cases.flooding.flotation import CAP_NOTE, Flotation, Outcome
from wetdeck.cases.running.workers import Workers
from wetdeck.geometry.errors import InputError
from wetdeck.rules.criterion import Criterion
from wetdeck.ship.checks.check import require_sound
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = [
    "Governing",
    "Solved",
    "chosen_damages",
    "distinct_floodings",
    "every_extent",
    "find_damage",
    "find_damages",
    "governing_case",
    "notes_on",
    "sound_notes",
    "survive_all",
    "with_worse_extent",
]

Case = TypeVar("Case", bound=Survival)
Solved = Callable[[Damage], tuple[Survival, ...]]


class NamedCase(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def condition(self) -> str: ...
    @property
    def outcome(self) -> Outcome: ...
    @property
    def governing(self) -> Criterion | None: ...
    @property
    def reserve(self) -> float: ...


@dataclass(frozen=True)
class Governing:
    """The case with the least reserve. If the ship is lost in it, there is no criterion."""

    case: str
    condition: str
    outcome: Outcome
    criterion: Criterion | None


def governing_case(cases: Iterable[NamedCase]) -> Governing | None:
    worst = min(cases, key=lambda case: round(case.reserve, 6), default=None)
    return Governing(worst.name, worst.condition, worst.outcome, worst.governing) if worst else None


def sound_notes(ship: Ship) -> tuple[str, ...]:
    """Refuses compartments that would give wrong numbers, and returns what else the reader should know."""
    if not ship.data.compartments:
        message = "there are none to flood; add [[compartments]] with name, kind and bounds to a ship file"
        raise ship.source.error(("compartments",), message)
    return (*ship.notes, *ship.repair_notes, *ship.remember("soundness", lambda: require_sound(ship)))


def notes_on(ship: Ship, cases: Sequence[Flotation]) -> tuple[str, ...]:
    capped = sum(case.cap_immersed for case in cases)
    unsolved = sum(case.outcome == "solver_failure" for case in cases)
    notes = {
        f"Within the range of {capped} of the cases, {CAP_NOTE}.": capped,
        f"The solver failed in {unsolved} of the cases, which have no result.": unsolved,
    }
    return (*sound_notes(ship), *(note for note, count in notes.items() if count))


def every_extent(damages: Iterable[Damage]) -> Iterator[Damage]:
    for damage in damages:
        yield damage
        yield from damage.lesser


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
        raise InputError(f"{ship.path}: the damage {name!r} has {len(found)} variants; name one:{variants}")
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


def distinct_floodings(damages: Iterable[Damage]) -> list[Damage]:
    """The first of each kind, in the order given."""
    first: dict[object, Damage] = {}
    for damage in every_extent(damages):
        first.setdefault(flooding_key(damage), damage)
    return list(first.values())


def survive_all(
    standard: Standard, condition: Condition, damages: Iterable[Damage], workers: Workers, detail: Detail
) -> Solved:
    """Solves the damages and their lesser extents without water on deck, and returns a way to look each up.

    What these workers have solved before is not solved again, and a damage that was not foreseen is solved late.
    """

    def solved(damage: Damage) -> tuple[Survival, ...]:
        key = (standard.ship, condition, flooding_key(damage), detail)
        if key not in workers.solved:
            workers.solved[key] = survive(standard, condition, damage, detail=detail)
        return workers.solved[key]

    standard.moments(condition)
    workers.map(f"Flooding, {condition.name}", solved, distinct_floodings(damages))
    return solved


def with_worse_extent(full: Case, lesser: Sequence[Case]) -> list[Case]:
    """The full extent, its worst lesser one if that is worse, and any that could not be solved."""
    solved = [case for case in lesser if case.passes is not None]
    worst = min(solved, key=lambda case: case.reserve, default=full)
    worse = worst.reserve < full.reserve - 1e-6 or (full.passes is None and worst is not full)
    return [full, *([worst] if worse else []), *(case for case in lesser if case.passes is None)]
