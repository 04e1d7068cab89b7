"""The weather and passenger criteria. Each figure is typed again from the Code, or worked by hand from it."""

import math

import pytest
from pytest import approx

from wetdeck.rules import is_code


def roll(ratio=2.0, block=0.8, kg=10.0, period=5.0, k=1.0):
    c = 0.373 + 0.023 * ratio - 0.043 * 1.2
    return is_code.roll(120, 10 * ratio, 10, block, kg, (2 * c * 10 * ratio / period) ** 2, k)


def test_the_tables_of_the_roll():
    ratios = [2, 2.4, 2.5, 2.6, 2.7, 2.8, 2.9, 3, 3.1, 3.2, 3.3, 3.4, 3.5, 5]
    x1 = [1, 1, 0.98, 0.96, 0.95, 0.93, 0.91, 0.9, 0.88, 0.86, 0.84, 0.82, 0.8, 0.8]
    assert [roll(ratio=ratio).x1 for ratio in ratios] == approx(x1)
    blocks = [0.3, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 1]
    assert [roll(block=block).x2 for block in blocks] == approx([0.75, 0.75, 0.82, 0.89, 0.95, 0.97, 1, 1])
    periods = [4, 6, 7, 8, 10, 12, 14, 16, 18, 20, 30]
    s = [0.1, 0.1, 0.098, 0.093, 0.079, 0.065, 0.053, 0.044, 0.038, 0.035, 0.035]
    assert [roll(period=period).s for period in periods] == approx(s)
    keels = [is_code.bilge_factor(False, 20 * share, 100, 20) for share in (0, 1, 1.5, 2, 2.5, 3, 3.5, 4, 6)]
    assert keels == approx([1, 0.98, 0.95, 0.88, 0.79, 0.74, 0.72, 0.7, 0.7])
    assert is_code.bilge_factor(True, 20, 100, 20) == 0.7


def test_the_roll_is_the_product_of_its_factors():
    found = roll(ratio=3, block=0.6, kg=15, period=12, k=0.88)
    assert (found.period, found.r) == approx((12, 1.03))
    assert found.angle == approx(109 * 0.88 * 0.9 * 0.95 * math.sqrt(1.03 * 0.065))
    assert is_code.roll(100, 20, 5, 0.6, 9, -0.1, 1).period is None


def test_levers_and_moments():
    assert is_code.steady_lever(981, 10, 5040) == approx(0.1)
    assert (is_code.gust_lever(0.1), is_code.AREA_B_LIMIT) == approx((0.15, 50))
    for kg in (13, -7):  # 10 m from half the draught, at 10 m/s
        assert is_code.turning_moment(36000 / 1852, 100, 981, kg, 6) == approx(200)


def test_limits_of_heel_and_area():
    assert [is_code.steady_heel(0, edge).required for edge in (None, 30, 10)] == [16, 16, 8]
    for rule in (is_code.crowding_heel, is_code.turning_heel):
        assert [rule(heel).passes for heel in (10, 10.001, None)] == [True, False, False]
    assert [is_code.area_b(0.1, b).passes for b in (0.1, 0.0999, None)] == [True, False, False]


@pytest.mark.parametrize(
    ("breadth", "kg", "period", "count"),
    [(34.9, 7.01, 19.9, 0), (34.9, 15, 9, 0), (35, 6.99, 20, 3), (20, 15.01, 9, 1)],
)
def test_ships_outside_the_basis_of_the_roll(breadth, kg, period, count):
    assert len(list(is_code.outside_basis(breadth, 10, kg, period))) == count
