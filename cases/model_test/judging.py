"""The records of one damage's runs, against the tolerances of paragraph 4 and the criteria of paragraph 5."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from wetdeck.cases.model_test.records import Record, RecordScale
from wetdeck.cases.model_test.waves import Sea, Signal, WaveAnalysis, analyse, same_waves
from wetdeck.cases.rules import model_test as rules
from wetdeck.cases.rules.criterion import Criterion

__all__ = ["Judgement", "RollRecord", "WaveRecord", "judge"]

_ROUNDING = 0.01  # seconds at full scale, by which written times may make a run seem short
_MUCH_OUTSIDE_BAND = 0.02


@dataclass(frozen=True)
class WaveRecord:
    """The analysis is at full scale. The record `passes` if it has no `faults`."""

    path: Path
    recorded_at: RecordScale
    analysis: WaveAnalysis
    passes: bool
    faults: tuple[str, ...]


@dataclass(frozen=True)
class RollRecord:
    """Times are at full scale. A record may fail to pass, being too short, though the model has not `capsized`."""

    path: Path
    recorded_at: RecordScale
    duration: float
    criteria: tuple[Criterion, ...]
    capsized: bool
    passes: bool
    faults: tuple[str, ...]


@dataclass(frozen=True)
class Judgement:
    """Survival is `not_shown` if she has not capsized but the records have `shortcomings`."""

    outcome: Literal["survives", "capsizes", "not_shown"]
    shortcomings: tuple[str, ...]
    waves: tuple[WaveRecord, ...]
    roll: tuple[RollRecord, ...]
    notes: tuple[str, ...]


def judge(records: Sequence[Record], sea: Sea) -> Judgement:
    waves: list[WaveRecord] = []
    rolls: list[RollRecord] = []
    for index, record in enumerate(records):
        if record.waves:
            waves.append(_wave_record(record, analyse(record.waves, sea), waves))
        if record.roll:
            rolls.append(_roll_record(record, record.roll, records[:index]))

    shortcomings = []
    for kind, passes in (
        ("waves", [wave.passes for wave in waves]),
        ("roll", [roll.passes for roll in rolls]),
    ):
        if len(passes) < rules.RUNS:
            shortcomings.append(f"fewer than {rules.RUNS} runs have a record of {kind}: only {len(passes)}")
        if not all(passes):
            shortcomings.append(f"{passes.count(False)} of the {len(passes)} records of {kind} cannot pass")
    if len(waves) != len(rolls) and min(len(waves), len(rolls)) >= rules.RUNS:
        shortcomings.append(
            f"each run needs both records, and there are {len(waves)} of waves to {len(rolls)} of roll"
        )
    notes = [note for record in records for note in record.notes] + [
        f"{wave.path}: {wave.analysis.outside_band:.0%} of the variance is set aside as drift or noise."
        for wave in waves
        if wave.analysis.outside_band > _MUCH_OUTSIDE_BAND
    ]
    capsized = any(roll.capsized for roll in rolls)
    return Judgement(
        "capsizes" if capsized else "not_shown" if shortcomings else "survives",
        tuple(shortcomings),
        tuple(waves),
        tuple(rolls),
        tuple(dict.fromkeys(notes)),
    )


def _wave_record(record: Record, analysis: WaveAnalysis, earlier: Sequence[WaveRecord]) -> WaveRecord:
    figures = {
        "Hs": analysis.significant_wave_height,
        "Tp": analysis.peak_period,
        "Tz": analysis.zero_crossing_period,
    }
    faults = [f"{name} is out of tolerance" for name, figure in figures.items() if not figure.passes]
    faults += _shortness(analysis.duration) + ["the waves repeat within the run"] * analysis.repeats
    if twin := next((other for other in earlier if same_waves(other.analysis, analysis)), None):
        faults.append(f"the same wave train as {twin.path}")
    return WaveRecord(record.path, record.recorded_at, analysis, not faults, tuple(faults))


def _roll_record(record: Record, roll: Signal, earlier: Sequence[Record]) -> RollRecord:
    criteria, steady = (
        rules.survival_criteria(roll.values, roll.step),
        rules.stationary_state(roll.values, roll.step),
    )
    capsized = not all(criterion.passes for criterion in criteria)
    faults = ["capsized"] if capsized else _shortness(roll.duration)
    if not faults and not steady.passes:
        faults.append("no stationary state: the heel is still growing")
    if np.ptp(roll.values) == 0:
        faults.append("the roll never changes, as from a dead sensor")
    if twin := next(
        (other for other in earlier if other.roll and np.array_equal(other.roll.values, roll.values)), None
    ):
        faults.append(f"the same record as {twin.path}")
    return RollRecord(
        record.path,
        record.recorded_at,
        roll.duration,
        (*criteria, steady),
        capsized,
        not faults,
        tuple(faults),
    )


def _shortness(duration: float) -> list[str]:
    missing = rules.RUN_DURATION - duration
    return [f"{missing:.4g} s short of 30 minutes at full scale"] if missing > _ROUNDING else []
