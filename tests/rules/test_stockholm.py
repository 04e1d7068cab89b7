"""The figures and worked examples of the UK guidance on the Stockholm Agreement."""

import pytest
from pytest import approx

from wetdeck.rules.stockholm import barrier_height, freeing_port_criteria, water_height


def test_the_worked_example_of_hw():
    assert water_height(1.15, 4.0) == approx(0.25)
    assert water_height(1.15, 2.75) == approx(0.125)


@pytest.mark.parametrize(
    ("freeboard", "hs", "hw"), [(0.3, 4, 0.5), (-1, 9, 0.5), (2, 4, 0), (3, 4, 0), (0.3, 1.5, 0), (3, 1, 0)]
)
def test_hw_at_its_bounds(freeboard, hs, hw):
    assert water_height(freeboard, hs) == hw


def test_the_worked_examples_of_barrier_height():
    assert barrier_height(0.25) == 2.2
    assert barrier_height(0.25, hanging_deck=2.9) == 2.9


def test_a_barrier_is_eight_times_hw():
    assert barrier_height(0.5) == barrier_height(0.5, hanging_deck=2.9) == 4


@pytest.mark.parametrize(
    ("change", "failing"),
    [
        ({}, []),
        ({"area": 11.9}, ["port_area"]),
        ({"lower_edge": 0.021}, ["port_lower_edge"]),
        ({"upper_edge": 0.61}, ["port_upper_edge"]),
        ({"flaps": False}, ["port_flaps"]),
        ({"height": 0.99}, ["port_height"]),
        ({"height": None}, ["port_height"]),
    ],
)
def test_each_condition_on_freeing_ports(change, failing):
    just_enough = {
        "area": 12,
        "length": 40,
        "lower_edge": 0.02,
        "upper_edge": 0.6,
        "flaps": True,
        "height": 1,
    }
    assert [c.key for c in freeing_port_criteria(**just_enough | change) if not c.passes] == failing
