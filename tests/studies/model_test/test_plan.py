"""With the middle zone open, the barge floats level at 5 m: KB 2.5 m and BM 20/3 m, by lost buoyancy."""

import math

import numpy as np
import pytest
from scipy.optimize import brentq

import wetdeck
from tests.studies.model_test.barge import barge
from wetdeck.geometry.errors import InputError, SolverError
from wetdeck.rules.model_test import MIDSHIP_BAND, opening_centre
from wetdeck.studies.model_test import choice

OPEN = [{"permeability": 1.0}]
GM, BM = 2.5 + 20 / 3 - 7, 20 / 3


def tangent_under(shift, gm=GM):
    """The wall-sided formula: G moved across by the shift heels it to tan φ (GM + BM tan² φ / 2) = shift."""
    return brentq(lambda tangent: tangent * (gm + BM * tangent**2 / 2) - shift, 1e-6, 1)


def on_ship(draughts):
    return [mark.draught.ship for mark in draughts.marks]


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"), {3: OPEN}, kg=7.0, particulars={"lightship_draught": 2.0})


@pytest.fixture(scope="module")
def plan(ship):
    return wetdeck.model_test(ship, scale=25)


def test_froude_scaled_particulars(plan):
    model = plan.model
    assert (model.length.model, model.greatest_scale, model.least_basin_width) == pytest.approx(
        (4, 100 / 3, 6)
    )
    assert model.mass.model == pytest.approx(1000 * 4 * 0.8 * 0.16)  # the litres that the model displaces
    assert (model.lcg.model, model.kg.model, model.gm.ship) == pytest.approx((2, 0.28, 2 + 25 / 3 - 7))
    assert [radius.model for radius in model.roll_radius + model.pitch_radius] == pytest.approx(
        [0.28, 0.32, 0.8, 1]
    )
    assert (plan.sea.peak_period.model, plan.sea.run_duration.model) == pytest.approx((1.6, 360))


def test_limits_of_construction(plan):
    """4 mm, 2 mm and 500 mm² hold on the model, whatever its scale."""
    model = plan.model
    assert (model.greatest_shell_thickness, model.draught_tolerance, model.least_duct_area) == (
        4e-3,
        2e-3,
        5e-4,
    )


def test_scale_and_tank_water(ship):
    model = wetdeck.model_test(ship, tank_density=0.998).model
    assert (model.scale, model.mass.model) == pytest.approx((33, 8000 * 998 / 33**3))
    with pytest.raises(InputError, match=r"2.941 m .* give 33.33 or less"):
        wetdeck.model_test(ship, scale=34)


def test_solid_ballast_stands_for_free_surfaces(tmp_path):
    loaded = {"name": "slack", "draught": 4, "kg": 7, "free_surface_moment": 4100}
    model = wetdeck.model_test(barge(tmp_path, conditions=[loaded])).model
    assert (model.kg.ship, model.gm.ship) == pytest.approx((7.5, 2 + 25 / 3 - 7.5))


def test_draughts_and_floodwater(plan):
    (worst,) = plan.damages
    assert on_ship(plan.model.intact) == pytest.approx([4] * 6)
    assert on_ship(worst.draughts) == pytest.approx([5] * 6)
    assert (worst.name, worst.residual_freeboard.ship) == ("S3", pytest.approx(2))
    assert worst.spaces[0].water.model == pytest.approx(1000 * 0.8 * 0.8 * 0.2)
    assert [length.ship for length in worst.spaces[0].centre] == pytest.approx([50, 0, 2.5])


def test_draughts_with_trim(tmp_path):
    ship = barge(tmp_path, conditions=[{"name": "by the stern", "draught": 4, "trim": -1, "kg": 7}])
    assert on_ship(wetdeck.model_test(ship).model.intact) == pytest.approx([4.5, 4.5, 4, 4, 3.5, 3.5])


def test_opening(plan):
    opening, flare = plan.damages[0].opening, 2 * math.tan(math.radians(15))
    assert (opening.centre.ship, opening.length.ship, opening.depth.ship) == pytest.approx((50, 6, 4))
    assert [level.length.ship for level in opening.levels] == pytest.approx(
        [6 + flare * z for z in (9.15, 3, 0, -4)]
    )


