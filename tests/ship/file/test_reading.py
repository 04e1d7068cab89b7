import random
import re
from pathlib import Path

import pytest

from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.writing import write_solids
from wetdeck.ship.file.reading import read_ship_file, ship_source_from_flags, ship_source_from_text
from wetdeck.ship.keys.source import Origin, ShipSource

CLEAN = """\
format = 1
name = "Å"

[hull]
mesh = "meshes/temp/new.stl"
units = "mm"
forward = "-x"
up = "+y"

[particulars]
perpendiculars = [0.0, 100.0]
subdivision_length = [0.0, 100.0]
breadth = 20.0
bulkhead_deck = [[0.0, 7.0], [100.0, 7.5]]
bulkheads = [
    30.0,
    60.0,
]
compartment_standard = 2
passengers = 600
lightship_draught = 3.0

[high_speed_craft]
code = "2000"
form = "monohull"

[wind]
outlines = [[[0, 7], [50, 7], [50, 12]]]

[[conditions]]
name = "deep"
draught = 4.0
kg = 8.0

[[compartments]]
name = "Engine room"
kind = "machinery"
x = [30.0, 60.0]
permeability = 0.8

[[compartments]]
name = "Casing"
kind = "locked_ballast"
plan = [[0, 0], [9, 0], [9, 2], [0, 2]]

[[compartments]]
name = "Deck"
kind = "roro"
deck = "above"
without = ["Casing"]

[[openings]]
name = "vent"
kind = "weathertight"
position = [1.0, -2.0, 9.0]
leads_to = "Deck"

[[freeing_ports]]
compartment = "Deck"
area = 30.0
lower_edge = 0.02
upper_edge = 0.6
non_return_flaps = true

[[sponsons]]
x = [10.0, 80.0]
breadth = 23.0

[[passenger_areas]]
name = "lounge"
x = [5.0, 25.0]
y = [-9.0, 9.0]

[[damages]]
name = "midship"
side = "port"
compartments = ["Engine room", "Deck"]
"""


def read(text):
    return ship_source_from_text(text, Path("ship.toml"))


def refusal(text):
    with pytest.raises(InputError) as caught:
        read(text)
    return str(caught.value)


def save_hull(folder):
    """A box 100 × 20 × 12 m, drawn as CLEAN places it."""
    (folder / "meshes" / "temp").mkdir(parents=True)
    write_solids(folder / "meshes/temp/new.stl", {"hull": box((-1e5, 0), (0, 12e3), (-1e4, 1e4))})


def changed(old, new):
    assert old in CLEAN
    return CLEAN.replace(old, new, 1)


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("draught = 4.0", "Draft = 4"),
        ("lightship_draught", "lightship-draft"),
        ("[hull]", "[HULL]"),
        ('"roro"', '"Ro-Ro"'),
        ('"locked_ballast"', '"Locked ballast"'),
        ('"port"', '" PORT"'),
        ('"+y"', '"Y"'),
        ('"-x"', '"−X"'),
        ('"mm"', '"Millimetres"'),
        ('"2000"', "2000"),
        ("600", "600.0"),
        ("format = 1", "format\u00a0= 1.0"),
        ("-2.0", "−2.0"),
        ('["Casing"]', '"Casing"'),
        ("[0, 2]]", "[0, 2], [0, 0]]"),
    ],
)
def test_other_spellings_give_the_same_ship(old, new):
    assert read(changed(old, new)).data == read(CLEAN).data


@pytest.mark.parametrize(
    "written",
    [
        r'"meshes\temp\new.stl"',
        r'"meshes\\temp\\new.stl"',
        r"'meshes\temp\new.stl'",
        r'".\Meshes\Temp\NEW.STL"',
        r'["meshes\temp\new.stl"]',
        r'"meshes/temp/n\u0065w.stl"',
    ],
)
def test_a_path_written_on_windows_finds_its_file(tmp_path, written):
    mesh = tmp_path / "meshes" / "temp" / "new.stl"
    mesh.parent.mkdir(parents=True)
    mesh.touch()
    (tmp_path / "ship.toml").write_text(changed('"meshes/temp/new.stl"', written), encoding="utf-16")
    source = read_ship_file(tmp_path / "ship.toml")
    named = source.data.hull.mesh
    assert source.resolve(named if isinstance(named, str) else named[0]).samefile(mesh)


