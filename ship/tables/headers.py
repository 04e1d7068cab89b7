"""Finding the header among titles, and what each of its columns is."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise, zip_longest

from wetdeck.ship.tables.grids import Cell, Line
from wetdeck.ship.tables.numerals import is_blank, numeral
from wetdeck.ship.tables.units import is_unit

__all__ = ["Header", "Heading", "Vocabulary", "find_header", "fold", "shown", "turned"]

_MOST_TITLE_LINES = 200
_LONGEST_HEADING = 120
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")


@dataclass(frozen=True)
class Heading:
    """`text` is as typed, `name` is folded and without the `unit`, and `key` is None for an unknown name.

    `group` is the folded heading that spans it from the line above.
    """

    text: str
    name: str
    unit: str
    key: str | None
    group: str = ""


@dataclass(frozen=True)
class Header:
    """It takes up the lines from `start` to just before `end`, counted among those that hold anything."""

    start: int
    end: int
    headings: tuple[Heading, ...]


def shown(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:.12g}"


def fold(text: str) -> str:
    """Lower-case words and numbers, one space apart.

    >>> fold("Displ. S.W."), fold("KN -7,5"), fold("LCB (+ve aft)")
    ('displ sw', 'kn -7.5', 'lcb ve aft')
    """
    text = unicodedata.normalize("NFKC", text).casefold().replace("−", "-")
    text = re.sub(r"(?<=\b[a-z])\.(?=[a-z]\b)", "", text)
    words = re.findall(r"(?:(?<!\w)-)?\d+(?:[.,]\d+)?|[^\W\d_]+|[∇∆]", text)
    return " ".join(words).replace(",", ".")


class Vocabulary:
    """Keys, each with a regular expression for its folded names. The first that fits a name wins."""

    def __init__(self, patterns: Mapping[str, str]) -> None:
        self._patterns = {key: re.compile(pattern) for key, pattern in patterns.items()}
        self._seen: dict[str, Heading] = {}

    def heading(self, cell: Cell) -> Heading:
        text = shown(cell)
        if text not in self._seen:
            self._seen[text] = self._read(text)
        return self._seen[text]

    def keys_in(self, cells: Sequence[Cell]) -> set[str]:
        return {key for cell in cells if not _is_number(cell) and (key := self.heading(cell).key)}

    def score(self, cells: Sequence[Cell]) -> int:
        """How many columns a line names. A run of rising numbers counts as one; any other number spoils it."""
        count = len(self.keys_in(cells))
        if not count or not any(map(_is_number, cells)):
            return count
        return count + 1 if _is_scale(cells) else 0

    def _key(self, name: str) -> str | None:
        return next((key for key, pattern in self._patterns.items() if pattern.fullmatch(name)), None)

    def _read(self, text: str) -> Heading:
        plain = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text))
        if re.fullmatch(r"[-+]?\d+(\.\d*)?[eE][-+]?\d\d?", plain):
            plain = shown(float(plain))
        plain = re.sub(r"\b100 ?%", "100", plain)  # of a tank's capacity, and no unit
        if len(plain) > _LONGEST_HEADING:
            return Heading(text, "", "", None)
        brackets = list(_BRACKETS.finditer(plain))[::-1]
        without = [(f"{plain[: found.start()]} {plain[found.end() :]}", found[1]) for found in brackets]
        cuts = [found.span() for found in re.finditer(r"[\s,_/]+|(?=[°%])", plain)]
        ends = [len(plain), *(start for start, _ in cuts)]
        bare = [(f"{plain[:a]} {plain[end:]}", plain[b:end]) for end in ends for a, b in cuts if b < end]
        readings = [
            *([] if re.search("[%°]", plain) else [(plain, "")]),  # the T of KM (T) is no unit
            *(pair for pair in (*without, *bare) if is_unit(pair[1])),
            *([] if "%" in plain else [(plain, "")]),  # as in Heel (°) to port
            *without,  # what is in the brackets may be a unit that we do not know
        ]
        for name, unit in readings:
            if key := self._key(fold(name)):
                return Heading(text, fold(name), unit.strip(), key)
        return Heading(text, fold(plain), "", None)


def find_header(lines: Sequence[Line], vocabulary: Vocabulary) -> Header | None:
    """The line that names most columns, two at least, with the lines that finish it above and below."""
    rows = [cells for _, cells in lines[:_MOST_TITLE_LINES]]
    scores = [vocabulary.score(cells) for cells in rows]
    if max(scores, default=0) < 2:
        return None
    start = scores.index(max(scores))
    if start + 1 < len(rows) and scores[start + 1] > 2 and "" in rows[start][: len(rows[start + 1])]:
        start += not any(map(_is_number, rows[start + 1]))  # the better line only groups those under it
    texts, end = list(map(shown, rows[start])), start + 1
    while end < min(len(rows), start + 3) and (joined := _continued(texts, rows[end], vocabulary)):
        texts, end = joined, end + 1

    groups = [""] * len(texts)
    if start and lines[start - 1][0] == lines[start][0] - 1 and not any(map(_is_number, rows[start - 1])):
        above = [shown(cell) for cell in rows[start - 1]]
        if any(above[1:]):  # a title has only its first cell
            groups, start = _spread(above, len(texts)), start - 1
            texts = [
                f"{over} {text}".strip() if not text or (is_unit(text) and over_known) else text
                for text, over in zip_longest(texts, above[: len(texts)], fillvalue="")
                for over_known in [vocabulary.heading(over).key and not vocabulary.heading(text).key]
            ]
    headings = (
        replace(vocabulary.heading(text), group=fold(group))
        for text, group in zip(texts, groups, strict=True)
    )
    return Header(start, end, tuple(headings))


def turned(lines: Sequence[Line], vocabulary: Vocabulary) -> tuple[Line, ...] | None:
    """A table whose headings run down its first column, turned upright; its lines are then the file's columns."""
    rows = [cells for _, cells in lines[:_MOST_TITLE_LINES]]
    if any(len(vocabulary.keys_in(cells)) > 1 and not any(map(_is_number, cells)) for cells in rows):
        return None
    rows = [cells for cells in rows if sum(map(_is_number, cells)) > 1]
    columns = [line for line in enumerate(zip_longest(*rows, fillvalue=""), start=1) if set(line[1]) != {""}]
    named = [vocabulary.keys_in(cells) for _, cells in columns[:2]]
    enough = any(len(keys) > 1 and len(keys) > len(rows) / 4 for keys in named)
    return tuple(columns) if enough and len(lines) < _MOST_TITLE_LINES else None


