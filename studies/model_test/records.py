"""A measured record: time, with wave elevation or roll or both, brought to full scale and an even step."""

import math
import re
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path
from typing import Literal

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.ship.tables.headers import fold, shown
from wetdeck.ship.tables.reading import Column, Sheet, read_sheet
from wetdeck.ship.tables.units import is_unit
from wetdeck.studies.model_test.waves import Sea, Signal

__all__ = ["Probe", "Record", "RecordScale", "RecordSettings", "read_probes", "read_record"]

RecordScale = Literal["model", "full"]

_LEAST_SAMPLES_IN_PEAK_PERIOD = 8
_LEAST_PERIODS = 2
_MOST_SAMPLES = 5_000_000

# Headings are folded before these are tried, so that 1:40 has become "1 40".
_SCALE = r"(?:at )?(?P<which>model|full|ship|prototype)(?: ?scale)?(?: 1 (?P<ratio>[\d.]+))?"
_NAMES = {
    "time": r"t|(?:elapsed |run )?time(?: ?stamp)?|date ?time|seconds?|secs?",
    "wave": r"(?:incident )?(?:waves?|surface|water)(?: ?(?:elevation|elev|height|probe|gauge|level))*"
    r"|elevation|probe|eta|zeta|η|ζ|wp|wg",
    "roll": r"(?:roll|heel)(?: ?angle)?|angle of (?:roll|heel)|phi|φ",
}
_CLOCK = re.compile(r"(?:(\d{4}-\d\d-\d\d)[T ])?(\d{1,2}):(\d\d):(\d\d(?:[.,]\d+)?)Z?")
_NO_SAMPLE = re.compile(r"[-+]?nan|#n/a|null", re.IGNORECASE)


@dataclass(frozen=True)
class RecordSettings:
    """What the user says of all the records. A column is named by its heading."""

    records_at: RecordScale | None = None
    wave_column: str | None = None
    roll_column: str | None = None


@dataclass(frozen=True)
class Record:
    """Waves are in metres and roll in degrees, against seconds at full scale, whatever `recorded_at` was."""

    path: Path
    recorded_at: RecordScale
    waves: Signal | None
    roll: Signal | None
    notes: tuple[str, ...]


@dataclass(frozen=True)
class Probe:
    """One column of waves in the survey, in metres and seconds at full scale."""

    path: Path
    column: str
    waves: Signal


def read_probes(path: Path, records_at: RecordScale | None, sea: Sea, scale: float) -> list[Probe]:
    """Every column of waves in the file."""
    sheet = read_sheet(path, _patterns({}))
    time, columns = sheet.require("time"), sheet.find("wave") or [sheet.require("wave")]
    factor = scale if _recorded_at(sheet, [time, *columns], records_at, scale) == "model" else 1.0
    times = _seconds(sheet, time) * math.sqrt(factor)
    return [
        Probe(path, it.heading.text, _evenly(sheet, it, times, factor * _samples(sheet, it, "length"), sea))
        for it in map(_without_scale_in_unit, columns)
    ]


def read_record(path: Path, settings: RecordSettings, sea: Sea, scale: float) -> Record:
    named = {"wave": settings.wave_column, "roll": settings.roll_column}
    sheet = read_sheet(path, _patterns(named))
    columns = {"time": sheet.require("time")}
    for key in named:
        found = sheet.find(key)
        if len(found) > 1:
            listed = ", ".join(repr(column.heading.text) for column in found)
            raise sheet.error(f"{listed} may each be the {key}; name one with --{key}-column")
        columns |= dict.fromkeys([key], found[0]) if found else {}
    recorded_at = _recorded_at(sheet, list(columns.values()), settings.records_at, scale)
    factor = scale if recorded_at == "model" else 1.0
    times = _seconds(sheet, columns["time"]) * math.sqrt(factor)

    signals, notes = {}, []
    for key, dimension, unit in (("wave", "length", "metres"), ("roll", "angle", "degrees")):
        if key not in columns:
            continue
        column = _without_scale_in_unit(columns[key])
        values = _samples(sheet, column, dimension)
        if key == "roll":
            values = (values + 180) % 360 - 180  # some sensors read 359° for −1°
        signals[key] = _evenly(sheet, column, times, values * (factor if key == "wave" else 1.0), sea)
        if not _names_unit(column):
            if key == "roll" and abs(signals[key].values).max() <= math.pi:
                heading = column.heading.text
                raise sheet.error(
                    f"{heading!r} may be in degrees or radians; add (deg) or (rad) to the heading"
                )
            notes.append(f"Where {column.heading.text!r} names no unit, it is read in {unit}.")
        if gaps := int(np.ma.count_masked(values)):
            notes.append(
                f"{path}: {column.heading.text!r} lacks {gaps} of its samples, which are interpolated."
            )
    return Record(path, recorded_at, signals.get("wave"), signals.get("roll"), tuple(notes))


def _patterns(named: dict[str, str | None]) -> dict[str, str]:
    scale = re.sub(r"\?P<\w+>", "?:", _SCALE)
    usual = {
        key: rf"(?:(?:{scale}|measured) )?(?:{names})(?: \d+)?(?: {scale})?" for key, names in _NAMES.items()
    }
    own = {}
    for key, heading in named.items():
        if heading is not None:
            words = fold(heading).split()
            own[key] = re.escape(" ".join(words[:-1] if len(words) > 1 and is_unit(words[-1]) else words))
    return own | {key: pattern for key, pattern in usual.items() if key not in own}


