"""Regulations 8 and 9 and the Directive on a box. Expected values are worked by hand from the rules."""

import pytest
import trimesh

import wetdeck
from wetdeck.cases.assessments.probabilistic.requirements import find_required_case
from wetdeck.cases.damages.local import bottom_damages, bow_damages, side_damages
from wetdeck.geometry.errors import WetdeckError
from wetdeck.viz.data import to_data
from wetdeck.viz.tables.directive import directive_blocks

LIMITS = (0, 8, 29, 50, 71, 94, 100)


def box(tmp_path, passengers=500, inner_bottom=0.0, deck=10.0, more=""):
    trimesh.creation.box(bounds=[[0, -10, 0], [100, 10, deck]]).export(tmp_path / "hull.stl")
    text = f"""format = 1
name = "Box"
[hull]
mesh = "hull.stl"
[particulars]
perpendiculars = [0, 100]
subdivision_length = [0, 100]
breadth = 20
bulkhead_deck = {deck}
bulkheads = {list(LIMITS[1:-1])}
passengers = {passengers}
crew = 10
compartment_standard = 2
[heeling_moments]
wind = 0
survival_craft = 0
[method]
intermediate_stages = 0
[[conditions]]
name = "Full"
draught = 4
gm = 3
{more}
"""
    for n in range(1, len(LIMITS)):
        entry = f'[[compartments]]\nkind = "void"\nx = {list(LIMITS[n - 1 : n + 1])}\n'
        text += f'{entry}name = "C{n}"\nz = [{inner_bottom}, {deck}]\n'
        if inner_bottom:
            text += f'{entry}name = "DB{n}"\nz = [0, {inner_bottom}]\n'
    (tmp_path / "ship.toml").write_text(text)
    return wetdeck.load(tmp_path / "ship.toml")


def test_the_bow_damage_passes_a_bulkhead_within_its_length(tmp_path):
    assert bow_damages(box(tmp_path))[0].spaces == {"C5", "C6"}


@pytest.mark.parametrize(("persons", "count"), [(399, 6), (400, 11)])
def test_side_damage_crosses_bulkheads_from_400_persons(tmp_path, persons, count):
    assert len(side_damages(box(tmp_path), persons, 4.0)) == 2 * count


@pytest.mark.parametrize(("height", "assessed"), [(0.0, True), (0.9, True), (1.0, False)])
def test_bottom_damage_is_assessed_under_a_twentieth_of_the_breadth(tmp_path, height, assessed):
    assert bool(bottom_damages(box(tmp_path, inner_bottom=height))) is assessed


def test_a_ship_that_two_compartments_sink_fails_side_and_bottom_damage(tmp_path):
    ship = box(tmp_path, deck=6.0)  # C3 and C4 flooded: a draught of 4 / (1 − 0.95 · 0.42) = 6.66 m
    result = wetdeck.probabilistic(ship, jobs=1)
    assert [each.passed for each in result.requirements if each.regulation != "8.1"] == [False, False]
    assert result.complies is False
    case = result.requirements[-1].cases[-1]
    assert find_required_case(ship, case.name)[1] == case.damage


def test_the_directive_without_a_status_shows_each(tmp_path):
    result = wetdeck.directive(box(tmp_path, passengers=590), hs=4, jobs=1)
    assert [each.options for each in result.statuses] == [("section A", "section B")] * 2 + [("section A",)]
    assert result.options[1].probabilistic.required == pytest.approx(0.000088 * 600 + 0.7488)
    assert to_data(result)["status"] is None
    assert directive_blocks(result)[1].rows[-1].cells[1:] == [option.verdict for option in result.options]


def test_a_route_is_mirrored(tmp_path):
    route = '[[evacuation_routes]]\nname = "Aisle"\npoints = [[10, 8, 10], [20, 9, 10]]\nmirror = true'
    routes = box(tmp_path, more=route).data.evacuation_routes
    assert [(route.name, route.points[1][1]) for route in routes] == [("Aisle S", -9), ("Aisle P", 9)]


@pytest.mark.parametrize(
    ("key", "words"), [('light = "Ful"', "unknown condition"), ("zones = [120]", "inside")]
)
def test_the_probabilistic_table_is_checked_at_load(tmp_path, key, words):
    with pytest.raises(WetdeckError, match=words):
        box(tmp_path, more=f"[probabilistic]\n{key}")
