"""Loaded conditions on the barge, against closed forms and the cross-section method of `Prism`."""

import math

import pytest
from pytest import approx

import wetdeck
from tests.barges import DENSITY, Prism, barge, car_deck, named, space

TANK = space("tank", (40, 60), (-5, 5), (0, 4), "tank", density=0.9, net=0.98)
LIGHT = {"mass": 7000, "lcg": 50, "kg": 7}
FULL = 0.98 * 800 * 0.9  # tonnes
MOMENT = 0.98 * 0.9 * 20 * 10**3 / 12


def loaded(folder, spaces=(TANK,), method=None, tables=None, **keys):
    conditions = [{"name": "loaded"} | keys]
    return barge(folder, list(spaces), conditions=conditions, lightship=LIGHT, method=method, **tables or {})


@pytest.mark.parametrize("filling", [0.5, {"share": 0.5}, {"mass": FULL / 2}, {"volume": 0.98 * 400}])
def test_the_weight_table_is_summed(tmp_path, filling):
    cargo = {"name": "cargo", "mass": 1000, "lcg": 50, "tcg": 0.5, "kg": 9}
    found = wetdeck.condition(loaded(tmp_path, weights=[cargo], fillings={"tank": filling}))
    mass = 8000 + FULL / 2
    draught, kg = mass / DENSITY / 2000, (49_000 + 9000 + FULL / 2) / mass
    assert (found.displacement, found.draught, found.kg, found.tcg) == approx((mass, draught, kg, 500 / mass))
    assert found.gm == approx(draught / 2 + 400 / 12 / draught - kg - MOMENT / mass)


def test_a_liquid_shifts_exactly(tmp_path):
    ship = loaded(tmp_path, fillings={"tank": 0.1})
    # To the second method the liquid is sea water of the same weight, held in a space of that permeability.
    held = (TANK | {"permeability": 0.98 * 0.9 / DENSITY}, 0.1 * FULL / DENSITY)
    prism, heels = Prism([], draught=7000 / DENSITY / 2000, held=(held,)), [2, 10, 30]
    expected = [prism.gz(heel) * 7000 / (7000 + 0.1 * FULL) for heel in heels]
    assert wetdeck.gz_curve(ship, heels=heels).gz == approx(expected, abs=1e-7)


def test_constant_moments_raise_g(tmp_path):
    ship = loaded(tmp_path, fillings={"tank": 0.1}, method={"free_surfaces": "constant"})
    found = wetdeck.condition(ship)
    prism = Prism([], found.draught, found.kg + MOMENT / found.displacement)
    assert wetdeck.gz_curve(ship, heels=[20]).gz[0] == approx(prism.gz(20))


@pytest.mark.parametrize(("share", "moment"), [(0, 0), (0.979, MOMENT), (0.98, 0), (1, 0)])
def test_a_tank_is_slack_under_98_per_cent(tmp_path, share, moment):
    assert wetdeck.condition(loaded(tmp_path, fillings={"tank": share})).free_surface_moment == approx(moment)


def test_a_varying_tank_takes_its_greatest_moment_and_one_that_is_full_is_noted(tmp_path):
    assert "no slack tank" in " ".join(wetdeck.damage(loaded(tmp_path, fillings={"tank": 1})).notes)
    found = wetdeck.condition(loaded(tmp_path, fillings={"tank": 1}, varying=["tank"]))
    assert (found.free_surface_moment, found.notes) == (approx(MOMENT), ())


def test_the_worst_pair_of_each_consumable_is_slack(tmp_path):
    def pair(name, x, width):
        sides = (("S", (-width, 0)), ("P", (0, width)))
        return [space(f"{name} {side}", x, y, (0, 2), "tank", contents="fresh_water") for side, y in sides]

    tanks = [*pair("narrow", (40, 50), 3), *pair("wide", (50, 60), 6)]
    found = wetdeck.condition(loaded(tmp_path, tanks, fillings={"narrow S": 1}, slack_consumables=True))
    assert found.free_surface_moment == approx(2 * 0.98 * 10 * 6**3 / 12)


def test_a_holed_tank_loses_its_contents_and_is_not_tried_full(tmp_path):
    wide = TANK | {"y": (-10, 10)}
    ship = loaded(tmp_path, [wide, car_deck()], fillings={"tank": 0.6})
    prism = Prism([wide, car_deck()], draught=7000 / DENSITY / 2000)
    assert wetdeck.gz_curve(ship, damage="S3", heels=[10]).gz[0] == approx(prism.gz(10))
    assert not any(case.full_tanks for case in wetdeck.damage(ship).cases)


@pytest.mark.parametrize(("share", "upright"), [(0, True), (0.3, False), (1, False)])
def test_a_duct_into_a_tank_earns_credit_only_if_that_is_empty(tmp_path, share, upright):
    spaces = [space("wing", y=(-10, -6)), space("tank", y=(6, 10), kind="tank", density=0.05)]
    duct = {
        "name": "duct",
        "between": ["wing", "tank"],
        "position": [50, 0, 1],
        "area": 1,
        "loss_coefficient": 2,
    }
    ship = loaded(tmp_path, spaces, tables={"cross_flooding": [duct]}, fillings={"tank": share})
    assert (abs(named(wetdeck.damage(ship, damage="S3").cases, "S3").heel) < 1e-6) == upright


def test_draughts_at_the_ends_and_gm_stand_for_draught_trim_and_kg(tmp_path):
    ship = loaded(tmp_path, draught_aft=4.5, draught_forward=3.5, gm=2, fillings={"tank": 0.5})
    found, rest = wetdeck.condition(ship), wetdeck.equilibrium(ship)
    assert (found.draught, found.trim, found.gm, rest.draught, rest.trim) == approx((4, -1, 2, 4, -1))
    by_weight = wetdeck.condition(ship, displacement=found.displacement, lcg=found.lcg, gm=2)
    assert (by_weight.kg, by_weight.trim) == approx((found.kg, -1))
    assert rest.gm == approx(2, abs=2 * (1 - math.cos(0.01)) + 1e-3)


def test_condition_changes_fillings_and_weights(tmp_path):
    ship = loaded(tmp_path, fillings={"tank": 0.5})
    assert wetdeck.condition(ship, fillings={"tank": 1}).displacement == approx(7000 + FULL)
    cargo = [{"name": "cargo", "mass": 100, "lcg": 50, "kg": 9}]
    assert wetdeck.condition(ship, weights=cargo).displacement == approx(7100 + FULL / 2)
    changed = wetdeck.condition(ship, kg=8)
    assert (changed.kg, changed.displacement, changed.free_surface_moment) == approx(
        (8, 7000 + FULL / 2, MOMENT)
    )


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"fillings": {"tank": {"mass": 800}}}, "holds 784 m³"),
        ({"fillings": {"tnak": 0.5}}, "unknown tank"),
        ({"weights": [], "kg": 7}, "cannot go with weights"),
        ({"draught": 4, "kg": 7, "gm": 1}, "cannot go with kg"),
        ({"draught_aft": 4, "kg": 7}, "draught_forward"),
    ],
)
def test_a_condition_that_cannot_be_is_refused(tmp_path, keys, words):
    with pytest.raises(wetdeck.InputError, match=words):
        wetdeck.condition(loaded(tmp_path, **keys))
