"""One table in many layouts. The expected values are those typed, in metres."""

import openpyxl
import pytest
from pytest import approx

from wetdeck import InputError
from wetdeck.ship.tables.reading import read_sheet

NAMES = {"zones": "zones", "gz": "gz ?max", "range": "range"}


def text(tmp_path, content):
    (tmp_path / "t.csv").write_text(content, encoding="utf-8")
    return read_sheet(tmp_path / "t.csv", NAMES)


def workbook(tmp_path, rows, merges=(), formats=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merges:
        book.active.merge_cells(cells)
    for cell, form in (formats or {}).items():
        book.active[cell].number_format = form
    book.save(tmp_path / "t.xlsx")
    return read_sheet(tmp_path / "t.xlsx", NAMES)


def levers(sheet, dimension="length"):
    return sheet.numbers(sheet.require("gz"), dimension).complete()


@pytest.mark.parametrize(
    "header",
    [
        ",mm,deg\nZones,GZmax,Range",
        "Unit,[mm],[°]\n\nZones,GZmax,Range",
        ",mm,deg\n,Residual,Residual\nZones,GZmax,Range",
        ",mm,\nZones,GZmax (mm),Range",
        ",GZ,\nZones,max,Range\n,mm,deg",
        "All lengths in mm\nZones,GZmax,Range",
        "Results (GZ in mm)\nZones,GZmax,Range",
        "Units:,mm\nZones,GZmax,Range",
        "Zonen,Hebel [mm],Umfang\nZones,GZmax,Range",
        "Zones,GZmax,Range\nZonen,Hebel [mm],Umfang",
        "Zones,GZmax,Range\nZonen,GZmax,Umfang\n,mm,deg",
        "Zones,GZmax,Range\nZonen,Hebel,Umfang\n,mm,deg",
        "Zonen / Zones,Hebel / GZmax (mm),Umfang / Range",
        "Zones/Zonen,GZmax [mm]/Hebel [mm],Range/Umfang",
        "Zonen (Zones),Hebel (GZmax) [mm],Umfang (Range)",
        "Zones - Зоны,GZmax - Плечо mm,Range - Протяжённость",
        '"Zonen\nZones","Hebel\nGZmax\nmm","Umfang\nRange"',
        '"Zonen\nZones","Hebel\nGZmax","Umfang\nRange"\n,mm,deg',
        ",mm,deg\nZonen / Zones,Hebel / GZmax,Umfang / Range",
    ],
)
def test_the_unit_is_found_wherever_it_stands(tmp_path, header):
    assert levers(text(tmp_path, f"{header}\n1,210,24\n2,40,16\n")) == approx([0.21, 0.04])


@pytest.mark.parametrize(
    "header",
    [",cm,deg\nZones,GZmax (mm),Range", "Zones,GZmax / Hebel (Fuß),Range", ",Fuß,deg\nZones,GZmax,Range"],
)
def test_units_that_differ_or_are_not_known_are_refused(tmp_path, header):
    with pytest.raises(InputError, match="not known as a unit"):
        levers(text(tmp_path, f"{header}\n1,210,24\n"))


def test_a_ratio_is_not_a_translation(tmp_path):
    assert not text(tmp_path, "Zones,GZmax / B,Range\n1,0.01,24\n").find("gz")


def test_a_point_between_semicolons_may_mark_thousands(tmp_path):
    with pytest.raises(InputError, match=r"3\.69 or 3690"):
        levers(text(tmp_path, "Zones;GZmax\n1;3.690\n"))


@pytest.mark.parametrize(
    ("form", "value", "dimension"),
    [
        ('0 "mm"', 1250, "length"),
        (r"0.0\ \c\m", 125, "length"),
        ('General" mm"', 1250, "length"),
        ('#,##0.000" m";[Red]-0.000" m"', 1.25, "length"),
        ('0.00,"t"', 1250, "mass"),
        ("0%", 1.25, "ratio"),
        ('0" %"', 125, "ratio"),
        ("_-* #,##0.00_-", 1.25, "length"),
    ],
)
def test_the_unit_of_a_cell_format(tmp_path, form, value, dimension):
    sheet = workbook(tmp_path, [["Zones", "GZmax"], [1, value]], formats={"B2": form})
    assert levers(sheet, dimension) == approx([1.25])


def test_merged_cells_are_filled_but_layout_adds_nothing(tmp_path):
    rows = [["Results"], ["Zones", None, "GZmax", "Range"], [None, None, "mm", "deg"]]
    rows += [[1, None, 210, 24], [None, None, 40], [2, None, 80, 12], []]
    sheet = workbook(tmp_path, rows, ["A1:D1", "A2:B3", "A4:B5", "D4:D5", "A6:B7", "C6:C7"])
    assert sheet.titles == ("Results",) and sheet.lines == (4, 5, 6)
    assert sheet.require("zones").cells == (1, 1, 2) and sheet.require("range").cells == (24, 24, 12)
    assert levers(sheet) == approx([0.21, 0.04, 0.08])
