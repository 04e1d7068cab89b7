"""The attained index A, the notional KG, Amax and their ratio (MSC/Circ.574 and 649)."""

from collections.abc import Sequence
from dataclasses import dataclass, fields, replace

from wetdeck.cases.assessments.amax.condition import SAME_DRAUGHT, index_condition
from wetdeck.cases.assessments.amax.factor import Factor, least_factor
from wetdeck.cases.assessments.amax.statement import StatementItem, statement
from wetdeck.cases.assessments.amax.sums import IndexSums, IndexTerm, probabilities, sums
from wetdeck.cases.criteria.standard import Standard, standard_of
from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.damages.amax import Penetration, penetrations
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.flotation import Flotation
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.failures import Failure, dry_kg
from wetdeck.cases.solving.floodings import survive_all
from wetdeck.cases.solving.notes import notes_on, sound_notes
from wetdeck.cases.verdicts.milder import milder_settings
from wetdeck.cases.verdicts.readings import other_readings
from wetdeck.cases.verdicts.scope import standard_notes
from wetdeck.cases.verdicts.verdict import Judgement, Reason, Verdict, judge, verdict_of
from wetdeck.geometry.errors import SolverError
from wetdeck.rules import circ574, unchecked
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship, required

__all__ = ["IndexCase", "IndexResult", "assess_index", "governing_survivals"]


@dataclass(frozen=True, kw_only=True)
class IndexCase(IndexTerm, Flotation, Damage):
    """A term of the index on exact geometry.

    The figures of the curve are those of the vertical extent that gives the lowest s: `governing_extent`.
    """

    governing_extent: str
    governing_compartments: tuple[str, ...]


@dataclass(frozen=True)
class IndexResult(IndexSums, Verdict):
    """The ship complies if it is `exempt` from upgrading. `reason` says why any figure is None.

    `notional_kg_case` and `notional_kg_criterion` are what fails just above the notional KG, or at every KG.
    Both KGs are without the correction for free surfaces, which stays in the condition.
    """

    ship: str
    condition: Condition
    compartment_standard: int
    notional_kg: float | None
    notional_kg_case: str | None
    notional_kg_criterion: str | None
    reason: str | None
    cases: tuple[IndexCase, ...]
    statement: tuple[StatementItem, ...]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]


@dataclass(frozen=True)
class _Figures:
    cases: tuple[IndexCase, ...]
    notional_kg: float | None
    failure: Failure | None
    reason: str | None

    @property
    def total(self) -> IndexSums:
        return sums(self.cases, sides=2)


def assess_index(ship: Ship, condition: Condition, workers: Workers) -> IndexResult:
    if ship.data.high_speed_craft:
        raise ship.source.error(
            ("high_speed_craft",), "A/Amax is not for high-speed craft; use `wetdeck damage`"
        )
    sound_notes(ship)
    required(ship.source, "subdivision_length")
    figures = _figures(ship, condition, workers)
    judgement = judge(
        figures.total.exempt,
        other_readings(ship, water_on_deck=False),
        lambda reading: _figures(reading.ship, condition, workers).total.exempt,
        milder_settings(ship),
        Reason(f"There is no ratio: {figures.reason or 'Amax is zero'}."),
    )
    return _result(standard_of(ship), condition, figures, judgement)


def _figures(ship: Ship, condition: Condition, workers: Workers) -> _Figures:
    condition = condition.frozen  # every tank floods at 0.95 (Circ.649, 3.3), under the corrected KG
    standard, compartments = standard_of(ship), required(ship.source, "compartment_standard")
    found = penetrations(ship, standard.side_damage.penetration, standard.generated_damages())
    solved = survive_all(standard, condition, [case.damage for case in found], workers, "final")
    factors = [least_factor(ship, case.damage, solved) for case in found]
    uses = [circ574.s_in_a_max(len(case.damage.zones), case.statutory, compartments) for case in found]

    # The worst go first, so that the others are tried only once, at the KG that those allow.
    within = sorted((i for i, use in enumerate(uses) if use == "one"), key=lambda i: factors[i].s or 0.0)
    notional_kg: float | None = condition.kg
    failure, reason = None, None
    if unsolved := [factor.damage.name for factor in factors if factor.s is None]:
        notional_kg, reason = None, f"the solver failed in case {unsolved[0]}"
    elif any(factors[i].s != 1 for i in within):
        notional_kg, failure, reason = _notional_kg(standard, condition, [found[i].damage for i in within])

    s_max: list[float | None] = [None] * len(found)
    if notional_kg is not None:
        if notional_kg < condition.kg:
            deeper = [case.damage for case, use in zip(found, uses, strict=True) if use == "notional"]
            solved = survive_all(
                standard, condition.with_kg(notional_kg, ship.perpendiculars), deeper, workers, "final"
            )
        s_max = [1.0 if use == "one" else factor.s for use, factor in zip(uses, factors, strict=True)]
        for number, use in enumerate(uses):
            if use == "notional":
                s_max[number] = least_factor(ship, found[number].damage, solved).s
        if None in s_max:
            reason = f"the solver failed in case {found[s_max.index(None)].damage.name} at the notional KG"
    cases = tuple(_case(ship, *parts) for parts in zip(found, factors, s_max, strict=True))
    return _Figures(cases, notional_kg, failure, reason)


