"""Which damages go to the tank: the worst one, and the midship one if the worst lies elsewhere."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import floating_body
from wetdeck.cases.flooding.curves import credited
from wetdeck.cases.flooding.flotation import Outcome
from wetdeck.cases.flooding.water_on_deck import residual_freeboard
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.floodings import distinct_floodings
from wetdeck.cases.solving.keys import flooding_key
from wetdeck.cases.solving.selection import every_extent
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.stability import curves
from wetdeck.hydro.state import Loss
from wetdeck.rules import model_test as rules
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.model.conditions import Condition

__all__ = ["Candidate", "Choice", "Role", "candidates", "choose"]

Role = Literal["worst", "midship", "named"]


@dataclass(frozen=True)
class Candidate:
    """A damage without water on deck. Unless the ship floats, `reason` says why there are no figures.

    `area` is that under the positive GZ curve; a high-speed craft's ends at the peak. `positions` are the
    aftmost and the foremost x at which the opening can be centred.
    """

    name: str
    positions: tuple[float, float]
    outcome: Outcome
    reason: str | None
    area: float | None
    residual_freeboard: float | None
    damage: Damage = field(repr=False, metadata=HIDDEN)


@dataclass(frozen=True)
class Choice:
    role: Role
    candidate: Candidate
    centre: float


def candidates(
    standard: Standard, condition: Condition, damages: Sequence[Damage], workers: Workers
) -> list[Candidate]:
    """Every extent of the damages, with generated cases first, since they stand on their bulkheads."""
    floodings = distinct_floodings(damages)
    curves = workers.map(
        "Choosing the damage", lambda damage: _curves(standard, condition, damage), floodings
    )
    solved = dict(zip(map(flooding_key, floodings), curves, strict=True))

    def candidate(damage: Damage) -> Candidate:
        middle, play = sum(damage.x) / 2, 0.0
        if damage.origin == "generated" and len(damage.zones) == 1:  # any other stands on its bulkhead
            play = max(damage.x[1] - damage.x[0] - standard.side_damage.length, 0.0) / 2
        place, found = (damage.name, (middle - play, middle + play)), solved[flooding_key(damage)]
        if isinstance(found, Loss):
            return Candidate(*place, found.outcome, found.reason, None, None, damage)
        freeboard = residual_freeboard(standard.ship, damage, [attitude for _, attitude in found])
        return Candidate(*place, "floats", None, min(area for area, _ in found), freeboard, damage)

    return [candidate(case) for case in sorted(every_extent(damages), key=lambda d: d.origin != "generated")]


def choose(cases: Sequence[Candidate], perpendiculars: tuple[float, float]) -> list[Choice]:
    """3.1 and 6.7.2.2. A case in which the ship is lost is worse than any in which it floats.

    Raises SolverError if a case that might be the worst has no result.
    """

    def least(role: Role, band: float) -> list[Choice]:
        centres = [rules.opening_centre(case.positions, perpendiculars, band) for case in cases]
        inside = [Choice(role, case, x) for case, x in zip(cases, centres, strict=True) if x is not None]
        for case in (choice.candidate for choice in inside):
            if case.outcome == "solver_failure":
                raise SolverError(
                    f"the worst damage cannot be chosen, as the solver failed in case {case.name}: "
                    f"{case.reason}; name the damage to be tested with --damage"
                )
        return sorted(inside, key=rank)[:1]

    def rank(choice: Choice) -> tuple[float, ...]:
        case = choice.candidate
        if case.area is None or case.residual_freeboard is None:
            return -math.inf, abs(choice.centre - sum(perpendiculars) / 2)
        area, freeboard = round(case.area, 6), round(case.residual_freeboard, 4)
        return (area, freeboard) if choice.role == "worst" else (freeboard, area)

    worst = least("worst", rules.WORST_DAMAGE_BAND)
    if (
        not worst
        or rules.opening_centre((worst[0].centre,) * 2, perpendiculars, rules.MIDSHIP_BAND) is not None
    ):
        return worst
    midship = least("midship", rules.MIDSHIP_BAND)
    if midship and midship[0].candidate is worst[0].candidate:  # one opening serves for both
        return [Choice("worst", midship[0].candidate, midship[0].centre)]
    return worst + midship


def _curves(standard: Standard, condition: Condition, damage: Damage) -> list[tuple[float, Attitude]] | Loss:
    """The area and the final attitude in each direction that must be tried."""
    body = floating_body(standard.ship, condition, credited(standard.ship, condition, damage))
    to_peak = standard.ship.data.high_speed_craft is not None  # 1.3.6
    try:
        found = curves(body)
    except SolverError as error:
        return Loss("solver_failure", str(error))
    if isinstance(found, Loss):
        return found
    return [
        (curve.area(end=curve.peak_angle if to_peak else math.inf), body.attitude(equilibrium.position))
        for equilibrium, curve in found
    ]
