"""The first page: the verdicts, and the cases that govern."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from wetdeck.cases.assessments.amax.statement import printed_notional_kg
from wetdeck.cases.assessments.amax.sums import percentage
from wetdeck.cases.assessments.damage import GENERAL_ONLY, DamageCase
from wetdeck.cases.assessments.intact.assessment import IntactResult
from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.cases.criteria.survival import verdict
from wetdeck.cases.solving.deck_cases import StockholmCase
from wetdeck.cases.solving.governing import Governing, governing_case
from wetdeck.cases.verdicts.verdict import WORDS, Verdict
from wetdeck.rules.circ574 import EXEMPT_RATIO
from wetdeck.studies.report.dossier import HIGH_SPEED_SCOPE, Dossier, intact_judgement, worst_with_margin
from wetdeck.viz.report.document import Answer
from wetdeck.viz.tables.common import (
    criterion_digits,
    governing_phrase,
    outcome_phrase,
    printed_figures,
    sign_of,
)
from wetdeck.viz.tables.model import Block, Column, Facts, Notes, Row, Table, number
from wetdeck.viz.tables.probabilistic import index_phrase, requirement_facts
from wetdeck.viz.tables.stockholm import lower_wave_heights

__all__ = ["answers", "governing_table", "overall_answer", "sentence", "summary_blocks", "verdict_lines"]

_LEAST_MARGIN = ", least margin"
_NOT_ASSESSED = "Not assessed"
_NO_COMPLIANCE = (
    "This does not show that the ship meets SOLAS 90: A/Amax weighs the cases of one condition by their "
    "probability, so a failing case may cost little, but SOLAS 90 needs every case to pass."
)
_DEEPER = (
    "The ship meets SOLAS 90 all the same: A/Amax takes each damage in to the next longitudinal bulkhead, with "
    "every tank empty, so its cases may flood more than the damage of B/5 does."
)
_VERDICTS = {complies: word.capitalize() for complies, word in WORDS.items()}


def sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:].removesuffix('.')}."


def answers(dossier: Dossier) -> list[Answer]:
    """One for each regulation."""
    probabilistic = [_probabilistic(dossier.probabilistic)] if dossier.probabilistic else []
    intact = [_intact(dossier.intact)] if dossier.intact else []
    further = [
        Answer(name, _VERDICTS[part.complies], part.complies, [reason.text for reason in part.reasons])
        for name, part in dossier.further.items()
    ]
    if (damage := dossier.damage) is None:
        earlier = Answer("SOLAS 90 and Stockholm Agreement", _NOT_ASSESSED, None, [dossier.omitted["damage"]])
        return [*probabilistic, *intact, *further, earlier]
    details = [_tally([(case, case.passes) for case in damage.cases], "without water on deck")]
    if dossier.intact is None:
        details.append("Only side damage is assessed. The IS Code does not apply to a high-speed craft.")
    dry = Answer(
        damage.standard, _VERDICTS[damage.complies], damage.complies, [*details, *_reservations(damage)]
    )
    return [dry, _index(dossier), _stockholm(dossier), *probabilistic, *further, *intact]


def overall_answer(dossier: Dossier) -> Answer:
    """The dossier's verdict, with the regulations that lead to it and those that it does not cover."""
    groups: dict[str, list[str]] = {"Not met": [], "Not shown": [], "Met": [], _NOT_ASSESSED: []}
    for item in answers(dossier):
        group = {False: "Not met", None: "Not shown", True: "Met"}[item.passes]
        groups[_NOT_ASSESSED if item.answer == _NOT_ASSESSED else group].append(item.question)
    groups[_NOT_ASSESSED] += [part.name for part in (dossier.intact.not_assessed if dossier.intact else ())]
    details = [f"{label}: {'; '.join(names)}." for label, names in groups.items() if names]
    if dossier.complies:
        parts = (dossier.damage, dossier.stockholm, dossier.probabilistic, dossier.index)
        narrowing = {HIGH_SPEED_SCOPE, *(note for part in parts if part for note in part.verdict_notes)}
        details += [sentence(note) for note in dossier.verdict_notes if note in narrowing]
    return Answer("All regulations assessed", _VERDICTS[dossier.complies], dossier.complies, details)


def verdict_lines(dossier: Dossier) -> list[tuple[str, str]]:
    """The overall verdict comes first."""
    items = (overall_answer(dossier), *answers(dossier))
    return [(item.question, " ".join([f"{item.answer}.", *item.details])) for item in items]


def governing_table(dossier: Dossier) -> Table:
    found = _governing(dossier)
    rows = [_governing_row(label, governing) for label, governing in found]
    columns = [Column("Assessment"), Column("Case"), Column("Condition"), Column("Criterion")]
    columns += [
        *(Column(heading, digits=3) for heading in ("Required", "Attained", "Margin")),
        Column("Unit"),
    ]
    caption = "A case governs by its margin as a share of what is required. A negative margin is a shortfall."
    if any(label.endswith(_LEAST_MARGIN) for label, _ in found):
        caption += (
            " A ship that is lost at some stage has no margin, so the worst listed case with one follows."
        )
    return Table("Governing cases", columns, rows, caption)


def summary_blocks(dossier: Dossier) -> list[Block]:
    """The first page, for a terminal."""
    governing = [(label, governing_phrase(case)) for label, case in _governing(dossier)]
    return [
        Notes("Notes", dossier.notes),
        Facts(dossier.ship, verdict_lines(dossier)),
        Facts("Governing cases", governing),
    ]


