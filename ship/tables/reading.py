"""A table in a CSV or XLSX file, as columns of numbers in our units.

sheet = read_sheet(path, {"time": "time|t", "roll": "roll( angle)?|heel"})
seconds = sheet.numbers(sheet.require("time"), "time").complete()
"""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

from wetdeck.geometry.errors import InputError
from wetdeck.ship.tables.grids import (
    UNCOMPUTED,
    Cell,
    Grid,
    Line,
    is_workbook,
    text_grids,
    workbook_grids,
)
from wetdeck.ship.tables.headers import (
    Header,
    Heading,
    Vocabulary,
    find_header,
    holds_only_units,
    shown,
    turned,
)
from wetdeck.ship.tables.numerals import Numeral, is_blank, numeral
from wetdeck.ship.tables.units import UNITS, factor

__all__ = ["Column", "Numbers", "SeveralSheets", "Sheet", "read_sheet"]

_TOTAL = re.compile(r"(grand |sub-? ?)?totals?\b.*|sum(me|ma)?( of .*)?:?|[Σ∑].{0,12}", re.IGNORECASE)
_LARGEST = 1e15


@dataclass(frozen=True, eq=False)
class Column:
    heading: Heading
    cells: tuple[Cell, ...]

    @cached_property
    def numerals(self) -> list[Numeral | None]:
        return list(map(numeral, self.cells))


@dataclass(frozen=True)
class Numbers:
    """A value for each row: None where the cell is blank, or is among the `faults`, which are by row.

    `step` is the size of the last digit to which the column is written.
    """

    values: tuple[float | None, ...]
    faults: Mapping[int, str]
    step: float
    sheet: "Sheet"
    heading: str

    def complete(self) -> list[float]:
        """Refuses a column with gaps."""
        if None in self.values:
            row = self.values.index(None)
            fault = self.faults.get(row, f"{self.heading!r} has no value")
            raise self.sheet.error(f"{fault}; put a number there, or take the row out", row)
        return [value for value in self.values if value is not None]


