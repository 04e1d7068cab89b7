"""A hull with its weight and its flooded spaces: the bridge between Python and the compiled solver."""

import math
import threading
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from wetdeck.geometry.arrays import Floats, Point
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro import gz_curve, survey
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.balance import HELD, LEVEL, VOLUME, Model, least_level
from wetdeck.hydro.layout import Layout, threshold_rows
from wetdeck.hydro.solver import FLOATS, PITCH_LIMIT, UPENDS, FloatingPosition
from wetdeck.hydro.state import DeckWater, FloatingState, Loss, Threshold, Water, Weight
from wetdeck.hydro.survey import Aim, Side

__all__ = ["NEVER_ENOUGH", "FloatingBody", "greatest_height", "least_height", "unbalanced"]

NEVER_ENOUGH = (math.inf, math.inf)
_NO_POINTS = np.zeros((0, 3))

_SIDE = len(Side._fields)
_NO_FIGURES = (0.0,) * (gz_curve.COLUMNS - 4)


class _Room(threading.local):
    """For the nodes of two curves. Memory of this size is slow to get anew."""

    def __init__(self) -> None:
        self.nodes = np.empty((2, gz_curve.MOST_NODES, gz_curve.COLUMNS))


_ROOM = _Room()


class FloatingBody:
    """`start` is the attitude from which it is let go. The layout must hold the liquids of the weight.

    A `rough` body is solved only closely enough to see that it passes. One that is `symmetric` heels alike to
    both sides, so only one is tried.

    A body keeps the last level of each space as its next guess, so it belongs to one thread.
    """

    def __init__(
        self,
        layout: Layout,
        weight: Weight,
        start: Attitude,
        deck_water: DeckWater | None = None,
        rough: bool = False,
        symmetric: bool = False,
    ) -> None:
        self.layout, self.weight, self.start = layout, weight, start
        self.deck_water, self.rough, self.symmetric = deck_water, rough, symmetric
        self._origin = layout.forest.origin
        fixed, gravity = _fixed_part(weight, self._origin)
        self._model = Model(
            layout.forest,
            layout.solids,
            layout.modes,
            layout.factors,
            layout.held.copy(),
            np.zeros((len(layout.solids), 5)),
            deck_water.edge if deck_water else _NO_POINTS,
            float(deck_water.height) if deck_water else 0.0,
            layout.threshold_rows,
            float(weight.volume),
            fixed,
            gravity,
            float(weight.free_surface_rise),
            layout.size,
            rough,
        )
        heel, pitch = math.radians(start.heel), math.radians(start.pitch)
        level = start.level - self._origin_level(heel, pitch)
        self._start = FloatingPosition(FLOATS, heel, pitch, level, *_NO_FIGURES)
        self._waters: dict[tuple[float, ...], Floats] = {}  # at the equilibria, by heel, pitch and level

    def solved(self, rough: bool, symmetric: bool) -> "FloatingBody":
        """The same body, to be solved in this way."""
        if (rough, symmetric) == (self.rough, self.symmetric):
            return self
        return FloatingBody(self.layout, self.weight, self.start, self.deck_water, rough, symmetric)

    def holding(self, water: Mapping[str, float]) -> "FloatingBody":
        """The same body with these volumes held in some of its spaces, in place of the sea."""
        own = self.layout
        spaces = [
            replace(space, on_deck=False, held=water[space.name]) if space.name in water else space
            for space in own.spaces
        ]
        layout = Layout(own.forest, spaces, own.thresholds, own.liquids)
        return FloatingBody(layout, self.weight, self.start, self.deck_water, self.rough, self.symmetric)

    @property
    def overweight(self) -> Loss | None:
        """The loss of a body that cannot carry its weight at any attitude."""
        if self.layout.capacity > self.weight.volume * (1 + 1e-9):
            return None
        share = max(self.layout.capacity, 0.0) / self.weight.volume
        return Loss("sinks", f"the buoyancy that is left is {share:.1%} of the weight")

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
        if loss := self.overweight:
            return [loss] * len(heels)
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
    ) -> tuple[list[list[float]], int]:
        """The nodes of `gz_curve.trace`, and its end. Here `limit` and the angle of `enough` are degrees.

        With `watching`, only that threshold can end the curve.
        """
        model, nodes = self._model, _ROOM.nodes[0]
        if watching is not None:
            model = model._replace(thresholds=threshold_rows([watching], self._origin))
            start = start._replace(clearance=self.state(start).clearances([watching])[0])
        count, end, _ = gz_curve.trace(
            model,
            start,
            float(direction),
            float(lever),
            math.radians(limit),
            stops,
            (math.radians(enough[0]), float(enough[1])),
            nodes,
        )
        return nodes[:count].tolist(), end

    def seek(
        self, start: FloatingPosition, direction: float, lever: float, limit: float
    ) -> tuple[int, FloatingPosition]:
        """See `survey.seek`; here `limit` is degrees."""
        nodes = _ROOM.nodes[0]
        return survey.seek(self._model, start, float(direction), float(lever), math.radians(limit), nodes)

    def survey(
        self, aim: Aim, points: Floats = _NO_POINTS
    ) -> tuple[list[Side], FloatingPosition, list[list[list[float]]]]:
        """The sides that were tried, the upright position, and the nodes of each side. See `survey.survey`."""
        sides, waters, nodes = np.zeros((1, 2, _SIDE)), np.empty((2, len(self.layout.held), 2)), _ROOM.nodes
        upright = survey.survey(
            self._model, self._start, self._model.held[None], aim, points, sides, nodes, waters
        )
        tried = [Side._make(side) for side in sides.tolist()[0] if side[0]]
        for number, side in enumerate(tried):
            if side.nodes:
                self._waters[side.heel, side.pitch, side.level] = waters[number]
        return (
            tried,
            upright,
            [nodes[number, : int(side.nodes)].tolist() for number, side in enumerate(tried)],
        )

    def survey_stages(
        self, aim: Aim, points: Floats, stages: Sequence[Mapping[str, float]]
    ) -> list[list[Side]]:
        """The sides that were tried in each stage. Each holds water in the same spaces, as `holding` would."""
        layout = self.layout
        modes, own = layout.modes.copy(), layout.held.tolist()
        table = [own.copy() for _ in stages]
        for row, space in enumerate(layout.spaces, start=1):
            if space.name in stages[0]:
                modes[row] = HELD
                for volumes, water in zip(table, stages, strict=True):
                    volumes[row] = water[space.name] / space.permeability
        model = self._model._replace(modes=modes, held=layout.held.copy())
        sides, waters = np.zeros((len(stages), 2, _SIDE)), np.empty((2, len(own), 2))
        survey.survey(model, self._start, np.array(table), aim, points, sides, _ROOM.nodes, waters)
        return [[Side._make(side) for side in stage if side[0]] for stage in sides.tolist()]

    def attitude(self, position: FloatingPosition | Side) -> Attitude:
        level = position.level + self._origin_level(position.heel, position.pitch)
        return Attitude(math.degrees(position.heel) + 0.0, math.degrees(position.pitch), level)

    def waters(self, position: FloatingPosition | Side) -> tuple[Water, ...]:
        place = position.heel, position.pitch, position.level
        if (table := self._waters.get(place)) is None:
            self._sweep(FloatingPosition(FLOATS, *place, *_NO_FIGURES), [position.heel])
            table = self._model.waters
        shift = self._origin_level(position.heel, position.pitch)
        return tuple(
            Water(space.name, row[LEVEL] + shift, max(row[VOLUME], 0.0), space.on_deck)
            for space, row in zip(self.layout.spaces, table.tolist()[1:], strict=False)
        )

    def state(self, position: FloatingPosition) -> FloatingState:
        attitude, gravity = self.attitude(position), self.weight.gravity
        (x, y, z), above = attitude.normal, position.buoyancy_above_gravity
        solid_gz = position.gz + self.weight.free_surface_rise * math.sin(position.heel)
        buoyancy = (
            gravity[0] + above * x,
            gravity[1] + above * y - solid_gz * math.cos(position.heel),
            gravity[2] + above * z + solid_gz * math.sin(position.heel),
        )
        return FloatingState(attitude, position.gz, gravity, buoyancy, self.waters(position))

    def _origin_level(self, heel: float, pitch: float) -> float:
        x, y, z = self._origin
        return (y * math.sin(heel) + z * math.cos(heel)) * math.cos(pitch) - x * math.sin(pitch)

    def _sweep(self, start: FloatingPosition, angles: list[float]) -> list[FloatingPosition | Loss]:
        table = np.empty((len(angles), gz_curve.COLUMNS))
        gz_curve.sweep(self._model, start, np.array(angles), table)
        return [
            position if position.status == FLOATS else unbalanced(position.status == UPENDS, position)
            for position in map(FloatingPosition._make, table.tolist())
        ]


