"""A modern ro-pax, 128 m between perpendiculars and 24 m broad, with few triangles so that it runs fast.

Under the knuckle each section is a quarter of a superellipse: nearly square amidships, a shallow bowl
over the propellers, and a narrow U at the bow. The stem is plumb at the waterline and raked above it.
"""

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.solid import Solid
from wetdeck.sample_hulls.drawing.lofting import deckhouse, fair, join, loft, points

__all__ = ["hull", "superstructure"]

KNUCKLE, MAIN_DECK, UPPER_DECK = 6.4, 8.4, 14.0
STEM = 128.0
SKEG_FOOT = 8.0
STATIONS = (-4, 0, 4, 7.2, SKEG_FOOT, 12, 16, 20, 24, 28, 32, 37, 42, 48, 56, 64, 70, 76, 81, 86, 90, 94, 98,
            102, 106, 110, 113, 116, 119, 122, 124, 126, 127.3, STEM)  # fmt: skip

# By x
BUTTOCK: dict[float, float] = {-4: 5.0, 4: 4.3, 14: 2.9, 26: 1.1, 42: 0.0, 56: 0.0}
SQUARENESS = {-4: 4.0, 20: 4.0, 42: 6.0, 56: 7.5, 68: 7.5, 86: 4.4, 104: 2.9, 118: 2.6, STEM: 2.6}
HALF_BREADTH = {
    KNUCKLE: {-4: 11.6, 20: 12.0, 76: 12.0, 90: 11.1, 104: 8.1, 116: 4.2, 126: 0.95, STEM: 0.0},
    MAIN_DECK: {-4: 11.6, 20: 12.0, 81: 12.0, 94: 11.4, 106: 9.0, 118: 4.9, 126: 1.35, STEM: 0.0},
    UPPER_DECK: {-4: 11.6, 20: 12.0, 94: 12.0, 106: 11.2, 118: 7.7, 126: 2.8, STEM: 0.0},
}
SKEG_HALF_BREADTH = {SKEG_FOOT: 0.2, 26: 0.8, 100: 0.8, STEM: 0.0}
RAKED = {94: 0.0, STEM: 1.0}  # the share of the stem's rake that a station takes

# By z
RAKE = {0: -4.0, 0.5: -1.6, 2: -0.2, 3.5: 0.0, KNUCKLE: 0.0, MAIN_DECK: 0.6, UPPER_DECK: 4.0}


def hull() -> Solid:
    return loft(np.array([_section(x) for x in STATIONS]))


def _section(x: float) -> Floats:
    """From the keel to the upper deck. The first two points are the sole of the skeg."""
    breadths = [fair(offsets, x) for offsets in HALF_BREADTH.values()]
    buttock, skeg = fair(BUTTOCK, x), fair(SKEG_HALF_BREADTH, x)
    turn = np.linspace(0, np.pi / 2, 14)
    across, down = np.sin(turn), np.sin(turn[::-1])
    power = fair(SQUARENESS, x)
    radius = (across**power + down**power) ** (-1 / power)
    sole = 0.0 if x >= SKEG_FOOT else buttock
    y = np.array([0.0, 0.8 * skeg, *(skeg + (breadths[0] - skeg) * radius * across), *breadths[1:]])
    z = np.array([sole, sole, *(KNUCKLE - (KNUCKLE - buttock) * radius * down), MAIN_DECK, UPPER_DECK])
    return points(x + fair(RAKED, x) * fair(RAKE, z), y, z)


def superstructure() -> Solid:
    """A garage on the upper deck, the accommodation over it, and the wheelhouse and the funnel on top."""
    stations = [
        (26.0, 12.0, 19.2), (32.0, 12.0, 19.2), (32.4, 12.0, 22.2), (94.0, 12.0, 22.2), (95.0, 12.0, 25.2),
        (104.0, 11.2, 25.2), (106.0, 11.0, 22.2), (114.0, 9.0, 14.2),
    ]  # fmt: skip
    funnel = [(34.0, 2.0, 30.0), (40.0, 2.4, 29.4), (45.0, 1.4, 22.6)]
    return join([deckhouse(stations, UPPER_DECK, tumblehome=0.04), deckhouse(funnel, 22.0, tumblehome=0.06)])
