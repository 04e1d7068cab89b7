"""The section on a sheet, beside an enlargement of its deck edge on which hw is dimensioned."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.sections import clip_segments
from wetdeck.viz import style
from wetdeck.viz.scene.caption import metres
from wetdeck.viz.scene.framework import framework
from wetdeck.viz.scene.inking import frame, letter, stroke
from wetdeck.viz.scene.lines import cut_rings
from wetdeck.viz.scene.section import (
    draw_cut,
    draw_section,
    in_section,
    name_spaces,
    section_extent,
    station_of,
)
from wetdeck.viz.scene.sheet import Sheet
from wetdeck.viz.scene.snapshot import Snapshot

__all__ = ["add_section"]

_HEIGHT, _DETAIL_WIDTH, _GAP = 2.6, 2.3, 0.15  # inches
_INSIDE = 0.005  # metres by which a station keeps off the end of a space
_HAIR = 5e-4  # metres: less than the last digit of a dimension


def add_section(sheet: Sheet, snapshot: Snapshot) -> None:
    x = station_of(snapshot)
    detail_x = _detail_station(snapshot, x)
    edge = _lowest(snapshot, framework(snapshot.ship).deck_edge, detail_x) if snapshot.damage else None
    if edge is None and _hw_span(snapshot):  # the deck runs on past the terminals, where its line ends
        edge = _deepest_water(snapshot, detail_x)
    width = sheet.width if edge is None else sheet.width - _DETAIL_WIDTH - _GAP
    sheet.paragraph(f"Section at x = {metres(x, 1)}, looking forward", 7, style.INK)
    title_line = sheet.top - 0.03
    sheet.top += 0.03

    points = section_extent(snapshot, x)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    scale = float((np.ptp(points, axis=0) / (width - 0.5, _HEIGHT - 0.4)).max())
    half, whole = scale * np.array([width, _HEIGHT]) / 2, sheet.axes(_HEIGHT, width=width)
    frame(whole, middle - half, middle + half)
    draw_section(whole, snapshot, x)
    name_spaces(whole, snapshot, x, scale)
    if edge is not None:
        low, high = _detail(sheet.axes(_HEIGHT, width + _GAP, _DETAIL_WIDTH), snapshot, detail_x, edge)
        if detail_x == x:
            whole.add_artist(
                Rectangle(tuple(low), *(high - low), fill=False, ec=style.MUTED, lw=0.5, zorder=4)
            )
        where = "" if detail_x == x else f" at x = {metres(detail_x, 1)}"
        sheet.text(width + _GAP, title_line, f"Deck edge{where}, enlarged", 7, style.INK)
    sheet.top += _HEIGHT + 0.02


def _hw_span(snapshot: Snapshot) -> Span | None:
    """The heights above the sea between which hw is measured."""
    levels = [water.level for water in snapshot.state.waters if water.on_deck]
    if not (snapshot.hw and levels):
        return None
    surface = levels[0] - snapshot.state.attitude.level
    return surface - snapshot.hw, surface


def _detail_station(snapshot: Snapshot, x: float) -> float:
    """That of the section, unless trim puts what is to be dimensioned elsewhere: hw, or failing that fr."""
    span, corner, datum = _hw_span(snapshot), _deepest_water(snapshot, x), snapshot.deck_datum
    if span is None or datum is None:
        return _freeboard_station(snapshot, x)
    if corner is not None and corner[1] < 0.9 * span[0] + 0.1 * span[1]:
        return x
    inwards = _INSIDE if datum[0] < x else -_INSIDE
    nearby = (datum[0] + inwards, datum[0] - inwards)
    return next((station for station in nearby if _deepest_water(snapshot, station) is not None), x)


def _freeboard_station(snapshot: Snapshot, x: float) -> float:
    if snapshot.damage is None or snapshot.freeboard is None or snapshot.held:
        return x
    edge, (aft, forward) = framework(snapshot.ship).deck_edge, snapshot.damage.x
    points = clip_segments(edge, 0, (aft + _INSIDE, forward - _INSIDE)).reshape(-1, 3)
    points = np.concatenate([clip_segments(edge, 0, (x, x)).reshape(-1, 3), points])
    at_fr = np.abs(snapshot.state.attitude.heights(points) - snapshot.freeboard) < _HAIR
    station = float(points[at_fr.argmax(), 0]) if at_fr.any() else x
    return x if abs(station - x) < _INSIDE else station


def _deepest_water(snapshot: Snapshot, x: float) -> Floats | None:
    rings = [ring for water in snapshot.waters if water.on_deck for ring in cut_rings(water.solid, x)]
    return _lowest_of(snapshot, np.concatenate(rings)) if rings else None


def _lowest(snapshot: Snapshot, line: Floats, x: float) -> Floats | None:
    """Where a line on the hull crosses a section, on the low side."""
    points = clip_segments(line, 0, (x, x)).reshape(-1, 3)
    return _lowest_of(snapshot, points) if len(points) else None


def _lowest_of(snapshot: Snapshot, points: Floats) -> Floats:
    """Among points equally low, the outermost on the damaged side."""
    heights = snapshot.state.attitude.heights(points) - 1e-6 * snapshot.outwards * points[:, 1]
    return in_section(snapshot, points[heights.argmin()])


def _detail(axes: Axes, snapshot: Snapshot, x: float, edge: Floats) -> tuple[Floats, Floats]:
    """Draws the enlargement, and returns its corners. Behind side casings, the water is inboard of the edge."""
    lines, span, corner = framework(snapshot.ship), _hw_span(snapshot), _deepest_water(snapshot, x)
    inner = edge[0] if corner is None or span is None else corner[0]
    levels = [0.0, edge[1], *(span or ())]
    shape = np.array([_DETAIL_WIDTH / _HEIGHT, 1.0])
    size = shape * max(1.45 * np.ptp(levels), lines.size / 150, 4.5 * abs(edge[0] - inner))
    out = 1.0 if edge[0] > in_section(snapshot, np.array([x, 0.0, snapshot.ship.deck.height(x)]))[0] else -1.0
    middle = np.array([(edge[0] + inner) / 2, (min(levels) + max(levels)) / 2])
    low, high = middle - size / 2, middle + size / 2
    frame(axes, low, high)
    draw_cut(axes, snapshot, x)
    axes.add_artist(Rectangle(tuple(low), *size, fill=False, ec=style.MUTED, lw=0.5, clip_on=False))
    if (margin := _lowest(snapshot, lines.margin_line, x)) is not None:
        stroke(axes, np.array([[margin, margin - (out * 0.3 * size[0], 0.0)]]), "margin line")

    step = out * 0.09 * size[0]
    is_fr = span is None and snapshot.freeboard is not None and abs(snapshot.freeboard - edge[1]) < _HAIR
    here = f"Freeboard\nhere, not fr\n{metres(edge[1], 3)}"
    words = f"fr\n{metres(snapshot.freeboard or 0.0, 3)}" if is_fr else here
    _dimension(axes, edge[0], step, (0.0, edge[1]), words, is_fr)
    if span is not None:
        if corner is None:
            stroke(axes, np.array([[(low[0], span[1]), (high[0], span[1])]]), "water on deck level")
        _dimension(axes, inner, -step, span, f"hw\n{metres(span[1] - span[0], 3)}", True)
    return low, high


def _dimension(axes: Axes, origin: float, step: float, span: Span, words: str, bold: bool) -> None:
    """A vertical dimension `step` from what it measures, with oblique ticks, which stay legible however short."""
    at = origin + step
    for level in span:
        axes.plot([origin, at + 0.25 * step], [level, level], color=style.INK, lw=0.4, zorder=4)
    axes.plot([at, at], span, color=style.INK, lw=0.6, marker=(2, 2, -45), ms=5, mew=0.9, zorder=4)
    rise = 12 if abs(span[1] - span[0]) < 1.6 * abs(step) else 0  # too short to have its words beside it
    height = max(span) if rise else sum(span) / 2
    letter(axes, (at, height), words, (7 * np.sign(step), rise), "left" if step > 0 else "right", bold)
