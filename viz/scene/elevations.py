"""The profile and the plan, as flat drawings."""

from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.cutting import clip
from wetdeck.geometry.sections import section
from wetdeck.geometry.solid import Solid
from wetdeck.ship.model.compartments import DECK_TOLERANCE
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship
from wetdeck.viz import style
from wetdeck.viz.scene.framework import framework
from wetdeck.viz.scene.inking import fill, frame, letter, outline, place_marks, sea, stroke
from wetdeck.viz.scene.layers import water_pen
from wetdeck.viz.scene.lines import border, hatching, shadow_rings
from wetdeck.viz.scene.sheet import Sheet
from wetdeck.viz.scene.snapshot import Snapshot, WaterBody

__all__ = ["add_close_profile", "add_plan", "add_profile", "draw_profile", "extent"]

_TALLEST = 3.2  # inches
_CLOSE_ASPECT = 4.2
_BOTTOM = 0.4  # a space that ends within this share of the depth is a double bottom
_ALONG, _ACROSS = np.eye(3)[:2]


def extent(snapshot: Snapshot) -> Floats:
    """The points that a picture must take in, in the earth's axes."""
    points = [framework(snapshot.ship).hull.vertices, np.array([mark.point for mark in snapshot.marks])]
    return snapshot.state.attitude.to_earth(np.concatenate(points))


def add_profile(sheet: Sheet, snapshot: Snapshot) -> None:
    points = extent(snapshot)[:, ::2]
    sheet.paragraph("Profile, seen from starboard", 7, style.INK)
    axes = _drawing(sheet, points, 0.02)
    draw_profile(axes, snapshot)
    _scale_in_profile(axes, sheet, snapshot)


def add_close_profile(sheet: Sheet, snapshot: Snapshot) -> None:
    """The length around the damage, if that can be shown much larger than the whole ship."""
    if snapshot.damage is None:
        return
    points, (aft, forward) = extent(snapshot)[:, ::2], snapshot.damage.x
    first, last = points[:, 0].min(), points[:, 0].max()
    length = max(1.5 * (forward - aft), np.ptp(points[:, 1]) * _CLOSE_ASPECT)
    start = min(max((aft + forward - length) / 2, first), last - length)
    heights = points[:, 1]
    if length < 0.7 * (last - first):
        sheet.top += 0.05
        sheet.paragraph("In way of the damage", 7, style.INK)
        axes = _drawing(sheet, np.array([(start, heights.min()), (start + length, heights.max())]), 0.02)
        draw_profile(axes, snapshot)
        _scale_in_profile(axes, sheet, snapshot)


def draw_profile(axes: Axes, snapshot: Snapshot) -> None:
    attitude, lines = snapshot.state.attitude, framework(snapshot.ship)
    along, _, up = attitude.rotation

    def flat(points: Floats) -> Floats:
        return attitude.to_earth(points)[..., ::2]

    def rings(solid: Solid) -> list[Floats]:
        return [ring - (0.0, attitude.level) for ring in shadow_rings(solid, along, up)]

    surface = sea(axes)
    hull = rings(lines.hull)
    fill(axes, hull, "hull")
    _waters(axes, snapshot, rings, on_deck=False)
    stroke(axes, flat(lines.bulkheads), "structure")
    stroke(axes, flat(lines.creases), "structure")
    stroke(axes, surface, "waterline")
    outline(axes, hull, "outline")
    stroke(axes, flat(lines.barriers), "barrier")
    low_side = -np.sign(attitude.heel) if abs(attitude.heel) > 0.05 else snapshot.outwards
    middle = lines.hull.bounds[:, 1].mean()
    for segments, pen, side in (
        (lines.deck_edge, "structure", -low_side),
        (lines.margin_line, "margin line", low_side),
        (lines.deck_edge, "deck edge", low_side),
    ):
        stroke(axes, flat(segments[(segments[:, :, 1].mean(axis=1) - middle) * side >= 0]), pen)
    _waters(axes, snapshot, rings, on_deck=True)
    if snapshot.breach is not None:
        stroke(axes, flat(hatching(snapshot.breach, lines.size / 110)), "damage hatching")
        stroke(axes, flat(border(snapshot.breach)), "damage")
    place_marks(axes, snapshot.marks, flat(np.array([mark.point for mark in snapshot.marks])))


