"""On a box of 100 × 20 × 12 m with its bulkhead deck at 7 m: every expected volume is a product of lengths."""

import pytest

import wetdeck
from tests.barges import barge, car_deck, space, zones
from wetdeck.ship.model.variants import with_method, with_unassigned_flooded

ZONES = zones([20, 40, 60, 80])
OPEN = {"unassigned_volume": None}  # the file does not choose


def added(ship):
    return [each for name, each in ship.compartments.items() if name not in ship.listed_compartments]


def test_it_is_divided_at_the_deck_and_under_it_at_the_bulkheads(tmp_path):
    ship = barge(tmp_path, [*ZONES[:3], car_deck("Unassigned 2", (0, 50))], method=OPEN)
    voids = added(with_unassigned_flooded(ship))
    assert [(each.name, each.above_deck, each.below_deck, each.number) for each in voids] == [
        ("Unassigned 1", False, True, 5),
        ("Unassigned 3", False, True, 6),
        ("Unassigned 4", True, False, 7),
    ]
    assert [each.solid.volume for each in voids] == pytest.approx([2800, 2800, 5000])
    assert {each.permeability for each in voids} == {0.95}
    assert added(ship) == []


def test_a_film_from_rounding_neither_counts_nor_joins_two_volumes(tmp_path):
    assert with_unassigned_flooded(barge(tmp_path, [*ZONES, car_deck(y=(-10, 9.99999))], method=OPEN)) is None
    ship = barge(tmp_path, [*ZONES, car_deck(x=(10, 90), y=(-10, 9.99999))], method=OPEN)
    spans = sorted(each.span(0) for each in added(with_unassigned_flooded(ship)))
    assert spans == [pytest.approx(span, abs=1e-3) for span in ((0, 10), (90, 100))]


@pytest.mark.parametrize(("choice", "count"), [("buoyant", 0), ("flooded", 1)])
def test_a_file_that_chooses_leaves_no_doubt(tmp_path, choice, count):
    ship = barge(tmp_path, ZONES, method={"unassigned_volume": choice})
    assert with_unassigned_flooded(ship) is None
    assert len(added(ship)) == count
    assert wetdeck.check(ship).passes == (choice == "flooded")


def test_flooded_it_gives_the_figures_of_a_listed_void(tmp_path):
    def figures(ship):
        return [(case.heel, case.gz_max, case.range) for case in wetdeck.damage(ship).cases]

    listed = figures(barge(tmp_path, [*ZONES, space("upper", (0, 100), z=(7, 12))], draught=3))
    unlisted = figures(
        barge(tmp_path, zones([20, 40, 60, 80], but=[3]), 3, method={"unassigned_volume": "flooded"})
    )
    assert unlisted == [pytest.approx(each, abs=1e-6) for each in listed]


def test_a_copy_with_other_keys_shares_only_what_they_cannot_change(tmp_path):
    ship = barge(tmp_path, [*ZONES, car_deck()], method=OPEN)
    forest, length = ship.forest, wetdeck.damage(ship).damage_length
    other = with_method(ship, damage_length=25.0)
    assert other.forest is forest
    assert other.data.method.model_fields_set == {"intermediate_stages", "damage_length"}
    assert (length, wetdeck.damage(other).damage_length) == (6, 25)
    assert wetdeck.damage(other).extents_tried > wetdeck.damage(ship).extents_tried
