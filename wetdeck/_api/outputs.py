"""The files that users ask to have written."""

from collections.abc import Sequence
from pathlib import Path

from wetdeck._api.ships import PathLike
from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.relations import tables
from wetdeck.ship.keys.source import ShipSource
from wetdeck.viz.plots.figure import FIGURE_SUFFIXES

__all__ = ["output_path"]


def output_path(
    source: ShipSource, output: PathLike | None, suffixes: Sequence[str] = FIGURE_SUFFIXES
) -> Path | None:
    """Refuses, before the work is done, a name that cannot be used."""
    if output is None:
        return None
    path = Path(output)
    if path.suffix.lower() not in suffixes:
        raise InputError(f"{path}: give this file one of the extensions {', '.join(suffixes)}")
    if not path.parent.is_dir():
        raise InputError(f"{path}: there is no folder {path.parent}")
    inputs = (
        mesh for _, entry in tables(source.data.model_dump()) for mesh in source.meshes(entry.get("mesh"))
    )
    if path.exists() and any(mesh.exists() and path.samefile(mesh) for mesh in inputs):
        raise InputError(
            f"{path}: this is one of the ship's own meshes, and is never overwritten; name another"
        )
    return path
