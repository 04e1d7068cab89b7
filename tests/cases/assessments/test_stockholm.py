"""Water on deck, against closed forms and `Prism`."""

import math
import re

import pytest
from pytest import approx
from scipy.optimize import brentq

import wetdeck
from tests.barges import (
    DECK,
    DENSITY,
    STARBOARD_WING,
    Prism,
    barge,
    car_deck,
    criteria,
    failed,
    named,
    opening,
    space,
)
from wetdeck.geometry.cutting import prism

HOLD, WING, CAR_DECK = space("hold"), space("wing", y=STARBOARD_WING), car_deck()


def leaving(freeboard):
    """The draught at which bilging the hold leaves this freeboard."""
    return 0.81 * (DECK - freeboard)


def assessed(ship, name="S3", **keys):
    return wetdeck.stockholm(ship, damage=name, **keys).cases[0]


def test_the_worked_example_on_a_ship(tmp_path):
    ship = barge(tmp_path, [HOLD, CAR_DECK], leaving(1.15), stockholm={"significant_wave_height": 2.75})
    case = assessed(ship)
    assert (case.residual_freeboard, case.hw) == approx((1.15, 0.125))
    assert assessed(ship, hs=4).hw == approx(0.25)


def test_the_curve_with_deck_water(tmp_path):
    case = assessed(barge(tmp_path, [HOLD, CAR_DECK], leaving(1.15), kg=6.5))
    prism = Prism([HOLD, CAR_DECK], leaving(1.15), kg=6.5, hw=0.25)
    heel, end = prism.rest(), prism.vanishing()
    assert list(criteria(case)) == ["range", "area", "gz_max"]
    assert (case.heel, case.range) == approx((heel, end - heel), abs=0.005)
    assert (case.gz_max, case.area) == approx((prism.greatest(heel, end), prism.area(heel, end)), abs=1e-4)
    assert case.deck_water == approx(DENSITY * prism.water(CAR_DECK, heel))
    assert case.curve.heel[-2] < end <= case.curve.heel[-1]
    assert case.curve.gz == approx([prism.gz(angle) for angle in case.curve.heel], abs=1e-7)
    assert case.curve.deck_water == approx(
        [DENSITY * prism.water(CAR_DECK, angle) for angle in case.curve.heel]
    )


def test_the_water_is_a_wedge_of_height_hw_while_the_deck_edge_is_dry(tmp_path):
    case = assessed(barge(tmp_path, [HOLD, CAR_DECK], leaving(1.15), kg=6.5))
    wedge = 0.25**2 / math.sin(math.radians(2 * 2.5))
    assert case.curve.deck_water[:2] == approx([DENSITY * 90 * 20 * 0.25, DENSITY * 90 * wedge])


def test_fr_is_taken_on_the_low_side_without_deck_water(tmp_path):
    case, prism = assessed(barge(tmp_path, [WING, CAR_DECK])), Prism([WING, CAR_DECK])
    freeboard = prism.freeboard((-10, DECK), prism.rest())
    assert (case.residual_freeboard, case.hw) == approx((freeboard, 0.5 * (2 - freeboard) / 1.7))
    assert case.freeboard_position[1:] == approx((-10, DECK))


def test_fr_is_taken_over_the_length_of_the_damage_on_a_sheered_deck(tmp_path):
    spaces = [space("hold", z=(0, 12), deck="below"), car_deck(z=(0, 12)) | {"deck": "above"}]
    case = assessed(barge(tmp_path, spaces, particulars={"bulkhead_deck": [[0, 6], [100, 7]]}))
    assert (case.residual_freeboard, *case.freeboard_position) == approx((6.4 - 4 / 0.81, 40, -10, 6.4))


def test_there_is_no_water_on_deck_from_a_freeboard_of_2_m(tmp_path):
    result = wetdeck.stockholm(barge(tmp_path, [HOLD, CAR_DECK], leaving(2.01)))
    assert {(case.hw, case.deck_water) for case in result.cases} == {(0, 0)}
    assert (result.complies, result.greatest_wave_height) == (True, 4)


def test_with_deck_water_the_angle_of_heel_does_not_count(tmp_path):
    ship = barge(tmp_path, [WING, CAR_DECK], kg=6.7)
    case = assessed(ship)
    dry, wet = (Prism([WING, CAR_DECK], kg=6.7, hw=hw).rest() for hw in (0, case.hw))
    assert dry < 7 < wet
    assert (case.heel, case.complies) == (approx(wet), True)


def test_the_ship_must_meet_solas_90_without_deck_water_too(tmp_path):
    result = wetdeck.stockholm(barge(tmp_path, [WING, CAR_DECK], kg=7))  # the ship heels 7.7°
    assert (result.complies_with_deck_water, result.complies_without_deck_water) == (True, False)
    assert (result.complies, result.greatest_wave_height) == (False, None)


def test_deck_water_that_reaches_a_door_ends_the_range(tmp_path):
    spaces = [HOLD, CAR_DECK, space("store", (0, 20))]
    doors = [opening(f"door {y}", [10, y, 7.4], leads_from="deck", leads_to="store") for y in (-4, 4)]
    case = assessed(barge(tmp_path, spaces, leaving(1.15), kg=6.5, openings=doors))
    prism = Prism([HOLD, CAR_DECK], leaving(1.15), kg=6.5, hw=0.25)
    heel = prism.first(lambda heel: prism.freeboard((-4, 7.4), heel) - 0.25, 7)
    assert (case.downflooding_heel, case.range_end) == (approx(heel), "water reaches door -4")


