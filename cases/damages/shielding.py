"""b: how far each space lies behind a longitudinal bulkhead, from one side."""

from dataclasses import dataclass, replace

import numpy as np

from wetdeck.cases.damages.damage import TOUCH
from wetdeck.cases.damages.reach import AT_BULKHEAD, SQUARE_ON, Patch, Reach, penetrations_of, reach_from
from wetdeck.geometry.arrays import Floats
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["Shielding", "shielding_from"]

_PROBE = 1e-9  # a mere point could fall between two triangles
_LONGITUDINAL = 0.7  # a wall that faces the side within about 45° is a longitudinal bulkhead


@dataclass(frozen=True, eq=False)
class Shielding:
    """Penetrations at the middle of each cell of the reach: to the hull, to each space, and to its side walls."""

    reach: Reach
    hull: Patch
    spaces: tuple[Patch, ...]
    walls: tuple[Patch, ...]
    deepest: float = 0.0  # a damage reaches the centreline, or this penetration if that is more

    def within_centreline(self, cells: slice) -> dict[int, Floats]:
        """The penetrations of the spaces that the deepest damage opens, by their place in the reach."""
        tables = {row: self.penetrations(row, cells) for row in self.reach.meeting(cells)}
        return {row: table for row, table in tables.items() if np.isfinite(table).any()}

    def penetrations(self, row: int, cells: slice) -> Floats:
        """The least penetration that meets a space in each cell: 0 at the shell, ∞ beyond the deepest."""
        least = self._table(self.reach.patches[row], cells)
        least[least >= self._limit(cells)[:, None]] = np.inf
        return np.where(self._at_shell(row, cells) & np.isfinite(least), 0.0, least)

    def bulkhead(self, row: int, cells: slice) -> Floats:
        """In each column, the penetration to the outermost part of the bulkhead that shields a space, or ∞.

        A space that comes to the shell in places has one only where a wing lies outside a wall of it.
        """
        penetrations, at_shell = self._table(self.spaces[row], cells), self._at_shell(row, cells)
        if at_shell.any():
            walled = self._table(self.walls[row], cells) < penetrations + TOUCH
            penetrations[at_shell | ~walled] = np.inf
        outermost = penetrations.min(axis=1)
        return np.where(outermost < self._limit(cells), outermost, np.inf)

    def is_behind_bulkhead(self, row: int) -> bool:
        """Whether a space keeps clear of the shell along any of its length."""
        cells = self.reach.patches[row].columns
        present = np.isfinite(self._table(self.spaces[row], cells)).any(axis=1)
        return bool((present & ~self._at_shell(row, cells).any(axis=1)).any())

    def _limit(self, cells: slice) -> Floats:
        return np.maximum(self.reach.datum[cells].min(axis=1), self.deepest) - AT_BULKHEAD

    def _at_shell(self, row: int, cells: slice) -> np.ndarray:
        return self._table(self.spaces[row], cells) < self._table(self.hull, cells) + 2 * TOUCH

    def _table(self, patch: Patch, cells: slice) -> Floats:
        return patch.within(cells, len(self.reach.levels) - 1)


@derived
def shielding_from(ship: Ship, side: Side) -> Shielding:
    return _measure(ship, reach_from(ship, side))


def _measure(ship: Ship, reach: Reach) -> Shielding:
    heights = (reach.levels[:-1] + reach.levels[1:]) / 2
    columns, rows = (
        np.column_stack([middles - _PROBE, middles + _PROBE]) for middles in (reach.middles, heights)
    )
    datum = np.column_stack([reach.shell, reach.shell])
    others, walls = (
        tuple(
            penetrations_of(space.solid, reach.face, columns, rows, datum, facing)
            for space in reach.compartments
        )
        for facing in ((0.0, _LONGITUDINAL), (_LONGITUDINAL, SQUARE_ON))
    )
    spaces = tuple(
        replace(wall, penetrations=np.minimum(wall.penetrations, other.penetrations))
        for wall, other in zip(walls, others, strict=True)
    )
    return Shielding(reach, penetrations_of(ship.hull, reach.face, columns, rows, datum), spaces, walls)
