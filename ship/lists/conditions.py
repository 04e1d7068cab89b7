"""Which cells of a list of weights or fillings belong to which loading condition."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from wetdeck.ship.keys.faults import Keys, Location, shown
from wetdeck.ship.lists.columns import Column
from wetdeck.ship.lists.gathering import Gathering, held
from wetdeck.ship.lists.headings import HEADINGS
from wetdeck.ship.lists.sheet import CellError, Entry, ListSheet, Row
from wetdeck.ship.tables.headers import fold
from wetdeck.ship.tables.units import factor

__all__ = ["DIMENSIONS", "Amounts", "Conditions", "measure"]

DIMENSIONS = {"mass": "mass", "volume": "volume", "share": "ratio"}

# Headings with a unit of mass or volume that name no condition.
_NO_CONDITION = re.compile(
    r"(total|sum|unit|each|per \w+|max|maximum|min|net|gross|moulded|100|margin|perm(eability)?)"
    r"|.*\b(capacity|moment|difference)\b.*"
)


def measure(unit: str) -> str | None:
    """Mass, volume or share, by a unit."""
    return next((key for key, dimension in DIMENSIONS.items() if unit and factor(unit, dimension)), None)


class Conditions:
    """Those typed in the ship file, and after them those that only lists name."""

    def __init__(self, gathering: Gathering) -> None:
        self._gathering = gathering
        typed = held(gathering.keys, "conditions")
        names = [held(entry, "name") for entry in typed] if isinstance(typed, list) else []
        self.typed = [name for name in names if isinstance(name, str)]
        self._indices = {name.casefold(): names.index(name) for name in self.typed}
        self._listed: dict[str, dict[str, tuple[str, str]]] = {"weights": {}, "fillings": {}}

    def is_known(self, name: str) -> bool:
        return name.casefold() in self._indices

    def entry(self, name: str, kind: str, place: str) -> tuple[Location, Keys]:
        entries = self._gathering.within(self._gathering.keys, "conditions", [])
        if not self.is_known(name):
            self._indices[name.casefold()] = len(entries)
            self._gathering.places["conditions", len(entries)] = place
            entries.append({"name": name})
        self._listed[kind].setdefault(name.casefold(), (name, place))
        index = self._indices[name.casefold()]
        return ("conditions", index), entries[index] if index < len(entries) else {}

    def unmatched(self) -> Iterator[CellError]:
        """A name spelt in two ways would make one condition with no cargo, and one with empty tanks."""
        typed = {name.casefold() for name in self.typed}
        for kind, other in (("weights", "fillings"), ("fillings", "weights")):
            names = ", ".join(shown(name) for name, _ in self._listed[other].values())
            for folded, (name, place) in self._listed[kind].items() if names else ():
                if folded not in self._listed[other] and folded not in typed:
                    yield CellError(
                        place,
                        f"the condition {shown(name)} is not in the list of {other}, which has {names}. Spell it "
                        f"the same in both. If it has no {other}, give its name under [[conditions]]",
                    )


@dataclass(frozen=True)
class Amounts:
    """The columns that say how much there is. Each is for the conditions named with it or, with none, by the row."""

    columns: tuple[tuple[Column, tuple[str, ...]], ...]

    @classmethod
    def find(cls, sheet: ListSheet, chosen: Sequence[str], conditions: Conditions) -> "Amounts":
        """`chosen` are the conditions that the ship file gives the whole sheet to."""
        plain = [column for column in sheet.columns if column.key in DIMENSIONS]
        if not plain and not chosen and "condition" not in sheet.header.keys:
            found = (_condition_column(sheet, column, conditions) for column in sheet.columns)
            return cls(tuple(filter(None, found)))
        if not plain:
            unheaded = [each for each in sheet.columns if not each.name and measure(each.unit)]
            plain = [replace(column, key=measure(column.unit)) for column in unheaded]
        if "condition" in sheet.header.keys:
            if chosen:
                raise CellError(
                    sheet.label, f"it has a column of conditions. Remove lists.{sheet.kind}.condition"
                )
        elif not chosen:
            if len(conditions.typed) != 1:
                remedy = f'Give lists.{sheet.kind} the key condition = "its name"'
                raise sheet.heading_error(plain[0], f"does not say which condition it is for. {remedy}")
            chosen = conditions.typed
        return cls(tuple((column, tuple(chosen)) for column in plain))

    def of(self, row: Row) -> dict[str, Entry]:
        """The filled cells of a row, by condition."""
        found: dict[str, Entry] = {}
        for column, names in self.columns:
            for name in (names or (row["condition"].text(),)) if (entry := row.at(column)) else ():
                if name in found:
                    raise entry.column_error(
                        f"and {shown(found[name].column.text)} both give an amount in {shown(name)}. "
                        f"Keep one: give lists.{row.sheet.kind} ignore = [{shown(column.text)}]"
                    )
                found[name] = entry
        return found


def _condition_column(
    sheet: ListSheet, column: Column, conditions: Conditions
) -> tuple[Column, tuple[str, ...]] | None:
    """Its heading must show that it is a condition: by a unit, by a word such as Mass, or by a known name."""
    if column.key or not column.name:
        return None
    allowed = [key for key in DIMENSIONS if key in HEADINGS[sheet.kind]]
    name, key = column.name, None
    for each in () if conditions.is_known(name) else allowed:
        word = HEADINGS[sheet.kind][each].replace("|full", "")  # as in Full load
        if (rest := re.sub(rf"(?i)^(?:{word})[\s,:_-]+|[\s,:_-]+(?:{word})$", "", name)) != name:
            name, key = rest, each
    filled = [entry for row in sheet.rows if (entry := row.at(column))]
    has_units = all(measure(entry.unit) in allowed for entry in filled) and (filled or column.unit)
    if column.unit and measure(column.unit) not in allowed:
        return None
    if conditions.is_known(name) or (
        (key or has_units) and (column.mapped or not _NO_CONDITION.fullmatch(fold(name)))
    ):
        return replace(column, key=key), (name,)
    return None
