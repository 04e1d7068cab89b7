import json
from pathlib import Path

import numpy as np
import pytest
import typer
from PIL import Image
from typer.testing import CliRunner

from wetdeck._cli import checking, starting
from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.reading.files import read_surface
from wetdeck.geometry.solid import Solid
from wetdeck.geometry.writing import write_solids

HULL = box((0, 100), (-10, 10), (0, 12))
NAME = "<b>& =1+1 #x [y] $z^$ Машинное Å 机"
SHIP = f"""\
format = 1
[hull]
mesh = "hull.stl"
[[compartments]]
name = "{NAME}"
kind = "void"
x = [0, 52]
[[compartments]]
name = "Forward"
kind = "stores"
x = [50, 100]
"""

app = typer.Typer()
app.command()(checking.check)
app.command()(starting.init)


def run(line):
    return CliRunner().invoke(app, line.split(), catch_exceptions=False)


def fault_pixels(path):
    red, green, _ = np.asarray(Image.open(path).convert("RGB"), dtype=int).T
    return int((red - green > 20).sum())


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    write_solids(Path("hull.stl"), {"hull": HULL})
    Path("ship.toml").write_text(SHIP, encoding="utf-8")


def test_findings_are_listed_and_fail_only_under_strict():
    assert NAME in run("check ship.toml").stdout
    lines = ["check ship.toml", "check ship.toml --strict", "check hull.stl --strict"]
    assert [run(line).exit_code for line in lines] == [0, 1, 0]


def test_json():
    result = json.loads(run("check ship.toml --json").stdout)
    assert result["repairs"] == []
    assert result["compartments"][1] == {  # 50 × 20 × 12
        "name": "Forward",
        "kind": "stores",
        "permeability": 0.6,
        "volume": pytest.approx(12000),
        "centre": pytest.approx([75, 0, 6]),
    }
    (finding,) = result["findings"]
    assert (finding["kind"], finding["names"], finding["unit"]) == ("overlap", [NAME, "Forward"], "m³")
    assert [finding["size"], *finding["position"]] == pytest.approx([480, 51, 0, 6])  # 2 × 20 × 12


def test_the_picture_shows_a_fault_only_where_there_is_one():
    run("check ship.toml -o faulty.PNG")
    run("check hull.stl -o sound.png")
    assert fault_pixels("faulty.PNG") > 1000
    assert fault_pixels("sound.png") == 0


def test_a_refused_hull_is_still_drawn():
    sides_and_deck = HULL.faces[HULL.triangles[:, :, 2].max(axis=1) > 0]
    write_solids(Path("hull.stl"), {"hull": Solid(HULL.vertices, sides_and_deck)})
    with pytest.raises(InputError, match=r"hole.*\nThe picture is hole\.png"):
        run("check ship.toml -o hole.png")
    assert fault_pixels("hole.png") > 200


def test_the_hull_and_the_compartments_are_written_back():
    run("check ship.toml --write-hull repaired.vtu --write-compartments cut.obj")
    assert load_solid([Path("repaired.vtu")], Placing()).solid.volume == pytest.approx(24000)
    assert len(read_surface(Path("cut.obj")).parts) == 2
    assert load_solid([Path("cut.obj")], Placing(), "Forward").solid.volume == pytest.approx(12000)


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--write-hull ./hull.stl", "never overwritten"),
        ("--write-hull a.stl --write-compartments a.stl", "a file of their own"),
        ("--write-hull a.stl -o ship.toml", "extensions .png"),
        ("-o absent/faults.png", "no folder"),
    ],
)
def test_a_bad_output_changes_nothing(options, cause):
    before = {path: path.read_bytes() for path in Path().iterdir()}
    with pytest.raises(InputError, match=cause):
        run(f"check ship.toml {options}")
    assert {path: path.read_bytes() for path in Path().iterdir()} == before


def test_init_then_check_a_mesh_in_millimetres():
    write_solids(Path("cad.stl"), {"hull": Solid(HULL.vertices * 1000, HULL.faces)})
    with pytest.raises(InputError, match="--units mm"):
        run("check cad.stl")
    assert json.loads(run("init cad.stl --json").stdout) == {"ship_file": "cad.toml", "workbook": None}
    assert json.loads(run("check cad.toml --json").stdout)["hull"]["volume"] == pytest.approx(24000)
