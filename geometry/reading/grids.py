"""VTK, VTU, Gmsh and ANSYS files, through meshio. A mesh of volume cells gives its boundary."""

import contextlib
import io
import re
import tempfile
from pathlib import Path
from typing import Any

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.cells import Block, surface_of_cells
from wetdeck.geometry.reading.polydata import read_polydata
from wetdeck.geometry.reading.surface import MAX_TRIANGLES, Surface, check_triangles, cut_short
from wetdeck.geometry.reading.text import as_text, is_text
from wetdeck.geometry.reading.unpacking import check_blocks
from wetdeck.geometry.reading.vtu import plain_vtu

__all__ = ["PART_PREFIX", "read_msh", "read_vtk", "read_vtu"]

# A VTU file numbers its parts in the cell array "part", and names each in a field "part:NAME".
PART_PREFIX = "part:"
_ATTRIBUTES = re.compile(rb"\n(?:POINT|CELL)_DATA \d")
_ANSYS_ZONE = re.compile(rb"\(\s*(?:[23]0)?1[023]\s*\(\w+\s+\w+\s+([0-9a-fA-F]+)")


class _EndingFile(io.BufferedReader):
    """meshio's ANSYS reader would wait for ever for the rest of a truncated file."""

    ended = False

    def read(self, size: int | None = -1, /) -> bytes:
        return self._checked(super().read(size))

    def readline(self, size: int | None = -1, /) -> bytes:
        return self._checked(super().readline(size))

    def _checked(self, data: bytes) -> bytes:
        if self.ended and not data:
            raise EOFError("it ends too soon")
        self.ended = not data
        return data


def read_vtk(data: bytes) -> Surface:
    start = as_text(data[:4096])
    if not start.lower().startswith(b"# vtk"):
        raise MeshError("it is not a VTK file, which would start with '# vtk DataFile'.")
    binary = bool(re.search(rb"(?im)^BINARY\s*$", start))
    data = data if binary else as_text(data)
    if re.search(rb"(?i)DATASET\s+POLYDATA", start):
        return read_polydata(data, binary)
    if not re.search(rb"(?i)DATASET\s+UNSTRUCTURED_GRID", start):
        raise MeshError(
            "it holds neither POLYDATA nor an UNSTRUCTURED_GRID. Save its surface as one of them."
        )
    _check_claims(re.findall(rb"\n(?:POINTS|CELLS|CELL_TYPES) +(\d+(?: +\d+)?)", data), len(data))
    return _read("vtk", _without_attributes(data))


def _without_attributes(data: bytes) -> bytes:
    """A legacy grid less its fields, normals and other arrays, many of which meshio cannot read."""
    start, end = data.find(b"\nPOINTS"), _ATTRIBUTES.search(data, max(data.find(b"\nCELL_TYPES"), 0))
    fields = data.find(b"\nFIELD", 0, max(start, 0))
    data = data[: end.start() + 1] if end else data
    return data if fields < 0 else data[:fields] + data[start:]


def read_vtu(data: bytes) -> Surface:
    if b"<!DOCTYPE" in data:
        raise MeshError("it has a DOCTYPE, which a VTU file does not. Export it again.")
    for count in re.findall(rb"NumberOfCells=[\"'] *(\d+)", data):
        check_triangles(int(count))
    _check_claims(re.findall(rb"NumberOfPoints=[\"'] *(\d+)", data), 3 * MAX_TRIANGLES)
    if len(re.findall(rb"<Piece\b", data)) > 1:
        raise MeshError("it holds several pieces. Merge them into one, and save it again.")
    if b"vtkLZ4DataCompressor" in data[:4096]:
        raise MeshError("it is compressed with LZ4, which cannot be read. Save it with ZLib or uncompressed.")
    if b"compressor" in data:
        check_blocks(data)
    return _read("vtu", plain_vtu(data))


def read_msh(data: bytes) -> Surface:
    if re.match(rb"\s*\(\d+ ", data):
        _check_claims([b"%d" % int(last, 16) for last in _ANSYS_ZONE.findall(data)], len(data))
        return _read("ansys", data)
    form = re.search(rb"\$MeshFormat\s+\S+\s+(\d)", as_text(data[:4096]))
    if not form:
        raise MeshError(
            "it is neither a Gmsh file, which would start with '$MeshFormat', nor one from ANSYS."
        )
    data = as_text(data) if form[1] == b"0" and is_text(data) else data
    for section in (b"Nodes", b"Elements"):
        if b"$End" + section not in data:
            raise cut_short(f"it has no $End{section.decode()}")
    _check_claims(re.findall(rb"\$(?:Nodes|Elements)\r?\n(\d+(?: \d+)?)\s", data), len(data))
    return _read("gmsh", data)


def _check_claims(claims: list[bytes], most: int) -> None:
    for count in map(int, b" ".join(claims).split()):
        if count > most:
            raise cut_short(f"it claims {count:,} points or cells, more than it can hold")


def _read(form: str, data: bytes) -> Surface:
    import meshio

    with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stderr(io.StringIO()) as warnings:
        path = Path(folder, "mesh")
        path.write_bytes(data)
        try:
            # meshio.read would end the process on a bad file; the readers of the formats raise.
            with _EndingFile(io.FileIO(path)) as file:
                grid = getattr(meshio, form).read(file if form == "ansys" else str(path))
        except Exception as error:
            raise cut_short(f"meshio cannot read it ({str(error)[:100] or type(error).__name__})") from None
    if "cannot handle" in warnings.getvalue():
        raise MeshError("it has cells of a kind that cannot be read. Save its surface as triangles.")
    vertices: Floats = np.asarray(grid.points, dtype=np.float64)
    if vertices.shape[1:] != (3,):
        raise MeshError("its points do not have three coordinates. Export a three-dimensional mesh.")
    blocks = []
    for index, cells in enumerate(grid.cells):
        if cells.type.startswith("polyhedron"):
            raise MeshError("it has polyhedral cells. Save its surface as triangles.")
        labels, names = _labels(grid, index)
        blocks.append(Block(cells.type, np.asarray(cells.data, dtype=np.int64), labels, names))
    return surface_of_cells(vertices, blocks)


def _labels(grid: Any, index: int) -> tuple[Integers, dict[int, str]]:
    """The part to which each cell of a block belongs, and the names of the parts."""
    cells = grid.cells[index]
    if "gmsh:physical" in grid.cell_data:
        names = {int(tag): name for name, (tag, dim) in grid.field_data.items() if dim == cells.dim}
        return np.asarray(grid.cell_data["gmsh:physical"][index], dtype=np.int64), names
    if "part" in grid.cell_data:
        names = {
            int(np.ravel(number)[0]): name.removeprefix(PART_PREFIX)
            for name, number in grid.field_data.items()
            if name.startswith(PART_PREFIX)
        }
        return np.asarray(grid.cell_data["part"][index], dtype=np.int64).ravel(), names
    return np.zeros(len(cells.data), dtype=np.int64), {}
