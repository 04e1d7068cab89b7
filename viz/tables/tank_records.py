"""What the tank has measured, as tables: the runs, the wave survey and the model's draughts."""

from collections.abc import Iterator

from wetdeck.studies.model_test.judging import Judgement
from wetdeck.studies.model_test.readings import MeasuredDraughts
from wetdeck.studies.model_test.survey import WaveSurvey
from wetdeck.studies.model_test.waves import WaveAnalysis
from wetdeck.viz.tables.common import pass_word
from wetdeck.viz.tables.model import Block, Cell, Column, Notes, Row, Table

__all__ = ["TOLERANCES", "WAVE_COLUMNS", "draughts_table", "record_blocks", "survey_table", "wave_cells"]

WAVE_COLUMNS = (
    Column("Length", "min", 2),
    *(
        column
        for name, unit in (("Hs", "m"), ("Tp", "s"), ("Tz", "s"))
        for column in (Column(name, unit, 3), Column("Off", "%", 2))
    ),
    Column("Tz counted", "s", 3),
)
TOLERANCES = "At full scale. Tolerances: Hs 0 to +2.5 %, Tp ±2.5 %, Tz ±5 %."


def wave_cells(analysis: WaveAnalysis) -> tuple[Cell, ...]:
    figures = analysis.significant_wave_height, analysis.peak_period, analysis.zero_crossing_period
    cells = (cell for figure in figures for cell in (figure.value, 100 * figure.deviation))
    return analysis.duration / 60, *cells, analysis.counted_period


def record_blocks(records: Judgement, scale: float) -> Iterator[Block]:
    read_at = {"model": f"1:{scale:g}", "full": "full scale"}
    first, last = (
        [Column("Damage"), Column("Record"), Column("Read at")],
        [Column("Result"), Column("Faults")],
    )
    waves = [
        Row(
            (
                wave.damage,
                str(wave.path),
                read_at[wave.recorded_at],
                *wave_cells(wave.analysis),
                pass_word(wave.passes),
                "; ".join(wave.faults),
            ),
            marked=not wave.passes,
        )
        for wave in records.waves
    ]
    yield Table("Measured waves", [*first, *WAVE_COLUMNS, *last], waves, TOLERANCES)
    rolls = [
        Row(
            (
                roll.damage,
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
        Column("Max roll", "°", 2),
        Column("Mean past 20°", "s", 1),
        Column("Final growth", "°", 2),
    ]
    caption = (
        "At full scale. Capsize is a roll past 30°, or a mean heel past 20° for more than 180 s. The state is taken "
        "as stationary unless the mean heel of the last five minutes has grown by more than 2°."
    )
    yield Table("Measured roll", [*first, *columns, *last], rolls, caption)
    runs = [
        Row(
            (
                one.damage,
                one.role,
                one.valid_waves,
                one.valid_roll,
                "capsizes" if one.capsized else "complete" if one.complete else "not complete",
            ),
            marked=not one.complete,
        )
        for one in records.runs
    ]
    columns = [Column("Damage"), Column("Role"), Column("Waves", digits=0), Column("Roll", digits=0)]
    yield Table("Valid records of each damage", [*columns, Column("Runs")], runs)
    yield Notes("Notes on the records", records.notes)


def survey_table(survey: WaveSurvey) -> Table:
    rows = [
        Row(
            (
                str(probe.path),
                probe.column,
                probe.duration / 60,
                *(
                    cell
                    for figure in (probe.significant_wave_height, probe.peak_period)
                    for cell in (figure.value, 100 * figure.deviation)
                ),
                pass_word(probe.passes),
                "; ".join(probe.faults),
            ),
            marked=not probe.passes,
        )
        for probe in survey.probes
    ]
    columns = [Column("Record"), Column("Probe"), *WAVE_COLUMNS[:5], Column("Result"), Column("Faults")]
    caption = "At full scale. At three probes, Hs and Tp must be within ±5 % of the nominal value and of their mean."
    return Table("Wave survey", columns, rows, caption)


def draughts_table(draughts: MeasuredDraughts) -> Table:
    rows = []
    for it in draughts.readings:
        found = (
            (None, None)
            if it.measured is None
            else (1000 * it.measured, 1000 * (it.measured - it.calculated))
        )
        rows.append(
            Row((it.state, it.mark, 1000 * it.calculated, *found, pass_word(it.passes)), not it.passes)
        )
    figures = [Column(heading, "mm", 2) for heading in ("Calculated", "Measured", "Deeper by")]
    columns = [Column("State"), Column("Mark"), *figures, Column("Result")]
    return Table("Measured draughts", columns, rows, "On the model. Tolerance: 0 to +2 mm.")
