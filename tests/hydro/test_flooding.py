"""Lost buoyancy and water on deck."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq

import wetdeck
from tests.ships import box_ship


def bilged(folder, length, breadth, depth, draught, kg, **space):
    compartments = [{"name": "hold", "kind": "void", **space}]
    damages = [{"name": "bilged", "compartments": ["hold"]}]
    return box_ship(folder, length, breadth, depth, draught, kg, compartments=compartments, damages=damages)


def test_bilged_amidships(tmp_path):
    """A textbook exercise after Derrett: T 2.667 m, GM 0.558 m."""
    figures = wetdeck.equilibrium(
        bilged(tmp_path, 40, 6, 4, 2, 1.9, x=[15, 25], permeability=1), damage="bilged"
    )
    assert (figures.draught, figures.gm) == approx((2.667, 0.558), abs=5e-4)


def test_bilged_with_permeability(tmp_path):
    """After Derrett: T 5.085 m."""
    ship = bilged(tmp_path, 150, 20, 9, 5, 5, x=[67.5, 82.5], permeability=1 / 6)
    assert wetdeck.equilibrium(ship, damage="bilged").draught == approx(5.085, abs=5e-4)


def test_bilged_forward_under_a_flat(tmp_path):
    """After Derrett: sinkage 0.082 m, trim 0.446 m by the bow."""
    ship = bilged(tmp_path, 64, 10, 8, 5, 2.5, x=[58, 64], z=[0, 3.5], permeability=0.25)
    figures = wetdeck.equilibrium(ship, damage="bilged")
    assert (figures.draught - 5, figures.trim) == approx((0.082, 0.446), abs=5e-4)


def test_sinking_for_want_of_buoyancy(tmp_path):
    ship = bilged(tmp_path, 100, 20, 8, 5, 5, x=[25, 75], permeability=1)
    figures, curve = (
        wetdeck.equilibrium(ship, damage="bilged"),
        wetdeck.gz_curve(ship, damage="bilged", heels=[0, 5]),
    )
    assert figures.outcome == "sinks" and "80.0%" in figures.reason  # 50 × 8 left of 100 × 5
    assert curve.outcome == ("sinks", "sinks") and wetdeck.to_data(curve)["gz"] == [None, None]


def test_sinking_by_the_bow(tmp_path):
    """What is left can carry its (70 × 8 against 100 × 5), but its centre cannot come forward of x = 39 m."""
    figures = wetdeck.equilibrium(
        bilged(tmp_path, 100, 20, 8, 5, 5, x=[70, 100], permeability=1), damage="bilged"
    )
    assert figures.outcome == "sinks" and "bow" in figures.reason


@pytest.fixture
def ferry(tmp_path):
    """100 × 20 at a draught of 5 m, with only the ro-ro deck at 7 m open, over the middle 60 m."""
    deck = [{"name": "deck", "kind": "roro", "x": [20, 80], "z": [7, 14]}]
    damages = [{"name": "deck", "compartments": ["deck"]}]
    return box_ship(tmp_path, 100, 20, 14, 5, 7, {"bulkhead_deck": 7}, compartments=deck, damages=damages)


@pytest.mark.parametrize("heel", [5, -5, 15])
def test_wedge_of_deck_water(ferry, heel):
    """By hand: a wall-sided hull at draught T, less a triangular prism of water against the low side.

    The prism is hw / cos φ high at the side, and higher by the depth of the deck edge once that is under
    (at 15°, but not at 5°).
    """
    sine, cosine, tangent = (f(math.radians(abs(heel))) for f in (math.sin, math.cos, math.tan))

    def side(draught):
        return 0.4 / cosine + max(draught + 10 * tangent - 7, 0)

    def water(draught):
        return 0.9 * 60 * side(draught) ** 2 / (2 * tangent)

    draught = brentq(lambda t: 2000 * t - water(t) - 10000, 5, 6, xtol=1e-14)
    bm, height = 400 / (12 * draught), side(draught)
    hull_lever = sine * (draught / 2 + bm - 7 + bm * tangent**2 / 2)
    water_lever = (10 - height / tangent / 3) * cosine + height / 3 * sine
    gz = (2000 * draught * hull_lever - water(draught) * water_lever) / 10000

    curve = wetdeck.gz_curve(ferry, damage="deck", hw=0.4, heels=[heel])
    assert (curve.gz[0], curve.draught[0]) == approx((math.copysign(gz, heel), draught), abs=1e-9)
    assert curve.deck_water[0] == approx(1.025 * water(draught), abs=1e-6)


def test_upright_deck_water_is_a_layer(ferry):
    curve = wetdeck.gz_curve(ferry, damage="deck", hw=0.4, heels=[0])
    assert (curve.deck_water[0], curve.draught[0]) == approx((1.025 * 0.9 * 1200 * 0.4, 5 + 432 / 2000))


def test_no_height_no_deck_water(ferry):
    assert wetdeck.gz_curve(ferry, damage="deck", heels=[5]).gz == approx(
        wetdeck.gz_curve(ferry, heels=[5]).gz
    )
