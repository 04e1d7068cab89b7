"""The factor s of one flooding (regulation 7-2)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from wetdeck.cases.assessments.probabilistic.regime import Regime, roro_spaces
from wetdeck.cases.criteria.stages import StageFlooding, solve_stages, stage_floodings
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import floating_body, open_to_water
from wetdeck.cases.flooding.ducts import CrossFlooding, cross_flooding
from wetdeck.cases.flooding.flotation import Outcome
from wetdeck.cases.flooding.keeping import per_flooding
from wetdeck.geometry.arrays import Floats, Point
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.stability import end_of
from wetdeck.hydro.state import Loss
from wetdeck.hydro.survey import Side
from wetdeck.rules import solas2009
from wetdeck.rules.results import changed
from wetdeck.ship.keys.schema import Method
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["SurvivalFactor", "instant_in_index", "survival_factor"]

_CLEAR = 1e-9
_STAGE = (solas2009.STAGE_RANGE, solas2009.STAGE_GZ)


class _Points(NamedTuple):
    names: list[str]  # of what lies at each
    positions: Floats


@dataclass(frozen=True, kw_only=True)
class SurvivalFactor:
    """s = min(`s_intermediate`, `s_final` · `s_moment`). `cause` says why it is under 1.

    The figures are those of the final stage, to the worse side. Once s is zero, the later factors are None.
    So are `range` and `gz_max` where the curve passes both targets, since it is followed no further.
    """

    s: float
    cause: str | None = None
    outcome: Outcome = "floats"
    s_final: float | None = None
    s_moment: float | None = None
    s_intermediate: float | None = None
    heel: float | None = None
    draught: float | None = None
    trim: float | None = None
    range: float | None = None
    gz_max: float | None = None


def survival_factor(
    ship: Ship, regime: Regime, condition: Condition, moment: float, damage: Damage
) -> SurvivalFactor:
    """Where a duct earns no credit, the worse of the ship with it and without. With no result, s is 0."""
    factors = []
    try:
        ducts = cross_flooding(ship, condition, damage, solas2009.EQUALISATION_TIME)
        for flooding in ducts.floodings:
            factor = _of_flooding(ship, regime, condition, moment, flooding, ducts)
            if flooding is not damage and factor.cause:
                factor = changed(factor, cause=f"{factor.cause}, with no credit for a duct")
            factors.append(factor)
            if not factor.s:
                break
    except SolverError as error:
        return SurvivalFactor(s=0.0, cause=f"the solver failed: {error}", outcome="solver_failure")
    return min(factors, key=lambda factor: factor.s)


def instant_in_index(method: Method) -> bool:
    """Whether equalisation within 60 s is instantaneous. It is, unless the ship file says otherwise."""
    return method.instant_equalisation or "instant_equalisation" not in method.model_fields_set


def _of_flooding(
    ship: Ship, regime: Regime, condition: Condition, moment: float, damage: Damage, ducts: CrossFlooding
) -> SurvivalFactor:
    roro_case = regime.passenger_ship and not roro_spaces(ship).isdisjoint(damage.compartments)
    target = solas2009.targets(regime.rules, roro_case)
    sufficient = solas2009.sufficient_gz(condition.displacement, moment) * regime.passenger_ship
    body = floating_body(ship, condition, damage, rough=True, one_side=True)
    at_the_end, on_the_way = _dry_points(ship, damage, regime.passenger_ship and regime.rules == "2020")
    final = StageFlooding("final", damage, body, {}, body.symmetric)
    needed = target[1], max(target[0], sufficient + _CLEAR)
    ((_, solver, sides),) = solve_stages([final], *needed, lambda _: at_the_end.positions)
    if isinstance(sides, Loss):
        return SurvivalFactor(s=0.0, cause=f"the ship {sides.outcome}", outcome=sides.outcome)
    factor = min(
        (
            _final(ship, regime, condition, moment, solver.attitude(side), side, target, at_the_end)
            for side in sides
        ),
        key=lambda factor: round(factor.s, 9),
    )
    if not factor.s:
        return factor
    least, cause = 1.0, None
    curves = regime.passenger_ship or bool(damage.cross_flooded)
    if curves or on_the_way.names:
        method = ship.data.method
        instant, waters = instant_in_index(method) and ducts.within_a_minute, solver.waters(sides[0])
        stages = stage_floodings(ship, condition, damage, body, waters, method.intermediate_stages, instant)
        for stage, _, solved in solve_stages(stages, *_STAGE, lambda _: on_the_way.positions):
            for s, why in _stage(regime, solved, on_the_way, curves):
                least, cause = (s, f"{why} ({stage.name})") if s < least else (least, cause)
            if not least:
                break
    governs = least < factor.s
    return changed(
        factor, s=min(least, factor.s), s_intermediate=least, cause=cause if governs else factor.cause
    )


def _final(
    ship: Ship,
    regime: Regime,
    condition: Condition,
    moment: float,
    attitude: Attitude,
    side: Side,
    target: tuple[float, float],
    points: _Points,
) -> SurvivalFactor:
    end, gz_max, heel, positive_range = end_of(side), side.greatest, attitude.heel, math.degrees(side.range)
    s_final = solas2009.final_factor(heel, gz_max, positive_range, target, regime.passenger_ship)
    s_moment = (
        solas2009.moment_factor(gz_max, condition.displacement, moment) if regime.passenger_ship else 1.0
    )
    short = {
        "heel": solas2009.final_factor(heel, *target, target, regime.passenger_ship) < 1,
        "GZmax": gz_max < target[0],
        "range, ended by an opening" if end == "immerses" else "range": positive_range < target[1],
        "heeling moment": s_moment < 1,
    }
    immersed = _immersed(side, points)
    draught, trim = attitude.draught_and_trim(ship.perpendiculars) or (None, None)
    return SurvivalFactor(
        s=0.0 if immersed else s_final * s_moment,
        cause=immersed or "; ".join(words for words, missed in short.items() if missed) or None,
        s_final=s_final,
        s_moment=s_moment,
        heel=heel,
        draught=draught,
        trim=trim,
        range=None if end == "enough" else positive_range,
        gz_max=None if end == "enough" else gz_max,
    )


def _stage(
    regime: Regime, sides: list[Side] | Loss, points: _Points, curves: bool
) -> Iterator[tuple[float, str]]:
    """s to each side that must be tried. Without `curves`, only the points count."""
    if isinstance(sides, Loss):
        yield 0.0, f"the ship {sides.outcome}"
        return
    for side in sides:
        if immersed := _immersed(side, points):
            yield 0.0, immersed
        elif curves:
            figures = side.greatest, math.degrees(side.range), regime.passenger_ship
            s = solas2009.stage_factor(math.degrees(side.heel), *figures)
            yield s, "heel" if s < 1 and s < solas2009.stage_factor(0.0, *figures) else "GZmax or range"


@per_flooding
def _dry_points(ship: Ship, damage: Damage, strict: bool) -> tuple[_Points, _Points]:
    """7-2.5.2 and 5.3: what must be dry in the final stage, and in every stage; if `strict`, the openings too.

    A route or hatch of a flooded space is lost with it, and does not count. A control is needed all the more.
    """
    data = ship.data
    openings = [(opening.name, opening.position) for opening in open_to_water(ship, damage)]
    hatches = [hatch for hatch in data.escape_hatches if hatch.compartment not in damage.compartments]
    fittings = [(entry.name, entry.position) for entry in (*hatches, *data.controls)]
    routes = [
        (route.name, point)
        for route in data.evacuation_routes
        if route.compartment not in damage.compartments
        for point in route.points
    ]
    return _points([*openings, *routes, *fittings]), _points([*fittings, *openings * strict])


def _points(named: list[tuple[str, Point]]) -> _Points:
    return _Points([name for name, _ in named], np.array([at for _, at in named], dtype=float).reshape(-1, 3))


def _immersed(side: Side, points: _Points) -> str | None:
    return f"{points.names[int(side.point)]} is under water" if side.height < 0 else None
