"""Every format gives the solid that was written. Other expected values are volumes of boxes and prisms."""

import json

import meshio
import numpy as np
import pytest
import trimesh

from tests.geometry.formats import WRITERS, archive_3mf, as_3mf, mesh_xml, polygon_ply
from tests.geometry.spoiling import area, assert_same, binary_stl, sample, text_stl
from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.loading import load_solid, load_surface, read_bounds
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.reading import files
from wetdeck.geometry.reading.files import read_surface
from wetdeck.geometry.solid import Solid

BOX = box((0.5, 10.5), (-2, 2), (0, 3))
# A U-shaped outline of area 7 and perimeter 16, which a fan from its first corner would overrun, 2 high.
OUTLINE = [(0, 3), (0, 0), (3, 0), (3, 3), (2, 3), (2, 1), (1, 1), (1, 3)]
U_VERTICES = [(x, y, z) for z in (0, 2) for x, y in OUTLINE]
U_POLYGONS = [range(7, -1, -1), range(8, 16), *([i, (i + 1) % 8, (i + 1) % 8 + 8, i + 8] for i in range(8))]


def load(path, part=None, **placing):
    return load_solid([path], Placing(**placing), part).solid


@pytest.mark.parametrize("name", WRITERS)
def test_each_format_under_an_awkward_name(tmp_path, name):
    WRITERS[name](sample("barge"), tmp_path / name)
    assert_same(load((tmp_path / name).rename(tmp_path / f"Färja Ø 2.{name.upper()}")), sample("barge"))


@pytest.mark.parametrize(
    "name", ["text.stl", "hull.obj", "text.ply", "text.vtk", "text polydata.vtk", "old.msh"]
)
@pytest.mark.parametrize(
    ("encoding", "line_end"),
    [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("ascii", "\r")],
)
def test_text_however_it_was_saved(tmp_path, name, encoding, line_end):
    WRITERS[name](BOX, path := tmp_path / name)
    path.write_text(path.read_text(), encoding=encoding, newline=line_end)
    assert_same(load(path), BOX)


@pytest.mark.parametrize(
    "change",
    [str.upper, lambda text: text.replace(".", ","), lambda text: "\n\n " + text.replace(" ", "\t")],
    ids=["upper case", "decimal commas", "tabs"],
)
def test_spellings_of_text_stl(tmp_path, change):
    (path := tmp_path / "hull.stl").write_text(change(text_stl(BOX.triangles)))
    assert_same(load(path), BOX)


def test_named_solids(tmp_path):
    names = ("solid vertex", "Maskinrum Å")
    text = text_stl(BOX.triangles, names[0]) + text_stl(BOX.triangles * 2 + 50, names[1])
    (path := tmp_path / "spaces.stl").write_text(text, encoding="cp1252")
    assert tuple(read_surface(path).parts) == names
    assert [load(path, part).volume for part in (None, names[0], "maskinrum_å")] == pytest.approx(
        [1080, 120, 960]
    )
    with pytest.raises(MeshError, match=r"spaces\.stl: there is no part 'Maskin'.*are 'Maskinrum Å'"):
        load(path, "Maskin")


def test_obj_polygons_with_split_vertices_and_negative_indices(tmp_path):
    lines = ["mtllib missing.mtl", "vt 0 0", "vn 0 0 1", "o hull", "usemtl steel"]
    for number, polygon in enumerate(U_POLYGONS):
        lines += ["v {} {} {} 0.5 0.5 0.5 # grey".format(*U_VERTICES[corner]) for corner in polygon]
        lines += [f"g side {number}", "f \\", " ".join(f"{corner}/1/1" for corner in range(-len(polygon), 0))]
    (path := tmp_path / "u.obj").write_text("\n".join(lines))
    solid = load(path, "hull")
    assert (solid.volume, area(solid.triangles)) == pytest.approx((7 * 2, 2 * 7 + 16 * 2))
    assert set(read_surface(path).parts) == {"hull", *(f"side {number}" for number in range(10))}


@pytest.mark.parametrize("first", range(4))
def test_a_dart_is_split_along_its_inner_diagonal(tmp_path, first):
    corners = " ".join(map(str, np.roll([1, 2, 3, 4], first)))
    (path := tmp_path / "dart.obj").write_text(f"v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 3 0\nf {corners}")
    assert area(load_surface([path], Placing())) == pytest.approx(6 - 2)


@pytest.mark.parametrize("form", ["ascii", "binary_little_endian", "binary_big_endian"])
def test_ply_with_mixed_polygons(tmp_path, form):
    (path := tmp_path / "u.ply").write_bytes(polygon_ply(U_VERTICES, U_POLYGONS, form))
    assert (load(path).volume, area(load(path).triangles)) == pytest.approx((14, 46))


