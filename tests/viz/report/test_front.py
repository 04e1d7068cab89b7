"""The title block, the summary and the record of the input."""

import io
from dataclasses import replace

import pytest
from PIL import Image

import wetdeck
from tests.awkward import awkward_ship
from tests.ships import box_ship
from tests.viz.report.test_formats import needs_poppler, pdf_text
from wetdeck._api.reporting import _greatest_loss
from wetdeck.cases.verdicts.verdict import Reason
from wetdeck.ship.keys.schema import Method
from wetdeck.studies.report.dossier import intact_judgement, overall_verdict
from wetdeck.studies.report.record import input_record
from wetdeck.viz.report.figures import Figures
from wetdeck.viz.report.inputs import bounds_table
from wetdeck.viz.report.loading import loading_tables
from wetdeck.viz.report.outline import document_of
from wetdeck.viz.report.paper import pdf_of
from wetdeck.viz.report.settings import settings_table
from wetdeck.viz.report.summary import answers, overall_answer
from wetdeck.viz.report.web import html_of

CLIENT = "<b>#x</b> $a$ & Co"
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="20" height="10"><rect width="20" height="10" fill="red"/></svg>'


def cells(table, at=0):
    return {column.heading: cell for column, cell in zip(table.columns, table.rows[at].cells, strict=True)}


@needs_poppler
def test_the_title_block_is_text_with_its_logo(written, tmp_path):
    Image.new("RGBA", (40, 20)).save(tmp_path / "logo.png")
    keys = {"number": "D-7", "revision": 0, "client": CLIENT, "imo": 9074729, "logo": "logo.png"}
    inputs = input_record(awkward_ship(tmp_path, document=keys), [])
    assert Image.open(io.BytesIO(inputs.logo)).getpixel((0, 0)) == (255, 255, 255)  # clear is white
    document = document_of(replace(written.dossier, inputs=inputs), Figures(), compact=True)
    (tmp_path / "report.pdf").write_bytes(pdf_of(document))
    pages = pdf_text(tmp_path / "report.pdf").split("\f")[:-1]
    assert CLIENT in pages[0] and "9074729" in pages[0]
    assert all("Document D-7, Revision 0" in page for page in pages)
    html = html_of(document).decode()
    assert "&lt;b&gt;#x&lt;/b&gt; $a$ &amp; Co" in html and 'alt="Logo"' in html


def test_a_logo_may_be_an_svg(tmp_path):
    (tmp_path / "logo.svg").write_text(SVG)
    logo = Image.open(
        io.BytesIO(input_record(awkward_ship(tmp_path, document={"logo": "logo.svg"}), []).logo)
    )
    assert logo.width == 2 * logo.height and logo.getpixel((5, 5)) == (255, 0, 0)


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("lgoo.png", 'Did you mean "logo.png"'),
        *((name, "as a picture") for name in ("logo.png", "a.svg", ".")),
    ],
)
def test_a_bad_logo_stops_the_report_alone(tmp_path, name, words):
    for file in ("logo.png", "a.svg"):
        (tmp_path / file).write_text("no picture")
    ship = awkward_ship(tmp_path, document={"logo": name})
    with pytest.raises(wetdeck.InputError, match=rf"ship.toml, line \d+: document.logo: .*{words}"):
        wetdeck.report(ship, tmp_path / "out")


@pytest.mark.parametrize("part", ["damage", "stockholm", "index"])
@pytest.mark.parametrize("word", ["complies", "does not comply", "not shown"])
def test_any_regulation_decides_the_overall_verdict(written, tmp_path, part, word):
    parts = {
        name: replace(getattr(written.dossier, name), verdict=word if name == part else "complies")
        for name in ("damage", "stockholm", "index")
    }
    assert overall_verdict(awkward_ship(tmp_path), None, **parts).verdict == word


def test_a_doubt_withholds_the_intact_verdict_in_the_summary(written):
    intact = written.dossier.intact
    intact = replace(intact, conditions=tuple(replace(case, passes=True) for case in intact.conditions))
    assert intact.not_assessed and intact_judgement(intact).complies
    doubted = replace(intact, verdict_reasons=(Reason("No superstructure.", ("wind.outlines",)),))
    dossier = replace(written.dossier, intact=doubted)
    assert answers(dossier)[-1].answer == "Not shown"
    assert "Not shown: A/Amax; Intact, IS Code in part." in overall_answer(dossier).details


