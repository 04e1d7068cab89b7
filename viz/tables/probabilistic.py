"""The index of SOLAS 2009 and 2020 as tables."""

from collections.abc import Iterable, Sequence

from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.cases.assessments.probabilistic.draughts import SYMBOLS
from wetdeck.cases.assessments.probabilistic.index import ProbabilisticCase
from wetdeck.cases.assessments.probabilistic.requirements import RequiredCase, Requirement
from wetdeck.rules.solas2009 import WEIGHTS
from wetdeck.viz.tables.common import closing_notes, pass_word, verdict_facts
from wetdeck.viz.tables.model import Block, Column, Facts, Notes, Row, Table, number

__all__ = [
    "CASES_CAPTION",
    "cases_table",
    "draughts_table",
    "index_phrase",
    "losses_table",
    "probabilistic_blocks",
    "probabilistic_facts",
    "required_cases_table",
    "requirement_facts",
    "sides_together",
    "trims_table",
]

CASES_CAPTION = (
    "A case is named by its draught, its side and zones, and the numbers of its b and its H. p is that of the "
    "group of zones; r and v are the shares of it that fall to this b and this H. Without H, the damage has no "
    "limit upwards. A partial index is the mean of the sums of p·r·v·s on the two sides, and "
    "A = 0.4 As + 0.4 Ap + 0.2 Al."
)
_DIGITS = 5
_MOST_RANKED = 10
_MOST_FAILING = 5


def probabilistic_blocks(result: ProbabilisticResult, all_cases: bool = False) -> list[Block]:
    ranked = _ranked(result.cases)
    return [
        probabilistic_facts(result),
        draughts_table(result),
        trims_table(result),
        required_cases_table(result, all_cases),
        Notes("Assumptions", result.assumptions),
        *closing_notes(result.notes, result.unchecked),
        cases_table("Every case, by loss", ranked, CASES_CAPTION, with_loss=True)
        if all_cases
        else losses_table(result, " --all-cases lists every case."),
    ]


def probabilistic_facts(result: ProbabilisticResult) -> Facts:
    kind = (
        f"a passenger ship with {result.persons} persons on board"
        if result.passenger_ship
        else "a cargo ship"
    )
    partial = (
        f"A{SYMBOLS[role][1]} {number(_printed(index, result.required_partial), _DIGITS)}"
        for role, index in result.partial_indices.items()
    )
    items = [
        *verdict_facts(result),
        ("Required index R", f"{number(result.required, _DIGITS)}, for {kind}"),
        ("Attained index A", number(_printed(result.attained, result.required), _DIGITS)),
        (
            "Partial indices",
            f"{', '.join(partial)}; each must be ≥ {number(result.required_partial, _DIGITS)}",
        ),
        *requirement_facts(result),
    ]
    return Facts(f"SOLAS {result.rules}: {result.ship}", items)


def index_phrase(result: ProbabilisticResult) -> str:
    """A against R, and the least partial index against its limit."""
    pairs = (
        (result.attained, result.required),
        (min(result.partial_indices.values()), result.required_partial),
    )
    a, r, least, limit = (number(x, _DIGITS) for pair in pairs for x in (_printed(*pair), pair[1]))
    return f"A is {a} and R {r}. The least partial index is {least}, and must be ≥ {limit}."


def requirement_facts(result: ProbabilisticResult) -> list[tuple[str, str]]:
    """Regulations 8 and 9, where they apply."""
    words = {True: "passes", False: "FAILS", None: "is unsolved"}
    return [
        (
            f"Regulation {part.regulation}",
            f"{part.title.lower()} {words[part.passed]}; the least s is "
            f"{number(_required_s(part, part.least, part.passed), 4)}, and must be ≥ {part.required:g}",
        )
        for part in result.requirements
    ]


def required_cases_table(result: ProbabilisticResult, all_cases: bool) -> Table:
    """Unless all are asked for, the worst cases of each regulation that is not met."""
    rows, failed = [], 0
    for part in result.requirements:
        failing = sorted((case for case in part.cases if not case.passed), key=lambda case: case.s)
        failed += len(failing)
        rows += [_required_row(part, case) for case in (part.cases if all_cases else failing[:_MOST_FAILING])]
    columns = [Column("Case"), Column("Regulation"), Column("s", "", 4), Column("Required", "", 1)]
    columns += [Column("Result"), Column("Cause"), Column("Compartments")]
    extents = (
        f"{part.title} is {number(part.length, 2, 'm')} long"
        + (f", with a penetration of {number(part.penetration, 2, 'm')}." if part.penetration else ".")
        for part in result.requirements
    )
    tally = f"Cases that do not pass: {failed} of {sum(len(part.cases) for part in result.requirements)}."
    title = "Cases of regulations 8 and 9" if all_cases else "Worst cases that fail regulation 8 or 9"
    return Table(title, columns, rows, " ".join([tally, *extents]))


def draughts_table(result: ProbabilisticResult) -> Table:
    columns = [Column("Draught"), *(Column(heading, "m", 3) for heading in ("d", "Trim", "KG", "GM"))]
    columns += [Column("Weight", "", 1), Column("Partial index", "", _DIGITS), Column("Result")]
    rows = []
    for role, c in result.conditions.items():
        index, limit = result.partial_indices[role], result.required_partial
        figures = (c.draught, c.trim, c.kg, c.gm, WEIGHTS[role], _printed(index, limit))
        rows.append(Row((f"{SYMBOLS[role]}, {role}", *figures, pass_word(index >= limit)), index < limit))
    return Table("The three draughts", columns, rows)


