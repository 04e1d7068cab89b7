"""A user's table by quantity, which keeps count of what was read from it and what was left."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from pathlib import Path

from wetdeck.ship.tables.grids import UNCOMPUTED
from wetdeck.ship.tables.headers import Heading, shown
from wetdeck.ship.tables.reading import Column, Numbers, Sheet, read_sheet
from wetdeck.ship.tables.units import factor
from wetdeck.studies.comparison.quantities import quantity_of
from wetdeck.studies.comparison.result import Skipped
from wetdeck.studies.comparison.vocabulary import EXTREME, NAMES, NOTIONAL

__all__ = ["LOST", "Axis", "TheirTable", "read_table"]

LOST = re.compile(r"\b(sinks?|sinking|sunk|capsi[sz]\w*|founders?|lost|no equilibrium)\b", re.IGNORECASE)

_MOST_ROWS = 10_000
_AT_EITHER_KG = ("heel", "gz_max", "range", "area", "result", "s", "contribution", "kg", "gm")
_OPEN_ENDED = ("range", "notional_range", "vanishing_heel", "downflooding_heel")
# The greatest size that a value can have: in breadths of the ship, or in its own unit.
_MOST_BREADTHS = {"gz": 1, "gz_max": 1, "required_gz": 1, "b": 1, "area": math.pi, "kn": 5, "kg": 5}
_MOST = dict.fromkeys(("heel", "range", "downflooding_heel", "vanishing_heel"), 180.0) | dict.fromkeys(
    ("s", "r", "v", "contribution", "probability", "product"), 1.001
)
_MORE_THAN = re.compile(r"^(?:>=?|≥) *|(?<=[\d°]) *\+$")
_FOOT, _LONG_TON = factor("ft", "length") or 1.0, factor("LT", "mass") or 1.0


@dataclass(frozen=True)
class Axis:
    """The value is `origin` + `sign` × the table's, unless one of the `directions` follows it and gives the sign."""

    origin: float = 0.0
    sign: float = 1.0
    directions: Mapping[str, float] | None = None


def read_table(path: Path, sheet: str | None) -> Sheet:
    found = read_sheet(path, NAMES, sheet)
    if len(found.lines) > _MOST_ROWS:
        raise found.error(f"it has more than the limit of {_MOST_ROWS:,} rows; split it")
    return found