def test_3mf_components_and_transforms(tmp_path):
    objects = (
        f'<object id="1" name="hull">{mesh_xml(BOX)}</object><object id="2" name="pair"><components>'
        '<component objectid="1" transform="1 0 0 0 1 0 0 0 1 0 5 0"/>'
        '<component objectid="1" transform="1 0 0 0 -1 0 0 0 1 0 -5 0"/></components></object>'
    )
    quarter_turn = '<item objectid="2" transform="0 1 0 -1 0 0 0 0 2 0 0 1"/>'
    (path := tmp_path / "pair.3mf").write_bytes(archive_3mf(objects, quarter_turn))
    loaded = load_solid([path], Placing(), "pair")
    assert (loaded.solid.volume, loaded.repairs) == (pytest.approx(480), ())
    assert read_bounds(path).tolist() == [[-7, 0.5, 1], [7, 10.5, 7]]


@pytest.mark.parametrize(
    ("unit", "units", "factor"), [("millimeter", "mm", 1000), ("foot", "ft", 1 / 0.3048)]
)
def test_the_unit_of_a_3mf_file_is_not_contradicted(tmp_path, unit, units, factor):
    as_3mf(Solid(BOX.vertices * factor, BOX.faces), path := tmp_path / "hull.3mf", unit)
    assert_same(load(path, units=units), BOX)
    with pytest.raises(MeshError, match=f'10 m long.*units = "{units}"'):
        load(path)


def test_a_unit_that_would_make_no_ship_is_overruled_openly(tmp_path):
    as_3mf(BOX, path := tmp_path / "hull.3mf", "millimeter")
    (repair,) = load_solid([path], Placing()).repairs
    assert (repair.kind, repair.size) == ("units", 10)


def test_gltf_nodes_and_separate_buffers(tmp_path):
    for name, data in trimesh.exchange.gltf.export_gltf(trimesh.Trimesh(BOX.vertices, BOX.faces)).items():
        (tmp_path / name).write_bytes(data)
    document = json.loads((path := tmp_path / "model.gltf").read_text())
    document["scenes"] = [{"nodes": [0]}]
    document["nodes"] = [
        {"children": [1], "matrix": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 5, 1]},
        {"name": "hull", "mesh": 0, "scale": [2, 1, 1], "rotation": [0, 0, 1, 1], "translation": [1, 0, 0]},
        {"name": "in no scene", "mesh": 0},
    ]
    path.write_text(json.dumps(document))
    assert load(path, "hull").bounds == pytest.approx(np.array([[-1, 1, 5], [3, 21, 8]]))
    assert load(path).volume == pytest.approx(240)


@pytest.mark.parametrize("name", ["cells.vtk", "cells.vtu", "cells.msh"])
@pytest.mark.parametrize(
    ("kind", "cells"),
    [
        ("hexahedron", [[0, 4, 6, 2, 1, 5, 7, 3]]),
        ("wedge", [[0, 4, 6, 1, 5, 7], [0, 6, 2, 1, 7, 3]]),
        ("pyramid", [[0, 4, 6, 2, 7], [0, 1, 5, 4, 7], [0, 2, 3, 1, 7]]),
        ("tetra", [[0, a, b, 7] for a, b in ((1, 3), (3, 2), (2, 6), (6, 4), (4, 5), (5, 1))]),
    ],
)
def test_volume_cells_give_their_boundary(tmp_path, name, kind, cells):
    grid = meshio.Mesh(BOX.vertices, [(kind, np.array(cells))])
    meshio.write(path := tmp_path / name, grid, "gmsh" if "msh" in name else None)
    assert_same(load(path), BOX)


def test_physical_groups_of_gmsh_are_parts(tmp_path):
    tags = [np.array([1, 2])]
    grid = meshio.Mesh(
        BOX.vertices,
        [("wedge", np.array([[0, 4, 6, 1, 5, 7], [0, 6, 2, 1, 7, 3]]))],
        cell_data={"gmsh:physical": tags, "gmsh:geometrical": tags},
        field_data={"fore": np.array([1, 3]), "aft": np.array([2, 3])},
    )
    meshio.write(path := tmp_path / "cells.msh", grid, "gmsh22", binary=False)
    assert [load(path, part).volume for part in ("fore", "aft", None)] == pytest.approx([60, 60, 120])


def test_a_file_is_parsed_again_only_when_it_changes(tmp_path):
    (path := tmp_path / "hull.stl").write_bytes(binary_stl(BOX.triangles))
    assert files.read_surface(path) is files.read_surface(path)
    (tmp_path / "new.stl").write_bytes(binary_stl(2 * BOX.triangles))
    assert load((tmp_path / "new.stl").replace(path)).volume == pytest.approx(960)


@pytest.mark.parametrize("binary", [True, False])
@pytest.mark.parametrize("name", ["grid.vtk", "grid.vtu"])
def test_normals_and_text_beside_a_grid_are_passed_over(tmp_path, name, binary):
    import pyvista

    grid = pyvista.Box(bounds=BOX.bounds.T.ravel()).compute_normals().cast_to_unstructured_grid()
    grid.field_data["title"], grid.cell_data["panel"] = ["hull"], ["plate"] * grid.n_cells
    grid.save(tmp_path / name, binary=binary)
    assert_same(load(tmp_path / name), BOX)
