"""SOLAS 90 in the final stage. Figures are closed forms for a bilged box, or come from `Prism`."""

import math

import pytest
from pytest import approx

import wetdeck
from tests.barges import (
    DECK,
    PORT_WING,
    STARBOARD_WING,
    Prism,
    barge,
    car_deck,
    criteria,
    failed,
    named,
    opening,
    space,
    wing_heel,
)

HOLD, WING, CAR_DECK = space("hold"), space("wing", y=STARBOARD_WING), car_deck()
# Bilging the hold takes 19 of its 100 m of length.
DRAUGHT, BM = 4 / 0.81, 0.81 * 20**2 / (12 * 4)
KM = DRAUGHT / 2 + BM


def assessed(ship, name="S3"):
    return wetdeck.damage(ship, damage=name).cases[0]


def test_symmetrical_flooding(tmp_path):
    result = wetdeck.damage(barge(tmp_path, [HOLD]))
    case = named(result.cases, "S3")
    assert (case.heel, case.draught, case.trim) == approx((0, DRAUGHT, 0), abs=1e-7)
    assert criteria(case)["gm"].margin == approx(KM - 7 - 0.05)
    assert criteria(case)["margin_line"].attained == approx(DECK - 0.076 - DRAUGHT)
    assert (result.complies, result.damage_length, result.damage_depth) == (True, 6, 4)


def test_the_curve_criteria_of_an_unsymmetrical_case(tmp_path):
    case, prism = assessed(barge(tmp_path, [WING, CAR_DECK])), Prism([WING, CAR_DECK])
    heel, end = wing_heel(kg=7), prism.vanishing()
    assert {key: (c.required, c.attained) for key, c in criteria(case).items()} == {
        "range": (15, approx(end - heel, abs=0.005)),
        "area": (0.015, approx(prism.area(heel, 22), abs=2e-5)),
        "gz_max": (0.1, approx(prism.greatest(heel, end), abs=1e-5)),
        "heel": (7, approx(heel)),
        "margin_line": (0, approx(prism.freeboard((-10, DECK - 0.076), heel))),
    }


def test_two_compartments_may_heel_to_12_degrees_and_count_area_to_27(tmp_path):
    wings = [space("aft", (40, 50), STARBOARD_WING), space("fore", (50, 60), STARBOARD_WING)]
    heel = wing_heel(kg=8)
    assert 7 < heel < 12
    one = assessed(barge(tmp_path, [WING], kg=8))
    two = assessed(
        barge(tmp_path, wings, kg=8, particulars={"bulkheads": [50], "compartment_standard": 2}), "S1-2"
    )
    assert (failed(one), failed(two)) == ({"heel"}, set())
    assert (one.area, two.area) == approx([Prism([WING], kg=8).area(heel, end) for end in (22, 27)], abs=2e-5)


def test_with_negative_gm_the_ship_rests_at_the_angle_of_loll(tmp_path):
    case = assessed(barge(tmp_path, [HOLD], kg=KM + 0.05))
    assert case.heel == approx(math.degrees(math.atan(math.sqrt(2 * 0.05 / BM))))
    assert criteria(case)["gm"].attained == approx(-0.05)
    assert "gm" in failed(case)


@pytest.mark.parametrize(
    ("profile", "lowest"),
    [([[0, 8], [50, 6.5], [100, 9]], 6.5), ([[0, 5], [10, 5], [10, 7], [100, 7]], 5)],
    ids=["sheer", "step"],
)
def test_the_margin_line_follows_the_deck_along_all_of_ls(tmp_path, profile, lowest):
    hold = space("hold", z=(0, 12), deck="below")
    case = assessed(barge(tmp_path, [hold], particulars={"bulkhead_deck": profile}))
    assert criteria(case)["margin_line"].attained == approx(lowest - 0.076 - DRAUGHT)
    assert ("margin_line" in failed(case)) == (lowest == 5)


def test_a_dry_double_bottom_is_the_worse_extent(tmp_path):
    spaces = [space("bottom", z=(0, 2)), space("hold", z=(2, DECK))]
    draught = (8000 - 0.95 * 400 * 2) / 1620
    kb = (2000 * draught**2 - 380 * (draught**2 - 2**2)) / 2 / 8000
    assert kb + BM < KM
    result = wetdeck.damage(barge(tmp_path, spaces, kg=KM - 0.08), damage="S3")
    full, lesser = result.cases
    assert (full.passes, lesser.passes, result.complies) == (True, False, False)
    assert (lesser.compartments, result.governing.case) == (("hold",), lesser.name)
    assert lesser.gm == approx(kb + BM - KM + 0.08)


def test_the_wing_alone_is_the_worse_extent(tmp_path):
    spaces = [space("wing", y=(-10, -7)), space("hold", y=(-7, 10))]
    full, lesser = wetdeck.damage(barge(tmp_path, spaces), damage="S3").cases
    assert (full.heel, lesser.heel) == approx((0, wing_heel(kg=7, width=3)), abs=1e-6)