class TheirTable:
    """Rows count from 0. `axis_of` gives the axis along which a column's quantity is measured.

    The ship's `breadth` bounds what a value can be.
    """

    def __init__(
        self,
        sheet: Sheet,
        axis_of: Callable[[str, Heading], Axis] = lambda *_: Axis(),
        breadth: float = math.inf,
    ) -> None:
        self._breadth = breadth
        self.sheet, self.rows, self._axis_of = sheet, range(len(sheet.lines)), axis_of
        self.read_as: dict[Column, str] = {}
        self._notes: dict[str, None] = {}
        self._skipped = {
            Skipped(line, text, "a total, or the header again", False): None for line, text in sheet.set_aside
        }
        self._numbers: dict[Column, Numbers] = {}
        self.columns: dict[str, list[Column]] = {}
        notional_kg = min(self.stated_kgs) if len(self.stated_kgs) == 2 else None
        for column in sheet.columns:
            if key := _key(column.heading, notional_kg):
                self.columns.setdefault(key, []).append(column)

    @property
    def stated_kgs(self) -> set[float]:
        """Those that headings name, such as `KG = 10.5`."""
        return {kg for column in self.sheet.columns if (kg := _stated_kg(column.heading)) is not None}

    @property
    def keys(self) -> list[str]:
        return sorted(self.columns, key=lambda key: self.sheet.columns.index(self.columns[key][0]))

    @property
    def unused_columns(self) -> tuple[str, ...]:
        return tuple(column.heading.text for column in self.sheet.columns if column not in self.read_as)

    @property
    def skipped(self) -> tuple[Skipped, ...]:
        return tuple(sorted(self._skipped, key=lambda entry: entry.line))

    @property
    def notes(self) -> tuple[str, ...]:
        titles = "; ".join(map(repr, self.sheet.titles[:8])) + "; …" * (len(self.sheet.titles) > 8)
        units = any(column.heading.likely_units for column in self.read_as)
        taken = "Nothing but units was" if units else "Nothing was"
        return (*self._notes, *([f"{taken} taken from the titles: {titles}."] if titles else []))

    def has(self, *keys: str) -> bool:
        return any(key in self.columns for key in keys)

    def remedy(self, key: str, heading: str) -> str:
        """How to give a row a value: in the column that is there, or else in a new one."""
        if key in self.columns:
            return f"fill in {self.columns[key][0].heading.text!r}"
        return f"add a column headed {heading}"

    def rename(self, key: str, other: str) -> None:
        """Where the kind of table settles what a heading means."""
        if key in self.columns and other not in self.columns:
            self.columns[other] = self.columns.pop(key)

    def note(self, text: str) -> None:
        self._notes[text] = None

    def skip(self, row: int, reason: str) -> None:
        """A row with no figure in it is a remark, whatever the reason."""
        figures = any(column.numerals[row] for column in self.sheet.columns if column.heading.key)
        unchecked = figures or LOST.search(self.sheet.text(row)) is not None
        reason = reason if unchecked else "it holds no figures"
        self._skipped[Skipped(self.sheet.lines[row], self.sheet.text(row), reason, unchecked)] = None

    def was_skipped(self, row: int) -> bool:
        return any(entry.line == self.sheet.lines[row] for entry in reversed(self._skipped))

    def text(self, key: str, row: int) -> str:
        """Empty if there is no such column."""
        if key not in self.columns:
            return ""
        column = self._column(key)
        if column.cells[row] == UNCOMPUTED:
            self.sheet.numbers(column, "ratio")  # which refuses it
        self.read_as[column] = key
        return shown(column.cells[row])

    def value(self, key: str, row: int) -> float | None:
        return self.numbers(key).values[row] if key in self.columns else None

    def is_least(self, key: str, row: int) -> bool:
        """Whether a value is written as one that is exceeded: `>15`."""
        return key in _OPEN_ENDED and _MORE_THAN.search(self.text(key, row)) is not None

    def why_missing(self, key: str, row: int) -> str:
        fault = self.numbers(key).faults.get(row) if key in self.columns else None
        return fault or f"it has no {quantity_of(key).label.lower()}"

    def carried_down(self, key: str) -> list[float | None]:
        """The values, with that of the row above in an empty cell, as under a merged one."""
        values = [self.value(key, row) for row in self.rows]
        for row in self.rows[1:]:
            if self.has(key) and self._column(key).cells[row] in ("", '"'):
                values[row] = values[row - 1]
        return values

    def numbers(self, key: str, column: Column | None = None) -> Numbers:
        """In wetdeck's units and axes; of the one column of a key, unless another is given."""
        column = column or self._column(key)
        if column not in self._numbers:
            heading, axis = column.heading, self._axis_of(key, column.heading)
            if (
                key in ("gz", "kn") and heading.key != "kn_at" and self.has("heel")
            ):  # levers turn with the heel
                axis = Axis(sign=self._axis_of("heel", self._column("heel").heading).sign)
            self._refuse_plain_tons(heading)
            read = self.sheet.numbers(
                _plain(key, column),
                quantity_of(key).dimension,
                axis.sign * _implied(heading),
                axis.directions,
            )
            if re.search(rf"\b(?:{EXTREME})\b", heading.name) and key in (
                "draught",
                "displacement",
                "volume",
            ):
                self.note(
                    f"{heading.text!r} is compared with the hull as meshed, with no keel or plating added."
                )
            values = tuple(None if value is None else axis.origin + value for value in read.values)
            self._refuse_impossible(key, heading, values)
            self._numbers[column] = replace(read, values=values)
            self.read_as[column] = key
        return self._numbers[column]

    def _column(self, key: str) -> Column:
        """Of several, the moulded one, then the one in wetdeck's unit."""

        def rank(column: Column) -> tuple[bool, bool]:
            heading = column.heading
            in_own_unit = not heading.unit or factor(heading.unit, quantity_of(key).dimension) == 1
            return re.search(rf"\b(?:{EXTREME})\b", heading.name) is not None, not in_own_unit or _implied(
                heading
            ) != 1

        found = self.columns[key]
        if (
            len(found) > 1
            and key not in ("name", "case", "zones", "side", "condition", "outcome")
            and "result" not in key
        ):
            best = min(map(rank, found))
            found = self.columns[key] = [column for column in found if rank(column) == best]
        if len(found) > 1:
            listed = " and ".join(repr(column.heading.text) for column in found[:3])
            remedy = ", or put `notional` in the heading of that at the notional KG" * (key in _AT_EITHER_KG)
            raise self.sheet.error(f"{listed} all read as {key}; keep one, or reword the others{remedy}")
        return found[0]

    def _refuse_impossible(self, key: str, heading: Heading, values: tuple[float | None, ...]) -> None:
        plain = key.removeprefix("notional_")
        most = _MOST.get(plain) or self._breadth * _MOST_BREADTHS.get(plain, math.inf)
        for row, value in enumerate(values):
            if value is not None and abs(value) > most:
                amount = f"{value:g} {quantity_of(key).unit}".strip()
                where = f" in a ship {self._breadth:g} m broad" * (plain in _MOST_BREADTHS)
                raise self.sheet.error(
                    f"{heading.text!r} cannot be {amount}{where}; correct it, or put its unit in the heading",
                    row,
                )

    def _refuse_plain_tons(self, heading: Heading) -> None:
        imperial = any(factor(column.heading.unit, "length") == _FOOT for column in self.sheet.columns)
        if imperial and re.search(r"(?<!long )(?<!metric )\btons?\b", heading.unit.lower()):
            raise self.sheet.error(
                f"beside feet, the tons of {heading.text!r} may be long or metric; write `LT` or `t`"
            )


