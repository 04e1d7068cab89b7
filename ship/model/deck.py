"""The bulkhead deck, and the lines in which it and the margin line meet the hull."""

from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.cutting import prism
from wetdeck.geometry.sections import clip_segments, section
from wetdeck.geometry.solid import Solid
from wetdeck.rules.solas90 import MARGIN_LINE

__all__ = ["BulkheadDeck", "bulkhead_deck", "line_on_hull"]

# A hull may end at its bulkhead deck, a rounding error lower than the file says; so it is cut a little under.
_UNDERCUT = 1e-5
_AT_END = 1e-3  # a piece of the edge that enters a length by less than this only touches it


@dataclass(frozen=True, eq=False)
class BulkheadDeck:
    """`profile` holds [x, z] points from beyond one end of the hull to beyond the other; the lines are segments."""

    profile: Floats
    edge: Floats
    margin_line: Floats
    _lengths: dict[Span, Floats] = field(default_factory=dict, repr=False)

    def height(self, x: float) -> float:
        return float(np.interp(x, *self.profile.T))

    def edge_points(self, span: Span) -> Floats:
        """The points of the deck edge, on both sides, over a length; at a step, only of the deck within it."""
        if span not in self._lengths:
            x, inset = self.edge[:, :, 0], min(_AT_END, (span[1] - span[0]) / 2)
            within = (x.max(axis=1) > span[0] + inset) & (x.min(axis=1) < span[1] - inset)
            self._lengths[span] = clip_segments(self.edge[within], 0, span).reshape(-1, 3)
        return self._lengths[span]

    def half_space(self, hull: Solid, above: bool) -> Solid:
        """A solid that holds all of the hull that is above, or below, the deck."""
        low, high = hull.bounds
        far = (
            max(high[2], self.profile[:, 1].max()) + 1 if above else min(low[2], self.profile[:, 1].min()) - 1
        )
        outline = [*self.profile, (self.profile[-1, 0], far), (self.profile[0, 0], far)]
        return prism(outline, (low[1] - 1, high[1] + 1), axis=1)


def bulkhead_deck(hull: Solid, height: float | tuple[tuple[float, float], ...], length: Span) -> BulkheadDeck:
    """The deck at one height, or through [x, z] points and level beyond them. Its lines run over `length`."""
    points = list(height) if isinstance(height, tuple) else [(float(hull.bounds[0, 0]), height)]
    aft, forward = min(hull.bounds[0, 0], points[0][0]) - 1, max(hull.bounds[1, 0], points[-1][0]) + 1
    if len({z for _, z in points}) == 1:
        profile = np.array([(aft, points[0][1]), (forward, points[0][1])])
    else:
        profile = np.array([(aft, points[0][1]), *points, (forward, points[-1][1])])
    reach = (length[0] - _UNDERCUT, length[1] + _UNDERCUT)
    edge, margin_line = (
        clip_segments(line_on_hull(hull, profile - (0, drop)), 0, reach) for drop in (0.0, MARGIN_LINE)
    )
    return BulkheadDeck(profile, edge, margin_line)


def line_on_hull(hull: Solid, profile: Floats) -> Floats:
    """The segments in which a deck with this profile, level athwartships, meets the hull."""
    pieces = []
    for (x0, z0), (x1, z1) in pairwise(profile.tolist()):
        if x1 > x0:
            slope = (z1 - z0) / (x1 - x0)
            cut = section(hull, (-slope, 0.0, 1.0), z0 - slope * x0 - _UNDERCUT)
            pieces.append(clip_segments(cut, 0, (x0, x1)) + np.array([0.0, 0.0, _UNDERCUT]))
    return np.concatenate(pieces)
