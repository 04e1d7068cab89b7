"""3MF: the items of the build, with their components, transforms and declared unit. Supports are left out."""

import io
import zipfile
from array import array
from collections.abc import Callable, Hashable
from urllib.parse import unquote
from xml.parsers import expat

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.scenes import Node, flatten
from wetdeck.geometry.reading.surface import Surface, check_bytes, check_triangles

__all__ = ["read_3mf"]

_UNITS = {"micron": "µm", "millimeter": "mm", "centimeter": "cm", "inch": "in", "foot": "ft", "meter": "m"}

_SUPPORTS = ("support", "solidsupport")
# Extensions are known by a word of their namespace. These leave the shape to the meshes.
_HARMLESS_EXTENSIONS = ("/core/", "/production/", "/material/", "/trianglesets/")
_OTHER_SHAPES = ("booleanshape", "beamlattice", "displacementmesh", "levelset", "mirrormesh")


def read_3mf(data: bytes) -> Surface:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_bytes(sum(member.file_size for member in archive.infolist()))
        members = {_member_key(name): name for name in archive.namelist()}
        nodes: dict[Hashable, Node] = {}
        models = {key: _Model(key, nodes) for key in members if key.endswith(".model")}
        for key, model in models.items():
            _parse(archive, members[key], model.open_element, model.close_element)
    builds = [model for model in models.values() if model.build.children]
    if len(builds) != 1:
        raise MeshError(f"it has {len(builds)} lists of items to build, where 3MF has one. Export it again.")
    return flatten(builds[0].build, nodes, builds[0].units)


def _unread_extension(name: str) -> MeshError:
    return MeshError(
        f"it needs the 3MF extension {name[:100]!r}, which is not read, so a part of its shape would be lost. "
        "Export it as plain meshes, or as STL."
    )


def _member_key(path: str) -> str:
    return unquote(path).replace("\\", "/").lstrip("/").lower()


def _parse(
    archive: zipfile.ZipFile,
    member: str,
    open_element: Callable[[str, dict[str, str]], None],
    close_element: Callable[[str], None],
) -> None:
    def refuse_entities(*_: object) -> None:
        raise MeshError("it has a DOCTYPE, which 3MF forbids. Export it again.")

    parser = expat.ParserCreate()
    parser.StartElementHandler = open_element
    parser.EndElementHandler = close_element
    parser.StartDoctypeDeclHandler = refuse_entities
    with archive.open(member) as stream:
        parser.ParseFile(stream)


class _Model:
    """One model file of the archive, read element by element into `nodes`."""

    def __init__(self, key: str, nodes: dict[Hashable, Node]) -> None:
        self.key, self.nodes = key, nodes
        self.build, self.current = Node(), Node()
        self.units = "mm"
        self.coordinates, self.corners = array("d"), array("q")

    def open_element(self, tag: str, values: dict[str, str]) -> None:
        match tag.rpartition(":")[2]:
            case "vertex":
                self.coordinates.extend((float(values["x"]), float(values["y"]), float(values["z"])))
            case "triangle":
                self.corners.extend((int(values["v1"]), int(values["v2"]), int(values["v3"])))
                check_triangles(len(self.corners) // 3)
            case "model":
                self.units = _UNITS[values.get("unit", "millimeter").lower()]
                for prefix in values.get("requiredextensions", "").split():
                    namespace = values.get(f"xmlns:{prefix}", prefix)
                    if not any(word in namespace for word in _HARMLESS_EXTENSIONS):
                        raise _unread_extension(namespace)
            case shape if shape in _OTHER_SHAPES:
                raise _unread_extension(shape)
            case "object" if values.get("type", "").lower() in _SUPPORTS:
                self.current, self.nodes[self.key, values["id"]] = Node(), Node()
            case "object":
                self.current = self.nodes[self.key, values["id"]] = Node(values.get("name", "").strip())
            case "component":
                self.current.children.append(self._reference(values))
            case "item":
                self.build.children.append(self._reference(values))

    def close_element(self, tag: str) -> None:
        if tag.rpartition(":")[2] == "mesh":
            mesh = np.array(self.coordinates).reshape(-1, 3), np.array(self.corners).reshape(-1, 3)
            self.current.meshes.append(mesh)
            self.coordinates, self.corners = array("d"), array("q")

    def _reference(self, values: dict[str, str]) -> tuple[Hashable, Floats]:
        path = next((_member_key(path) for name, path in values.items() if name.endswith(":path")), self.key)
        matrix = np.eye(4)
        if "transform" in values:
            matrix[:3] = np.array(values["transform"].split(), dtype=np.float64).reshape(4, 3).T
        return (path, values["objectid"]), matrix
