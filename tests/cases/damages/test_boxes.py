"""Random damage boxes on random arrangements. A second method, mesh booleans, finds what each one opens."""

import itertools
import math

import numpy as np
import pytest

from tests.barges import DECK, DEPTH, barge, car_deck, space
from tests.ships import write_mesh
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.boxes import Limits, opened_sets
from wetdeck.cases.damages.reach import reach_from
from wetdeck.cases.solving.selection import every_extent
from wetdeck.geometry.cutting import box, intersect, prism

LENGTH, PENETRATION = 6, 4  # 3 + 0.03 × 100 m, and 20 m / 5
BULKHEADS = [40, 47, 52, 60]


def random_ship(folder, random, flared):
    """Zones 2 to 4 hold rooms that are notched by boxes, slanted prisms and wedges given as meshes."""

    def between(low, high, size):
        start = round(random.uniform(low, high - 0.5), 1)
        return start, round(min(start + random.uniform(0.5, size), high), 1)

    spaces = []
    for number in range(7):
        x, y, z = between(38, 62, 9), between(-10, -4, 4), between(0, DEPTH - 3, 5)
        y = (-11, y[1]) if random.random() < 0.5 else y
        entry = {"name": f"N{number}", "kind": "void", "without": [other["name"] for other in spaces]}
        if number % 3 == 0:
            entry |= {"x": x, "y": y, "z": z}
        elif number % 3 == 1:
            entry |= {"z": z, "plan": [(x[0], y[0]), (x[1], y[0] + 0.3), (sum(x) / 2, y[1])]}
        else:
            write_mesh(folder / f"{number}.obj", prism([(y[0], z[0]), (y[1], z[0]), (y[0], z[1])], x, axis=0))
            entry["mesh"] = f"{number}.obj"
        spaces.append(entry)
    notches, wide = [entry["name"] for entry in spaces], (-11, 11)
    for number, x in enumerate(itertools.pairwise([0, *BULKHEADS, 100])):
        top = round(random.uniform(0.8, 2.5), 1)
        spaces.append(space(f"DB{number}", x, wide, (0, top), without=notches))
        spaces.append(space(f"Z{number}", x, wide, (top, DECK), without=notches))
    door = round(random.uniform(42, 58), 1)
    spaces += [
        car_deck(name, x, wide) | {"without": notches}
        for name, x in (("aft", (0, door)), ("fore", (door, 100)))
    ]
    hull = (
        prism([(-7, 0), (7, 0), (10, 3), (10, DEPTH), (-10, DEPTH), (-10, 3)], (0, 100), axis=0)
        if flared
        else None
    )
    return barge(folder, spaces, hull=hull, particulars={"bulkheads": BULKHEADS, "compartment_standard": 2})


def opened_by(ship, x, y, z, inset):
    """With every face of the box moved in by `inset`."""
    damage = box(*((low + inset, high - inset) for low, high in (x, y, z)))
    return frozenset(
        name
        for name, room in ship.compartments.items()
        if (
            np.maximum(room.solid.bounds[0], damage.bounds[0])
            < np.minimum(room.solid.bounds[1], damage.bounds[1])
        ).all()
        and intersect(room.solid, damage).volume > 1e-9
    )


def clearly_opened(ship, x, y, z):
    """None where the box only grazes a space: an overlap under a centimetre or two does not count."""
    opened = opened_by(ship, x, y, z, 0.02)
    return opened if opened == opened_by(ship, x, y, z, -0.02) else None


@pytest.mark.parametrize("seed", range(6))
def test_whatever_a_side_damage_opens_is_listed(tmp_path, seed):
    random = np.random.default_rng(seed)
    ship = random_ship(tmp_path, random, flared=seed % 2)
    extents = [extent for extent in every_extent(standard_of(ship).damages()) if extent.side == "starboard"]
    found = set()
    for _ in range(250):
        aft, low = random.uniform(34, 62), random.uniform(-1, DECK - 0.05)
        x, z = (aft, aft + random.uniform(0.1, LENGTH)), (low, random.uniform(low + 0.1, DEPTH))
        if opened := clearly_opened(ship, x, (-12, random.uniform(0.05, PENETRATION) - 10), z):
            found.add(opened)
            spans = [extent.x for extent in extents if set(extent.compartments) == opened]
            assert any(start - 0.06 < x[0] and x[1] < end + 0.06 for start, end in spans), (opened, x, z)
    assert len(found) > 25


@pytest.mark.parametrize("seed", range(2))
def test_each_listed_extent_is_opened_by_its_box(tmp_path, seed):
    ship = random_ship(tmp_path, np.random.default_rng(seed), flared=seed % 2)
    for extent in every_extent(standard_of(ship).damages()):
        if extent.side == "starboard":
            x, z, y = extent.box.x, extent.box.across, (-12, extent.box.penetration - 10)
            assert x[1] - x[0] <= LENGTH + 1e-9 and extent.box.penetration <= PENETRATION and z[0] < DECK
            assert (
                opened_by(ship, x, y, z, 0.011) <= set(extent.compartments) <= opened_by(ship, x, y, z, -0.06)
            )


def test_whatever_a_bottom_damage_opens_is_found(tmp_path):
    random = np.random.default_rng(7)
    ship = random_ship(tmp_path, random, flared=True)
    listed = {opened.names for opened in opened_sets(reach_from(ship, "bottom"), Limits(7, 3, width=3.3))}
    found = set()
    for _ in range(200):
        aft, side = random.uniform(34, 62), random.uniform(-10, -3)
        x, y = (aft, aft + random.uniform(0.1, 7)), (side, side + random.uniform(0.1, 3.3))
        found.add(clearly_opened(ship, x, y, (-1, random.uniform(0.1, 3))))
    assert len(found) > 15 and found - {None, frozenset()} <= listed


def test_a_bottom_damage_keeps_to_its_width(tmp_path):
    tanks = [space(name, y=y, z=(0, 1)) for name, y in (("S", (-10, -2)), ("C", (-2, 2)), ("P", (2, 10)))]
    reach = reach_from(barge(tmp_path, tanks), "bottom")
    for width, spans_all in ((4.0, False), (4.1, True)):
        sets = {opened.names for opened in opened_sets(reach, Limits(math.inf, 1, width=width))}
        assert (frozenset("SCP") in sets) == spans_all and frozenset("SC") in sets


def test_more_spaces_than_one_word_has_bits(tmp_path):
    cells = [space(f"{i}/{j}", (40 + 2 * i, 42 + 2 * i), z=(j, j + 1)) for i in range(10) for j in range(7)]
    extents = [d for d in every_extent(standard_of(barge(tmp_path, cells)).damages()) if d.side == "port"]
    # 6 m covers 1 to 4 of the 10 lengths, in 10 + 9 + 8 + 7 ways; 7 layers make 28 runs.
    assert len({extent.compartments for extent in extents}) == 34 * 28
