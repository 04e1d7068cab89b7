"""Which bodies belong to the solid: those that are closed, or that can fairly be closed."""

from collections.abc import Sequence

import numpy as np

from wetdeck.geometry.arrays import Integers
from wetdeck.geometry.repair.bodies import Body, is_inside
from wetdeck.geometry.repair.holes import judge_hole, lid_centre, note_if_small
from wetdeck.geometry.repair.junctions import note_sheets
from wetdeck.geometry.repair.mesh import Mesh
from wetdeck.geometry.repair.records import Log, figure, place

__all__ = ["check_flaps", "check_walls", "sort_bodies"]

# A body with less than this part of the largest one's surface is a fitting: a rudder, a shaft, a bollard.
_FITTING = 0.05
# The most of a fitting's surface that may be missing, and the most of the ship's that may be dropped.
_MISSING = 0.25
# How near another body must be to cover an opening, and the least thickness of a body, as fractions of size.
_NEAR = 5e-4
_THIN = 1e-7
# The part of the largest body's volume above which an open body is more than a scrap.
_BULKY = 1e-3
# The part of a surface that other bodies must cover for it to count as hidden.
_HIDDEN = 0.98
_SAMPLES = 200
# A flap with this part of the hull's surface may be shell. It is, if it stands out by this part of the depth under it.
_LARGE_FLAP = 0.02
_TOPSIDES = 2 / 3


def sort_bodies(
    mesh: Mesh, bodies: list[Body], flat_sheets: Integers, mirrored: bool, log: Log
) -> list[Body]:
    """The bodies to keep. `flat_sheets` numbers the faces of the mesh that are in no body, and is −1 for the rest."""
    bulky = [body for body in bodies if body.solid.volume > _THIN * mesh.size * body.area]
    if not bulky:
        raise log.refusal(
            "the surface encloses no volume: it is flat, in loose pieces, or made of bodies that lie on each "
            "other. Export one closed solid, or each body as a closed solid of its own.",
            mesh.vertices,
        )
    hulls = [body for body in bulky if body.area >= _FITTING * bulky[0].area]
    kept = [body for body in bulky if _keep(body, hulls, mesh.size, mirrored, log)]

    sheets = flat_sheets[flat_sheets >= 0]
    dropped = [body.shell for body in sorted(set(bodies) - set(kept), key=lambda body: -body.area)]
    faces = np.vstack([mesh.faces[flat_sheets >= 0], *(shell.faces for shell in dropped)])
    if len(faces):
        numbers = [np.full(len(shell.faces), -1 - number) for number, shell in enumerate(dropped)]
        loose = Mesh(mesh.vertices, faces)
        _check_dropped(loose, kept, mesh.size, log)
        note_sheets(loose, np.concatenate([sheets, *numbers]), log)
    return kept


def _keep(body: Body, hulls: Sequence[Body], size: float, mirrored: bool, log: Log) -> bool:
    if not body.lids:
        return True
    others = [hull for hull in hulls if hull is not body]
    is_hull = len(others) < len(hulls)
    hidden = [_covered(lid, others, _NEAR * size) > _HIDDEN for lid in body.lids]
    missing = sum(lid.areas.sum() for lid, is_hidden in zip(body.lids, hidden, strict=True) if not is_hidden)
    is_scrap = body is not hulls[0] and missing > _MISSING * body.area
    if is_scrap and _within(body.shell, hulls[:1], size) > _HIDDEN:
        return False
    corners = np.vstack([hull.solid.bounds for hull in hulls])
    bounds = np.array([corners.min(axis=0), corners.max(axis=0)])
    if is_scrap and (missing > body.area or not is_hull):
        # What is bulky and low may be a piece of the hull that has come adrift, and cannot just be dropped.
        is_hull = (
            body.solid.volume > _BULKY * hulls[0].solid.volume
            and body.solid.bounds[0, 2] < bounds[:, 2].mean()
        )
        if not is_hull:
            return False
    for lid, is_hidden in zip(body.lids, hidden, strict=True):
        if note_if_small(lid, body, log):
            continue
        if is_hidden:
            log.add(
                "joint", "Closed {} against another body", "opening", "m²", lid.areas.sum(), lid_centre(lid)
            )
        elif is_hull:
            judge_hole(lid, body, bounds, mirrored, log)
        else:
            log.add("fitting", "Closed {} in small bodies", "opening", "m²", lid.areas.sum(), lid_centre(lid))
    return True