@dataclass(frozen=True, eq=False)
class Sheet:
    """`lines` holds each row's number in the file, counted in `line_word`s. Rows of totals and repeated
    headers are not among them but `set_aside`; `titles` are the lines above the header.
    """

    path: Path
    name: str | None
    separator: str | None
    line_word: str
    titles: tuple[str, ...]
    columns: tuple[Column, ...]
    lines: tuple[int, ...]
    set_aside: tuple[tuple[int, str], ...]

    def error(self, message: str, row: int | None = None) -> InputError:
        """An error that starts with the file, the sheet and the line of a row."""
        line = "" if row is None else f", {self.line_word} {self.lines[row]}"
        return InputError(f"{_place(self.path, self.name)}{line}: {message}")

    def find(self, key: str) -> list[Column]:
        return [column for column in self.columns if column.heading.key == key]

    def require(self, key: str) -> Column:
        """The one column of that key."""
        found = self.find(key)
        if len(found) != 1:
            listed = ", ".join(repr(column.heading.text) for column in found or self.columns)
            raise self.error(f"it needs one column of {key}, and has {len(found) or 'none'} among {listed}")
        return found[0]

    def text(self, row: int) -> str:
        return _joined(column.cells[row] for column in self.columns)

    def numbers(
        self, column: Column, dimension: str, sign: float = 1.0, directions: Mapping[str, float] | None = None
    ) -> Numbers:
        """In our unit of a dimension of `units.UNITS`, which is also taken where the table names none.

        Each value is multiplied by `sign`, or by that of the word among `directions` that follows it.
        """
        heading = column.heading
        likely = next(filter(None, (factor(unit, dimension) for unit in heading.likely_units)), 1.0)
        own = factor(heading.unit, dimension) if heading.unit else likely
        if own is None:
            known = ", ".join(list(UNITS[dimension])[:6])
            raise self.error(
                f"in {heading.text!r}, {heading.unit!r} is not known as a unit of {dimension}; "
                f"give the column in one such as {known}, or take those words out of its heading"
            )
        values: list[float | None] = []
        faults, steps, marks = {}, [], _marks([column]) or self._marks
        for row, (cell, number) in enumerate(zip(column.cells, column.numerals, strict=True)):
            if cell == UNCOMPUTED:
                remedy = "open the workbook in a spreadsheet program and save it again"
                raise self.error(
                    f"{heading.text!r} has a formula that was saved with no value; {remedy}", row
                )
            scale: float | None = own * sign
            if number and number.suffix:
                direction = (directions or {}).get(number.suffix.casefold().rstrip("."))
                unit = own if direction else factor(number.suffix, dimension)
                scale = unit and unit * (direction or sign)
            value, step = self._reading(number, marks, column, row) if number and scale else (None, 0.0)
            if value is None or scale is None or abs(value) > _LARGEST:
                values.append(None)
                if not is_blank(cell):
                    faults[row] = (
                        f"{shown(cell)[:60]!r} under {heading.text!r} is not a number of {dimension}"
                    )
            else:
                values.append(value * scale + 0.0)
                steps.append(step * abs(scale))
        return Numbers(tuple(values), faults, min(steps, default=0.0), self, heading.text)

    @cached_property
    def _marks(self) -> set[str]:
        return _marks(column for column in self.columns if column.heading.key)

    def _reading(self, number: Numeral, marks: set[str], column: Column, row: int) -> tuple[float, float]:
        """1,234 is read by the decimal mark that other numbers show, or else by that which goes with the file."""
        if not number.ambiguous:
            return next(iter(number.readings.values()))
        cell = shown(column.cells[row])
        if len(marks) == 1:
            return number.readings[min(marks)]
        if not marks and "," in cell and self.separator == ";":
            return number.readings[","]
        if not marks and "." in cell and self.separator != ";":
            return number.readings["."]
        small, large = sorted(value for value, _ in number.readings.values())
        raise self.error(
            f"{cell!r} under {column.heading.text!r} may be {small:g} or {large:g}, and the other numbers do not "
            "show which is the decimal mark; save it with commas between cells, decimal points and no thousands "
            "separators, or as .xlsx",
            row,
        )


class SeveralSheets(InputError):
    """A workbook with a table on each of the sheets that it `names`."""

    def __init__(self, path: Path, names: list[str]) -> None:
        listed = ", ".join(map(repr, names))
        super().__init__(f"{path}: it has tables on the sheets {listed}; choose one with --sheet")
        self.names = names


def read_sheet(path: Path, names: Mapping[str, str], sheet: str | None = None) -> Sheet:
    """The table whose header holds two or more of the `names`: by key, regular expressions for headings in
    lower case, without their units and punctuation. In a workbook with several such, `sheet` says which.
    """
    vocabulary, workbook = Vocabulary(names), is_workbook(path)
    if sheet is not None and not workbook and path.is_file():
        raise InputError(f"{path}: only a workbook has sheets; leave out --sheet")
    found, first_lines = [], []
    for grid in _chosen(path, workbook_grids(path), sheet) if workbook else text_grids(path):
        lines = turned(grid.lines, vocabulary)
        first_lines += sorted(grid.lines[:20], key=lambda line: -sum(map(_is_word, line[1])))[:1]
        if header := find_header(lines or grid.lines, vocabulary):
            found.append((grid, lines, header))
            if not workbook:
                break
    if not first_lines:
        raise InputError(f"{_place(path, sheet)}: it is empty")
    if not found:
        number, cells = max(first_lines, key=lambda line: len(vocabulary.keys_in(line[1])))
        raise InputError(
            f"{_place(path, sheet)}: no line names two columns that are known, such as "
            f"{', '.join(list(names)[:6])}. Line {number} reads {_joined(cells)!r}; add a header, or reword it"
        )
    if len(found) > 1:
        raise SeveralSheets(path, [str(grid.name) for grid, _, _ in found])
    return _sheet(path, *found[0], vocabulary)


