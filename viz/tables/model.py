"""The blocks that every view is made of. All their strings are plain text."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

__all__ = [
    "Block",
    "Cell",
    "Column",
    "Facts",
    "Notes",
    "Row",
    "Table",
    "is_empty",
    "number",
    "printable",
    "show",
]

Cell = str | int | float | bool | None


@dataclass(frozen=True)
class Column:
    """A column with `digits` holds numbers, shown to that many decimals unless their row has its own."""

    heading: str
    unit: str = ""
    digits: int | None = None


@dataclass(frozen=True)
class Row:
    """A row that is `marked` fails something. `case` is the condition and the name of the case it is about."""

    cells: Sequence[Cell]
    marked: bool = False
    case: tuple[str, str] | None = None
    digits: int | None = None


@dataclass(frozen=True)
class Table:
    title: str
    columns: Sequence[Column]
    rows: Sequence[Row]
    caption: str = ""

    def texts(self, row: Row) -> list[str]:
        """The cells of a row as they are shown."""
        return [show(cell, digits) for cell, digits in zip(row.cells, self.digits(row), strict=True)]

    def digits(self, row: Row) -> list[int | None]:
        """The decimals of each cell. A row's own do not hold for a column of text or of whole numbers."""
        return [c.digits if row.digits is None or not c.digits else row.digits for c in self.columns]


@dataclass(frozen=True)
class Facts:
    """Labels, each with its answer."""

    title: str
    items: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Notes:
    title: str
    items: Sequence[str]


Block = Table | Facts | Notes


def is_empty(block: Block) -> bool:
    """Every view leaves such a block out."""
    return not (block.rows if isinstance(block, Table) else block.items)


def printable(text: str) -> str:
    """Text with its control characters spelled out, so that it can neither command a terminal nor spoil a file.

    >>> print(printable("red\\x1b[31m"))
    red\\x1b[31m
    """
    unsafe = r"[\x00-\x09\x0b-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]"
    return re.sub(unsafe, lambda found: repr(found[0])[1:-1], text)


def show(cell: Cell, digits: int | None = None) -> str:
    """A cell as text.

    >>> show(-0.00004, 3), show(True), show(None, 2)
    ('0.000', 'yes', '–')
    """
    if cell is None:
        return "–"
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return str(cell) if isinstance(cell, str) or digits is None else f"{cell:z.{digits}f}"


def number(value: float | None, digits: int, unit: str = "") -> str:
    """A value with its unit, for a sentence.

    >>> number(7.25, 1, "°"), number(2, 2, "m")
    ('7.2°', '2.00 m')
    """
    text = show(value, digits)
    return text if value is None or not unit else f"{text}{'' if unit == '°' else ' '}{unit}"
