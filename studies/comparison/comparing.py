"""Telling the kind of a table by its columns, and comparing it."""

from collections.abc import Callable
from functools import partial

from wetdeck.ship.model.ship import Ship
from wetdeck.ship.tables.reading import Sheet
from wetdeck.studies.comparison.case_names import CURVE_FIGURES
from wetdeck.studies.comparison.compartments import compare_compartments
from wetdeck.studies.comparison.conventions import REVERSED, Conventions, convention_of
from wetdeck.studies.comparison.damages import compare_damages
from wetdeck.studies.comparison.gz import compare_gz_curve
from wetdeck.studies.comparison.index import compare_index, compare_simplified_index
from wetdeck.studies.comparison.index_table import has_both_kgs
from wetdeck.studies.comparison.intact import compare_cross_curves, compare_hydrostatics
from wetdeck.studies.comparison.probabilistic import compare_probabilistic
from wetdeck.studies.comparison.quantities import QUANTITIES
from wetdeck.studies.comparison.result import Comparison, Difference, Kind
from wetdeck.studies.comparison.table import TheirTable
from wetdeck.studies.comparison.tally import Request, Tally
from wetdeck.studies.comparison.tanks import LEVELS, compare_tanks
from wetdeck.studies.comparison.zonal_rows import is_zonal

__all__ = ["compare_table"]

_COMPARERS: dict[Kind, Callable[[Tally], None]] = {
    "hydrostatics": compare_hydrostatics,
    "cross_curves": compare_cross_curves,
    "gz_curve": compare_gz_curve,
    "compartments": compare_compartments,
    "tanks": compare_tanks,
    "damage_cases": compare_damages,
    "index": compare_index,
    "simplified_index": compare_simplified_index,
    "probabilistic": compare_probabilistic,
}
_EVIDENT = 4.0  # another convention is evident if it leaves this many times less error


def compare_table(request: Request, sheet: Sheet, conventions: Conventions) -> Comparison:
    kind = _kind(TheirTable(sheet), request.ship)
    _refuse_idle_options(request, sheet, kind)
    breadth = float(request.ship.hull.bounds[1, 1] - request.ship.hull.bounds[0, 1])

    def read_by(conventions: Conventions) -> Tally:
        tally = Tally(request, TheirTable(sheet, partial(conventions.axis, request.ship), breadth))
        _COMPARERS[kind](tally)
        return tally

    tally = read_by(conventions)
    table, values = tally.table, tally.values
    if not tally.rows:
        first = max(table.skipped, key=lambda entry: entry.unchecked)
        raise sheet.error(
            f"it reads as {kind.replace('_', ' ')}, but none of its rows can be compared. "
            f"In {sheet.line_word} {first.line}, {first.reason}"
        )
    outside = sum(value.outside for value in values)
    signed = kind in ("cross_curves", "gz_curve")
    in_use = {
        column: convention
        for column, key in table.read_as.items()
        if (convention := convention_of(key)) and (convention != "heel" or signed)
    }
    hints = _evident(tally, conventions, set(in_use.values()), read_by) if outside else []
    columns = {
        column.heading.text: table.read_as[column]
        + (f", {conventions.describe(in_use[column], column.heading)}" if column in in_use else "")
        for column in sheet.columns
        if column in table.read_as
    }
    used = {QUANTITIES[value.quantity].tolerance for value in values}
    return Comparison(
        ship=request.ship.name,
        table=sheet.path,
        sheet=sheet.name,
        kind=kind,
        condition=tally.condition,
        damage=tally.request.damage,
        hw=tally.request.hw,
        passes=not outside and not any(entry.unchecked for entry in table.skipped),
        compared=len(values),
        outside=outside,
        unsafe=sum(value.unsafe for value in values),
        rows=tuple(tally.rows),
        totals=tuple(tally.totals),
        columns=columns,
        unused_columns=table.unused_columns,
        skipped=table.skipped,
        tolerances={name: tolerance for name, tolerance in request.tolerances.items() if name in used},
        hints=(*hints, *tally.hints),
        notes=table.notes,
    )


