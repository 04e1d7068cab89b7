"""The stages on the way to the final one: partly filled spaces, and the state before equalisation."""

import math
from collections import defaultdict
from dataclasses import dataclass

from wetdeck.cases.conditions import Condition
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding import floating_body
from wetdeck.cases.flotation import Outcome
from wetdeck.cases.rules import solas90
from wetdeck.cases.rules.criterion import Criterion
from wetdeck.cases.ship import Ship
from wetdeck.hydro.body import NEVER_ENOUGH, FloatingBody
from wetdeck.hydro.stability import follow, rests
from wetdeck.hydro.state import FloatingState, Loss

__all__ = ["Equalisation", "Stage", "earlier_stages", "stage_criteria"]

_BEFORE_EQUALISATION = "before equalisation"


@dataclass(frozen=True)
class Stage:
    """Where she can heel to either side, each figure is the worse one."""

    name: str
    outcome: Outcome
    reason: str | None = None
    heel: float | None = None
    range: float | None = None
    gz_max: float | None = None


@dataclass(frozen=True)
class Equalisation:
    """One duct: the m³ that pass it, the heads H0 and hf, and the seconds taken, or the `reason` for none."""

    duct: str
    volume: float
    first_head: float
    final_head: float
    time: float | None
    reason: str | None = None


def earlier_stages(
    ship: Ship, condition: Condition, damage: Damage, final: FloatingState, brief: bool
) -> tuple[tuple[Stage, ...], tuple[Equalisation, ...]]:
    """With `brief`, a curve is followed only until it is seen to meet the criteria."""
    water: dict[str, float] = defaultdict(float)
    for flooded in final.waters:
        if flooded.volume > 1e-9 * condition.volume:
            water[flooded.space] += flooded.volume
    count = ship.data.method.intermediate_stages
    stages = []
    for number in range(1, count + 1):
        held = {name: volume * number / (count + 1) for name, volume in water.items()}
        body = floating_body(ship, condition, damage, held=held)
        stages.append(_stage(f"stage {number} of {count}", body, brief)[0])
    if not any(water[name] for name in damage.cross_flooded):
        return tuple(stages), ()

    stage, before = _stage(_BEFORE_EQUALISATION, floating_body(ship, condition, damage.unequalised), brief)
    return (*stages, stage), _equalisations(ship, damage, before, final, water) if before else ()


def stage_criteria(stages: tuple[Stage, ...], equalisations: tuple[Equalisation, ...]) -> list[Criterion]:
    """Each criterion in the stage that does worst by it."""
    criteria = []
    for stage in stages:
        note = stage.name if stage.reason is None else f"{stage.name}: {stage.reason}"
        criteria += solas90.stage_criteria(stage.range, stage.gz_max, note)
        if stage.name == _BEFORE_EQUALISATION:
            heel = None if stage.heel is None else abs(stage.heel)
            criteria.append(solas90.heel_before_equalisation(heel, stage.reason))
    criteria += [solas90.equalisation_time(duct.time, duct.reason or duct.duct) for duct in equalisations]
    keys = dict.fromkeys(criterion.key for criterion in criteria)
    return [min((c for c in criteria if c.key == key), key=lambda c: c.reserve) for key in keys]


def _stage(name: str, body: FloatingBody, brief: bool) -> tuple[Stage, FloatingState | None]:
    found = rests(body)
    if isinstance(found, Loss):
        return Stage(name, found.outcome, found.reason), None
    curves = [
        follow(
            body, rest, enough=(rest.angle + solas90.STAGE_RANGE, solas90.STAGE_GZ) if brief else NEVER_ENOUGH
        )
        for rest in found
    ]
    fix = max((rest.fix for rest in found), key=lambda fix: round(abs(fix.heel), 8))
    least_range, least_gz = min(curve.range for curve in curves), min(curve.greatest() for curve in curves)
    stage = Stage(name, "floats", None, math.degrees(fix.heel) + 0.0, least_range, least_gz)
    return stage, body.state(fix) if name == _BEFORE_EQUALISATION else None


def _equalisations(
    ship: Ship, damage: Damage, before: FloatingState, final: FloatingState, water: dict[str, float]
) -> tuple[Equalisation, ...]:
    """Each duct into a cross-flooded space. Ducts side by side share its water by their S F.

    In a chain of spaces, each starts to fill when the one before it is full.
    """
    results = []
    filled = dict.fromkeys(damage.unequalised.compartments, 0.0)
    waiting = list(damage.cross_flooded)
    while waiting:
        feeding = {
            name: [
                duct
                for duct in ship.data.cross_flooding
                if name in duct.between and set(duct.between) & set(filled)
            ]
            for name in waiting
        }
        name, ducts = next((name, ducts) for name, ducts in feeding.items() if ducts)
        waiting.remove(name)
        start = max(filled[source] for duct in ducts for source in duct.between if source in filled)
        filled[name] = start
        if not water[name]:
            continue
        capacities = [duct.area / math.sqrt(duct.loss_coefficient) for duct in ducts]
        final_head = max(-float(final.attitude.heights(ship.compartments[name].solid.vertices).max()), 0.0)
        for duct, capacity in zip(ducts, capacities, strict=True):
            volume = water[name] * capacity / sum(capacities)
            first_head = -float(before.attitude.heights(duct.position))
            if first_head <= 0:
                reason = f"{duct.name} is above the water before equalisation, so nothing flows"
                results.append(Equalisation(duct.name, volume, first_head, final_head, None, reason))
                continue
            flow_factor = 1 / math.sqrt(duct.loss_coefficient)
            time = start + solas90.cross_flooding_time(volume, duct.area, flow_factor, first_head, final_head)
            filled[name] = max(filled[name], time)
            results.append(Equalisation(duct.name, volume, first_head, final_head, time))
    return tuple(results)
