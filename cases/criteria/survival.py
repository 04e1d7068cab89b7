"""One damage in one condition, against the criteria without water on deck or with it."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, TypeVar

from wetdeck.cases.criteria.places import lowest_place
from wetdeck.cases.criteria.stages import Stage, intermediate_stages, stage_criteria
from wetdeck.cases.criteria.standard import Residual, Standard
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import (
    WaterOnDeck,
    after_damage,
    drained_spaces,
    floating_body,
    opening_counts,
    opening_threshold,
)
from wetdeck.cases.flooding.ducts import CrossFlooding, Equalisation, cross_flooding
from wetdeck.cases.flooding.flotation import Flotation, flotation, lost
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.body import NEVER_ENOUGH, FloatingBody
from wetdeck.hydro.stability import Equilibrium, equilibria, follow
from wetdeck.hydro.state import FloatingState, Loss
from wetdeck.rules import circ574, solas90
from wetdeck.rules.criterion import Criterion
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.symmetry import mirror_of

__all__ = [
    "Detail",
    "OpeningHeight",
    "Survival",
    "flooding_key",
    "mirrored_key",
    "survive",
    "verdict",
    "worse_direction",
]

# How far curves are followed: all to their ends; the final stage's only; or each until it is seen to pass.
Detail = Literal["full", "final", "verdict"]
_AREA_DOUBT, _DOUBT = 0.1, 5e-3  # as a share of an area; and in metres, degrees or seconds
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
        return abs(criterion.margin or 0.0) > _DOUBT and (criterion.passes or criterion.key != "gz_max")

    failed = [criterion for criterion in result.criteria if not criterion.passes]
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
    results: list[Survival] = []
    try:
        ducts = cross_flooding(standard.ship, condition, damage)
        for flooding in ducts.floodings:
            dry = tuple(name for name in damage.cross_flooded if name not in flooding.cross_flooded)
            body = floating_body(
                standard.ship, condition, flooding, water, rough=rough, one_side=detail == "verdict"
            )
            found = equilibria(body)
            if isinstance(found, Loss):
                return (Survival(**vars(lost(found)), passes=False, not_equalised=dry),)
            for equilibrium in found:
                twin = (
                    results[-1]
                    if equilibrium is not found[0] and equilibrium.position.heel == found[0].position.heel
                    else None
                )
                results.append(
                    _one_direction(
                        standard, condition, flooding, ducts, dry, body, equilibrium, water, detail, twin
                    )
                )
    except SolverError as error:
        return (Survival(outcome="solver_failure", reason=str(error), passes=None),)
    return tuple(results)


def flooding_key(damage: Damage) -> tuple[object, ...]:
    """Damages with the same key have the same result without water on deck, from whichever side they come."""
    return damage.compartments, damage.cross_flooded, damage.full_tanks, min(damage.zone_count, 2)


def mirrored_key(ship: Ship, condition: Condition, damage: Damage) -> object:
    """As `flooding_key`, and the same for a damage and its mirror image where the ship is symmetric."""
    mirror, parts = mirror_of(ship, condition), (damage.compartments, damage.cross_flooded, damage.full_tanks)
    if mirror is None:
        return flooding_key(damage)
    return frozenset([tuple(map(frozenset, parts)), tuple(map(mirror.image, parts))]), min(
        damage.zone_count, 2
    )


def worse_direction(
    results: Sequence[Judged], damage: Damage, first: Callable[[Judged], float] = lambda _: 0
) -> Judged:
    """By `first`, then criterion by criterion from the tightest; the damaged side if they are equal."""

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
    ducts: CrossFlooding,
    not_equalised: tuple[str, ...],
    body: FloatingBody,
    equilibrium: Equilibrium,
    water: WaterOnDeck | None,
    detail: Detail,
    twin: Survival | None,
) -> Survival:
    """`twin` is the other direction from the same equilibrium, which was reached through the same stages."""
    ship, zones = standard.ship, damage.zone_count
    area_limit, enough = standard.area_limit(zones), NEVER_ENOUGH
    lightened = after_damage(ship, condition, damage)  # GZ is the moment over its displacement
    if detail == "verdict" and math.isfinite(area_limit):
        enough = (
            max(equilibrium.angle + solas90.RANGE, area_limit),
            standard.required_gz(lightened) + 2 * _DOUBT,
        )
    stability = follow(body, equilibrium, enough=enough)
    figures = flotation(ship, body, equilibrium, stability, area_limit)
    state = figures.state
    assert state is not None
    residual = Residual(lightened, zones, body, equilibrium, stability, figures, state.attitude)

    openings = _opening_heights(standard, damage, body, state)
    stages, equalisations = twin.stages if twin else (), ducts.equalisations
    if water is not None and (water.hw > 0 or standard.has_curve_criteria):
        criteria = standard.deck_water_criteria(residual)
    else:
        criteria = standard.dry_criteria(residual)
        criteria += _opening_clearance(standard, openings)
        settled = detail == "verdict" and not all(criterion.passes for criterion in criteria)
        if not (settled or stages):
            # Short of "full", a stage is followed only until it is seen to pass, and not to govern.
            least = max(min(criterion.reserve for criterion in criteria), 0.0)
            reserve = {"full": None, "final": least, "verdict": 0.0}[detail]
            stages = intermediate_stages(standard, condition, damage, body, state, ducts, reserve)
        criteria += stage_criteria(standard, stages)
        # A duct without credit is a fault only if the ship fails without it.
        missed = bool(not_equalised) and not all(criterion.passes for criterion in criteria)
        times = [
            solas90.equalisation_time(duct.time, duct.reason or duct.duct)
            for duct in equalisations
            if missed or duct.reason is None
        ]
        criteria += sorted(times, key=lambda criterion: criterion.reserve)[:1]
    criteria = [_placed(ship, criterion, figures) for criterion in criteria]
    return Survival(
        **vars(figures),
        passes=all(criterion.passes for criterion in criteria),
        criteria=tuple(criteria),
        governing=min(criteria, key=lambda criterion: criterion.reserve),
        openings=openings,
        stages=stages,
        equalisations=equalisations,
        not_equalised=not_equalised,
        gz_in_window=stability.greatest(end=equilibrium.angle + circ574.GZ_WINDOW),
    )


def _opening_clearance(standard: Standard, openings: Sequence[OpeningHeight]) -> list[Criterion]:
    """That of the lowest opening that counts, if there is one."""
    counting = [pair for pair in zip(standard.ship.data.openings, openings, strict=True) if pair[1].counts]
    if not counting:
        return []
    heights = [opening.height for _, opening in counting]
    at = heights.index(min(heights))
    place = lowest_place(standard.ship, [entry.position for entry, _ in counting], heights, at)
    clearance = solas90.dry_openings(heights[at], counting[at][1].name, standard.opening_clearance)
    return [replace(clearance, place=place)]


def _placed(ship: Ship, criterion: Criterion, figures: Flotation) -> Criterion:
    """A range that is too short is given the place of the opening that ends it."""
    if criterion.key == "range" and not criterion.passes:
        for opening in ship.data.openings:
            if figures.range_end == f"water reaches {opening.name}":
                return replace(criterion, place=lowest_place(ship, [opening.position], [0.0]))
    return criterion


def _opening_heights(
    standard: Standard, damage: Damage, body: FloatingBody, state: FloatingState
) -> tuple[OpeningHeight, ...]:
    ship, on_deck = standard.ship, {space.name for space in body.spaces if space.on_deck}
    drained = drained_spaces(ship)
    thresholds = [opening_threshold(ship, opening, on_deck) for opening in ship.data.openings]
    return tuple(
        OpeningHeight(
            opening.name,
            opening.kind,
            opening.leads_to,
            height,
            opening_counts(opening, damage, drained),
        )
        for opening, height in zip(ship.data.openings, state.clearances(thresholds), strict=True)
    )
