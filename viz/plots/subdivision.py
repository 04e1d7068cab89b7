"""The subdivision in profile and plan, and the small drawing that shows where a damage is."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np

from wetdeck.cases.damages.damage import Damage
from wetdeck.studies.report.record import InputRecord
from wetdeck.studies.report.sheet_details import Penetration
from wetdeck.viz.plots.figure import new_figure, wrapped
from wetdeck.viz.plots.gz import OPENING_MARKERS
from wetdeck.viz.plots.outlines import Outline, Outlines, fill
from wetdeck.viz.style import (
    DAMAGE,
    DECK_WATER,
    FLOODWATER,
    HULL,
    INK,
    MARGIN_LINE,
    MUTED,
    PAGE_WIDTH,
    PAPER,
    PASS,
    SEA_LINE,
    house_style,
    tint,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["damage_figure", "subdivision_figure"]

_KINDS = {
    "roro": ("Ro-ro space", tint(DECK_WATER, 0.28)),
    "cargo": ("Cargo", tint(DECK_WATER, 0.6)),
    "machinery": ("Machinery", tint(MUTED, 0.4)),
    "accommodation": ("Accommodation", tint(MARGIN_LINE, 0.25)),
    "stores": ("Stores", tint(PASS, 0.25)),
    "tank": ("Tank", tint(SEA_LINE, 0.35)),
    "locked_ballast": ("Locked-in ballast", tint(FLOODWATER, 0.6)),
    "void": ("Void", HULL),
}
# Inches.
_SIDE, _VIEW_TITLE, _SCALE, _KEY, _LINE, _TALLEST_VIEWS = 0.1, 0.26, 0.55, 0.6, 0.115, 5.4
_MOST_NAMED, _NAME_COLUMNS = 72, 3


@house_style()
def subdivision_figure(outlines: Outlines, inputs: InputRecord) -> "Figure":
    """A profile and up to three plans to one scale. Compartments have their numbers, in the file's order."""
    spaces = outlines.compartments
    under = [space for space in spaces if not space.on_deck]
    views = [
        ("Profile", "profile", spaces),
        ("On the bulkhead deck", "plan", [space for space in spaces if space.on_deck]),
        (f"At the deepest draught, {outlines.draught:.2f} m", "waterplane", under),
        ("Other spaces under the deck", "plan", [space for space in under if space.waterplane.is_empty]),
    ]
    views = [view for view in views if view[2]]
    length, breadth, depth = np.ptp(outlines.bounds, axis=0) + 0.01 * np.ptp(outlines.bounds[:, 0])
    depth = max(
        depth, *(o.position[2] - outlines.bounds[0, 2] + 0.01 * length for o in inputs.data.openings), 0
    )
    scale = min((PAGE_WIDTH - 2 * _SIDE) / length, _TALLEST_VIEWS / (depth + breadth * (len(views) - 1)))
    name_rows = math.ceil(len(spaces) / _NAME_COLUMNS) if len(spaces) <= _MOST_NAMED else 0
    heights = [scale * (depth if shape == "profile" else breadth) for _, shape, _ in views]
    total = sum(heights) + len(views) * _VIEW_TITLE + _SCALE + _KEY + name_rows * _LINE + 0.15
    figure, top = new_figure(total, arranged=False), total

    for (title, shape, shown), height in zip(views, heights, strict=True):
        top -= _VIEW_TITLE + height
        axes = _view(figure, outlines, shape, ((PAGE_WIDTH - scale * length) / 2, top), scale, height)
        axes.set_title(title, loc="left", fontsize=8, y=1.0, pad=3)
        _draw_spaces(axes, outlines, shape, shown)
        if shape == "profile":
            _draw_scale(axes, outlines, inputs)
            top -= _SCALE
        if shape == "profile" or shown[0].on_deck:
            _draw_openings(axes, inputs, 2 if shape == "profile" else 1)
    _draw_key(figure, spaces, (top - 0.06) / total)
    for number, space in enumerate(spaces if name_rows else ()):
        column, row = divmod(number, name_rows)
        x, y = 0.045 + column / _NAME_COLUMNS, (top - _KEY - (row + 1) * _LINE) / total
        figure.text(x - 0.008, y, str(number + 1), ha="right", fontsize=6.5, color=MUTED)
        figure.text(x, y, wrapped(space.name, 36, 1), fontsize=6.5)
    return figure


