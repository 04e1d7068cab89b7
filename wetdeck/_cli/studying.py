"""The command for design studies."""

from pathlib import Path
from typing import Annotated

import typer

import wetdeck
from wetdeck._cli.options import Hs, Jobs, Json, ShipPath
from wetdeck._cli.output import emit, progress_shown
from wetdeck.geometry.errors import InputError


def study(
    ship: ShipPath,
    vary: Annotated[
        list[str],
        typer.Option(metavar="NAME=VALUES", help="B6=58:66:4, B6=58,61 or bounds B6=58:66; may be repeated."),
    ],
    measure: Annotated[
        list[str] | None,
        typer.Option(
            metavar="NAME", help="attained (the default), max_kg, limiting_hs or a_amax; may be repeated."
        ),
    ] = None,
    require: Annotated[
        list[str] | None,
        typer.Option(metavar="RULE", help='"B7 - B6 >= 8" or "length(Engine room) >= 12"; may be repeated.'),
    ] = None,
    on_frames: Annotated[bool, typer.Option("--on-frames", help="Keep each x on a frame.")] = False,
    search: Annotated[
        bool, typer.Option("--search", help="Search for the best, in place of a grid.")
    ] = False,
    seed: Annotated[int, typer.Option(metavar="N", help="The same seed gives the same search.")] = 0,
    budget: Annotated[int, typer.Option(metavar="N", help="The most variants that a search tries.")] = 60,
    hs: Hs = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="DIR", help="The folder; by default ship-study for ship.toml."
        ),
    ] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on a Dask cluster.")] = None,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """Move named positions, such as bulkheads, and compare the variants.

    The first measure ranks them. The folder gets the results as they come, a plot and the best ship file.
    To resume a stopped study, give the same command again.
    """
    from wetdeck.viz.tables.study import study_blocks

    varied: dict[str, str] = {}
    for text in vary:
        name, _, values = (part.strip() for part in text.rpartition("="))
        if not name or name in varied:
            raise InputError(f"--vary {text}: name each position once, with its values, as in B6=58:66:4")
        varied[name] = values
    with progress_shown() as progress:
        result = wetdeck.study(
            wetdeck.load(ship),
            varied,
            measure or "attained",
            require=require or (),
            on_frames=on_frames,
            search=search,
            seed=seed,
            budget=budget,
            hs=hs,
            output=output or Path(f"{ship.stem}-study"),
            scheduler=scheduler,
            jobs=jobs,
            progress=progress,
        )
    emit(result, as_json, lambda: study_blocks(result))
