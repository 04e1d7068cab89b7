"""p and r against the check values of the rule, and against an integral over the damages themselves."""

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from wetdeck.rules.damage_distribution import Distribution


def test_the_check_values():
    ship = Distribution(150, 25)
    found = [
        *(Distribution(length, 30).lengths[0] for length in (230, 300)),
        ship.p(60, 75),
        ship.p(0, 15),
        ship.of_group([60, 75, 90], 12.5),
        ship.r(60, 75, 5),
        ship.r(0, 15, 5),
    ]
    assert found == approx([0.147082, 0.123324, 0.044110, 0.072055, 0.045763, 0.680042, 0.630212], abs=5e-7)
    assert (ship.p(0, 150), ship.r(60, 75, 0), ship.r(60, 75, 99)) == approx((1, 0, 1))


def damage_lengths(length):
    """Lengths in metres, and the probability of each.

    The density is two straight lines. It starts at 11, holds 11/12 up to the knuckle, and ends at 0.
    """
    scale = min(length, 260)
    longest = min(10 / 33, 60 / scale)
    knuckle = brentq(lambda j: j * (11 + 1 / 6 / (longest - j)) / 2 - 11 / 12, 0, longest - 1e-9)
    shares = (np.arange(50_000) + 0.5) * longest / 50_000
    density = np.interp(shares, [0, knuckle, longest], [11, 1 / 6 / (longest - knuckle), 0])
    return shares * scale, density * longest / 50_000


def integral(length, breadth, stations, b):
    """That a damage ends in the first and the last zone, and stops short of b.

    Its aft or its forward end, with even chances, lies anywhere along Ls.
    Its penetration z, a share of B, has the density 3.2 − 4.8 z, and is
    at most 15 times its length as a share of Ls.
    """
    lengths, chances = damage_lengths(length)
    limits = [-np.inf if x == 0 else np.inf if x == length else x for x in stations]
    first, last = np.maximum(limits[0], limits[-2] - lengths), np.minimum(limits[1], limits[-1] - lengths)
    room = sum(
        np.maximum(np.minimum(last + to, length) - np.maximum(first + to, 0), 0) for to in (0, lengths)
    )
    z = b / breadth
    short = np.where(15 * lengths / length <= z, 1, 3.2 * z - 2.4 * z**2)
    return float((chances * room / 2 / length * short).sum())


@pytest.mark.parametrize("length", [90, 150, 230, 300])
def test_every_group_against_the_integral(length):
    random = np.random.default_rng(length)
    stations = [0, *np.sort(random.uniform(0, length, 6)).tolist(), length]
    ship = Distribution(length, 24)
    for first in range(7):
        for last in range(first + 2, 9):
            group = stations[first:last]
            for b in (random.uniform(0.5, 11), 12):
                expected = integral(length, 24, group, b)
                assert ship.of_group(group, b) == approx(expected, abs=2e-5)
            assert ship.can_open(group) == (expected > 0)


def test_one_zone_over_the_whole_length_against_the_integral():
    assert Distribution(150, 25).r(0, 150, 5) == approx(integral(150, 25, [0, 150], 5), abs=2e-5)
