"""Names in letters that the own font lacks. The only installed font is one made here, with a square for 船."""

from functools import cache

import numpy as np
import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from matplotlib import font_manager

from tests.commands import run
from tests.ships import box_ship
from wetdeck.viz import fonts, style
from wetdeck.viz.plots.figure import figure_bytes, new_figure
from wetdeck.viz.report.document import Document, Paragraph, Section
from wetdeck.viz.report.paper import pdf_of
from wetdeck.viz.scene.sheet import Sheet


@pytest.fixture(scope="module")
def square(tmp_path_factory):
    pen = TTGlyphPen(None)
    pen.moveTo((0, 0))
    for corner in ((0, 1000), (1000, 1000), (1000, 0)):
        pen.lineTo(corner)
    pen.closePath()
    font = FontBuilder(1000)
    font.setupGlyphOrder([".notdef", "square"])
    font.setupCharacterMap({ord("船"): "square"})
    font.setupGlyf({".notdef": TTGlyphPen(None).glyph(), "square": pen.glyph()})
    font.setupHorizontalMetrics({".notdef": (1000, 0), "square": (1000, 0)})
    font.setupHorizontalHeader(ascent=1000, descent=0)
    font.setupNameTable({"familyName": "Squares", "styleName": "Regular", "psName": "Squares"})
    font.setupOS2()
    font.setupPost()
    font.save(path := tmp_path_factory.mktemp("fonts") / "squares.ttf")
    return path


@pytest.fixture(autouse=True)
def installed(square, monkeypatch):
    (broken := square.with_name("broken.ttf")).write_text("no font")
    monkeypatch.setattr(font_manager, "findSystemFonts", lambda: [str(broken), str(square)])
    for name in ("_installed", "_cover"):  # with empty caches
        monkeypatch.setattr(fonts, name, cache(getattr(fonts, name).__wrapped__))


@pytest.mark.parametrize("weight", ["normal", "bold"])
def test_a_picture_takes_a_letter_from_an_installed_font(weight, caplog):
    with style.house_style():
        sheet = Sheet(dpi=72)
        sheet.paragraph("船", 40, "#000000", weight)
        ink = 1 - np.asarray(sheet.image().convert("L")) / 255
    assert ink.sum() == pytest.approx(40 * 40, rel=0.05)  # one em square; a hollow box has far less
    assert not caplog.records


def test_a_plot_and_the_pdf_take_it_too():
    with style.house_style():
        (figure := new_figure(1)).suptitle("船 1")
    assert b"'DejaVu Sans', 'Squares', Verdana" in figure_bytes(figure, ".svg")
    assert b"Squares" in pdf_of(Document("Box", "Report", "", [Section("1", "A", [Paragraph("船")])], {}, {}))


def test_a_window_changes_font_only_where_it_must(square):
    assert fonts.file_for("船 1") == square
    assert fonts.file_for("Машинное δ", bold=True) == style.font_file(bold=True)


@pytest.mark.parametrize("command", [["gz"], ["check"], ["view", "--view", "plan"]])
def test_a_letter_that_no_font_has_gives_a_note(command, tmp_path):
    conditions = [{"name": "船한", "draught": 3, "kg": 5}]
    ship = box_ship(tmp_path, 80, 16, 10, 3, 5, {}, name="船한", conditions=conditions)
    notes = run(*command, ship.path, "-o", tmp_path / "picture.png", "--json").json["notes"]
    assert sum("No installed font has some letters of the names (한)" in note for note in notes) == 1


def test_there_is_no_note_for_letters_that_are_drawn():
    assert fonts.font_notes("船 Машинное\u200b\n") == ()
