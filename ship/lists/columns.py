"""The header of a list, which may take up three rows, and what each of its columns holds."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from wetdeck.ship.lists.headings import HEADINGS, REMARKS
from wetdeck.ship.tables.grids import Cell, Line
from wetdeck.ship.tables.headers import Vocabulary, fold, shown
from wetdeck.ship.tables.numerals import is_blank, numeral
from wetdeck.ship.tables.units import is_unit

__all__ = ["Column", "Header", "HeaderReader", "cell_at", "density_factor"]

_MOST_TITLE_LINES = 50
_DENSITIES = {"tm3": 1.0, "gcm3": 1.0, "kgl": 1.0, "kgdm3": 1.0, "kgm3": 0.001}
_OTHER_AXES = re.compile(r"midship|starboard|stbd|positive|\bve\b|\b(aft|fwd|forward) of\b|\bfp\b|deck")


@dataclass(frozen=True)
class Column:
    """`text` is the heading as typed and `name` is that without its `unit`. An unknown one has no `key`."""

    index: int
    text: str
    name: str
    unit: str
    key: str | None
    mapped: bool = False


@dataclass(frozen=True)
class Header:
    """`number` is its row in the file. The list starts at `end`, counted among the lines that hold anything."""

    number: int
    end: int
    columns: tuple[Column, ...]

    @property
    def keys(self) -> set[str]:
        return {column.key for column in self.columns if column.key and column.key != REMARKS}


def cell_at(cells: Sequence[Cell], index: int) -> Cell:
    return cells[index] if index < len(cells) else ""


def density_factor(unit: str) -> float | None:
    """To t/m³."""
    return _DENSITIES.get(fold(unit).replace(" ", ""))


class HeaderReader:
    """`mapping` gives another heading to read in place of one, and `ignored` are those not to read."""

    def __init__(self, kind: str, mapping: Mapping[str, str], ignored: Sequence[str]) -> None:
        self._patterns = HEADINGS[kind]
        self._vocabulary = Vocabulary(self._patterns)
        self._mapping = {_plain(old): new for old, new in mapping.items()}
        self._mapping |= dict.fromkeys(map(_plain, ignored), REMARKS)
        self._anchors = {"x", "frame"} if kind == "bulkheads" else {"name"}

    def find(self, lines: Sequence[Line]) -> Header | None:
        """The line that names most columns, that of the names among them."""
        best, most = None, (0, 0)
        for at, (_, cells) in enumerate(lines[:_MOST_TITLE_LINES]):
            keys = {self._column(0, [shown(cell)]).key for cell in cells if cell != ""} - {None}
            score = len(keys), len(set(cells) - {""})
            if keys & self._anchors and (score > most or (score == most == (1, 1) and best == at - 1)):
                best, most = at, score
        return None if best is None else self._header(lines, best)

    def _header(self, lines: Sequence[Line], at: int) -> Header:
        number, cells = lines[at]
        own = [self._column(index, [shown(cell)]) for index, cell in enumerate(cells)]
        anchor = next(column.index for column in own if column.key in self._anchors)
        above = lines[at - 1][1] if at and lines[at - 1][0] == number - 1 else ()
        if not _groups(above, anchor, cells[anchor]):
            above = ()
        below = lines[at + 1][1] if at + 1 < len(lines) else ()
        if not self._goes_on(own, below):
            below = ()
        width = max(map(len, (above, cells, below)))
        columns = (
            self._column(index, texts) for index, texts in enumerate(_stacks([above, cells, below], width))
        )
        return Header(number, at + 1 + bool(below), tuple(columns))

    def _goes_on(self, columns: Sequence[Column], below: Sequence[Cell]) -> bool:
        """Whether the line under the headings belongs to them. A row of the list has a name or a number."""
        naming = {"name", *self._anchors}
        under = (shown(cell_at(below, column.index)) for column in columns if column.key in naming)
        return not any(map(numeral, below)) and all(
            is_blank(text) or _is_unit(text) or self._column(0, [text]).key in naming for text in under
        )

    def _column(self, index: int, texts: Sequence[str]) -> Column:
        """`texts` are its headings from the top down."""
        text = " ".join(texts)
        parts = [_split_unit(each) for each in texts]
        names = [name for name, _ in parts if name]
        unit = next((unit for _, unit in reversed(parts) if unit), "")
        for typed in (text, *reversed(texts), *reversed(names)):
            if (target := self._mapping.get(_plain(typed))) is not None:
                name, given = _split_unit(target)
                key = name if name in self._patterns else self._key(name)
                return Column(index, text, name, given or unit, key, mapped=True)
        column = Column(index, text, " ".join(names), unit, self._key(" ".join(names)))
        if not names and unit:
            return replace(column, key="share" if unit == "%" and "share" in self._patterns else None)
        if column.key is None and len(names) > 1 and not _OTHER_AXES.search(fold(column.name)):
            keys = {self._key(name) for name in names} - {None}
            if len(keys) == 1 and not keys & {
                "mass",
                "share",
                "volume",
                "condition",
            }:  # those name a condition
                return replace(column, key=keys.pop())
        return column

    def _key(self, name: str) -> str | None:
        heading = self._vocabulary.heading(name)
        return None if heading.unit else heading.key


def _plain(text: str) -> str:
    return " ".join(text.casefold().split())


def _is_unit(text: str) -> bool:
    return is_unit(text) or density_factor(text) is not None


def _split_unit(text: str) -> tuple[str, str]:
    """A heading's name and unit.

    >>> _split_unit("Light arrival t"), _split_unit("Y min"), _split_unit("Density [t/m³]"), _split_unit("KG")
    (('Light arrival', 't'), ('Y min', ''), ('Density', 't/m³'), ('KG', ''))
    """
    text = text.strip()
    if _is_unit(text) and text.casefold() not in ("min", "tonnes") and text != "KG":
        return "", text.strip("()[]")
    found = (
        re.fullmatch(r"(.*?)\s*[(\[]([^()\[\]]*)[)\]]", text)
        or re.fullmatch(r"(.*?)[\s,_]*(%)", text)
        or re.fullmatch(r"(.*?)(?: in |[\s,_]+)([^\s,_]+)", text)
    )
    if found and _is_unit(found[2]) and found[2].casefold() not in ("min", "s"):
        return found[1], "" if is_blank(found[2]) else found[2]
    return (text[1:].strip(), "%") if text.startswith("%") else (text, "")


def _groups(above: Sequence[Cell], anchor: int, heading: Cell) -> bool:
    """Whether the line above the headings belongs to them. A title stands over the names too."""
    over = shown(cell_at(above, anchor))
    beside = any(cell != "" for cell in above[anchor + 1 :])
    return (beside and (is_blank(over) or over == heading)) or any(
        _is_unit(shown(cell)) and not is_blank(cell) for cell in above
    )


def _stacks(rows: Sequence[Sequence[Cell]], width: int) -> Iterator[list[str]]:
    """The headings of each column. An upper one that is no unit spans the lower ones to its right."""
    last: list[str] = [""] * len(rows)
    for index in range(width):
        texts = ["" if is_blank(cell) else shown(cell) for cell in (cell_at(row, index) for row in rows)]
        for level in range(len(rows) - 1):
            if not any(texts[: level + 1]) and any(texts[level + 1 :]) and not _is_unit(last[level]):
                texts[level] = last[level]
        last = texts
        yield list(dict.fromkeys(filter(None, texts)))
