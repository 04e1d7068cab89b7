"""The layout of the sheet."""

import math
from typing import TYPE_CHECKING

import numpy as np

from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.repair.records import counted
from wetdeck.studies.arrangement.items import Item
from wetdeck.studies.arrangement.planes import IN_VIEW
from wetdeck.studies.arrangement.views import Arrangement, View
from wetdeck.viz.plots.arrangement import rulers
from wetdeck.viz.plots.arrangement.key import draw_entries, draw_legend
from wetdeck.viz.plots.arrangement.paper import Paper, broken
from wetdeck.viz.plots.arrangement.symbols import FAULTS, ITEMS
from wetdeck.viz.plots.arrangement.views import Window, draw_view
from wetdeck.viz.style import INK, MUTED, house_style, one_line

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["arrangement_figure"]

_A3 = 420 / 25.4  # inches
_FULL_SIZE = 72 / 0.0254  # points to the metre
_SCALES = [
    step * 10.0**power
    for power in range(-1, 6)
    for step in (1, 1.25, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 4.5, 5, 6, 7, 8, 9)
]
_MOST_FAULTS, _MOST_ENTRIES = 24, 400


@house_style()
def arrangement_figure(arrangement: Arrangement, width: float = _A3) -> "Figure":
    """Profile, plans and sections to scale, with their key. `width` is in inches; a report gives PAGE_WIDTH."""
    paper, check = Paper(width), arrangement.check
    size, limits = paper.size, _limits(arrangement)
    margins = (3 * size, paper.width - 3 * size)
    left, (length, breadth, depth) = margins[0] + 5 * size, np.ptp(limits, axis=0)
    ratio = _ratio(min((margins[1] - left) / length, 0.4 * paper.width / max(breadth, depth)))
    faults = [item for item in arrangement.items if item.kind in FAULTS]
    numbered = set(arrangement.items) - set(faults[_MOST_FAULTS:])
    labelled: list[dict[int, bool]] = []

    def draw(view: View, x: float, y: float, ratio: float) -> Window:
        window = Window(
            x,
            y - (1.7 if view.axis == 1 else 1.0) * size,
            limits[:, IN_VIEW[view.axis]],
            _FULL_SIZE / ratio,
            view.axis == 0,
        )
        paper.text(
            x, y, _title(arrangement, view), (1.15 if view.axis else 1) * size, weight="bold", va="baseline"
        )
        labelled.append(draw_view(paper, arrangement, view, window, numbered))
        return window

    y = -3.5 * size
    counts = f"{counted(len(check.findings), 'finding')}, {counted(len(check.repairs), 'repair')}"
    for line in broken(f"{check.ship}: {counts}", (margins[1] - margins[0]) / (2.2 * size)):
        paper.text(margins[0], y, line, 1.8 * size, weight="bold")
        y -= 2.3 * size
    heading = y
    y -= 3.5 * size
    for view in (arrangement.profile, *arrangement.plans):
        window = draw(view, left, y, ratio)
        rulers.upright_ruler(paper, window, "z, m" if view.axis == 1 else "y, m")
        y = window.foot
        if view.axis == 1:
            _stations(paper, arrangement, window)
        if view.axis == 1 and arrangement.zones:
            y = rulers.zone_ruler(paper, window, y, arrangement)
        if arrangement.frames:
            y = rulers.frame_ruler(paper, window, y, arrangement.frames)
        if view.axis == 1 or not arrangement.frames:
            y = rulers.level_ruler(paper, window, y, "x, m")
        y -= 2.2 * size

    pitch = (margins[1] - left + 3 * size) / max(len(arrangement.sections), 3)
    section_ratio = _ratio(min((pitch - 3 * size) / breadth, 0.25 * paper.width / depth))
    for number, view in enumerate(arrangement.sections):
        window = draw(view, left + number * pitch, y - size, section_ratio)
        foot = rulers.level_ruler(paper, window, window.foot, "" if number else "y, m")
        if not number:
            rulers.upright_ruler(paper, window, "z, m")
    scales = f"Scale 1:{ratio:g}, sections 1:{section_ratio:g}, on a sheet {25.4 * width:.0f} mm wide."
    paper.text(margins[0], heading, f"Arrangement. {scales} Sections look forward.", color=MUTED)

    y = draw_legend(paper, arrangement, margins, foot - 2 * size)
    return paper.finished(_lists(paper, arrangement, labelled, faults, margins, y) - size)


