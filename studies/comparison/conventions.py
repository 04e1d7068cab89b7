"""Where a table measures from, and which way it counts."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Literal

from wetdeck.ship.model.ship import Ship
from wetdeck.ship.tables.headers import Heading
from wetdeck.studies.comparison.table import Axis
from wetdeck.studies.comparison.vocabulary import AFT_END, FORWARD_END, MIDSHIPS

__all__ = ["ORIGINS", "REVERSED", "Conventions", "convention_of"]

Origin = Literal["origin", "ap", "midships", "fp"]

ORIGINS: dict[Origin, str] = {
    "origin": "x = 0 of the ship file",
    "ap": "the aft perpendicular",
    "midships": "midships",
    "fp": "the forward perpendicular",
}
# For each quantity that can be reversed: wetdeck's way of counting, and the other.
REVERSED = {
    "trim": ("by the bow", "by the stern"),
    "heel": ("to starboard", "to port"),
    "tcg": ("to port", "to starboard"),
    "lcb": ("forward", "aft"),
}

_FORWARD, _AFT = ("f", "fwd", "forward", "bow", "head"), ("a", "aft", "abaft", "stern")
_PORT, _STARBOARD = ("p", "ps", "port"), ("s", "sb", "stbd", "starboard")
_WORDS = {
    "lcb": (_FORWARD, _AFT),
    "trim": (_FORWARD, _AFT),
    "heel": (_STARBOARD, _PORT),
    "tcg": (_PORT, _STARBOARD),
}
_FOLLOWS = {"lcf": "lcb", "lcg": "lcb", "tcb": "tcg", "notional_heel": "heel"}
_PLACES: dict[Origin, str] = {"midships": MIDSHIPS, "ap": AFT_END, "fp": FORWARD_END}


def convention_of(key: str) -> str | None:
    """That of REVERSED which a quantity follows."""
    return key if key in REVERSED else _FOLLOWS.get(key)


@dataclass(frozen=True)
class Conventions:
    """What the user told us. It wins over what headings say."""

    lcb_from: Origin | None = None
    reverse: frozenset[str] = frozenset()

    def axis(self, ship: Ship, key: str, heading: Heading) -> Axis:
        convention = convention_of(key)
        if convention is None:
            return Axis()
        usual, other = _WORDS[convention]
        place, origin = self._place(heading), 0.0
        if convention == "lcb" and place != "origin":
            aft, forward = ship.perpendiculars
            origin = {"ap": aft, "midships": (aft + forward) / 2, "fp": forward}[place]
        sign = -1.0 if self._is_reversed(convention, heading) else 1.0
        return Axis(origin, sign, dict.fromkeys(usual, 1.0) | dict.fromkeys(other, -1.0))

    def describe(self, convention: str, heading: Heading) -> str:
        way = REVERSED[convention][self._is_reversed(convention, heading)]
        start = f"from {ORIGINS[self._place(heading)]}, " if convention == "lcb" else ""
        return f"{start}positive {way}"

    def flags(self) -> str:
        origin = [f"--lcb-from {self.lcb_from}"] if self.lcb_from else []
        return " ".join(origin + [f"--reverse {name}" for name in REVERSED if name in self.reverse])

    def alternatives(self, convention: str) -> Iterator["Conventions"]:
        """The other ways in which a table may count one thing, the simplest first."""
        for reverse in (self.reverse - {convention}, self.reverse | {convention}):
            for origin in (None, *ORIGINS) if convention == "lcb" else (self.lcb_from,):
                if (other := replace(self, lcb_from=origin, reverse=reverse)) != self:
                    yield other

    def _place(self, heading: Heading) -> Origin:
        named = (place for place, words in _PLACES.items() if re.search(rf"\b(?:{words})\b", heading.name))
        return self.lcb_from or next(named, "origin")

    def _is_reversed(self, convention: str, heading: Heading) -> bool:
        """A heading that names both ways, or one with a minus, is taken to count as we do."""
        words = set(re.sub(rf"\b(?:{AFT_END}|{FORWARD_END})\b", "", heading.name).split())
        usual, other = (bool(words.intersection(way)) for way in _WORDS[convention])
        if re.search(r"[-−](ve\b|\s*(by|aft|fwd|forward|port|st))|\bneg", heading.text.lower()):
            usual, other = other, usual
        return convention in self.reverse or (other and not usual)
