"""s and the date bands, against the circulars and SOLAS regulation II-1/8-1."""

import pytest
from pytest import approx

from wetdeck.rules.circ574 import compliance_dates, heel_factor, s_in_a_max, survival_factor


def test_the_formula_alone_never_reaches_one():
    assert survival_factor(0, 0.1, 15, 0.015) == approx(0.99923, abs=5e-6)
    assert survival_factor(7, 2.0, 60, 1.0) == survival_factor(0, 0.1, 15, 0.015)


@pytest.mark.parametrize("figures", [(0.1 / 16, 15, 0.015), (0.1, 15 / 16, 0.015), (0.1, 15, 0.015 / 16)])
def test_a_sixteenth_of_any_figure_halves_s(figures):
    assert survival_factor(0, *figures) == approx(0.99923 / 2, abs=5e-6)


@pytest.mark.parametrize(
    ("heel", "root", "linear"), [(0, 1, 1), (7, 1, 1), (16.75, 0.5, 0.25), (-16.75, 0.5, 0.25), (25, 0, 0)]
)
def test_c(heel, root, linear):
    assert (heel_factor(heel), heel_factor(heel, "linear")) == approx((root, linear))


@pytest.mark.parametrize(
    ("zones", "statutory", "standard", "use"),
    [
        (1, True, 1, "one"),
        (1, False, 1, "notional"),
        (2, True, 1, "actual"),
        (2, False, 1, "actual"),
        (1, True, 2, "one"),
        (2, True, 2, "one"),
        (2, False, 2, "notional"),
    ],
)
def test_which_s_goes_into_a_max(zones, statutory, standard, use):
    assert s_in_a_max(zones, statutory, standard) == use


@pytest.mark.parametrize(
    ("ratios", "dates"),
    [
        ((0.0, 0.8499), ("1998-10-01", "1997-04-01")),
        ((0.85, 0.8999), ("2000-10-01", "1998-12-31")),
        ((0.90, 0.9499), ("2002-10-01", "1999-12-31")),
        ((0.95, 0.9749), ("2004-10-01", "2000-12-31")),
        ((0.975, 1.0), ("2005-10-01", "2001-12-31")),
    ],
)
def test_date_bands(ratios, dates):
    assert [compliance_dates(ratio) for ratio in ratios] == [dates, dates]
