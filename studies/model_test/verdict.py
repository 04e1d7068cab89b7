"""The verdict on a model test: all that must hold before it may say that the ship survives."""

from collections.abc import Iterator, Sequence

from wetdeck.cases.criteria.standard import Standard, standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.failures import Failure, dry_failure
from wetdeck.cases.solving.floodings import distinct_floodings
from wetdeck.cases.solving.selection import chosen_damages
from wetdeck.cases.solving.trials import passes_dry
from wetdeck.cases.verdicts.milder import milder_settings
from wetdeck.cases.verdicts.readings import Reading, other_readings
from wetdeck.cases.verdicts.verdict import Judgement as Part
from wetdeck.cases.verdicts.verdict import Reason, judge
from wetdeck.geometry.errors import SolverError
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.model_test.damaged import DamagedModel
from wetdeck.studies.model_test.judging import Judgement
from wetdeck.studies.model_test.readings import INTACT, MeasuredDraughts
from wetdeck.studies.model_test.survey import WaveSurvey

__all__ = ["measurement_doubts", "not_assessed", "standard_part", "tank_part"]


def standard_part(
    standard: Standard, conditions: Sequence[Condition], damages: Sequence[Damage], workers: Workers
) -> tuple[Part, str | None]:
    """The ship without water on deck, which no model test makes good; and a case that fails or has no result."""
    failure, unsolved = _without_deck_water(standard, conditions, damages, workers)

    def passes_under(reading: Reading) -> bool | None:
        extents = distinct_floodings(chosen_damages(standard_of(reading.ship), None))
        return passes_dry(reading.ship, conditions, extents, workers)

    passes = False if failure else None if unsolved else True
    readings = other_readings(standard.ship, water_on_deck=False)
    part = judge(passes, readings, passes_under, milder_settings(standard.ship))
    if part.complies is False:
        part = Part(False, (Reason(f"The ship fails {standard.name} without water on deck ({failure})."),))
    return part, failure or next(iter(unsolved), None)


def tank_part(ship: Ship, records: Judgement | None, doubts: Sequence[str]) -> Part:
    """The runs, and the `doubts` that withhold a pass. A model is built one way, so it settles no other reading."""
    if records and (capsized := [roll.path for roll in records.roll if roll.capsized]):
        return Part(False, tuple(Reason(f"The model capsizes in {path}.") for path in capsized))
    texts = (*(records.shortcomings if records else ["no records of runs are given"]), *doubts)
    reasons = [Reason(f"{text[0].upper()}{text[1:]}.") for text in texts] + [
        Reason(
            f"The plan takes {it.default}. Say how the ship is built: set {it.remedy} under [method].",
            it.keys,
        )
        for it in other_readings(ship, water_on_deck=False)
    ]
    return Part(None if reasons else True, tuple(reasons))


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


def _without_deck_water(
    standard: Standard, conditions: Sequence[Condition], damages: Sequence[Damage], workers: Workers
) -> tuple[str | None, list[str]]:
    """The first failure under the standard itself, and the cases with no result."""
    unsolved: list[str] = []
    for condition in conditions:
        place = "" if condition is conditions[0] else f"{condition.name}, "

        def fault(damage: Damage, condition: Condition = condition) -> Failure | str | None:
            try:
                return dry_failure(standard, condition, damage)
            except SolverError as error:
                return str(error)

        standard.moments(condition)
        for found in workers.map(f"{standard.name}, {condition.name}", fault, distinct_floodings(damages)):
            if isinstance(found, Failure):
                return f"{place}{found.case}: {found.criterion}", unsolved
            unsolved += [place + found] if found else []
    return None, unsolved
