"""What stands under the views: the legend, the key to the numbers, and the findings."""

import math
from collections.abc import Sequence

from wetdeck.geometry.arrays import Span
from wetdeck.studies.arrangement.views import Arrangement
from wetdeck.viz.plots.arrangement.paper import LEADING, Paper, broken, extent
from wetdeck.viz.plots.arrangement.symbols import ITEMS, KINDS, LINES, hatch, marker
from wetdeck.viz.style import INK

__all__ = ["Entry", "draw_entries", "draw_legend"]

Entry = tuple[str, str, str]  # label, text, and the colour of the label

_MOST_LINES = 6


def draw_legend(paper: Paper, arrangement: Arrangement, margins: Span, y: float) -> float:
    """Only what the views hold. Returns the y under it."""
    import shapely

    views = (arrangement.profile, *arrangement.plans, *arrangement.sections)
    held = {arrangement.check.compartments[number].kind for view in views for number in view.spaces}
    held |= {name for view in views for name in (*view.lines, *(item.kind for item in view.items))}
    names = {kind: name for kind, (name, _) in KINDS.items()} | {"unassigned": "Unassigned volume"}
    names |= {kind: style[0] for table in (LINES, ITEMS) for kind, style in table.items() if style[0]}
    if any(not view.unassigned.is_empty for view in views):
        held.add("unassigned")
    if line := arrangement.penetration:
        names["penetration"] = f"{line.name}, {line.penetration:.2f} m"
    size, x = paper.size, margins[0]
    for kind in (kind for kind in names if kind in held):
        width = 5 * size + extent(names[kind], size)[0]
        if x + width > margins[1]:
            x, y = margins[0], y - 2 * size
        swatch = shapely.box(x, y - 0.6 * size, x + 2.6 * size, y + 0.6 * size)
        if kind == "unassigned":
            hatch(paper, swatch)
        if kind in KINDS or kind == "unassigned":
            paper.areas([swatch], KINDS[kind][1] if kind in KINDS else "none", INK, 0.45)
        if kind in LINES:
            paper.lines([[(x, y), (x + 2.6 * size, y)]], *LINES[kind][1])
        if kind in ITEMS:
            marker(paper, x + 1.3 * size, y, kind)
        paper.text(x + 3.2 * size, y, names[kind])
        x += width
    return y - 2.8 * size


def draw_entries(
    paper: Paper, title: str, entries: Sequence[Entry], margins: Span, y: float, ems: float = math.inf
) -> float:
    """A list in columns that are at least `ems` wide. Returns the y under it."""
    if not entries:
        return y
    size, width = paper.size, margins[1] - margins[0]
    paper.text(margins[0], y, title, 1.1 * size, weight="bold")
    columns = max(1, int(width / (ems * size)))
    indent = max(extent(label, size, bold=True)[0] + 0.7 * size * bool(label) for label, _, _ in entries)
    rows, top = math.ceil(len(entries) / columns), y - 1.8 * size
    foot = top
    for column in range(columns):
        x, y = margins[0] + column * width / columns, top
        for label, text, colour in entries[column * rows : (column + 1) * rows]:
            paper.text(x, y, label, color=colour, weight="bold")
            for part in text.splitlines() or [""]:
                lines = broken(part, (width / columns - indent) / size - 2)
                if len(lines) > _MOST_LINES:
                    lines[_MOST_LINES - 1 :] = [lines[_MOST_LINES - 1] + "…"]
                for line in lines:
                    paper.text(x + indent, y, line)
                    y -= LEADING * size
            y -= 0.2 * size
        foot = min(foot, y)
    return foot - size
