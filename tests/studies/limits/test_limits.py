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
    # Closed form: the flooded GM is 0.05 m at a corrected KG of `km` − 0.05.
    assert (stiff.margin, slack.margin) == approx((0.01, -0.01), abs=2e-4)


@pytest.mark.parametrize("kg", [5, 8])
def test_a_listed_condition_off_the_curves_has_its_own_max_kg(tmp_path, kg):
    """Second method: the assessments themselves, 2 mm to either side."""
    entry = {"name": "listed", "draught": 4.2, "trim": -0.3, "tcg": -0.1, "free_surface_moment": 800}

    def ship(kg):
        return barge(tmp_path, [WING], conditions=[entry | {"kg": kg}])

    result = wetdeck.limits(ship(kg), [4.2], hs=1.5)
    (check,) = result.conditions
    assert check.passes == (check.margin > 0) == (kg == 5)
    assert check.limit.kg < result.points[0].envelope.kg - 0.1
    assert [wetdeck.damage(ship(kg + check.margin + step)).complies for step in (-0.002, 0.002)] == [
        True,
        False,
    ]


def test_each_case_has_its_own_max_kg_on_request(tmp_path):
    ship = barge(tmp_path, [HOLD])
    (plain,), (point,) = (wetdeck.limits(ship, [4], by_case=wanted).points for wanted in (False, True))
    assert plain.cases == ()
    limits = {case.name: case.damage.kg for case in point.cases}
    assert min(limits.values()) == limits["S3"] == approx(4 / 0.81 / 2 + 6.75 - 0.05, abs=2e-4)  # closed form


@pytest.mark.parametrize(("trim", "trims"), [(0.5, [0]), (0.6, [0, 0.6]), (-1.6, [-1.6, -0.8, 0])])
def test_every_trim_of_the_conditions_is_within_half_a_percent_of_the_length_of_a_curve(
    tmp_path, trim, trims
):
    conditions = [
        {"name": "deep", "draught": 4, "kg": 6},
        {"name": "light", "draught": 3, "trim": trim, "kg": 6},
    ]
    points = wetdeck.limits(barge(tmp_path, [HOLD], conditions=conditions), [4]).points
    assert [point.trim for point in points] == approx(trims)
