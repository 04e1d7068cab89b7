"""The panel beside the scene: rows of text that answer to a click, and the GZ curve under them."""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pyvista
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure
from vtkmodules.vtkRenderingCore import vtkActor2D, vtkImageMapper, vtkRenderer

from wetdeck.hydro.state import FloatingState
from wetdeck.viz import style
from wetdeck.viz.plots.gz import Trace
from wetdeck.viz.scene.lettering import from_top, text_actor
from wetdeck.viz.scene.sweep import draw_gz_at
from wetdeck.viz.scene.window import Window

__all__ = ["Panel"]

_WIDTH, _ROW, _LETTERS, _MARGIN = 320, 21, 14, 10  # pixels, in the full window
_CURVE_SHARE = 0.3  # of the height


class Panel:
    """Call `lay_out` once it has its `slider`, and after each change of size."""

    def __init__(self, window: Window) -> None:
        self._window, self._renderer = window, vtkRenderer()
        self._renderer.SetBackground(pyvista.Color(style.PAPER).float_rgb)
        window.plotter.render_window.AddRenderer(self._renderer)
        self._curve, self._texts = vtkActor2D(), list[Any]()
        self._renderer.AddViewProp(self._curve)
        window.plotter.renderer.add_border(style.GRID, 2)
        self._actions: list[tuple[int, int, Callable[[], None]]] = []

    def slider(self, moved: Callable[[float], None], span: tuple[float, float]) -> Any:
        """Returns its representation, which holds its value."""
        widget = self._window.plotter.add_slider_widget(
            moved, span, interaction_event="always", slider_width=0.025, tube_width=0.012, color=style.MUTED
        )
        widget.Off()
        widget.SetDefaultRenderer(self._renderer)
        widget.SetCurrentRenderer(self._renderer)
        widget.On()
        widget.SetAnimationModeToJump()
        look = widget.GetRepresentation()
        look.ShowSliderLabelOff()
        look.SetSliderLength(0.03)
        look.SetEndCapLength(0.0)
        look.GetSliderProperty().SetColor(pyvista.Color(style.FLOODWATER).float_rgb)
        self._ends = [look.GetPoint1Coordinate(), look.GetPoint2Coordinate()]
        for end in self._ends:
            end.SetCoordinateSystemToDisplay()
        return look

    def lay_out(self) -> None:
        plotter, scaled = self._window.plotter, self._window.scaled
        across, self._height = plotter.window_size
        self.width, self.letters, self.margin = min(scaled(_WIDTH), across // 2), scaled(_LETTERS), _MARGIN
        self._row, self._curve_height = scaled(_ROW), max(round(_CURVE_SHARE * self._height), 60)
        self.rows = (
            self._height - self._curve_height - _MARGIN
        ) // self._row - 2  # then the slider and its label
        for end, left in zip(self._ends, (_MARGIN, self.width - _MARGIN), strict=True):
            end.SetValue(left, self._height - _MARGIN - (self.rows + 1.4) * self._row)
        self._renderer.SetViewport(0, 0, self.width / across, 1)
        plotter.renderer.SetViewport(self.width / across, 0, 1, 1)

    def clear(self) -> None:
        for actor in self._texts:
            self._renderer.RemoveViewProp(actor)
        self._texts, self._actions = [], []

    def write(
        self,
        name: str,
        row: float,
        words: str,
        colour: str = style.INK,
        *,
        left: int = 0,
        bold: bool = False,
        small: bool = False,
    ) -> None:
        actor = text_actor(words, self.letters - small, colour, bold)
        actor.SetObjectName(name)
        self._texts.append(from_top(actor, _MARGIN + left, _MARGIN + round(row * self._row)))
        self._renderer.AddViewProp(actor)

    def on_click(self, row: int, action: Callable[[], None], left: int = 0) -> None:
        """From `left` to the end of the row, or to the next action in it."""
        self._actions.append((row, left, action))

    def click(self, x: int, y: int) -> None:
        """At pixels from the bottom left corner of the window."""
        row = (self._height - y - _MARGIN + 3) // self._row
        hits = [action for at, left, action in self._actions if at == row and left <= x < self.width]
        if hits:
            hits[-1]()

    def plot(self, traces: Sequence[Trace], state: FloatingState | None) -> None:
        """The ship's state lies on the last trace."""
        self._curve.SetVisibility(bool(traces and state))
        if not (traces and state):
            return
        width, height, dpi = self.width, self._curve_height, self._window.scaled(110)
        with style.house_style():
            figure = Figure((width / dpi, height / dpi), dpi)
            left, low, top = (
                0.55 * dpi / width,
                0.42 * dpi / height,
                (0.2 + 0.15 * len(traces)) * dpi / height,
            )
            axes = figure.add_axes((left, low, 0.96 - left, max(1 - low - top, 0.1)))
            draw_gz_at(axes, traces, state)
            axes.locator_params(nbins=4, steps=[1, 2, 5, 10])
            sign = traces[-1].sign
            here = f"GZ {sign * state.gz:z.3f} m at {sign * state.attitude.heel:z.1f}°".replace("-", "−")
            axes.lines[-1].set_label(here)
            figure.legend(loc="upper left", borderaxespad=0.2, labelspacing=0.2)
            canvas = FigureCanvasAgg(figure)
            canvas.draw()
        pixels = np.asarray(canvas.buffer_rgba())[::-1, :, :3]
        image, mapper = pyvista.ImageData(dimensions=(*pixels.shape[1::-1], 1)), vtkImageMapper()
        image.point_data["colours"] = pixels.reshape(-1, 3)
        mapper.SetInputData(image)
        mapper.SetColorWindow(255)
        mapper.SetColorLevel(127.5)
        self._curve.SetMapper(mapper)
        self._curve.SetObjectName(here)
