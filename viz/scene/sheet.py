"""A page that is filled from the top down, and cut off where its contents end. Lengths are inches."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D
from matplotlib.transforms import Affine2D
from PIL import Image

from wetdeck.viz import style
from wetdeck.viz.fonts import families_for, fit_fonts
from wetdeck.viz.scene.caption import Caption
from wetdeck.viz.scene.inking import key_entries

__all__ = ["Sheet"]

_EDGE = 0.06
_LEADING = 1.35 / 72  # inches a line, for each point of type


class Sheet:
    """Use it within `house_style`. `top` is how far down it has been filled."""

    width = style.PAGE_WIDTH - 2 * _EDGE

    def __init__(self, dpi: float = style.DPI) -> None:
        self.figure = Figure(figsize=(style.PAGE_WIDTH, 1.0), dpi=dpi)
        self._canvas, self.top = FigureCanvasAgg(self.figure), _EDGE
        self._lift = Affine2D()  # set once the height is known
        self._inches = Affine2D().scale(1, -1).translate(_EDGE, 0) + self._lift + self.figure.dpi_scale_trans
        self._boxes: dict[Axes, tuple[float, float, float, float]] = {}

    def heading(self, caption: Caption, steady: bool = False) -> None:
        """With `steady`, the figures keep their places from frame to frame, whatever their values."""
        self.paragraph(caption.title, 10, style.INK, "bold")
        self.paragraph(caption.subtitle, 7.5, style.MUTED)
        self.top += 0.03
        self._rule()
        widths = [max(self._measure(name, 6.5), self._measure(value, 8)) for name, value in caption.figures]
        if steady:
            widths = [1.0 if name in ("Trim", "Heel") else 0.7 for name, _ in caption.figures]
        gap, left = min((self.width - sum(widths)) / (len(widths) - 1), 0.5), 0.0
        for (name, value), width in zip(caption.figures, widths, strict=True):
            self.text(left, self.top + 0.135, name, 6.5, style.MUTED)
            self.text(left, self.top + 0.28, value, 8, style.INK)
            left += width + gap
        self.top += 0.35
        self._rule()
        self.top += 0.05

    def footing(self, caption: Caption) -> None:
        """The key to all that has been drawn, then the warnings and notes."""
        handles = key_entries(self.figure.axes)
        columns = -(-len(handles) // -(-len(handles) // 6))
        self.figure.legend(
            handles=handles,
            loc="upper left",
            bbox_to_anchor=(0, self.top + 0.06),
            bbox_transform=self._inches,
            ncols=columns,
            fontsize=6.5,
            borderpad=0,
            borderaxespad=0,
            columnspacing=1.6,
            handlelength=1.8,
            handletextpad=0.6,
        )
        self.top += 0.09 + 0.135 * -(-len(handles) // columns)
        for warning in caption.warnings:
            self.paragraph(warning, 7, style.DAMAGE, "bold")
        for note in caption.notes:
            self.paragraph(note, 6.5, style.MUTED)

    def axes(self, height: float, left: float = 0.0, width: float | None = None) -> Axes:
        """Bare axes that hang from `top`, which the caller moves on."""
        axes = self.figure.add_axes((0, 0, 1, 1))
        axes.set_axis_off()
        self._boxes[axes] = (left + _EDGE, self.top, width or self.width, height)
        return axes

    def paragraph(self, words: str, size: float, colour: str, weight: str = "normal") -> None:
        for line in self._wrapped(words, size, weight):
            self.top += size * _LEADING
            self.text(0, self.top - 0.3 * size / 72, line, size, colour, weight)

    def text(
        self, left: float, baseline: float, words: str, size: float, colour: str, weight: str = "normal"
    ) -> None:
        self.figure.text(
            left, baseline, words, size=size, color=colour, weight=weight, transform=self._inches
        )

    def image(self) -> Image.Image:
        height = round((self.top + _EDGE) * self.figure.dpi) / self.figure.dpi
        self.figure.set_size_inches(style.PAGE_WIDTH, height)
        self._lift.clear().translate(0, height)
        for axes, (left, top, width, depth) in self._boxes.items():
            box = np.array([left, height - top - depth, width, depth]) / ((style.PAGE_WIDTH, height) * 2)
            axes.set_position(tuple(box))
        fit_fonts(self.figure)
        self._canvas.draw()
        return Image.fromarray(np.asarray(self._canvas.buffer_rgba())).convert("RGB")

    def _rule(self) -> None:
        rule = Line2D([0, self.width], [self.top] * 2, color=style.GRID, lw=0.6, transform=self._inches)
        self.figure.add_artist(rule)

    def _measure(self, words: str, size: float, weight: str = "normal") -> float:
        font = FontProperties(family=families_for(words), size=size, weight=weight)
        return (
            self._canvas.get_renderer().get_text_width_height_descent(words, font, False)[0] / self.figure.dpi
        )

    def _wrapped(self, words: str, size: float, weight: str) -> Sequence[str]:
        lines = []
        while (width := self._measure(words, size, weight)) > self.width:
            end = int(len(words) * self.width / width) + 1
            while True:
                end = space if (space := words.rfind(" ", 0, end)) > 0 else end - 1
                if self._measure(words[:end], size, weight) <= self.width:
                    break
            lines.append(words[:end])
            words = words[end:].lstrip()
        return [*lines, words]
