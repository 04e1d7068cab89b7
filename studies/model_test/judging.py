"""The records of each damage's runs, against the tolerances of paragraph 4 and the criteria of paragraph 5."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from wetdeck.rules import model_test as rules
from wetdeck.rules.criterion import Criterion
from wetdeck.studies.model_test.choice import Role
from wetdeck.studies.model_test.records import Record, RecordScale
from wetdeck.studies.model_test.waves import Sea, Signal, WaveAnalysis, analyse, same_waves

__all__ = ["DamageRuns", "Judgement", "RollRecord", "Series", "WaveRecord", "judge"]

_ROUNDING = 0.01  # seconds at full scale, by which written times may make a run seem short
_MUCH_OUTSIDE_BAND = 0.02


@dataclass(frozen=True)
class Series:
    """A damage that needs runs, with the records that are given as its own."""

    role: Role
    damage: str
    records: Sequence[Record]


@dataclass(frozen=True)
class DamageRuns:
    """How many records of each kind pass. The runs are `complete` if these are ten or more, and no other fails."""

    role: Role
    damage: str
    valid_waves: int
    valid_roll: int
    capsized: bool
    complete: bool


@dataclass(frozen=True)
class WaveRecord:
    """The analysis is at full scale. The record `passes` if it has no `faults`."""

    damage: str
    path: Path
    recorded_at: RecordScale
    analysis: WaveAnalysis
    passes: bool
    faults: tuple[str, ...]


@dataclass(frozen=True)
class RollRecord:
    """Times are at full scale. A record may fail to pass, being too short, though the model has not `capsized`."""

    damage: str
    path: Path
    recorded_at: RecordScale
    duration: float
    criteria: tuple[Criterion, ...]
    capsized: bool
    passes: bool
    faults: tuple[str, ...]


@dataclass(frozen=True)
class Judgement:
    """Survival is `not_shown` if the model has not capsized but the test has `shortcomings`."""

    outcome: Literal["survives", "capsizes", "not_shown"]
    shortcomings: tuple[str, ...]
    runs: tuple[DamageRuns, ...]
    waves: tuple[WaveRecord, ...]
    roll: tuple[RollRecord, ...]
    notes: tuple[str, ...]


def judge(series: Sequence[Series], sea: Sea) -> Judgement:
    """Two damages may be run in the same wave trains, but no record of roll serves twice."""
    waves: list[WaveRecord] = []
    rolls: list[RollRecord] = []
    earlier: list[Record] = []
    runs, shortcomings = [], list[str]()
    for one in series:
        own_waves: list[WaveRecord] = []
        own_rolls = []
        for record in one.records:
            if record.waves:
                own_waves.append(_wave_record(one.damage, record, analyse(record.waves, sea), own_waves))
            if record.roll:
                own_rolls.append(_roll_record(one.damage, record, record.roll, earlier))
            earlier.append(record)
        passes = [wave.passes for wave in own_waves], [roll.passes for roll in own_rolls]
        lacks = [f"{text} ({one.role} damage, {one.damage})" for text in _shortcomings(one, *passes)]
        capsized = any(roll.capsized for roll in own_rolls)
        runs.append(DamageRuns(one.role, one.damage, sum(passes[0]), sum(passes[1]), capsized, not lacks))
        waves += own_waves
        rolls += own_rolls
        shortcomings += lacks

    notes = [note for record in earlier for note in record.notes] + [
        f"{wave.path}: {wave.analysis.outside_band:.0%} of the variance is set aside as drift or noise."
        for wave in waves
        if wave.analysis.outside_band > _MUCH_OUTSIDE_BAND
    ]
    return Judgement(
        "capsizes" if any(one.capsized for one in runs) else "not_shown" if shortcomings else "survives",
        tuple(shortcomings),
        tuple(runs),
        tuple(waves),
        tuple(rolls),
        tuple(dict.fromkeys(notes)),
    )


def _shortcomings(series: Series, waves: Sequence[bool], rolls: Sequence[bool]) -> Iterator[str]:
    if not series.records:
        yield "no runs are given" + " with --midship" * (series.role == "midship")
        return
    for kind, passes in (("waves", waves), ("roll", rolls)):
        if len(passes) < rules.RUNS:
            yield f"fewer than {rules.RUNS} runs have a record of {kind}: only {len(passes)}"
        if not all(passes):
            yield f"{passes.count(False)} of the {len(passes)} records of {kind} cannot pass"
    if len(waves) != len(rolls) and min(len(waves), len(rolls)) >= rules.RUNS:
        yield f"each run needs both records, and there are {len(waves)} of waves to {len(rolls)} of roll"


def _wave_record(
    damage: str, record: Record, analysis: WaveAnalysis, earlier: Sequence[WaveRecord]
) -> WaveRecord:
    figures = {
        "Hs": analysis.significant_wave_height,
        "Tp": analysis.peak_period,
        "Tz": analysis.zero_crossing_period,
    }
    faults = [f"{name} is out of tolerance" for name, figure in figures.items() if not figure.passes]
    faults += _shortness(analysis.duration) + ["the waves repeat within the run"] * analysis.repeats
    if twin := next((other for other in earlier if same_waves(other.analysis, analysis)), None):
        faults.append(f"the same wave train as {twin.path}")
    return WaveRecord(damage, record.path, record.recorded_at, analysis, not faults, tuple(faults))


def _roll_record(damage: str, record: Record, roll: Signal, earlier: Sequence[Record]) -> RollRecord:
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
    if twin := next((other for other in earlier if other.roll and other.roll.copies(roll)), None):
        faults.append(f"the same record as {twin.path}")
    return RollRecord(
        damage,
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
