"""The program that has Open CASCADE tessellate one STEP or IGES file, in a process of its own.

    cad_worker.py KIND SOURCE TARGET TOLERANCE MOST_TRIANGLES MOST_SECONDS

It imports nothing of wetdeck. It writes arrays to TARGET, with lengths in metres, and each stage that it
reaches to TARGET.stage. A TOLERANCE of 0 follows the size of the surfaces.
"""

import faulthandler
import json
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from OCP.Bnd import Bnd_Box
from OCP.BRep import BRep_Builder, BRep_Tool
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepGProp import BRepGProp
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.BRepTools import BRepTools
from OCP.collections import Sequence_TCollection_AsciiString, Sequence_TDF_Label
from OCP.GProp import GProp_GProps
from OCP.IFSelect import IFSelect_RetDone
from OCP.IGESCAFControl import IGESCAFControl_Reader
from OCP.ShapeAnalysis import ShapeAnalysis_ShapeTolerance
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_COMPOUND, TopAbs_COMPSOLID, TopAbs_FACE, TopAbs_REVERSED, TopAbs_SOLID
from OCP.TopExp import TopExp_Explorer
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS, TopoDS_Compound, TopoDS_Iterator
from OCP.XCAFDoc import XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

Shape = Any
Body = tuple[list[str], Shape]

_MM = 1e-3  # Open CASCADE turns every file into millimetres
_USUAL, _FINEST = 5e-5, 1e-6  # tolerances, as shares of the longest side
_ANGLE = 0.5  # radians between neighbouring facets
_MOST_BODIES = 200_000
_STEP_UNITS = {"metre": "m", "centimetre": "cm", "millimetre": "mm", "inch": "in", "foot": "ft", "feet": "ft"}
_IGES_UNITS = {1: "in", 2: "mm", 4: "ft", 6: "m", 10: "cm"}


class RefusalError(Exception):
    """Its text is for the user."""


def _read(kind: str, source: str, document: Any) -> tuple[Any, str]:
    """Fill the document. Return the reader and the file's unit."""
    reader = STEPCAFControl_Reader() if kind == "STEP" else IGESCAFControl_Reader()
    reader.SetNameMode(True)
    if kind == "IGES":
        reader.SetReadVisible(True)
    if reader.ReadFile(source) != IFSelect_RetDone:
        raise RefusalError(f"it is damaged, or not {kind} at all. Copy or export it again.")
    reader.Transfer(document)
    if kind == "IGES":
        unit = _IGES_UNITS.get(reader.IGESModel().GlobalSection().UnitFlag(), "m")
        return reader, unit
    lengths, angles, solid_angles = (Sequence_TCollection_AsciiString() for _ in range(3))
    reader.ChangeReader().FileUnits(lengths, angles, solid_angles)
    name = lengths.Value(1).ToCString().lower() if lengths.Length() else "millimetre"
    return reader, _STEP_UNITS.get(name.replace("meter", "metre"), "m")


def _label_names(label: Any) -> list[str]:
    attribute = TDataStd_Name()
    named = label.IsAttribute(TDataStd_Name.GetID_s()) and label.FindAttribute(
        TDataStd_Name.GetID_s(), attribute
    )
    name = attribute.Get().ToExtString().strip() if named else ""
    return [] if name.startswith(("=>", "Open CASCADE STEP translator")) else [name]


def _entity_names(shape: Shape, links: Any) -> list[str]:
    entity = links.EntityFromShapeResult(shape, -1)  # among all results, not only the roots
    getter = getattr(entity, "NameValue", None) or getattr(entity, "Name", None)
    try:
        name = getter() if getter else None
        return [name.ToCString().strip()] if name else []
    except UnicodeDecodeError as error:
        return [error.object.decode("latin-1").strip()]


def _split(shape: Shape, names: list[str], links: Any) -> Iterator[Body]:
    """The solids, shells and loose faces of a shape, each with its own name and those of its groups."""
    names = [*names, *_entity_names(shape, links)]
    if shape.ShapeType() in (TopAbs_COMPOUND, TopAbs_COMPSOLID):
        children = TopoDS_Iterator(shape)
        while children.More():
            yield from _split(children.Value(), names, links)
            children.Next()
    elif TopExp_Explorer(shape, TopAbs_FACE).More():
        yield names, shape


def _bodies(label: Any, names: list[str], location: Any, links: Any) -> Iterator[Body]:
    """The bodies under a label, where the assemblies above it put them."""
    names = [*names, *_label_names(label)]
    if XCAFDoc_ShapeTool.IsReference_s(label):
        part = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(label, part)
        yield from _bodies(part, names, location.Multiplied(XCAFDoc_ShapeTool.GetLocation_s(label)), links)
    elif XCAFDoc_ShapeTool.IsAssembly_s(label):
        components = Sequence_TDF_Label()
        XCAFDoc_ShapeTool.GetComponents_s(label, components)
        for index in range(1, components.Length() + 1):
            yield from _bodies(components.Value(index), names, location, links)
    elif not (shape := XCAFDoc_ShapeTool.GetShape_s(label)).IsNull():
        for own, body in _split(shape, names, links):
            yield own, body.Moved(location, False)


def _faces(shape: Shape) -> Iterator[Shape]:
    explorer = TopExp_Explorer(shape, TopAbs_FACE)
    while explorer.More():
        yield TopoDS.Face(explorer.Current())
        explorer.Next()


