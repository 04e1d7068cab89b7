"""What the assessments share: solving each flooding once, and choosing what to report."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

from wetdeck.cases.checking.check import require_sound
from wetdeck.cases.conditions import Condition
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.declared import declared_damages
from wetdeck.cases.flotation import CAP_NOTE, Flotation, Outcome
from wetdeck.cases.rules.criterion import Criterion
from wetdeck.cases.ship import Ship
from wetdeck.cases.standard import Standard, standard_of
from wetdeck.cases.survival import Detail, Survival, flooding_key, survive
from wetdeck.cases.workers import Workers

__all__ = [
    "Governing",
    "Solved",
    "chosen_damages",
    "distinct_floodings",
    "every_extent",
    "find_damage",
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
    """The case with the least reserve. If she is lost in it, there is no criterion."""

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


def find_damage(ship: Ship, name: str) -> Damage:
    """A declared or a generated case, or a lesser extent of one."""
    sound_notes(ship)
    by_name = {damage.name: damage for damage in every_extent(declared_damages(ship))}
    particulars = ship.data.particulars
    has_standard = particulars.compartment_standard or ship.data.high_speed_craft
    if name not in by_name and particulars.bulkheads is not None and particulars.breadth and has_standard:
        by_name = {damage.name: damage for damage in every_extent(standard_of(ship).damages())}
    if name not in by_name:
        raise ship.unknown("damage", name, (key for key, damage in by_name.items() if damage.parent is None))
    return by_name[name]


def chosen_damages(standard: Standard, name: str | None) -> tuple[Damage, ...]:
    """The case of that name, or all of them; with everything that their threads will share made ready."""
    ship = standard.ship
    sound_notes(ship)
    damages = standard.damages() if name is None else (find_damage(ship, name),)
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
    """Solves the damages and their lesser extents without deck water, and returns a way to look each up.

    What these workers have solved before is not solved again, and a damage that was not foreseen is solved late.
    """

    def solved(damage: Damage) -> tuple[Survival, ...]:
        key = (condition, flooding_key(damage), detail)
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
