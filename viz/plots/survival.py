"""The factor s along the ship, by zone and penetration."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from wetdeck.cases.assessments.amax.assessment import IndexCase, IndexResult
from wetdeck.geometry.arrays import Span
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import FAIL, GRID, INK, MUTED, PAPER, PASS, house_style, tint

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["survival_figure"]

_THINNEST_LABELLED = 0.065  # of the breadth
_SHORTEST_LEVEL = 0.042  # of the length: in a shorter cell, the figure is turned


@house_style()
def survival_figure(
    result: IndexResult, zones: Sequence[Span], breadth: float, statutory_depth: float | None
) -> "Figure":
    """Two plans, for single zones and for pairs. A cell runs inwards over the penetrations that give its case."""
    figure = new_figure(4.9)
    figure.suptitle(
        wrapped(f"{result.ship}: s by zone and penetration, {result.condition.name}", 90, 2), fontsize=9
    )
    half, middles = breadth / 2, [sum(zone) / 2 for zone in zones]
    titles = ("Single zones", "Pairs of zones, each drawn over the bulkhead between them")
    for count, (axes, title) in enumerate(zip(figure.subplots(2, 1), titles, strict=True), start=1):
        axes.set(xlim=(zones[0][0], zones[-1][1]), ylim=(-half, half))
        axes.set_title(title, loc="left", fontsize=8)
        for case in result.cases:
            if len(case.zones) == count:
                first, last = case.zones[0] - 1, case.zones[-1] - 1
                _draw_cell(axes, case, zones[first] if count == 1 else (middles[first], middles[last]), half)
        ticks = {-half: "starboard, 0", 0.0: "centreline", half: "port, 0"}
        for sign in (-1, 1) if statutory_depth and statutory_depth < 0.9 * half else ():
            assert statutory_depth
            ticks[sign * (half - statutory_depth)] = f"statutory, {statutory_depth:.2f}"
            axes.axhline(sign * (half - statutory_depth), color=MUTED, linewidth=0.5, linestyle=(0, (4, 3)))
        axes.axhline(0, color=INK, linewidth=0.8)
        axes.set_yticks(list(ticks), list(ticks.values()))
        axes.set_xticks(middles, [str(number) for number in range(1, len(zones) + 1)])
        axes.set_xticks([zone[0] for zone in zones] + [zones[-1][1]], minor=True)
        axes.tick_params(axis="x", which="major", length=0, pad=3)
        axes.tick_params(axis="x", which="minor", length=9)
    axes.set_xlabel("Zone, from aft")
    figure.supylabel("Penetration from the shell, m", fontsize=8)
    return figure


def _draw_cell(axes: "Axes", case: IndexCase, span: Span, half: float) -> None:
    from matplotlib.patches import Rectangle

    sign = 1 if case.side == "port" else -1
    outer, inner = max(half - case.beyond, 0.0), 0.0 if case.b is None else max(half - case.b, 0.0)
    if case.s is None:
        colour, text = GRID, "?"
    elif case.s == 1:
        colour, text = tint(PASS, 0.1), "1"
    else:  # never rounded up to 1, which only a case that meets every criterion has
        colour, text = tint(FAIL, 0.22 + 0.78 * (1 - case.s)), f"{min(case.s, 0.99):.2f}" if case.s else "0"
    corner, length = (span[0], sign * inner), span[1] - span[0]
    axes.add_patch(
        Rectangle(corner, length, sign * (outer - inner), facecolor=colour, edgecolor=MUTED, linewidth=0.4)
    )
    aft, forward = axes.get_xlim()
    if outer - inner > _THINNEST_LABELLED * 2 * half:
        axes.text(
            sum(span) / 2,
            sign * (outer + inner) / 2,
            text,
            ha="center",
            va="center_baseline",
            fontsize=6.5,
            rotation=90 if len(text) > 1 and length < _SHORTEST_LEVEL * (forward - aft) else 0,
            color=PAPER if case.s is not None and case.s < 0.45 else INK,
            bbox={"facecolor": colour, "linewidth": 0, "pad": 0.3},
        )