@house_style()
def damage_figure(outlines: Outlines, damage: Damage, penetration: Penetration | None = None) -> "Figure":
    """Profile and plan side by side, with the flooded spaces filled and a bar along the damaged side.

    The `penetration` is hatched, and its size is written under the profile.
    """
    length, breadth, depth = np.ptp(outlines.bounds, axis=0) + 0.01 * np.ptp(outlines.bounds[:, 0])
    scale = min((PAGE_WIDTH / 2 - _SIDE) / length, 1.0 / max(breadth, depth))
    foot = 0.12 * bool(penetration)
    height = scale * max(breadth, depth) + 0.14 + foot
    figure = new_figure(height, arranged=False)
    flooded = [space for space in outlines.compartments if space.name in damage.compartments]
    for left, shape, size in ((0.02, "profile", depth), (PAGE_WIDTH / 2 + _SIDE, "plan", breadth)):
        axes = _view(figure, outlines, shape, (left, (height + foot - scale * size) / 2), scale, scale * size)
        for on_deck, colour in ((True, tint(DECK_WATER, 0.4)), (False, tint(FLOODWATER, 0.6))):
            if shapes := [getattr(space, shape) for space in flooded if space.on_deck == on_deck]:
                fill(axes, shapes, colour, "none", 0)
        fill(axes, [getattr(space, shape) for space in outlines.compartments], "none", MUTED, 0.3)
        fill(axes, [getattr(outlines.hull, shape)], "none", INK, 0.7)
        low, high = axes.get_ylim()
        level = high + 0.02 / scale if shape == "plan" and damage.side == "port" else low - 0.02 / scale
        axes.plot(damage.x, [level] * 2, color=DAMAGE, linewidth=2.5, solid_capstyle="butt", clip_on=False)
        if penetration:
            _draw_penetration(axes, outlines, shape, penetration, level)
    if penetration:
        (aft, _), (forward, _) = penetration.inner[[0, -1]]
        depths = " to ".join(dict.fromkeys(f"{depth:z.2f}" for depth in penetration.depth))
        words = (
            f"Hatched: a penetration of {depths} m from the shell at the deepest waterline, "
            f"from x = {aft:z.2f} to {forward:z.2f} m. The bar spans every position of the damage."
        )
        figure.text(0.003, 0.02 / height, words, fontsize=6, color=DAMAGE, va="bottom")
    return figure


def _draw_penetration(
    axes: "Axes", outlines: Outlines, shape: str, penetration: Penetration, outside: float
) -> None:
    """Within the hull's outline. `outside` is a y beyond the damaged side."""
    import shapely

    aft, forward = penetration.inner[[0, -1], 0]
    if shape == "plan":
        whole = shapely.Polygon([*penetration.inner, (forward, outside), (aft, outside)]).buffer(0)
    else:
        whole = shapely.box(aft, penetration.z[0], forward, penetration.z[1])
    within = shapely.get_parts(whole.intersection(getattr(outlines.hull, shape)))
    if parts := [part for part in within if part.area]:
        fill(axes, parts, "none", DAMAGE, 0.9).set_hatch("//////")


def _view(
    figure: "Figure", outlines: Outlines, shape: str, corner: tuple[float, float], scale: float, height: float
) -> "Axes":
    """Bare axes with their corner and height in inches, at `scale` inches to the metre."""
    low, high = outlines.bounds
    border = 0.005 * (high[0] - low[0])
    width, (_, total) = scale * (high[0] - low[0] + 2 * border), figure.get_size_inches()
    axes = figure.add_axes((corner[0] / PAGE_WIDTH, corner[1] / total, width / PAGE_WIDTH, height / total))
    bottom = low[2 if shape == "profile" else 1] - border
    axes.set(xlim=(low[0] - border, high[0] + border), ylim=(bottom, bottom + height / scale))
    axes.set_axis_off()
    return axes


