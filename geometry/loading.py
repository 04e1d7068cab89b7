"""From mesh files to a closed solid in ship axes."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.placing import METRES_PER_UNIT, Placing
from wetdeck.geometry.reading.files import MESH_SUFFIXES, find_part, read_surface
from wetdeck.geometry.reading.surface import Surface, join
from wetdeck.geometry.repair.mesh import Mesh
from wetdeck.geometry.repair.mirroring import with_mirror_image
from wetdeck.geometry.repair.records import Log, MeshFaultError, Patch, Repair, counted, figure
from wetdeck.geometry.repair.repairing import repair
from wetdeck.geometry.solid import Solid

__all__ = [
    "MESH_SUFFIXES",
    "LoadedSolid",
    "MeshFaultError",
    "Patch",
    "Repair",
    "declared_units",
    "load_solid",
    "load_surface",
    "own_units",
    "read_bounds",
]

# The lengths in metres between which a file's own unit is believed. Many programs write "millimeter" regardless.
_CREDIBLE_LENGTHS = (0.5, 1000.0)


@dataclass(frozen=True, eq=False)
class LoadedSolid:
    """A solid and what it took to close it. `caps` are the (n, 3, 3) triangles put over open decks."""

    solid: Solid
    repairs: tuple[Repair, ...]
    caps: Floats
    patches: tuple[Patch, ...]
    tolerance: float = 0.0  # metres by which its facets may depart from CAD surfaces


def load_solid(
    paths: Sequence[Path], placing: Placing, part: str | None = None, *, compartment: bool = False
) -> LoadedSolid:
    """The solid that the files make together, whether they are patches of one shell or overlapping bodies.

    A hull is its envelope: cavities are filled, and mere plating or a closed half is refused. A
    `compartment`, which any named `part` is taken to be, keeps its cavities and may be a double skin.
    """
    log = Log(_label(paths, part))
    solid, log = repair(
        _placed(paths, placing, part, log), placing.mirror, compartment or part is not None, log
    )
    caps = np.vstack([np.zeros((0, 3, 3)), *log.caps])
    tolerance = max(_surface(path, placing).tolerance for path in paths) * placing.scale
    return LoadedSolid(solid, log.repairs(), caps, tuple(log.patches), tolerance)


def load_surface(paths: Sequence[Path], placing: Placing) -> Floats:
    """The triangles of the files in ship axes, shaped (n, 3, 3), with no repair."""
    mesh = _placed(paths, placing, None, Log(_label(paths, None)))
    return (with_mirror_image(mesh) if placing.mirror else mesh).triangles


def read_bounds(path: Path) -> Floats:
    """The lowest and the highest corner of a mesh in its own coordinates, shaped (2, 3)."""
    vertices = read_surface(path).vertices
    return np.array([vertices.min(axis=0), vertices.max(axis=0)])


def declared_units(path: Path) -> str | None:
    """The unit that a file names for itself, if it names one."""
    return read_surface(path).units


def own_units(path: Path, placing: Placing) -> str | None:
    """The unit of a file whose format leaves no doubt of it."""
    surface = _surface(path, placing)
    return surface.units if surface.sure_units else None


def _surface(path: Path, placing: Placing) -> Surface:
    return read_surface(path, placing.mesh_tolerance and placing.mesh_tolerance / placing.scale)


def _label(paths: Sequence[Path], part: str | None) -> str:
    return ", ".join(path.name for path in paths) + ("" if part is None else f" ({part})")


def _placed(paths: Sequence[Path], placing: Placing, part: str | None, log: Log) -> Mesh:
    if not paths:
        raise MeshError("no mesh file is given.")
    surfaces = [_in_units(path, _surface(path, placing), placing, log) for path in paths]
    name = None
    try:
        meshes = [Mesh(surface.vertices, surface.faces) for surface in surfaces]
        if part is not None:
            name = find_part(
                part, list(dict.fromkeys(name for surface in surfaces for name in surface.parts))
            )
            meshes = [
                mesh.only(surface.parts[name]).compact()
                for mesh, surface in zip(meshes, surfaces, strict=True)
                if name in surface.parts
            ]
        mesh = meshes[0]
        if len(meshes) > 1:
            whole = join([((), each.vertices, each.faces) for each in meshes])
            mesh = Mesh(whole.vertices, whole.faces).welded()
    except MeshError as error:
        raise MeshError(f"{_label(paths, None)}: {error}") from None
    for surface in surfaces:
        _note_fit(surface, name, placing, log)
    return Mesh(placing.apply(mesh.vertices), mesh.faces)


def _note_fit(surface: Surface, part: str | None, placing: Placing, log: Log) -> None:
    """How far the mesh of CAD surfaces differs from them."""
    fits = [fit for fit in surface.fits if part is None or part in fit.names]
    if not fits:
        return
    boxes = np.array([(fit.box, fit.mesh_box) for fit in fits])
    exact, meshed = np.stack([boxes[:, :, 0].min(axis=0), boxes[:, :, 1].max(axis=0)], axis=1)
    middle = placing.apply(exact.mean(axis=0) / METRES_PER_UNIT[placing.units])
    action = (
        f"Tessellated the surfaces with a tolerance of {figure(1000 * surface.tolerance * placing.scale)} mm; "
        "difference from their bounding box"
    )
    difference = round(float(np.abs(meshed - exact).max()) * placing.scale, 6)
    log.note("tessellation", action, len(fits), difference, "m", middle)
    if solids := [fit for fit in fits if fit.volume]:
        volume = sum(fit.volume for fit in solids) * placing.scale**3
        change = sum(fit.mesh_volume for fit in solids) * placing.scale**3 - volume
        action = (
            f"Compared the mesh with the exact volume of {counted(len(solids), 'solid')}, {figure(volume)} m³; "
            f"it differs by {round(100 * change / volume, 3) + 0.0:+.3f} %"
        )
        log.note("tessellation_volume", action, len(solids), round(abs(change), 9), "m³", middle)


def _in_units(path: Path, surface: Surface, placing: Placing, log: Log) -> Surface:
    """The surface in the unit of the placing."""
    if not (surface.sure_units and surface.units):
        _check_units(path, surface, placing, log)
        return surface
    ratio = METRES_PER_UNIT[surface.units] / METRES_PER_UNIT[placing.units]
    return replace(surface, vertices=surface.vertices * ratio)


def _check_units(path: Path, surface: Surface, placing: Placing, log: Log) -> None:
    if surface.units in (None, placing.units):
        return
    metres = METRES_PER_UNIT.get(surface.units or "", 1e-6)
    if np.isclose(metres, placing.factor, rtol=1e-9, atol=0):
        return
    bounds = read_bounds(path)
    extent = float(np.ptp(bounds, axis=0).max())
    if _CREDIBLE_LENGTHS[0] <= extent * metres <= _CREDIBLE_LENGTHS[1]:
        setting = (
            f'units = "{surface.units}"'
            if surface.units in METRES_PER_UNIT
            else 'units = "mm", scale = 0.001'
        )
        raise MeshError(
            f"{path}: the file says that it is in {surface.units}, which makes it {figure(extent * metres)} m long, "
            f"but `units` is {placing.units}. Set {setting}, and correct any other difference with `scale`."
        )
    action = f"Read {path.name} in {placing.units}, though it says {surface.units}; its length"
    log.note("units", action, 1, extent * placing.factor, "m", placing.apply(bounds.mean(axis=0)))
