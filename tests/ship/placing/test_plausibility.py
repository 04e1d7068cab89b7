import re
import tomllib
from dataclasses import asdict
from functools import cache
from pathlib import Path

import numpy as np
import pytest

from wetdeck.geometry.cutting import box, prism, unite
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.solid import Solid
from wetdeck.ship.file.reading import ship_source_from_flags
from wetdeck.ship.keys.source import Origin, ShipSource
from wetdeck.ship.placing.plausibility import check_placing

SAMPLES = Path(__file__).parents[3] / "sample_hulls"
BOX = box((0, 100), (-10, 10), (0, 12))


@cache
def sample(name):
    return load_solid([SAMPLES / name / "hull.stl"], Placing()).solid


def stated(hull, draught=None):
    """Keys that are true of a hull."""
    (aft, starboard, keel), (forward, port, top) = hull.bounds.tolist()
    particulars = {"perpendiculars": [aft, forward], "breadth": port - starboard}
    condition = {
        "name": "a",
        "draught": (2 * keel + top) / 3 if draught is None else draught,
        "kg": (keel + top) / 2,
    }
    return {"particulars": particulars, "conditions": [condition]}


def source(keys=None, **hull):
    checked = ship_source_from_flags(
        {"format": 1, "hull": {"mesh": "hull.stl", **hull}, **(keys or {})}, Path("s")
    )
    return ShipSource(Origin("hull", Path(), checked.path), checked.data)


def refusal(keys, solid, **hull):
    with pytest.raises(InputError) as caught:
        check_placing(source(keys, **hull), solid)
    return str(caught.value)


def moved(solid, move):
    return Solid(move(solid.vertices), solid.faces)


MISPLACINGS = {
    "millimetres": lambda points: points * 1000,
    "centimetres": lambda points: points * 100,
    "feet": lambda points: points / 0.3048,
    "inches": lambda points: points / 0.0254,
    "model scale": lambda points: points / 40,
    "y up": lambda points: points[:, [0, 2, 1]] * (1, 1, -1),
    "length along y": lambda points: points[:, [1, 0, 2]] * (-1, 1, 1),
    "y up, length along z, in mm": lambda points: points[:, [1, 2, 0]] * 1000,
    "upside down": lambda points: points * (1, -1, -1),
    "back to front": lambda points: points * (-1, -1, 1),
    "origin amidships": lambda points: points - (50, 0, 0),
    "origin far off": lambda points: points + np.array([500, 300, 100]),
    "centreline at the side": lambda points: points + np.array([0, 10, 0]),
}


@pytest.mark.parametrize("name", ["box", "ropax"])
@pytest.mark.parametrize("misplacing", MISPLACINGS)
def test_the_settings_offered_put_the_hull_back(name, misplacing):
    hull = BOX if name == "box" else sample(name)
    wrong = moved(hull, MISPLACINGS[misplacing])
    offered = re.search(r"would fit with (.*) under \[hull\]", refusal(stated(hull), wrong))[1]
    placing = Placing(**tomllib.loads(offered.replace(" and ", "\n")))
    assert moved(wrong, placing.apply).bounds == pytest.approx(hull.bounds, abs=0.01)


def test_a_hull_turned_over_within_its_own_bounds_is_known_by_its_shape():
    hull = sample("ropax")
    wrong = moved(hull, lambda points: points * (1, -1, -1) + (0, 0, hull.bounds[1, 2]))
    assert re.search(r'upside down.*\n.*up = "-z"', refusal(stated(hull), wrong))
    assert 'up = "-z"' in check_placing(source(), wrong)[0]


def test_the_settings_allow_for_those_in_force():
    wrong = moved(sample("ropax"), Placing(units="mm", up="+y").apply)
    assert 'units = "m" and up = "+z"' in refusal(stated(sample("ropax")), wrong, units="mm", up="+y")


def test_one_hull_of_two_needs_mirror():
    assert "mirror = true" in refusal(stated(BOX), box((0, 100), (5, 10), (0, 12)))


def test_a_bare_mesh_is_given_flags():
    bare = ShipSource(Origin("hull", Path(), Path("hull.stl"), flags=True), source().data)
    wrong = moved(sample("ropax"), lambda points: points[:, [0, 2, 1]] * (1000, 1000, -1000))
    with pytest.raises(InputError, match=r"would fit with --units mm --up \+y\."):
        check_placing(bare, wrong)


