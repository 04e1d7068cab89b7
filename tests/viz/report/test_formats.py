"""The PDF, the workbook, the JSON and the figure files of one report."""

import hashlib
import io
import json
import re
import shutil
import subprocess
import zipfile
from dataclasses import replace

import lxml.etree
import numpy as np
import openpyxl
import pytest
from PIL import Image

import wetdeck
from tests.awkward import CONDITION, DAMAGE, NAMES, OPENING, SHIP
from wetdeck.viz.report.document import Document, Section
from wetdeck.viz.report.paper import pdf_of
from wetdeck.viz.report.summary import answers
from wetdeck.viz.report.workbook import workbook_of
from wetdeck.viz.tables.model import Column, Row, Table

needs_poppler = pytest.mark.skipif(not shutil.which("pdftotext"), reason="no pdftotext on PATH")


def pdf_text(path, *options):
    return subprocess.run(["pdftotext", *options, path, "-"], capture_output=True, check=True).stdout.decode()


def assert_within_a4_margins(path):
    boxes = pdf_text(path, "-bbox")
    assert set(re.findall(r'<page width="(\d+)\.\d+" height="(\d+)', boxes)) == {("595", "841")}
    for page in boxes.split("<page ")[1:]:
        found = re.findall(r'xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)"', page)
        left, top, right, bottom = np.array(found, dtype=float).T
        assert left.min() > 40 and right.max() < 555 and top.min() > 30 and bottom.max() < 825


@needs_poppler
def test_the_first_page_answers_the_questions(written):
    first, dossier = pdf_text(written.folder / "report.pdf", "-l", "1"), written.dossier
    assert (
        first.count("Does not comply") == 4  # three regulations, and the overall verdict
        and "Intact" in first
        and "SOLAS 90" in first
        and "Hs 4.00 m" in first
    )
    assert "No ratio" in first and dossier.index.ratio is None  # its margin line is under water at any KG
    assert "S8" in first and f"{dossier.damage.governing.criterion.margin:.3f}" in first
    assert "has approved this program" in first


def test_the_summary_gives_the_ratio_and_the_greatest_wave_height(written):
    dossier = written.dossier
    index = replace(dossier.index, ratio=0.9612, a_max=0.7, notional_kg=6.5, exempt=True)
    stockholm = replace(dossier.stockholm, greatest_wave_height=2.35, greatest_wave_height_reason="why")
    damage, ratio, deck_water, _ = answers(replace(dossier, index=index, stockholm=stockholm))
    assert damage.details[0] == "2 of 17 cases fail without water on deck."  # zone 8, on each side
    assert (ratio.answer, ratio.passes) == ("96.12 %", True)
    assert deck_water.details[0] == "The limiting Hs is 2.35 m; why."


def test_the_summary_says_by_how_much_the_intact_ship_fails(written):
    """Its vents immerse before 30°, which leaves none of the 0.03 m·rad that the IS Code asks beyond it."""
    assert answers(written.dossier)[-1].details[:1] == [
        f"Intact in {CONDITION}: Area from 30° to 40° 0.0000 m·rad (required ≥ 0.0300 m·rad, "
        "margin -0.0300 m·rad)."
    ]


@needs_poppler
def test_the_pdf_has_numbered_pages_the_names_and_nothing_cut_off(written):
    text = pdf_text(written.folder / "report.pdf", "-layout")
    pages = text.split("\f")[:-1]
    assert all(f"Page {number} of {len(pages)}" in page for number, page in enumerate(pages, start=1))
    assert all(name in text for name in (*NAMES, SHIP, CONDITION, DAMAGE, OPENING))
    assert_within_a4_margins(written.folder / "report.pdf")


@needs_poppler
def test_pdfinfo_gives_no_warning(written):
    assert not subprocess.run(
        ["pdfinfo", written.folder / "report.pdf"], capture_output=True, check=True
    ).stderr


@needs_poppler
def test_no_row_is_left_alone_by_a_page_break(tmp_path):
    """Tables of a row more each time, so that their ends fall all over the page."""
    tables = [Table("T", [Column("A")], [Row([f"t{n}row"])] * n, f"t{n}end") for n in range(13, 45)]
    document = Document("Ship", "Report", "", [Section("1", "Tables", tables)], {}, {})
    (tmp_path / "rows.pdf").write_bytes(pdf_of(document))
    for page in pdf_text(tmp_path / "rows.pdf").split("\f"):
        assert all(page.count(f"{name}row") >= 4 for name in re.findall(r"(t\d+)(?:row|end)", page))


