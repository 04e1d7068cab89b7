"""The options of Directive (EU) 2023/946 as tables."""

import math

from wetdeck.cases.assessments.directive import DirectiveOption, DirectiveResult
from wetdeck.cases.verdicts.verdict import WORDS
from wetdeck.rules.directive import STATUSES
from wetdeck.viz.tables.common import closing_notes
from wetdeck.viz.tables.model import Block, Cell, Column, Facts, Notes, Row, Table, number

__all__ = ["directive_blocks"]

_DIGITS = 5


def directive_blocks(result: DirectiveResult) -> list[Block]:
    indices = [option.probabilistic for option in result.options if option.probabilistic]
    parts = [part for option in result.options for part in (option.stockholm, option.probabilistic) if part]
    statuses = [
        Row([f"{each.status}: {STATUSES[each.status]}", ", or ".join(each.options), WORDS[each.complies]])
        for each in result.statuses
    ]
    facts = [("Persons on board", str(result.persons)), ("Status", result.status or "not given")]
    facts.append(("Verdict", "; ".join([result.verdict, *result.verdict_notes])))
    facts += [("Why", reason.text) for reason in result.verdict_reasons]
    return [
        Table("Open options", [Column("Status"), Column("Options"), Column("Verdict")], statuses),
        _side_by_side(result),
        Notes("Not shown", [f"{o.name}: {r.text}" for o in result.options for r in o.verdict_reasons]),
        Notes("Assumed", list(dict.fromkeys(text for index in indices for text in index.assumptions))),
        *closing_notes(
            tuple(dict.fromkeys(note for part in parts for note in part.notes)),
            tuple(dict.fromkeys(item for part in parts for item in part.unchecked)),
        ),
        Facts(f"Directive (EU) 2023/946: {result.ship}", facts),
    ]


def _side_by_side(result: DirectiveResult) -> Table:
    figures = [_figures(option) for option in result.options]
    labels = dict.fromkeys(label for own in figures for label in own)
    rows = [Row([label, *(own.get(label) for own in figures)]) for label in labels]
    rows.append(Row(["Verdict", *(option.verdict for option in result.options)]))
    caption = (
        "Section A is SOLAS 90 with water on deck. Section B is SOLAS 2020 with a higher R. "
        "For the cases, run wetdeck stockholm and wetdeck probabilistic."
    )
    return Table("The options", [Column("Item"), *(Column(o.name) for o in result.options)], rows, caption)


def _figures(option: DirectiveOption) -> dict[str, Cell]:
    figures: dict[str, Cell] = {}
    if wet := option.stockholm:
        figures["Hs"] = number(wet.significant_wave_height, 2, "m")
        figures["Limiting Hs"] = number(wet.greatest_wave_height, 2, "m")
        figures["Without water on deck"] = WORDS[wet.complies_without_deck_water]
        figures["With water on deck"] = WORDS[wet.complies_with_deck_water]
    if index := option.probabilistic:
        figures["R"], figures["A"] = number(index.required, _DIGITS), _down(index.attained)
        figures["Required partial index"] = number(index.required_partial, _DIGITS)
        figures["Least partial index"] = _down(min(index.partial_indices.values()))
        figures["Index"] = WORDS[index.index_complies]
        for each in index.requirements:
            figures[f"{each.title}, least s (required {each.required:g})"] = _down(each.least)
    return figures


def _down(value: float) -> str:
    return number(math.floor(value * 10**_DIGITS + 1e-4) / 10**_DIGITS, _DIGITS)
