"""A second hull beside the ship's: hydrostatics and KN at the same draughts."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path

import numpy as np

from wetdeck.cases.flooding.curves import GZCurve, gz_curve
from wetdeck.cases.flooding.hydrostatics import hydrostatics
from wetdeck.geometry.errors import InputError
from wetdeck.ship.model.conditions import condition_at
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.comparison.intact import exact_on_curve
from wetdeck.studies.comparison.quantities import QUANTITIES, Tolerance
from wetdeck.studies.comparison.result import ComparedRow, Comparison, Skipped
from wetdeck.studies.comparison.tally import NoValue, difference_of

__all__ = ["compare_hulls"]

_FIGURES = ("volume", "lcb", "kb", "waterplane_area", "lcf", "bmt", "kmt", "bml", "wetted_area")
_HEELS = (10.0, 20.0, 30.0, 40.0, 50.0, 60.0)
_APART = 0.01  # of the hull's size along an axis


def compare_hulls(ship: Ship, second: Ship, tolerances: Mapping[str, Tolerance]) -> Comparison:
    """The ship's values count as exact. A row's `line` is the number of its draught."""
    draughts, both = _draughts(ship, second), [_with_perpendiculars(each) for each in (ship, second)]
    ours, theirs = (hydrostatics(each, [(draught, 0.0) for draught in draughts]) for each in both)
    rows, skipped = list[ComparedRow](), list[Skipped]()

    def add(line: int, at: dict[str, float], pairs: Mapping[str, Sequence[object]]) -> None:
        values = []
        for key, (exact, other) in pairs.items():
            if isinstance(exact, float) and isinstance(other, float):
                values.append(difference_of(tolerances, key, other, exact))
            else:
                place = ", ".join(f"{name} {value:g}" for name, value in at.items())
                why = next(
                    (v.reason for v in (exact, other) if isinstance(v, NoValue)), "a hull has no value"
                )
                skipped.append(Skipped(line, f"{QUANTITIES[key].label} at {place}", why, True))
        if values:
            rows.append(ComparedRow(line, at, None, None, tuple(values)))

    notes = [
        f"{name}: {note}" if note not in others.notes else note
        for name, table, others in ((ship.name, ours, theirs), (second.name, theirs, ours))
        for note in table.notes
    ]
    for line, (draught, *found) in enumerate(zip(draughts, ours.rows, theirs.rows, strict=True), start=1):
        add(line, {"draught": draught}, {key: [getattr(row, key) for row in found] for key in _FIGURES})
        curves = [_cross_curve(each, draught) for each in both]
        for index, heel in enumerate(_HEELS):
            levers = [exact_on_curve(curve, "gz", index) for curve in curves]
            add(line, {"draught": draught, "heel": heel}, {"kn": levers})
    notes.append("Each hull's KN is at free trim, with its own volume and LCB at that level draught.")
    values = [value for row in rows for value in row.values]
    outside = sum(value.outside for value in values)
    used = {QUANTITIES[value.quantity].tolerance for value in values}
    return Comparison(
        ship=ship.name,
        table=second.path or Path(second.name),
        sheet=None,
        kind="hull",
        condition=None,
        damage=None,
        hw=0.0,
        passes=not outside and not skipped,
        compared=len(values),
        outside=outside,
        unsafe=sum(value.unsafe for value in values),
        rows=tuple(rows),
        totals=(),
        columns={},
        unused_columns=(),
        skipped=tuple(skipped),
        tolerances={name: tolerance for name, tolerance in tolerances.items() if name in used},
        hints=_extents(ship, second),
        notes=tuple(dict.fromkeys(notes)),
    )


def _draughts(ship: Ship, second: Ship) -> list[float]:
    """From three to seven round ones that cut both hulls, under any bulkhead deck."""
    low = max(ship.keel, second.keel)
    high = min(float(each.hull.bounds[1, 2]) for each in (ship, second))
    if ship.data.particulars.bulkhead_deck is not None:
        high = min(high, float(ship.deck.edge[:, :, 2].min()))
    low = max(low, 0.0) if high > -low else low
    if high - low < 0.1 * np.ptp(ship.hull.bounds[:, 2]):
        raise InputError(
            f"{second.label}: the hulls share too few waterlines. {' '.join(_extents(ship, second))}"
        )
    decade = 10.0 ** math.floor(math.log10((high - low) / 8))
    step = next(decade * factor for factor in (1, 2, 2.5, 5, 10) if (high - low) / (decade * factor) <= 8)
    counts = range(math.floor(low / step + 0.1) + 1, math.ceil(high / step - 0.1))
    return [round(step * count, 9) for count in counts]


def _cross_curve(ship: Ship, draught: float) -> GZCurve:
    condition = condition_at(ship.hull, ship.perpendiculars, ship.density, "upright", draught, 0.0, 0.0)
    return gz_curve(ship, condition, None, None, _HEELS)


def _with_perpendiculars(ship: Ship) -> Ship:
    """KN does not depend on them, so the hull's ends serve where there are none."""
    data = ship.data
    if data.particulars.perpendiculars is not None:
        return ship
    particulars = data.particulars.model_copy(update={"perpendiculars": ship.terminals})
    return replace(
        ship, source=replace(ship.source, data=data.model_copy(update={"particulars": particulars}))
    )


def _extents(ship: Ship, second: Ship) -> tuple[str, ...]:
    """Where the hulls end apart, which may be a matter of placing and not of form."""
    ours, theirs = ship.hull.bounds.T, second.hull.bounds.T
    apart = [
        f"{axis} = {b[0]:z.2f} to {b[1]:z.2f} m against {a[0]:z.2f} to {a[1]:z.2f} m"
        for axis, a, b in zip("xyz", ours, theirs, strict=True)
        if np.abs(a - b).max() > _APART * (a[1] - a[0])
    ]
    remedy = "To place it, or to end it at the same height, name it in a ship file with `origin`, `units` or `top`."
    return (f"The second hull runs from {'; '.join(apart)}. {remedy}",) if apart else ()
