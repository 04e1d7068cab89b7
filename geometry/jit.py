"""How the kernel and the solver are compiled: once, cached on disk, and free of the GIL."""

import logging
import zlib
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from numba.core import event

__all__ = ["compiled", "inner", "quick", "standalone"]

Function = TypeVar("Function", bound=Callable[..., Any])

_OPTIONS = {"nogil": True, "error_model": "numpy", "no_cfunc_wrapper": True}

# Numba's cache watches only the file of the function that it holds, though it holds the code of all that this
# calls. So each cached name carries a digest of every compiled file imported so far, and of the two that they build on.
_sources = {Path(__file__).with_name(name) for name in ("tree.py", "lanes.py")}


class _Announcer(event.Listener):
    """Explains the one long pause that a user meets. Loading from the cache raises no event."""

    announced = False

    def on_start(self, started: event.Event) -> None:
        if not self.announced and str(started.data["dispatcher"].py_func.__module__).startswith("wetdeck."):
            self.announced = True
            logging.getLogger("wetdeck").warning("Compiling the solver, once. Later runs start at once.")

    def on_end(self, ended: event.Event) -> None:
        """Nothing to say."""


event.register("numba:compile", _Announcer())


def compiled(function: Function) -> Function:
    """Compile a function that Python calls. With nowhere to write a cache, each run compiles it again."""
    return _cached(_named(function))


def quick(function: Function) -> Function:
    """As `compiled`, for one that is done so soon that it had better keep the GIL."""
    return _cached(_named(function), nogil=False)


def standalone(function: Function) -> Function:
    """Compile a function that calls no compiled code outside its own file, and so needs no digest."""
    return _cached(function)


def _named(function: Function) -> Function:
    _sources.add(Path(function.__code__.co_filename))
    function.__qualname__ += f"_{zlib.crc32(b''.join(path.read_bytes() for path in sorted(_sources))):08x}"
    return function


def _cached(function: Function, **options: bool) -> Function:
    try:
        return cast(Function, numba.njit(cache=True, **_OPTIONS | options)(function))
    except RuntimeError:
        return cast(Function, numba.njit(**_OPTIONS | options)(function))


def inner(function: Function) -> Function:
    """Compile a function that only compiled code calls; it is cached inside its callers.

    It may not allocate. In return it counts no references, which threads would contend for.
    """
    _sources.add(Path(function.__code__.co_filename))
    return cast(Function, numba.njit(_nrt=False, no_cpython_wrapper=True, **_OPTIONS)(function))
