from pytest import approx

import wetdeck
from tests.shapes import SHAPES
from tests.ships import box_ship, write_ship


def test_box(tmp_path):
    """Closed forms for 100 × 20 at 5 m."""
    (row,) = wetdeck.hydrostatics(box_ship(tmp_path, 100, 20, 10, 5, 5), 5).rows
    assert (row.volume, row.displacement, row.lcb, row.kb, row.lcf) == approx((10000, 10250, 50, 2.5, 50))
    assert (row.bmt, row.bml, row.kmt) == approx((400 / 60, 10000 / 60, 2.5 + 400 / 60))
    assert (row.waterplane_area, row.wetted_area, row.tpc) == approx((2000, 3200, 20.5))
    assert row.mct == approx(10250 * (10000 / 60) / (100 * 100))
    assert (row.block_coefficient, row.midship_coefficient, row.waterplane_coefficient) == approx((1, 1, 1))


def test_trimmed_box(tmp_path):
    """Closed form for a trapezoid: LCB = L/2 + L t/(12 T), KB = T/2 + t²/(24 T)."""
    (row,) = wetdeck.hydrostatics(box_ship(tmp_path, 100, 20, 10, 5, 5), 5, trims=-2).rows
    assert (row.volume, row.lcb, row.kb) == approx((10000, 50 - 200 / 60, 2.5 + 4 / 120))


def test_v_section_with_only_a_hull_in_the_file(tmp_path):
    """Closed form for a triangular prism: Cb = Cm = 1/2, Cp = Cw = 1, KB = 2T/3."""
    result = wetdeck.hydrostatics(wetdeck.load(write_ship(tmp_path, SHAPES["wedge"])), 4.5)
    (row,) = result.rows
    assert (row.block_coefficient, row.midship_coefficient) == approx((0.5, 0.5))
    assert (row.prismatic_coefficient, row.waterplane_coefficient, row.kb) == approx((1, 1, 3))
    assert "waterline's length" in result.notes[-1]


def test_keel_and_deck(tmp_path):
    keel, deck = wetdeck.hydrostatics(box_ship(tmp_path, 100, 20, 10, 5, 5), [0, 10]).rows
    assert (keel.volume, keel.kb, keel.reason) == (0, None, "the hull is clear of the water")
    assert (deck.volume, deck.waterplane_area) == approx((20000, 2000))


def test_wholly_under_water(tmp_path):
    (row,) = wetdeck.hydrostatics(box_ship(tmp_path, 100, 20, 10, 5, 5), 12).rows
    assert (row.volume, row.kb, row.waterplane_area, row.wetted_area) == approx((20000, 5, 0, 6400))
    assert (row.bmt, row.reason) == (None, "the hull is wholly under water")
