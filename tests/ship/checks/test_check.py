"""On a box 100 × 20 × 12 m with its bulkhead deck at 7 m: every expected size is a product of lengths."""

from pathlib import Path

import pytest

from wetdeck.geometry import cutting
from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.writing import write_solids
from wetdeck.ship.checks.check import check_ship, require_sound
from wetdeck.ship.file.reading import read_ship_file
from wetdeck.ship.model.building import build_ship

HULL = box((0, 100), (-10, 10), (0, 12))


def space(name, kind="void", **keys):
    return f'[[compartments]]\nname = "{name}"\nkind = "{kind}"\n' + "".join(
        f"{k} = {v!r}\n" for k, v in keys.items()
    )


def opening(name, position):
    return f'[[openings]]\nname = "{name}"\nkind = "unprotected"\nposition = {position}\n'


AFT, FORWARD = space("Aft", x=[0, 50], deck="below"), space("Forward", x=[50, 100], z=[0, 7])
ABOVE = space("Deck", "roro", deck="above") + opening("vent", [20, 0, 12])


@pytest.fixture
def ship(tmp_path):
    def build(*entries, hull=HULL, deck=7.0, room=None):
        write_solids(tmp_path / "hull.stl", {"hull": hull})
        if room is not None:
            write_solids(tmp_path / "room.stl", {"room": room})
        head = f'format = 1\n[hull]\nmesh = "hull.stl"\n[particulars]\nbulkhead_deck = {deck}\n'
        (tmp_path / "ship.toml").write_text(head + "".join(entries))
        return build_ship(read_ship_file(tmp_path / "ship.toml"))

    return build


def found(ship):
    """Most of these ships leave the hull above the deck unassigned, which has tests of its own."""
    return [
        (
            finding.kind,
            finding.names,
            round(finding.size, 6),
            tuple(round(value, 6) for value in finding.position),
        )
        for finding in check_ship(ship).findings
        if "above the bulkhead deck belongs" not in finding.description
    ]


def test_a_sound_ship_has_volumes_and_no_findings(ship):
    sound = ship(AFT, FORWARD, space("Deck", "roro", deck="above"), opening("vent", [20, 10.5, 25]))
    check = check_ship(sound)
    assert [(each.name, each.permeability) for each in check.compartments][1:] == [
        ("Forward", 0.95),
        ("Deck", 0.9),
    ]
    assert [each.volume for each in check.compartments] == pytest.approx([7000, 7000, 10000])
    assert check.compartments[1].centre == pytest.approx((75, 0, 3.5))
    assert check.findings == check.notes == require_sound(sound) == ()


def test_an_overlap_and_an_empty_space_stop_assessments(ship):
    faulty = ship(AFT, space("Forward", x=[48, 100], z=[0, 7]), space("Lost", x=[110, 120]))
    assert found(faulty) == [
        ("empty", ("Lost",), 0, (115, 0, 6)),
        ("overlap", ("Aft", "Forward"), 280, (49, 0, 3.5)),
    ]
    with pytest.raises(
        InputError, match=r'line 11: .*"Forward" overlap by 280 m³.*\n.*line 16: .*"Lost" is empty'
    ):
        require_sound(faulty)


def test_a_space_cut_away_altogether_is_empty(ship):
    assert [
        kind for kind, *_ in found(ship(AFT, FORWARD, space("Tank", x=[5, 9], z=[0, 2], without="Aft")))
    ] == ["empty"]


def test_rounding_is_no_overlap_and_a_millimetre_is_only_a_warning(ship):
    assert found(ship(AFT, space("Forward", x=[49.99999, 100], z=[0, 7]))) == []
    (warning,) = require_sound(ship(AFT, space("Forward", x=[49.999, 100], z=[0, 7]), ABOVE))
    assert "overlap by 0.14 m³" in warning


def test_spaces_that_share_a_slanting_bulkhead_do_not_overlap(ship):
    first = space("A", plan=[[0, -10], [60, -10], [40, 10], [0, 10]])
    assert found(ship(first, space("B", plan=[[60, -10], [100, -10], [100, 10], [40, 10]]))) == []


