"""The plan that a tank needs, and the verdict on its records."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from wetdeck.cases.assessments.common import chosen_damages, find_damage, sound_notes
from wetdeck.cases.conditions import Condition
from wetdeck.cases.model_test.choice import Candidate, Choice, candidates, choose
from wetdeck.cases.model_test.damaged import DamagedModel, damaged_model
from wetdeck.cases.model_test.gm_limit import AdjustedLimit, adjusted_limit, failure_without_deck_water
from wetdeck.cases.model_test.judging import Judgement, judge
from wetdeck.cases.model_test.model import Model, Scaling, intact_model
from wetdeck.cases.model_test.records import Record
from wetdeck.cases.model_test.waves import Sea, WaveTrain, nominal_sea, wave_trains
from wetdeck.cases.moments import HeelingMoments
from wetdeck.cases.rules import model_test as rules
from wetdeck.cases.rules import stockholm, unchecked
from wetdeck.cases.rules.unchecked import Unchecked
from wetdeck.cases.ship import Ship
from wetdeck.cases.standard import standard_of
from wetdeck.cases.workers import Workers
from wetdeck.geometry.errors import InputError

__all__ = ["ModelTestResult", "Request", "plan_model_test"]


@dataclass(frozen=True)
class Request:
    """`wave_height` is that of the area of operation. `damage` names a case to test in place of those chosen."""

    condition: Condition
    damage: str | None
    wave_height: float
    scaling: Scaling
    seed: int

    @property
    def sea(self) -> Sea:
        return nominal_sea(rules.capped_wave_height(self.wave_height), self.scaling)


@dataclass(frozen=True)
class ModelTestResult:
    """`damages` are those to be tested, chosen from the `candidates`. `records` is None if none were given.

    `standard_failure` is what the condition fails without deck water, which no model test makes good.
    """

    ship: str
    standard: str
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
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]


def plan_model_test(
    ship: Ship, request: Request, records: Sequence[Record], workers: Workers
) -> ModelTestResult:
    standard, condition, scaling, sea = standard_of(ship), request.condition, request.scaling, request.sea
    damages, moments = chosen_damages(standard, None), standard.moments(condition)
    named = None if request.damage is None else find_damage(ship, request.damage)
    model = intact_model(ship, condition, scaling)
    cases = candidates(standard, condition, damages, workers)
    if named:
        choices = [
            Choice("named", case, sum(case.positions) / 2) for case in cases if case.name == named.name
        ]
    else:
        choices = choose(cases, ship.perpendiculars)
    if not choices:
        raise InputError(
            f"{ship.path}: no damage within 35 % of Lpp from midships opens a compartment; add the "
            "[[compartments]] there, or name a case with --damage"
        )
    tested = tuple(
        damaged_model(standard, condition, choice, request.wave_height, scaling) for choice in choices
    )

    return ModelTestResult(
        ship=ship.name,
        standard=standard.name,
        condition=condition,
        standard_failure=failure_without_deck_water(standard, condition, damages, workers),
        model=model,
        heeling_moments=moments,
        damages=tested,
        candidates=tuple(cases),
        adjusted_limit=adjusted_limit(standard, condition, damages),
        sea=sea,
        seed=request.seed,
        trains=wave_trains(sea, scaling.scale, request.seed),
        records=judge(records, sea) if records else None,
        unchecked=(*standard.unchecked, unchecked.SUPERSTRUCTURE_HEIGHT),
        notes=(*sound_notes(ship), *_notes(ship, request, tested, bool(records))),
    )


def _notes(ship: Ship, request: Request, tested: Sequence[DamagedModel], judged: bool) -> Iterator[str]:
    if request.wave_height > stockholm.ROUGHEST_SEA:
        yield f"Hs is {request.wave_height:g} m in the area of operation; the method limits it to 4 m."
    if request.wave_height <= stockholm.CALM_SEA:
        yield "Up to an Hs of 1.5 m the Agreement assumes no water on deck, so no test is needed."
    for case in tested:
        if case.outcome in ("sinks", "capsizes"):
            yield f"In case {case.name} she {case.outcome} in still water, so no model test of it can succeed."
        if case.heeling and case.heeling.reason:
            yield f"In case {case.name}, under the added heeling moment, {case.heeling.reason}."
        if case.role == "worst" and len(tested) == 1 and abs(case.opening.offset) > rules.MIDSHIP_BAND + 1e-9:
            yield "A midship damage must be tested too, but none within 10 % of Lpp opens a compartment."
    if judged and len(tested) > 1:
        yield "The records are judged as the runs of one damage. Each damage needs ten runs of its own."
    if ship.data.high_speed_craft:
        yield (
            "The surveyor may need to reassess the opening's shape for stepped structure or tumblehome, or where "
            "it is deeper than one hull is wide."
        )
