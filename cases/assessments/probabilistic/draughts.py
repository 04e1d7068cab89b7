"""The three draughts of the index, their GM, and the further trims that the loading conditions need."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import numpy as np

from wetdeck.cases.assessments.amax.condition import SAME_DRAUGHT
from wetdeck.cases.damages.breadth import greatest_breadth
from wetdeck.cases.verdicts.verdict import Reason
from wetdeck.rules import solas2009
from wetdeck.rules.solas2009 import WEIGHTS, Role
from wetdeck.ship.keys.schema import ConditionEntry
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["SYMBOLS", "Draughts", "Programme", "programme_of", "with_gm"]

SYMBOLS: dict[Role, str] = {"deepest": "ds", "partial": "dp", "light": "dl"}

Draughts = Mapping[Role, Condition]  # the free surfaces of each are in its KG

_SMALL_LIST = 2.0  # degrees
_TYPED = 0.005  # metres by which a draught, a trim or a GM may be rounded


@dataclass(frozen=True, eq=False)
class Programme:
    """`trims` holds the three draughts with ds and dp at level trim, and then at each further trim.

    `shortfall` is how far the worst condition, `lowest`, lies under their line of GM. `uncovered` are the
    conditions beyond their draughts.
    """

    trims: tuple[Draughts, ...]
    shortfall: float
    lowest: str | None
    uncovered: tuple[Reason, ...]
    assumptions: tuple[str, ...]


@derived
def programme_of(ship: Ship) -> Programme:
    named = {
        role: ship.condition(name) for role in WEIGHTS if (name := getattr(ship.data.probabilistic, role))
    }
    draughts = [condition.draught for condition in ship.conditions]
    deepest = named.get("deepest") or _least_gm(ship, max(draughts))
    light = named.get("light") or _least_gm(ship, min(draughts))
    ds = deepest.draught if "deepest" in named else max(draughts)
    dl = light.draught if "light" in named else min(draughts)
    if dl > ds:
        raise ship.source.error(
            ("probabilistic", "light"), f"{light.name!r} is deeper than {deepest.name!r}; exchange them"
        )
    share, dp = solas2009.PARTIAL_SHARE, solas2009.partial_draught(ds, dl)
    partial = named.get("partial")
    gm, tcg = light.gm + share * (deepest.gm - light.gm), light.tcg + share * (deepest.tcg - light.tcg)
    gm, tcg = (partial.gm, partial.tcg) if partial else (gm, tcg)

    def at(trim: float) -> Draughts:
        suffix = f"{trim:+.2f}" if trim else ""
        return {
            "deepest": _condition(ship, f"ds{suffix}", ds, trim, deepest.gm, deepest.tcg),
            "partial": _condition(ship, f"dp{suffix}", dp, trim, gm, tcg),
            "light": _condition(ship, "dl", dl, light.trim, light.gm, light.tcg),
        }

    trims = _further_trims(ship, dl, light.trim)
    line = (dl, dp, ds), (light.gm, gm, deepest.gm)
    lowest = max(ship.conditions, key=lambda condition: np.interp(condition.draught, *line) - condition.gm)
    shortfall = float(np.interp(lowest.draught, *line)) - lowest.gm
    level = at(0.0)
    return Programme(
        (level, *map(at, trims)),
        shortfall if shortfall > _TYPED / 5 else 0.0,
        lowest.name if shortfall > _TYPED / 5 else None,
        (*_uncovered(ship, dl, ds), *_listing(ship, level)),
        (*_assumptions(level, named, {"deepest": deepest, "light": light}, trims), *_wider(ship)),
    )


def with_gm(ship: Ship, condition: Condition, gm: float) -> Condition:
    return condition.with_kg(condition.km - gm, ship.perpendiculars)


def _least_gm(ship: Ship, draught: float) -> Condition:
    near = (condition for condition in ship.conditions if abs(condition.draught - draught) <= SAME_DRAUGHT)
    return min(near, key=lambda condition: condition.gm)


def _condition(ship: Ship, name: str, draught: float, trim: float, gm: float, tcg: float) -> Condition:
    return ship.resolve(ConditionEntry(name=name, draught=draught, trim=trim, gm=gm, tcg=tcg))


def _further_trims(ship: Ship, light_draught: float, light_trim: float) -> list[float]:
    """Regulation 7.2: every service trim must lie within 0.5 % of L of one that is calculated."""
    band, trims = solas2009.TRIM_BAND * ship.length, [0.0]
    for condition in sorted(ship.conditions, key=lambda condition: -abs(condition.trim)):
        only_light = condition.draught <= light_draught + SAME_DRAUGHT < ship.deepest.draught
        if all(abs(condition.trim - trim) > band for trim in (*trims, *[light_trim] * only_light)):
            trims.append(condition.trim)
    return trims[1:]


def _uncovered(ship: Ship, light: float, deepest: float) -> Iterator[Reason]:
    for condition in ship.conditions:
        if not light - _TYPED <= condition.draught <= deepest + _TYPED:
            key = "deepest" if condition.draught > deepest else "light"
            yield Reason(
                f"The condition {condition.name!r} floats at {condition.draught:.3f} m, outside the draughts of the "
                f"index, {light:.3f} to {deepest:.3f} m. Name it as {key} under [probabilistic].",
                (f"probabilistic.{key}",),
            )


def _wider(ship: Ship) -> Iterator[str]:
    if (breadth := greatest_breadth(ship)) > ship.breadth:
        yield f"B is {breadth:.2f} m, the breadth of the hull at or under ds. The ship file gives {ship.breadth:g} m."


def _listing(ship: Ship, level: Draughts) -> Iterator[Reason]:
    """A condition with a list that none of the three draughts has."""
    covered = max(abs(condition.tcg) for condition in level.values())
    for condition in ship.conditions:
        if abs(condition.tcg) - covered > max(condition.gm, 0.0) * math.tan(math.radians(_SMALL_LIST)):
            yield Reason(
                f"The condition {condition.name!r} has a TCG of {condition.tcg:.3f} m, and so a list that the index "
                "does not allow for. Bring it upright, or name it under [probabilistic].",
                ("conditions.tcg",),
            )


def _assumptions(level: Draughts, named: Draughts, taken: Draughts, trims: list[float]) -> Iterator[str]:
    for role, condition in level.items():
        figures, source = (
            f"{SYMBOLS[role]} is {condition.draught:.3f} m with GM {condition.gm:.3f} m",
            named.get(role),
        )
        if source is None and role in taken:
            which = "deepest" if role == "deepest" else "lightest"
            yield f"{figures}, from the {which} condition, {taken[role].name!r}."
        elif source is None:
            yield f"{figures}, which is between the GM of ds and that of dl."
        elif max(abs(source.draught - condition.draught), abs(source.trim - condition.trim)) > _TYPED:
            yield f"{figures}, at level trim. The regulation sets that waterline, so {source.name!r} gives only its GM."
    if level["deepest"].draught - level["light"].draught < SAME_DRAUGHT:
        yield "The conditions are all at one draught, so the index holds only there. Add the light service condition."
    if trims:
        listed = ", ".join(f"{trim:+.2f}" for trim in trims)
        yield f"The conditions need ds and dp at further trims, of {listed} m, with the same GM. The least A counts."
