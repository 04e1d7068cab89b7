"""A ro-ro fast ferry: two round-bilge demihulls, 80 m on the waterline, joined by an arched wet deck."""

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.solid import Solid
from wetdeck.sample_hulls.drawing.lofting import deckhouse, fair, loft, points

__all__ = ["hull", "superstructure"]

HALF_BREADTH = 2.8  # of one demihull
DEMIHULL_CENTRE = 8.7
BILGE_TOP = 2.6
VEHICLE_DECK = 5.8
UPPER_DECK = 10.6
DESIGN_DRAUGHT = 3.2

# By the fraction of the length from the transom
KEEL = {0: 1.3, 0.15: 0.85, 0.33: 0.2, 0.48: 0.0, 1: 0.0}
SPRINGING = {0: 4.3, 0.6: 4.3, 0.8: 4.6, 0.9: 5.7, 0.96: 8.0, 1: UPPER_DECK}  # where the arch meets the side
ARCH_RISE = {0: 0.8, 0.9: 0.8, 1: 0.0}

# By z
STEM = {0: 70, 0.15: 74, 0.6: 77, 1.6: 79, DESIGN_DRAUGHT: 80, VEHICLE_DECK: 82, UPPER_DECK: 86}
SHOULDER = {0: 28, DESIGN_DRAUGHT: 36, VEHICLE_DECK: 48, UPPER_DECK: 64}
FULLNESS = {0: 1.6, DESIGN_DRAUGHT: 1.9, UPPER_DECK: 2.6}


def hull() -> Solid:
    """Each section runs out along the wet deck, down the inner side of the demihull and up the outer."""
    along = np.sin(np.linspace(0, 1.3, 56))[:, None] / np.sin(1.3)  # stations close up towards the stem
    inner = _side(along, fair(SPRINGING, along), outward=-1)
    outer = _side(along, np.full_like(along, UPPER_DECK), outward=1)

    x, y, z = np.split(inner[:, -1], 3, axis=1)
    across = np.array([0.0, 0.4, 0.55, 0.7, 0.8, 0.88, 0.95])
    wet_deck = points(x, y * across, z + fair(ARCH_RISE, along) * (1 - across**6))
    wet_deck[-1, :, 1] = 0.0  # at the stems it meets the upper deck in a single edge
    return loft(np.concatenate([wet_deck, inner[:, :0:-1], outer], axis=1))


def _side(along: Floats, top: Floats, outward: int) -> Floats:
    """One side of the port demihull, from its keel up to the height `top` at each station."""
    turn = np.linspace(0, np.pi / 2, 14, endpoint=False)
    wall = np.linspace(0, 1, 13)
    y = HALF_BREADTH * np.concatenate([np.sin(turn), np.ones_like(wall)])
    bilge = np.tile(BILGE_TOP * (1 - np.cos(turn)), (len(along), 1))
    z = np.concatenate([bilge, BILGE_TOP + (top - BILGE_TOP) * wall], axis=1)

    stem, shoulder = fair(STEM, z), fair(SHOULDER, z)
    x = stem * along
    waterline = 1 - np.clip((x - shoulder) / (stem - shoulder), 0, 1) ** fair(FULLNESS, z)
    lift = fair(KEEL, along) * np.clip(1 - z / DESIGN_DRAUGHT, 0, 1)
    return points(x, DEMIHULL_CENTRE + outward * y * waterline, z + lift)


def superstructure() -> Solid:
    """The passenger saloon with the wheelhouse on its roof."""
    stations = [
        (6.0, 11.5, 13.6), (44.0, 11.5, 13.6), (46.0, 11.5, 16.2), (53.0, 11.5, 16.2), (56.0, 11.5, 13.6),
        (64.0, 11.2, 13.4), (74.0, 8.0, 10.8),
    ]  # fmt: skip
    return deckhouse(stations, floor=UPPER_DECK, tumblehome=0.25)
