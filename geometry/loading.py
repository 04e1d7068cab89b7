"""From mesh files to a closed solid in ship axes."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.repair.records import MeshFaultError, Patch, Repair
from wetdeck.geometry.solid import Solid

__all__ = [
    "MESH_SUFFIXES",
    "LoadedSolid",
    "MeshFaultError",
    "Patch",
    "Repair",
    "list_parts",
    "load_solid",
    "load_surface",
    "read_bounds",
]

MESH_SUFFIXES = (".stl", ".obj", ".ply", ".3mf", ".gltf", ".glb", ".vtk", ".vtu", ".msh", ".gz")


@dataclass(frozen=True, eq=False)
class LoadedSolid:
    solid: Solid
    repairs: tuple[Repair, ...]
    caps: Floats
    patches: tuple[Patch, ...]


def load_surface(paths: Sequence[Path], placing: Placing) -> Floats:
    import trimesh

    triangles = placing.apply(np.vstack([trimesh.load_mesh(path, process=False).triangles for path in paths]))
    return np.vstack([triangles, triangles[:, ::-1] * (1, -1, 1)]) if placing.mirror else triangles


def read_bounds(path: Path) -> Floats:
    points = load_surface([path], Placing()).reshape(-1, 3)
    return np.array([points.min(axis=0), points.max(axis=0)])


def list_parts(path: Path) -> tuple[str, ...]:
    return ()


def load_solid(paths: Sequence[Path], placing: Placing, part: str | None = None) -> LoadedSolid:
    vertices, corners = np.unique(
        load_surface(paths, placing).reshape(-1, 3) + 0.0, axis=0, return_inverse=True
    )
    faces = corners.reshape(-1, 3)
    faces = faces[(faces != np.roll(faces, 1, axis=1)).all(axis=1)]
    solid = Solid(vertices, faces)
    return LoadedSolid(
        solid if solid.volume > 0 else Solid(vertices, faces[:, ::-1]), (), np.zeros((0, 3, 3)), ()
    )
