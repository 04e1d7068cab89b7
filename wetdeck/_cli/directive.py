"""The command for Directive (EU) 2023/946."""

from typing import Annotated

import typer

import wetdeck
from wetdeck._cli.options import Hs, Jobs, Json, ShipPath, Strict
from wetdeck._cli.output import emit, exit_if_strict, progress_shown

_STATUS = "new (keel laid from 2024-12-05), entering (older, new to EU service) or in_service."


def directive(
    ship: ShipPath,
    status: Annotated[str | None, typer.Option("--status", help=_STATUS)] = None,
    hs: Hs = None,
    strict: Strict = False,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """Directive (EU) 2023/946: the open options, side by side."""
    from wetdeck.viz.tables.directive import directive_blocks

    with progress_shown() as progress:
        result = wetdeck.directive(wetdeck.load(ship), status=status, hs=hs, jobs=jobs, progress=progress)
    emit(result, as_json, lambda: directive_blocks(result))
    exit_if_strict(strict, result.verdict == "complies")