def test_a_missing_mesh_is_listed_with_the_other_faults(tmp_path):
    (tmp_path / "hull.stl").touch()
    (tmp_path / "ship.toml").write_text('format = 1\n[hull]\nmesh = "hul.stl"\nscale = 0\n')
    with pytest.raises(
        InputError, match=r'line 3: hull.mesh: .*Did you mean "hull.stl"\?\n.*line 4: hull.scale'
    ):
        read_ship_file(tmp_path / "ship.toml")


# The text to replace, its replacement, and what the one fault must say. It lies on the line of the change.
FAULTS = [
    ("permeability = 0.8", "permeabilty = 0.8", "permeabilty: unknown key. Did you mean permeability?"),
    ("permeability = 0.8", "permeability = 85", "from 0 to 1, not 85. For 85 % write 0.85"),
    ("permeability = 0.8", "permeability = true", "permeability: must be a number"),
    ("permeability = 0.8", 'part = "ER"', "part: needs mesh"),
    ("permeability = 0.8", "non_roro_cargo = true", 'only to kind = "cargo"'),
    ("permeability = 0.8", 'without = "Engine room"', "goes round in a circle"),
    ("permeability = 0.8", "x = [1, 2]", "is given twice, first on line 38"),
    ("kg = 8.0", "kg = nan", 'conditions["deep"].kg: must be a number, not nan'),
    ("kg = 8.0", "kg = 1e300", "too large"),
    ("kg = 8.0", 'kg = "8,5"', "without quotes: 8.5"),
    ("kg = 8.0", "kg = 8,5", "Write kg = 8.5"),
    ("kg = 8.0", "kg = 8.5 m", "Write kg = 8.5"),
    ("kg = 8.0", "kg = .5", "Write kg = 0.5"),
    ("kg = 8.0", "kg =", "has no value"),
    ("kg = 8.0", "lcg = 50\nkg = 8.0", "lcg: cannot go with draught"),
    ("kg = 8.0", "displacement = 50\nkg = 8.0", "displacement: cannot go with draught"),
    ('[[conditions]]\nname = "deep"\ndraught = 4.0', '[[conditions]]\nname = "deep"', "draught: is missing"),
    (
        '[[conditions]]\nname = "deep"\ndraught',
        '[[conditions]]\nname = "deep"\ndisplacement',
        "lcg: is missing",
    ),
    ("[[conditions]]", "[conditions]", "must be written as [[conditions]]"),
    ("[[conditions]]", "[[condition]]", "Did you mean conditions?"),
    ("[[conditions]]", "[[conditions]", "A header stands alone"),
    ("[wind]", "[hull]", "is given twice, first on line 4"),
    ('units = "mm"', "passengers = 3", "It belongs under [particulars]"),
    ('up = "+y"', 'up = "x"', "must be different axes"),
    ('"machinery"', '"machinary"', 'Did you mean "machinery"?'),
    ('"machinery"', "machinery", 'Write kind = "machinery"'),
    ('"machinery"', "“machinery”", 'Write kind = "machinery"'),
    ('"vent"', r'"vent\aft"', r"Write name = 'vent\aft'"),
    ('"vent"', r'"vent\top"', "single quotes"),
    ('"vent"', '" "', "is empty"),
    ("= true", "= True", "Write non_return_flaps = true"),
    ("[30.0, 60.0]", "[60.0, 30.0]", 'compartments["Engine room"].x: the bounds are reversed'),
    ("[30.0, 60.0]", "[30, 30]", "nothing lies between"),
    ("[30.0, 60.0]", "[30.0 60.0]", "Write x = [30.0, 60.0]"),
    ("[30.0, 60.0]", "[30.0, 60.0", "Write x = [30.0, 60.0]"),
    ("[30.0, 60.0]", "[30.0]", "must be a list of 2 numbers"),
    ("    60.0,", "    nan,", "bulkheads: each item must be a number"),
    ("[\n    30.0,", "[\n    70.0,", "out of order: 60.0 follows 70.0"),
    ("[\n    30.0,", "[\n    0.0,", "must lie inside subdivision_length"),
    ("[100.0, 7.5]", "[-1, 7.5]", "out of order"),
    ("standard = 2", "standard = true", "must be 1 or 2"),
    ("[9, 0], [9, 2]", "[9, 2], [9, 0]", "crosses itself at [4.5, 1]"),
    ("[50, 12]", "[60, 7]", "lie on one line"),
    ('leads_to = "Deck"', 'leads_to = "deck"', 'unknown compartment "deck". Did you mean "Deck"?'),
    ('["Engine room", "Deck"]', '["Engin room"]', 'Did you mean "Engine room"?'),
    ('["Engine room", "Deck"]', '["Deck", "Deck"]', "more than once"),
    ('compartment = "Deck"', 'compartment = "Casing"', 'freeing_ports[#1].compartment: "Casing" is of kind'),
    ("upper_edge = 0.6", "upper_edge = 0.01", "must be above lower_edge"),
    ("breadth = 23.0", "breadth = 1.5", "Give the whole breadth"),
    ("format = 1", "format = 2\nnovelty = 1", "2 is newer than this wetdeck"),
]


