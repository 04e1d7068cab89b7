"""Loadings that would give a plausible wrong figure. Each is held against a twin that is given rightly."""

import pytest

import wetdeck
from tests.barges import barge, failed, space
from tests.ship.model.test_loads import LIGHT, TANK, loaded

CARS = {"name": "cars", "mass": 300, "lcg": 50, "kg": 9}
WINGS = [space("wing", y=(-10, -6)), space("tank", y=(6, 10), kind="tank", density=1.0)]
DUCT = {"name": "duct", "between": ["wing", "tank"], "position": [50, 0, 1], "area": 1, "loss_coefficient": 2}


@pytest.mark.parametrize(
    ("weight", "words"),
    [
        (LIGHT | {"name": "Light ship"}, "counted twice"),
        (LIGHT | {"name": "ship"}, "counted twice"),
        (CARS | {"name": "Tank"}, "counted twice"),
        (CARS | {"kg": -9}, "outside the ship"),
        (CARS | {"lcg": -30}, "outside the ship"),
        (CARS | {"tcg": 50}, "outside the ship"),
    ],
)
def test_a_weight_that_is_doubled_or_not_on_board_is_refused(tmp_path, weight, words):
    with pytest.raises(wetdeck.InputError, match=words):
        wetdeck.condition(loaded(tmp_path, weights=[weight], fillings={"tank": 0.5}))


def test_weights_with_no_lightship_are_noted(tmp_path):
    def notes(name):
        ship = barge(tmp_path, [TANK], conditions=[{"name": "a", "weights": [LIGHT | {"name": name}]}])
        return " ".join(wetdeck.condition(ship).notes)

    assert "no lightship" in notes("cargo") and not notes("Lightweight")


@pytest.mark.parametrize(
    ("name", "keys"), [("Tank", {}), ("Fuel oil", {}), ("a", {"free_surface_moment": 100})]
)
def test_a_tank_is_not_taken_as_empty_if_the_liquids_are_among_the_weights(tmp_path, name, keys):
    def heel(name, **keys):
        weights = [CARS | {"name": name}]
        ship = loaded(tmp_path, WINGS, tables={"cross_flooding": [DUCT]}, weights=weights, **keys)
        return max(abs(case.heel) for case in wetdeck.damage(ship, damage="S3").cases)

    assert heel("cars") < 1e-6
    assert heel(name, **keys) > 1


def test_a_duct_that_could_drain_a_tank_is_noted(tmp_path):
    ship = loaded(tmp_path, WINGS, tables={"cross_flooding": [DUCT]}, fillings={"tank": 0.5})
    assert "'duct' as shut" in " ".join(wetdeck.condition(ship).notes)


def test_a_passenger_ship_with_no_profile_is_not_shown_to_stand_the_wind(tmp_path):
    def result(**tables):
        particulars = {"passengers": 100, "service_speed": 10}
        keys = {"weather": {"bilge": "sharp"}, "heeling_moments": {}} | tables
        return wetdeck.intact(barge(tmp_path, [], kg=9.3, particulars=particulars, **keys))

    tall = result(wind={"outlines": [[[0, 12], [100, 12], [100, 35], [0, 35]]]})
    assert failed(tall.conditions[0]) == {"steady_heel", "area_b"}
    bare = result()
    assert bare.conditions[0].passes
    assert bare.complies is None
