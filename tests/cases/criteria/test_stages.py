"""Intermediate stages and cross-flooding, against `Prism` and closed forms."""

import math

import pytest
from pytest import approx

import wetdeck
from tests.barges import (
    PORT_WING,
    STARBOARD_WING,
    Prism,
    barge,
    car_deck,
    criteria,
    failed,
    named,
    space,
    wing_heel,
)

WING, OPPOSITE = space("wing", y=STARBOARD_WING), space("opposite", y=PORT_WING)
DRAUGHT = 8000 / (2000 - 190)  # with both wings bilged
WATER = 95 * DRAUGHT  # in each


def duct(name="duct", area=0.5, z=1, between=("wing", "opposite")):
    return {"name": name, "between": between, "position": [50, 0, z], "area": area, "loss_coefficient": 4}


def equalised(folder, ducts, kg=7, spaces=(WING, OPPOSITE)):
    return wetdeck.damage(barge(folder, spaces, kg=kg, cross_flooding=ducts), damage="S3").cases[0]


def test_each_stage_holds_its_share_of_the_final_water(tmp_path):
    deck = car_deck()
    case = wetdeck.damage(
        barge(tmp_path, [WING, deck], method={"intermediate_stages": 5}), damage="S3"
    ).cases[0]
    final = Prism([WING]).water(WING, wing_heel(kg=7))
    # The car deck is holed but ends dry, so it stays open to the sea.
    prisms = [Prism([deck], held=[(WING, final * stage / 6)]) for stage in range(1, 6)]
    assert [stage.heel for stage in case.stages] == approx([prism.rest() for prism in prisms], abs=1e-4)
    last = prisms[-1]
    heel, end = last.rest(), last.vanishing()
    assert (case.stages[-1].range, case.stages[-1].gz_max) == approx(
        (end - heel, last.greatest(heel, end)), abs=1e-3
    )
    assert criteria(case)["stage_range"].attained == min(stage.range for stage in case.stages)


def test_a_free_surface_on_the_way_can_fail_a_ship_that_ends_well(tmp_path):
    # The double bottom ends pressed full; half full, its free surface takes 0.95 × 60 × 20³/12 / ∇ off GM.
    bottom = space("bottom", (20, 80), z=(0, 1))
    vents = [{"name": "vent", "kind": "unprotected", "position": [50, -10, 6.5]}]
    ship = barge(tmp_path, [bottom], kg=8.5, method={"intermediate_stages": 1}, openings=vents)
    case = wetdeck.damage(ship, damage="S3").cases[0]
    half = Prism([], kg=8.5, held=[(bottom, 0.95 * 1200 / 2)])
    assert abs(case.stages[0].heel) == approx(half.rest(), abs=1e-4)
    assert case.stages[0].range == approx(half.immersion((-10, 6.5)) - half.rest(), abs=1e-3)
    assert (case.heel, failed(case)) == (0, {"stage_range"})


def test_cross_flooding_rights_it_and_takes_time(tmp_path):
    case, heel = equalised(tmp_path, [duct()]), wing_heel(kg=7)
    assert (case.heel, case.draught, case.cross_flooded) == (0, approx(DRAUGHT), ("opposite",))
    assert criteria(case)["heel_before_equalisation"].attained == approx(heel)
    head = -Prism([WING]).freeboard((0, 1), heel)
    (flow,) = case.equalisations
    assert (flow.volume, flow.first_head, flow.final_head) == approx((WATER, head, 0))
    assert flow.time == approx(2 * WATER / (0.5 * 0.5 * math.sqrt(2 * 9.80665 * head)))
    assert case.passes


def test_a_space_that_ends_pressed_full_keeps_a_head(tmp_path):
    low = space("opposite", y=PORT_WING, z=(0, 2))
    (flow,) = equalised(tmp_path, [duct()], spaces=[WING, low]).equalisations
    final = Prism([WING, low])
    first_head = -Prism([WING]).freeboard((0, 1), wing_heel(kg=7))
    final_head = -final.freeboard((10, 2), final.rest())
    speed = math.sqrt(2 * 9.80665 * first_head) + math.sqrt(2 * 9.80665 * final_head)
    assert (flow.final_head, flow.time) == approx((final_head, 2 * 190 / (0.25 * speed)))


def test_two_ducts_side_by_side_are_as_quick_as_one_of_their_area(tmp_path):
    (single,) = equalised(tmp_path, [duct()]).equalisations
    small, large = equalised(tmp_path, [duct("small", 0.1), duct("large", 0.4)]).equalisations
    assert (small.time, large.time, small.volume) == approx((single.time, single.time, WATER / 5))


