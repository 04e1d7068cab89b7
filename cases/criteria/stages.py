"""The stages on the way to the final one: partly filled spaces, and the state before equalisation."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace

from wetdeck.cases.criteria.places import lowest_place
from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import floating_body, held_water, is_own_image, open_to_water
from wetdeck.cases.flooding.ducts import CrossFlooding
from wetdeck.cases.flooding.flotation import Outcome
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.body import NEVER_ENOUGH, FloatingBody
from wetdeck.hydro.stability import Equilibrium, Stability, equilibria, follow
from wetdeck.hydro.state import FloatingState, Loss
from wetdeck.rules import solas90
from wetdeck.rules.criterion import Criterion, Place
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = [
    "BEFORE_EQUALISATION",
    "Stage",
    "intermediate_stages",
    "stage_criteria",
    "stage_curves",
    "stage_floodings",
]

_CLEAR = 1e-4  # metres, well above the error of a rough lever
BEFORE_EQUALISATION = "before equalisation"


@dataclass(frozen=True)
class Stage:
    """Where the ship can heel to either side, each figure is the worse one.

    `opening` is the lowest that must stay dry, and `opening_height` its height above this stage's waterline.
    """

    name: str
    outcome: Outcome
    reason: str | None = None
    heel: float | None = None
    range: float | None = None
    gz_max: float | None = None
    opening: str | None = None
    opening_height: float | None = None
    opening_place: Place | None = None


@dataclass(frozen=True)
class StageFlooding:
    """`body` is open to the sea, but for the water that this stage has `held`."""

    name: str
    damage: Damage
    body: FloatingBody
    held: dict[str, float]
    symmetric: bool


def intermediate_stages(
    standard: Standard,
    condition: Condition,
    damage: Damage,
    body: FloatingBody,
    final: FloatingState,
    ducts: CrossFlooding,
    reserve: float | None,
) -> tuple[Stage, ...]:
    """Given a `reserve`, a curve is followed only until it meets the criteria by that share."""
    ship, method = standard.ship, standard.method
    count, instant = (
        method.intermediate_stages * standard.has_stages,
        method.instant_equalisation and ducts.within_a_minute,
    )
    floodings = stage_floodings(ship, condition, damage, body, final, count, instant)
    return tuple(_stage(ship, flooding, reserve) for flooding in floodings)


def stage_floodings(
    ship: Ship,
    condition: Condition,
    damage: Damage,
    body: FloatingBody,
    final: FloatingState,
    count: int,
    instant: bool,
) -> Iterator[StageFlooding]:
    """From the body of the final stage. An `instant` equalisation has no stage before it."""
    water: dict[str, float] = defaultdict(float)
    for flooded in final.waters:
        if flooded.volume > 1e-9 * condition.volume:
            water[flooded.space] += flooded.volume
    held, symmetric = held_water(ship, water), bool(count) and is_own_image(ship, condition, damage)
    for number in range(1, count + 1):
        shares = {name: volume * number / (count + 1) for name, volume in held.items()}
        yield StageFlooding(f"stage {number} of {count}", damage, body, shares, symmetric)
    if any(water[name] for name in damage.cross_flooded) and not instant:
        first = damage.unequalised
        before = floating_body(ship, condition, first, one_side=True)
        yield StageFlooding(BEFORE_EQUALISATION, first, before, {}, before.symmetric)


def stage_criteria(standard: Standard, stages: tuple[Stage, ...]) -> list[Criterion]:
    """Each criterion in the stage that does worst by it. A high-speed craft need only keep its openings dry."""
    criteria = []
    for stage in stages:
        note = stage.name if stage.reason is None else f"{stage.name}: {stage.reason}"
        if standard.has_stages:
            criteria += solas90.stage_criteria(stage.range, stage.gz_max, note)
        if standard.has_stages and stage.name == BEFORE_EQUALISATION:
            heel = None if stage.heel is None else abs(stage.heel)
            criteria.append(solas90.heel_before_equalisation(heel, stage.reason))
        if stage.opening_height is not None:
            clearance = solas90.stage_openings(stage.opening_height, f"{stage.opening}, {stage.name}")
            criteria.append(replace(clearance, place=stage.opening_place))
    keys = dict.fromkeys(criterion.key for criterion in criteria)
    return [min((c for c in criteria if c.key == key), key=lambda c: c.reserve) for key in keys]


def stage_curves(
    flooding: StageFlooding, enough: tuple[float, float]
) -> tuple[FloatingBody, list[tuple[Equilibrium, Stability]] | Loss]:
    """To each side that must be tried, until the range and the lever are `enough`.

    A rough solution serves if it plainly gets that far; anything less is solved exactly.
    """
    brief = enough != NEVER_ENOUGH
    for rough in (True, False)[not brief :]:
        body = flooding.body.holding(flooding.held, rough, symmetric=brief and flooding.symmetric)
        try:
            found = equilibria(body)
            if isinstance(found, Loss):
                if rough:
                    continue
                return body, found
            curves = [
                (each, follow(body, each, enough=(each.angle + enough[0], enough[1] + rough * _CLEAR)))
                for each in found
            ]
        except SolverError:
            if rough:
                continue
            raise
        if all(curve.end == "enough" for _, curve in curves):
            break
    return body, curves


def _stage(ship: Ship, flooding: StageFlooding, reserve: float | None) -> Stage:
    name, damage = flooding.name, flooding.damage
    factor = math.inf if reserve is None else 1 + reserve
    body, solved = stage_curves(flooding, (factor * solas90.STAGE_RANGE, factor * solas90.STAGE_GZ))
    if isinstance(solved, Loss):
        return Stage(name, solved.outcome, solved.reason)
    found, curves = zip(*solved, strict=True)
    position = max(
        (equilibrium.position for equilibrium in found), key=lambda position: round(abs(position.heel), 8)
    )
    least_range, least_gz = min(curve.range for curve in curves), min(curve.greatest() for curve in curves)
    opening, height, place = None, None, None
    if openings := open_to_water(ship, damage):
        points = [entry.position for entry in openings]
        heights = min(
            (body.attitude(equilibrium.position).heights(points) for equilibrium in found),
            key=lambda at: at.min(),
        )
        opening, height = openings[int(heights.argmin())].name, float(heights.min())
        place = lowest_place(ship, points, heights, int(heights.argmin()))
    return Stage(
        name, "floats", None, math.degrees(position.heel) + 0.0, least_range, least_gz, opening, height, place
    )
