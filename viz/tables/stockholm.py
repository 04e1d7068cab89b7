"""The Stockholm Agreement as tables."""

from collections.abc import Sequence

from wetdeck.cases.assessments.deck_cases import StockholmCase
from wetdeck.cases.assessments.stockholm import StockholmResult
from wetdeck.viz.tables.common import (
    CURVE_COLUMNS,
    closing_notes,
    conditions_table,
    criteria_table,
    curve_cells,
    flotation_facts,
    governing_phrase,
    pass_word,
    verdict_phrase,
)
from wetdeck.viz.tables.damage import flooded_table, flooded_words, tightest
from wetdeck.viz.tables.model import Block, Column, Facts, Row, Table, number

__all__ = ["stockholm_blocks", "stockholm_case_blocks", "stockholm_facts"]

_BARRIER_COLUMNS = (
    Column("Height", "m", 2),
    Column("Required", "m", 2),
    Column("Result"),
    Column("Overtopped at", "°", 2),
)


def stockholm_blocks(result: StockholmResult, details: bool = False) -> list[Block]:
    """With `details`, each case is set out in full."""
    ports = [
        criteria_table(
            f"Freeing ports of {space.compartment}, {space.condition}: {'exempt' if space.exempt else 'not exempt'}",
            space.criteria,
        )
        for space in result.freeing_ports
    ]
    return [
        conditions_table(result.conditions),
        *(
            _cases_table(c.name, [case for case in result.cases if case.condition == c.name])
            for c in result.conditions
        ),
        *(block for case in result.cases if details for block in stockholm_case_blocks(case)),
        _barriers_table(result),
        *ports,
        *closing_notes(result.notes, result.unchecked),
        stockholm_facts(result),
    ]


def stockholm_facts(result: StockholmResult) -> Facts:
    greatest = "none" if result.greatest_wave_height is None else number(result.greatest_wave_height, 2, "m")
    items = [
        (f"At Hs {number(result.significant_wave_height, 2, 'm')}", verdict_phrase(result.complies)),
        (f"{result.standard}, without deck water", verdict_phrase(result.complies_without_deck_water)),
        ("  governed by", governing_phrase(result.governing_without_deck_water)),
        ("With deck water", verdict_phrase(result.complies_with_deck_water)),
        ("  governed by", governing_phrase(result.governing)),
        ("Greatest Hs", f"{greatest}; {result.greatest_wave_height_reason}"),
    ]
    return Facts(f"Stockholm Agreement, {result.ship}", items)


def stockholm_case_blocks(case: StockholmCase) -> list[Block]:
    water = []
    if case.freeboard_position is not None:
        x, y, _ = case.freeboard_position
        water = [
            (
                "Residual freeboard",
                f"{number(case.residual_freeboard, 3, 'm')} at x = {x:z.2f}, y = {y:z.2f} m",
            ),
            ("hw", number(case.hw, 3, "m")),
            *([("Drained by freeing ports", ", ".join(case.exempt))] if case.exempt else []),
        ]
    curve = case.curve
    points = (
        zip(curve.heel.tolist(), curve.gz.tolist(), curve.deck_water.tolist(), strict=True) if curve else ()
    )
    loads = [
        Row(
            (b.name, b.height, b.required_height, pass_word(b.passes), b.overtopping_heel),
            marked=not b.passes,
        )
        for b in case.barriers
    ]
    return [
        flooded_table(f"{case.name} in {case.condition}", case),
        Facts("Water on deck", water),
        flotation_facts("With deck water", case),
        criteria_table("Criteria with deck water", case.criteria),
        Table("Barriers that confine the water", [Column("Barrier"), *_BARRIER_COLUMNS], loads),
        Table(
            "Along the curve",
            [Column("Heel", "°", 1), Column("GZ", "m", 3), Column("Deck water", "t", 1)],
            [Row(point) for point in points],
        ),
    ]


def _cases_table(condition: str, cases: Sequence[StockholmCase]) -> Table:
    columns = [
        Column("Case"),
        Column("Flooded"),
        Column("fr", "m", 3),
        Column("at x", "m", 1),
        Column("hw", "m", 3),
    ]
    columns += [
        Column("Deck water", "t", 0),
        *CURVE_COLUMNS,
        Column("Dry deck"),
        Column("Wet deck"),
        Column("Governed by"),
    ]
    rows = [
        Row(
            (
                case.name,
                flooded_words(case),
                case.residual_freeboard,
                case.freeboard_position[0] if case.freeboard_position else None,
                case.hw,
                case.deck_water,
                *curve_cells(case),
                pass_word(case.passes_without_deck_water),
                pass_word(case.complies_with_deck_water),
                tightest(case),
            ),
            marked=not case.complies,
            case=(case.condition, case.name),
        )
        for case in cases
    ]
    caption = "The figures are those with deck water, at equilibrium. Dry deck: all the criteria without it."
    return Table(f"Water on deck, {condition}", columns, rows, caption)


def _barriers_table(result: StockholmResult) -> Table:
    columns = [
        Column("Barrier"),
        Column("Condition"),
        *_BARRIER_COLUMNS,
        Column("in case"),
        Column("Height set by"),
    ]
    rows = [
        Row(
            (
                b.name,
                b.condition,
                b.height,
                b.required_height,
                pass_word(b.passes),
                b.overtopping_heel,
                b.overtopping_case,
                b.required_by,
            ),
            marked=not b.passes,
        )
        for b in result.barriers
    ]
    return Table("Barriers", columns, rows, "A barrier that reaches the deckhead cannot be overtopped.")
