"""Casings, wells and steps on the ro-ro deck, by hand or with `Prism`."""

import pytest
from pytest import approx

import wetdeck
from tests.barges import DECK, DENSITY, Prism, barge, car_deck, criteria, named, space

HOLD = space("hold")
DRAUGHT = 0.81 * (DECK - 1.15)  # with the hold bilged, fr is 1.15 m and hw 0.25 m


def declared(folder, spaces, flooded, **tables):
    damages = [{"name": "D", "compartments": flooded, "x": [40, 60]}]
    return wetdeck.stockholm(barge(folder, spaces, DRAUGHT, kg=6, damages=damages, **tables), damage="D")


def with_well(level, y):
    """A deck at a level, with a well of 2 × 2 m that is 1.5 m deep."""
    lanes = [lane for lane in ((-10, y[0]), (y[1], 10)) if lane[1] > lane[0]]
    plans = [((0, 64), (-10, 10)), ((66, 100), (-10, 10)), *(((64, 66), lane) for lane in lanes)]
    around = [space(f"around {n}", x, lane, (level - 1.5, level)) for n, (x, lane) in enumerate(plans)]
    deck = car_deck(z=(level - 1.5, 12)) | {"without": [part["name"] for part in around]}
    if level == DECK:
        around[0]["without"], deck["without"] = ["hold"], [*deck["without"], "hold"]
    return [HOLD, deck, *around]


@pytest.mark.parametrize("y", [(-1, 1), (-10, -8)], ids=["inboard", "at the side"])
@pytest.mark.parametrize("level", [DECK, 8.5], ids=["bulkhead deck", "raised deck"])
def test_a_well_is_no_deck_edge(tmp_path, level, y):
    ship = barge(
        tmp_path, with_well(level, y), DRAUGHT, kg=6, damages=[{"name": "D", "compartments": ["deck"]}]
    )
    curve = wetdeck.gz_curve(ship, damage="D", hw=0.25, heels=[0.0])
    # The well is full. Its weight trims the barge a little, which thins the layer by up to a third.
    assert 2 / 3 < curve.deck_water[0] / (DENSITY * 0.9 * (2000 * 0.25 + 6)) <= 1


def test_freeboard_and_freeing_ports_are_not_measured_in_a_well(tmp_path):
    ports = {"compartment": "deck", "area": 30, "lower_edge": 0, "upper_edge": 0.6, "non_return_flaps": True}
    result = declared(tmp_path, with_well(8.5, (-1, 1)), ["hold", "deck"], freeing_ports=[ports])
    assert result.cases[0].residual_freeboard == approx(1.15 + 1.5)
    assert criteria(result.freeing_ports[0])["port_height"].attained > 1.15


def test_a_casing_that_is_one_with_the_room_under_it_holds_water_only_above_the_deck(tmp_path):
    trunk = space("trunk", z=(0, 12))
    decks = [car_deck("aft", (0, 40)), car_deck("fore", (60, 100))]
    (case,) = declared(tmp_path, [trunk, *decks], ["trunk"]).cases
    prism = Prism([HOLD, car_deck(x=(40, 60)) | {"permeability": 0.95}], DRAUGHT, kg=6, hw=0.25)
    assert case.curve.gz == approx([prism.gz(heel) for heel in case.curve.heel], abs=1e-7)


@pytest.mark.parametrize(("flooded", "height", "passes"), [("low", 2.5, True), ("raised", 1.5, False)])
def test_a_barrier_at_a_step_is_measured_from_the_flooded_deck(tmp_path, flooded, height, passes):
    spaces = [HOLD, car_deck("low", (0, 50)), car_deck("raised", (50, 100), z=(8, 12))]
    barriers = [{"name": "door", "between": ["low", "raised"], "height": 2.5}]
    ship = barge(
        tmp_path,
        spaces,
        0.81 * (DECK - 0.9),
        kg=6,
        barriers=barriers,
        damages=[{"name": "D", "compartments": ["hold", flooded]}],
    )
    door = named(wetdeck.stockholm(ship, damage="D", hs=3).cases[0].barriers, "door")
    assert (door.height, door.passes) == (approx(height), passes)
