"""The damages of the index on box ships, where b, H and the spaces opened can be read off the plan."""

from collections import Counter

import numpy as np
import pytest
from pytest import approx

from tests.barges import CENTRE, PORT_WING, STARBOARD_WING, barge, car_deck, space, zones
from wetdeck.cases.assessments.probabilistic.index import zonal_cases
from wetdeck.cases.damages.zonal import zonal_damages, zone_stations
from wetdeck.geometry.cutting import box

BULKHEADS = [20, 40, 60, 80]


def midships(folder, *spaces, **keys):
    return barge(folder, [*zones(BULKHEADS, but=[3]), *spaces], **keys)


def damages(ship, group=(3,), side="starboard"):
    return [damage for damage in zonal_damages(ship) if (damage.side, damage.zones) == (side, group)]


def opened(ship, group=(3,), side="starboard"):
    """Each b, with the spaces of its fullest extent."""
    return [(round(d.b, 4), set(d.layers[-1].extents[0])) for d in damages(ship, group, side)]


def test_each_side_has_its_own_b(tmp_path):
    ship = midships(tmp_path, space("S", y=(-10, -7)), space("C", y=(-7, 5)), space("P", y=PORT_WING))
    assert opened(ship) == [(3, {"S"}), (10, {"S", "C"})]
    assert opened(ship, side="port") == [(5, {"P"}), (10, {"P", "C"})]
    assert opened(ship, (2, 3)) == [(3, {"Z2", "S"}), (10, {"Z2", "S", "C"})]


def test_a_centreline_bulkhead_holds_where_the_ship_has_its_full_breadth(tmp_path):
    assert opened(midships(tmp_path, space("S", y=(-10, 0)), space("P", y=(0, 10)))) == [(10, {"S"})]


def test_half_the_breadth_passes_the_centreline_where_the_hull_is_narrow(tmp_path):
    full = box((0, 100), (-10, 10), (0, 12))
    corners = full.vertices.copy()
    corners[:, 1] *= 1 - 0.008 * corners[:, 0]  # 12 m wide at midships
    narrow = type(full)(corners, full.faces)
    ship = midships(tmp_path, space("S", y=(-10, 0)), space("P", y=(0, 10)), hull=narrow)
    assert opened(ship) == [(6, {"S"}), (10, {"S", "P"})]


def test_the_outermost_part_of_a_stepped_bulkhead_gives_b(tmp_path):
    low = [space("low wing", y=(-10, -8), z=(0, 2)), space("low", y=(-8, 10), z=(0, 2))]
    high = [space("wing", y=STARBOARD_WING, z=(2, 7)), space("high", y=(-5, 10), z=(2, 7))]
    assert opened(midships(tmp_path, *low, *high)) == [
        (2, {"low wing", "wing"}),
        (5, {"low wing", "wing", "low"}),
        (10, {"low wing", "wing", "low", "high"}),
    ]


def test_decks_give_the_heights_and_the_lesser_extents(tmp_path):
    ship = midships(tmp_path, space("bottom", z=(0, 1.5)), space("room", z=(1.5, 7)), car_deck())
    lower, upper = (case for case in zonal_cases(ship, ship.deepest) if ":S3/" in case.name)
    assert (lower.height, lower.v, upper.height, upper.v) == (7, approx(2.4 / 7.8), None, approx(5.4 / 7.8))
    assert lower.extents == ({"bottom", "room"}, {"room"})
    assert upper.extents[:2] == ({"bottom", "room", "deck"}, {"room", "deck"})


def test_h_is_the_lowest_deck_over_the_group(tmp_path):
    ship = midships(tmp_path, space("room", z=(0, 5)), space("over", z=(5, 7)), car_deck())
    assert [layer.height for layer in damages(ship, (2, 3))[0].layers] == [5, 7, None]


@pytest.mark.parametrize("limit", [40.05, 47.3])
def test_a_given_zone_opens_every_space_that_it_overlaps(tmp_path, limit):
    ship = barge(tmp_path, zones(BULKHEADS), probabilistic={"zones": [20, limit]})
    assert zone_stations(ship) == (0, 20, limit, 100)
    assert opened(ship, (2,)) == [(10, {"Z2", "Z3"})]
    assert opened(ship, (3,)) == [(10, {"Z3", "Z4", "Z5"})]


@pytest.mark.parametrize("keys", [{}, {"method": {"damage_depth": 5}}])
def test_r_takes_the_breadth_of_the_hull_if_less_is_given(tmp_path, keys):
    spaces = space("S", y=STARBOARD_WING), space("C", y=CENTRE), space("P", y=PORT_WING)
    true = damages(midships(tmp_path, *spaces))
    given = damages(midships(tmp_path, *spaces, particulars={"breadth": 16}, **keys))
    assert [damage.pr for damage in given] == approx([damage.pr for damage in true])


@pytest.mark.parametrize("seed", range(6))
def test_the_probabilities_sum_to_one_on_a_random_ship(tmp_path, seed):
    random = np.random.default_rng(seed)
    bulkheads = np.sort(random.choice(np.arange(4, 97, 3), random.integers(2, 9), replace=False)).tolist()
    spaces = [car_deck()]
    for zone in zones(bulkheads):
        name, x = zone["name"], zone["x"]
        right, left, deck = random.uniform([-9, 1, 1], [2, 9, 6]).round(1).tolist()
        left = max(left, right + 1)
        spaces += [space(f"{name} S", x, (-10, right)), space(f"{name} P", x, (left, 10))]
        spaces += [space(f"{name} {z[0]}", x, (right, left), z) for z in ((0, deck), (deck, 7))]
    conditions = [{"name": str(draught), "draught": draught, "kg": 6} for draught in (2, 3.5, 5)]
    ship = barge(tmp_path, spaces, particulars={"bulkheads": bulkheads}, conditions=conditions)
    for condition in ship.conditions:
        totals = Counter()
        for case in zonal_cases(ship, condition):
            assert case.zonal.pr * case.v > -1e-12
            totals[case.zonal.side] += case.zonal.pr * case.v
        assert totals == approx({"starboard": 1, "port": 1}, abs=1e-9)