@needs_poppler
def test_tables_too_long_too_wide_or_too_wordy_for_a_page_lose_nothing(tmp_path):
    long = Table("Long", [Column("Heading")], [Row([f"row{at}"]) for at in range(150)])
    wide = Table("Wide", [Column(f"C{at}", "m", 3) for at in range(40)], [Row(range(7000, 7040))])
    wordy = Table(
        "Wordy", [Column("A"), Column("B")], [Row(["Ж" * 300, " ".join(f"w{at}" for at in range(4000))])]
    )
    document = Document("Ship", "Report", "", [Section("1", "Tables", [long, wide, wordy])], {}, {})
    (tmp_path / "tables.pdf").write_bytes(pdf_of(document))
    text = pdf_text(tmp_path / "tables.pdf", "-layout")
    expected = {f"row{at}" for at in range(150)} | {f"w{at}" for at in range(4000)}
    assert expected | {f"{value}.000" for value in range(7000, 7040)} <= set(text.split())
    assert text.count("Ж") == 300
    with_rows = [page for page in text.split("\f") if "row" in page]
    assert len(with_rows) > 1 and all("Heading" in page for page in with_rows)
    assert_within_a4_margins(tmp_path / "tables.pdf")


def test_the_workbook_holds_numbers_as_numbers_and_names_as_text(written):
    book = openpyxl.load_workbook(written.folder / "results.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]
    assert {cell.data_type for cell in cells} == {"s", "n"}  # no formula, and no error
    assert {*NAMES, "#N/A", CONDITION, DAMAGE, OPENING} <= {cell.value for cell in cells}
    for name, sheet in (
        (name, book[name]) for name in book.sheetnames if name not in ("Damage cases", "Methods")
    ):
        texts = [value for row in sheet.values for value in row if isinstance(value, str)]
        assert not [text for text in texts if re.fullmatch(r"-?[\d.]+", text)], name

    headings, *rows = book["With water on deck"].values
    for row, case in zip(rows, written.dossier.stockholm.cases, strict=True):
        found = dict(zip(headings, row, strict=True))
        assert (found["Case"], found["hw (m)"]) == (case.name, pytest.approx(case.hw, rel=1e-14))
    volumes = {row[1]: row[4] for row in book["Compartments"].values}
    assert volumes["=1+1"] == pytest.approx(8 * 16 * 5)
    assert {"Summary", "Statement", "Index", "Criteria", "Limits", "Comparison 1"} <= set(book.sheetnames)


def test_the_json_is_the_dossier_and_records_the_files(written):
    data = json.loads((written.folder / "results.json").read_text())
    assert data == wetdeck.to_data(written.dossier)
    assert len(data["index"]["statement"]) == 17 and data["comparisons"][0]["outside"] == 1
    assert {file["name"]: file["sha256"] for file in data["inputs"]["files"]} == {
        name: hashlib.sha256((written.home / name).read_bytes()).hexdigest()
        for name in ("ship.toml", "hull.obj", "booklet.csv")
    }


def test_no_file_names_a_folder_of_the_machine(written):
    contents = [path.read_bytes() for path in written.folder.rglob("*") if path.is_file()]
    with zipfile.ZipFile(written.folder / "results.xlsx") as book:
        contents += map(book.read, book.namelist())
    if shutil.which("pdftotext"):
        contents.append(pdf_text(written.folder / "report.pdf").encode())
    assert not any(b"private-folder" in content for content in contents)


def test_the_figures_are_files_with_the_names_as_typed_and_are_not_blank(written):
    figures = written.folder / "figures"
    texts = {
        path.stem: {"".join(text.itertext()) for text in lxml.etree.parse(path).iter("{*}text")}
        for path in figures.glob("*.svg")
    }
    assert {"hydrostatics", "cross-curves", "s-by-zone", "limits", "comparison-1"} <= set(texts)
    assert set(NAMES) <= texts["arrangement"] and CONDITION in texts["limits"]
    assert any(f"Damage {DAMAGE}, {CONDITION}" in found for found in texts.values())
    pictures = [np.asarray(Image.open(path).convert("L")) for path in figures.glob("*.png")]
    assert pictures and all((picture < 250).mean() > 0.03 for picture in pictures)


def test_the_statement_and_the_greatest_difference_are_unrounded_in_the_workbook(written):
    index = replace(written.dossier.index, notional_kg=6.123456, a_max=0.912345678, ratio=0.612345678)
    book = openpyxl.load_workbook(io.BytesIO(workbook_of(replace(written.dossier, index=index))))
    answers = {row[0]: row[2] for row in book["Statement"].values}
    expected = {2: 8, 13: index.a, 14: 6.123456, 15: 0.912345678, 16: 61.2345678}
    assert {number: answers[number] for number in expected} == pytest.approx(expected, rel=1e-14)
    summary = next(row for row in book["Comparison 1"].values if row[:2] == ("Displacement", 3))
    assert summary[4] == pytest.approx(5772.84 - 80 * 16 * 4 * 1.025, abs=1e-8)


def test_the_hydrostatics_of_the_workbook_are_one_table_that_compares_clean(written):
    ship = wetdeck.load(written.home / "ship.toml")
    result = wetdeck.compare(ship, written.folder / "results.xlsx", sheet="Hydrostatics")
    assert result.passes and not result.unused_columns and "MCT (t·m/cm)" in result.columns


def test_the_limits_say_that_they_allow_for_no_list(written):
    assert "G on the centreline" in (written.folder / "report.html").read_text(encoding="utf-8")
