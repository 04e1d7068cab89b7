"""Cross-flooding: what each duct passes, how soon, and whether the ship may count on it."""

import math
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, TypeVar

from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding.body import floating_body
from wetdeck.cases.flooding.keeping import flooded_spaces
from wetdeck.hydro.body import greatest_height
from wetdeck.hydro.stability import equilibria
from wetdeck.hydro.state import FloatingState, Loss
from wetdeck.rules import solas90, unchecked
from wetdeck.rules.liquids import is_slack
from wetdeck.rules.results import changed
from wetdeck.ship.keys.schema import CrossFloodingEntry
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = ["CrossFlooding", "Equalisation", "cross_flooding", "left_dry", "resting_states"]

_RECENT = 2048
Value = TypeVar("Value")


@dataclass(frozen=True)
class Equalisation:
    """One duct: the m³ that pass it, the heads H0 and hf, and the seconds taken.

    `reason` says why it is given no credit. `area` is its own. The two after it are those with which the flow
    would end at the time limit and in 60 s, if the ducts beside it and in line with it are given theirs too.
    They are None where no area would help.
    """

    duct: str
    volume: float
    first_head: float
    final_head: float
    time: float | None
    reason: str | None = None
    area: float = 0.0
    area_for_time_limit: float | None = None
    area_for_60_s: float | None = None


@dataclass(frozen=True)
class CrossFlooding:
    """The floodings that must each be survived as a final stage.

    The first has every duct at work. If one earns no credit, the flooding without it follows. The first still
    counts, because water may pass later, or as the ship rolls. The last is the one that the ship can count on.
    """

    floodings: tuple[Damage, ...]
    equalisations: tuple[Equalisation, ...] = ()

    @property
    def within_a_minute(self) -> bool:
        times = [duct.time for duct in self.equalisations if duct.time is not None]
        return (
            len(self.floodings) == 1 and max(times, default=math.inf) <= unchecked.INSTANT_EQUALISATION_TIME
        )


def cross_flooding(
    ship: Ship, condition: Condition, damage: Damage, allowed: float = solas90.EQUALISATION_TIME
) -> CrossFlooding:
    """Judged without water on deck. A full tank takes no water; one that is slack may, but earns no credit."""
    if not damage.cross_flooded:
        return CrossFlooding((damage,))
    flooded = _Flooded((flooded_spaces(damage), damage.cross_flooded), damage)
    found = _recent(ship, _cross_flooding)(condition, flooded, allowed)
    dry = ([name for name in damage.cross_flooded if name not in it.cross_flooded] for it in found.floodings)
    return CrossFlooding(tuple(left_dry(damage, names) for names in dry), found.equalisations)


def _cross_flooding(ship: Ship, condition: Condition, damage: Damage, allowed: float) -> CrossFlooding:
    tanks = [load for name, load in condition.liquids.items() if load.share and name in damage.cross_flooded]
    if tanks:
        sure = cross_flooding(ship, condition, left_dry(damage, [tank.name for tank in tanks]), allowed)
        full = [tank.name for tank in tanks if not is_slack(tank.share or 0.0)]
        possible = (left_dry(damage, full),) if len(full) < len(tanks) else ()
        return changed(sure, floodings=(*possible, *sure.floodings))
    before = resting_states(ship, condition, damage.unequalised)
    if not before:  # lost before any duct can act
        return CrossFlooding((damage, left_dry(damage, damage.cross_flooded)))
    floodings, ducts = [damage], dict[str, Equalisation]()
    slowest, behind = dict[str, float](), dict[str, Equalisation]()
    while damage.cross_flooded and (final := resting_states(ship, condition, damage)):
        flows, unfilled = _flows(ship, damage, before, final, allowed)
        ducts |= {flow.duct: flow for into in flows.values() for flow in into}
        unhurried = _flows(ship, damage, before, final, math.inf)[0] if unfilled else flows
        for duct, time in _last_times(ship, unhurried).items():
            slowest[duct] = max(time, slowest.get(duct, 0.0))
        for flow in (flow for into in unhurried.values() for flow in into if flow.duct not in ducts):
            late = f"{flow.duct} leads from a space that fills too slowly, so it is given no credit"
            behind[flow.duct] = changed(flow, reason=flow.reason or late)
        if not unfilled:
            break
        floodings.append(damage := left_dry(damage, unfilled))
    ducts |= {name: flow for name, flow in behind.items() if name not in ducts}
    sized = (_sized(flow, slowest.get(name), allowed) for name, flow in ducts.items())
    return CrossFlooding(tuple(floodings), tuple(sized))


def _last_times(ship: Ship, flows: dict[str, list[Equalisation]]) -> dict[str, float]:
    """For each duct that passes water, when the last of the spaces that fill through it is full."""
    ends = {duct.name: duct.between for duct in ship.data.cross_flooding}
    timed = [(f.time, f.duct, space) for space, into in flows.items() for f in into if f.time is not None]
    beyond, last = dict[str, float](), dict[str, float]()
    for time, duct, space in sorted(timed, reverse=True):
        last[duct] = max(time, beyond.get(space, 0.0))
        for source in set(ends[duct]) - {space}:
            beyond[source] = max(last[duct], beyond.get(source, 0.0))
    return last


