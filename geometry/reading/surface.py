"""What every reader gives, and the limits that all of them keep."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import MeshError

__all__ = [
    "MAX_BYTES",
    "MAX_TRIANGLES",
    "Fit",
    "Surface",
    "check_bytes",
    "check_corners",
    "check_triangles",
    "cut_short",
    "join",
    "parts_from_runs",
]

MAX_TRIANGLES = 10_000_000
MAX_BYTES = 2_000_000_000


@dataclass(frozen=True, eq=False)
class Fit:
    """A body of exact surfaces beside its mesh, in metres. Both volumes are 0 unless it is a solid."""

    names: tuple[str, ...]
    box: Floats
    mesh_box: Floats
    volume: float
    mesh_volume: float


@dataclass(frozen=True, eq=False)
class Surface:
    """Triangles as a file holds them. `parts` gives the faces of each name, and `units` are the file's own."""

    vertices: Floats
    faces: Integers
    parts: Mapping[str, Integers] = field(default_factory=dict)
    units: str | None = None
    sure_units: bool = False  # the format's unit is believed, whatever the ship file says
    tolerance: float = 0.0  # metres by which the triangles may depart from exact surfaces
    fits: tuple[Fit, ...] = ()


def check_triangles(count: int) -> None:
    if count > MAX_TRIANGLES:
        raise MeshError(
            f"it has {count:,} triangles or more, and the limit is {MAX_TRIANGLES:,}. Export a coarser mesh."
        )


def check_bytes(count: int) -> None:
    if count > MAX_BYTES:
        raise MeshError(
            f"unpacked, it is larger than the limit of {MAX_BYTES / 1e9:g} GB. Export a coarser mesh."
        )


def check_corners(corners: Integers, vertex_count: int) -> None:
    if corners.size and not 0 <= corners.min() <= corners.max() < vertex_count:
        raise MeshError(f"a face refers to a vertex beyond the {vertex_count:,} there are. Export it again.")


def cut_short(evidence: str) -> MeshError:
    return MeshError(f"the file is truncated or damaged: {evidence}. Copy or export it again.")


def parts_from_runs(runs: Iterable[tuple[str, int, int]]) -> dict[str, Integers]:
    """The faces of each name, from runs of (name, first face, end)."""
    ranges: dict[str, list[Integers]] = {}
    for name, start, end in runs:
        if name and end > start:
            ranges.setdefault(name, []).append(np.arange(start, end))
    return {name: np.concatenate(pieces) for name, pieces in ranges.items()}


def join(pieces: Sequence[tuple[Iterable[str], Floats, Integers]], units: str | None = None) -> Surface:
    """One surface from pieces of (names, vertices, faces)."""
    check_triangles(sum(len(faces) for _, _, faces in pieces))
    all_vertices, all_faces = [np.zeros((0, 3))], [np.zeros((0, 3), dtype=np.int64)]
    runs: list[tuple[str, int, int]] = []
    vertex_count = face_count = 0
    for names, vertices, faces in pieces:
        check_corners(faces, len(vertices))
        all_vertices.append(vertices)
        all_faces.append(faces + vertex_count)
        runs += [(name, face_count, face_count + len(faces)) for name in dict.fromkeys(names)]
        vertex_count += len(vertices)
        face_count += len(faces)
    return Surface(np.vstack(all_vertices), np.vstack(all_faces), parts_from_runs(runs), units)