def test_added_moment_heels_the_model_towards_the_damage(ship, plan):
    heeling, tangent = plan.damages[0].heeling, tangent_under(500 / 8200)
    assert heeling.applied == heeling.rule_moment
    assert heeling.applied.model == pytest.approx(500_000 / 1.025 / 25**4)
    assert on_ship(heeling.draughts) == pytest.approx([5 - 10 * tangent, 5 + 10 * tangent] * 3)
    (port,) = wetdeck.model_test(ship, damage="P3").damages
    assert port.heeling.draughts.heel == pytest.approx(-math.degrees(math.atan(tangent)))


@pytest.mark.parametrize("tcg", [0.0, 0.05])
def test_at_least_one_degree_even_from_a_list_the_other_way(tmp_path, tcg):
    loaded = {"name": "loaded", "draught": 4, "kg": 7, "tcg": tcg}
    ship = barge(tmp_path, {3: OPEN}, conditions=[loaded], heeling_moments={"crowding": 10, "wind": 200})
    heeling, tangent = wetdeck.model_test(ship, damage="S3").damages[0].heeling, math.tan(math.radians(1))
    assert (heeling.rule_moment.ship, heeling.draughts.heel) == pytest.approx((0, 1))
    assert heeling.applied.ship == pytest.approx(8200 * (tcg + tangent * (GM + BM * tangent**2 / 2)))


def test_the_model_lolls_towards_the_damage(tmp_path):
    ship = barge(tmp_path, {3: OPEN}, kg=9.2, heeling_moments={"crowding": 0, "wind": 0})
    (port,) = wetdeck.model_test(ship, damage="P3").damages
    loll = -math.degrees(math.atan(tangent_under(0, GM - 2.2)))
    assert (port.draughts.heel, port.heeling.draughts.heel) == pytest.approx((loll, loll))


@pytest.mark.parametrize("craft", [False, True])
def test_area_is_that_of_the_positive_curve_or_to_the_peak(tmp_path, craft):
    """Against the trapezium rule on a fine curve."""
    ship = barge(
        tmp_path, {3: OPEN}, **{"high_speed_craft": {"code": "1994", "form": "monohull"}} if craft else {}
    )
    (worst,) = wetdeck.model_test(ship).damages[:1]
    sign = 1 if worst.side == "starboard" else -1
    levers = sign * np.array(
        wetdeck.gz_curve(ship, damage=worst.name, heels=sign * np.arange(0, 60, 0.02)).gz
    )
    levers = levers[: levers.argmax() + 1] if craft else levers
    assert worst.area == pytest.approx(np.trapezoid(levers.clip(0), dx=math.radians(0.02)), abs=1e-4)
    assert worst.opening.depth.ship == pytest.approx(4)


def test_worst_off_midships_brings_the_least_freeboard_amidships(tmp_path):
    """The end zone is worse still, but an opening within it is centred more than 35 m from midships."""
    bulkheads = {"bulkheads": [15, 40, 50, 60, 80]}
    changed = {
        1: [{"x": [0, 15], "permeability": 1.0}],
        2: [{"x": [15, 40], "permeability": 0.2}],
        3: [{"x": [40, 50], "permeability": 0.2}, {"name": "Hold", "x": [50, 60], "permeability": 0.6}],
        4: [{"permeability": 0.6}],
    }
    plan = wetdeck.model_test(barge(tmp_path, changed, particulars=bulkheads))
    areas = {case.name: case.area for case in plan.candidates}
    chosen = [(case.role, case.spaces[0].name, round(case.opening.centre.ship)) for case in plan.damages]
    assert chosen == [("worst", "Zone 4", 70), ("midship", "Hold", 55)]
    assert areas["S1"] < plan.damages[0].area < plan.damages[1].area


def test_an_opening_moves_within_its_zone_into_the_band():
    assert opening_centre((53, 77), (0, 100), MIDSHIP_BAND) == 60
    assert opening_centre((63, 77), (0, 100), MIDSHIP_BAND) is None


