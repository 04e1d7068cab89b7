"""The plan of a model test, and its records, as tables."""

from collections.abc import Iterator, Mapping, Sequence

from wetdeck.cases.model_test.damaged import DamagedModel, Space
from wetdeck.cases.model_test.judging import Judgement
from wetdeck.cases.model_test.model import Draughts, Model, Scaled
from wetdeck.cases.model_test.plan import ModelTestResult
from wetdeck.cases.model_test.waves import WaveAnalysis
from wetdeck.cases.rules.model_test import MIDSHIP_BAND
from wetdeck.viz.tables.common import closing_notes, pass_word
from wetdeck.viz.tables.model import Block, Cell, Column, Facts, Notes, Row, Table, number

__all__ = ["model_test_blocks"]

# By the unit on the ship: that on the model, and the factor to it.
_MODEL_UNITS = {"m": ("mm", 1000.0), "t": ("kg", 1.0), "t·m": ("kg·mm", 1000.0), "s": ("s", 1.0)}
_ROLES = {"worst": "Worst damage", "midship": "Midship damage", "named": "Damage as named"}
_TREATMENTS = {
    "flooded": "floods",
    "ballast": "ballast: carry its weight intact, and take it out on opening",
    "spared": "stays dry; a double-bottom tank may be a solid block",
}
_OUTCOMES = {
    "survives": "the model survives",
    "capsizes": "the model capsizes",
    "not_shown": "survival is not shown",
}
_WAVE_COLUMNS = (
    Column("Length", "min", 2),
    *(
        column
        for name, unit in (("Hs", "m"), ("Tp", "s"), ("Tz", "s"))
        for column in (Column(name, unit, 3), Column("Off", "%", 2))
    ),
    Column("Tz counted", "s", 3),
)
_TOLERANCES = "At full scale. Tolerances: Hs 0 to +2.5 %, Tp ±2.5 %, Tz ±5 %."


def model_test_blocks(result: ModelTestResult) -> list[Block]:
    sea = result.sea
    waves = [
        ("Significant wave height, Hs", sea.significant_wave_height, "m"),
        ("Peak period, Tp", sea.peak_period, "s"),
        ("Zero-crossing period, Tz", sea.zero_crossing_period, "s"),
        ("Least length of a run", sea.run_duration, "s"),
    ]
    trains = [
        Row((str(train.run), *_wave_cells(train.analysis), pass_word(train.analysis.within_tolerances)))
        for train in result.trains
    ]
    return [
        _summary(result),
        *_intact(result.model),
        *(block for damage in result.damages for block in _damaged(damage, result)),
        _adjusted_limit(result),
        _figures(f"Sea: JONSWAP, γ {sea.peak_enhancement:g}, long-crested, on the damaged side", waves),
        Table(
            f"Wave trains, seed {result.seed}",
            [Column("Run"), *_WAVE_COLUMNS, Column("Result")],
            trains,
            _TOLERANCES,
        ),
        *(_records(result.records, result.model.scale) if result.records else ()),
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
            f"not met ({failure}), and no model test makes that good"
            if failure
            else "met without deck water",
        ),
        (
            "Scale",
            f"1:{model.scale:g}, {number(model.length.model, 3, 'm')} between perpendiculars; "
            f"the rule allows down to 1:{model.greatest_scale:.4g}",
        ),
        *((_ROLES[damage.role], _damage_phrase(damage)) for damage in result.damages),
    ]
    if result.damages[0].role == "worst" and abs(result.damages[0].opening.offset) <= MIDSHIP_BAND + 1e-9:
        items.append(
            (_ROLES["midship"], "no further test, as the worst lies within 10 % of Lpp from midships")
        )
    items.append(("Runs", f"{result.sea.runs} for each damage, each in its own wave train"))
    if result.records:
        items.append(("Records", _OUTCOMES[result.records.outcome]))
    return Facts(f"Model test of {result.ship}", items)


