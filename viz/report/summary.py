"""The first page: the verdicts, and the cases that govern."""

from collections.abc import Sequence

from wetdeck.cases.assessments.common import Governing
from wetdeck.cases.dossier import Dossier, worst_with_margin
from wetdeck.cases.rules.circ574 import EXEMPT_RATIO
from wetdeck.viz.report.document import Answer
from wetdeck.viz.tables.common import criterion_digits, governing_phrase, outcome_phrase
from wetdeck.viz.tables.model import Block, Column, Facts, Notes, Row, Table, number

__all__ = ["answers", "governing_table", "sentence", "summary_blocks"]

_VERDICTS = {True: "Complies", False: "Does not comply", None: "Not determined"}


def sentence(text: str) -> str:
    return f"{text[0].upper()}{text[1:].removesuffix('.')}."


def answers(dossier: Dossier) -> list[Answer]:
    damage = dossier.damage
    dry = Answer(
        damage.standard,
        _VERDICTS[damage.complies],
        damage.complies,
        [_tally([case.passes for case in damage.cases], "without deck water"), _intact(dossier)],
    )
    return [dry, _index(dossier), _stockholm(dossier)]


def governing_table(dossier: Dossier) -> Table:
    rows = [_governing_row(label, governing) for label, governing in _governing(dossier)]
    columns = [Column("Assessment"), Column("Case"), Column("Condition"), Column("Criterion")]
    columns += [
        *(Column(heading, digits=3) for heading in ("Required", "Attained", "Margin")),
        Column("Unit"),
    ]
    caption = (
        "The case with the least margin, as a share of what is required. A negative margin is a shortfall."
    )
    return Table("Governing cases", columns, rows, caption)


def summary_blocks(dossier: Dossier) -> list[Block]:
    """The first page, for a terminal."""
    verdicts = [(item.question, " ".join([f"{item.answer}.", *item.details])) for item in answers(dossier)]
    governing = [(label, governing_phrase(case)) for label, case in _governing(dossier)]
    return [Notes("Notes", dossier.notes), Facts(dossier.ship, verdicts), Facts("Governing cases", governing)]


def _tally(passes: Sequence[bool | None], state: str) -> str:
    failed, unsolved = passes.count(False), passes.count(None)
    if not failed and not unsolved:
        return (
            f"All {len(passes)} cases pass {state}." if len(passes) != 1 else f"The one case passes {state}."
        )
    tally = f"{failed} of {len(passes)} cases {'fails' if failed == 1 else 'fail'} {state}."
    return tally + f" The solver failed in {unsolved}." * bool(unsolved)


def _intact(dossier: Dossier) -> str:
    if not dossier.damage.intact:
        return "The intact criteria of the IS Code do not apply to a high-speed craft."
    words = {True: "meets", False: "does NOT meet", None: "could not be judged by"}
    return f"Intact, she {words[dossier.damage.intact_complies]} the IS Code, A 2.2."


def _index(dossier: Dossier) -> Answer:
    index = dossier.index
    if index is None:
        return Answer("A/Amax", "Not assessed", None, [dossier.omitted["index"]])
    if index.ratio is None:
        return Answer(
            "A/Amax", "No ratio", None, [f"A is {number(index.a, 4)}.", sentence(index.reason or "?")]
        )
    bound = number(100 * EXEMPT_RATIO, 0, "%")
    details = [
        f"A is {number(index.a, 4)} and Amax {number(index.a_max, 4)}, at a notional KG of "
        f"{number(index.notional_kg, 3, 'm')} against {number(index.condition.kg, 3, 'm')}.",
        f"At {bound} or more she is exempt from upgrading."
        if index.exempt
        else f"Under {bound} she is not exempt from upgrading.",
    ]
    return Answer("A/Amax", number(100 * index.ratio, 2, "%"), index.exempt, details)


def _stockholm(dossier: Dossier) -> Answer:
    result = dossier.stockholm
    if result is None:
        return Answer("Stockholm Agreement", "Not assessed", None, [dossier.omitted["stockholm"]])
    greatest = f"There is no Hs up to which she complies: {result.greatest_wave_height_reason}."
    if result.greatest_wave_height is not None:
        height = number(result.greatest_wave_height, 2, "m")
        greatest = f"She complies up to Hs {height}; {result.greatest_wave_height_reason}."
    elif result.complies_without_deck_water is not False:
        greatest = f"The greatest Hs is not determined: {result.greatest_wave_height_reason}."
    details = [greatest, _tally([case.complies_with_deck_water for case in result.cases], "with deck water")]
    if low := dict.fromkeys(barrier.name for barrier in result.barriers if not barrier.passes):
        details.append(f"Too low: {'; '.join(low)}.")
    question = f"Stockholm Agreement, Hs {number(result.significant_wave_height, 2, 'm')}"
    return Answer(question, _VERDICTS[result.complies], result.complies, details)


def _governing(dossier: Dossier) -> list[tuple[str, Governing]]:
    """Where she is lost in the governing case it has no margin, so the worst that has one follows it."""
    damage, stockholm = dossier.damage, dossier.stockholm
    parts = [("Without deck water", damage.governing, worst_with_margin(damage.cases))]
    if stockholm:
        parts.append(("With deck water", stockholm.governing, worst_with_margin(stockholm.cases)))
    found = []
    for label, governing, afloat in parts:
        found += [(label, governing)] if governing else []
        found += [(f"{label}, worst afloat", afloat)] if afloat and afloat != governing else []
    return found


def _governing_row(label: str, governing: Governing) -> Row:
    criterion, key = governing.criterion, (governing.condition, governing.case)
    place = (label, governing.case, governing.condition)
    if criterion is None:
        return Row((*place, outcome_phrase(governing.outcome).capitalize(), None, None, None, ""), True, key)
    name = criterion.name + (f" ({criterion.note})" if criterion.attained is None else f", {criterion.sense}")
    figures = (criterion.required, criterion.attained, criterion.margin, criterion.unit)
    return Row((*place, name, *figures), not criterion.passes, key, criterion_digits(criterion))
