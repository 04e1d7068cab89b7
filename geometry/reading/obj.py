"""Wavefront OBJ. Normals, texture coordinates and materials are not read."""

import io
import re
from array import array

import numpy as np

from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading import surface
from wetdeck.geometry.reading.polygons import triangulate_polygons
from wetdeck.geometry.reading.surface import Surface, check_triangles, parts_from_runs
from wetdeck.geometry.reading.text import as_name, as_numbers, as_text, is_text, quoted

__all__ = ["read_obj"]

_CONTINUED = re.compile(rb"^[ \t]*[vf][ \t](?:[^\n]*\\[ \t]*\n)+", re.MULTILINE | re.IGNORECASE)
_FOUR_CORNERS = re.compile(rb"\nf(?: ++[-\d/]++){4}")


def read_obj(data: bytes) -> Surface:
    if not is_text(data):
        raise MeshError("it is not an OBJ file, which would be text.")
    text = _joined(as_text(data))
    _check_count(text)
    coordinates, corners, sizes = array("d"), array("q"), array("q")
    current = {b"o": ("", 0), b"g": ("", 0)}
    runs, count, highest = [], 0, (0, 0)
    for number, line in enumerate(io.BytesIO(text), 1):
        words = line.partition(b"#")[0].split()
        keyword = words[0].lower() if words else b""
        try:
            if keyword == b"v":
                coordinates.extend(_position(words))
            elif keyword == b"f":
                face = _face(words, len(coordinates) // 3)
                corners.extend(face)
                sizes.append(len(face))
                highest = max(highest, (max(face), -number))
                count += len(face) - 2
                if count > surface.MAX_TRIANGLES:
                    check_triangles(count)
        except (ValueError, OverflowError):
            needs = "three numbers" if keyword == b"v" else "three or more numbers of vertices that exist"
            raise MeshError(
                f"line {number}, {quoted(line)}, needs {needs}. Correct it, or export the file again."
            ) from None
        if keyword in current:
            runs.append((*current[keyword], len(sizes)))
            current[keyword] = (as_name(line.strip()[1:]), len(sizes))
            if keyword == b"o" and current[b"g"][1] < len(sizes):
                runs.append((*current[b"g"], len(sizes)))
                current[b"g"] = ("", len(sizes))
        elif keyword == b"surf":
            raise MeshError(f"line {number} is a NURBS surface. Export the file as a polygon mesh.")
    vertices = np.array(coordinates).reshape(-1, 3)
    if highest[0] > len(vertices):
        raise MeshError(
            f"line {-highest[1]} refers to vertex {highest[0]:,}, but there are only {len(vertices):,}. "
            "Copy or export the file again."
        )
    vertices, faces, polygons = triangulate_polygons(vertices, np.array(corners) - 1, np.array(sizes))
    runs += [(*run, len(sizes)) for run in current.values()]
    first_face = np.searchsorted(polygons, np.arange(len(sizes) + 1))
    parts = parts_from_runs((name, first_face[start], first_face[end]) for name, start, end in runs)
    # An object and a group within it often bear the same name.
    return Surface(vertices, faces, {name: np.unique(chosen) for name, chosen in parts.items()})


def _check_count(text: bytes) -> None:
    """Refuse too many triangles or quadrilaterals before the slow work of reading them."""
    faces = text.count(b"\nf ")
    check_triangles(faces)
    if 2 * faces > surface.MAX_TRIANGLES:
        check_triangles(faces + sum(1 for _ in _FOUR_CORNERS.finditer(text)))


def _joined(text: bytes) -> bytes:
    """Join the lines that end in a backslash. Their line feeds go in front, to keep the numbers of the rest."""
    if b"\\" not in text:
        return text
    return _CONTINUED.sub(
        lambda lines: b"\n" * lines[0].count(b"\n") + lines[0].replace(b"\\", b" ").replace(b"\n", b" "), text
    )


def _position(words: list[bytes]) -> list[float]:
    _, x, y, z = words[:4]
    try:
        return [float(x), float(y), float(z)]
    except ValueError:
        return as_numbers(b" ".join((x, y, z))).tolist()


def _face(words: list[bytes], vertex_count: int) -> list[int]:
    """The vertices of a face, counted from 1."""
    face = [int(word.partition(b"/")[0]) for word in words[1:]]
    if min(face) < 0:
        face = [corner + vertex_count + 1 if corner < 0 else corner for corner in face]
    if len(face) < 3 or min(face) < 1:
        raise ValueError
    return face
