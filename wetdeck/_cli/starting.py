"""The command that starts a ship file."""

from pathlib import Path
from typing import Annotated

import typer

from wetdeck._cli.options import Json
from wetdeck._cli.output import emit


def init(
    mesh: Annotated[Path, typer.Argument(metavar="HULL", help="The hull mesh.")],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", metavar="FILE", help="By default HULL.toml, beside the mesh."),
    ] = None,
    as_json: Json = False,
) -> None:
    """Write a commented ship file for a hull mesh."""
    from wetdeck._api import starting
    from wetdeck.viz.tables.model import Facts

    path = starting.init(mesh, output)
    steps = [
        ("Ship file", str(path)),
        ("Next", "correct the lines marked GUESS, then run wetdeck check on it"),
    ]
    emit({"ship_file": path}, as_json, lambda: [Facts("Ship file written", steps)])
