"""Each expected figure is a check value of the rule, or its formula worked by hand."""

import math

import pytest
from pytest import approx

from wetdeck.rules import solas2009 as rule


@pytest.mark.parametrize(
    ("persons", "index"),
    [
        (399, 0.722),
        (400, 400 / 7580 + 0.66923),
        (1350, 1350 / 7580 + 0.66923),
        (1351, 0.0369 * math.log(1440.048) + 0.579),
        (6000, 0.0369 * math.log(6089.048) + 0.579),
        (6001, 1 - 1085.03875 / 11001),
    ],
)
def test_r_of_2020_on_each_side_of_each_step(persons, index):
    assert rule.required_index_2020(persons) == approx(index, abs=1e-12)


def test_r_of_2009_counts_twice_those_with_no_lifeboat_place():
    assert rule.required_index_2009(150, 300, 700) == approx(1 - 5000 / 19625)


@pytest.mark.parametrize(
    ("length", "index"), [(80, 83.2 / 211.2), (99.5, 122.8825 / 250.8825), (100.5, 124.5 / 252.5), (168, 0.6)]
)
def test_r_of_a_cargo_ship(length, index):
    assert rule.cargo_required_index(length) == approx(index)


def test_the_plain_figures():
    assert rule.WEIGHTS == {"deepest": 0.4, "partial": 0.4, "light": 0.2}
    assert (rule.TRIM_BAND, rule.EQUALISATION_TIME, rule.WIND_PRESSURE) == (0.005, 600, 120)
    assert (rule.MOST_PASSENGERS_OF_A_CARGO_SHIP, rule.SHORTEST_CARGO_SHIP) == (12, 80)
    assert [rule.least_partial_index(0.8, each) for each in (True, False)] == approx([0.72, 0.4])
    assert rule.partial_draught(6, 4) == approx(5.2)


@pytest.mark.parametrize(
    ("above", "v"), [(-1, 0), (0.39, 0.04), (7.75, 6.2 / 7.8), (7.847, 0.802), (10.15, 0.9), (13, 1)]
)
def test_v(above, v):
    assert rule.height_factor(5 + above, 5) == approx(v)


def test_s_of_a_stage():
    assert rule.stage_factor(15, 0.025, 3.5, True) == approx(0.5**0.5)
    assert [rule.stage_factor(heel, 1, 30, True) for heel in (-15, 15.01, -15.01)] == [1, 0, 0]
    assert [rule.stage_factor(heel, 1, 30, False) for heel in (30, 30.01)] == [1, 0]


def test_s_of_the_final_stage():
    roro, other = rule.targets("2020", True), rule.targets("2020", False)
    assert rule.targets("2009", True) == rule.targets("2009", False) == other
    assert rule.final_factor(7, 0.15, 18, roro, True) == approx(0.90641, abs=5e-6)
    assert rule.final_factor(-10, 0.10, 12, other, True) == approx(0.70293, abs=5e-6)
    assert [rule.final_factor(heel, 1, 40, other, True) for heel in (0, 13, 16)] == approx([1, 0.5, 0])
    assert [rule.final_factor(heel, 1, 40, other, False) for heel in (25, 28.75, 31)] == approx([1, 0.5, 0])


def test_the_moments_and_their_factor():
    assert [rule.moment_factor(gz, 8000, 800) for gz in (0.03, 0.09, 0.2)] == approx([0, 0.5, 1])
    assert [rule.moment_factor(gz, 8000, 0) for gz in (0.04, 0.041)] == [0, 1]
    assert rule.moment_factor(0.05, 10, 0.5) == approx(0.2)
    assert rule.sufficient_gz(8000, 800) == approx(0.14)
    assert rule.crowding_moment(600, 20) == approx(405)
    assert rule.wind_moment(120, 9806, 9, 4) == approx(840)


@pytest.mark.parametrize(
    ("kind", "figures"),
    [
        ("roro", [0.90, 0.90, 0.95]),
        ("cargo", [0.70, 0.80, 0.95]),
        ("stores", [0.60] * 3),
        ("machinery", [0.85] * 3),
        ("accommodation", [0.95] * 3),
        ("void", [0.95] * 3),
        ("tank", [0.95] * 3),
        ("locked_ballast", [0] * 3),
    ],
)
def test_permeability(kind, figures):
    assert [rule.permeability(kind, role) for role in ("deepest", "partial", "light")] == figures
