"""The scales beside a view: metres, frames and zones."""

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.ship.keys.frames import Frames
from wetdeck.studies.arrangement.views import Arrangement
from wetdeck.viz.plots.arrangement.paper import Paper, extent
from wetdeck.viz.plots.arrangement.views import Window
from wetdeck.viz.style import INK, MUTED

__all__ = ["frame_ruler", "level_ruler", "upright_ruler", "zone_ruler"]

_STEPS = [step * 10.0**power for power in range(-3, 6) for step in (1, 2, 5)]


def level_ruler(paper: Paper, window: Window, y: float, name: str) -> float:
    """Each level ruler starts at `y`, and returns the y under it."""
    values = _round_values(window.limits[:, 0], 4.5 * paper.size / window.scale)
    ticks = dict(zip(_across(window, values), map(_number, values), strict=True))
    return _ruler(paper, window, y, name, ticks)


def frame_ruler(paper: Paper, window: Window, y: float, spacing: Frames) -> float:
    frames = dict(spacing.within(*window.limits[:, 0]))
    places = dict(zip(frames, _across(window, np.array(list(frames.values()))), strict=True))
    pitch = float(np.diff(list(places.values())).min(initial=window.right))
    small, large = (next(s for s in _STEPS if s >= 1 and s * pitch > gap) for gap in (1.2, 3.2 * paper.size))
    paper.lines(([(x, y), (x, y - 2)] for number, x in places.items() if number % small == 0), MUTED, 0.3)
    ticks = {x: _number(number) for number, x in places.items() if number % large == 0}
    return _ruler(paper, window, y, "Frame", ticks)


def zone_ruler(paper: Paper, window: Window, y: float, arrangement: Arrangement) -> float:
    foot = y - 1.8 * paper.size
    paper.text(window.left - 4, (y + foot) / 2, "Zone", ha="right", color=MUTED)
    for number, zone in enumerate(arrangement.zones, start=1):
        aft, forward = _across(window, np.clip(zone, *window.limits[:, 0]))
        paper.lines([[(aft, y), (forward, y), (forward, foot), (aft, foot), (aft, y)]], MUTED, 0.5)
        if extent(str(number), paper.size)[0] < forward - aft:
            paper.text((aft + forward) / 2, (y + foot) / 2 - 0.5, str(number), ha="center")
    return foot - paper.size


def upright_ruler(paper: Paper, window: Window, name: str) -> None:
    values = _round_values(window.limits[:, 1], 2.2 * paper.size / window.scale)
    x, places = window.left, window.foot + window.scale * (values - window.limits[0, 1])
    paper.lines([[(x, window.foot), (x, window.top)], *([(x - 3, y), (x, y)] for y in places)], MUTED, 0.5)
    for value, y in zip(values, places, strict=True):
        paper.text(x - 4.5, y, _number(value), 0.9 * paper.size, ha="right")
    middle = (window.top + window.foot) / 2
    paper.text(x - 4 * paper.size, middle, name, ha="center", rotation=90, color=MUTED)


def _ruler(paper: Paper, window: Window, y: float, name: str, ticks: dict[float, str]) -> float:
    paper.lines([[(window.left, y), (window.right, y)]], MUTED, 0.5)
    paper.lines(([(x, y), (x, y - 4)] for x in ticks), INK, 0.5)
    row = y - 4 - 0.8 * paper.size
    for x, text in ticks.items():
        paper.text(x, row, text, 0.9 * paper.size, ha="center")
    paper.text(window.left - 1.5 * paper.size, row, name, ha="right", color=MUTED)
    return row - 1.2 * paper.size


def _across(window: Window, values: Floats) -> Floats:
    return window.place(np.column_stack([values, values]))[:, 0]


def _round_values(limits: Floats, least: float) -> Floats:
    step = next(step for step in _STEPS if step >= least)
    return step * np.arange(np.ceil(limits[0] / step), np.floor(limits[1] / step) + 1)


def _number(value: float) -> str:
    return f"{value:zg}".replace("-", "−")
