"""The ship and its compartments as flat shapes, worked out once for all the drawings of a report."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.cutting import to_manifold
from wetdeck.geometry.solid import Solid
from wetdeck.ship.checks.check import ShipCheck
from wetdeck.ship.model.compartments import DECK_TOLERANCE
from wetdeck.studies.report.record import InputRecord

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from shapely import Geometry

__all__ = ["Outline", "Outlines", "fill", "outlines_of"]

_DETAIL = 2e-4  # of the length: finer than print can show
_ON_ITS_SIDE = np.array([[1.0, 0, 0, 0], [0, 0, 1, 0], [0, -1, 0, 0]])


@dataclass(frozen=True, eq=False)
class Outline:
    """Its shadows in profile and plan."""

    name: str
    kind: str
    on_deck: bool
    profile: "Geometry"
    plan: "Geometry"


@dataclass(frozen=True, eq=False)
class Outlines:
    hull: Outline
    compartments: tuple[Outline, ...]
    bounds: Floats


def outlines_of(check: ShipCheck, inputs: InputRecord) -> Outlines:
    bounds = np.array(check.hull.bounds)
    detail = _DETAIL * np.ptp(bounds[:, 0])

    def outline(name: str, kind: str, solid: Solid) -> Outline:
        body, (x, _, z) = to_manifold(solid), solid.centroid
        sections = (body.transform(_ON_ITS_SIDE).project(), body.project())
        on_deck = bool(z > np.interp(x, *inputs.deck.T) + DECK_TOLERANCE)
        return Outline(name, kind, on_deck, *(_shape(section, detail) for section in sections))

    spaces = tuple(outline(space.name, space.kind, space.solid) for space in check.compartments)
    return Outlines(outline(check.ship, "hull", check.hull.solid), spaces, bounds)


def fill(axes: "Axes", shapes: list["Geometry"], face: str, edge: str, width: float) -> Any:
    """Several shapes as one patch, which is far quicker than one each. Their holes stay open."""
    import shapely
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    rings = shapely.get_rings(shapely.get_parts(shapes))
    path = Path.make_compound_path(*(Path(shapely.get_coordinates(ring), closed=True) for ring in rings))
    return axes.add_artist(
        PathPatch(path, facecolor=face, edgecolor=edge, linewidth=width, joinstyle="round")
    )


def _shape(section: Any, detail: float) -> "Geometry":
    import shapely

    shape = shapely.Polygon()
    for ring in section.to_polygons():  # a ring within another is a hole
        if len(ring) > 2 and (part := shapely.Polygon(ring).buffer(0)).area > detail**2:
            shape = shape.symmetric_difference(part)
    return shapely.orient_polygons(shape.simplify(detail))
