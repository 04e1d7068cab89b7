"""The model test method of resolution MSC.141(76), as part 5 of the UK guidance numbers its paragraphs.

Lengths are metres and times seconds, at full scale unless a name says otherwise. A scale of 40 is 1:40.
"""

import math

import numpy as np
from numpy.typing import NDArray

from wetdeck.rules import unchecked
from wetdeck.rules.criterion import Criterion, at_most
from wetdeck.rules.stockholm import ROUGHEST_SEA

Series = NDArray[np.float64]

# 3.1 and 6.7.2.2: shares of Lpp to each side of midships
WORST_DAMAGE_BAND, MIDSHIP_BAND = 0.35, 0.10

# 3.2.2, 3.2.3, 3.2.6 and 3.2.7: on the model itself
MODEL_SHELL_THICKNESS = 0.004
MODEL_DRAUGHT_TOLERANCE = 0.002
MODEL_DUCT_AREA = 500e-6
MODEL_CASING_OPENING = 0.025

# 3.2.7: of the opening's ends to the vertical, in degrees
OPENING_SLOPE = 15.0

# 3.3: towards the damage, in degrees
LEAST_HEEL = 1.0

# 4.1: the tolerances are shares of the nominal value, below it and above it
PEAK_ENHANCEMENT = 3.3
HEIGHT_TOLERANCE, PEAK_TOLERANCE, CROSSING_TOLERANCE = (0.0, 0.025), (0.025, 0.025), (0.05, 0.05)
LEAST_BASIN_DEPTH = 1.0
SURVEY_PROBES, SURVEY_TOLERANCE = 3, (0.05, 0.05)

# 4.3
RUNS, RUN_DURATION = 10, 1800.0

# 5. The resolution puts no figure on a stationary state: the last two are assumptions.
CAPSIZE_ROLL, CAPSIZE_HEEL, CAPSIZE_HEEL_DURATION = 30.0, 20.0, 180.0
STATIONARY_WINDOW, STATIONARY_GROWTH = 300.0, 2.0


def opening_centre(
    positions: tuple[float, float], perpendiculars: tuple[float, float], band: float
) -> float | None:
    """3.1: of the positions that an opening's centre can take, that within the band and nearest their middle.

    >>> opening_centre((82.0, 92.0), (0.0, 100.0), 0.35), opening_centre((82.0, 92.0), (0.0, 100.0), 0.10)
    (85.0, None)
    """
    midships, reach = sum(perpendiculars) / 2, band * (perpendiculars[1] - perpendiculars[0])
    aft, forward = max(positions[0], midships - reach), min(positions[1], midships + reach)
    return min(max(sum(positions) / 2, aft), forward) if aft <= forward + 1e-9 else None


def greatest_scale(length: float) -> float:
    """3.2.1: the model is at least 1:40, and at least 3 m between perpendiculars.

    >>> greatest_scale(160.0), greatest_scale(90.0)
    (40.0, 30.0)
    """
    return min(40.0, length / 3.0)


def modelled_height(length: float) -> float:
    """3.2.1: three standard heights of a superstructure, above the bulkhead deck."""
    return 3 * float(np.interp(length, unchecked.SUPERSTRUCTURE_LENGTHS, unchecked.SUPERSTRUCTURE_HEIGHTS))


def model_time(time: float, scale: float) -> float:
    """Froude's law."""
    return time / math.sqrt(scale)


def model_mass(tonnes: float, scale: float, sea_density: float, tank_density: float) -> float:
    """3.2.3: the kilograms that displace in the tank what the tonnes do at sea, to scale.

    >>> round(model_mass(13120.0, 40.0, 1.025, 1.0), 6)
    200.0
    """
    return 1000 * tonnes * tank_density / sea_density / scale**3


def draught_within(excess: float, rounding: float = 0.0) -> bool:
    """3.2.3: the model may float up to 2 mm deeper than calculated, but no lighter."""
    return -rounding - 1e-9 <= excess <= MODEL_DRAUGHT_TOLERANCE + rounding + 1e-9


def roll_radii(breadth: float) -> tuple[float, float]:
    """3.2.5: the least and the greatest radius of gyration, in air."""
    return 0.35 * breadth, 0.4 * breadth


def pitch_radii(length_overall: float) -> tuple[float, float]:
    """3.2.5. The guidance writes L; the resolution says that it is the length overall."""
    return 0.2 * length_overall, 0.25 * length_overall


def opening_length(waterline_length: float, height: float) -> float:
    """3.2.7: the length of the opening in the side at a height above the waterline. It flares like a bow."""
    return max(waterline_length + 2 * height * math.tan(math.radians(OPENING_SLOPE)), 0.0)


