"""What repair had to invent must never pass unnoticed."""

import numpy as np
import pytest

import wetdeck
from tests.shapes import subdivided
from tests.ships import write_ship
from wetdeck.geometry.cutting import box
from wetdeck.geometry.solid import Solid

HULL = subdivided(box((0, 96), (-10, 10), (0, 16)), 3)  # its vertices lie 12 m apart in x and 2 m in z


def ship_without(folder, gone, draught, top=None):
    x, y, z = HULL.triangles.mean(axis=1).T
    return wetdeck.load(
        write_ship(
            folder,
            Solid(HULL.vertices, HULL.faces[~gone(x, y, z)]),
            hull={"mesh": "hull.obj"} | ({"top": top} if top else {}),
            particulars={"perpendiculars": [0, 96]},
            conditions=[{"name": "loaded", "draught": draught, "kg": 6}],
        )
    )


def side_hole(x, y, z):
    return np.isclose(y, -10) & (abs(x - 48) < 12) & (abs(z - 10) < 2)


def test_a_large_hole_under_water_is_refused_with_its_place(tmp_path):
    with pytest.raises(wetdeck.MeshError, match=r"hole of 96 m² at x = .*y = -10.00, z = 8.00 m"):
        ship_without(tmp_path, side_hole, draught=9)


def test_a_large_hole_above_water_is_flagged_when_it_immerses(tmp_path):
    """Closed form: its sill, 2 m above the water, goes under at atan(2/10) = 11.3°."""
    ship = ship_without(tmp_path, side_hole, draught=6)
    assert wetdeck.gz_curve(ship, heels=[-30, 11]).notes == ship.repair_notes != ()
    assert "From 12° of heel" in wetdeck.gz_curve(ship, heels=range(20)).notes[0]
    with pytest.raises(wetdeck.MeshError):
        wetdeck.hydrostatics(ship, 9)


def test_a_capped_deck_is_flagged_when_it_immerses(tmp_path):
    """Closed form: the deck edge goes under at atan(8/10) = 38.7°. Above `top`, the cap plays no part."""
    ship = ship_without(tmp_path, lambda x, y, z: z == 16, draught=8)
    assert "From 39° of heel" in wetdeck.gz_curve(ship, heels=range(60)).notes[0]
    assert wetdeck.equilibrium(ship).cap_immersed
    assert not wetdeck.equilibrium(ship_without(tmp_path, lambda x, y, z: z == 16, 8, top=15)).cap_immersed
