"""PLY, binary or text, with faces of any number of corners."""

import re
import struct
from dataclasses import dataclass, field

import numpy as np

from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.polygons import triangulate_polygons
from wetdeck.geometry.reading.surface import Surface, check_triangles, cut_short
from wetdeck.geometry.reading.text import as_name, as_numbers, as_text

__all__ = ["read_ply"]

_CODES = {
    name: code
    for code, names in {
        "b": "char int8",
        "B": "uchar uint8",
        "h": "short int16",
        "H": "ushort uint16",
        "i": "int int32",
        "I": "uint uint32",
        "q": "int64",
        "Q": "uint64",
        "f": "float float32",
        "d": "double float64",
    }.items()
    for name in names.split()
}
_BYTE_ORDERS = {"ascii": "=", "binary_little_endian": "<", "binary_big_endian": ">"}
_HEADER_END = re.compile(rb"end_header[ \t]*(\r\n|\n|\r)", re.IGNORECASE)

# The values of a property end to end, and how many of them each row has.
_Column = tuple[np.ndarray, np.ndarray]


@dataclass(frozen=True)
class _Property:
    name: str
    code: str
    length_code: str | None


@dataclass(frozen=True)
class _Element:
    name: str
    count: int
    properties: list[_Property] = field(default_factory=list)


def read_ply(data: bytes) -> Surface:
    start = as_text(data[:4096]).lstrip().lower()
    if not start.startswith(b"ply"):
        raise MeshError("it is not a PLY file, which would start with 'ply'.")
    textual = bool(re.search(rb"format\s+ascii", start))
    data = as_text(data) if textual else data
    end = _HEADER_END.search(data)
    if not end:
        raise cut_short("its header has no end")
    order, elements = _header(as_name(as_text(data[: end.start()])).lower(), textual)
    # Text becomes an array of doubles, and is then read like any binary body.
    body = as_numbers(data[end.end() :]).tobytes() if textual else data[end.end() :]
    tables, offset = {}, 0
    for element in elements:
        tables[element.name], offset = _table(body, offset, element, order)
    if body[offset:] if textual else body[offset:].strip(b"\0 \r\n"):
        raise cut_short("it holds more than its header claims")
    if "face" not in tables:
        raise MeshError("it holds points but no faces. Export it as a mesh of polygons.")
    vertices = np.column_stack([tables["vertex"][axis][0] for axis in "xyz"]).astype(np.float64)
    corners, sizes = tables["face"].get("vertex_index") or tables["face"]["vertex_indices"]
    if (corners % 1).any():
        raise cut_short("its faces do not start where its header says")
    vertices, faces, _ = triangulate_polygons(vertices, corners.astype(np.int64), sizes)
    return Surface(vertices, faces)


def _header(text: str, textual: bool) -> tuple[str, list[_Element]]:
    order, elements = "=", list[_Element]()
    codes = dict.fromkeys(_CODES, "d") if textual else _CODES
    for line in text.splitlines():
        match line.split():
            case ["format", form, *_]:
                order = _BYTE_ORDERS[form]
            case ["element", name, count]:
                elements.append(_Element(name, int(count)))
            case ["property", "list", length_kind, kind, name]:
                elements[-1].properties.append(_Property(name, codes[kind], codes[length_kind]))
            case ["property", kind, name]:
                elements[-1].properties.append(_Property(name, codes[kind], None))
    return order, [element for element in elements if element.properties and element.count]


def _table(body: bytes, offset: int, element: _Element, order: str) -> tuple[dict[str, _Column], int]:
    least = sum(struct.calcsize(order + (each.length_code or each.code)) for each in element.properties)
    if not 0 <= element.count * least <= len(body) - offset:
        raise cut_short(f"its header claims {element.count:,} of '{element.name}', more than it holds")
    if element.name == "face":
        check_triangles(element.count)
    try:
        return _even_rows(body, offset, element, order) or _uneven_rows(body, offset, element, order)
    except struct.error:
        raise cut_short(f"it ends within its list of '{element.name}'") from None


def _row(body: bytes, offset: int, element: _Element, order: str) -> tuple[list[tuple[float, ...]], int]:
    row = []
    for each in element.properties:
        length = 1
        if each.length_code:
            length = int(struct.unpack_from(order + each.length_code, body, offset)[0])
            offset += struct.calcsize(order + each.length_code)
        layout = f"{order}{length}{each.code}"
        row.append(struct.unpack_from(layout, body, offset))
        offset += struct.calcsize(layout)
    return row, offset


def _even_rows(
    body: bytes, offset: int, element: _Element, order: str
) -> tuple[dict[str, _Column], int] | None:
    """All rows at once, if their lists are as long as those of the first."""
    lengths = [len(values) for values in _row(body, offset, element, order)[0]]
    layout: list[tuple[str, str, tuple[int]]] = []
    for each, length in zip(element.properties, lengths, strict=True):
        if each.length_code:
            layout.append((f"{each.name} length", order + each.length_code, (1,)))
        layout.append((each.name, order + each.code, (length,)))
    end = offset + np.dtype(layout).itemsize * element.count
    if end > len(body):
        return None
    rows = np.frombuffer(body, np.dtype(layout), element.count, offset)
    columns = {}
    for each, length in zip(element.properties, lengths, strict=True):
        if each.length_code and (rows[f"{each.name} length"] != length).any():
            return None
        columns[each.name] = rows[each.name].ravel(), np.full(element.count, length)
    return columns, end


def _uneven_rows(body: bytes, offset: int, element: _Element, order: str) -> tuple[dict[str, _Column], int]:
    columns: dict[str, tuple[list[float], list[int]]] = {each.name: ([], []) for each in element.properties}
    for _ in range(element.count):
        row, offset = _row(body, offset, element, order)
        for (values, lengths), cell in zip(columns.values(), row, strict=True):
            values.extend(cell)
            lengths.append(len(cell))
    return {
        name: (np.array(values), np.array(lengths)) for name, (values, lengths) in columns.items()
    }, offset