@pytest.mark.parametrize(("old", "new", "words"), FAULTS)
def test_one_slip_gives_one_fault_at_its_line(old, new, words):
    message = refusal(changed(old, new))
    assert message.startswith(f"ship.toml, line {CLEAN[: CLEAN.index(old)].count(chr(10)) + 1}: ")
    assert words in message
    assert "\n" not in message


def test_faults_of_syntax_value_and_relation_come_together_in_order():
    text = CLEAN.replace("kg = 8.0", "kg = 8,5").replace("0.8", "1.8").replace('"Casing"\n', '"Deck"\n')
    message = refusal(text.replace("[10.0, 80.0]", "[80, 10]"))
    assert re.findall(r"line (\d+): \S*?(\w+):", message.replace("Engine room", "")) == [
        ("33", "kg"),
        ("39", "permeability"),
        ("47", "name"),
        ("50", "without"),
        ("66", "x"),
    ]


def test_a_draught_above_the_hull_is_listed_with_the_other_faults(tmp_path):
    save_hull(tmp_path)
    text = (
        changed("draught = 4.0", "draught = 40.0").replace("0.8", "1.8").replace("[0.0, 100.0]", "[9, 0]", 1)
    )
    (tmp_path / "ship.toml").write_text(text, "utf-8")
    with pytest.raises(
        InputError, match=r"3 faults:\n.*reversed.*\n.*line 32: .* 40 m is above the hull.*\n.*1\.8"
    ):
        read_ship_file(tmp_path / "ship.toml")


@pytest.mark.parametrize(("name", "cause"), [("hull.STEP", "wetdeck init"), ("notes.txt", "neither")])
def test_another_kind_of_file_gets_one_line(tmp_path, name, cause):
    (tmp_path / name).write_text("ISO-10303-21;\nHEADER;\n")
    with pytest.raises(InputError, match=f"^[^\n]*{cause}[^\n]*$"):
        read_ship_file(tmp_path / name)


def test_inline_tables_have_lines_too():
    text = (
        'format = 1\ncompartments = [\n{name = "A", kind = "void"},\n{name = "B", kind = "void", x = 1},\n]'
    )
    assert refusal(text).startswith('ship.toml, line 4: compartments["B"].x:')


def test_the_limit_is_2000_compartments():
    entries = [f'[[compartments]]\nname = "C{number}"\nkind = "void"\n' for number in range(2001)]
    assert len(read("format = 1\n" + "".join(entries[1:])).data.compartments) == 2000
    assert "there are 2,001, and the limit is 2,000" in refusal("format = 1\n" + "".join(entries))


