"""The cases that the sliding damage makes. On the barge it is 6 m long and 4 m deep; all is worked by hand."""

import numpy as np
import pytest
from pytest import approx

import wetdeck
from tests.barges import DECK, DEPTH, barge, car_deck, named, space, zones
from tests.ships import box_ship
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.reach import reach_from
from wetdeck.geometry.cutting import box, prism, unite

TWO = {"compartment_standard": 2}


def generated(ship, side="starboard"):
    return [damage for damage in standard_of(ship).generated_damages() if damage.side == side]


def opened(ship, side="starboard"):
    """The length that the damage sweeps, for each set of compartments."""
    return {" ".join(damage.compartments): damage.x for damage in generated(ship, side)}


def hold_and_wings(half_width, x=(40, 60)):
    return [
        space("wing", x, (-12, -half_width)),
        space("hold", x, (-half_width, half_width)),
        space("port wing", x, (half_width, 12)),
    ]


def test_a_one_compartment_ship_is_struck_between_its_bulkheads(tmp_path):
    ship = barge(tmp_path, zones([30, 70]), particulars={"bulkheads": [30, 70]})
    assert opened(ship) == opened(ship, "port") == {"Z1": (0, 30), "Z2": (30, 70), "Z3": (70, 100)}


def test_a_model_is_struck_on_its_bulkheads_as_a_ship_is(tmp_path):
    # By hand: a damage of 0.25 m that opens both rooms lies within 0.25 m of the bulkhead between them.
    rooms = [{"name": name, "kind": "void", "x": x} for name, x in (("aft", (0, 2)), ("fore", (2, 5)))]
    particulars = {"bulkhead_deck": 0.4, "bulkheads": [2], "subdivision_length": [0, 5]} | TWO
    method = {"damage_length": 0.25}
    ship = box_ship(tmp_path, 5, 1, 0.6, 0.2, 0.3, particulars, compartments=rooms, method=method)
    assert opened(ship) == {"aft": (0, 2), "fore": (2, 5), "aft fore": approx((1.75, 2.25))}


def test_a_two_compartment_ship_is_struck_on_them_too(tmp_path):
    ship = barge(tmp_path, zones([30, 70]), particulars={"bulkheads": [30, 70]} | TWO)
    assert [(damage.name, damage.zones, damage.x) for damage in generated(ship)] == [
        ("S1", (1,), (0, 30)),
        ("S2", (2,), (30, 70)),
        ("S3", (3,), (70, 100)),
        ("S1-2", (1, 2), (24, 36)),
        ("S2-3", (2, 3), (64, 76)),
    ]


@pytest.mark.parametrize("standard", [1, 2])
@pytest.mark.parametrize(("length", "sweep"), [(4, (46, 54)), (6, None)])
def test_a_zone_shorter_than_the_damage_opens_both_its_neighbours(tmp_path, standard, length, sweep):
    bulkheads = [48, 48 + length]
    ship = barge(
        tmp_path, zones(bulkheads), particulars={"bulkheads": bulkheads, "compartment_standard": standard}
    )
    assert opened(ship).get("Z1 Z2 Z3") == sweep


@pytest.mark.parametrize(("half_width", "expected"), [(6.0, "wing"), (6.01, "wing hold")])
def test_a_bulkhead_is_pierced_only_outboard_of_b_over_5(tmp_path, half_width, expected):
    assert list(opened(barge(tmp_path, hold_and_wings(half_width)))) == [expected]


def test_b_over_5_follows_a_tapered_shell(tmp_path):
    # From x = 60 the side closes in by 1 in 5, so it is 4 m from a hold of half-width 4 m at x = 70.
    hull = prism([(0, -10), (60, -10), (100, -2), (100, 2), (60, 10), (0, 10)], (0, DEPTH))
    cases = opened(barge(tmp_path, hold_and_wings(4, (60, 80)), hull=hull))
    assert list(cases) == ["wing", "wing hold"]
    assert cases["wing"] == (60, 80)  # further forward, by a lesser penetration
    assert cases["wing hold"] == approx((64, 80), abs=0.05)


@pytest.mark.parametrize(("half_width", "expected"), [(4.0, "wing"), (4.1, "wing hold")])
def test_depth_runs_from_the_deepest_waterline_of_a_flared_hull(tmp_path, half_width, expected):
    # The half-breadth is 8 m at the deepest draught, though 9.5 m at the deck and 7 m in ballast.
    hull = prism([(-6, 0), (6, 0), (12, DEPTH), (-12, DEPTH)], (0, 100), axis=0)
    conditions = [{"name": "ballast", "draught": 2, "kg": 5}, {"name": "deepest", "draught": 4, "kg": 5}]
    ship = barge(tmp_path, hold_and_wings(half_width), hull=hull, conditions=conditions)
    assert list(opened(ship)) == [expected]


