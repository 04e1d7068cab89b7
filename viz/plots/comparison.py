"""A user's table and exact geometry, plotted together, with the differences underneath."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import TYPE_CHECKING

from wetdeck.studies.comparison.quantities import QUANTITIES, quantity_of
from wetdeck.studies.comparison.result import ComparedRow, Comparison, Difference
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import FAIL, FLOODWATER, GRID, INK, MUTED, PAPER, SERIES, house_style
from wetdeck.viz.tables.comparison import by_quantity, subject

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["comparison_figure"]

Pair = tuple[ComparedRow, Difference]

_MOST_NAMES = 60  # across the page
_PAGE_HEIGHT = 9.0  # inches
_CURVE_COLOURS = [colour for colour in SERIES if colour != FAIL]
# By whether a value is outside its tolerance, and whether it is unsafe: marker, edge, face and label.
_MARKS = {
    (False, False): ("o", INK, PAPER, "Theirs: within tolerance"),
    (False, True): ("^", INK, PAPER, "Within tolerance, unsafe side"),
    (True, False): ("o", FAIL, FAIL, "Out of tolerance"),
    (True, True): ("^", FAIL, FAIL, "Out of tolerance, unsafe side"),
}


@house_style()
def comparison_figure(result: Comparison) -> "Figure":
    """A panel for each quantity."""
    groups = by_quantity(result)
    groups = {key: pairs for key, pairs in groups.items() if QUANTITIES[key].tolerance} or groups
    by_name = not result.rows[0].at
    across = math.ceil(len(groups) / 5) if by_name else 1 + sum(len(groups) > most for most in (2, 4, 12))
    down = math.ceil(len(groups) / across)
    figure = new_figure(min(2.6 + 2.0 * down, _PAGE_HEIGHT))
    grid = figure.add_gridspec(2 * down, across, height_ratios=[2, 1] * down)
    for index, (key, pairs) in enumerate(groups.items()):
        row, column = divmod(index, across)
        above = figure.add_subplot(grid[2 * row, column])
        below = figure.add_subplot(grid[2 * row + 1, column], sharex=above)
        _draw_panel(above, below, key, pairs, result.rows)
        if index == 0 and 1 < len(above.get_legend_handles_labels()[1]) <= len(_CURVE_COLOURS):
            above.legend(fontsize=6)
        if by_name:
            _name_rows(below, result.rows, _MOST_NAMES // across)
            below.tick_params(labelbottom=index + across >= len(groups))

    totals = [
        f"{QUANTITIES[value.quantity].label} {value.theirs:.3f} against {value.exact:.3f}"
        for value in result.totals
        if value.exact is not None
    ]
    lines = [
        f"{result.table.name} compared with the exact geometry of {result.ship}",
        f"Read as {subject(result)}",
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

    curves: dict[tuple[str | None, tuple[tuple[str, float], ...]], list[Pair]] = {}
    for pair in sorted(pairs, key=x):
        fixed = tuple(item for item in pair[0].at.items() if item[0] != along)
        curves.setdefault((pair[0].matched if along else None, fixed), []).append(pair)
    for ((name, fixed), curve), colour in zip(curves.items(), cycle(_CURVE_COLOURS)):
        solved = [pair for pair in curve if pair[1].exact is not None]
        xs, exact = list(map(x, solved)), [round(float(value.exact or 0.0), 9) for _, value in solved]
        reach = [value.tolerance or 0.0 for _, value in solved]
        if along and len(solved) > 1:
            label = ", ".join(filter(None, [name and wrapped(name, 24, 1), _curve_name(fixed)]))
            above.plot(xs, exact, color=colour, linewidth=1.1, label=label)
            for axes, field in ((above, "theirs"), (below, "difference")):
                axes.plot(
                    xs, [getattr(value, field) for _, value in solved], ":", color=colour, linewidth=0.8
                )
            below.fill_between(xs, [-part for part in reach], reach, color=GRID, linewidth=0)
        else:
            above.plot(xs, exact, "_", color=FLOODWATER, markersize=6, markeredgewidth=1.6)
            below.vlines(
                xs, [-part for part in reach], reach, color=GRID, linewidth=min(5, 100 / len(rows)), zorder=1
            )

    for marks, (marker, edge, face, _) in _MARKS.items():
        chosen = [pair for pair in pairs if (pair[1].outside, pair[1].unsafe) == marks]
        for axes, field in ((above, "theirs"), (below, "difference")):
            points = [(x(pair), y) for pair in chosen if (y := getattr(pair[1], field)) is not None]
            axes.plot(*zip(*points, strict=True), marker=marker, ls="", ms=3.5, mec=edge, mfc=face, mew=0.7)

    above.set_title(f"{quantity.label}, {quantity.unit}".rstrip(", "), loc="left")
    above.tick_params(labelbottom=False)
    below.axhline(0, color=MUTED, linewidth=0.6, zorder=1.5)
    below.set_ylabel("Difference", fontsize=7)
    for axes in (above, below):
        axes.margins(y=0.1)
        axes.ticklabel_format(axis="y", useOffset=False)
    above.grid(axis="y")
    if along:
        below.set_xlabel(f"{quantity_of(along).label}, {quantity_of(along).unit}", fontsize=7)


def _name_rows(axes: "Axes", rows: Sequence[ComparedRow], most: int) -> None:
    step = math.ceil(len(rows) / most)
    names = [wrapped(row.name or "", 24, 1) for row in rows[::step]]
    axes.set_xticks(range(0, len(rows), step), names, rotation=90, fontsize=6)
    axes.set_xlim(-0.7, len(rows) - 0.3)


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
