"""A twin-screw ro-pax, 140 m between perpendiculars and 24 m broad.

Both bodies grow out of the midship section. Aft, its bottom is lifted along the buttocks into a pram stern
with a centre skeg. Forward, each of its points runs as a waterline to the stem.
"""

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.cutting import clip, prism
from wetdeck.geometry.solid import Solid
from wetdeck.sample_hulls.drawing.lofting import deckhouse, fair, join, loft, points

__all__ = ["casing", "hull", "superstructure", "tanks"]

HALF_BREADTH = 12.0
BILGE_RADIUS = 3.0
MAIN_DECK = 8.0
UPPER_DECK = 13.6
TRANSOM = -4.0
MIDBODY = (58.0, 68.0)
SKEG_END = (8.0, 9.0)  # x of the top and the foot of its trailing edge

# Afterbody, by x
BUTTOCK = {TRANSOM: 5.45, 4: 4.85, 14: 3.7, 26: 1.95, 38: 0.55, 50: 0.0, MIDBODY[0]: 0.0}
RISE_OF_FLOOR = {TRANSOM: 0.75, 10: 1.35, 26: 1.7, 42: 0.75, 56: 0.0, MIDBODY[0]: 0.0}
AFT_HALF_BREADTH = {TRANSOM: 11.4, 10: 11.85, 26: HALF_BREADTH, MIDBODY[0]: HALF_BREADTH}
SKEG_HALF_BREADTH = {SKEG_END[0]: 0.15, 18: 0.6, 32: 0.9, MIDBODY[0]: 0.9}

# Forebody, by z
STEM = {0: 133, 0.15: 136.8, 0.6: 140, 1.6: 142.9, 2.7: 144.5, 3.7: 145, 4.6: 144.4, 5.2: 142.9, 5.6: 140.7,
        6.0: 139.9, 6.6: 140.1, MAIN_DECK: 141.5, UPPER_DECK: 148}  # fmt: skip
STEM_WITHOUT_BULB = {0: 133, 3: 137.5, 6.0: 139.9, MAIN_DECK: 141.5, UPPER_DECK: 148}
SHOULDER = {0: MIDBODY[1], 3: 69, 6: 73, MAIN_DECK: 80, 11: 95, UPPER_DECK: 106}
FULLNESS = {0: 1.75, 3: 2.05, 6: 2.25, MAIN_DECK: 2.4, UPPER_DECK: 2.7}
HOLLOW = {0: 2.2, 3: 1.8, 6: 1.4, MAIN_DECK: 1.15, 11: 0.9, UPPER_DECK: 0.75}
NOSE_HALF_BREADTH = {0: 0.15, 0.15: 0.42, 0.6: 0.85, 1.6: 1.4, 2.7: 1.72, 3.7: 1.78, 4.6: 1.45, 5.2: 0.95,
                     5.6: 0.45, 6.0: 0.2, 6.6: 0.15, MAIN_DECK: 0.2, UPPER_DECK: 0.6}  # fmt: skip
NOSE_LENGTH = {0: 3, 3.7: 5.5, 5.2: 4, 6.0: 1, UPPER_DECK: 1}
NOSE_FAIRING = {0: 30, 2.7: 28, 4.6: 20, 6.0: 10, UPPER_DECK: 6}  # the length over which it dies away aft


def hull() -> Solid:
    y, z = _midship_section()
    return loft(np.concatenate([_afterbody(y, z), _forebody(y, z)]))


def _midship_section() -> tuple[Floats, Floats]:
    """y and z from the keel to the upper deck. Aft, the first two points become the sole of the skeg."""
    flat = HALF_BREADTH - BILGE_RADIUS
    bottom = np.concatenate([[0.0, 0.9], np.linspace(1.4, flat, 8, endpoint=False)])
    turn = np.linspace(0, np.pi / 2, 16, endpoint=False)
    side = np.concatenate(
        [np.linspace(BILGE_RADIUS, MAIN_DECK, 25, endpoint=False), np.linspace(MAIN_DECK, UPPER_DECK, 12)]
    )
    y = np.concatenate([bottom, flat + BILGE_RADIUS * np.sin(turn), np.full_like(side, HALF_BREADTH)])
    z = np.concatenate([np.zeros_like(bottom), BILGE_RADIUS * (1 - np.cos(turn)), side])
    return y, z


