"""Named solids as STL, OBJ or VTU, in ship axes and metres, to the last digit."""

from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from xml.sax.saxutils import quoteattr

import numpy as np

from wetdeck.geometry.drafts import drafted
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.reading.grids import PART_PREFIX
from wetdeck.geometry.reading.surface import join
from wetdeck.geometry.repair.mesh import vector_areas
from wetdeck.geometry.solid import Solid

__all__ = ["WRITTEN_SUFFIXES", "write_solids"]

_FACET = "facet normal %.6g %.6g %.6g\n outer loop\n" + "  vertex %r %r %r\n" * 3 + " endloop\nendfacet\n"
_ROWS_AT_ONCE = 50_000
_VTK_TRIANGLE = 5


def _rows(form: str, table: np.ndarray) -> Iterator[str]:
    for start in range(0, len(table), _ROWS_AT_ONCE):
        rows = table[start : start + _ROWS_AT_ONCE]
        yield form * len(rows) % tuple(rows.ravel().tolist())


def _stl(solids: Mapping[str, Solid]) -> Iterator[str]:
    """Text, since binary STL has neither names nor double precision."""
    for name, solid in solids.items():
        normals = vector_areas(solid.triangles)
        lengths = np.linalg.norm(normals, axis=1, keepdims=True)
        yield f"solid {name}\n"
        yield from _rows(
            _FACET, np.hstack([normals / np.where(lengths, lengths, 1), solid.triangles.reshape(-1, 9)])
        )
        yield f"endsolid {name}\n"


def _obj(solids: Mapping[str, Solid]) -> Iterator[str]:
    first = 1
    for name, solid in solids.items():
        yield f"o {name}\n"
        yield from _rows("v %r %r %r\n", solid.vertices)
        yield from _rows("f %d %d %d\n", solid.faces + first)
        first += len(solid.vertices)


def _vtu(solids: Mapping[str, Solid]) -> Iterator[str]:
    """Written here because meshio leaves out the field data, which holds the names."""
    whole = join([((), solid.vertices, solid.faces) for solid in solids.values()])
    count = len(whole.faces)
    yield '<?xml version="1.0"?>\n<VTKFile type="UnstructuredGrid" version="0.1">\n<UnstructuredGrid>\n<FieldData>\n'
    for number, name in enumerate(solids):
        yield from _array(PART_PREFIX + name, np.array([[number]]), ' NumberOfTuples="1"')
    yield f'</FieldData>\n<Piece NumberOfPoints="{len(whole.vertices)}" NumberOfCells="{count}">\n<Points>\n'
    yield from _array("Points", whole.vertices, ' NumberOfComponents="3"')
    yield "</Points>\n<Cells>\n"
    yield from _array("connectivity", whole.faces)
    yield from _array("offsets", 3 * np.arange(1, count + 1)[:, None])
    yield from _array("types", np.full((count, 1), _VTK_TRIANGLE))
    yield '</Cells>\n<CellData Scalars="part">\n'
    yield from _array(
        "part", np.repeat(range(len(solids)), [len(solid.faces) for solid in solids.values()])[:, None]
    )
    yield "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n"


def _array(name: str, table: np.ndarray, attributes: str = "") -> Iterator[str]:
    kind = "Float64" if table.dtype.kind == "f" else "Int64"
    yield f'<DataArray type="{kind}" Name={quoteattr(name)}{attributes} format="ascii">\n'
    yield from _rows(" ".join(["%r"] * table.shape[1]) + "\n", table)
    yield "</DataArray>\n"


_WRITERS: dict[str, Callable[[Mapping[str, Solid]], Iterator[str]]] = {
    ".stl": _stl,
    ".obj": _obj,
    ".vtu": _vtu,
}
WRITTEN_SUFFIXES = tuple(_WRITERS)


def write_solids(path: Path, solids: Mapping[str, Solid]) -> None:
    """Write the solids as named parts of one file, which appears whole or not at all."""
    writer = _WRITERS.get(path.suffix.lower())
    if writer is None:
        raise InputError(
            f"{path}: a mesh can be written as {', '.join(_WRITERS)}. Give one of those extensions."
        )
    for name in solids:
        if not name.strip() or any(character < " " for character in name):
            raise InputError(f"{path}: a part cannot be named {name!r}. Give it a name of one line.")
    with drafted(path) as draft, draft.open("w", encoding="utf-8", newline="\n") as stream:
        stream.writelines(writer(solids))
