"""The command for tank tables."""

from pathlib import Path
from typing import Annotated

import typer

import wetdeck
from wetdeck._cli.options import Json, series
from wetdeck._cli.output import emit


def tanks(
    ship: Annotated[Path, typer.Argument(metavar="SHIP", help="A ship file.")],
    tank: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Only this tank. May be repeated.")
    ] = None,
    trim: Annotated[float, typer.Option(metavar="M", help="Positive by the bow.")] = 0.0,
    step: Annotated[float | None, typer.Option(metavar="M", help="Between soundings.")] = None,
    soundings: Annotated[
        str | None, typer.Option(metavar="LIST", help="In metres, such as 0.5,1.2 or 0:3:0.1.")
    ] = None,
    as_json: Json = False,
) -> None:
    """Tank capacities and sounding tables."""
    levels = None if soundings is None else series("soundings", soundings)
    from wetdeck.viz.tables.soundings import tank_blocks

    result = wetdeck.tanks(wetdeck.load(ship), tank, trim=trim, step=step, soundings=levels)
    emit(result, as_json, lambda: tank_blocks(result))
