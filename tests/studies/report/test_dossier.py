"""Which cases get a sheet, and what is on it."""

import math

import numpy as np
import pytest

import wetdeck
from tests.awkward import DAMAGE, OPENING, awkward_ship
from wetdeck.cases.running.workers import Workers
from wetdeck.studies.report.case_sheets import intact_curve
from wetdeck.studies.report.dossier import case_sheets


def sheets_of(ship, all_cases=False):
    results = wetdeck.damage(ship), wetdeck.index(ship), wetdeck.stockholm(ship)
    return {sheet.name: sheet for sheet in case_sheets(ship, *results, all_cases, Workers(1))}


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return awkward_ship(tmp_path_factory.mktemp("ship"))


def test_failing_cases_get_sheets_and_mirror_images_share_one(ship):
    sheets = sheets_of(ship)
    assert {name: sheet.twin_name for name, sheet in sheets.items()} == {
        DAMAGE: None,
        "S5": "P5",
        "S7": "P7",
        "S8": "P8",
    }
    assert (
        "governs with water on deck" in sheets["S8"].governs and "fails at every KG" in sheets["S8"].governs
    )


def test_sides_that_differ_are_not_twins(tmp_path):
    wings = {"Wing S": [-8, -4], "Centre": [-4, 4.1], "Wing P": [4.1, 8]}
    spaces = [{"name": name, "kind": "void", "x": [30, 46], "y": y, "z": [0, 5]} for name, y in wings.items()]
    sheets = sheets_of(awkward_ship(tmp_path, openings=[], compartments=spaces, damages=[]))
    assert sheets["S5"].twin is None and sheets["P5"].complies is False


def test_curves_run_towards_the_list_and_agree_with_the_figures_beside_them(ship):
    sheets = sheets_of(ship, all_cases=True)
    assert len(sheets) == 17 and not any(sheet.twin for sheet in sheets.values())
    for sheet in (sheets["S5"], sheets["P5"]):
        pairs = [
            (sheet.without_deck_water, sheet.curve_without_deck_water.curve),
            (sheet.with_deck_water, sheet.curve_with_deck_water.curve),
        ]
        for case, curve in pairs:
            sign = 1 if sheet.name == "S5" else -1
            angles, levers = sign * curve.heel, sign * curve.gz
            within = (angles >= sign * case.heel - 1e-9) & (angles <= sign * case.area_end_heel + 1e-9)
            assert levers[within].max() == pytest.approx(case.gz_max, abs=1e-4)
            # The second method: trapezia over the drawn points.
            assert np.trapezoid(levers[within], np.radians(angles[within])) == pytest.approx(
                case.area, rel=0.01
            )


def test_an_opening_is_marked_where_it_immerses(tmp_path):
    """Wall-sided and with its bilge under water, a box immerses a point 2 m up at 8 m out at atan(2/8)."""
    hatch = {"name": OPENING, "kind": "weathertight", "position": [40, -8, 5]}
    ship = awkward_ship(tmp_path, openings=[hatch])
    (case,) = wetdeck.damage(ship, damage=DAMAGE).intact
    (found,) = intact_curve(ship, ship.conditions[0], case).immersions
    assert (found.name, found.heel) == (OPENING, pytest.approx(math.degrees(math.atan(2 / 8)), abs=0.01))
