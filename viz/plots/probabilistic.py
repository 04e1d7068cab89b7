"""Where the index of SOLAS 2009 and 2020 is lost: the triangle of zones, and the loss along the ship."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.cases.assessments.probabilistic.draughts import SYMBOLS
from wetdeck.cases.assessments.probabilistic.index import ProbabilisticCase
from wetdeck.geometry.arrays import Floats
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import DAMAGE, DECK_WATER, FLOODWATER, INK, MUTED, SEA, house_style, tint

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["group_factors", "probabilistic_figure", "zone_losses"]

# From the upper limit of each band of s, exclusive, to its colour and its words.
_BANDS = (
    (1e-9, DAMAGE, "s = 0"),
    (0.5, tint(DAMAGE, 0.55), "under 0.5"),
    (0.9, DECK_WATER, "under 0.9"),
    (1 - 1e-9, tint(DECK_WATER, 0.35), "under 1"),
    (np.inf, SEA, "s = 1"),
)
_SIZES = {
    "1 zone": INK,
    "2 zones": FLOODWATER,
    "3 zones": tint(FLOODWATER, 0.55),
    "4 or more": tint(MUTED, 0.3),
}
_MOST_NUMBERED = 24


@house_style()
def probabilistic_figure(result: ProbabilisticResult) -> "Figure":
    """A row for each draught. Both pictures take the two sides together, as A does."""
    from matplotlib.patches import Patch

    figure = new_figure(7.0)
    figure.suptitle(wrapped(f"SOLAS {result.rules}: {result.ship}", 90, 1), fontsize=10)
    rows = figure.subplots(len(result.conditions), 2, sharex=True, sharey="col", squeeze=False)
    stations = np.array(result.stations)
    for (triangle, bars), (role, condition) in zip(rows, result.conditions.items(), strict=True):
        cases = [case for case in result.cases if case.role == role]
        _draw_triangle(triangle, stations, cases)
        triangle.set_title(f"{SYMBOLS[role]} {condition.draught:.2f} m, GM {condition.gm:.2f} m", loc="left")
        losses = zone_losses(stations, cases)
        for part, base, colour in zip(losses, losses.cumsum(axis=0) - losses, _SIZES.values(), strict=True):
            bars.bar(
                stations[:-1],
                part,
                np.diff(stations),
                base,
                align="edge",
                color=colour,
                edgecolor="white",
                linewidth=0.3,
            )
        bars.set_title(f"Loss at {SYMBOLS[role]}: {losses.sum():z.4f}", loc="left")
        bars.set(ylabel="p·(1 − s) in the zone", axisbelow=True)
        bars.grid(axis="y")
    rows[0, 1].set_ylim(
        0, 1.05 * max(1e-3, *(p.get_y() + p.get_height() for a in rows[:, 1] for p in a.patches))
    )
    keys = (
        ("Mean s of the group of zones", {words: colour for _, colour, words in _BANDS}),
        ("Damages of", _SIZES),
    )
    for axes, (title, colours) in zip(rows[-1], keys, strict=True):
        axes.set(xlabel="x (m)", xlim=(stations[0], stations[-1]))
        handles = [
            Patch(facecolor=c, edgecolor=MUTED, linewidth=0.3, label=words) for words, c in colours.items()
        ]
        axes.legend(
            handles=handles,
            title=title,
            loc="upper center",
            bbox_to_anchor=(0.5, -0.24),
            ncols=len(handles),
            handlelength=1.0,
            handletextpad=0.4,
            columnspacing=0.8,
            fontsize=6.5,
        )
    return figure


def group_factors(cases: Sequence[ProbabilisticCase]) -> dict[tuple[int, int], float]:
    """By first and last zone: the mean of s over every side, b and H, weighted by probability."""
    sums: dict[tuple[int, int], Floats] = defaultdict(lambda: np.zeros(2))
    for case in cases:
        sums[case.zones[0], case.zones[-1]] += abs(case.probability) * np.array([case.s, 1.0])
    return {group: float(survived / total) for group, (survived, total) in sums.items() if total > 0}


def zone_losses(stations: Floats, cases: Sequence[ProbabilisticCase]) -> Floats:
    """By the number of zones damaged, and by zone. A case's loss is shared among its zones by their length."""
    losses, lengths = np.zeros((len(_SIZES), len(stations) - 1)), np.diff(stations)
    for case in cases:
        own = slice(case.zones[0] - 1, case.zones[-1])
        size = min(own.stop - own.start, len(_SIZES))
        losses[size - 1, own] += case.loss / 2 * lengths[own] / lengths[own].sum()
    return losses


def _draw_triangle(axes: "Axes", stations: Floats, cases: Sequence[ProbabilisticCase]) -> None:
    """A damage is a point, at its middle and its length. A group is all whose ends lie in its end zones."""
    from matplotlib.collections import PolyCollection

    cells, colours = [], []
    for (first, last), s in group_factors(cases).items():
        (a, b), (c, d) = stations[first - 1 : first + 1], stations[last - 1 : last + 1]
        ends = [(a, c), (a, d), (b, d)] + [(b, c)] * (last > first)
        cells.append([((aft + forward) / 2, forward - aft) for aft, forward in ends])
        colours.append(next(colour for limit, colour, _ in _BANDS if s < limit))
    axes.add_collection(PolyCollection(cells, facecolors=colours, edgecolors=INK, linewidths=0.3))
    axes.set(ylabel="Length of damage (m)", ylim=(0, 1.03 * max(y for cell in cells for _, y in cell)))
    step = -(-(len(stations) - 1) // _MOST_NUMBERED)
    for zone in range(1, len(stations), step):
        place = (stations[zone - 1 : zone + 1].mean(), 0)
        axes.annotate(
            str(zone),
            place,
            (0, -2),
            textcoords="offset points",
            ha="center",
            va="top",
            fontsize=5.5,
            color=MUTED,
        )
    axes.tick_params(axis="x", length=0, pad=10)