def _lists(
    paper: Paper,
    arrangement: Arrangement,
    labelled: list[dict[int, bool]],
    faults: list[Item],
    margins: Span,
    y: float,
) -> float:
    spaces = []
    for number, space in enumerate(arrangement.check.compartments):
        named = [view[number] for view in labelled if number in view]
        if not named or not all(named):
            spaces.append((str(number + 1), one_line(space.name) + ("" if named else " (not shown)"), INK))
    fittings = [
        (
            item.label,
            f"{one_line(item.text)}: {_station(arrangement, item.position[0])}, z = {item.position[2]:z.2f} m",
            ITEMS[item.kind][3],
        )
        for item in arrangement.items
        if item.kind not in FAULTS and item.position
    ]
    notes = list(arrangement.notes)
    if len(faults) > _MOST_FAULTS:
        notes.append(f"{len(faults) - _MOST_FAULTS} more findings or repairs are marked without a number.")
    if max(len(spaces), len(fittings)) > _MOST_ENTRIES:
        notes.append(
            f"A key stops at {_MOST_ENTRIES} entries. The numbers follow the order of the ship file."
        )
    low, high = _limits(arrangement)
    if any(
        ((item.position < low) | (item.position > high)).any() for item in arrangement.items if item.position
    ):
        notes.append("A cross marks a point that lies further off than the picture reaches.")
    found = [(item.label, item.text, ITEMS[item.kind][3]) for item in faults[:_MOST_FAULTS]]
    y = draw_entries(paper, "Findings and repairs", found, margins, y)
    y = draw_entries(paper, "Compartments shown by number", spaces[:_MOST_ENTRIES], margins, y, 19)
    y = draw_entries(paper, "Openings, ducts and barriers", fittings[:_MOST_ENTRIES], margins, y, 38)
    return draw_entries(paper, "Notes", [("", note, INK) for note in notes], margins, y)


def _limits(arrangement: Arrangement) -> Floats:
    """The hull and what is marked near it. What lies further is drawn at the edge."""
    bounds, items = np.array(arrangement.check.hull.bounds), arrangement.items
    points = [item.position for item in items if item.position]
    corners = [item.solid.bounds for item in items if item.solid and len(item.solid.faces)]
    size = np.ptp(bounds, axis=0).max()
    reach = np.clip(np.vstack([bounds, *points, *corners]), bounds[0] - size / 30, bounds[1] + size / 30)
    return np.array([reach.min(axis=0) - 0.012 * size, reach.max(axis=0) + 0.012 * size])


def _ratio(greatest: float) -> float:
    """The round scale, as 1 to this, that has at most so many points to the metre."""
    return next((ratio for ratio in _SCALES if _FULL_SIZE / ratio <= greatest), _FULL_SIZE / greatest)


def _title(arrangement: Arrangement, view: View) -> str:
    if view.axis == 0:
        name = "Midship section" if view.level == arrangement.midship else "Section"
        return f"{name} {'ABCDEF'[arrangement.sections.index(view)]}\n{_station(arrangement, view.level)}"
    if view.axis == 1:
        return f"Profile at y = {view.level:.2f} m" if view.level else "Profile at the centreline"
    low, high = arrangement.deck or (-math.inf, math.inf)
    side = ", under" if view.level < low else ", above" if view.level > high else ""
    return f"Plan at z = {view.level:z.2f} m{side and f'{side} the bulkhead deck'}"


def _station(arrangement: Arrangement, x: float) -> str:
    return f"x = {x:z.2f} m" + (f" ({arrangement.frames.label(x)})" if arrangement.frames else "")


def _stations(paper: Paper, arrangement: Arrangement, window: Window) -> None:
    """Over the profile, the letters of the sections; under it, the perpendiculars."""
    for letter, view in zip("ABCDEF", arrangement.sections, strict=False):
        x = window.place(np.array([[view.level, 0.0]]))[0, 0]
        paper.lines([[(x, window.top), (x, window.top - paper.size)]], INK, 0.8)
        paper.text(x, window.top + 0.45 * paper.size, letter, 0.9 * paper.size, ha="center")
    for name, station in zip(("AP", "FP"), arrangement.perpendiculars or (), strict=False):
        x = window.place(np.array([[station, 0.0]]))[0, 0]
        if window.left < x < window.right:
            paper.lines([[(x, window.foot), (x, window.top)]], MUTED, 0.4, (0, (14, 3, 2, 3)), layer=0.5)
            paper.text(x, window.top + 0.45 * paper.size, name, 0.9 * paper.size, ha="center", color=MUTED)
