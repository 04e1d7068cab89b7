"""Hydrostatic curves and cross curves."""

from typing import TYPE_CHECKING

import numpy as np

from wetdeck.cases.flooding.curves import CrossCurves
from wetdeck.cases.flooding.hydrostatics import Hydrostatics
from wetdeck.viz.plots.figure import LINE_STYLES, new_figure, wrapped
from wetdeck.viz.style import FLOODWATER, SERIES, house_style

if TYPE_CHECKING:
    from matplotlib.figure import Figure

__all__ = ["cross_curves_figure", "hydrostatics_figure"]

_PANELS = {
    "Displacement, t": {"displacement": "Displacement"},
    "KB and KMt, m": {"kb": "KB", "kmt": "KMt"},
    "BML, m": {"bml": "BML"},
    "x of B and F, m": {"lcb": "LCB", "lcf": "LCF"},
    "TPC, t/cm": {"tpc": "TPC"},
    "MCT, t·m/cm": {"mct": "MCT"},
    "Areas, m²": {"waterplane_area": "Waterplane", "wetted_area": "Wetted"},
    "Form coefficients": {
        "block_coefficient": "Cb",
        "prismatic_coefficient": "Cp",
        "waterplane_coefficient": "Cw",
        "midship_coefficient": "Cm",
    },
}
_MARKERS = "os^D"
_MOST_MARKERS = 12
_MOST_LABELS = 13


@house_style()
def hydrostatics_figure(result: Hydrostatics) -> "Figure":
    """Each quantity on a scale of its own, against draught. Trims differ in line."""
    from matplotlib.lines import Line2D

    figure = new_figure(4.9)
    figure.suptitle(wrapped(f"{result.ship}: hydrostatic curves", 90, 2), fontsize=9)
    grid = figure.subplots(2, 4, sharey=True)
    trims = list(dict.fromkeys(row.trim for row in result.rows))
    for axes, (label, quantities) in zip(grid.flat, _PANELS.items(), strict=True):
        for place, trim in enumerate(trims):
            rows = sorted((row for row in result.rows if row.trim == trim), key=lambda row: row.draught)
            for number, (key, name) in enumerate(quantities.items()):
                axes.plot(
                    np.array([getattr(row, key) for row in rows], dtype=float).round(9),
                    [row.draught for row in rows],
                    color=SERIES[number],
                    linestyle=LINE_STYLES[place % len(LINE_STYLES)],
                    linewidth=1.1,
                    marker=_MARKERS[number],
                    markersize=2.5,
                    markevery=max(len(rows) // _MOST_MARKERS, 1),
                    label=None if place else name,
                )
        axes.set_xlabel(label)
        axes.locator_params(axis="x", nbins=3)
        axes.ticklabel_format(useOffset=False, style="plain")
        axes.grid(True)
        if len(quantities) > 1:
            axes.legend(
                loc="lower center",
                bbox_to_anchor=(0.5, 1.0),
                ncols=2,
                handlelength=1.2,
                handletextpad=0.4,
                columnspacing=0.8,
                borderaxespad=0,
            )
    for axes in grid[:, 0]:
        axes.set_ylabel("Draught, m")
    if trims != [0.0]:
        lines = [Line2D([], [], color=FLOODWATER, linestyle=style) for style in LINE_STYLES[: len(trims)]]
        count = len(LINE_STYLES)
        labels = [f"Trim {', '.join(f'{t:g}' for t in trims[at::count])} m" for at in range(len(lines))]
        figure.legend(lines, [wrapped(text, 20) for text in labels], loc="outside lower center", ncols=count)
    return figure


@house_style()
def cross_curves_figure(result: CrossCurves) -> "Figure":
    """KN against displacement, with a line for each heel. Trims differ in line."""
    figure = new_figure(3.7)
    axes = figure.subplots()
    axes.set_title(wrapped(f"{result.ship}: cross curves", 90, 2), loc="left")
    trims = list(dict.fromkeys(row.trim for row in result.rows))
    every = -(-len(result.heel) // _MOST_LABELS)
    heels = []
    for place, trim in enumerate(trims):
        rows = sorted((row for row in result.rows if row.trim == trim), key=lambda row: row.displacement)
        levers = np.array([np.ma.filled(row.kn, np.nan) for row in rows])
        lines = axes.plot(
            [row.displacement for row in rows], levers, linestyle=LINE_STYLES[place % len(LINE_STYLES)]
        )
        for number, (line, heel) in enumerate(zip(lines, result.heel, strict=True)):
            shown, between = divmod(number, every)
            line.set_color(SERIES[shown % len(SERIES)])
            line.set_linewidth(0.3 if between else 1.1)
            if not between:
                line.set(
                    marker="os^Dv<>P"[shown % 8], markersize=3, markevery=max(len(rows) // _MOST_MARKERS, 1)
                )
                line.set_label(f"{heel:g}°")
                heels += [line] * (place == 0)
    axes.set(xlabel="Displacement, t", ylabel="KN, m")
    axes.ticklabel_format(useOffset=False, style="plain")
    axes.grid(True)
    figure.legend(handles=heels[::-1], loc="outside right center", title="Heel")
    if trims != [0.0]:
        firsts = axes.lines[:: len(result.heel)][: len(LINE_STYLES)]
        labels = [f"Trim {trim:g} m" for trim in trims[: len(firsts)]]
        figure.legend(firsts, labels, loc="outside lower center", ncols=len(firsts))
    return figure
