"""A/Amax on a barge where only the middle of five zones floods, so that each sum can be written out.

Its zones have a = 0.56, 0.88, 1.16, 1.2, 1.2 and p = 0.1288; the pairs have a = 0.72, 1.0, 1.16, 1.2.
"""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import wetdeck
from tests.barges import (
    CENTRE,
    DECK,
    PORT_WING,
    STARBOARD_WING,
    Prism,
    barge,
    car_deck,
    named,
    opening,
    space,
    wing_heel,
    zones,
)
from wetdeck.geometry.cutting import prism

P_ONE, P_BOTH = 0.1288, 1.072 * 0.4 - 0.086
P_PAIR = P_BOTH - 2 * P_ONE
ALL_ONE, ALL_PAIRS = 5.0 * P_ONE, 4.08 * P_PAIR
# pr of stopping short of b = 5 m.
WING_ONE = P_ONE * (0.016 / 0.22 + 0.61)
WING_PAIR = P_BOTH * (0.016 / 0.42 + 0.61) - 2 * WING_ONE

SOLID = zones([20, 40, 60, 80], "locked_ballast", but=[3])
HOLD, WING, CAR_DECK = space("hold"), space("wing", y=STARBOARD_WING), car_deck()
WINGS = [WING, space("centre", y=CENTRE), space("opposite", y=PORT_WING)]
KM = 4 / 0.81 / 2 + 6.75  # with the hold bilged
FULL_MARKS = 2.58 * (0.1 * 15 * 0.015) ** 0.25


def index(folder, spaces, **keys):
    return wetdeck.index(barge(folder, [*SOLID, *spaces], **keys))


def c(heel):
    return math.sqrt((20 - heel) / 13)


def kg_for(heel):
    return brentq(lambda kg: wing_heel(kg) - heel, 0, 9.5)


def test_a_ship_that_meets_solas_90_everywhere(tmp_path):
    result = index(tmp_path, [HOLD])
    assert (result.a1, result.a2, result.a_max) == approx((ALL_ONE, ALL_PAIRS, ALL_ONE + ALL_PAIRS))
    assert (result.ratio, result.notional_kg, result.exempt) == (1, 7, True)
    assert {(case.s, case.s_reason) for case in result.cases} == {(1, None)}


def test_x_runs_from_the_aft_terminal(tmp_path):
    result = index(tmp_path, [HOLD], particulars={"subdivision_length": [10, 90]})
    # Zone 2 runs from 10 to 30 m of an Ls of 80 m.
    assert (named(result.cases, "S2").a, named(result.cases, "S2").p) == approx((0.8, 1.072 / 4 - 0.086))


def test_the_summary_by_side_zone_and_depth(tmp_path):
    cases = index(tmp_path, WINGS, kg=8).cases
    s = c(wing_heel(8)) * FULL_MARKS
    for side in "SP":
        rows = [named(cases, side + name) for name in ("3/1", "3/2", "2-3/1", "2-3/2")]
        assert [row.pr for row in rows] == approx([WING_ONE, P_ONE - WING_ONE, WING_PAIR, P_PAIR - WING_PAIR])
        assert [row.statutory for row in rows] == [True, False, True, False]
        assert (rows[0].b, rows[0].r, rows[0].s) == approx((5, WING_ONE / P_ONE, s))
        assert (rows[0].contribution, rows[0].s_reason) == (approx(1.16 * WING_ONE * s), "Final heel")
        assert rows[2].s == approx(s)  # zone 2 takes no water, so one compartment floods, and 7° is its limit


@pytest.mark.parametrize(("form", "power"), [("root", 0.5), ("linear", 1)])
def test_s_from_the_formula(tmp_path, form, power):
    case = named(index(tmp_path, [WING, CAR_DECK], kg=8.55, method={"heel_factor": form}).cases, "S3")
    prism = Prism([WING, CAR_DECK], kg=8.55)
    heel, end = prism.rest(), prism.vanishing()
    assert 7 < heel < 22 < end < heel + 15
    product = prism.greatest(heel, end) * (end - heel) * prism.area(heel, 22)  # each is under its cap
    assert case.s == approx(((20 - heel) / 13) ** power * 2.58 * product**0.25, rel=1e-3)


def test_gz_max_is_sought_within_15_degrees_and_area_within_22(tmp_path):
    # A deep box with little GM has a curve that rises late. This one is wall-sided to 30°.
    deep = space("hold", z=(0, 12))
    keys = {"draught": 4.86, "particulars": {"bulkhead_deck": 12}}
    bm = 0.81 * 400 / (12 * 4.86)
    case = named(index(tmp_path, [deep], kg=3 + bm - 0.01, **keys).cases, "S3")
    gz = math.sin(math.radians(15)) * (0.01 + bm / 2 * math.tan(math.radians(15)) ** 2)
    cosine = math.cos(math.radians(22))
    area = 0.01 * (1 - cosine) + bm / 2 * (1 / cosine + cosine - 2)
    assert case.s == approx(2.58 * (gz * 15 * min(area, 0.015)) ** 0.25, rel=1e-4)


