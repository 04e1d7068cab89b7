"""One case of the probabilistic rules, found by its name and solved alone."""

import re
from dataclasses import replace

from wetdeck.cases.assessments.probabilistic.draughts import programme_of
from wetdeck.cases.assessments.probabilistic.factor import survival_factor
from wetdeck.cases.assessments.probabilistic.index import zonal_cases
from wetdeck.cases.assessments.probabilistic.regime import moments_of, regime_of
from wetdeck.cases.assessments.probabilistic.requirements import find_required_case
from wetdeck.cases.assessments.probabilistic.solving import flooding_of, least_factors
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.declared import declared_damages
from wetdeck.cases.flooding.ducts import cross_flooding
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.geometry.errors import SolverError
from wetdeck.rules.solas2009 import EQUALISATION_TIME, Role
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["CASE_NAME", "draught_of", "governing_damage", "named_draughts", "names_a_case"]

CASE_NAME = re.compile(r"(d[spl](?:[+-]\d+\.\d+)?):(.+)")


def names_a_case(ship: Ship, name: str | None) -> bool:
    """Whether it starts with a draught. A declared damage keeps its name."""
    if not isinstance(name, str) or not CASE_NAME.fullmatch(name):
        return False
    return all(damage.name != name for damage in declared_damages(ship))


def named_draughts(ship: Ship) -> dict[str, tuple[Role, Condition]]:
    """Those at level trim come first."""
    return {c.name: (role, c) for draughts in programme_of(ship).trims for role, c in draughts.items()}


def draught_of(ship: Ship, name: str) -> tuple[Role, Condition]:
    draughts, symbol = named_draughts(ship), name.partition(":")[0]
    if symbol not in draughts:
        raise ship.unknown("draught of the index", symbol, draughts)
    return draughts[symbol]


@derived
def governing_damage(ship: Ship, name: str) -> Damage:
    """The extent with the least s in the condition of its draught, at that draught's permeabilities."""
    sound_notes(ship)
    role, condition = draught_of(ship, name)
    if required := find_required_case(ship, name):
        return _settled(ship, *required)
    cases = {case.name: case for case in zonal_cases(ship, condition)}
    if name not in cases:
        raise ship.unknown("damage", name, [n for n in cases if n.startswith(f"{name}/")] or cases)
    case = cases[name]
    ((extent, _),) = least_factors(ship, regime_of(ship), role, condition, [case.extents], Workers())
    damage = replace(
        flooding_of(ship, role, extent),
        name=name,
        side=case.zonal.side,
        zones=case.zonal.zones,
        x=case.zonal.x,
        extent="full extent" if extent == case.extents[0] else "a lesser vertical extent",
    )
    return _settled(ship, condition, damage)


def _settled(ship: Ship, condition: Condition, damage: Damage) -> Damage:
    """With its ducts judged as the index judges them, so that a curve does not judge them by SOLAS 90."""
    if not damage.cross_flooded:
        return damage
    try:
        floodings = cross_flooding(ship, condition, damage, EQUALISATION_TIME).floodings
    except SolverError:
        floodings = (damage.unequalised,)
    regime = regime_of(ship)
    moment = moments_of(ship, condition).greatest if regime.passenger_ship else 0.0
    return min(
        (replace(flooding, cross_flooded=()) for flooding in floodings),
        key=lambda flooding: round(survival_factor(ship, regime, condition, moment, flooding).s, 9),
    )
