"""The dossier: every result that a report shows. Each of its formats is a view of this and of nothing else."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

from wetdeck.cases.assessments.amax.assessment import IndexResult
from wetdeck.cases.assessments.damage import GENERAL_ONLY, DamageCase, DamageResult
from wetdeck.cases.assessments.intact.assessment import IntactResult
from wetdeck.cases.assessments.intact.scope import scope_notes
from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult
from wetdeck.cases.assessments.stockholm.assessment import StockholmResult
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.curves import CrossCurves
from wetdeck.cases.flooding.hydrostatics import Hydrostatics
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.deck_cases import StockholmCase
from wetdeck.cases.solving.governing import Governing, governing_case
from wetdeck.cases.solving.keys import flooding_key
from wetdeck.cases.solving.selection import every_extent
from wetdeck.cases.verdicts.verdict import UNSOLVED, WORDS, Judgement, Verdict, judge, verdict_of
from wetdeck.rules.results import HIDDEN
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.checks.check import ShipCheck
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.arrangement.views import Arrangement
from wetdeck.studies.comparison.result import Comparison
from wetdeck.studies.limits.curves import LimitsResult
from wetdeck.studies.report.case_sheets import Sheet, SheetCurve, case_pair, sheet_of, twins
from wetdeck.studies.report.coverage import further_regulations
from wetdeck.studies.report.record import InputRecord

__all__ = [
    "HIGH_SPEED_SCOPE",
    "Dossier",
    "case_sheets",
    "intact_judgement",
    "overall_verdict",
    "worst_with_margin",
]

Case = TypeVar("Case", DamageCase, StockholmCase)
Key = tuple[str, str]  # the condition, and the name of the case

HIGH_SPEED_SCOPE = "only for side damage; intact stability and bottom damage are not assessed"
_COMPLIES = {word: complies for complies, word in WORDS.items()}


@dataclass(frozen=True, eq=False)
class Dossier(Verdict):
    """`omitted` says why `damage`, `index`, `stockholm` or `limits` is None. `probabilistic` is None
    unless it was asked for.

    `unchecked` and `notes` gather those of all the parts. The `verdict` is that of `damage`, `stockholm`,
    `probabilistic`, `index`, and the `intact` criteria that are assessed. A high-speed craft has none of those.
    It also covers the `further` regulations that the ship file asks for.
    """

    ship: str
    program: str
    date: str
    inputs: InputRecord
    check: ShipCheck
    hydrostatics: Hydrostatics
    cross_curves: CrossCurves
    intact_curves: tuple[SheetCurve, ...]
    intact: IntactResult | None
    damage: DamageResult | None
    index: IndexResult | None
    stockholm: StockholmResult | None
    limits: LimitsResult | None
    comparisons: tuple[Comparison, ...]
    sheets: tuple[Sheet, ...]
    omitted: Mapping[str, str]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]
    probabilistic: ProbabilisticResult | None
    conditions: tuple[Condition, ...] = field(metadata=HIDDEN)
    arrangement: Arrangement = field(repr=False, metadata=HIDDEN)
    further: Mapping[str, Judgement] = field(default_factory=dict, metadata=HIDDEN)

    def __repr__(self) -> str:
        return f"Dossier({self.ship!r}, complies={self.complies})"

    @property
    def complies(self) -> bool | None:
        """With all that was assessed: intact, damaged, and with water on deck."""
        return _COMPLIES[self.verdict]


def overall_verdict(
    ship: Ship,
    intact: IntactResult | None,
    damage: DamageResult | None,
    stockholm: StockholmResult | None,
    probabilistic: ProbabilisticResult | None = None,
    index: IndexResult | None = None,
) -> Verdict:
    parts: list[Verdict] = [part for part in (damage, stockholm, probabilistic, index) if part]
    notes = [note for part in parts for note in part.verdict_notes if note != GENERAL_ONLY]
    notes += ["SOLAS 90 is not assessed"] * (damage is None)
    notes += ["the Stockholm Agreement is not assessed"] * (stockholm is None)
    notes += [HIGH_SPEED_SCOPE] * bool(ship.data.high_speed_craft)
    judgements = [Judgement(_COMPLIES[part.verdict], part.verdict_reasons) for part in parts]
    judgements += [intact_judgement(intact)] if intact else []
    judgements += further_regulations(ship, stockholm, probabilistic).values()
    return verdict_of(judgements, [*notes, *scope_notes(ship)])


def intact_judgement(intact: IntactResult) -> Judgement:
    """Of the criteria that are assessed: it is withheld for any reason but that others lack their input."""
    lacking = {part.keys for part in intact.not_assessed}
    doubts = [r for r in intact.verdict_reasons if r.keys not in lacking and r != UNSOLVED]
    return judge(intact.passes, milder=doubts)


def worst_with_margin(cases: Sequence[Case]) -> Governing | None:
    """The governing case of those that the ship is not lost in, at any stage."""
    return governing_case(case for case in cases if math.isfinite(case.reserve))


def case_sheets(
    ship: Ship,
    damage: DamageResult,
    index: IndexResult | None,
    stockholm: StockholmResult | None,
    all_cases: bool,
    workers: Workers,
) -> tuple[Sheet, ...]:
    """A sheet for each case that governs or fails; twins share one. With `all_cases`, each has its own."""
    standard = standard_of(ship)
    extents = list(every_extent(standard.damages()))
    roles = _roles(damage, index, stockholm, extents)
    wanted = {*roles, *((c.condition, c.name) for c in damage.cases if all_cases or not c.passes)}
    if stockholm:
        wanted |= {(c.condition, c.name) for c in stockholm.cases if all_cases or not c.complies}
    chosen = [(c, extent) for c in damage.conditions for extent in extents if (c.name, extent.name) in wanted]
    pairs = workers.map(
        "Cases for sheets", lambda item: case_pair(standard, *item, damage, stockholm), chosen
    )
    by_key = {(pair.dry.condition, pair.dry.name): pair for pair in pairs}

    twin_of: dict[Key, Damage | None] = {}
    for key in sorted(by_key, key=lambda key: key not in roles):  # a case that governs keeps its own sheet
        free = () if all_cases or key in roles else (other for other, twin in twin_of.items() if not twin)
        first = next((other for other in free if twins(by_key[other], by_key[key])), None)
        twin_of[first or key] = by_key[key].dry if first else None
    kept = [key for key in by_key if key in twin_of]
    return tuple(
        workers.map(
            "Curves",
            lambda key: sheet_of(ship, by_key[key], roles.get(key, ()), twin_of[key], damage.damage_depth),
            kept,
        )
    )


def _roles(
    damage: DamageResult, index: IndexResult | None, stockholm: StockholmResult | None, extents: list[Damage]
) -> dict[Key, list[str]]:
    """The cases that govern, and what each governs."""
    roles: dict[Key, list[str]] = defaultdict(list)
    results = [("without water on deck", damage.governing, worst_with_margin(damage.cases))]
    if stockholm:
        results.append(("with water on deck", stockholm.governing, worst_with_margin(stockholm.cases)))
    for label, governing, afloat in results:
        if governing:
            roles[governing.condition, governing.case].append(f"governs {label}")
        if afloat and afloat != governing:
            roles[afloat.condition, afloat.case].append(
                f"has the least margin {label} of those listed with one"
            )
    if stockholm and stockholm.greatest_wave_height_case and stockholm.greatest_wave_height_condition:
        key = (stockholm.greatest_wave_height_condition, stockholm.greatest_wave_height_case)
        roles[key].append("sets the limiting Hs")
    if index and index.notional_kg_case:
        # The index names its cases in its own way, so the one that sets the KG is known by what it floods.
        setter = next(case for case in every_extent(index.cases) if case.name == index.notional_kg_case)
        same = [extent for extent in extents if flooding_key(extent) == flooding_key(setter)]
        if same:
            found = min(same, key=lambda extent: (extent.side != setter.side, extent.origin != "generated"))
            role = "sets the notional KG" if index.notional_kg is not None else "fails at every KG"
            roles[index.condition.name, found.name].append(role)
    return dict(roles)
