"""Fewer runs of Python's garbage collector while a public function works.

Cases make many small objects that last, and no cycles. Each full run would go through them all, and through every
imported library, with all threads stopped.
"""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

__all__ = ["seldom_collected"]

_OBJECTS = 100_000  # made between two runs


class _Users:
    lock, count, threshold = threading.Lock(), 0, 0


@contextmanager
def seldom_collected() -> Iterator[None]:
    """The program's own setting comes back when the last thread leaves."""
    with _Users.lock:
        if not _Users.count:
            _Users.threshold = gc.get_threshold()[0]
            gc.set_threshold(_Users.threshold and max(_Users.threshold, _OBJECTS))
        _Users.count += 1
    try:
        yield
    finally:
        with _Users.lock:
            _Users.count -= 1
            if not _Users.count:
                gc.set_threshold(_Users.threshold)
