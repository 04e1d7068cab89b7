"""The index of SOLAS 2009 and 2020 as tables."""

from collections.abc import Sequence
from dataclasses import replace

from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.cases.assessments.probabilistic.draughts import SYMBOLS
from wetdeck.cases.assessments.probabilistic.index import ProbabilisticCase
from wetdeck.cases.damages.statutory import SIDES
from wetdeck.rules.rounding import rounded_short_of
from wetdeck.rules.solas2009 import WEIGHTS, Role
from wetdeck.viz.tables.common import closing_notes, pass_word, verdict_facts
from wetdeck.viz.tables.model import Block, Cell, Column, Facts, Notes, Row, Table, show

__all__ = [
    "against",
    "cases_table",
    "draught_tables",
    "losses_table",
    "probabilistic_blocks",
    "probabilistic_facts",
    "verdict_tables",
]

_DIGITS = 5
_MOST_RANKED = 10
_NAMES = "A case is named by its draught, its side and zones, and the numbers of its b and its H."
_FACTORS = (
    "p is that of the group of zones. r and v are the shares of it that fall to this b and this H. A case "
    "without H has no upper limit. A partial index is the mean of the sums of p·r·v·s on the two sides."
)


def probabilistic_blocks(result: ProbabilisticResult, all_cases: bool = False) -> list[Block]:
    return [
        probabilistic_facts(result),
        *verdict_tables(result),
        Notes("Assumptions", result.assumptions),
        *closing_notes(result.notes, result.unchecked),
        losses_table(result, None if all_cases else _MOST_RANKED),
        *([cases_table("Every case", result.cases)] if all_cases else []),
    ]


def against(attained: float, required: float) -> tuple[str, str]:
    """Both as text, such that they compare as the figures themselves do.

    >>> against(0.7219996, 0.722), against(0.75, 0.722)
    (('0.72199', '0.72200'), ('0.75000', '0.72200'))
    """
    return show(_short_of(attained, required), _DIGITS), show(required, _DIGITS)


def probabilistic_facts(result: ProbabilisticResult) -> Facts:
    attained, required = against(result.attained, result.required)
    kind = f"a passenger ship with {result.persons} persons" if result.passenger_ship else "a cargo ship"
    weighted = " + ".join(f"{WEIGHTS[role]:g} A{symbol[1]}" for role, symbol in SYMBOLS.items())
    items = [
        *verdict_facts(result),
        ("Required index R", f"{required}, for {kind}"),
        (
            "Attained index A",
            f"{attained} = {weighted}; {'≥' if result.attained >= result.required else '<'} R",
        ),
    ]
    return Facts(f"SOLAS {result.rules}: {result.ship}", items)


def verdict_tables(result: ProbabilisticResult) -> list[Table]:
    """The figures that the verdict rests on."""
    return [_partial_table(result), _trims_table(result)]


def losses_table(result: ProbabilisticResult, most: int | None = _MOST_RANKED) -> Table:
    """The cases that cost most of A. A port case that equals its starboard twin shares that row."""
    twins: dict[object, list[ProbabilisticCase]] = {}
    for case in result.cases:
        if case.s < 1 and case.loss > 0:
            twins.setdefault(_sideless(case), []).append(case)
    costs = [(WEIGHTS[own[0].role] * sum(c.loss for c in own) / len(SIDES), own) for own in twins.values()]
    ranked = sorted(costs, key=lambda item: -round(item[0], 12))
    rows = [
        Row((c.name, c.side if len(own) == 1 else "both", c.probability, _s(c), c.loss, cost, _cause(c)))
        for cost, own in ranked[:most]
        for c in own[:1]
    ]
    figures = (("p·r·v", _DIGITS), ("s", 4), ("Loss", _DIGITS), ("Loss of A", _DIGITS))
    columns = [Column("Case"), Column("Side"), *(Column(h, "", d) for h, d in figures), Column("Cause")]
    caption = f"{_NAMES} Loss is p·r·v·(1 − s). Loss of A weighs it by draught and side."
    if rest := ranked[len(rows) :]:
        caption += f" The other {len(rest)} lose {sum(cost for cost, _ in rest):.5f} of A."
    return Table("Cases ranked by loss", columns, rows, caption)