def _reservations(result: Verdict) -> list[str]:
    notes = (note for note in result.verdict_notes if note != GENERAL_ONLY)
    return [*(reason.text for reason in result.verdict_reasons), *map(sentence, notes)]


def _tally(results: Sequence[tuple[DamageCase | StockholmCase, bool | None]], state: str) -> str:
    """A damage counts once in each condition, with all its lesser extents."""
    by_damage = defaultdict(list)
    for case, passes in results:
        by_damage[case.condition, case.parent or case.name].append(passes)
    verdicts = [verdict(extents) for extents in by_damage.values()]
    failed, unsolved = verdicts.count(False), verdicts.count(None)
    conditions = len({condition for condition, _ in by_damage})
    cases = f"{len(verdicts)} cases" + f" in {conditions} conditions" * (conditions > 1)
    if not failed and not unsolved:
        return f"All {cases} pass {state}."
    tally = f"{failed} of {cases} {'fails' if failed == 1 else 'fail'} {state}."
    return tally + f" The solver failed in {unsolved}." * bool(unsolved)


def _intact(result: IntactResult) -> Answer:
    judgement = intact_judgement(result)
    details = [
        governing_phrase(Governing("Intact", case.condition, case.outcome, case.governing)) + "."
        for case in result.conditions
        if not case.passes
    ]
    if result.passes:
        details.append("Every condition meets each criterion that is assessed.")
    details += [*(reason.text for reason in judgement.reasons), *map(sentence, result.verdict_notes)]
    question = "Intact, IS Code" + " in part" * bool(result.not_assessed)
    return Answer(question, _VERDICTS[judgement.complies], judgement.complies, details)


def _probabilistic(result: ProbabilisticResult) -> Answer:
    details = [
        index_phrase(result),
        *(f"{label}: {text}." for label, text in requirement_facts(result)),
        *_reservations(result),
    ]
    return Answer(f"SOLAS {result.rules}", _VERDICTS[result.complies], result.complies, details)


def _index(dossier: Dossier) -> Answer:
    index = dossier.index
    if index is None:
        return Answer("A/Amax", _NOT_ASSESSED, None, [dossier.omitted["index"]])
    held_down = index.notional_kg_case and not index.exempt
    deeper = [_DEEPER] if held_down and dossier.damage and dossier.damage.complies else []
    if index.ratio is None or index.notional_kg is None:
        details = [f"A is {number(index.a, 4)}.", sentence(index.reason or "?"), *deeper]
        return Answer("A/Amax", "No ratio", None, details)
    notional_kg = printed_notional_kg(index.notional_kg, index.condition)
    bound = number(100 * EXEMPT_RATIO, 0, "%")
    details = [
        f"A is {number(index.a, 4)} and Amax {number(index.a_max, 4)}.",
        f"KG is {number(index.condition.kg, 3, 'm')} and the notional KG {number(notional_kg, 3, 'm')}.",
        {
            True: f"At {bound} or more the ship is exempt from upgrading.",
            False: f"Under {bound} the ship is not exempt from upgrading.",
            None: "Exemption from upgrading is not shown.",
        }[index.exempt],
        *([_NO_COMPLIANCE] if index.exempt and dossier.damage and not dossier.damage.complies else []),
        *deeper,
        *_reservations(index),
    ]
    return Answer("A/Amax", number(percentage(index.ratio), 2, "%"), index.exempt, details)


def _stockholm(dossier: Dossier) -> Answer:
    result = dossier.stockholm
    if result is None:
        return Answer("Stockholm Agreement", _NOT_ASSESSED, None, [dossier.omitted["stockholm"]])
    limit, reason = result.greatest_wave_height, result.greatest_wave_height_reason
    details = [
        f"There is no limiting Hs: {reason}."
        if limit is None
        else f"The limiting Hs is {number(limit, 2, 'm')}; {reason}.",
        *lower_wave_heights(result),
        _tally([(c, c.complies_with_deck_water) for c in result.cases], "with water on deck"),
        *_reservations(result),
    ]
    question = f"Stockholm Agreement, Hs {number(result.significant_wave_height, 2, 'm')}"
    return Answer(question, _VERDICTS[result.complies], result.complies, details)


def _governing(dossier: Dossier) -> list[tuple[str, Governing]]:
    """Where the ship is lost in the governing case it has no margin, so the worst that has one follows it."""
    damage, stockholm = dossier.damage, dossier.stockholm
    parts = [("Without water on deck", damage.governing, worst_with_margin(damage.cases))] if damage else []
    if stockholm:
        parts.append(("With water on deck", stockholm.governing, worst_with_margin(stockholm.cases)))
    found = []
    for label, governing, afloat in parts:
        found += [(label, governing)] if governing else []
        found += [(label + _LEAST_MARGIN, afloat)] if afloat and afloat != governing else []
    if dossier.intact and (worst := governing_case(dossier.intact.conditions)):
        found.append(("IS Code", replace(worst, case="Intact")))
    return found


def _governing_row(label: str, governing: Governing) -> Row:
    criterion, key = governing.criterion, (governing.condition, governing.case)
    place = (label, governing.case, governing.condition)
    if criterion is None:
        return Row((*place, outcome_phrase(governing.outcome).capitalize(), None, None, None, ""), True, key)
    name = criterion.name + (
        f" ({criterion.note})" if criterion.attained is None else f" {sign_of(criterion)}"
    )
    figures = (*printed_figures(criterion), criterion.unit)
    return Row((*place, name, *figures), not criterion.passes, key, criterion_digits(criterion))
