"""One damage in one condition, against the criteria without water on deck or with it."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Literal, TypeVar

from wetdeck.cases.criteria.places import lowest_on_line, lowest_place
from wetdeck.cases.criteria.stages import Stage, intermediate_stages, stage_criteria
from wetdeck.cases.criteria.standard import Residual, Standard
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import (
    WaterOnDeck,
    after_damage,
    drained_spaces,
    floating_body,
    open_to_water,
    opening_counts,
    opening_threshold,
)
from wetdeck.cases.flooding.ducts import CrossFlooding, Equalisation, cross_flooding
from wetdeck.cases.flooding.flotation import Flotation, flotation, lost
from wetdeck.cases.flooding.keeping import per_flooding
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.stability import WHOLE, Enough, curves
from wetdeck.hydro.state import FloatingState, Loss, Threshold
from wetdeck.rules import circ574, solas90
from wetdeck.rules.criterion import Criterion
from wetdeck.rules.results import HIDDEN, changed
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.symmetry import mirror_of

__all__ = [
    "Detail",
    "OpeningHeight",
    "Survival",
    "flooding_key",
    "survive",
    "verdict",
    "verdict_keys",
    "without_water",
    "worse_direction",
]

# How far curves are followed: all to their ends; the final stage's only; or each until it is seen to pass.
# The last gives the criteria alone, with no figures and no places.
Detail = Literal["full", "final", "verdict"]
_AREA_DOUBT, _DOUBT = 0.1, 5e-3  # as a share of an area; and in metres, degrees or seconds
_SAME_AREA = 5e-5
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


def flooding_key(damage: Damage) -> tuple[object, ...]:
    """Damages with the same key have the same result without water on deck, from whichever side they come."""
    return damage.compartments, damage.cross_flooded, damage.full_tanks, min(damage.zone_count, 2)


def verdict_keys(ship: Ship, condition: Condition) -> Callable[[Damage], object]:
    """As `flooding_key`, where only the verdict is wanted.

    A damage and its mirror image have the same key on a symmetric ship. A full tank matters only by its openings.
    """
    mirror, with_openings = mirror_of(ship, condition), _with_openings(ship)

    def key(damage: Damage) -> object:
        tanks = tuple(filter(with_openings.__contains__, damage.full_tanks))
        parts = damage.compartments, damage.cross_flooded, tanks
        return mirror.either(parts) if mirror else parts, min(damage.zone_count, 2)

    return key


@derived
def _with_openings(ship: Ship) -> frozenset[str | None]:
    return frozenset(
        name for opening in ship.data.openings for name in (opening.leads_from, opening.leads_to)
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

    if len(results) == 1:
        return results[0]
    worst = min(results, key=rank)
    images = (it for it in results if it.towards == damage.side and first(it) == first(worst))
    return next((image for image in images if _are_alike(image, worst)), worst)


def _are_alike(one: Survival, other: Survival) -> bool:
    """Whether two results differ only by their side, and by where the nodes of their curves happen to lie."""
    return len(one.criteria) == len(other.criteria) and all(
        (own.key, own.passes) == (theirs.key, theirs.passes)
        and abs((own.margin or 0.0) - (theirs.margin or 0.0)) < (_SAME_AREA if own.unit == "m·rad" else 1e-7)
        for own, theirs in zip(one.criteria, other.criteria, strict=True)
    )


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
    criteria = [_placed(ship, damage, criterion, residual.attitude, figures) for criterion in criteria]
    return Survival(
        **vars(figures),
        passes=passes,
        criteria=tuple(criteria),
        governing=_tightest(criteria),
        openings=_opening_heights(ship, damage, body, figures.state),
        stages=stages,
        equalisations=equalisations,
        not_equalised=not_equalised,
        gz_in_window=stability.greatest(end=equilibrium.angle + circ574.GZ_WINDOW),
    )


def _tightest(criteria: Sequence[Criterion]) -> Criterion:
    return min(criteria, key=attrgetter("reserve"))


def _placed(
    ship: Ship, damage: Damage, criterion: Criterion, attitude: Attitude, figures: Flotation
) -> Criterion:
    """A clearance is given the place where it is least, and a short range that of the opening which ends it."""
    if criterion.key == "margin_line":
        return changed(criterion, place=lowest_on_line(ship, ship.deck.margin_line.reshape(-1, 3), attitude))
    if criterion.key == "openings":
        points = [opening.position for opening in open_to_water(ship, damage)]
        heights = attitude.heights_of(points)
        return changed(criterion, place=lowest_place(ship, points, attitude, heights.index(min(heights))))
    if criterion.key == "range" and not criterion.passes:
        for opening in ship.data.openings:
            if figures.range_end == f"water reaches {opening.name}":
                return changed(criterion, place=lowest_place(ship, [opening.position], attitude, 0))
    return criterion


def _opening_heights(
    ship: Ship, damage: Damage, body: FloatingBody, state: FloatingState
) -> tuple[OpeningHeight, ...]:
    thresholds, counts = _openings(
        ship, damage, tuple(space.name for space in body.layout.spaces if space.on_deck)
    )
    return tuple(
        OpeningHeight(opening.name, opening.kind, opening.leads_to, height, count)
        for opening, height, count in zip(
            ship.data.openings, state.clearances(thresholds), counts, strict=True
        )
    )


@per_flooding
def _openings(ship: Ship, damage: Damage, on_deck: tuple[str, ...]) -> tuple[list[Threshold], list[bool]]:
    """The threshold of each opening of the ship, and whether it counts."""
    openings, drained = ship.data.openings, drained_spaces(ship)
    thresholds = [opening_threshold(ship, opening, on_deck) for opening in openings]
    return thresholds, [opening_counts(opening, damage, drained) for opening in openings]
