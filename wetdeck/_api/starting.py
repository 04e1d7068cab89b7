"""Starting a ship file."""

from pathlib import Path

from wetdeck._api.ships import PathLike
from wetdeck.ship.file.starter import write_starter

__all__ = ["init"]


def init(mesh: PathLike, output: PathLike | None = None) -> Path:
    """Write a commented ship file for a hull mesh, and return its path. No file is ever overwritten.

    By default it is written beside the mesh, under the same name.
    """
    mesh = Path(mesh)
    path = mesh.parent / f"{Path(mesh.stem).stem if mesh.suffix.lower() == '.gz' else mesh.stem}.toml"
    path = path if output is None else Path(output)
    write_starter(mesh, path)
    return path
