"""A table of the cases of SOLAS 2009 or 2020: their limits, p, r, v, s and the product."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from wetdeck.cases.assessments.probabilistic.draughts import SYMBOLS, programme_of
from wetdeck.cases.assessments.probabilistic.index import ProbabilisticCase, cases_at, partial_index
from wetdeck.cases.assessments.probabilistic.naming import named_draughts
from wetdeck.cases.assessments.probabilistic.regime import regime_of
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.rules.solas2009 import WEIGHTS
from wetdeck.studies.comparison.tally import Exact, Tally
from wetdeck.studies.comparison.zonal_rows import Parts, match_rows, origin_of

__all__ = ["compare_probabilistic"]

_ENOUGH = 0.75  # of a draught's exact index that the rows must cover for their sum to be its index

Sums = dict[str, list[tuple[float, Sequence[ProbabilisticCase]]]]  # by draught: each row's product and cases


def compare_probabilistic(tally: Tally) -> None:
    table, ship = tally.table, tally.request.ship
    for note in (*sound_notes(ship), *programme_of(ship).assumptions):
        table.note(note)
    table.rename("contribution", "product")
    origin, sums, by_draught = origin_of(table, ship), Sums(), True
    for row, (typed, parts) in enumerate(match_rows(tally)):
        if isinstance(parts, str):
            table.skip(row, parts)
            continue
        cases = [case for part in parts for case in part]
        by_draught &= len({case.role for case in cases}) == 1
        worst = min(cases, key=lambda case: case.s)
        values = [
            replace(value, reason=worst.cause) if value.quantity == "s" and value.outside else value
            for value in tally.read_all(row, _figures(parts, origin))
        ]
        tally.add(
            row, values, names=(typed, cases[0].name + f" and {len(cases) - 1} more" * (len(cases) > 1))
        )
        if len(cases) > 1:
            table.note(
                "A row that covers several cases is set beside their sum, and its s beside their weighted mean. "
                "With no side it stands for both, and with no draught for all three, weighted as in A."
            )
        if (product := _product(tally, row, parts)) is not None:
            for part in parts:
                sums.setdefault(part[0].condition, []).append((product, part))
    _add_totals(tally, sums, by_draught)


def _figures(parts: Parts, origin: float) -> dict[str, Exact]:
    weights = [WEIGHTS[part[0].role] for part in parts]
    totals: dict[str, float] = defaultdict(float)
    for weight, part in zip(weights, parts, strict=True):
        shares = {case.b: case.r for case in part}
        r, probability = sum(shares.values()), sum(case.probability for case in part)
        product = sum(case.contribution for case in part)
        figures = {
            "b": max(shares),
            "p": part[0].p,
            "r": r,
            "pr": part[0].p * r,
            "v": sum(case.r * case.v for case in part) / r if r and len(part) > 1 else part[0].v,
            "probability": probability,
            "s": product / probability if probability and len(part) > 1 else min(case.s for case in part),
            "product": product,
        }
        for key, value in figures.items():
            totals[key] += value * weight / sum(weights)
    first, heights = parts[0][0], {case.height for part in parts for case in part}
    ends = {"x1": first.x[0] - origin, "x2": first.x[1] - origin}
    height = {"height": first.height} if len(heights) == 1 and first.height is not None else {}
    return {**totals, **ends, **height}


def _product(tally: Tally, row: int, parts: Parts) -> float | None:
    """As the table gives it, or else from its factors. One that it lacks is 1 only where the exact one is."""
    product, probability, pr, p, r, v, s = (
        tally.table.value(key, row) for key in ("product", "probability", "pr", "p", "r", "v", "s")
    )
    exact = _figures(parts, 0.0)
    r, v = (
        1.0 if value is None and isinstance(own, float) and own > 1 - 1e-6 else value
        for value, own in ((r, exact["r"]), (v, exact["v"]))
    )
    for_rest = _times(_times(p, r) if pr is None else pr, v) if probability is None else probability
    return _times(for_rest, s) if product is None else product


def _times(one: float | None, other: float | None) -> float | None:
    return None if one is None or other is None else one * other


def _add_totals(tally: Tally, sums: Sums, by_draught: bool) -> None:
    """A is that of the worst trim that the table covers. Rows for all three draughts give no partial index."""
    ship, regime = tally.request.ship, regime_of(tally.request.ship)
    indices: dict[str, tuple[float, float]] = {}
    for name, rows in sums.items():
        cases = cases_at(ship, regime, *named_draughts(ship)[name], tally.request.workers)
        sides = {part[0].side for _, part in rows}
        covered = {case.name for _, part in rows for case in part}
        own = [case for case in cases if case.side in sides]
        if sum(c.contribution for c in own if c.name in covered) >= _ENOUGH * sum(
            c.contribution for c in own
        ):
            indices[name] = sum(product for product, _ in rows) / len(sides), partial_index(cases)
    trims = [
        {role: indices[c.name] for role, c in draughts.items() if c.name in indices}
        for draughts in programme_of(ship).trims
    ]
    found = min(trims, key=lambda t: (-len(t), sum(WEIGHTS[role] * exact for role, (_, exact) in t.items())))
    if by_draught:
        tally.totals += [tally.difference(f"index_{SYMBOLS[role]}", *pair) for role, pair in found.items()]
    if len(found) < len(WEIGHTS):
        tally.table.note("The table has too few cases, or too few of their factors, to be summed into A.")
        return
    theirs, exact = (sum(WEIGHTS[role] * pair[i] for role, pair in found.items()) for i in (0, 1))
    tally.totals.append(tally.difference("attained_index", theirs, exact))
    if exact < regime.required <= theirs:
        tally.hints.append(f"By the table A reaches R, {regime.required:.4f}; by exact geometry it does not.")