def test_an_empty_file_and_a_missing_format():
    assert "wetdeck init" in refusal("# nothing\n")
    assert "Write format = 1" in refusal('name = "A"')


def test_an_error_falls_back_on_the_nearest_table():
    source = read(changed("draught = 4.0", "Draft = 4.0"))
    places = [
        str(source.error(location, "no"))
        for location in [("conditions", 0, "draught"), ("conditions", 0, "trim"), ("stockholm", "x"), ()]
    ]
    assert places == [
        'ship.toml, line 32: conditions["deep"].draught: no',
        'ship.toml, line 30: conditions["deep"].trim: no',
        "ship.toml: stockholm.x: no",
        "ship.toml: no",
    ]


def test_a_bare_mesh_speaks_of_flags():
    source = ShipSource(Origin("hull", Path(), Path("hull.stl"), flags=True), read(CLEAN).data)
    assert str(source.error(("conditions", 0, "draught"), "no")) == "hull.stl: --draught: no"
    assert [source.setting("units", "mm"), source.setting("up", "-z")] == ["--units mm", "--up=-z"]
    with pytest.raises(InputError, match=r"hull\.stl: --scale: must be a number above 0"):
        ship_source_from_flags({"format": 1, "hull": {"mesh": "hull.stl", "scale": -1.0}}, Path("hull.stl"))


def test_any_text_ends_in_a_ship_or_an_input_error(tmp_path):
    save_hull(tmp_path)
    generator = random.Random(3)
    pieces = re.findall(r'"[^"]*"|[\w.]+|.|\n', CLEAN)
    odd = [
        "[]",
        "{}",
        "[[]]",
        "{a = 1}",
        '""',
        "'''",
        '"""',
        "\\",
        "inf",
        "true",
        "1979-05-27",
        "9" * 400,
        "\0",
    ]
    odd += [
        "[" * 2000,
        "1e308",
        "-1",
        "[[hull]]",
        "[compartments.x]",
        "hull.mesh",
        r'"\u0000"',
        "0x" + "f" * 5000,
    ]
    accepted = 0
    for _ in range(400):
        spoilt = list(pieces)
        for _ in range(generator.randint(1, 4)):
            at = generator.randrange(len(spoilt))
            spoilt[at : at + generator.choice([0, 1, 1, 5])] = [
                generator.choice(generator.choice([odd, pieces]))
            ]
        lines = "".join(spoilt).split("\n") if generator.random() < 0.5 else CLEAN.split("\n")
        at, other = (generator.randrange(len(lines)) for _ in range(2))
        value = generator.choice([lines[other].partition("=")[2], generator.choice(odd)])
        lines[at] = f"{lines[at].partition('=')[0]}={value}" if "=" in lines[at] else lines[other]
        (tmp_path / "ship.toml").write_text("\n".join(lines), "utf-8")
        try:
            accepted += read_ship_file(tmp_path / "ship.toml").data.format
        except InputError as error:
            assert "ship.toml" in str(error)
    assert 0 < accepted < 400


@pytest.mark.parametrize(
    ("typed", "mend"),
    [
        (
            "displacement = 10,250",
            "Write displacement = 10250, or displacement = 10.250 if the comma is a decimal",
        ),
        ("displacement = 10 250", "Write displacement = 10250"),
        ("displacement = 10,250.5", "Write displacement = 10250.5"),
        ("displacement = 10.250,5", "Write displacement = 10250.5"),
        ("kg = 0,250", "Write kg = 0.250"),
        ("kg: 6.5", "Write kg = 6.5"),
        ('name = "5" pipe"', """Write name = '5" pipe'"""),
    ],
)
def test_the_mend_of_a_line_keeps_its_meaning(typed, mend):
    with pytest.raises(InputError, match=f"(?m)line 3: .*{re.escape(mend)}$"):
        ship_source_from_text(f"format = 1\n[[conditions]]\n{typed}\n", Path("ship.toml"))
