"""The picture of a mesh that was refused: profile, plan and section, with the place of its fault."""

from typing import TYPE_CHECKING

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import MeshFaultError
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import FAIL, GRID, PAPER, house_style, one_line

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["draw_refusal"]

_VIEWS = (("Profile", (0, 2)), ("Plan", (0, 1)), ("From astern", (1, 2)))
_WIDTH, _MARGIN, _TEXT_LINE = 13.0, 0.75, 0.19  # inches


@house_style()
def draw_refusal(name: str, triangles: Floats, refusal: InputError) -> "Figure":
    """A mesh as it was read and placed, with the points that trace its fault if that has a place."""
    from matplotlib.collections import PolyCollection

    corners = triangles.reshape(-1, 3)
    bounds = np.array([corners.min(axis=0), corners.max(axis=0)])
    points = refusal.points if isinstance(refusal, MeshFaultError) else corners[:0]
    size = np.ptp(bounds, axis=0).max()
    # What lies further is drawn at the edge.
    reach = np.clip(np.vstack([bounds, points]), bounds[0] - size / 5, bounds[1] + size / 5)
    limits = np.array([reach.min(axis=0) - 0.035 * size, reach.max(axis=0) + 0.035 * size])
    lines = [line for part in str(refusal).splitlines() for line in wrapped(part, 160, lines=6).splitlines()]
    if ((points < limits[0]) | (points > limits[1])).any():
        lines.append("A cross marks a point that lies further off than the picture reaches.")
    figure, views = _sheet(f"{name}: the mesh is refused", limits, lines)
    for view, axes in views:
        view.add_collection(PolyCollection(list(triangles[:, :, axes]), color=GRID, lw=0.3, rasterized=True))
        _mark(view, axes, points, limits)
    return figure


def _sheet(
    title: str, limits: Floats, lines: list[str]
) -> tuple["Figure", list[tuple["Axes", tuple[int, int]]]]:
    """Three views to one scale, with lines of text underneath."""
    extent = np.ptp(limits, axis=0)
    length, breadth, depth = extent * min((_WIDTH - 2.4 * _MARGIN) / extent[:2].sum(), 9 / extent[1:].sum())
    key_height = _TEXT_LINE * (len(lines) + 1.3)
    plan_foot = key_height + _MARGIN
    profile_foot = plan_foot + breadth + 1.1 * _MARGIN
    height = profile_foot + depth + 1.1 * _MARGIN
    figure = new_figure(height, _WIDTH, arranged=False)
    figure.text(_MARGIN / _WIDTH, 1 - 0.32 / height, one_line(title), size=13, weight="bold")
    top = key_height - _TEXT_LINE / 2
    figure.text(_MARGIN / _WIDTH, top / height, "1", c=FAIL, size=9, weight="bold")
    for row, line in enumerate(lines):
        figure.text((_MARGIN + 0.4) / _WIDTH, (top - row * _TEXT_LINE) / height, line, size=9)

    frames = (
        (_MARGIN, profile_foot, length, depth),
        (_MARGIN, plan_foot, length, breadth),
        (2 * _MARGIN + length, profile_foot, breadth, depth),
    )
    views = []
    for (name, axes), frame in zip(_VIEWS, frames, strict=True):
        view = figure.add_axes(tuple(np.divide(frame, (_WIDTH, height) * 2)))
        _frame(view, name, axes, limits)
        views.append((view, axes))
    return figure, views


def _frame(view: "Axes", name: str, axes: tuple[int, int], limits: Floats) -> None:
    across, up = axes
    view.set_xlim(*limits[:: -1 if across == 1 else 1, across])  # from astern, port is on the left
    view.set_ylim(*limits[:, up])
    view.set_title(name, loc="left")
    view.set_xlabel(f"{'xyz'[across]}, m")
    view.set_ylabel(f"{'xyz'[up]}, m")


def _mark(view: "Axes", axes: tuple[int, int], points: Floats, limits: Floats) -> None:
    """The first of the points is labelled."""
    inset = 0.005 * np.ptp(limits, axis=0).max()
    shown = np.clip(points, limits[0] + inset, limits[1] - inset)[:, axes]
    view.plot(*shown.T, "x" if (shown != points[:, axes]).any() else "o", c=FAIL, ms=3.5, zorder=4)
    if len(shown):
        view.annotate(
            "1",
            tuple(shown[0]),
            (11, 11),
            textcoords="offset points",
            color=FAIL,
            fontweight="bold",
            ha="center",
            va="center",
            bbox={"boxstyle": "round,pad=0.2", "fc": PAPER, "ec": FAIL, "lw": 0.7},
            arrowprops={"arrowstyle": "-", "color": FAIL, "lw": 0.7, "shrinkA": 0, "shrinkB": 0},
            zorder=5,
        )
