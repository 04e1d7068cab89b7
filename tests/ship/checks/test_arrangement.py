"""On a box of 100 × 20 × 12 m with its bulkhead deck at 7 m: every expected size is a product of lengths."""

import pytest

import wetdeck
from tests.barges import barge, car_deck, opening, space, zones
from wetdeck.geometry import cutting
from wetdeck.geometry.cutting import box

ZONES = zones([20, 40, 60, 80])
VENT = [opening("vent", [50, 0, 12])]
PORTS = {"compartment": "deck", "area": 30, "lower_edge": 0, "upper_edge": 0.6, "non_return_flaps": True}
STRIPS = [space(side, (0, 100), y, (7, 12)) for side, y in (("S", (-10, -9)), ("P", (9, 10)))]

FAULTS = {
    "above the bulkhead deck belongs to no compartment": {"spaces": [*ZONES, car_deck(x=(0, 90))]},
    "Ls leaves out 1,400 m³": {"particulars": {"subdivision_length": [0, 90]}},
    "No compartments meet at the bulkhead at x = 50 m": {"particulars": {"bulkheads": [20, 40, 50, 60, 80]}},
    "does not reach the shell on either side": {
        "spaces": [*ZONES, car_deck(y=(-9, 9)), *STRIPS],
        "freeing_ports": [PORTS],
    },
    "has no openings": {"openings": []},
    "one-compartment standard and carries 400 persons": {"particulars": {"passengers": 380, "crew": 20}},
}


@pytest.fixture
def ship(tmp_path):
    return lambda **keys: barge(tmp_path, **{"spaces": [*ZONES, car_deck()], "openings": VENT} | keys)


def found(ship):
    return [(finding.kind, round(finding.size, 6)) for finding in wetdeck.check(ship).findings]


@pytest.mark.parametrize("words", FAULTS)
def test_each_fault_is_told_by_check_and_in_every_verdict(ship, words):
    faulty = ship(draught=3, **FAULTS[words])
    check = wetdeck.check(faulty)
    (told,) = [*(finding.description for finding in check.findings), *check.notes]
    assert words in told
    assert check.passes == (words == "has no openings")
    for assess in (wetdeck.damage, wetdeck.stockholm, wetdeck.index):
        assert told in assess(faulty).notes


def test_a_file_with_no_compartments_yet_is_left_in_peace(ship):
    particulars = {"subdivision_length": [0, 90], "passengers": 900}
    check = wetdeck.check(ship(spaces=[], openings=[], particulars=particulars))
    assert check.findings == check.notes == ()


def test_ls_may_be_rounded_and_may_leave_out_an_overhang_above_the_deck(ship):
    assert found(ship(particulars={"subdivision_length": [0.02, 99.98]})) == []
    assert found(ship(particulars={"subdivision_length": [0.1, 99]})) == [("beyond_ls", 1.1 * 140)]
    overhang = cutting.unite([box((0, 100), (-10, 10), (0, 12)), box((99, 105), (-10, 10), (7, 12))])
    assert found(ship(hull=overhang, spaces=[*ZONES, car_deck(x=(0, 105))])) == []


def test_a_bulkhead_may_be_rounded_or_stepped_but_not_misplaced(ship):
    assert found(ship(particulars={"bulkheads": [20.02, 40, 60, 80]})) == []
    assert found(ship(particulars={"bulkheads": [20.5, 40, 60, 80]})) == [("idle_bulkhead", 0.5)]
    # The bulkhead meets the side at x = 20 m, and is recessed both aft and forward further inboard.
    step = [[20, -10], [20, -5], [17, -5], [17, 0], [23, 0], [23, 5], [20, 5], [20, 10]]
    aft = {"name": "aft", "kind": "void", "z": [0, 7], "plan": [[0, -10], *step, [0, 10]]}
    assert found(ship(spaces=[aft, space("next", (0, 40), without=["aft"]), *ZONES[2:], car_deck()])) == []


def test_a_division_above_the_deck_is_no_bulkhead(ship):
    spaces = [*ZONES, car_deck("aft", (0, 45)), car_deck("forward", (45, 100))]
    assert found(ship(spaces=spaces, particulars={"bulkheads": [20, 40, 45, 60, 80]})) == [
        ("idle_bulkhead", 5)
    ]


@pytest.mark.parametrize(
    ("x", "z", "expected"),
    [((0, 45), (7, 12), []), ((0, 55), (7, 12), [55]), ((0, 100), (7, 8), [100]), ((0, 100), (9, 12), [])],
)
def test_freeing_ports_need_half_of_each_side_at_deck_level(ship, x, z, expected):
    spaces = [*ZONES, space("casing", x, (8, 10), z), car_deck() | {"without": ["casing"]}]
    assert found(ship(spaces=spaces, freeing_ports=[PORTS])) == [("inboard_ports", size) for size in expected]
