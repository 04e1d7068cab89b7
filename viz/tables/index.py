"""A/Amax as tables."""

from dataclasses import replace

from wetdeck.cases.assessments.amax.assessment import IndexCase, IndexResult
from wetdeck.cases.assessments.amax.statement import printed_notional_kg
from wetdeck.cases.assessments.amax.sums import percentage
from wetdeck.studies.comparison.simplified_index import SimplifiedIndex
from wetdeck.viz.tables.common import closing_notes, conditions_table, verdict_facts
from wetdeck.viz.tables.model import Block, Column, Facts, Row, Table, number

__all__ = ["index_blocks", "index_facts", "ratio_facts", "statement_table", "summary_tables"]


def index_blocks(result: IndexResult) -> list[Block]:
    return [
        conditions_table([result.condition]),
        *summary_tables(result),
        statement_table(result),
        *closing_notes(result.notes, result.unchecked),
        index_facts(result),
    ]


def index_facts(result: IndexResult) -> Facts:
    def parts(total: float | None, first: float | None, second: float | None) -> str:
        return f"{number(total, 4)} = {number(first, 4)} for single zones + {number(second, 4)} for pairs"

    items = [] if result.a is None else [("A", parts(result.a, result.a1, result.a2))]
    if result.ratio is None or result.notional_kg is None:
        return Facts(f"A/Amax of {result.ship}", [*items, ("A/Amax", "none"), *verdict_facts(result)])
    setter = "the actual KG, at which the ship meets SOLAS 90 within its compartment standard"
    if result.notional_kg_case:
        setter = f"set by {result.notional_kg_case}: {result.notional_kg_criterion}"
    notional_kg = printed_notional_kg(result.notional_kg, result.condition)
    items += [
        ("Notional KG", f"{number(notional_kg, 3, 'm')}, {setter}"),
        ("Amax", parts(result.a_max, result.a_max1, result.a_max2)),
        *ratio_facts(result),
    ]
    return Facts(f"A/Amax of {result.ship}", items)


def ratio_facts(result: IndexResult | SimplifiedIndex) -> list[tuple[str, str]]:
    """The ratio, and all that follows from it."""
    upgrading = {True: "exempt, at 95 % or more", False: "required, under 95 %", None: "not shown"}
    dates = f"SOLAS II-1/8-1: {result.solas_date}; Stockholm Agreement: {result.stockholm_date}"
    return [
        ("A/Amax", number(percentage(result.ratio or 0.0), 2, "%")),
        ("Upgrading (Circ.649, 6.1)", upgrading[result.exempt]),
        ("Compliance dates", dates),
        *verdict_facts(result),
    ]


def summary_tables(result: IndexResult, fold: bool = False) -> list[Table]:
    """A table for each side. With `fold`, one for both if they print alike."""
    columns = [
        Column("Case"),
        Column("b", "m", 2),
        Column("Statutory"),
        Column("a", "", 3),
        Column("p", "", 4),
    ]
    columns += [
        Column(heading, "", digits)
        for heading, digits in (("r", 3), ("pr", 5), ("s", 4), ("δA", 5), ("δAmax", 5))
    ]
    caption = (
        "A case is named by its side, its zones and, after the slash, its penetration; one without b reaches the "
        "centreline. δA is a · pr · s, and A is the mean of its sums on the two sides."
    )
    starboard, port = (
        Table(
            f"a, p, r and s, {side}",
            [*columns, Column("Limiting criterion")],
            [_row(result, case) for case in result.cases if case.side == side],
            caption,
        )
        for side in ("starboard", "port")
    )
    if fold and _unnamed(starboard) == _unnamed(port):
        caption += " Each port case has the figures of its starboard case, and is not repeated."
        return [replace(starboard, title="a, p, r and s, either side", caption=caption)]
    return [starboard, port]


def _unnamed(table: Table) -> list[list[str]]:
    """The figures as printed. The names of cases and openings differ between the sides."""
    return [table.texts(row)[1:-1] for row in table.rows]


def statement_table(result: IndexResult) -> Table:
    rows = [Row((item.number, item.item, item.answer)) for item in result.statement]
    return Table(
        "Statement of MSC/Circ.574", [Column("No.", digits=0), Column("Item"), Column("Answer")], rows
    )


def _row(result: IndexResult, case: IndexCase) -> Row:
    cost = case.s_reason or ""
    if case.governing_compartments != case.compartments:
        cost += f" (damage {case.governing_extent})"
    factors = (case.a, case.p, case.r, case.pr, case.s, case.contribution, case.contribution_max)
    key = (result.condition.name, case.name)
    return Row((case.name, case.b, case.statutory, *factors, cost), marked=case.s != 1, case=key)