def test_each_unassigned_volume_is_found_less_what_stands_in_it(ship):
    tank = space("Tank", x=[20, 30], y=[-1, 1], z=[3, 4])
    assert found(ship(space("Middle", x=[50, 90]), tank)) == [
        ("unassigned", (), 7000 - 20, (25, 0, 3.5)),
        ("unassigned", (), 1400, (95, 0, 3.5)),
    ]


def test_an_overlap_does_not_hide_a_gap_of_the_same_size(ship):
    assert [each[0] for each in found(ship(AFT, space("Forward", x=[45, 95], z=[0, 7])))] == [
        "overlap",
        "unassigned",
    ]


def test_a_mesh_that_sticks_out_is_a_finding_and_a_bound_is_a_note(ship):
    faulty = ship(
        space("Aft", x=[-5, 50]), space("Room", mesh="room.stl"), room=box((50, 103), (-10, 10), (0, 7))
    )
    assert found(faulty) == [("sticks_out", ("Room",), 420, (101.5, 0, 3.5))]
    assert '"Aft" (5 m in x)' in check_ship(faulty).notes[0]


def test_a_roro_space_under_the_deck(ship):
    assert found(ship(AFT, space("Hold", "roro", x=[50, 100]))) == [
        ("roro_under_deck", ("Hold",), 7000, (75, 0, 3.5))
    ]


def test_a_bulkhead_deck_above_the_hull(ship):
    assert found(ship(space("All"), deck=13.0)) == [("deck_above_hull", (), 1, (50, 0, 13))]
    low_stern = cutting.subtract(HULL, [box((-1, 30), (-11, 11), (5, 13))])
    assert found(ship(hull=low_stern)) == [("deck_above_hull", (), 2, (15, 0, 7))]
    assert found(ship(deck=12.0)) == []


def test_openings_far_from_the_ship(ship):
    openings = [opening("side", [20, -25, 9]), opening("high", [20, 0, 95]), opening("low", [20, 0, -9])]
    assert [each[1:3] for each in found(ship(*openings))] == [(("side",), 15), (("high",), 83), (("low",), 9)]


def test_neighbours_cost_no_booleans(ship, monkeypatch):
    spaces = [
        space(f"{x} {y}", x=[x, x + 5], y=[y, y + 4], z=[0, 7])
        for x in range(0, 100, 5)
        for y in range(-10, 10, 4)
    ]
    many = ship(*spaces, ABOVE)
    assert len(many.compartments) == 101
    calls, intersect = [], cutting.intersect
    monkeypatch.setattr(cutting, "intersect", lambda *solids: calls.append(solids) or intersect(*solids))
    assert require_sound(many) == ()
    assert len(calls) <= 2  # the hull under the deck, beyond each end of Ls


@pytest.mark.parametrize("name", ["barge", "catamaran", "ropax"])
def test_the_samples_are_sound(name):
    sample = build_ship(read_ship_file(Path(__file__).parents[3] / "sample_hulls" / name / "ship.toml"))
    assert check_ship(sample).findings == ()


@pytest.mark.parametrize(
    ("keys", "size"),
    [({"x": [90, 900]}, 800), ({"z": [0, 7000]}, 6988), ({"plan": [[0, 0], [500, 0], [0, 5]]}, 400)],
)
def test_a_bound_far_beyond_the_hull_is_a_finding(ship, keys, size):
    check = check_ship(ship(space("Room", **keys), opening("vent", [20, 0, 12])))
    assert [(each.size, each.unit, each.blocks) for each in check.findings if each.kind == "sticks_out"] == [
        (size, "m", False)
    ]
    assert not check.notes


@pytest.mark.parametrize("factor", [1000, 0.001])
def test_a_compartment_mesh_in_another_unit_stops_an_assessment(ship, factor):
    room = box((0, 20 * factor), (-10 * factor, 10 * factor), (0, 7 * factor))
    with pytest.raises(InputError, match=r'"Room".*in the unit of the hull'):
        require_sound(ship(space("Room", mesh="room.stl"), room=room))