def _continued(texts: list[str], cells: Sequence[Cell], vocabulary: Vocabulary) -> list[str] | None:
    """The headings with the line below added, if that holds their units, their last words, or a scale."""
    pairs = list(zip_longest(texts, map(shown, cells), fillvalue=""))
    words = [(text, below) for text, below in pairs if not is_blank(below) and not _is_number(below)]
    joined = [f"{text} ({below.strip('()[]')})".strip() if below else text for text, below in pairs]
    if any(map(_is_number, cells)):
        first = next(index for index, (text, _) in enumerate(pairs) if text)
        under_one = any(not text and _is_number(below) for text, below in pairs)
        if not (under_one and _is_scale(cells) and all(is_unit(below) for _, below in words)):
            return None
        if _is_number(pairs[first][1]):
            return None
        return [below if _is_number(below) else both for both, (_, below) in zip(joined, pairs, strict=True)]
    if not words or any(below[0].isdigit() for _, below in words):
        return None
    if 2 * sum(is_unit(below) for _, below in words) >= len(words):
        return [
            text if is_blank(below) or fold(below) == fold(vocabulary.heading(text).unit) != "" else both
            for both, (text, below) in zip(joined, pairs, strict=True)
        ]
    longer = [f"{text} {below}".strip() for text, below in pairs]
    still_known = all(
        vocabulary.heading(both).key or not vocabulary.heading(text).key
        for both, (text, _) in zip(longer, pairs, strict=True)
    )
    return longer if still_known and len(words) > 1 else None


def _spread(cells: Sequence[str], width: int) -> list[str]:
    """Each cell carried on over the empty ones to its right, as a merged cell is."""
    spread: list[str] = []
    for index in range(width):
        spread.append((cells[index] if index < len(cells) else "") or (spread[-1] if spread else ""))
    return spread


def _is_number(cell: Cell) -> bool:
    return numeral(cell) is not None


def _is_scale(cells: Sequence[Cell]) -> bool:
    """Whether its numbers stand side by side, and all rise or all fall."""
    found = {index: number for index, cell in enumerate(cells) if (number := numeral(cell))}
    steps = [b - a for a, b in pairwise(min(number.readings.values())[0] for number in found.values())]
    together = len(found) > 1 and max(found) - min(found) == len(steps)
    return together and (min(steps) > 0 or max(steps) < 0)
