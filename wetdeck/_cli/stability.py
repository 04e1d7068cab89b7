"""The commands for samples, hydrostatics and curves."""

from pathlib import Path
from typing import Annotated, Any

import typer

import wetdeck
from wetdeck._cli.options import (
    ConditionName,
    DamageName,
    Draughts,
    Heels,
    Json,
    Plot,
    ShipOrMesh,
    Trims,
    series,
    takes_bare_mesh,
)
from wetdeck._cli.output import emit, plotted

StageName = Annotated[
    str | None,
    typer.Option(
        "--stage", metavar="N", help="An intermediate stage of flooding, from 1; or before-equalisation."
    ),
]


def example(
    name: Annotated[str, typer.Argument(help="ferry, ropax, barge or catamaran.")],
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="Where to put it.")],
    as_json: Json = False,
) -> None:
    """Copy out a sample ship."""
    from wetdeck.viz.tables.model import Facts

    path = wetdeck.example(name, folder)
    hint = f"wetdeck report {path} -o {folder / 'report'}"
    emit(
        {"ship_file": path},
        as_json,
        lambda: [Facts("Sample copied", [("Ship file", str(path)), ("Try", hint)])],
    )


@takes_bare_mesh
def hydrostatics(
    ship: ShipOrMesh,
    settings: dict[str, Any],
    draughts: Draughts = None,
    trims: Trims = "0",
    output: Plot = None,
    as_json: Json = False,
) -> None:
    """Upright hydrostatics by draught and trim."""
    lines = series("draughts", draughts) if draughts is not None else None, series("trims", trims or "0")
    from wetdeck.viz.tables.curves import hydrostatic_blocks

    result = wetdeck.hydrostatics(wetdeck.load(ship, **settings), *lines)
    result = plotted(result, output)
    emit(result, as_json, lambda: hydrostatic_blocks(result))


@takes_bare_mesh
def cross_curves(
    ship: ShipOrMesh,
    settings: dict[str, Any],
    draughts: Draughts = None,
    trims: Trims = "0",
    heels: Heels = "0:60:10",
    output: Plot = None,
    as_json: Json = False,
) -> None:
    """Cross curves of stability (KN), at free trim."""
    lines = series("draughts", draughts) if draughts is not None else None, series("trims", trims or "0")
    angles = series("heels", heels)
    from wetdeck.viz.tables.curves import cross_curve_blocks

    result = wetdeck.cross_curves(wetdeck.load(ship, **settings), *lines, heels=angles)
    result = plotted(result, output)
    emit(result, as_json, lambda: cross_curve_blocks(result))


def _change(text: str, metavar: str = "M") -> Any:
    return typer.Option(metavar=metavar, help=f"{text}, in place of the condition's.")


@takes_bare_mesh
def gz(
    ship: ShipOrMesh,
    settings: dict[str, Any],
    condition: ConditionName = None,
    damage: DamageName = None,
    hw: Annotated[float, typer.Option(metavar="M", help="Height of water on the damaged ro-ro deck.")] = 0.0,
    stage: StageName = None,
    heels: Heels = "0:60:5",
    draught: Annotated[
        float | None,
        typer.Option("--draught", "--draft", metavar="M", help="Draught, in place of the condition's."),
    ] = None,
    trim: Annotated[float | None, _change("Trim by the bow")] = None,
    displacement: Annotated[float | None, _change("Displacement", "T")] = None,
    lcg: Annotated[float | None, _change("LCG")] = None,
    kg: Annotated[float | None, _change("KG")] = None,
    gm: Annotated[float | None, _change("GM, corrected for free surfaces")] = None,
    tcg: Annotated[float | None, _change("TCG, positive to port")] = None,
    draught_aft: Annotated[float | None, _change("Draught at the aft perpendicular")] = None,
    draught_forward: Annotated[float | None, _change("Draught at the forward perpendicular")] = None,
    output: Plot = None,
    as_json: Json = False,
) -> None:
    """A GZ curve at free trim, intact or flooded, and its equilibrium."""
    angles = series("heels", heels)
    from wetdeck._api.stability import condition_of_case
    from wetdeck.viz.tables.curves import gz_blocks

    loaded = wetdeck.load(ship, **settings)
    changes: dict[str, Any] = {
        "draught": draught,
        "trim": trim,
        "displacement": displacement,
        "lcg": lcg,
        "kg": kg,
        "gm": gm,
        "tcg": tcg,
        "draught_aft": draught_aft,
        "draught_forward": draught_forward,
    }
    own = None if condition is not None else condition_of_case(loaded, damage, changes)
    chosen = own or wetdeck.condition(loaded, condition, **changes)
    curve = wetdeck.gz_curve(loaded, chosen, damage=damage, hw=hw, stage=stage, heels=angles)
    figures = wetdeck.equilibrium(loaded, chosen, damage=damage, hw=hw, stage=stage)
    curve = plotted(curve, output, equilibrium=figures)
    emit(wetdeck.to_data(curve) | {"equilibrium": figures}, as_json, lambda: gz_blocks(curve, figures))