def _damage_phrase(damage: DamagedModel) -> str:
    offset = damage.opening.offset
    place = f"{100 * abs(offset):.1f} % of Lpp {'aft' if offset < 0 else 'forward'} of midships"
    if damage.residual_freeboard is None:
        figures = f"{damage.outcome.replace('_', ' ')}: {damage.reason}"
    else:
        figures = f"area {number(damage.area, 4, 'm·rad')}, freeboard {number(damage.residual_freeboard.ship, 3, 'm')}"
    return f"{damage.name} ({damage.extent}), to {damage.side}, {place}; {figures}"


def _figures(title: str, figures: Sequence[tuple[str, Scaled, str]], caption: str = "") -> Table:
    columns = [Column("Figure"), Column("Ship", digits=3), Column(""), Column("Model", digits=3), Column("")]
    rows = [
        Row((name, figure.ship, unit, figure.model * _MODEL_UNITS[unit][1], _MODEL_UNITS[unit][0]))
        for name, figure, unit in figures
    ]
    return Table(title, columns, rows, caption)


def _intact(model: Model) -> Iterator[Block]:
    figures = [
        ("Length between perpendiculars", model.length, "m"),
        ("Length overall", model.length_overall, "m"),
        ("Breadth", model.breadth, "m"),
        ("Least height above the bulkhead deck", model.height_above_deck, "m"),
        ("Mass", model.mass, "t"),
        ("LCG", model.lcg, "m"),
        ("TCG", model.tcg, "m"),
        ("KG, with the rise by free surfaces", model.kg, "m"),
        ("GM", model.gm, "m"),
        *(
            (f"Radius of gyration in {motion}, {bound}", radius, "m")
            for motion, radii in (("roll", model.roll_radius), ("pitch", model.pitch_radius))
            for bound, radius in zip(("least", "greatest"), radii, strict=True)
        ),
    ]
    caption = (
        f"In tank water of {model.tank_density:.4f} t/m³. Radii are measured in air. Shell in way of the damage: "
        f"at most {1000 * model.greatest_shell_thickness:g} mm. Vents and cross-flooding ducts: at least "
        f"{1e6 * model.least_duct_area:g} mm². Basin: at least {model.least_basin_width:.2f} m wide and "
        f"{model.least_basin_depth:g} m deep."
    )
    yield _figures("Intact model", figures, caption)
    yield _draughts("Intact draughts", {"Intact": model.intact}, model)


def _draughts(title: str, states: Mapping[str, Draughts], model: Model) -> Table:
    columns = [
        Column("State"),
        Column("Heel", "°", 2),
        Column("Mark"),
        Column("x", "m", 2),
        Column("y", "m", 2),
    ]
    columns += [Column("Ship", "m", 3), Column("Model", "mm", 1), Column("At most", "mm", 1)]
    rows = [
        Row(
            (
                name,
                state.heel,
                mark.name,
                mark.x,
                mark.y,
                mark.draught.ship,
                1000 * mark.draught.model,
                1000 * (mark.draught.model + model.draught_tolerance),
            )
        )
        for name, state in states.items()
        for mark in state.marks
    ]
    return Table(title, columns, rows)


def _damaged(damage: DamagedModel, result: ModelTestResult) -> Iterator[Block]:
    title, opening, heeling = f"{_ROLES[damage.role]}, {damage.name}", damage.opening, damage.heeling
    figures = [
        ("x of the centre", opening.centre, "m"),
        ("Depth of the triangle in plan, at the waterline", opening.depth, "m"),
        *(
            figure
            for level in opening.levels
            for figure in (
                (f"z of the {level.name}", level.z, "m"),
                ("  length in the side there", level.length, "m"),
            )
        ),
    ]
    caption = (
        f"A trapezium whose ends slope {opening.slope:g}° from the vertical. In a side casing wider than "
        f"{number(opening.widest_plain_casing.ship, 2, 'm')} on the ship, cut the inner wall to 25 mm on the model."
    )
    yield _figures(f"{title}: opening", figures, caption)

    columns = [
        Column("Space"),
        Column("Permeability", digits=2),
        Column("Water", "t", 1),
        Column("Model", "kg", 3),
    ]
    columns += [*(Column(f"Model {axis}", "mm", 1) for axis in "xyz"), Column("In the model")]
    yield Table(f"{title}: spaces", columns, [Row(_space_cells(space)) for space in damage.spaces])
    if damage.draughts is None or heeling is None:
        return
    moments = result.heeling_moments
    caption = (
        f"The greater of crowding ({number(moments.crowding, 1, 't·m')}) and survival craft "
        f"({number(moments.survival_craft, 1, 't·m')}), less wind ({number(moments.wind, 1, 't·m')}); more if "
        "that leaves her short of 1° towards the damage."
    )
    if heeling.reason:
        caption += f" Under this moment {heeling.reason}."
    figures = [
        ("By the formula", heeling.rule_moment, "t·m"),
        (f"To apply, to {damage.side}", heeling.applied, "t·m"),
    ]
    yield _figures(f"{title}: added heeling moment", figures, caption)
    states = {"Damaged": damage.draughts} | (
        {"With the moment": heeling.draughts} if heeling.draughts else {}
    )
    yield _draughts(f"{title}: draughts", states, result.model)
    low = [
        f"{height.note}: {number(height.attained, 2, 'm')} high, against {number(height.required, 2, 'm')}"
        for height in damage.low_barriers
    ]
    yield Notes(f"{title}: low barriers, which need cameras and a video record", low)


