"""The command for the model test."""

import sys
from pathlib import Path
from typing import Annotated

import typer

import wetdeck
from wetdeck._cli.options import Hs, Jobs, Json, ShipPath
from wetdeck._cli.output import emit, exit_if_strict, progress_shown
from wetdeck.geometry.errors import InputError


def model_test(
    ship: ShipPath,
    records: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="RECORD", help="Files or a folder: the runs of the worst damage, with waves and roll."
        ),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="DIR", help="Write the spectrum and the ten wave trains there."
        ),
    ] = None,
    condition: Annotated[
        str | None, typer.Option(metavar="NAME", help="By default the deepest draught, at its highest KG.")
    ] = None,
    damage: Annotated[
        str | None,
        typer.Option(
            metavar="NAME", help="A case to plan. The verdict still needs the worst and the midship one."
        ),
    ] = None,
    hs: Hs = None,
    scale: Annotated[
        str | None,
        typer.Option(metavar="N", help="30 or 1:30; by default the smallest model at a whole scale."),
    ] = None,
    tank_density: Annotated[
        float, typer.Option(metavar="T/M3", help="Density of the water in the basin.")
    ] = 1.0,
    seed: Annotated[int, typer.Option(metavar="N", help="Random seed of the wave trains.")] = 1,
    midship: Annotated[
        list[Path] | None,
        typer.Option(metavar="DIR", help="The runs of the midship damage: a folder, or a file each time."),
    ] = None,
    survey: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="The waves at three probes: one file, or a folder."),
    ] = None,
    draughts: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The model's measured draughts: state, mark, draught.")
    ] = None,
    records_at: Annotated[
        str | None,
        typer.Option(metavar="model|full", help="The records' scale, unless their headings say it."),
    ] = None,
    wave_column: Annotated[
        str | None,
        typer.Option(metavar="HEADING", help="Heading of the column of the probe nearest the wave maker."),
    ] = None,
    roll_column: Annotated[
        str | None, typer.Option(metavar="HEADING", help="Heading of the roll column.")
    ] = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 unless the verdict is that the ship complies.")
    ] = False,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """The plan for a model test by MSC.141(76), and the verdict on its records."""
    from wetdeck.viz.tables.model_test import model_test_blocks
    from wetdeck.viz.terminal import printable

    ratio = None if scale is None else _ratio(scale)
    with progress_shown() as progress:
        result = wetdeck.model_test(
            wetdeck.load(ship),
            condition,
            damage=damage,
            hs=hs,
            scale=ratio,
            tank_density=tank_density,
            seed=seed,
            records=records or (),
            midship=midship or (),
            survey=survey or (),
            draughts=draughts,
            records_at=records_at,
            wave_column=wave_column,
            roll_column=roll_column,
            output=output,
            jobs=jobs,
            progress=progress,
        )
    emit(result, as_json, lambda: model_test_blocks(result))
    if output is not None:
        print(f"The spectrum and the wave trains are in {printable(str(output))}", file=sys.stderr)
    exit_if_strict(strict, result.verdict == "complies")


def _ratio(text: str) -> float:
    try:
        return float(text.replace(" ", "").replace("/", ":").removeprefix("1:"))
    except ValueError:
        raise InputError(f"--scale: cannot read {text!r}; give a figure such as 30, 32.5 or 1:30") from None
