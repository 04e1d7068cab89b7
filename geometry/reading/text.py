"""Text meshes in whatever encoding and with whatever line ends they were saved."""

import codecs
import re

import numpy as np

from wetdeck.geometry.arrays import Floats

__all__ = ["as_name", "as_numbers", "as_text", "is_text", "line_at", "quoted"]

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# How programs built for Windows print what is not a finite number.
_WINDOWS_NAN = re.compile(rb"nan\(\w*\)|1[.,]#(?:IND|INF|[QS]NAN)\d*(?:e[+-]\d+)?", re.IGNORECASE)
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    even, odd = data[0:4:2], data[1:4:2]
    if odd == b"\0\0" and b"\0" not in even:
        return "utf-16-le"
    if even == b"\0\0" and b"\0" not in odd:
        return "utf-16-be"
    return None


def as_text(data: bytes) -> bytes:
    """The text with ASCII as single bytes, line feeds for line ends, plain spaces and no byte-order mark."""
    if encoding := _wide_encoding(data):
        data = data.decode(encoding, errors="replace").encode()
    data = data.replace(codecs.BOM_UTF8, b"").replace("\N{NO-BREAK SPACE}".encode(), b" ")
    return data.replace(b"\r\n", b"\n").replace(b"\r", b"\n").rstrip(b"\0\x1a")


def is_text(data: bytes) -> bool:
    start = as_text(data[:4096])
    return bool(start) and not _CONTROL.search(start)


def as_name(text: bytes) -> str:
    try:
        return text.decode().strip()
    except UnicodeDecodeError:
        return text.decode("cp1252", errors="replace").strip()


def as_numbers(text: bytes) -> Floats:
    """Numbers between spaces, with decimal points or commas, and exponents after E or Fortran's D.

    >>> as_numbers(b"1,5 -2 2.5D+01").tolist()
    [1.5, -2.0, 25.0]
    """
    if b"(" in text or b"#" in text:
        text = _WINDOWS_NAN.sub(b"nan", text)
    words = text.translate(bytes.maketrans(b",dD_", b".ee?")).split()
    return np.fromiter(map(float, words), dtype=np.float64, count=len(words))


def line_at(text: bytes, offset: int) -> int:
    return text.count(b"\n", 0, offset) + 1


def quoted(line: bytes) -> str:
    """A line of the file, short and printable, for a message."""
    return repr(as_name(line[:80]))
