"""SOLAS chapter II-1, regulation 8, as in force before 2009: the standard known as SOLAS 90."""

import math

from wetdeck.rules import unchecked
from wetdeck.rules.criterion import Criterion, at_least, at_most

__all__ = [
    "EQUALISATION_TIME",
    "GRAVITY",
    "MARGIN_LINE",
    "PERSON",
    "PERSONS_PER_SQUARE_METRE",
    "RANGE",
    "REDUCED_RANGE",
    "STAGE_GZ",
    "STAGE_RANGE",
    "WIND_PRESSURE",
    "area_limit",
    "cross_flooding_time",
    "curve_criteria",
    "damage_depth",
    "damage_length",
    "dry_openings",
    "equalisation_time",
    "final_heel",
    "heel_before_equalisation",
    "margin_line",
    "permeability",
    "required_gz",
    "stage_gz_max",
    "stage_openings",
    "stage_range",
    "upright_gm",
    "wind_moment",
]

GRAVITY = 9.80665
MARGIN_LINE = 0.076  # under the bulkhead deck at side

# 8.2.3.4
PERSON = 0.075
PERSONS_PER_SQUARE_METRE = 4.0
WIND_PRESSURE = 120.0

# 8.2.3.1 and 8.2.4
RANGE, REDUCED_RANGE = 15.0, 10.0
STAGE_RANGE, STAGE_GZ = 7.0, 0.05

EQUALISATION_TIME = 15 * 60.0  # 8.5, in seconds

# 8.3, with MSC/Circ.649 section 3
_PERMEABILITY = {
    "roro": 0.90,
    "void": 0.95,
    "accommodation": 0.95,
    "machinery": 0.85,
    "stores": 0.60,
    "tank": 0.95,
    "locked_ballast": 0.0,
    "cargo": 0.95,
}


def permeability(kind: str, non_roro_cargo: bool = False) -> float:
    """8.3. A cargo space counts as void unless it regularly holds other than ro-ro cargo (Circ.649, 3.2)."""
    return 0.60 if kind == "cargo" and non_roro_cargo else _PERMEABILITY[kind]


def damage_length(length: float) -> float:
    """8.4.1.

    >>> damage_length(100.0), damage_length(300.0)
    (6.0, 11.0)
    """
    return min(3.0 + 0.03 * length, 11.0)


def damage_depth(breadth: float) -> float:
    """8.4.2: from the shell at the deepest subdivision waterline. Sponsons count in way of them (Circ.649, 4)."""
    return breadth / 5


def area_limit(compartments: int) -> float:
    """8.2.3.2: the heel from upright to which the area is taken, unless downflooding comes first."""
    return 22.0 if compartments <= 1 else 27.0


def required_gz(heeling_moment: float, displacement: float) -> float:
    """8.2.3.3, for the greatest of the moments of crowding, survival craft and wind."""
    return max(0.10, heeling_moment / displacement + 0.04)


def wind_moment(pressure: float, area: float, centre_height: float, draught: float) -> float:
    """8.2.3.4.3, in t·m: the arm runs from half the draught to the centre of the lateral area."""
    return pressure * area * (centre_height - draught / 2) / (1000 * GRAVITY)


def curve_criteria(
    positive_range: float, area: float, gz_max: float, gz_required: float, reduced_range: bool = True
) -> list[Criterion]:
    """8.2.3.1 to 8.2.3.3."""
    range_required, area_required, note = RANGE, 0.015, None
    if reduced_range and positive_range < RANGE:
        range_required, note = REDUCED_RANGE, "range under 15°, so the area is increased by 15/range"
        area_required *= unchecked.FULL_RANGE / max(positive_range, REDUCED_RANGE)
    concession = range_required - REDUCED_RANGE if reduced_range else 0.0  # so that 16° ranks above 12°
    return [
        at_least("range", "Range", range_required, positive_range, "°", note, concession),
        at_least("area", "Area", area_required, area, "m·rad", note),
        at_least("gz_max", "GZmax", gz_required, gz_max, "m"),
    ]


def stage_range(positive_range: float | None, note: str | None) -> Criterion:
    """8.2.4."""
    return at_least("stage_range", "Range in intermediate stages", STAGE_RANGE, positive_range, "°", note)


def stage_gz_max(gz_max: float | None, note: str | None) -> Criterion:
    """8.2.4."""
    return at_least("stage_gz_max", "GZmax in intermediate stages", STAGE_GZ, gz_max, "m", note)


def stage_openings(height: float, note: str) -> Criterion:
    """An opening that is not watertight stays above the intermediate waterlines too (Circ.649, 2.3)."""
    return at_least("stage_openings", "Opening clearance in intermediate stages", 0.0, height, "m", note)


def heel_before_equalisation(heel: float | None, note: str | None) -> Criterion:
    """8.5."""
    return at_most("heel_before_equalisation", "Heel before equalisation", 15.0, heel, "°", note)


def equalisation_time(seconds: float | None, note: str | None) -> Criterion:
    """8.5."""
    return at_most("equalisation_time", "Time to equalise", EQUALISATION_TIME, seconds, "s", note)


def cross_flooding_time(
    volume: float, area: float, flow_factor: float, first_head: float, final_head: float
) -> float:
    """Seconds for a volume to pass a duct while the head falls from H0 to hf (resolution A.266(VIII)).

    >>> round(cross_flooding_time(365, 0.12, 0.54, 5.3, 1.5))
    721
    """
    flow = area * flow_factor * math.sqrt(2 * GRAVITY * first_head) * (1 + math.sqrt(final_head / first_head))
    return unchecked.CROSS_FLOODING_FACTOR * volume / flow


def upright_gm(gm: float) -> Criterion:
    """8.6.1, for symmetrical flooding."""
    return at_least("gm", "Upright GM", 0.05, gm, "m")


def final_heel(heel: float, compartments: int) -> Criterion:
    """8.6.2."""
    return at_most("heel", "Final heel", 7.0 if compartments <= 1 else 12.0, abs(heel), "°")


def margin_line(height: float) -> Criterion:
    """8.6.3: its least height above the final waterline."""
    return at_least("margin_line", "Margin line clearance", 0.0, height, "m")


def dry_openings(height: float, name: str, required: float = 0.0) -> Criterion:
    """The lowest opening that is not watertight stays above the final waterline (Circ.649, section 2)."""
    return at_least("openings", "Opening clearance", required, height, "m", name)
