"""The verdict of one case at a time, as the commands give it, found while the window stays alive."""

import threading
from collections.abc import Sequence
from concurrent.futures import CancelledError
from contextlib import suppress

from wetdeck.cases.assessments.damage import DamageCase, DamageResult, assess_damage
from wetdeck.cases.assessments.intact.assessment import assess_intact
from wetdeck.cases.assessments.probabilistic.naming import names_a_case
from wetdeck.cases.assessments.stockholm.assessment import StockholmResult, assess_stockholm
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.deck_cases import StockholmCase
from wetdeck.cases.verdicts.scope import standard_notes
from wetdeck.cases.verdicts.verdict import WORDS, Verdict
from wetdeck.geometry.errors import WetdeckError
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.viz.scene.controls import CaseVerdict
from wetdeck.viz.tables.common import criterion_phrase

__all__ = ["Assessor", "Question"]

Question = tuple[int, str | None, float | None]  # a condition's place; a damage or none; Hs or none


class Assessor:
    """Works on a thread of its own, on what was asked last. If it is to `wait`, it answers at once instead."""

    def __init__(self, ship: Ship, conditions: Sequence[Condition], wait: bool) -> None:
        self._ship, self._conditions, self._wait = ship, conditions, wait
        self._found: dict[Question, CaseVerdict] = {}
        self._asked: Sequence[Question] = ()
        self._thread = threading.Thread()

    def answers(self, questions: Sequence[Question]) -> list[CaseVerdict | None]:
        """None for each that is not ready: ask again."""
        self._asked = questions
        if self._wait:
            self._work()
        elif not self._thread.is_alive() and self._open():
            self._thread = threading.Thread(target=self._work)
            self._thread.start()
        return [self._found.get(question) for question in questions]

    def _open(self) -> Question | None:
        return next((question for question in self._asked if question not in self._found), None)

    def _work(self) -> None:
        with suppress(CancelledError):
            while question := self._open():
                try:
                    _heed_exit()
                    self._found[question] = self._assess(*question)
                except WetdeckError as error:
                    self._found[question] = CaseVerdict(WORDS[None], str(error))
                except Exception:
                    _heed_exit()  # Python starts no more threads once the program is ending
                    self._found[question] = CaseVerdict(WORDS[None], "The assessment stopped with an error.")
                    raise

    def _assess(self, place: int, name: str | None, wave_height: float | None) -> CaseVerdict:
        ship, conditions, workers = self._ship, [self._conditions[place]], Workers(1, _heed_exit)
        if name is None:
            intact = assess_intact(ship, conditions)
            why = (
                _withheld(intact)
                if intact.verdict == WORDS[None]
                else "By the IS Code; see `wetdeck intact`."
            )
            return CaseVerdict(intact.verdict, why)
        if names_a_case(ship, name):
            return CaseVerdict(
                "no verdict", "A case of the probabilistic rules; see `wetdeck probabilistic`."
            )
        result: DamageResult | StockholmResult
        if wave_height is None:
            result = assess_damage(ship, conditions, [name], workers)
        else:
            result = assess_stockholm(ship, conditions, [name], wave_height, workers)
        why = _withheld(result) if result.complies is None else _decisive(result, name)
        if result.complies and (notes := "; ".join(standard_notes(standard_of(ship)))):
            why = f"Note: {notes}. {why}"
        return CaseVerdict(WORDS[result.complies], why)


def _heed_exit(*_: object) -> None:
    if not threading.main_thread().is_alive():
        raise CancelledError


def _withheld(result: Verdict) -> str:
    return " ".join(reason.text for reason in result.verdict_reasons)


def _decisive(result: DamageResult | StockholmResult, name: str) -> str:
    """What fails, or else what has the least reserve. It may be in a lesser extent, which is not drawn."""
    cases: Sequence[DamageCase | StockholmCase] = result.cases
    worst = min(cases, key=lambda case: case.reserve)
    if isinstance(result, StockholmResult) and not result.complies and worst.passes:
        if low := [barrier.name for barrier in result.barriers if not barrier.passes]:
            return f"Too low: {'; '.join(low)}."
        if result.complies_without_deck_water is False:
            return "It fails without water on deck."
        return result.greatest_wave_height_reason
    why = criterion_phrase(worst.governing) if worst.governing else f"The ship {worst.outcome}"
    return f"{why}." if worst.name == name else f"Lesser extent {worst.name}: {why}."
