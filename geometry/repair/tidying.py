"""Dropping faces that add nothing: collapsed ones and duplicates."""

import numpy as np

from wetdeck.geometry.arrays import Integers
from wetdeck.geometry.repair.junctions import pair_in_order
from wetdeck.geometry.repair.mesh import Flags, Mesh
from wetdeck.geometry.repair.records import Log

__all__ = ["drop_collapsed", "drop_duplicates", "is_collapsed", "is_repeat"]


def is_collapsed(faces: Integers) -> Flags:
    """Faces with a vertex twice. One with three vertices in line has no area either, but it closes a seam."""
    return (faces == np.roll(faces, 1, axis=1)).any(axis=1)


def is_repeat(faces: Integers) -> Flags:
    """Faces with the vertices of an earlier one, in any order."""
    corners = np.sort(faces, axis=1)
    order = np.lexsort(corners.T)
    repeat = np.zeros(len(faces), dtype=bool)
    repeat[order[1:]] = (corners[order[1:]] == corners[order[:-1]]).all(axis=1)
    return repeat


def drop_collapsed(mesh: Mesh, log: Log) -> Mesh:
    collapsed = is_collapsed(mesh.faces)
    if not collapsed.any():
        return mesh
    corners = mesh.only(collapsed).triangles
    lengths = np.linalg.norm(np.ptp(corners, axis=1), axis=1)
    log.add(
        "collapsed",
        "Dropped {} with no area, by length",
        "collapsed face",
        "m",
        lengths,
        corners.mean(axis=1),
    )
    return mesh.only(~collapsed)


def drop_duplicates(mesh: Mesh, log: Log) -> Mesh:
    """Keep one of each face, unless the copies belong to closed bodies that touch."""
    if not (mesh.uses > 2).any() or not (repeat := is_repeat(mesh.faces)).any():
        return mesh
    single = mesh.only(~repeat)
    if (single.uses > 2).any() and pair_in_order(mesh) is not None:
        return mesh
    copies = mesh.only(repeat)
    log.add("duplicate", "Dropped {}", "duplicate face", "m²", copies.areas, copies.triangles.mean(axis=1))
    return single
