"""The section through the damage, seen from aft with the sea level."""

import textwrap

import numpy as np
import shapely
import shapely.affinity
from matplotlib.axes import Axes

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.sections import clip_segments, section
from wetdeck.geometry.solid import Solid
from wetdeck.viz import style
from wetdeck.viz.scene.framework import framework
from wetdeck.viz.scene.inking import fill, letter, outline, place_marks, sea, stroke
from wetdeck.viz.scene.layers import water_pen
from wetdeck.viz.scene.lines import cut_rings
from wetdeck.viz.scene.snapshot import Snapshot

__all__ = ["draw_cut", "draw_section", "in_section", "name_spaces", "section_extent", "station_of"]

_CLEAR_OF_BULKHEAD = 0.05
_NAME_SIZE = 5.5  # points


def station_of(snapshot: Snapshot) -> float:
    """The x within the damage where most spaces are flooded, off any bulkhead; amidships if the ship is intact."""
    ship, damage = snapshot.ship, snapshot.damage
    aft, forward = np.clip(damage.x if damage else ship.perpendiculars, *ship.hull.bounds[:, 0])
    solids = [ship.compartments[name].solid for name in (damage.compartments if damage else ())]
    ends = np.array([space.span(0) for space in ship.compartments.values()])

    def merit(x: float) -> tuple[bool, int]:
        clear = np.abs(ends - x).min(initial=np.inf) > _CLEAR_OF_BULKHEAD
        return bool(clear), sum(bool(cut_rings(solid, x)) for solid in solids)

    shares = (0.5, 0.3, 0.7, 0.1, 0.9) if damage else (0.5, 0.49, 0.51)
    return max((float(aft + share * (forward - aft)) for share in shares), key=merit)


def in_section(snapshot: Snapshot, points: Floats) -> Floats:
    """Points of the ship as they fall on a section: level to starboard, and up from the sea."""
    return snapshot.state.attitude.to_earth(points)[..., 1:] * (-1.0, 1.0)


def section_extent(snapshot: Snapshot, x: float) -> Floats:
    """The points that the section must take in, the sea among them."""
    rings = cut_rings(snapshot.ship.hull, x)
    points = in_section(snapshot, np.concatenate([*rings, _centres(snapshot, x)]))
    return np.vstack([points, (points[0, 0], 0.0)])


def draw_section(axes: Axes, snapshot: Snapshot, x: float) -> None:
    """G and B are projected on it along the ship; openings near the damage are at their true heights."""
    draw_cut(axes, snapshot, x)
    heights = clip_segments(section(snapshot.ship.hull, (1.0, 0.0, 0.0), x), 1, (0.0, 0.0))[:, :, 2]
    if heights.size:
        keel, top, stub = heights.min(), heights.max(), 0.03 * np.ptp(snapshot.ship.hull.bounds[:, 2])
        centreline = np.array(
            [[(x, 0.0, keel - stub), (x, 0.0, keel)], [(x, 0.0, top), (x, 0.0, top + stub)]]
        )
        stroke(axes, in_section(snapshot, centreline), "outline")
    reach = framework(snapshot.ship).size / 50
    aft, forward = snapshot.damage.x if snapshot.damage else (x, x)
    marks = [m for m in snapshot.marks if m.is_centre or aft - reach <= m.point[0] <= forward + reach]
    points = np.array([(x, *mark.point[1:]) if mark.is_centre else mark.point for mark in marks])
    place_marks(axes, marks, in_section(snapshot, points))
    (left, right), (bottom, _) = axes.get_xlim(), axes.get_ylim()
    letter(axes, (left, bottom), "Port", (4, 6), colour=style.MUTED)
    letter(axes, (right, bottom), "Starboard", (-4, 6), "right", colour=style.MUTED)


def draw_cut(axes: Axes, snapshot: Snapshot, x: float) -> None:
    """The sea, the hull, its spaces and their water, as far as the axes reach."""

    def rings(solid: Solid) -> list[Floats]:
        return [in_section(snapshot, ring) for ring in cut_rings(solid, x)]

    stroke(axes, sea(axes), "waterline")
    hull = rings(snapshot.ship.hull)
    fill(axes, hull, "hull")
    for water in snapshot.waters:
        fill(axes, rings(water.solid), water_pen(water))
    for space in snapshot.ship.compartments.values():
        outline(axes, rings(space.solid), "outline")
    outline(axes, hull, "shell")
    if snapshot.breach is not None:
        stroke(
            axes,
            in_section(snapshot, section(snapshot.breach, (1.0, 0.0, 0.0), x))[:, ::-1],
            "damage edge on",
        )


def name_spaces(axes: Axes, snapshot: Snapshot, x: float, scale: float) -> None:
    """Letters each space where its name fits, wholly wet or wholly dry. `scale` is metres to the inch."""

    def area(solid: Solid) -> shapely.Geometry:
        result = shapely.Polygon()
        for ring in cut_rings(solid, x):
            result = result.symmetric_difference(shapely.Polygon(in_section(snapshot, ring)).buffer(0))
        return result

    em, heel = _NAME_SIZE / 72 * scale, snapshot.state.attitude.heel
    marked = shapely.multipoints(in_section(snapshot, _centres(snapshot, x)))
    taken = shapely.affinity.translate(marked, 0.8 * em).buffer(1.9 * em)
    waters = {water.space: water for water in snapshot.waters}
    for name, space in snapshot.ship.compartments.items():
        whole, water = area(space.solid), waters.get(name)
        wet = area(water.solid) if water else shapely.Polygon()
        on_water = style.INK if water and water.on_deck else style.PAPER
        rooms = sorted([(whole - wet, style.MUTED), (wet, on_water)], key=lambda room: -room[0].area)
        for room, colour in rooms:
            if found := _fit(style.one_line(name), room - taken, em, heel):
                words, place = found
                axes.text(
                    place[0],
                    place[1],
                    words,
                    size=_NAME_SIZE,
                    color=colour,
                    rotation=-heel,
                    ha="center",
                    va="center",
                )
                break


def _centres(snapshot: Snapshot, x: float) -> Floats:
    return np.array([(x, *mark.point[1:]) for mark in snapshot.marks if mark.is_centre])


def _fit(name: str, room: shapely.Geometry, em: float, heel: float) -> tuple[str, Floats] | None:
    """The name in the fewest lines that fit in the room, and its place there, as near the middle as may be."""
    if room.area < 4 * em**2:
        return None
    upright = shapely.affinity.rotate(room, heel, origin=(0, 0))
    left, bottom, right, top = upright.bounds
    grid = np.stack(np.meshgrid(np.linspace(left, right, 25), np.linspace(bottom, top, 25)), -1).reshape(
        -1, 2
    )
    grid = grid[np.argsort(np.linalg.norm(grid - grid.mean(axis=0), axis=1), kind="stable")]
    shapely.prepare(upright)
    for count in (1, 2, 3):
        lines = textwrap.wrap(name, -(-len(name) // count) + 2, break_long_words=False)
        half = em * np.array([0.33 * max(map(len, lines), default=0) + 0.4, 0.6 * len(lines) + 0.15])
        fits = shapely.contains(upright, shapely.box(*(grid - half).T, *(grid + half).T))
        if fits.any():
            roomy = shapely.contains(upright, shapely.box(*(grid - half - em).T, *(grid + half + em).T))
            place = shapely.Point(grid[(roomy if roomy.any() else fits).argmax()])
            return "\n".join(lines), np.array(shapely.affinity.rotate(place, -heel, origin=(0, 0)).coords[0])
    return None
