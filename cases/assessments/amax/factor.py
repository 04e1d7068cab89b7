"""The factor s of one case of the index (MSC/Circ.574, annex, 2.3)."""

from dataclasses import dataclass

from wetdeck.cases.criteria.directions import worse_direction
from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.solving.floodings import Solved
from wetdeck.rules import circ574
from wetdeck.ship.model.ship import Ship

__all__ = ["Factor", "least_factor"]


@dataclass(frozen=True)
class Factor:
    """s of one extent in one direction."""

    s: float | None
    reason: str | None
    damage: Damage
    survival: Survival


def least_factor(ship: Ship, damage: Damage, solved: Solved) -> Factor:
    """The vertical extent with the least s; the full one if they are equal.

    A case that passes over its whole length still gets no s = 1 if a shorter damage in it fails SOLAS 90.
    Where a duct is dry or too slow, the results hold the ship without it as well.
    """

    def factor(extent: Damage) -> Factor:
        survival = worse_direction(solved(extent), extent, lambda result: _s(ship, damage, result)[0] or 0.0)
        return Factor(*_s(ship, damage, survival), extent, survival)

    factors = [factor(extent) for extent in (damage, *damage.lesser) if not extent.shorter]
    if all(found.s == 1 for found in factors):
        factors += [factor(extent) for extent in damage.lesser if extent.shorter]
    return min(factors, key=lambda factor: -1.0 if factor.s is None else round(factor.s, 9))


def _s(ship: Ship, damage: Damage, survival: Survival) -> tuple[float | None, str | None]:
    """s, and its limiting criterion."""
    if survival.passes is None:
        return None, survival.reason
    if survival.passes:
        return 1.0, None
    if survival.state is None:
        return 0.0, f"the ship {survival.outcome}"
    for stage in survival.stages:
        if stage.heel is None:
            return 0.0, f"the ship {stage.outcome} ({stage.name})"
    heels = [survival.heel, *(stage.heel for stage in survival.stages)]
    if max(abs(heel or 0.0) for heel in heels) > circ574.GREATEST_HEEL:
        return 0.0, "the ship heels past 20°"
    for opening in survival.openings:
        if opening.counts and opening.height < 0:
            return 0.0, f"{opening.name} is under water"
    for stage in survival.stages:
        if stage.opening_height is not None and stage.opening_height < 0:
            return 0.0, f"{stage.opening} is under water ({stage.name})"
    aft, forward = ship.terminals
    lengths = [(aft, forward)]
    if ship.data.method.deck_immersion == "outside_flooded_zones":
        lengths = [span for span in ((aft, damage.x[0]), (damage.x[1], forward)) if span[1] > span[0]]
    if any(
        survival.state.attitude.heights(ship.deck.edge_points(span)).min(initial=1.0) < 0 for span in lengths
    ):
        return 0.0, "the bulkhead deck is under water"
    figures = survival.heel or 0.0, survival.gz_in_window, survival.range or 0.0, survival.area or 0.0
    failed = ", ".join(criterion.name for criterion in survival.criteria if not criterion.passes)
    return circ574.survival_factor(*figures, ship.data.method.heel_factor), failed