def test_a_green_ratio_says_why_solas_90_still_fails(written):
    index = replace(written.dossier.index, ratio=0.98, a_max=0.7, notional_kg=6.5, exempt=True)
    for complies in (False, None, True):
        dossier = replace(
            written.dossier, index=index, damage=replace(written.dossier.damage, complies=complies)
        )
        assert ("needs every case to pass" in " ".join(answers(dossier)[1].details)) is not bool(complies)


@pytest.mark.parametrize("complies", [True, False])
def test_no_ratio_beside_a_passing_solas_90_is_explained(written, complies):
    index = replace(written.dossier.index, ratio=None, notional_kg=None, notional_kg_case="S2/1", exempt=None)
    dossier = replace(written.dossier, index=index, damage=replace(written.dossier.damage, complies=complies))
    assert ("next longitudinal bulkhead" in " ".join(answers(dossier)[1].details)) == complies


def test_an_index_alone_pictures_its_greatest_loss(tmp_path):
    spaces = [{"name": f"V{at}", "kind": "void", "x": [20 * at, 20 * at + 20]} for at in range(4)]
    given = {
        "bulkhead_deck": 5,
        "bulkheads": [20, 40, 60],
        "subdivision_length": [0, 80],
        "passengers": 0,
        "crew": 9,
    }
    ship = box_ship(tmp_path, 80, 16, 5, 3, 6.5, given, compartments=spaces)
    result = wetdeck.probabilistic(ship, jobs=1)
    (state,) = _greatest_loss(ship, result)
    assert next(case for case in result.cases if case.name == state.snapshot.damage.name).s < 1


@pytest.mark.parametrize(("keys", "in_index"), [({}, "Is"), ({"instant_equalisation": False}, "Has")])
def test_equalisation_is_recorded_as_each_regulation_takes_it(keys, in_index):
    choices = {row.cells[0]: row.cells[1] for row in settings_table(Method(**keys), (), True).rows}
    assert choices["Equalisation within 60 s, in SOLAS 90"].startswith("Has")
    assert choices["Equalisation within 60 s, in the probabilistic index"].startswith(in_index)


def test_bounds_are_those_of_the_hull_where_the_file_gives_none(written):
    row = cells(bounds_table(written.dossier), 1)
    assert [row[f"{end} {axis}"] for axis in "xyz" for end in ("From", "To")] == [6, 14, -8, 8, 0, 5]


def test_conditions_give_draughts_and_solid_and_corrected_figures(tmp_path):
    """A box of 80 × 16 m at 4 m displaces 5248 t, with KM = T/2 + B²/12T; a tank holds 10 × 8 × 2 × 0.98 m³."""
    conditions = [
        {"name": "trimmed", "draught_aft": 4.5, "draught_forward": 3.5, "kg": 5},
        {
            "name": "summed",
            "weights": [{"name": "All", "mass": 5248, "lcg": 40, "kg": 5}],
            "free_surface_moment": 524.8,
        },
    ]
    tank = {"name": "T", "kind": "tank", "x": [0, 10], "y": [-4, 4], "z": [0, 2]}
    ship = box_ship(
        tmp_path,
        80,
        16,
        10,
        4,
        5,
        {"bulkhead_deck": 6, "bulkheads": [40]},
        conditions=conditions,
        compartments=[tank],
    )
    waterlines, stability, weights = loading_tables(ship.conditions)
    assert (cells(waterlines)["Draught aft"], cells(waterlines)["Draught forward"]) == (4.5, 3.5)
    km = 2 + 16**2 / 48
    expected = {"KM": km, "KG solid": 5, "KG corrected": 5.1, "GM solid": km - 5, "GM corrected": km - 5.1}
    assert {key: cells(stability, 1)[key] for key in expected} == pytest.approx(expected)
    assert (cells(weights)["Item"], cells(weights)["Mass"]) == ("All", 5248)
    assert input_record(ship, []).tanks.tanks[0].capacity == pytest.approx(156.8)
