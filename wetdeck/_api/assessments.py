"""The regulations.

`jobs` is the number of threads, by default one more than the cores; it changes no result. `progress` is called
with what is being done, how much of it is done, and how much there is.
"""

from collections.abc import Iterable

import numpy as np

from wetdeck._api.arguments import Numbers, number, waterlines
from wetdeck._api.probabilistic import edition
from wetdeck._api.stability import conditions_at, pick_condition, require_ship
from wetdeck.cases.assessments.amax.assessment import IndexResult, assess_index
from wetdeck.cases.assessments.amax.condition import index_condition
from wetdeck.cases.assessments.damage import DamageResult, assess_damage
from wetdeck.cases.assessments.intact.assessment import IntactResult, assess_intact
from wetdeck.cases.assessments.listing import DamageList, list_damages
from wetdeck.cases.assessments.stockholm.assessment import StockholmResult, assess_stockholm, file_wave_height
from wetdeck.cases.running.workers import Progress, Workers
from wetdeck.geometry.errors import InputError
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.limits.curves import LimitsResult, assess_limits, covering_trims
from wetdeck.studies.limits.probabilistic import ProbabilisticLimits, assess_probabilistic_limits

__all__ = [
    "damage",
    "damage_cases",
    "index",
    "intact",
    "limits",
    "probabilistic_limits",
    "stockholm",
    "wave_height",
]


def intact(ship: Ship, condition: str | Condition | None = None) -> IntactResult:
    """The weights, draughts and criteria of the IS Code, A 2.2, 2.3 and 3.1, for every condition or for one."""
    return assess_intact(ship, _conditions(ship, condition))


def damage(
    ship: Ship,
    condition: str | Condition | None = None,
    *,
    damage: str | Iterable[str] | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> DamageResult:
    """SOLAS 90, or a high-speed craft's code, for every condition and case unless some are named.

    `damage` is a name or a list of names. One such as "S7-8" selects all its variants.
    """
    return assess_damage(ship, _conditions(ship, condition), _names(damage), Workers(jobs, progress))


def damage_cases(ship: Ship, damage: str | Iterable[str] | None = None) -> DamageList:
    """Every extent that `damage` and `stockholm` try, or those of the named cases. Nothing is solved."""
    return list_damages(require_ship(ship), _names(damage))


def index(
    ship: Ship,
    condition: str | Condition | None = None,
    *,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> IndexResult:
    """A, the notional KG, Amax and their ratio; by default at the deepest draught, with its highest KG."""
    chosen = index_condition(require_ship(ship)) if condition is None else pick_condition(ship, condition)
    return assess_index(ship, chosen, Workers(jobs, progress))


def stockholm(
    ship: Ship,
    condition: str | Condition | None = None,
    *,
    damage: str | Iterable[str] | None = None,
    hs: float | None = None,
    all_conditions: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> StockholmResult:
    """The Stockholm Agreement for every condition and case unless some are named.

    Hs is the file's unless `hs` is given. `all_conditions` asks for what is the default.
    """
    if all_conditions and condition is not None:
        raise InputError("name one condition or ask for all of them, but not both")
    conditions, names = _conditions(ship, condition), _names(damage)
    return assess_stockholm(ship, conditions, names, wave_height(ship, hs), Workers(jobs, progress))


def limits(
    ship: Ship,
    draughts: Numbers | None = None,
    trims: Numbers | None = None,
    *,
    hs: float | None = None,
    by_case: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> LimitsResult:
    """Max KG and Min GM at every draught and trim, and for each condition. `by_case` adds each damage case.

    By default: five draughts from the lightest condition, or 85 % of the deepest if that is less, to the
    deepest; at the trim of the deepest, and at more trims if a condition is over 0.5 % of the length from it.
    """
    if draughts is None:
        deepest = ship.deepest.draught
        draughts = np.linspace(min(0.85 * deepest, *(c.draught for c in ship.conditions)), deepest, 5)
    lines = waterlines(draughts, covering_trims(ship) if trims is None else trims)
    return assess_limits(
        ship, conditions_at(ship, lines), wave_height(ship, hs), Workers(jobs, progress), by_case
    )


def probabilistic_limits(
    ship: Ship, *, rules: str | None = None, jobs: int | None = None, progress: Progress | None = None
) -> ProbabilisticLimits:
    """The line of Min GM under SOLAS 2009 or 2020, each condition's margin, and A against GM at each draught."""
    return assess_probabilistic_limits(require_ship(ship), edition(rules), Workers(jobs, progress))


def wave_height(ship: Ship, hs: float | None) -> float:
    return file_wave_height(ship) if hs is None else number("hs", hs, least=0.0)


def _conditions(ship: Ship, condition: str | Condition | None) -> tuple[Condition, ...]:
    return require_ship(ship).conditions if condition is None else (pick_condition(ship, condition),)


def _names(damage: str | Iterable[str] | None) -> list[str] | None:
    if damage is None:
        return None
    names = list(damage) if isinstance(damage, Iterable) and not isinstance(damage, str) else [damage]
    if not names or not all(isinstance(name, str) for name in names):
        raise InputError(f"damage: {damage!r} names no case; give a name or a list of names, or leave it out")
    return list(dict.fromkeys(names))
