"""Each figure of the rules, tried a thousandth to either side or worked by hand from its published formula.

`scripts/alter_rules` shows that no figure can change unseen.
"""

import math
from types import SimpleNamespace

import numpy as np
import pytest
from pytest import approx

from wetdeck.cases.assessments.amax.sums import sums
from wetdeck.cases.flooding.ducts import CrossFlooding
from wetdeck.rules import a265, circ574, high_speed, is_code, model_test, solas90, stockholm
from wetdeck.rules.criterion import at_least, at_most
from wetdeck.studies.model_test.choice import Candidate, choose


def meets(key, function, **usual):
    """Whether the criterion of that key is met, as a function of the argument that is given as `...`."""

    def passes(value):
        found = function(**{name: value if given is ... else given for name, given in usual.items()})
        (criterion,) = (each for each in (found if isinstance(found, list) else [found]) if each.key == key)
        return criterion.passes

    return passes


def curve(key, **keys):
    usual = {"positive_range": 40, "area": 1, "gz_max": 1, "gz_required": solas90.required_gz(0, 1)}
    return meets(key, solas90.curve_criteria, **usual | keys)


def intact(key, **keys):
    usual = {"area_to_30": 0, "area_to_40": 1, "gz_from_30": 1, "peak_heel": 40, "gm": 1}
    return meets(key, is_code.general_criteria, **usual | keys)


def ports(key, **keys):
    usual = {"area": 30, "length": 50, "lower_edge": 0, "upper_edge": 0.5, "flaps": True, "height": 2}
    return meets(key, stockholm.freeing_port_criteria, **usual | keys)


def exempt(ratio):
    return sums([SimpleNamespace(zones=(1,), contribution=ratio / 2, contribution_max=0.5)], 1).exempt


def roll_meets(key, roll, step=1.0):
    return meets(key, model_test.survival_criteria, roll=..., step=step)(np.asarray(roll, dtype=float))


def chosen(offset):
    """The damages for the tank, when the poorer of two lies this share of Lpp forward of midships."""
    places = (("poor", 50 + 100 * offset, 0.01), ("midship", 50, 0.02))
    cases = [Candidate(name, (x, x), "floats", None, area, 1.0, None) for name, x, area in places]
    return [choice.candidate.name for choice in choose(cases, (0, 100))]


def wave(tolerance, sign):
    return lambda share: model_test.within(1 + sign * share, 1, getattr(model_test, tolerance))


