"""Each loading condition against all the intact criteria that the ship file has the input for."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from wetdeck.cases.assessments.intact.general import IntactCase, assess_general
from wetdeck.cases.assessments.intact.scope import (
    NotAssessed,
    assessed_parts,
    not_assessed,
    wind_doubts,
    wind_notes,
)
from wetdeck.cases.assessments.intact.weather import Weather, waterline_length, weather_towards
from wetdeck.cases.criteria.moments import crowding_moment
from wetdeck.cases.criteria.survival import verdict
from wetdeck.cases.flooding.body import floating_body
from wetdeck.cases.flooding.flotation import CAP_NOTE, side_of
from wetdeck.cases.verdicts.verdict import Reason, Verdict, judge, verdict_of
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.stability import Equilibrium, equilibria, under_lever
from wetdeck.hydro.state import Loss
from wetdeck.rules import is_code
from wetdeck.rules.criterion import Criterion
from wetdeck.rules.unchecked import ROLL_BASIS, Unchecked
from wetdeck.ship.checks.check import require_sound
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.loads import Load
from wetdeck.ship.model.ship import Ship

__all__ = ["IntactCondition", "IntactResult", "assess_condition", "assess_intact"]

_HIGH_SPEED = Reason(
    "The IS Code does not apply to a high-speed craft, and its own criteria are not assessed."
)


@dataclass(frozen=True, kw_only=True)
class IntactCondition(IntactCase):
    """`kg` and `solid_gm` leave the free surfaces out; `corrected_kg` and `gm` allow for them.

    Heel, trim and draughts are those at rest. `weather` is the worse of `weather_sides`. Moments are in t·m.
    """

    name: str
    displacement: float
    lcg: float
    tcg: float
    kg: float
    corrected_kg: float
    km: float
    solid_gm: float
    free_surface_moment: float
    draught_aft: float | None
    draught_forward: float | None
    weights: tuple[Load, ...]
    weather: Weather | None = None
    weather_sides: tuple[Weather, ...] = ()
    crowding_moment: float | None = None
    turning_moment: float | None = None


@dataclass(frozen=True)
class IntactResult(Verdict):
    """`complies` is None if that is not shown, as when nothing fails but something is `not_assessed`."""

    ship: str
    complies: bool | None
    conditions: tuple[IntactCondition, ...]
    not_assessed: tuple[NotAssessed, ...]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]

    @property
    def passes(self) -> bool | None:
        """Of the criteria that are assessed."""
        return verdict(case.passes for case in self.conditions)


def assess_intact(ship: Ship, conditions: Sequence[Condition]) -> IntactResult:
    in_tanks = require_sound(ship) if any(condition.liquids for condition in conditions) else ()
    notes = [*ship.notes, *ship.repair_notes, *in_tanks]
    cases = tuple(assess_condition(ship, condition) for condition in conditions)
    lacking = not_assessed(ship)
    reasons = [
        Reason(f"{p.name[0].upper()}{p.name[1:]} is not assessed: {p.remedy}.", p.keys) for p in lacking
    ]
    reasons += wind_doubts(ship)
    judgement = judge(verdict(case.passes for case in cases), milder=reasons)
    if ship.data.high_speed_craft:
        judgement = judge(None, unknown=_HIGH_SPEED)
        cases = tuple(replace(case, passes=None, criteria=(), governing=None) for case in cases)
    scope = list(wind_notes(ship))
    if not ship.data.conditions or set(conditions) != set(ship.conditions):
        scope.insert(0, f"only for the condition {', '.join(repr(case.name) for case in cases)}")
    scope += [f"{part.name} is not assessed" for part in lacking]
    notes += [note for condition in conditions for note in condition.notes]
    notes += _notes(ship, conditions, cases)
    return IntactResult(
        ship.name,
        judgement.complies,
        cases,
        lacking,
        (ROLL_BASIS,) if any(case.weather for case in cases) else (),
        tuple(notes),
        **vars(verdict_of([judgement], scope)),
    )


def assess_condition(ship: Ship, condition: Condition) -> IntactCondition:
    """Each criterion is that of the side where it is worse."""
    general = assess_general(ship, condition)
    draught, trim = general.draught, general.trim or 0.0
    case = IntactCondition(
        **vars(replace(general, gm=condition.gm)),
        name=condition.name,
        displacement=condition.displacement,
        lcg=condition.lcg,
        tcg=condition.tcg,
        kg=condition.kg,
        corrected_kg=condition.corrected_kg,
        km=condition.km,
        solid_gm=condition.km - condition.kg,
        free_surface_moment=condition.free_surface_moment,
        draught_aft=None if draught is None else draught - trim / 2,
        draught_forward=None if draught is None else draught + trim / 2,
        weights=condition.loads,
    )
    if case.outcome != "floats" or not assessed_parts(ship):
        return case
    try:
        return _heeled(ship, condition, case)
    except SolverError as error:
        if not case.passes:
            return replace(case, reason=str(error))
        return replace(case, outcome="solver_failure", reason=str(error), passes=None, governing=None)


def _heeled(ship: Ship, condition: Condition, case: IntactCondition) -> IntactCondition:
    """With the criteria for wind, crowding and turning added."""
    parts, body = assessed_parts(ship), floating_body(ship, condition)
    found = equilibria(body)
    assert not isinstance(found, Loss)  # the general criteria found it afloat
    rests = [
        next((rest for rest in found if rest.direction == way), replace(found[0], direction=way))
        for way in (1.0, -1.0)
    ]
    criteria, length = list(case.criteria), waterline_length(ship, condition)
    if "weather" in parts:
        sides = tuple(weather_towards(ship, condition, body, rest, length) for rest in rests)
        criteria += [min(pair, key=_rank) for pair in zip(*(side.criteria for side in sides), strict=True)]
        worse = min(sides, key=lambda side: min(map(_rank, side.criteria)))
        case = replace(case, weather=worse, weather_sides=sides)
    if "crowding" in parts:
        moment = crowding_moment(ship)
        criteria.append(_heel_under(is_code.crowding_heel, body, rests, moment / condition.displacement))
        case = replace(case, crowding_moment=moment)
    if "turning" in parts:
        speed, mass = ship.data.particulars.service_speed or 0.0, condition.displacement
        moment = is_code.turning_moment(speed, length, mass, condition.corrected_kg, condition.draught)
        criteria.append(_heel_under(is_code.turning_heel, body, rests, moment / mass))
        case = replace(case, turning_moment=moment)
    return replace(
        case,
        criteria=tuple(criteria),
        passes=all(criterion.passes for criterion in criteria),
        governing=min(criteria, key=_rank),
    )


def _heel_under(
    rule: Callable[[float | None, str], Criterion],
    body: FloatingBody,
    rests: Sequence[Equilibrium],
    lever: float,
) -> Criterion:
    """The heel from upright, so a list counts. The lever does not fall off with heel."""
    heeled = (under_lever(body, rest, lever) for rest in rests)
    sides = (
        rule(None, end.reason)
        if isinstance(end, Loss)
        else rule(abs(end.angle), f"to {side_of(end.direction)}")
        for end in heeled
    )
    return min(sides, key=_rank)


def _rank(criterion: Criterion) -> tuple[bool, float]:
    return criterion.passes, round(criterion.reserve, 5)


def _notes(ship: Ship, conditions: Sequence[Condition], cases: Sequence[IntactCondition]) -> Iterator[str]:
    unlike = []
    for condition, case in zip(conditions, cases, strict=True):
        if case.cap_immersed:
            yield f"In {case.name!r}, within the range of GZ, {CAP_NOTE}."
        if case.weather:
            period = case.weather.roll_factors.period
            if outside := list(
                is_code.outside_basis(ship.breadth, condition.draught, case.corrected_kg, period)
            ):
                unlike.append(f"in {case.name!r} {', '.join(outside)}")
    if unlike:
        yield (
            "The ship is unlike those on which the IS Code's formula for the roll is based: "
            f"{'; '.join(unlike)}. The Code allows a model test instead."
        )
