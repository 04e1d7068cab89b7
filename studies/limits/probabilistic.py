"""The line of Min GM under SOLAS 2009 or 2020, and how A changes with GM."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from wetdeck.cases.assessments.probabilistic.assessment import file_doubts
from wetdeck.cases.assessments.probabilistic.draughts import programme_of
from wetdeck.cases.assessments.probabilistic.regime import regime_of
from wetdeck.cases.assessments.probabilistic.requirements import bottom_assumption
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.cases.verdicts.readings import other_readings
from wetdeck.cases.verdicts.verdict import UNSOLVED, Judgement, Reason, Verdict, verdict_of
from wetdeck.rules.solas2009 import WEIGHTS, Edition, Role
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.limits.gm_search import STRIDE, Calculation, Line, least_line

__all__ = ["ConditionMargin", "IndexAtGM", "MinGM", "ProbabilisticLimits", "assess_probabilistic_limits"]

_SHARING = (
    "The three GMs move from the ship's own by the same amount, in steps of 0.01 m, until A just reaches R. "
    "None goes under what its draught needs for its partial index and for regulations 8 and 9. "
    "The limit is linear in GM between the draughts."
)
_TYPED = 0.005  # metres by which a draught may be rounded
_APART = 10  # steps between the GMs that are listed


@dataclass(frozen=True)
class IndexAtGM:
    """At level trim. `attained` is A with the other two draughts at the ship's own GM."""

    gm: float
    partial_index: float
    attained: float


@dataclass(frozen=True)
class MinGM:
    """`gm` and `kg` are the limit, and `partial_index` the least there of any trim. None if no GM will do."""

    role: Role
    draught: float
    own_gm: float
    gm: float | None
    kg: float | None
    partial_index: float | None
    criterion: str | None
    curve: tuple[IndexAtGM, ...]


@dataclass(frozen=True)
class ConditionMargin:
    """`margin` is `gm` − `min_gm`. There is none outside the three draughts, or without a line."""

    name: str
    draught: float
    trim: float
    gm: float
    min_gm: float | None
    margin: float | None
    passes: bool | None


@dataclass(frozen=True, kw_only=True)
class ProbabilisticLimits(Verdict):
    """`attained` is the least A on the line. `sharing` says how the margin is shared between the draughts."""

    ship: str
    rules: Edition
    required: float
    required_partial: float
    attained: float | None
    sharing: str
    points: tuple[MinGM, ...]
    conditions: tuple[ConditionMargin, ...]
    assumptions: tuple[str, ...]
    notes: tuple[str, ...]


def assess_probabilistic_limits(ship: Ship, rules: Edition | None, workers: Workers) -> ProbabilisticLimits:
    """The line holds at every trim of the index, and under every reading that the ship file leaves open."""
    notes, regime, programme = list(sound_notes(ship)), regime_of(ship, rules), programme_of(ship)
    default = [Calculation(ship, regime, draughts, workers) for draughts in programme.trims]
    line, every = least_line(default), default
    doubts = file_doubts(ship, programme)
    fails = any(c.passes is False for c in _margins(ship, _points(line, every)))
    for reading in other_readings(ship, water_on_deck=False) if line.steps else ():
        every = [*every, *(Calculation(reading.ship, regime, d, workers) for d in programme.trims)]
        before, line = line, least_line(every)
        if line.steps != before.steps:
            notes.append(
                f"The line is that with {reading.words}, which asks for more than {reading.default}."
            )
            if not all(c.passes is not False for c in _margins(ship, _points(line, every))):
                doubts.append(
                    Reason(f"To choose a reading, set {reading.remedy} under [method].", reading.keys)
                )
    if any(each.solver_failed for each in every):
        notes.append(f"{UNSOLVED.text} They count as s = 0, so the line may be higher than it need be.")
    points = _points(line, every)
    judgement = Judgement(False) if fails else Judgement(None if doubts else True, tuple(doubts))
    scope = ["the intact criteria are not included"]
    if regime.passenger_ship and not ship.data.method.intermediate_stages:
        scope.append("intermediate stages are switched off")
    return ProbabilisticLimits(
        **vars(verdict_of([judgement], scope)),
        ship=ship.name,
        rules=regime.rules,
        required=regime.required,
        required_partial=regime.required_partial,
        attained=min(each.attained(line.steps) for each in every) if line.steps else None,
        sharing=_SHARING,
        points=points,
        conditions=_margins(ship, points),
        assumptions=(*programme.assumptions, bottom_assumption(ship)),
        notes=tuple(notes),
    )


def _points(line: Line, every: Sequence[Calculation]) -> tuple[MinGM, ...]:
    level, points = every[0], []
    for role in WEIGHTS:
        own, step = level.draughts[role], line.steps[role] if line.steps else None
        gm = None if step is None else level.condition(role, step).gm
        index = None if step is None else min(each.partial(role, step) for each in every)
        kg, curve = None if gm is None else own.km - gm, tuple(_curve(level, role, step))
        points.append(MinGM(role, own.draught, own.gm, gm, kg, index, line.criteria.get(role), curve))
    return tuple(points)


def _curve(level: Calculation, role: Role, limit: int | None) -> Iterator[IndexAtGM]:
    """Round the ship's own GM, at the limit, and where else the search has been."""
    low, high = level.span(role)
    steps = {0, limit or 0, *(n * STRIDE for n in (-2, -1, 1, 2) if low <= n * STRIDE <= high)}
    for step in sorted(step for solved, step in level.indices if solved == role):
        if all(abs(step - other) >= _APART for other in steps):
            steps.add(step)
    for step in sorted(steps):
        attained = level.attained(dict.fromkeys(WEIGHTS, 0) | {role: step})
        yield IndexAtGM(level.condition(role, step).gm, level.partial(role, step), attained)


def _margins(ship: Ship, points: Sequence[MinGM]) -> tuple[ConditionMargin, ...]:
    line = sorted((point.draught, point.gm) for point in points if point.gm is not None)
    return tuple(_margin(condition, line) for condition in ship.conditions)


def _margin(condition: Condition, line: Sequence[tuple[float, float]]) -> ConditionMargin:
    place = condition.name, condition.draught, condition.trim, condition.gm
    if not line or not line[0][0] - _TYPED <= condition.draught <= line[-1][0] + _TYPED:
        return ConditionMargin(*place, None, None, None if line else False)
    draughts, gms = np.array(line).T
    one_draught = draughts[-1] - draughts[0] < _TYPED
    least = float(gms.max() if one_draught else np.interp(condition.draught, draughts, gms))
    margin = round(condition.gm - least, 9) + 0.0
    return ConditionMargin(*place, least, margin, margin >= 0)
