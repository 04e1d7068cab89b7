"""The angle of equilibrium, and the properties of the GZ curve beyond it."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import SolverError
from wetdeck.hydro import gz_curve, survey
from wetdeck.hydro.body import NEVER_ENOUGH, FloatingBody, unbalanced
from wetdeck.hydro.solver import FloatingPosition
from wetdeck.hydro.state import Loss, Threshold
from wetdeck.hydro.survey import SYMMETRY_LEVER, Aim, Side

__all__ = [
    "HEEL_LIMIT",
    "SYMMETRY_LEVER",
    "WHOLE",
    "Enough",
    "Equilibrium",
    "Stability",
    "curves",
    "end_of",
    "equilibria",
    "follow",
    "immersion_angle",
    "sides_in_stages",
    "stability_of",
    "under_lever",
]

HEEL_LIMIT = 60.0

_HEEL, _GZ, _SLOPE = map(FloatingPosition._fields.index, ("heel", "gz", "slope"))

End = Literal["vanishes", "immerses", "sinks", "limit", "enough"]
_ENDS: dict[int, End] = {
    gz_curve.FALLS: "vanishes",
    gz_curve.IMMERSES: "immerses",
    gz_curve.SINKS: "sinks",
    gz_curve.LIMIT: "limit",
    gz_curve.ENOUGH: "enough",
}


class Enough(NamedTuple):
    """Where a curve may stop: with this `range` and at this `angle` from upright, in degrees, and this `lever` met."""

    range: float
    angle: float
    lever: float


WHOLE = Enough(math.inf, math.inf, math.inf)
_NOTHING = Enough(0.0, -math.inf, 0.0)


@dataclass(frozen=True)
class Equilibrium:
    """A stable equilibrium, and the direction (+1 to starboard) in which its curve is to be followed."""

    position: FloatingPosition
    direction: float
    upright: FloatingPosition
    symmetrical: bool  # the flooding: with G on the centreline, it gives an upright GZ under SYMMETRY_LEVER

    @property
    def angle(self) -> float:
        """The heel, positive in the direction of the curve."""
        return self.direction * math.degrees(self.position.heel)


@dataclass(frozen=True)
class Stability:
    """The righting lever from equilibrium to the end of its range, positive in the direction of heeling.

    Angles are degrees from upright. Between nodes the lever is the cubic through their values and slopes.
    """

    angles: list[float]
    levers: list[float]
    slopes: list[float]  # per radian
    end: End
    last: FloatingPosition

    @property
    def range(self) -> float:
        return self.angles[-1] - self.angles[0]

    @property
    def peak_angle(self) -> float:
        return self.angles[self.levers.index(max(self.levers))]

    def greatest(self, start: float = -math.inf, end: float = math.inf) -> float:
        """The greatest lever between two angles, or zero if the range does not reach them."""
        if start <= self.angles[0] and end >= self.angles[-1]:
            return max(0.0, *self.levers)
        inside = [
            lever for angle, lever in zip(self.angles, self.levers, strict=True) if start <= angle <= end
        ]
        bounds = [self._lever(angle) for angle in (start, end) if self.angles[0] < angle < self.angles[-1]]
        return max([0.0, *inside, *bounds])

    def area(self, start: float = -math.inf, end: float = math.inf) -> float:
        """The area under the lever between two angles and within the range, in m·rad."""
        return max(self._area_to(end) - self._area_to(start), 0.0)

    def _cubic(self, node: int) -> tuple[float, float, float, float, float]:
        """The width of the interval after a node, and its lever as a polynomial in the share of that width."""
        width = math.radians(self.angles[node + 1] - self.angles[node])
        rise = self.levers[node + 1] - self.levers[node]
        first, second = width * self.slopes[node], width * self.slopes[node + 1]
        return width, self.levers[node], first, 3 * rise - 2 * first - second, first + second - 2 * rise

    def _place(self, angle: float) -> tuple[int, float]:
        node = min(bisect_right(self.angles, angle), len(self.angles) - 1) - 1
        return node, (angle - self.angles[node]) / (self.angles[node + 1] - self.angles[node])

    def _lever(self, angle: float) -> float:
        node, t = self._place(angle)
        _, c0, c1, c2, c3 = self._cubic(node)
        return c0 + t * (c1 + t * (c2 + t * c3))

    def _area_to(self, angle: float) -> float:
        angle = min(angle, self.angles[-1])
        if angle <= self.angles[0]:
            return 0.0
        last, t = self._place(angle)
        angles, levers, slopes, total = self.angles, self.levers, self.slopes, 0.0
        for node in range(last):
            width = math.radians(angles[node + 1] - angles[node])
            total += (
                width * (levers[node] + levers[node + 1] + width * (slopes[node] - slopes[node + 1]) / 6) / 2
            )
        width, c0, c1, c2, c3 = self._cubic(last)
        return total + width * t * (c0 + t * (c1 / 2 + t * (c2 / 3 + t * c3 / 4)))


def equilibria(body: FloatingBody) -> list[Equilibrium] | Loss:
    """The equilibria that the body reaches from upright: towards its list, and away from it too if that is small.

    With negative GM those are the angles of loll. A body with next to no upright lever can fall to either
    side, and is lost if it is lost to one of them.
    """
    found = _surveyed(body, _NOTHING)
    return found if isinstance(found, Loss) else [equilibrium for equilibrium, _, _ in found]


def curves(body: FloatingBody, enough: Enough = WHOLE) -> list[tuple[Equilibrium, Stability]] | Loss:
    """Each of the `equilibria`, with the curve that `follow` gives."""
    found = _surveyed(body, enough)
    if isinstance(found, Loss):
        return found
    return [(rest, stability_of(nodes, int(side.end), side.direction)) for rest, side, nodes in found]


def sides_in_stages(
    body: FloatingBody, stages: Sequence[Mapping[str, float]], enough: Enough, points: Floats
) -> Iterator[list[Side] | Loss]:
    """As `curves`, in a few numbers, for the body holding the water of each stage. `points` are watched.

    All are solved at once, but a stage that has no result raises SolverError only in its turn.
    """
    if loss := body.overweight:
        return iter([loss] * len(stages))
    aim = _aim(body, enough)
    tried = (
        body.survey_stages(aim, points, stages) if stages[0] else [body.survey(aim, points)[0]] * len(stages)
    )
    return (_loss_in(sides) or sides for sides in tried)


def end_of(side: Side) -> End:
    return _ENDS[int(side.end)]


def under_lever(body: FloatingBody, equilibrium: Equilibrium, lever: float) -> Equilibrium | Loss:
    """The equilibrium to which a constant heeling lever takes the body from a given one."""
    if not lever > gz_curve.ZERO:
        return equilibrium
    end, position = body.seek(equilibrium.position, equilibrium.direction, lever, HEEL_LIMIT)
    if end == gz_curve.RISES:
        return replace(equilibrium, position=position)
    return equilibrium if end == gz_curve.AWAY else _loss(end, equilibrium.direction, position)


def follow(
    body: FloatingBody,
    equilibrium: Equilibrium,
    lever: float = 0.0,
    limit: float = HEEL_LIMIT,
    enough: tuple[float, float] = NEVER_ENOUGH,
    past_thresholds: bool = False,
) -> Stability:
    """GZ less a heeling lever, from the equilibrium until it vanishes or a threshold immerses.

    `enough` is an angle and a lever at which to stop early, when a verdict is all that is wanted.
    """
    stops = gz_curve.FALLS if past_thresholds else gz_curve.FALLS | gz_curve.IMMERSES
    nodes, end = body.trace(equilibrium.position, equilibrium.direction, stops, limit, lever, enough)
    return stability_of(nodes, end, equilibrium.direction, lever)


def stability_of(nodes: list[list[float]], end: int, direction: float, lever: float = 0.0) -> Stability:
    """From what a body has traced. Raises SolverError if that broke off."""
    last = FloatingPosition(*nodes[-1])
    if end == gz_curve.BROKEN:
        raise _broken(last.heel)
    angles = [direction * math.degrees(node[_HEEL]) for node in nodes]
    levers = [direction * node[_GZ] - lever for node in nodes]
    return Stability(angles, levers, [node[_SLOPE] for node in nodes], _ENDS[end], last)


def immersion_angle(
    body: FloatingBody, equilibrium: Equilibrium, threshold: Threshold, limit: float = HEEL_LIMIT
) -> float | None:
    """The angle from upright at which water reaches a threshold, or None if it stays dry to the limit."""
    nodes, end = body.trace(
        equilibrium.position, equilibrium.direction, gz_curve.IMMERSES, limit, watching=threshold
    )
    curve = stability_of(nodes, end, equilibrium.direction)
    return curve.angles[-1] if curve.end == "immerses" else None


def _surveyed(body: FloatingBody, enough: Enough) -> list[tuple[Equilibrium, Side, list[list[float]]]] | Loss:
    if loss := body.overweight:
        return loss
    sides, upright, nodes = body.survey(_aim(body, enough))
    symmetrical = abs(upright.gz - body.weight.gravity[1]) < SYMMETRY_LEVER
    return _loss_in(sides) or [
        (Equilibrium(FloatingPosition._make(own[0]), side.direction, upright, symmetrical), side, own)
        for side, own in zip(sides, nodes, strict=True)
    ]


def _aim(body: FloatingBody, enough: Enough) -> Aim:
    angles = math.radians(enough.range), math.radians(enough.angle)
    return Aim(*angles, float(enough.lever), math.radians(HEEL_LIMIT), body.symmetric)


def _loss_in(sides: list[Side]) -> Loss | None:
    if not sides[0].nodes:
        return _loss(int(sides[0].end), sides[0].direction, sides[0])
    for side in sides:
        if side.end == gz_curve.BROKEN:
            raise _broken(side.heel + side.direction * side.range)
    return None


def _loss(end: int, direction: float, last: FloatingPosition | Side) -> Loss:
    """Why there is no equilibrium in a direction. Raises SolverError if that is the solver's fault."""
    if end == gz_curve.LIMIT:
        side = "starboard" if direction > 0 else "port"
        return Loss("capsizes", f"there is no equilibrium within {HEEL_LIMIT:.0f}° to {side}")
    if end == gz_curve.SINKS:
        return Loss(
            "sinks", f"the ship goes down by one end as it heels past {abs(math.degrees(last.heel)):.1f}°"
        )
    if end == survey.UPENDED:
        return unbalanced(True, last)
    if end == survey.UNBALANCED:
        raise SolverError(unbalanced(False, last).reason)
    if end == survey.JUMPS:
        raise SolverError(f"the lever jumps past zero at {math.degrees(last.heel):.2f}° of heel")
    raise _broken(last.heel)


def _broken(heel: float) -> SolverError:
    return SolverError(f"the curve could not be followed past {math.degrees(heel):.2f}° of heel")
