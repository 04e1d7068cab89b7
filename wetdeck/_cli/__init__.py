"""The `wetdeck` command. Its modules import the layers inside their functions, so that `--help` is quick."""

import os
import sys
from typing import Annotated

import typer

import wetdeck
from wetdeck._cli import (
    assessments,
    checking,
    comparing,
    directive,
    limiting,
    model_testing,
    probabilistic,
    reporting,
    soundings,
    stability,
    starting,
    studying,
    viewing,
)
from wetdeck._cli.output import progress_shown
from wetdeck.geometry.errors import SolverError, WetdeckError
from wetdeck.viz.plain import PLAINLY

__all__ = ["app", "main"]

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110},
)

for _command in (
    stability.example,
    starting.init,
    checking.check,
    stability.hydrostatics,
    stability.cross_curves,
    stability.gz,
    soundings.tanks,
    assessments.intact,
    assessments.damage,
    assessments.index,
    assessments.stockholm,
    probabilistic.probabilistic,
    directive.directive,
    limiting.limits,
    studying.study,
    comparing.compare,
    model_testing.model_test,
    viewing.view,
    reporting.report,
):
    # A short help of its own keeps the list of commands from cutting the line off.
    app.command(short_help=(_command.__doc__ or "").partition("\n")[0])(_command)


def _version(wanted: bool) -> None:
    if wanted:
        print(f"wetdeck {wetdeck.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Print it.")
    ] = False,
) -> None:
    """Damage stability of ro-ro passenger ships on exact 3D geometry.

    Exit status: 0 when computed, whatever the verdict; 1 when the ship fails under --strict; 2 for bad
    input; 3 when the solver fails.
    """


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # redirected on Windows, it has a narrow encoding
            stream.reconfigure(errors=PLAINLY)
    try:
        with progress_shown():
            app(prog_name="wetdeck")
    except BrokenPipeError:
        os._exit(0)
    except (WetdeckError, OSError) as error:
        from wetdeck.viz.terminal import printable

        text = (
            f"{error.filename}: {error.strerror}"
            if isinstance(error, OSError) and error.filename
            else str(error)
        )
        print(f"wetdeck: {printable(text)}", file=sys.stderr)
        sys.exit(3 if isinstance(error, SolverError) else 2)
