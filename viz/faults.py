"""The picture of a check: the hull in profile, plan and section, with each fault marked and numbered."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.cutting import to_manifold
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import MeshFaultError
from wetdeck.geometry.repair.records import counted
from wetdeck.geometry.solid import Solid
from wetdeck.ship.checks.check import Finding, ShipCheck
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import FAIL, FLOODWATER, GRID, HULL, INK, MUTED, PAPER, house_style, one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["draw_check", "draw_refusal"]


_VIEWS = (("Profile", (0, 2)), ("Plan", (0, 1)), ("From astern", (1, 2)))
_FAULT, _REPAIR = FAIL, FLOODWATER
_WIDTH, _MARGIN, _TEXT_LINE = 13.0, 0.75, 0.19  # inches
_MOST_LABELS = 24


@dataclass(frozen=True, eq=False)
class _Mark:
    """`points` starts with the one that is labelled."""

    label: str
    text: str
    colour: str
    points: Floats
    solid: Solid | None = None


@house_style()
def draw_check(check: ShipCheck) -> "Figure":
    marks = [
        _Mark(str(number), finding.description, _FAULT, _place(finding), finding.solid)
        for number, finding in enumerate(check.findings, start=1)
    ] + [
        _Mark(f"R{number}", repair.description, _REPAIR, np.array([repair.position]))
        for number, repair in enumerate(check.repairs, start=1)
    ]
    title = (
        f"{check.ship}: {counted(len(check.findings), 'finding')}, {counted(len(check.repairs), 'repair')}"
    )
    figure, views = _sheet(title, np.array(check.hull.bounds), marks)
    for view, axes in views:
        _fill(view, check.hull.solid, axes, HULL, MUTED, 1.0, 1)
        for compartment in check.compartments:
            _fill(view, compartment.solid, axes, "none", MUTED, 0.4, 2)
    return figure


@house_style()
def draw_refusal(name: str, triangles: Floats, refusal: InputError) -> "Figure":
    """A mesh as it was read and placed, with the points that trace its fault if that has a place."""
    from matplotlib.collections import PolyCollection

    corners = triangles.reshape(-1, 3)
    bounds = np.array([corners.min(axis=0), corners.max(axis=0)])
    mark = _Mark(
        "1", str(refusal), _FAULT, refusal.points if isinstance(refusal, MeshFaultError) else corners[:0]
    )
    figure, views = _sheet(f"{name}: the mesh is refused", bounds, [mark])
    for view, axes in views:
        view.add_collection(PolyCollection(list(triangles[:, :, axes]), color=GRID, lw=0.3, rasterized=True))
    return figure


def _place(finding: Finding) -> Floats:
    return np.array([finding.position]) if finding.local else np.zeros((0, 3))


def _sheet(
    title: str, bounds: Floats, marks: Sequence[_Mark]
) -> tuple["Figure", list[tuple["Axes", tuple[int, int]]]]:
    """Three views to one scale, with the marks on them and their key underneath."""
    reach = np.vstack([bounds, *(mark.points if mark.solid is None else mark.solid.bounds for mark in marks)])
    size = np.ptp(bounds, axis=0).max()
    # What lies further is drawn at the edge.
    reach = np.clip(reach, bounds[0] - size / 5, bounds[1] + size / 5)
    limits = np.array([reach.min(axis=0) - 0.035 * size, reach.max(axis=0) + 0.035 * size])
    extent = np.ptp(limits, axis=0)
    length, breadth, depth = extent * min((_WIDTH - 2.4 * _MARGIN) / extent[:2].sum(), 9 / extent[1:].sum())

    key = [
        (mark, [line for part in mark.text.splitlines() for line in wrapped(part, 160, lines=6).splitlines()])
        for mark in marks[:_MOST_LABELS]
    ]
    remarks = [f"{len(marks) - len(key)} more are marked without a number."] if len(marks) > len(key) else []
    if any(((mark.points < limits[0]) | (mark.points > limits[1])).any() for mark in marks):
        remarks.append("A cross marks a point that lies further off than the picture reaches.")
    key_height = _TEXT_LINE * (sum(len(lines) + 0.3 for _, lines in key) + 1 + bool(remarks))
    plan_foot = key_height + _MARGIN
    profile_foot = plan_foot + breadth + 1.1 * _MARGIN
    height = profile_foot + depth + 1.1 * _MARGIN
    figure = new_figure(height, _WIDTH, arranged=False)

    def write(left: float, top: float, text: str, colour: str, points: float, weight: str) -> None:
        figure.text(left / _WIDTH, top / height, text, c=colour, size=points, weight=weight)

    write(_MARGIN, height - 0.32, one_line(title), INK, 13, "bold")
    top = key_height - _TEXT_LINE / 2
    for mark, lines in key:
        write(_MARGIN, top, mark.label, mark.colour, 9, "bold")
        for row, line in enumerate(lines):
            write(_MARGIN + 0.4, top - row * _TEXT_LINE, line, INK, 9, "normal")
        top -= _TEXT_LINE * (len(lines) + 0.3)
    write(_MARGIN, top, " ".join(remarks), INK, 9, "normal")

    frames = (
        (_MARGIN, profile_foot, length, depth),
        (_MARGIN, plan_foot, length, breadth),
        (2 * _MARGIN + length, profile_foot, breadth, depth),
    )
    views = []
    for (name, axes), frame in zip(_VIEWS, frames, strict=True):
        view = figure.add_axes(tuple(np.divide(frame, (_WIDTH, height) * 2)))
        _frame(view, name, axes, limits)
        _mark(view, axes, marks, limits)
        views.append((view, axes))
    return figure, views


def _frame(view: "Axes", name: str, axes: tuple[int, int], limits: Floats) -> None:
    across, up = axes
    view.set_xlim(*limits[:: -1 if across == 1 else 1, across])  # from astern, port is on the left
    view.set_ylim(*limits[:, up])
    view.set_title(name, loc="left")
    view.set_xlabel(f"{'xyz'[across]}, m")
    view.set_ylabel(f"{'xyz'[up]}, m")


def _mark(view: "Axes", axes: tuple[int, int], marks: Sequence[_Mark], limits: Floats) -> None:
    inset = 0.005 * np.ptp(limits, axis=0).max()
    labelled: list[Floats] = []
    for number, mark in enumerate(marks):
        if mark.solid is not None:
            _fill(view, mark.solid, axes, mark.colour + "50", mark.colour, 0.9, 3)
        points = np.clip(mark.points, limits[0] + inset, limits[1] - inset)[:, axes]
        beyond = bool((points != mark.points[:, axes]).any())
        shape = "x" if beyond else "o" if mark.colour == _FAULT else "s"
        view.plot(*points.T, shape, c=mark.colour, ms=3.5, zorder=4)
        if number < _MOST_LABELS and len(points):
            offset = _free_offset(view.transData.transform(points[0]) * 72 / view.figure.dpi, labelled)
            view.annotate(
                mark.label,
                tuple(points[0]),
                tuple(offset),
                textcoords="offset points",
                color=mark.colour,
                fontweight="bold",
                ha="center",
                va="center",
                bbox={"boxstyle": "round,pad=0.2", "fc": PAPER, "ec": mark.colour, "lw": 0.7},
                arrowprops={"arrowstyle": "-", "color": mark.colour, "lw": 0.7, "shrinkA": 0, "shrinkB": 0},
                zorder=5,
            )


def _free_offset(anchor: Floats, labelled: list[Floats]) -> Floats:
    """The nearest place for a label that covers no other, in points from its anchor. It joins `labelled`."""
    angles = np.radians([45, 135, -45, -135, 90, -90, 0, 180])
    offsets = np.vstack(
        [radius * np.column_stack([np.cos(angles), np.sin(angles)]) for radius in (16, 32, 48)]
    )
    free = (each for each in offsets if all(np.linalg.norm(anchor + each - other) > 18 for other in labelled))
    offset = next(free, offsets[0])
    labelled.append(anchor + offset)
    return offset


def _fill(
    view: "Axes", solid: Solid, axes: tuple[int, int], face: str, edge: str, width: float, layer: int
) -> None:
    """The shadow of a solid."""
    from matplotlib.patches import PathPatch
    from matplotlib.path import Path

    turn = np.eye(3, 4)[[*axes, 3 - sum(axes)]]
    rings = to_manifold(solid).transform(turn).project().to_polygons()
    if rings:
        outline = Path.make_compound_path(*(Path(np.vstack([ring, ring[:1]]), closed=True) for ring in rings))
        view.add_artist(PathPatch(outline, facecolor=face, edgecolor=edge, linewidth=width, zorder=layer))
