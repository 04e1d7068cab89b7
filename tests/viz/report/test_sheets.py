"""A sheet shows why its case fails."""

import numpy as np
import pytest
from pytest import approx

import wetdeck
from tests.barges import STARBOARD_WING, Prism, barge, car_deck, space, wing_heel
from wetdeck.cases.running.workers import Workers
from wetdeck.studies.report.dossier import case_sheets
from wetdeck.viz.report.sheets import failures_of, sheet_section
from wetdeck.viz.tables.model import Table

BOTTOM = space("bottom", (20, 80), z=(0, 1))


def sheet_of(ship, hs):
    damage, wet = wetdeck.damage(ship), wetdeck.stockholm(ship, hs=hs)
    return next(s for s in case_sheets(ship, damage, None, wet, True, Workers(1)) if s.name == "S3")


def table(sheet, first_heading):
    parts = sheet_section("1", sheet, []).shown()
    found = next(p for p in parts if isinstance(p, Table) and p.columns[0].heading == first_heading)
    return {row.cells[0]: row.cells[1:] for row in found.rows}


@pytest.fixture(scope="module")
def slack(tmp_path_factory):
    """Its double bottom ends pressed full, and it passes. Half full, the free surface gives too short a range."""
    vents = [{"name": "vent", "kind": "unprotected", "position": [50, -10, 6.5]}]
    folder, method = tmp_path_factory.mktemp("slack"), {"intermediate_stages": 1}
    return sheet_of(barge(folder, [BOTTOM, car_deck()], kg=8.5, method=method, openings=vents), 1.5)


def test_the_stage_that_fails_is_plotted(slack):
    half, curve = Prism([car_deck()], kg=8.5, held=[(BOTTOM, 0.95 * 1200 / 2)]), slack.curve_in_stage.curve
    assert curve.stage == "stage 1 of 1" and abs(slack.stage.heel) == approx(half.rest(), abs=1e-3)
    assert np.interp(half.rest(), np.abs(curve.heel), curve.gz) == approx(0, abs=1e-4)
    assert slack.stage.range == approx(slack.without_deck_water.stages[0].range, abs=1e-6)
    assert "in intermediate stages" in failures_of(slack)[0]


def test_a_final_stage_that_passes_is_not_marked_as_failing_nor_repeated_where_hw_is_zero(slack):
    assert slack.complies is False and slack.with_deck_water.hw == 0
    results = {stage: cells[-2] for stage, cells in table(slack, "Stage").items()}
    assert results == {"Stage 1 of 1": "FAIL", "Final": "pass"}


def test_the_floodwater_is_given_by_compartment_and_stage(slack):
    full = 0.95 * 60 * 20 * 1 * 1.025
    rows = table(slack, "Compartment")
    assert rows["bottom"][:2] == approx((full / 2, full)) and rows["Total"][1] == approx(full)


def test_the_penetration_is_a_fifth_of_the_breadth_from_the_damaged_side(tmp_path):
    wing = space("wing", y=STARBOARD_WING)
    sheet = sheet_of(barge(tmp_path, [wing, car_deck()], kg=7), 4)
    assert sheet.penetration.inner[:, 1] == approx(-10 + 20 / 5)
    assert sheet.floodwater[0].without_deck_water == approx(
        1.025 * Prism([wing]).water(wing, wing_heel(kg=7))
    )