def trims_table(result: ProbabilisticResult) -> Table:
    """Empty unless there is more than one trim."""
    headings = ("A", *(f"A{SYMBOLS[role][1]}" for role in WEIGHTS))
    columns = [
        Column("Trim", "m", 3),
        *(Column(heading, "", _DIGITS) for heading in headings),
        Column("Result"),
    ]
    rows = []
    for index in result.trims if len(result.trims) > 1 else ():
        pairs = [(index.attained, result.required)]
        pairs += [(index.partial_indices[role], result.required_partial) for role in WEIGHTS]
        passes = all(value >= limit for value, limit in pairs)
        rows.append(Row((index.trim, *(_printed(*pair) for pair in pairs), pass_word(passes)), not passes))
    caption = (
        "The trim is that of ds and dp. The cases that are listed are at the trim with the least margin."
    )
    return Table("The index at each trim", columns, rows, caption)


def losses_table(result: ProbabilisticResult, remark: str = "") -> Table:
    """The cases that cost most. Two that are alike but for the side share a row."""
    pairs = sides_together(case for case in result.cases if case.s < 1)
    costs = [(case, twin, _cost(case) + (_cost(twin) if twin else 0.0)) for case, twin in pairs]
    worst = sorted(costs, key=lambda row: -round(row[2], 9))[:_MOST_RANKED]
    columns = [Column("Case"), Column("Side"), Column("p·r·v", "", 5), Column("s", "", 4)]
    columns += [Column("Loss of A", "", 5), Column("Cause")]
    rows = [
        Row(
            (
                case.name,
                "both" if twin else case.side,
                case.probability,
                _printed(case.s, 1.0, 4),
                cost,
                _cause(case),
            )
        )
        for case, twin, cost in worst
    ]
    shown = sum(cost for *_, cost in worst)
    caption = (
        f"Of {len(result.cases)} cases, {sum(case.s < 1 for case in result.cases)} have s under 1. Those above lose "
        f"{number(shown, _DIGITS)} of the {number(1 - result.attained, _DIGITS)} that A is short of 1. The loss of A "
        f"is p·r·v·(1 − s) times the weight of the draught, and half of that for one side.{remark}"
    )
    return Table("Cases with the greatest loss", columns, rows, caption)


def cases_table(
    title: str,
    cases: Iterable[ProbabilisticCase],
    caption: str = "",
    *,
    with_loss: bool = False,
    with_cause: bool = True,
    exact: bool = False,
) -> Table:
    """All that A is computed from. Unless it is `exact`, an s under 1 is never printed as 1."""
    columns = [
        Column("Case"),
        Column("Zones"),
        *(Column(heading, "m", 2) for heading in ("x1", "x2", "b", "H")),
    ]
    columns += [Column("p", "", 6), *(Column(heading, "", 4) for heading in "rvs"), Column("p·r·v·s", "", 6)]
    columns += [Column("Loss of A", "", 6)] * with_loss + [Column("Cause")] * with_cause
    rows = [
        Row(
            (
                case.name,
                "-".join(map(str, dict.fromkeys((case.zones[0], case.zones[-1])))),
                *(*case.x, case.b, case.height, case.p, case.r, case.v),
                case.s if exact else _printed(case.s, 1.0, 4),
                case.contribution,
                *[_cost(case)] * with_loss,
                *[_cause(case)] * with_cause,
            ),
            marked=case.s < 1,
        )
        for case in cases
    ]
    return Table(title, columns, rows, caption)


def sides_together(
    cases: Iterable[ProbabilisticCase],
) -> list[tuple[ProbabilisticCase, ProbabilisticCase | None]]:
    """Each case with its twin on the other side, if that has the same figures."""
    pairs: list[tuple[ProbabilisticCase, ProbabilisticCase | None]] = []
    single: dict[object, int] = {}
    for case in cases:
        figures = (round(figure, 5) for figure in (case.beyond, case.b, case.r, case.v, case.s))
        key = (case.role, case.zones, case.height, *figures)
        if key in single and pairs[single[key]][0].side != case.side:
            at = single.pop(key)
            pairs[at] = pairs[at][0], case
        else:
            single[key] = len(pairs)
            pairs.append((case, None))
    return pairs


def _required_row(part: Requirement, case: RequiredCase) -> Row:
    figures = _required_s(part, case.s, case.passed), part.required, pass_word(case.passed)
    return Row(
        (case.name, part.regulation, *figures, case.cause or "", "; ".join(case.compartments)),
        not case.passed,
    )


def _required_s(part: Requirement, s: float, passed: bool | None) -> float:
    return s if passed else _printed(s, part.required, 4)


def _ranked(cases: Iterable[ProbabilisticCase]) -> Sequence[ProbabilisticCase]:
    return sorted(cases, key=lambda case: -round(_cost(case), 9))


def _cost(case: ProbabilisticCase) -> float:
    """What the case takes from A, which is the mean of two sides."""
    return WEIGHTS[case.role] * case.loss / 2


def _cause(case: ProbabilisticCase) -> str:
    lesser = case.cause and case.governing_compartments != case.compartments
    return (case.cause or "") + " (a lesser extent)" * bool(lesser)


def _printed(value: float, limit: float, digits: int = _DIGITS) -> float:
    """A value under its limit is printed under it.

    >>> _printed(0.753661, 0.753663), _printed(0.753664, 0.753663), _printed(0.5, 0.753663)
    (0.75365, 0.753664, 0.5)
    """
    if value < limit and round(value, digits) >= round(limit, digits):
        return round(round(limit, digits) - 10**-digits, digits)
    return value
