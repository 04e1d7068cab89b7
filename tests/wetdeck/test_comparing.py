from pathlib import Path

import numpy as np
import pytest
from PIL import Image

from tests.commands import run
from tests.comparing import ZONED, compared, table_file, zoned_box
from tests.ships import as_toml, box_ship
from wetdeck.viz.plots.comparison import comparison_figure
from wetdeck.viz.plots.figure import figure_bytes

NAME = "<b>& =1+1 #x [y] $z^$ Машинное Å"


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    return zoned_box(tmp_path_factory.mktemp("box"))


def test_the_command_marks_plots_and_lists(ship, tmp_path):
    """The box displaces 10,250 t at 5 m."""
    table = table_file(tmp_path, "Draft;Displ.;Sign\n4,0;8200;a\n5,0;10600;b\n")
    result = run("compare", ship.path, table, "-o", tmp_path / "both.png")
    assert result.status == 0 and "Columns not used" in result.out
    assert "5.000 10600.0 10250.0 350.0 205.0 OUT, unsafe" in " ".join(result.out.split())
    red, green, _ = np.asarray(Image.open(tmp_path / "both.png").convert("RGB"), dtype=int).T
    assert (red - green > 100).any()


def test_strict_json_and_tolerances(ship, tmp_path):
    table = table_file(tmp_path, "Draught,Displacement,LCB\n5,10600,0\n")
    told = ("compare", ship.path, table, "--lcb-from", "midships", "--strict")
    assert run(*told).status == 1
    data = run(*told, "--tolerance", "displacement=4%", "--json").json
    assert data["passes"] and data["rows"][0]["values"][0]["difference"] == pytest.approx(350)
    for bad in (("--tolerance", "4%"), ("--reverse", "up"), ("-o", tmp_path / "x.gif"), ("--sheet", "One")):
        assert run(*told, *bad).status == 2


def test_a_bare_mesh_serves_for_hydrostatics(ship, tmp_path):
    mesh = ship.path.parent / "hull.obj"
    assert run("compare", mesh, table_file(tmp_path, "T,KB\n5,2.5\n"), "--strict").status == 0
    assert "needs a loading condition" in run("compare", mesh, table_file(tmp_path, "Heel,GZ\n5,0.2\n")).err


def test_the_index_from_a_table_needs_no_mesh(tmp_path):
    """Of Amax = 0.86032, the one zone that the table gives brings 1.2 × 0.0384."""
    path = tmp_path / "ship.toml"
    path.write_text(f"format = 1\nparticulars = {as_toml(ZONED)}\n")
    table = table_file(tmp_path, "Zone,Heel,GZmax,Range,Area\n7,0,0.2,20,0.03\n")
    assert run("index", path, "--table", table, "--json").json["ratio"] == pytest.approx(
        0.04608 / 0.86032, rel=1e-4
    )
    result = run("index", path, "--table", table, "--strict")
    assert result.status == 1 and "5.36 %" in result.out


def test_names_are_shown_as_typed(tmp_path):
    ship = box_ship(tmp_path, 100, 20, 10, 5, 7, compartments=[{"name": NAME, "kind": "void", "x": [0, 10]}])
    result = compared(ship, f"Name,Volume\n{NAME},2000\n")
    assert NAME in run("compare", ship.path, result.table).out
    assert b"&lt;b&gt;&amp; =1+1 #x [y] $z^$" in figure_bytes(comparison_figure(result), ".svg")


@pytest.mark.parametrize(
    ("text", "titles"),
    [
        ("Draught,10,20\n4,1.8,3.7\n5,1.6,3.3\n", ["KN, m"]),
        ("Case,Heel,Range\nmost,2,15\nmidship,0,40\n", ["Heel, °", "Range, °"]),
        ("Case,Heel\nmost,sinks\n", ["Stays afloat"]),
    ],
)
def test_a_panel_for_each_quantity(ship, text, titles):
    figure = comparison_figure(compared(ship, text))
    assert [axes.get_title("left") for axes in figure.axes[::2]] == titles


def test_the_example_in_the_manual(tmp_path):
    page = (Path(__file__).parents[2] / "docs" / "compare.md").read_text(encoding="utf-8")
    for kind in ("toml", "csv"):
        (tmp_path / f"example.{kind}").write_text(page.split(f"```{kind}\n")[1].split("```")[0])
    data = run("index", tmp_path / "example.toml", "--table", tmp_path / "example.csv", "--json").json
    assert f"A = {data['a']:.4f}, Amax = {data['a_max']:.4f} and A/Amax = {100 * data['ratio']:.2f} %" in page
