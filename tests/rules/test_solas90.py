"""The figures of SOLAS regulation II-1/8, and of the IS Code, worked by hand."""

import pytest
from pytest import approx

from wetdeck.rules import is_code, solas90


def test_extent_of_damage():
    assert [solas90.damage_length(length) for length in (50, 100, 266, 300)] == approx([4.5, 6, 10.98, 11])
    assert solas90.damage_depth(26) == approx(5.2)


def test_permeabilities():
    expected = {"roro": 0.9, "void": 0.95, "accommodation": 0.95, "machinery": 0.85, "stores": 0.6}
    expected |= {"tank": 0.95, "locked_ballast": 0, "cargo": 0.95}
    assert {kind: solas90.permeability(kind) for kind in expected} == expected
    assert solas90.permeability("cargo", non_roro_cargo=True) == 0.6
    assert solas90.permeability("roro", non_roro_cargo=True) == 0.9


@pytest.mark.parametrize(
    ("positive_range", "area", "gz", "passes"),
    [
        (15, 0.015, 0.1, [True, True, True]),
        (15, 0.0149, 0.099, [True, False, False]),
        (12, 0.0188, 0.1, [True, True, True]),  # 0.015 × 15/12 = 0.01875
        (12, 0.0187, 0.1, [True, False, True]),
        (10, 0.0225, 0.1, [True, True, True]),
        (9.99, 1.0, 0.1, [False, True, True]),
    ],
)
def test_curve_criteria(positive_range, area, gz, passes):
    assert [c.passes for c in solas90.curve_criteria(positive_range, area, gz, 0.1)] == passes


def test_the_reduced_range_can_be_refused():
    assert [c.passes for c in solas90.curve_criteria(14, 0.015, 0.1, 0.1, False)] == [False, True, True]


def test_required_gz():
    assert [solas90.required_gz(moment, 10_000) for moment in (0, 600, 1500)] == approx([0.1, 0.1, 0.19])


def test_limits_by_number_of_compartments():
    assert [solas90.area_limit(count) for count in (1, 2, 3)] == [22, 27, 27]
    assert [solas90.final_heel(-9, count).margin for count in (1, 2, 3)] == [-2, 3, 3]


def test_other_requirements():
    required = [
        solas90.stage_range(0, None),
        solas90.stage_gz_max(0, None),
        solas90.heel_before_equalisation(0, None),
        solas90.equalisation_time(0, None),
        solas90.upright_gm(0),
    ]
    assert [criterion.required for criterion in required] == [7, 0.05, 15, 900, 0.05]


def test_what_could_not_be_attained_fails():
    criterion = solas90.equalisation_time(None, "the duct is dry")
    assert (criterion.passes, criterion.margin) == (False, None)


def test_cross_flooding_time():
    # 730 / (0.0648 × 10.196 × 1.532)
    assert solas90.cross_flooding_time(365, 0.12, 0.54, 5.3, 1.5) == approx(721, abs=0.5)


def test_is_code_requirements():
    criteria = is_code.general_criteria(0.06, 0.085, 0.3, 24, 0.15)
    assert [c.required for c in criteria] == [0.055, 0.090, 0.030, 0.20, 25, 0.15]
    assert [c.margin for c in criteria] == approx([0.005, -0.005, -0.005, 0.1, -1, 0])
    assert [c.passes for c in criteria] == [True, False, False, True, False, True]