LEAST = {
    "SOLAS 8.2.3.1, range": (15, curve("range", positive_range=..., reduced_range=False)),
    "SOLAS 8.2.3.1, reduced range": (10, curve("range", positive_range=...)),
    "SOLAS 8.2.3.2, area": (0.015, curve("area", area=...)),
    "SOLAS 8.2.3.1, area at 12°": (0.015 * 15 / 12, curve("area", area=..., positive_range=12)),
    "SOLAS 8.2.3.3, GZ": (0.10, curve("gz_max", gz_max=...)),
    "SOLAS 8.2.3.3, moment": (0.24, curve("gz_max", gz_max=..., gz_required=solas90.required_gz(200, 1000))),
    "SOLAS 8.2.4, range": (
        7,
        meets("stage_range", solas90.stage_range, positive_range=..., note=None),
    ),
    "SOLAS 8.2.4, GZ": (
        0.05,
        meets("stage_gz_max", solas90.stage_gz_max, gz_max=..., note=None),
    ),
    "SOLAS 8.6.1": (0.05, lambda gm: solas90.upright_gm(gm).passes),
    "SOLAS 8.6.3": (0, lambda height: solas90.margin_line(height).passes),
    "Circ.649, 2": (0, lambda height: solas90.dry_openings(height, "vent").passes),
    "Circ.649, 2.3": (0, lambda height: solas90.stage_openings(height, "vent").passes),
    "Circ.649, 6.1": (0.95, exempt),
    "IS Code 2.2.1, to 30°": (0.055, intact("area_0_30", area_to_30=...)),
    "IS Code 2.2.1, to 40°": (0.090, intact("area_0_40", area_to_40=...)),
    "IS Code 2.2.1, between": (0.030, intact("area_30_40", area_to_40=...)),
    "IS Code 2.2.2": (0.20, intact("gz_from_30", gz_from_30=...)),
    "IS Code 2.2.3": (25, intact("peak_heel", peak_heel=...)),
    "IS Code 2.2.4": (0.15, intact("intact_gm", gm=...)),
    "Stockholm 2.5.1": (0.3 * 50, ports("port_area", area=...)),
    "Stockholm 2.5.2": (1.0, ports("port_height", height=...)),
}
GREATEST = {
    "SOLAS 8.5, heel": (15, lambda heel: solas90.heel_before_equalisation(heel, None).passes),
    "SOLAS 8.5, time": (900, lambda seconds: solas90.equalisation_time(seconds, None).passes),
    "SOLAS 8.6.2, one": (7, lambda heel: solas90.final_heel(heel, 1).passes),
    "SOLAS 8.6.2, two": (12, lambda heel: solas90.final_heel(heel, 2).passes),
    "instant equalisation": (
        60,
        lambda time: CrossFlooding((None,), (SimpleNamespace(time=time),)).within_a_minute,
    ),
    "Stockholm 2.5.3, lower": (0.02, ports("port_lower_edge", lower_edge=...)),
    "Stockholm 2.5.3, upper": (0.6, ports("port_upper_edge", upper_edge=...)),
    "MSC.141(76), roll": (30, lambda roll: roll_meets("roll", [0, roll, 0])),
    "MSC.141(76), heel": (20, lambda heel: roll_meets("heeled_time", [heel] * 200)),
    "MSC.141(76), time": (180, lambda seconds: roll_meets("heeled_time", [25] * 11, seconds / 10)),
    "MSC.141(76), worst damage": (0.35, lambda offset: "poor" in chosen(offset)),
    "MSC.141(76), midship damage": (0.10, lambda offset: chosen(offset) == ["poor"]),
    "MSC.141(76), too deep": (0.002, lambda excess: model_test.draught_within(excess)),
    "MSC.141(76), too light": (0, lambda lack: model_test.draught_within(-lack)),
    "MSC.141(76), Hs over": (0.025, wave("HEIGHT_TOLERANCE", 1)),
    "MSC.141(76), Hs under": (0, wave("HEIGHT_TOLERANCE", -1)),
    **{f"MSC.141(76), Tp {sign}": (0.025, wave("PEAK_TOLERANCE", sign)) for sign in (1, -1)},
    **{f"MSC.141(76), Tz {sign}": (0.05, wave("CROSSING_TOLERANCE", sign)) for sign in (1, -1)},
    **{f"MSC.141(76), survey {sign}": (0.05, wave("SURVEY_TOLERANCE", sign)) for sign in (1, -1)},
    "stationary state": (2, lambda rise: model_test.stationary_state(np.repeat([9, 0, rise], 300), 1).passes),
}


@pytest.mark.parametrize("rule", LEAST | GREATEST)
def test_a_limit_is_met_just_inside_and_missed_just_outside(rule):
    limit, passes = (LEAST | GREATEST)[rule]
    step = (1e-3 * limit or 1e-4) * (1 if rule in LEAST else -1)
    assert (passes(limit + step), passes(limit - step)) == (True, False)


def test_the_formulae_of_solas_90():
    assert [solas90.damage_length(length) for length in (100, 200, 300)] == approx([6, 9, 11])
    assert solas90.damage_depth(20) == approx(4)
    assert [solas90.area_limit(count) for count in (1, 2)] == [22, 27]
    assert solas90.wind_moment(120, 1000, 9, 4) == approx(120 * 1000 * 7 / 9806.65)
    flow = 0.12 * 0.54 * math.sqrt(2 * 9.80665 * 5.3) * (1 + math.sqrt(1.5 / 5.3))
    assert solas90.cross_flooding_time(365, 0.12, 0.54, 5.3, 1.5) == approx(730 / flow)


