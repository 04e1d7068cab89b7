"""Where the index of SOLAS 2009 or 2020 is lost: the zone triangle, and the loss along the ship."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.cases.assessments.probabilistic.draughts import SYMBOLS
from wetdeck.cases.assessments.probabilistic.index import ProbabilisticCase
from wetdeck.cases.damages.statutory import SIDES
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import DECK_WATER, FAIL, FLOODWATER, INK, MUTED, PAPER, PASS, house_style, tint
from wetdeck.viz.tables.probabilistic import against

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["probabilistic_figure"]

# Each is the least s of a band, its name and its colour. A darker one has a lower s.
_BANDS = (
    (1 - 1e-9, "s = 1", tint(PASS, 0.15)),
    (0.9, "0.9 to 1", tint(DECK_WATER, 0.35)),
    (0.5, "0.5 to 0.9", tint(DECK_WATER, 0.9)),
    (1e-9, "under 0.5", tint(FAIL, 0.65)),
    (-np.inf, "s = 0", FAIL),
)
_GROUPS = (
    ("1 zone", tint(FLOODWATER, 0.25)),
    ("2 zones", tint(FLOODWATER, 0.6)),
    ("3 zones", FLOODWATER),
    ("4 or more", INK),
)
_MOST_NUMBERED = 16


@house_style()
def probabilistic_figure(result: ProbabilisticResult) -> "Figure":
    """A row for each draught. Both sides are taken together."""
    from matplotlib.patches import Patch

    figure = new_figure(6.9)
    attained, required = against(result.attained, result.required)
    title = f"{wrapped(result.ship, 55, 1)}: SOLAS {result.rules}, A {attained}, R {required}"
    figure.suptitle(title, fontsize=9)
    rows = figure.subplots(len(SYMBOLS), 2, sharey="col")
    for (triangle, losses), (role, symbol) in zip(rows, SYMBOLS.items(), strict=True):
        cases = [case for case in result.cases if case.role == role]
        condition, index = result.conditions[role], result.partial_indices[role]
        _draw_triangle(triangle, result.stations, cases)
        _draw_losses(losses, result.stations, cases)
        title = f"{symbol} {condition.draught:.2f} m, GM {condition.gm:.2f} m"
        triangle.set_title(title, loc="left", fontsize=8)
        title = f"A{symbol[1]} {against(index, result.required_partial)[0]}"
        losses.set_title(title, loc="left", fontsize=8)
    triangle.set_xlabel("Zone, from aft. A cell has the mean s of its group.")
    losses.set_xlabel("x, m. The zones of a group share its loss.")
    losses.set_ylim(bottom=0)
    for place, entries in (("left", [band[1:] for band in _BANDS]), ("right", list(_GROUPS))):
        handles = [Patch(facecolor=c, edgecolor=MUTED, linewidth=0.4, label=name) for name, c in entries]
        figure.legend(
            handles=handles,
            loc=f"outside lower {place}",
            ncols=len(handles),
            columnspacing=0.9,
            handlelength=1.0,
            handletextpad=0.4,
        )
    return figure


def _draw_triangle(axes: "Axes", stations: Sequence[float], cases: Sequence[ProbabilisticCase]) -> None:
    """A damage lies at its middle and its length, so that each group has a cell whose area is its own."""
    groups: dict[tuple[int, int], list[ProbabilisticCase]] = defaultdict(list)
    for case in cases:
        if case.probability > 1e-12:
            groups[case.zones[0], case.zones[-1]].append(case)
    for (first, last), own in groups.items():
        s = sum(case.contribution for case in own) / sum(case.probability for case in own)
        (outer_aft, inner_aft), (inner_fore, outer_fore) = (
            stations[first - 1 : first + 1],
            stations[last - 1 : last + 1],
        )
        ends = [(outer_aft, inner_fore), (outer_aft, outer_fore), (inner_aft, outer_fore)]
        ends += [(inner_aft, inner_fore)] * (first < last)
        axes.fill(
            [(aft + fore) / 2 for aft, fore in ends],
            [fore - aft for aft, fore in ends],
            facecolor=next(colour for least, _, colour in _BANDS if s >= least),
            edgecolor=MUTED,
            linewidth=0.4,
        )
    middles = (np.array(stations[:-1]) + stations[1:]) / 2
    step = -(-len(middles) // _MOST_NUMBERED)
    axes.set_xticks(middles[::step], map(str, range(1, len(stations), step)))
    axes.set_xticks(stations, minor=True)
    axes.tick_params(axis="x", which="major", length=0, pad=3)
    axes.tick_params(axis="x", which="minor", length=5)
    axes.margins(y=0)
    axes.set(xlim=(stations[0], stations[-1]), ylabel="Damage length, m")


def _draw_losses(axes: "Axes", stations: Sequence[float], cases: Sequence[ProbabilisticCase]) -> None:
    """The heights of the bars add up to what the partial index lacks of 1."""
    lengths = np.diff(stations)
    losses = np.zeros((len(_GROUPS), len(lengths)))
    for case in cases:
        first, last = case.zones[0] - 1, case.zones[-1]
        losses[min(last - first, len(_GROUPS)) - 1, first:last] += case.loss / len(SIDES) / (last - first)
    for (_, colour), loss, top in zip(_GROUPS, losses, losses.cumsum(axis=0), strict=True):
        bars = axes.bar(
            stations[:-1],
            loss,
            lengths,
            top - loss,
            align="edge",
            color=colour,
            edgecolor=PAPER,
            linewidth=0.4,
        )
        for bar in bars:
            bar.sticky_edges.y.clear()  # type: ignore[union-attr]
    axes.set(xlim=(stations[0], stations[-1]), ylabel="Loss, p·(1 − s)", axisbelow=True)
    axes.grid(axis="y")
