"""The commands for the regulations."""

from pathlib import Path
from typing import Annotated

import typer

import wetdeck
from wetdeck._cli.comparing import SheetName
from wetdeck._cli.options import (
    ConditionName,
    DamageNames,
    Hs,
    Jobs,
    Json,
    Plot,
    ShipPath,
    Strict,
)
from wetdeck._cli.output import emit, exit_if_strict, plotted, progress_shown
from wetdeck.geometry.errors import InputError

Failures = Annotated[
    bool, typer.Option("--failures", help="Show only the verdict and what fails; JSON keeps every case.")
]


def intact(
    ship: ShipPath,
    condition: ConditionName = None,
    output: Plot = None,
    strict: Strict = False,
    as_json: Json = False,
) -> None:
    """Weights, draughts and the IS Code's intact criteria, for every condition.

    The plot is that of the weather criterion, with areas a and b.
    """
    from wetdeck.viz.tables.intact import intact_blocks

    result = wetdeck.intact(wetdeck.load(ship), condition)
    result = plotted(result, output)
    emit(result, as_json, lambda: intact_blocks(result))
    exit_if_strict(strict, result.verdict == "complies")


def damage(
    ship: ShipPath,
    condition: ConditionName = None,
    damage: DamageNames = None,
    list_only: Annotated[bool, typer.Option("--list", help="List every extent, and solve none.")] = False,
    failures: Failures = False,
    strict: Strict = False,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """SOLAS 90, or a high-speed craft's code, for every condition and case.

    With --damage, those cases are shown in full: why each space floods, the stages, the openings.
    """
    from wetdeck.viz.tables.damage import damage_blocks, damage_list_blocks

    if list_only:
        if strict or failures or condition is not None:
            raise InputError(
                "--list solves no condition and gives no verdict; leave out --failures, --strict and --condition"
            )
        listed = wetdeck.damage_cases(wetdeck.load(ship), damage)
        return emit(listed, as_json, lambda: damage_list_blocks(listed))
    with progress_shown() as progress:
        result = wetdeck.damage(wetdeck.load(ship), condition, damage=damage, jobs=jobs, progress=progress)
    emit(result, as_json, lambda: damage_blocks(result, details=damage is not None, failures_only=failures))
    return exit_if_strict(strict, result.verdict == "complies")


def index(
    ship: ShipPath,
    condition: ConditionName = None,
    table: Annotated[
        Path | None,
        typer.Option("--table", metavar="TABLE", help="Take s from these damage results; no hull is needed."),
    ] = None,
    sheet: SheetName = None,
    strict: Annotated[
        bool, typer.Option("--strict", help="Exit with 1 unless A/Amax is shown to be 95 % or more.")
    ] = False,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """A/Amax by MSC/Circ.574 and 649, at the deepest draught with its highest KG."""
    if table is not None:
        from wetdeck.viz.tables.comparison import simplified_index_blocks

        if condition is not None:
            raise InputError("the figures of --table are for their own condition; leave out --condition")
        simplified = wetdeck.simplified_index(ship, table, sheet=sheet)
        emit(simplified, as_json, lambda: simplified_index_blocks(simplified))
        return exit_if_strict(strict, simplified.verdict == "complies")
    if sheet is not None:
        raise InputError("--sheet names a sheet of the workbook that --table gives; give that too")
    from wetdeck.viz.tables.index import index_blocks

    with progress_shown() as progress:
        result = wetdeck.index(wetdeck.load(ship), condition, jobs=jobs, progress=progress)
    emit(result, as_json, lambda: index_blocks(result))
    return exit_if_strict(strict, result.verdict == "complies")


def stockholm(
    ship: ShipPath,
    condition: ConditionName = None,
    all_conditions: Annotated[bool, typer.Option("--all-conditions", help="This is the default.")] = False,
    damage: DamageNames = None,
    hs: Hs = None,
    failures: Failures = False,
    strict: Strict = False,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """The Stockholm Agreement: water on deck, and the limiting Hs."""
    from wetdeck.viz.tables.stockholm import stockholm_blocks

    with progress_shown() as progress:
        result = wetdeck.stockholm(
            wetdeck.load(ship),
            condition,
            damage=damage,
            hs=hs,
            all_conditions=all_conditions,
            jobs=jobs,
            progress=progress,
        )
    emit(
        result, as_json, lambda: stockholm_blocks(result, details=damage is not None, failures_only=failures)
    )
    exit_if_strict(strict, result.verdict == "complies")
