from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest

from wetdeck.studies.model_test import judging
from wetdeck.studies.model_test.model import Scaling
from wetdeck.studies.model_test.records import Record
from wetdeck.studies.model_test.waves import Signal, nominal_sea, wave_trains

SEA = nominal_sea(4.0, Scaling(25.0, 1.025, 1.0))
TIMES = np.arange(0, 1800, 0.5)
SWING = 5 * np.sin(TIMES / 2)


def judge(records, sea):
    return judging.judge([judging.Series("worst", "S3", records)], sea)


@pytest.fixture(scope="module")
def runs():
    return [
        Record(
            Path(f"run{t.run}"), "full", Signal(25 * t.model_elevations, 0.1), Signal(t.run + SWING, 0.5), ()
        )
        for t in wave_trains(SEA, 25.0, 1)
    ]


def test_ten_good_runs_survive(runs):
    found = judge(runs, SEA)
    assert (found.outcome, found.shortcomings) == ("survives", ())


def test_fewer_than_ten_runs_is_said(runs):
    found = judge(runs[:9], SEA)
    assert found.outcome == "not_shown"
    assert found.shortcomings[0] == "fewer than 10 runs have a record of waves: only 9 (worst damage, S3)"


def test_every_run_needs_both_records(runs):
    assert judge([replace(run, roll=None) for run in runs], SEA).outcome == "not_shown"
    extra = replace(runs[0], waves=None, roll=Signal(SWING, 0.5))
    assert "10 of waves to 11 of roll" in judge([*runs, extra], SEA).shortcomings[0]


@pytest.mark.parametrize(
    ("roll", "outcome", "fault"),
    [
        (SWING[:-2], "not_shown", "1 s short of 30 minutes"),
        (TIMES[:400] / 5, "capsizes", "capsized"),  # a run that a capsize cut short still counts
        (21 + SWING, "capsizes", "capsized"),
        (TIMES / 100 + SWING, "not_shown", "no stationary state"),
        (0 * SWING, "not_shown", "dead sensor"),
        (1 + SWING, "not_shown", "the same record as run1"),
        ((1 + SWING).round(2), "not_shown", "the same record as run1"),
    ],
)
def test_one_bad_roll_record_decides(runs, roll, outcome, fault):
    found = judge([*runs[:9], replace(runs[9], roll=Signal(roll, 0.5))], SEA)
    assert found.outcome == outcome
    assert fault in found.roll[9].faults[0]


@pytest.mark.parametrize(
    ("run", "gain", "end", "fault"),
    [
        (9, 0.97, None, "Hs is out"),
        (9, 1, 17900, "10 s short of 30 minutes"),
        (0, 1, None, "same wave train as run1"),
    ],
)
def test_one_bad_wave_record_decides(runs, run, gain, end, fault):
    found = judge([*runs[:9], replace(runs[9], waves=Signal(gain * runs[run].waves.values[:end], 0.1))], SEA)
    assert found.outcome == "not_shown"
    assert fault in found.waves[9].faults[0]
