"""How far a damage must penetrate, from one side or from the bottom, to reach each compartment at each place.

At the side, penetration is measured square to the centreline from the shell at the deepest subdivision
waterline, and the damage has that reach at every height. Beyond the ends of the waterline it starts from the
hull's widest point. In the bottom it is measured from the baseline. The face is divided into cells, with a
boundary wherever a compartment ends or has a step, and finely in between for what is curved or slanted.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from wetdeck.cases.damages.damage import TOUCH
from wetdeck.geometry.arrays import Floats, Integers, Span
from wetdeck.geometry.relief import relief
from wetdeck.geometry.sections import edges, outermost, section
from wetdeck.geometry.solid import Solid
from wetdeck.hydro.attitude import Attitude
from wetdeck.ship.model.compartments import Compartment
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["AT_BULKHEAD", "SQUARE_ON", "Face", "Patch", "Reach", "penetrations_of", "reach_from"]

Face = Literal["starboard", "port", "bottom"]

AT_BULKHEAD = 0.001  # a damage that passes a bulkhead by less than this stops at it
SQUARE_ON = 1.001  # the greatest cosine, with room for rounding

_COLUMNS, _ROWS = 2000, 80
_AXES = {
    "starboard": (2, 1, -1.0),
    "port": (2, 1, 1.0),
    "bottom": (1, 2, -1.0),
}  # across; outwards, and its sign


@dataclass(frozen=True, eq=False)
class Patch:
    """The least penetration that meets a solid, in the cells that it spans; ∞ where it is absent."""

    columns: slice
    rows: slice
    penetrations: Floats

    def over(self, columns: slice) -> Floats:
        """The penetrations in those of its columns that are among these."""
        return self.penetrations[_among(columns, self.columns)]

    def part(self, columns: slice, rows: slice) -> "Patch":
        """What lies in these cells, counted from the first of them."""
        table = self.over(columns)[:, _among(rows, self.rows)]
        return Patch(_among(self.columns, columns), _among(self.rows, rows), table)

    def within(self, columns: slice, height: int) -> Floats:
        """The same for other columns, and for all rows."""
        table = np.full((columns.stop - columns.start, height), np.inf)
        table[_among(self.columns, columns), self.rows] = self.over(columns)
        return table

    def meets(self, columns: slice) -> bool:
        return max(columns.start, self.columns.start) < min(columns.stop, self.columns.stop)


def _among(cells: slice, others: slice) -> slice:
    """The cells that both hold, counted from the first of the `others`."""
    start = max(cells.start, others.start)
    return slice(start - others.start, max(start, min(cells.stop, others.stop)) - others.start)


@dataclass(frozen=True, eq=False)
class Reach:
    """Columns run along x. Rows run up the side, or across the bottom. Each compartment has a patch."""

    face: Face
    compartments: tuple[Compartment, ...]
    boundaries: Floats
    levels: Floats  # the boundaries of the rows
    datum: Floats  # how far out penetration starts, at both ends of each column
    entry: np.ndarray  # the cells, of which a damage must take in one: those under the bulkhead deck
    patches: tuple[Patch, ...]

    @cached_property
    def shell(self) -> Floats:
        return self.datum.mean(axis=1)

    @cached_property
    def middles(self) -> Floats:
        return (self.boundaries[:-1] + self.boundaries[1:]) / 2

    def cells(self, span: Span) -> slice:
        return slice(*np.searchsorted(self.middles, span).tolist())

    def meeting(self, columns: slice) -> list[int]:
        """The numbers of the patches that lie in any of these columns."""
        starts, stops = self._columns
        return np.flatnonzero(np.maximum(starts, columns.start) < np.minimum(stops, columns.stop)).tolist()

    @cached_property
    def _columns(self) -> Integers:
        return (
            np.array([(patch.columns.start, patch.columns.stop) for patch in self.patches]).reshape(-1, 2).T
        )


@derived
def reach_from(ship: Ship, face: Face) -> Reach:
    compartments, across = tuple(ship.compartments.values()), _AXES[face][0]
    ends = [x for sponson in ship.data.sponsons for x in sponson.x] + ship.deck.profile[:, 0].tolist()
    boundaries, columns = _cells(
        [ship.terminals[0], *(zone[1] for zone in ship.zones)], [*_steps(ship, 0), *ends], _COLUMNS
    )
    decks = [] if face == "bottom" else ship.deck.profile[:, 1].tolist()
    levels, rows = _cells(ship.hull.bounds[:, across].tolist(), [*_steps(ship, across), *decks], _ROWS)
    if face == "bottom":
        datum, entry = np.zeros_like(columns), np.ones((len(columns), len(rows)), dtype=bool)
    else:
        datum = _shell(ship, columns.ravel(), _AXES[face][2]).reshape(-1, 2)
        entry = levels[:-1] < np.interp(columns, *ship.deck.profile.T).max(axis=1)[:, None] - TOUCH
    patches = tuple(penetrations_of(space.solid, face, columns, rows, datum) for space in compartments)
    return Reach(face, compartments, boundaries, levels, datum, entry, patches)


def penetrations_of(
    solid: Solid, face: Face, columns: Floats, rows: Floats, datum: Floats, facing: Span = (0.0, SQUARE_ON)
) -> Patch:
    """Of the faces whose normals point outwards with a cosine within `facing`. Cells are given by their two ends."""
    across, outwards, sign = _AXES[face]
    out, lengths = sign * solid.normals[:, outwards], solid.normal_lengths
    seen = (out > max(facing[0], 1e-9) * lengths) & (out <= facing[1] * lengths)
    spans = [
        slice(int(np.searchsorted(cells[:, 1], low)), int(np.searchsorted(cells[:, 0], high, "right")))
        for cells, (low, high) in ((columns, solid.bounds[:, 0]), (rows, solid.bounds[:, across]))
    ]
    tables = [np.array(table, order="C") for table in (columns[spans[0]], rows[spans[1]], datum[spans[0]])]
    penetrations = np.full((len(tables[0]), len(tables[1])), np.inf)
    turned = (solid.vertices[:, (0, across, outwards)] * (1.0, 1.0, sign)).take(solid.faces[seen], axis=0)
    relief(turned, tables[0], tables[1], tables[2], penetrations)
    return Patch(spans[0], spans[1], penetrations)


def _shell(ship: Ship, stations: Floats, sign: float) -> Floats:
    waterline = Attitude.upright(ship.deepest.draught, ship.deepest.trim, ship.perpendiculars)
    shell = outermost(section(ship.hull, waterline.up, waterline.level), stations, sign)
    if (beyond := np.isinf(shell)).any():
        widest = outermost(edges(ship.hull), stations[beyond], sign)
        shell[beyond] = np.where(np.isinf(widest), 0.0, widest)
    return shell


def _cells(fixed: Sequence[float], steps: Sequence[float], count: int) -> tuple[Floats, Floats]:
    """The boundaries of the cells, and their ends: drawn in from each step, since to touch is not to open."""

    def with_more(kept: Floats, candidates: Floats, gap: float) -> Floats:
        candidates = candidates[(candidates > kept[0]) & (candidates < kept[-1])]
        after = np.searchsorted(kept, candidates)
        candidates = candidates[np.minimum(kept[after] - candidates, candidates - kept[after - 1]) > gap]
        return np.union1d(kept, candidates[np.diff(candidates, prepend=-np.inf) > TOUCH])

    walls = with_more(np.array(fixed, dtype=float), np.unique(steps), TOUCH)
    count = max(min(count, int((fixed[-1] - fixed[0]) / (1.01 * TOUCH))), 1)  # closer ones would be dropped
    boundaries = with_more(walls, np.linspace(fixed[0], fixed[-1], count + 1), 3 * TOUCH)
    inset, at_wall = np.minimum(TOUCH, np.diff(boundaries) / 2.5), np.isin(boundaries, walls)
    return boundaries, np.column_stack(
        [boundaries[:-1] + inset * at_wall[:-1], boundaries[1:] - inset * at_wall[1:]]
    )


@derived
def _steps(ship: Ship, axis: int) -> list[float]:
    """The ends of the compartments along an axis, and their walls or decks square to it."""
    steps: list[float] = []
    for solid in (space.solid for space in ship.compartments.values()):
        places = solid.vertices[solid.faces[abs(solid.normals[:, axis]) / 2 > 0.01].T, axis]
        square = abs(places - places[0]).max(axis=0) < TOUCH / 10
        steps += [*solid.bounds[:, axis].tolist(), *set(places[0, square].tolist())]
    return steps
