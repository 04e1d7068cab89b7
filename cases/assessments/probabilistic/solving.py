"""The least s among the extents of many damages, with each distinct flooding solved once."""

from collections.abc import Sequence
from dataclasses import replace

from wetdeck.cases.assessments.probabilistic.factor import SurvivalFactor, survival_factor
from wetdeck.cases.assessments.probabilistic.regime import Regime, moments_of, permeabilities
from wetdeck.cases.damages.damage import Damage, make_damage
from wetdeck.cases.flooding.barriers import barriers
from wetdeck.cases.running.workers import Workers
from wetdeck.rules.solas2009 import Role
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["Extent", "flooding_of", "least_factors"]

Extent = frozenset[str]  # the spaces that a damage opens


@derived
def flooding_of(ship: Ship, role: Role, extent: Extent) -> Damage:
    """With the spaces behind its ducts, at the permeabilities of that draught. It has no name or place yet."""
    return replace(_flooding(ship, extent), permeabilities=permeabilities(ship, role))


def least_factors(
    ship: Ship,
    regime: Regime,
    role: Role,
    condition: Condition,
    damages: Sequence[Sequence[Extent]],
    workers: Workers,
) -> list[tuple[Extent, SurvivalFactor]]:
    """For each damage, the first of its extents with the least s. Those after one with s = 0 are not solved."""
    key = (ship, regime.rules, role, condition)
    solved: dict[Extent, SurvivalFactor] = workers.solved.setdefault(key, {})
    moment = moments_of(ship, condition).greatest if regime.passenger_ship else 0.0
    ship.forest, barriers(ship)

    def solve(extent: Extent) -> SurvivalFactor:
        return survival_factor(ship, regime, condition, moment, flooding_of(ship, role, extent))

    for turn in (slice(0, 1), slice(1, None)):
        afloat = (extents for extents in damages if not turn.start or solved[extents[0]].s)
        due = list(dict.fromkeys(e for extents in afloat for e in extents[turn] if e not in solved))
        label = f"{'Lesser extents' if turn.start else 'Flooding'}, {condition.name}"
        solved.update(zip(due, workers.map(label, solve, due) if due else (), strict=True))
    tried = (extents if solved[extents[0]].s else extents[:1] for extents in damages)
    return [min(((e, solved[e]) for e in extents), key=lambda pair: round(pair[1].s, 9)) for extents in tried]


@derived
def _flooding(ship: Ship, extent: Extent) -> Damage:
    reasons = dict.fromkeys(sorted(extent), "opened by the damage")
    return make_damage(ship, "", "generated", "starboard", ship.terminals, (), "", reasons)
