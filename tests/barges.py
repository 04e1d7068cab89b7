"""A barge of 100 × 20 × 12 m with its bulkhead deck at 7 m, and a second method for its GZ curve.

Flooding that is symmetrical about midships does not trim it, so `Prism` works in one cross-section, by
clipping rectangles. It shares no code with wetdeck.
"""

import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.optimize import brentq

import wetdeck
from tests.ships import write_ship
from wetdeck.geometry.cutting import box

LENGTH, BREADTH, DEPTH, DECK = 100, 20, 12, 7
DENSITY = 1.025
PERMEABILITY = {"void": 0.95, "tank": 0.95, "accommodation": 0.95, "roro": 0.90, "locked_ballast": 0.0}
STARBOARD_WING, CENTRE, PORT_WING = (-10, -5), (-5, 5), (5, 10)


def space(name, x=(40, 60), y=(-10, 10), z=(0, DECK), kind="void", **keys):
    return {"name": name, "kind": kind, "x": x, "y": y, "z": z} | keys


def car_deck(name="deck", x=(0, LENGTH), y=(-10, 10), z=(DECK, DEPTH)):
    return space(name, x, y, z, "roro")


def zones(bulkheads, kind="void", but=()):
    """A space called Z1, Z2… in each zone."""
    spans = enumerate(pairwise([0, *bulkheads, LENGTH]), start=1)
    return [space(f"Z{number}", x, kind=kind) for number, x in spans if number not in but]


def opening(name, position, kind="unprotected", **keys):
    return {"name": name, "kind": kind, "position": position} | keys


def barge(folder, spaces, draught=4, kg=7, hull=None, particulars=None, method=None, **tables):
    """Five zones of 20 m, built to survive one; no heeling moments and no intermediate stages.

    What `spaces` leave out is buoyant. A key of `method` that is None is left to its default.
    """
    method = {"intermediate_stages": 0, "unassigned_volume": "buoyant"} | (method or {})
    particulars = {
        "perpendiculars": [0, LENGTH],
        "subdivision_length": [0, LENGTH],
        "breadth": BREADTH,
        "bulkhead_deck": DECK,
        "bulkheads": [20, 40, 60, 80],
        "compartment_standard": 1,
    } | (particulars or {})
    defaults = {
        "conditions": [{"name": "loaded", "draught": draught, "kg": kg}],
        "heeling_moments": {"crowding": 0, "survival_craft": 0, "wind": 0},
        "stockholm": {"significant_wave_height": 4},
    }
    path = write_ship(
        folder,
        hull or box((0, LENGTH), (-10, 10), (0, DEPTH)),
        particulars={key: value for key, value in particulars.items() if value is not None},
        compartments=spaces,
        method={key: value for key, value in method.items() if value is not None},
        **defaults | tables,
    )
    return wetdeck.load(path)


def named(items, name):
    (item,) = (item for item in items if item.name == name)
    return item


def criteria(case):
    return {criterion.key: criterion for criterion in case.criteria}


def failed(case):
    return {criterion.key for criterion in case.criteria if not criterion.passes}


def height(point, heel):
    """Of a point (y, z) along the true vertical."""
    return point[0] * math.sin(math.radians(heel)) + point[1] * math.cos(math.radians(heel))


def _wet(y, z, heel, level):
    """The area of a rectangle under a level, and its moments about y = 0 and z = 0."""
    corners = [(y[0], z[0]), (y[1], z[0]), (y[1], z[1]), (y[0], z[1])]
    depths = [level - height(corner, heel) for corner in corners]
    outline = []
    for this in range(4):
        (y0, z0), (y1, z1), d0, d1 = corners[this - 1], corners[this], depths[this - 1], depths[this]
        if (d0 > 0) != (d1 > 0):
            outline.append((y0 + (y1 - y0) * d0 / (d0 - d1), z0 + (z1 - z0) * d0 / (d0 - d1)))
        if d1 > 0:
            outline.append((y1, z1))
    area = across = up = 0.0
    for (y0, z0), (y1, z1) in pairwise(outline + outline[:1]):
        cross = y0 * z1 - y1 * z0
        area, across, up = area + cross / 2, across + cross * (y0 + y1) / 6, up + cross * (z0 + z1) / 6
    return np.array([area, across, up])


def _water(room, heel, level):
    length = (room["x"][1] - room["x"][0]) * room.get("permeability", PERMEABILITY[room["kind"]])
    return length * _wet(room["y"], room["z"], heel, level)


