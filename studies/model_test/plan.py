"""The plan that a tank needs, and the verdict on its records."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from wetdeck.cases.assessments.amax.condition import index_condition
from wetdeck.cases.criteria.moments import HeelingMoments
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.cases.solving.selection import chosen_damages, find_damage, in_condition
from wetdeck.cases.verdicts.scope import narrowing_notes, sea_notes, standard_notes
from wetdeck.cases.verdicts.verdict import Verdict, verdict_of
from wetdeck.geometry.errors import InputError, SolverError
from wetdeck.rules import model_test as rules
from wetdeck.rules import stockholm, unchecked
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.model_test.choice import Candidate, Choice, candidates, choose
from wetdeck.studies.model_test.damaged import DamagedModel, damaged_model
from wetdeck.studies.model_test.gm_limit import AdjustedLimit, adjusted_limit, uncovered_conditions
from wetdeck.studies.model_test.judging import Judgement, Series, judge
from wetdeck.studies.model_test.model import Model, Scaling, intact_model
from wetdeck.studies.model_test.readings import MeasuredDraughts, Readings, judge_draughts
from wetdeck.studies.model_test.records import Probe, Record
from wetdeck.studies.model_test.survey import WaveSurvey, judge_survey
from wetdeck.studies.model_test.verdict import measurement_doubts, not_assessed, standard_part, tank_part
from wetdeck.studies.model_test.waves import Sea, WaveTrain, nominal_sea, wave_trains

__all__ = ["Measurements", "ModelTestResult", "Request", "plan_model_test"]


@dataclass(frozen=True)
class Request:
    """`wave_height` is that of the area of operation. `damage` names a case to plan in place of those chosen.

    Without a `condition`, the rule picks the one to test, and the verdict covers all those of the file.
    """

    condition: Condition | None
    damage: str | None
    wave_height: float
    scaling: Scaling
    seed: int

    @property
    def sea(self) -> Sea:
        return nominal_sea(rules.capped_wave_height(self.wave_height), self.scaling)


@dataclass(frozen=True)
class Measurements:
    """What comes back from the tank. `records` are the runs of the worst damage, or of the one that is named."""

    records: Sequence[Record] = ()
    midship: Sequence[Record] = ()
    survey: Sequence[Probe] = ()
    draughts: Readings | None = None


@dataclass(frozen=True)
class ModelTestResult(Verdict):
    """`damages` are those to be tested, chosen from the `candidates`. `records`, `wave_survey` and
    `measured_draughts` are None if they were not given.

    `standard_failure` is what the ship fails without water on deck, which no model test makes good.
    """

    ship: str
    standard: str
    not_assessed: tuple[str, ...]
    condition: Condition
    standard_failure: str | None
    model: Model
    heeling_moments: HeelingMoments
    damages: tuple[DamagedModel, ...]
    candidates: tuple[Candidate, ...]
    adjusted_limit: AdjustedLimit
    sea: Sea
    seed: int
    trains: tuple[WaveTrain, ...]
    records: Judgement | None
    wave_survey: WaveSurvey | None
    measured_draughts: MeasuredDraughts | None
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]


def plan_model_test(
    ship: Ship, request: Request, measured: Measurements, workers: Workers
) -> ModelTestResult:
    standard, scaling, sea = standard_of(ship), request.scaling, request.sea
    condition = request.condition or index_condition(ship)
    others = [] if request.condition else [other for other in ship.conditions if other is not condition]
    damages, moments = chosen_damages(standard, None), standard.moments(condition)
    named = None if request.damage is None else find_damage(ship, request.damage)
    model = intact_model(ship, condition, scaling)
    cases = candidates(standard, condition, in_condition(damages, condition), workers)
    choices, series, doubts = _programme(ship, cases, named, measured)
    tested = tuple(
        damaged_model(standard, condition, choice, request.wave_height, scaling) for choice in choices
    )
    limit = adjusted_limit(standard, condition, damages)
    dry, failure = standard_part(standard, [condition, *others], damages, workers)

    records = judge(series, sea) if measured.records or measured.midship else None
    survey = judge_survey(measured.survey, sea) if measured.survey else None
    draughts = judge_draughts(measured.draughts, model, tested) if measured.draughts else None
    doubts += [
        *(
            f"in case {case.name}, under the added heeling moment, {case.heeling.reason}"
            for case in tested
            if case.heeling and case.heeling.reason
        ),
        *uncovered_conditions(limit, condition, others),
        *measurement_doubts(survey, draughts),
    ]
    scope = [
        *(narrowing_notes(standard, [condition], None) if request.condition else ()),
        *sea_notes(standard, request.wave_height),
        *standard_notes(standard),
    ]
    verdict = verdict_of([dry, tank_part(ship, records, doubts)], scope)
    if records and records.outcome == "survives" and verdict.verdict != "complies":
        reasons = tuple(reason.text for reason in verdict.verdict_reasons)
        records = replace(records, outcome="not_shown", shortcomings=reasons)

    return ModelTestResult(
        ship=ship.name,
        standard=standard.name,
        not_assessed=tuple(not_assessed(survey, draughts, tested)),
        condition=condition,
        standard_failure=failure,
        model=model,
        heeling_moments=moments,
        damages=tested,
        candidates=tuple(cases),
        adjusted_limit=limit,
        sea=sea,
        seed=request.seed,
        trains=wave_trains(sea, scaling.scale, request.seed),
        records=records,
        wave_survey=survey,
        measured_draughts=draughts,
        unchecked=(*standard.unchecked, unchecked.SUPERSTRUCTURE_HEIGHT),
        notes=(*sound_notes(ship), *_notes(ship, request, tested)),
        **vars(verdict),
    )


def _programme(
    ship: Ship, cases: Sequence[Candidate], named: Damage | None, measured: Measurements
) -> tuple[list[Choice], list[Series], list[str]]:
    """The damages to plan; those and all that the rule requires, each with its runs; and any doubt of the choice."""
    try:
        required = choose(cases, ship.perpendiculars)
        doubts = [] if required else ["no damage within 35 % of Lpp from midships opens a compartment"]
    except SolverError as error:
        if named is None:
            raise
        required, doubts = [], [str(error).partition(";")[0]]
    if not required and named is None:
        raise InputError(
            f"{ship.label}: {doubts[0]}; add the [[compartments]] there, or name a case with --damage"
        )
    amidships = (
        rules.opening_centre((it.centre,) * 2, ship.perpendiculars, rules.MIDSHIP_BAND) for it in required
    )
    if required and all(centre is None for centre in amidships):
        doubts.append("a midship damage must be tested too, but none within 10 % of Lpp opens a compartment")

    choices = required
    if named:
        case = next(case for case in cases if case.name == named.name)
        centre = next((it.centre for it in required if it.candidate is case), sum(case.positions) / 2)
        choices = [Choice("named", case, centre)]
    if measured.midship and len(choices) == 1:
        raise InputError(
            f"--midship: the plan has one damage, {choices[0].candidate.name}; "
            + ("leave out --damage" if named else "give its runs without --midship")
        )
    series = [
        Series(choice.role, choice.candidate.name, records)
        for choice, records in zip(choices, (measured.records, measured.midship), strict=False)
    ]
    untested = [it for it in required if all(it.candidate is not choice.candidate for choice in choices)]
    return choices, series + [Series(it.role, it.candidate.name, ()) for it in untested], doubts


def _notes(ship: Ship, request: Request, tested: Sequence[DamagedModel]) -> Iterator[str]:
    if request.wave_height > stockholm.ROUGHEST_SEA:
        yield f"Hs is {request.wave_height:g} m in the area of operation; the method limits it to 4 m."
    if request.wave_height <= stockholm.CALM_SEA:
        yield "Up to an Hs of 1.5 m the Agreement assumes no water on deck, so no test is needed."
    for case in tested:
        if case.outcome in ("sinks", "capsizes"):
            yield f"In case {case.name} the ship {case.outcome} in still water, so no model test of it can succeed."
        if case.heeling and case.heeling.reason:
            yield f"In case {case.name}, under the added heeling moment, {case.heeling.reason}."
    if ship.data.high_speed_craft:
        yield (
            "The surveyor may need to reassess the opening's shape for stepped structure or tumblehome, or where "
            "it is deeper than one hull is wide."
        )