def _covered(surface: Mesh, bodies: Sequence[Body], reach: float) -> float:
    """The part of a surface that has one of the bodies within `reach` in front of it."""
    if not bodies or not surface.areas.any():
        return 0.0
    running = np.cumsum(surface.areas)
    chosen, weights = np.unique(
        np.searchsorted(running, (np.arange(_SAMPLES) + 0.5) / _SAMPLES * running[-1]), return_counts=True
    )
    sample = surface.only(chosen)
    points = sample.triangles.mean(axis=1) + reach * sample.vector_areas / sample.areas[:, None]
    return float(weights @ is_inside(points, bodies)) / _SAMPLES


def _within(surface: Mesh, bodies: Sequence[Body], size: float) -> float:
    """The part of a surface that is in the bodies, or lies on them."""
    return max(_covered(surface, bodies, side * _NEAR * size) for side in (1, -1))


def _check_dropped(loose: Mesh, kept: Sequence[Body], size: float, log: Log) -> None:
    """Refuse to take a remnant for the ship when much of its surface has come adrift."""
    area, limit = float(loose.areas.sum()), _MISSING * sum(body.area for body in kept)
    if area > limit and area * (1 - _within(loose, kept, size)) > limit:
        centres = loose.triangles.mean(axis=1)
        raise log.refusal(
            f"{figure(area)} m² of the surface is in loose pieces that enclose nothing, with the largest face at "
            f"{place(centres[loose.areas.argmax()])}. Join them to the hull, or leave them out of the export.",
            centres,
        )


def check_walls(dropped: Sequence[Mesh], kept: Sequence[Body], size: float, log: Log) -> None:
    """Faces that were dropped as inner walls must be within the solid. Bodies that cross can mislead."""
    if sum(each.areas.sum() for each in dropped) <= _BULKY * kept[0].area:
        return
    walls = Mesh(dropped[0].vertices, np.vstack([each.faces for each in dropped]))
    if sum(_covered(walls, kept, side * _NEAR * size) for side in (1, -1)) < 2 * _HIDDEN:
        centres = walls.triangles.mean(axis=1)
        raise log.refusal(
            f"bodies that share edges also cross each other, near {place(centres[walls.areas.argmax()])}, and "
            "cannot be told apart. Unite them in the CAD program, or export each as a solid of its own.",
            centres,
        )


def check_flaps(flaps: Sequence[Mesh], kept: Sequence[Body], size: float, log: Log) -> None:
    """A flap that runs round the outside of the hull is a bulwark, or else shell beyond an inner wall."""
    (_, starboard, keel), (_, port, _) = kept[0].solid.bounds
    for flap in flaps:
        area, corners = float(flap.areas.sum()), flap.vertices[np.unique(flap.faces)]
        has_sides = np.abs(flap.vector_areas[:, 1]).sum() > area / 10
        if (
            area < _LARGE_FLAP * kept[0].area
            or not has_sides
            or np.ptp(corners[:, 1]) < (port - starboard) / 2
        ):
            continue
        if _within(flap, kept, size) > 1 / 2:
            continue
        reach = flap.mean_width
        if reach > _TOPSIDES * (corners[:, 2].min() - keel):
            raise log.refusal(
                f"{figure(area)} m² of shell at {place(lid_centre(flap))} stands open beyond a closed deck or "
                "bulkhead. If it is part of the hull, export the shell without inner decks and bulkheads, or "
                "close its open end. If it gives no buoyancy, leave it out.",
                corners,
            )
        action = "Took the open walls above a closed deck for a bulwark, with no buoyancy; their mean height"
        log.note("bulwark", action, 1, reach, "m", lid_centre(flap))