@dataclass
class Prism:
    """`flooded` spaces are open to the sea, and each of `held` is a space and the m³ in it.

    Heels are degrees to starboard. `hull` holds the y and z bounds of the rectangles of its section.
    """

    flooded: list
    draught: float = 4
    kg: float = 7
    hw: float = 0
    held: tuple = ()
    hull: tuple = (((-10, 10), (0, DEPTH)),)

    @property
    def volume(self):
        return self._hull(0, self.draught)[0]

    def level(self, heel):
        return brentq(lambda level: self._buoyancy(heel, level)[0] - self.volume, -30, 30, xtol=1e-11)

    def gz(self, heel):
        volume, across, up = self._buoyancy(heel, self.level(heel))
        angle = math.radians(heel)
        return (up / volume - self.kg) * math.sin(angle) - across / volume * math.cos(angle)

    def freeboard(self, point, heel):
        return height(point, heel) - self.level(heel)

    def deck_level(self, heel, level):
        decks = [room for room in self.flooded if room["kind"] == "roro"]
        edge = min(height((y, room["z"][0]), heel) for room in decks for y in room["y"])
        return max(edge, level) + self.hw

    def water(self, room, heel):
        """In m³."""
        level = self.level(heel)
        return _water(room, heel, self._surface(room, heel, level))[0]

    def rest(self, lever=0.0):
        """The first heel at which GZ rises through a lever."""
        return 0.0 if self.gz(1e-6) > lever else self.first(lambda heel: self.gz(heel) - lever, 1e-6)

    def vanishing(self):
        return self.first(self.gz, self.rest() + 1e-3)

    def immersion(self, point):
        return self.first(lambda heel: self.freeboard(point, heel), 0.0)

    def area(self, start, end):
        """By Simpson's rule, in m·rad."""
        levers = [self.gz(heel) for heel in np.linspace(start, end, 61)]
        return math.radians(end - start) / 180 * np.dot(levers, [1, *[4, 2] * 29, 4, 1])

    def spare_area(self):
        """Beyond what SOLAS 90 asks with one compartment flooded."""
        heel, end = self.rest(), self.vanishing()
        return self.area(heel, min(end, 22)) - 0.015 * 15 / min(end - heel, 15)

    def greatest(self, start, end):
        heels = np.linspace(start, end, 21)
        for _ in range(3):
            best = int(np.argmax([self.gz(heel) for heel in heels]))
            peak, heels = heels[best], np.linspace(heels[max(best - 1, 0)], heels[min(best + 1, 20)], 21)
        return self.gz(peak)

    @staticmethod
    def first(function, start):
        """The first zero beyond a heel, or 60°."""
        positive = function(start) > 0
        for near, far in pairwise([*np.arange(start, 60, 1.0), 60.0]):
            if (function(far) > 0) != positive:
                return brentq(function, near, far, xtol=1e-9)
        return 60.0

    def _hull(self, heel, level):
        return LENGTH * sum(_wet(y, z, heel, level) for y, z in self.hull)

    def _surface(self, room, heel, level):
        return self.deck_level(heel, level) if self.hw and room["kind"] == "roro" else level

    def _buoyancy(self, heel, level):
        total = self._hull(heel, level)
        for room in self.flooded:
            total -= _water(room, heel, self._surface(room, heel, level))
        for room, volume in self.held:
            total -= _held(room, heel, volume)
        return total


def _held(room, heel, volume):
    return _water(room, heel, brentq(lambda level: _water(room, heel, level)[0] - volume, -30, 30))


def wing_heel(kg, draught=4.0, width=5.0, length=20 * 0.95):
    """Closed form: the heel with a starboard wing bilged, while the ship stays wall-sided.

    With the centre of flotation off the centreline, (GM + BM tan²φ / 2) tan φ is the offset of B.
    """
    lost, arm = length * width, 10 - width / 2
    waterplane = LENGTH * BREADTH - lost
    volume, offset = LENGTH * BREADTH * draught, lost * arm / waterplane
    inertia = LENGTH * BREADTH**3 / 12 - lost * (width**2 / 12 + arm**2) - waterplane * offset**2
    bm = inertia / volume
    gm = volume / waterplane / 2 + bm - kg
    return math.degrees(math.atan(brentq(lambda tan: (gm + bm * tan**2 / 2) * tan - offset, 0, 5)))
