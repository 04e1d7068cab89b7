"""Frames, positions and mirror. Each expected value is worked by hand from the keys."""

import pickle
from pathlib import Path

import pytest

from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import InputError
from wetdeck.ship.file.reading import ship_source_from_text
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.keys.memory import ship_source_from_keys
from wetdeck.ship.model.building import build_ship
from wetdeck.ship.model.variants import variant, with_method

HEAD = """format = 1
[frames]
spacing = [[0, 0.6], [10, 0.8]]
[positions]
B1 = "#20"
Aft-1 = "B1-2"
side = 6
top = 1.5
"""
WING = '[[compartments]]\nname = "Wing"\nkind = "tank"\ndensity = 1\ny = ["side", 10]\nmirror = true\n'
CENTRE = '[[compartments]]\nname = "Centre"\nkind = "void"\nwithout = ["Wing"]\n'
DUCT = '[[cross_flooding]]\nname = "Duct"\narea = 1\nloss_coefficient = 2\n'
LOADED = '[lightship]\nmass = 9\nlcg = "B1"\nkg = "top"\n[[conditions]]\nname = "A"\n'


def read(text, head=HEAD):
    return ship_source_from_text(head + text, Path("ship.toml"))


def refusal(text, head=HEAD):
    with pytest.raises(InputError) as error:
        read(text, head)
    return str(error.value)


def barge(*compartments, **solids):
    keys = {"hull": {"mesh": "hull"}, "frames": {"spacing": 0.5}, "positions": {"B1": "#40"}}
    hull = box((0, 50), (-10, 10), (0, 8))
    return build_ship(ship_source_from_keys(keys | {"compartments": compartments}, {"hull": hull, **solids}))


@pytest.mark.parametrize(
    ("typed", "x"),
    [
        ("#10", 6.0), ("#34", 25.2), ("#34+0.3", 25.5), ("# 34 - 0.3", 24.9), ("#-4", -2.4), ("#-4-0.1", -2.5),
        ("#10.5", 6.4), ("Fr. 11", 6.8), ("#10+300 mm", 6.3), ("B1", 14.0), ("B1+20", 34.0), ("Aft-1", 12.0),
        ("-side", -6.0),
    ],
)  # fmt: skip
def test_an_x_may_be_a_frame_or_a_name(typed, x):
    assert read(f'[particulars]\nbulkheads = ["{typed}"]').data.particulars.bulkheads == (x,)


def test_frames_and_metres_turn_into_each_other():
    frames = Frames.of([(-5, 0.5), (-2, 0.6), (10, 0.8)], origin=1.0)
    assert [frames.x(number) for number in (-8, 0, 11)] == [-3.2, 1.0, 7.8]
    for number in range(-20, 30):
        assert frames.label(frames.x(number) - 1e-7) == f"#{number}"
        assert frames.label(frames.x(number) + 0.25) == f"#{number}+0.25"


def test_names_serve_in_decks_plans_and_weights():
    data = read(
        '[particulars]\nbulkhead_deck = [["#0", "top"], ["B1", "top+1"]]\n'
        '[[passenger_areas]]\nname = "A"\nplan = [[0, "-side"], ["B1", 0], [0, "side"]]\n'
        + LOADED
        + 'weights = [{name = "W", mass = 1, lcg = "#10", tcg = "-side", kg = "top"}]'
    ).data
    assert data.particulars.bulkhead_deck == ((0, 1.5), (14, 2.5))
    assert data.passenger_areas[0].plan == ((0, -6), (14, 0), (0, 6))
    weight = data.conditions[0].weights[0]
    assert (data.lightship.lcg, weight.lcg, weight.tcg, weight.kg) == (14, 6, -6, 1.5)


@pytest.mark.parametrize("y", [9, -9])
def test_a_pair_is_named_by_side_and_references_follow(y):
    data = read(
        WING + CENTRE
        + f'[[openings]]\nname = "Vent P"\nkind = "unprotected"\nposition = [1, {y}, 9]\n'
        + 'leads_to = "Wing"\nmirror = true\n'
        + DUCT + f'between = ["Wing", "Centre"]\nposition = [1, {y}, 0]\nmirror = true\n'
        + LOADED + 'fillings = {Wing = 0.5}\nvarying = ["Wing"]'
    ).data  # fmt: skip
    assert [(c.name, c.y) for c in data.compartments[:2]] == [("Wing S", (-10, -6)), ("Wing P", (6, 10))]
    assert data.compartments[2].without == data.conditions[0].varying == ("Wing S", "Wing P")
    assert [(o.name, o.position[1], o.leads_to) for o in data.openings] == [
        ("Vent S", -9, "Wing S"),
        ("Vent P", 9, "Wing P"),
    ]
    assert [duct.between for duct in data.cross_flooding] == [("Wing S", "Centre"), ("Wing P", "Centre")]
    assert data.conditions[0].fillings == {"Wing S": 0.5, "Wing P": 0.5}


