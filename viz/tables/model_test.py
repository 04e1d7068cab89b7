"""The plan of a model test, and its records, as tables."""

from wetdeck.rules.model_test import MIDSHIP_BAND
from wetdeck.studies.model_test.damaged import DamagedModel
from wetdeck.studies.model_test.plan import ModelTestResult
from wetdeck.viz.tables.common import closing_notes, pass_word, verdict_facts
from wetdeck.viz.tables.model import Block, Column, Facts, Row, Table, number
from wetdeck.viz.tables.tank_model import ROLES, damaged_blocks, intact_blocks, scaled_table
from wetdeck.viz.tables.tank_records import (
    TOLERANCES,
    WAVE_COLUMNS,
    draughts_table,
    record_blocks,
    survey_table,
    wave_cells,
)

__all__ = ["model_test_blocks"]


def model_test_blocks(result: ModelTestResult) -> list[Block]:
    sea = result.sea
    waves = [
        ("Significant wave height, Hs", sea.significant_wave_height, "m"),
        ("Peak period, Tp", sea.peak_period, "s"),
        ("Zero-crossing period, Tz", sea.zero_crossing_period, "s"),
        ("Min duration of a run", sea.run_duration, "s"),
    ]
    trains = [
        Row((str(train.run), *wave_cells(train.analysis), pass_word(train.analysis.within_tolerances)))
        for train in result.trains
    ]
    return [
        _summary(result),
        *intact_blocks(result.model),
        *(block for damage in result.damages for block in damaged_blocks(damage, result)),
        _adjusted_limit(result),
        scaled_table(f"Sea: JONSWAP, γ {sea.peak_enhancement:g}, long-crested, on the damaged side", waves),
        Table(
            f"Wave trains, seed {result.seed}",
            [Column("Run"), *WAVE_COLUMNS, Column("Result")],
            trains,
            TOLERANCES,
        ),
        *(record_blocks(result.records, result.model.scale) if result.records else ()),
        *([survey_table(result.wave_survey)] if result.wave_survey else ()),
        *([draughts_table(result.measured_draughts)] if result.measured_draughts else ()),
        _verdict(result),
        *closing_notes(result.notes, result.unchecked),
    ]


def _summary(result: ModelTestResult) -> Facts:
    model, condition, failure = result.model, result.condition, result.standard_failure
    items = [
        (
            "Condition",
            f"{condition.name}: draught {number(condition.draught, 3, 'm')}, GM {number(condition.gm, 3, 'm')}",
        ),
        (
            result.standard,
            f"not met ({failure}), and no model test can replace that"
            if failure
            else "met without water on deck",
        ),
        (
            "Scale",
            f"1:{model.scale:g}, {number(model.length.model, 3, 'm')} between perpendiculars; "
            f"the rule allows down to 1:{model.greatest_scale:.4g}",
        ),
        *((ROLES[damage.role], _damage_phrase(damage)) for damage in result.damages),
    ]
    if result.damages[0].role == "worst" and abs(result.damages[0].opening.offset) <= MIDSHIP_BAND + 1e-9:
        items.append(
            (ROLES["midship"], "no further test, as the worst lies within 10 % of Lpp from midships")
        )
    items.append(("Runs", f"{result.sea.runs} for each damage, each in its own wave train"))
    items += _verdict(result).items[:2]
    return Facts(f"Model test of {result.ship}", items)


def _verdict(result: ModelTestResult) -> Facts:
    items = verdict_facts(result)
    if result.verdict == "does not comply":
        items[1:] = [
            ("  because" if index == 0 else cause, text) for index, (cause, text) in enumerate(items[1:])
        ]
    if result.verdict == "complies":
        height = number(result.sea.significant_wave_height.ship, 2, "m")
        items.append(("  because", f"The model survives in every required damage at an Hs of {height}."))
    return Facts("Verdict on the test", [*items, *(("Not assessed", it) for it in result.not_assessed)])


def _damage_phrase(damage: DamagedModel) -> str:
    offset = damage.opening.offset
    place = f"{100 * abs(offset):.1f} % of Lpp {'aft' if offset < 0 else 'forward'} of midships"
    if damage.residual_freeboard is None:
        figures = f"{damage.outcome.replace('_', ' ')}: {damage.reason}"
    else:
        figures = f"area {number(damage.area, 4, 'm·rad')}, freeboard {number(damage.residual_freeboard.ship, 3, 'm')}"
    return f"{damage.name} ({damage.extent}), to {damage.side}, {place}; {figures}"


def _adjusted_limit(result: ModelTestResult) -> Block:
    limit, title = result.adjusted_limit, "Adjusted GM limit"
    formula = (
        f"ds − 0.6 (ds − dLS) = {number(limit.draught, 3, 'm')}, with ds {number(limit.subdivision_draught, 3, 'm')} "
        f"and dLS {number(limit.lightship_draught, 3, 'm')}"
    )
    if not limit.line:
        return Facts(
            title, [*[("d", formula)] * (limit.draught is not None), ("Not given", str(limit.reason))]
        )
    caption = f"d = {formula}. The limit of {result.standard} still holds under d, and wherever it is higher."
    if result.standard_failure:
        caption += " The line cannot be used until the ship meets that limit."
    cause = f", set by {limit.failure.case}: {limit.failure.criterion}" if limit.failure else ""
    words = [
        f"at d: the limit of {result.standard}{cause}",
        *[""] * (len(limit.line) - 2),
        "at ds: the GM of the test",
    ]
    return Table(
        title,
        [Column("Draught", "m", 3), Column("Min GM", "m", 3), Column("")],
        [Row((point.draught, point.gm, text)) for point, text in zip(limit.line, words, strict=True)],
        caption,
    )
