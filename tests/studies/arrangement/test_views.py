"""The cuts of a box, 100 × 20 m with its deck at DECK. Every expected value is from its dimensions."""

import numpy as np
import pytest

import wetdeck
from tests.barges import DECK, DEPTH, barge, car_deck, opening, space
from wetdeck.geometry.cutting import box, prism
from wetdeck.studies.arrangement.views import arrangement_of


def arranged(ship):
    return arrangement_of(ship, wetdeck.check(ship))


def test_each_deck_has_a_plan_and_the_rest_is_unassigned(tmp_path):
    spaces = [space("bottom", z=(0, 1)), space("wing", y=(5, 10), z=(1, DECK)), car_deck()]
    result = arranged(barge(tmp_path, spaces))
    areas = [{number: shape.area for number, shape in plan.spaces.items()} for plan in result.plans]
    assert areas == [pytest.approx(each) for each in ({2: 2000}, {1: 100}, {0: 400})]
    assert [plan.unassigned.area for plan in result.plans] == pytest.approx([0, 1900, 1600], abs=0.5)
    (midship,) = result.sections
    assert (midship.level, *midship.spaces[1].bounds) == pytest.approx((50, 5, 1, 10, DECK))


def test_the_line_is_a_fifth_of_the_breadth_inside_the_waterline(tmp_path):
    flared = prism([(-6, 0), (6, 0), (6 + DEPTH / 2, DEPTH), (-6 - DEPTH / 2, DEPTH)], (0, 100), axis=0)
    result = arranged(barge(tmp_path, [], draught=4, hull=flared))
    assert np.unique(result.penetration.y.round(9)).tolist() == [-4, 4]  # 6 + 4/2 − 20/5
    assert result.notes == ()


def test_without_a_condition_the_line_is_provisional(tmp_path):
    result = arranged(barge(tmp_path, [space("hold")], conditions=[], particulars={"bulkheads": []}))
    assert "provisional" in result.notes[0]
    assert "waterline" not in result.profile.lines


def test_fittings_are_on_the_plan_of_their_deck(tmp_path):
    wings = [space("S", y=(-10, -5)), space("P", y=(5, 10))]
    duct = {"name": "duct", "between": ["S", "P"], "position": [45, 0, 1], "area": 1, "loss_coefficient": 2}
    ship = barge(
        tmp_path,
        [*wings, car_deck("aft", x=(0, 30)), car_deck("forward", x=(30, 100))],
        barriers=[{"name": "door", "between": ["aft", "forward"], "height": 2.5}],
        openings=[opening("vent", (70, -9, DECK + 0.1))],
        cross_flooding=[duct],
    )
    result = arranged(ship)
    profile, upper, lower = (
        {item.label: shape.bounds for item, shape in view.items.items() if item.kind != "finding"}
        for view in (result.profile, *result.plans)
    )
    assert upper == {"O1": (70, -9, 70, -9), "B1": pytest.approx((30, -10, 30, 10), abs=0.02)}
    assert lower == {"D1": pytest.approx((45, -5, 45, 5))}
    assert profile["B1"] == pytest.approx((30, DECK, 30, DECK + 2.5), abs=0.02)


def test_a_deck_that_misses_the_hull_is_no_obstacle(tmp_path):
    ship = barge(tmp_path, [space("hold")], hull=box((0, 100), (-10, 10), (0, DECK - 1)))
    assert arranged(ship).plans[0].spaces[0].area == pytest.approx(400)
