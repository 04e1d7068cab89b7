"""The stage of flooding that a user asks for."""

from wetdeck.cases.criteria.stages import BEFORE_EQUALISATION, stage_floodings
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import floating_body
from wetdeck.cases.flooding.curves import credited
from wetdeck.cases.flooding.flotation import side_of
from wetdeck.cases.flooding.staged import StagedDamage
from wetdeck.geometry.errors import InputError, SolverError
from wetdeck.hydro.stability import equilibria
from wetdeck.hydro.state import Loss
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["at_stage"]

_BEFORE = ("before", BEFORE_EQUALISATION, "before equalization")


def at_stage(ship: Ship, condition: Condition, damage: Damage, stage: int | str) -> Damage:
    """`stage` is a number from 1, "before-equalisation" or "final"."""
    words, count = str(stage).strip().lower(), ship.data.method.intermediate_stages
    if words == "final":
        return damage
    if words.replace("-", " ").replace("_", " ") in _BEFORE:
        if not damage.cross_flooded:
            raise InputError(
                f"{ship.label}: damage {damage.name!r} floods nothing through a duct, so it has no stage "
                "before equalisation; leave out the stage, or give its number"
            )
        return StagedDamage(**vars(damage.unequalised), stage=BEFORE_EQUALISATION, held={})
    numbers = [str(number) for number in range(1, count + 1)]
    if words not in numbers:
        remedy = f"give a number from 1 to {count}" if count else "set `intermediate_stages` under [method]"
        raise InputError(
            f"{ship.label}: there is no stage {stage!r}; {remedy}, or ask for before-equalisation or final"
        )
    flooding = credited(ship, condition, damage) or damage
    body = floating_body(ship, condition, flooding)
    found = equilibria(body)
    if isinstance(found, Loss):
        if found.outcome == "solver_failure":
            raise SolverError(found.reason)
        raise InputError(
            f"{ship.label}: a stage holds a share of the final floodwater, but with damage {damage.name!r} "
            f"the ship {found.outcome} ({found.reason}); leave out the stage"
        )
    final = min(found, key=lambda equilibrium: side_of(equilibrium.direction) != damage.side)
    stages = stage_floodings(ship, condition, flooding, body, body.waters(final.position), count, True)
    chosen = list(stages)[numbers.index(words)]
    return StagedDamage(**vars(flooding), stage=chosen.name, held=chosen.held)
