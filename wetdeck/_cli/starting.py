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
    lists: Annotated[
        bool, typer.Option("--lists", help="Also write a workbook for compartments, weights and other lists.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Write a commented ship file for a hull mesh."""
    from wetdeck._api import starting
    from wetdeck.viz.tables.model import Facts

    path = starting.init(mesh, output, lists=lists)
    workbook = path.with_suffix(".xlsx") if lists else None
    steps = [
        ("Ship file", str(path)),
        *([("Workbook", f"{workbook}. Its rows are examples")] if workbook else []),
        ("Next", "correct the lines marked GUESS, then run wetdeck check on it"),
    ]
    emit({"ship_file": path, "workbook": workbook}, as_json, lambda: [Facts("Ship file written", steps)])
