"""SOLAS chapter II-1, part B-1, from 2009 and as amended for 2020: regulations 6, 7, 7-2 and 7-3."""

import math
from typing import Literal

__all__ = [
    "EQUALISATION_TIME",
    "PARTIAL_SHARE",
    "STAGE_GZ",
    "STAGE_RANGE",
    "TRIM_BAND",
    "WEIGHTS",
    "Edition",
    "Role",
    "cargo_required_index",
    "crowding_moment",
    "final_factor",
    "height_factor",
    "least_partial_index",
    "moment_factor",
    "partial_draught",
    "permeability",
    "required_index_2009",
    "required_index_2020",
    "stage_factor",
    "sufficient_gz",
    "targets",
    "wind_moment",
]

Edition = Literal["2009", "2020"]
Role = Literal["deepest", "partial", "light"]

WEIGHTS: dict[Role, float] = {"deepest": 0.4, "partial": 0.4, "light": 0.2}  # 7.1
PARTIAL_SHARE = 0.6  # 2.12
TRIM_BAND = 0.005  # 7.2: of L
STAGE_GZ, STAGE_RANGE = 0.05, 7.0  # 7-2.2
EQUALISATION_TIME = 600.0  # 7-2.2, in seconds
MOST_PASSENGERS_OF_A_CARGO_SHIP = 12
SHORTEST_CARGO_SHIP = 80.0
WIND_PRESSURE = 120.0

_GZ_RESERVE = 0.04  # 7-2.4
_BY_DRAUGHT = {"roro": (0.90, 0.90, 0.95), "cargo": (0.70, 0.80, 0.95)}  # 7-3.2
_PERMEABILITY = {
    "stores": 0.60,
    "machinery": 0.85,
    "accommodation": 0.95,
    "void": 0.95,
    "tank": 0.95,
}  # 7-3.1


def required_index_2020(persons: int) -> float:
    """6.2.3, for a passenger ship."""
    if persons < 400:
        return 0.722
    if persons <= 1350:
        return persons / 7580 + 0.66923
    if persons <= 6000:
        return 0.0369 * math.log(persons + 89.048) + 0.579
    return 1 - (852.5 + 0.03875 * persons) / (persons + 5000)


def required_index_2009(subdivision_length: float, with_lifeboat_places: int, others: int) -> float:
    """6.2.3, for a passenger ship."""
    return 1 - 5000 / (subdivision_length + 2.5 * (with_lifeboat_places + 2 * others) + 15225)


def cargo_required_index(subdivision_length: float) -> float:
    """6.2.1 and 6.2.2, from 80 m."""
    index = 1 - 128 / (subdivision_length + 152)
    return index if subdivision_length > 100 else 1 - 1 / (1 + subdivision_length / 100 * index / (1 - index))


def least_partial_index(required: float, passenger_ship: bool) -> float:
    """6.1."""
    return (0.9 if passenger_ship else 0.5) * required


def partial_draught(deepest: float, light: float) -> float:
    """2.12."""
    return light + PARTIAL_SHARE * (deepest - light)


def height_factor(height: float, draught: float) -> float:
    """7-2.6.1.1, v: that a damage does not reach above a deck.

    >>> round(height_factor(12.8, 5), 6), height_factor(20, 5)
    (0.8, 1.0)
    """
    above = max(height - draught, 0.0)
    return 0.8 * above / 7.8 if above <= 7.8 else min(0.8 + 0.2 * (above - 7.8) / 4.7, 1.0)


def stage_factor(heel: float, gz_max: float, positive_range: float, passenger_ship: bool) -> float:
    """7-2.2."""
    if abs(heel) > (15.0 if passenger_ship else 30.0):
        return 0.0
    return (min(gz_max / STAGE_GZ, 1.0) * min(positive_range / STAGE_RANGE, 1.0)) ** 0.25


def targets(edition: Edition, roro_case: bool) -> tuple[float, float]:
    """7-2.3: TGZmax and TRange. A `roro_case` involves a ro-ro space of a ro-ro passenger ship."""
    return (0.20, 20.0) if edition == "2020" and roro_case else (0.12, 16.0)


def final_factor(
    heel: float, gz_max: float, positive_range: float, target: tuple[float, float], passenger_ship: bool
) -> float:
    """7-2.3.

    >>> round(final_factor(10, 0.10, 12, (0.12, 16.0), True), 5)
    0.70293
    """
    least, most = (7.0, 15.0) if passenger_ship else (25.0, 30.0)
    heel_factor = math.sqrt(min(max((most - abs(heel)) / (most - least), 0.0), 1.0))
    return heel_factor * (min(gz_max / target[0], 1.0) * min(positive_range / target[1], 1.0)) ** 0.25


def moment_factor(gz_max: float, displacement: float, moment: float) -> float:
    """7-2.4, for a passenger ship."""
    if moment <= 0:
        return float(gz_max > _GZ_RESERVE)
    return min(max((gz_max - _GZ_RESERVE) * displacement / moment, 0.0), 1.0)


def sufficient_gz(displacement: float, moment: float) -> float:
    """The GZmax from which the factor of 7-2.4 is 1."""
    return _GZ_RESERVE + moment / displacement


def crowding_moment(passengers: int, breadth: float) -> float:
    """7-2.4.1.1, in t·m."""
    return 0.075 * passengers * 0.45 * breadth


def wind_moment(pressure: float, area: float, centre_height: float, draught: float) -> float:
    """7-2.4.1.2, in t·m."""
    return pressure * area * (centre_height - draught / 2) / 9806


def permeability(kind: str, role: Role) -> float:
    """7-3. `cargo` stands for dry cargo, containers and cargo liquids."""
    if kind in _BY_DRAUGHT:
        return _BY_DRAUGHT[kind][list(WEIGHTS).index(role)]
    return _PERMEABILITY.get(kind, 0.0)