def _space_cells(space: Space) -> tuple[Cell, ...]:
    water = (space.water.ship, space.water.model) if space.water else (None, None)
    centre = [1000 * length.model for length in space.centre] if space.centre else [None] * 3
    return space.name, space.permeability, *water, *centre, _TREATMENTS[space.treatment]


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
        caption += (
            " The test's GM has no margin over that limit, so the line cannot be used until KG is lowered."
        )
    cause = f", set by {limit.failure.case}: {limit.failure.criterion}" if limit.failure else ""
    words = [
        f"at d: the limit of {result.standard}{cause}",
        *[""] * (len(limit.line) - 2),
        "at ds: the GM of the test",
    ]
    return Table(
        title,
        [Column("Draught", "m", 3), Column("Least GM", "m", 3), Column("")],
        [Row((point.draught, point.gm, text)) for point, text in zip(limit.line, words, strict=True)],
        caption,
    )


def _wave_cells(analysis: WaveAnalysis) -> tuple[Cell, ...]:
    figures = analysis.significant_wave_height, analysis.peak_period, analysis.zero_crossing_period
    cells = (cell for figure in figures for cell in (figure.value, 100 * figure.deviation))
    return analysis.duration / 60, *cells, analysis.counted_period


def _records(records: Judgement, scale: float) -> Iterator[Block]:
    read_at = {"model": f"1:{scale:g}", "full": "full scale"}
    first, last = [Column("Record"), Column("Read at")], [Column("Result"), Column("Faults")]
    waves = [
        Row(
            (
                str(wave.path),
                read_at[wave.recorded_at],
                *_wave_cells(wave.analysis),
                pass_word(wave.passes),
                "; ".join(wave.faults),
            ),
            marked=not wave.passes,
        )
        for wave in records.waves
    ]
    yield Table("Measured waves", [*first, *_WAVE_COLUMNS, *last], waves, _TOLERANCES)
    rolls = [
        Row(
            (
                str(roll.path),
                read_at[roll.recorded_at],
                roll.duration / 60,
                *(criterion.attained for criterion in roll.criteria),
                pass_word(roll.passes),
                "; ".join(roll.faults),
            ),
            marked=not roll.passes,
        )
        for roll in records.roll
    ]
    columns = [
        Column("Length", "min", 2),
        Column("Greatest roll", "°", 2),
        Column("Mean past 20°", "s", 1),
        Column("Final growth", "°", 2),
    ]
    caption = (
        "At full scale. Capsize is a roll past 30°, or a mean heel past 20° for more than 180 s. The state is taken "
        "as stationary unless the mean heel of the last five minutes has grown by more than 2°."
    )
    yield Table("Measured roll", [*first, *columns, *last], rolls, caption)
    faults = [("Shortcoming", text) for text in records.shortcomings]
    yield Facts("Verdict on the records", [("Outcome", _OUTCOMES[records.outcome]), *faults])
    yield Notes("Notes on the records", records.notes)
