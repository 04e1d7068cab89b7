"""The line of Min GM under the probabilistic rules, and the index against GM."""

from typing import TYPE_CHECKING

from wetdeck.cases.assessments.probabilistic.draughts import SYMBOLS
from wetdeck.studies.limits.probabilistic import ProbabilisticLimits
from wetdeck.viz.plots.figure import LINE_STYLES, new_figure, wrapped
from wetdeck.viz.plots.labels import part_labels
from wetdeck.viz.plots.limits import draw_conditions
from wetdeck.viz.style import FAIL, INK, PAPER, PASS, SERIES, house_style, tint

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["min_gm_figure"]


@house_style()
def min_gm_figure(result: ProbabilisticLimits) -> "Figure":
    figure = new_figure(6.2)
    figure.suptitle(wrapped(f"{result.ship}: GM under SOLAS {result.rules}", 90, 2), fontsize=9)
    panels = figure.subplot_mosaic("LL;AP")
    _draw_line(panels["L"], result)
    _draw_curves(panels["A"], result, "attained", "A, with one GM changed", result.required)
    _draw_curves(panels["P"], result, "partial_index", "Partial index", result.required_partial)
    key = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    for axes in figure.axes:
        axes.grid(True)
        axes.set_axisbelow(True)
    figure.legend(key.values(), key, loc="outside lower center", ncols=4)
    part_labels(figure)
    return figure


def _draw_line(axes: "Axes", result: ProbabilisticLimits) -> None:
    draughts = [point.draught for point in result.points]
    gms = [point.gm for point in result.points if point.gm is not None]
    axes.set_title("Min GM" if gms else "No GM meets the rules", loc="left")
    axes.set(xlabel="Draught, m", ylabel="GM with free surfaces, m")
    axes.margins(x=0.08, y=0.14)
    draw_conditions(axes, result.conditions, "gm", None, (min(draughts) + max(draughts)) / 2)
    if gms:
        axes.plot(draughts, gms, "s-", color=INK, markersize=3, label="Min GM")
        low, high = axes.get_ylim()
        axes.fill_between(
            draughts, gms, high, color=tint(PASS, 0.1), lw=0, zorder=0.4, label="Permitted side"
        )
        axes.set_ylim(low, high)


def _draw_curves(axes: "Axes", result: ProbabilisticLimits, key: str, title: str, required: float) -> None:
    axes.set_title(title, loc="left")
    axes.set_xlabel("GM with free surfaces, m")
    colours = (colour for colour in SERIES if colour != FAIL)
    for point, colour, style in zip(result.points, colours, LINE_STYLES, strict=False):
        values = {at.gm: getattr(at, key) for at in point.curve}
        label = f"{SYMBOLS[point.role]}, {point.draught:.2f} m"
        axes.plot(list(values), list(values.values()), color=colour, linestyle=style, marker=".", label=label)
        axes.plot(
            point.own_gm, values[point.own_gm], "o", mec=INK, mfc=PAPER, zorder=3, label="The ship's GM"
        )
    axes.axhline(required, color=FAIL, linewidth=0.8, label="Required")
