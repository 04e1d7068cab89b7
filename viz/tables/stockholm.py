"""The Stockholm Agreement as tables."""

from dataclasses import replace

from wetdeck.cases.assessments.stockholm.assessment import StockholmResult
from wetdeck.cases.solving.deck_cases import StockholmCase
from wetdeck.ship.keys.frames import Frames
from wetdeck.viz.tables.common import (
    CURVE_COLUMNS,
    area_remark,
    closing_notes,
    conditions_table,
    criteria_table,
    curve_cells,
    flotation_facts,
    governing_phrase,
    pass_word,
    verdict_facts,
    verdict_phrase,
)
from wetdeck.viz.tables.damage import damage_place, flooded_table, folded_damages_table, tightest
from wetdeck.viz.tables.failures import failing, failures_table
from wetdeck.viz.tables.folding import Folded, fold_remark, fold_sides
from wetdeck.viz.tables.frames import at_frames, with_frames
from wetdeck.viz.tables.model import Block, Column, Facts, Row, Table, number
from wetdeck.viz.tables.required import with_required

__all__ = [
    "barrier_loads_table",
    "deck_water_facts",
    "lower_wave_heights",
    "stockholm_blocks",
    "stockholm_case_blocks",
    "stockholm_facts",
    "stockholm_tables",
]

_BARRIER_COLUMNS = (
    Column("Height", "m", 2),
    Column("Required", "m", 2),
    Column("Result"),
    Column("Overtopped at", "°", 2),
)


def stockholm_blocks(
    result: StockholmResult, details: bool = False, failures_only: bool = False
) -> list[Block]:
    """The verdict and the failing cases come first. With `details`, each case is set out in full."""
    facts, failures = stockholm_facts(result), failures_table(result.cases)
    if failures_only:
        result = replace(
            result,
            cases=tuple(failing(result.cases)),
            barriers=tuple(barrier for barrier in result.barriers if not barrier.passes),
            freeing_ports=tuple(space for space in result.freeing_ports if not space.exempt),
        )
    return [
        facts,
        failures,
        conditions_table(() if failures_only else result.conditions),
        folded_damages_table(() if details else result.cases, result.frames),
        *stockholm_tables(result, fold=True),
        *(block for case in result.cases if details for block in stockholm_case_blocks(case, result.frames)),
        *closing_notes(result.notes, result.unchecked),
        Facts("In short", facts.items[:1]),
    ]


def stockholm_tables(result: StockholmResult, fold: bool = False) -> list[Table]:
    """The cases of each condition, the barriers, and the freeing ports.

    With `fold`, port goes with starboard where they agree.
    """
    columns = [Column("Case"), Column("fr", "m", 3), Column("at x", "m", 1), Column("hw", "m", 3)]
    columns += [Column("Water on deck", "t", 0), *CURVE_COLUMNS]
    columns += [Column("Without water"), Column("With water"), Column("Limiting criterion")]
    caption = (
        "fr is the residual freeboard. The figures after hw and the limiting criterion are with water on deck, "
        "at equilibrium. The ship must pass both without water on deck and with it."
    )
    cases = [
        with_required(
            Table(
                f"Water on deck, {condition.name}",
                columns,
                [_result_row(entry) for entry in entries],
                caption + area_remark(result.cases) + fold_remark(entries),
            ),
            [entry.case for entry in entries],
            result.cases,
        )
        for condition in result.conditions
        for entries in [fold_sides((case for case in result.cases if case.condition == condition.name), fold)]
    ]
    ports = [
        criteria_table(
            f"Freeing ports of {space.compartment}, {space.condition}: {'not ' * (not space.exempt)}exempt",
            space.criteria,
        )
        for space in result.freeing_ports
    ]
    return [*(with_frames(table, result.frames) for table in cases), _barriers_table(result), *ports]


