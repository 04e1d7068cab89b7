"""The separate bodies of a mesh, each wound outwards and with a lid on every hole."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.cutting import subtract, to_manifold
from wetdeck.geometry.repair.filling import fill, trace_outlines
from wetdeck.geometry.repair.mesh import Flags, Mesh, groups
from wetdeck.geometry.repair.winding import wind_alike
from wetdeck.geometry.solid import Solid

__all__ = ["Body", "find_bodies", "is_inside"]

# A surface that faces one way over this much of its area encloses nothing.
_FLAT = 0.999
_ROUNDING = 1e-9


@dataclass(frozen=True, eq=False)
class Body:
    """`shell` is from the file, `lids` fill its holes, and `turned` marks the faces that the file wound inwards."""

    shell: Mesh
    lids: tuple[Mesh, ...]
    turned: Flags

    @cached_property
    def solid(self) -> Solid:
        closed = Mesh(
            self.shell.vertices, np.vstack([part.faces for part in (self.shell, *self.lids)])
        ).compact()
        return Solid(closed.vertices, closed.faces)

    @cached_property
    def area(self) -> float:
        return float(self.shell.areas.sum())

    @property
    def centre(self) -> Floats:
        return self.solid.bounds.mean(axis=0)

    @property
    def was_inside_out(self) -> bool:
        return bool(self.shell.areas[self.turned].sum() > self.area / 2)

    def is_cavity_of(self, outer: "Body") -> bool:
        """Whether it lies wholly within the other, and the file wound it the opposite way."""
        (low, high), (outer_low, outer_high) = self.solid.bounds, outer.solid.bounds
        if (
            self.was_inside_out == outer.was_inside_out
            or (low <= outer_low).any()
            or (high >= outer_high).any()
        ):
            return False
        points = self.solid.vertices
        if not is_inside(points[:: len(points) // 20 + 1], [outer]).all():
            return False
        return subtract(self.solid, [outer.solid]).volume <= _ROUNDING * self.solid.volume

    def inside_out(self) -> "Body":
        shell, *lids = (Mesh(part.vertices, part.faces[:, ::-1]) for part in (self.shell, *self.lids))
        return Body(shell, tuple(lids), ~self.turned)


def find_bodies(mesh: Mesh, pairs: Integers) -> tuple[list[Body], Integers]:
    """The bodies, largest surface first, and for each face the number of its sheet. Flat sheets make no body."""
    sheets, turned, pairs = wind_alike(mesh, pairs)
    on_rim = np.ones(mesh.faces.size, dtype=bool)
    on_rim[pairs] = False
    facing = np.where(turned[:, None], -mesh.vector_areas, mesh.vector_areas)
    one_way = np.linalg.norm([np.bincount(sheets, column) for column in facing.T], axis=0)
    areas = np.bincount(sheets, mesh.areas)
    bulky = np.flatnonzero((one_way < _FLAT * areas) & (np.bincount(sheets) > 2))
    faces_of = groups(sheets)
    bodies = []
    for sheet in bulky[np.argsort(-areas[bulky], kind="stable")]:
        chosen = faces_of[sheet]
        bodies.append(_close(mesh.only(chosen), turned[chosen], on_rim.reshape(-1, 3)[chosen].ravel()))
    return bodies, np.where(np.isin(sheets, bulky), -1, sheets)


def _close(sheet: Mesh, turned: Flags, on_rim: Flags) -> Body:
    vertices = sheet.vertices
    ends = np.array([sheet.heads[on_rim], sheet.tails[on_rim]])
    tails, heads = np.where(np.repeat(turned, 3)[on_rim], ends[::-1], ends)
    lids = tuple(Mesh(vertices, outline[fill(vertices[outline])]) for outline in trace_outlines(tails, heads))
    body = Body(Mesh(vertices, np.where(turned[:, None], sheet.faces[:, ::-1], sheet.faces)), lids, turned)
    return body.inside_out() if body.solid.volume < 0 else body


def is_inside(points: Floats, bodies: Sequence[Body]) -> Flags:
    """Whether each point is within any of the bodies."""
    inside = np.zeros(len(points), dtype=bool)
    for body in bodies:
        low, high = body.solid.bounds
        near = ~inside & ((points > low) & (points < high)).all(axis=1)
        if near.any():
            inside[near] = np.array(to_manifold(body.solid).winding_number(points[near])) != 0
    return inside