def test_in_a_chain_of_spaces_the_times_add(tmp_path):
    ducts = [duct("first", 1, between=("wing", "centre")), duct("second", 1, between=("centre", "opposite"))]
    case = equalised(tmp_path, ducts, spaces=[WING, space("centre", y=(-5, 5)), OPPOSITE])
    # The centre takes twice the water of the wing, through a like duct under the same head.
    assert named_time(case, "second") == approx(1.5 * named_time(case, "first"))


def named_time(case, name):
    return next(flow.time for flow in case.equalisations if flow.duct == name)


@pytest.mark.parametrize("keys", [{"area": 0.2}, {"z": 6}], ids=["1,030 s", "above the water"])
def test_a_duct_that_is_too_slow_fails(tmp_path, keys):
    case = equalised(tmp_path, [duct(**keys)])
    assert (case.heel, case.not_equalised) == (approx(wing_heel(kg=7)), ("opposite",))
    assert failed(case) == {"equalisation_time", "heel"}


def test_a_duct_without_credit_is_no_fault_where_the_ship_needs_none(tmp_path):
    assert wing_heel(kg=5) < 7
    assert equalised(tmp_path, [duct(area=0.01)], kg=5).passes


def test_a_dry_duct_takes_nothing_from_a_good_one_beside_it(tmp_path):
    (single,) = equalised(tmp_path, [duct()]).equalisations
    case = equalised(tmp_path, [duct(), duct("high", z=6)])
    assert (case.passes, case.equalisations[0]) == (True, single)


def test_a_duct_that_comes_out_of_the_water_earns_no_credit(tmp_path):
    assert Prism([WING]).freeboard((-5, 4.6), wing_heel(kg=7)) < 0 < 4.6 - DRAUGHT
    case = equalised(tmp_path, [duct(area=5) | {"position": [50, -5, 4.6]}])
    assert (case.passes, case.heel) == (False, approx(wing_heel(kg=7)))
    assert "comes out of the water" in case.equalisations[0].reason


def test_curves_and_freeboard_leave_out_a_dry_duct(tmp_path):
    ship, heel = barge(tmp_path, [WING, OPPOSITE, car_deck()], cross_flooding=[duct(z=6)]), wing_heel(kg=7)
    assert wetdeck.gz_curve(ship, damage="S3", heels=[0]).gz[0] == approx(Prism([WING]).gz(0))
    case = wetdeck.stockholm(ship, damage="S3").cases[0]
    assert case.residual_freeboard == approx(Prism([WING]).freeboard((-10, 7), heel))


@pytest.mark.parametrize(("keys", "passes"), [({}, True), ({"area": 0.01}, False), ({"z": 6}, False)])
def test_a_high_speed_craft_gets_no_credit_for_a_poor_duct(tmp_path, keys, passes):
    craft = {"code": "1994", "form": "monohull"}
    ship = barge(tmp_path, [WING, OPPOSITE], kg=8, cross_flooding=[duct(**keys)], high_speed_craft=craft)
    result = wetdeck.damage(ship, damage="S3")
    assert (result.complies, result.cases[0].heel) == (passes, approx(0 if passes else wing_heel(kg=8)))


@pytest.mark.parametrize(("seconds", "stages"), [(59, 0), (61, 1)])
def test_equalisation_within_a_minute_may_be_instantaneous(tmp_path, seconds, stages):
    head = -Prism([WING]).freeboard((0, 1), wing_heel(kg=7))
    ducts = [duct(area=2 * WATER / (seconds * 0.5 * math.sqrt(2 * 9.80665 * head)))]
    ship = barge(tmp_path, [WING, OPPOSITE], cross_flooding=ducts, method={"instant_equalisation": True})
    assert len(wetdeck.damage(ship, damage="S3").cases[0].stages) == stages


def test_an_opening_must_be_dry_before_equalisation(tmp_path):
    door = {"name": "door", "kind": "weathertight", "position": [40, -10, 5]}
    ship = barge(tmp_path, [WING, OPPOSITE], cross_flooding=[duct()], openings=[door])
    case = wetdeck.damage(ship, damage="S3").cases[0]
    assert failed(case) == {"stage_openings"}
    assert case.stages[0].opening_height == approx(Prism([WING]).freeboard((-10, 5), wing_heel(kg=7)))
    assert named(wetdeck.index(ship).cases, "S3").s == 0


def test_the_ship_may_not_heel_past_15_degrees_before_equalisation(tmp_path):
    case, heel = equalised(tmp_path, [duct()], kg=8.7), Prism([WING], kg=8.7).rest()
    assert heel > 15
    assert named(case.stages, "before equalisation").heel == approx(heel)
    assert failed(case) == {"heel_before_equalisation"}
