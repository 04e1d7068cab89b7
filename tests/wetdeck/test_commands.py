"""The promises of the command line: its keys, its exit status, and its refusals."""

import signal
import subprocess
import sys

import pytest
from pytest import approx

import wetdeck
from tests.commands import run
from tests.ships import write_mesh
from wetdeck.geometry.cutting import box
from wetdeck.geometry.solid import Solid


@pytest.fixture(scope="module")
def barge(tmp_path_factory):
    return wetdeck.example("barge", tmp_path_factory.mktemp("barge"))


@pytest.mark.parametrize(
    ("command", "listed", "keys"),
    [
        ("check", "compartments", "name volume"),
        (
            "hydrostatics",
            "rows",
            "draught volume displacement lcb kb waterplane_area lcf bmt bml wetted_area",
        ),
        ("gz", None, "heel gz draught trim deck_water equilibrium"),
        ("cross-curves", "rows", "draught trim displacement kn"),
        ("damage", "cases", "name condition compartments reasons criteria passes"),
        ("index", None, "a a_max ratio notional_kg"),
        ("index", "cases", "side zones compartments a pr s heel range gz_max area"),
        ("stockholm", "cases", "name residual_freeboard hw heel range gz_max area passes"),
        ("limits", "points", "draught trim intact damage deck_water envelope"),
    ],
)
def test_json_keys_and_terminal_view(barge, command, listed, keys):
    data = run(command, barge, "--json").json
    assert set(keys.split()) <= set(data[listed][0] if listed else data)
    shown = run(command, barge)
    assert shown.status == 0 and data["ship"] in shown.out and "…" not in shown.out


def test_json_is_the_python_result(barge):
    assert run("index", barge, "--json").json == wetdeck.to_data(wetdeck.index(wetdeck.load(barge)))


def test_a_failing_ship_exits_with_1_only_when_strict(barge, tmp_path):
    path = wetdeck.example("barge", tmp_path)
    path.write_text(path.read_text() + '\n[[conditions]]\nname = "top heavy"\ndraught = 4.0\nkg = 12.0\n')
    assert run("damage", path).status == 0
    assert run("damage", path, "--strict").status == 1
    assert run("damage", barge, "--strict").status == 0


def test_a_bare_mesh_in_millimetres_with_y_up(tmp_path):
    """Closed form: GM = T/2 + B²/(12 T) − KG."""
    solid = box((0, 100_000), (0, 12_000), (-10_000, 10_000))
    write_mesh(tmp_path / "hull.obj", Solid(solid.vertices, solid.faces))
    flags = ["--units", "mm", "--up", "+y", "--draught", 6, "--kg", 7.5, "--json"]
    assert run("gz", tmp_path / "hull.obj", *flags).json["equilibrium"]["gm"] == approx(3 + 400 / 72 - 7.5)


def test_a_changed_kg_leaves_the_waterline(barge):
    first = run("gz", barge, "--json").json
    raised = run("gz", barge, "--kg", first["condition"]["kg"] + 0.5, "--json").json
    assert raised["equilibrium"]["gm"] == approx(first["equilibrium"]["gm"] - 0.5)
    assert raised["draught"][0] == approx(first["draught"][0])


@pytest.mark.parametrize(
    ("text", "heels"),
    [
        ("0:10:5", [0, 5, 10]),
        ("0,1,2", [0, 1, 2]),
        ("-10:0:10,3", [-10, 0, 3]),
        ("0:0.3:0.1", [0, 0.1, 0.2, 0.3]),
    ],
)
def test_heels(barge, text, heels):
    assert run("gz", barge, "--heels", text, "--json").json["heel"] == heels


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        ("gz --heels 0:60", "start:end:step"),
        ("gz --heels 0:60:0", "start:end:step"),
        ("gz --heels 0:60:1e-9", "10,000"),
        ("gz --heels nan", "give numbers"),
        ("gz --heels 120", "-90 to 90"),
        ("gz --damage midshp", "did you mean 'midship'"),
        ("gz --condition zzz", "choose from"),
        ("gz --hw 0.2", "name a damage"),
        ("gz --damage midship --hw -1", "from 0"),
        ("gz --draught 99", "give a draught between"),
        ("gz --draught 4 --displacement 100", "not some of each"),
        ("gz --displacement 1e6", "check the weights, or `displacement`"),
        ("gz --units mm", "under [hull]"),
        ("cross-curves --draughts 99", "give a draught between"),
        ("stockholm --hs nan", "finite number"),
        ("damage --jobs 0", "1 or more"),
    ],
)
def test_bad_arguments_exit_with_2_and_name_the_remedy(barge, arguments, remedy):
    command, *flags = arguments.split()
    status, out, err = run(command, barge, *flags)
    assert (status, out) == (2, "") and remedy in err


def test_a_command_asks_only_for_what_it_needs(barge, tmp_path):
    path = tmp_path / "bare.toml"
    path.write_text(f'format = 1\n[hull]\nmesh = "{(barge.parent / "hull.stl").as_posix()}"\n')
    assert run("check", path).status == run("hydrostatics", path).status == 0
    assert "[[conditions]]" in run("gz", path).err
    path.write_text(path.read_text() + '[[conditions]]\nname = "a"\ndraught = 4\nkg = 6\n')
    assert "perpendiculars" in run("gz", path).err


def test_example_overwrites_no_edited_file(tmp_path):
    path = wetdeck.example("barge", tmp_path)
    path.write_text("mine")
    assert run("example", "barge", tmp_path).status == 2
    assert path.read_text() == "mine"


def test_help_imports_no_heavy_library():
    code = "import sys, wetdeck._cli; print({'numpy', 'numba', 'pydantic', 'matplotlib'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_ctrl_c_stops_a_long_run(tmp_path):
    """Left alone, the run would report progress over 8,000 times."""
    code = (
        "import signal; signal.signal(signal.SIGINT, signal.default_int_handler);"  # the parent may ignore it
        "import sys, wetdeck; wetdeck.limits(wetdeck.load(sys.argv[1]), [3 + i / 1000 for i in range(2000)],"
        "progress=lambda *_: print(flush=True))"
    )
    command = [sys.executable, "-c", code, wetdeck.example("barge", tmp_path)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        assert process.stdout.readline() == process.stdout.readline() == "\n"
        process.send_signal(signal.SIGINT)
        progress, errors = process.stdout.read(), process.stderr.read()
    assert "KeyboardInterrupt" in errors and len(progress) < 1000


@pytest.mark.parametrize(
    "arguments", ["hydrostatics --draughts 0:12:3", "cross-curves", "gz", "limits --draughts 3"]
)
def test_plots(barge, tmp_path, arguments):
    command, *flags = arguments.split()
    assert run(command, barge, *flags, "-o", tmp_path / "plot.svg").status == 0
    assert "Sample barge" in (tmp_path / "plot.svg").read_text(encoding="utf-8")
    assert run(command, barge, *flags, "-o", tmp_path / "plot.doc").status == 2
