"""The verdict under SOLAS 2009 or 2020."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace

from wetdeck.cases.assessments.probabilistic.draughts import Draughts, Programme, programme_of, with_gm
from wetdeck.cases.assessments.probabilistic.index import (
    AttainedIndex,
    ProbabilisticCase,
    attained_index,
    reaches_required,
)
from wetdeck.cases.assessments.probabilistic.regime import Regime, moments_of, regime_of
from wetdeck.cases.assessments.probabilistic.requirements import (
    Requirement,
    all_passed,
    bottom_assumption,
    requirements,
)
from wetdeck.cases.criteria.moments import HeelingMoments
from wetdeck.cases.damages.zonal import zone_stations
from wetdeck.cases.running.phases import in_turn
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.cases.verdicts.milder import milder_settings
from wetdeck.cases.verdicts.readings import other_readings
from wetdeck.cases.verdicts.verdict import MEANINGS, Judgement, Reason, Verdict, judge, verdict_of
from wetdeck.rules import local_damage, unchecked
from wetdeck.rules.solas2009 import Edition, Role
from wetdeck.rules.unchecked import Unchecked
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["ProbabilisticResult", "assess_probabilistic", "file_doubts", "judge_index", "judge_requirements"]

_OF_SOLAS_90 = {"method.damage_length", "method.damage_depth", "conditions.fillings"}
_MOST_NAMED = 12


@dataclass(frozen=True, kw_only=True)
class ProbabilisticResult(Verdict):
    """`attained`, `partial_indices`, `conditions` and `cases` are those of the trim with the least margin.

    `trims` holds the index at each trim. `stations` are the limits of the zones, from the aft terminal forward.
    `complies` covers the index and the `requirements` of regulations 8 and 9; `index_complies` the index alone.
    """

    ship: str
    rules: Edition
    passenger_ship: bool
    persons: int
    complies: bool | None
    index_complies: bool | None
    required: float
    required_partial: float
    attained: float
    partial_indices: dict[Role, float]
    conditions: dict[Role, Condition]
    heeling_moments: tuple[HeelingMoments, ...]
    stations: tuple[float, ...]
    trims: tuple[AttainedIndex, ...]
    cases: tuple[ProbabilisticCase, ...]
    requirements: tuple[Requirement, ...]
    assumptions: tuple[str, ...]
    unchecked: tuple[Unchecked, ...]
    notes: tuple[str, ...]


def assess_probabilistic(
    ship: Ship, rules: Edition | None, workers: Workers, required: float | None = None
) -> ProbabilisticResult:
    """`required` is an R in place of that of the rules."""
    notes, regime, programme = sound_notes(ship), regime_of(ship, rules), programme_of(ship)
    regime = regime if required is None else replace(regime, required=required)
    trims = tuple(
        attained_index(ship, regime, draughts, workers) for draughts in in_turn(programme.trims, share=0.85)
    )
    least = min(trims, key=lambda index: round(index.margin(regime), 9))
    index = judge_index(ship, regime, programme, workers)
    staged = ship.data.method.intermediate_stages or not regime.passenger_ship
    verdict = verdict_of(
        [index, judge_requirements(ship, regime, programme, workers)],
        [] if staged else ["intermediate stages are switched off"],
    )
    return ProbabilisticResult(
        **vars(verdict),
        ship=ship.name,
        rules=regime.rules,
        passenger_ship=regime.passenger_ship,
        persons=regime.persons,
        complies=MEANINGS[verdict.verdict],
        index_complies=index.complies,
        required=regime.required,
        required_partial=regime.required_partial,
        attained=least.attained,
        partial_indices=least.partial_indices,
        conditions=dict(least.conditions),
        heeling_moments=tuple(
            moments_of(ship, c) for c in least.conditions.values() if regime.passenger_ship
        ),
        stations=zone_stations(ship),
        trims=trims,
        cases=least.cases,
        requirements=requirements(ship, regime, programme.trims, workers),
        assumptions=(*programme.assumptions, *_assumptions(ship, regime)),
        unchecked=(unchecked.CROSS_FLOODING_TIME, unchecked.INSTANT_EQUALISATION)
        if ship.data.cross_flooding
        else (),
        notes=(*notes, *_unsolved(trims)),
    )


def judge_index(ship: Ship, regime: Regime, programme: Programme, workers: Workers) -> Judgement:
    def test(reading: Ship, trims: Sequence[Draughts]) -> bool:
        return all(reaches_required(reading, regime, own, workers) for own in trims)

    return _judged(ship, programme, test, "the index")


def judge_requirements(ship: Ship, regime: Regime, programme: Programme, workers: Workers) -> Judgement:
    def test(reading: Ship, trims: Sequence[Draughts]) -> bool | None:
        return all_passed(requirements(reading, regime, trims, workers))

    return _judged(ship, programme, test, "regulation 8 or 9")


def file_doubts(ship: Ship, programme: Programme) -> list[Reason]:
    """Why no figures can show that the ship complies. Main bulkheads matter only where they stop a side damage."""
    stopping = local_damage.FEWEST_PERSONS <= regime_of(ship).persons < local_damage.MANY_PERSONS
    harmless = _OF_SOLAS_90 | (set() if stopping else {"particulars.bulkheads"})
    return [
        *programme.uncovered,
        *(reason for reason in milder_settings(ship) if harmless.isdisjoint(reason.keys)),
    ]


def _judged(
    ship: Ship, programme: Programme, test: Callable[[Ship, Sequence[Draughts]], bool | None], subject: str
) -> Judgement:
    """At every trim. A condition under the line of GM is covered only if the test passes with the line lowered."""

    def passes(reading: Ship, drop: float = 0.0) -> bool | None:
        lowered = [
            {role: with_gm(ship, c, c.gm - drop) if drop else c for role, c in draughts.items()}
            for draughts in programme.trims
        ]
        return test(reading, lowered)

    passed, doubts = passes(ship), file_doubts(ship, programme)
    drop = programme.shortfall if passed else 0.0
    if drop and not passes(ship, drop):
        doubts.append(
            Reason(
                f"The GM of {programme.lowest!r} is {drop:.3f} m under the line through the three draughts, and "
                f"{subject} fails with that line lowered to it. Name three conditions under [probabilistic] whose line "
                "lies under every condition.",
                ("probabilistic.partial",),
            )
        )
        drop = 0.0
    return judge(
        passed, other_readings(ship, water_on_deck=False), lambda reading: passes(reading.ship, drop), doubts
    )


def _assumptions(ship: Ship, regime: Regime) -> Iterator[str]:
    data = ship.data
    yield bottom_assumption(ship)
    if regime.passenger_ship and regime.rules == "2009" and data.statement.lifeboat_capacity is None:
        yield "R takes no lifeboat places, since [statement] gives no lifeboat_capacity."
    if holds := [e.name for e in data.compartments if e.kind == "cargo" and not e.non_roro_cargo]:
        yield f"These holds are taken as ro-ro spaces, since they lack non_roro_cargo: {', '.join(holds)}."
    if regime.passenger_ship and not (data.evacuation_routes or data.escape_hatches or data.controls):
        yield "The ship file lists no evacuation routes, escape hatches or controls, so none is taken to immerse."


def _unsolved(trims: tuple[AttainedIndex, ...]) -> Iterator[str]:
    names = list(
        dict.fromkeys(c.name for index in trims for c in index.cases if c.outcome == "solver_failure")
    )
    if names:
        more = f" and {len(names) - _MOST_NAMED} more" * (len(names) > _MOST_NAMED)
        yield f"The solver failed in these cases, which count as s = 0: {', '.join(names[:_MOST_NAMED])}{more}."
