"""Results on standard output, progress on standard error, and the exit status."""

import json
import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

import typer

if TYPE_CHECKING:
    from wetdeck.cases.running.workers import Progress
    from wetdeck.viz.tables.model import Block

__all__ = ["emit", "exit_if_strict", "progress_shown"]

_QUIET_SECONDS = 2.0


def emit(result: object, as_json: bool, blocks: Callable[[], Iterable["Block"]]) -> None:
    if as_json:
        from wetdeck.viz.data import to_data

        print(json.dumps(to_data(result), indent=1, allow_nan=False))
    else:
        from wetdeck.viz.terminal import print_blocks

        print_blocks(blocks())


def exit_if_strict(strict: bool, passes: bool | None) -> None:
    if strict and not passes:
        raise typer.Exit(1)


@contextmanager
def progress_shown() -> Iterator["Progress"]:
    """A bar in a terminal; elsewhere a line now and then, and only once the work has proved long."""
    from rich import progress as bars
    from rich.console import Console

    from wetdeck.viz.terminal import printable

    if not sys.stderr.isatty():
        due = time.monotonic() + _QUIET_SECONDS

        def line(label: str, done: int, total: int) -> None:
            nonlocal due
            if time.monotonic() >= due:
                print(f"{printable(label)}: {done} of {total}", file=sys.stderr, flush=True)
                due = time.monotonic() + _QUIET_SECONDS

        yield line
        return

    columns = bars.TextColumn("{task.description}", markup=False), bars.BarColumn(), bars.MofNCompleteColumn()
    with bars.Progress(*columns, console=Console(stderr=True), transient=True, refresh_per_second=4) as bar:
        task = bar.add_task("Preparing", total=None)
        yield lambda label, done, total: bar.update(
            task, description=printable(label), completed=done, total=total
        )