@pytest.mark.parametrize(
    ("keys", "hull", "words"),
    [
        (stated(BOX, draught=12.5), {}, "draught: 12.5 m is above the hull"),
        (stated(BOX, draught=-1.0), {}, "draught: -1 m is not above the keel"),
        (stated(BOX, draught=9.0), {"top": 8.0}, "draught: 9 m is above top"),
        ({}, {"top": -1.0}, "top: -1 m is not above the keel"),
        ({"particulars": {"breadth": 10.0}}, {}, "breadth: is 10 m, but the hull is 20 m wide"),
        (
            {"conditions": [{"name": "a", "kg": 5.0, "displacement": 9.0, "lcg": -2.0}]},
            {},
            "lcg: -2 m is outside",
        ),
    ],
)
def test_a_wrong_figure_is_not_blamed_on_the_mesh(keys, hull, words):
    message = refusal(keys, BOX, **hull)
    assert words in message
    assert "would fit" not in message


SOUND = {
    "box": BOX,
    "cube": box((0, 1), (-0.5, 0.5), (0, 1)),
    "deckhouse": unite([BOX, box((20, 80), (-8, 8), (12, 30))]),
    "twin boxes": unite([box((0, 40), (-6, -3), (0, 4)), box((0, 40), (3, 6), (0, 4))]),
    "one sponson": unite([BOX, box((20, 80), (9, 12), (3, 8))]),
}


@pytest.mark.parametrize("name", [*SOUND, "ropax", "catamaran", "barge"])
def test_a_sound_ship_passes_without_a_word(name):
    hull = SOUND.get(name) or sample(name)
    assert check_placing(source(), hull) == check_placing(source(stated(hull)), hull) == ()


@pytest.mark.parametrize(
    ("hull", "draught"),
    [
        (box((0, 100), (-10, 10), (-6, 0)), 0.0),
        (box((0, 2), (-10, 10), (0, 12)), 4.0),
        (unite([BOX, prism([(0, 11), (100, 11), (30, 25)], (-10, 10), axis=1)]), 4.0),
    ],
    ids=["wholly under z = 0", "a slice", "a sloping deckhouse"],
)
def test_an_odd_ship_gets_no_more_than_a_warning(hull, draught):
    assert len(check_placing(source(stated(hull, draught)), hull)) <= 1


def test_doubts_are_warnings():
    assert "600 m long" in check_placing(source(), moved(BOX, lambda points: points * 6))[0]
    assert "origin = [0.0, 0.0, -6.0]" in check_placing(source(), box((0, 100), (-10, 10), (-6, 6)))[0]
    keys = stated(BOX) | {"particulars": {"breadth": 18.0}}
    assert "20 m wide at the deepest waterline" in check_placing(source(keys), BOX)[0]


# The placings and the draughts of the hulls' own README.
REAL = {
    "ropax.stl": (Placing(up="-z", origin=(-108.363, 0, 5.9332)), 6.0),
    "dtmb5415.stl": (Placing(), 6.15),
    "demihull.obj": (Placing(mirror=True), 1.0),
    "kcs.stl": (Placing(up="-z"), 10.8),
    "wigley.stl.gz": (Placing(origin=(0, 0, -0.0625)), 0.0625),
    "dtmb5512.obj": (Placing(), 0.0),
    "osv.stl": (Placing(up="-z", origin=(0, 0, 9.3125)), 6.0),
    "opv.stl": (Placing(up="-z"), 3.0),
}


@pytest.mark.parametrize("name", REAL)
def test_real_hulls_pass(shared, name):
    placing, draught = REAL[name]
    hull = load_solid([shared / "hulls" / name], placing).solid
    assert check_placing(source(stated(hull, draught), **asdict(placing)), hull) == ()
    assert len(check_placing(source(**asdict(placing)), hull)) == (name == "dtmb5512.obj")  # its baseline


@pytest.mark.parametrize(
    ("particulars", "condition", "doubt"),
    [
        ({"bulkhead_deck": 3.0}, {}, "the draught, 4 m, is above the bulkhead deck"),
        ({}, {"trim": 20.0}, "a trim of 20 m puts the waterline at z = 14 m"),
        ({}, {"tcg": -15.0}, "TCG is -15 m"),
    ],
)
def test_a_condition_that_no_ship_has_is_doubted(particulars, condition, doubt):
    keys = stated(BOX)
    keys["particulars"] |= particulars
    keys["conditions"][0] |= condition
    (note,) = check_placing(source(keys), BOX)
    assert doubt in note


def test_a_hull_far_from_the_origin_is_placed_in_full_figures():
    (note,) = check_placing(source(), box((0, 100), (6e6 - 10, 6e6 + 10), (0, 12)))
    assert "from y = 5999990 to 6000010 m" in note


def test_a_unit_that_is_only_a_guess_comes_with_the_others():
    with pytest.raises(InputError, match=r'"mm".*10 m long.*"cm", 100 m'):
        check_placing(source(), box((0, 10_000), (-1000, 1000), (0, 1200)))