def least_height(attitude: Attitude, points: Floats) -> float:
    """The least of `Attitude.heights`."""
    return least_level(np.ascontiguousarray(points, dtype=float), attitude.normal) - attitude.level


def greatest_height(attitude: Attitude, points: Floats) -> float:
    x, y, z = attitude.normal
    return -least_level(np.ascontiguousarray(points, dtype=float), (-x, -y, -z)) - attitude.level


def unbalanced(upends: bool, last: FloatingPosition | Side) -> Loss:
    """Why weight and trim found no balance at a heel."""
    if upends:
        end = "bow" if last.pitch > 0 else "stern"
        return Loss(
            "sinks", f"the ship goes down by the {end}, past {math.degrees(PITCH_LIMIT):.0f}° of pitch"
        )
    return Loss(
        "solver_failure", f"sinkage and trim did not converge at {math.degrees(last.heel):.2f}° of heel"
    )


def _fixed_part(weight: Weight, origin: Point) -> tuple[float, Point]:
    """The weight that is no shifting liquid, and its centre about the origin."""
    fixed, (x, y, z) = weight.volume - sum(each.weight for each in weight.liquids), weight.gravity
    for liquid in weight.liquids:
        share = liquid.weight / fixed
        x += share * (weight.gravity[0] - liquid.centre[0])
        y += share * (weight.gravity[1] - liquid.centre[1])
        z += share * (weight.gravity[2] - liquid.centre[2])
    return float(fixed), (float(x - origin[0]), float(y - origin[1]), float(z - origin[2]))