def widest_plain_casing(waterline_length: float, depth: float, scale: float) -> float:
    """3.2.7: how far inboard the triangle is still 25 mm long on the model. A wider casing needs more cut."""
    return depth * max(1 - MODEL_CASING_OPENING * scale / waterline_length, 0.0)


def added_moment(crowding: float, survival_craft: float, wind: float) -> float:
    """3.3. Where the wind's is the greatest, nothing is added: the model is never heeled off the damage."""
    return max(max(crowding, survival_craft) - wind, 0.0)


def adjustment_draught(subdivision_draught: float, lightship_draught: float) -> float:
    """3.4: d, where the adjusted GM limit leaves the original one.

    >>> adjustment_draught(6.0, 3.5)
    4.5
    """
    return subdivision_draught - 0.6 * (subdivision_draught - lightship_draught)


def adjusted_gm(draught: float, original: tuple[float, float], tested: tuple[float, float]) -> float:
    """3.4: the straight line from the original limit at d to the test's GM at ds. Each is (draught, GM)."""
    return original[1] + (tested[1] - original[1]) * (draught - original[0]) / (tested[0] - original[0])


def capped_wave_height(significant_wave_height: float) -> float:
    """4.1: that of the area of operation, but no more than 4 m."""
    return min(significant_wave_height, ROUGHEST_SEA)


def basin_width(model_length: float) -> float:
    """4.1 of the resolution: the least that it recommends."""
    return model_length + 2.0


def wave_periods(significant_wave_height: float) -> tuple[float, float]:
    """4.1: Tp and Tz."""
    peak = 4 * math.sqrt(significant_wave_height)
    return peak, peak / 1.285


def jonswap(frequencies: Series, significant_wave_height: float) -> Series:
    """4.1: the spectral density in m²/Hz at frequencies in Hz, scaled so that Hs = 4 √m0.

    S ∝ f⁻⁵ exp(−1.25 (fp/f)⁴) γ^exp(−(f − fp)² / (2 σ² fp²)), with σ = 0.07 under the peak and 0.09 over it.
    """

    def shape(ratios: Series) -> Series:
        ratios = np.maximum(ratios, 0.1)  # where the density is already zero
        enhancement = np.exp(-(((ratios - 1) / np.where(ratios < 1, 0.07, 0.09)) ** 2) / 2)
        return ratios**-5 * np.exp(-1.25 * ratios**-4) * PEAK_ENHANCEMENT**enhancement

    peak_period, _ = wave_periods(significant_wave_height)
    logarithms = np.linspace(-2.0, 6.0, 4001)
    area = np.trapezoid(shape(np.exp(logarithms)) * np.exp(logarithms), logarithms)
    return (significant_wave_height / 4) ** 2 * peak_period * shape(frequencies * peak_period) / area


def within(value: float, nominal: float, tolerance: tuple[float, float]) -> bool:
    """4.1."""
    return -tolerance[0] - 1e-9 <= value / nominal - 1 <= tolerance[1] + 1e-9


def survival_criteria(roll: Series, step: float) -> list[Criterion]:
    """5: the model has capsized if either fails. `roll` is degrees from the vertical, every `step` seconds."""
    heeled = max(_steps_heeled(roll), _steps_heeled(-roll)) * step
    return [
        at_most("roll", "Max roll", CAPSIZE_ROLL, float(abs(roll).max()), "°"),
        at_most("heeled_time", "Time at a mean heel past 20°", CAPSIZE_HEEL_DURATION, heeled, "s"),
    ]


def stationary_state(roll: Series, step: float) -> Criterion:
    """5: the mean heel of the last five minutes, against that of the five before."""
    count, growth = round(STATIONARY_WINDOW / step), None
    if len(roll) >= 2 * count:
        growth = float(abs(roll[-count:].mean()) - abs(roll[-2 * count : -count].mean()))
    note = "the record is too short to tell" if growth is None else None
    return at_most("heel_growth", "Growth of the mean heel at the end", STATIONARY_GROWTH, growth, "°", note)


def _steps_heeled(roll: Series) -> int:
    """The longest stretch that starts and ends past 20°, and over which the mean is past 20° too."""
    past = np.flatnonzero(roll > CAPSIZE_HEEL)
    excess = np.concatenate([[0.0], np.cumsum(roll - CAPSIZE_HEEL)])
    # A stretch has such a mean if the summed excess is lower at its start than at its end.
    lowest_start = np.minimum.accumulate(excess[past])
    first = np.searchsorted(-lowest_start, -excess[past + 1])
    return int((past - past[first]).max(initial=0))