def _sized(flow: Equalisation, time: float | None, allowed: float) -> Equalisation:
    """The time goes inversely as the area, since neither the heads nor the volume depend on it."""
    if time is None or flow.time is None:
        return flow
    product = flow.area * time * (1 + 1e-12)  # so that rounding does not put such a duct past the limit
    return changed(
        flow,
        area_for_time_limit=product / allowed,
        area_for_60_s=product / unchecked.INSTANT_EQUALISATION_TIME,
    )


def left_dry(damage: Damage, names: Sequence[str]) -> Damage:
    """The damage with no water in some of the spaces that ducts lead to."""
    if not names:
        return damage
    return changed(
        damage,
        compartments=tuple(name for name in damage.compartments if name not in names),
        cross_flooded=tuple(name for name in damage.cross_flooded if name not in names),
    )


def resting_states(ship: Ship, condition: Condition, damage: Damage) -> list[FloatingState]:
    """Without water on deck: at both angles of loll if the ship has them, and none if it is lost."""
    return _recent(ship, _states)(condition, _Flooded(flooded_spaces(damage), damage))


@dataclass(frozen=True)
class _Flooded:
    """A damage, known only by what decides the answer."""

    key: Hashable
    damage: Damage = field(compare=False)


@derived
def _recent(ship: Ship, solve: Callable[..., Value]) -> Callable[..., Value]:
    """The ducts, fr and each curve of one case ask the same questions in turn."""

    def answer(condition: Condition, flooded: _Flooded, *rest: Any) -> Value:
        return solve(ship, condition, flooded.damage, *rest)

    return lru_cache(_RECENT)(answer)


def _states(ship: Ship, condition: Condition, damage: Damage) -> list[FloatingState]:
    body = floating_body(ship, condition, damage)
    found = equilibria(body)
    if isinstance(found, Loss):
        return []
    return [
        body.state(position)
        for position in {equilibrium.position.heel: equilibrium.position for equilibrium in found}.values()
    ]


def _flows(
    ship: Ship, damage: Damage, before: list[FloatingState], final: list[FloatingState], allowed: float
) -> tuple[dict[str, list[Equalisation]], list[str]]:
    """The flows into each space, and the spaces that do not fill in time.

    In a chain of spaces, each starts to fill when the one before it is full.
    """
    water = {
        name: max(sum(part.volume for part in state.waters if part.space == name) for state in final)
        for name in damage.cross_flooded
    }
    filled = {name: 0.0 for name in damage.unequalised.compartments if ship.compartments[name].permeability}
    waiting = [name for name in damage.cross_flooded if water[name] > 1e-6]
    flows = dict[str, list[Equalisation]]()
    while waiting:
        flows |= {name: _into(ship, name, water[name], filled, before, final, allowed) for name in waiting}
        times = {
            name: flow.time
            for name in waiting
            for flow in flows[name]
            if flow.time is not None and flow.reason is None
        }
        if not times:
            break
        soonest = min(times, key=times.__getitem__)
        filled[soonest] = times[soonest]
        waiting.remove(soonest)
    return flows, waiting


def _into(
    ship: Ship,
    name: str,
    volume: float,
    filled: dict[str, float],
    before: list[FloatingState],
    final: list[FloatingState],
    allowed: float,
) -> list[Equalisation]:
    """The ducts into a space from those `filled` sooner. Those that stay under water share its water by S F."""

    def head(duct: CrossFloodingEntry, states: list[FloatingState]) -> float:
        return -max(state.attitude.heights_of([duct.position])[0] for state in states)

    starts = {
        duct: filled[source]
        for duct in ship.data.cross_flooding
        for source, target in (duct.between, duct.between[::-1])
        if target == name and source in filled
    }
    final_head = max(
        -max(greatest_height(state.attitude, ship.compartments[name].solid.vertices) for state in final), 0.0
    )
    flows, rates = {}, {}
    for duct in starts:
        first_head = head(duct, before)
        if first_head > 0 and head(duct, final) > 0:
            flow_factor = 1 / math.sqrt(duct.loss_coefficient)
            rates[duct] = 1 / solas90.cross_flooding_time(1.0, duct.area, flow_factor, first_head, final_head)
            continue
        why = "is above the water" if first_head <= 0 else f"comes out of the water before {name} has filled"
        reason = f"{duct.name} {why}, so it is given no credit"
        flows[duct] = Equalisation(duct.name, 0.0, first_head, final_head, None, reason, duct.area)
    # A duct whose own source fills too late to help must not delay the others.
    options = []
    for latest in {starts[duct] for duct in rates}:
        working = [duct for duct in rates if starts[duct] <= latest]
        options.append((latest + volume / sum(rates[duct] for duct in working), working))
    time, working = min(options, key=lambda option: option[0], default=(0.0, []))
    for duct in working:
        share = rates[duct] / sum(rates[other] for other in working)
        slow = None if time <= allowed else f"{duct.name} is too slow, so it is given no credit"
        flows[duct] = Equalisation(
            duct.name, volume * share, head(duct, before), final_head, time, slow, duct.area
        )
    return [flows[duct] for duct in starts if duct in flows]
