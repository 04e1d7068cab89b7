"""Regulations 8 and 9: the s that bow, side and bottom damage must reach at each draught and trim."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace

from wetdeck.cases.assessments.probabilistic.draughts import Draughts, programme_of
from wetdeck.cases.assessments.probabilistic.factor import SurvivalFactor
from wetdeck.cases.assessments.probabilistic.regime import Regime, regime_of
from wetdeck.cases.assessments.probabilistic.solving import flooding_of, least_factors
from wetdeck.cases.damages.breadth import greatest_breadth
from wetdeck.cases.damages.damage import Damage, zones_opened
from wetdeck.cases.damages.local import (
    LocalDamage,
    bottom_damages,
    bow_damages,
    side_damages,
    without_double_bottom,
)
from wetdeck.cases.running.workers import Workers
from wetdeck.geometry.arrays import Span
from wetdeck.rules import local_damage
from wetdeck.rules.results import HIDDEN
from wetdeck.rules.solas2009 import Role
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = [
    "RequiredCase",
    "Requirement",
    "all_passed",
    "bottom_assumption",
    "find_required_case",
    "requirements",
]

_ROUNDING = 1e-9


@dataclass(frozen=True, kw_only=True)
class RequiredCase(SurvivalFactor):
    """One set of spaces at one draught. `passed` is None if the solver failed."""

    name: str
    role: Role
    condition: str
    x: Span
    compartments: tuple[str, ...]
    passed: bool | None
    damage: Damage = field(repr=False, metadata=HIDDEN)


@dataclass(frozen=True)
class _Demand:
    regulation: str
    title: str
    required: float
    length: float
    penetration: float | None


@dataclass(frozen=True)
class Requirement(_Demand):
    """`required` and `least` are values of s. `length` and `penetration` are those of the whole damage."""

    least: float
    passed: bool | None
    cases: tuple[RequiredCase, ...] = field(repr=False)


def requirements(
    ship: Ship, regime: Regime, trims: Iterable[Draughts], workers: Workers
) -> tuple[Requirement, ...]:
    """Those that apply to the ship."""
    found, conditions = [], _conditions(trims)
    for demand, damages in _demands(ship, regime):
        cases = []
        for role, condition in conditions:
            factors = least_factors(ship, regime, role, condition, [[d.spaces] for d in damages], workers)
            cases += [
                _case(role, condition, _damage(ship, role, condition, local), factor, demand.required)
                for local, (_, factor) in zip(damages, factors, strict=True)
            ]
        least, passed = min((case.s for case in cases), default=1.0), all_passed(cases)
        found.append(Requirement(**vars(demand), least=least, passed=passed, cases=tuple(cases)))
    return tuple(found)


def all_passed(parts: Iterable[RequiredCase | Requirement]) -> bool | None:
    seen = {part.passed for part in parts}
    return False if False in seen else None if None in seen else True


def find_required_case(ship: Ship, name: str) -> tuple[Condition, Damage] | None:
    """The draught and the damage of a case, without solving it."""
    draught, _, own = name.partition(":")
    if not own.startswith(("bow", "side-", "bottom-")):
        return None
    found = (
        (condition, _damage(ship, role, condition, local))
        for role, condition in _conditions(programme_of(ship).trims)
        if condition.name == draught
        for _, damages in _demands(ship, regime_of(ship))
        for local in damages
        if local.name == own
    )
    return next(found, None)


def bottom_assumption(ship: Ship) -> str:
    height = f"{local_damage.double_bottom_height(greatest_breadth(ship)):.2f} m"
    if bare := without_double_bottom(ship):
        return (
            f"The ship file shows no double bottom of {height} in way of these spaces, so none is assumed and "
            f"bottom damage is assessed there: {', '.join(bare)}."
        )
    return (
        f"Between the peaks, no listed space but low tanks and voids comes within {height} of the baseline. That "
        "is taken as a double bottom, so bottom damage is not assessed."
    )


def _demands(ship: Ship, regime: Regime) -> Iterator[tuple[_Demand, tuple[LocalDamage, ...]]]:
    persons = regime.persons if regime.passenger_ship else 0
    if persons >= local_damage.MANY_PERSONS:
        yield _Demand("8.1", "Bow damage", 1.0, local_damage.BOW_SHARE * ship.length, None), bow_damages(ship)
    if persons >= local_damage.FEWEST_PERSONS:
        extent = local_damage.side_extent(persons, ship.length, greatest_breadth(ship))
        damages = side_damages(ship, persons, programme_of(ship).trims[0]["deepest"].draught)
        yield _Demand("8.2", "Side damage", local_damage.SIDE_FACTOR, *extent), damages
    if damages := bottom_damages(ship):
        extent = (
            local_damage.bottom_length(ship.length),
            local_damage.double_bottom_height(greatest_breadth(ship)),
        )
        yield _Demand("9", "Bottom damage", 1.0, *extent), damages


def _conditions(trims: Iterable[Draughts]) -> list[tuple[Role, Condition]]:
    """dl is the same at every trim, and is given once."""
    return list({c.name: (role, c) for draughts in trims for role, c in draughts.items()}.values())


def _damage(ship: Ship, role: Role, condition: Condition, local: LocalDamage) -> Damage:
    return replace(
        flooding_of(ship, role, local.spaces),
        name=f"{condition.name}:{local.name}",
        side=local.side,
        x=local.x,
        zones=zones_opened(ship, local.spaces, local.x),
        extent=f"{local.name.partition('-')[0]} damage",
        box=local.box,
    )


def _case(
    role: Role, condition: Condition, damage: Damage, factor: SurvivalFactor, least: float
) -> RequiredCase:
    return RequiredCase(
        **vars(factor),
        name=damage.name,
        role=role,
        condition=condition.name,
        x=damage.x,
        compartments=damage.compartments,
        passed=None if factor.outcome == "solver_failure" else factor.s >= least - _ROUNDING,
        damage=damage,
    )
