"""The one place where users' text files are decoded."""

import codecs
import re
import unicodedata
from pathlib import Path

from wetdeck.geometry.errors import InputError

__all__ = ["read_text"]

_MOST_BYTES = 50_000_000
_MARKS = (  # UTF-32 first: its little-endian mark starts with that of UTF-16
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_WESTERN_UTF8 = re.compile(rb"^\xef\xbb\xbf|\xc3[\x80-\xbf]|\xc2[\xa0-\xbf]|\xe2\x80[\x80-\xbf]")
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
# Undefined in Windows-1252, or so rare in it that they mark the first byte of a Japanese character.
_NOT_WESTERN = frozenset(b"\x81\x82\x83\x88\x8d\x8f\x90\x98\x9d")


def read_text(path: Path) -> str:
    """A file in UTF-8, UTF-16, UTF-32 or Windows-1252, with accents composed and lines ended by \\n."""
    try:
        with path.open("rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except FileNotFoundError:
        raise InputError(f"{path}: there is no such file") from None
    except OSError as error:
        reason = "it is a folder" if path.is_dir() else error.strerror
        raise InputError(f"{path}: cannot be read: {reason}") from None
    if len(content) > _MOST_BYTES:
        raise InputError(f"{path}: over {_MOST_BYTES // 10**6} MB, too large for a ship file or a table")
    text = _decode(content, path).lstrip("\ufeff")
    if "\0" in text:
        raise _not_text(path)
    return unicodedata.normalize("NFC", re.sub(r"\r+\n|\r", "\n", text))


def _decode(content: bytes, path: Path) -> str:
    encoding = _wide_encoding(content)
    if encoding is None:
        return _decode_narrow(content, path)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        raise InputError(f"{path}: its {encoding[:6].upper()} text is broken. Save it as UTF-8") from None


def _wide_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows by the zero that stands beside each ASCII character.
    even, odd = content[0::2].count(0), content[1::2].count(0)
    if max(even, odd) > len(content) / 4 and min(even, odd) < len(content) / 50:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _decode_narrow(content: bytes, path: Path) -> str:
    """UTF-8 where it is that, and Windows-1252 for the other bytes, unless they look like another script."""
    if b"\0" in content:
        raise _not_text(path)
    try:
        return content.decode("utf-8")
    except UnicodeDecodeError:
        text = content.decode("utf-8" if _WESTERN_UTF8.search(content) else "ascii", "surrogateescape")

    def western(match: re.Match[str]) -> str:
        run = match[0].encode("ascii", "surrogateescape")
        if len(set(run)) >= 4 or _NOT_WESTERN.intersection(run):
            line = text.count("\n", 0, match.start()) + 1
            raise InputError(
                f"{path}, line {line}: the encoding is neither UTF-8 nor Windows-1252, "
                "and a file does not say which other it is. Save it as UTF-8"
            )
        return run.decode("cp1252")

    return _STRAY_BYTES.sub(western, text)


def _not_text(path: Path) -> InputError:
    return InputError(f"{path}: this is not a text file. Save it as plain text, in UTF-8")
