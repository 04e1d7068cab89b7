"""Expected values are the cells themselves, converted by hand: frames are 0.5 m apart."""

import hashlib
import pickle
import re

import openpyxl
import pytest

import wetdeck
from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.writing import write_solids
from wetdeck.ship.checks.check import require_sound
from wetdeck.studies.report.record import input_record

SHIP = """\
format = 1
[hull]
mesh = "hull.stl"
[frames]
spacing = 0.5
[positions]
BD = 7
[particulars]
perpendiculars = [0, 100]
bulkhead_deck = "BD"
"""
TANKS = "Name,Kind,X aft,X fwd,Density\nA,tank,0,10,1\nB,tank,10,20,0.8\n"
WEIGHTS = "Item,Out (t),Home (t),LCG,VCG\nLightweight,5000,5000,50,8\nCars,300,,40,9\nStores,20,10,60,5\n"
LIGHTSHIP = "[lightship]\nmass = 5000\nlcg = 50\nvcg = 8\n"


@pytest.fixture
def load(tmp_path):
    """Each list is the text of a CSV file, or the rows of a sheet. `keys` adds to the entry of the last."""
    write_solids(tmp_path / "hull.stl", {"hull": box((0, 100), (-10, 10), (0, 12))})

    def load(typed="", keys="", **lists):
        workbook, lines = openpyxl.Workbook(), ["[lists]", 'file = "lists.xlsx"']
        for kind, content in lists.items():
            if isinstance(content, str):
                (tmp_path / f"{kind}.csv").write_text(content, encoding="utf-8")
            else:
                sheet = workbook.create_sheet(kind)
                for row in content:
                    sheet.append(row)
            where = f'file = "{kind}.csv"' if isinstance(content, str) else f'sheet = "{kind}"'
            lines.append(f"{kind} = {{ {where}{', ' + keys if keys and kind == list(lists)[-1] else ''} }}")
        workbook.save(tmp_path / "lists.xlsx")
        (tmp_path / "ship.toml").write_text(SHIP + typed + "\n".join(lines), encoding="utf-8")
        return wetdeck.load(tmp_path / "ship.toml")

    return load


def masses(ship):
    return {each.name: [item.mass for item in each.weights] for each in ship.data.conditions}


def test_an_arrangement_with_frames_names_pairs_and_open_bounds(load):
    ship = load(
        bulkheads=[["Main bulkheads"], ["Frame"], [40], ["80+0.25"]],
        compartments=[
            ["Name", "Purpose", "FrAft", "FrFwd", "Ymin (mm)", "Zmax", "PS", "Without", "Perm %", "Remarks"],
            ["Hold", "cargo", None, 40, None, "BD", None, "Wing P;Wing S", 60, "total loss"],
            ["Wing", "void", 20, 40, 6000, "BD", "PS"],
            ["Total"],
        ],
        openings="Name;Type;Frame;Y;Z;Leads to\nVent;unprotected;10;2,5 S;BD+1;Hold\n",
    )
    assert ship.data.particulars.bulkheads == (20, 40.25)
    assert ship.data.openings[0].position == (5, -2.5, 8)
    checked = wetdeck.check(ship)
    volumes = {each.name: each.volume for each in checked.compartments}
    assert volumes == pytest.approx({"Hold": 20 * 20 * 7 - 560, "Wing S": 280, "Wing P": 280})
    assert checked.compartments[0].permeability == 0.6
    assert not any("stick out" in note for note in checked.notes)
    assert (
        pickle.loads(pickle.dumps(ship.source.origin)).elsewhere(("compartments", 1, "x", 0)).endswith("C3")
    )


@pytest.mark.parametrize(
    "weights",
    [
        WEIGHTS,
        WEIGHTS + "Total,5320,5010,,\n",
        WEIGHTS + "Deadweight,320,10,41,8.8\n,5320,5010,,\n",
        WEIGHTS.replace("Cars", "Total cargo,320,10,41,9\nCargo\nCars"),
        WEIGHTS.replace("Out (t),Home (t),LCG,VCG", "Out,Home,LCG,VCG\n,t,t,m,m"),
        ",t,t,m,m\n" + WEIGHTS.replace(" (t)", ""),
        ",Mass (t),,Centre (m),\n" + WEIGHTS.replace(" (t)", ""),
        "Item;Out (kg);Home t;LCG;KG\nLight ship;5.000.000;5000;50;8\nCars;300.000;-;#80;9\nStores;20000;10;60;5",
        "Condition,Item,Mass,LCG,VCG\nOut,LWT,5000,50,8\nOut,Cars,300,40,9\nOut,Stores,20,60,5\nHome,Stores,10,60,5",
    ],
)
@pytest.mark.parametrize("typed", ["", LIGHTSHIP])
def test_the_lightship_counts_once_and_totals_not_at_all(load, weights, typed):
    ship = load(typed, weights=weights)
    assert masses(ship) == {"Out": [300, 20], "Home": [10]}
    assert ship.data.conditions[0].weights[0].lcg == 40
    assert [each.displacement for each in ship.conditions] == pytest.approx([5320, 5010])


