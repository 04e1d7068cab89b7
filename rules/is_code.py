"""The intact criteria of the 2008 IS Code, part A: 2.2 general, 2.3 weather, 3.1 passenger ships."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from wetdeck.rules import unchecked
from wetdeck.rules.criterion import Criterion, at_least, at_most

__all__ = [
    "AREA_B_LIMIT",
    "Roll",
    "area_b",
    "bilge_factor",
    "crowding_heel",
    "general_criteria",
    "gust_lever",
    "outside_basis",
    "roll",
    "steady_heel",
    "steady_lever",
    "turning_heel",
    "turning_moment",
]

GRAVITY = 9.81
KNOT = 1852 / 3600  # m/s
AREA_B_LIMIT = 50.0  # 2.3.1: area b ends here, unless downflooding or the second intercept comes first

# Tables 2.3.4-1 to 2.3.4-4: by B/d, by Cb, by 100 Ak/(Lwl B), and by the roll period.
_X1 = {
    2.4: 1.0, 2.5: 0.98, 2.6: 0.96, 2.7: 0.95, 2.8: 0.93, 2.9: 0.91,
    3.0: 0.90, 3.1: 0.88, 3.2: 0.86, 3.4: 0.82, 3.5: 0.80,
}  # fmt: skip
_X2 = {0.45: 0.75, 0.50: 0.82, 0.55: 0.89, 0.60: 0.95, 0.65: 0.97, 0.70: 1.0}
_K = {0.0: 1.0, 1.0: 0.98, 1.5: 0.95, 2.0: 0.88, 2.5: 0.79, 3.0: 0.74, 3.5: 0.72, 4.0: 0.70}
_S = {6.0: 0.100, 7.0: 0.098, 8.0: 0.093, 12.0: 0.065, 14.0: 0.053, 16.0: 0.044, 18.0: 0.038, 20.0: 0.035}


def general_criteria(
    area_to_30: float, area_to_40: float, gz_from_30: float, peak_heel: float, gm: float
) -> list[Criterion]:
    """Areas are in m·rad, and end at the angle of downflooding if that comes first."""
    return [
        at_least("area_0_30", "Area to 30°", 0.055, area_to_30, "m·rad"),  # 2.2.1
        at_least("area_0_40", "Area to 40°", 0.090, area_to_40, "m·rad"),
        at_least("area_30_40", "Area from 30° to 40°", 0.030, area_to_40 - area_to_30, "m·rad"),
        at_least("gz_from_30", "GZ at 30° or more", 0.20, gz_from_30, "m"),  # 2.2.2
        at_least("peak_heel", "Heel at GZmax", 25.0, peak_heel, "°"),  # 2.2.3
        at_least("intact_gm", "Initial GM", 0.15, gm, "m"),  # 2.2.4
    ]


def steady_heel(heel: float | None, deck_edge: float | None, note: str | None = None) -> Criterion:
    """2.3.1.2: at most 16°, and 80 % of the angle at which the deck edge immerses, if it does."""
    limit = 16.0 if deck_edge is None else min(16.0, 0.8 * deck_edge)
    return at_most("steady_heel", "Heel under steady wind", limit, heel, "°", note)


def area_b(a: float, b: float | None, note: str | None = None) -> Criterion:
    """2.3.1.4: area b is at least area a."""
    return at_least("area_b", "Area b against area a", a, b, "m·rad", note)


def steady_lever(area: float, arm: float, displacement: float) -> float:
    """2.3.2: lw1. The arm Z runs from the centre of the wind area to that of the underwater lateral area."""
    return 504.0 * area * arm / (1000 * GRAVITY * displacement)


def gust_lever(steady: float) -> float:
    """2.3.2: lw2."""
    return 1.5 * steady


@dataclass(frozen=True)
class Roll:
    """The roll to windward in degrees, and its factors. There is no `period` unless GM is positive."""

    angle: float
    period: float | None
    k: float
    x1: float
    x2: float
    r: float
    s: float


def bilge_factor(sharp: bool, keel_area: float, length: float, breadth: float) -> float:
    """2.3.4: k. A round bilge with no keels has 1."""
    return 0.7 if sharp else _read(_K, 100 * keel_area / (length * breadth))


def roll(length: float, breadth: float, draught: float, block: float, kg: float, gm: float, k: float) -> Roll:
    """2.3.4. The length is that of the waterline; KG and GM are corrected for free surfaces."""
    c = 0.373 + 0.023 * breadth / draught - 0.043 * length / 100
    period = 2 * c * breadth / math.sqrt(gm) if gm > 0 else None
    x1, x2 = _read(_X1, breadth / draught), _read(_X2, block)
    r = max(0.73 + 0.6 * (kg - draught) / draught, 0.0)
    s = _read(_S, math.inf if period is None else period)
    return Roll(109 * k * x1 * x2 * math.sqrt(r * s), period, k, x1, x2, r, s)


def outside_basis(breadth: float, draught: float, kg: float, period: float | None) -> Iterator[str]:
    """2.3.5: how a ship differs from those on which the formula for the roll is based."""
    low, high = unchecked.ROLL_KG_RATIOS
    if breadth / draught >= unchecked.ROLL_BREADTH_RATIO:
        yield f"B/d is {breadth / draught:.2f}"
    if not low <= kg / draught - 1 <= high:
        yield f"KG/d − 1 is {kg / draught - 1:.2f}"
    if period is not None and period >= unchecked.ROLL_PERIOD:
        yield f"T is {period:.1f} s"


def crowding_heel(heel: float | None, note: str | None = None) -> Criterion:
    """3.1.1."""
    return at_most("crowding_heel", "Heel from crowding", 10.0, heel, "°", note)


def turning_heel(heel: float | None, note: str | None = None) -> Criterion:
    """3.1.2."""
    return at_most("turning_heel", "Heel in a turn", 10.0, heel, "°", note)


def turning_moment(knots: float, length: float, displacement: float, kg: float, draught: float) -> float:
    """3.1.2, in t·m; the Code gives it in kN·m. A ship with G under half its draught heels inwards."""
    return 0.200 * (knots * KNOT) ** 2 / length * displacement * abs(kg - draught / 2) / GRAVITY


def _read(table: Mapping[float, float], at: float) -> float:
    """Linear between the entries, and level beyond them."""
    return float(np.interp(at, list(table), list(table.values())))
