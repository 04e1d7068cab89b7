"""A design study: each measure against each position."""

from typing import TYPE_CHECKING

from wetdeck.studies.design.axes import Axis
from wetdeck.studies.design.measures import MEASURES
from wetdeck.studies.design.study import StudyResult
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.style import FAIL, INK, MUTED, PAPER, PASS, house_style
from wetdeck.viz.tables.study import LIMIT_WORDS

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["study_figure"]

_MARKS = {True: ("o", PASS, PASS), False: ("v", FAIL, FAIL), None: ("s", MUTED, PAPER)}
_ACROSS = 3


@house_style()
def study_figure(result: StudyResult) -> "Figure":
    across = min(len(result.axes), _ACROSS)
    down = -(-len(result.axes) // across)
    figure = new_figure(1.0 + 2.2 * down * len(result.measures))
    figure.suptitle(wrapped(f"Variants of {result.ship}", 90, 2), fontsize=9)
    for row, name in enumerate(result.measures):
        first = None
        for at, axis in enumerate(result.axes):
            place = row * down * across + at + 1
            axes = figure.add_subplot(down * len(result.measures), across, place, sharey=first)
            first = first or axes
            _draw(axes, result, axis, name)
            if at % across == 0:
                axes.set_ylabel(", ".join(filter(None, (MEASURES[name].heading, MEASURES[name].unit))))
    pairs = (pair for axes in figure.axes for pair in zip(*axes.get_legend_handles_labels(), strict=True))
    key = {label: handle for handle, label in pairs}
    figure.legend(key.values(), key, loc="outside lower center", ncols=4)
    return figure


def _draw(axes: "Axes", result: StudyResult, axis: Axis, name: str) -> None:
    axes.set_xlabel(f"{wrapped(axis.name, 24, 2)}, m")
    axes.grid(True)
    axes.set_axisbelow(True)
    axes.margins(x=0.08, y=0.18)
    axes.ticklabel_format(useOffset=False)
    axes.axvline(axis.own, color=MUTED, linestyle=":", label="As in the ship file")
    points = [(each.values[axis.name], each.figure(name), each.meets.get(name)) for each in result.variants]
    for meets, (marker, edge, face) in _MARKS.items():
        if own := [(x, y) for x, y, met in points if y is not None and met is meets]:
            label = f"Limit {LIMIT_WORDS[meets]}"
            axes.plot(*zip(*own, strict=True), marker, mec=edge, mfc=face, markersize=4, label=label)
    if lacking := [x for x, y, _ in points if y is None]:
        foot = axes.get_xaxis_transform()
        axes.plot(
            lacking,
            [0] * len(lacking),
            "x",
            clip_on=False,
            color=MUTED,
            transform=foot,
            label="Invalid, or no value",
        )
    if len(lacking) == len(points):
        axes.set_yticks([])
    if result.best and (figure := result.best.figure(name)) is not None:
        axes.plot(
            result.best.values[axis.name], figure, "o", mec=INK, mfc="none", markersize=11, label="Best"
        )
