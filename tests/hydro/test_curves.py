"""GZ curves and their properties, through the public functions."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.optimize import brentq, minimize_scalar

import wetdeck
from tests.shapes import SHAPES, moved, subdivided
from tests.ships import box_ship, write_ship
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.layout import Layout
from wetdeck.hydro.state import Weight


def wall_sided(heel, gm, bm):
    angle = np.radians(heel)
    return np.sin(angle) * (gm + bm * np.tan(angle) ** 2 / 2)


def half_box_gz(heel, breadth, depth, kg):
    """Closed form for a box that floats at half its depth, once its deck edge is under.

    On its side it is wall-sided again, with breadth and depth exchanged, and G off the middle.
    """
    beyond = math.radians(90 - heel)
    bm = depth**2 / (6 * breadth)
    about_middle = -math.sin(beyond) * (bm - breadth / 4 + bm * math.tan(beyond) ** 2 / 2)
    return about_middle + (depth / 2 - kg) * math.sin(math.radians(heel))


def test_wall_sided_formula(tmp_path):
    ship = box_ship(tmp_path, 100, 20, 14, draught=6, kg=7)
    heels, bm = np.arange(-30, 30.5, 0.5), 20**2 / (12 * 6)
    curve = wetdeck.gz_curve(ship, heels=heels)
    assert curve.gz == approx(wall_sided(heels, 3 + bm - 7, bm), abs=1e-9, rel=0)
    assert curve.draught == approx(6, abs=1e-9)


def test_curve_to_the_beam_ends(tmp_path):
    ship = box_ship(tmp_path, 100, 20, 10, draught=5, kg=6)
    heels = [90, 30, 75, 45, 60, 45]
    curve = wetdeck.gz_curve(ship, heels=heels)
    assert curve.gz == approx([half_box_gz(heel, 20, 10, 6) for heel in heels], abs=1e-9)
    data = wetdeck.to_data(curve)
    assert data["draught"][0] is None and "beam ends" in data["reason"][0]


def test_peak_vanishing_angle_and_area(tmp_path):
    """Second method: SciPy's root, maximum and quadrature of the closed forms."""
    from scipy.integrate import quad

    figures = wetdeck.equilibrium(box_ship(tmp_path, 100, 20, 10, draught=5, kg=7))
    corner, bm = math.degrees(math.atan(0.5)), 20**2 / 60

    def lever(heel):
        return wall_sided(heel, 2.5 + bm - 7, bm) if heel < corner else half_box_gz(heel, 20, 10, 7)

    peak = minimize_scalar(lambda heel: -lever(heel), bounds=(corner, 60), options={"xatol": 1e-6})
    vanishing = brentq(lever, 40, 90)
    assert (figures.peak_heel, figures.vanishing_heel) == approx((peak.x, vanishing), abs=0.001)
    assert figures.gz_max == approx(-peak.fun, abs=1e-8)
    assert figures.area == approx(math.radians(quad(lever, 0, vanishing, points=[corner])[0]), abs=2e-6)


def test_downflooding_angle(tmp_path):
    """Closed form: a wall-sided ship turns about the centreline of its waterplane."""
    vent = {"name": "vent", "kind": "unprotected", "position": [30, 8, 9]}
    figures = wetdeck.equilibrium(box_ship(tmp_path, 100, 20, 14, draught=6, kg=7, openings=[vent]))
    assert figures.downflooding_heel == approx(-math.degrees(math.atan(3 / 8)), abs=1e-6)
    assert (figures.towards, figures.range_end) == ("port", "water reaches vent")


@pytest.mark.parametrize("gm", [-0.3, -0.01, -1e-4])
def test_loll(tmp_path, gm):
    """Closed form: tan φ = √(−2 GM / BM)."""
    bm = 20**2 / (12 * 6)
    figures = wetdeck.equilibrium(box_ship(tmp_path, 100, 20, 14, draught=6, kg=3 + bm - gm))
    assert figures.heel == approx(math.degrees(math.atan(math.sqrt(-2 * gm / bm))), abs=1e-4)
    assert figures.gm == approx(gm, abs=1e-9)


@pytest.mark.parametrize("tcg", [0.4, -0.4, 0.0005])
def test_list_from_an_offset_weight(tmp_path, tcg):
    """Closed form: tan φ (GM + BM tan² φ / 2) = −TCG."""
    bm, conditions = 20**2 / (12 * 6), [{"name": "listed", "draught": 6, "kg": 7, "tcg": tcg}]
    figures = wetdeck.equilibrium(box_ship(tmp_path, 100, 20, 14, 6, 7, conditions=conditions))
    tangent = brentq(lambda t: t * (bm - 4 + bm * t * t / 2) + tcg, -1, 1, xtol=1e-14)
    assert figures.heel == approx(math.degrees(math.atan(tangent)), abs=1e-6)


