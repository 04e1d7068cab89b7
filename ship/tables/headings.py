"""What one heading says: its quantity and its unit."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise

from wetdeck.ship.tables.grids import Cell, Wrapped
from wetdeck.ship.tables.numerals import numeral
from wetdeck.ship.tables.units import is_unit

__all__ = ["Heading", "Vocabulary", "fold", "is_number", "is_scale", "shown", "units_in"]

_LONGEST_HEADING = 120
_BRACKETS = re.compile(r"[(\[{]([^()\[\]{}]*)[)\]}]")
_BETWEEN_LANGUAGES = re.compile(r"[/|\\\n]| [-–—] ")


@dataclass(frozen=True)
class Heading:
    """`text` is as typed, `name` is folded and without the `unit`, and `key` is None for an unknown name.

    `group` is the folded heading that spans it from the line above. `likely_units` are those of that heading
    and of the titles: they hold where it has no unit and they fit its quantity. It is `partial` if only one of
    its two languages is known.
    """

    text: str
    name: str
    unit: str
    key: str | None
    group: str = ""
    likely_units: tuple[str, ...] = ()
    partial: bool = False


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


def units_in(text: str) -> list[str]:
    """Those in brackets, or else one that ends the text. A capital S is a side.

    >>> units_in("Tiefgang [mm]"), units_in("Hebel in cm"), units_in("Fuel (S)")
    (['mm'], ['cm'], [])
    """
    found = _BRACKETS.findall(text) or [w for w in re.split(r"[\s,]+", text)[1:][-1:] if not w.isupper()]
    return [unit.strip() for unit in found if is_unit(unit) and unit != "S"]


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
        return {key for cell in cells if not is_number(cell) and (key := self.heading(cell).key)}

    def score(self, cells: Sequence[Cell]) -> int:
        """How many columns a line names. A run of rising numbers counts as one; any other number spoils it."""
        count = len(self.keys_in(cells))
        if not count or not any(map(is_number, cells)):
            return count
        return count + 1 if is_scale(cells) else 0

    def _key(self, name: str) -> str | None:
        return next((key for key, pattern in self._patterns.items() if pattern.fullmatch(name)), None)

    def _read(self, text: str) -> Heading:
        plain = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", text))
        if re.fullmatch(r"[-+]?\d+(\.\d*)?[eE][-+]?\d\d?", plain):
            plain = shown(float(plain))
        plain = re.sub(r"\b100 ?%", "100", plain)  # of a tank's capacity, and no unit
        if plain.strip("()[] ") == "%":
            plain = "percent %"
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
        return self._in_two_languages(text) or Heading(text, fold(plain), "", None)

    def _in_two_languages(self, text: str) -> Heading | None:
        """`Tiefgang / Draught (m)`: one part is known, and no other is a symbol or another quantity."""
        typed = "\n".join(text.lines) if isinstance(text, Wrapped) else text
        rest = _BRACKETS.sub(lambda found: " " if is_unit(found[1]) else found[0], typed)
        units = units_in(typed) if rest != typed else []
        if _BETWEEN_LANGUAGES.search(rest.strip()):
            units += [words for words in _BRACKETS.findall(rest) if not units]  # one that we do not know
            rest = _BRACKETS.sub(lambda found: " " if found[1] in units else found[0], rest)
        parts = []
        for part in _BETWEEN_LANGUAGES.split(_BRACKETS.sub(r"/\1/", rest)):
            part = part.strip()
            ending = [part] if is_unit(part) and not self._key(fold(part)) else units_in(part)
            units += ending
            parts.append(fold(part.removesuffix(ending[0]) if ending else part).removesuffix(" in"))
        keys = {part: self._key(part) for part in parts if part}
        known = {key: part for part, key in keys.items() if key}
        foreign = all(key or len(part) > 3 or not part.isascii() for part, key in keys.items())
        if len(known) != 1 or not foreign or not any(re.search("[a-z]", part) for part in known.values()):
            return None
        key, name = known.popitem()
        return Heading(text, name, " or ".join(dict.fromkeys(units)), key, partial=True)


def is_number(cell: Cell) -> bool:
    return numeral(cell) is not None


def is_scale(cells: Sequence[Cell]) -> bool:
    """Whether its numbers stand side by side, and all rise or all fall."""
    found = {index: number for index, cell in enumerate(cells) if (number := numeral(cell))}
    steps = [b - a for a, b in pairwise(min(number.readings.values())[0] for number in found.values())]
    together = len(found) > 1 and max(found) - min(found) == len(steps)
    return together and (min(steps) > 0 or max(steps) < 0)
