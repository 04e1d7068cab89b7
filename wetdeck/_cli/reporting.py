"""The command that writes the report."""

from pathlib import Path
from typing import Annotated

import typer

import wetdeck
from wetdeck._cli.comparing import LcbFrom, Reverse
from wetdeck._cli.options import Draughts, Hs, Jobs, Json, ShipPath, Strict, Trims, series
from wetdeck._cli.output import emit, exit_if_strict, progress_shown


def report(
    ship: ShipPath,
    folder: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="The folder to write it in.")
    ] = Path("report"),
    limits: Annotated[
        bool | None,
        typer.Option(
            "--limits/--no-limits",
            help="Insist on the limiting curves, or leave them out. By default they cover the conditions' "
            "draughts; --draughts and --trims choose others.",
        ),
    ] = None,
    draughts: Draughts = None,
    trims: Trims = None,
    probabilistic: Annotated[
        bool,
        typer.Option("--probabilistic", help="Add SOLAS 2020 or 2009, as [probabilistic] in the file does."),
    ] = False,
    compare: Annotated[
        list[Path] | None,
        typer.Option(metavar="TABLE", help="Add a comparison with this table; may be repeated."),
    ] = None,
    lcb_from: LcbFrom = None,
    reverse: Reverse = None,
    all_cases: Annotated[
        bool, typer.Option("--all-cases", help="A sheet for every case, not only those that govern or fail.")
    ] = False,
    hs: Hs = None,
    strict: Strict = False,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """Every assessment, as HTML, PDF, a workbook, JSON and figures."""
    from wetdeck.viz.report.folder import FIGURES, MAIN_FILES
    from wetdeck.viz.report.summary import summary_blocks
    from wetdeck.viz.tables.model import Notes

    with progress_shown() as progress:
        dossier = wetdeck.report(
            wetdeck.load(ship),
            folder,
            hs=hs,
            limits=limits,
            draughts=None if draughts is None else series("draughts", draughts),
            trims=None if trims is None else series("trims", trims),
            probabilistic=probabilistic,
            compare=compare or (),
            lcb_from=lcb_from,
            reverse=reverse or (),
            all_cases=all_cases,
            jobs=jobs,
            progress=progress,
        )
    written = Notes("Written", [str(folder / name) for name in (*MAIN_FILES, FIGURES)])
    emit(dossier, as_json, lambda: [*summary_blocks(dossier), written])
    exit_if_strict(strict, dossier.complies)