def test_free_surfaces_take_off_their_moment_times_sine(tmp_path):
    bm, conditions = 20**2 / (12 * 6), [{"name": "slack", "draught": 6, "kg": 7, "free_surface_moment": 2460}]
    curve = wetdeck.gz_curve(box_ship(tmp_path, 100, 20, 14, 6, 7, conditions=conditions), heels=[5, 20])
    assert curve.gz == approx(wall_sided(curve.heel, bm - 4 - 2460 / 12300, bm), abs=1e-9)
    assert curve.condition.gm == approx(bm - 4.2)


def test_condition_by_weight_and_by_waterline_agree(tmp_path):
    """Closed form for a box trimmed by t: LCB = L/2 + L t/(12 T), KB = T/2 + t²/(24 T); G is plumb above B."""
    lcg = 50 + 100 * 1.2 / 72 - (7 - (3 + 1.2**2 / 144)) * 1.2 / 100
    conditions = [
        {"name": "waterline", "draught": 6, "trim": 1.2, "kg": 7},
        {"name": "weight", "displacement": 12300, "lcg": lcg, "kg": 7},
    ]
    ship = box_ship(tmp_path, 100, 20, 14, 6, 7, conditions=conditions)
    for name in ("waterline", "weight"):
        curve = wetdeck.gz_curve(ship, name, heels=[0])
        assert (curve.condition.lcg, curve.draught[0], curve.trim[0]) == approx((lcg, 6, 1.2), abs=1e-8)


def test_capsizing_is_a_result(tmp_path):
    figures = wetdeck.equilibrium(box_ship(tmp_path, 100, 20, 8, draught=6, kg=12))
    assert (figures.outcome, figures.heel) == ("capsizes", None)


def test_cross_curves_are_gz_with_g_on_the_baseline(tmp_path):
    result = wetdeck.cross_curves(box_ship(tmp_path, 100, 20, 14, 6, 7), [5, 6], heels=[10, 20])
    for row in result.rows:
        bm = 20**2 / (12 * row.draught)
        assert row.kn == approx(wall_sided(result.heel, row.draught / 2 + bm, bm), abs=1e-9)
        assert row.displacement == approx(2050 * row.draught)


def test_dtmb_5415(shared):
    """Second method: the direct integration of the same file, published with it."""
    ship = wetdeck.load(shared / "hulls" / "dtmb5415.stl")
    loaded = wetdeck.condition(ship, displacement=8635, lcg=70.255, kg=7.555)
    curve = wetdeck.gz_curve(ship, loaded, heels=range(10, 61, 10))
    assert curve.gz == approx([0.3320, 0.6645, 0.9783, 1.0556, 0.8976, 0.5944], abs=5e-4)


def test_a_ship_far_from_the_origin(tmp_path):
    near, far = tmp_path / "near", tmp_path / "far"
    curves = []
    for folder, x in ((near, 0.0), (far, 5e5)):
        folder.mkdir()
        particulars, conditions = (
            {"perpendiculars": [x, x + 60]},
            [{"name": "a", "draught": 4, "trim": 1, "kg": 3}],
        )
        path = write_ship(
            folder, moved(SHAPES["ellipsoid"], (x, 0, 0)), particulars=particulars, conditions=conditions
        )
        curves.append(wetdeck.gz_curve(wetdeck.load(path)))
    for key in ("gz", "draught", "trim"):
        assert getattr(curves[0], key) == approx(getattr(curves[1], key), abs=1e-7)


def _fixes(solid, share, lcg_offset, heels):
    x, y, z = solid.centroid
    weight = Weight(share * solid.volume, (x + lcg_offset, y, 0.7 * z))
    return FloatingBody(Layout(solid.tree), weight, Attitude(0, 0, z)).positions(heels)


LOADINGS = (st.sampled_from(["box", "wedge", "twin hulls", "tunnel"]), st.floats(0.2, 0.7), st.floats(-1, 1))


@given(*LOADINGS, st.floats(0, 80))
def test_port_mirrors_starboard(name, share, lcg_offset, heel):
    starboard, port = _fixes(SHAPES[name], share, lcg_offset, [heel, -heel])
    assert (port.gz, port.pitch, port.level) == approx(
        (-starboard.gz, starboard.pitch, starboard.level), abs=1e-8
    )


@given(*LOADINGS, st.floats(0, 80))
def test_subdividing_changes_no_lever(name, share, lcg_offset, heel):
    (coarse,), (fine,) = (
        _fixes(s, share, lcg_offset, [heel]) for s in (SHAPES[name], subdivided(SHAPES[name], 2))
    )
    assert fine.gz == approx(coarse.gz, abs=1e-8)


@given(*LOADINGS, st.integers(1, 79))
def test_slope_is_the_derivative(name, share, lcg_offset, heel):
    """Second method: a central difference."""
    before, here, after = _fixes(SHAPES[name], share, lcg_offset, [heel - 0.002, heel, heel + 0.002])
    assert here.slope == approx((after.gz - before.gz) / math.radians(0.004), abs=2e-3)
