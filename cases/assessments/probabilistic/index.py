"""The attained index A at three draughts, case by case (regulation 7)."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from wetdeck.cases.assessments.probabilistic.draughts import Draughts
from wetdeck.cases.assessments.probabilistic.factor import SurvivalFactor
from wetdeck.cases.assessments.probabilistic.regime import Regime
from wetdeck.cases.assessments.probabilistic.solving import Extent, flooding_of, least_factors
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.statutory import SIDES
from wetdeck.cases.damages.zonal import ZonalDamage, zonal_damages
from wetdeck.cases.running.phases import in_turn
from wetdeck.cases.running.workers import Workers
from wetdeck.geometry.arrays import Span
from wetdeck.rules import solas2009
from wetdeck.rules.results import HIDDEN
from wetdeck.rules.solas2009 import WEIGHTS, Role
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = [
    "AttainedIndex",
    "ProbabilisticCase",
    "ZonalCase",
    "attained_index",
    "cases_at",
    "partial_index",
    "reaches_required",
    "zonal_cases",
]

_SHARES = (0.15, 0.25, 0.4, 0.6, 1.0)  # of the cases, solved in turn


@dataclass(frozen=True)
class ZonalCase:
    """One case before it is solved. Its name is the draught, the side and zones, and the numbers of b and H."""

    name: str
    zonal: ZonalDamage
    height: float | None
    v: float
    extents: tuple[Extent, ...]


@dataclass(frozen=True, kw_only=True)
class ProbabilisticCase(SurvivalFactor):
    """A damage deeper than `beyond` and short of `b`, up to the deck at `height`, or without limit if that is None.

    `p` is that of the group, and `r` and `v` are this case's shares of it. s and the figures are those of the
    vertical extent with the least s, which floods `governing_compartments`.
    """

    name: str
    role: Role
    condition: str
    side: Side
    zones: tuple[int, ...]
    x: Span
    beyond: float
    b: float
    height: float | None
    compartments: tuple[str, ...]
    governing_compartments: tuple[str, ...]
    p: float
    r: float
    v: float
    probability: float
    contribution: float
    loss: float
    flooding: Damage = field(repr=False, metadata=HIDDEN)

    @property
    def damage(self) -> Damage:
        """The governing extent, for a curve or a picture."""
        extent = (
            "full extent" if self.compartments == self.governing_compartments else "a lesser vertical extent"
        )
        return replace(
            self.flooding, name=self.name, side=self.side, zones=self.zones, x=self.x, extent=extent
        )


@dataclass(frozen=True)
class AttainedIndex:
    """`trim` is that of ds and dp. Each partial index is the mean of the two sides."""

    trim: float
    conditions: Draughts
    attained: float
    partial_indices: dict[Role, float]
    cases: tuple[ProbabilisticCase, ...] = field(repr=False, metadata=HIDDEN)

    def margin(self, regime: Regime) -> float:
        """The least by which A exceeds R, or a partial index its share of R."""
        return min(
            self.attained - regime.required, min(self.partial_indices.values()) - regime.required_partial
        )


def attained_index(ship: Ship, regime: Regime, draughts: Draughts, workers: Workers) -> AttainedIndex:
    cases = {
        role: cases_at(ship, regime, role, condition, workers)
        for role, condition in in_turn(draughts.items(), passes=1)
    }
    partial = {role: partial_index(own) for role, own in cases.items()}
    attained = sum(WEIGHTS[role] * index for role, index in partial.items())
    every = tuple(case for own in cases.values() for case in own)
    return AttainedIndex(draughts["deepest"].trim, draughts, attained, partial, every)


def reaches_required(ship: Ship, regime: Regime, draughts: Draughts, workers: Workers) -> bool:
    """Whether A and the partial indices are high enough. The likeliest cases are solved first, and the others
    only while they can still change the answer.
    """
    cases = {
        role: sorted(zonal_cases(ship, condition), key=lambda case: -abs(case.zonal.pr * case.v))
        for role, condition in draughts.items()
    }

    def passes(partial: dict[Role, float]) -> bool:
        attained = sum(WEIGHTS[role] * index for role, index in partial.items())
        return attained >= regime.required and min(partial.values()) >= regime.required_partial

    for share in _SHARES:
        least, most = {}, {}
        for role, own in cases.items():
            count, weights = (
                math.ceil(share * len(own)),
                [case.zonal.pr * case.v / len(SIDES) for case in own],
            )
            factors = least_factors(
                ship, regime, role, draughts[role], [case.extents for case in own[:count]], workers
            )
            known = sum(weight * factor.s for weight, (_, factor) in zip(weights, factors, strict=False))
            least[role] = known + sum(min(weight, 0.0) for weight in weights[count:])
            most[role] = known + sum(max(weight, 0.0) for weight in weights[count:])
        if passes(least) == passes(most):
            break
    return passes(least)


def partial_index(cases: list[ProbabilisticCase]) -> float:
    return sum(case.contribution for case in cases) / len(SIDES)


def zonal_cases(ship: Ship, condition: Condition) -> Iterator[ZonalCase]:
    """A deck under the waterline limits no damage."""
    for zonal in zonal_damages(ship):
        zones = "-".join(map(str, dict.fromkeys((zonal.zones[0], zonal.zones[-1]))))
        so_far, number = 0.0, 0
        for layer in zonal.layers:
            up_to = 1.0 if layer.height is None else solas2009.height_factor(layer.height, condition.draught)
            if up_to > so_far:
                number += 1
                name = f"{condition.name}:{zonal.side[0].upper()}{zones}/{zonal.number}/{number}"
                yield ZonalCase(name, zonal, layer.height, up_to - so_far, layer.extents)
                so_far = up_to


def cases_at(
    ship: Ship, regime: Regime, role: Role, condition: Condition, workers: Workers
) -> list[ProbabilisticCase]:
    unsolved = list(zonal_cases(ship, condition))
    factors = least_factors(ship, regime, role, condition, [case.extents for case in unsolved], workers)
    return [_case(ship, role, condition, case, *least) for case, least in zip(unsolved, factors, strict=True)]


def _case(
    ship: Ship, role: Role, condition: Condition, case: ZonalCase, extent: Extent, factor: SurvivalFactor
) -> ProbabilisticCase:
    zonal, flooding, probability = case.zonal, flooding_of(ship, role, extent), case.zonal.pr * case.v
    return ProbabilisticCase(
        **vars(factor),
        name=case.name,
        role=role,
        condition=condition.name,
        side=zonal.side,
        zones=zonal.zones,
        x=zonal.x,
        beyond=zonal.beyond,
        b=zonal.b,
        height=case.height,
        compartments=flooding_of(ship, role, case.extents[0]).compartments,
        governing_compartments=flooding.compartments,
        p=zonal.p,
        r=zonal.pr / zonal.p if zonal.p else 0.0,
        v=case.v,
        probability=probability,
        contribution=probability * factor.s,
        loss=probability * (1 - factor.s),
        flooding=flooding,
    )
