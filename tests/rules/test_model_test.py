"""Expected values are the figures of the guidance, part 5, worked by hand."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad

from wetdeck.rules import model_test as rules

TIMES = np.arange(0, 1800, 0.25)


def roll(*heels):
    """A swing of 3° about 2°, with each (start, length, heel) in place of the 2°."""
    mean = np.full(len(TIMES), 2.0)
    for start, length, heel in heels:
        mean[(start <= TIMES) & (start + length > TIMES)] = heel
    return mean + 3 * np.sin(2 * np.pi * TIMES / 10)


def test_scale_is_the_larger_of_the_two_models():
    assert [rules.greatest_scale(length) for length in (60, 120, 200)] == [20, 40, 40]


def test_three_standard_heights():
    assert [rules.modelled_height(length) for length in (60, 100, 160)] == pytest.approx([5.4, 6.15, 6.9])


def test_opening_flares_at_15_degrees_and_closes_below():
    assert rules.opening_length(6, 2) == pytest.approx(6 + 4 * (2 - 3**0.5))  # tan 15° = 2 − √3
    assert rules.opening_length(6, -12) == 0


def test_casing_at_which_the_triangle_is_25_mm():
    assert rules.widest_plain_casing(8, 4, 40) == pytest.approx(3.5)  # 25 mm is 1 m, an eighth of the base
    assert rules.widest_plain_casing(0.9, 4, 40) == 0


def test_added_moment():
    assert [rules.added_moment(*m) for m in ((500, 200, 150), (100, 400, 150), (100, 50, 150))] == [
        350,
        250,
        0,
    ]


def test_adjusted_line():
    assert rules.adjustment_draught(6.0, 4.0) == pytest.approx(4.8)
    assert rules.adjusted_gm(5.7, (4.8, 1.0), (6.0, 2.0)) == pytest.approx(1.75)


@pytest.mark.parametrize("height", [1.5, 2.25, 4.0])
def test_jonswap_has_the_height_and_periods_of_the_resolution(height):
    """By adaptive quadrature. That Tp/Tz comes to 1.285 checks γ and the widths of the peak."""

    def moment(power):
        spans = ((0, 1 / peak), (1 / peak, 2), (2, np.inf))
        return sum(quad(lambda f: f**power * float(rules.jonswap(np.array(f), height)), *s)[0] for s in spans)

    peak, crossing = rules.wave_periods(height)
    assert peak == 4 * height**0.5
    assert 4 * moment(0) ** 0.5 == pytest.approx(height, rel=1e-6)
    assert (moment(0) / moment(2)) ** 0.5 == pytest.approx(crossing, rel=0.002)
    assert rules.jonswap(np.array([0.999, 1, 1.001]) / peak, height).argmax() == 1


def test_height_may_be_over_but_never_under():
    heights = (3.999, 4.0, 4.1, 4.101)
    assert [rules.within(h, 4.0, rules.HEIGHT_TOLERANCE) for h in heights] == [False, True, True, False]


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize(
    ("heels", "passes"),
    [
        ([], [True, True]),
        ([(600, 10, 26.9)], [True, True]),
        ([(600, 10, 27.1)], [False, True]),
        ([(600, 170, 26)], [True, True]),
        ([(600, 200, 20.5)], [True, False]),  # though it swings back under 20° on every wave
        ([(600, 900, 19.5)], [True, True]),  # though it swings past it on every wave
        ([(300, 120, 24), (900, 120, 24)], [True, True]),
        ([(600, 100, 25), (710, 100, 25)], [True, False]),
    ],
)
def test_capsize(heels, passes, sign):
    assert [criterion.passes for criterion in rules.survival_criteria(sign * roll(*heels), 0.25)] == passes


@given(st.lists(st.integers(10, 29), min_size=1, max_size=40))
def test_time_heeled_agrees_with_trying_every_stretch(angles):
    stretches = [angles[i : j + 1] for i in range(len(angles)) for j in range(i, len(angles))]
    longest = max(
        (len(s) - 1 for s in stretches if min(s[0], s[-1]) > 20 and sum(s) >= 20 * len(s)), default=0
    )
    assert rules.survival_criteria(np.array(angles, dtype=float), 1.0)[1].attained == longest


def test_stationary_state():
    growing = rules.stationary_state(-TIMES / 100, 0.25)
    assert (growing.attained, growing.passes) == (pytest.approx(3), False)
    assert rules.stationary_state(roll((200, 1600, 12)), 0.25).passes


@pytest.mark.parametrize(("band", "reach"), [(rules.WORST_DAMAGE_BAND, 70), (rules.MIDSHIP_BAND, 20)])
def test_bands_are_35_and_10_per_cent_of_lpp(band, reach):
    assert rules.opening_centre((100 + reach - 1, 300), (0, 200), band) == pytest.approx(100 + reach)
    assert rules.opening_centre((0, 100 - reach - 0.01), (0, 200), band) is None


@pytest.mark.parametrize(
    ("tolerance", "least", "most"),
    [
        (rules.HEIGHT_TOLERANCE, 100, 102.5),
        (rules.PEAK_TOLERANCE, 97.5, 102.5),
        (rules.CROSSING_TOLERANCE, 95, 105),
        (rules.SURVEY_TOLERANCE, 95, 105),
    ],
)
def test_edges_of_the_tolerances(tolerance, least, most):
    values = least - 0.001, least, most, most + 0.001
    assert [rules.within(value, 100, tolerance) for value in values] == [False, True, True, False]


def test_limits_of_survival():
    assert [criterion.required for criterion in rules.survival_criteria(roll(), 0.25)] == [30, 180]
    steady = [rules.survival_criteria(np.full(400, heel), 1.0)[1].passes for heel in (20.0, 20.001)]
    assert steady == [True, False]
    assert rules.stationary_state(roll(), 0.25).required == 2


def test_sea_and_basin():
    assert rules.wave_periods(4.0) == pytest.approx((8, 6.22568), abs=1e-5)
    assert (rules.RUNS, rules.RUN_DURATION, rules.SURVEY_PROBES, rules.LEAST_BASIN_DEPTH) == (10, 1800, 3, 1)


def test_jonswap_over_pierson_moskowitz():
    """γ at the peak, and γ^exp(−½) at one width, 0.07 or 0.09, from it."""
    ratios = np.array([0.93, 1.0, 1.09, 3.0])
    gain = rules.jonswap(ratios / 8, 4.0) * ratios**5 * np.exp(1.25 / ratios**4)
    assert gain[:3] / gain[3] == pytest.approx(3.3 ** np.exp([-0.5, 0, -0.5]))
