"""Bad files end in a MeshError that names the file, and never in another exception."""

import gzip
import json
import random
import re
import tracemalloc
import zipfile
from contextlib import suppress

import numpy as np
import pytest

from tests.geometry.formats import WRITERS, archive_3mf, by_meshio, mesh_xml, polygon_ply
from tests.geometry.spoiling import binary_stl, text_stl
from wetdeck.geometry.cutting import box, to_manifold
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.loading import MESH_SUFFIXES, load_solid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.reading import surface
from wetdeck.geometry.solid import Solid

BOX = box((0.5, 10.5), (-2, 2), (0, 3))
TRIANGLE = b"v 0 0 0\nv 1 0 0\nv 0 1 0\n"
PLY = polygon_ply(BOX.vertices.tolist(), BOX.faces.tolist(), "binary_little_endian")


def refusal(path, data=None):
    if data is not None:
        path.write_bytes(data)
    with pytest.raises(MeshError, match=re.escape(path.name)) as error:
        load_solid([path], Placing())
    return str(error.value)


@pytest.mark.parametrize("suffix", [*MESH_SUFFIXES, ".step"])
@pytest.mark.parametrize(
    "data", [b"", b"Dear Sir,\n" * 30, bytes(range(256)) * 3], ids=["empty", "text", "binary"]
)
def test_what_is_no_mesh(tmp_path, suffix, data):
    assert refusal(tmp_path / f"hull{suffix}", data).endswith(".")


def test_what_is_no_file(tmp_path):
    assert "no such file" in refusal(tmp_path / "hull.stl")
    (tmp_path / "hull.obj").mkdir()
    assert "not a file" in refusal(tmp_path / "hull.obj")


@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.parametrize("share", [0.3, 0.6, 0.9])
def test_a_truncated_file(tmp_path, name, share):
    WRITERS[name](BOX, path := tmp_path / name)
    data = path.read_bytes()
    assert refusal(path, data[: int(share * len(data))])


@pytest.mark.parametrize(
    ("name", "data", "words"),
    [
        ("a.obj", TRIANGLE + b"f 1 2 9", "line 4 refers to vertex 9"),
        ("a.obj", TRIANGLE + b"f 0 1 2", "line 4, 'f 0 1 2'"),
        ("a.obj", TRIANGLE + b"v 1 x 2", "line 4, 'v 1 x 2'"),
        ("a.obj", TRIANGLE + b"surf 0 1 0 1 1 2 3", "NURBS"),
        ("a.stl", text_stl(BOX.triangles).replace("10.5", "1O.5", 1).encode(), "facet at line 10 "),
        ("a.stl", text_stl(BOX.triangles).replace("endloop", "vertex 0 0 0 endloop").encode(), "at line 3 "),
        (
            "a.stl",
            binary_stl(np.where(BOX.triangles == 3, np.nan, BOX.triangles)),
            "triangle 1 has a corner at",
        ),
        ("a.stl", binary_stl(BOX.triangles) + binary_stl(BOX.triangles), "claims 12 triangles"),
        ("a.gltf", b'{"buffers": [{"uri": "../b.bin"}]}', "outside its own folder"),
        ("a.gltf", b'{"extensionsRequired": ["KHR_draco_mesh_compression"]}', "without compression"),
        ("a.gltf", b'{"nodes": [{"children": [0]}], "scenes": [{"nodes": [0]}]}', "contain themselves"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_message_gives_the_place(tmp_path, name, data, words):
    assert words in refusal(tmp_path / name, data)


def doubling_3mf():
    objects = f'<object id="0">{mesh_xml(BOX)}</object>' + "".join(
        f'<object id="{n + 1}"><component objectid="{n}"/><component objectid="{n}"/></object>'
        for n in range(40)
    )
    return archive_3mf(objects, '<item objectid="40"/>')


def lying_gltf():
    accessor = {"bufferView": 0, "componentType": 5126, "count": 9_000_000}
    document = {
        "buffers": [{"uri": "data:,AAAA"}],
        "bufferViews": [{"buffer": 0, "byteLength": 3}],
        "accessors": [accessor],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0}}]}],
    }
    return json.dumps(document).encode()


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.stl", bytes(80) + (4_000_000_000).to_bytes(4, "little") + bytes(50)),
        ("a.ply", PLY.replace(b"vertex 8", b"vertex 900000000")),
        (
            "a.vtk",
            b"# vtk DataFile Version 3.0\nx\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS 900000000 float\n0",
        ),
        ("a.vtk", b"# vtk DataFile Version 3.0\nx\nBINARY\nDATASET POLYDATA\nPOINTS 900000000 float\n0"),
        ("a.msh", b"$MeshFormat\n2.2 0 8\n$Nodes\n900000000\n$EndNodes\n$Elements\n0\n$EndElements\n"),
        ("a.gltf", lying_gltf()),
        ("a.3mf", doubling_3mf()),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_false_or_vast_claim_is_refused_without_allocating(tmp_path, name, data):
    tracemalloc.start()
    try:
        message = refusal(tmp_path / name, data)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert re.search("claims|limit", message)
    assert peak < 5_000_000