def test_fillings_by_share_mass_and_volume_join_a_typed_condition(load):
    ship = load(
        '[[conditions]]\nname = "Home"\nfree_surface_moment = 5\n',
        compartments=TANKS,
        weights=WEIGHTS,
        fillings=[["Tank", "Out %", "Home (t)"], ["A", 50, 100], ["B", "25 m3", None], ["Total", None, 100]],
    )
    assert ship.data.conditions[0].free_surface_moment == 5
    half_of_a = 0.5 * 0.98 * 10 * 20 * 12
    assert [each.displacement for each in ship.conditions] == pytest.approx([5110, 5320 + half_of_a + 20])


def test_a_mapping_and_a_sheet_for_named_conditions(load):
    ship = load(
        LIGHTSHIP,
        'condition = ["A", "B"], columns = { Was = "name", Masse = "mass (kg)" }, ignore = ["Preis"]',
        weights="Was,Masse,LCG,VCG,FSM (t·m),Preis\nWasser,2000,50,3,12,9\n",
    )
    assert masses(ship) == {"A": [2], "B": [2]}
    assert ship.data.conditions[1].free_surface_moment == 12


@pytest.mark.parametrize(
    ("lists", "message"),
    [
        (
            {"compartments": [["Name", "Kind", "Hight"], ["A", "void", 3]]},
            "'compartments', cell C1: \"Hight\"",
        ),
        ({"compartments": [["Name", "Kind"], ["A", "void", 3]]}, "cell C2: it has no heading"),
        ({"compartments": [["Name", "Kind"], ["A", "viod"]]}, "'compartments', cell B2: "),
        ({"compartments": "Name,Kind,Z max\nA,void,DB\n"}, "compartments.csv, cell C2: "),
        ({"compartments": "Name,Kind,X aft,X fwd\nA,void,9,3\n"}, "cells C2, D2: "),
        ({"compartments": "Name,Kind,Aft,Fwd\nA,void,3,9\n"}, "frames or metres"),
        ({"compartments": "Name,Kind,PS\nA,void,SB\n"}, "neither yes nor no"),
        ({"compartments": "Name,Kind,Perm %\nA,void,0.95\n"}, "0.95 % or 95 %"),
        ({"compartments": [["Name", "Kind", "Top"], ["A", "void", "=1+1"]]}, "cell C2: its formula"),
        ({"bulkheads": "Name,Frame\nB1,\nB2,20\n"}, "cell B2: the cell under"),
        ({"weights": "Item,Out (t),LCG,VCG\n"}, "no rows under the header"),
        ({"bulkheads": "Frame\n34+300\n"}, "write mm"),
        ({"openings": "Name,Kind,X,Y\nA,unprotected,1,1\n"}, "no column is known as z"),
        ({"weights": WEIGHTS.replace("5000,50,", "5100,50,")}, 'cell C2: "5100"'),
        ({"weights": WEIGHTS + "Hull and outfit,5000,5000,50,8\n"}, "counted twice"),
        ({"weights": WEIGHTS + "Total stores,77,7,60,5\n"}, "do not add up"),
        ({"weights": WEIGHTS + "Gesamt,5320,5010,49.5,8.05\n"}, "sum of the rows above"),
        ({"weights": WEIGHTS + "Crew,5,5,60,\n"}, 'cell E5: the cell under "VCG" is empty'),
        ({"weights": WEIGHTS.replace("Home (t)", "Length")}, '"Length" is not a known heading'),
        ({"weights": WEIGHTS.replace("LCG", "LCG (from midships)")}, "is not a known heading"),
        ({"weights": "Item,Mass,LCG,VCG\nCars,3,4,5\n"}, "which condition"),
        ({"fillings": "Tank,Out %,Hme %\nA,5,5\n"}, '"Hme" is not in the list of weights'),
        ({"fillings": "Tank,Out %,Home %,Capacity (m3)\nA,5,5,90\n"}, "cell D1"),
        ({"fillings": "Tank,Out %,Home %\nA,105,5\n"}, 'cell B2: "105"'),
        ({"fillings": "Tank,Out %,Home %\nA,1,5\n"}, "1 % or 100 %"),
        ({"fillings": "Tank,Out %,Home %\nA,5,5\nA,6,6\n"}, "filled twice"),
        ({"fillings": "Tank,Out %,Home %\nC,5,5\n"}, "fillings.csv, cell A2 and B2"),
    ],
)
def test_a_fault_names_its_place(load, lists, message):
    others = {"compartments": TANKS, "weights": WEIGHTS} if "fillings" in lists else {}
    with pytest.raises(InputError, match=re.escape(message)):
        load(**others, **lists)


