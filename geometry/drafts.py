"""Writing a file so that it appears whole or not at all."""

import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from wetdeck.geometry.errors import InputError

__all__ = ["drafted", "new_stage", "staged"]


def new_stage(parent: Path) -> Path:
    """A new folder in `parent`, with ordinary access rights, for files that will be moved into place.

    Those of `tempfile` are private, and on Windows a file keeps the rights of the folder that it was made in.
    """
    stage = parent / f".wetdeck-{secrets.token_hex(6)}"
    stage.mkdir()
    return stage


@contextmanager
def staged(parent: Path) -> Iterator[Path]:
    """A new stage, which is removed at the end with all that is left in it."""
    stage = new_stage(parent)
    try:
        yield stage
    finally:
        shutil.rmtree(stage, ignore_errors=True)


@contextmanager
def drafted(path: Path) -> Iterator[Path]:
    """A path to write to, with the same name. What is written there takes the place of `path` at the end."""
    try:
        with staged(path.parent) as stage:
            yield stage / path.name
            (stage / path.name).replace(path)
    except OSError as error:
        raise InputError(f"{path}: it cannot be written ({error.strerror})") from None
