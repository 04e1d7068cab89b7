"""The small drawing that shows where a damage is."""

from typing import TYPE_CHECKING

import numpy as np

from wetdeck.cases.damages.damage import Damage
from wetdeck.studies.report.sheet_details import Penetration
from wetdeck.viz.plots.figure import new_figure
from wetdeck.viz.plots.outlines import Outlines, fill
from wetdeck.viz.style import (
    DAMAGE,
    DECK_WATER,
    FLOODWATER,
    INK,
    MUTED,
    PAGE_WIDTH,
    house_style,
    tint,
)

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

__all__ = ["damage_figure"]

_SIDE = 0.1  # inches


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
        depths = " to ".join(dict.fromkeys(f"{depth:z.2f}" for depth in penetration.depth))
        words = (
            f"Hatched: a penetration of {depths} m from the shell at the deepest waterline. "
            "The bar spans every position of the damage."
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