def _afterbody(y: Floats, z: Floats) -> Floats:
    stations = np.concatenate(
        [np.linspace(TRANSOM, SKEG_END[0], 9), np.linspace(SKEG_END[1], MIDBODY[0], 33)]
    )
    x = stations[:, None]
    lift = fair(BUTTOCK, x) + fair(RISE_OF_FLOOR, x) * (y / HALF_BREADTH) ** 2
    sections = points(
        x, y * fair(AFT_HALF_BREADTH, x) / HALF_BREADTH, z + lift * np.clip(1 - z / MAIN_DECK, 0, 1)
    )
    skeg = fair(SKEG_HALF_BREADTH, stations)
    sections[:, 1, 1] = skeg
    sections[:, 2, 1] *= skeg / skeg[-1]
    sections[stations >= SKEG_END[1], :2, 2] = 0.0
    return sections


def _forebody(y: Floats, z: Floats) -> Floats:
    """Waterlines (1 − t^fullness)^hollow from shoulder to stem, and an elliptic nose that makes the bulb."""
    stem, shoulder = fair(STEM, z), fair(SHOULDER, z)
    along = np.sin(np.linspace(0, np.pi / 2, 60))[:, None]  # stations close up towards the stem
    to_stem = (stem - MIDBODY[1]) * (1 - along)
    x = stem - to_stem
    entrance = np.clip((x - shoulder) / (np.minimum(stem, fair(STEM_WITHOUT_BULB, z)) - shoulder), 0, 1)
    waterline = (1 - entrance ** fair(FULLNESS, z)) ** fair(HOLLOW, z)
    nose = np.sqrt(1 - np.clip(1 - to_stem / fair(NOSE_LENGTH, z), 0, 1) ** 2)
    widest = np.where(z > 0, y, HALF_BREADTH - BILGE_RADIUS)  # the flat of bottom narrows as a whole
    bulb = (
        fair(NOSE_HALF_BREADTH, z)
        * nose
        * (1 - waterline)
        * np.exp(-((to_stem / fair(NOSE_FAIRING, z)) ** 2))
    )
    return points(x, y * (waterline + bulb / widest), z)


def superstructure() -> Solid:
    """Three decks of accommodation, the wheelhouse and the funnel, as a stepped house on the upper deck."""
    stations = [
        (8.0, 11.6, 16.6), (18.0, 11.8, 16.6), (18.4, 11.8, 19.4), (26.0, 12.0, 19.4), (26.4, 12.0, 22.2),
        (104.0, 12.0, 22.2), (104.4, 12.0, 25.0), (113.0, 11.8, 25.0), (114.0, 11.7, 22.2),
        (123.0, 10.2, 16.6), (126.0, 9.0, 13.8),
    ]  # fmt: skip
    house = deckhouse(stations, floor=UPPER_DECK, tumblehome=0.03)
    funnel_stations = [(33.0, 2.2, 31.0), (37.0, 3.2, 30.8), (42.0, 3.0, 30.2), (47.0, 1.6, 22.6)]
    return join([house, deckhouse(funnel_stations, floor=22.0, tumblehome=0.08)])


def casing() -> Solid:
    """The centre casing on the ro-ro deck: narrow for the stairs, and wider over the engines' uptakes."""
    port = [(31.0, 2.5), (45.0, 2.5), (48.0, 1.5), (97.0, 1.5), (99.0, 0.5)]
    return prism([*port, *((x, -y) for x, y in reversed(port))], (MAIN_DECK, UPPER_DECK))


def tanks() -> dict[str, Solid]:
    """A pair of heeling tanks, between the lower hold and the shell."""
    port = clip(hull(), x=(75.2, 84.8), y=(6.4, np.inf), z=(1.5, MAIN_DECK))
    return {"heeling_port": port, "heeling_starboard": Solid(port.vertices * [1, -1, 1], port.faces[:, ::-1])}
