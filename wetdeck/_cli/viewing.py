"""The command for pictures."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, cast

import typer

import wetdeck
from wetdeck._cli.options import ConditionName, DamageName, Json, ShipPath
from wetdeck._cli.output import emit, end_progress, progress_shown
from wetdeck._cli.stability import StageName
from wetdeck.geometry.errors import InputError

if TYPE_CHECKING:
    from wetdeck.viz.scene.model import View

__all__ = ["view"]


def view(
    ship: ShipPath,
    condition: ConditionName = None,
    damage: DamageName = None,
    hw: Annotated[
        float | None,
        typer.Option(
            metavar="M", help="Height of water on deck, in place of the Stockholm Agreement's; 0 for none."
        ),
    ] = None,
    stage: StageName = None,
    heel: Annotated[
        float | None,
        typer.Option(
            metavar="DEGREES", help="Hold the ship at this heel, positive to starboard; a GIF ends there."
        ),
    ] = None,
    view: Annotated[
        str, typer.Option("--view", metavar="VIEW", help="perspective, profile, plan or section.")
    ] = "perspective",
    output: Annotated[
        Path | None,
        typer.Option(
            "-o", "--output", metavar="FILE", help="Write .png, .gif, .html, .gltf, .glb or .vtu instead."
        ),
    ] = None,
    as_json: Json = False,
) -> None:
    """Show the ship afloat, intact or flooded, in a window or a file."""
    from wetdeck._api import viewing
    from wetdeck.viz.fonts import font_notes
    from wetdeck.viz.tables.model import Facts, Notes

    loaded, seen = wetdeck.load(ship), cast("View", view.lower())
    if output is None:
        if as_json:
            raise InputError("--json describes the file that is written; give -o as well")
        if not viewing.has_screen():
            raise InputError(
                "there is no screen for a window; write a file instead, such as -o ship.png or -o ship.html"
            )
        window = viewing.view(
            loaded, condition, damage=damage, hw=hw, stage=stage, heel=heel, view=seen, controls=True
        )
        end_progress()
        for note in font_notes(loaded.data.model_dump_json()):
            typer.echo(note, err=True)
        viewing.show(window)
        return
    with progress_shown() as progress:
        written = viewing.view(
            loaded,
            condition,
            damage=damage,
            hw=hw,
            stage=stage,
            heel=heel,
            view=seen,
            output=output,
            progress=progress,
        )
    emit(
        written,
        as_json,
        lambda: [Facts("Written", [("File", str(written.path))]), Notes("Notes", written.notes)],
    )
