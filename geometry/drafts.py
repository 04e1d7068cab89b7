"""Writing a file so that it appears whole or not at all."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from wetdeck.geometry.errors import InputError

__all__ = ["drafted"]


@contextmanager
def drafted(path: Path) -> Iterator[Path]:
    """A path to write to, with the same name. What is written there takes the place of `path` at the end."""
    try:
        with TemporaryDirectory(prefix=".wetdeck-", dir=path.parent) as folder:
            yield Path(folder, path.name)
            Path(folder, path.name).replace(path)
    except OSError as error:
        raise InputError(f"{path}: it cannot be written ({error.strerror})") from None
