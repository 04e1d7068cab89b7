"""Any mesh file, by its extension."""

import difflib
import struct
import unicodedata
import zipfile
import zlib
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path
from xml.parsers.expat import ExpatError

import numpy as np

from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.reading.cad import CAD_FORMATS, read_cad
from wetdeck.geometry.reading.foreign import FOREIGN_SUFFIXES, what_to_export
from wetdeck.geometry.reading.ghs import read_ghs
from wetdeck.geometry.reading.gltf import read_gltf
from wetdeck.geometry.reading.grids import read_msh, read_vtk, read_vtu
from wetdeck.geometry.reading.obj import read_obj
from wetdeck.geometry.reading.ply import read_ply
from wetdeck.geometry.reading.rhino import read_3dm
from wetdeck.geometry.reading.stl import read_stl
from wetdeck.geometry.reading.surface import Surface, check_corners, check_triangles
from wetdeck.geometry.reading.threemf import read_3mf
from wetdeck.geometry.reading.unpacking import read_bytes, unpack
from wetdeck.geometry.repair.mesh import Mesh

__all__ = ["MESH_SUFFIXES", "find_part", "read_surface"]

_READERS: dict[str, Callable[[bytes], Surface]] = {
    ".stl": read_stl,
    ".obj": read_obj,
    ".ply": read_ply,
    ".3mf": read_3mf,
    ".vtk": read_vtk,
    ".vtu": read_vtu,
    ".msh": read_msh,
    ".3dm": read_3dm,
    ".gf": read_ghs,
    ".gf1": read_ghs,
    ".gft": read_ghs,
}
_FORMATS = (*_READERS, ".gltf", ".glb", *CAD_FORMATS)
MESH_SUFFIXES = (*_FORMATS, *FOREIGN_SUFFIXES, ".gz")

# What a file of the wrong shape raises from within a reader.
_MALFORMED = (
    ArithmeticError,
    AttributeError,
    EOFError,
    ExpatError,
    LookupError,
    OSError,
    RuntimeError,
    TypeError,
    ValueError,
    struct.error,
    zipfile.BadZipFile,
    zlib.error,
)
_LARGEST_COORDINATE = 1e12


def read_surface(path: Path, tolerance: float | None = None) -> Surface:
    """The triangles of a file in its own coordinates, with equal corners joined. The last few files are kept."""
    try:
        status = path.stat()
        version = (path.resolve(), status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns)
    except (OSError, ValueError):
        version = None
    try:
        # A .gltf file may stay the same while its buffers change.
        if version is None or _format(path) == ".gltf":
            return _read(path, tolerance)
        return _read_once(path, tolerance if _format(path) in CAD_FORMATS else None, version)
    except MeshError as error:
        raise MeshError(f"{path}: {error}") from None


@lru_cache(maxsize=8)
def _read_once(path: Path, tolerance: float | None, _version: object) -> Surface:
    return _read(path, tolerance)


def _format(path: Path) -> str:
    return Path(path.name.lower().removesuffix(".gz")).suffix


def _read(path: Path, tolerance: float | None) -> Surface:
    with np.errstate(all="ignore"):
        surface = _parse(path, tolerance)
    if len(surface.faces) == 0:
        raise MeshError("it holds no triangles or polygons. Export the surfaces as a mesh.")
    check_triangles(len(surface.faces))
    check_corners(surface.faces, len(surface.vertices))
    spoilt = ~(np.abs(surface.vertices).max(axis=1) < _LARGEST_COORDINATE)[surface.faces]
    if spoilt.any():
        face, corner = np.argwhere(spoilt)[0]
        point = ", ".join(f"{value:g}" for value in surface.vertices[surface.faces[face, corner]])
        raise MeshError(
            f"triangle {face + 1:,} has a corner at ({point}), which is not a finite position. "
            "Repair the surface, and export it again."
        )
    mesh = Mesh(surface.vertices, surface.faces).welded()
    mesh.vertices.flags.writeable = mesh.faces.flags.writeable = False
    return replace(surface, vertices=mesh.vertices, faces=mesh.faces)


def _parse(path: Path, tolerance: float | None) -> Surface:
    suffix = _format(path)
    if suffix not in _FORMATS and path.is_file():
        if suffix in FOREIGN_SUFFIXES:
            raise MeshError(what_to_export(suffix))
        raise MeshError(
            f"its extension is not that of a mesh. Export it as one of {', '.join(_FORMATS)}; "
            "or, for a hull, as a table of offsets in .csv or .xlsx."
        )
    data = unpack(read_bytes(path))
    if not data or data.isspace():
        raise MeshError("the file is empty. Copy or export it again.")
    if data.startswith(b"version https://git-lfs"):
        raise MeshError("it is a Git LFS pointer, not the mesh itself. Run 'git lfs pull'.")
    if suffix in CAD_FORMATS:
        return read_cad(data, suffix, path.name, tolerance)
    try:
        return _READERS[suffix](data) if suffix in _READERS else read_gltf(data, path.parent)
    except _MALFORMED as error:
        detail = f"it lacks or misuses {error}" if isinstance(error, KeyError) else str(error)
        raise MeshError(
            f"it is truncated, damaged or not {suffix[1:].upper()} at all ({detail[:100]}). "
            "Copy or export it again."
        ) from None


def find_part(name: str, names: list[str]) -> str:
    """The one of `names` that is meant: the same, or else the only one that differs in case or spacing alone."""
    if name in names:
        return name
    alike = [each for each in names if _plain(each) == _plain(name)]
    if len(alike) == 1:
        return alike[0]
    if not names:
        raise MeshError(f"there is no part {name!r}, as nothing in the file is named. Leave out `part`.")
    nearest = difflib.get_close_matches(name, names, n=8, cutoff=0.0)
    raise MeshError(f"there is no part {name!r}. The nearest names are {', '.join(map(repr, nearest))}.")


def _plain(name: str) -> str:
    return " ".join(unicodedata.normalize("NFC", name).casefold().replace("_", " ").split())
