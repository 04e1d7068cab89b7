"""The stages on the way to the final one: partly filled spaces, and the state before equalisation."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import groupby
from typing import NamedTuple

import numpy as np

from wetdeck.cases.criteria.places import lowest_place
from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import floating_body, held_water, is_own_image, open_to_water
from wetdeck.cases.flooding.ducts import CrossFlooding
from wetdeck.cases.flooding.flotation import Outcome
from wetdeck.cases.flooding.keeping import per_flooding
from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.stability import Enough, end_of, sides_in_stages
from wetdeck.hydro.state import Loss, Water
from wetdeck.hydro.survey import Side
from wetdeck.rules import solas90
from wetdeck.rules.criterion import Criterion, Place
from wetdeck.rules.results import changed
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = [
    "BEFORE_EQUALISATION",
    "Stage",
    "StageFlooding",
    "intermediate_stages",
    "solve_stages",
    "stage_criteria",
    "stage_floodings",
]

# By how much a rough stage must clear a limit: in lever and in height, in metres, and in degrees.
_CLEAR_LEVER, _CLEAR_HEIGHT, _CLEAR_ANGLE = 1e-4, 5e-3, 0.02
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


class StageFlooding(NamedTuple):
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
    final: Iterable[Water],
    ducts: CrossFlooding,
    reserve: float | None,
    brief: bool,
) -> tuple[Stage, ...]:
    """Given a `reserve`, a curve is followed only until it meets the criteria by that share.

    If `brief`, a partly filled stage that plainly passes is left out, and no opening is given its place.
    """
    ship, method = standard.ship, standard.method
    count, instant = (
        method.intermediate_stages * standard.has_stages,
        method.instant_equalisation and ducts.within_a_minute,
    )
    floodings = stage_floodings(ship, condition, damage, body, final, count, instant)
    factor = math.inf if reserve is None else 1 + reserve
    needed = factor * solas90.STAGE_RANGE, factor * solas90.STAGE_GZ
    solved = solve_stages(floodings, *needed, lambda flooded: _opening_points(ship, flooded))
    return tuple(
        _stage(ship, flooding, sides, placed=not brief)
        for flooding, solver, sides in solved
        if not (brief and flooding.held and solver.rough and _stays_dry(sides))
    )


def stage_floodings(
    ship: Ship,
    condition: Condition,
    damage: Damage,
    body: FloatingBody,
    final: Iterable[Water],
    count: int,
    instant: bool,
) -> Iterator[StageFlooding]:
    """From the body and the water of the final stage. An `instant` equalisation has no stage before it."""
    water: dict[str, float] = defaultdict(float)
    for flooded in final:
        if flooded.volume > 1e-9 * condition.volume:
            water[flooded.space] += flooded.volume
    held, symmetric = held_water(ship, water), bool(count) and is_own_image(ship, condition, damage)
    for number in range(1, count + 1):
        shares = {name: volume * number / (count + 1) for name, volume in held.items()}
        yield StageFlooding(f"stage {number} of {count}", damage, body, shares, symmetric)
    if any(water[name] for name in damage.cross_flooded) and not instant:
        first = damage.unequalised
        before = floating_body(ship, condition, first, rough=True, one_side=True)
        yield StageFlooding(BEFORE_EQUALISATION, first, before, {}, before.symmetric)


def stage_criteria(standard: Standard, stages: Sequence[Stage]) -> list[Criterion]:
    """Each criterion in the stage that does worst by it. A high-speed craft need only keep its openings dry."""

    def note(stage: Stage) -> str:
        return stage.name if stage.reason is None else f"{stage.name}: {stage.reason}"

    criteria = []
    if stages and standard.has_stages:
        shortest = min(stages, key=lambda stage: -math.inf if stage.range is None else stage.range)
        weakest = min(stages, key=lambda stage: -math.inf if stage.gz_max is None else stage.gz_max)
        criteria.append(solas90.stage_range(shortest.range, note(shortest)))
        criteria.append(solas90.stage_gz_max(weakest.gz_max, note(weakest)))
    heights = [(stage.opening_height, stage) for stage in stages if stage.opening_height is not None]
    if heights:
        height, lowest = min(heights, key=lambda pair: pair[0])
        clearance = solas90.stage_openings(height, f"{lowest.opening}, {lowest.name}")
        criteria.append(changed(clearance, place=lowest.opening_place) if lowest.opening_place else clearance)
    for stage in stages:
        if standard.has_stages and stage.name == BEFORE_EQUALISATION:
            heel = None if stage.heel is None else abs(stage.heel)
            criteria.append(solas90.heel_before_equalisation(heel, stage.reason))
    return criteria


def solve_stages(
    floodings: Iterable[StageFlooding], angle: float, lever: float, watched: Callable[[Damage], Floats]
) -> Iterator[tuple[StageFlooding, FloatingBody, list[Side] | Loss]]:
    """Each to the sides that must be tried, until its range reaches the angle and its GZ the lever.

    A rough solution serves if it plainly gets that far; anything less is solved exactly. The body that solved
    it comes with each. Raises SolverError on coming to a stage that has no result.
    """
    brief = math.isfinite(angle)
    enough, plenty = (
        Enough(angle, -math.inf, lever),
        Enough(angle + _CLEAR_ANGLE, -math.inf, lever + _CLEAR_LEVER),
    )
    for body, group in groupby(floodings, key=lambda flooding: flooding.body):
        stages, plain = list(group), list[list[Side] | None]()
        points, symmetric = watched(stages[0].damage), brief and stages[0].symmetric
        if brief:
            rough = body.solved(True, symmetric)
            with suppress(SolverError):
                for sides in sides_in_stages(rough, [stage.held for stage in stages], plenty, points):
                    plain.append(None if isinstance(sides, Loss) or not all(map(_is_plain, sides)) else sides)
        for number, stage in enumerate(stages):
            if number < len(plain) and (found := plain[number]):
                yield stage, rough, found
            else:
                exact = body.solved(False, symmetric)
                yield stage, exact, next(sides_in_stages(exact, [stage.held], enough, points))


def _is_plain(side: Side) -> bool:
    """Every limit that the rules set on the heel is a whole number of degrees."""
    heel = abs(math.degrees(side.heel))
    clear_heel = heel < 0.5 or abs(heel - round(heel)) > _CLEAR_ANGLE
    return clear_heel and end_of(side) == "enough" and abs(side.height) > _CLEAR_HEIGHT


def _stays_dry(sides: list[Side] | Loss) -> bool:
    return not isinstance(sides, Loss) and min(sides[0].height, sides[-1].height) > 0


@per_flooding
def _opening_points(ship: Ship, damage: Damage) -> Floats:
    return np.array([opening.position for opening in open_to_water(ship, damage)], dtype=float).reshape(-1, 3)


def _stage(ship: Ship, flooding: StageFlooding, sides: list[Side] | Loss, placed: bool) -> Stage:
    if isinstance(sides, Loss):
        return Stage(flooding.name, sides.outcome, sides.reason)
    first, last = sides[0], sides[-1]
    heel = last.heel if round(abs(last.heel), 8) > round(abs(first.heel), 8) else first.heel
    opening, height, place = None, None, None
    if (lower := last if last.height < first.height - 1e-8 else first).height < math.inf:
        openings, at = open_to_water(ship, flooding.damage), int(lower.point)
        opening, height = openings[at].name, lower.height
        if placed:
            place = lowest_place(ship, [it.position for it in openings], flooding.body.attitude(lower), at)
    least_range, least_gz = math.degrees(min(first.range, last.range)), min(first.greatest, last.greatest)
    return Stage(
        flooding.name, "floats", None, math.degrees(heel) + 0.0, least_range, least_gz, opening, height, place
    )
