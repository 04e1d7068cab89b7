"""One view of the arrangement, drawn and labelled at its place on the sheet."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.studies.arrangement.items import Item
from wetdeck.studies.arrangement.views import Arrangement, View
from wetdeck.viz.plots.arrangement.labels import Label, Room
from wetdeck.viz.plots.arrangement.paper import Paper
from wetdeck.viz.plots.arrangement.symbols import FAULTS, ITEMS, KINDS, LINES, hatch, marker
from wetdeck.viz.style import FAIL, INK, MUTED, PAPER

if TYPE_CHECKING:
    from shapely import Geometry

__all__ = ["Window", "draw_view"]


@dataclass(frozen=True, eq=False)
class Window:
    """`limits` holds the lowest and the highest corner in metres, and `scale` is in points to the metre."""

    left: float
    top: float
    limits: Floats
    scale: float
    flipped: bool = False  # looking forward, port is on the left

    @property
    def right(self) -> float:
        return self.left + self.scale * float(np.ptp(self.limits[:, 0]))

    @property
    def foot(self) -> float:
        return self.top - self.scale * float(np.ptp(self.limits[:, 1]))

    def place(self, points: Floats) -> Floats:
        across, up = (self.scale * (points - self.limits[0])).T
        return np.column_stack([self.right - across if self.flipped else self.left + across, self.foot + up])

    def shape(self, shape: "Geometry") -> "Geometry":
        import shapely

        return shapely.transform(shape, self.place)


def draw_view(
    paper: Paper, arrangement: Arrangement, view: View, window: Window, numbered: set[Item]
) -> dict[int, bool]:
    """For each space that it labels, whether its name had room. Only `numbered` items get a label."""
    import shapely

    compartments = arrangement.check.compartments
    spaces = {number: window.shape(shape) for number, shape in view.spaces.items()}
    paper.areas([window.shape(view.outline)], "none", MUTED, 0.4)
    hatch(paper, window.shape(view.unassigned))
    for kind, (_, colour) in KINDS.items():
        paper.areas((spaces[each] for each in spaces if compartments[each].kind == kind), colour, "none", 0)
    paper.areas(spaces.values(), "none", INK, 0.45)
    paper.areas([window.shape(view.hull)], "none", INK, 1.0)

    strokes = [(name, shapely.get_parts(line)) for name, line in view.lines.items()]
    strokes += [(item.kind, shapely.get_parts(shape)) for item, shape in view.items.items()]
    drawn = []
    for name, parts in strokes:
        if lines := [window.shape(part) for part in parts if part.geom_type == "LineString"]:
            paper.lines(map(shapely.get_coordinates, lines), *LINES[name][1])
            drawn += lines
    frame = shapely.box(window.left, window.foot, window.right, window.top)
    room = Room(frame, shapely.MultiLineString(drawn))
    anchors = _mark(paper, view, window, room)

    def call_out(faults: bool) -> None:
        for item, anchor in anchors.items():
            # In profile the fittings of the two sides coincide, so the plans number them.
            if item in numbered and (item.kind in FAULTS) == faults and (faults or view.axis == 2):
                _call_out(paper, room, anchor, item.label, ITEMS[item.kind][3], boxed=faults)

    call_out(faults=True)
    named, outside = {}, []
    for number in sorted(spaces, key=lambda number: spaces[number].area):
        part = max(shapely.get_parts(spaces[number]), key=lambda part: part.area)
        whole = room.inside(part, compartments[number].name, paper.size)
        if label := whole or room.inside(part, str(number + 1), paper.size):
            _write(paper, label, KINDS[compartments[number].kind][1])
            named[number] = whole is not None
        else:
            outside.append((number, shapely.get_coordinates(part.representative_point())[0]))
    call_out(faults=False)
    for _, anchor in outside:
        room.take(anchor[0], anchor[1], 2, 2)
    for number, anchor in outside:
        if _call_out(paper, room, anchor, str(number + 1), INK):
            paper.axes.plot(*anchor, ".", color=INK, ms=1.5, zorder=5)
            named[number] = False
    return named


def _mark(paper: Paper, view: View, window: Window, room: Room) -> dict[Item, Floats]:
    """Draws the items' areas and markers, and gives the places of the markers."""
    import shapely

    anchors, inset = {}, 3 / window.scale
    for item, shape in view.items.items():
        seen = shape.intersection(shapely.box(*window.limits.ravel())) if shape.area else shapely.Polygon()
        paper.areas([window.shape(seen)], PAPER + "a0", FAIL, 1.1, zorder=4, hatch="xxxx")
        for point in (part for part in shapely.get_parts(shape) if part.geom_type == "Point"):
            true = shapely.get_coordinates(point)
            shown = np.clip(true, window.limits[0] + inset, window.limits[1] - inset)
            x, y = anchors[item] = window.place(shown)[0]
            marker(paper, x, y, item.kind, beyond=bool((shown != true).any()))
            room.take(x, y, 0.8 * paper.size, 0.8 * paper.size)
    return anchors


def _write(paper: Paper, label: Label, colour: str) -> None:
    """On the colour of its space, which breaks any line that it had to cross."""
    turn, ground = 90 * label.upright, {"fc": colour, "ec": "none", "pad": 0}
    paper.text(label.x, label.y, label.text, label.size, ha="center", rotation=turn, bbox=ground)


def _call_out(paper: Paper, room: Room, anchor: Floats, text: str, colour: str, boxed: bool = False) -> bool:
    label = room.beside(anchor, text, paper.size * (1.1 if boxed else 0.85))
    if label:
        box = {"boxstyle": "round,pad=0.15", "fc": PAPER, "ec": colour if boxed else "none", "lw": 0.7}
        weight = "bold" if boxed else "normal"
        paper.lines([[anchor, (label.x, label.y)]], colour, 0.4, layer=4.5)
        paper.text(label.x, label.y, text, label.size, ha="center", color=colour, weight=weight, bbox=box)
    return label is not None