def test_the_greatest_hs_is_where_the_curve_just_passes(tmp_path):
    draught, kg = leaving(1.15), 7.3
    ship = barge(tmp_path, [HOLD, CAR_DECK], draught, kg)

    def spare_area(hs):
        return Prism([HOLD, CAR_DECK], draught, kg, hw=0.25 * (hs - 1.5) / 2.5).spare_area()

    hs = wetdeck.stockholm(ship).greatest_wave_height
    assert hs == math.floor(100 * brentq(spare_area, 2.5, 3.2, xtol=1e-4)) / 100
    assert wetdeck.stockholm(ship, hs=hs).complies
    assert failed(assessed(ship, hs=hs + 0.01)) == {"area"}


def test_every_condition_can_be_assessed(tmp_path):
    conditions = [{"name": f"fr {fr}", "draught": leaving(fr), "kg": 6} for fr in (2, 1.15)]
    result = wetdeck.stockholm(
        barge(tmp_path, [HOLD, CAR_DECK], conditions=conditions), damage="S3", all_conditions=True
    )
    assert [case.hw for case in result.cases] == approx([0, 0.25], abs=1e-9)


@pytest.mark.parametrize(("reference", "lowest"), [("deck", 0), ("damage", 40)])
def test_both_readings_of_hw_on_a_trimmed_ship(tmp_path, reference, lowest):
    conditions = [{"name": "by the stern", "draught": 4, "trim": -1, "kg": 7}]
    ship = barge(tmp_path, [HOLD, CAR_DECK], conditions=conditions, method={"hw_reference": reference})
    curve = wetdeck.gz_curve(ship, damage="S3", hw=0.05, heels=[0])
    # Upright, the water is a wedge against the stern, hw deep along the vertical at x = lowest.
    slope = -curve.trim[0] / 100
    depth = 0.05 * math.hypot(1, slope) + slope * lowest
    volume = 0.9 * 20 * depth**2 / (2 * slope)
    assert curve.deck_water[0] == approx(DENSITY * volume)
    assert 1620 * curve.draught[0] == approx(8000 + volume)
    assert wetdeck.gz_curve(ship, damage="S3", hw=0, heels=[0]).deck_water[0] == 0


def test_a_small_hw_at_the_damage_floods_the_deck_of_the_trimmed_reference_ropax(tmp_path, shared):
    text = (shared / "reference/ropax.toml").read_text().replace("../hulls", (shared / "hulls").as_posix())
    path = tmp_path / "ropax.toml"
    path.write_text(re.sub(r"(?m)^\[method\]$", '[method]\nhw_reference = "damage"', text))
    by_default, at_damage = (
        wetdeck.gz_curve(wetdeck.load(file), damage="engine rooms", hw=0.05, heels=[0]).deck_water[0]
        for file in (shared / "reference/ropax.toml", path)
    )
    assert at_damage == approx(700, rel=0.1)  # "some 700 t", by the implementation behind the reference ships
    assert by_default < at_damage / 2


def test_the_side_with_the_shorter_range_is_the_worse_though_less_is_asked_of_it(tmp_path):
    # To port the ship has just over the 15° that is asked. To starboard a door leaves it some 12°, where 10° will do.
    door = opening("door", [10, -4, 7.4], leads_from="deck", leads_to="store")
    case = assessed(
        barge(tmp_path, [HOLD, CAR_DECK, space("store", (0, 20))], leaving(1.15), kg=6.5, openings=[door])
    )
    prism = Prism([HOLD, CAR_DECK], leaving(1.15), kg=6.5, hw=0.25)
    assert 15 < prism.vanishing() - prism.rest() < 16
    assert (case.towards, case.range_end) == ("starboard", "water reaches door")


@pytest.mark.parametrize("profile", [[[40, 7], [40, 8]], [[60, 8], [60, 7]]], ids=["aft", "forward"])
def test_fr_ignores_a_lower_deck_that_ends_where_the_damage_does(tmp_path, profile):
    deck = {"bulkhead_deck": [[0, profile[0][1]], *profile]}
    spaces = [space("hold", z=(0, 12), deck="below"), car_deck(z=(0, 12)) | {"deck": "above"}]
    assert assessed(barge(tmp_path, spaces, particulars=deck)).residual_freeboard == approx(8 - 4 / 0.81)


def test_a_damage_in_an_overhang_takes_the_freeboard_at_the_end_of_the_deck(tmp_path):
    """Closed form: it opens only the car deck, which is dry, so fr is the intact freeboard."""
    hull = prism([(0, 0), (100, 0), (100, 12), (-2, 12), (0, 8)], (-10, 10), axis=1)
    spaces = [space("hold", x=(0, 20)), car_deck(x=(-2, 100))]
    ship = barge(tmp_path, spaces, hull=hull, particulars={"subdivision_length": [-2, 100]})
    case = named(wetdeck.stockholm(ship).cases, "S1a")
    assert (case.x, case.compartments, case.residual_freeboard) == ((-2, 0), ("deck",), approx(DECK - 4))
