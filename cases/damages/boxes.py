"""Every distinct set of spaces that a box-shaped damage can open, within limits on its place and size."""

import math
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import compress, pairwise

import numpy as np

from wetdeck.cases.damages.damage import Box
from wetdeck.cases.damages.reach import AT_BULKHEAD, Patch, Reach
from wetdeck.cases.damages.sweep import WORD, sweep
from wetdeck.geometry.arrays import Floats, Integers, Span

__all__ = ["Limits", "Opened", "at_full_extent", "opened_sets"]

_EVERYWHERE = (-math.inf, math.inf)
_STEP = 50  # times AT_BULKHEAD: between the penetrations that are tried, beside that of each flat wall


@dataclass(frozen=True, eq=False)
class Limits:
    """The box lies within `x` and `across`, and is at most `length` long and `width` high, or wide in the bottom.

    `penetration` is one figure, or one for each column. The box crosses none of the `stops`. Boxes that lie
    differently among the `bulkheads` are told apart, even where they open the same spaces.
    """

    length: float
    penetration: float | Floats
    x: Span = _EVERYWHERE
    across: Span = _EVERYWHERE
    width: float = math.inf
    bulkheads: tuple[float, ...] = ()
    stops: tuple[float, ...] = ()


@dataclass(frozen=True)
class Opened:
    """`box` is one damage that opens the spaces. `penetrations` holds the least that meets each, within it.

    `x` spans every position of such a damage. `bounded` says where the box is held short of its limits by
    another space: in penetration, below and above.
    """

    penetrations: dict[str, float]
    x: Span
    box: Box
    bounded: tuple[bool, bool, bool]
    names: frozenset[str] = field(init=False)

    def __post_init__(self) -> None:
        object.__setattr__(self, "names", frozenset(self.penetrations))


def opened_sets(reach: Reach, limits: Limits) -> list[Opened]:
    """By boxes of every size up to the limits, aft first."""
    whole, middles = reach.cells(limits.x), reach.middles
    inner = np.searchsorted(middles, [*limits.bulkheads, *limits.stops]).clip(whole.start, whole.stop)
    ends = np.union1d(inner, [whole.start, whole.stop])
    stops = np.array([*sorted(np.searchsorted(middles, limits.stops)), len(middles)])
    furthest = _furthest(reach.boundaries, limits.length).clip(max=whole.stop - 1)
    furthest = np.minimum(furthest, stops[np.searchsorted(stops, np.arange(len(middles)), "right")] - 1)
    return [
        opened
        for start, stop in pairwise(ends.tolist())
        for opened in _Window(reach, limits, slice(start, int(furthest[stop - 1]) + 1)).sets(
            furthest[start:stop] - start, ends - start
        )
    ]


def at_full_extent(reach: Reach, limits: Limits) -> list[Opened]:
    """By boxes of any length up to the limit that have the whole penetration and the whole height."""
    deepest = np.broadcast_to(limits.penetration, len(reach.datum)) - AT_BULKHEAD
    least = [patch.penetrations.min(axis=1, initial=np.inf) for patch in reach.patches]
    patches = tuple(
        Patch(
            patch.columns, slice(0, 1), np.where(penetrations < deepest[patch.columns], 0.0, np.inf)[:, None]
        )
        for patch, penetrations in zip(reach.patches, least, strict=True)
    )
    flat = replace(
        reach, levels=reach.levels[[0, -1]], entry=np.ones((len(deepest), 1), bool), patches=patches
    )
    rows = {space.name: row for row, space in enumerate(reach.compartments)}
    changes = [0, len(deepest), *np.searchsorted(reach.middles, limits.bulkheads)]
    for patch in patches:
        met = np.isfinite(patch.penetrations[:, 0])
        changes += list(patch.columns.start + np.flatnonzero(np.diff(met, prepend=False, append=False)))
    ends = np.unique(changes).tolist()

    def least_penetration(name: str, x: Span) -> float:
        """Over the whole of each length, in which the same spaces are met, that the damage enters."""
        aft, forward = np.searchsorted(reach.boundaries, [x[0] + AT_BULKHEAD / 2, x[1] - AT_BULKHEAD / 2])
        start, stop = ends[bisect_right(ends, aft - 1) - 1], ends[bisect_left(ends, forward)]
        first = reach.patches[rows[name]].columns.start
        return float(least[rows[name]][max(start - first, 0) : stop - first].min())

    return [
        replace(
            opened, penetrations={name: least_penetration(name, opened.x) for name in opened.penetrations}
        )
        for opened in opened_sets(flat, replace(limits, across=_EVERYWHERE))
    ]


def _furthest(boundaries: Floats, size: float) -> Integers:
    """For each cell, the last one that a box of this size can enter as well."""
    last = np.searchsorted(boundaries[:-1], boundaries[1:] + size - AT_BULKHEAD) - 1
    return np.maximum(last, np.arange(len(last)))


