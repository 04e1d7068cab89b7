"""Results on standard output, progress on standard error, and the exit status."""

import json
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeVar

import typer

import wetdeck

if TYPE_CHECKING:
    from wetdeck._cli.ticker import Ticker
    from wetdeck.cases.running.workers import Progress
    from wetdeck.viz.tables.model import Block

__all__ = ["emit", "end_progress", "exit_if_strict", "plotted", "progress_shown"]

_Result = TypeVar("_Result")

_tickers: list["Ticker"] = []  # the one that runs, if any


def emit(result: object, as_json: bool, blocks: Callable[[], Iterable["Block"]]) -> None:
    if as_json:
        from wetdeck.viz.data import to_data

        text = json.dumps(to_data(result), indent=1, allow_nan=False)
        end_progress()
        print(text)
    else:
        from wetdeck.viz.terminal import print_blocks

        made = list(blocks())
        end_progress()
        print_blocks(made)


def plotted(result: _Result, output: Path | None, **keywords: Any) -> _Result:
    """Plot the result if there is an `output`. Returns it with any note on the plot."""
    if output is None:
        return result
    from wetdeck.viz.fonts import noting_fonts

    @noting_fonts
    def drawn(subject: Any) -> Any:
        wetdeck.plot(subject, output, **keywords)
        return subject

    noted: _Result = drawn(result)
    return noted


def exit_if_strict(strict: bool, passes: bool | None) -> None:
    if strict and not passes:
        raise typer.Exit(1)


@contextmanager
def progress_shown() -> Iterator["Progress"]:
    """The progress of the whole command, until its result is printed. One within another shares its bar."""
    from wetdeck._cli.ticker import Ticker
    from wetdeck.cases.running.phases import Job, followed

    if _tickers:
        yield _tickers[0].report
        return
    _tickers.append(ticker := Ticker(Job()))
    try:
        with followed(ticker.job):
            yield ticker.report
    finally:
        end_progress()


def end_progress() -> None:
    """Before anything is printed, or a window opens."""
    while _tickers:
        _tickers.pop().stop()
