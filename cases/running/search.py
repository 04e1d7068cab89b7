"""The Max KG, or the limiting Hs, at which every case passes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

__all__ = ["Bound", "KGRange", "greatest_kg", "greatest_passing", "passing_kgs"]

Case = TypeVar("Case")
Failure = TypeVar("Failure")

_RUNGS = (0.15, 0.5, 1.2, 2.5, 5.0)  # metres under a Max KG at which lower ones are tried, besides the keel
_FOR_ALL = 1.2  # the rung at which every case is tried; the others are for those that were seen to fail


@dataclass(frozen=True)
class Bound(Generic[Failure]):
    """`failure` is what goes wrong just above the value, or at the bottom if there is no value.

    It is None if everything passes at the top.
    """

    value: float | None
    failure: Failure | None


@dataclass(frozen=True)
class KGRange(Bound[Failure]):
    """The Max KG, and what is irregular about it.

    `passes_again` is the top of a passing band above it. `lower` is a KG under it that fails, with what fails
    there, where no KG further down was seen to pass.
    """

    passes_again: float | None = None
    lower: tuple[float, Failure] | None = None


def passing_kgs(
    cases: Sequence[Case], failure: Callable[[Case, float], Failure | None], top: float, keel: float
) -> KGRange[Failure]:
    """As `greatest_kg`, but lower KGs are tried too, and the limit is put under any band that fails."""
    tight: dict[int, Case] = {}

    def watched(case: Case, kg: float) -> Failure | None:
        if (failed := failure(case, kg)) is not None:
            tight[id(case)] = case
        return failed

    bound = greatest_kg(cases, watched, top, keel)
    if bound.value is None:
        return KGRange(None, bound.failure)
    rungs = [
        (keel, True),
        *((bound.value - drop, drop == _FOR_ALL) for drop in _RUNGS[::-1] if bound.value - drop > keel),
    ]
    lower, passed = None, False
    for kg, for_all in rungs:
        # Above a KG that fails, every case is tried, since any of them may fail higher up.
        tried = [*tight.values(), *(cases if for_all or not passed else ())]
        found = next((failed for case in tried if (failed := watched(case, kg)) is not None), None)
        if found is None:
            passed = True
        elif passed:
            under = greatest_kg(cases, failure, kg, keel)
            return KGRange(under.value, under.failure, bound.value, lower)
        else:
            lower = (kg, found)
    return KGRange(bound.value, bound.failure, None, lower)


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