@pytest.mark.parametrize(
    ("spaces", "keys", "reason"),
    [
        (
            [space("hold", z=(0, 12))],
            {"draught": 10, "kg": 5, "particulars": {"bulkhead_deck": 12}},
            "the ship sinks",
        ),
        ([WING, CAR_DECK], {"kg": 10}, "the ship capsizes"),
        ([WING], {"kg": 9.5}, "the ship heels past 20°"),
        ([HOLD], {"openings": [opening("door", [10, 0, 4.9], "weathertight")]}, "door is under water"),
        ([HOLD], {"draught": 5.8}, "the bulkhead deck is under water"),
    ],
)
def test_what_makes_s_zero(tmp_path, spaces, keys, reason):
    case = named(index(tmp_path, spaces, **keys).cases, "S3")
    assert (case.s, case.s_reason) == (0, reason)


def test_heeling_past_20_degrees_before_equalisation_makes_s_zero(tmp_path):
    wings = [space("wing", y=(-10, -3)), space("opposite", y=(3, 10))]
    duct = {
        "name": "duct",
        "between": ["wing", "opposite"],
        "position": [50, 0, 1],
        "area": 2,
        "loss_coefficient": 2,
    }
    assert Prism(wings, kg=9.1).rest() < 7 < 20 < Prism(wings[:1], kg=9.1).rest()
    case = named(index(tmp_path, wings, kg=9.1, cross_flooding=[duct]).cases, "S3")
    assert (case.s, case.s_reason) == (0, "the ship heels past 20°")


@pytest.mark.parametrize(("where", "s"), [("outside_flooded_zones", FULL_MARKS), ("anywhere", 0)])
def test_a_deck_that_immerses_only_in_the_flooded_zone(tmp_path, where, s):
    dip = {"bulkhead_deck": [[40, 7], [50, 4.5], [60, 7]]}
    result = index(tmp_path, [HOLD | {"deck": "below"}], particulars=dip, method={"deck_immersion": where})
    assert named(result.cases, "S3").s == approx(s)


def test_a_margin_line_under_water_is_not_a_deck_under_water(tmp_path):
    case = named(index(tmp_path, [HOLD], draught=0.81 * 6.95).cases, "S3")
    assert (case.s, case.s_reason) == (approx(FULL_MARKS), "Margin line clearance")


def test_a_lesser_vertical_extent_with_a_lower_s_counts(tmp_path):
    # Water in the double bottom is ballast, so the ship heels further without it.
    spaces = [space("bottom", z=(0, 2)), space("wing", y=STARBOARD_WING, z=(2, DECK))]
    heels = [Prism(flooded, kg=9).rest() for flooded in (spaces, spaces[1:])]
    assert heels[0] < heels[1]
    case = named(index(tmp_path, spaces, kg=9).cases, "S3")
    assert (case.governing_compartments, case.s) == (("wing",), approx(c(heels[1]) * FULL_MARKS))


def test_tanks_are_always_empty(tmp_path):
    case = named(index(tmp_path, [space("tank", z=(0, 2), kind="tank")]).cases, "S3")
    assert (case.draught, case.lesser) == (approx(4 + 0.95 * 800 / 2000), ())


def test_a_one_compartment_ship_keeps_a2_at_the_actual_kg(tmp_path):
    result = index(tmp_path, WINGS, kg=8.4)
    s = {case.name: case.s for case in result.cases}
    notional = kg_for(7)
    deep = c(Prism(WINGS[:2], kg=notional).rest()) * FULL_MARKS
    assert s["S2-3/1"] == approx(c(wing_heel(8.4)) * FULL_MARKS)
    assert (result.notional_kg, result.notional_kg_criterion) == (approx(notional, abs=2e-4), "Final heel")
    assert result.notional_kg_case in ("S3/1", "P3/1")
    assert result.a_max1 == approx(ALL_ONE - 1.16 * (P_ONE - WING_ONE) * (1 - deep), abs=1e-5)
    assert result.a_max2 == result.a2 < ALL_PAIRS
    assert result.ratio == approx((result.a1 + result.a2) / (result.a_max1 + result.a2))


def test_a_two_compartment_ship_takes_both_at_the_notional_kg(tmp_path):
    result = index(tmp_path, [HOLD], kg=KM - 0.04, particulars={"compartment_standard": 2})
    prism = Prism([HOLD], kg=KM - 0.04)
    s = 2.58 * (min(prism.gz(15), 0.1) * 15 * 0.015) ** 0.25
    assert prism.area(0, 22) > 0.015
    assert result.a1 == approx(ALL_ONE - 1.16 * P_ONE * (1 - s), abs=5e-6)
    assert result.a2 == approx(ALL_PAIRS - 2.16 * P_PAIR * (1 - s), abs=5e-6)
    assert (result.a_max1, result.a_max2) == approx((ALL_ONE, ALL_PAIRS))
    assert (result.notional_kg, result.notional_kg_criterion) == (approx(KM - 0.05, abs=2e-4), "Upright GM")


