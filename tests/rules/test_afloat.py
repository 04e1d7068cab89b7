"""The figures of the rules that show only on a ship: a box of 100 × 20 × 12 m, just to either side of each."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import wetdeck
from tests.barges import Prism, barge, car_deck, criteria, opening, space, zones
from wetdeck.cases.assessments.amax.condition import index_condition

HOLD = space("hold")
WATERPLANE = 2000 - 0.95 * 400  # with the hold flooded


def flooded(folder, spaces=(HOLD,), count=1, **keys):
    """The case in which the first `count` spaces flood."""
    damages = [{"name": "D", "compartments": [each["name"] for each in spaces[:count]], "x": [47, 53]}]
    return wetdeck.damage(barge(folder, spaces, damages=damages, **keys), damage="D", jobs=1).cases[0]


def test_the_range_is_followed_to_60_degrees(tmp_path):
    assert flooded(tmp_path, kg=4).range == approx(60)


def test_the_margin_line_lies_76_mm_under_the_deck(tmp_path):
    assert criteria(flooded(tmp_path))["margin_line"].attained == approx(7 - 0.076 - 8000 / WATERPLANE)


@pytest.mark.parametrize(("heel", "towards"), [(2.98, "starboard"), (3.02, "port")])
def test_under_3_degrees_of_list_the_other_direction_counts_too(tmp_path, heel, towards):
    """Wall-sided: TCG = (GM + BM tan²φ / 2) tan φ. The vent makes starboard the worse direction."""
    tan, bm = math.tan(math.radians(heel)), WATERPLANE * 20**2 / 12 / 8000
    tcg = (4000 / WATERPLANE + bm - 7 + bm * tan**2 / 2) * tan
    conditions = [{"name": "listed", "draught": 4, "kg": 7, "tcg": tcg}]
    case = flooded(tmp_path, conditions=conditions, openings=[opening("vent", [50, -10, 5.2])])
    assert (case.heel, case.towards) == (approx(-heel), towards)


@pytest.mark.parametrize(("lever", "symmetrical"), [(0.0099, True), (0.0101, False)])
def test_flooding_is_symmetrical_under_a_lever_of_10_mm(tmp_path, lever, symmetrical):
    """A dry strip along one side moves the centre of the waterplane, and B with it."""
    strip = brentq(lambda b: 19 * (20 - b) * b / 2 / (2000 - 19 * (20 - b)) - lever, 0, 1)
    spaces = [space("hold", y=(-10, 10 - strip)), space("strip", y=(10 - strip, 10))]
    assert ("gm" in criteria(flooded(tmp_path, spaces))) == symmetrical


def test_gzmax_of_s_is_sought_within_15_degrees(tmp_path):
    assert flooded(tmp_path, kg=8).gz_in_window == approx(Prism([HOLD], kg=8).gz(15), abs=1e-4)


@pytest.mark.parametrize(("draught", "kg"), [(3.9505, 8), (3.9495, 7)])
def test_the_index_takes_the_greatest_kg_within_5_cm_of_the_deepest_draught(tmp_path, draught, kg):
    conditions = [{"name": "deep", "draught": 4, "kg": 7}, {"name": "high", "draught": draught, "kg": 8}]
    assert index_condition(barge(tmp_path, [HOLD], conditions=conditions)).kg == approx(kg)


def test_passengers_weigh_75_kg_at_four_to_the_square_metre_and_wind_presses_120_pascal(tmp_path):
    """400 fill the outer 2 m of a deck 50 m long. The wind meets 100 × 8 m², with an arm of 6 m."""
    areas = [{"name": "deck", "x": [25, 75], "y": [-10, 10]}]
    ship = barge(tmp_path, [HOLD], particulars={"passengers": 400}, passenger_areas=areas, heeling_moments={})
    (moments,) = wetdeck.damage(ship, jobs=1).heeling_moments
    assert (moments.crowding, moments.wind) == approx((400 * 0.075 * 9, 120 * 800 * 6 / 9806.65))


def test_the_areas_of_high_speed_craft(tmp_path):
    monohull = criteria(flooded(tmp_path, high_speed_craft={"code": "1994", "form": "monohull"}))
    assert monohull["area"].attained == approx(Prism([HOLD]).area(0, 27), rel=1e-3)
    multihull = criteria(flooded(tmp_path, high_speed_craft={"code": "1994", "form": "multihull"}))
    assert multihull["multihull_area"].attained == approx(Prism([HOLD]).area(0, 15), rel=1e-3)
    assert (multihull["multihull_area"].required, multihull["multihull_heel"].required) == (0.028, 15)


@pytest.mark.parametrize(("crew", "standard", "kinds"), [(19, 1, []), (20, 1, ["low_standard"]), (20, 2, [])])
def test_from_400_persons_one_compartment_is_not_enough(tmp_path, crew, standard, kinds):
    """SOLAS regulation II-1/8-2."""
    particulars = {"passengers": 380, "crew": crew, "compartment_standard": standard}
    ship = barge(tmp_path, [*zones([20, 40, 60, 80]), car_deck()], particulars=particulars)
    assert [finding.kind for finding in wetdeck.check(ship).findings] == kinds
