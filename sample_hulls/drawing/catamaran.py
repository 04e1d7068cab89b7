"""A ro-ro fast ferry: two round-bilge demihulls, 80 m on the waterline, joined by an arched wet deck."""

import numpy as np

from wetdeck.geometry.solid import Solid
from wetdeck.sample_hulls.drawing.lofting import deckhouse, fair, join, loft, points

__all__ = ["hull", "superstructure"]

HALF_BREADTH = 2.8  # of one demihull
DEMIHULL_CENTRE = 8.7
BILGE_TOP = 2.6
VEHICLE_DECK = 5.8
UPPER_DECK = 10.6

# By x
KEEL = {0: 1.3, 12: 0.85, 26: 0.2, 38: 0.0, 60: 0.0}
WET_DECK = {0: 5.0, 50: 5.0, 62: 5.2, 70: 5.6, 76: 7.0, 80: 9.4}
HAUNCH = {0: 1.5, 50: 1.5, 80: 0.6}  # how far the arch falls by the centre of the demihull

# By z
STEM = {0: 70, 0.15: 74, 0.6: 77, 1.6: 79, 3.2: 80, VEHICLE_DECK: 82, UPPER_DECK: 86}
SHOULDER = {0: 28, 3.2: 36, VEHICLE_DECK: 48, UPPER_DECK: 64}
FULLNESS = {0: 1.6, 3.2: 1.9, UPPER_DECK: 2.6}


def hull() -> Solid:
    return join([_port_demihull(), _cross_structure()])


def _port_demihull() -> Solid:
    turn = np.linspace(0, np.pi / 2, 14, endpoint=False)
    side = np.concatenate(
        [np.linspace(BILGE_TOP, VEHICLE_DECK, 7, endpoint=False), np.linspace(VEHICLE_DECK, UPPER_DECK, 6)]
    )
    y = HALF_BREADTH * np.concatenate([np.sin(turn), np.ones_like(side)])
    z = np.concatenate([BILGE_TOP * (1 - np.cos(turn)), side])

    stem, shoulder = fair(STEM, z), fair(SHOULDER, z)
    along = np.linspace(0, 1, 56)[:, None]
    x = stem * along * (1.4 - 0.4 * along)  # stations close up towards the stem
    waterline = 1 - np.clip((x - shoulder) / (stem - shoulder), 0, 1) ** fair(FULLNESS, z)
    lift = fair(KEEL, x) * np.clip(1 - z / 3.2, 0, 1)
    demihull = loft(points(x, y * waterline, z + lift))
    return Solid(demihull.vertices + np.array([0, DEMIHULL_CENTRE, 0]), demihull.faces)


def _cross_structure() -> Solid:
    """From the wet deck to the upper deck, between the centres of the demihulls."""
    x = np.concatenate([[0.0], np.linspace(50, 80, 21)])[:, None]
    across = np.concatenate([[0.0], np.linspace(0.4, 1, 10)])
    arch = fair(WET_DECK, x) - fair(HAUNCH, x) * np.clip((across - 0.4) / 0.6, 0, 1) ** 1.5
    underside = points(x, DEMIHULL_CENTRE * across, arch)
    return loft(np.concatenate([underside, points(x, DEMIHULL_CENTRE, UPPER_DECK)], axis=1))


def superstructure() -> Solid:
    """The passenger saloon with the wheelhouse on its roof."""
    stations = [
        (6.0, 11.5, 13.6), (44.0, 11.5, 13.6), (46.0, 11.5, 16.2), (53.0, 11.5, 16.2), (56.0, 11.5, 13.6),
        (64.0, 11.2, 13.4), (74.0, 8.0, 10.8),
    ]  # fmt: skip
    return deckhouse(stations, floor=UPPER_DECK, tumblehome=0.25)
