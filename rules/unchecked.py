"""Every figure that has not been checked against the text of its regulation.

A result lists the entries of the catalogue that it uses, and reports pass them to the reader.
"""

from dataclasses import dataclass

# SOLAS regulation II-1/8.2.3.1: a shorter range needs the area times this over the range.
FULL_RANGE = 15.0

# Resolution A.266(VIII): the factor in front of the time to equalise.
CROSS_FLOODING_FACTOR = 2.0

# Equalisation within this many seconds may count as instantaneous.
INSTANT_EQUALISATION_TIME = 60.0

# Resolution A.265(VIII), formulae III, IV, V and X.
LOCATION_FACTOR = 0.4
LONGEST_PLAIN_SHIP, LONG_SHIP_NUMERATOR, LONG_SHIP_OFFSET = 200.0, 184.0, 16.0
SHORT_DAMAGE, SHORT_SQUARE, SHORT_CUBE, LONG_SLOPE, LONG_OFFSET = 0.24, 4.46, 6.20, 1.072, 0.086
SHALLOW_DAMAGE, SHALLOW_BASE, SHALLOW_SPREAD, DEEP_SPREAD, DEEP_BASE = 0.2, 2.8, 0.08, 0.016, 0.36
LENGTH_OFFSET, SHORTEST_WING = 0.02, 0.2

# MSC/Circ.574: the power of (20 − θ)/13 in c.
HEEL_FACTOR_POWER = {"root": 0.5, "linear": 1.0}

# The High-Speed Craft Codes and the DSC Code.
HSC_2000_LENGTH_SHARE, HSC_2000_LENGTH_SLOPE, HSC_2000_DEPTH_SHARE = 0.75, 0.225, 0.2
HSC_LENGTH_SHARE, HSC_LENGTH_BASE, HSC_LENGTH_SLOPE, HSC_LONGEST = 0.1, 3.0, 0.03, 11.0
HSC_DEPTH_OF_BREADTH, HSC_DEPTH_OF_LENGTH, HSC_DEEPEST = 0.2, 0.05, 5.0
HSC_INCLINATION = 10.0
HSC_2000_CLEARANCE_SHARE, HSC_1994_CLEARANCE = 0.5, 0.3
HSC_WIND_PRESSURE, HSC_WIND_SPEED, HSC_NEWTONS_PER_TONNE = 120.0, 26.0, 9800.0
HSC_AREA_LIMIT = 27.0
MULTIHULL_AREA, MULTIHULL_ROLL, MULTIHULL_HEEL = 0.028, 15.0, 15.0

# Load Line Convention, regulation 33: the standard height of a superstructure at these lengths, and beyond.
SUPERSTRUCTURE_LENGTHS, SUPERSTRUCTURE_HEIGHTS = (75.0, 125.0), (1.80, 2.30)

# IS Code, A 2.3.5: the ships on which the formula for the roll is based; B/d, KG/d − 1 and the period.
ROLL_BREADTH_RATIO, ROLL_KG_RATIOS, ROLL_PERIOD = 3.5, (-0.3, 0.5), 20.0


@dataclass(frozen=True)
class Unchecked:
    """`override` names the keys under `[method]` that replace the figure, if any do."""

    key: str
    statement: str
    override: str | None = None


REDUCED_RANGE = Unchecked(
    "reduced_range", "A range of 10° to 15° needs the area increased by 15/range.", "reduced_range"
)
CROSS_FLOODING_TIME = Unchecked(
    "cross_flooding_time", "The time to equalise is 2W / (S F √(2 g H0) (1 + √(hf/H0))), with F = 1/√Σk."
)
INSTANT_EQUALISATION = Unchecked(
    "instant_equalisation",
    "Equalisation within 60 s is instantaneous, with no stage before it.",
    "instant_equalisation",
)
PROBABILITIES = Unchecked("probabilities", "The constants of a, p and r, from resolution A.265(VIII).")
HEEL_FACTOR = Unchecked(
    "heel_factor", "Whether c in the formula for s is the square root of (20 − θ)/13.", "heel_factor"
)
DECK_IMMERSION = Unchecked(
    "deck_immersion",
    "Whether an immersed bulkhead deck makes s zero only outside the flooded zones.",
    "deck_immersion",
)
HSC_DAMAGE = Unchecked(
    "hsc_damage", "The length and penetration of the Code's side damage.", "damage_length, damage_depth"
)
HSC_INCLINATION_LIMIT = Unchecked(
    "hsc_inclination", "The maximum inclination after damage, 10°.", "inclination_limit"
)
HSC_CLEARANCE = Unchecked(
    "hsc_clearance", "The minimum height of openings above the damaged waterline.", "opening_clearance"
)
HSC_WIND = Unchecked(
    "hsc_wind", "The wind pressure: 120 N/m², times (Vw/26)² under the 2000 Code.", "wind_pressure"
)
HSC_MONOHULL = Unchecked("hsc_monohull", "A monohull's area is taken to 27°.", "area_limit")
HSC_MULTIHULL = Unchecked(
    "hsc_multihull",
    "A multihull's heeling lever is wind plus crowding; it needs 0.028 m·rad above that lever over 15°, "
    "and heels at most 15° under it.",
    "multihull_area, multihull_heel",
)
ROLL_BASIS = Unchecked(
    "roll_basis",
    "The formula for the roll is based on ships with B/d under 3.5, KG/d − 1 from −0.3 to 0.5, and T under 20 s.",
)
SUPERSTRUCTURE_HEIGHT = Unchecked(
    "superstructure_height",
    "The standard height of a superstructure: 1.80 m up to a length of 75 m, rising to 2.30 m at 125 m.",
)
