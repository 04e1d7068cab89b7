"""Limiting curves, with the ship's conditions on them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from wetdeck.studies.limits.curves import ConditionCheck, LimitPoint, LimitsResult
from wetdeck.studies.limits.probabilistic import ConditionMargin
from wetdeck.studies.limits.waterline import NO_KG
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.plots.labels import part_labels
from wetdeck.viz.style import DECK_WATER, FAIL, FLOODWATER, INK, MUTED, PAPER, PASS, house_style, tint
from wetdeck.viz.tables.limits import limit_names

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["draw_conditions", "limits_figure"]

_LINES = {
    "intact": (MUTED, ":", "^"),
    "damage": (FLOODWATER, "-", "s"),
    "deck_water": (DECK_WATER, "--", "D"),
}
_SOURCES = {
    True: ("o", PASS, "Condition that passes"),
    False: ("X", FAIL, "Condition that fails"),
    None: ("P", MUTED, "Condition not shown"),
}


@house_style()
def limits_figure(result: LimitsResult) -> "Figure":
    """Max KG and Min GM against draught, for each trim. A condition goes with its nearest."""
    trims = list(dict.fromkeys(point.trim for point in result.points))
    figure = new_figure(1.0 + 2.7 * len(trims))
    figure.suptitle(wrapped(f"{result.ship}: limiting curves", 90, 2), fontsize=9)
    grid = figure.subplots(len(trims), 2, squeeze=False, gridspec_kw={"wspace": 0.06})
    for row, trim in zip(grid, trims, strict=True):
        points = sorted((point for point in result.points if point.trim == trim), key=lambda p: p.draught)
        conditions = [c for c in result.conditions if min(trims, key=lambda t: abs(t - c.trim)) == trim]
        for axes, quantity, label in zip(row, ("kg", "gm"), ("Max KG", "Min GM"), strict=True):
            axes.set_title(f"{label}, trim {trim:z.2f} m", loc="left")
            axes.set(xlabel="Draught, m", ylabel=f"{quantity.upper()} with free surfaces, m")
            axes.grid(True)
            axes.set_axisbelow(True)
            axes.margins(x=0.08, y=0.14)
            draw_conditions(axes, conditions, quantity, trim, (points[0].draught + points[-1].draught) / 2)
            _draw_limits(axes, points, quantity, limit_names(result))
    key = {
        label: handle
        for axes in figure.axes
        for handle, label in zip(*axes.get_legend_handles_labels(), strict=True)
    }
    figure.legend(key.values(), key, loc="outside lower center", ncols=4)
    part_labels(figure)
    return figure


def _draw_limits(axes: "Axes", points: Sequence[LimitPoint], quantity: str, names: dict[str, str]) -> None:
    draughts = np.array([point.draught for point in points])

    def values(family: str) -> np.ndarray:
        return np.array([getattr(getattr(point, family), quantity) for point in points], dtype=float)

    for family, (colour, line, marker) in _LINES.items():
        if getattr(points[0], family):
            axes.plot(
                draughts,
                values(family),
                color=colour,
                linestyle=line,
                marker=marker,
                markersize=3,
                label=names[family],
            )
    envelope = values("envelope")
    axes.plot(draughts, envelope, color=INK, linewidth=4, alpha=0.3, zorder=1.5, label=names["envelope"])
    _draw_reservations(axes, points, quantity)
    low, high = axes.get_ylim()
    edge, shade = low if quantity == "kg" else high, tint(PASS, 0.1)
    floor = np.array([edge if (value := _lower_failure(p, quantity)) is None else value for p in points])
    axes.fill_between(draughts, envelope, floor, color=shade, linewidth=0, zorder=0.4, label="Permitted side")
    for marker, label, known in (("x", NO_KG, True), ("+", "Not solved", False)):
        missing = [p.draught for p in points if p.envelope.kg is None and bool(p.envelope.case) == known]
        if missing:
            axes.plot(missing, np.full(len(missing), edge), marker, color=INK, clip_on=False, label=label)
    axes.set_ylim(low, high)


def _lower_failure(point: LimitPoint, quantity: str) -> float | None:
    lower = point.envelope.fails_lower
    return None if lower is None else lower.kg if quantity == "kg" else point.km - lower.kg


def _draw_reservations(axes: "Axes", points: Sequence[LimitPoint], quantity: str) -> None:
    """Where a KG on the permitted side fails, or fails under another reading."""
    marks = {
        ("v", FAIL, "A lower KG fails"): [(p.draught, _lower_failure(p, quantity)) for p in points],
        ("_", INK, "Envelope, other reading"): [
            (p.draught, getattr(other, quantity)) for p in points for other in p.envelope.lower_limits
        ],
    }
    for (marker, colour, label), places in marks.items():
        if known := [place for place in places if place[1] is not None]:
            axes.plot(*np.array(known).T, marker, color=colour, markersize=7, label=label)


def draw_conditions(
    axes: "Axes",
    conditions: Sequence[ConditionCheck | ConditionMargin],
    quantity: str,
    trim: float | None,
    middle: float,
) -> None:
    for condition in conditions:
        marker, colour, label = _SOURCES[condition.passes]
        place = condition.draught, getattr(condition, quantity)
        axes.plot(*place, marker, color=colour, markeredgecolor=PAPER, markersize=7, label=label, zorder=4)
        other_trim = (
            "" if trim is None or abs(condition.trim - trim) <= 0.005 else f"\n(trim {condition.trim:z.2f} m)"
        )
        leftwards = condition.draught > middle
        axes.annotate(
            wrapped(condition.name, 24, 2) + other_trim,
            place,
            (-6 if leftwards else 6, 0),
            textcoords="offset points",
            ha="right" if leftwards else "left",
            va="center",
            fontsize=7,
            bbox={"facecolor": PAPER, "alpha": 0.7, "linewidth": 0, "pad": 1},
            arrowprops={"arrowstyle": "-", "linewidth": 0.5, "color": MUTED, "shrinkA": 0, "visible": False},
            zorder=3.5,
        ).set_in_layout(False)
