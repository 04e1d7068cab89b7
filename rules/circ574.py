"""MSC/Circ.574 and its interpretations in MSC/Circ.649: the factor s, and the ratio A/Amax."""

from typing import Literal

from wetdeck.rules import unchecked

__all__ = [
    "EXEMPT_RATIO",
    "GREATEST_HEEL",
    "GZ_WINDOW",
    "compliance_dates",
    "heel_factor",
    "s_in_a_max",
    "survival_factor",
]

GREATEST_HEEL = 20.0  # regulation 5(c)(iv), at any stage
GZ_WINDOW = 15.0  # GZmax is sought this far beyond equilibrium
EXEMPT_RATIO = 0.95  # Circ.649, 6.1

# The upper limit of each range of A/Amax; then the dates of SOLAS regulation II-1/8-1 and of the
# Stockholm Agreement.
_BANDS = (
    (0.85, "1998-10-01", "1997-04-01"),
    (0.90, "2000-10-01", "1998-12-31"),
    (0.95, "2002-10-01", "1999-12-31"),
    (0.975, "2004-10-01", "2000-12-31"),
    (float("inf"), "2005-10-01", "2001-12-31"),
)


def heel_factor(heel: float, form: Literal["root", "linear"] = "root") -> float:
    """c: 1 up to 7° of final heel, and 0 from 20°."""
    return min(max((GREATEST_HEEL - abs(heel)) / 13, 0.0), 1.0) ** unchecked.HEEL_FACTOR_POWER[form]


def survival_factor(
    heel: float, gz_max: float, positive_range: float, area: float, form: Literal["root", "linear"] = "root"
) -> float:
    """s = c · 2.58 · (GZmax · Range · Area)^¼ (annex, 2.3), for a case that does not meet SOLAS 90.

    >>> round(survival_factor(0, 0.1, 15, 0.015), 5)
    0.99923
    """
    product = min(gz_max, 0.1) * min(positive_range, 15.0) * min(area, 0.015)
    return heel_factor(heel, form) * 2.58 * product**0.25


def s_in_a_max(
    zones: int, statutory: bool, compartment_standard: int
) -> Literal["one", "notional", "actual"]:
    """Which s a case brings to Amax: 1, its s at the notional KG, or its s at the actual KG.

    A one-compartment ship keeps A2 at the actual KG (Circ.649, 5.4). Within the standard, the notional KG
    makes s = 1 (5.3), except for a penetration beyond B/5 (5.1).
    """
    if zones > compartment_standard:
        return "actual"
    return "one" if statutory else "notional"


def compliance_dates(ratio: float) -> tuple[str, str]:
    """By when a ship had to meet SOLAS 90, and the Stockholm Agreement.

    >>> compliance_dates(0.96)
    ('2004-10-01', '2000-12-31')
    """
    return next((solas, stockholm) for bound, solas, stockholm in _BANDS if ratio < bound)
