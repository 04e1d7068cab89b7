"""Drawing with the scene's pens on matplotlib axes. Points here have two coordinates."""

from collections.abc import Iterable, Sequence

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.patheffects import AbstractPathEffect, withStroke, withTickedStroke

from wetdeck.geometry.arrays import Floats
from wetdeck.viz import style
from wetdeck.viz.scene.model import Mark
from wetdeck.viz.scene.pens import PENS, SYMBOLS, Pen

__all__ = ["fill", "frame", "key_entries", "letter", "outline", "place_marks", "sea", "stroke"]

_DASHES = (0, (3.5, 2))


def frame(axes: Axes, low: Floats, high: Floats) -> None:
    """The caller shapes the axes like this box, so that both scales are the same."""
    axes.set(xlim=(low[0], high[0]), ylim=(low[1], high[1]))


def fill(axes: Axes, rings: Sequence[Floats], pen: str) -> None:
    if rings:
        _add(
            axes,
            PathPatch(
                _closed(rings), facecolor=PENS[pen].colour, ec=style.PAPER, lw=0, hatch=PENS[pen].hatch
            ),
            pen,
        )


def sea(axes: Axes) -> Floats:
    """Fills the axes up to the sea's level, and returns the segment of its surface."""
    (left, right), bottom = axes.get_xlim(), min(axes.get_ylim()[0], 0.0)
    fill(axes, [np.array([(left, bottom), (right, bottom), (right, 0), (left, 0)])], "sea")
    return np.array([[(left, 0.0), (right, 0.0)]])


def outline(axes: Axes, rings: Sequence[Floats], pen: str) -> None:
    if rings:
        _line(axes, _closed(rings), pen)


def stroke(axes: Axes, segments: Floats, pen: str) -> None:
    """Segments are joined end to end first, so that dashes run on from one to the next."""
    import shapely

    if len(segments):
        merged = shapely.line_merge(shapely.multilinestrings(segments.round(6)), directed=PENS[pen].ticked)
        paths = [Path(shapely.get_coordinates(line)) for line in shapely.get_parts(merged)]
        _line(axes, Path.make_compound_path(*paths), pen)


def place_marks(axes: Axes, marks: Sequence[Mark], points: Floats) -> None:
    for mark, point in sorted(
        zip(marks, points, strict=True), key=lambda pair: list(SYMBOLS).index(pair[0].kind)
    ):
        if not axes.viewLim.contains(*point):
            continue
        symbol = _symbol(mark.kind)
        symbol.set(data=point[:, None], zorder=5, clip_on=False, gid=mark.kind)
        axes.add_artist(symbol)
        if mark.is_centre:
            letter(axes, point, mark.name, (4.5, 3.5 if mark.kind == "gravity" else -4.5), bold=True)


def letter(
    axes: Axes,
    point: Sequence[float] | Floats,
    words: str,
    offset: tuple[float, float] = (0, 0),
    align: str = "left",
    bold: bool = False,
    colour: str = style.INK,
) -> None:
    """Words with a white rim, which can be read over anything. `offset` is in points."""
    axes.annotate(
        words,
        (point[0], point[1]),
        offset,
        textcoords="offset points",
        size=7.5 if bold else 6.5,
        weight="bold" if bold else "normal",
        color=colour,
        ha=align,
        va="center",
        zorder=6,
        annotation_clip=False,
        path_effects=[withStroke(linewidth=1.8, foreground=style.PAPER)],
    )


def key_entries(drawings: Iterable[Axes]) -> list[Artist]:
    """One for each pen and symbol that has a label, and that is the `gid` of something on these axes."""
    used = {artist.get_gid() for axes in drawings for artist in axes.get_children()}
    if "damage" in used:
        used.discard("damage edge on")
    entries: list[Artist] = []
    for name, pen in PENS.items():
        if name in used and name == "damage":
            entries.append(Patch(fill=False, edgecolor=pen.colour, hatch="//////", lw=0.8, label=pen.label))
        elif name in used and pen.label and pen.width:
            line = Line2D([], [], color=pen.colour, lw=pen.width, label=pen.label)
            line.set(linestyle=_DASHES if pen.dashed else "-", path_effects=_effects(pen))
            entries.append(line)
        elif name in used and pen.label:
            entries.append(
                Patch(facecolor=pen.colour, ec=style.PAPER, lw=0, hatch=pen.hatch, label=pen.label)
            )
    return entries + [_symbol(kind) for kind, symbol in SYMBOLS.items() if kind in used and symbol.label]


def _symbol(kind: str) -> Line2D:
    symbol = SYMBOLS[kind]
    return Line2D(
        [],
        [],
        linestyle="none",
        marker=symbol.marker,
        markersize=symbol.size,
        markerfacecolor=symbol.face,
        markeredgecolor=symbol.edge,
        markeredgewidth=0.6,
        label=symbol.label,
    )


def _closed(rings: Sequence[Floats]) -> Path:
    return Path.make_compound_path(*(Path(np.vstack([ring, ring[:1]]), closed=True) for ring in rings))


def _line(axes: Axes, path: Path, name: str) -> None:
    pen = PENS[name]
    patch = PathPatch(path, fill=False, edgecolor=pen.colour, linewidth=pen.width)
    patch.set(linestyle=_DASHES if pen.dashed else "-", joinstyle="round", path_effects=_effects(pen))
    _add(axes, patch, name)


def _effects(pen: Pen) -> list[AbstractPathEffect]:
    """Ticks, or a white rim on dashes: either tells a line from others without its colour."""
    if pen.ticked:
        return [withTickedStroke(angle=-45, spacing=3.5, length=1.1, linewidth=PENS["damage hatching"].width)]
    return [withStroke(linewidth=pen.width + 0.6, foreground=style.PAPER)] if pen.dashed else []


def _add(axes: Axes, patch: PathPatch, pen: str) -> None:
    patch.set_gid(pen)
    axes.add_artist(patch)  # add_patch would walk every vertex in Python, to find limits that are set anyway
