"""The cases of the attained index, and b, worked by hand."""

from pytest import approx

import wetdeck
from tests.barges import DECK, DEPTH, barge, car_deck, named, space, wing_heel, zones
from wetdeck.cases.damages.amax import penetrations
from wetdeck.geometry.cutting import prism


def group(ship, *numbers, side="starboard"):
    found = penetrations(ship, statutory_b=4)
    return [case for case in found if (case.damage.side, case.damage.zones) == (side, numbers)]


def summary(cases):
    return [(case.beyond, case.b, case.statutory, " ".join(case.damage.compartments)) for case in cases]


def test_the_groups_are_single_zones_and_adjacent_pairs(tmp_path):
    ship = barge(tmp_path, zones([30, 70]), particulars={"bulkheads": [30, 70]})
    names = [case.damage.name for case in penetrations(ship, 4)]
    assert names == [side + zones for side in "SP" for zones in ("1", "2", "3", "1-2", "2-3")]


def test_each_distinct_b_gives_a_case(tmp_path):
    spaces = [
        space("A", (20, 40), (-10, -8)),
        space("B", (20, 40), (-8, 10)),
        space("C", (40, 60), (-10, -5)),
        space("D", (40, 60), (-5, 10)),
        car_deck(),
    ]
    ship = barge(tmp_path, spaces)
    assert summary(group(ship, 2, 3)) == [
        (0, approx(2), True, "A C deck"),
        (approx(2), approx(5), True, "A B C deck"),
        (approx(5), None, False, "A B C D deck"),
    ]
    assert summary(group(ship, 2, 3, side="port")) == [(0, None, True, "B D deck")]


def test_b_is_the_mean_distance_from_a_tapered_shell(tmp_path):
    # The side closes in from 10 to 6 m along the zone: b is 8 − 3 m, but only 3 m at the forward end.
    hull = prism([(0, -10), (60, -10), (100, -2), (100, 2), (60, 10), (0, 10)], (0, DEPTH))
    ship = barge(tmp_path, [space("wing", (60, 80), (-10, -3)), space("hold", (60, 80), (-3, 3))], hull=hull)
    assert summary(group(ship, 4)) == [(0, approx(5), True, "wing"), (approx(5), None, True, "wing hold")]


def test_b_is_measured_at_the_deepest_waterline(tmp_path):
    hull = prism([(-6, 0), (6, 0), (12, DEPTH), (-12, DEPTH)], (0, 100), axis=0)  # 8 m wide of centre at 4 m
    ship = barge(tmp_path, [space("wing", y=(-10, -3)), space("hold", y=(-3, 3))], hull=hull)
    assert [case.b for case in group(ship, 3)] == [approx(5), None]


def test_damage_stops_at_a_centreline_bulkhead(tmp_path):
    ship = barge(tmp_path, [space("starboard", y=(-10, 0)), space("port", y=(0, 10))])
    assert summary(group(ship, 3)) == [(0, None, True, "starboard")]


def test_a_stepped_bulkhead_counts_where_it_meets_the_side(tmp_path):
    plan = [(20, -10), (40, -10), (40, -7), (43, -7), (43, 7), (40, 7), (40, 10), (20, 10)]
    aft = {"name": "aft", "kind": "void", "z": (0, DECK), "plan": plan}
    ship = barge(tmp_path, [aft, space("fore", without=["aft"])])
    cases = [(case.damage.x, case.damage.compartments) for zone in (2, 3) for case in group(ship, zone)]
    assert cases == [((20, 40), ("aft",)), ((40, 60), ("fore",)), ((40, 60), ("aft", "fore"))]
    assert summary(group(ship, 3))[1] == (approx(3), None, True, "aft fore")  # the recess lies within B/5


def test_a_wing_that_stops_short_of_the_bulkheads_has_a_b(tmp_path):
    ship = barge(tmp_path, [space("wing", (41, 59), (-10, -6.5)), space("room", without=["wing"])])
    shallow, _ = cases = group(ship, 3)
    assert summary(cases) == [(0, approx(3.5), True, "wing"), (approx(3.5), None, True, "wing room")]
    assert [extent.compartments for extent in shallow.damage.lesser] == [("wing", "room")]


def test_a_shorter_damage_that_fails_solas_90_costs_s(tmp_path):
    # The starboard wing alone heels the ship past 7° (closed form); with the port void beside it, it does not.
    plan = [(40, -10), (41, -10), (41, 5), (60, 5), (60, 10), (40, 10)]
    spaces = [
        space("wing", (41, 60), (-10, -5)),
        {"name": "void", "kind": "void", "z": (0, DECK), "plan": plan},
    ]
    assert wing_heel(8, length=19 * 0.95) > 7
    case = named(wetdeck.index(barge(tmp_path, spaces, kg=8)).cases, "S3")
    assert case.s < 1 and case.compartments == ("wing", "void") != case.governing_compartments


def test_a_lower_hold_floods_from_each_of_its_zones(tmp_path):
    wings = [space(f"W{zone}", (20 * zone - 20, 20 * zone), (-10, -5)) for zone in (2, 3, 4)]
    ship = barge(tmp_path, [*wings, space("hold", (20, 80), (-5, 5))])
    for zone in (2, 3, 4):
        assert summary(group(ship, zone))[1] == (approx(5), None, False, f"W{zone} hold")


def test_a_hold_over_several_zones_floods_in_one_that_it_barely_enters(tmp_path):
    ship = barge(tmp_path, [space("hold", x=(20, 65)), space("rest", x=(65, 80))])
    assert [case.damage.compartments for case in group(ship, 4)] == [("hold", "rest")]
