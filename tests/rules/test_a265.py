"""a, p and r. The figures for Ls 100 m in ten zones are worked by hand from the formulae."""

from itertools import pairwise

import pytest
from pytest import approx

from wetdeck.rules.a265 import extent_factor, group_probability, location_factor, penetration_factor

ZONES = list(pairwise(range(0, 101, 10)))


def test_a_grows_to_midships_and_is_level_beyond():
    assert [location_factor(*zone, 100) for zone in ZONES] == approx(
        [0.48, 0.64, 0.8, 0.96, 1.12, *[1.2] * 5]
    )


def test_p_of_a_zone_and_of_a_pair():
    assert group_probability([10], None, 100, 20) == approx(0.0384)
    assert group_probability([10, 10], None, 100, 20) == approx(0.0520)


def test_sums_of_a_times_p():
    singles = sum(location_factor(*zone, 100) * extent_factor(10, 100) for zone in ZONES)
    pair = group_probability([10, 10], None, 100, 20)
    pairs = sum(location_factor(first[0], second[1], 100) * pair for first, second in pairwise(ZONES))
    assert (singles, pairs) == approx((0.38400, 0.47632))


@pytest.mark.parametrize("length", [40, 100, 200, 201, 350])
def test_p_of_the_whole_ship_is_the_same_at_any_length(length):
    assert extent_factor(length, length) == approx(0.986, abs=5e-4)


def test_p_of_a_ship_over_200_m():
    # W = 184/284, and y = 20/200 or 100/200.
    assert extent_factor(20, 300) == approx(184 / 284 * 0.0384)
    assert extent_factor(100, 300) == approx(184 / 284 * 0.45)


@pytest.mark.parametrize(
    ("length", "depth", "r"),
    [(10, 2, 0.34667), (10, 4, 0.69333), (2, 4, 0.91333), (10, 6, 0.79333), (0, 4, 1)],
)
def test_r(length, depth, r):
    assert penetration_factor(length, depth, 100, 20) == approx(r, abs=5e-6)


def test_the_branches_of_the_formulae_meet():
    assert extent_factor(24, 100) == approx(extent_factor(24 + 1e-9, 100), abs=1e-4)
    assert extent_factor(30, 200) == approx(extent_factor(30, 200 + 1e-9))
    assert penetration_factor(10, 4, 100, 20) == approx(penetration_factor(10, 4 + 1e-9, 100, 20))
    assert penetration_factor(4, 4, 100, 20) == approx(penetration_factor(4 - 1e-9, 4, 100, 20))


def test_a_pair_takes_one_b_in_all_three_terms():
    pair, single = 0.1288 * 0.1 * (2.8 + 0.08 / 0.22), 0.0384 * 0.1 * (2.8 + 0.08 / 0.12)
    assert group_probability([10, 10], 2, 100, 20) == approx(pair - 2 * single)
