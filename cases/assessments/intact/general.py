"""The general intact criteria: IS Code, A 2.2."""

from dataclasses import dataclass

from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.flooding.body import floating_body
from wetdeck.cases.flooding.flotation import flotation, lost
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.stability import curves
from wetdeck.hydro.state import Loss
from wetdeck.rules.is_code import general_criteria
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["IntactCase", "assess_general"]


@dataclass(frozen=True, kw_only=True)
class IntactCase(Survival):
    """Its `area` is that to 40°."""

    condition: str


def assess_general(ship: Ship, condition: Condition) -> IntactCase:
    """To the worse side. The curve ends at downflooding for every criterion."""
    body, cases = floating_body(ship, condition), []
    try:
        found = curves(body)
        if isinstance(found, Loss):
            return IntactCase(**vars(lost(found)), passes=False, condition=condition.name)
    except SolverError as error:
        return IntactCase(outcome="solver_failure", reason=str(error), passes=None, condition=condition.name)
    for equilibrium, curve in found:
        areas = curve.area(end=30.0), curve.area(end=40.0)
        criteria = general_criteria(
            *areas, curve.greatest(start=30.0), curve.peak_angle, equilibrium.upright.slope
        )
        cases.append(
            IntactCase(
                **vars(flotation(ship, body, equilibrium, curve, 40.0)),
                passes=all(criterion.passes for criterion in criteria),
                criteria=tuple(criteria),
                governing=min(criteria, key=lambda criterion: criterion.reserve),
                condition=condition.name,
            )
        )
    return min(cases, key=lambda case: (case.passes, round(case.reserve, 5)))
