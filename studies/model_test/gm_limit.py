"""3.4: the GM limit, adjusted for a test that draws on a margin in GM."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from wetdeck.cases.assessments.amax.condition import SAME_DRAUGHT
from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.solving.failures import Failure, dry_kg
from wetdeck.geometry.errors import SolverError
from wetdeck.rules import model_test as rules
from wetdeck.ship.model.conditions import Condition, condition_at

__all__ = ["AdjustedLimit", "LeastGM", "adjusted_limit", "uncovered_conditions"]

_POINTS = 5
_SAME_DRAUGHT = 1e-3


@dataclass(frozen=True)
class LeastGM:
    draught: float
    gm: float


@dataclass(frozen=True)
class AdjustedLimit:
    """`line` runs from the original limit at `draught`, which is d, to the test's GM at the subdivision draught.

    If it is empty, `reason` says what it needs. `failure` is what goes wrong just under the original limit.
    """

    subdivision_draught: float
    lightship_draught: float | None
    draught: float | None
    line: tuple[LeastGM, ...] = ()
    failure: Failure | None = None
    reason: str | None = None


def uncovered_conditions(
    limit: AdjustedLimit, tested: Condition, others: Sequence[Condition]
) -> Iterator[str]:
    """The lighter conditions that the test does not speak for, as they have less GM than it allows."""
    for other in others:
        if other.draught >= limit.subdivision_draught - SAME_DRAUGHT:
            continue  # the tested condition has the greatest KG of these
        if limit.draught is not None and other.draught <= limit.draught:
            continue
        least, remedy = tested.gm, f"that of the test, and there is no adjusted limit: {limit.reason}"
        if limit.line:
            first, last = ((point.draught, point.gm) for point in (limit.line[0], limit.line[-1]))
            least, remedy = rules.adjusted_gm(other.draught, first, last), "the adjusted limit"
        if other.gm < least - 1e-9:
            yield f"condition {other.name!r} has a GM of {other.gm:.3f} m, under {least:.3f} m, {remedy}"


def adjusted_limit(standard: Standard, tested: Condition, damages: Sequence[Damage]) -> AdjustedLimit:
    """The original limit is that without water on deck, at the trim of the test."""
    ship = standard.ship
    deepest, lightship = ship.deepest.draught, ship.data.particulars.lightship_draught
    if lightship is None:
        reason = "it needs the lightship draught; add `lightship_draught`, in metres, under [particulars]"
        return AdjustedLimit(deepest, None, None, reason=reason)
    if lightship >= deepest:
        message = f"it must be less than the deepest draught, {deepest:.3f} m; correct it"
        raise ship.source.error(("particulars", "lightship_draught"), message)
    draught = rules.adjustment_draught(deepest, lightship)
    draughts = (deepest, lightship, draught)
    if abs(tested.draught - deepest) > _SAME_DRAUGHT:
        reason = "it needs a test at the subdivision draught; leave out --condition"
        return AdjustedLimit(*draughts, reason=reason)

    upright = condition_at(ship.hull, ship.perpendiculars, ship.density, "d", draught, tested.trim, 0.0)
    try:
        bound = dry_kg(standard, upright, damages, upright.km)
    except SolverError as error:
        return AdjustedLimit(*draughts, reason=str(error))
    if bound.value is None:
        reason = (
            f"there is no original limit at d, where the ship fails {standard.name} even with G at the keel"
        )
        return AdjustedLimit(*draughts, failure=bound.failure, reason=reason)
    ends = (draught, upright.km - bound.value), (deepest, tested.gm)
    line = (
        LeastGM(at, rules.adjusted_gm(at, *ends)) for at in np.linspace(draught, deepest, _POINTS).tolist()
    )
    return AdjustedLimit(*draughts, tuple(line), bound.failure)
