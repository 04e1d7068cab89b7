"""STEP and IGES files, written here. Every expected volume is that of a box or a cylinder."""

import math
import sys

import numpy as np
import pytest

import wetdeck
from tests.commands import run
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading import cad, cad_process

pytest.importorskip("OCP")

from OCP.BRepPrimAPI import BRepPrimAPI_MakeBox, BRepPrimAPI_MakeCylinder
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.IGESControl import IGESControl_Writer
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_DocumentTool

SECTION = math.pi * 4**2


def cylinder(length, seam=(0, 0, 1)):
    """Of radius 4 m, along x, with its lowest line on z = 0. In millimetres."""
    axes = gp_Ax2(gp_Pnt(0, 0, 4000), gp_Dir(1, 0, 0), gp_Dir(*seam))
    return BRepPrimAPI_MakeCylinder(axes, 4000, 1000 * length).Shape()


def write_step(path, parts):
    """An assembly of (name, shape, shift along x in metres)."""
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    assembly = shapes.NewShape()
    for name, shape, shift in parts:
        label, move = shapes.AddShape(shape, False), gp_Trsf()
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(name, True))
        move.SetTranslation(gp_Vec(1000 * shift, 0, 0))
        shapes.AddComponent(assembly, label, TopLoc_Location(move))
    shapes.UpdateAssemblies()
    writer = STEPCAFControl_Writer()
    writer.Transfer(document)
    writer.Write(str(path))


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("cad")
    write_step(folder / "hull.step", [("Hull", cylinder(40), 0)])
    tanks = [
        ("Aft", cylinder(20, (0, 3, 1)), 0),
        ("Танк 2", cylinder(20, (0, 1, 7)), 20),
        ("Proud", BRepPrimAPI_MakeBox(gp_Pnt(0, -1000, 3000), 2000, 2000, 2000).Shape(), 39),
    ]
    write_step(folder / "tanks.stp", tanks)
    text = (folder / "tanks.stp").read_text()  # the last solid gets a name of its own
    start, _, end = text.rpartition("MANIFOLD_SOLID_BREP(''")
    (folder / "tanks.stp").write_text(f"{start}MANIFOLD_SOLID_BREP('Cube'{end}")
    writer = IGESControl_Writer("FT", 0)  # loose faces
    writer.AddShape(BRepPrimAPI_MakeBox(gp_Pnt(0, -5000, 0), 50000, 10000, 6000).Shape())
    writer.Write(str(folder / "box.igs"))
    return folder


def checked(folder, *parts):
    text = (
        'format = 1\n[hull]\nmesh = "hull.step"\nmesh_tolerance = 0.02\n[particulars]\nbulkhead_deck = 6.0\n'
    )
    for part in parts:
        text += f'[[compartments]]\nname = "{part}"\nkind = "void"\nmesh = "tanks.stp"\npart = "{part}"\n'
    (folder / "ship.toml").write_text(text, encoding="utf-8")
    return run("check", folder / "ship.toml", "--json").json


def test_loose_iges_faces_in_feet_need_no_units(folder):
    ship = wetdeck.load(folder / "box.igs", origin=(10, 0, 0))
    assert ship.hull.volume == pytest.approx(3000)
    assert ship.hull.bounds[0, 0] == pytest.approx(-3.048)
    assert wetdeck.load(folder / "box.igs", units="m").hull.volume == pytest.approx(3000)


def test_check_reports_the_difference_from_the_solid(folder):
    result = run("check", folder / "hull.step", "--mesh-tolerance", 0.02, "--json").json
    sizes = {repair["kind"]: repair["size"] for repair in result["repairs"]}
    lost = 40 * SECTION - result["hull"]["volume"]
    assert 0 < lost < 0.02 * 40 * 8 * math.pi  # the tolerance over the whole shell
    assert sizes["tessellation_volume"] == pytest.approx(lost, rel=1e-3)
    assert sizes["tessellation"] <= 0.02


def test_facets_alone_give_no_finding(folder):
    result = checked(folder, "Aft", "Танк 2")
    assert [each["volume"] for each in result["compartments"]] == pytest.approx([20 * SECTION] * 2, rel=0.01)
    assert result["findings"] == []


