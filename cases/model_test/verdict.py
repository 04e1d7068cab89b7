"""The verdict on a model test: all that must hold before it may say that the ship survives."""

from collections.abc import Iterator, Sequence
from typing import Literal

from wetdeck.cases.model_test.damaged import DamagedModel
from wetdeck.cases.model_test.judging import Judgement
from wetdeck.cases.model_test.readings import INTACT, MeasuredDraughts
from wetdeck.cases.model_test.survey import WaveSurvey

__all__ = ["TestVerdict", "measurement_doubts", "not_assessed", "verdict_on"]

TestVerdict = Literal["complies", "does not comply", "not shown"]


def verdict_on(
    failure: str | None, records: Judgement | None, doubts: Sequence[str]
) -> tuple[TestVerdict, tuple[str, ...]]:
    """With its reasons. `failure` is that without water on deck; `doubts` are what else withholds a pass."""
    failures = [failure] if failure else []
    if records:
        failures += [f"the model capsizes in {roll.path}" for roll in records.roll if roll.capsized]
    if failures:
        return "does not comply", tuple(failures)
    reasons = (*(records.shortcomings if records else ["no records of runs are given"]), *doubts)
    return "not shown" if reasons else "complies", reasons


def measurement_doubts(survey: WaveSurvey | None, draughts: MeasuredDraughts | None) -> Iterator[str]:
    for subject, judged in (("the wave survey fails", survey), ("the model's draughts fail", draughts)):
        if judged and not judged.passes:
            more = len(judged.faults) - 1
            yield f"{subject} ({judged.faults[0]}{f', and {more} more' if more else ''})"


def not_assessed(
    survey: WaveSurvey | None, draughts: MeasuredDraughts | None, damages: Sequence[DamagedModel]
) -> Iterator[str]:
    if survey is None:
        yield "the wave survey at three probes (--survey)"
    states = {reading.state for reading in draughts.readings} if draughts else set()
    if INTACT not in states:
        yield "the model's intact draughts (--draughts)"
    for damage in damages:
        if not states & {damage.name, f"{damage.name} with the moment"}:
            yield f"the model's draughts in damage {damage.name} (--draughts)"
    yield "the model's GM, radii of gyration and added heel, and its heave, pitch and drift"