@pytest.mark.parametrize(("half_width", "expected"), [(5, ["aft", "fore"]), (7, ["aft", "aft fore", "fore"])])
def test_a_recess_opens_both_compartments_only_outboard_of_b_over_5(tmp_path, half_width, expected):
    recess = [(40, -half_width), (43, -half_width), (43, half_width), (40, half_width)]
    aft = {
        "name": "aft",
        "kind": "void",
        "z": (0, DECK),
        "plan": [(20, -10), (40, -10), *recess, (40, 10), (20, 10)],
    }
    cases = generated(barge(tmp_path, [aft, space("fore", without=["aft"])]))
    assert sorted(" ".join(damage.compartments) for damage in cases) == expected
    assert all(len(damage.zones) == len(damage.compartments) for damage in cases)


def test_a_lower_hold_over_several_zones_adds_no_zones(tmp_path):
    wings = [space(f"W{zone}", (20 * zone - 20, 20 * zone), (-10, -7)) for zone in (2, 3, 4)]
    ship = barge(tmp_path, [*wings, space("hold", (20, 80), (-7, 7), kind="cargo")], particulars=TWO)
    cases = generated(ship)
    assert (named(cases, "S3").zones, named(cases, "S3").compartments) == ((3,), ("W3", "hold"))
    assert (named(cases, "S3-4").zones, named(cases, "S3-4").compartments) == ((3, 4), ("W3", "W4", "hold"))


def test_lesser_extents_spare_the_double_bottom_or_stop_at_the_wing(tmp_path):
    spaces = [
        space("bottom", z=(0, 1.5)),
        space("wing", y=(-10, -8), z=(1.5, DECK)),
        space("hold", y=(-8, 10), z=(1.5, DECK)),
    ]
    (damage,) = generated(barge(tmp_path, spaces))
    assert {lesser.extent: lesser.compartments for lesser in damage.lesser} == {
        "above z = 1.50 m": ("wing", "hold"),
        "below z = 1.50 m": ("bottom",),
        "penetration 2.00 m": ("bottom", "wing"),
        "penetration 2.00 m, above z = 1.50 m": ("wing",),
    }


def test_each_space_says_why_it_floods(tmp_path):
    duct = {"name": "duct", "between": ["port wing", "wing"], "position": [50, 0, 1], "area": 1}
    spaces = [*hold_and_wings(7), car_deck(x=(40, 60))]
    (damage,) = generated(barge(tmp_path, spaces, cross_flooding=[duct | {"loss_coefficient": 2}]))
    assert damage.reasons == {
        "wing": "met by the damage at the side",
        "hold": "met by the damage 3.00 m inside the shell",
        "port wing": "cross-flooded from wing through duct",
        "deck": "above the bulkhead deck, met by the damage at the side",
    }


def with_sponsons(folder, sponsons, half_width):
    hull = unite([box((0, 100), (-10, 10), (0, DEPTH)), sponsons])
    spaces = [*hold_and_wings(half_width), space("aft hold", (20, 40), (-6, 6))]
    return barge(folder, spaces, hull=hull, sponsons=[{"x": [40, 60], "breadth": 24}])


@pytest.mark.parametrize(("half_width", "expected"), [(7.2, "wing"), (7.3, "wing hold")])
def test_in_way_of_sponsons_b_is_taken_to_their_outside(tmp_path, half_width, expected):
    # 12 − 24/5 = 7.2 m from the centreline; clear of them, the aft hold at 10 − 20/5 m stays whole.
    assert list(opened(with_sponsons(tmp_path, box((40, 60), (-12, 12), (2, 6)), half_width))) == [expected]


def test_the_damage_slides_past_bulkheads_and_barriers(tmp_path):
    spaces = [*zones([50]), car_deck("aft", (0, 53)), car_deck("fore", (53, 100))]
    assert opened(barge(tmp_path, spaces, particulars={"bulkheads": [50]} | TWO)) == {
        "Z1 aft": (0, 50),
        "Z2 aft": (50, 53),
        "Z2 fore": (53, 100),
        "Z1 Z2 aft": (44, 53),  # the bulkhead alone
        "Z2 aft fore": (50, 59),  # the barrier alone
        "Z1 Z2 aft fore": (47, 56),
    }


@pytest.mark.parametrize(("y", "expected"), [(-6, "side lane"), (-6.5, "side lane middle lane")])
def test_a_longitudinal_barrier_inboard_of_b_over_5_stays_intact(tmp_path, y, expected):
    lanes = [car_deck("side lane", (40, 60), (-10, y)), car_deck("middle lane", (40, 60), (y, 10))]
    assert list(opened(barge(tmp_path, lanes))) == [expected]