def _box(shape: Shape) -> Any:
    box = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape, box, False, False)
    if box.IsVoid() or box.IsOpen():
        raise RefusalError("it holds a surface with no bounds. Trim or delete it, and export the file again.")
    return np.array([box.CornerMin().Coord(), box.CornerMax().Coord()])


def _volume(shape: Shape) -> float:
    """Of a closed solid, from its exact surfaces; otherwise not a number."""
    shells = TopoDS_Iterator(shape)
    if shape.ShapeType() != TopAbs_SOLID or not BRep_Tool.IsClosed_s(shells.Value()):
        return np.nan
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, 1e-5, False, False)
    return abs(properties.Mass())


def _triangles(face: Shape, tolerance: float) -> Any:
    """Shaped (n, 3, 3). A face that gets none is tried again alone, and may be left out only if it is a sliver."""
    location = TopLoc_Location()
    for factor in (0.5, 2.0, None):
        mesh = BRep_Tool.Triangulation_s(face, location)
        if mesh is not None and mesh.NbTriangles():
            move = location.Transformation()
            nodes = np.array([mesh.Node(at).Transformed(move).Coord() for at in range(1, mesh.NbNodes() + 1)])
            corners = np.array([mesh.Triangle(at).Get() for at in range(1, mesh.NbTriangles() + 1)]) - 1
            return nodes[corners[:, ::-1] if face.Orientation() == TopAbs_REVERSED else corners]
        if factor:
            BRepTools.Clean_s(face)
            BRepMesh_IncrementalMesh(face, factor * tolerance, False, _ANGLE, False)
    properties, box = GProp_GProps(), _box(face)
    BRepGProp.SurfaceProperties_s(face, properties)
    if abs(properties.Mass()) > 5 * tolerance * np.linalg.norm(box[1] - box[0]):
        where = ", ".join(f"{value:.3f}" for value in box.mean(axis=0) * _MM)
        raise RefusalError(
            f"the surface near ({where}) m cannot be tessellated. "
            "Rebuild it in the CAD program, or try another `mesh_tolerance`."
        )
    return np.zeros((0, 3, 3))


def _tessellate(
    kind: str, source: str, tolerance: float, most_triangles: int, tell: Callable[[str], object]
) -> dict[str, Any]:
    tell("reading")
    document = TDocStd_Document(TCollection_ExtendedString("XmlXCAF"))
    reader, units = _read(kind, source, document)
    # These links from shapes to the file's entities last only as long as the reader.
    links = (reader.ChangeReader() if kind == "STEP" else reader).WS().TransferReader()
    roots, whole, builder = Sequence_TDF_Label(), TopoDS_Compound(), BRep_Builder()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    builder.MakeCompound(whole)
    bodies: list[Body] = []
    for index in range(1, roots.Length() + 1):
        for body in _bodies(roots.Value(index), [], TopLoc_Location(), links):
            bodies.append(body)
            builder.Add(whole, body[1])
            if len(bodies) > _MOST_BODIES:
                raise RefusalError(f"it has over {_MOST_BODIES:,} bodies, the limit. Export the hull alone.")
    if not bodies:
        raise RefusalError("it holds no surfaces or solids. Export the hull's surfaces, not only its curves.")

    tell("measuring the surfaces")
    boxes = np.array([_box(shape) for _, shape in bodies])
    volumes = np.array([_volume(shape) for _, shape in bodies])
    size = float((boxes[:, 1].max(axis=0) - boxes[:, 0].min(axis=0)).max())
    tolerance = tolerance / _MM or _USUAL * size
    if tolerance < _FINEST * size * (1 - 1e-6):
        raise RefusalError(
            f"`mesh_tolerance` is under the limit of a millionth of its length, {size * _MM:.4g} m. Set a larger one."
        )

    tell("tessellating")
    BRepMesh_IncrementalMesh(whole, tolerance, False, _ANGLE, True)
    pieces, ends, count = [], [], 0
    for _, shape in bodies:
        for face in _faces(shape):
            pieces.append(_triangles(face, tolerance))
            count += len(pieces[-1])
            if count > most_triangles:
                raise RefusalError(
                    f"it gives over {most_triangles:,} triangles, the limit. Set a larger `mesh_tolerance`."
                )
        ends.append(count)
    facts = {
        "units": units,
        "tolerance": tolerance * _MM,
        "gaps": ShapeAnalysis_ShapeTolerance().Tolerance(whole, 1) * _MM,
        "names": [names for names, _ in bodies],
    }
    return {
        "facts": json.dumps(facts),
        "triangles": np.concatenate(pieces) * _MM,
        "ends": np.array(ends),
        "boxes": boxes * _MM,
        "volumes": volumes * _MM**3,
    }


def main(kind: str, source: str, target: str, tolerance: str, most_triangles: str, most_seconds: str) -> None:
    faulthandler.dump_traceback_later(float(most_seconds), exit=True)  # also if its parent is gone
    try:
        tell = Path(target + ".stage").write_text
        arrays = _tessellate(kind, source, float(tolerance), int(most_triangles), tell)
    except RefusalError as error:
        arrays = {"refusal": str(error)}
    np.savez(target, **arrays)


if __name__ == "__main__":
    main(*sys.argv[1:])
