"""The command that checks a ship."""

from pathlib import Path
from typing import Annotated, Any

import typer

from wetdeck._cli.options import Json, ShipOrMesh, takes_bare_mesh
from wetdeck._cli.output import emit, exit_if_strict
from wetdeck.geometry.errors import InputError


def _mesh_file(what: str) -> Any:
    return typer.Option(metavar="FILE", help=f"Write {what} in ship axes: .stl, .obj or .vtu.")


@takes_bare_mesh
def check(
    ship: ShipOrMesh,
    settings: dict[str, Any],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Draw the arrangement and its faults: .png, .svg or .pdf."
        ),
    ] = None,
    write_hull: Annotated[Path | None, _mesh_file("the repaired hull")] = None,
    write_compartments: Annotated[Path | None, _mesh_file("the cut compartments")] = None,
    strict: Annotated[bool, typer.Option("--strict", help="Exit with 1 if there is any finding.")] = False,
    as_json: Json = False,
) -> None:
    """List repairs and compartments, and find what is wrong with them."""
    from wetdeck._api import checking
    from wetdeck._api.ships import ship_source
    from wetdeck.ship.model.building import build_ship
    from wetdeck.viz.tables.check import check_blocks
    from wetdeck.viz.tables.model import Notes

    source = ship_source(ship, settings)
    try:
        loaded = build_ship(source)
        _ = loaded.compartment_meshes  # a refusal of one of these is drawn too
    except InputError as refusal:
        try:
            drawn = (
                f"\nThe picture is {output}."
                if output and checking.draw_refusal(source, refusal, output)
                else ""
            )
        except InputError as failure:
            drawn = f"\n{failure}"
        raise InputError(f"{refusal}{drawn}") from None
    result = checking.check(
        loaded, output=output, write_hull=write_hull, write_compartments=write_compartments
    )
    written = [str(path) for path in (output, write_hull, write_compartments) if path]
    emit(result, as_json, lambda: [*check_blocks(result), Notes("Written", written)])
    exit_if_strict(strict, result.passes)
