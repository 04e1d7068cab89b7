"""Finding the header among titles, and joining its lines."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest

from wetdeck.ship.tables.grids import Cell, Line, Wrapped
from wetdeck.ship.tables.headings import Heading, Vocabulary, fold, is_number, is_scale, shown, units_in
from wetdeck.ship.tables.numerals import is_blank
from wetdeck.ship.tables.units import is_unit, same_unit

__all__ = ["Header", "Heading", "Vocabulary", "find_header", "fold", "holds_only_units", "shown", "turned"]

_MOST_TITLE_LINES = 200
_MOST_LINES_ABOVE = 3
_ANY_QUANTITY = re.compile(r"(all )?(dimensions?|lengths?|values?|units?|figures|measures|levers|angles)|all")


@dataclass(frozen=True)
class Header:
    """It takes up the lines from `start` to just before `end`, counted among those that hold anything."""

    start: int
    end: int
    headings: tuple[Heading, ...]


def find_header(lines: Sequence[Line], vocabulary: Vocabulary) -> Header | None:
    """The line that names most columns, two at least, with the lines that finish it above and below."""
    rows = [cells for _, cells in lines[:_MOST_TITLE_LINES]]
    scores = [vocabulary.score(cells) for cells in rows]
    if max(scores, default=0) < 2:
        return None
    start = scores.index(max(scores))
    if start + 1 < len(rows) and scores[start + 1] > 2 and "" in rows[start][: len(rows[start + 1])]:
        start += not any(map(is_number, rows[start + 1]))  # the better line only groups those under it
    texts, end = list(map(shown, rows[start])), start + 1
    while end < min(len(rows), start + 3):
        joined = _continued(texts, rows[end], vocabulary)
        if not joined and end + 1 < len(rows) and not any(map(is_number, (*rows[end], *rows[end + 1]))):
            joined = texts if holds_only_units(rows[end + 1]) else None  # so it is still in the header
        if not joined:
            break
        texts, end = joined, end + 1

    groups, grouped = [""] * len(texts), False
    for _ in range(min(start, _MOST_LINES_ABOVE)):
        above = list(map(shown, rows[start - 1]))
        adjacent = lines[start - 1][0] == lines[start][0] - 1
        labelled = above[0].endswith(":") and sum(map(bool, above)) == 2  # a title such as Units: | mm
        if labelled or any(map(is_number, above)):
            break
        if _holds_units(above, texts, vocabulary):
            texts = [_with_unit(text, over, vocabulary) for text, over in _pairs(texts, above)]
        elif adjacent and any(above[1:]):  # a title has only its first cell
            spread = _spread(above, len(texts))
            texts = [
                _under(text, over, group, vocabulary)
                for (text, over), group in zip(_pairs(texts, above), spread, strict=True)
            ]
            groups = [f"{a} {b}" for a, b in zip(spread, groups, strict=True)] if grouped else spread
            grouped = True
        else:
            break
        start -= 1

    titles = [";".join(map(shown, cells)).replace(":;", ":") for cells in rows[:start]]
    headings = [vocabulary.heading(text) for text in texts]
    whole = {heading.key for heading in headings if not heading.partial}
    return Header(
        start,
        end,
        tuple(
            replace(
                heading,
                key=None if heading.partial and heading.key in whole else heading.key,
                group=fold(group),
                likely_units=(*units_in(group), *_units_of_titles(titles, heading)),
            )
            for heading, group in zip(headings, groups, strict=True)
        ),
    )


def holds_only_units(cells: Sequence[Cell]) -> bool:
    """Apart from a label in front. A capital S is a side."""
    words = [shown(cell) for cell in cells[1:] if not is_blank(cell)]
    return bool(words) and all(is_unit(word) and not word.isupper() for word in words)


def _pairs(texts: list[str], others: list[str]) -> list[tuple[str, str]]:
    """Each heading with the cell of another line. A cell that is merged with it adds nothing."""
    pairs = zip_longest(texts, others[: len(texts)], fillvalue="")
    return [(text, "" if other == text else other) for text, other in pairs]


def _holds_units(cells: list[str], texts: list[str], vocabulary: Vocabulary) -> bool:
    """Whether a line is mostly units, over headings that have names. A capital T or KN is a symbol."""
    pairs = [(text, cell) for text, cell in _pairs(texts, cells) if cell]
    units = sum(is_unit(cell) and not (cell.isupper() and vocabulary.heading(cell).key) for _, cell in pairs)
    return 0 < len(pairs) <= 2 * units


def _with_unit(text: str, unit: str, vocabulary: Vocabulary) -> str:
    """Two units that differ are joined into one that is not known, and so is refused."""
    own, unit = vocabulary.heading(text).unit, unit.strip("()[]")
    if not text or is_blank(unit) or same_unit(own, unit):
        return text
    if own:
        return f"{vocabulary.heading(text).name} ({own} or {unit})"
    return _bracketed(text, unit, vocabulary)


def _bracketed(text: str, unit: str, vocabulary: Vocabulary) -> str:
    unit = unit.strip("()[]")
    joined = f"{text} ({unit})".strip()
    if isinstance(text, Wrapped) and not vocabulary.heading(joined).key:
        return f"{' / '.join(text.lines)} ({unit})"
    return joined


def _under(text: str, over: str, group: str, vocabulary: Vocabulary) -> str:
    """A heading with what the line above adds: its first words, or a unit."""
    key = vocabulary.heading(text).key
    if not text:
        return over
    if is_unit(text) and not key and vocabulary.heading(over).key:
        return f"{over} {text}"
    joined = f"{over if key else group} {text}".strip()
    if vocabulary.heading(joined).key not in (None, key) and not vocabulary.heading(joined).partial:
        return joined
    return _with_unit(text, over, vocabulary) if is_unit(over) and not vocabulary.heading(over).key else text


def _units_of_titles(titles: Sequence[str], heading: Heading) -> list[str]:
    """From such as `All lengths in mm` and `GZ in cm`; those that name the heading come first."""
    found: list[str] = []
    for clause in (part for title in titles for part in re.split(r"[;,()]|\. | and ", title[:300])):
        said = re.fullmatch(r"(.+?)(?: are| is)?(?: in |: ?)(.+?)\.?", clause.strip(), re.IGNORECASE)
        if said and is_unit(said[2]):
            subject = fold(said[1])
            if subject and re.match(rf"{re.escape(subject.removesuffix('s'))}(s|\b| ?max)", heading.name):
                found.insert(0, said[2])
            elif _ANY_QUANTITY.fullmatch(subject) and (subject != "levers" or "gz" in heading.name):
                found.append(said[2])
    return found


def turned(lines: Sequence[Line], vocabulary: Vocabulary) -> tuple[Line, ...] | None:
    """A table whose headings run down its first column, turned upright; its lines are then the file's columns."""
    rows = [cells for _, cells in lines[:_MOST_TITLE_LINES]]
    if any(len(vocabulary.keys_in(cells)) > 1 and not any(map(is_number, cells)) for cells in rows):
        return None
    rows = [cells for cells in rows if sum(map(is_number, cells)) > 1]
    columns = [line for line in enumerate(zip_longest(*rows, fillvalue=""), start=1) if set(line[1]) != {""}]
    named = [vocabulary.keys_in(cells) for _, cells in columns[:2]]
    enough = any(len(keys) > 1 and len(keys) > len(rows) / 4 for keys in named)
    return tuple(columns) if enough and len(lines) < _MOST_TITLE_LINES else None


