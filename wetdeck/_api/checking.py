"""Checking a ship, and starting a ship file."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from wetdeck._api.ships import PathLike
from wetdeck.cases.check import ShipCheck, check_ship
from wetdeck.cases.ship import Ship
from wetdeck.cases.shipfile.reading import ShipSource
from wetdeck.cases.shipfile.relations import tables
from wetdeck.cases.starter import write_starter
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import load_surface
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.writing import WRITTEN_SUFFIXES, write_solids
from wetdeck.viz import faults

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["check", "draw_refusal", "init"]


def check(
    ship: Ship,
    *,
    output: PathLike | None = None,
    write_hull: PathLike | None = None,
    write_compartments: PathLike | None = None,
) -> ShipCheck:
    """The repairs, the compartments, and every fault found in setting them against the hull.

    `output` is a picture of the faults: PNG, SVG or PDF. The other two take the repaired hull and the cut
    compartments, in ship axes and metres: STL, OBJ or VTU. The ship's own files are never written over.
    """
    picture = _target(ship.source, output, faults.PICTURE_SUFFIXES)
    hull_file = _target(ship.source, write_hull, WRITTEN_SUFFIXES)
    compartments_file = _target(ship.source, write_compartments, WRITTEN_SUFFIXES)
    if hull_file and compartments_file and hull_file.resolve() == compartments_file.resolve():
        raise InputError(f"{hull_file}: the hull and the compartments each need a file of their own")
    result = check_ship(ship)
    if compartments_file:
        solids = {space.name: space.solid for space in result.compartments if space.centre is not None}
        if not solids:
            raise InputError(f"{ship.path}: there are no compartments to write; add [[compartments]]")
        write_solids(compartments_file, solids)
    if hull_file:
        write_solids(hull_file, {"hull": ship.hull})
    if picture:
        _save(faults.draw_check(result), picture)
    return result


def init(mesh: PathLike, output: PathLike | None = None) -> Path:
    """Write a commented ship file for a hull mesh, and return its path. No file is ever overwritten.

    By default it stands beside the mesh, under the same name.
    """
    mesh = Path(mesh)
    path = mesh.parent / f"{Path(mesh.stem).stem if mesh.suffix.lower() == '.gz' else mesh.stem}.toml"
    path = path if output is None else Path(output)
    write_starter(mesh, path)
    return path


def draw_refusal(source: ShipSource, refusal: InputError, output: PathLike) -> bool:
    """Draw a hull that was refused, as it was read and placed. False if it cannot even be read."""
    picture, entry = _target(source, output, faults.PICTURE_SUFFIXES), source.data.hull
    if entry is None or picture is None:
        return False
    try:
        placing = Placing(**entry.model_dump(exclude={"mesh", "top"}))
        triangles = load_surface(_meshes(source, entry.mesh), placing)
    except InputError:
        return False
    _save(faults.draw_refusal(source.data.name or source.path.stem, triangles, refusal), picture)
    return True


def _meshes(source: ShipSource, named: str | Sequence[str] | None) -> list[Path]:
    return [source.resolve(name) for name in ([named] if isinstance(named, str) else named or ())]


def _target(source: ShipSource, output: PathLike | None, suffixes: Sequence[str]) -> Path | None:
    if output is None:
        return None
    path = Path(output)
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: give this file one of the extensions {', '.join(suffixes)}")
    if not path.parent.is_dir():
        raise InputError(f"{path}: there is no folder {path.parent}")
    inputs = (
        mesh for _, entry in tables(source.data.model_dump()) for mesh in _meshes(source, entry.get("mesh"))
    )
    if path.exists() and any(mesh.exists() and path.samefile(mesh) for mesh in inputs):
        raise InputError(
            f"{path}: this is one of the ship's own meshes, and is never overwritten; name another"
        )
    return path


def _save(figure: "Figure", path: Path) -> None:
    """The file appears whole or not at all."""
    draft = path.with_name(f".{path.name}.{os.getpid()}.part")
    try:
        draft.write_bytes(faults.picture_bytes(figure, path.suffix))
        draft.replace(path)
    except OSError as error:
        raise InputError(f"{path}: it cannot be written ({error.strerror})") from None
    finally:
        draft.unlink(missing_ok=True)
