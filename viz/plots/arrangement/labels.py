"""Finding room for labels, so that none covers another. All is in points on the sheet."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.viz.plots.arrangement.paper import broken, extent
from wetdeck.viz.plots.figure import text_width
from wetdeck.viz.style import one_line

if TYPE_CHECKING:
    from shapely import Geometry

__all__ = ["Label", "Room"]

_GAP = 0.7
_MOST_LINES = 3
_ANGLES = np.radians([45, 135, -45, -135, 90, -90, 0, 180, 22, 158, -22, -158, 68, 112, -68, -112])
_AROUND = np.vstack([r * np.column_stack([np.cos(_ANGLES), np.sin(_ANGLES)]) for r in (2, 2.8, 3.8, 5, 6.5)])


@dataclass(frozen=True)
class Label:
    text: str
    x: float
    y: float
    size: float
    upright: bool = False


class Room:
    """The part of one view that is still free. `lines` are kept clear of where that is possible."""

    def __init__(self, frame: "Geometry", lines: "Geometry") -> None:
        import shapely

        self._frame, self._lines, self._taken = frame, lines, np.zeros((0, 4))
        shapely.prepare(lines)

    def take(self, x: float, y: float, width: float, height: float) -> None:
        self._taken = np.vstack([self._taken, (x - width / 2, y - height / 2, x + width / 2, y + height / 2)])

    def inside(self, shape: "Geometry", text: str, size: float) -> Label | None:
        """Text within a shape, near its middle: level, on several lines, smaller, or else reading upwards."""
        import shapely

        shapely.prepare(shape)
        left, foot, right, top = shape.bounds
        grid = np.meshgrid(np.linspace(left, right, 23)[1:-1], np.linspace(foot, top, 17)[1:-1])
        middle = shapely.get_coordinates(shape.centroid)
        places = np.vstack([middle, np.column_stack([each.ravel() for each in grid])])
        places = places[shapely.contains_xy(shape, *places.T)]
        places = places[np.argsort(np.linalg.norm(places - middle, axis=1))]
        longest = max((text_width(word) for word in one_line(text).split()), default=0.0)
        breaks = (
            broken(text, max(longest, share * text_width(text)) + 0.01) for share in (1, 0.7, 0.55, 0.4)
        )
        forms = dict.fromkeys("\n".join(lines) for lines in breaks if len(lines) <= _MOST_LINES)
        tries = [
            (form, letters, upright)
            for upright in (False, True)[: 1 + (len(text) > 3)]
            for letters in (size, 0.85 * size)
            for form in forms
        ]
        for clear in (True, False):
            for form, letters, upright in tries:
                along, across = extent(form, letters)
                width, height = (along + 0.4 * letters, across)[:: -1 if upright else 1]
                if width < right - left and height < top - foot:
                    place = self._claim(places, width, height, shape, clear)
                    if place is not None:
                        return Label(form, *place, letters, upright)
        return None

    def beside(self, anchor: Floats, text: str, size: float) -> Label | None:
        """The nearest free place around a point, for a boxed label with a leader."""
        width, height = extent(text, size, bold=True)
        for clear in (True, False):
            around = _AROUND[: 2 * len(_ANGLES) if clear else None]
            place = self._claim(anchor + size * around, width + 3, height + 2, self._frame, clear)
            if place is not None:
                return Label(text, *place, size)
        return None

    def _claim(
        self, places: Floats, width: float, height: float, within: "Geometry", clear: bool
    ) -> tuple[float, float] | None:
        import shapely

        half = np.array([width, height]) / 2 + _GAP
        low, high, taken = places - half, places + half, self._taken
        free = ~((low[:, None] < taken[:, 2:]) & (high[:, None] > taken[:, :2])).all(axis=2).any(axis=1)
        boxes = shapely.box(*low[free].T, *high[free].T)
        fits = shapely.contains(within, boxes) & ~(clear & shapely.intersects(self._lines, boxes))
        if not fits.any():
            return None
        x, y = places[free][fits.argmax()].tolist()
        self.take(x, y, width, height)
        return x, y
