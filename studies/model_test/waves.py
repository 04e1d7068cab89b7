"""The nominal sea, the analysis of a wave record, and wave trains that pass that analysis.

Everything here is at full scale, unless it is `Scaled` or its name says otherwise.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import SolverError
from wetdeck.rules import model_test as rules
from wetdeck.rules.results import HIDDEN
from wetdeck.studies.model_test.model import Scaled, Scaling

__all__ = [
    "BAND",
    "MODEL_DECIMALS",
    "Sea",
    "Signal",
    "WaveAnalysis",
    "WaveFigure",
    "WaveTrain",
    "analyse",
    "nominal_sea",
    "nominal_spectrum",
    "same_waves",
    "wave_trains",
]

BAND = (0.3, 6.0)  # times the nominal peak frequency: under it is drift, and over it noise
MODEL_DECIMALS = 6  # of a metre, to which the trains are rounded

_SMOOTHING = 0.025  # the standard deviation of the spectral window, as a share of the nominal peak frequency
_PEAK_POWER, _PEAK_FOOT = 5, 1 / 3
_STEPS_IN_PEAK_PERIOD = 40
_MOST_DRAWS = 100
_ROUNDING = 1e-3  # of a signal's range, by which a copy may differ
_ALIKE, _LEAST_OVERLAP, _LEAST_LAG = 0.8, 50, 10  # a correlation, and two lengths in peak periods


@dataclass(frozen=True, eq=False)
class Signal:
    """Samples, `step` seconds apart."""

    values: Floats
    step: float

    @property
    def duration(self) -> float:
        return len(self.values) * self.step

    def copies(self, other: "Signal") -> bool:
        """Whether they hold the same samples, though one may be rounded, or cut at its start or its end."""
        count = min(len(self.values), len(other.values))
        rounding = _ROUNDING * float(np.ptp(self.values))
        return any(
            abs(self.values[part] - other.values[part]).max() <= rounding
            for part in (slice(count), slice(-count, None))
        )


@dataclass(frozen=True)
class Sea:
    significant_wave_height: Scaled
    peak_period: Scaled
    zero_crossing_period: Scaled
    run_duration: Scaled
    runs: int = rules.RUNS
    peak_enhancement: float = rules.PEAK_ENHANCEMENT


@dataclass(frozen=True)
class WaveFigure:
    """`deviation` is the share by which the value exceeds the nominal one."""

    value: float
    deviation: float
    passes: bool


@dataclass(frozen=True)
class WaveAnalysis:
    """`counted_period` is the mean time between upward crossings, a check on the spectrum's Tz.

    `outside_band` is the share of the variance that was set aside as drift or noise.
    """

    duration: float
    significant_wave_height: WaveFigure
    peak_period: WaveFigure
    zero_crossing_period: WaveFigure
    within_tolerances: bool
    counted_period: float
    outside_band: float
    repeats: bool
    frequencies: Floats = field(repr=False, compare=False, metadata=HIDDEN)
    densities: Floats = field(repr=False, compare=False, metadata=HIDDEN)
    outline: Floats = field(
        repr=False, compare=False, metadata=HIDDEN
    )  # the waves in the band, on a common step


@dataclass(frozen=True)
class WaveTrain:
    """`model_elevations` are in metres, every `model_step` seconds, both at model scale."""

    run: int
    model_step: float
    analysis: WaveAnalysis
    model_elevations: Floats = field(repr=False, compare=False, metadata=HIDDEN)


def nominal_sea(wave_height: float, scaling: Scaling) -> Sea:
    peak, crossing = map(scaling.time, rules.wave_periods(wave_height))
    return Sea(scaling.length(wave_height), peak, crossing, scaling.time(rules.RUN_DURATION))


def nominal_spectrum(sea: Sea) -> tuple[Floats, Floats]:
    """Frequencies over the band, a hundredth of that of the peak apart, and their densities."""
    frequencies = np.arange(round(100 * BAND[0]), round(100 * BAND[1]) + 1) / (100 * sea.peak_period.ship)
    return frequencies, rules.jonswap(frequencies, sea.significant_wave_height.ship)


def analyse(waves: Signal, sea: Sea) -> WaveAnalysis:
    """From the periodogram of the whole record within the band: Hs = 4 √m0, and Tz = √(m0/m2).

    The highest ordinate of a random sea wanders by more than the tolerance on Tp. So the peak is the centre,
    weighted by S⁵, of the highest hump of the smoothed spectrum, against that of the nominal one treated alike.
    """
    period, count = sea.peak_period.ship, len(waves.values)
    amplitudes = np.fft.rfft(waves.values - waves.values.mean()) / count
    frequencies = np.fft.rfftfreq(count, waves.step).astype(float)
    amplitudes[(frequencies * period < BAND[0]) | (frequencies * period > BAND[1])] = 0.0
    variances = 2 * abs(amplitudes) ** 2 + 1e-300  # so that a calm has periods too
    m0, m2 = float(variances.sum()), float(variances @ frequencies**2)

    width = _SMOOTHING * waves.duration / period  # in ordinates
    window = np.exp(-((np.arange(-math.ceil(4 * width), math.ceil(4 * width) + 1) / width) ** 2) / 2)
    inside = frequencies * period <= BAND[1]
    densities, nominal_densities = (
        np.convolve(spectrum[inside], window / window.sum(), "same")
        for spectrum in (
            variances * waves.duration,
            rules.jonswap(frequencies, sea.significant_wave_height.ship),
        )
    )
    peak, nominal_peak = (
        _peak_frequency(frequencies[inside], smooth) for smooth in (densities, nominal_densities)
    )

    filtered = np.fft.irfft(amplitudes * count, count)
    crossings = int(((filtered[:-1] < 0) & (filtered[1:] >= 0)).sum())
    times = np.arange(count) * waves.step
    outline = np.interp(np.arange(0.0, times[-1], period / _STEPS_IN_PEAK_PERIOD), times, filtered)
    figures = [
        WaveFigure(value, value / nominal.ship - 1, rules.within(value, nominal.ship, tolerance))
        for value, nominal, tolerance in (
            (4 * math.sqrt(m0), sea.significant_wave_height, rules.HEIGHT_TOLERANCE),
            (period * nominal_peak / peak, sea.peak_period, rules.PEAK_TOLERANCE),
            (math.sqrt(m0 / m2), sea.zero_crossing_period, rules.CROSSING_TOLERANCE),
        )
    ]
    return WaveAnalysis(
        duration=waves.duration,
        significant_wave_height=figures[0],
        peak_period=figures[1],
        zero_crossing_period=figures[2],
        within_tolerances=all(figure.passes for figure in figures),
        counted_period=waves.duration / max(crossings, 1),
        outside_band=max(1 - m0 / max(float(waves.values.var()), m0), 0.0),
        repeats=_alike(outline, outline, _LEAST_LAG),
        frequencies=frequencies[inside],
        densities=densities,
        outline=outline,
    )


def same_waves(first: WaveAnalysis, second: WaveAnalysis) -> bool:
    """Whether two records hold one wave train, whenever each was started and whatever its gain."""
    return _alike(first.outline, second.outline, 0)


def wave_trains(sea: Sea, scale: float, seed: int) -> tuple[WaveTrain, ...]:
    """Sums of harmonics of one run's length, so that none repeats within it, with random phases.

    Hs may not fall short, so the amplitudes aim at the middle of its tolerance. The step is round on the model.
    """
    longest = sea.peak_period.model / _STEPS_IN_PEAK_PERIOD
    decade = math.floor(math.log10(longest))
    model_step = next(
        step for digit in (5, 2, 1) if (step := float(f"{digit}e{decade}")) <= longest * (1 + 1e-9)
    )
    count, step = math.ceil(sea.run_duration.model / model_step) + 1, model_step * math.sqrt(scale)

    frequencies = np.fft.rfftfreq(count, step).astype(float)
    variances = rules.jonswap(frequencies, sea.significant_wave_height.ship)
    variances[frequencies * sea.peak_period.ship > BAND[1]] = 0.0
    height = sea.significant_wave_height.model * (1 + rules.HEIGHT_TOLERANCE[1] / 2)
    amplitudes = count * height / 4 * np.sqrt(variances / (2 * variances.sum()))

    def train(run: int) -> WaveTrain:
        for draw in range(_MOST_DRAWS):
            phases = 2 * np.pi * np.random.default_rng([seed, run, draw]).random(len(amplitudes))
            elevations = np.fft.irfft(amplitudes * np.exp(1j * phases), count).round(MODEL_DECIMALS)
            analysis = analyse(Signal(elevations * scale, step), sea)
            # A tank may count crossings instead, and that figure scatters; such a draw is passed over.
            counted = rules.within(
                analysis.counted_period, sea.zero_crossing_period.ship, rules.CROSSING_TOLERANCE
            )
            if analysis.within_tolerances and counted and not analysis.repeats:
                return WaveTrain(run, model_step, analysis, elevations)
        raise SolverError(f"no wave train within the tolerances was found for run {run}; try another seed")

    return tuple(map(train, range(1, rules.RUNS + 1)))


def _peak_frequency(frequencies: Floats, densities: Floats) -> float:
    top = 1 + int(densities[1:].argmax())
    low = np.flatnonzero(densities < _PEAK_FOOT * densities[top])
    hump = slice(low[low < top].max(initial=0) + 1, low[low > top].min(initial=len(densities)))
    return float(np.average(frequencies[hump], weights=(densities[hump] / densities[top]) ** _PEAK_POWER))


def _alike(first: Floats, second: Floats, least_lag: int) -> bool:
    """Whether two outlines are closely correlated where they overlap, at some lag of that many periods or more."""
    lags = np.arange(1 - len(second), len(first))
    start, end = np.maximum(lags, 0), np.minimum(len(first), len(second) + lags)
    tried = (end - start >= _LEAST_OVERLAP * _STEPS_IN_PEAK_PERIOD) & (
        abs(lags) >= least_lag * _STEPS_IN_PEAK_PERIOD
    )
    lags, start, end = lags[tried], start[tried], end[tried]
    size = 2 ** (len(first) + len(second)).bit_length()
    products = np.fft.irfft(np.fft.rfft(first, size) * np.fft.rfft(second, size).conj(), size)[lags]
    own, other = (np.concatenate([[0.0], np.cumsum(outline**2)]) for outline in (first, second))
    energies = (own[end] - own[start]) * (other[end - lags] - other[start - lags])
    return bool((products > _ALIKE * np.sqrt(energies)).any())
