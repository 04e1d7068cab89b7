"""A damage on the way to its final stage, for curves and pictures."""

from collections.abc import Mapping
from dataclasses import dataclass

from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import WaterOnDeck, floating_body
from wetdeck.hydro.body import FloatingBody
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["StagedDamage", "stage_name", "staged_body"]


@dataclass(frozen=True, kw_only=True)
class StagedDamage(Damage):
    """Its spaces are open to the sea, but for those in which this `stage` has `held` so many m³."""

    stage: str
    held: Mapping[str, float]


def stage_name(damage: Damage | None) -> str | None:
    """None for the final stage."""
    return damage.stage if isinstance(damage, StagedDamage) else None


def staged_body(
    ship: Ship, condition: Condition, damage: Damage | None, water: WaterOnDeck | None
) -> FloatingBody:
    body = floating_body(ship, condition, damage, water)
    return body.holding(damage.held) if isinstance(damage, StagedDamage) else body
