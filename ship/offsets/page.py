"""The cells of a table of offsets: what its headings name, and its numbers as lengths."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.placing import METRES_PER_UNIT
from wetdeck.ship.tables.grids import UNCOMPUTED, Cell, Grid
from wetdeck.ship.tables.headers import shown
from wetdeck.ship.tables.numerals import numeral
from wetdeck.ship.tables.units import factor

__all__ = ["Page", "is_spacing", "named", "unit_in"]

_NAMES = {
    "y": r"y|half ?(?:breadth|beam|width)s?|hb|offsets?",
    "x": r"x|position|distance|dist|longitudinal",
    "z": r"z|heights?",
    "station": r"stations?|stn?|sta|sections?|ord(?:inate)?s?",
    "frame": r"frames?|fr",
    "waterline": r"water ?lines?|wls?",
    "knuckle": r"knuckles?|chines?",
    "remark": r"remarks?|notes?|comments?",
}
_NAME = re.compile("|".join(rf"(?<![a-z])(?P<{key}>{words})(?![a-z])" for key, words in _NAMES.items()))
_SPACING = re.compile(r"\b(?:spacing|interval)s?\b(?P<before>\D*)(?P<size>\d[\d.,]*\d|\d)(?P<after>[^\d,;]*)")
_TITLE_UNIT = re.compile(r"(?:\b(?:in|units?)\b|[(\[])\D*$")
_LARGEST = 1e9


def named(cell: Cell) -> list[str]:
    """What a heading names, in its order.

    >>> named("Station x (m) / WL")
    ['station', 'x', 'waterline']
    """
    return [str(found.lastgroup) for found in _NAME.finditer(re.sub(r"[-_.]", " ", shown(cell).lower()))]


def unit_in(cell: Cell) -> float | None:
    """The metres in the first unit of length that a text names. `in` counts only as its last word."""
    words = re.findall(r"[^\W\d_]+", shown(cell))
    sizes = (
        factor(word, "length") for i, word in enumerate(words, 1) if word.lower() != "in" or i == len(words)
    )
    return next(filter(None, sizes), None)


def is_spacing(cells: Iterable[Cell]) -> bool:
    return _SPACING.search(" ".join(map(shown, cells)).lower()) is not None


@dataclass(frozen=True)
class Page:
    """The table starts at `grid.lines[start]`, under its titles. Lengths are given in `units`."""

    path: Path
    grid: Grid
    start: int
    units: str

    def error(self, message: str, line: int | None = None) -> MeshError:
        sheet, word = (f", sheet {self.grid.name!r}", "row") if self.grid.name else ("", "line")
        return MeshError(f"{self.path}{sheet}{f', {word} {line}' if line else ''}: {message}")

    @cached_property
    def titles(self) -> list[str]:
        """The lines above the table, and lines of words alone under it."""
        last = max((i for i, (_, cells) in enumerate(self.grid.lines) if self._is_row(cells)), default=0)
        lines = self.grid.lines[: self.start] + self.grid.lines[max(last, self.start) + 1 :]
        gap = "," if self.grid.separator == "," else " "
        return [gap.join(shown(cell) for cell in cells if cell != "").lower() for _, cells in lines]

    @property
    def rows(self) -> list[tuple[int, tuple[Cell, ...]]]:
        """The header and the lines under it, down to the last that holds a number."""
        return list(self.grid.lines[self.start : len(self.grid.lines) - len(self.titles) + self.start])

    @staticmethod
    def _is_row(cells: tuple[Cell, ...]) -> bool:
        return any(map(numeral, cells)) and not is_spacing(cells)

    def title_unit(self, *keys: str) -> float | None:
        """That of a title which names one of the keys, or else of one which names no other coordinate."""
        parts = [
            part
            for title in self.titles
            if not is_spacing([title])
            for part in re.split(r"[;.]|(?<!units)(?<!unit),", title)
        ]
        stated = [
            (set(named(part)), unit_in(found[0])) for part in parts if (found := _TITLE_UNIT.search(part))
        ]
        own = [unit for names, unit in stated if names & set(keys)]
        return next(filter(None, own + [unit for names, unit in stated if not names]), None)

    def spacing(self, key: str) -> float | None:
        """From a title such as `Station spacing 6.5 m`."""
        for title in self.titles:
            start = 0
            for found in _SPACING.finditer(title):
                if named(title[start : found.start("size")])[-1:] == [key]:
                    unit = unit_in(found["after"]) or unit_in(found["before"]) or self.title_unit(key)
                    return self.length(found["size"], unit, None)
                start = found.end("size")
        return None

    @cached_property
    def _marks(self) -> set[str]:
        numbers = (numeral(cell) for _, cells in self.rows for cell in cells)
        return {mark for n in numbers if n and len(n.readings) == 1 for mark in n.readings}

    def number(self, cell: Cell, line: int | None) -> tuple[float, float | None]:
        """Its value, and the metres in any unit that follows it."""
        if cell == UNCOMPUTED:
            raise self.error("a formula has no value. Open the workbook in a spreadsheet, and save it.", line)
        found, text = numeral(cell), shown(cell)[:60]
        unit = factor(found.suffix, "length") if found and found.suffix else None
        if found is None or (found.suffix and not unit):
            raise self.error(f"{text!r} is not a length. Write one decimal number, such as 4.25.", line)
        mark, usual = next(iter(found.readings)), "," if self.grid.separator == ";" else "."
        if found.ambiguous:
            if len(self._marks) != 1 and (self._marks or usual not in text):
                raise self.error(
                    f"the decimal mark of {text!r} is not clear. Use decimal points and no thousands separators.",
                    line,
                )
            mark = min(self._marks, default=usual)
        if abs(value := found.readings[mark][0]) > _LARGEST:
            raise self.error(f"{text!r} is too great for an offset. Correct it.", line)
        return value, unit

    def length(self, cell: Cell, unit: float | None, line: int | None) -> float:
        """`unit` is that of the cell's heading, in metres."""
        value, own = self.number(cell, line)
        return value * ((own or unit or METRES_PER_UNIT[self.units]) / METRES_PER_UNIT[self.units])
