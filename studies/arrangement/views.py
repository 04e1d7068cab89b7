"""A ship cut into a profile, plans and sections. It asks for no key: what cannot be shown yet is noted."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any

import numpy as np

from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.errors import InputError
from wetdeck.hydro.attitude import Attitude
from wetdeck.ship.checks.check import ShipCheck
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.arrangement import planes
from wetdeck.studies.arrangement.items import Item, barrier_items, fault_items, fitting_items
from wetdeck.studies.arrangement.penetration import PenetrationLine, penetration_line

if TYPE_CHECKING:
    from shapely import Geometry

__all__ = ["Arrangement", "View", "arrangement_of"]

_WALL = 0.02  # a bulkhead as near as this to the wall of a space is that wall
_FILM = 0.005
_USUAL_DRAUGHT = 2 / 3  # of the depth


@dataclass(frozen=True, eq=False)
class View:
    """The cut at `level` on `axis`, in the two other axes.

    `spaces` are by their place among the check's compartments. Each item has the shape that it takes here.
    """

    axis: int
    level: float
    outline: "Geometry"  # of the whole hull, seen beyond the cut
    hull: "Geometry"
    spaces: dict[int, "Geometry"]
    unassigned: "Geometry"
    lines: dict[str, "Geometry"]  # bulkhead, deck, waterline, penetration
    items: dict[Item, "Geometry"]


@dataclass(frozen=True, eq=False)
class Arrangement:
    """Plans run from the top down, and sections from aft."""

    check: ShipCheck
    profile: View
    plans: tuple[View, ...]
    sections: tuple[View, ...]
    items: tuple[Item, ...]
    frames: Frames | None
    zones: tuple[Span, ...]
    perpendiculars: Span | None
    midship: float
    deck: Span | None  # the lowest and the highest of the bulkhead deck
    penetration: PenetrationLine | None
    notes: tuple[str, ...]


def arrangement_of(ship: Ship, check: ShipCheck) -> Arrangement:
    hull, particulars = ship.hull, ship.data.particulars
    (aft, _, keel), (forward, _, top) = hull.bounds.tolist()
    notes, items = list[str](), [*fault_items(check), *fitting_items(ship, check)]
    deck, gaps = None, [each.solid for each in check.findings if each.kind == "unassigned" and each.solid]
    with suppress(InputError):  # no deck yet, or one that misses the hull, which is a finding
        gaps = gaps or [each.solid for each in ship.unassigned]
        deck = ship.deck.profile
    try:
        items += list(barrier_items(ship))
    except InputError as error:
        notes += [f"The barriers are not drawn. {error}"] if ship.data.barriers else []
    depth = top if deck is None else min(top, float(deck[:, 1].min()))
    waterline, penetration, remarks = _waterline(ship, keel + _USUAL_DRAUGHT * (depth - keel))

    solids = [*(space.solid for space in check.compartments if space.centre is not None), *gaps]
    bounds = np.array([solid.bounds for solid in solids]).reshape(-1, 2, 3)
    storeys = [(keel, depth), *([(depth, top)] if top - depth > 0.1 * (top - keel) else [])]
    heights = planes.plan_heights([*storeys, *map(tuple, bounds[:, :, 2].tolist())])
    midship = sum(particulars.perpendiculars or (aft, forward)) / 2
    stations = planes.section_stations(bounds[:, :, 0], midship, forward - aft)

    outlines = [planes.silhouette(hull, axis) for axis in range(3)]
    cutter = _Cutter(check, outlines, particulars.bulkheads or (), deck, waterline, penetration)
    homes = {item: _home(item, heights, depth) for item in items if item.position is not None}
    return Arrangement(
        check,
        cutter.view(1, planes.profile_offset(hull), items, list(homes)),
        tuple(cutter.view(2, z, items, [item for item in homes if homes[item] == z]) for z in heights),
        tuple(cutter.view(0, x, items, []) for x in stations),
        tuple(items),
        ship.frames,
        ship.zones if particulars.bulkheads else (),
        particulars.perpendiculars,
        midship,
        None if deck is None else (float(deck[:, 1].min()), float(deck[:, 1].max())),
        penetration,
        (*notes, *remarks),
    )


def _home(item: Item, heights: Sequence[float], deck: float) -> float:
    """The nearest plan, on the item's own side of the bulkhead deck if there is one."""
    assert item.position is not None
    z = item.position[2]
    return min(heights, key=lambda height: ((height > deck) != (z > deck - _WALL), abs(height - z)))


