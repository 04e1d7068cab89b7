"""The three heeling moments, worked by hand."""

import pytest
from pytest import approx

import wetdeck
from tests.barges import barge, space
from tests.ships import write_mesh
from wetdeck.geometry.cutting import box

PRESSURE = 120 / 9806.65  # t/m²


def moments(folder, passengers=0, heeling_moments=None, **tables):
    particulars = {"passengers": passengers}
    ship = barge(
        folder, [space("hold")], particulars=particulars, heeling_moments=heeling_moments or {}, **tables
    )
    return wetdeck.damage(ship, damage="S3").heeling_moments[0]


def area(name, x, y):
    return {"name": name, "x": x, "y": y}


@pytest.mark.parametrize(
    ("areas", "arm"),
    [
        ([area("lounge", [0, 50], [-10, 10])], 9),  # a strip 2 m wide
        ([area("upper", [0, 50], [-10, 10]), area("lower", [0, 50], [-10, 10])], 9.5),
        ([area("lounge", [0, 25], [-6, 9])], 7),  # to port, where it is greater
        ([{"name": "wedge", "plan": [[0, 0], [80, 0], [40, -10]]}], 5 + 5 / 3),  # its outer half
        ([], 10),
    ],
)
def test_400_passengers_crowd_on_100_square_metres(tmp_path, areas, arm):
    assert moments(tmp_path, 400, passenger_areas=areas).crowding == approx(400 * 0.075 * arm)


def test_too_little_deck_for_the_passengers_is_refused(tmp_path):
    with pytest.raises(wetdeck.InputError, match="need 100 m²"):
        moments(tmp_path, 400, passenger_areas=[area("lounge", [0, 9], [-5, 5])])


def test_the_survival_craft_of_one_side_swing_out_full(tmp_path):
    boats = [
        {"name": "one", "mass": 10, "persons": 100, "stowed_y": -9, "launch_y": -12},
        {"name": "two", "mass": 2, "persons": 20, "stowed_y": -9, "launch_y": -11},
        {"name": "three", "mass": 10, "persons": 100, "stowed_y": 9, "launch_y": 12},
    ]
    assert moments(tmp_path, survival_craft=boats).survival_craft == approx(
        10 * 3 + 7.5 * 12 + 2 * 2 + 1.5 * 11
    )


def test_wind_on_the_hull_alone(tmp_path):
    assert moments(tmp_path).wind == approx(PRESSURE * 800 * (8 - 2))


def test_wind_on_a_trimmed_hull(tmp_path):
    # A trapezium from 9 to 7 m high: its moment about the baseline is ∫ (12² − T²)/2 dx.
    conditions = [{"name": "trimmed", "draught": 4, "trim": 2, "kg": 7}]
    assert moments(tmp_path, conditions=conditions).wind == approx(PRESSURE * (50 * (144 - 49 / 3) - 800 * 2))


@pytest.mark.parametrize(
    "wind", [{"mesh": "house.obj"}, {"outlines": [[[20, 10], [70, 10], [70, 18], [20, 18]]]}]
)
def test_wind_on_a_deckhouse_that_overlaps_the_hull(tmp_path, wind):
    write_mesh(tmp_path / "house.obj", box((20, 70), (-5, 5), (10, 18)))
    assert moments(tmp_path, wind=wind).wind == approx(PRESSURE * (800 * 6 + 300 * 13))


def test_a_given_moment_wins_over_the_computed_one(tmp_path):
    found = moments(tmp_path, 400, {"crowding": 55})
    assert (found.crowding, found.greatest) == approx((55, PRESSURE * 4800))
