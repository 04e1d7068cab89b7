"""The bytes of a file, unpacked if they are gzip, and never more than the limit."""

import gzip
import io
import zlib
from pathlib import Path

from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.surface import check_bytes, cut_short

__all__ = ["read_bytes", "unpack"]

_GZIP_MARK = b"\x1f\x8b\x08"
_CHUNK_BYTES = 16_000_000


def read_bytes(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise MeshError("it is not a file." if path.exists() else "there is no such file.")
        check_bytes(path.stat().st_size)
        return path.read_bytes()
    except OSError as error:
        raise MeshError(f"it cannot be read ({error.strerror}).") from None


def unpack(data: bytes) -> bytes:
    if not data.startswith(_GZIP_MARK):
        return data
    try:
        # The size that gzip records may be false, so it is measured, with nothing kept.
        with gzip.GzipFile(fileobj=io.BytesIO(data)) as stream:
            while stream.read(_CHUNK_BYTES):
                check_bytes(stream.tell())
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error):
        raise cut_short("its gzip data does not unpack") from None
