"""Formats that are known but not read, and what to export in their place."""

__all__ = ["FOREIGN_SUFFIXES", "what_to_export"]

_PANELS = (
    "Such panels usually end at the waterline. Export the whole hull, up to the deck, from the program in which "
    "it was drawn, as STEP, IGES or STL."
)
_SURFACES = "Export the hull's surfaces as IGES, or as an STL mesh."
_SOLID = "Export the hull as STEP, or as an STL mesh."
_MESH = "Export the hull as STL or OBJ."

_KNOWN = {
    suffix: (kind, remedy)
    for suffixes, kind, remedy in (
        (".gdf", "a WAMIT panel file", _PANELS),
        (".dat .mar .nemoh", "a Nemoh mesh, or the panel file of a similar program", _PANELS),
        (".pnl", "a HAMS panel file", _PANELS),
        (".hst", "a HydroStar panel file", _PANELS),
        (".fbm .ftm .fef", "a FREE!ship or DELFTship model", _SURFACES),
        (".msd .hmd", "a Maxsurf design", _SURFACES),
        (".db .napa", "a NAPA project database", _SURFACES),
        (".ms2", "a MultiSurf model", _SURFACES),
        (".dxf .dwg", "an AutoCAD drawing", _SOLID),
        (".sldprt .sldasm", "a SolidWorks model", _SOLID),
        (".catpart .catproduct", "a CATIA model", _SOLID),
        (".ipt .iam", "an Inventor model", _SOLID),
        (".prt", "an NX or Creo model", _SOLID),
        (".f3d", "a Fusion model", _SOLID),
        (".fcstd", "a FreeCAD model", _SOLID),
        (".x_t .x_b", "a Parasolid model", _SOLID),
        (".sat .sab", "an ACIS model", _SOLID),
        (".skp", "a SketchUp model", _MESH),
        (".blend", "a Blender scene", _MESH),
        (".fbx", "an FBX scene", _MESH),
        (".dae", "a COLLADA scene", _MESH),
        (".3ds", "a 3D Studio scene", _MESH),
        (".wrl .x3d", "a VRML or X3D scene", _MESH),
        (".off", "an OFF mesh", _MESH),
        (".vtp", "VTK's XML PolyData", "Save it as legacy VTK, or as STL."),
        (".nas .bdf", "a Nastran model", "Export the outer shell as STL."),
    )
    for suffix in suffixes.split()
}
FOREIGN_SUFFIXES = tuple(_KNOWN)


def what_to_export(suffix: str) -> str:
    kind, remedy = _KNOWN[suffix]
    return f"by its extension it is {kind}, which wetdeck does not read. {remedy}"
