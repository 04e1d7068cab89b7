"""Each branch of the codes' formulae, worked by hand."""

import pytest
from pytest import approx

from wetdeck.rules import high_speed


@pytest.mark.parametrize(
    ("code", "length", "volume", "expected"),
    [
        ("2000", 30, 5**3, 3.75),
        ("2000", 80, 10**3, 5.25),
        ("2000", 300, 40**3, 11),
        ("1994", 30, 1, 3),
        ("1994", 100, 1, 6),
        ("1994", 300, 1, 11),
        ("dsc", 100, 1, 6),
    ],
)
def test_damage_length(code, length, volume, expected):
    assert high_speed.damage_length(code, length, volume) == approx(expected)


@pytest.mark.parametrize(
    ("code", "length", "breadth", "expected"),
    [
        ("2000", 80, 20, 2),
        ("1994", 80, 15, 3),
        ("1994", 60, 20, 3),
        ("1994", 120, 30, 5),
        ("dsc", 60, 20, 4),
        ("dsc", 60, 30, 5),
    ],
)
def test_damage_depth(code, length, breadth, expected):
    assert high_speed.damage_depth(code, length, breadth, 1000) == approx(expected)


@pytest.mark.parametrize(
    ("code", "expected"), [("2000", (10, 1.5, 30)), ("1994", (10, 0.3, 120)), ("dsc", (8, 0.076, 120))]
)
def test_inclination_clearance_and_wind(code, expected):
    figures = (
        high_speed.inclination_limit(code),
        high_speed.opening_clearance(code, worst_wave_height=3),
        high_speed.wind_pressure(code, wind_speed=13),
    )
    assert figures == approx(expected)
