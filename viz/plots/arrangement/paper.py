"""A sheet to draw on, in points from its top left corner with y upwards. It is cut to length at the end."""

from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from wetdeck.viz.plots.figure import new_figure, text_width
from wetdeck.viz.plots.outlines import fill
from wetdeck.viz.style import INK, one_line

if TYPE_CHECKING:
    from matplotlib.figure import Figure
    from shapely import Geometry

__all__ = ["LEADING", "Paper", "broken", "extent"]

LEADING = 1.25  # ems from line to line


class Paper:
    def __init__(self, inches: float) -> None:
        self.width = 72 * inches
        self.size = min(7.0, 4.0 + inches / 5)  # of the lettering
        self._figure = new_figure(1.0, inches, arranged=False)
        self.axes = self._figure.add_axes((0, 0, 1, 1))
        self.axes.set_axis_off()

    def text(self, x: float, y: float, text: str, size: float | None = None, **style: Any) -> None:
        usual: dict[str, Any] = {"ha": "left", "va": "center", "color": INK, "zorder": 6, "linespacing": 1.15}
        self.axes.text(x, y, text, size=size or self.size, **usual | style)

    def areas(self, shapes: Iterable["Geometry"], face: str, edge: str, width: float, **style: Any) -> None:
        import shapely

        if polygons := [part for part in shapely.get_parts(list(shapes)) if part.area]:
            fill(self.axes, list(shapely.orient_polygons(polygons)), face, edge, width).set(**style)

    def lines(
        self, lines: Iterable[Any], colour: str, width: float, dashes: Any = "-", layer: float = 3
    ) -> None:
        """Each line is a list of points."""
        from matplotlib.collections import LineCollection

        self.axes.add_collection(
            LineCollection(list(lines), colors=colour, linewidths=width, linestyles=[dashes], zorder=layer)
        )

    def finished(self, foot: float) -> "Figure":
        self._figure.set_size_inches(self.width / 72, -foot / 72)
        self.axes.set(xlim=(0, self.width), ylim=(foot, 0))
        return self._figure


def extent(text: str, size: float, bold: bool = False) -> tuple[float, float]:
    """The width and the height of lines of text."""
    lines = text.split("\n")
    return size * max(text_width(line, bold) for line in lines), size * LEADING * len(lines)


def broken(text: str, ems: float) -> list[str]:
    """Lines no wider than this. Only a word that is wider itself is split.

    >>> broken("Engine room air intake", 7)
    ['Engine room', 'air intake']
    """
    lines = [""]
    for word in one_line(text).split():
        if text_width(joined := f"{lines[-1]} {word}".lstrip()) <= ems:
            lines[-1] = joined
            continue
        lines += [""] * bool(lines[-1])
        for letter in word:
            if text_width(lines[-1] + letter) > ems:
                lines.append("")
            lines[-1] += letter
    return lines
