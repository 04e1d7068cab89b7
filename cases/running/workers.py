"""Running independent cases on threads, with progress."""

import os
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import CancelledError
from typing import Any, Generic, TypeVar

from wetdeck.geometry.errors import InputError

__all__ = ["Progress", "Workers"]

Item = TypeVar("Item")
Result = TypeVar("Result")
Progress = Callable[
    [str, int, int], None
]  # what is being done, how much of it is done, and how much there is

_GLANCE = 0.05  # seconds between two looks at the results; a look after each would hold up the threads


class Workers:
    """Items share nothing and results keep their order, so they are the same on any number of threads."""

    def __init__(self, jobs: int | None = None, progress: Progress | None = None) -> None:
        if jobs is not None and jobs < 1:
            raise InputError(f"jobs is {jobs}; give 1 or more")
        cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
        self._jobs = jobs or (cores or 1) + 1  # the extra one fills a core while another waits for the GIL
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
        """The results in order, up to the first for which `until` holds. Or the error of the first that has one."""
        run, results = _Run(function, items, until), list[Result]()
        threads = [threading.Thread(target=run.work) for _ in range(min(self._jobs, len(items)))]
        self._progress(label, 0, len(items))
        try:
            for thread in threads:
                thread.start()
            while len(results) < run.wanted:
                run.ended.wait(_GLANCE)
                run.ended.clear()
                while len(results) < run.wanted and len(results) in run.outcomes:
                    results.append(run.take(len(results)))
                    self._progress(label, len(results), len(items))
        except BaseException:
            self._stopped.set()
            run.end_at(0)
            raise
        finally:
            for thread in threads:
                if thread.is_alive():
                    thread.join()
        return results

    def heed_stop(self) -> None:
        """A long item calls this between its steps, so that an error elsewhere, or Ctrl-C, ends it."""
        if self._stopped.is_set():
            raise CancelledError


class _Run(Generic[Item, Result]):
    """One pass over the items. Only the first `wanted` of them count."""

    def __init__(
        self, function: Callable[[Item], Result], items: Sequence[Item], until: Callable[[Result], bool]
    ) -> None:
        self._function, self._until, self._waiting = function, until, enumerate(items)
        self._lock = threading.Lock()
        self.wanted = len(items)
        self.outcomes: dict[int, tuple[Any, BaseException | None]] = {}
        self.ended = threading.Event()  # a thread has no more to do

    def work(self) -> None:
        while (task := self._next()) is not None:
            number, item = task
            try:
                result, error = self._function(item), None
                last = self._until(result)
            except BaseException as raised:
                result, error, last = None, raised, True
            if last:
                self.end_at(number + 1)
            self.outcomes[number] = result, error
        self.ended.set()

    def take(self, number: int) -> Result:
        result, error = self.outcomes.pop(number)
        if error is not None:
            raise error
        return result

    def end_at(self, count: int) -> None:
        with self._lock:
            self.wanted = min(self.wanted, count)

    def _next(self) -> tuple[int, Item] | None:
        with self._lock:
            task = next(self._waiting, None)
        return task if task is not None and task[0] < self.wanted else None
