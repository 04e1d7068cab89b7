"""Limiting KG, against closed forms, `Prism`, and the assessments themselves."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import wetdeck
from tests.barges import DECK, STARBOARD_WING, Prism, barge, car_deck, space, wing_heel
from wetdeck.geometry.cutting import box

HOLD, WING = space("hold"), space("wing", y=STARBOARD_WING)


def test_the_damage_limit_over_draughts(tmp_path):
    for point in wetdeck.limits(barge(tmp_path, [HOLD]), [4, 4.5]).points:
        draught = point.draught
        kg = draught / 0.81 / 2 + 0.81 * 400 / (12 * draught) - 0.05
        assert kg - 0.001 <= point.damage.kg <= kg
        assert point.damage.gm == approx(draught / 2 + 400 / (12 * draught) - point.damage.kg)
        assert (point.damage.case, point.damage.criterion) == ("S3", "Upright GM")


def test_the_intact_limit(tmp_path):
    # Wall-sided, the area to 30° is GM (1 − cos) + BM/2 (sec + cos − 2).
    ship = barge(
        tmp_path, [HOLD], 10, hull=box((0, 100), (-10, 10), (0, 20)), particulars={"bulkhead_deck": 15}
    )
    cosine = math.cos(math.radians(30))
    gm = (0.055 - 10 / 6 * (1 / cosine + cosine - 2)) / (1 - cosine)
    limit = wetdeck.limits(ship, [10]).points[0].intact
    assert (limit.gm, limit.criterion) == (approx(gm + 0.0005, abs=0.0005), "Area to 30°")


def test_fr_and_hw_are_found_anew_at_each_kg(tmp_path):
    spaces = [WING, car_deck()]

    def spare_area(kg):
        dry = Prism(spaces, kg=kg)
        wet = Prism(spaces, kg=kg, hw=0.5 * min((2 - dry.freeboard((-10, DECK), wing_heel(kg))) / 1.7, 1))
        return wet.spare_area()

    point = wetdeck.limits(barge(tmp_path, spaces), [4]).points[0]
    kg = brentq(spare_area, 7.8, 8.05, xtol=1e-4)
    assert (point.deck_water.kg, point.deck_water.criterion) == (approx(kg - 0.0005, abs=0.001), "Area")
    assert point.envelope == point.damage
    assert point.damage.kg == approx(brentq(lambda kg: wing_heel(kg) - 7, 5, 8) - 0.0005, abs=0.0005)


@pytest.mark.parametrize("trim", [0, -0.5])
def test_the_ship_passes_5_mm_under_each_limit_and_fails_5_mm_over(tmp_path, trim):
    method = {"intermediate_stages": 2, "hw_reference": "deck"}
    ship = barge(tmp_path, [HOLD, car_deck()], draught=5, method=method)
    (point,) = wetdeck.limits(ship, [5], [trim]).points

    def verdicts(kg):
        condition = wetdeck.condition(ship, draught=5, trim=trim, kg=kg)
        dry, wet = wetdeck.damage(ship, condition), wetdeck.stockholm(ship, condition)
        return {
            "intact": dry.intact_complies,
            "damage": dry.complies,
            "deck_water": wet.complies_with_deck_water,
            "envelope": dry.intact_complies and wet.complies,
        }

    for family in ("intact", "damage", "deck_water", "envelope"):
        kg = getattr(point, family).kg
        assert (verdicts(kg - 0.005)[family], verdicts(kg + 0.005)[family]) == (True, False)
    assert point.envelope.kg == min(point.intact.kg, point.damage.kg, point.deck_water.kg)


def test_there_is_no_limit_at_a_draught_that_drowns_the_margin_line(tmp_path):
    shallow, deep = wetdeck.limits(barge(tmp_path, [HOLD]), [4, 5.8]).points
    assert shallow.envelope.kg is not None
    assert (deep.envelope.kg, deep.envelope.criterion) == (None, "Margin line clearance")


def test_the_conditions_of_the_file_are_set_against_the_limits(tmp_path):
    km = 4 / 0.81 / 2 + 6.75
    conditions = [
        {"name": "stiff", "draught": 4, "kg": km - 0.06},
        {"name": "slack", "draught": 4, "kg": km - 0.06, "free_surface_moment": 164},
    ]
    stiff, slack = wetdeck.limits(barge(tmp_path, [HOLD], conditions=conditions), [4], hs=1.5).conditions
    assert (stiff.passes, slack.passes, slack.kg) == (True, False, approx(km - 0.04))
