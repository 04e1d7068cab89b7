"""One solid from several bodies, with nothing counted twice."""

from collections.abc import Sequence

import numpy as np

from wetdeck.geometry.cutting import subtract, unite
from wetdeck.geometry.repair.bodies import Body
from wetdeck.geometry.repair.mesh import components, groups, shells
from wetdeck.geometry.repair.overlaps import refuse_self_overlap
from wetdeck.geometry.repair.plating import refuse_plated_space, refuse_plating, refuse_tub
from wetdeck.geometry.repair.records import Log
from wetdeck.geometry.solid import Solid

__all__ = ["unite_bodies"]

# Bodies with less than this part of the largest surface cannot miscount enough to matter.
_SMALL = 0.01
_ROUNDING = 1e-9


def unite_bodies(bodies: Sequence[Body], keep_cavities: bool, log: Log) -> Solid:
    """The union of the bodies, the first of which is the largest. Without `keep_cavities` it is their envelope."""
    if not keep_cavities:
        refuse_plating(bodies, log)
    for body in bodies:
        if body.area > _SMALL * bodies[0].area:
            refuse_self_overlap(body.solid, log)
    solids = [_unite_cluster(cluster, keep_cavities, log) for cluster in _clusters(bodies)]
    refuse_thin = refuse_plated_space if keep_cavities else refuse_tub
    refuse_thin(max(solids, key=lambda solid: np.ptp(solid.bounds, axis=0).prod()), log)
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


def _unite_cluster(bodies: list[Body], keep_cavities: bool, log: Log) -> Solid:
    largest = max(bodies, key=lambda body: body.solid.volume)
    cavities = [body for body in bodies if body.is_cavity_of(largest)]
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
    pieces = shells(solid)
    outer = [piece for piece in pieces if piece.volume > 0]
    overlap = sum(body.solid.volume for body in bodies) - solid.volume
    if overlap > _ROUNDING * solid.volume or len(outer) < len(bodies):
        second = sorted(bodies, key=lambda body: body.solid.volume)[-2]
        action = f"United {len(bodies):,} bodies into {len(outer):,}"
        log.note(
            "unite",
            f"{action}, counting their overlap once",
            len(bodies),
            max(overlap, 0.0),
            "m³",
            second.centre,
        )
    voids = [piece for piece in pieces if piece.volume < -_ROUNDING * solid.volume]
    if keep_cavities or not voids:
        return solid
    for void in voids:
        log.add("cavity", "Filled {}", "cavity|cavities", "m³", -void.volume, void.centroid)
    return unite(outer)
