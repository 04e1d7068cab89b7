import numpy as np
import pytest
from scipy.signal import periodogram

from wetdeck.studies.model_test.model import Scaling
from wetdeck.studies.model_test.waves import Signal, analyse, nominal_sea, same_waves, wave_trains

SEA = nominal_sea(4.0, Scaling(25.0, 1.025, 1.0))
TIMES = np.arange(0, 1800, 0.1)


@pytest.fixture(scope="module")
def trains():
    return [25 * train.model_elevations for train in wave_trains(SEA, 25.0, 1)]  # 0.1 s apart


@pytest.mark.parametrize(("height", "scale"), [(4.0, 40.0), (2.75, 26.0), (1.6, 12.5)])
def test_trains_are_within_tolerance_by_other_methods(height, scale):
    """The standard deviation, the highest ordinate of SciPy's periodogram, and a count of crossings."""
    peak, found = 4 * height**0.5, wave_trains(nominal_sea(height, Scaling(scale, 1.025, 1.0)), scale, 7)
    assert len(found) == 10
    for train in found:
        waves, step = scale * train.model_elevations, train.model_step * scale**0.5
        frequencies, densities = periodogram(waves, 1 / step)
        assert (len(waves) - 1) * step >= 1800
        assert height <= 4 * waves.std() <= 1.025 * height
        assert 1 / frequencies[densities.argmax()] == pytest.approx(peak, rel=0.025)
        assert len(waves) * step / (np.diff(np.sign(waves)) > 1).sum() == pytest.approx(
            peak / 1.285, rel=0.05
        )
        assert train.analysis.within_tolerances


def test_trains_differ_and_none_repeats(trains):
    assert abs(np.corrcoef(trains) - np.eye(10)).max() < 0.4
    for waves in trains:
        assert max(np.corrcoef(waves[:-lag], waves[lag:])[0, 1] for lag in range(800, 14000, 37)) < 0.6


def test_seed_settles_the_trains(trains):
    assert np.array_equal(25 * wave_trains(SEA, 25.0, 1)[3].model_elevations, trains[3])
    assert not np.allclose(25 * wave_trains(SEA, 25.0, 2)[3].model_elevations, trains[3])


def test_two_sines_by_hand():
    """Amplitudes 1 and 0.5 at 1/8 and 1/4 Hz: m0 = 0.625 and m2 = 1/64. Offset, drift and hum are left out."""
    waves = np.sin(2 * np.pi * TIMES / 8) + 0.5 * np.sin(2 * np.pi * TIMES / 4)
    found = analyse(
        Signal(waves + 3 + 0.5 * np.sin(np.pi * TIMES / 300) + 0.5 * np.sin(4 * np.pi * TIMES), 0.1), SEA
    )
    assert found.significant_wave_height.value == pytest.approx(4 * 0.625**0.5)
    assert found.zero_crossing_period.value == pytest.approx(40**0.5)
    assert found.peak_period.value == pytest.approx(8, rel=0.01)
    assert found.outside_band == pytest.approx(0.25 / 0.875)
    assert found.repeats


def test_two_peaks_are_not_averaged_into_the_right_one():
    waves = np.sin(2 * np.pi * TIMES / 10) + 0.99 * np.sin(2 * np.pi * TIMES * 0.15)
    assert analyse(Signal(waves, 0.1), SEA).peak_period.value == pytest.approx(10, rel=0.01)


@pytest.mark.parametrize(
    ("gain", "stretch", "passes"),
    [
        (0.985, 1, [False, True, True]),
        (1.015, 1, [False, True, True]),
        (1, 1.024, [True, True, True]),
        (1, 1.026, [True, False, True]),
        (1, 0.974, [True, False, True]),
        (1, 1.04, [True, False, False]),
        (0, 1, [False, False, False]),
    ],
)
def test_each_tolerance(trains, gain, stretch, passes):
    found = analyse(Signal(gain * trains[0], 0.1 * stretch), SEA)
    figures = found.significant_wave_height, found.peak_period, found.zero_crossing_period
    assert [figure.passes for figure in figures] == passes


def test_a_loop_and_a_reused_train_are_found(trains):
    first, second = (analyse(Signal(waves, 0.1), SEA) for waves in trains[:2])
    assert analyse(Signal(np.tile(trains[0][:6000], 3), 0.1), SEA).repeats
    assert same_waves(first, analyse(Signal(1.01 * trains[0][777::2], 0.2), SEA))
    assert not same_waves(first, second)
