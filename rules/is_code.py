"""The general intact criteria of the 2008 IS Code, part A, 2.2."""

from wetdeck.rules.criterion import Criterion, at_least

__all__ = ["general_criteria"]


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