@pytest.mark.parametrize(
    ("changed", "kg", "outcome"),
    [({3: OPEN}, 10.3, "capsizes"), ({2: [], 3: [{"x": [20, 80]}], 4: []}, 5, "sinks")],
)
def test_a_case_that_loses_the_ship_is_the_worst(tmp_path, changed, kg, outcome):
    plan = wetdeck.model_test(barge(tmp_path, changed, kg))
    worst = plan.damages[0]
    assert (worst.outcome, worst.draughts, worst.heeling) == (outcome, None, None)
    assert any(f"the ship {outcome} in still water" in note for note in plan.notes)
    assert plan.standard_failure


def test_no_worst_case_is_named_if_the_solver_fails(ship, monkeypatch):
    def fail(body):
        raise SolverError("no convergence")

    monkeypatch.setattr(choice, "curves", fail)
    with pytest.raises(SolverError, match="cannot be chosen"):
        wetdeck.model_test(ship)


def test_double_bottoms(tmp_path):
    spaces = [{"z": [1, 7]}, {"name": "Bottom", "z": [0, 1]}]
    ballast = [spaces[0], spaces[1] | {"name": "Ballast", "kind": "locked_ballast"}]
    ship = barge(tmp_path, {3: spaces, 4: ballast})
    found = {
        name: wetdeck.model_test(ship, damage=name, scale=20).damages[0].spaces
        for name in ("S3", "S3.2", "S4")
    }
    assert {name: spaces[1].treatment for name, spaces in found.items()} == {
        "S3": "flooded",
        "S3.2": "spared",
        "S4": "ballast",
    }
    assert found["S4"][1].water.model == pytest.approx(50)  # 1 × 1 × 0.05 m of fresh water


@pytest.mark.parametrize(("height", "low"), [(2.0, ["Gate"]), (2.2, [])])
def test_low_barriers_need_cameras(tmp_path, height, low):
    """At a freeboard of 1.5 m, 8 hw is under 2.2 m."""
    deck = [
        {"name": name, "kind": "roro", "x": x, "z": [7, 12]} for name, x in (("A", [0, 80]), ("B", [80, 100]))
    ]
    gate = {"name": "Gate", "between": ["A", "B"], "height": height}
    ship = barge(
        tmp_path, {3: OPEN}, deck=deck, barriers=[gate], conditions=[{"name": "a", "draught": 4.4, "kg": 7}]
    )
    assert [barrier.note for barrier in wetdeck.model_test(ship).damages[0].low_barriers] == low


def test_adjusted_limit_runs_from_the_limit_at_d_to_the_test(ship, plan):
    """The ship meets SOLAS 90 at d with 5 mm more GM than the line gives, and fails with 5 mm less."""
    first, *_, last = line = plan.adjusted_limit.line
    assert (first.draught, last.draught, last.gm) == pytest.approx((2.8, 4, 2 + 25 / 3 - 7))
    assert line[2].gm == pytest.approx((first.gm + last.gm) / 2)
    kg = 1.4 + 400 / 12 / 2.8 - first.gm
    verdicts = [
        wetdeck.damage(ship, wetdeck.condition(ship, draught=2.8, kg=kg + d)).complies
        for d in (-0.005, 0.005)
    ]
    assert (verdicts, plan.standard_failure) == ([True, False], None)


def test_adjusted_limit_says_what_it_needs(ship, tmp_path):
    assert "`lightship_draught`" in wetdeck.model_test(barge(tmp_path)).adjusted_limit.reason
    lighter = wetdeck.model_test(ship, wetdeck.condition(ship, draught=3.5)).adjusted_limit
    assert (lighter.line, "subdivision draught" in lighter.reason) == ((), True)
    with pytest.raises(InputError, match="lightship_draught"):
        wetdeck.model_test(barge(tmp_path, particulars={"lightship_draught": 4.5}))


def test_wave_height_is_limited_to_4_m(ship):
    rough, mild = (wetdeck.model_test(ship, hs=hs) for hs in (5, 2.25))
    assert (rough.sea.significant_wave_height.ship, mild.sea.peak_period.ship) == (4, 6)
    assert "limits it to 4 m" in rough.notes[-1]
