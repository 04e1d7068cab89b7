"""STL, binary or text. The stored normals are not read: the order of the corners says the same."""

import re
from collections.abc import Iterator

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.surface import Surface, check_triangles, cut_short, parts_from_runs
from wetdeck.geometry.reading.text import as_name, as_numbers, as_text, is_text, line_at, quoted

__all__ = ["read_stl"]

_HEADER_BYTES = 84
_RECORD = np.dtype([("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("attribute", "<u2")])
_LOOP = re.compile(rb"loop" + rb"\s++vertex(\s++\S++\s++\S++\s++\S++)" * 3 + rb"\s++end ?loop")
_PADDING = b"\0 \r\n\x1a"
_CHUNK_BYTES = 4_000_000


def read_stl(data: bytes) -> Surface:
    claimed = int.from_bytes(data[80:_HEADER_BYTES], "little")
    if len(data) != _HEADER_BYTES + claimed * _RECORD.itemsize and is_text(data):
        return _read_text(as_text(data))
    if len(data) < _HEADER_BYTES:
        raise cut_short(f"its {len(data)} bytes are too few for an STL header")
    held, spare = divmod(len(data) - _HEADER_BYTES, _RECORD.itemsize)
    if claimed == 0 and not data[len(data) - spare :].strip(_PADDING):
        # A program that writes a stream cannot go back to fill in the count.
        claimed = held
    end = _HEADER_BYTES + claimed * _RECORD.itemsize
    if claimed > held or (claimed < held and data[end:].strip(_PADDING)):
        raise MeshError(
            f"the header claims {claimed:,} triangles but the file holds {held:,}, so it is truncated, damaged "
            "or not an STL file. Copy or export it again."
        )
    check_triangles(claimed)
    corners = np.frombuffer(data, _RECORD, claimed, _HEADER_BYTES)["corners"]
    return Surface(corners.astype(np.float64).reshape(-1, 3), np.arange(3 * claimed).reshape(-1, 3))


def _read_text(text: bytes) -> Surface:
    lower = text.lower()
    check_triangles(lower.count(b"endfacet"))
    chunks, runs, count = [np.zeros(0)], [], 0
    for name, start, end in _solids(text, lower):
        first = count
        while start < end:
            stop = lower.find(b"endfacet", start + _CHUNK_BYTES, end)
            stop = end if stop < 0 else stop
            chunks.append(_coordinates(lower, start, stop))
            count += len(chunks[-1]) // 9
            check_triangles(count)
            start = stop
        runs.append((name, first, count))
    vertices = np.concatenate(chunks).reshape(-1, 3)
    return Surface(vertices, np.arange(3 * count).reshape(-1, 3), parts_from_runs(runs))


def _solids(text: bytes, lower: bytes) -> Iterator[tuple[str, int, int]]:
    """The name of each solid, and where its facets start and end."""
    name, start, position = None, 0, 0
    while (found := lower.find(b"solid", position)) >= 0:
        line_start = lower.rfind(b"\n", 0, found) + 1
        line_end = lower.find(b"\n", found)
        position = len(lower) if line_end < 0 else line_end
        before = lower[line_start:found].strip()
        if before not in (b"", b"end"):
            continue
        if name is not None or lower.find(b"vertex", start, line_start) >= 0:
            yield name or "", start, line_start
        name, start = None if before else as_name(text[found + len(b"solid") : position]), position
    if name is not None or (start and lower.find(b"facet", start) >= 0):
        raise cut_short(f"it ends at line {line_at(lower, len(lower.rstrip()))} without 'endsolid'")
    if not start:
        first_line = text[:4096].strip().partition(b"\n")[0]
        raise MeshError(
            f"it is not an STL file: it starts with {quoted(first_line)} and has no 'solid' line."
        )


def _coordinates(lower: bytes, start: int, end: int) -> Floats:
    loops = _LOOP.findall(lower, start, end)
    expected = max(lower.count(b"vertex", start, end), 3 * lower.count(b"outer", start, end))
    try:
        if 3 * len(loops) == expected:
            return as_numbers(b"".join(map(b"".join, loops)))
    except ValueError:
        pass
    raise MeshError(
        f"the facet at line {line_at(lower, _first_bad_facet(lower, start, end))} does not have three "
        "vertices of three numbers each. Correct it, or export the file again."
    )


def _first_bad_facet(lower: bytes, start: int, end: int) -> int:
    for loop in _LOOP.finditer(lower, start, end):
        if lower.count(b"vertex", start, loop.start()) or lower.count(b"outer", start, loop.start()) > 1:
            break
        try:
            as_numbers(b"".join(loop.groups()))
        except ValueError:
            break
        start = loop.end()
    return max(start, lower.find(b"outer", start, end))
