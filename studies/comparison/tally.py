"""One pass over a table: what it was asked to do, and the differences that it has found."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.amax import Penetration, penetrations
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import WaterOnDeck
from wetdeck.cases.running.workers import Workers
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.tables.reading import Column
from wetdeck.studies.comparison.quantities import QUANTITIES, Tolerance
from wetdeck.studies.comparison.result import ComparedRow, Difference
from wetdeck.studies.comparison.table import LOST, TheirTable

__all__ = ["Exact", "NoValue", "Request", "Tally", "difference_of"]


@dataclass(frozen=True)
class NoValue:
    """Why there is no exact value. If the ship is `lost`, a table that gives one is wrong."""

    reason: str
    lost: bool = False


Exact = float | NoValue


@dataclass(frozen=True)
class Request:
    """`condition` is None unless the user named one. `flooding` finds a damage, and its water, by name and hw."""

    ship: Ship
    condition: Condition | None
    damage: str | None
    hw: float
    tolerances: Mapping[str, Tolerance]
    flooding: Callable[[Condition, str | None, float], tuple[Damage | None, WaterOnDeck | None]]
    workers: Workers

    @cached_property
    def penetrations(self) -> Sequence[Penetration]:
        """The cases of A/Amax, which a row may name."""
        return penetrations(self.ship, standard_of(self.ship).side_damage.penetration)


@dataclass
class Tally:
    request: Request
    table: TheirTable
    condition: Condition | None = None
    rows: list[ComparedRow] = field(default_factory=list)
    totals: list[Difference] = field(default_factory=list)
    hints: list[str] = field(default_factory=list)

    @property
    def values(self) -> list[Difference]:
        return [*(value for row in self.rows for value in row.values), *self.totals]

    def read(
        self, row: int, key: str, exact: Exact, *, column: Column | None = None, towards: float = 1.0
    ) -> list[Difference]:
        """Their value of a quantity beside the exact one, if the row has it. A heel is taken without its sign.

        `towards` is −1 on a curve to port, where a lever is negative if it rights the ship.
        """
        if not (column or self.table.has(key)):
            return []
        numbers = self.table.numbers(key, column)
        theirs, fault = numbers.values[row], numbers.faults.get(row)
        if theirs is None:
            if fault and not LOST.search(fault):
                self.table.skip(row, fault)
            return []
        if isinstance(exact, NoValue) and not exact.lost:
            self.table.skip(row, f"{numbers.heading!r} has no exact value: {exact.reason}")
            return []
        theirs = abs(theirs) if key.endswith("heel") else theirs
        step = (
            0.0 if key in ("s", "notional_s") and theirs in (0, 1) else numbers.step
        )  # those are not rounded
        found = self.difference(key, theirs, exact, step, towards)
        if self.table.is_least(key, row) and found.difference is not None and found.difference < 0:
            found = replace(found, outside=False, reason="the table gives a lower bound")
        return [found]

    def read_all(self, row: int, exact: Mapping[str, Exact]) -> list[Difference]:
        """In the order of the table's columns."""
        return [found for key in self.table.keys if key in exact for found in self.read(row, key, exact[key])]

    def difference(
        self, key: str, theirs: float, exact: Exact, step: float = 0.0, towards: float = 1.0
    ) -> Difference:
        """`step` is the last digit to which theirs is written."""
        return difference_of(self.request.tolerances, key, theirs, exact, step, towards)

    def add(
        self,
        row: int,
        values: list[Difference],
        at: Mapping[str, float] | None = None,
        names: tuple[str | None, str | None] = (None, None),
    ) -> None:
        """`names` are the table's and the exact one."""
        line = self.table.sheet.lines[row]
        if values:
            self.rows.append(ComparedRow(line, at or {}, *names, tuple(values)))
        elif not self.table.was_skipped(row):
            self.table.skip(row, "it has no value to compare")


def difference_of(
    tolerances: Mapping[str, Tolerance],
    key: str,
    theirs: float,
    exact: Exact,
    step: float = 0.0,
    towards: float = 1.0,
) -> Difference:
    quantity = QUANTITIES[key]
    if isinstance(exact, NoValue):
        return Difference(key, quantity.unit, theirs, None, None, None, True, True, exact.reason)
    if quantity.tolerance is None:
        return Difference(key, "", theirs, exact, None, None, theirs != exact, theirs > exact)
    exact = float(exact)
    gap, tolerance = theirs - exact, tolerances[quantity.tolerance].at(exact)
    noise = 1e-9 * max(abs(exact), 1.0)
    rounding = min(max(step, 10.0**-quantity.digits) / 2, tolerance) + noise
    unsafe = quantity.unsafe * towards * gap > rounding
    return Difference(key, quantity.unit, theirs, exact, gap, tolerance, abs(gap) > tolerance + noise, unsafe)