def _draw_spaces(axes: "Axes", outlines: Outlines, shape: str, spaces: Sequence[Outline]) -> None:
    """Ro-ro spaces first, then the smaller over the larger. In a plan, spaces above one another share a label."""
    import shapely

    shapes = {space: getattr(space, shape) for space in spaces if not getattr(space, shape).is_empty}
    for space in sorted(shapes, key=lambda space: (space.kind != "roro", -shapes[space].area)):
        fill(axes, [shapes[space]], _KINDS[space.kind][1], "none", 0)
    fill(axes, list(shapes.values()), "none", INK, 0.4)
    fill(axes, [getattr(outlines.hull, shape)], "none", INK, 0.9)
    if shape == "profile" or len(shapes) > 2 * _MOST_NAMED:
        return
    labels: dict[tuple[float, float], list[str]] = defaultdict(list)
    cell = 0.01 * np.ptp(outlines.bounds[:, 0])
    for space, own in shapes.items():
        parts = shapely.get_parts(own)
        for part in parts[shapely.area(parts) > 0.2 * shapely.area(parts).max()]:
            inside = part.centroid
            if part.boundary.distance(inside) < cell or not part.contains(inside):
                widest = shapely.Point(shapely.maximum_inscribed_circle(part, cell / 20).coords[0])
                roomier = part.boundary.distance(widest) > 1.3 * part.boundary.distance(inside)
                inside = widest if roomier or not part.contains(inside) else inside
            place = next((at for at in labels if math.dist(at, inside.coords[0]) < cell), inside.coords[0])
            labels[place].append(str(outlines.compartments.index(space) + 1))
    for (x, y), numbers in labels.items():
        axes.text(x, y, ", ".join(numbers), ha="center", va="center_baseline", fontsize=6)


def _draw_scale(axes: "Axes", outlines: Outlines, inputs: InputRecord) -> None:
    """The waterline and the deck on the profile; zones and bulkheads under it."""
    axes.axhline(outlines.draught, color=FLOODWATER, linewidth=0.8, linestyle="--", label="Deepest draught")
    (deck,) = axes.plot(*outlines.deck.T, color=INK, linewidth=1.3, label="Bulkhead deck")
    deck.set_clip_path(fill(axes, [outlines.hull.profile], "none", "none", 0))
    stations = [inputs.zones[0][0], *(zone[1] for zone in inputs.zones)]
    axes.set_axis_on()
    axes.spines[:].set_visible(False)
    axes.set_yticks([])
    axes.set_xticks(stations, [f"{x:z.1f}" for x in stations], rotation=90, fontsize=6)
    axes.set_xticks([sum(zone) / 2 for zone in inputs.zones], map(str, range(1, len(stations))), minor=True)
    axes.tick_params(which="major", length=12, width=0.5, pad=1.5)
    axes.tick_params(which="minor", length=0, pad=3)


def _draw_openings(axes: "Axes", inputs: InputRecord, axis: int) -> None:
    for kind, marker in OPENING_MARKERS.items():
        if places := [(o.position[0], o.position[axis]) for o in inputs.data.openings if o.kind == kind]:
            axes.plot(
                *zip(*places, strict=True),
                marker,
                markersize=3.5,
                markeredgewidth=0.7,
                markeredgecolor=DAMAGE,
                markerfacecolor=DAMAGE if kind == "unprotected" else PAPER,
                clip_on=False,
                label=f"{kind.capitalize()} opening",
            )


def _draw_key(figure: "Figure", spaces: Sequence[Outline], top: float) -> None:
    from matplotlib.patches import Patch

    kinds = {space.kind for space in spaces}
    patches = [
        Patch(facecolor=colour, edgecolor=INK, linewidth=0.4, label=name)
        for kind, (name, colour) in _KINDS.items()
        if kind in kinds
    ]
    handles = [*patches, *figure.axes[0].get_legend_handles_labels()[0]]
    figure.legend(handles=handles, loc="upper center", bbox_to_anchor=(0.5, top), ncols=5, fontsize=6.5)
