"""Each expected value is the one that was typed into the file, or follows from the definition of its unit."""

import datetime
import random

import openpyxl
import pytest

from wetdeck import InputError
from wetdeck.ship.tables.headers import Vocabulary
from wetdeck.ship.tables.reading import read_sheet

NAMES = {"name": "name", "draught": "draught|draft|t", "mass": "displacement|displ", "lcb": "lcb"}
CLEAN = "Name,Draught (m),Displacement (t),LCB (m)\nÅ,4.0,8123.5,-2.125\nB,4.5,9456.25,0.5\n"
VALUES = {"draught": [4.0, 4.5], "mass": [8123.5, 9456.25], "lcb": [-2.125, 0.5]}
ROWS = [["Name", "Draught", "Displ.", "LCB"], ["Å", 4, 8123.5, -2.125], ["B", 4.5, 9456.25, 0.5]]


def read(path, sheet=None):
    found = read_sheet(path, NAMES, sheet)
    return {
        key: found.numbers(found.require(key), "mass" if key == "mass" else "length").complete()
        for key in VALUES
        if found.find(key)
    }


def text_file(folder, text, encoding="utf-8"):
    (folder / "table.csv").write_bytes(text.encode(encoding))
    return folder / "table.csv"


def workbook(folder, **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "table.xlsx")
    return folder / "table.xlsx"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_encodings(tmp_path, encoding):
    path = text_file(tmp_path, CLEAN.replace("\n", "\r\n"), encoding)
    assert read(path) == VALUES
    assert read_sheet(path, NAMES).require("name").cells == ("Å", "B")


@pytest.mark.parametrize(
    "text",
    [
        CLEAN.replace(",", ";").replace(".", ","),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " "),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Hydrostatics, level\nDensity,1.025\nDraught,5.8,LCB,3\n\n"
        + CLEAN.replace("\nB", "\n,,,\n\nB")
        + "Total,,17579.75,\n",
        "Draft;Displ.;L.C.B.\n[m];[tonnes];[m]\n4;8.123,5;−2,125\n4,5;9 456,25;,5\n",
        'T (m),Displacement in tonnes,LCB\n4.0 m,"8,123.5",(2.125)\n45e-1,9\'456.25,+0.5\n',
        "Draught, mm;Displacement, kg;LCB, cm\n4000;8123500;212,5-\n4500;9456250;50\n",
        ",Weight,Centre\nDraught,Displacement,LCB\n4.0,8123.5,-2.125\nDraught,Displacement,LCB\n4.5,9456.25,0.5\n",
        "Draught,m,4.0,4.5\nDisplacement,t,8123.5,9456.25\nLCB,m,-2.125,0.5\n",
    ],
)
def test_a_table_however_it_was_saved(tmp_path, text):
    assert read(text_file(tmp_path, text)) == {key: pytest.approx(values) for key, values in VALUES.items()}


def test_feet_and_long_tons(tmp_path):
    found = read(text_file(tmp_path, "Draft (ft),Displ. (long tons)\n10,1000\n"))
    assert found == {"draught": [pytest.approx(3.048)], "mass": [pytest.approx(1016.0469088)]}


def test_other_numbers_settle_what_a_mark_means(tmp_path):
    assert read(text_file(tmp_path, "Draught\tDisplacement\n4.5\t8,123\n"))["mass"] == [8123]
    assert read(text_file(tmp_path, "Draught\tDisplacement\n4,5\t8.123\n"))["mass"] == [8123]
    assert read(text_file(tmp_path, "Draught\tDisplacement\n4,5\t8,123\n"))["mass"] == [8.123]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "it is empty"),
        ("Draught,LCB\n", "no rows under the header"),
        ("Tiefgang,Masse\n4,5\n", "Line 1 reads 'Tiefgang | Masse'"),
        ("Draught\tDisplacement\n4\t8,123\n", "line 2: '8,123' under 'Displacement' may be 8.123 or 8123"),
        ("Draught,LCB\n4,5,2,25\n", "line 2: it has 4 cells under 2 headings"),
        ("Draught (fathoms),LCB\n4,5\n", "'fathoms' is not known as a unit of length"),
        ("Draught,LCB\nm,kg\n4,5\n", "'kg' is not known as a unit of length"),
        ("Draught,LCB\nabout 4,5\n", "line 2: 'about 4' under 'Draught' is not a number"),
        ("Draught,LCB\n4,nan\n", "'nan' under 'LCB' is not a number"),
        ("Draught,LCB\n4,5\nDraught,Displacement\n4,8000\n", "line 3: another table starts here"),
        ('Draught,LCB\n4,"5\n5,6\n', "line 2: a quotation mark is never closed"),
        ("Draught,Draft,LCB\n4,4,5\n", "needs one column of draught, and has 2"),
    ],
)
def test_what_cannot_be_read_is_named(tmp_path, text, message):
    with pytest.raises(InputError, match=message.replace("|", r"\|")):
        read(text_file(tmp_path, text))


