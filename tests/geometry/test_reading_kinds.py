"""Sound files that are easily misread. Expected values are volumes of boxes and of ruled solids."""

import meshio
import numpy as np
import pytest
import pyvista

import wetdeck
from tests.geometry.formats import archive_3mf, mesh_xml, polygon_ply
from tests.geometry.spoiling import assert_same, binary_stl
from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing

BOX = box((0, 10), (-2, 2), (0, 3))
# Each side is twisted: its half-breadths are 2, 2, 2 and 1, so the volume is 10 × 3 × 2 × 1.75.
TWISTED = np.array(
    [
        (x, s * (1 if (x, z) == (10, 0) else 2), z)
        for z in (0, 3)
        for x, s in ((0, -1), (10, -1), (10, 1), (0, 1))
    ],
    dtype=float,
)
QUADS = [[0, 3, 2, 1], [4, 5, 6, 7], [0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7]]


def load(path, part=None):
    return load_solid([path], Placing(), part).solid


def as_obj(vertices, polygons):
    return "".join(f"v {x} {y} {z}\n" for x, y, z in vertices) + "".join(
        "f " + " ".join(str(corner + 1) for corner in polygon) + "\n" for polygon in polygons
    )


@pytest.mark.parametrize("name", ["a.obj", "a.ply", "a.vtu", "polydata.vtk", "cell.vtk"])
def test_twisted_quadrilaterals_keep_a_hull_symmetric(tmp_path, name):
    path = tmp_path / name
    if name == "a.obj":
        path.write_text(as_obj(TWISTED, QUADS))
    elif name == "a.ply":
        path.write_bytes(polygon_ply(TWISTED.tolist(), QUADS, "binary_little_endian"))
    elif name == "polydata.vtk":
        pyvista.PolyData.from_regular_faces(TWISTED, QUADS).save(path)
    else:
        meshio.write_points_cells(
            path, TWISTED, {"quad": QUADS} if name == "a.vtu" else {"hexahedron": [range(8)]}
        )
    assert load(path).volume == pytest.approx(105)
    assert load(path).centroid[1] == pytest.approx(0, abs=1e-12)


def test_twisted_concave_sides_keep_a_hull_symmetric(tmp_path):
    side = [(0, 2, 0), (9, 1.5, 0), (9, 2.2, 1), (2, 1.9, 1), (2, 2.4, 6), (0, 2, 6)]
    vertices = [(x, sign * y, z) for sign in (-1, 1) for x, y, z in side]
    polygons = [range(6), [8, 7, 6, 11, 10, 9], *([i, i + 6, (i + 1) % 6 + 6, (i + 1) % 6] for i in range(6))]
    (path := tmp_path / "hull.obj").write_text(as_obj(vertices, polygons))
    assert load(path).centroid[1] == pytest.approx(0, abs=1e-12)


def test_a_part_after_twisted_ones(tmp_path):
    second = as_obj(2 * TWISTED + 50, np.array(QUADS) + 8)
    (path := tmp_path / "hull.obj").write_text(f"o one\n{as_obj(TWISTED, QUADS)}o two\n{second}")
    assert load(path, "two").volume == pytest.approx(8 * 105)


def test_a_binary_stl_whose_count_was_never_filled_in(tmp_path):
    data = binary_stl(BOX.triangles)
    (path := tmp_path / "hull.stl").write_bytes(data[:80] + bytes(4) + data[84:])
    assert_same(load(path), BOX)
    path.write_bytes(path.read_bytes()[:-20])
    with pytest.raises(MeshError, match="truncated"):
        load(path)


@pytest.mark.parametrize("word", ["-nan(ind)", "1.#QNAN0", "-1.#IND00", "nan"])
def test_a_normal_that_is_no_number(tmp_path, word):
    properties = "".join(f"property float {name}\n" for name in ("x", "y", "z", "nx"))
    (path := tmp_path / "hull.ply").write_text(
        f"ply\nformat ascii 1.0\nelement vertex 8\n{properties}element face 12\n"
        "property list uchar int vertex_indices\nend_header\n"
        + "".join(f"{x} {y} {z} {word}\n" for x, y, z in BOX.vertices)
        + "".join(f"3 {a} {b} {c}\n" for a, b, c in BOX.faces)
    )
    assert_same(load(path), BOX)


@pytest.mark.parametrize("compressor", [0, 1, 3])
@pytest.mark.parametrize("encoded", [False, True])
def test_appended_vtu_with_arrays_of_text(tmp_path, compressor, encoded):
    from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

    grid = pyvista.PolyData.from_regular_faces(BOX.vertices, BOX.faces).cast_to_unstructured_grid()
    grid.field_data["case"], grid.cell_data["patch"], grid.point_data["p"] = ["a"], ["hull"] * 12, range(8)
    writer = vtkXMLUnstructuredGridWriter()
    writer.SetFileName(str(tmp_path / "hull.vtu"))
    writer.SetInputData(grid)
    writer.SetCompressorType(compressor)
    writer.SetEncodeAppendedData(encoded)
    writer.Write()
    assert_same(load(tmp_path / "hull.vtu"), BOX)


@pytest.mark.parametrize(
    ("suffix", "name"),
    [("GDF", "WAMIT"), ("dat", "Nemoh"), ("fbm", "FREE!ship"), ("msd", "Maxsurf"), ("db", "NAPA")],
)
def test_a_known_format_is_named(tmp_path, suffix, name):
    (path := tmp_path / f"hull.{suffix}").write_text("hull")
    with pytest.raises(MeshError, match=f"{name}.*Export.*IGES"):
        load(path)


@pytest.mark.parametrize("kind", ["support", "solidsupport"])
def test_a_support_is_no_part_of_a_3mf_model(tmp_path, kind):
    prop = mesh_xml(box((2, 3), (0, 1), (-2, 0)))
    objects = f'<object id="1">{mesh_xml(BOX)}</object><object id="2" type="{kind}">{prop}</object>'
    (path := tmp_path / "hull.3mf").write_bytes(
        archive_3mf(objects, '<item objectid="1"/><item objectid="2"/>')
    )
    assert_same(load(path), BOX)


@pytest.mark.parametrize(
    ("shape", "attributes"),
    [('<b:booleanshape objectid="1"/>', ""), ("", '" xmlns:n="urn:new" requiredextensions="n')],
)
def test_a_3mf_extension_that_is_not_read(tmp_path, shape, attributes):
    objects = f'<object id="1">{mesh_xml(BOX)}</object><object id="2">{shape}</object>'
    (path := tmp_path / "hull.3mf").write_bytes(
        archive_3mf(objects, '<item objectid="1"/>', "meter" + attributes)
    )
    with pytest.raises(MeshError, match="extension"):
        load(path)


def test_the_limit_of_cross_curves(tmp_path):
    (path := tmp_path / "hull.stl").write_bytes(binary_stl(BOX.triangles))
    with pytest.raises(wetdeck.InputError, match="181,000 points, and the limit is 100,000"):
        wetdeck.cross_curves(wetdeck.load(path), np.linspace(1, 2, 1000), heels=range(-90, 91))
