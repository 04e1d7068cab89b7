"""Meshes that come as arrays, where a ship file would name a file."""

import hashlib
import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np

from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.loading import LoadedSolid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.reading.surface import MAX_TRIANGLES
from wetdeck.geometry.repair.mesh import Mesh
from wetdeck.geometry.repair.records import Log
from wetdeck.geometry.repair.repairing import repair
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.model.building import build_ship
from wetdeck.ship.model.ship import MeshKey, Ship

__all__ = ["build_with_meshes", "hull_table", "without_arrays"]

_FARTHEST = 1e12


def hull_table(hull: Any) -> Any:
    """The keys of [hull], for which its mesh alone may stand."""
    is_table = hull is None or (isinstance(hull, Mapping) and "vertices" not in hull)
    return hull if is_table else {"mesh": hull}


def without_arrays(keys: Mapping[str, Any]) -> tuple[dict[str, Any], dict[str, LoadedSolid]]:
    """The keys with a name for each mesh that is no path, and those meshes, repaired, by their names."""
    meshes: dict[str, LoadedSolid] = {}

    def named(value: Any, table: str) -> Any:
        if isinstance(value, list | tuple):
            return [named(item, table) for item in value]
        if not isinstance(value, Mapping):
            return value
        mesh = value.get("mesh")
        if table in ("positions", "lists") or _names_files(mesh):
            return {key: named(item, table) for key, item in value.items()}
        given = _checked(mesh, table)
        digest = hashlib.sha256(given.vertices.tobytes() + given.faces.tobytes()).hexdigest()
        name = f"{table} in memory {digest[:12]}"
        solid, log = repair(given.welded(), False, table != "hull", Log(name))
        caps = np.vstack([np.zeros((0, 3, 3)), *log.caps])
        meshes[name] = LoadedSolid(solid, log.repairs(), caps, tuple(log.patches))
        return {**value, "mesh": name}

    return {key: named(value, key) for key, value in keys.items()}, meshes


def build_with_meshes(
    source: ShipSource, given: Mapping[str, LoadedSolid], loaded: Mapping[MeshKey, LoadedSolid]
) -> Ship:
    """As `build_ship`. The meshes that were `given` keep their repairs and their caps."""
    hull = source.data.hull and source.data.hull.mesh
    own = {MeshKey(name, Placing()): mesh for name, mesh in given.items() if name == hull}
    ship = build_ship(source, {**loaded, **own})
    rooms = {MeshKey(name, ship.placing, compartment=True): it for name, it in given.items() if name != hull}
    return replace(ship, loaded={**ship.loaded, **rooms}) if rooms else ship


def _names_files(mesh: Any) -> bool:
    names = mesh if isinstance(mesh, list | tuple) else [mesh]
    return all(isinstance(name, str | os.PathLike | None) for name in names)


def _checked(mesh: Any, table: str) -> Mesh:
    if isinstance(mesh, Mapping):
        mesh = mesh.get("vertices"), mesh.get("faces")
    elif hasattr(mesh, "vertices") and hasattr(mesh, "faces"):
        mesh = mesh.vertices, mesh.faces
    try:
        vertices, faces = (np.array(part, dtype=float) for part in mesh)
    except (TypeError, ValueError):
        raise MeshError(f"{table}.mesh: give a path, a pair of vertices and faces, or a trimesh") from None
    for name, part in (("vertices", vertices), ("faces", faces)):
        if part.ndim != 2 or part.shape[1] != 3 or not 0 < len(part) <= 3 * MAX_TRIANGLES:
            raise MeshError(f"{table}.mesh: the {name} have the shape {part.shape}; give rows of three")
    if not (np.abs(vertices) < _FARTHEST).all():
        raise MeshError(f"{table}.mesh: a vertex is not at a finite position; remove it with its faces")
    if not ((faces >= 0) & (faces < len(vertices)) & (faces == np.floor(faces))).all():
        raise MeshError(f"{table}.mesh: give the corners of each face as 0 to {len(vertices) - 1}")
    return Mesh(vertices, faces.astype(np.int64))
