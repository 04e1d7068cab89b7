"""Finding a hull or a compartment that was drawn as its plating, whose volume is not what it encloses."""

from collections.abc import Sequence

import numpy as np

from wetdeck.geometry.cutting import to_manifold
from wetdeck.geometry.repair.bodies import Body
from wetdeck.geometry.repair.hollows import find_hollows
from wetdeck.geometry.repair.records import Log, MeshFaultError, figure, place
from wetdeck.geometry.solid import Solid

__all__ = ["refuse_plated_space", "refuse_plating", "refuse_tub"]

# A body is mere plating if its mean thickness is less than this part of its least extent,
_PLATING = 0.05
# or if a hollow takes more than this part of it.
_HOLLOW = 0.8
_LEVELS = 12
# A compartment may be a double skin, but not one thinner than this part of its least extent.
_SKIN = 0.01


def refuse_plating(bodies: Sequence[Body], log: Log) -> None:
    """Judge the chief of the bodies, the first of which has the largest surface."""
    hull = max(bodies, key=lambda body: (body.area > bodies[0].area / 2, body.solid.volume))
    cavities = [
        body for body in bodies if body.solid.volume > _HOLLOW * hull.solid.volume and body.is_cavity_of(hull)
    ]
    volume = hull.solid.volume - sum(body.solid.volume for body in cavities[:1])
    thickness = 2 * volume / sum(body.area for body in (hull, *cavities[:1]))
    if cavities or thickness < _PLATING * np.ptp(hull.solid.bounds, axis=0).min():
        raise _refusal((cavities or [hull])[0].solid, volume, f" about {figure(thickness)} m thick", log)


def refuse_tub(solid: Solid, log: Log) -> None:
    """Judge united bodies: plates are thin only as a whole, and thick walls show as rings in level sections.

    Thick walls are let pass if they keep the sea out, for then the hollow is dry and they give the outer form.
    """
    _refuse_thin(solid, _PLATING, log)
    whole = in_rings = 0.0
    keel, top = solid.bounds[:, 2]
    for level in np.linspace(keel, top, 2 * _LEVELS + 1)[1::2]:
        outlines = [(outline - outline[0]).T for outline in to_manifold(solid).slice(level).to_polygons()]
        areas = np.array([x @ np.roll(y, -1) - y @ np.roll(x, -1) for x, y in outlines])
        outer, holes = areas[areas > 0].sum(), -areas[areas < 0].sum()
        whole += outer
        in_rings += outer * (holes > _HOLLOW * outer)
    if in_rings > whole / 2 and sum(hollow.volume for hollow in find_hollows(solid)) < solid.volume / 2:
        raise _refusal(solid, solid.volume, " round a hollow that is open to the sea", log)


def refuse_plated_space(solid: Solid, log: Log) -> None:
    _refuse_thin(solid, _SKIN, log)


def _refuse_thin(solid: Solid, least: float, log: Log) -> None:
    thickness = 2 * solid.volume / to_manifold(solid).surface_area()
    if thickness < least * np.ptp(solid.bounds, axis=0).min():
        raise _refusal(solid, solid.volume, f" about {figure(thickness)} m thick", log)


def _refusal(solid: Solid, volume: float, detail: str, log: Log) -> MeshFaultError:
    return log.refusal(
        f"the body at {place(solid.bounds.mean(axis=0))} is a thin-walled shell: its volume of {figure(volume)} m³ "
        f"is that of plating{detail}, not what it encloses. Export the outer surface alone, "
        "or the solid before it was shelled.",
        solid.vertices,
    )
