"""`wetdeck report`, as a user runs it. The formats themselves are tested under viz/report."""

import json

import openpyxl
import pytest

import wetdeck
from tests.awkward import SHIP, awkward_ship
from tests.commands import run
from wetdeck.viz.scene.renderer import Renderer


@pytest.fixture
def without_pictures(monkeypatch):
    """They take the longest."""
    monkeypatch.setattr("wetdeck._api.reporting._worst_states", lambda ship, dossier: [])


def test_without_hs_ls_or_opengl_the_report_is_whole_and_says_what_to_add(tmp_path, monkeypatch):
    ship = awkward_ship(tmp_path, stockholm={}, particulars={"subdivision_length": None})
    monkeypatch.setattr(Renderer, "render", lambda renderer, shot: None)
    monkeypatch.chdir(tmp_path)
    shown = run("report", ship.path, "--strict")
    assert shown.status == 1 and SHIP in shown.out
    html = (tmp_path / "report/report.html").read_text(encoding="utf-8")
    for advice in ("add significant_wave_height", "add subdivision_length", "OpenGL"):
        assert advice in shown.out and advice in html
    assert "No limiting curves. They need Hs" in html
    assert list((tmp_path / "report/figures").glob("*.png"))


def test_a_high_speed_craft_has_no_index_and_no_intact_criteria(tmp_path, without_pictures):
    ship = awkward_ship(tmp_path, kg=4, high_speed_craft={"code": "1994", "form": "multihull"})
    data = run(
        "report", ship.path, "-o", tmp_path / "a/b", "--json", "--hs", 2, "--jobs", 1, "--no-limits"
    ).json
    assert data == json.loads((tmp_path / "a/b/results.json").read_text())
    assert data["index"] is None and "high-speed" in data["omitted"]["index"] and not data["damage"]["intact"]
    assert data["stockholm"]["significant_wave_height"] == 2
    afloat = [sheet for sheet in data["sheets"] if sheet["without_deck_water"]["outcome"] == "floats"]
    assert afloat and all(sheet["curve_without_deck_water"]["area_above_lever"] for sheet in afloat)


def test_a_ship_that_sinks_in_every_case_still_gets_its_report(tmp_path):
    hold = {"name": "Hold", "kind": "void"}
    ship = awkward_ship(tmp_path, compartments=[hold], openings=[], damages=[], particulars={"bulkheads": []})
    dossier = wetdeck.report(ship, tmp_path / "out", all_cases=True, limits=False)
    assert dossier.complies is False and [sheet.name for sheet in dossier.sheets] == ["S1", "P1"]
    assert "The ship sinks" in (tmp_path / "out/report.html").read_text(encoding="utf-8")


def test_an_interrupted_or_refused_run_leaves_the_earlier_report(tmp_path, without_pictures):
    ship, earlier = awkward_ship(tmp_path, stockholm={}), tmp_path / "out/report.html"
    earlier.parent.mkdir()
    earlier.write_text("earlier")

    def interrupt(label, done, total):
        if (label, done) == ("Writing", 1):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        wetdeck.report(ship, earlier.parent, progress=interrupt)
    refusals = {
        ("--compare", tmp_path / "none.csv"): "none.csv",
        ("--limits",): "significant_wave_height",
        ("--draughts", "3"): "significant_wave_height",
        ("--draughts", "30", "--hs", "2"): "30",
        ("--no-limits", "--trims", "0"): "limiting curves",
        ("--hs", "-1"): "hs",
        ("--jobs", "0"): "jobs",
        ("-o", earlier): "needs a folder",
    }
    for options, words in refusals.items():
        shown = run("report", ship.path, "-o", earlier.parent, *options)
        assert shown.status == 2 and words in shown.err
    assert list(earlier.parent.iterdir()) == [earlier] and earlier.read_text() == "earlier"


def test_every_table_of_a_booklet_is_compared_by_the_conventions_given(tmp_path, without_pictures):
    """A box of 80 m: LCB is amidships, and moves 80²/(12 × 3) × 0.3/80 m aft with 0.3 m of trim by the stern."""
    ship, book = awkward_ship(tmp_path, stockholm={}, method={"intermediate_stages": 0}), openpyxl.Workbook()
    for row in (("Draught", "Trim", "LCB"), (3, 0, 0), (3, 0.3, -0.667)):
        book.active.append(row)
    levers = book.create_sheet("GZ")
    for row in (("Heel", "GZ"), (0, 0), (5, 0.151)):
        levers.append(row)
    book.save(tmp_path / "booklet.xlsx")
    options = ("--compare", tmp_path / "booklet.xlsx", "--lcb-from", "midships", "--reverse", "trim")
    data = run("report", ship.path, "-o", tmp_path / "out", "--json", *options).json
    assert [(c["sheet"], c["passes"]) for c in data["comparisons"]] == [("Sheet", True), ("GZ", True)]
    html = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    assert "Comparison with booklet.xlsx, sheet GZ" in html and "--damage" not in html


def test_a_note_says_which_part_it_is_about(tmp_path, without_pictures):
    hold = {"name": "Hold", "kind": "void"}
    ship = awkward_ship(tmp_path, compartments=[hold], openings=[], damages=[], particulars={"bulkheads": []})
    notes = wetdeck.report(ship, tmp_path / "out", limits=False).notes
    (note,) = (note for note in notes if "no case carries" in note)
    assert note.startswith("Stockholm Agreement. No compartment")