@pytest.mark.parametrize(("keys", "heels"), [({}, [0, wing_heel(kg=7)]), ({"permeability": 0.95}, [0])])
def test_a_tank_is_full_or_empty_unless_its_permeability_is_given(tmp_path, keys, heels):
    spaces = [WING, space("tank", y=PORT_WING, kind="tank", **keys)]
    ship = barge(tmp_path, spaces, damages=[{"name": "both", "compartments": ["wing", "tank"]}])
    cases = wetdeck.damage(ship, damage="both").cases
    assert [case.heel for case in cases] == approx(heels, abs=1e-6)
    assert [case.extent for case in cases] == ["as declared", "tank full"][: len(heels)]


@pytest.mark.parametrize(
    ("keys", "permeability"),
    [
        ({"kind": "locked_ballast"}, 0),
        ({"kind": "machinery"}, 0.85),
        ({"kind": "cargo"}, 0.95),
        ({"kind": "cargo", "non_roro_cargo": True}, 0.6),
        ({"kind": "stores", "permeability": 0.5}, 0.5),
    ],
)
def test_sinkage_by_permeability(tmp_path, keys, permeability):
    assert assessed(barge(tmp_path, [HOLD | keys])).draught == approx(4 / (1 - 0.2 * permeability))


def test_free_surfaces_and_every_condition_count(tmp_path):
    slack = {"name": "slack", "draught": 4, "kg": 7, "free_surface_moment": 8200 * (KM - 7 - 0.04)}
    result = wetdeck.damage(
        barge(tmp_path, [HOLD], conditions=[{"name": "full", "draught": 4, "kg": 7}, slack])
    )
    assert {case.condition: case.gm for case in result.cases} == approx({"full": KM - 7, "slack": 0.04})
    assert (result.complies, result.governing.condition) == (False, "slack")


def at_heel(heel, y=-10):
    """The point of the side that the sea reaches at a heel, with the hold bilged and wall-sided."""
    return [50, y, DRAUGHT + 10 * math.tan(math.radians(heel))]


def wall_sided_area(heel, gm):
    cosine = math.cos(math.radians(heel))
    return gm * (1 - cosine) + BM / 2 * (1 / cosine + cosine - 2)


@pytest.mark.parametrize(("y", "side"), [(-10, "starboard"), (10, "port")])
def test_an_unprotected_opening_ends_the_range_on_the_worse_side(tmp_path, y, side):
    case = assessed(barge(tmp_path, [HOLD], openings=[opening("vent", at_heel(9, y))]))
    assert (case.towards, case.range_end, failed(case)) == (side, "water reaches vent", {"range"})
    assert (case.range, case.area) == approx((9, wall_sided_area(9, KM - 7)), rel=1e-5)


@pytest.mark.parametrize(("factor", "passes"), [(1.01, True), (0.99, False)])
def test_a_range_under_15_degrees_needs_more_area(tmp_path, factor, passes):
    gm = (factor * 0.015 * 15 / 11 - wall_sided_area(11, 0)) / (1 - math.cos(math.radians(11)))
    case = assessed(barge(tmp_path, [HOLD], kg=KM - gm, openings=[opening("vent", at_heel(11))]))
    assert failed(case) == (set() if passes else {"area"})


@pytest.mark.parametrize(
    ("keys", "heel", "counts", "failing"),
    [
        ({"kind": "weathertight"}, 3, True, set()),
        ({"kind": "weathertight"}, -3, True, {"openings"}),
        ({"kind": "watertight"}, -3, False, set()),
        ({"leads_to": "hold"}, -3, False, set()),
        ({"leads_to": "store"}, -3, True, {"openings", "range", "area", "gz_max"}),
        ({"leads_from": "store"}, -3, False, set()),
        ({"leads_from": "hold", "leads_to": "store"}, 3, True, {"range", "area"}),
    ],
)
def test_which_openings_count(tmp_path, keys, heel, counts, failing):
    ship = barge(tmp_path, [HOLD, space("store", (0, 20))], openings=[opening("door", at_heel(heel), **keys)])
    case = assessed(ship)
    (door,) = case.openings
    assert (door.counts, door.leads_to, failed(case)) == (counts, keys.get("leads_to"), failing)
    assert door.height == approx(10 * math.tan(math.radians(heel)))


def test_the_greatest_heeling_moment_sets_the_required_gz(tmp_path):
    moments = {"crowding": 410, "survival_craft": 1230, "wind": 820}
    case = assessed(barge(tmp_path, [HOLD], heeling_moments=moments))
    assert criteria(case)["gz_max"].required == approx(1230 / 8200 + 0.04)


def test_the_air_pipe_of_a_holed_tank_does_not_count_when_the_tank_is_full(tmp_path):
    spaces = [space("tank", y=STARBOARD_WING, z=(0, 2), kind="tank"), space("hold", z=(2, 7))]
    pipe = opening("air pipe", [50, -10, 5.5], leads_to="tank")
    ship = barge(
        tmp_path, spaces, openings=[pipe], damages=[{"name": "both", "compartments": ["tank", "hold"]}]
    )
    result = wetdeck.damage(ship, damage="both")
    assert min(case.range for case in result.cases) == approx(result.cases[0].range, abs=10)
    assert result.complies