def _key(heading: Heading, notional_kg: float | None) -> str | None:
    if heading.key == "displacement" and factor(heading.unit, "volume"):
        return "volume"
    if heading.key in ("volume", "net_volume") and heading.unit == "%":
        return "filling"
    if heading.key == "free_surface_moment" and factor(heading.unit, "inertia"):
        return "inertia"
    tagged = re.search(rf"\b(?:{NOTIONAL})\b", heading.name) or "notional" in heading.group
    if heading.key in _AT_EITHER_KG and (tagged or (notional_kg and _stated_kg(heading) == notional_kg)):
        return f"notional_{heading.key}"
    return heading.key


def _plain(key: str, column: Column) -> Column:
    """Without the degrees that belong to the heels of cross curves, and without the signs for `more than`."""
    heading = column.heading
    of_heels = heading.key == "kn_at" or re.search(r" (heel|angle|[φθ])$", heading.name)
    if of_heels and quantity_of(key).dimension != "angle" and factor(heading.unit, "angle"):
        return Column(replace(heading, unit=""), column.cells)
    if key in _OPEN_ENDED:
        return Column(
            heading, tuple(_MORE_THAN.sub("", c) if isinstance(c, str) else c for c in column.cells)
        )
    return column


def _stated_kg(heading: Heading) -> float | None:
    found = re.search(r"\bkg (\d+\.\d+)", f"{heading.name} | {heading.group}")
    return float(found[1]) if found else None


def _implied(heading: Heading) -> float:
    """TPC and MCT are for a centimetre, unless the unit or else the name says otherwise: `MCT 1 m`, `TPI`."""
    if heading.key not in ("tpc", "mct") or re.search(r"/|\bper\b", heading.unit):
        return 1.0
    if re.search(r"\b(tpi|mc?ti|mt 1$|in|inch)\b", heading.name):
        return (1.0 if heading.unit else _LONG_TON * (_FOOT if heading.key == "mct" else 1.0)) / 2.54
    if re.search(r"\b(mc?tm|m|met(re|er))\b", heading.name):
        return 0.01
    return 0.01 / _FOOT if heading.name.endswith(" ft") else 1.0