def add_plan(sheet: Sheet, snapshot: Snapshot) -> None:
    """Seen square to the deck. What is on the bulkhead deck would hide what is under it, so each has a plan."""
    ship, lines, attitude = snapshot.ship, framework(snapshot.ship), snapshot.state.attitude
    points = np.concatenate([lines.hull.bounds, [mark.point for mark in snapshot.marks]])[:, :2]
    spaces = [space for space in ship.compartments.values() if len(space.solid.faces)]
    keel, top = lines.underbody.bounds[:, 2]
    bottom = {space.name for space in spaces if space.span(2)[1] < keel + _BOTTOM * (top - keel)}
    tank_top = max((ship.compartments[name].span(2)[1] for name in bottom), default=keel)
    two_plans = len(lines.deck_edge) > 0 and any(space.above_deck for space in spaces)

    titles = {True: "Plan on the bulkhead deck", False: "Plan" + " under the bulkhead deck" * two_plans}
    for above in (True, False) if two_plans else (False,):
        sheet.paragraph(f"{titles[above]}, port side at the top", 7, style.INK)
        axes = _drawing(sheet, points, 0.016)
        hull = _kept_rings(ship, lines.underbody if two_plans and not above else lines.hull)
        fill(axes, hull, "hull")
        shown = {s.name for s in spaces if not two_plans or (s.above_deck if above else s.below_deck)}
        waters = [water for water in snapshot.waters if water.space in shown]
        _waters_in_plan(axes, waters, tank_top if bottom and not above else None)
        for space in spaces:
            if space.name in shown - bottom:
                outline(axes, _kept_rings(ship, space.solid), "structure")
        outline(axes, hull, "outline")
        if above:
            stroke(axes, lines.deck_edge[..., :2], "deck edge")
            stroke(axes, lines.barriers[..., :2], "barrier")
        else:
            stroke(axes, section(lines.hull, attitude.up, attitude.level)[..., :2], "waterline")
        if snapshot.breach is not None:
            _damage_in_plan(axes, snapshot.breach, snapshot.outwards, lines.size)
        marks = [mark for mark in snapshot.marks if not two_plans or above != mark.is_centre]
        place_marks(axes, marks, np.array([mark.point[:2] for mark in marks]))
    _scale(axes, sheet, lambda x: x)


def _drawing(sheet: Sheet, points: Floats, margin: float) -> Axes:
    """Axes across the sheet, at one scale, that take in the points with a margin as a share of their length."""
    middle, size = (points.min(axis=0) + points.max(axis=0)) / 2, np.ptp(points, axis=0)
    size = size + size[0] * np.array([0.04, 2 * margin])
    size[0] = max(size[0], size[1] * sheet.width / _TALLEST)
    height = sheet.width * size[1] / size[0]
    axes = sheet.axes(height)
    sheet.top += height + 0.03
    frame(axes, middle - size / 2, middle + size / 2)
    return axes


def _waters(axes: Axes, snapshot: Snapshot, rings: Callable[[Solid], list[Floats]], on_deck: bool) -> None:
    shadows = [(water_pen(w), rings(w.solid)) for w in snapshot.waters if w.on_deck == on_deck]
    for pen, shadow in shadows:
        fill(axes, shadow, pen)
    for pen, shadow in shadows:
        outline(axes, shadow, f"{pen} edge")


def _waters_in_plan(axes: Axes, waters: list[WaterBody], tank_top: float | None) -> None:
    """Water that is only under the tank top is told from water that rises above it."""
    solids = [water.solid for water in waters]
    if tank_top is not None:
        for solid in solids:
            if solid.bounds[0, 2] < tank_top - DECK_TOLERANCE:
                fill(axes, _plan_rings(solid), "bottom water")
        solids = [clip(solid, z=(tank_top + DECK_TOLERANCE, np.inf)) for solid in solids]
    for water, solid in zip(waters, solids, strict=True):
        fill(axes, _plan_rings(solid) if len(solid.faces) else [], water_pen(water))


def _plan_rings(solid: Solid) -> list[Floats]:
    return shadow_rings(solid, _ALONG, _ACROSS)


def _damage_in_plan(axes: Axes, breach: Solid, outwards: float, size: float) -> None:
    """A bracket just outside the shell."""
    points = breach.triangles.reshape(-1, 3)
    aft, forward = points[:, 0].min(), points[:, 0].max()
    shell = outwards * (outwards * points[:, 1]).max()
    inner, outer = shell - outwards * 0.004 * size, shell + outwards * 0.007 * size
    corners = np.array([(aft, inner), (aft, outer), (forward, outer), (forward, inner)])
    corners = corners[::-1] if outwards > 0 else corners
    stroke(axes, np.stack([corners[:-1], corners[1:]], axis=1), "damage edge on")


def _scale_in_profile(axes: Axes, sheet: Sheet, snapshot: Snapshot) -> None:
    """x is read at the waterline."""
    attitude = snapshot.state.attitude
    pitch = np.radians(attitude.pitch)
    _scale(axes, sheet, lambda x: (x + attitude.level * np.sin(pitch)) / np.cos(pitch))


def _scale(axes: Axes, sheet: Sheet, place: Callable[[float], float]) -> None:
    """Metres along the ship, under the axes. `place` says where on them an x falls."""
    axes.set_axis_on()
    axes.patch.set_visible(False)
    axes.yaxis.set_visible(False)
    axes.spines["left"].set_visible(False)
    aft, forward = axes.get_xlim()
    edge = 0.015 * (forward - aft)
    values = MaxNLocator(16, steps=[1, 2, 5, 10]).tick_values(aft, forward)
    ticks = [x for x in values if aft + edge < place(x) < forward - 3.5 * edge]
    axes.set_xticks([place(x) for x in ticks], [f"{x:zg}".replace("-", "−") for x in ticks])
    axes.tick_params(labelsize=6, length=2, pad=1.5, width=0.5)
    letter(axes, (forward, axes.get_ylim()[0]), "x, m", (0, -6.5), "right", colour=style.MUTED)
    sheet.top += 0.14


@derived
def _kept_rings(ship: Ship, solid: Solid) -> list[Floats]:
    return _plan_rings(solid)