class _Window:
    """The columns that boxes which start between two bulkheads can reach, and the spaces within their reach."""

    def __init__(self, reach: Reach, limits: Limits, columns: slice) -> None:
        centres = (reach.levels[:-1] + reach.levels[1:]) / 2
        rows = slice(*np.searchsorted(centres, limits.across).tolist())
        self.limits, self.entry = limits, reach.entry[columns, rows]
        self.x, self.levels = (
            reach.boundaries[columns.start : columns.stop + 1],
            reach.levels[rows.start : rows.stop + 1],
        )
        self.deepest = np.broadcast_to(limits.penetration, len(reach.datum))[columns]
        self.patches: dict[str, Patch] = {}
        # Where the hull flares out beyond the waterline, a box enters it before its penetration is zero.
        nearest = np.zeros(self.entry.shape)
        for number in reach.meeting(columns):
            patch = reach.patches[number].part(columns, rows)
            met = patch.penetrations < self.deepest[patch.columns, None] - AT_BULKHEAD
            if met.any():
                table, cells = np.where(met, patch.penetrations, np.inf), (patch.columns, patch.rows)
                self.patches[reach.compartments[number].name] = Patch(*cells, table)
                np.minimum(nearest[cells], table, out=nearest[cells])
        entered = Patch(
            slice(0, len(nearest)), slice(0, len(nearest.T)), np.where(self.entry, nearest, np.inf)
        )
        self.marks = [
            replace(patch, penetrations=np.round(patch.penetrations / AT_BULKHEAD))
            for patch in (entered, *self.patches.values())
        ]

    def sets(self, furthest: Integers, ends: Integers) -> Iterator[Opened]:
        """Bit 0 is the entry, then come the spaces, and last a bit for each length between `ends`."""
        if not self.patches:
            return
        (width, height), steps, size = self.entry.shape, self._steps(), 1024
        stretch = np.searchsorted(ends, np.arange(width), "right")
        stretch += len(self.marks) - stretch[0]
        cells = np.zeros((width, height, words := stretch[-1] // WORD + 1), np.int64)
        cells[np.arange(width), :, stretch // WORD] = (1 << stretch % WORD)[:, None]
        events, highest = self._events(steps, words), _furthest(self.levels, self.limits.width)
        while True:
            sets, spans = np.zeros((size, words), np.int64), np.zeros((size, 2))
            examples, start = np.zeros((size, 5), np.int64), cells.reshape(width, -1).copy()
            if sweep(
                start, events, self.x, furthest, highest, float(self.limits.length), sets, spans, examples
            ):
                break
            size *= 8
        filled = sets[:, 0] != 0
        for span, example in sorted(zip(spans[filled].tolist(), examples[filled].tolist(), strict=True)):
            step, aft, forward, bottom, top = example
            if opened := self._grown(tuple(span), steps[step], slice(aft, forward + 1), bottom, top):
                yield opened

    def _steps(self) -> Floats:
        """At and just short of each flat wall and each space's nearest point, and evenly in between."""
        tables, found = [patch.penetrations for patch in self.marks], [np.zeros(1)]
        for marks in tables:
            corner = marks[1:, 1:]
            flat = corner[(corner == marks[:-1, 1:]) & (corner == marks[1:, :-1]) & (corner < np.inf)]
            found += [flat[:1], flat[1:][flat[1:] != flat[:-1]]]
        walls = np.concatenate([*found, [marks.min() for marks in tables[1:]]])
        last = max(marks[marks < np.inf].max(initial=-np.inf) for marks in tables)
        even = _STEP * np.arange(walls.min() // _STEP, last / _STEP)
        return np.unique(np.concatenate([walls, walls - 1, even, [last]]))

    def _events(self, steps: Floats, words: int) -> Integers:
        """For each bit in each cell, as `sweep` takes them."""
        places, events = np.arange(self.entry.size).reshape(self.entry.shape), []
        for bit, patch in enumerate(self.marks):
            met = patch.penetrations < np.inf
            step = np.searchsorted(steps, patch.penetrations[met])
            events.append(
                (step * places.size + places[patch.columns, patch.rows][met]) * (words * WORD) + bit
            )
        return np.sort(np.concatenate(events))

    def _grown(self, x: Span, mark: float, columns: slice, bottom: int, top: int) -> Opened | None:
        """What a box opens, and that box made as deep and then as tall as it can be without opening more."""
        near = {name: patch for name, patch in self.patches.items() if patch.meets(columns)}
        table = np.full((len(near), self.entry.shape[1]), np.inf)
        for line, patch in zip(table, near.values(), strict=True):
            line[patch.rows] = patch.over(columns).min(axis=0)
        least = table[:, bottom : top + 1].min(axis=1)
        opened = np.round(least / AT_BULKHEAD) <= mark
        if not opened.any():
            return None
        deepest = float(self.deepest[columns].max())
        penetration = min(float(least[~opened].min(initial=np.inf)), deepest)
        reached = max(penetration - AT_BULKHEAD / 2, float(least[opened].max()))
        blocked = np.flatnonzero((table[~opened] <= reached).any(axis=0))
        if math.isinf(self.limits.width):
            bottom, top = (
                blocked[blocked < bottom].max(initial=-1) + 1,
                blocked[blocked > top].min(initial=table.shape[1]) - 1,
            )
        box = Box(
            _ends(self.x, columns.start, columns.stop, self.limits.length),
            _ends(self.levels, bottom, top + 1, self.limits.width),
            penetration,
        )
        least = table[:, bottom : top + 1].min(axis=1)
        penetrations = dict(compress(zip(near, least.tolist(), strict=True), opened.tolist()))
        return Opened(
            penetrations, x, box, (penetration < deepest, bool(bottom > 0), bool(top < table.shape[1] - 1))
        )


def _ends(boundaries: Floats, start: int, stop: int, size: float) -> Span:
    """Of a box over these cells, which may be too short to fill the first and the last."""
    low, high = float(boundaries[start]), float(boundaries[stop])
    if high - low <= size:
        return low, high
    middle = float(boundaries[start + 1] + boundaries[stop - 1]) / 2
    return max(low, middle - size / 2), min(high, middle + size / 2)