def test_a_solid_that_does_stick_out_is_found(folder):
    [finding] = [each for each in checked(folder, "Cube")["findings"] if each["kind"] == "sticks_out"]
    assert finding["size"] == pytest.approx(4)


@pytest.mark.parametrize("name", ["hull.step", "box.igs"])
@pytest.mark.parametrize("lost", [slice(-200, None), slice(20, 30)])
def test_missing_lines_are_refused(folder, tmp_path, name, lost):
    lines = (folder / name).read_bytes().splitlines(keepends=True)
    del lines[max(lost.start, -len(lines) // 2) : lost.stop]
    (tmp_path / name).write_bytes(b"".join(lines))
    with pytest.raises(MeshError, match=f"{name}.*truncated"):
        wetdeck.load(tmp_path / name)


def test_without_the_extra_the_message_names_it(folder, monkeypatch):
    monkeypatch.setitem(sys.modules, "OCP", None)
    with pytest.raises(MeshError, match=r"pip install .*\[cad\]"):
        cad_process.tessellation(b"", "STEP", "hull", None)


@pytest.fixture
def runs(tmp_path, monkeypatch):
    """Counts the tessellations, each of which gives a unit triangle."""
    made = []

    def make(_arguments, target, _name):
        made.append(target)
        np.savez(target, facts="{}", triangles=np.eye(3)[None], ends=[1], boxes=[], volumes=[])

    monkeypatch.setenv("WETDECK_CACHE", str(tmp_path / "cache"))
    monkeypatch.setattr(cad_process, "_run", make)
    return made


def test_the_cache_goes_by_content_and_tolerance(runs):
    for data, name, tolerance in [(b"a", "1", None), (b"a", "2", None), (b"b", "1", None), (b"a", "1", 0.1)]:
        cad_process.tessellation(data, "STEP", name, tolerance)
    assert len(runs) == 3


def test_a_spoiled_entry_is_made_again(runs, tmp_path):
    cad_process.tessellation(b"a", "STEP", "hull", None)
    [entry] = tmp_path.rglob("*.npz")
    entry.write_bytes(entry.read_bytes().replace(np.float64(1).tobytes(), np.float64(2).tobytes()))
    assert cad_process.tessellation(b"a", "STEP", "hull", None)["triangles"].max() == 1
    assert len(runs) == 2


def test_a_cache_that_cannot_be_written_does_no_harm(runs, tmp_path):
    (tmp_path / "cache").write_text("a file, not a folder")
    assert cad_process.tessellation(b"a", "STEP", "hull", None)["ends"] == [1]


def test_a_crash_is_an_error(tmp_path, monkeypatch):
    (tmp_path / "worker.py").write_text("import os; os._exit(139)")
    monkeypatch.setattr(cad_process, "_WORKER", tmp_path / "worker.py")
    with pytest.raises(MeshError, match="exit status 139"):
        cad_process.tessellation(b"a", "STEP", "hull", None)


def test_ctrl_c_ends_the_child(monkeypatch):
    children, start = [], cad_process.subprocess.Popen

    def interrupt(_seconds):
        raise KeyboardInterrupt

    def recorded(*arguments, **keywords):
        children.append(start(*arguments, **keywords))
        return children[-1]

    monkeypatch.setattr(cad_process.subprocess, "Popen", recorded)
    monkeypatch.setattr(cad_process.time, "sleep", interrupt)
    with pytest.raises(KeyboardInterrupt):
        cad_process.tessellation(b"a", "STEP", "hull", None)
    assert children[0].returncode not in (None, 0)


@pytest.mark.parametrize(
    ("side", "volume", "cause"), [(500, 1.0, "outside its surfaces"), (1, 0.9, "holds 0.9")]
)
def test_a_mesh_that_misses_its_surfaces_is_refused(side, volume, cause):
    box = np.array([[0.0] * 3, [1.0] * 3])
    with pytest.raises(MeshError, match=cause):
        cad._check_fit(cad.Fit((), box, side * box, 1.0, volume), 0.01, 1e-5)
