"""The survey of the waves before the test: one train, measured at three places within the model's drift."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from wetdeck.rules import model_test as rules
from wetdeck.studies.model_test.records import Probe
from wetdeck.studies.model_test.waves import Sea, WaveFigure, analyse

__all__ = ["SurveyedProbe", "WaveSurvey", "judge_survey"]


@dataclass(frozen=True)
class SurveyedProbe:
    """At full scale. A figure passes within ±5 % both of the nominal value and of the mean of the probes."""

    path: Path
    column: str
    duration: float
    significant_wave_height: WaveFigure
    peak_period: WaveFigure
    passes: bool
    faults: tuple[str, ...]


@dataclass(frozen=True)
class WaveSurvey:
    passes: bool
    faults: tuple[str, ...]
    probes: tuple[SurveyedProbe, ...]


def judge_survey(probes: Sequence[Probe], sea: Sea) -> WaveSurvey:
    analyses = [analyse(probe.waves, sea) for probe in probes]
    heights = _compared([analysis.significant_wave_height for analysis in analyses])
    periods = _compared([analysis.peak_period for analysis in analyses])
    judged = []
    for index, (probe, height, period) in enumerate(zip(probes, heights, periods, strict=True)):
        faults = [f"{name} varies too much" for name, it in (("Hs", height), ("Tp", period)) if not it.passes]
        if twin := next((other for other in probes[:index] if other.waves.copies(probe.waves)), None):
            faults.append(f"the same record as {twin.column!r} in {twin.path}")
        judged.append(
            SurveyedProbe(
                probe.path, probe.column, probe.waves.duration, height, period, not faults, tuple(faults)
            )
        )
    faults = [f"{it.column!r} in {it.path}: {fault}" for it in judged for fault in it.faults]
    if len(probes) < rules.SURVEY_PROBES:
        faults.insert(0, f"it needs {rules.SURVEY_PROBES} probes, and has {len(probes)}")
    return WaveSurvey(not faults, tuple(faults), tuple(judged))


def _compared(figures: Sequence[WaveFigure]) -> list[WaveFigure]:
    shares = [1 + figure.deviation for figure in figures]  # of the nominal value
    bases = 1.0, max(sum(shares) / len(shares), 1e-9)
    return [
        WaveFigure(it.value, it.deviation, all(rules.within(share, b, rules.SURVEY_TOLERANCE) for b in bases))
        for it, share in zip(figures, shares, strict=True)
    ]