def _waterline(ship: Ship, usual: float) -> tuple[Floats | None, PenetrationLine | None, list[str]]:
    """The [x, z] ends of the deepest waterline, the line measured from it, and what must be said of that."""
    ends, notes = ship.hull.bounds[:, 0], []
    try:
        attitude = Attitude.upright(ship.deepest.draught, ship.deepest.trim, ship.perpendiculars)
        waterline = np.column_stack([ends, (attitude.level - attitude.up[0] * ends) / attitude.up[2]])
    except InputError:
        attitude, waterline = Attitude.upright(usual, 0.0, ship.terminals), None
        cause = (
            "the conditions give no waterline yet" if ship.data.conditions else "there is no condition yet"
        )
        notes.append(
            f"The line of penetration is provisional: {cause}, so it is taken from z = {usual:.2f} m."
        )
    try:
        line = penetration_line(ship, attitude)
        return waterline, replace(line, name=f"{line.name} (provisional)") if notes else line, notes
    except InputError:
        needs = "`breadth`" if ship.data.high_speed_craft is None else "the particulars and a condition"
        return waterline, None, [f"The line of penetration is not drawn: it needs {needs} in the ship file."]


@dataclass(frozen=True, eq=False)
class _Cutter:
    check: ShipCheck
    outlines: Sequence["Geometry"]
    bulkheads: Sequence[float]
    deck: Floats | None
    waterline: Floats | None
    penetration: PenetrationLine | None

    def view(self, axis: int, level: float, items: Sequence[Item], projected: Sequence[Item]) -> View:
        """It shows the `projected` items wherever they lie, and the others where it cuts them."""
        import shapely

        hull = planes.cut(self.check.hull.solid, axis, level)
        cuts = (planes.cut(space.solid, axis, level) for space in self.check.compartments)
        spaces = {number: shape for number, shape in enumerate(cuts) if not shape.is_empty}
        taken = shapely.union_all([shape.buffer(_FILM, join_style="mitre") for shape in spaces.values()])
        lines = self._lines(axis, level)
        if "bulkhead" in lines:  # it stops at a space that runs through it, such as a lower hold
            insides = shapely.union_all([shape.buffer(-_WALL) for shape in spaces.values()])
            lines["bulkhead"] = lines["bulkhead"].difference(insides)
        within = (self.outlines[axis] if axis == 1 else hull).buffer(_FILM)
        lines = {name: line if name == "waterline" else line & within for name, line in lines.items()}
        shapes = {item: _item_shape(item, axis, level, item in projected) for item in items}
        return View(
            axis,
            level,
            self.outlines[axis],
            hull,
            spaces,
            hull.difference(taken) if spaces else hull,
            {name: line for name, line in lines.items() if not line.is_empty},
            {item: shape for item, shape in shapes.items() if not shape.is_empty},
        )

    def _lines(self, axis: int, level: float) -> dict[str, "Geometry"]:
        import shapely

        (_, starboard, keel), (_, port, top) = self.check.hull.bounds
        deck, line = self.deck, self.penetration
        lines: dict[str, list[Any]] = {}
        for name, points in (("deck", deck), ("waterline", self.waterline)):
            if points is not None and axis == 1:
                lines[name] = [points]
            elif points is not None and axis == 0:
                z = np.interp(level, *points.T)
                lines[name] = [[(starboard, z), (port, z)]]
        tops = {x: top if deck is None else float(np.interp(x, *deck.T)) for x in self.bulkheads}
        if axis == 1:
            lines["bulkhead"] = [[(x, keel), (x, z)] for x, z in tops.items()]
        elif axis == 2:
            lines["bulkhead"] = [[(x, starboard), (x, port)] for x, z in tops.items() if level < z]
        if line and axis == 2:
            rows = (np.column_stack([line.x, y]) for y in line.y)
            runs = (run for row in rows for run in np.split(row, np.flatnonzero(np.isnan(row[:, 1]))))
            lines["penetration"] = [run[np.isfinite(run[:, 1])] for run in runs if len(run) > 2]
        elif line and axis == 0:
            sides = (np.interp(level, line.x, y) for y in line.y)
            lines["penetration"] = [[(y, keel), (y, top)] for y in sides if np.isfinite(y)]
        return {name: shapely.MultiLineString(parts) for name, parts in lines.items()}


def _item_shape(item: Item, axis: int, level: float, projected: bool) -> "Geometry":
    """Its point if it is projected, with any line or area that it has."""
    import shapely

    parts = []
    if item.solid is not None and len(item.solid.faces):
        area = planes.cut(item.solid, axis, level)
        parts.append(
            planes.silhouette(item.solid, axis) if projected and (axis == 1 or area.is_empty) else area
        )
    if projected and item.position is not None:
        parts.append(shapely.Point([item.position[each] for each in planes.IN_VIEW[axis]]))
        if item.trace is not None and axis == 2:
            parts.append(item.trace)
        elif item.trace is not None and item.heights:
            (aft, _, forward, _), (foot, top) = item.trace.bounds, item.heights
            parts.append(shapely.LineString([(aft, foot), (aft, top), (forward, top), (forward, foot)]))
    return shapely.GeometryCollection([each for part in parts for each in shapely.get_parts(part)])