def test_what_unpacks_beyond_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(surface, "MAX_BYTES", 100_000)
    assert "limit" in refusal(tmp_path / "a.stl.gz", gzip.compress(bytes(200_000)))
    with zipfile.ZipFile(tmp_path / "a.3mf", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("3D/3dmodel.model", bytes(200_000))
    assert "limit" in refusal(tmp_path / "a.3mf")
    for compression in ("zlib", "lzma"):
        by_meshio(
            Solid(np.zeros((9000, 3)), BOX.faces), tmp_path / f"{compression}.vtu", compression=compression
        )
        assert "limit" in refusal(tmp_path / f"{compression}.vtu")


@pytest.mark.parametrize("filling", [bytes(1), b"facet normal 0 0 1\n"])
def test_a_gzip_bomb_is_refused_from_its_start(tmp_path, filling):
    member = gzip.compress(filling * (10_000_000 // len(filling)))
    # Were it unpacked as far as the limit, the damage half-way would be found first.
    assert "limit of 2 GB" in refusal(tmp_path / "a.stl.gz", member * 20 + b"damage" + member * 190)


@pytest.mark.parametrize(
    ("name", "data"),
    [
        ("a.obj", b"v\n" + b"f 1 2 3\n" * 12),
        ("a.obj", b"v\n" + b"f 1 2 3 4\n" * 6),
        ("a.stl", b"solid\n" + b"vertex endfacet\n" * 12 + b"endsolid"),
    ],
    ids=["obj", "quads", "stl"],
)
def test_text_is_counted_before_it_is_read(tmp_path, monkeypatch, name, data):
    monkeypatch.setattr(surface, "MAX_TRIANGLES", 11)
    assert "the limit is 11" in refusal(tmp_path / name, data)


@pytest.mark.parametrize("name", WRITERS)
def test_too_many_triangles(tmp_path, monkeypatch, name):
    monkeypatch.setattr(surface, "MAX_TRIANGLES", 11)
    WRITERS[name](BOX, tmp_path / name)
    assert "the limit is 11" in refusal(tmp_path / name)


def mutated(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 3)):
        start = chance.randrange(len(data))
        words = [b"", b"-1", b"0", b"7", b"nan", b"1e400", b"99999999999", b"\n", b" ", chance.randbytes(1)]
        word = chance.choice([*words, data[chance.randrange(len(data)) :][:20]])
        data[start : start + chance.choice([0, 1, len(word), 9])] = word
    return data


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", [name for name in WRITERS if name != "trimesh.3mf"])
def test_fuzz_gives_a_solid_or_a_mesh_error(tmp_path, name):
    WRITERS[name](BOX, tmp_path / name)
    data, chance = (tmp_path / name).read_bytes(), random.Random(name)
    for number in range(100):
        (path := tmp_path / f"{number}{name}").write_bytes(mutated(data, chance))
        with suppress(MeshError):
            assert to_manifold(load_solid([path], Placing()).solid).volume() > 0
