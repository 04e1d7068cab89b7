"""Hollows that the sea cannot reach until their rim immerses: holds, cockpits and wells.

As a level rises through the solid, pieces of the surface begin at their lowest points and join at passes. A piece
that holds air is a hollow until it joins the outside. A moonpool or a tunnel is part of the outside from the start.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import manifold3d
import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.cutting import from_manifold, to_manifold, unite
from wetdeck.geometry.repair.mesh import Mesh, cut_at, shells
from wetdeck.geometry.sections import clip_segments, section
from wetdeck.geometry.solid import Solid

__all__ = ["Hollow", "find_hollows", "with_dry"]

# A hollow is a mere dent if it has less than these parts of the hull's depth, or of its volume.
_SHALLOW, _SMALL = 0.02, 1e-3
# A deck within bulwarks takes this part of the breadth, and they stand less than this part of the depth under it.
_WHOLE_BREADTH, _TOPSIDES = 0.9, 2 / 3
# The thickness of the lid that closes a hollow, as a fraction of the hull's size.
_LID = 1e-6
# The directions, in degrees from athwartships, in which the outermost points of a rim are kept.
_BEARINGS = np.radians([-80, -45, -20, -6, -1, 1, 6, 20, 45, 80])


@dataclass(frozen=True, eq=False)
class Hollow:
    """`rim` has the points, at the level where it spills, of which one immerses first at any heel and trim."""

    volume: float
    floor: float
    rim: Floats
    within_bulwarks: bool
    outlines: tuple[Floats, ...]

    @property
    def level(self) -> float:
        return float(self.rim[0, 2])


def find_hollows(solid: Solid) -> list[Hollow]:
    """From aft to forward. One that lies within another is part of it, unless that is a deck within bulwarks."""
    least_depth = _SHALLOW * np.ptp(solid.bounds[:, 2])
    mesh = Mesh(solid.vertices, solid.faces)
    basin = _basins(mesh)
    found: list[tuple[Hollow, set[int]]] = []
    for members, level in _pools(mesh, basin, least_depth):
        within = np.isin(basin, members) & (mesh.vertices[:, 2] < level)
        hollow = _hollow(solid, mesh.only(np.flatnonzero(within[mesh.faces].any(axis=1))), level)
        if hollow is not None:
            if not hollow.within_bulwarks:
                found = [each for each in found if not each[1] <= set(members)]
            found.append((hollow, set(members)))
    return sorted((hollow for hollow, _ in found), key=lambda hollow: tuple(hollow.rim.mean(axis=0)))


def with_dry(solid: Solid, hollows: Sequence[Hollow]) -> Solid:
    """The solid with a lid on each hollow, and all that is under the lids taken in."""
    if not hollows:
        return solid
    thickness, closed = _lid_thickness(solid), to_manifold(solid)
    for hollow in hollows:
        plan = manifold3d.CrossSection(list(hollow.outlines)).offset(thickness, manifold3d.JoinType.Miter)
        lid = plan.extrude(1.0).scale((1, 1, 2 * thickness))
        closed += lid.translate((0, 0, hollow.level - 2 * thickness))
    return unite([shell for shell in shells(from_manifold(closed)) if shell.volume > 0])


def _lid_thickness(solid: Solid) -> float:
    return _LID * float(np.linalg.norm(np.ptp(solid.bounds, axis=0)))


def _basins(mesh: Mesh) -> Integers:
    """For each vertex, the one at which the way down from it ends."""
    order = np.lexsort(mesh.vertices.T)
    rank = np.argsort(order)
    lowest = rank.copy()
    np.minimum.at(lowest, mesh.tails, rank[mesh.heads])
    down = order[lowest]
    while not np.array_equal(further := down[down], down):
        down = further
    return down


def _pools(mesh: Mesh, basin: Integers, least_depth: float) -> Iterator[tuple[list[int], float]]:
    """The basins of each piece of the surface, and the level at which it joins a deeper piece; lowest first."""
    z = mesh.vertices[:, 2]
    across = basin[mesh.tails] < basin[mesh.heads]
    tails, heads = mesh.tails[across], mesh.heads[across]
    levels = np.maximum(z[tails], z[heads])
    order = np.argsort(levels, kind="stable")
    order = order[np.sort(np.unique((basin[tails] << 32 | basin[heads])[order], return_index=True)[1])]
    members = {each: [each] for each in np.unique(basin).tolist()}
    parent = {each: each for each in members}

    def root(each: int) -> int:
        while parent[each] != each:
            parent[each] = parent[parent[each]]
            each = parent[each]
        return each

    passes = (column[order].tolist() for column in (basin[tails], basin[heads], levels))
    for one, other, level in zip(*passes, strict=True):
        deeper, higher = sorted((root(one), root(other)), key=lambda each: z[each])
        if deeper == higher:
            continue
        if level - z[higher] > least_depth:
            yield members[higher], level
        parent[higher] = deeper
        members[deeper] += members.pop(higher)


def _hollow(solid: Solid, lining: Mesh, level: float) -> Hollow | None:
    """None if the piece of surface holds solid and not air, or too little to matter."""
    corners, thickness = lining.triangles.reshape(-1, 3), _lid_thickness(solid)
    floor = float(corners[:, 2].min())
    if np.ptp(corners[:, :2], axis=0).prod() * (level - floor) < _SMALL * solid.volume:
        return None
    edge = section(Solid(lining.vertices, lining.faces), (0, 0, 1), level - thickness)
    if edge[:, :, 0].mean(axis=1) @ (edge[:, 1, 1] - edge[:, 0, 1]) >= 0:  # ∮ x dy
        return None
    volume = _volume_under(lining, level)
    if volume < _SMALL * solid.volume:
        return None

    import shapely

    points = edge[:, 0, :2]
    near = shapely.multipoints(points)
    rings = to_manifold(solid).slice(level - thickness).to_polygons()
    outlines = tuple(
        np.ascontiguousarray(ring[::-1])
        for ring in rings
        if near.distance(shapely.Point(ring[0])) < thickness
    )
    reach = points @ np.array([np.sin(_BEARINGS), np.cos(_BEARINGS)])
    rim = np.unique(np.round(points[np.append(reach.argmax(axis=0), reach.argmin(axis=0))], 6), axis=0)
    is_broad = np.ptp(points[:, 1]) > _WHOLE_BREADTH * _breadth_beside(solid, points, level - thickness)
    is_low = level - floor < _TOPSIDES * (floor - solid.bounds[0, 2])
    return Hollow(volume, floor, np.insert(rim, 2, level, axis=1), bool(is_broad and is_low), outlines)


def _breadth_beside(solid: Solid, points: Floats, level: float) -> float:
    sides = clip_segments(section(solid, (0, 0, 1), level), 0, (points[:, 0].min(), points[:, 0].max()))
    return float(np.ptp(sides[:, :, 1]))


def _volume_under(lining: Mesh, level: float) -> float:
    """Of the air between the faces and a level."""
    wet = cut_at(lining, 2, level, -1)
    return float(wet.vector_areas[:, 2] @ (level - wet.triangles[:, :, 2].mean(axis=1)))
