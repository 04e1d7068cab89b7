"""One list as rows of cells. Each cell is read as what its column holds, and knows its place in the file."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.faults import as_toml, shown
from wetdeck.ship.lists.columns import Column, Header, HeaderReader, cell_at, density_factor
from wetdeck.ship.lists.headings import FRAME_KEYS, HEADINGS, REMARKS
from wetdeck.ship.tables import headers
from wetdeck.ship.tables.grids import UNCOMPUTED, Cell, Grid
from wetdeck.ship.tables.numerals import Numeral, is_blank, numeral
from wetdeck.ship.tables.units import factor

__all__ = ["CellError", "Entry", "ListSheet", "Row", "open_list"]

_YES = re.compile(r"p ?[/&+,-]? ?s|s ?[/&+] ?p|both|yes|y|x|true|1|✓|✔")
_NO = re.compile(r"no|n|false|0|c|cl")
_FRAME = re.compile(r"(?:#|fr(?:ame|m)?\.?)? ?(-?\d+(?:\.\d+)?)(?: ?([-+]) ?(\d*\.?\d+) ?(mm|m)?)?")
_SIDES = {"p": 1.0, "port": 1.0, "s": -1.0, "sb": -1.0, "stbd": -1.0, "starboard": -1.0}


class CellError(InputError):
    """A fault at a `place` in a list."""

    def __init__(self, place: str, message: str) -> None:
        super().__init__(f"{place}: {message}")


@dataclass(frozen=True, eq=False)
class ListSheet:
    """`label` names the file and the sheet."""

    kind: str
    label: str
    grid: Grid
    header: Header

    @property
    def columns(self) -> tuple[Column, ...]:
        return self.header.columns

    @cached_property
    def rows(self) -> list["Row"]:
        """Without repeated headers, and titles that are merged across the list."""
        head = [cells for number, cells in self.grid.lines[: self.header.end] if number >= self.header.number]
        read = [column.index for column in self.columns if column.key != REMARKS]
        rows = []
        for number, cells in self.grid.lines[self.header.end :]:
            held = [cell for index in read if not is_blank(cell := cell_at(cells, index))]
            is_title = len(held) > 2 and len(set(held)) == 1 and numeral(held[0]) is None
            if held and cells not in head and not (is_title and held[0] != UNCOMPUTED):
                rows.append(Row(self, number, cells))
        return rows

    def place(self, number: int, index: int | None = None) -> str:
        if index is None:
            return f"{self.label}, {'row' if self.grid.name else 'line'} {number}"
        letters, index = "", index + 1
        while index:
            index, letter = divmod(index - 1, 26)
            letters = chr(ord("A") + letter) + letters
        return f"{self.label}, cell {letters}{number}"

    def heading_error(self, column: Column, message: str) -> CellError:
        return CellError(self.place(self.header.number, column.index), f"{shown(column.text)} {message}")

    def require(self, *keys: str) -> None:
        """A column for each key."""
        present = self.header.keys | {FRAME_KEYS.get(key) for key in self.header.keys}
        if missing := [key for key in keys if key not in present]:
            raise CellError(
                self.place(self.header.number),
                f"no column is known as {' or '.join(missing)}. Add it or, if it has another heading, give "
                f'lists.{self.kind} the key columns = {{ "its heading" = "{missing[0]}" }}',
            )

    def unknown_columns(self, taken: Sequence[Column] = ()) -> Iterator[CellError]:
        """An error for each column that holds anything and would not be read."""
        lines = self.grid.lines[self.header.end :]
        known = {column.index for column in self.columns if column.key} | {column.index for column in taken}
        keys = ", ".join(key for key in HEADINGS[self.kind] if key != REMARKS)
        units = {"weights": "(t)", "fillings": "(%), (t) or (m3)"}.get(self.kind)
        hint = f". The heading of a condition ends in {units}" if units else ""
        for index in sorted(set(range(max((len(cells) for _, cells in lines), default=0))) - known):
            first = next((number for number, cells in lines if not is_blank(cell_at(cells, index))), None)
            if first is None:
                continue
            if index >= len(self.columns) or not self.columns[index].text:
                yield CellError(self.place(first, index), "it has no heading. Give it one, such as Remarks")
                continue
            heading = as_toml(self.columns[index].text)
            yield self.heading_error(
                self.columns[index],
                f'is not a known heading. Give lists.{self.kind} columns = {{ {heading} = "KEY" }} to read it, '
                f"or ignore = [{heading}] to leave it out. The keys are {keys}{hint}",
            )

    @cached_property
    def decimal_mark(self) -> str | None:
        """That which some number can only be read by, or else that which goes with the file."""
        read = [column.index for column in self.columns if column.key not in ("name", REMARKS)]
        cells = [cell_at(row.cells, index) for row in self.rows for index in read]
        texts = {cell: number for cell in cells if isinstance(cell, str) and (number := numeral(cell))}
        marks = {mark for number in texts.values() if len(number.readings) == 1 for mark in number.readings}
        if marks:
            return marks.pop() if len(marks) == 1 else None
        if not any("," in text for text in texts):
            return "."
        return "," if self.grid.separator == ";" and not any("." in text for text in texts) else None


@dataclass(frozen=True, eq=False)
class Row:
    sheet: ListSheet = field(repr=False)
    number: int
    cells: tuple[Cell, ...]

    @property
    def place(self) -> str:
        return self.sheet.place(self.number)

    def at(self, column: Column) -> "Entry":
        return Entry(self, column, cell_at(self.cells, column.index))

    def __getitem__(self, key: str) -> "Entry":
        """The cell of a key, which is empty if there is no such column. Of two columns one may be filled."""
        columns = [each for each in self.sheet.columns if key in (each.key, FRAME_KEYS.get(each.key or ""))]
        entries = list(map(self.at, columns))
        filled = [entry for entry in entries if entry]
        if len(filled) > 1:
            raise filled[1].column_error(
                f"gives {key}, and so does {shown(filled[0].column.text)}. Keep one: give "
                f"lists.{self.sheet.kind} ignore = [{as_toml(filled[1].column.text)}]"
            )
        return (filled or entries or [Entry(self, Column(-1, key, key, "", key), "")])[0]


@dataclass(frozen=True, eq=False)
class Entry:
    """A cell. It is false when it is empty."""

    row: Row = field(repr=False)
    column: Column
    cell: Cell

    def __bool__(self) -> bool:
        return not is_blank(self.cell)

    @property
    def place(self) -> str:
        return self.row.sheet.place(self.row.number, self.column.index if self.column.index >= 0 else None)

    @property
    def unit(self) -> str:
        """That in the cell, or else that of the column."""
        number = numeral(self.cell)
        return number.suffix if number and number.suffix else self.column.unit

    def error(self, message: str) -> CellError:
        held = shown(headers.shown(self.cell)) if self else "the cell"
        return CellError(self.place, f"{held} under {shown(self.column.text)} {message}")

    def column_error(self, message: str) -> CellError:
        return self.row.sheet.heading_error(self.column, message)

    def text(self) -> str:
        if not self:
            raise self.error("is empty. Fill it in, or take the row out")
        if self.cell == UNCOMPUTED:
            remedy = "Open the workbook in a spreadsheet program and save it again"
            raise CellError(self.place, f"its formula was saved with no value. {remedy}")
        return headers.shown(self.cell)

    def flag(self) -> bool:
        word = self.text().casefold()
        if not (_YES.fullmatch(word) or _NO.fullmatch(word)):
            pair = " or PS for a pair" if self.column.key == "mirror" else ""
            raise self.error(f"is neither yes nor no. Write yes{pair}, or leave it empty")
        return bool(_YES.fullmatch(word))

    def number(self, dimension: str) -> float:
        """In wetdeck's unit of a dimension of `tables.units`, of density, or of a moment."""
        self.text()
        number = numeral(self.cell)
        if number is None:
            raise self.error("is not a number")
        value, unit, sign = self._reading(number), self.unit, 1.0
        if (
            self.column.key in ("tcg", "y", "y_min", "y_max")
            and number.suffix.casefold() in _SIDES
            and value >= 0
        ):
            unit, sign = self.column.unit, _SIDES[number.suffix.casefold()]
        scale = _factor(unit, dimension)
        if scale is None:
            error = self.column_error if unit == self.column.unit else self.error
            raise error(f"is in {shown(unit)}, which is no unit of {dimension}. Correct the unit")
        if dimension == "ratio" and scale != 1 and not number.suffix and self._may_be_a_share(value):
            raise self.error(
                f"may mean {value:g} % or {100 * value:g} %. Write {100 * value:g}, or put the % in the cell"
            )
        return value * sign if scale == 1 else float(f"{value * scale * sign:.12g}")

    def coordinate(self) -> float | str:
        """Metres, a frame as the ship file writes it, or the name of a position."""
        text, number = self.text(), numeral(self.cell)
        in_frames = self.column.key in FRAME_KEYS
        if number and not (in_frames and not number.suffix):
            return self.number("length")
        if number and self.column.unit:
            raise self.column_error("names both frames and a unit. Head it Frame, or X with the unit")
        if number:
            return f"#{self._reading(number):.12g}"
        frame = _FRAME.fullmatch(text.casefold().replace(",", ".").replace("−", "-"))
        if frame is None or not (in_frames or text[0] in "#fF"):
            return text
        if not frame[2]:
            return f"#{frame[1]}"
        offset = float(frame[3]) * (0.001 if frame[4] == "mm" else 1)
        if offset > 10:
            raise self.error(f"is {offset:g} m from its frame. If that is millimetres, write mm after it")
        return f"#{frame[1]}{frame[2]}{offset:.12g}"

    def _may_be_a_share(self, value: float) -> bool:
        """Under a heading in per cent."""
        if value != 1:
            return 0 < value < 1
        others = (numeral(row.at(self.column).cell) for row in self.row.sheet.rows)
        is_filling = self.row.sheet.kind == "fillings"
        return not (is_filling and any(other and min(other.readings.values())[0] > 1 for other in others))

    def _reading(self, number: Numeral) -> float:
        if not number.ambiguous:
            return next(iter(number.readings.values()))[0]
        if mark := self.row.sheet.decimal_mark:
            return number.readings[mark][0]
        small, large = sorted(value for value, _ in number.readings.values())
        raise self.error(f"may be {small:g} or {large:g}. Use decimal points and no separator of thousands")


