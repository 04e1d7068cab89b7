"""A hull with its weight and its flooded spaces: the bridge between Python and the compiled solver."""

import math
from collections.abc import Mapping, Sequence
from copy import copy

import numpy as np

from wetdeck.geometry.arrays import Floats, as_point
from wetdeck.geometry.errors import SolverError
from wetdeck.geometry.tree import HALF_SIZE, Forest
from wetdeck.geometry.tree import VOLUME as MOULDED
from wetdeck.hydro import gz_curve
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.balance import DECK, HELD, LEVEL, SEA, VOLUME, Model
from wetdeck.hydro.solver import FLOATS, PITCH_LIMIT, UPENDS, FloatingPosition
from wetdeck.hydro.state import DeckWater, FloatingState, Loss, Space, Threshold, Water, Weight

__all__ = ["NEVER_ENOUGH", "FloatingBody"]

NEVER_ENOUGH = (math.inf, math.inf)


class FloatingBody:
    """The first solid of the forest is the hull. `start` is the attitude from which it is let go.

    A `rough` body is solved only closely enough to see that it passes. One that is `symmetric` heels alike to
    both sides, so only one is tried.

    A body keeps the last level of each space as its next guess, so it belongs to one thread.
    """

    def __init__(
        self,
        forest: Forest,
        weight: Weight,
        start: Attitude,
        spaces: Sequence[Space] = (),
        deck_water: DeckWater | None = None,
        thresholds: Sequence[Threshold] = (),
        rough: bool = False,
        symmetric: bool = False,
    ) -> None:
        self.weight, self.spaces, self.thresholds = weight, tuple(spaces), tuple(thresholds)
        self.deck_water, self.rough, self.symmetric = deck_water, rough, symmetric
        self._origin = origin = np.array(forest.origin)
        rows = [(0, SEA, 1.0, 0.0), *map(_space_row, spaces)]
        rows += [(each.solid, HELD, -each.weight / each.moulded, each.moulded) for each in weight.liquids]
        solids, modes, factors, held = (np.array(column) for column in zip(*rows, strict=True))
        fixed, gravity = float(weight.volume), weight.gravity - origin
        if weight.liquids:
            weights = np.array([each.weight for each in weight.liquids])
            moment = fixed * gravity - weights @ ([each.centre for each in weight.liquids] - origin)
            fixed -= float(weights.sum())
            gravity = moment / fixed
        self._model = Model(
            forest,
            solids.astype(np.int64),
            modes.astype(np.int64),
            factors,
            held,
            np.zeros((len(solids), 5)),
            np.ascontiguousarray(deck_water.edge - origin) if deck_water else np.zeros((0, 3)),
            float(deck_water.height) if deck_water else 0.0,
            self._threshold_rows(thresholds),
            float(weight.volume),
            fixed,
            as_point(gravity),
            2 * float(forest.solids[0, HALF_SIZE:MOULDED].max()),
            rough,
        )
        self._moulded = forest.solids[solids, MOULDED].tolist()
        level = start.level - float(start.up @ origin)
        self._start = FloatingPosition(
            FLOATS, math.radians(start.heel), math.radians(start.pitch), level, *[0.0] * 7
        )

    def holding(self, water: Mapping[str, float], rough: bool, symmetric: bool) -> "FloatingBody":
        """The same body with these volumes held in some of its spaces, in place of the sea."""
        body, model = copy(self), self._model
        body.rough, body.symmetric = rough, symmetric
        body.spaces = tuple(
            Space(space.name, space.solid, space.permeability, held=water[space.name])
            if space.name in water
            else space
            for space in self.spaces
        )
        modes, held = model.modes.copy(), model.held.copy()
        for row, space in enumerate(body.spaces, start=1):
            _, modes[row], _, held[row] = _space_row(space)
        body._model = model._replace(modes=modes, held=held, waters=model.waters.copy(), rough=rough)
        return body

    @property
    def _capacity(self) -> float:
        return self._moulded[0] - sum(
            space.permeability * volume if space.held is None else space.held
            for space, volume in zip(self.spaces, self._moulded[1:], strict=False)
        )

    def position(self, heel: float, near: FloatingPosition | None = None) -> FloatingPosition | Loss:
        """Balance weight and trim at one heel. Raises SolverError if that fails."""
        (position,) = self.positions([heel], near)
        if isinstance(position, Loss) and position.outcome == "solver_failure":
            raise SolverError(position.reason)
        return position

    def positions(
        self, heels: Sequence[float], near: FloatingPosition | None = None
    ) -> list[FloatingPosition | Loss]:
        """Balance weight and trim at each heel, working outwards to each side from `near` or the start."""
        if self._capacity <= self.weight.volume * (1 + 1e-9):
            share = max(self._capacity, 0.0) / self.weight.volume
            return [Loss("sinks", f"the buoyancy that is left is {share:.1%} of the weight")] * len(heels)
        start = near or self._start
        if near is None and any(heels):
            upright = self._sweep(start, [0.0])[0]
            start = upright if isinstance(upright, FloatingPosition) else start
        angles = [math.radians(heel) for heel in heels]
        solved: dict[float, FloatingPosition | Loss] = {}
        for side in (
            sorted({angle for angle in angles if angle >= start.heel}),
            sorted({angle for angle in angles if angle < start.heel}, reverse=True),
        ):
            if side:
                solved.update(zip(side, self._sweep(start, side), strict=True))
        return [solved[angle] for angle in angles]

    def trace(
        self,
        start: FloatingPosition,
        direction: float,
        stops: int,
        limit: float,
        lever: float = 0.0,
        enough: tuple[float, float] = NEVER_ENOUGH,
        watching: Threshold | None = None,
    ) -> tuple[Floats, int]:
        """See `gz_curve.trace`; here `limit` and the angle of `enough` are degrees.

        With `watching`, only that threshold can end the curve.
        """
        model = self._model
        if watching is not None:
            model = model._replace(thresholds=self._threshold_rows([watching]))
            start = start._replace(clearance=self.state(start).clearances([watching])[0])
        nodes, end = gz_curve.trace(
            model,
            float(self.weight.free_surface_rise),
            start,
            float(direction),
            float(lever),
            math.radians(limit),
            stops,
            (math.radians(enough[0]), float(enough[1])),
        )
        if end == gz_curve.BROKEN:
            heel = math.degrees(FloatingPosition._make(nodes[-1]).heel)
            raise SolverError(f"the curve could not be followed past {heel:.2f}° of heel")
        return nodes, end

    def attitude(self, position: FloatingPosition) -> Attitude:
        x, y, z = self._origin.tolist()
        sideways = y * math.sin(position.heel) + z * math.cos(position.heel)
        level = position.level - x * math.sin(position.pitch) + sideways * math.cos(position.pitch)
        return Attitude(math.degrees(position.heel) + 0.0, math.degrees(position.pitch), level)

    def state(self, position: FloatingPosition) -> FloatingState:
        self._sweep(position, [position.heel])  # leaves the water of this position in the model
        attitude = self.attitude(position)
        _, across, up = attitude.rotation
        waters = tuple(
            Water(
                space.name, row[LEVEL] + attitude.level - position.level, max(row[VOLUME], 0.0), space.on_deck
            )
            for space, row in zip(
                self.spaces, self._model.waters[1 : 1 + len(self.spaces)].tolist(), strict=True
            )
        )
        solid_gz = position.gz + self.weight.free_surface_rise * math.sin(position.heel)
        buoyancy = self.weight.gravity + position.buoyancy_above_gravity * up - solid_gz * across
        return FloatingState(attitude, position.gz, self.weight.gravity, as_point(buoyancy), waters)

    def _sweep(self, start: FloatingPosition, angles: list[float]) -> list[FloatingPosition | Loss]:
        table = np.empty((len(angles), len(FloatingPosition._fields)))
        gz_curve.sweep(self._model, float(self.weight.free_surface_rise), start, np.array(angles), table)
        return [
            position if position.status == FLOATS else _loss(position)
            for position in map(FloatingPosition._make, table.tolist())
        ]

    def _threshold_rows(self, thresholds: Sequence[Threshold]) -> Floats:
        rows = [(*point, float(threshold.on_deck)) for threshold in thresholds for point in threshold.points]
        return np.array(rows, dtype=np.float64).reshape(-1, 4) - (*self._origin.tolist(), 0.0)


def _space_row(space: Space) -> tuple[int, int, float, float]:
    mode = HELD if space.held is not None else DECK if space.on_deck else SEA
    return space.solid, mode, -space.permeability, space.held / space.permeability if space.held else 0.0


def _loss(position: FloatingPosition) -> Loss:
    if position.status == UPENDS:
        end = "bow" if position.pitch > 0 else "stern"
        return Loss(
            "sinks", f"the ship goes down by the {end}, past {math.degrees(PITCH_LIMIT):.0f}° of pitch"
        )
    return Loss(
        "solver_failure", f"sinkage and trim did not converge at {math.degrees(position.heel):.2f}° of heel"
    )
