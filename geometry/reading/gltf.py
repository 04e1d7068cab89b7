"""glTF 2 and GLB: the meshes of the default scene, where its nodes put them."""

import base64
import json
from collections.abc import Hashable
from pathlib import Path
from typing import Any
from urllib.parse import unquote

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.polygons import triangulate_strip
from wetdeck.geometry.reading.scenes import Node, flatten
from wetdeck.geometry.reading.surface import Surface, check_bytes, check_triangles, cut_short
from wetdeck.geometry.reading.text import as_name, as_text
from wetdeck.geometry.reading.unpacking import read_bytes

__all__ = ["read_gltf"]

_COMPONENTS = {5120: "i1", 5121: "u1", 5122: "<i2", 5123: "<u2", 5125: "<u4", 5126: "<f4"}
_TRIANGLES, _STRIP, _FAN = 4, 5, 6
_UNREAD_EXTENSIONS = ("draco", "meshopt", "instancing")

Json = dict[str, Any]


def read_gltf(data: bytes, folder: Path) -> Surface:
    text, binary = _chunks(data) if data.startswith(b"glTF") else (data, b"")
    document = json.loads(as_name(as_text(text)))
    for extension in document.get("extensionsUsed", []) + document.get("extensionsRequired", []):
        if any(word in extension for word in _UNREAD_EXTENSIONS):
            raise MeshError(f"it uses {extension}. Export it without compression or instancing.")
    arrays = _Arrays(document, [_buffer(entry, binary, folder) for entry in document.get("buffers", [])])

    nodes: dict[Hashable, Node] = {}
    for index, mesh in enumerate(document.get("meshes", [])):
        meshes = [arrays.primitive(each) for each in mesh["primitives"] if each.get("mode", 4) >= _TRIANGLES]
        nodes["mesh", index] = Node(str(mesh.get("name", "")), meshes)
    entries = document.get("nodes", [])
    for index, entry in enumerate(entries):
        children = [*entry.get("children", []), *([("mesh", entry["mesh"])] if "mesh" in entry else [])]
        nodes[index] = Node(str(entry.get("name", "")), [], [(key, _matrix(entry)) for key in children])
    if document.get("scenes"):
        roots = document["scenes"][document.get("scene", 0)].get("nodes", [])
    else:
        roots = sorted(set(range(len(entries))).difference(*(entry.get("children", []) for entry in entries)))
    return flatten(Node("", [], [(root, np.eye(4)) for root in roots]), nodes)


def _chunks(data: bytes) -> tuple[bytes, bytes]:
    claimed = int.from_bytes(data[8:12], "little")
    if claimed > len(data):
        raise cut_short(f"its header claims {claimed:,} bytes but it holds {len(data):,}")
    end = 20 + int.from_bytes(data[12:16], "little")
    return data[20:end], data[end + 8 :]


def _buffer(entry: Json, binary: bytes, folder: Path) -> bytes:
    if "uri" not in entry:
        return binary
    if entry["uri"].startswith("data:"):
        return base64.b64decode(entry["uri"].partition(",")[2])
    name = unquote(entry["uri"]).replace("\\", "/")
    if ":" in name or name.startswith("/") or ".." in name.split("/"):
        raise MeshError(f"its data is in {name!r}, outside its own folder. Export it as one .glb file.")
    try:
        return read_bytes(folder / name)
    except MeshError as error:
        raise MeshError(f"its data is in {name!r}, but {error}") from None


def _matrix(entry: Json) -> Floats:
    if "matrix" in entry:
        return np.array(entry["matrix"], dtype=np.float64).reshape(4, 4).T
    quaternion = np.array(entry.get("rotation", (0, 0, 0, 1)), dtype=np.float64)
    x, y, z, w = quaternion / np.linalg.norm(quaternion)
    cross = np.array([[0, -z, y], [z, 0, -x], [-y, x, 0]])
    matrix = np.eye(4)
    matrix[:3, :3] = (np.eye(3) + 2 * w * cross + 2 * cross @ cross) * entry.get("scale", 1.0)
    matrix[:3, 3] = entry.get("translation", 0.0)
    return matrix


class _Arrays:
    """The accessors of a document. Many may read the same bytes, so their total is held to the limit."""

    def __init__(self, document: Json, buffers: list[bytes]) -> None:
        self.document, self.buffers = document, buffers
        self.total_bytes = 0

    def primitive(self, primitive: Json) -> tuple[Floats, Integers]:
        vertices = self._read(primitive["attributes"]["POSITION"], 3).astype(np.float64)
        corners = np.arange(len(vertices))
        if "indices" in primitive:
            corners = self._read(primitive["indices"], 1).ravel().astype(np.int64)
        mode = primitive.get("mode", _TRIANGLES)
        if mode == _STRIP:
            return vertices, triangulate_strip(corners)
        if mode == _FAN:
            return vertices, np.column_stack(
                [np.full(len(corners) - 2, corners[0]), corners[1:-1], corners[2:]]
            )
        return vertices, corners.reshape(-1, 3)

    def _read(self, index: int, width: int) -> np.ndarray:
        accessor = self.document["accessors"][index]
        if "sparse" in accessor or "bufferView" not in accessor:
            raise MeshError("it has a sparse or empty accessor. Export it without shape keys or compression.")
        view = self.document["bufferViews"][accessor["bufferView"]]
        start = view.get("byteOffset", 0)
        data = memoryview(self.buffers[view["buffer"]])[start : start + view["byteLength"]]
        kind, count = np.dtype(_COMPONENTS[accessor["componentType"]]), int(accessor["count"])
        offset, row = accessor.get("byteOffset", 0), width * kind.itemsize
        stride = max(view.get("byteStride", 0), row)
        if offset + stride * (count - 1) + row > len(data):
            raise cut_short(f"accessor {index} claims {count:,} values, more than its buffer holds")
        check_triangles(count // 3)
        self.total_bytes += 8 * width * count
        check_bytes(self.total_bytes)
        values = np.ndarray((count, width), kind, data, offset, (stride, kind.itemsize))
        return np.maximum(values / np.iinfo(kind).max, -1.0) if accessor.get("normalized") else values
