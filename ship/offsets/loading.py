"""The files of a `mesh` key: a table of offsets is lofted, and any other goes to `geometry.loading`."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from wetdeck.geometry import loading
from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.loading import LoadedSolid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.repair.mesh import Mesh
from wetdeck.geometry.repair.mirroring import with_mirror_image
from wetdeck.geometry.repair.records import Log, figure
from wetdeck.geometry.repair.repairing import repair
from wetdeck.ship.offsets.reading import OFFSET_SUFFIXES, read_offsets

__all__ = ["declared_units", "is_table", "load_offsets", "load_surface"]


def is_table(paths: Sequence[Path]) -> bool:
    """Refuses a table in a list of files."""
    tables = [path for path in paths if path.suffix.lower() in OFFSET_SUFFIXES]
    if tables and len(paths) > 1:
        raise MeshError(f"{tables[0]}: a table of offsets is a whole hull. Name it alone, not in a list.")
    return bool(tables)


def load_offsets(path: Path, placing: Placing, part: str | None, *, compartment: bool) -> LoadedSolid:
    if part is not None:
        raise MeshError(f"{path}: a table of offsets has no parts. Leave out `part`.")
    mesh, stations = _placed(path, placing)
    log, size = Log(path.name), np.ptp(mesh.vertices, axis=0)
    action = f"Faired {stations} stations into a hull {figure(size[1])} m wide and {figure(size[2])} m deep; its length"
    log.note("offsets", action, stations, size[0], "m", mesh.vertices.min(axis=0) + size / 2)
    solid, log = repair(mesh, False, compartment, log)
    return LoadedSolid(solid, log.repairs(), np.zeros((0, 3, 3)), tuple(log.patches))


def load_surface(paths: Sequence[Path], placing: Placing) -> Floats:
    return (
        _placed(paths[0], placing)[0].triangles if is_table(paths) else loading.load_surface(paths, placing)
    )


def declared_units(path: Path) -> str | None:
    """A table has none, as it converts its own."""
    return None if is_table([path]) else loading.declared_units(path)


def _placed(path: Path, placing: Placing) -> tuple[Mesh, int]:
    """It has both sides already, so `mirror` acts only on a hull that lies clear of the centreplane."""
    lofted = read_offsets(path, placing.units)
    mesh = Mesh(placing.apply(lofted.vertices), lofted.faces)
    twin = placing.mirror and mesh.vertices[:, 1].min() * mesh.vertices[:, 1].max() > 0
    return with_mirror_image(mesh) if twin else mesh, lofted.stations
