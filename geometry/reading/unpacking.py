"""The bytes of a file, unpacked if they are gzip, and never more than the limit."""

import binascii
import gzip
import io
import lzma
import re
import zlib
from pathlib import Path

from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.surface import check_bytes, cut_short

__all__ = ["check_blocks", "read_bytes", "unpack"]

_GZIP_MARK = b"\x1f\x8b\x08"
_CHUNK_BYTES = 100_000
_SAMPLE_BYTES = 100_000_000
_GREATEST_RATIO = 100  # no mesh packs so well
_PACKED_CHUNK_BYTES = 4096
_BASE64 = re.compile(rb"[A-Za-z0-9+/]{8,}={0,2}")
_BLOCK_MARK = re.compile(rb"x[\x01\x5e\x9c\xda]|\xfd7zXZ")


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
        with gzip.GzipFile(fileobj=(packed := io.BytesIO(data))) as stream:
            while stream.read(_CHUNK_BYTES):
                check_bytes(max(stream.tell(), _least_size(data, packed.tell(), stream.tell())))
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error):
        raise cut_short("its gzip data does not unpack") from None


def _least_size(data: bytes, read: int, unpacked: int) -> int:
    """What the whole will surely come to, at the rate of its start, so that a refusal need not wait for it."""
    if unpacked < _SAMPLE_BYTES:
        return 0
    expected = len(data) * unpacked // read
    if unpacked > _GREATEST_RATIO * read:
        return expected
    # The rate of a real mesh varies, though not twofold. Within that, the size that gzip records is believed.
    recorded = int.from_bytes(data[-4:], "little")
    return recorded if 0.8 * expected < recorded < 1.25 * expected else expected // 2


def check_blocks(document: bytes) -> None:
    """Hold the zlib and LZMA blocks within an XML document, raw or in base64, to the limit."""
    runs = (run[: len(run) // 4 * 4] for run in _BASE64.findall(document))
    total = 0
    for data in (document, b"".join(map(binascii.a2b_base64, runs))):
        position = 0
        while mark := _BLOCK_MARK.search(data, position):
            block = zlib.decompressobj() if len(mark[0]) == 2 else lzma.LZMADecompressor()
            position = mark.start()
            try:
                while not block.eof and (chunk := data[position : position + _PACKED_CHUNK_BYTES]):
                    total += len(block.decompress(chunk))
                    position += len(chunk) - len(block.unused_data)
                    check_bytes(total)
            except (zlib.error, lzma.LZMAError):
                position = mark.end()
