"""The greatest KG, or wave height, at which every case passes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

__all__ = ["Bound", "greatest_kg", "greatest_passing"]

Case = TypeVar("Case")
Failure = TypeVar("Failure")


@dataclass(frozen=True)
class Bound(Generic[Failure]):
    """`failure` is what goes wrong just above the value, or at the bottom if there is no value.

    It is None if everything passes at the top.
    """

    value: float | None
    failure: Failure | None


def greatest_kg(
    cases: Sequence[Case], failure: Callable[[Case, float], Failure | None], top: float, keel: float
) -> Bound[Failure]:
    """To 0.1 mm, by steps of 0.1 m, or a 150th of the way to the keel where that is more, as on a catamaran."""
    return greatest_passing(cases, failure, top, keel, step=max(0.1, (top - keel) / 150), tolerance=1e-4)


def greatest_passing(
    cases: Sequence[Case],
    failure: Callable[[Case, float], Failure | None],
    top: float,
    bottom: float,
    step: float,
    tolerance: float,
) -> Bound[Failure]:
    """Lower the value until a failing case passes, go on to the next, and stop when all have passed in a row.

    Passing need not be monotonic: each descent goes by steps before it bisects, and every case is tried
    again at the final value. Only a band of passing narrower than one step can be missed.
    """
    value, governing, passed, index = top, None, 0, 0
    while passed < len(cases):
        case = cases[index % len(cases)]
        found, failing = failure(case, value), value
        passed = passed + 1 if found is None else 1
        while found is not None:
            if value <= bottom:
                return Bound(None, found)
            governing, failing, value = found, value, max(value - step, bottom)
            found = failure(case, value)
        while failing - value > tolerance:
            middle = (value + failing) / 2
            found = failure(case, middle)
            if found is None:
                value = middle
            else:
                governing, failing = found, middle
        index += 1
    return Bound(value, governing)