def cases_table(title: str, cases: Sequence[ProbabilisticCase]) -> Table:
    """All that is needed to compute A again."""
    columns = [*map(Column, ("Case", "Draught", "Side", "Zones"))]
    columns += [Column(heading, "m", 2) for heading in ("x1", "x2", "b", "H")]
    columns += [Column(h, "", d) for h, d in (("p", 6), ("r", 5), ("v", 5), ("s", 5), ("p·r·v·s", 6))]
    rows = [
        Row((c.name, SYMBOLS[c.role], c.side, _zones(c), *c.x, c.b, c.height, *_factors(c), _cause(c)))
        for c in cases
    ]
    return Table(title, [*columns, Column("Cause")], rows, f"{_NAMES} {_FACTORS}")


def draught_tables(result: ProbabilisticResult, role: Role, compact: bool) -> list[Table]:
    """The cases of one draught, with the sum of each side.

    If `compact`, those that add nothing to A are only counted, and port is left out where it equals starboard.
    """
    sides = {side: [c for c in result.cases if (c.role, c.side) == (role, side)] for side in SIDES}
    shown: dict[str, list[ProbabilisticCase]] = {side: cases for side, cases in sides.items()}
    if compact and [*map(_sideless, sides["starboard"])] == [*map(_sideless, sides["port"])]:
        shown = {"starboard; port is the same": sides["starboard"]}
    tables = []
    for side, cases in shown.items():
        table = cases_table(f"Cases at {SYMBOLS[role]}, {side}", [c for c in cases if c.s or not compact])
        kept = [at for at, column in enumerate(table.columns) if column.heading not in ("Draught", "Side")]
        caption = f"The sum of p·r·v·s is {sum(case.contribution for case in cases):.6f}."
        if compact and (lost := [case.probability for case in cases if not case.s]):
            caption += (
                f" Cases with s = 0 add nothing, and are in the workbook and the HTML report: {len(lost)}, "
                f"whose p·r·v sums to {sum(lost):.6f}."
            )
        rows = [Row([row.cells[at] for at in kept]) for row in table.rows]
        tables.append(replace(table, columns=[table.columns[at] for at in kept], rows=rows, caption=caption))
    return tables


def _partial_table(result: ProbabilisticResult) -> Table:
    columns = [Column("Partial index"), Column("Displacement", "t", 1)]
    columns += [Column(heading, "m", 3) for heading in ("Draught", "Trim", "KG", "GM")]
    columns += [Column("Required", "", _DIGITS), Column("Attained", "", _DIGITS), Column("Result")]
    rows, least = [], result.required_partial
    for role, c in result.conditions.items():
        index, label = result.partial_indices[role], f"A{SYMBOLS[role][1]}, {role}"
        figures = (c.displacement, c.draught, c.trim, c.kg, c.gm, least, _short_of(index, least))
        rows.append(Row((label, *figures, pass_word(index >= least)), marked=index < least))
    return Table("The three draughts", columns, rows)


def _trims_table(result: ProbabilisticResult) -> Table:
    headings = ("A", *(f"A{symbol[1]}" for symbol in SYMBOLS.values()))
    rows = []
    for index in result.trims if len(result.trims) > 1 else ():
        partial = [index.partial_indices[role] for role in SYMBOLS]
        passes = index.attained >= result.required and min(partial) >= result.required_partial
        figures = [_short_of(value, result.required_partial) for value in partial]
        rows.append(
            Row(
                (index.trim, _short_of(index.attained, result.required), *figures, pass_word(passes)),
                not passes,
            )
        )
    columns = [Column("Trim", "m", 2), *(Column(h, "", _DIGITS) for h in headings), Column("Result")]
    return Table(
        "The index at each trim", columns, rows, "The other tables are for the trim with the least margin."
    )


def _short_of(value: float, limit: float) -> float:
    """For print: a value under its limit stays under that limit as it is printed."""
    if value >= limit:
        return value
    printed = round(limit, _DIGITS)
    return printed - 10.0**-_DIGITS if round(value, _DIGITS) >= printed else value


def _s(case: ProbabilisticCase, digits: int = 4) -> float:
    return rounded_short_of(case.s, digits, [1.0])


def _factors(case: ProbabilisticCase) -> tuple[Cell, ...]:
    return case.p, case.r, case.v, _s(case, _DIGITS), case.contribution


def _zones(case: ProbabilisticCase) -> str:
    return "-".join(map(str, dict.fromkeys((case.zones[0], case.zones[-1]))))


def _cause(case: ProbabilisticCase) -> str:
    lesser = case.governing_compartments != case.compartments
    return f"{case.cause}{', in a lesser extent' * lesser}" if case.cause and case.s < 1 else ""


def _sideless(case: ProbabilisticCase) -> object:
    """What a case and its twin on the other side have in common."""
    figures = (case.b, case.height or 0.0, case.probability, case.s)
    return case.role, case.zones, *(round(value, 6) for value in figures)
