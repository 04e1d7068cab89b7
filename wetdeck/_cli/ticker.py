"""One bar for the whole command. A thread of its own keeps it alive while the work says nothing."""

import math
import sys
import threading
import time
from collections.abc import Iterator

from wetdeck.cases.running.phases import Job

__all__ = ["Ticker", "time_left"]

_QUIET_SECONDS = 2.0
_FRAME_SECONDS = 0.25
_FRAMES_UNSEEN = 3  # a quick command shows no bar
_LEAST_FRACTION = 0.02  # of the job, from which to judge the rest


class Ticker:
    """A bar in a terminal; elsewhere a line now and then, and only once the work has proved long."""

    def __init__(self, job: Job) -> None:
        self.job, self._stream = job, sys.stderr
        self._started = self._counted_from = time.monotonic()
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._bar if sys.stderr.isatty() else self._lines, daemon=True)
        self._thread.start()

    def report(self, label: str, done: int, total: int) -> None:
        if not self.job.fraction and not done:  # loading says nothing of the pace
            self._counted_from = time.monotonic()
        self.job.report(label, done, total)

    def stop(self) -> None:
        self._stopped.set()
        self._thread.join()

    def _ticks(self, seconds: float) -> Iterator[tuple[str, float, str]]:
        """The phase, the fraction of the job that is done, and the time."""
        while not self._stopped.wait(seconds):
            (label, done, total), fraction, now = self.job.step, self.job.fraction, time.monotonic()
            phase = "".join(letter if letter.isprintable() else " " for letter in label)
            left = time_left(fraction, now - self._counted_from) or f"{now - self._started:.0f} s so far"
            yield f"{phase}: {done} of {total}" if total else phase, fraction, left

    def _lines(self) -> None:
        for phase, fraction, left in self._ticks(_QUIET_SECONDS):
            print(f"{phase} ({int(100 * fraction)} % of the job, {left})", file=self._stream, flush=True)

    def _bar(self) -> None:
        if self._stopped.wait(_FRAMES_UNSEEN * _FRAME_SECONDS):
            return
        from rich import progress as bars
        from rich.console import Console

        with bars.Progress(
            bars.SpinnerColumn("line"),
            bars.BarColumn(24),
            bars.TaskProgressColumn(),
            bars.TextColumn("{task.description}", markup=False),
            console=Console(file=self._stream),
            transient=True,
            auto_refresh=False,
            redirect_stdout=False,
        ) as bar:
            task = bar.add_task("", total=1)
            for phase, fraction, left in self._ticks(_FRAME_SECONDS):
                bar.update(task, description=f"{left} | {phase}", completed=fraction, refresh=True)


def time_left(fraction: float, seconds: float) -> str | None:
    """At the pace so far. None while it is too early to say."""
    if fraction < _LEAST_FRACTION:
        return None
    left = max(math.ceil(seconds * (1 - fraction) / fraction), 1)
    return f"about {left} s left" if left < 100 else f"about {left / 60:.0f} min left"
