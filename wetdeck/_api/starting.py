"""Starting a ship file."""

from pathlib import Path

from wetdeck._api.ships import PathLike
from wetdeck.ship.file.starter import write_starter

__all__ = ["init"]


def init(mesh: PathLike, output: PathLike | None = None, *, lists: bool = False) -> Path:
    """Write a commented ship file for a hull mesh, and return its path. No file is ever overwritten.

    By default it is written beside the mesh, under the same name. With `lists`, a workbook for its lists is
    written too, under the name of the ship file with .xlsx.
    """
    mesh = Path(mesh)
    path = mesh.parent / f"{Path(mesh.stem).stem if mesh.suffix.lower() == '.gz' else mesh.stem}.toml"
    path = path if output is None else Path(output)
    write_starter(mesh, path, path.parent / f"{path.stem}.xlsx" if lists else None)
    return path
