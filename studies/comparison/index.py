"""Tables of the index: a summary of a, p, r and s, or the figures from which a simplified A/Amax follows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from wetdeck.cases.assessments.amax.assessment import IndexResult, assess_index, governing_survivals
from wetdeck.cases.assessments.amax.condition import index_condition
from wetdeck.cases.assessments.amax.sums import sums
from wetdeck.rules.circ574 import EXEMPT_RATIO
from wetdeck.studies.comparison.case_names import CURVE_FIGURES, CaseName, case_names
from wetdeck.studies.comparison.damages import read_curve_figures
from wetdeck.studies.comparison.index_table import NOTIONAL, read_index_table
from wetdeck.studies.comparison.penetrations import Match, match_penetrations
from wetdeck.studies.comparison.result import Difference
from wetdeck.studies.comparison.simplified_index import simplified_index_of
from wetdeck.studies.comparison.tally import Exact, NoValue, Tally

__all__ = ["compare_index", "compare_simplified_index"]


@dataclass(frozen=True)
class _TheirCase:
    zones: tuple[int, ...]
    contribution: float | None
    contribution_max: float | None


def compare_index(tally: Tally) -> None:
    table, exact = tally.table, _exact_index(tally)
    names = case_names(table)
    rows = [(name, table.value("b", row) or None, _is_partial(tally, row)) for row, name in enumerate(names)]
    theirs, covered = [], set[str]()
    for row, match in enumerate(match_penetrations(exact.cases, rows, tally.request.ship.breadth)):
        if isinstance(match, str):
            table.skip(row, match)
            continue
        deepest = match.cases[-1].b
        figures = {
            "a": match.mean("a"),
            "p": match.mean("p"),
            **{key: match.total(key) for key in ("r", "pr")},
            "s": match.mean("s"),
            "contribution": match.total("contribution"),
            "notional_s": match.mean("s_max"),
            "notional_contribution": match.total("contribution_max"),
        } | ({"b": deepest} if deepest else {})
        values = tally.read_all(row, _or_reason(figures, exact))
        if table.has(*CURVE_FIGURES):
            values += read_curve_figures(tally, row, match.worst)
        tally.add(row, _with_cost(values, match), names=(names[row].typed, match.name))
        covered |= {case.name for case in match.cases}
        weight = 1 if names[row].side else 2
        theirs += [
            _TheirCase(names[row].zones, *(_contribution(tally, row, p) for p in ("", NOTIONAL)))
        ] * weight

    sides = {case.side for case in exact.cases if case.name in covered}
    absent = [case for case in exact.cases if case.side in sides and case.name not in covered]
    if (
        sum(case.a * case.pr for case in absent)
        > 0.25 * len(sides) * sum(c.a * c.pr for c in exact.cases) / 2
    ):
        table.note("The table covers too little of the ship for its rows to be summed into A.")
    elif sides:
        total = sums(theirs, len(sides))
        _add_totals(
            tally, exact, {"attained_index": total.a, "maximum_index": total.a_max, "ratio": total.ratio}
        )
        if absent:
            listed = ", ".join(case.name for case in absent[:10]) + ", …" * (len(absent) > 10)
            table.note(f"The table's A is the sum of the rows that were matched, which leave out {listed}.")


def compare_simplified_index(tally: Tally) -> None:
    request, table = tally.request, tally.table
    given = read_index_table(table, request.ship.breadth)
    theirs, exact = simplified_index_of(request.ship.source, table, given), _exact_index(tally)
    by_line = {case.line: case for case in theirs.cases}
    rows: list[tuple[CaseName, float | None, bool]] = [(case.name, case.b, False) for case in given.cases]
    pairs = list(zip(given.cases, match_penetrations(exact.cases, rows, request.ship.breadth), strict=True))

    kg = theirs.notional_kg if theirs.notional_kg is not None else exact.notional_kg
    again = {
        case.actual: match.worst
        for case, match in pairs
        if isinstance(match, Match) and case.notional is not None
    }
    at_notional = {}
    if kg is not None and again:
        condition = exact.condition.with_kg(kg, request.ship.perpendiculars)
        solved = governing_survivals(request.ship, condition, list(again.values()), request.workers)
        at_notional = dict(zip(again, solved, strict=True))
        table.note(f"The exact figures at the notional KG are for a KG of {kg:.3f} m.")

    for case, match in pairs:
        if isinstance(match, str):
            table.skip(case.actual, match)
            continue
        simplified, names = by_line[table.sheet.lines[case.actual]], (case.name.typed, match.name)
        values = read_curve_figures(tally, case.actual, match.worst)
        factors = _or_reason({"s": match.mean("s"), "notional_s": match.mean("s_max")}, exact)
        values += _known(tally, {"s": simplified.s, "notional_s": simplified.s_max}, factors)
        if case.notional is not None and case.actual in at_notional:
            values += _at_notional_kg(
                read_curve_figures(tally, case.notional, at_notional[case.actual], given.prefix)
            )
        elif case.notional is not None:
            table.skip(case.notional, f"there is no exact value at the notional KG: {exact.reason}")
        tally.add(case.actual, _with_cost(values, match), names=names)

    totals = {"attained_index": theirs.a, "maximum_index": theirs.a_max, "ratio": theirs.ratio}
    _add_totals(tally, exact, {"notional_kg": theirs.notional_kg} | totals)
    if theirs.kg is not None and abs(theirs.kg - exact.condition.kg) > 0.005:
        tally.hints.append(
            f"The table is for a KG of {theirs.kg:g} m, but {exact.condition.name!r} has {exact.condition.kg:g} m; "
            "`wetdeck compare --condition` names another."
        )


def _with_cost(values: list[Difference], match: Match) -> list[Difference]:
    return [replace(v, reason=match.worst.s_reason) if v.quantity == "s" and v.outside else v for v in values]


def _at_notional_kg(values: list[Difference]) -> list[Difference]:
    """A table with a row for each KG gives both in the same columns."""
    return [
        replace(value, quantity=NOTIONAL + value.quantity.removeprefix(NOTIONAL))
        for value in values
        if value.quantity != "floats"
    ]


def _exact_index(tally: Tally) -> IndexResult:
    request = tally.request
    tally.condition = condition = request.condition or index_condition(request.ship)
    exact = assess_index(request.ship, condition, request.workers)
    for note in exact.notes:
        tally.table.note(note)
    tally.table.note(
        "If a row covers several exact cases, s is their mean, weighted by pr; the curve is that of the worst."
    )
    return exact


def _is_partial(tally: Tally, row: int) -> bool:
    return (tally.table.value("r", row) or 1.0) < 1


def _contribution(tally: Tally, row: int, prefix: str) -> float | None:
    """As the table gives it, or else the product of its factors."""
    a, p, r, pr, s, stated = (
        tally.table.value(key, row) for key in ("a", "p", "r", "pr", f"{prefix}s", f"{prefix}contribution")
    )
    if pr is None and p is not None:
        pr = p * (1.0 if r is None else r)
    return stated if stated is not None or a is None or pr is None or s is None else a * pr * s


def _or_reason(figures: Mapping[str, float | None], exact: IndexResult) -> dict[str, Exact]:
    return {key: NoValue(str(exact.reason)) if value is None else value for key, value in figures.items()}


def _known(tally: Tally, theirs: Mapping[str, float | None], exact: Mapping[str, Exact]) -> list[Difference]:
    pairs = ((key, value, exact[key]) for key, value in theirs.items() if value is not None)
    return [
        tally.difference(key, value, computed)
        for key, value, computed in pairs
        if not isinstance(computed, NoValue)
    ]


def _add_totals(tally: Tally, exact: IndexResult, theirs: Mapping[str, float | None]) -> None:
    figures = {"attained_index": exact.a, "maximum_index": exact.a_max, "ratio": exact.ratio}
    computed = _or_reason(figures | {"notional_kg": exact.notional_kg}, exact)
    tally.totals += [
        tally.difference(key, value, computed[key]) for key, value in theirs.items() if value is not None
    ]
    ratio = theirs["ratio"]
    if ratio is not None and exact.ratio is not None and exact.ratio < EXEMPT_RATIO <= ratio:
        tally.hints.append(
            "By the table the ship is exempt from upgrading, at 95 % or more; by exact geometry it is not."
        )
