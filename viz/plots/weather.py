"""The weather criterion: GZ with the wind levers, and areas a and b."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from wetdeck.cases.assessments.intact.assessment import IntactCondition
from wetdeck.cases.assessments.intact.weather import Weather
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import DECK_WATER, FLOODWATER, INK, MUTED, house_style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["weather_figure"]


@house_style()
def weather_figure(cases: Sequence[IntactCondition]) -> "Figure":
    """A panel for each condition that has the criterion, with the wind from its worse side."""
    panels = [(case.name, case.weather) for case in cases if case.weather]
    figure = new_figure(3.2 * len(panels))
    for axes, (name, weather) in zip(figure.subplots(len(panels), squeeze=False)[:, 0], panels, strict=True):
        axes.set_title(wrapped(f"Severe wind and rolling, {name}", 70))
        axes.set(xlabel=f"Heel to {weather.towards}, °", ylabel="Lever, m")
        _draw(axes, weather)
    return figure


def _draw(axes: "Axes", weather: Weather) -> None:
    axes.axhline(0, color=MUTED, linewidth=0.6)
    axes.plot(weather.heels, weather.levers, color=INK, label="GZ")
    axes.axhline(weather.steady_lever, color=MUTED, linestyle=":", label=f"lw1 {weather.steady_lever:.3f} m")
    axes.axhline(weather.gust_lever, color=MUTED, linestyle="--", label=f"lw2 {weather.gust_lever:.3f} m")
    if weather.steady_heel is not None:
        label = f"Steady heel {weather.steady_heel:.1f}°,\nroll {weather.roll:.1f}°"
        axes.plot(weather.steady_heel, weather.steady_lever, "o", color=INK, markersize=4, label=label)
    if weather.gust_heel is not None and weather.end_heel is not None:
        end = wrapped(f"to {weather.end_heel:.1f}°, {weather.end}", 24)
        for span, colour, label in (
            ((weather.heels[0], weather.gust_heel), DECK_WATER, f"Area a {weather.area_a:.4f} m·rad"),
            ((weather.gust_heel, weather.end_heel), FLOODWATER, f"Area b {weather.area_b:.4f} m·rad,\n{end}"),
        ):
            heels = np.linspace(*span, 200)
            levers = np.interp(heels, weather.heels, weather.levers)
            axes.fill_between(heels, levers, weather.gust_lever, color=colour, alpha=0.45, lw=0, label=label)
    title = weather.reason and wrapped(weather.reason.capitalize(), 28, 4)
    axes.legend(loc="upper left", bbox_to_anchor=(1.0, 1.0), frameon=False, title=title)
