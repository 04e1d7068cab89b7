"""A/Amax with no mesh: a, p and r from the bulkheads, and s from a table of damage results."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise
from pathlib import Path

from wetdeck.cases.assessments.amax.sums import IndexSums, IndexTerm, probabilities, sums
from wetdeck.cases.damages.damage import TOUCH, overlap
from wetdeck.cases.damages.reach import AT_BULKHEAD
from wetdeck.cases.verdicts.milder import milder_without_hull
from wetdeck.cases.verdicts.verdict import Reason, Verdict, judge, verdict_of
from wetdeck.geometry.arrays import Span
from wetdeck.rules import circ574, solas90, unchecked
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.model.ship import required
from wetdeck.studies.comparison.case_names import CURVE_FIGURES, group_name, says_lost, says_passes
from wetdeck.studies.comparison.index_table import IndexTable, TabledCase
from wetdeck.studies.comparison.result import Skipped
from wetdeck.studies.comparison.table import TheirTable

__all__ = ["SimplifiedCase", "SimplifiedIndex", "simplified_index_of"]

_IMMERSED = re.compile(r"immers|submerg|under water", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class SimplifiedCase(IndexTerm):
    """A term of the index from a table. With no `side` it covers both; with no `line` the table lacks it."""

    name: str
    line: int | None
    side: Side | None


@dataclass(frozen=True)
class SimplifiedIndex(IndexSums, Verdict):
    """`kg` and `notional_kg` are those that the table states, if it does."""

    ship: str
    table: Path
    compartment_standard: int
    kg: float | None
    notional_kg: float | None
    cases: tuple[SimplifiedCase, ...]
    unused_columns: tuple[str, ...]
    skipped: tuple[Skipped, ...]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class _Penetration:
    """One case of the index, and its rows if the table has any."""

    name: str
    side: Side | None
    zones: tuple[int, ...]
    spans: list[Span]
    beyond: float
    b: float | None
    statutory: bool
    rows: TabledCase | None


def simplified_index_of(source: ShipSource, table: TheirTable, given: IndexTable) -> SimplifiedIndex:
    data = source.data
    if data.high_speed_craft:
        raise source.error(("high_speed_craft",), "A/Amax is not for high-speed craft; use `wetdeck damage`")
    standard = required(source, "compartment_standard")
    terminals, breadth = required(source, "subdivision_length"), required(source, "breadth")
    penetrations = list(_penetrations(source, table, given))
    uses = [
        circ574.s_in_a_max(len(penetration.zones), penetration.statutory, standard)
        for penetration in penetrations
    ]
    factors = [
        _s(source, table, penetration.rows.actual if penetration.rows else None, "", penetration.zones)
        for penetration in penetrations
    ]
    complies = all(s == 1 for (s, _), use in zip(factors, uses, strict=True) if use == "one")

    cases, short = [], []
    for penetration, use, (s, reason) in zip(penetrations, uses, factors, strict=True):
        row = penetration.rows.notional if penetration.rows else None
        notional = None if row is None else _s(source, table, row, given.prefix, penetration.zones)[0]
        if use == "one" and notional is not None and notional < 1:
            short.append(penetration.name)
        if use == "notional" and notional is None and penetration.rows and s < 1 and not complies:
            where = "in columns headed `Heel notional` and so on, or in a row of their own with a KG column"
            if given.prefix or table.has("kg"):
                where = "in the columns for that KG" if given.prefix else "in a row of their own, at that KG"
            raise table.sheet.error(
                f"{penetration.name} penetrates beyond B/5, so Amax needs its figures at the notional KG; "
                f"add them {where}",
                penetration.rows.actual,
            )
        s_max = 1.0 if use == "one" else s if use == "actual" or notional is None else notional
        a, p, pr = probabilities(penetration.spans, terminals, breadth, penetration.beyond, penetration.b)
        cases.append(
            SimplifiedCase(
                name=penetration.name,
                line=table.sheet.lines[penetration.rows.actual] if penetration.rows else None,
                side=penetration.side,
                zones=penetration.zones,
                beyond=penetration.beyond,
                b=penetration.b,
                statutory=penetration.statutory,
                a=a,
                p=p,
                pr=pr,
                s=s,
                s_reason=reason,
                s_max=s_max,
            )
        )

    if short:
        table.note(f"At the notional KG the table has {_listed(short)} short of SOLAS 90; Amax takes s = 1.")
    if absent := [case.name for case in cases if case.line is None]:
        table.note(f"The table has no row for {_listed(absent)}, so s is 0 for each in A.")
    table.note(
        "s is 1 where heel, GZmax, range and area meet SOLAS 90. The margin line, openings, GM and "
        "intermediate stages are taken to pass, unless a Result column says `fail` or `immersed`."
    )
    reduced_range = [unchecked.REDUCED_RANGE] if data.method.reduced_range else []
    total = sums(cases, sides=len({case.side for case in cases}))
    judgement = judge(
        total.exempt,
        milder=milder_without_hull(data, breadth),
        unknown=Reason("There is no ratio: Amax is zero."),
    )
    return SimplifiedIndex(
        **vars(replace(total, exempt=judgement.complies)),
        **vars(verdict_of([judgement], ["s is taken from the table, and not checked against a hull"])),
        ship=data.name or source.origin.name,
        table=table.sheet.path,
        compartment_standard=standard,
        kg=given.kg,
        notional_kg=given.notional_kg,
        cases=tuple(cases),
        unused_columns=table.unused_columns,
        skipped=table.skipped,
        unchecked=(unchecked.PROBABILITIES, unchecked.HEEL_FACTOR, *reduced_range),
        notes=table.notes,
    )


def _penetrations(source: ShipSource, table: TheirTable, given: IndexTable) -> Iterator[_Penetration]:
    """Every zone and pair, to each b of the table and then to the centreline."""
    aft, forward = required(source, "subdivision_length")
    spans = list(pairwise([aft, *(x for x in required(source, "bulkheads") if aft < x < forward), forward]))
    numbers = range(1, len(spans) + 1)
    groups = [*((zone,) for zone in numbers), *pairwise(numbers)]
    for case in given.cases:
        if case.name.zones[-1] > len(spans):
            message = (
                f"the bulkheads of {source.label} make only {len(spans)} zones, counted from 1 at the stern"
            )
            raise table.sheet.error(f"{case.name.typed!r}: {message}", case.actual)
        if case.name.zones not in groups:
            table.skip(case.actual, "the index counts only single zones and adjacent pairs")
    if not any(case.name.zones in groups for case in given.cases):
        raise table.sheet.error("no row is for a zone or a pair of zones; write them as 5 or 5-6")

    named = {case.name.side for case in given.cases}
    sides: list[Side | None] = [side for side in ("starboard", "port") if side in named]
    if len(sides) == 1 and None in named:
        sides = ["starboard", "port"]
    if len(sides) == 1:
        table.note(f"The table is for the {sides[0]} side alone, so the ship is taken as symmetrical.")
    for side in sides or [None]:
        for zones in groups:
            own = [case for case in given.cases if case.name.zones == zones]
            # A row for one side wins over one for both.
            by_b = {case.b: case for wanted in (None, side) for case in own if case.name.side == wanted}
            bounds = [0.0, *sorted(b for b in by_b if b is not None)]
            within = [spans[zone - 1] for zone in zones]
            limit = _statutory_depth(source, (within[0][0], within[-1][1])) - AT_BULKHEAD
            for number, (beyond, b) in enumerate(pairwise([*bounds, None]), start=1):
                name = group_name(side, zones) + (f"/{number}" if len(bounds) > 1 else "")
                yield _Penetration(
                    name, side, zones, within, beyond or 0.0, b, (beyond or 0.0) < limit, by_b.get(b)
                )


def _statutory_depth(source: ShipSource, x: Span) -> float:
    breadths = [sponson.breadth for sponson in source.data.sponsons if overlap(sponson.x, x) > TOUCH]
    return source.data.method.damage_depth or solas90.damage_depth(
        max([required(source, "breadth"), *breadths])
    )


def _s(
    source: ShipSource, table: TheirTable, row: int | None, prefix: str, zones: tuple[int, ...]
) -> tuple[float, str | None]:
    """s, and its limiting criterion."""
    if row is None:
        return 0.0, "not in the table"
    if says_lost(table, row, prefix):
        return 0.0, "the ship is lost"
    result = table.text(f"{prefix}result", row)
    if _IMMERSED.search(result) and not re.search(r"\bno[nt]?\b|margin", result, re.IGNORECASE):
        return 0.0, result
    passes = says_passes(table, row, prefix)
    if result.strip("-– ") and passes is None and result.lower() != "floats":
        raise table.sheet.error(
            f"the result {result!r} is unclear; write pass, fail, sinks, capsizes or immersed", row
        )
    figures = []
    for key in (prefix + key for key in CURVE_FIGURES):
        value = table.value(key, row)
        if value is None or (value < 0 and not key.endswith("heel")):
            fault = table.why_missing(key, row) if value is None else f"its {key} is negative"
            raise table.sheet.error(
                f"{fault}; give a figure of 0 or more, or write `sinks` or `capsizes`", row
            )
        figures.append(abs(value))
    heel, gz_max, positive_range, area = figures
    if heel > circ574.GREATEST_HEEL:
        return 0.0, "the ship heels past 20°"
    _refuse_impossible_area(table, row, gz_max, positive_range, area)
    # A GZmax in cm may be less than the breadth, but the area then gives it away.
    if gz_max > 1 and 0 < area < gz_max * math.radians(min(positive_range, 22 - heel)) / 30:
        raise table.sheet.error(
            f"a GZmax of {gz_max:g} m cannot go with an area of {area:g} m·rad; put its unit in the heading",
            row,
        )

    method = source.data.method
    criteria = solas90.curve_criteria(
        positive_range, area, gz_max, _required_gz(source, table, row), method.reduced_range
    )
    failed = [c.name for c in (*criteria, solas90.final_heel(heel, len(zones))) if not c.passes]
    if not failed and passes is not False:
        return 1.0, None
    s = circ574.survival_factor(heel, gz_max, positive_range, area, method.heel_factor)
    return s, ", ".join(failed) or "the table says that it fails"


def _refuse_impossible_area(
    table: TheirTable, row: int, gz_max: float, positive_range: float, area: float
) -> None:
    """An area in m·deg or mm·rad with no unit would pass every case."""
    if area > 5 * math.radians(positive_range + 0.5) * (gz_max + 0.005):
        raise table.sheet.error(
            f"an area of {area:g} m·rad cannot lie under a GZmax of {gz_max:g} m over {positive_range:g}°; "
            "if it is in m·deg or mm·rad, say so in its heading",
            row,
        )


def _required_gz(source: ShipSource, table: TheirTable, row: int) -> float:
    """From the table, or else from the file's heeling moments where a displacement is known."""
    if (stated := table.value("required_gz", row)) is not None:
        return max(stated, solas90.required_gz(0.0, 1.0))
    moment = max(filter(None, source.data.heeling_moments.model_dump().values()), default=0.0)
    weights = [condition.displacement for condition in source.data.conditions]
    deepest = max(filter(None, weights)) if weights and all(weights) else None
    displacement = (table.value("displacement", row) or deepest) if moment else None
    if not displacement or displacement < 0:
        table.note(
            f"The required GZ is taken as 0.10 m. For more, {table.remedy('required_gz', 'Required GZ')}; or "
            f"{table.remedy('displacement', 'Displacement')}, with [heeling_moments] in the ship file."
        )
        return solas90.required_gz(0.0, 1.0)
    return solas90.required_gz(moment, displacement)


def _listed(names: list[str]) -> str:
    return ", ".join(names[:12]) + (f" and {len(names) - 12} more" if len(names) > 12 else "")
