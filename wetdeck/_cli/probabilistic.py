"""The command for SOLAS 2009 and 2020."""

from typing import Annotated

import typer

import wetdeck
from wetdeck._cli.options import Jobs, Json, Plot, ShipPath, Strict
from wetdeck._cli.output import emit, exit_if_strict, plotted, progress_shown

Rules = Annotated[str | None, typer.Option(metavar="YEAR", help="2009 or 2020, in place of the file's.")]


def probabilistic(
    ship: ShipPath,
    rules: Rules = None,
    all_cases: Annotated[
        bool, typer.Option("--all-cases", help="List every case, not only those with the greatest loss.")
    ] = False,
    output: Plot = None,
    strict: Strict = False,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """SOLAS 2020 or 2009: the attained index A against the required index R.

    The plot shows, for each draught, s of each group of zones and the loss along the ship.
    """
    from wetdeck.viz.tables.probabilistic import probabilistic_blocks

    with progress_shown() as progress:
        result = wetdeck.probabilistic(wetdeck.load(ship), rules=rules, jobs=jobs, progress=progress)
    result = plotted(result, output)
    emit(result, as_json, lambda: probabilistic_blocks(result, all_cases))
    exit_if_strict(strict, result.verdict == "complies")
