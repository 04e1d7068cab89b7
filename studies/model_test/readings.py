"""3.2.3: the draughts measured on the model, against those of the plan."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from wetdeck.geometry.errors import InputError
from wetdeck.rules import model_test as rules
from wetdeck.ship.tables.headers import fold, shown
from wetdeck.ship.tables.reading import read_sheet
from wetdeck.studies.model_test.damaged import DamagedModel
from wetdeck.studies.model_test.model import Draughts, Model

__all__ = ["INTACT", "MeasuredDraughts", "Reading", "Readings", "judge_draughts", "read_draughts"]

INTACT = "intact"

_HEADINGS = {
    "state": r"state|condition|case|damage(?: case)?",
    "mark": r"(?:(?:draught|draft) )?mark|position|location",
    "draught": r"(?:(?:measured|model) )*(?:draught|draft)(?: measured)?(?: (?:at )?model(?: scale)?)?"
    r"|measured|reading",
}
_MARK_WORDS = {
    "aft": r"aft|ap|stern",
    "midships": r"a?mid(?:ships?)?",
    "forward": r"forward|fwd|fore|fp|bow",
    "port": r"port|ps?",
    "starboard": r"starboard|stbd?|sb?",
}
_ROUNDING = 0.05e-3  # the plan gives the model's draughts to 0.1 mm


@dataclass(frozen=True)
class Reading:
    """In metres on the model. `measured` is None for a mark that the table leaves out."""

    state: str
    mark: str
    calculated: float
    measured: float | None
    passes: bool


@dataclass(frozen=True)
class MeasuredDraughts:
    """Each state that the table names has all its marks among the `readings`."""

    path: Path
    passes: bool
    faults: tuple[str, ...]
    readings: tuple[Reading, ...]


@dataclass(frozen=True)
class Readings:
    """The rows of a table: the place in the file, the state as typed, the mark, and metres on the model."""

    path: Path
    rows: tuple[tuple[str, str, str, float], ...]


def read_draughts(path: Path) -> Readings:
    sheet = read_sheet(path, _HEADINGS)
    states, marks, column = map(sheet.require, _HEADINGS)
    if not column.heading.unit and not all(number and number.suffix for number in column.numerals):
        raise sheet.error(f"{column.heading.text!r} names no unit; add (mm) or (m) to the heading")
    rows, state = [], ""
    for row, draught in enumerate(sheet.numbers(column, "length").complete()):
        state = shown(states.cells[row]) or state  # a state may be written once, beside its first mark
        typed = shown(marks.cells[row])
        words = [
            name
            for name, pattern in _MARK_WORDS.items()
            if any(re.fullmatch(pattern, word) for word in fold(typed).split())
        ]
        if len(words) != 2 or [word in ("port", "starboard") for word in words] != [False, True]:
            raise sheet.error(
                f"{typed!r} is not a draught mark; write aft, midships or forward, with port or starboard",
                row,
            )
        rows.append((f"{path}, {sheet.line_word} {sheet.lines[row]}", state, " ".join(words), draught))
    return Readings(path, tuple(rows))


def judge_draughts(table: Readings, model: Model, damages: Sequence[DamagedModel]) -> MeasuredDraughts:
    states, measured = _states(model, damages), dict[str, dict[str, float]]()
    by_word = {_plain(word): state for word, (state, _) in states.items()}
    for place, typed, mark, draught in table.rows:
        if _plain(typed) not in by_word:
            raise InputError(f"{place}: the plan has no state {typed!r}; write one of {', '.join(states)}")
        marks = measured.setdefault(by_word[_plain(typed)], {})
        if mark in marks:
            raise InputError(f"{place}: {typed!r} has the mark {mark} twice; keep one of the readings")
        marks[mark] = draught

    planned, readings, faults = dict(states.values()), [], []
    for state, marks in measured.items():
        for mark_at in planned[state].marks:
            calculated, found = mark_at.draught.model, marks.get(mark_at.name)
            passes = found is not None and rules.draught_within(found - calculated, _ROUNDING)
            readings.append(Reading(state, mark_at.name, calculated, found, passes))
            if not passes:
                fault = "no reading" if found is None else f"{1000 * (found - calculated):+.2f} mm"
                faults.append(f"{state}, {mark_at.name}: {fault}")
    return MeasuredDraughts(table.path, not faults, tuple(faults), tuple(readings))


def _states(model: Model, damages: Sequence[DamagedModel]) -> Mapping[str, tuple[str, Draughts]]:
    """By each word that a table may use: the name of the state, and its draughts."""
    states = {INTACT: (INTACT, model.intact)}
    for damage in damages:
        for word in (damage.name, damage.role, *["damaged"] * (len(damages) == 1)):
            if damage.draughts:
                states.setdefault(word, (damage.name, damage.draughts))
            if damage.heeling and damage.heeling.draughts:
                states[f"{word} with the moment"] = f"{damage.name} with the moment", damage.heeling.draughts
    return states


def _plain(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().replace("–", "-").split()).rstrip(".:")
