"""How far a whole job has come. Its parts plan their phases here, which does nothing unless it is followed."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

__all__ = ["Job", "Plan", "followed", "in_turn"]

Item = TypeVar("Item")

_UNPLANNED = 0.7  # of what is left of a phase, for a pass that more may follow


class Job:
    """`fraction` goes from 0 towards 1, and never back. A pass is one count from 0 to its total."""

    def __init__(self) -> None:
        self.fraction, self.end = 0.0, 1.0  # `end` is that of the present phase
        self.step = ("Loading and preparing", 0, 0)
        self._pass, self._passes = (0.0, 0.0), 0

    def begin(self, label: str | None, start: float, end: float, passes: int = 0) -> None:
        """A phase. `passes` is 0 if their number is not known."""
        self.fraction, self.end, self._passes = max(self.fraction, start), end, passes
        self.step = (label or self.step[0], 0, 0)

    def report(self, label: str, done: int, total: int) -> None:
        """The `progress` function of the job."""
        if (label, total) != self.step[::2] or done < self.step[1]:
            share = 1 / self._passes if self._passes else _UNPLANNED
            self._pass = self.fraction, share * (self.end - self.fraction)
            self._passes = max(self._passes - 1, 0)
        self.step = (label, done, total)
        if total:
            self.fraction = max(self.fraction, self._pass[0] + self._pass[1] * min(done / total, 1))


_JOB: ContextVar[Job | None] = ContextVar("job", default=None)


@contextmanager
def followed(job: Job) -> Iterator[None]:
    """The plans that this thread makes are those of `job`."""
    token = _JOB.set(job)
    try:
        yield
    finally:
        _JOB.reset(token)


class Plan:
    """Shares out what is left of the present phase, by weight. So a phase may have a plan of its own."""

    def __init__(self, weights: Mapping[str, float]) -> None:
        self._job = _JOB.get() or Job()
        start, self._spans = self._job.fraction, {}
        unit = (self._job.end - start) / (sum(weights.values()) or 1)
        for label, weight in weights.items():
            self._spans[label] = start, start + weight * unit
            start += weight * unit

    def begin(self, label: str, passes: int = 0) -> None:
        self._job.begin(label, *self._spans[label], passes)


def in_turn(items: Collection[Item], passes: int = 0, share: float = 1.0) -> Iterator[Item]:
    """The items, as equal phases. Together they take `share` of what is left of the present phase."""
    job = _JOB.get() or Job()
    start, end = job.fraction, job.end
    each = share * (end - start) / (len(items) or 1)
    for number, item in enumerate(items):
        job.begin(None, start + number * each, start + (number + 1) * each, passes)
        yield item
    job.begin(None, start + share * (end - start), end)
