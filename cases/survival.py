"""One damage in one condition, against the criteria without deck water or with it."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, TypeVar

from wetdeck.cases.conditions import Condition
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding import WaterOnDeck, floating_body, opening_counts, opening_threshold
from wetdeck.cases.flotation import Flotation, flotation, lost
from wetdeck.cases.rules import circ574, solas90
from wetdeck.cases.rules.criterion import Criterion
from wetdeck.cases.serial import HIDDEN
from wetdeck.cases.stages import Equalisation, Stage, earlier_stages, stage_criteria
from wetdeck.cases.standard import Residual, Standard
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.body import NEVER_ENOUGH, FloatingBody
from wetdeck.hydro.stability import Rest, follow, rests
from wetdeck.hydro.state import FloatingState, Loss

__all__ = ["Detail", "OpeningHeight", "Survival", "flooding_key", "survive", "verdict", "worse_direction"]

# How far curves are followed: all to their ends; the final stage's only; or each until it is seen to pass.
Detail = Literal["full", "final", "verdict"]
Judged = TypeVar("Judged", bound="Survival")


@dataclass(frozen=True)
class OpeningHeight:
    """Above the final waterline. An opening `counts` unless it is watertight or leads into a flooded space."""

    name: str
    kind: str
    leads_to: str | None
    height: float
    counts: bool


@dataclass(frozen=True, kw_only=True)
class Survival(Flotation):
    """`passes` is None only if the solver failed. `governing` is the criterion with the least reserve."""

    passes: bool | None
    criteria: tuple[Criterion, ...] = ()
    governing: Criterion | None = None
    openings: tuple[OpeningHeight, ...] = ()
    stages: tuple[Stage, ...] = ()
    equalisations: tuple[Equalisation, ...] = ()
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
    """A result for each direction in which the curve must be tried. With `water`, even of no height, only
    the criteria for deck water apply.
    """
    body = floating_body(standard.ship, condition, damage, water)
    try:
        found = rests(body)
        if isinstance(found, Loss):
            return (Survival(**vars(lost(found)), passes=False),)
        results: list[Survival] = []
        for rest in found:
            twin = results[0] if results and rest.fix.heel == found[0].fix.heel else None
            results.append(_one_direction(standard, condition, damage, body, rest, water, detail, twin))
    except SolverError as error:
        return (Survival(outcome="solver_failure", reason=str(error), passes=None),)
    return tuple(results)


def flooding_key(damage: Damage) -> tuple[object, ...]:
    """Damages with the same key survive alike without deck water, from whichever side they come."""
    return damage.compartments, damage.cross_flooded, damage.full_tanks, min(damage.zone_count, 2)


def worse_direction(
    results: Sequence[Judged], damage: Damage, first: Callable[[Judged], float] = lambda _: 0
) -> Judged:
    """By `first`, then criterion by criterion from the tightest; the damaged side if they are alike."""

    def rank(result: Judged) -> tuple[object, ...]:
        reserves = sorted(
            round(criterion.reserve, 5) for criterion in result.criteria if criterion.margin is not None
        )
        return round(first(result), 7), bool(result.passes), reserves, result.towards != damage.side

    return min(results, key=rank) if len(results) > 1 else results[0]


def verdict(passes: Iterable[bool | None]) -> bool | None:
    """False if anything fails; otherwise None if anything could not be solved."""
    seen = set(passes)
    return False if False in seen else None if None in seen else True


def _one_direction(
    standard: Standard,
    condition: Condition,
    damage: Damage,
    body: FloatingBody,
    rest: Rest,
    water: WaterOnDeck | None,
    detail: Detail,
    twin: Survival | None,
) -> Survival:
    """`twin` is the other direction from the same rest, which was reached through the same stages."""
    ship, zones = standard.ship, damage.zone_count
    area_limit, enough = standard.area_limit(zones), NEVER_ENOUGH
    if detail == "verdict" and math.isfinite(area_limit):
        enough = (max(rest.angle + solas90.RANGE, area_limit), standard.required_gz(condition))
    stability = follow(body, rest, enough=enough)
    figures = flotation(ship, body, rest, stability, area_limit)
    state = figures.state
    assert state is not None
    residual = Residual(condition, zones, body, rest, stability, figures, state.attitude)

    openings = _opening_heights(standard, damage, state)
    stages, equalisations = (twin.stages, twin.equalisations) if twin else ((), ())
    if water is not None and (water.hw > 0 or standard.has_curve_criteria):
        criteria = standard.deck_water_criteria(residual)
    else:
        criteria = standard.dry_criteria(residual)
        if lowest := min((o for o in openings if o.counts), key=lambda o: o.height, default=None):
            criteria.append(solas90.dry_openings(lowest.height, lowest.name, standard.opening_clearance))
        settled = detail == "verdict" and not all(criterion.passes for criterion in criteria)
        if standard.has_stages and not (settled or stages):
            stages, equalisations = earlier_stages(ship, condition, damage, state, brief=detail != "full")
        criteria += stage_criteria(stages, equalisations)
    return Survival(
        **vars(figures),
        passes=all(criterion.passes for criterion in criteria),
        criteria=tuple(criteria),
        governing=min(criteria, key=lambda criterion: criterion.reserve),
        openings=openings,
        stages=stages,
        equalisations=equalisations,
        gz_in_window=stability.greatest(end=rest.angle + circ574.GZ_WINDOW),
    )


def _opening_heights(standard: Standard, damage: Damage, state: FloatingState) -> tuple[OpeningHeight, ...]:
    ship = standard.ship
    thresholds = ship.remember("openings", lambda: [opening_threshold(ship, o) for o in ship.data.openings])
    return tuple(
        OpeningHeight(
            opening.name,
            opening.kind,
            opening.leads_to,
            height,
            opening_counts(opening, damage),
        )
        for opening, height in zip(ship.data.openings, state.clearances(thresholds), strict=True)
    )
