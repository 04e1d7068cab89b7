"""Measuring variants on this machine's cores, or on a Dask cluster."""

import pickle
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager, suppress
from typing import Any

from wetdeck.cases.running import phases
from wetdeck.cases.running.workers import Workers
from wetdeck.geometry.errors import InputError
from wetdeck.studies.design.axes import Values
from wetdeck.studies.design.job import Job, Variant, code_digest

__all__ = ["Runner", "on_cluster", "on_cores"]

# It gives the variants as they end, in any order, and calls its second argument while it waits.
Runner = Callable[[Sequence[Values], Callable[[], None]], Iterator[Variant]]

_CONNECT_SECONDS = 10
_POLL_SECONDS = 0.1
_RESUME = "what was saved is kept, so run the study again"


@contextmanager
def on_cores(job: Job, jobs: int | None) -> Iterator[Runner]:
    """One variant at a time, with its cases on every core."""

    def run(batch: Sequence[Values], waiting: Callable[[], None]) -> Iterator[Variant]:
        for values in batch:
            with phases.followed(phases.Job()):  # the bar counts variants, not the phases of each
                found = job.run(values, Workers(jobs, lambda *_: waiting()))
            yield found

    yield run


@contextmanager
def on_cluster(job: Job, address: str, jobs: int | None) -> Iterator[Runner]:
    """One variant for each thread of a worker."""
    try:
        import distributed
    except ImportError:
        raise InputError(
            'a scheduler needs the extra wetdeck[cluster]. In a checkout of wetdeck, run: pip install ".[cluster]"'
        ) from None
    try:
        client = distributed.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as error:
        raise InputError(
            f"scheduler {address}: cannot connect ({error}); give the address that `dask scheduler` prints"
        ) from None

    def run(batch: Sequence[Values], waiting: Callable[[], None]) -> Iterator[Variant]:
        pending = {client.submit(_measured, held, values, jobs or 1, pure=False) for values in batch}
        while pending:
            waiting()
            time.sleep(_POLL_SECONDS)  # Dask's own waiting needs a default client, or cannot report meanwhile
            ended = {future for future in pending if future.done()}
            pending -= ended
            yield from map(result, sorted(ended, key=lambda future: future.status != "finished"))

    def result(future: Any) -> Variant:
        try:
            found: Variant = future.result()
        except (distributed.KilledWorker, CancelledError, OSError) as error:
            raise InputError(
                f"scheduler {address}: the cluster lost a variant ({error}); {_RESUME}"
            ) from None
        return found

    try:
        if not client.nthreads():
            with suppress(TimeoutError):
                client.wait_for_workers(1, timeout=6 * _CONNECT_SECONDS)
        if not client.nthreads():
            raise InputError(f"scheduler {address}: it has no worker; start one with: dask worker {address}")
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", "Sending large graph")
            # As a task, since scattered data would be lost with the worker that holds it.
            held = client.submit(_unpacked, pickle.dumps(job), code_digest(), pure=False)
        yield run
    finally:
        client.close()


def _unpacked(packed: bytes, code: str) -> Job:
    if code != code_digest():
        raise InputError("a worker has another version of wetdeck; install the same one on every machine")
    job: Job = pickle.loads(packed)
    return job


def _measured(job: Job, values: Values, threads: int) -> Variant:
    return job.run(values, Workers(threads))