def _continued(texts: list[str], cells: Sequence[Cell], vocabulary: Vocabulary) -> list[str] | None:
    """The headings with the line below added, if that holds their units, their last words, or a scale."""
    pairs = list(zip_longest(texts, map(shown, cells), fillvalue=""))
    repeated = sum(text == below != "" for text, below in pairs)
    if repeated and not all(is_number(below) for text, below in pairs if text == below):
        pairs = [(text, "" if below == text else below) for text, below in pairs]  # merged with the one above
    words = [(text, below) for text, below in pairs if not is_blank(below) and not is_number(below)]
    joined = [_bracketed(text, below, vocabulary) if below else text for text, below in pairs]
    if any(map(is_number, cells)):
        first = next(index for index, (text, _) in enumerate(pairs) if text)
        under_one = any((not text or texts.count(text) > 1) and is_number(below) for text, below in pairs)
        if not (under_one and is_scale(cells) and all(is_unit(below) for _, below in words)):
            return None
        if is_number(pairs[first][1]):
            return None
        return [below if is_number(below) else both for both, (_, below) in zip(joined, pairs, strict=True)]
    if not words or any(below[0].isdigit() for _, below in words):
        return None
    if 2 * sum(is_unit(below) for _, below in words) >= len(words):
        return [
            text if is_blank(below) or fold(below) == fold(vocabulary.heading(text).unit) != "" else both
            for both, (text, below) in zip(joined, pairs, strict=True)
        ]
    if _translates(pairs, repeated, vocabulary):
        return [_with_unit(text, "".join(units_in(below)[:1]), vocabulary) for text, below in pairs]
    longer = [f"{text} {below}".strip() for text, below in pairs]
    still_known = all(
        vocabulary.heading(both).key or not vocabulary.heading(text).key
        for both, (text, _) in zip(longer, pairs, strict=True)
    )
    return longer if still_known and len(words) > 1 else None


def _translates(pairs: list[tuple[str, str]], repeated: int, vocabulary: Vocabulary) -> bool:
    """Whether the line below is the headings again, in another language: it shares one, or gives units."""
    known = [(text, below) for text, below in pairs if vocabulary.heading(text).key]
    words = [below for _, below in known if below]
    joins = any(vocabulary.heading(f"{text} {below}").key for text, below in known if below)
    whole = len(set(words)) + repeated >= len(known)
    return whole and not joins and bool(repeated or any(map(units_in, words)))


def _spread(cells: Sequence[str], width: int) -> list[str]:
    """Each cell carried on over the empty ones to its right, as a merged cell is."""
    spread: list[str] = []
    for index in range(width):
        spread.append((cells[index] if index < len(cells) else "") or (spread[-1] if spread else ""))
    return spread
