"""One damage in one condition, against the criteria without water on deck or with it."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Literal

from wetdeck.cases.criteria.openings import OpeningHeight, opening_heights
from wetdeck.cases.criteria.places import placed
from wetdeck.cases.criteria.stages import Stage, intermediate_stages, stage_criteria
from wetdeck.cases.criteria.standard import Residual, Standard
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import (
    WaterOnDeck,
    after_damage,
    floating_body,
    open_to_water,
)
from wetdeck.cases.flooding.ducts import CrossFlooding, Equalisation, cross_flooding
from wetdeck.cases.flooding.flotation import Flotation, flotation, lost
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.stability import WHOLE, Enough, curves
from wetdeck.hydro.state import Loss
from wetdeck.rules import circ574, solas90
from wetdeck.rules.criterion import Criterion
from wetdeck.rules.results import HIDDEN, changed
from wetdeck.ship.model.conditions import Condition

__all__ = [
    "Detail",
    "Survival",
    "survive",
    "verdict",
    "without_water",
]

# How far curves are followed: all to their ends; the final stage's only; or each until it is seen to pass.
# The last gives the criteria alone, with no figures and no places.
Detail = Literal["full", "final", "verdict"]
_AREA_DOUBT, _DOUBT = 0.1, 5e-3  # as a share of an area; and in metres, degrees or seconds


@dataclass(frozen=True, kw_only=True)
class Survival(Flotation):
    """`passes` is None only if the solver failed. `governing` is the criterion with the least reserve.

    `not_equalised` names the spaces that are dry in these figures, because their ducts earn no credit.
    """

    passes: bool | None
    criteria: tuple[Criterion, ...] = ()
    governing: Criterion | None = None
    openings: tuple[OpeningHeight, ...] = ()
    stages: tuple[Stage, ...] = ()
    equalisations: tuple[Equalisation, ...] = ()
    not_equalised: tuple[str, ...] = ()
    gz_in_window: float = field(default=0.0, repr=False, metadata=HIDDEN)  # GZmax of the formula for s

    @property
    def reserve(self) -> float:
        return self.governing.reserve if self.governing else -math.inf


def survive(
    standard: Standard,
    condition: Condition,
    damage: Damage,
    water: WaterOnDeck | None = None,
    detail: Detail = "full",
) -> tuple[Survival, ...]:
    """A result for each direction in which the curve must be tried; where a duct earns no credit, both with
    its water and without. With `water`, even of no height, only the criteria for water on deck apply.
    """
    if detail == "verdict":
        results = _survive(standard, condition, damage, water, detail, rough=True)
        if all(map(_is_plain, results)) or any(_is_plain(result) and not result.passes for result in results):
            return results
    return _survive(standard, condition, damage, water, detail, rough=False)


def _is_plain(result: Survival) -> bool:
    """Whether a rough result is so far from every limit that the exact one must agree."""

    def is_clear(criterion: Criterion) -> bool:
        if criterion.unit == "m·rad":
            return abs(criterion.reserve) > _AREA_DOUBT
        if criterion.key in ("stage_range", "stage_gz_max"):
            return True  # a stage sees to that itself
        if criterion.key == "equalisation_time" and not criterion.passes:
            return False  # it counts only if another criterion fails
        return abs(criterion.margin or 0.0) > _DOUBT and (criterion.passes or criterion.key != "gz_max")

    failed = [criterion for criterion in result.criteria if not criterion.passes]
    if any(criterion.key == "range" and (criterion.attained or 0.0) < _DOUBT for criterion in failed):
        return False  # a peak just under zero can pass for an equilibrium
    return (
        any(map(is_clear, failed)) if failed else bool(result.passes) and all(map(is_clear, result.criteria))
    )


def _survive(
    standard: Standard,
    condition: Condition,
    damage: Damage,
    water: WaterOnDeck | None,
    detail: Detail,
    rough: bool,
) -> tuple[Survival, ...]:
    ship, results = standard.ship, list[Survival]()
    try:
        ducts = cross_flooding(ship, condition, damage)
        for flooding in ducts.floodings:
            dry = tuple(name for name in damage.cross_flooded if name not in flooding.cross_flooded)
            body = floating_body(ship, condition, flooding, water, rough=rough, one_side=detail == "verdict")
            lightened = after_damage(ship, condition, flooding)  # GZ is the moment over its displacement
            area_limit, enough = standard.area_limit(flooding.zone_count), WHOLE
            if detail == "verdict" and math.isfinite(area_limit):
                enough = Enough(
                    solas90.RANGE + 2 * _DOUBT, area_limit, standard.required_gz(lightened) + 2 * _DOUBT
                )
            found = curves(body, enough)
            if isinstance(found, Loss):
                return (Survival(**vars(lost(found)), passes=False, not_equalised=dry),)
            for number, (equilibrium, stability) in enumerate(found):
                attitude = body.attitude(equilibrium.position)
                residual = Residual(lightened, flooding.zone_count, body, equilibrium, stability, attitude)
                twin = (
                    results[-1] if number and equilibrium.position.heel == found[0][0].position.heel else None
                )
                results.append(
                    _one_direction(standard, condition, flooding, ducts, dry, residual, water, detail, twin)
                )
    except SolverError as error:
        return (Survival(outcome="solver_failure", reason=str(error), passes=None),)
    return tuple(results)


def without_water(standard: Standard, dry: Survival) -> Survival:
    """The result by the criteria for water on deck, where there is none: the curve is that of the `dry` result."""
    criteria = standard.deck_water_part(dry.criteria)
    passes = all(criterion.passes for criterion in criteria)
    return changed(dry, passes=passes, criteria=criteria, governing=_tightest(criteria), stages=())


def verdict(passes: Iterable[bool | None]) -> bool | None:
    """False if anything fails; otherwise None if anything could not be solved."""
    seen = set(passes)
    return False if False in seen else None if None in seen else True


def _one_direction(
    standard: Standard,
    condition: Condition,
    damage: Damage,
    ducts: CrossFlooding,
    not_equalised: tuple[str, ...],
    residual: Residual,
    water: WaterOnDeck | None,
    detail: Detail,
    twin: Survival | None,
) -> Survival:
    """`twin` is the other direction from the same equilibrium, which was reached through the same stages."""
    ship, body, equilibrium, stability = (
        standard.ship,
        residual.body,
        residual.equilibrium,
        residual.stability,
    )
    stages, equalisations, brief = twin.stages if twin else (), ducts.equalisations, detail == "verdict"
    if water is not None and (water.hw > 0 or standard.has_curve_criteria):
        criteria = standard.deck_water_criteria(residual)
    else:
        criteria = standard.dry_criteria(residual)
        if counting := open_to_water(ship, damage):
            heights = residual.attitude.heights_of([opening.position for opening in counting])
            lowest = counting[heights.index(min(heights))]
            criteria.append(solas90.dry_openings(min(heights), lowest.name, standard.opening_clearance))
        settled = brief and (twin is not None or not all(criterion.passes for criterion in criteria))
        if not (settled or stages):
            # Short of "full", a stage is followed only until it is seen to pass, and not to govern.
            reserve = None if detail == "full" else 0.0 if brief else max(_tightest(criteria).reserve, 0.0)
            final = body.waters(equilibrium.position)
            stages = intermediate_stages(standard, condition, damage, body, final, ducts, reserve, brief)
        criteria += stage_criteria(standard, stages)
        # A duct without credit is a fault only if the ship fails without it.
        missed = bool(not_equalised) and not all(criterion.passes for criterion in criteria)
        times = [
            solas90.equalisation_time(duct.time, duct.reason or duct.duct)
            for duct in equalisations
            if missed or duct.reason is None
        ]
        criteria += [_tightest(times)] if times else []
    passes = all(criterion.passes for criterion in criteria)
    if brief:
        return Survival(
            outcome="floats",
            passes=passes,
            criteria=tuple(criteria),
            governing=_tightest(criteria),
            stages=stages,
        )
    figures = flotation(ship, body, equilibrium, stability, standard.area_limit(residual.zones))
    assert figures.state is not None
    criteria = [placed(ship, damage, criterion, residual.attitude, figures) for criterion in criteria]
    return Survival(
        **vars(figures),
        passes=passes,
        criteria=tuple(criteria),
        governing=_tightest(criteria),
        openings=opening_heights(ship, damage, body, figures.state),
        stages=stages,
        equalisations=equalisations,
        not_equalised=not_equalised,
        gz_in_window=stability.greatest(end=equilibrium.angle + circ574.GZ_WINDOW),
    )


def _tightest(criteria: Sequence[Criterion]) -> Criterion:
    return min(criteria, key=attrgetter("reserve"))
