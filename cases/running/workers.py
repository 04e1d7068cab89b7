"""Running independent cases on threads, with progress."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError, ThreadPoolExecutor
from typing import Any, TypeVar

from wetdeck.geometry.errors import InputError

__all__ = ["Progress", "Workers"]

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[
    [str, int, int], None
]  # what is being done, how much of it is done, and how much there is


class Workers:
    """Items share nothing and results keep their order, so they are the same on any number of threads."""

    def __init__(self, jobs: int | None = None, progress: Progress | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise InputError(f"jobs is {jobs}; give 1 or more")
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._jobs = jobs or cores or 1
        self._progress = progress or (lambda label, done, total: None)
        self._stopped = threading.Event()
        self.solved: dict[object, Any] = {}  # for the assessments that share these workers

    def map(
        self,
        label: str,
        function: Callable[[Item], Result],
        items: Sequence[Item],
        until: Callable[[Result], bool] = lambda _: False,
    ) -> list[Result]:
        """The results in order, up to the first for which `until` holds."""
        results: list[Result] = []
        self._progress(label, 0, len(items))
        with ThreadPoolExecutor(self._jobs) as pool:
            try:
                for result in pool.map(function, items):
                    results.append(result)
                    self._progress(label, len(results), len(items))
                    if until(result):
                        pool.shutdown(cancel_futures=True)
                        break
            except BaseException:
                self._stopped.set()
                pool.shutdown(cancel_futures=True)
                raise
        return results

    def heed_stop(self) -> None:
        """A long item calls this between its steps, so that an error elsewhere, or Ctrl-C, ends it."""
        if self._stopped.is_set():
            raise CancelledError