def test_the_formula_of_s_and_its_caps():
    assert circ574.survival_factor(6.9, 0.2, 30, 0.03) == approx(2.58 * (0.1 * 15 * 0.015) ** 0.25)
    assert circ574.survival_factor(13.5, 0.05, 8, 0.004) == approx(0.5**0.5 * 2.58 * 0.0016**0.25)
    assert [circ574.heel_factor(heel, "linear") for heel in (0, 13.5, 25)] == approx([1, 0.5, 0])


@pytest.mark.parametrize(("bound", "year"), [(0.85, 1998), (0.90, 2000), (0.95, 2002), (0.975, 2004)])
def test_the_date_changes_at_each_bound(bound, year):
    under, over = (int(circ574.compliance_dates(bound + step)[0][:4]) for step in (-1e-4, 1e-4))
    assert under == year < over


def test_each_branch_of_a_p_and_r_to_its_very_end():
    """Resolution A.265(VIII), formulae III, IV and X."""
    assert [a265.location_factor(*x, 100) for x in ((10, 30), (40, 55), (70, 90))] == approx(
        [0.72, 1.14, 1.2]
    )
    assert a265.extent_factor(23.9, 100) == approx(4.46 * 0.239**2 - 6.20 * 0.239**3, rel=1e-9)
    assert a265.extent_factor(24.1, 100) == approx(1.072 * 0.241 - 0.086, rel=1e-9)
    assert a265.extent_factor(100, 199) == approx(1.072 * 100 / 199 - 0.086)
    assert a265.extent_factor(100, 201) == approx(184 / 185 * (1.072 / 2 - 0.086))
    assert a265.penetration_factor(10, 3.98, 100, 20) == approx(0.199 * (2.8 + 0.08 / 0.12))
    assert a265.penetration_factor(10, 4.02, 100, 20) == approx(0.016 / 0.12 + 0.201 + 0.36)
    assert a265.penetration_factor(2, 4, 100, 20) == approx((1 + 0.2 * (2.8 + 0.08 / 0.06)) / 2)
    assert a265.penetration_factor(10, 12, 100, 20) >= a265.penetration_factor(20, 12, 100, 20) == 1


def test_each_term_of_the_high_speed_codes():
    lengths = [high_speed.damage_length("2000", 50, size**3) for size in (4, 20, 40)]
    assert lengths == approx([0.75 * 4, 3 + 0.225 * 20, 11])
    assert [high_speed.damage_length("1994", length, 1) for length in (30, 100, 300)] == approx([3, 6, 11])
    assert high_speed.damage_depth("2000", 50, 10, 1000) == approx(2)
    depths = [high_speed.damage_depth("1994", *size, 1) for size in ((100, 10), (60, 20), (200, 40))]
    assert depths == approx([2, 3, 5])
    codes = ("2000", "1994", "dsc")
    assert [high_speed.inclination_limit(code) for code in codes] == [10, 10, 8]
    assert [high_speed.opening_clearance(code, 3) for code in codes] == approx([1.5, 0.3, 0.076])
    assert [high_speed.wind_pressure(code, 13) for code in codes[:2]] == approx([30, 120])
    assert high_speed.wind_moment(98, 100, 9, 4) == approx(7)


def test_each_bound_of_hw_and_of_a_barrier():
    seas = [(0.1, 5), (1.15, 5), (2.5, 5), (0.1, 2.75), (0.1, 1)]
    assert [stockholm.water_height(*sea) for sea in seas] == approx([0.5, 0.25, 0, 0.25, 0])
    assert [stockholm.barrier_height(*keys) for keys in ((0.5,), (0.1,), (0.1, 2.5))] == approx([4, 2.2, 2.5])


