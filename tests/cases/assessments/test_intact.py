"""The IS Code on a box that is wall-sided to 45°: 20 m wide and deep, at a draught of 10 m."""

import math

import pytest
from pytest import approx

import wetdeck
from tests.barges import Prism, barge, criteria, failed, opening, space
from wetdeck.geometry.cutting import box

BM = 20**2 / (12 * 10)


def intact(folder, gm, **tables):
    hull, deck = box((0, 100), (-10, 10), (0, 20)), {"bulkhead_deck": 15}
    ship = barge(folder, [space("hold")], draught=10, kg=5 + BM - gm, hull=hull, particulars=deck, **tables)
    return wetdeck.damage(ship, damage="S3").intact[0]


def area(heel, gm):
    cosine = math.cos(math.radians(heel))
    return gm * (1 - cosine) + BM / 2 * (1 / cosine + cosine - 2)


def lever(heel, gm):
    return math.sin(math.radians(heel)) * (gm + BM / 2 * math.tan(math.radians(heel)) ** 2)


def test_areas_run_to_30_and_40_degrees(tmp_path):
    case = intact(tmp_path, gm=0.5)
    attained = {key: criterion.attained for key, criterion in criteria(case).items()}
    areas = [attained[key] for key in ("area_0_30", "area_0_40", "area_30_40")]
    assert areas == approx([area(30, 0.5), area(40, 0.5), area(40, 0.5) - area(30, 0.5)], abs=1e-6)
    assert (attained["intact_gm"], case.passes) == (approx(0.5), True)


@pytest.mark.parametrize(("heel", "failing"), [(36, set()), (32, {"area_30_40"})])
def test_downflooding_takes_the_place_of_40_degrees(tmp_path, heel, failing):
    vent = opening("vent", [50, 10, 10 + 10 * math.tan(math.radians(heel))])
    case = intact(tmp_path, gm=0.5, openings=[vent])
    attained = [criteria(case)[key].attained for key in ("area_0_40", "gz_from_30", "peak_heel")]
    assert attained == approx([area(heel, 0.5), lever(heel, 0.5), heel], abs=1e-6)
    assert (case.towards, failed(case)) == ("port", failing)


def test_too_little_gm(tmp_path):
    assert area(30, 0.14) < 0.055
    assert failed(intact(tmp_path, gm=0.14)) == {"intact_gm", "area_0_30"}


def test_a_low_freeboard_brings_the_peak_too_early(tmp_path):
    ship = barge(tmp_path, [space("hold")], draught=5, hull=box((0, 100), (-10, 10), (0, 7)))
    case = wetdeck.damage(ship, damage="S3").intact[0]
    prism = Prism([], draught=5, hull=[((-10, 10), (0, 7))])
    peak = prism.first(lambda heel: prism.gz(heel + 1e-3) - prism.gz(heel - 1e-3), 1)
    assert criteria(case)["peak_heel"].attained == approx(peak, abs=0.01)
    assert criteria(case)["gz_from_30"].attained == approx(prism.gz(30), abs=1e-4)
    assert "peak_heel" in failed(case)
