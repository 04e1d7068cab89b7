"""The command that compares a user's table with the exact geometry."""

from pathlib import Path
from typing import Annotated, Any

import typer

import wetdeck
from wetdeck._cli.options import ConditionName, Jobs, Json, ShipOrMesh, takes_bare_mesh
from wetdeck._cli.output import emit, exit_if_strict, progress_shown
from wetdeck.geometry.errors import InputError

SheetName = Annotated[str | None, typer.Option("--sheet", metavar="NAME", help="A sheet of the workbook.")]
LcbFrom = Annotated[
    str | None,
    typer.Option(metavar="PLACE", help="Where a table's LCB, LCF and LCG start: midships, ap or fp."),
]
Reverse = Annotated[
    list[str] | None,
    typer.Option(
        metavar="WHAT",
        help="What a table counts the other way: lcb (aft), trim (by the stern), heel (to port) or "
        "tcg (to starboard). May be repeated.",
    ),
]


@takes_bare_mesh
def compare(
    ship: ShipOrMesh,
    table: Annotated[
        Path, typer.Argument(metavar="TABLE", help="Your table, CSV or XLSX; or a second hull.")
    ],
    settings: dict[str, Any],
    sheet: SheetName = None,
    condition: ConditionName = None,
    damage: Annotated[
        str | None, typer.Option(metavar="NAME", help="The case that a GZ curve is for.")
    ] = None,
    hw: Annotated[float, typer.Option(metavar="M", help="Height of water on the damaged deck.")] = 0.0,
    lcb_from: LcbFrom = None,
    reverse: Reverse = None,
    tolerance: Annotated[
        list[str] | None,
        typer.Option(metavar="NAME=VALUE", help="Such as gz=2%,0.01 or heel=0.5. May be repeated."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Plot both: .png, .svg or .pdf.")
    ] = None,
    strict: Annotated[
        bool,
        typer.Option("--strict", help="Exit with 1 if a value is out of tolerance or could not be checked."),
    ] = False,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """Compare your own table, or a second hull, with the exact geometry.

    The headings show its kind: hydrostatics, cross curves, a GZ curve, compartments, tanks, damage results,
    a summary of a, p, r and s, the cases of SOLAS 2009 or 2020, or the table of `wetdeck index --table`.
    A mesh, a CAD file, a ship file or a table of offsets gives the differences in hydrostatics and KN.
    """
    if bad := [text for text in tolerance or () if "=" not in text]:
        raise InputError(f"--tolerance: cannot read {bad[0]!r}; give a name and a value, such as gz=5%,0.05")
    from wetdeck.viz.tables.comparison import comparison_blocks
    from wetdeck.viz.tables.model import Notes

    with progress_shown() as progress:
        result = wetdeck.compare(
            wetdeck.load(ship, **settings),
            table,
            condition,
            sheet=sheet,
            damage=damage,
            hw=hw,
            lcb_from=lcb_from,
            reverse=reverse or (),
            tolerances=dict(text.split("=", 1) for text in tolerance or ()),
            output=output,
            jobs=jobs,
            progress=progress,
        )
    emit(
        result, as_json, lambda: [*comparison_blocks(result), Notes("Written", [str(output)] * bool(output))]
    )
    exit_if_strict(strict, result.passes)