def test_flaps_are_fitted_or_they_are_not():
    flaps = [stockholm.freeing_port_criteria(30, 50, 0, 0.5, fitted, 2)[1] for fitted in (True, False)]
    assert [(each.passes, each.margin) for each in flaps] == [(True, 0), (False, -1)]


def test_the_figures_of_the_model():
    """The guidance, part 5, 3.2 to 4.1; standard heights from the Load Line Convention, regulation 33."""
    assert [model_test.greatest_scale(length) for length in (160, 90)] == approx([40, 30])
    assert [model_test.modelled_height(length) for length in (50, 100, 150)] == approx([5.4, 6.15, 6.9])
    assert model_test.model_mass(13120, 40, 1.025, 1) == approx(200)
    assert (*model_test.roll_radii(20), *model_test.pitch_radii(100)) == approx((7, 8, 20, 25))
    assert [model_test.opening_length(6, z) for z in (2, -20)] == approx([6 + 4 * (2 - math.sqrt(3)), 0])
    assert [model_test.widest_plain_casing(length, 4, 40) for length in (5, 0.5)] == approx([3.2, 0])
    assert [model_test.added_moment(700, 100, wind) for wind in (200, 900)] == [500, 0]
    assert model_test.adjustment_draught(6, 3.5) == approx(4.5)
    assert model_test.adjusted_gm(5, (4.5, 1), (6, 1.6)) == approx(1.2)
    assert model_test.basin_width(3) == 5
    assert model_test.wave_periods(4) == approx((8, 8 / 1.285))
    assert model_test.opening_centre((44, 52), (10, 110), 0.35) == approx(48)


def test_the_figures_that_the_plan_hands_to_the_tank():
    """MSC.141(76), 3.2.2, 3.2.6, 3.3, 4.1 and 4.3."""
    assert (model_test.MODEL_SHELL_THICKNESS, model_test.MODEL_DUCT_AREA) == (4e-3, 500e-6)
    assert (model_test.LEAST_HEEL, model_test.LEAST_BASIN_DEPTH, model_test.SURVEY_PROBES) == (1, 1, 3)
    assert (model_test.RUNS, model_test.RUN_DURATION) == (10, 30 * 60)


def test_the_shape_of_the_spectrum():
    """JONSWAP at γ = 3.3, against its peak; and m0 = (Hs/4)² by a second sum."""
    ratios = np.array([0.9, 1.0, 1.1, 2.0])
    powers = np.exp(-((ratios - 1) ** 2) / (2 * np.array([0.07, 0.07, 0.09, 0.09]) ** 2))
    shape = ratios**-5 * np.exp(-1.25 / ratios**4) * 3.3**powers
    densities = model_test.jonswap(ratios / 8, 4)
    assert densities / densities[1] == approx(shape / shape[1])
    assert model_test.jonswap(np.arange(0, 10, 1e-3), 4).sum() * 1e-3 == approx(1, rel=1e-5)


def test_a_stationary_state_needs_two_spells_of_five_minutes():
    assert model_test.stationary_state(np.arange(600) / 600, 1).attained == approx(0.5)
    assert model_test.stationary_state(np.zeros(599), 1).attained is None


def test_the_reserve_is_the_share_by_which_a_value_is_better_than_it_must_be():
    assert at_least("", "", 0.1, 0.15, "").reserve == approx(0.5)
    assert at_least("", "", 0.0, 0.3, "").reserve == approx(0.3)
    assert [at_most("", "", 7, heel, "").reserve for heel in (5, 0)] == approx([0.4, 1000])
    ranges = [(16, True), (12, True), (18, False)]
    reserves = [solas90.curve_criteria(span, 1, 1, 0.1, reduced)[0].reserve for span, reduced in ranges]
    assert reserves == approx([0.6, 0.2, 0.2])