def test_a_lightship_that_differs_from_the_typed_one_is_refused(load):
    with pytest.raises(InputError, match=r"cell E2: .* differs from the 9 of \[lightship\]"):
        load(LIGHTSHIP.replace("8", "9"), weights=WEIGHTS)


def test_an_overlap_names_its_row_although_a_pair_came_before(load):
    ship = load(
        compartments="Name,Kind,X aft,X fwd,Y min,PS\nA,void,0,9,1,x\nB,void,20,30,,\nC,void,25,40,,\n"
    )
    with pytest.raises(InputError, match=r"compartments\.csv, cell A4"):
        require_sound(ship)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ('weigths = "w.csv"', 'Did you mean "weights"'),
        ('weights = "w.csv"', "there is no file"),
        ('weights = "Weights"', "names no file"),
        ('weights = { file = "w.csv", columns = 3 }', "must be a table"),
    ],
)
def test_a_fault_in_the_keys_names_its_line(tmp_path, keys, message):
    (tmp_path / "ship.toml").write_text(f"format = 1\n[lists]\n{keys}\n")
    with pytest.raises(InputError, match=f"line 3: .*{message}"):
        wetdeck.load(tmp_path / "ship.toml")


def test_the_record_has_each_file_once_with_its_digest(load, tmp_path):
    ship = load(bulkheads=[["X"], [20]], compartments=[["Name", "Kind"], ["A", "void"]], weights=WEIGHTS)
    files = {file.name: file for file in input_record(ship, ()).files}
    assert files["lists.xlsx"].role == "list of bulkheads, compartments"
    assert files["weights.csv"].sha256 == hashlib.sha256((tmp_path / "weights.csv").read_bytes()).hexdigest()


def test_the_template_loads_and_overwrites_nothing(tmp_path):
    write_solids(tmp_path / "hull.stl", {"hull": box((0, 100), (-10, 10), (0, 12))})
    path = wetdeck.init(tmp_path / "hull.stl", lists=True)
    ship = wetdeck.load(path)
    assert [each.name for each in ship.data.conditions] == ["Departure", "Arrival"]
    assert sum(each.volume for each in wetdeck.check(ship).compartments) == pytest.approx(100 * 20 * 12)
    path.unlink()
    with pytest.raises(InputError, match=r"hull\.xlsx: it is there already"):
        wetdeck.init(tmp_path / "hull.stl", lists=True)
    assert not path.exists()


def test_merged_headings_in_two_rows_and_cells_formatted_in_per_cent(load, tmp_path):
    load(compartments=TANKS, weights=WEIGHTS, fillings=[["Tank", "Out %", "Home %"]])
    workbook = openpyxl.Workbook()
    sheet = workbook.create_sheet("fillings")
    for row in (
        ["Tank fillings"],
        ["Tank", "Filling"],
        [None, "Out", "Home"],
        ["Fresh water"],
        ["A", 0.95, 1],
    ):
        sheet.append(row)
    for cells in ("A1:C1", "A2:A3", "B2:C2", "A4:C4"):
        sheet.merge_cells(cells)
    sheet["B5"].number_format = sheet["C5"].number_format = "0%"
    workbook.save(tmp_path / "lists.xlsx")
    conditions = wetdeck.load(tmp_path / "ship.toml").data.conditions
    assert {each.name: each.fillings for each in conditions} == {"Out": {"A": 0.95}, "Home": {"A": 1}}


@pytest.mark.parametrize("masses", ["0,0", ","])
def test_a_free_surface_with_no_mass_is_not_dropped(load, masses):
    rows = f"Item,Out (t),Home (t),LCG,VCG,FSM\nLightship,5000,5000,50,8,\nSlack tanks,{masses},,,900\n"
    with pytest.raises(InputError, match="has no mass"):
        load(weights=rows)
