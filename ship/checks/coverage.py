"""The parts of the hull that no damage case floods."""

import numpy as np

from wetdeck.geometry import cutting
from wetdeck.geometry.repair.records import figure
from wetdeck.ship.checks.findings import Finding
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.unassigned import pieces, sliver_thickness

__all__ = ["hull_beyond_ls"]

_ROUNDED = 5e-4  # of Ls: a terminal that is short of the hull's end by less has only been rounded


@derived
def hull_beyond_ls(ship: Ship) -> Finding | None:
    """The hull under the bulkhead deck that the subdivision length leaves out."""
    if ship.data.particulars.bulkhead_deck is None:
        return None
    hull, (aft, forward) = ship.hull, ship.terminals
    slack, under_deck = _ROUNDED * (forward - aft), ship.deck.half_space(hull, above=False)
    left_out = [
        piece
        for span in ((-np.inf, aft), (forward, np.inf))
        for piece in pieces(cutting.intersect(cutting.clip(hull, x=span), under_deck), sliver_thickness(hull))
        if piece.bounds[0, 0] < aft - slack or piece.bounds[1, 0] > forward + slack
    ]
    if not left_out:
        return None
    solid = cutting.unite(left_out)
    start, end = min(aft, solid.bounds[0, 0]), max(forward, solid.bounds[1, 0])
    ends = ((aft - start, "aft"), (end - forward, "forward"))
    where = " and ".join(f"{length:.2f} m {name}" for length, name in ends if length > 0)
    description = (
        f"Ls leaves out {figure(solid.volume)} m³ of the hull under the bulkhead deck, {where}. "
        f"No damage is placed there. Set subdivision_length = [{start:z.2f}, {end:z.2f}]."
    )
    location = ("particulars", "subdivision_length")
    return Finding("beyond_ls", description, (), solid.volume, "m³", solid.centroid, False, solid, location)
