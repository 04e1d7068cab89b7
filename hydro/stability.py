"""The angle of equilibrium, and the properties of the GZ curve beyond it."""

import math
from bisect import bisect_right
from dataclasses import dataclass, replace
from typing import Literal

from wetdeck.geometry.errors import SolverError
from wetdeck.hydro import gz_curve
from wetdeck.hydro.body import NEVER_ENOUGH, FloatingBody
from wetdeck.hydro.solver import FloatingPosition
from wetdeck.hydro.state import Loss, Threshold

__all__ = ["HEEL_LIMIT", "Equilibrium", "Stability", "equilibria", "follow", "immersion_angle", "under_lever"]

HEEL_LIMIT = 60.0
SMALL_LIST = 3.0  # degrees; with less, the curve is followed to both sides
SYMMETRY_LEVER = (
    0.01  # flooding is symmetrical when it gives an upright GZ under this, with G on the centreline
)

_ROUGH_ZERO = 1e-5
_NUDGE = 1e-6  # degrees; water on deck puts a corner in the curve at upright, so each side has its own slope

End = Literal["vanishes", "immerses", "sinks", "limit", "enough"]
_ENDS: dict[int, End] = {
    gz_curve.FALLS: "vanishes",
    gz_curve.IMMERSES: "immerses",
    gz_curve.SINKS: "sinks",
    gz_curve.LIMIT: "limit",
    gz_curve.ENOUGH: "enough",
}


@dataclass(frozen=True)
class Equilibrium:
    """A stable equilibrium, and the direction (+1 to starboard) in which its curve is to be followed."""

    position: FloatingPosition
    direction: float
    upright: FloatingPosition
    symmetrical: bool  # the flooding, whatever the TCG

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
        last, share = self._place(angle)
        total = 0.0
        for node in range(last + 1):
            width, c0, c1, c2, c3 = self._cubic(node)
            t = share if node == last else 1.0
            total += width * t * (c0 + t * (c1 / 2 + t * (c2 / 3 + t * c3 / 4)))
        return total


def equilibria(body: FloatingBody, limit: float = HEEL_LIMIT) -> list[Equilibrium] | Loss:
    """The equilibria that the body reaches from upright: towards its list, and away from it too if that is small.

    With negative GM those are the angles of loll. A body with next to no upright lever can fall to either
    side, and is lost if it is lost to one of them.
    """
    upright = body.position(0.0)
    if isinstance(upright, Loss):
        return upright
    symmetrical = abs(upright.gz - body.weight.gravity[1]) < SYMMETRY_LEVER
    towards = -1.0 if upright.gz > gz_curve.ZERO else 1.0
    listed = _rest_towards(body, upright, towards, limit) or upright
    if isinstance(listed, Loss):
        return listed
    found = [Equilibrium(listed, towards, upright, symmetrical)]
    small_list, poised = abs(found[0].angle) < SMALL_LIST, abs(upright.gz) < SYMMETRY_LEVER
    if body.symmetric or not (small_list or poised):
        return found
    other = _rest_towards(body, upright, -towards, limit)
    if isinstance(other, Loss) and poised:
        return other
    if isinstance(other, FloatingPosition):
        return [*found, Equilibrium(other, -towards, upright, symmetrical)]
    # No equilibrium on the other side: that curve starts at the list and passes through upright.
    return [*found, replace(found[0], direction=-towards)] if small_list else found


def under_lever(body: FloatingBody, equilibrium: Equilibrium, lever: float) -> Equilibrium | Loss:
    """The equilibrium to which a constant heeling lever takes the body from a given one."""
    position = (
        _seek(body, equilibrium.position, equilibrium.direction, lever, HEEL_LIMIT)
        if lever > gz_curve.ZERO
        else None
    )
    return (
        position
        if isinstance(position, Loss)
        else replace(equilibrium, position=position or equilibrium.position)
    )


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
    last = FloatingPosition._make(nodes[-1].tolist())
    columns = FloatingPosition._make(nodes.T.tolist())._asdict()
    angles = [equilibrium.direction * math.degrees(heel) for heel in columns["heel"]]
    levers = [equilibrium.direction * gz - lever for gz in columns["gz"]]
    return Stability(angles, levers, columns["slope"], _ENDS[end], last)


def immersion_angle(
    body: FloatingBody, equilibrium: Equilibrium, threshold: Threshold, limit: float = HEEL_LIMIT
) -> float | None:
    """The angle from upright at which water reaches a threshold, or None if it stays dry to the limit."""
    nodes, end = body.trace(
        equilibrium.position, equilibrium.direction, gz_curve.IMMERSES, limit, watching=threshold
    )
    last = FloatingPosition._make(nodes[-1].tolist())
    return equilibrium.direction * math.degrees(last.heel) if end == gz_curve.IMMERSES else None


def _rest_towards(
    body: FloatingBody, upright: FloatingPosition, direction: float, limit: float
) -> FloatingPosition | Loss | None:
    start = body.position(direction * _NUDGE, upright) if body.deck_water else upright
    if isinstance(start, Loss):
        return start
    if abs(upright.gz) <= gz_curve.ZERO and start.slope > 0:
        return upright._replace(slope=start.slope)
    return _seek(body, start._replace(gz=upright.gz, heel=0.0), direction, 0.0, limit)


def _seek(
    body: FloatingBody, start: FloatingPosition, direction: float, lever: float, limit: float
) -> FloatingPosition | Loss | None:
    """The first stable zero of the lever in a direction; None if the body is turned back before any."""
    for way in (direction, -direction):
        nodes, end = body.trace(start, way, gz_curve.RISES, limit, lever * way * direction)
        start = FloatingPosition._make(nodes[-1].tolist())
        if end != gz_curve.RISES:
            break
        if abs(direction * start.gz - lever) <= (_ROUGH_ZERO if body.rough else 10 * gz_curve.ZERO):
            return start
        # The trim jumped, and the lever with it, past zero. On its new trim the ship swings back.
    side = "starboard" if direction > 0 else "port"
    if end == gz_curve.AWAY and way == direction:
        return None
    if end == gz_curve.LIMIT:
        return Loss("capsizes", f"there is no equilibrium within {limit:.0f}° to {side}")
    if end == gz_curve.SINKS:
        return Loss(
            "sinks",
            f"the ship goes down by one end as it heels past {abs(math.degrees(start.heel)):.1f}°",
        )
    raise SolverError(f"the lever jumps past zero at {math.degrees(start.heel):.2f}° of heel")
