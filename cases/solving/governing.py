"""The cases that a result shows: the one with the least reserve, and a worse lesser extent."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.flooding.flotation import Outcome
from wetdeck.rules.criterion import Criterion

__all__ = ["Governing", "governing_case", "with_worse_extent"]

Case = TypeVar("Case", bound=Survival)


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


def with_worse_extent(full: Case, lesser: Sequence[Case]) -> list[Case]:
    """The full extent, its worst lesser one if that is worse, and any that could not be solved."""
    solved = [case for case in lesser if case.passes is not None]
    worst = min(solved, key=lambda case: round(case.reserve, 7), default=full)
    worse = worst.reserve < full.reserve - 1e-6 or (full.passes is None and worst is not full)
    return [full, *([worst] if worse else []), *(case for case in lesser if case.passes is None)]
