"""Keeping the labels of points clear of each other."""

import warnings
from itertools import product
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from matplotlib.path import Path
    from matplotlib.transforms import Bbox

__all__ = ["part_labels"]

_BESIDE, _RISES = 6, (0, 9, -9, 18, -18, 27, -27, 38, -38)  # points
_DOT = 4  # points: the radius that is kept free round each labelled point


def part_labels(figure: "Figure") -> None:
    """Each annotation takes the nearest place within its axes where it covers no other, no labelled point and no curve.

    Their positions must be offsets in points.
    """
    from matplotlib.text import Annotation
    from matplotlib.transforms import Bbox

    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure.draw_without_rendering()  # the layout settles the size of the axes
    point = figure.dpi / 72
    for axes in figure.axes:
        labels = [text for text in axes.texts if isinstance(text, Annotation)]
        anchors = [axes.transData.transform(label.xy) for label in labels]
        taken = [Bbox([anchor, anchor]).padded(_DOT * point) for anchor in anchors]
        curves = [
            line.get_transform().transform_path(line.get_path())
            for line in axes.lines
            if line.get_linestyle() != "None"
        ]
        for label, (x, y) in zip(labels, anchors, strict=True):
            width, height = super(Annotation, label).get_window_extent().size
            first = -1 if label.get_horizontalalignment() == "right" else 1
            boxes = {
                (side, rise): Bbox.from_bounds(
                    x + side * _BESIDE * point - width * (side < 0),
                    y + rise * point - height / 2,
                    width,
                    height,
                ).padded(point)
                for rise, side in product(_RISES, (first, -first))
            }
            side, rise = min(boxes, key=lambda place: _spoilt(boxes[place], taken, curves, axes.bbox))
            label.set(position=(side * _BESIDE, rise), horizontalalignment="left" if side > 0 else "right")
            if rise and label.arrow_patch:
                label.arrow_patch.set_visible(True)
                label.arrowprops["relpos"] = (0 if side > 0 else 1, 0.5)  # type: ignore[index]
            taken.append(boxes[side, rise])


def _spoilt(box: "Bbox", taken: "list[Bbox]", curves: "list[Path]", within: "Bbox") -> int:
    """The pixels of a box that are covered, or outside. A curve through it counts for one row of them."""

    def shared(other: "Bbox") -> float:
        both = box.intersection(box, other)
        return both.width * both.height if both else 0.0

    crossed = any(curve.intersects_bbox(box, filled=False) for curve in curves)
    return round(crossed * box.width + sum(map(shared, taken)) + shared(box) - shared(within))