@pytest.mark.parametrize(
    "shape",
    [
        {"mesh": "tank"},
        {"mesh": "tank", "y": [0, 10]},
        {"plan": [[0, 4], [9, 4], [9, 8], [0, 8]], "z": [0, 2]},
    ],
)
def test_meshes_and_plans_are_reflected(shape):
    ship = barge({"name": "T", "kind": "void", "mirror": True, **shape}, tank=box((0, 9), (4, 8), (0, 2)))
    for each in (ship, variant(ship, {})):
        for name, y in (("T S", -6), ("T P", 6)):
            solid = each.compartments[name].solid
            assert (solid.volume, *solid.centroid) == pytest.approx((72, 4.5, y, 1))


def test_a_variant_moves_all_that_names_a_position():
    aft = {"name": "Aft", "kind": "void", "x": [0, "B1"], "y": [0, 10], "mirror": True}
    ship = with_method(barge(aft, {"name": "Fore", "kind": "void", "x": ["B1", 50]}), damage_length=3.0)
    moved = variant(pickle.loads(pickle.dumps(ship)), {"positions": {"B1": 30}})
    assert [c.solid.volume for c in moved.compartments.values()] == pytest.approx([2400, 2400, 3200])
    assert moved.data.method.damage_length == 3.0
    assert variant(moved, {"positions": {"B1": "#40"}}).data == ship.data
    assert ship.frames.label(20.3) == "#40+0.30"


def test_a_later_error_names_the_line_that_was_typed():
    source = read(WING + CENTRE)
    assert (
        str(source.error(("compartments", 2, "kind"), "no"))
        == 'ship.toml, line 17: compartments["Centre"].kind: no'
    )


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ('[particulars]\nbulkheads = ["B2"]', "line 10: particulars.bulkheads: must be a number or a name"),
        ('[particulars]\nbulkheads = ["#3+300"]', 'For 300 mm write "#3+0.3"'),
        ('[particulars]\nbulkheads = ["#3a"]', "is not a frame"),
        ('[particulars]\nbulkhead_deck = "B1"', "which gives an x"),
        ('loop = "loop+1"\n[particulars]\nbulkheads = ["loop"]', "line 9: positions.loop: goes round"),
        ('bad = true\n[particulars]\nbulkheads = ["bad"]', "line 9: positions.bad: must be a number"),
        (
            WING.replace('"side"', "-1"),
            'line 14: compartments["Wing"].mirror: needs a compartment on one side',
        ),
        (WING + 'without = ["Nil"]', 'line 15: compartments["Wing"].without: unknown compartment "Nil"'),
        (WING + '[[damages]]\nname = "D"\ncompartments = ["Wing"]', 'Name the side: "Wing S" or "Wing P"'),
        (WING + DUCT + 'between = ["Wing S", "Wing P"]\nposition = [1, 1, 0]\nmirror = true', "two ducts"),
        (WING + LOADED + "fillings = {Wing = {mass = 5}}", "the amount in each"),
    ],
)
def test_each_fault_is_told_once_where_it_was_typed(text, told):
    message = refusal(text)
    assert told in message
    assert "\n" not in message


@pytest.mark.parametrize(
    ("frames", "told"),
    [
        ("", "Add [frames] with spacing"),
        ("[frames]\nspacing = 800\n", "frames.spacing: must be"),
        ("[frames]\nspacing = [[0, 800]]\n", "from 0.01 to 50"),
        ("[frames]\nspacing = [[9, 0.6], [0, 0.8]]\n", "out of order"),
    ],
)
def test_faulty_frames_give_one_fault(frames, told):
    message = refusal('[particulars]\nbulkheads = [-9, "#3"]', "format = 1\n" + frames)
    assert told in message
    assert "\n" not in message
