"""The results in a report: limiting curves, required values, hydrostatics and methods."""

import re
from dataclasses import replace

import numpy as np
import pytest

import wetdeck
from tests.awkward import awkward_ship
from tests.commands import run
from wetdeck.geometry.errors import SolverError
from wetdeck.ship.keys.schema import Method, ShipFile
from wetdeck.viz.report.methods import method_blocks
from wetdeck.viz.report.settings import settings_table
from wetdeck.viz.tables.damage import damage_tables
from wetdeck.viz.tables.index import summary_tables
from wetdeck.viz.tables.model import Table
from wetdeck.viz.tables.required import with_required


@pytest.fixture
def unwritten(tmp_path, monkeypatch):
    """A ship of one hold, which is quick to assess, and whose report is not drawn."""
    monkeypatch.setattr("wetdeck._api.reporting.write_report", lambda dossier, *_: dossier)
    hold = {"name": "Hold", "kind": "void"}
    return awkward_ship(tmp_path, compartments=[hold], openings=[], damages=[], particulars={"bulkheads": []})


def test_limiting_curves_come_by_default_with_a_limit_for_each_condition(written):
    limits = written.dossier.limits
    assert [point.draught for point in limits.points] == pytest.approx([2.85, 3.0])
    (condition,) = limits.conditions
    assert condition.passes is False and condition.limit is not None
    assert "Conditions against the limits" in (written.folder / "report.html").read_text(encoding="utf-8")


def test_the_command_takes_the_waterlines_of_the_curves(unwritten, tmp_path):
    options = ("report", unwritten.path, "-o", tmp_path / "out", "--json")
    points = run(*options, "--draughts", "2.5", "--trims", "0,0.2").json["limits"]["points"]
    assert np.allclose([(p["draught"], p["trim"]) for p in points], [(2.5, 0), (2.5, 0.2)])
    assert run(*options, "--no-limits").json["limits"] is None


def test_curves_that_cannot_be_found_leave_a_note_unless_they_were_asked_for(
    unwritten, tmp_path, monkeypatch
):
    def fail(*_, **__):
        raise SolverError("no equilibrium")

    monkeypatch.setattr("wetdeck._api.assessments.limits", fail)
    dossier = wetdeck.report(unwritten, tmp_path / "out")
    assert dossier.limits is None and any("no equilibrium" in note for note in dossier.notes)
    with pytest.raises(SolverError):
        wetdeck.report(unwritten, tmp_path / "out", limits=True)


def test_hydrostatics_are_fine_about_the_service_draught_and_kn_has_small_heels(written):
    """A wall-sided box, 16 m wide at 3 m: KN = (KB + BM (1 + tan²θ / 2)) sin θ."""
    draughts = [row.draught for row in written.dossier.hydrostatics.rows]
    assert [d for d in draughts if 2.8 < d < 3.2] == pytest.approx(np.arange(2.85, 3.16, 0.05))
    curves = written.dossier.cross_curves
    heels = np.radians([5, 10, 15])
    kn = (1.5 + 16**2 / 36 * (1 + np.tan(heels) ** 2 / 2)) * np.sin(heels)
    assert curves.rows[draughts.index(3)].kn[:3].tolist() == pytest.approx(kn)


def test_a_table_of_cases_gives_the_margin_line_and_what_is_required(written):
    """Regulation 8: the margin line is 76 mm under the deck, which is at 5 m; a box trims about a straight line."""
    damage = written.dossier.damage
    (table,) = damage_tables(damage)
    at = [column.heading for column in table.columns].index("Margin line")
    afloat = [
        (case, row) for case, row in zip(damage.cases, table.rows, strict=True) if case.heel is not None
    ]
    assert afloat and "Heel ≤ 7°" in table.caption and "GZmax ≥ 0.100 m" in table.caption
    for case, row in afloat:
        assert row.cells[at] == pytest.approx(4.924 - case.draught - abs(case.trim) / 2, abs=5e-3)


def test_a_required_value_that_differs_between_cases_gets_a_column(written):
    damage = written.dossier.damage
    case = next(case for case in damage.cases if case.passes)
    two_zones = replace(case, criteria=[replace(c, required=12.0) for c in case.criteria if c.key == "heel"])
    (table,) = damage_tables(replace(damage, cases=(case, case)))
    table = with_required(table, [case, two_zones], [case, two_zones])
    at = [column.heading for column in table.columns].index("Heel") + 1
    assert table.columns[at].heading == "Req. ≤" and [row.cells[at] for row in table.rows] == [7, 12]


def test_the_port_side_of_the_index_is_left_out_only_if_it_equals_starboard(written):
    index = written.dossier.index
    assert len(summary_tables(index, fold=True)) == 1
    cases = [replace(case, s=0.123) if case.side == "port" else case for case in index.cases]
    assert len(summary_tables(replace(index, cases=cases), fold=True)) == 2


def test_the_methods_name_no_key_of_the_ship_file(written, unwritten):
    schema = ShipFile.model_json_schema()
    keys = {key for table in (schema, *schema["$defs"].values()) for key in table.get("properties", ())}
    figures = {key: 1.5 for key, field in Method.model_fields.items() if field.default is None}
    every = settings_table(Method(**figures), idle=())
    assert len(every.rows) == len(Method.model_fields)
    ship = wetdeck.variant(unwritten, particulars={"passengers": 280, "crew": 20})
    blocks = [every, *method_blocks(replace(written.dossier, probabilistic=wetdeck.probabilistic(ship)))]
    text = " ".join(
        str([block.columns, block.rows, block.caption] if isinstance(block, Table) else block.items)
        for block in blocks
    )
    assert "SOLAS 2020" in text and "GZmax 0.20 m and a range of 20°" in text and "1.5 N/m²" in text
    assert "[method]" not in text and not keys & set(re.findall(r"\w+_\w+", text))
