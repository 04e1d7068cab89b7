"""The question that a search for KG or Hs asks of a case: does it fail, and by what?"""

from collections.abc import Iterable
from dataclasses import dataclass

from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.criteria.survival import Survival, survive
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.search import Bound, greatest_kg
from wetdeck.cases.solving.floodings import distinct_floodings
from wetdeck.cases.solving.selection import in_condition
from wetdeck.geometry.errors import SolverError
from wetdeck.ship.model.conditions import Condition

__all__ = ["Failure", "dry_failure", "dry_kg", "first_failure"]


@dataclass(frozen=True)
class Failure:
    case: str
    criterion: str  # its name, or how the ship is lost


def first_failure(case: str, results: Iterable[Survival]) -> Failure | None:
    """Raises SolverError for a case without a result, since a search cannot tell which way to go from it."""
    for result in results:
        if result.passes is None:
            raise SolverError(f"the solver failed in case {case}: {result.reason}")
        if not result.passes:
            return Failure(case, result.governing.name if result.governing else f"The ship {result.outcome}")
    return None


def dry_failure(standard: Standard, condition: Condition, damage: Damage) -> Failure | None:
    """Without water on deck."""
    return first_failure(damage.name, survive(standard, condition, damage, detail="verdict"))


def dry_kg(standard: Standard, condition: Condition, damages: Iterable[Damage], top: float) -> Bound[Failure]:
    """The Max KG up to `top`, at the condition's waterline, that passes without water on deck."""

    def failure(damage: Damage, kg: float) -> Failure | None:
        return dry_failure(standard, condition.with_kg(kg, standard.ship.perpendiculars), damage)

    return greatest_kg(distinct_floodings(in_condition(damages, condition)), failure, top, standard.ship.keel)
