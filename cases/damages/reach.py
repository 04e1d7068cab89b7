"""How deep a damage must go, from one side, to reach each compartment at each place along the ship.

Depth is measured square to the centreline from the shell at the deepest subdivision waterline, and the
damage has that reach at every height. Beyond the ends of the waterline it starts from the hull's widest
point. The length is divided into cells, with a boundary wherever a compartment ends or has a step.
"""

from dataclasses import dataclass

import numpy as np

from wetdeck.cases.compartments import Compartment
from wetdeck.cases.damages.damage import TOUCH
from wetdeck.cases.ship import Ship
from wetdeck.cases.shipfile.schema import Side
from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.sections import clip_segments, edges, outermost, section
from wetdeck.geometry.solid import Solid
from wetdeck.hydro.attitude import Attitude

__all__ = ["AT_BULKHEAD", "Reach", "reach_from"]

AT_BULKHEAD = 0.001  # a damage that passes a bulkhead by less than this stops at it

_CELLS = 2000


@dataclass(frozen=True, eq=False)
class Reach:
    """Tables have a row for each compartment and a column for each cell, and hold ∞ where it is absent."""

    side: Side
    compartments: tuple[Compartment, ...]
    boundaries: Floats
    shell: Floats  # the half-breadth that depth is measured from
    narrowest: Floats  # the least of it within the cell
    least: Floats  # the least depth within the cell
    outboard: Floats  # the compartment's mean distance from the centreline, at its outermost

    @property
    def sign(self) -> float:
        return 1.0 if self.side == "port" else -1.0

    @property
    def middles(self) -> Floats:
        return (self.boundaries[:-1] + self.boundaries[1:]) / 2

    def cells(self, span: Span) -> slice:
        return slice(*np.searchsorted(self.middles, span).tolist())

    def reaches_shell(self, ship: Ship, row: int) -> np.ndarray:
        """For each cell, whether the compartment is as wide as the hull is at the same heights."""
        low, high = (round(z, 3) for z in self.compartments[row].span(2))

        def hull_between() -> Floats:
            heights = (low + TOUCH / 10, high - TOUCH / 10)
            cuts = [section(ship.hull, (0, 0, 1), z) for z in heights]
            lines = [clip_segments(ship.remember("hull edges", lambda: edges(ship.hull)), 2, heights), *cuts]
            return _probe(np.concatenate(lines), self.boundaries, self.sign).mean(axis=1)

        return self.outboard[row] > ship.remember(("hull", self.side, low, high), hull_between) - 2 * TOUCH


def reach_from(ship: Ship, side: Side) -> Reach:
    return ship.remember(("reach", side), lambda: _measure(ship, side))


def _measure(ship: Ship, side: Side) -> Reach:
    sign = 1.0 if side == "port" else -1.0
    boundaries = ship.remember("cell boundaries", lambda: _boundaries(ship))
    waterline = Attitude.upright(ship.deepest.draught, ship.deepest.trim, ship.perpendiculars)
    shell = _probe(section(ship.hull, waterline.up, waterline.level), boundaries, sign)
    if np.isinf(shell).any():
        widest = _probe(ship.remember("hull edges", lambda: edges(ship.hull)), boundaries, sign)
        shell = np.where(np.isinf(shell), np.where(np.isinf(widest), 0.0, widest), shell)

    compartments = tuple(ship.compartments.values())
    least = np.full((len(compartments), len(shell)), np.inf)
    outboard = -least
    for row, compartment in enumerate(compartments):
        outer = _probe(edges(compartment.solid), boundaries, sign)
        least[row] = (shell - outer).min(axis=1)
        outboard[row] = np.where(np.isinf(outer), outer[:, ::-1], outer).mean(axis=1)
    return Reach(side, compartments, boundaries, shell.mean(axis=1), shell.min(axis=1), least, outboard)


def _probe(segments: Floats, boundaries: Floats, sign: float) -> Floats:
    """The outermost half-breadth just inside each end of each cell."""
    inset = np.minimum(TOUCH, np.diff(boundaries) / 2.5)
    stations = np.column_stack([boundaries[:-1] + inset, boundaries[1:] - inset])
    return outermost(segments, stations.ravel(), sign).reshape(-1, 2)


def _boundaries(ship: Ship) -> Floats:
    aft, forward = ship.terminals
    kept = np.array([aft, *(zone[1] for zone in ship.zones)])
    steps = [x for compartment in ship.compartments.values() for x in _steps(compartment.solid)]
    sponsons = [x for sponson in ship.data.sponsons for x in sponson.x]
    for candidates, gap in ((np.unique([*steps, *sponsons]), 1), (np.linspace(aft, forward, _CELLS + 1), 3)):
        candidates = candidates[(candidates > aft) & (candidates < forward)]
        after = np.searchsorted(kept, candidates)
        clear = np.minimum(kept[after] - candidates, candidates - kept[after - 1]) > gap * TOUCH
        candidates = candidates[clear]
        kept = np.union1d(kept, candidates[np.diff(candidates, prepend=-np.inf) > TOUCH])
    return kept


def _steps(solid: Solid) -> list[float]:
    """The ends of a solid, and its transverse walls."""
    x = solid.vertices[:, 0][solid.faces]
    transverse = np.abs(x - x[:, :1]).max(axis=1, initial=0.0) < TOUCH / 10
    walls = solid.triangles[transverse]
    areas = np.abs(np.cross(walls[:, 1] - walls[:, 0], walls[:, 2] - walls[:, 0])[:, 0]) / 2
    return [*solid.bounds[:, 0], *walls[areas > 0.01, 0, 0]]
