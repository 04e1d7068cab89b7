"""A ship that meets SOLAS 90 and the Stockholm Agreement, and what its verdicts must still say.

The Directive's options are those of Directive (EU) 2023/946, article 6.
"""

from dataclasses import replace
from types import SimpleNamespace

import pytest

import wetdeck
from tests.commands import run
from tests.ships import box_ship
from wetdeck._api.case_verdicts import Assessor
from wetdeck.cases.solving.deck_cases import BarrierLoad
from wetdeck.studies.report.coverage import further_regulations
from wetdeck.viz.tables.folding import fold_sides


def ferry(folder, particulars=None, **tables):
    """With one of four zones flooded it keeps over 2 m of freeboard, so no water stands on its deck."""
    spaces = [{"name": f"V{x}", "kind": "void", "x": [x, x + 20], "z": [0, 8]} for x in range(0, 80, 20)]
    given = {"bulkhead_deck": 8, "bulkheads": [20, 40, 60], "compartment_standard": 1}
    given |= {"passengers": 1400, "crew": 20} | (particulars or {})
    keys = {
        "compartments": [*spaces, {"name": "Deck", "kind": "roro", "z": [8, 10]}],
        "heeling_moments": {"crowding": 50, "survival_craft": 0, "wind": 0},
        "stockholm": {"significant_wave_height": 4},
        "method": {"intermediate_stages": 0},
    }
    return box_ship(folder, 80, 16, 10, 2, 4, {k: v for k, v in given.items() if v}, **keys | tables)


@pytest.mark.parametrize(("status", "exit_status"), [("in_service", 0), ("new", 1)])
def test_a_new_ship_over_1350_persons_needs_solas_2020(tmp_path, monkeypatch, status, exit_status):
    monkeypatch.setattr("wetdeck._api.reporting._worst_states", lambda *_: [])
    monkeypatch.setattr("wetdeck._api.reporting.write_report", lambda dossier, *_: dossier)
    ship = ferry(tmp_path, directive={"status": status})
    shown = run("report", ship.path, "-o", tmp_path / "out", "--no-limits", "--strict", "--jobs", 1)
    text = " ".join(shown.out.split())
    assert shown.status == exit_status
    assert ("Not shown: Directive (EU) 2023/946" in text) is bool(exit_status)
    overall = text.split("All regulations assessed")[1].split("pass without water on deck")[0]
    assert exit_status or "Intermediate stages are switched off" in overall


@pytest.mark.parametrize(
    ("status", "passengers", "rules", "met", "complies"),
    [
        ("new", 1400, "2020", True, True),
        ("new", 1400, "2020", False, False),
        ("new", 1400, "2009", True, None),
        ("entering", 1400, "2009", True, True),
        ("new", 1330, "2020", False, True),
        ("new", None, "2020", True, None),
    ],
)
def test_only_an_open_option_meets_the_directive(tmp_path, status, passengers, rules, met, complies):
    ship = ferry(tmp_path, {"passengers": passengers}, directive={"status": status})
    index = SimpleNamespace(rules=rules, complies=met)
    (found,) = further_regulations(ship, SimpleNamespace(complies=True), index).values()
    assert found.complies is complies


def test_solas_2020_alone_shows_neither_water_on_deck_nor_section_b(tmp_path):
    ship = ferry(tmp_path, {"passengers": 600, "compartment_standard": None}, directive={"status": "new"})
    found = further_regulations(ship, None, SimpleNamespace(rules="2020", complies=True))
    assert [part.complies for part in found.values()] == [None, None]


def test_the_viewer_notes_what_its_verdict_leaves_out(tmp_path):
    ship = ferry(tmp_path)
    (found,) = Assessor(ship, ship.conditions, wait=True).answers([(0, "S2", None)])
    assert found.word == "complies" and "intermediate stages are switched off" in found.why


@pytest.mark.parametrize(("height", "rows"), [(2.0, 1), (1.0, 2)])
def test_a_lower_barrier_to_port_is_not_folded_away(tmp_path, height, rows):
    cases = wetdeck.stockholm(ferry(tmp_path), damage=["S2", "P2"], jobs=1).cases
    heights = {"starboard": 2.0, "port": height}
    cases = [replace(c, barriers=(BarrierLoad("Door", heights[c.side], 2.2, False, None),)) for c in cases]
    assert len(fold_sides(cases)) == rows