def test_an_asymmetrical_ship_takes_the_mean_of_its_sides(tmp_path):
    result = index(tmp_path, [WING], kg=9.5, particulars={"compartment_standard": 2})
    lost = (1.16 * P_ONE + 2.16 * P_PAIR) / 2  # every starboard case that opens the wing has s = 0
    assert result.ratio == approx(1 - lost / (ALL_ONE + ALL_PAIRS))
    assert 0.8 < result.ratio < 0.85
    assert (result.exempt, result.solas_date, result.stockholm_date) == (False, "1998-10-01", "1997-04-01")


def test_there_is_no_notional_kg_when_the_margin_line_is_under_whatever_the_kg(tmp_path):
    result = index(tmp_path, [HOLD], draught=5.8, kg=3)
    assert (result.notional_kg, result.a_max, result.ratio, result.exempt) == (None,) * 4
    assert result.a == approx(ALL_ONE + ALL_PAIRS - 1.16 * P_ONE - 2.16 * P_PAIR)
    assert "case S3 " in result.reason and "Margin line" in result.reason


def test_the_notional_kg_is_found_where_a_lower_kg_fails_again(tmp_path):
    # A door on its high side is dry only when the ship heels 6° or more, so the ship passes from 6° to 7° alone.
    z = Prism([WING]).level(6) / math.cos(math.radians(6)) - 10 * math.tan(math.radians(6))
    door = opening("door", [50, 10, z], "weathertight", leads_from="wing")
    ship = barge(tmp_path, [*SOLID, WING], kg=9, openings=[door])
    assert wetdeck.index(ship).notional_kg == approx(kg_for(7), abs=2e-4)
    assert not wetdeck.damage(ship, wetdeck.condition(ship, kg=kg_for(5.9))).complies


def test_the_index_is_taken_at_the_deepest_draught(tmp_path):
    conditions = [{"name": "light", "draught": 3, "kg": 7}, {"name": "deep", "draught": 4, "kg": 7}]
    assert named(index(tmp_path, [HOLD], conditions=conditions).cases, "S3").draught == approx(4 / 0.81)


def test_the_statement(tmp_path):
    given = {"year_of_build": 1980, "lifeboat_capacity": 200, "regulations": "SOLAS 74"}
    particulars = {"passengers": 600, "crew": 40}
    result = index(tmp_path, [*WINGS, CAR_DECK], kg=6, particulars=particulars, statement=given)
    assert [item.number for item in result.statement] == list(range(1, 18))
    assert [item.answer for item in result.statement] == [
        "Ls 100.00 m; B1 20.00 m; depth 7.00 m to the bulkhead deck, 12.00 m to the top of the buoyant hull",
        "5",
        "1, over 20.0% of Ls",
        "1980",
        "not in the ship file",
        "200",
        "640",
        "4.000 m",
        "SOLAS 74",
        "1",
        "6.000 m",
        "below the bulkhead deck: no; above it: yes",
        f"{result.a:.4f}",
        "6.000 m",
        f"{result.a_max:.4f}",
        "100.00 %",
        "none",
    ]


def test_a_narrow_double_bottom_is_no_longitudinal_subdivision(tmp_path):
    hull = prism([(0, 0), (10, 4), (10, 12), (-10, 12), (-10, 4)], (0, 100), axis=0)
    result = index(tmp_path, [space("bottom", z=(0, 1)), space("hold", z=(1, DECK))], kg=6, hull=hull)
    assert result.statement[2].answer == "0, over 0.0% of Ls"


def test_a_low_deck_that_ends_with_the_flooded_zone_is_not_outside_it(tmp_path):
    well = {"bulkhead_deck": [[40, 7], [40, 4.5], [60, 4.5], [60, 7]]}
    # The hold is pressed full, with the sea 4 + 0.19 × 4.5 m up its side.
    assert named(index(tmp_path, [HOLD | {"deck": "below"}], particulars=well).cases, "S3").s == approx(
        FULL_MARKS
    )


@pytest.mark.parametrize(("heel", "exempt"), [(12.5, True), (14.9, False)])
def test_from_95_per_cent_the_ship_is_exempt(tmp_path, heel, exempt):
    result = index(tmp_path, [WING], kg=kg_for(heel), particulars={"compartment_standard": 2})
    lost = (1.16 * P_ONE + 2.16 * P_PAIR) / 2 * (1 - c(heel) * FULL_MARKS)
    assert result.ratio == approx(1 - lost / (ALL_ONE + ALL_PAIRS))
    assert (result.ratio >= 0.95, result.exempt) == (exempt, exempt)


def test_a_duct_that_nothing_flows_through_earns_no_s(tmp_path):
    wings = [space("wing", y=STARBOARD_WING), space("opposite", y=PORT_WING)]
    duct = {"name": "duct", "between": ["wing", "opposite"], "position": [50, 0, 6], "area": 1}
    ship = barge(tmp_path, wings, kg=8.4, cross_flooding=[duct | {"loss_coefficient": 2}])
    assert named(wetdeck.index(ship).cases, "S3").s <= math.sqrt((20 - wing_heel(8.4)) / 13)
