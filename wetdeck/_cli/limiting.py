"""The command for the limit curves."""

from typing import Annotated

import typer

import wetdeck
from wetdeck._cli.options import Draughts, Hs, Jobs, Json, Plot, ShipPath, Strict, Trims, series
from wetdeck._cli.output import emit, exit_if_strict, plotted, progress_shown
from wetdeck.geometry.errors import InputError


def limits(
    ship: ShipPath,
    draughts: Draughts = None,
    trims: Trims = None,
    hs: Hs = None,
    by_case: Annotated[
        bool, typer.Option("--by-case", help="Add Max KG for each damage case, which takes longer.")
    ] = False,
    probabilistic: Annotated[
        bool, typer.Option("--probabilistic", help="Min GM under SOLAS 2009 or 2020, and A against GM.")
    ] = False,
    rules: Annotated[
        str | None,
        typer.Option(metavar="YEAR", help="With --probabilistic: 2009 or 2020, in place of the file's."),
    ] = None,
    output: Plot = None,
    strict: Strict = False,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """Max KG and Min GM, by draught and trim, and the margin of each condition."""
    if probabilistic:
        from wetdeck.viz.tables.min_gm import min_gm_blocks

        if by_case:
            raise InputError("--probabilistic has no limit for a single case; leave out --by-case")
        if (draughts, trims, hs) != (None, None, None):
            raise InputError(
                "--probabilistic takes the draughts and trims of the index; leave out --draughts, --trims and --hs"
            )
        with progress_shown() as progress:
            line = wetdeck.probabilistic_limits(wetdeck.load(ship), rules=rules, jobs=jobs, progress=progress)
        line = plotted(line, output)
        emit(line, as_json, lambda: min_gm_blocks(line))
        return exit_if_strict(strict, line.verdict == "complies")
    if rules is not None:
        raise InputError("--rules chooses between the probabilistic rules; give --probabilistic too")
    lines = [
        None if text is None else series(name, text)
        for name, text in (("draughts", draughts), ("trims", trims))
    ]
    from wetdeck.viz.tables.limits import limits_blocks

    with progress_shown() as progress:
        result = wetdeck.limits(
            wetdeck.load(ship), *lines, hs=hs, by_case=by_case, jobs=jobs, progress=progress
        )
    result = plotted(result, output)
    emit(result, as_json, lambda: limits_blocks(result))
    return exit_if_strict(strict, result.verdict == "complies")
