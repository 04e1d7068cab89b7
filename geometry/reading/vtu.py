"""A VTU document brought into the form that meshio reads."""

import base64
import re

from wetdeck.geometry.reading.surface import cut_short

__all__ = ["plain_vtu"]

_RAW = re.compile(rb"<AppendedData\s+encoding=[\"']raw[\"']\s*>\s*_")
_UNUSED = re.compile(
    rb"<(Array|PointData|DataArray(?=[^<>]*\stype=[\"'](?:String|Bit)[\"']))\b[^<>]*?(?:/>|>.*?(?:</\1>|\Z))",
    re.DOTALL,
)
_OFFSET = rb"\soffset=[\"']\s*(\d+)\s*[\"']"
_APPENDED = re.compile(rb"<DataArray\b([^<>]*?)" + _OFFSET + rb"([^<>]*?)(/?)>")


def plain_vtu(data: bytes) -> bytes:
    """Without arrays of text or of values at points, and with raw appended arrays moved into their elements."""
    raw = _RAW.search(data)
    if not raw:
        return _UNUSED.sub(b"", data)
    document, end = data[: raw.start()], data.rfind(b"</AppendedData>")
    if end < 0:
        raise cut_short("its appended data has no end")
    starts = sorted({raw.end() + int(offset) for offset in re.findall(_OFFSET, document)})
    ends = dict(zip(starts, [*starts[1:], end], strict=True))
    width = 8 if re.search(rb"header_type=.UInt64", document) else 4
    big_endian, compressed = b"BigEndian" in document, b"compressor=" in document

    def inline(tag: re.Match[bytes]) -> bytes:
        start = raw.end() + int(tag[2])
        block = data[start : ends[start]]
        count = int.from_bytes(block[:width], "big" if big_endian else "little")
        if compressed:
            header = (3 + count) * width
            text = base64.b64encode(block[:header]) + base64.b64encode(block[header:])
        else:
            text = base64.b64encode(block[: width + count])
        attributes = re.sub(rb"format=.appended.", b'format="binary"', tag[1] + tag[3])
        return b"<DataArray" + attributes + b">" + text + (b"</DataArray>" if tag[4] else b"")

    return _APPENDED.sub(inline, _UNUSED.sub(b"", document)) + b"</VTKFile>"
