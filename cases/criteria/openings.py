"""The height of every opening above the water, at the final equilibrium."""

from dataclasses import dataclass

from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import drained_spaces, opening_counts, opening_threshold
from wetdeck.cases.flooding.keeping import per_flooding
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.state import FloatingState, Threshold
from wetdeck.ship.model.ship import Ship

__all__ = ["OpeningHeight", "opening_heights"]


@dataclass(frozen=True)
class OpeningHeight:
    """Above the final waterline. An opening `counts` unless it is watertight or leads into a flooded space."""

    name: str
    kind: str
    leads_to: str | None
    height: float
    counts: bool


def opening_heights(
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