def test_the_file_can_replace_the_extent(tmp_path):
    method = {"damage_length": 10, "damage_depth": 5.5}
    ship = barge(
        tmp_path, [*zones([20, 40, 60, 80], but=[3]), *hold_and_wings(5)], particulars=TWO, method=method
    )
    assert opened(ship)["Z2 wing hold"] == (30, 50)


def test_declared_cases_stand_beside_the_generated_ones(tmp_path):
    damages = [{"name": "raking", "compartments": ["Z2", "Z3", "deck"], "side": "port"}]
    ship = barge(tmp_path, [*zones([20, 40, 60, 80]), car_deck()], damages=damages)
    first, *others = standard_of(ship).damages()
    assert (first.origin, first.side, first.x, first.zones) == ("declared", "port", (20, 60), (2, 3))
    assert [damage.name for damage in others] == [side + zone for side in "SP" for zone in "12345"]


def test_a_generated_case_gives_way_to_a_declared_one_of_its_name(tmp_path):
    ship = barge(tmp_path, [space("hold")], damages=[{"name": "S3", "compartments": ["hold"]}])
    assert [case.name for case in wetdeck.damage(ship).cases] == ["S3", "S3+", "P3"]


@pytest.mark.parametrize(
    "sponsons",
    [
        prism([(40, -10), (50, -12), (60, -10), (60, 10), (50, 12), (40, 10)], (2, 6)),
        box((40, 60), (-12, 12), (4.5, 6)),
    ],
    ids=["tapered", "above the waterline"],
)
def test_sponsons_never_take_the_damage_past_the_original_b_over_5_line(tmp_path, sponsons):
    assert list(opened(with_sponsons(tmp_path, sponsons, half_width=6))) == ["wing"]


def extents(ship):
    return {" ".join(e.compartments): e for case in generated(ship) for e in (case, *case.lesser)}


def test_a_wing_that_stops_short_of_the_bulkheads_or_the_deck_floods_alone(tmp_path):
    wing = space("wing", (41, 59), (-10, -7), (1, 6))
    assert set(extents(barge(tmp_path, [wing, space("room", without=["wing"])]))) == {
        "wing",
        "room",
        "wing room",
    }


def test_each_extent_counts_the_zones_that_it_floods_itself(tmp_path):
    spaces = [space("bottom", (20, 49), z=(0, 1)), space("wing", (40, 49), (-10, -4), (1, DECK))]
    found = extents(barge(tmp_path, [*spaces, space("ballast", (60, 80), kind="locked_ballast")]))
    assert (found["bottom wing"].zones, found["wing"].zones) == ((2, 3), (3,))
    found = extents(
        barge(tmp_path, [space("hold"), space("ballast", (60, 80), kind="locked_ballast")], particulars=TWO)
    )
    assert (found["hold ballast"].zones, found["hold ballast"].zone_count) == ((3,), 1)


def test_a_tank_behind_a_duct_is_tried_full(tmp_path):
    spaces = [space("wing", y=(-10, -6)), space("tank", y=(6, 10), kind="tank")]
    duct = {
        "name": "duct",
        "between": ["wing", "tank"],
        "position": [50, 0, 1],
        "area": 1,
        "loss_coefficient": 2,
    }
    found = extents(barge(tmp_path, spaces, cross_flooding=[duct]))
    assert (found["wing tank"].cross_flooded, found["wing"].full_tanks) == (("tank",), ("tank",))


def test_a_numbered_extent_that_no_damage_opens_is_still_found_by_its_name(tmp_path):
    # The name is a released one. No box opens these two spaces without the generator room between them.
    ship = wetdeck.load(wetdeck.example("ropax", tmp_path))
    assert wetdeck.gz_curve(ship, damage="S3-4b.1", heels=0).compartments == (
        "Shaft space",
        "Double bottom 4",
    )
    assert "S3-4b.1" not in {extent.name for case in generated(ship) for extent in case.lesser}


@pytest.mark.parametrize("length", [5, 19, 21])
def test_a_short_hull_is_probed_in_short_cells_too(tmp_path, length):
    # By hand: cells are a 2,000th of the length but over 0.01 m, and none starts within 0.03 m of a wall.
    particulars = {"bulkhead_deck": 0.4, "bulkheads": [2], "subdivision_length": [0, length]} | TWO
    rooms = [{"name": "aft", "kind": "void", "x": (0, 2)}]
    ship = box_ship(tmp_path, length, 1, 0.6, 0.2, 0.3, particulars, compartments=rooms)
    assert np.diff(reach_from(ship, "starboard").boundaries).max() < 0.045
