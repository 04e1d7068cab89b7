"""How far a damage must penetrate, from one side or from the bottom, to reach each compartment at each place.

At the side, penetration is measured square to the centreline from the shell at the deepest subdivision
waterline, and the damage has that reach at every height. Beyond the ends of the waterline it starts from the
hull's widest point. In the bottom it is measured from the baseline. The face is divided into cells, with a
boundary wherever a compartment ends or has a step, and finely in between for what is curved or slanted.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np

from wetdeck.cases.damages.damage import TOUCH
from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.relief import relief
from wetdeck.geometry.sections import edges, outermost, section
from wetdeck.geometry.solid import Solid
from wetdeck.hydro.attitude import Attitude
from wetdeck.ship.model.compartments import Compartment
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["AT_BULKHEAD", "Face", "Patch", "Reach", "penetrations_of", "reach_from"]

Face = Literal["starboard", "port", "bottom"]

AT_BULKHEAD = 0.001  # a damage that passes a bulkhead by less than this stops at it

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

    def within(self, columns: slice, height: int) -> Floats:
        """The same for other columns, and for all rows."""
        table = np.full((columns.stop - columns.start, height), np.inf)
        start, stop = max(columns.start, self.columns.start), min(columns.stop, self.columns.stop)
        if start < stop:
            own = self.penetrations[start - self.columns.start : stop - self.columns.start]
            table[start - columns.start : stop - columns.start, self.rows] = own
        return table

    def meets(self, columns: slice) -> bool:
        return max(columns.start, self.columns.start) < min(columns.stop, self.columns.stop)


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

    @property
    def shell(self) -> Floats:
        return self.datum.mean(axis=1)

    @property
    def middles(self) -> Floats:
        return (self.boundaries[:-1] + self.boundaries[1:]) / 2

    def cells(self, span: Span) -> slice:
        return slice(*np.searchsorted(self.middles, span).tolist())


@derived
def reach_from(ship: Ship, face: Face) -> Reach:
    compartments, across = tuple(ship.compartments.values()), _AXES[face][0]
    solids = [compartment.solid for compartment in compartments]
    ends = [x for sponson in ship.data.sponsons for x in sponson.x] + ship.deck.profile[:, 0].tolist()
    boundaries, columns = _cells(
        [ship.terminals[0], *(zone[1] for zone in ship.zones)], [*_steps(solids, 0), *ends], _COLUMNS
    )
    decks = [] if face == "bottom" else ship.deck.profile[:, 1].tolist()
    levels, rows = _cells(ship.hull.bounds[:, across].tolist(), [*_steps(solids, across), *decks], _ROWS)
    if face == "bottom":
        datum, entry = np.zeros_like(columns), np.ones((len(columns), len(rows)), dtype=bool)
    else:
        datum = _shell(ship, columns.ravel(), _AXES[face][2]).reshape(-1, 2)
        entry = levels[:-1] < np.interp(columns, *ship.deck.profile.T).max(axis=1)[:, None] - TOUCH
    patches = tuple(penetrations_of(solid, face, columns, rows, datum) for solid in solids)
    return Reach(face, compartments, boundaries, levels, datum, entry, patches)


def penetrations_of(
    solid: Solid, face: Face, columns: Floats, rows: Floats, datum: Floats, facing: float = 0.0
) -> Patch:
    """Of the faces whose normals point outwards by more than `facing`. Cells are given by their two ends."""
    across, outwards, sign = _AXES[face]
    triangles = solid.triangles
    normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
    seen = sign * normals[:, outwards] > max(facing, 1e-9) * np.linalg.norm(normals, axis=1)
    spans = [
        slice(int(np.searchsorted(cells[:, 1], low)), int(np.searchsorted(cells[:, 0], high, "right")))
        for cells, (low, high) in ((columns, solid.bounds[:, 0]), (rows, solid.bounds[:, across]))
    ]
    tables = [np.array(table, order="C") for table in (columns[spans[0]], rows[spans[1]], datum[spans[0]])]
    penetrations = np.full((len(tables[0]), len(tables[1])), np.inf)
    turned = np.ascontiguousarray(triangles[seen][:, :, (0, across, outwards)] * (1.0, 1.0, sign))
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
    boundaries = with_more(walls, np.linspace(fixed[0], fixed[-1], count + 1), 3 * TOUCH)
    inset, at_wall = np.minimum(TOUCH, np.diff(boundaries) / 2.5), np.isin(boundaries, walls)
    return boundaries, np.column_stack(
        [boundaries[:-1] + inset * at_wall[:-1], boundaries[1:] - inset * at_wall[1:]]
    )


def _steps(solids: Iterable[Solid], axis: int) -> list[float]:
    """The ends of the solids along an axis, and their walls or decks square to it."""
    steps: list[float] = []
    for solid in solids:
        places = solid.vertices[:, axis][solid.faces]
        walls = solid.triangles[np.abs(places - places[:, :1]).max(axis=1, initial=0.0) < TOUCH / 10]
        areas = np.abs(np.cross(walls[:, 1] - walls[:, 0], walls[:, 2] - walls[:, 0])[:, axis]) / 2
        steps += [*solid.bounds[:, axis], *walls[areas > 0.01, 0, axis]]
    return steps