def _chosen(path: Path, grids: list[Grid], sheet: str | None) -> list[Grid]:
    if sheet is None:
        return [grid for grid in grids if not grid.hidden]
    named = [grid for grid in grids if str(grid.name).strip().casefold() == str(sheet).strip().casefold()]
    if not named:
        listed = ", ".join(repr(grid.name) for grid in grids)
        raise InputError(f"{path}: there is no sheet {sheet!r}; choose from {listed}")
    return named[:1]


def _sheet(
    path: Path, grid: Grid, upright: tuple[Line, ...] | None, header: Header, vocabulary: Vocabulary
) -> Sheet:
    lines, word = (upright, "column") if upright else (grid.lines, "row" if grid.name else "line")
    head = [cells for _, cells in lines[header.start : header.end]]
    keys = max(map(vocabulary.keys_in, head), key=len)
    width, rows, set_aside = len(header.headings), [], []
    for number, cells in lines[header.end :]:
        place = f"{_place(path, grid.name)}, {word} {number}"
        words = list(filter(_is_word, cells))
        if cells in head or any(_TOTAL.fullmatch(shown(cell)) for cell in words):
            set_aside.append((number, _joined(cells)))
            continue
        if words and _starts_table(cells, keys, vocabulary):
            raise InputError(f"{place}: another table starts here; give each a file or a sheet of its own")
        if holds_only_units(cells) and not numeral(cells[0]):
            raise InputError(f"{place}: it holds units; put them in the headings, or right under them")
        surplus = any(cell != "" for cell in cells[width:]) if grid.separator == "," else False
        if len(words) < len(cells) and (surplus or (grid.separator == " " and len(cells) != width)):
            raise InputError(
                f"{place}: it has {len(cells)} cells under {width} headings. If numbers or names hold the "
                "separator, or cells are missing, save the table with semicolons or as .xlsx"
            )
        rows.append((number, cells))
    if not rows:
        raise InputError(f"{_place(path, grid.name)}: there are no rows under the header")

    columns = []
    for index in range(max(width, *(len(cells) for _, cells in rows))):
        cells = tuple(row[index] if index < len(row) else "" for _, row in rows)
        if index < width and header.headings[index].text:
            columns.append(Column(header.headings[index], cells))
        elif set(cells) != {""}:
            columns.append(Column(Heading(f"column {index + 1}, with no heading", "", "", None), cells))
    above = (
        grid.lines[: header.start]
        if not upright
        else [line for line in grid.lines if sum(numeral(cell) is not None for cell in line[1]) < 2]
    )
    titles = tuple(_joined(cells) for _, cells in above)
    numbers = tuple(number for number, _ in rows)
    return Sheet(path, grid.name, grid.separator, word, titles, tuple(columns), numbers, tuple(set_aside))


def _starts_table(cells: tuple[Cell, ...], keys: set[str], vocabulary: Vocabulary) -> bool:
    """Whether a line is a header: one with a scale of numbers must name the `keys` that the first one does."""
    named = vocabulary.keys_in(cells)
    return vocabulary.score(cells) > 1 and (named >= keys or not any(map(numeral, cells)))


def _marks(columns: Iterable[Column]) -> set[str]:
    """The decimal marks that some number can only be read by."""
    numbers = (number for column in columns for number in column.numerals if number)
    return {mark for number in numbers if len(number.readings) == 1 for mark in number.readings}


def _is_word(cell: Cell) -> bool:
    return isinstance(cell, str) and cell != "" and not cell[0].isdigit() and numeral(cell) is None


def _joined(cells: Iterable[Cell]) -> str:
    text = " | ".join(shown(cell) for cell in cells if cell != "")
    return text if len(text) <= 100 else f"{text[:99]}…"


def _place(path: Path, sheet: str | None) -> str:
    return str(path) if sheet is None else f"{path}, sheet {sheet!r}"
