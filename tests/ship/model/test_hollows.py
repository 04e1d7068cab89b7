"""Hollows in a 60 × 11 × 4 m box. Every expected value is a closed form."""

import math

import numpy as np
import pytest

import wetdeck
from tests.geometry.spoiling import binary_stl, on_plane
from wetdeck.geometry.cutting import box, prism, subtract, unite
from wetdeck.ship.file.starter import write_starter
from wetdeck.ship.model.variants import variant

BOX = box((0, 60), (-5.5, 5.5), (0, 4))
HOLD = box((5, 55), (-4.5, 4.5), (0.6, 9))


def ship_of(tmp_path, triangles, hull="", draught=3):
    (tmp_path / "hull.stl").write_bytes(binary_stl(triangles))
    (tmp_path / "ship.toml").write_text(
        f'format = 1\n[hull]\nmesh = "hull.stl"\n{hull}\n[particulars]\nperpendiculars = [0, 60]\n'
        f'[[conditions]]\nname = "deep"\ndraught = {draught}\nkg = 3\n'
    )
    return wetdeck.load(tmp_path / "ship.toml")


def table(ship, draught=3):
    return wetdeck.hydrostatics(ship, draughts=[draught])


@pytest.mark.parametrize(
    ("cuts", "lost", "hollows"),
    [
        ([HOLD], 0, 1),
        ([box((0.4, 59.6), (-5.1, 5.1), (0.4, 9))], 0, 1),
        ([box((5, 20), (-4, 4), (1, 9)), box((30, 50), (1, 4), (2, 9))], 0, 2),
        ([box((5, 55), (-4, 4), (1, 3.5)), box((20, 22), (-1, 1), (3, 9))], 0, 1),
        ([HOLD, box((10, 20), (-2, 2), (0.25, 1))], 0, 1),
        ([prism([(-4, 5), (0, 1), (4, 5)], (5, 55), 0)], 0, 1),
        ([box((20, 30), (-2, 2), (-1, 9))], 10 * 4 * 3, 0),
        ([box((50, 52), (-9, 9), (1, 2))], 2 * 11, 0),
        ([box((-1, 10), (-3, 3), (1, 9))], 10 * 6 * 2, 0),
        ([box((5, 15), (-3, 3), (1, 9)), box((20, 30), (-2, 2), (-1, 9))], 10 * 4 * 3, 1),
    ],
    ids=[
        "hold",
        "walls",
        "two",
        "hatch",
        "sump",
        "hopper",
        "moonpool",
        "tunnel",
        "dock",
        "hold and moonpool",
    ],
)
def test_a_hollow_is_flooded_only_if_the_sea_can_reach_it(tmp_path, cuts, lost, hollows):
    ship = ship_of(tmp_path, subtract(BOX, cuts).triangles)
    assert table(ship).rows[0].volume == pytest.approx(1980 - lost)
    assert len(ship.hollows) == hollows


def test_the_rim_is_listed_and_ends_the_range(tmp_path):
    ship = ship_of(tmp_path, subtract(BOX, [HOLD]).triangles, draught=2)
    assert sum("Downflooding opening" in note for note in wetdeck.check(ship).notes) == 4
    for each in (ship, variant(ship, {"name": "other"})):
        assert len(each.data.openings) == 4
        heel = wetdeck.equilibrium(each).downflooding_heel
        # At half the depth of a box, every waterline passes through its centre.
        assert abs(heel) == pytest.approx(math.degrees(math.atan(2 / 4.5)), abs=0.01)


def test_a_hollow_floods_once_its_rim_is_under_water(tmp_path):
    hull = unite([subtract(BOX, [HOLD]), box((0, 4), (-5.5, 5.5), (3, 8))])
    volume = table(ship_of(tmp_path, hull.triangles), 5).rows[0].volume
    assert volume == pytest.approx(2640 - 450 * 3.4 + 44)


def test_a_deck_within_bulwarks_lends_no_buoyancy(tmp_path):
    hull = subtract(BOX, [box((0.1, 59.9), (-5.4, 5.4), (3.25, 9))])
    ship = ship_of(tmp_path, hull.triangles)
    assert ship.hull.volume == pytest.approx(hull.volume, rel=1e-5)
    assert "within bulwarks" in ship.notes[-1]


def test_an_impossible_coefficient_gives_a_note(tmp_path):
    ship = ship_of(tmp_path, subtract(BOX, [box((25, 35), (-3, 3), (-1, 9))]).triangles)
    assert any("prismatic coefficient is 2.000" in note for note in table(ship).notes)


@pytest.mark.parametrize("closed", [True, False])
def test_a_half_past_the_centreline_is_cut(tmp_path, closed):
    half = box((0, 60), (-0.25, 5.5), (0, 4)).triangles
    ship = ship_of(tmp_path, half[closed | ~on_plane(half, 1, -0.25)], "mirror = true")
    assert ship.hull.volume == pytest.approx(2640)


def test_a_half_short_of_the_centreline_gives_a_note(tmp_path):
    ship = ship_of(tmp_path, box((0, 60), (0.05, 5.5), (0, 4)).triangles, "mirror = true")
    assert any("gap between: 0.1 m" in note for note in ship.notes)


def test_a_floorless_deckhouse_may_stand_clear_of_the_deck(tmp_path):
    house = box((10, 30), (-4, 4), (4.25, 7)).triangles
    ship = ship_of(tmp_path, np.vstack([BOX.triangles, house[~on_plane(house, 2, 4.25)]]))
    assert table(ship).rows[0].volume == pytest.approx(1980)


def test_a_hull_that_ends_at_the_waterline_has_no_freeboard(tmp_path):
    with pytest.raises(wetdeck.InputError, match="no freeboard"):
        wetdeck.equilibrium(ship_of(tmp_path, BOX.triangles, draught=4))


def test_a_new_ship_file_can_be_heeled(tmp_path):
    (tmp_path / "hull.stl").write_bytes(binary_stl(BOX.triangles))
    write_starter(tmp_path / "hull.stl", tmp_path / "ship.toml")
    assert wetdeck.equilibrium(wetdeck.load(tmp_path / "ship.toml")).draught == pytest.approx(0.35 * 4)
