"""What a case sheet shows beside the final stage: the stage that governs, the floodwater, and the penetration."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from wetdeck.cases.assessments.damage import DamageCase
from wetdeck.cases.criteria.stages import Stage, stage_criteria, stage_floodings
from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.reach import reach_from
from wetdeck.cases.damages.statutory import penetration_by_cell
from wetdeck.cases.flooding.body import floating_body
from wetdeck.cases.flooding.ducts import left_dry
from wetdeck.cases.flooding.flotation import flotation, lost
from wetdeck.cases.flooding.staged import StagedDamage
from wetdeck.geometry.arrays import Floats, Span
from wetdeck.hydro.stability import curves
from wetdeck.hydro.state import Loss
from wetdeck.rules.criterion import Criterion
from wetdeck.ship.model.ship import Ship

__all__ = ["Floodwater", "Penetration", "floodwater_of", "governing_stage", "judged_stages", "penetration_of"]


@dataclass(frozen=True)
class Floodwater:
    """Tonnes in one compartment at equilibrium. A figure is None where there is no such state."""

    compartment: str
    without_deck_water: float | None
    with_deck_water: float | None
    in_stage: float | None


@dataclass(frozen=True, eq=False)
class Penetration:
    """How far a damage reaches. `inner` holds the [x, y] points of its inboard face, `z` its heights."""

    depth: Span  # the least and the greatest: they differ at a sponson
    inner: Floats
    z: Span


def judged_stages(standard: Standard, case: Survival) -> dict[str, tuple[Criterion, ...]]:
    """The criteria of each stage before the final one, by its name."""
    return {stage.name: tuple(stage_criteria(standard, (stage,))) for stage in case.stages}


def governing_stage(
    ship: Ship, case: DamageCase, judged: Mapping[str, tuple[Criterion, ...]]
) -> tuple[StagedDamage, Survival] | None:
    """The worst stage before the final one, if it fails or governs the case, towards its worse side."""
    ranked = ((criterion, stage) for stage in case.stages for criterion in judged[stage.name])
    worst: tuple[Criterion, Stage] | None = min(ranked, key=lambda pair: pair[0].reserve, default=None)
    if worst is None or case.state is None or (worst[0].passes and worst[0].reserve > case.reserve):
        return None
    criterion, stage = worst
    condition, count = ship.condition(case.condition), ship.data.method.intermediate_stages
    damage = left_dry(
        Damage(**{key: getattr(case, key) for key in Damage.__dataclass_fields__}), case.not_equalised
    )
    floodings = stage_floodings(
        ship, condition, damage, floating_body(ship, condition, damage), case.state.waters, count, False
    )
    flooding = next(flooding for flooding in floodings if flooding.name == stage.name)
    body = flooding.body.solved(rough=False, symmetric=False).holding(flooding.held)
    solved = curves(body)

    sides = [lost(solved)] if isinstance(solved, Loss) else [flotation(ship, body, *side) for side in solved]
    key = "gz_max" if criterion.key == "stage_gz_max" else "range"
    worse = min(sides, key=lambda side: (round(getattr(side, key) or 0.0, 4), side.towards != case.side))
    criteria = judged[stage.name]
    # No area is asked of a stage.
    figures: dict[str, Any] = vars(replace(worse, area=None, area_end_heel=worse.heel))
    return (
        StagedDamage(**vars(flooding.damage), stage=stage.name, held=flooding.held),
        Survival(**figures, passes=all(c.passes for c in criteria), criteria=criteria, governing=criterion),
    )


def floodwater_of(
    ship: Ship, dry: DamageCase, wet: Survival | None, stage: Survival | None
) -> tuple[Floodwater, ...]:
    """The flooded compartments, and then any that take water through their freeing ports."""
    states = [case.state if case else None for case in (dry, wet, stage)]
    others = (water.space for state in states if state for water in state.waters if water.volume > 0)
    return tuple(
        Floodwater(
            name,
            *(
                ship.density * sum(water.volume for water in state.waters if water.space == name)
                if state
                else None
                for state in states
            ),
        )
        for name in dict.fromkeys([*dry.compartments, *others])
    )


def penetration_of(ship: Ship, damage: Damage, statutory: float | None) -> Penetration | None:
    """None for a declared case, which lists its spaces and has no size."""
    if damage.box is None or statutory is None:
        return None
    reach = reach_from(ship, damage.side)
    # A penetration that another space holds short is known only where its box is.
    cells = reach.cells(damage.x if damage.box.penetration >= statutory else damage.box.x)
    if cells.start == cells.stop:
        return None
    depths = penetration_by_cell(ship, reach, statutory)[cells].clip(max=damage.box.penetration)
    ends = np.column_stack([reach.boundaries[:-1], reach.boundaries[1:]])[cells]
    y = (reach.datum[cells] - depths[:, None]) * (1 if damage.side == "port" else -1)
    inner = np.column_stack([ends.ravel(), y.ravel()])
    return Penetration((float(depths.min()), float(depths.max())), inner, damage.box.across)
