"""A user's table and exact geometry, plotted together, with the differences underneath."""

import math
from collections.abc import Sequence
from typing import TYPE_CHECKING

from wetdeck.cases.comparison.quantities import QUANTITIES, quantity_of
from wetdeck.cases.comparison.result import ComparedRow, Comparison, Difference
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import FAIL, FLOODWATER, GRID, INK, MUTED, PAPER, house_style
from wetdeck.viz.tables.comparison import by_quantity, subject

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["comparison_figure"]

Pair = tuple[ComparedRow, Difference]

_MOST_NAMES = 60
# By whether a value is outside its tolerance, and whether it is unsafe: marker, edge, face and label.
_MARKS = {
    (False, False): ("o", INK, PAPER, "The table, within tolerance"),
    (False, True): ("^", INK, PAPER, "within tolerance, unsafe side"),
    (True, False): ("o", FAIL, FAIL, "out of tolerance"),
    (True, True): ("^", FAIL, FAIL, "out of tolerance, unsafe side"),
}


@house_style()
def comparison_figure(result: Comparison) -> "Figure":
    """A panel for each quantity."""
    groups = by_quantity(result)
    groups = {key: pairs for key, pairs in groups.items() if QUANTITIES[key].tolerance} or groups
    by_name = result.rows[0].name is not None
    across = 1 if by_name or len(groups) < 3 else 2 if len(groups) < 5 else 3
    down = math.ceil(len(groups) / across)
    height = 4.0 if len(groups) == 1 else 2.3 if by_name else 2.2 if across > 1 else 3.0
    figure = new_figure(0.9 + height * down)
    grid = figure.add_gridspec(2 * down, across, height_ratios=[2, 1] * down)
    for index, (key, pairs) in enumerate(groups.items()):
        row, column = divmod(index, across)
        above = figure.add_subplot(grid[2 * row, column])
        _draw_panel(
            above, figure.add_subplot(grid[2 * row + 1, column], sharex=above), key, pairs, result.rows
        )

    totals = [
        f"{QUANTITIES[value.quantity].label} {value.theirs:.3f} against {value.exact:.3f}"
        for value in result.totals
        if value.exact is not None
    ]
    lines = [
        f"{result.table.name} beside the exact geometry of {result.ship}",
        subject(result),
        "; ".join(totals),
    ]
    figure.suptitle("\n".join(wrapped(line, 100, 2) for line in lines if line), fontsize=9)
    _add_key(figure)
    return figure


def _draw_panel(
    above: "Axes", below: "Axes", key: str, pairs: list[Pair], rows: Sequence[ComparedRow]
) -> None:
    quantity, first = QUANTITIES[key], pairs[0][0]
    along = "heel" if "heel" in first.at else next(iter(first.at), None)
    order = {row.line: index for index, row in enumerate(rows)}

    def x(pair: Pair) -> float:
        return pair[0].at[along] if along else order[pair[0].line]

    curves: dict[tuple[tuple[str, float], ...], list[Pair]] = {}
    for pair in sorted(pairs, key=x):
        curves.setdefault(tuple(item for item in pair[0].at.items() if item[0] != along), []).append(pair)
    ends = []
    for fixed, curve in curves.items():
        solved = [pair for pair in curve if pair[1].exact is not None]
        xs, exact = list(map(x, solved)), [float(value.exact or 0.0) for _, value in solved]
        reach = [value.tolerance or 0.0 for _, value in solved]
        if along and len(solved) > 1:
            above.plot(xs, exact, color=FLOODWATER, linewidth=1.1)
            below.fill_between(xs, [-part for part in reach], reach, color=GRID, linewidth=0)
        else:
            above.plot(xs, exact, "_", color=FLOODWATER, markersize=8, markeredgewidth=1.6)
            below.vlines(xs, [-part for part in reach], reach, color=GRID, linewidth=5)
        if solved:
            ends.append((exact[-1], xs[-1], _curve_name(fixed)))

    for marks, (marker, edge, face, _) in _MARKS.items():
        chosen = [pair for pair in pairs if (pair[1].outside, pair[1].unsafe) == marks]
        for axes, field in ((above, "theirs"), (below, "difference")):
            points = [(x(pair), y) for pair in chosen if (y := getattr(pair[1], field)) is not None]
            axes.plot(*zip(*points, strict=True), marker=marker, ls="", ms=3.5, mec=edge, mfc=face, mew=0.7)

    if 1 < len(ends) <= 12:
        _label_curves(above, ends)
    above.set_title(f"{quantity.label}, {quantity.unit}".rstrip(", "), loc="left")
    above.tick_params(labelbottom=False)
    below.axhline(0, color=MUTED, linewidth=0.6, zorder=1.5)
    below.set_ylabel("Difference", fontsize=7)
    for axes in (above, below):
        axes.ticklabel_format(axis="y", useOffset=False)
    above.grid(axis="y")
    if along:
        below.set_xlabel(f"{quantity_of(along).label}, {quantity_of(along).unit}", fontsize=7)
    else:
        step = math.ceil(len(rows) / _MOST_NAMES)
        names = [wrapped(row.name or "", 24, 1) for row in rows[::step]]
        below.set_xticks(range(0, len(rows), step), names, rotation=90, fontsize=6)
        below.set_xlim(-0.7, len(rows) - 0.3)


def _label_curves(axes: "Axes", ends: list[tuple[float, float, str]]) -> None:
    """At their ends, moved apart where those are close."""
    low, high = axes.get_ylim()
    place = -math.inf
    for y, x, text in sorted(ends):
        place = max(y, place + 0.05 * (high - low))
        axes.annotate(
            text,
            (x, place),
            (5, 0),
            textcoords="offset points",
            fontsize=6,
            va="center",
            annotation_clip=False,
        )


def _curve_name(fixed: Sequence[tuple[str, float]]) -> str:
    return ", ".join(f"{quantity_of(key).label} {value:g} {quantity_of(key).unit}" for key, value in fixed)


def _add_key(figure: "Figure") -> None:
    from matplotlib.lines import Line2D
    from matplotlib.patches import Patch

    handles = [
        Line2D([], [], color=FLOODWATER, label="Exact"),
        Patch(color=GRID, label="Tolerance"),
        *(
            Line2D([], [], marker=marker, ls="", ms=4, mec=edge, mfc=face, label=label)
            for marker, edge, face, label in _MARKS.values()
        ),
    ]
    figure.legend(handles=handles, loc="outside lower center", ncols=3)
