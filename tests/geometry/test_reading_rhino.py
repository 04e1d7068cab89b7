"""Rhino files. Expected values are volumes of boxes."""

import ctypes

import pytest

from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing

rhino = pytest.importorskip("rhino3dm")
BOX = box((0, 10), (-2, 2), (0, 3))


def mesh_of(points, faces):
    mesh = rhino.Mesh()
    for point in points:
        mesh.Vertices.Add(*point)
    for face in faces:
        mesh.Faces.AddFace(*face)
    return mesh


def box_mesh():
    return mesh_of(BOX.vertices.tolist(), BOX.faces.tolist())


def box_brep(meshed):
    brep = rhino.Brep.CreateFromBoundingBox(rhino.BoundingBox(0, -2, 0, 10, 2, 3))
    for face in list(brep.Faces)[:meshed]:
        u, v = face.Domain(0), face.Domain(1)
        corners = [face.PointAt(*at) for at in ((u.T0, v.T0), (u.T1, v.T0), (u.T1, v.T1), (u.T0, v.T1))]
        mesh = mesh_of([(each.X, each.Y, each.Z) for each in corners], [(0, 1, 2, 3)])
        face.SetMesh(mesh, rhino.MeshType.Render)
        # The face now owns the mesh, and rhino3dm would free it a second time if Python let go of it.
        ctypes.pythonapi.Py_IncRef(ctypes.py_object(mesh))
    return brep


def model_of(*objects, unit="Meters", **settings):
    model = rhino.File3dm()
    model.Settings.ModelUnitSystem = getattr(rhino.UnitSystem, unit)
    attributes = rhino.ObjectAttributes()
    for key, value in settings.items():
        setattr(attributes, key, value)
    for each in objects:
        model.Objects.Add(each, attributes)
    return model


@pytest.fixture
def load(tmp_path):
    def load(model, part=None, share=1.0, version=8, **placing):
        model.Write(str(path := tmp_path / "hull.3dm"), version)
        data = path.read_bytes()
        path.write_bytes(data[: int(share * len(data))])
        return load_solid([path], Placing(**placing), part).solid

    return load


@pytest.mark.parametrize("version", [4, 8])
def test_a_mesh_beside_a_curve(load, version):
    curve = rhino.LineCurve(rhino.Point3d(0, 0, 0), rhino.Point3d(1, 1, 1))
    assert load(model_of(box_mesh(), curve), version=version).volume == pytest.approx(120)


def test_units(load):
    assert load(model_of(box_mesh(), unit="Feet")).volume == pytest.approx(120 * 0.3048**3)
    assert load(model_of(box_mesh(), unit="Decimeters")).volume == pytest.approx(0.12)


def test_render_meshes(load):
    assert load(model_of(box_brep(6))).volume == pytest.approx(120)


@pytest.mark.parametrize("meshed", [0, 5])
def test_no_surface_is_left_out(load, meshed):
    with pytest.raises(MeshError, match=f"no mesh for {6 - meshed} of its surfaces.*'shell'.*STEP"):
        load(model_of(box_mesh(), box_brep(meshed), Name="shell"))


def test_a_block_and_a_name(load):
    model = model_of(box_mesh(), Name="hull")
    index = model.InstanceDefinitions.Add(
        "block", "", "", "", rhino.Point3d(0, 0, 0), (box_mesh(),), (rhino.ObjectAttributes(),)
    )
    model.Objects.AddInstanceObject(
        rhino.InstanceReference(model.InstanceDefinitions[index].Id, rhino.Transform.Translation(5, 0, 0))
    )
    assert load(model).volume == pytest.approx(180)
    assert load(model, "hull").volume == pytest.approx(120)


def test_a_hidden_mesh(load):
    with pytest.raises(MeshError, match="hidden"):
        load(model_of(box_mesh(), Visible=False))


@pytest.mark.parametrize("share", [0.3, 0.9, 0.99])
def test_a_truncated_file(load, share):
    with pytest.raises(MeshError, match="truncated"):
        load(model_of(box_mesh()), share=share)
