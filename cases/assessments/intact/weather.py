"""The severe wind and rolling criterion: IS Code, A 2.3."""

from dataclasses import dataclass, field, replace

import numpy as np

from wetdeck.cases.criteria.moments import lateral_areas
from wetdeck.cases.flooding.flotation import side_of
from wetdeck.geometry.sections import section
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import FloatingBody
from wetdeck.hydro.stability import Equilibrium, Stability, follow, immersion_angle, stability_of, under_lever
from wetdeck.hydro.state import Loss, Threshold
from wetdeck.rules import is_code
from wetdeck.rules.criterion import Criterion
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["Weather", "waterline_length", "weather_towards"]

_ENDS = {
    "vanishes": "the second intercept",
    "immerses": "downflooding",
    "sinks": "the ship going down by one end",
    "limit": "the Code's limit",
}


@dataclass(frozen=True, kw_only=True)
class Weather:
    """With the wind heeling the ship `towards` one side. Angles are from upright, positive to that side.

    `reason` says why figures are None. `deck_edge_heel` is None if that edge stays dry to 60°.
    """

    towards: Side
    wind_area: float
    wind_arm: float
    steady_lever: float
    gust_lever: float
    waterline_length: float
    block_coefficient: float
    roll: float
    roll_factors: is_code.Roll
    deck_edge_heel: float | None
    steady_heel: float | None = None
    gust_heel: float | None = None
    end_heel: float | None = None
    end: str | None = None
    area_a: float | None = None
    area_b: float | None = None
    reason: str | None = None
    heels: tuple[float, ...] = field(default=(), repr=False, metadata=HIDDEN)
    levers: tuple[float, ...] = field(default=(), repr=False, metadata=HIDDEN)

    @property
    def criteria(self) -> tuple[Criterion, Criterion]:
        note = self.reason or f"to {self.towards}"
        heel = None if self.steady_heel is None else abs(self.steady_heel)
        return (
            is_code.steady_heel(heel, self.deck_edge_heel, note if heel is None else f"to {self.towards}"),
            is_code.area_b(self.area_a or 0.0, self.area_b, note),
        )


def waterline_length(ship: Ship, condition: Condition) -> float:
    sea = Attitude.upright(condition.draught, condition.trim, ship.perpendiculars)
    return float(np.ptp(section(ship.hull, sea.up, sea.level)[:, :, 0]))


def weather_towards(
    ship: Ship, condition: Condition, body: FloatingBody, rest: Equilibrium, length: float
) -> Weather:
    """From the ship at `rest`, in that equilibrium's direction. `length` is that of the waterline."""
    above, below = lateral_areas(ship, condition.draught, condition.trim)
    arm = above.centroid.y - below.centroid.y
    lever = is_code.steady_lever(above.area, arm, condition.displacement)
    given, breadth, draught = ship.data.weather, ship.breadth, condition.draught
    block = condition.volume / (length * breadth * draught)
    k = is_code.bilge_factor(given.bilge == "sharp", given.bilge_keel_area, length, breadth)
    roll = is_code.roll(length, breadth, draught, block, condition.corrected_kg, condition.gm, k)
    weather = Weather(
        towards=side_of(rest.direction),
        wind_area=above.area,
        wind_arm=arm,
        steady_lever=lever,
        gust_lever=is_code.gust_lever(lever),
        waterline_length=length,
        block_coefficient=block,
        roll=roll.angle,
        roll_factors=roll,
        deck_edge_heel=immersion_angle(
            body, replace(rest, position=rest.upright), _deck_edges(ship)[rest.direction]
        ),
    )
    return _rolled(weather, body, rest)


def _rolled(weather: Weather, body: FloatingBody, rest: Equilibrium) -> Weather:
    steady = under_lever(body, rest, weather.steady_lever)
    if isinstance(steady, Loss):
        return replace(weather, reason=f"under the steady wind {steady.reason}")
    weather = replace(weather, steady_heel=steady.angle)
    windward = body.position(rest.direction * (steady.angle - weather.roll), steady.position)
    if isinstance(windward, Loss):
        return replace(weather, reason=f"in the roll to windward {windward.reason}")
    gust = under_lever(body, steady, weather.gust_lever)
    limit = max(is_code.AREA_B_LIMIT, 0.0 if isinstance(gust, Loss) else gust.angle)
    roll = stability_of(*body.trace(windward, rest.direction, 0, limit), rest.direction)
    heels, levers = roll.angles, roll.levers
    weather = replace(weather, heels=tuple(heels), levers=tuple(levers))
    if isinstance(gust, Loss):
        return replace(weather, reason=f"under the gust {gust.reason}")
    lack = [weather.gust_lever - lever for lever in levers]
    shortfall = Stability(heels, lack, [-slope for slope in roll.slopes], "limit", windward)
    surplus = follow(body, gust, weather.gust_lever, is_code.AREA_B_LIMIT)
    return replace(
        weather,
        gust_heel=gust.angle,
        end_heel=surplus.angles[-1],
        end=_ENDS[surplus.end],
        area_a=shortfall.area(end=gust.angle),
        area_b=surplus.area(),
    )


@derived
def _deck_edges(ship: Ship) -> dict[float, Threshold]:
    """The edge of the bulkhead deck that goes down in each direction of heel."""
    points = np.unique(ship.deck.edge.reshape(-1, 3), axis=0)
    middle = float(points[:, 1].min() + points[:, 1].max()) / 2
    return {
        way: Threshold("the deck edge", points[way * (points[:, 1] - middle) <= 0].tolist())
        for way in (1.0, -1.0)
    }
