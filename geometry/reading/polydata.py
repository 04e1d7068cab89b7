"""Legacy VTK files of POLYDATA, which is how ParaView saves a surface and which meshio does not read."""

import re

import numpy as np

from wetdeck.geometry.arrays import Integers
from wetdeck.geometry.reading.polygons import triangulate_polygons, triangulate_strip
from wetdeck.geometry.reading.surface import Surface, check_triangles, cut_short
from wetdeck.geometry.reading.text import as_numbers

__all__ = ["read_polydata"]

_KINDS = {
    b"float": ">f4",
    b"double": ">f8",
    b"int": ">i4",
    b"vtktypeint32": ">i4",
    b"vtktypeint64": ">i8",
    b"vtkIdType": ">i4",
}
_POINTS = re.compile(rb"\nPOINTS +(\d+) +(\w+) *\r?\n")
_CELLS = re.compile(rb"(POLYGONS|TRIANGLE_STRIPS) +(\d+) +(\d+) *\r?\n")
_ARRAY = re.compile(rb"\s*(?:OFFSETS|CONNECTIVITY) +(\w+) *\r?\n")
_KEYWORD = re.compile(rb"\n\s*[A-Z_]{5}|\Z")


def read_polydata(data: bytes, binary: bool) -> Surface:
    points = _POINTS.search(data)
    if not points:
        raise cut_short("it has no POINTS")
    coordinates, position = _values(data, points.end(), 3 * int(points[1]), points[2], binary)
    vertices = coordinates.astype(np.float64).reshape(-1, 3)
    faces = [np.zeros((0, 3), dtype=np.int64)]
    while cells := _CELLS.search(data, position):
        corners, sizes, position = _cells(data, cells, binary)
        if cells[1] == b"POLYGONS":
            vertices, triangles, _ = triangulate_polygons(vertices, corners, sizes)
            faces.append(triangles)
        else:
            faces += map(triangulate_strip, np.split(corners, np.cumsum(sizes)[:-1]))
    return Surface(vertices, np.vstack(faces))


def _cells(data: bytes, cells: re.Match[bytes], binary: bool) -> tuple[Integers, Integers, int]:
    """The corners of the cells end to end, their sizes, and where they end in the file."""
    count, length = int(cells[2]), int(cells[3])
    check_triangles(count - 1)
    if heading := _ARRAY.match(data, cells.end()):
        offsets, position = _values(data, heading.end(), count, heading[1], binary)
        if not (heading := _ARRAY.match(data, position)):
            raise cut_short("it has no CONNECTIVITY")
        corners, position = _values(data, heading.end(), length, heading[1], binary)
        if offsets[0] != 0 or offsets[-1] != length or (np.diff(offsets) < 0).any():
            raise cut_short("its OFFSETS do not fit its CONNECTIVITY")
        return corners.astype(np.int64), np.diff(offsets).astype(np.int64), position
    values, position = _values(data, cells.end(), length, b"int", binary)
    values = values.astype(np.int64)
    starts, start = [], 0
    while start < length:
        starts.append(start)
        start += max(int(values[start]), 0) + 1
    if (len(starts), start) != (count, length):
        raise cut_short(f"it does not hold the {count:,} cells that it claims")
    return np.delete(values, starts), values[starts], position


def _values(data: bytes, start: int, count: int, kind: bytes, binary: bool) -> tuple[np.ndarray, int]:
    if binary:
        end = start + count * np.dtype(_KINDS[kind]).itemsize
        if end <= len(data):
            return np.frombuffer(data, _KINDS[kind], count, start), end
    elif keyword := _KEYWORD.search(data, start - 1):
        values = as_numbers(data[start : keyword.start()])
        if len(values) == count:
            return values, keyword.start()
    raise cut_short(f"it does not hold the {count:,} values that it claims")
