"""A solid in each format that is read. Where a library can write the format, it does."""

import gzip
import io
import zipfile
from functools import partial

import meshio
import numpy as np
import trimesh

from tests.geometry.spoiling import binary_stl, text_stl


def by_trimesh(solid, path, **options):
    trimesh.Trimesh(solid.vertices, solid.faces, process=False).export(path, **options)


def by_meshio(solid, path, **options):
    meshio.write(path, meshio.Mesh(solid.vertices, [("triangle", solid.faces)]), **options)


def by_vtk(solid, path, binary, version):
    from vtkmodules.vtkIOGeometry import vtkSTLReader
    from vtkmodules.vtkIOLegacy import vtkPolyDataWriter

    path.with_suffix(".stl").write_bytes(binary_stl(solid.triangles))
    reader, writer = vtkSTLReader(), vtkPolyDataWriter()
    reader.SetFileName(str(path.with_suffix(".stl")))
    writer.SetInputConnection(reader.GetOutputPort())
    writer.SetFileName(str(path))
    writer.SetFileType(2 if binary else 1)
    writer.SetFileVersion(version)
    writer.Write()


def as_gltf(solid, path):
    files = trimesh.exchange.gltf.export_gltf(
        trimesh.Trimesh(solid.vertices, solid.faces), embed_buffers=True
    )
    path.write_bytes(files["model.gltf"])


def mesh_xml(solid):
    vertices = "".join(f'<vertex x="{x!r}" y="{y!r}" z="{z!r}"/>' for x, y, z in solid.vertices.tolist())
    faces = "".join(f'<triangle v1="{a}" v2="{b}" v3="{c}"/>' for a, b, c in solid.faces.tolist())
    return f"<mesh><vertices>{vertices}</vertices><triangles>{faces}</triangles></mesh>"


def archive_3mf(objects, build, unit="meter"):
    model = f'<model unit="{unit}"><resources>{objects}</resources><build>{build}</build></model>'
    with zipfile.ZipFile(data := io.BytesIO(), "w") as archive:
        archive.writestr(zipfile.ZipInfo("3D/3dmodel.model"), model)
    return data.getvalue()


def as_3mf(solid, path, unit="meter"):
    path.write_bytes(archive_3mf(f'<object id="1">{mesh_xml(solid)}</object>', '<item objectid="1"/>', unit))


def polygon_ply(vertices, polygons, form):
    header = (
        f"ply\nformat {form} 1.0\nelement vertex {len(vertices)}\n"
        + "".join(f"property double {axis}\n" for axis in "xyz")
        + f"element face {len(polygons)}\nproperty list int int vertex_indices\nend_header\n"
    ).encode()
    rows = [[len(polygon), *polygon] for polygon in polygons]
    if form == "ascii":
        return header + "\n".join(" ".join(map(str, row)) for row in (*vertices, *rows)).encode()
    order = ">" if "big" in form else "<"
    return (
        header
        + np.array(vertices, order + "f8").tobytes()
        + np.concatenate(rows).astype(order + "i4").tobytes()
    )


WRITERS = {
    "binary.stl": lambda solid, path: path.write_bytes(binary_stl(solid.triangles, b"solid hull")),
    "text.stl": lambda solid, path: path.write_text(text_stl(solid.triangles)),
    "packed.stl.gz": lambda solid, path: path.write_bytes(
        gzip.compress(binary_stl(solid.triangles), mtime=0)
    ),
    "hull.obj": by_trimesh,
    "binary.ply": by_trimesh,
    "text.ply": partial(by_trimesh, encoding="ascii"),
    "hull.glb": by_trimesh,
    "hull.gltf": as_gltf,
    "hull.3mf": as_3mf,
    "trimesh.3mf": by_trimesh,
    "ansys.msh": partial(by_meshio, file_format="ansys"),
    "text ansys.msh": partial(by_meshio, file_format="ansys", binary=False),
    "binary.vtk": by_meshio,
    "text.vtk": partial(by_meshio, binary=False),
    "polydata.vtk": partial(by_vtk, binary=True, version=51),
    "old polydata.vtk": partial(by_vtk, binary=True, version=42),
    "text polydata.vtk": partial(by_vtk, binary=False, version=51),
    "hull.vtu": by_meshio,
    "binary.msh": partial(by_meshio, file_format="gmsh"),
    "text.msh": partial(by_meshio, file_format="gmsh", binary=False),
    "old.msh": partial(by_meshio, file_format="gmsh22", binary=False),
}
