"""The probabilistic command, its plot and its chapter of the report."""

import json
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

import wetdeck
from tests.commands import run
from tests.ships import box_ship
from wetdeck.studies.report.dossier import overall_verdict
from wetdeck.viz.plots.probabilistic import group_factors, zone_losses
from wetdeck.viz.report.probabilistic import probabilistic_chapter
from wetdeck.viz.tables.probabilistic import probabilistic_facts, required_cases_table

WEIGHTS = {"ds": 0.4, "dp": 0.4, "dl": 0.2}  # regulation 7.1


def barge(folder, **particulars):
    """Five zones, and a wing space on one side only."""
    spaces = [{"name": f"C{x}", "kind": "void", "x": [x, x + 20]} for x in (0, 20, 60, 80)]
    spaces += [
        {"name": "Wing", "kind": "void", "x": [40, 60], "y": [-10, -7]},
        {"name": "Middle", "kind": "void", "x": [40, 60], "y": [-7, 10]},
    ]
    particulars |= {"subdivision_length": [0, 100], "bulkhead_deck": 9, "bulkheads": [20, 40, 60, 80]}
    return box_ship(
        folder,
        100,
        20,
        9,
        4,
        7,
        particulars | {"passengers": 100, "crew": 10},
        compartments=spaces,
        conditions=[{"name": "full", "draught": 4, "kg": 7}, {"name": "light", "draught": 3, "kg": 7}],
        heeling_moments={"survival_craft": 10, "wind": 10},
        method={"intermediate_stages": 0},
    )


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return barge(tmp_path_factory.mktemp("barge"))


@pytest.fixture(scope="module")
def result(ship):
    return wetdeck.probabilistic(ship)


def test_the_command_leads_with_the_verdict_and_lists_every_case_on_request(ship, result, tmp_path):
    shown = run("probabilistic", ship.path, "--strict", "--all-cases", "-o", tmp_path / "s.svg")
    assert shown.status == (result.verdict != "complies")
    assert result.verdict in shown.out.splitlines()[1]
    assert "0.72200" in shown.out  # R under 400 persons
    assert all(case.name in shown.out for case in result.cases)
    assert "Loss at dl" in (tmp_path / "s.svg").read_text(encoding="utf-8")
    assert run("probabilistic", ship.path, "--rules", "1990").status == 2


def test_an_index_just_short_of_r_is_printed_short_of_it(result):
    facts = dict(probabilistic_facts(replace(result, attained=0.722 - 1e-9)).items)
    assert facts["Attained index A"] == "0.72199"


def test_a_failed_requirement_is_named_with_its_case(result):
    side = next(part for part in result.requirements if part.regulation == "8.2")
    case = replace(side.cases[0], s=0.89999, passed=False)
    failed = replace(result, requirements=(replace(side, least=case.s, passed=False, cases=(case,)),))
    assert "FAILS; the least s is 0.8999," in dict(probabilistic_facts(failed).items)["Regulation 8.2"]
    assert [row.cells[0] for row in required_cases_table(failed, all_cases=False).rows] == [case.name]


def test_the_pictures_hold_the_whole_loss(result):
    cases = [case for case in result.cases if case.role == "deepest"]
    losses = zone_losses(np.array(result.stations), cases)
    assert losses.sum() == pytest.approx(1 - result.partial_indices["deepest"]) and losses.sum() > 0
    survived = sum(
        s * sum(c.probability for c in cases if (c.zones[0], c.zones[-1]) == group) / 2
        for group, s in group_factors(cases).items()
    )
    assert survived == pytest.approx(result.partial_indices["deepest"])


def test_a_can_be_recomputed_from_the_compact_tables(result):
    attained, sides = 0.0, set()
    for weight, table in zip(WEIGHTS.values(), probabilistic_chapter(result, [], True)[-3:], strict=True):
        for row in table.rows:
            cell = dict(zip((column.heading for column in table.columns), table.texts(row), strict=True))
            sides.add(cell["Side"])
            attained += weight * float(cell["p·r·v·s"]) * (1 if cell["Side"] == "both" else 0.5)
    assert sides == {"both", "starboard", "port"}
    assert attained == pytest.approx(result.attained, abs=2e-5)  # the sum of figures with six decimals


def test_a_ship_with_no_compartment_standard_gets_a_report_from_which_a_can_be_recomputed(
    ship, result, tmp_path
):
    assert "SOLAS 2020" in run("report", ship.path, "-o", tmp_path).out
    data = json.loads((tmp_path / "results.json").read_text())
    assert data["damage"] is None and "SOLAS 90 is not assessed" in data["verdict_notes"]
    assert data["verdict"] == result.verdict
    head, *rows = openpyxl.load_workbook(tmp_path / "results.xlsx")["Probabilistic cases"].values
    cases = [dict(zip(head, row, strict=True)) for row in rows]
    attained = sum(WEIGHTS[c["Draught"]] * c["p"] * c["r"] * c["v"] * c["s"] / 2 for c in cases)
    assert attained == pytest.approx(result.attained, abs=1e-12)
    html = (tmp_path / "report.html").read_text(encoding="utf-8")
    assert all(case.name in html for case in result.cases) and "Case sheets" not in html
    refused = run("report", ship.path, "-o", tmp_path, "--hs", 4)
    assert refused.status == 2 and "compartment_standard" in refused.err


def test_a_failed_index_fails_the_report_of_a_ship_that_meets_solas_90(tmp_path, ship, result, monkeypatch):
    failed = replace(result, verdict="does not comply", complies=False)
    monkeypatch.setattr("wetdeck._api.reporting.assess_probabilistic", lambda *_: failed)
    monkeypatch.setattr("wetdeck._api.reporting._worst_states", lambda *_: [])
    dossier = wetdeck.report(
        barge(tmp_path, compartment_standard=1), tmp_path / "out", probabilistic=True, limits=False
    )
    assert dossier.probabilistic is failed and dossier.index
    met = replace(dossier.damage, verdict="complies")
    assert overall_verdict(ship, None, met, None, replace(result, verdict="complies")).verdict == "complies"
    assert overall_verdict(ship, None, met, None, failed).verdict == "does not comply"