def test_a_first_row_of_dashes_is_not_taken_for_units(tmp_path):
    assert read_sheet(text_file(tmp_path, "Name,Draught,LCB\naft,-,-\nB,1,2\n"), NAMES).lines == (2, 3)


def test_the_sheet_with_a_table_is_found(tmp_path):
    assert read(workbook(tmp_path, Notes=[["Issued in 1988"]], Table=[["Title"], [], *ROWS])) == VALUES


def test_one_of_several_sheets_must_be_named(tmp_path):
    path = workbook(tmp_path, Level=ROWS, Trimmed=ROWS[:2])
    with pytest.raises(InputError, match="'Level', 'Trimmed'; choose one with --sheet"):
        read(path)
    with pytest.raises(InputError, match="no sheet 'Lvl'; choose from"):
        read(path, "Lvl")
    assert read(path, "level") == VALUES


def test_a_formula_with_no_value_is_refused(tmp_path):
    with pytest.raises(InputError, match="row 3: 'Draught' has a formula that was saved with no value"):
        read(workbook(tmp_path, Table=[*ROWS[:2], ["B", "=B2+0.5", 1, 1]]))


def test_dates_and_percentages_are_kept_as_shown(tmp_path):
    path = workbook(tmp_path, Table=[["Name", "LCB"], [datetime.date(2020, 5, 6), 0.95]])
    book = openpyxl.load_workbook(path)
    book.active["B2"].number_format = "0%"
    book.save(path)
    sheet = read_sheet(path, NAMES)
    assert sheet.require("name").cells == ("2020-05-06",)
    assert sheet.numbers(sheet.require("lcb"), "ratio").complete() == [pytest.approx(0.95)]


def test_other_kinds_of_file(tmp_path):
    for start, message in ((b"\xd0\xcf\x11\xe0", "old .xls"), (b"PK\x03\x04", "damaged"), (b"%PDF", "PDF")):
        (tmp_path / "table.xlsx").write_bytes(start + bytes(100))
        with pytest.raises(InputError, match=message):
            read(tmp_path / "table.xlsx")


@pytest.mark.parametrize("kind", ["csv", "xlsx"])
def test_spoilt_files_give_finite_numbers_or_a_message(tmp_path, kind):
    path = text_file(tmp_path, CLEAN) if kind == "csv" else workbook(tmp_path, Table=ROWS)
    whole, chance, outcomes = path.read_bytes(), random.Random(4), set()
    pieces = [
        b",",
        b";",
        b"\t",
        b"\n",
        b'"',
        b"(",
        b")",
        b".",
        b"-",
        b"e99",
        b"\xff",
        b"\0",
        b" ",
        b"",
        b"9" * 70,
    ]
    for _ in range(1500 if kind == "csv" else 60):
        content = bytearray(whole)
        for _ in range(chance.randint(1, 5)):
            place = chance.randrange(len(content) + 1)
            content[place : place + chance.choice([0, 1, 1, 9])] = chance.choice(pieces)
        path.write_bytes(content)
        try:
            assert all(abs(value) < 1e20 for values in read(path).values() for value in values)
            outcomes.add("read")
        except InputError as error:
            assert str(error).startswith(str(path))
            outcomes.add("refused")
    assert "refused" in outcomes and (kind == "xlsx" or "read" in outcomes)


@pytest.mark.parametrize("text", ["Heel (°)", "Heel [º]", "Heel °", "Heel, °", "Heel°"])
def test_the_sign_for_degrees_is_a_unit(text):
    heading = Vocabulary({"heel": "heel"}).heading(text)
    assert (heading.key, heading.unit) == ("heel", "°")
