"""Whether a condition of the ship file meets all the criteria, at its own waterline."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from wetdeck.cases.assessments.intact.assessment import assess_condition
from wetdeck.cases.assessments.stockholm.limiting_hs import SeaTrials
from wetdeck.cases.criteria.survival import verdict
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.failures import Failure, first_failure
from wetdeck.cases.solving.trials import Trial, passes_dry
from wetdeck.cases.verdicts.readings import Reading
from wetdeck.cases.verdicts.verdict import Judgement, Reason, judge
from wetdeck.geometry.errors import SolverError
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.limits.waterline import Limit

__all__ = ["ConditionCheck", "check_condition", "with_limit"]


@dataclass(frozen=True)
class ConditionCheck:
    """`kg` includes the correction for free surfaces. `passes` is None if that is not shown.

    `limit` is at the condition's own draught and trim, with its TCG and its tanks. `margin` is that Max KG
    less `kg`.
    """

    name: str
    draught: float
    trim: float
    kg: float
    gm: float
    passes: bool | None
    reason: str | None
    limit: Limit | None = None
    margin: float | None = None


def with_limit(check: ConditionCheck, limit: Limit) -> ConditionCheck:
    return replace(check, limit=limit, margin=None if limit.kg is None else limit.kg - check.kg)


def check_condition(
    ship: Ship,
    condition: Condition,
    extents: Mapping[Ship, Sequence[Damage]],
    readings: Sequence[Reading],
    milder: Sequence[Reason],
    wave_height: float,
    workers: Workers,
) -> tuple[ConditionCheck, Judgement, bool | None]:
    """The check, its judgement, and whether the condition passes under the ship file's own reading.

    `extents` holds those of the ship, and of the ship of each reading.
    """
    intact = [] if ship.data.high_speed_craft else [assess_condition(ship, condition)]

    def passes(other: Ship, dry_ship: Ship) -> bool | None:
        dry = passes_dry(dry_ship, [condition], extents[dry_ship], workers)
        dry = verdict([dry, *(case.passes for case in intact)])
        if dry is False:
            return False
        return verdict([dry, SeaTrials(other, [condition], extents[other], workers).passes(wave_height)])

    def failure() -> Failure | None:
        trial = Trial(ship, condition, workers)
        return (
            next(filter(None, map(trial.dry, extents[ship])), None)
            or next(filter(None, (trial.wet(extent, wave_height) for extent in extents[ship])), None)
            or first_failure("intact", intact)
        )

    default = passes(ship, ship)
    judgement = judge(default, readings, lambda reading: passes(reading.ship, reading.dry_ship), milder)
    causes = []
    if not default:
        try:
            found = failure()
            causes = [f"{found.case}: {found.criterion}" if found else "a calmer sea"]
        except SolverError as error:
            causes = [str(error)]
    if keys := dict.fromkeys(key for reason in judgement.reasons for key in reason.keys):
        causes.append(f"it depends on {', '.join(keys)}")
    place = (condition.name, condition.draught, condition.trim, condition.corrected_kg, condition.gm)
    return ConditionCheck(*place, judgement.complies, "; ".join(causes) or None), judgement, default