def _factor(unit: str, dimension: str) -> float | None:
    if not unit:
        return 1.0
    if dimension == "moment":
        return None if factor(unit, "mass") or "/" in unit else factor(unit, "moment per length")
    return density_factor(unit) if dimension == "density" else factor(unit, dimension)


def open_list(path: Path, grids: Sequence[Grid], kind: str, reader: HeaderReader) -> ListSheet:
    """`grids` are the ways to split one text into cells, or the one worksheet."""
    label = f"{path}, sheet {grids[0].name!r}" if grids[0].name else str(path)
    found = [(grid, header) for grid in grids if (header := reader.find(grid.lines))]
    if not found:
        if not grids[0].lines:
            raise CellError(label, f"it is empty. Fill it in, or remove lists.{kind}")
        key = "frame" if kind == "bulkheads" else "name"
        raise CellError(
            label,
            f"no heading is known as {key}. Head that column {key.title()}, or give lists.{kind} the key "
            f'columns = {{ "its heading" = "{key}" }}',
        )

    def fits(grid: Grid, header: Header) -> bool:
        widths = {len(cells) for _, cells in grid.lines[header.end :]}
        return max(widths, default=0) <= len(header.columns)

    grid, header = max(found, key=lambda pair: (len(pair[1].keys), fits(*pair)))
    sheet = ListSheet(kind, label, grid, header)
    for row in sheet.rows if grid.separator == " " else ():
        if len(row.cells) != len(header.columns):
            raise CellError(row.place, "its cells do not match the headings. Save the list as CSV or .xlsx")
    return sheet