def stockholm_facts(result: StockholmResult) -> Facts:
    limiting = "none" if result.greatest_wave_height is None else number(result.greatest_wave_height, 2, "m")
    items = [
        *verdict_facts(result, f"At Hs {number(result.significant_wave_height, 2, 'm')}"),
        (f"{result.standard}, without water on deck", verdict_phrase(result.complies_without_deck_water)),
        ("  governing case", governing_phrase(result.governing_without_deck_water)),
        ("With water on deck", verdict_phrase(result.complies_with_deck_water)),
        ("  governing case", governing_phrase(result.governing)),
        ("Limiting Hs", f"{limiting}; {result.greatest_wave_height_reason}"),
        *(("  note", text) for text in lower_wave_heights(result)),
    ]
    return Facts(f"Stockholm Agreement, {result.ship}", items)


def lower_wave_heights(result: StockholmResult) -> list[str]:
    """A sentence for each other reading that lowers the limiting Hs."""
    return [
        f"With {other.reading} ({', '.join(other.keys)}) the limiting Hs is "
        f"{'none' if other.wave_height is None else number(other.wave_height, 2, 'm')}: {other.reason}."
        for other in result.lower_wave_heights
    ]


def stockholm_case_blocks(case: StockholmCase, frames: Frames | None = None) -> list[Block]:
    curve = case.curve
    points = (
        zip(curve.heel.tolist(), curve.gz.tolist(), curve.deck_water.tolist(), strict=True) if curve else ()
    )
    columns = [Column("Heel", "°", 1), Column("GZ", "m", 3), Column("Water on deck", "t", 1)]
    return [
        flooded_table(f"{case.name} in {case.condition}", case, damage_place(case, frames)),
        deck_water_facts(case, frames),
        flotation_facts("With water on deck", case),
        criteria_table("Criteria with water on deck", case.criteria),
        barrier_loads_table(case),
        Table("Along the curve", columns, [Row(point) for point in points]),
    ]


def deck_water_facts(case: StockholmCase, frames: Frames | None = None) -> Facts:
    if case.freeboard_position is None:
        return Facts("Water on deck", [])
    x, y, _ = case.freeboard_position
    place = f"x = {x:z.2f}{at_frames(frames, x)}, y = {y:z.2f} m"
    items = [
        ("Residual freeboard", f"{number(case.residual_freeboard, 3, 'm')} at {place}"),
        ("hw", number(case.hw, 3, "m")),
        *([("Drained by freeing ports", "; ".join(case.exempt))] if case.exempt else []),
    ]
    return Facts("Water on deck", items)


def barrier_loads_table(case: StockholmCase) -> Table:
    rows = [
        Row((b.name, b.height, b.required_height, pass_word(b.passes), b.overtopping_heel), not b.passes)
        for b in case.barriers
    ]
    return Table("Barriers that confine the water", [Column("Barrier"), *_BARRIER_COLUMNS], rows)


def _result_row(entry: Folded[StockholmCase]) -> Row:
    case = entry.case
    causes = [f"Height of {barrier.name}" for barrier in case.barriers if not barrier.passes]
    if not (causes and case.passes):
        causes.insert(0, tightest(case))
    x = case.freeboard_position[0] if case.freeboard_position else None
    figures = (case.residual_freeboard, x, case.hw, case.deck_water, *curve_cells(case))
    results = map(pass_word, (case.passes_without_deck_water, case.complies_with_deck_water))
    return Row(
        (entry.name, *figures, *results, ", ".join(causes)),
        marked=not case.complies,
        case=(case.condition, case.name),
    )


def _barriers_table(result: StockholmResult) -> Table:
    columns = [Column("Barrier"), Column("Condition"), *_BARRIER_COLUMNS]
    rows = [
        Row(
            (
                *(b.name, b.condition, b.height, b.required_height, pass_word(b.passes)),
                *(b.overtopping_heel, b.overtopping_case, b.required_by),
            ),
            marked=not b.passes,
        )
        for b in result.barriers
    ]
    caption = "A barrier that reaches the deckhead cannot be overtopped."
    return Table("Barriers", [*columns, Column("in case"), Column("Height set by")], rows, caption)
