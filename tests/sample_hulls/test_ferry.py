"""The sample ferry is what docs/samples.md says it is."""

import openpyxl
import pytest

import wetdeck
from wetdeck.sample_hulls import folder
from wetdeck.sample_hulls.drawing.ferry_lists import CONDITIONS, SHEETS, WEIGHTS
from wetdeck.sample_hulls.drawing.files import write_workbook


@pytest.fixture(scope="module")
def ferry(tmp_path_factory):
    return wetdeck.load(wetdeck.example("ferry", tmp_path_factory.mktemp("ferry")))


def test_the_workbook_holds_the_lists_of_the_script():
    book = openpyxl.load_workbook(folder("ferry") / "lists.xlsx")
    assert {sheet.title: list(sheet.values) for sheet in book} == SHEETS


def test_the_workbook_does_not_depend_on_the_clock(tmp_path, monkeypatch):
    first = write_workbook(tmp_path / "first.xlsx", SHEETS).read_bytes()
    monkeypatch.setattr("time.time", lambda: 1e9)
    assert write_workbook(tmp_path / "second.xlsx", SHEETS).read_bytes() == first
    assert openpyxl.load_workbook(tmp_path / "first.xlsx").properties.modified.year == 1980


def test_its_conditions_span_the_draughts_with_little_trim(ferry):
    conditions = [ferry.condition(name) for name in CONDITIONS]
    assert [condition.draught for condition in conditions] == pytest.approx([5.2, 5.1, 4.6, 4.3], abs=0.05)
    assert all(abs(condition.trim) < 0.3 for condition in conditions)


def test_the_departure_displacement_is_the_sum_of_its_parts(ferry):
    """By hand: all tanks but the heeling pair are boxes, and each holds 98 % of its moulded volume."""
    volumes = {space.name: space.volume for space in wetdeck.check(ferry).compartments}
    fuel, diesel, water = 11.2 * 9.6 * 4, 4.8 * 4.8 * 4, 6.4 * 7.2 * 4
    liquids = 0.95 * (fuel * 0.98 + diesel * 0.85) + water + volumes["Heeling S"] * 1.025
    solids = 7800 + sum(row[4] for row in WEIGHTS[1:])
    assert ferry.condition().displacement == pytest.approx(solids + 0.98 * liquids)


def test_it_survives_its_engine_rooms_flooded_with_water_on_deck(ferry):
    (case,) = wetdeck.stockholm(ferry, damage="engine rooms", condition=CONDITIONS[0]).cases
    assert case.hw > 0.1
    assert case.passes


def test_its_margin_line_stays_dry_in_the_governing_case(ferry):
    (case,) = wetdeck.damage(ferry, damage="S9-10", condition=CONDITIONS[0]).cases
    assert case.passes


def test_it_meets_the_whole_of_the_is_code_in_every_condition(ferry):
    result = wetdeck.intact(ferry)
    assert result.complies
    assert tuple(condition.name for condition in result.conditions) == CONDITIONS
    assert all(condition.weather.area_b > condition.weather.area_a for condition in result.conditions)
