"""Subdivision that a ship file states, and that its compartments do not have."""

from collections.abc import Iterator

import numpy as np

from wetdeck.cases.verdicts.verdict import Reason
from wetdeck.rules.stockholm import CALM_SEA
from wetdeck.ship.checks.arrangement import idle_bulkheads
from wetdeck.ship.checks.findings import Finding
from wetdeck.ship.model.compartments import DECK_TOLERANCE
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["bulkheads_in_spaces", "deck_above_roro", "no_roro_deck"]


def deck_above_roro(ship: Ship) -> Iterator[Reason]:
    """Where the highest ro-ro deck lies under the bulkhead deck, fr and the margin line are too high."""
    spaces = [space for space in ship.listed_compartments.values() if space.kind == "roro"]
    if not any(space.below_deck for space in spaces):
        return
    floors = np.concatenate([space.floor for space in spaces])
    x, _, z = floors.mean(axis=1).T
    low = z < np.interp(x, *ship.deck.profile.T) - DECK_TOLERANCE
    aft, forward = floors[~low, :, 0].min(axis=1), floors[~low, :, 0].max(axis=1)
    bare = [n for n in np.flatnonzero(low) if not ((aft <= x[n]) & (x[n] <= forward)).any()]
    if bare:
        n = max(bare, key=lambda n: z[n])
        yield Reason(
            f"At x = {x[n]:z.2f} m the ro-ro deck lies at z = {z[n]:z.2f} m, under the bulkhead deck at "
            f"{ship.deck.height(x[n]):z.2f} m, so the freeboard is too great. Correct bulkhead_deck. If this is "
            'a lower hold, make it a compartment of kind "cargo".',
            ("particulars.bulkhead_deck",),
        )


def no_roro_deck(ship: Ship, wave_height: float) -> Iterator[Reason]:
    """A car deck of another kind would carry no water."""
    if wave_height > CALM_SEA and not any(space.holds_deck_water for space in ship.compartments.values()):
        yield Reason(
            'No compartment of kind "roro" stands on the bulkhead deck, so no case carries water on deck. '
            "Give the vehicle spaces that kind.",
            ("compartments.kind",),
        )


def bulkheads_in_spaces(ship: Ship) -> Iterator[Reason]:
    """A bulkhead that divides nothing would still stop the damage, or count one compartment as two."""
    spans = [space.span(0) for space in ship.listed_compartments.values() if space.below_deck]
    for finding in _idle_bulkheads(ship):
        if any(aft < finding.position[0] < forward for aft, forward in spans):
            yield Reason(finding.description, ("particulars.bulkheads",))


@derived
def _idle_bulkheads(ship: Ship) -> tuple[Finding, ...]:
    return tuple(idle_bulkheads(ship))
