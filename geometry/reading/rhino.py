"""Rhino 3DM: its meshes, and the render meshes that it keeps for its surfaces."""

import importlib.util
import os
import pickle
import subprocess
import sys
import tempfile
from collections.abc import Hashable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.polygons import triangulate_polygons
from wetdeck.geometry.reading.scenes import Node, flatten
from wetdeck.geometry.reading.surface import Surface, check_triangles, cut_short

__all__ = ["read_3dm"]

_MARK = b"3D Geometry File Format "
_HEADER_BYTES = 32
# Type codes of the chunks of which the file is made. A short chunk has a value in place of a length.
_OBJECT_TABLE, _OBJECT, _END, _SHORT = 0x10000013, 0x20008070, 0x7FFF, 0x80000000
_UNITS = {"Meters": "m", "Centimeters": "cm", "Millimeters": "mm", "Inches": "in", "Feet": "ft"}
_SECONDS, _BYTES_A_SECOND = 25, 100_000  # far more time than a sound file needs
_ASK_FOR_STEP = "In Rhino, select the hull and export it as STEP."


def read_3dm(data: bytes) -> Surface:
    """In a child process, as a damaged file can crash or hang the library."""
    count = _count_objects(data)
    if importlib.util.find_spec("rhino3dm") is None:
        raise MeshError(
            'reading 3DM needs the extra wetdeck[cad]. In a checkout of wetdeck, run: pip install ".[cad]".'
        )
    with tempfile.TemporaryDirectory(prefix="wetdeck-") as folder:
        target = Path(folder, "surface")
        try:
            child = subprocess.run(
                [sys.executable, "-P", "-m", __name__, str(count), str(target)],
                input=data,
                capture_output=True,
                env={**os.environ, "PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
                check=False,
                timeout=_SECONDS + len(data) / _BYTES_A_SECOND,
            )
        except subprocess.TimeoutExpired as error:
            raise cut_short(f"rhino3dm has not read it after {error.timeout:.0f} s") from None
        if child.returncode:
            last = child.stderr.decode(errors="replace").strip().rpartition("\n")[2][:100]
            raise cut_short(f"rhino3dm cannot read it ({last or f'exit status {child.returncode}'})")
        result: Surface | str = pickle.loads(target.read_bytes())
    if isinstance(result, str):
        raise MeshError(result)
    return result


def _serve(count: str, target: str) -> None:
    result: Surface | str
    try:
        result = _surface(sys.stdin.buffer.read(), int(count))
    except MeshError as error:
        result = str(error)
    Path(target).write_bytes(pickle.dumps(result))


def _surface(data: bytes, count: int) -> Surface:
    rhino3dm: Any = importlib.import_module("rhino3dm")  # its type stubs do not match it
    model = rhino3dm.File3dm.FromByteArray(data)
    if model is None or len(model.Objects) < count:
        raise cut_short(f"not all of its {count:,} objects can be read")
    scene = _Scene(model, rhino3dm)
    unit = model.Settings.ModelUnitSystem
    units, matrix = _UNITS.get(unit.name), np.eye(4)
    if units is None and unit.name not in ("None", "Unset", "CustomUnits"):
        units = "m"
        matrix[:3] *= rhino3dm.UnitSystem.UnitScale(unit, rhino3dm.UnitSystem.Meters)
    placed = [each for each in model.Objects if not each.Attributes.IsInstanceDefinitionObject]
    root = Node(children=[(scene.add(each), matrix) for each in placed])
    if scene.unmeshed:
        raise MeshError(
            f"it holds no mesh for {len(scene.unmeshed):,} of its surfaces, the first in {scene.unmeshed[0]}. "
            + _ASK_FOR_STEP
        )
    if scene.hidden:
        raise MeshError(
            f"{scene.hidden[0]} is hidden, and may or may not belong to the ship. In Rhino, show or delete all "
            "hidden surfaces; or select the hull and export it as 3DM or STEP."
        )
    if not scene.triangles:
        raise MeshError(f"it holds no meshes or surfaces. {_ASK_FOR_STEP}")
    return replace(flatten(root, scene.nodes, units), sure_units=units is not None)


def _count_objects(data: bytes) -> int:
    """The objects that the file should hold. The library skips a damaged one without a word."""
    if not data.startswith(_MARK):
        raise MeshError("it is not a 3DM file, which would start with '3D Geometry File Format'.")
    width = 8 if int(data[len(_MARK) : _HEADER_BYTES]) >= 50 else 4
    position, count = _HEADER_BYTES, 0
    while (body := position + 4 + width) <= len(data):
        code = int.from_bytes(data[position : position + 4], "little")
        if code == _END:
            return count
        count += code == _OBJECT
        skip = code != _OBJECT_TABLE and not code & _SHORT
        position = body + skip * int.from_bytes(data[position + 4 : body], "little")
    raise cut_short("it lacks the mark that ends a 3DM file")


class _Scene:
    """Objects as nodes, each under a node with its layer's name, and those that cannot be taken."""

    def __init__(self, model: Any, rhino: Any) -> None:
        self.model, self.rhino = model, rhino
        self.layers = {layer.Index: layer for layer in model.Layers}
        self.objects = {each.Attributes.Id: each for each in model.Objects}
        self.nodes: dict[Hashable, Node] = {}
        self.unmeshed: list[str] = []
        self.hidden: list[str] = []
        self.triangles = 0

    def add(self, item: Any) -> Hashable:
        attributes, geometry = item.Attributes, item.Geometry
        key: Hashable = attributes.Id
        if key in self.nodes:
            return key
        layer = self.layers.get(attributes.LayerIndex)
        node = self.nodes[key, "object"] = Node((attributes.Name or "").strip())
        self.nodes[key] = Node(layer.Name if layer else "", children=[((key, "object"), np.eye(4))])
        if attributes.ActiveSpace == self.rhino.ActiveSpace.PageSpace:
            return key
        label = f"the object {node.name!r}" if node.name else "an object"
        label += f" on the layer {layer.Name!r}" if layer else ""
        if isinstance(geometry, self.rhino.InstanceReference):
            self._add_block(node, geometry, label)
        for mesh in self._meshes(geometry):
            if mesh is None or not len(mesh.Faces):
                self.unmeshed.append(label)
            else:
                self.triangles += mesh.Faces.TriangleCount + 2 * mesh.Faces.QuadCount
                check_triangles(self.triangles)
                node.meshes.append(_triangles(mesh))
        if (node.meshes or node.children) and not (attributes.Visible and (not layer or layer.Visible)):
            self.hidden.append(label)
        return key

    def _add_block(self, node: Node, reference: Any, label: str) -> None:
        block = self.model.InstanceDefinitions.FindId(reference.ParentIdefId)
        members = [self.objects.get(each) for each in block.GetObjectIds()] if block else []
        if not members or any(member is None for member in members):
            raise MeshError(f"{label} is a block whose contents are in another file. {_ASK_FOR_STEP}")
        matrix = np.array([[getattr(reference.Xform, f"M{i}{j}") for j in range(4)] for i in range(4)])
        node.children.extend((self.add(member), matrix) for member in members)

    def _meshes(self, geometry: Any) -> Iterator[Any]:
        """One for each surface, or None where it has none. Curves, points and notes give nothing."""
        rhino = self.rhino
        if isinstance(geometry, rhino.Mesh):
            yield geometry
        elif isinstance(geometry, rhino.Brep):
            yield from (face.GetMesh(rhino.MeshType.Any) for face in geometry.Faces)
        elif isinstance(geometry, rhino.Extrusion):
            yield geometry.GetMesh(rhino.MeshType.Any)
        elif geometry is None or isinstance(geometry, rhino.Surface | rhino.SubD):
            yield None


def _triangles(mesh: Any) -> tuple[Floats, Integers]:
    points = np.array([(each.X, each.Y, each.Z) for each in mesh.Vertices.ToPoint3dArray()]).reshape(-1, 3)
    faces = mesh.Faces
    quads = np.array([faces[index] for index in range(len(faces))], dtype=np.int64)
    # A triangle repeats its last corner.
    used = np.ones(quads.shape, dtype=bool)
    used[:, 3] = quads[:, 3] != quads[:, 2]
    return triangulate_polygons(points, quads[used], used.sum(axis=1))[:2]


if __name__ == "__main__":
    _serve(*sys.argv[1:])
