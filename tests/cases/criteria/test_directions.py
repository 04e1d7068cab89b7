"""Which way a curve is followed, and which way an opening passes water; against `Prism` and closed forms."""

import math

import pytest
from pytest import approx

import wetdeck
from tests.barges import Prism, barge, car_deck, criteria, failed, opening, space

HOLD = space("hold")
DRAUGHT = 4 / 0.81  # with the hold bilged
BM = 0.81 * 100 * 20**3 / 12 / 8000
KM = DRAUGHT / 2 + BM


def listed(folder, tcg, kg=7, spaces=(HOLD,), **tables):
    conditions = [{"name": "loaded", "draught": 4, "kg": kg, "tcg": tcg}]
    return barge(folder, spaces, conditions=conditions, **tables)


@pytest.mark.parametrize(("angle", "towards"), [(0.1, "starboard"), (2.9, "starboard"), (3.1, "port")])
def test_under_3_degrees_of_list_both_directions_count(tmp_path, angle, towards):
    tan = math.tan(math.radians(angle))
    vent = opening("vent", [50, -10, DRAUGHT + 10 * math.tan(math.radians(5))])
    ship = listed(tmp_path, (KM - 7 + BM * tan**2 / 2) * tan, openings=[vent])  # the wall-sided formula
    case = wetdeck.damage(ship, damage="S3").cases[0]
    assert (case.heel, case.towards, case.passes) == (approx(-angle), towards, towards == "port")
    assert towards == "port" or case.range == approx(5 + angle)


def test_the_intact_ship_is_heeled_away_from_a_small_list_too(tmp_path):
    ship = listed(tmp_path, 0.05, openings=[opening("vent", [50, -10, 6])])
    (case,) = wetdeck.damage(ship, damage="S3").intact
    assert (case.passes, case.downflooding_heel) == (False, approx(math.degrees(math.atan(0.2))))


@pytest.mark.parametrize("tcg", [0.002, -0.05])
def test_the_gm_criterion_holds_whatever_the_tcg(tmp_path, tcg):
    gm = criteria(wetdeck.damage(listed(tmp_path, tcg, KM - 0.04), damage="S3").cases[0])["gm"]
    assert (gm.attained, gm.passes) == (approx(0.04), False)


@pytest.mark.parametrize(("strip", "symmetrical"), [(0.085, True), (0.09, False)])
def test_flooding_is_symmetrical_under_a_lever_of_a_centimetre(tmp_path, strip, symmetrical):
    hold = space("hold", y=(-10, 10 - strip))
    assert (abs(Prism([hold]).gz(0)) < 0.01) == symmetrical
    case = wetdeck.damage(listed(tmp_path, 0, spaces=[hold]), damage="S3").cases[0]
    assert ("gm" in criteria(case)) == symmetrical


@pytest.mark.parametrize(("one_way", "failing"), [(False, {"openings"}), (True, set())])
def test_an_internal_opening_passes_water_both_ways(tmp_path, one_way, failing):
    door = opening("door", [40, 0, 4.5], "weathertight", leads_from="store", leads_to="hold", one_way=one_way)
    ship = barge(tmp_path, [HOLD, space("store", (20, 40))], openings=[door])
    assert failed(wetdeck.damage(ship, damage="S3").cases[0]) == failing


def test_the_sea_reaches_an_opening_through_a_space_with_freeing_ports(tmp_path):
    ports = {"compartment": "deck", "area": 30, "lower_edge": 0, "upper_edge": 0.6, "non_return_flaps": True}
    hatch = opening("hatch", [50, -9, 7], leads_from="deck", leads_to="hold")
    ship = barge(tmp_path, [HOLD, car_deck()], kg=5, openings=[hatch], freeing_ports=[ports])
    (case,) = wetdeck.damage(ship, damage="S3").intact
    prism = Prism([car_deck() | {"permeability": 1}], kg=5)
    assert case.downflooding_heel == approx(prism.immersion((-9, 7)))
