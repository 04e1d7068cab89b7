"""One solid from several bodies, with nothing counted twice."""

from collections.abc import Sequence

import numpy as np

from wetdeck.geometry.cutting import from_manifold, subtract, to_manifold, unite
from wetdeck.geometry.repair.bodies import Body, is_inside
from wetdeck.geometry.repair.mesh import components, groups
from wetdeck.geometry.repair.overlaps import refuse_self_overlap
from wetdeck.geometry.repair.records import Log, figure, place
from wetdeck.geometry.solid import Solid

__all__ = ["unite_bodies"]

# A body is mere plating if its mean thickness is less than this part of its least extent,
_PLATING = 0.05
# or if a cavity takes more than this part of it.
_HOLLOW = 0.8
# Bodies with less than this part of the largest surface cannot miscount enough to matter.
_SMALL = 0.01
_ROUNDING = 1e-9


def unite_bodies(bodies: Sequence[Body], keep_cavities: bool, log: Log) -> Solid:
    """The union of the bodies, the first of which is the largest. Without `keep_cavities` it is their envelope."""
    if not keep_cavities:
        _refuse_plating(bodies, log)
    for body in bodies:
        if body.area > _SMALL * bodies[0].area:
            refuse_self_overlap(body.solid, log)
    solids = [_unite_cluster(cluster, keep_cavities, log) for cluster in _clusters(bodies)]
    if len(solids) == 1:
        return solids[0]
    offsets = np.cumsum([0, *(len(solid.vertices) for solid in solids)])
    faces = [solid.faces + offset for solid, offset in zip(solids, offsets, strict=False)]
    return Solid(np.vstack([solid.vertices for solid in solids]), np.vstack(faces))


def _clusters(bodies: Sequence[Body]) -> list[list[Body]]:
    """The bodies in sets such that the bounding boxes of different sets are apart."""
    low, high = np.array([body.solid.bounds for body in bodies]).transpose(1, 0, 2)
    met = [
        np.flatnonzero(((low <= high[each]) & (high >= low[each])).all(axis=1)) for each in range(len(bodies))
    ]
    first = np.repeat(np.arange(len(bodies)), [len(others) for others in met])
    return [
        [bodies[each] for each in chosen]
        for chosen in groups(components(len(met), first, np.concatenate(met)))
    ]


def _is_within(inner: Body, outer: Body) -> bool:
    (low, high), (outer_low, outer_high) = inner.solid.bounds, outer.solid.bounds
    if (low <= outer_low).any() or (high >= outer_high).any():
        return False
    points = inner.solid.vertices
    if not is_inside(points[:: len(points) // 20 + 1], [outer]).all():
        return False
    return subtract(inner.solid, [outer.solid]).volume <= _ROUNDING * inner.solid.volume


def _is_cavity(body: Body, outer: Body) -> bool:
    return body.was_inside_out != outer.was_inside_out and _is_within(body, outer)


def _refuse_plating(bodies: Sequence[Body], log: Log) -> None:
    hull = max(bodies, key=lambda body: (body.area > bodies[0].area / 2, body.solid.volume))
    cavities = [
        body for body in bodies if body.solid.volume > _HOLLOW * hull.solid.volume and _is_cavity(body, hull)
    ]
    volume = hull.solid.volume - sum(body.solid.volume for body in cavities[:1])
    thickness = 2 * volume / sum(body.area for body in (hull, *cavities[:1]))
    if cavities or thickness < _PLATING * np.ptp(hull.solid.bounds, axis=0).min():
        raise log.refusal(
            f"the body at {place(hull.centre)} is a thin-walled shell: its volume of {figure(volume)} m³ is that of "
            f"plating about {figure(thickness)} m thick, not what it displaces. Export the outer surface alone, "
            "or the solid before it was shelled.",
            (cavities or [hull])[0].solid.vertices,
        )


def _unite_cluster(bodies: list[Body], keep_cavities: bool, log: Log) -> Solid:
    largest = max(bodies, key=lambda body: body.solid.volume)
    cavities = [body for body in bodies if _is_cavity(body, largest)]
    bodies = [body for body in bodies if body not in cavities]
    for body in bodies:
        turned = body.shell.only(body.turned)
        log.add("orient", "Turned {} outwards", "face", "m²", turned.areas, turned.triangles.mean(axis=1))
    solid = bodies[0].solid if len(bodies) == 1 else _union(bodies, keep_cavities, log)
    if keep_cavities:
        return subtract(solid, [body.solid for body in cavities]) if cavities else solid
    for body in cavities:
        log.add("cavity", "Filled {}", "cavity|cavities", "m³", body.solid.volume, body.centre)
    return solid


def _union(bodies: list[Body], keep_cavities: bool, log: Log) -> Solid:
    solid = unite([body.solid for body in bodies])
    pieces = to_manifold(solid).decompose()
    overlap = sum(body.solid.volume for body in bodies) - solid.volume
    if overlap > _ROUNDING * solid.volume or len(pieces) < len(bodies):
        second = sorted(bodies, key=lambda body: body.solid.volume)[-2]
        action = f"United {len(bodies):,} bodies into {sum(piece.volume() > 0 for piece in pieces):,}"
        log.note(
            "unite",
            f"{action}, counting their overlap once",
            len(bodies),
            max(overlap, 0.0),
            "m³",
            second.centre,
        )
    voids = [from_manifold(piece) for piece in pieces if piece.volume() < 0]
    if keep_cavities or not voids:
        return solid
    for void in voids:
        log.add("cavity", "Filled {}", "cavity|cavities", "m³", -void.volume, void.centroid)
    return unite([from_manifold(piece) for piece in pieces if piece.volume() > 0])
