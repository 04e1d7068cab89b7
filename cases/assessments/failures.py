"""The question that a search for KG or Hs asks of a case: does it fail, and by what?"""

from collections.abc import Iterable
from dataclasses import dataclass

from wetdeck.cases.survival import Survival
from wetdeck.geometry.errors import SolverError

__all__ = ["Failure", "first_failure"]


@dataclass(frozen=True)
class Failure:
    case: str
    criterion: str  # its name, or how she is lost


def first_failure(case: str, results: Iterable[Survival]) -> Failure | None:
    """Raises SolverError for a case without a result, since a search cannot tell which way to go from it."""
    for result in results:
        if result.passes is None:
            raise SolverError(f"the solver failed in case {case}: {result.reason}")
        if not result.passes:
            return Failure(case, result.governing.name if result.governing else f"She {result.outcome}")
    return None
