"""Liquids in tanks: the 2008 IS Code, part B, 3.1, and the densities that are usual in the trade."""

__all__ = ["CONSUMABLES", "DENSITIES", "NOMINALLY_FULL", "is_slack"]

NOMINALLY_FULL = 0.98  # 3.1.2
CONSUMABLES = ("fuel", "diesel", "lubricating_oil", "fresh_water")  # 3.1.5

# In t/m³. Ballast is the water that the ship floats in, and a cargo has no usual density.
DENSITIES = {"fuel": 0.98, "diesel": 0.85, "lubricating_oil": 0.90, "fresh_water": 1.0, "waste": 1.0}


def is_slack(share: float) -> bool:
    """3.1.2: a tank under 98 % full has a free surface.

    >>> is_slack(0.0), is_slack(0.979), is_slack(0.98)
    (False, True, False)
    """
    return 0 < share < NOMINALLY_FULL - 1e-9
