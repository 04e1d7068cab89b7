"""Side damage and criteria of the 2000 and 1994 High-Speed Craft Codes and the DSC Code.

The guidance on the Stockholm Agreement, 1.3.4, puts them in the place of those of SOLAS 90.
"""

from typing import Literal

from wetdeck.rules import unchecked
from wetdeck.rules.criterion import Criterion, at_least, at_most

__all__ = [
    "NAMES",
    "Code",
    "damage_depth",
    "damage_length",
    "inclination",
    "inclination_limit",
    "multihull_area",
    "multihull_heel",
    "multihull_lever",
    "opening_clearance",
    "wind_moment",
    "wind_pressure",
]

Code = Literal["2000", "1994", "dsc"]

NAMES = {"2000": "2000 HSC Code", "1994": "1994 HSC Code", "dsc": "DSC Code"}


def damage_length(code: Code, length: float, volume: float) -> float:
    """`volume` is that of the design displacement."""
    if code == "2000":
        size = volume ** (1 / 3)
        share, growth = unchecked.HSC_2000_LENGTH_SHARE * size, unchecked.HSC_2000_LENGTH_SLOPE * size
    else:
        share, growth = unchecked.HSC_LENGTH_SHARE * length, unchecked.HSC_LENGTH_SLOPE * length
    return min(share, unchecked.HSC_LENGTH_BASE + growth, unchecked.HSC_LONGEST)


def damage_depth(code: Code, length: float, breadth: float, volume: float) -> float:
    """`breadth` is taken over both hulls of a catamaran."""
    if code == "2000":
        return unchecked.HSC_2000_DEPTH_SHARE * volume ** (1 / 3)
    penetration = min(unchecked.HSC_DEPTH_OF_BREADTH * breadth, unchecked.HSC_DEEPEST)
    return min(penetration, unchecked.HSC_DEPTH_OF_LENGTH * length) if code == "1994" else penetration


def inclination_limit(code: Code) -> float:
    return 8.0 if code == "dsc" else unchecked.HSC_INCLINATION


def opening_clearance(code: Code, worst_wave_height: float) -> float:
    """The minimum height of openings above the damaged waterline. Only the 2000 Code depends on the sea state."""
    if code == "2000":
        return unchecked.HSC_2000_CLEARANCE_SHARE * worst_wave_height
    return unchecked.HSC_1994_CLEARANCE if code == "1994" else 0.076


def wind_pressure(code: Code, wind_speed: float) -> float:
    """In N/m². Only the 2000 Code depends on the wind speed."""
    return unchecked.HSC_WIND_PRESSURE * (
        (wind_speed / unchecked.HSC_WIND_SPEED) ** 2 if code == "2000" else 1
    )


def wind_moment(pressure: float, area: float, centre_height: float, draught: float) -> float:
    """P A Z / 9800, in t·m."""
    return pressure * area * (centre_height - draught / 2) / unchecked.HSC_NEWTONS_PER_TONNE


def multihull_lever(wind: float, crowding: float, displacement: float) -> float:
    return (wind + crowding) / displacement


def inclination(angle: float, limit: float) -> Criterion:
    """In any direction, without water on deck."""
    return at_most("inclination", "Inclination", limit, angle, "°")


def multihull_area(area: float | None, required: float, note: str | None = None) -> Criterion:
    """Between GZ and the heeling lever, from their crossing over 15° or to downflooding."""
    return at_least("multihull_area", "Area above the heeling lever", required, area, "m·rad", note)


def multihull_heel(heel: float | None, limit: float, note: str | None = None) -> Criterion:
    """Under the heeling lever, without water on deck."""
    return at_most("multihull_heel", "Heel under the heeling lever", limit, heel, "°", note)
