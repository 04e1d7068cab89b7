"""The spaces and the thresholds of a flooding, as the solver's arrays. They serve any weight, on any thread."""

from collections.abc import Sequence

import numpy as np

from wetdeck.geometry.arrays import Floats, Point
from wetdeck.geometry.tree import HALF_SIZE, VOLUME, Forest
from wetdeck.hydro.balance import DECK, HELD, SEA
from wetdeck.hydro.state import Liquid, Space, Threshold

__all__ = ["Layout", "threshold_rows"]


class Layout:
    """The first solid of the forest is the hull. Its row is followed by those of the spaces and the slack tanks.

    `capacity` is the buoyancy that is left when the ship is wholly under.
    """

    def __init__(
        self,
        forest: Forest,
        spaces: Sequence[Space] = (),
        thresholds: Sequence[Threshold] = (),
        liquids: Sequence[Liquid] = (),
    ) -> None:
        self.forest, self.spaces, self.thresholds = forest, tuple(spaces), tuple(thresholds)
        self.liquids = tuple(liquids)
        rows = [(0, SEA, 1.0, 0.0), *map(_space_row, spaces)]
        rows += [(each.solid, HELD, -each.weight / each.moulded, each.moulded) for each in liquids]
        solids, modes, factors, held = zip(*rows, strict=True)
        self.solids, self.modes = np.array(solids, dtype=np.int64), np.array(modes, dtype=np.int64)
        self.factors, self.held = np.array(factors, dtype=float), np.array(held, dtype=float)
        self.threshold_rows = threshold_rows(thresholds, forest.origin)
        self.threshold_names = [threshold.name for threshold in thresholds for _ in threshold.points]
        self.size = 2 * max(forest.solids[0, HALF_SIZE:VOLUME].tolist())
        whole, *moulded = forest.solids[self.solids, VOLUME].tolist()
        self.capacity = whole - sum(
            space.permeability * volume if space.held is None else space.held
            for space, volume in zip(spaces, moulded, strict=False)
        )


def threshold_rows(thresholds: Sequence[Threshold], origin: Point) -> Floats:
    rows = [
        (x - origin[0], y - origin[1], z - origin[2], float(threshold.on_deck))
        for threshold in thresholds
        for x, y, z in threshold.points
    ]
    return np.array(rows, dtype=float).reshape(-1, 4)


def _space_row(space: Space) -> tuple[int, int, float, float]:
    mode = HELD if space.held is not None else DECK if space.on_deck else SEA
    return space.solid, mode, -space.permeability, space.held / space.permeability if space.held else 0.0