def governing_survivals(
    ship: Ship, condition: Condition, damages: Sequence[Damage], workers: Workers
) -> list[Survival]:
    """For each case of the index, the curve from which its s is taken in another condition."""
    solved = survive_all(standard_of(ship), condition.frozen, damages, workers, "final")
    return [least_factor(ship, damage, solved).survival for damage in damages]


def _notional_kg(
    standard: Standard, condition: Condition, damages: Sequence[Damage]
) -> tuple[float | None, Failure | None, str | None]:
    try:
        bound = dry_kg(standard, condition, damages, condition.kg)
    except SolverError as error:
        return None, None, str(error)
    reason = None
    if bound.value is None and bound.failure:
        reason = (
            f"there is no notional KG: case {bound.failure.case} still fails SOLAS 90 with G at the keel "
            f"({bound.failure.criterion})"
        )
    return bound.value, bound.failure, reason


def _case(ship: Ship, found: Penetration, factor: Factor, s_max: float | None) -> IndexCase:
    damage = found.damage
    spans = [ship.zones[zone - 1] for zone in damage.zones]
    a, p, pr = probabilities(spans, ship.terminals, ship.breadth, found.beyond, found.b)
    return IndexCase(
        **vars(damage),
        **{field.name: getattr(factor.survival, field.name) for field in fields(Flotation)},
        beyond=found.beyond,
        b=found.b,
        statutory=found.statutory,
        a=a,
        p=p,
        pr=pr,
        s=factor.s,
        s_reason=factor.reason,
        governing_extent=factor.damage.extent,
        governing_compartments=factor.damage.compartments,
        s_max=s_max,
    )


def _result(standard: Standard, condition: Condition, figures: _Figures, judgement: Judgement) -> IndexResult:
    ship, total = standard.ship, figures.total
    cases, notional_kg, failure, reason = figures.cases, figures.notional_kg, figures.failure, figures.reason
    notes, due = list(notes_on(ship, cases)), index_condition(ship)
    if condition.draught < due.draught - 1e-3:
        notes.append(f"The circular asks for the deepest draught, which is that of {ship.deepest.name!r}.")
    if condition.draught >= due.draught - SAME_DRAUGHT and condition.corrected_kg < due.corrected_kg - 1e-3:
        notes.append(
            f"The circular asks for the highest KG at this draught, and {due.name!r} has a higher one."
        )
    narrowed = f"only for the condition {condition.name!r}, though the circular asks for {due.name!r}"
    verdict = verdict_of([judgement], [*[narrowed] * (condition != due), *standard_notes(standard)])
    reservations = [withheld.text for withheld in verdict.verdict_reasons]
    reservations += [f"This is {narrowed}."] * (condition != due)
    return IndexResult(
        **vars(replace(total, exempt=judgement.complies)),
        **vars(verdict),
        ship=ship.name,
        condition=condition,
        compartment_standard=required(ship.source, "compartment_standard"),
        notional_kg=notional_kg,
        notional_kg_case=failure.case if failure else None,
        notional_kg_criterion=failure.criterion if failure else None,
        reason=reason,
        cases=cases,
        statement=statement(
            standard, condition, total.a, notional_kg, total.a_max, total.ratio, reservations
        ),
        unchecked=(
            unchecked.PROBABILITIES,
            unchecked.HEEL_FACTOR,
            unchecked.DECK_IMMERSION,
            *standard.unchecked,
        ),
        notes=tuple(notes),
    )
