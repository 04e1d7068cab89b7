"""GZ curves, with what the criteria read from them."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from matplotlib.typing import LineStyleType

from wetdeck.cases.flooding.curves import GZCurve
from wetdeck.cases.flooding.flotation import Flotation
from wetdeck.geometry.arrays import Floats, Span
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import (
    DAMAGE,
    DECK_WATER,
    FAIL,
    FLOODWATER,
    INK,
    MUTED,
    PAGE_WIDTH,
    PAPER,
    house_style,
    tint,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["OPENING_MARKERS", "Trace", "draw_gz", "gz_figure", "traces_figure"]

_MOST_DOTS = 25  # a curve with so few points shows where they are
_KEY_WIDTH = 38  # characters
_STAGE = "#7b3294"
OPENING_MARKERS = {"unprotected": "v", "weathertight": "D", "watertight": "s"}


@dataclass(frozen=True)
class Trace:
    """A curve to draw. With `figures`, its equilibrium, range and area are marked.

    `area_above_lever` holds the heels between which the area that counts is that above the heeling lever.
    `openings` holds the name, the kind and the heel of immersion of each opening to mark.
    """

    curve: GZCurve
    figures: Flotation | None = None
    area_above_lever: Span | None = None
    openings: Sequence[tuple[str, str, float]] = ()
    required_gz: float | None = None  # of this curve alone

    @property
    def sign(self) -> float:
        """A curve that runs to port is turned over, so that a righting lever is always drawn upwards."""
        return -1.0 if -self.curve.heel.min() > self.curve.heel.max() else 1.0

    @property
    def points(self) -> tuple[Floats, Floats]:
        """As drawn, with a gap where the ship has no floating position."""
        order = np.argsort(self.sign * self.curve.heel)
        return self.sign * self.curve.heel[order], self.sign * np.ma.filled(self.curve.gz, np.nan)[order]

    def lever_at(self, angle: float) -> float:
        return float(np.interp(angle, *self.points))

    def covers(self, angle: float) -> bool:
        return bool(self.points[0][0] - 0.01 <= angle <= self.points[0][-1] + 0.01)


@house_style()
def gz_figure(curve: GZCurve, figures: Flotation | None = None) -> "Figure":
    """One curve, as `wetdeck gz` gives it. `figures` is its equilibrium."""
    state = curve.state
    return traces_figure([Trace(curve, figures)], f"{curve.ship}: {state}, {curve.condition.name}", 3.8)


@house_style()
def traces_figure(
    traces: Sequence[Trace],
    title: str,
    height: float,
    heeling_lever: float = 0.0,
    required_gz: float | None = None,
    failures: Sequence[str] = (),
) -> "Figure":
    """Curves with their key beside them, `height` inches high unless the key needs more.

    `failures` head the key, since a curve cannot show all that fails.
    """
    figure, heading = new_figure(height, arranged=False), wrapped(title, 95, 2)
    axes = figure.add_axes((0, 0, 1, 1))
    axes.set_title(heading, loc="left", y=1.0, pad=4)
    for failure in failures:
        axes.plot([], [], "X", color=FAIL, markersize=5, label=wrapped(failure, _KEY_WIDTH, 4))
    draw_gz(axes, traces, heeling_lever, required_gz)
    axes.locator_params(nbins=7, steps=[1, 2, 5, 10])
    key = axes.legend(
        loc="upper left",
        bbox_to_anchor=(1.04, 1.0),
        fontsize=6.5,
        labelspacing=0.35,
        borderaxespad=0,
        borderpad=0,
    )
    for text in key.get_texts()[: len(failures)]:
        text.set_color(FAIL)
    top = 0.08 + 0.16 * len(heading.splitlines())
    needed = sum(0.112 * len(text.get_text().splitlines()) + 0.03 for text in key.get_texts())
    figure.set_figheight(height := max(height, top + needed))
    axes.set_position((0.62 / PAGE_WIDTH, 0.38 / height, 3.95 / PAGE_WIDTH, 1 - (0.38 + top) / height))
    return figure


def draw_gz(
    axes: "Axes", curves: Sequence[Trace], heeling_lever: float = 0.0, required_gz: float | None = None
) -> None:
    """Draw within `house_style()`. All is labelled for a key, which the caller adds with `axes.legend()`.

    A heel h is drawn at `trace.sign * h`, and its GZ at `trace.sign * gz`.
    """
    sides = {"starboard" if trace.sign > 0 else "port" for trace in curves}
    axes.set_xlabel(f"Heel{f' to {min(sides)}' * (len(sides) == 1)}, °")
    axes.set_ylabel("GZ, m")
    axes.grid(True)
    axes.set_axisbelow(True)
    axes.axhline(0, color=MUTED, linewidth=0.8)
    _set_limits(axes, curves, max(heeling_lever, required_gz or 0.0))
    staged = any(trace.curve.stage for trace in curves)
    for number, trace in enumerate(curves):
        curve = trace.curve
        label = "Without water on deck" if curve.damage else "Intact"
        label = f"With water on deck, hw {curve.hw:.3f} m" if curve.hw else label
        if staged and len(curves) > 1 and not curve.hw:
            label = (curve.stage or "Final stage, without water on deck").capitalize()
        label += f",\nto {'starboard' if trace.sign > 0 else 'port'}" * (len(sides) > 1)
        colour = DECK_WATER if curve.hw else FLOODWATER
        line: LineStyleType = (0, (5, 1.2)) if curve.hw else "-"
        if curve.stage and len(curves) > 1:
            colour, line = _STAGE, "-."
        marker = "." if len(curve.heel) <= _MOST_DOTS else ""
        axes.plot(*trace.points, color=colour, linestyle=line, marker=marker, label=label, zorder=3)
        if trace.figures and trace.figures.heel is not None:
            _mark_figures(axes, trace, trace.figures, colour, 0.15 - 0.055 * number, heeling_lever)
        for name, kind, heel in trace.openings:
            text = f"{abs(heel):.1f}°: {name} immerses ({kind})"
            _mark(axes, trace, trace.sign * heel, OPENING_MARKERS[kind], colour, text)
        if trace.required_gz:
            label = f"Required GZ in this stage {trace.required_gz:.3f} m"
            axes.axhline(trace.required_gz, color=colour, linewidth=0.9, linestyle=":", label=label)
    if heeling_lever:
        label = f"Heeling lever {heeling_lever:.3f} m"
        axes.axhline(heeling_lever, color=INK, linewidth=0.8, linestyle="-.", label=label)
    if required_gz:
        label = f"Required GZ{', final stage,' * staged} {required_gz:.3f} m"
        axes.axhline(required_gz, color=DAMAGE, linewidth=0.9, linestyle=":", label=label)


def _set_limits(axes: "Axes", curves: Sequence[Trace], highest_line: float) -> None:
    """Where criteria are drawn, the plunge beyond the range is cut off, so as not to flatten what they judge."""
    heels, levers = (np.concatenate(parts) for parts in zip(*(trace.points for trace in curves), strict=True))
    first, last = float(heels.min()), float(heels.max())
    axes.set_xlim(*((first, last) if last > first else (first - 1, last + 1)))
    found = levers[np.isfinite(levers)]
    high, low = max(found.max(initial=0.0), highest_line), found.min(initial=0.0)
    if highest_line and first >= 0 and any(trace.figures and trace.figures.range for trace in curves):
        floors = [-0.5 * high]
        for _, own in (trace.points for trace in curves):
            if np.isfinite(own).any():  # all of each curve up to its peak stays in sight, and some beyond it
                peak = int(np.nanargmax(own))
                floors += [np.nanmin(own[: peak + 1]), own[peak] - 0.5 * high]
        low = max(low, min(floors))
    reach = (high - low) or 1.0
    axes.set_ylim(min(low - 0.03 * reach, -0.28 * reach), high + 0.08 * reach)


def _mark_figures(
    axes: "Axes", trace: Trace, figures: Flotation, colour: str, level: float, heeling_lever: float
) -> None:
    """`level` is where the range is dimensioned, as a share of the height of the axes."""
    assert figures.heel is not None and figures.range is not None and figures.area_end_heel is not None
    start = trace.sign * figures.heel
    end = start + trace.sign * figures.range * (1 if figures.towards == "starboard" else -1)
    _mark(axes, trace, start, "o", colour, f"Equilibrium {abs(figures.heel):.2f}°")
    if not (trace.covers(start) and trace.covers(end)):
        return
    named = any(
        abs(trace.sign * heel - end) < 0.01 for _, kind, heel in trace.openings if kind == "unprotected"
    )
    axes.plot(
        [start, end],
        [level, level],
        transform=axes.get_xaxis_transform(),
        color=colour,
        linewidth=0.9,
        marker="|",
        clip_on=False,
        label=wrapped(
            f"Range {figures.range:.2f}°: {'to downflooding' if named else figures.range_end}", _KEY_WIDTH
        ),
    )
    if figures.downflooding_heel is not None:
        axes.axvline(end, color=colour, linewidth=0.6)
    span, floor = (figures.heel, figures.area_end_heel), 0.0
    label = f"Area {figures.area or 0.0:.4f} m·rad"
    if trace.area_above_lever:
        span, floor, label = trace.area_above_lever, heeling_lever, "Area above the heeling lever"
    if span[0] != span[1]:
        heels, levers = trace.points
        low, high = sorted(trace.sign * heel for heel in span)
        within = np.concatenate([[low], heels[(heels > low) & (heels < high)], [high]])
        face = tint(colour, 0.5 if trace.curve.hw else 0.15)
        tops = np.interp(within, heels, levers)
        axes.fill_between(within, floor, tops, facecolor=face, linewidth=0, label=label, zorder=0.4)


def _mark(axes: "Axes", trace: Trace, angle: float, marker: str, colour: str, label: str) -> None:
    if not trace.covers(angle):
        return
    lever = 0.0 if marker == "o" else max(trace.lever_at(angle), axes.get_ylim()[0])
    axes.plot(
        angle,
        lever,
        marker,
        markersize=5 if marker != "D" else 4,
        markerfacecolor=colour if marker == "v" else PAPER,
        markeredgecolor=colour,
        clip_on=False,
        zorder=4,
        label=wrapped(label, _KEY_WIDTH),
    )
