"""The section through the damage, and an enlargement of its deck edge on which hw is dimensioned."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.patches import Rectangle

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.sections import clip_segments, section
from wetdeck.geometry.solid import Solid
from wetdeck.viz import style
from wetdeck.viz.scene.caption import metres
from wetdeck.viz.scene.framework import framework
from wetdeck.viz.scene.inking import fill, frame, letter, outline, place_marks, stroke
from wetdeck.viz.scene.layers import water_pen
from wetdeck.viz.scene.lines import cut_rings
from wetdeck.viz.scene.sheet import Sheet
from wetdeck.viz.scene.snapshot import Snapshot

__all__ = ["add_section", "draw_section", "section_extent", "station_of"]

_HEIGHT, _DETAIL_WIDTH, _GAP = 2.7, 2.5, 0.15  # inches
_CLEAR_OF_BULKHEAD = 0.05


def station_of(snapshot: Snapshot) -> float:
    """The x within the damage where most is flooded, off any bulkhead; amidships if she is intact."""
    ship, damage = snapshot.ship, snapshot.damage
    if damage is None:
        return sum(ship.perpendiculars) / 2
    solids = [ship.compartments[name].solid for name in damage.compartments]
    ends = np.array([space.span(0) for space in ship.compartments.values()])
    aft, forward = np.clip(damage.x, *ship.hull.bounds[:, 0])

    def merit(x: float) -> tuple[bool, int]:
        return bool(np.abs(ends - x).min() > _CLEAR_OF_BULKHEAD), sum(bool(cut_rings(s, x)) for s in solids)

    return max((float(aft + share * (forward - aft)) for share in (0.5, 0.3, 0.7, 0.1, 0.9)), key=merit)


def section_extent(snapshot: Snapshot, x: float) -> Floats:
    """The points that the section must take in, as they fall on it."""
    rings = cut_rings(framework(snapshot.ship).hull, x)
    return _flat(snapshot, np.concatenate([*rings, [snapshot.state.gravity, snapshot.state.buoyancy]]))


def add_section(sheet: Sheet, snapshot: Snapshot) -> None:
    x = station_of(snapshot)
    edge = _lowest_at(snapshot, framework(snapshot.ship).deck_edge, x) if snapshot.damage else None
    width = sheet.width if edge is None else sheet.width - _DETAIL_WIDTH - _GAP
    sheet.paragraph(f"Section at x = {metres(x, 1)}, looking forward", 7, style.INK)
    title_line = sheet.top - 0.03
    sheet.top += 0.03
    points = section_extent(snapshot, x)
    points = np.vstack([points, (points[0, 0], 0.0)])
    middle, scale = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0) / (width, _HEIGHT)
    half = 0.58 * scale.max() * np.array([width, _HEIGHT])
    whole = sheet.axes(_HEIGHT, width=width)
    frame(whole, middle - half, middle + half)
    draw_section(whole, snapshot, x)
    if edge is not None:
        detail = sheet.axes(_HEIGHT, width + _GAP, _DETAIL_WIDTH)
        low, high = _detail(detail, snapshot, x, edge)
        whole.add_artist(Rectangle(tuple(low), *(high - low), fill=False, ec=style.MUTED, lw=0.5, zorder=4))
        times = half[1] * 2 / (high - low)[1]
        sheet.text(width + _GAP, title_line, f"The deck edge, enlarged {times:.0f} times", 7, style.INK)
    sheet.top += _HEIGHT + 0.02


def draw_section(axes: Axes, snapshot: Snapshot, x: float) -> None:
    """G and B are projected on the section. Openings are shown only if they are near it or immersed."""
    _draw_cut(axes, snapshot, x)
    lines = framework(snapshot.ship)
    keel_and_top = np.array([[(x, 0.0, z) for z in lines.hull.bounds[:, 2]]])
    axes.plot(*_flat(snapshot, keel_and_top[0]).T, color=style.MUTED, lw=0.4, ls=(0, (12, 3, 2, 3)))
    aft, forward = snapshot.damage.x if snapshot.damage else (x, x)
    marks = [
        mark
        for mark in snapshot.marks
        if mark.kind in ("gravity", "buoyancy")
        or aft - lines.size / 50 <= mark.point[0] <= forward + lines.size / 50
    ]
    place_marks(axes, marks, _flat(snapshot, np.array([mark.point for mark in marks])))
    (left, right), (bottom, _) = axes.get_xlim(), axes.get_ylim()
    letter(axes, (left, bottom), "Port", (4, 6), colour=style.MUTED)
    letter(axes, (right, bottom), "Starboard", (-4, 6), "right", colour=style.MUTED)


def _flat(snapshot: Snapshot, points: Floats) -> Floats:
    """Level to starboard, and up from the sea."""
    return snapshot.state.attitude.to_earth(points)[..., 1:] * (-1.0, 1.0)


def _draw_cut(axes: Axes, snapshot: Snapshot, x: float) -> None:
    def rings(solid: Solid) -> list[Floats]:
        return [_flat(snapshot, ring) for ring in cut_rings(solid, x)]

    (left, right), (bottom, _) = axes.get_xlim(), axes.get_ylim()
    bottom = min(bottom, 0.0)
    fill(axes, [np.array([(left, bottom), (right, bottom), (right, 0), (left, 0)])], "sea")
    stroke(axes, np.array([[(left, 0.0), (right, 0.0)]]), "waterline")
    hull = rings(snapshot.ship.hull)
    fill(axes, hull, "hull")
    for water in snapshot.waters:
        fill(axes, rings(water.solid), water_pen(water))
    for space in snapshot.ship.compartments.values():
        outline(axes, rings(space.solid), "outline")
    outline(axes, hull, "shell")
    if snapshot.breach is not None:
        stroke(axes, _flat(snapshot, section(snapshot.breach, (1.0, 0.0, 0.0), x)), "damage")


def _lowest_at(snapshot: Snapshot, line: Floats, x: float) -> Floats | None:
    """Where a line on the hull crosses the section: on the low side, or the damaged one if she is upright."""
    points = clip_segments(line, 0, (x, x)).reshape(-1, 3)
    heights = snapshot.state.attitude.heights(points) - 1e-5 * snapshot.outwards * points[:, 1]
    return _flat(snapshot, points[heights.argmin()]) if len(points) else None


def _detail(axes: Axes, snapshot: Snapshot, x: float, edge: Floats) -> tuple[Floats, Floats]:
    """Draws the enlargement, and returns its corners."""
    attitude, lines = snapshot.state.attitude, framework(snapshot.ship)
    surfaces = [water.level - attitude.level for water in snapshot.state.waters if water.on_deck]
    has_hw = bool(snapshot.hw and surfaces and snapshot.deck_datum)
    levels = [0.0, edge[1], *([surfaces[0], surfaces[0] - (snapshot.hw or 0.0)] if has_hw else [])]
    height = max(1.7 * np.ptp(levels), lines.size / 120)
    size = height * np.array([_DETAIL_WIDTH / _HEIGHT, 1.0])
    centreline = _flat(snapshot, np.array([x, 0.0, snapshot.ship.deck.height(x)]))
    out = 1.0 if edge[0] > centreline[0] else -1.0
    middle = np.array([edge[0] + 0.04 * out * size[0], (min(levels) + max(levels)) / 2])
    low, high = middle - size / 2, middle + size / 2
    frame(axes, low, high)
    _draw_cut(axes, snapshot, x)
    axes.add_artist(
        Rectangle((0, 0), 1, 1, transform=axes.transAxes, fill=False, ec=style.MUTED, lw=0.5, clip_on=False)
    )
    inboard, outboard = ("right", "left") if out > 0 else ("left", "right")
    if (margin := _lowest_at(snapshot, lines.margin_line, x)) is not None:
        stroke(axes, np.array([[margin, margin - (out * 0.16 * size[0], 0.0)]]), "margin line")

    at_rest = snapshot.freeboard is not None and not has_hw and abs(snapshot.freeboard - edge[1]) < 5e-4
    words = f"fr = {metres(edge[1], 3)}" if at_rest else f"freeboard\nhere\n{metres(edge[1], 3)}"
    _dimension(axes, edge[0] + out * 0.12 * size[0], (0.0, edge[1]), edge[0], words, outboard)
    if has_hw:
        assert snapshot.hw is not None and snapshot.deck_datum is not None
        span = surfaces[0] - snapshot.hw, surfaces[0]
        _dimension(
            axes, edge[0] - out * 0.1 * size[0], span, edge[0], f"hw = {metres(snapshot.hw, 3)}", inboard
        )
        if abs(span[0] - edge[1]) > 5e-4:
            datum = f"the lowest point of\nthe deck edge, at x = {metres(snapshot.deck_datum[0], 1)}"
            above = "the sea,\nas the deck edge is immersed" if abs(span[0]) < 1e-6 else datum
            letter(axes, (low[0], high[1]), f"hw is measured from {above}", (4, -12))
    return low, high


def _dimension(
    axes: Axes, at: float, span: tuple[float, float], origin: float, words: str, align: str
) -> None:
    """A vertical dimension with oblique ticks, which stay legible however short it is."""
    for level in span:
        axes.plot([origin, at + 0.25 * (at - origin)], [level, level], color=style.INK, lw=0.4, zorder=4)
    axes.plot([at, at], span, color=style.INK, lw=0.6, marker=(2, 2, -45), ms=5, mew=0.9, zorder=4)
    offset = 7 if align == "left" else -7
    letter(axes, (at, sum(span) / 2), words, (offset, 0), align, bold=words.startswith(("hw", "fr ")))