def _recorded_at(sheet: Sheet, columns: list[Column], given: RecordScale | None, scale: float) -> RecordScale:
    """Only the headings count: a title that names the model's scale does not say what the numbers are at."""
    stated: dict[RecordScale, str] = {} if given is None else {given: f"--records-at {given}"}
    for heading in (column.heading for column in columns):
        for found in re.finditer(rf"\b{_SCALE}\b", fold(heading.text)):
            if found[0].endswith(found["which"]) and heading.key != "time":
                continue  # "model roll" says whose roll it is, not at what scale
            stated.setdefault("model" if found["which"] == "model" else "full", repr(heading.text))
            if (
                found["which"] == "model"
                and found["ratio"]
                and not math.isclose(float(found["ratio"]), scale, rel_tol=2e-4)
            ):
                raise sheet.error(
                    f"{heading.text!r} is not at the scale of the plan, 1:{scale:g}; give --scale {found['ratio']}"
                )
    if not stated:
        raise sheet.error(
            "its headings do not say whether it is at model or at full scale; give --records-at model or "
            "--records-at full, or write a heading such as 'time at model scale (s)'"
        )
    if len(stated) > 1:
        raise sheet.error(
            f"{stated['model']} says model scale, and {stated['full']} full scale; correct one of them"
        )
    return next(iter(stated))


def _names_unit(column: Column) -> bool:
    return bool(column.heading.unit) or any(number and number.suffix for number in column.numerals)


def _without_scale_in_unit(column: Column) -> Column:
    """For a heading such as `time (s, model scale)`."""
    unit = column.heading.unit
    if re.search(rf"\b{_SCALE}\b", fold(unit)):
        unit = re.sub(rf"\b{_SCALE}\b", "", fold(unit.replace("°", " deg "))).strip()
    return Column(replace(column.heading, unit=unit), column.cells) if unit != column.heading.unit else column


def _seconds(sheet: Sheet, column: Column) -> Floats:
    clocks = [_CLOCK.fullmatch(shown(cell)) for cell in column.cells]
    if clocks[0]:
        times = np.array([_clock_seconds(sheet, clock, row) for row, clock in enumerate(clocks)])
        times = times if clocks[0][1] else np.unwrap(times, period=86400)  # past midnight
    else:
        times = np.array(sheet.numbers(_without_scale_in_unit(column), "time").complete())
    backwards = np.flatnonzero(np.diff(times) <= 0)
    if len(backwards):
        raise sheet.error(
            "time does not rise here; give each run a file of its own, with its rows in order and its times "
            "written to enough decimals",
            int(backwards[0]) + 1,
        )
    return times - times[0]


def _clock_seconds(sheet: Sheet, clock: re.Match[str] | None, row: int) -> float:
    try:
        if clock:
            days = (
                datetime.fromisoformat(clock[1]).toordinal() - datetime(2000, 1, 1).toordinal()
                if clock[1]
                else 0
            )
            return ((days * 24 + int(clock[2])) * 60 + int(clock[3])) * 60 + float(clock[4].replace(",", "."))
    except ValueError:
        pass
    raise sheet.error("this is not a time of day, as the first row is; write it as 14:05:30.25", row)


def _samples(sheet: Sheet, column: Column, dimension: str) -> np.ma.MaskedArray:
    """Masked where the logger has left a sample out."""
    numbers = sheet.numbers(column, dimension)
    for row, fault in numbers.faults.items():
        if not _NO_SAMPLE.fullmatch(shown(column.cells[row])):
            raise sheet.error(f"{fault}; put a number there, or take the row out", row)
    return np.ma.array([value or 0.0 for value in numbers.values], mask=[v is None for v in numbers.values])


def _evenly(sheet: Sheet, column: Column, times: Floats, values: np.ma.MaskedArray, sea: Sea) -> Signal:
    """A gap that could hide a crest or a capsize is refused."""
    rows, period = np.flatnonzero(~np.ma.getmaskarray(values)), sea.peak_period.ship
    times, heading = times[rows], column.heading.text
    if len(rows) == 0:
        raise sheet.error(f"{heading!r} has no values; fill the column, or take it out")
    if times[-1] - times[0] < _LEAST_PERIODS * period:
        raise sheet.error(
            f"{heading!r} lasts less than {_LEAST_PERIODS} waves, and a run takes 30 minutes at full scale; "
            "check the unit of time, and the scale"
        )
    gaps, longest = np.diff(times), period / _LEAST_SAMPLES_IN_PEAK_PERIOD
    if gaps.max() > longest * 1.001:
        first = int((gaps > longest * 1.001).argmax())
        raise sheet.error(
            f"{heading!r} has no sample for {gaps[first]:.3g} s at full scale before this one, and needs one at "
            f"least every {longest:.3g} s; check the unit of time and the scale, or record the run again",
            int(rows[first + 1]),
        )
    # With samples missing, the others keep their places; with times rounded or jittered, their number.
    steps = int(np.maximum(np.floor(gaps / np.median(gaps) + 0.25), 1).sum())
    even, step = np.linspace(times[0], times[-1], min(steps, _MOST_SAMPLES) + 1, retstep=True)
    return Signal(np.interp(even, times, values.compressed()), float(step))