def _kind(table: TheirTable, ship: Ship) -> Kind:
    has = table.has
    named = has("case", "zones", "first_zone", "name")
    by_waterline = has("draught") or (has("draught_aft") and has("draught_forward"))
    residual = has("gz_max", "range", "downflooding_heel", "vanishing_heel")
    if has(*LEVELS) and not (by_waterline or residual or has("gz", "kn", "zones", "case", "permeability")):
        return "tanks"
    if has("kn_at") and (by_waterline or has("displacement", "volume", "heel")):
        return "cross_curves"
    if named and all(map(has, CURVE_FIGURES[::2])) and has_both_kgs(table):
        return "simplified_index"
    if is_zonal(table, ship):
        return "probabilistic"
    if named and has("s", "a", "p", "r", "pr", "contribution"):
        return "index"
    naming = [column for key in ("case", "name") for column in table.columns.get(key, [])]
    names = [[cell for cell in column.cells if cell != ""] for column in naming]
    by_case = has("zones", "first_zone") or any(1 < len(set(cells)) == len(cells) for cells in names)
    if has("heel") and has("gz", "kn") and not residual and not by_case:
        return "gz_curve" if has("gz") and not (has("kg") and has("displacement")) else "cross_curves"
    if named and (
        residual or has("heel") or (has("case", "zones", "first_zone") and has("gm", "draught", "trim"))
    ):
        return "damage_cases"
    if by_waterline and not residual and not any(table.value("heel", row) for row in table.rows):
        return "hydrostatics"
    if has("name") and has("volume", "net_volume", "lcg", "tcg", "vcg", "permeability"):
        return "compartments"
    known = [f"{c.heading.text!r} as {key}" for key, columns in table.columns.items() for c in columns[:1]]
    unknown = [repr(column.heading.text) for column in table.sheet.columns if not column.heading.key]
    raise table.sheet.error(
        f"its kind is not clear. It reads {', '.join(known)}"
        + (f", and does not know {', '.join(unknown[:12])}" if unknown else "")
        + ". Hydrostatics need a column headed Draught; a GZ curve Heel and GZ; cross curves Heel and KN, or a "
        "column for each heel; compartments Name and Volume; tanks Sounding and Volume; "
        "damage results and a, p, r and s need Case or Zones; the cases of SOLAS 2009 and 2020 need those, or x1 and x2"
    )


def _refuse_idle_options(request: Request, sheet: Sheet, kind: Kind) -> None:
    for flag, given, kinds in (
        ("--damage", request.damage is not None, ("gz_curve",)),
        ("--hw", request.hw > 0, ("gz_curve", "damage_cases")),
    ):
        if given and kind not in kinds:
            raise sheet.error(
                f"it reads as {kind.replace('_', ' ')}, to which {flag} does not apply; leave it out"
            )


def _evident(
    tally: Tally,
    told: Conventions,
    in_use: set[str],
    read_by: Callable[[Conventions], Tally],
) -> list[str]:
    """Other conventions under which the table fits far better. They are named, and never applied."""
    best, changed = told, []
    for convention in [name for name in REVERSED if name in in_use] * 2:  # one may hide behind another
        placed = tally.request.ship.data.particulars.perpendiculars is not None
        others = [other for other in best.alternatives(convention) if placed or other.lcb_from is None]
        trials = [(other, read_by(other)) for other in others]
        gains = [round(_gain(tally.values, trial.values), 6) for _, trial in trials]
        if max(gains, default=0.0) > _EVIDENT:
            best, tally = trials[gains.index(max(gains))]
            changed.append(convention)
    ways = [
        f"{column.heading.text!r} {best.describe(convention, column.heading)}"
        for column, key in tally.table.read_as.items()
        if (convention := convention_of(key) or "") in changed
    ]
    remedy = f"give {best.flags()}" if best.flags() else f"leave out {told.flags()}"
    return [f"The table seems to count {'; '.join(ways)}. If so, {remedy}."] if best != told else []


def _gain(before: list[Difference], after: list[Difference]) -> float:
    """How many times less error is left in the values that changed; 0 unless one of them was outside."""
    if len(before) != len(after):
        return 0.0
    pairs = [
        (old, new)
        for old, new in zip(before, after, strict=True)
        if old.difference is not None
        and new.difference is not None
        and abs(old.difference - new.difference) > 1e-6
    ]
    if not any(old.outside for old, _ in pairs):
        return 0.0
    errors = (
        sum(abs(v.difference or 0.0) / (v.tolerance or 1.0) for v in side)
        for side in zip(*pairs, strict=True)
    )
    return next(errors) / max(next(errors), 1e-3)
