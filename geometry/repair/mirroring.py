"""Adding the mirror image about y = 0, for a half hull or for one hull of two."""

import numpy as np

from wetdeck.geometry.cutting import to_manifold
from wetdeck.geometry.repair.mesh import Mesh, cut_at
from wetdeck.geometry.repair.records import Log, figure
from wetdeck.geometry.repair.tidying import is_collapsed
from wetdeck.geometry.solid import Solid

__all__ = ["add_mirror_image", "refuse_closed_half", "with_mirror_image"]

# Fractions of the size of the mesh.
_SEAM = 2e-4
_FLAT = 1e-5
_ROUNDING = 1e-7
# A half that passes the centreplane, or stops short of it, by less than this part of its breadth was meant to meet it.
_NEARLY = 0.1
# A fraction of the volume.
_LOPSIDED = 0.1


def with_mirror_image(mesh: Mesh) -> Mesh:
    vertices = np.vstack([mesh.vertices, mesh.vertices * (1, -1, 1)])
    return Mesh(vertices, np.vstack([mesh.faces, mesh.faces[:, ::-1] + len(mesh.vertices)]))


def add_mirror_image(mesh: Mesh, log: Log) -> Mesh:
    """Both halves, joined along the centreplane wherever they reach it."""
    y = mesh.vertices[:, 1]
    inner, outer = sorted((y.min(), y.max()), key=abs)
    if inner * outer < 0 and abs(inner) > abs(outer) / 2:
        raise log.refusal(
            f"the mesh already lies on both sides of the centreplane, from y = {figure(y.min())} to "
            f"{figure(y.max())} m. Leave out `mirror`, or set `origin` so that y = 0 is the plane of symmetry.",
            mesh.vertices[[y.argmin(), y.argmax()]],
        )
    size = mesh.size
    if abs(inner) < _SEAM * size:
        # A closed half has a wall on the centreplane, which is no part of the whole.
        mesh = mesh.only(~(np.abs(y - inner) < _FLAT * size)[mesh.faces].all(axis=1))
    elif abs(inner) < _NEARLY * abs(outer):
        nearest = mesh.vertices[np.abs(y - inner).argmin()]
        if inner * outer < 0:
            log.note("seam", "Cut the half hull at y = 0; it passed that by", 1, abs(inner), "m", nearest)
            mesh = cut_at(mesh, 1, 0.0, np.sign(outer)).welded()
            mesh = mesh.only(~is_collapsed(mesh.faces))
        else:
            action = (
                "The half does not reach y = 0, so it and its mirror image are two hulls with a gap between"
            )
            log.note("gap", action, 1, 2 * abs(inner), "m", nearest)
    mesh = _snap_seam(mesh, size, log)
    mesh = mesh.only(mesh.vertices[mesh.faces, 1].any(axis=1))
    return with_mirror_image(mesh).welded()


def _snap_seam(mesh: Mesh, size: float, log: Log) -> Mesh:
    rim = np.union1d(mesh.tails[mesh.uses == 1], mesh.heads[mesh.uses == 1])
    offsets = np.abs(mesh.vertices[:, 1])
    seam = rim[offsets[rim] < _SEAM * size]
    if len(seam) == 0:
        return mesh
    # The edge of an open deck also comes close to the centreplane, at the stem, and must stay where it is.
    seam = seam[offsets[seam] <= max(4 * np.median(offsets[seam]), _ROUNDING * size)]
    moved = seam[offsets[seam] > _ROUNDING * size]
    log.add(
        "seam", "Moved {} on to the centreplane", "vertex|vertices", "m", offsets[moved], mesh.vertices[moved]
    )
    vertices = mesh.vertices.copy()
    vertices[seam, 1] = 0.0
    return Mesh(vertices, mesh.faces)


def refuse_closed_half(solid: Solid, log: Log) -> None:
    """Refuse a hull to one side of y = 0 that has a flat wall on one side and is shaped on the other.

    A box is let pass.
    """
    (aft, starboard, keel), (forward, port, top) = solid.bounds
    tolerance, width = _SEAM * np.linalg.norm(np.ptp(solid.bounds, axis=0)), port - starboard
    _, centre, height = solid.centroid
    if min(-starboard, port) > tolerance or forward - aft <= 2 * width:
        return
    if abs(centre - (starboard + port) / 2) < width / 500:
        return
    # A hull that is symmetrical in z lies on its side, and the wall is its deck or its bottom.
    is_upright = abs(height - (keel + top) / 2) > (top - keel) / 100
    mesh = Mesh(solid.vertices, solid.faces)
    walls = [(np.abs(mesh.vertices[:, 1] - y) < tolerance)[mesh.faces].all(axis=1) for y in (starboard, port)]
    areas, profile = [mesh.areas[wall].sum() for wall in walls], np.abs(mesh.vector_areas[:, 1]).sum() / 2
    for y, wall, area, opposite in zip((starboard, port), walls, areas, areas[::-1], strict=True):
        is_whole_side = area > 0.9 * profile and opposite < 0.9 * area
        if abs(y) > tolerance:
            is_half = is_whole_side and is_upright
        else:
            # The wall of half a catamaran is only as deep as the structure between its hulls.
            is_half = is_whole_side or (is_upright and area > 0.1 * profile and _is_lopsided(solid))
        if is_half:
            origin = ", with `origin` on that wall" if abs(y) > tolerance else ""
            raise log.refusal(
                f"the mesh is a half hull, closed by a flat wall of {figure(area)} m² at "
                f"y = {round(y, 3) + 0.0:.3f} m. Set `mirror = true` (--mirror){origin}. "
                "If it is the whole ship, set `origin` on its centreline.",
                mesh.only(wall).compact().vertices,
            )


def _is_lopsided(solid: Solid) -> bool:
    """Whether much of it lies outside its own mirror image about its centroid."""
    manifold = to_manifold(solid).translate((0, -solid.centroid[1], 0))
    return bool((manifold - manifold.mirror((0, 1, 0))).volume() > _LOPSIDED * solid.volume)
