"""Water on deck for one damage: the residual freeboard, hw, the barriers that confine it, freeing ports."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from wetdeck.cases.damages.damage import TOUCH, Damage, overlap
from wetdeck.cases.flooding.barriers import Barrier, barriers
from wetdeck.cases.flooding.body import WaterOnDeck, deck_spaces
from wetdeck.cases.flooding.ducts import cross_flooding, resting_states
from wetdeck.cases.flooding.keeping import per_flooding
from wetdeck.cases.flooding.roro_deck import deck_points
from wetdeck.geometry.arrays import Floats, Point, Span, as_point
from wetdeck.geometry.errors import SolverError
from wetdeck.geometry.sections import clip_segments
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.body import least_height
from wetdeck.rules import stockholm
from wetdeck.rules.criterion import Criterion, at_least
from wetdeck.ship.checks.arrangement import inboard_ports
from wetdeck.ship.model.compartments import DECK_TOLERANCE
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.deck import line_on_hull
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.ship import Ship

__all__ = [
    "FreeingPorts",
    "confining_barriers",
    "final_attitudes",
    "freeboard_position",
    "freeing_ports",
    "residual_freeboard",
    "water_on_deck",
]

_LONGEST_OVERHANG = 0.05  # of the ship's length


@dataclass(frozen=True)
class FreeingPorts:
    """The freeing ports of one space in one condition. `case` is the one that brings them lowest."""

    compartment: str
    condition: str
    exempt: bool
    case: str | None
    criteria: tuple[Criterion, ...]


def final_attitudes(ship: Ship, condition: Condition, damage: Damage) -> list[Attitude]:
    """The floating positions without water on deck; none if the ship is lost.

    It may have two angles of loll, and it is solved both with and without a duct that earns no credit.
    """
    floodings = cross_flooding(ship, condition, damage).floodings
    rested = [resting_states(ship, condition, flooding) for flooding in floodings]
    return [state.attitude for states in rested for state in states] if all(rested) else []


def residual_freeboard(ship: Ship, damage: Damage, attitudes: Sequence[Attitude]) -> float:
    """fr: the least height of the ro-ro deck's edge over the damage's length."""
    points = _roro_deck_edge(ship, damage, damage.x)
    return min(least_height(attitude, points) for attitude in attitudes)


def freeboard_position(ship: Ship, damage: Damage, attitudes: Sequence[Attitude]) -> Point:
    """Where fr is measured. Among points equally low, the outermost on the damaged side."""
    points = _roro_deck_edge(ship, damage, damage.x)
    heights = np.min([attitude.heights(points) for attitude in attitudes], axis=0)
    outwards = points[:, 1] * (1 if damage.side == "port" else -1)
    return as_point(points[np.where(heights < heights.min() + 1e-6, outwards, -np.inf).argmax()])


def water_on_deck(
    damage: Damage, freeboard: float, wave_height: float, ports: Iterable[FreeingPorts]
) -> WaterOnDeck:
    exempt = frozenset(space.compartment for space in ports if space.exempt)
    return WaterOnDeck(stockholm.water_height(freeboard, wave_height), damage.x, exempt)


def confining_barriers(ship: Ship, damage: Damage, water: WaterOnDeck) -> list[tuple[Barrier, Criterion]]:
    """Each barrier with water on deck on one side only, and its height above the flooded deck against that required.

    The water lies on the lowest flooded ro-ro deck, so barriers on an upper one confine none.
    """
    wet = _lowest_spaces(ship, deck_spaces(ship, damage, water)) if water.hw > 0 else frozenset()
    return [
        (
            barrier,
            at_least(
                "barrier_height",
                "Barrier height",
                stockholm.barrier_height(water.hw, barrier.hanging_deck),
                barrier.heights[barrier.between[1] in wet],
                "m",
                barrier.name,
            ),
        )
        for barrier in barriers(ship)
        if barrier.confines(damage.compartments) and wet.intersection(barrier.between)
    ]


@derived
def _lowest_spaces(ship: Ship, names: tuple[str, ...]) -> frozenset[str]:
    """Those with none of the other ro-ro spaces under them."""
    spaces = [ship.compartments[name] for name in names]
    return frozenset(
        space.name
        for space in spaces
        if not any(
            lower.holds_deck_water
            and lower.span(2)[1] < deck_points(ship, space.name)[:, 2].min() + DECK_TOLERANCE
            and min(overlap(lower.span(axis), space.span(axis)) for axis in (0, 1)) > TOUCH
            for lower in spaces
        )
    )


def freeing_ports(ship: Ship, condition: Condition, damages: Sequence[Damage]) -> tuple[FreeingPorts, ...]:
    """The ports run along both sides of their space, and must stay clear in every damage case."""
    if not ship.data.freeing_ports:
        return ()
    attitudes: dict[str, list[Attitude]] = {}
    for damage in (damage for damage in damages if not (condition.knows_tanks and damage.full_tanks)):
        try:
            attitudes[damage.name] = final_attitudes(ship, condition, damage)
        except SolverError:  # the case itself reports it; here it only leaves the ports unproven
            attitudes[damage.name] = []
    results = []
    inboard = _spaces_with_inboard_ports(ship)
    for ports in ship.data.freeing_ports:
        space = ship.compartments[ports.compartment]
        sills = deck_points(ship, space.name) + np.array([0.0, 0.0, ports.lower_edge])
        heights = {
            name: min((float(attitude.heights(sills).min()) for attitude in rested), default=-np.inf)
            for name, rested in attitudes.items()
        }
        case = min(heights, key=heights.__getitem__, default=None)
        height = heights[case] if case is not None and np.isfinite(heights[case]) else None
        length = space.span(0)[1] - space.span(0)[0]
        criteria = stockholm.freeing_port_criteria(
            ports.area, length, ports.lower_edge, ports.upper_edge, ports.non_return_flaps, height
        )
        if space.name in inboard:
            note = "its deck does not run along the shell on both sides"
            criteria.append(at_least("port_shell", "Space reaches the shell", 1.0, 0.0, "", note))
        exempt = all(criterion.passes for criterion in criteria)
        results.append(FreeingPorts(space.name, condition.name, exempt, case, tuple(criteria)))
    return tuple(results)


@per_flooding
def _roro_deck_edge(ship: Ship, damage: Damage, x: Span) -> Floats:
    """That of the bulkhead deck, unless the flooded ro-ro spaces all stand on a higher one."""
    points = ship.deck.edge_points(x)
    if len(points) == 0:  # in an overhang or a bulb, beyond the end of the deck: that end stands for it
        ends = ship.deck.edge.reshape(-1, 3)
        gaps = np.maximum(x[0] - ends[:, 0], ends[:, 0] - x[1])
        points = ends[gaps <= min(gaps.min() + TOUCH, _LONGEST_OVERHANG * ship.length)]
    if len(points) == 0:
        names = [entry.name for entry in ship.data.damages]
        location = (
            ("damages", names.index(damage.name), "x")
            if damage.name in names
            else ("particulars", "bulkhead_deck")
        )
        raise ship.source.error(
            location,
            f"the bulkhead deck does not meet the hull from x = {x[0]:g} to {x[1]:g} m, where "
            f"damage {damage.name!r} lies, so there is no freeboard to measure; correct the one or the other",
        )
    floor = min(
        (float(deck_points(ship, name)[:, 2].min()) for name in deck_spaces(ship, damage, None)),
        default=-np.inf,
    )
    if floor > points[:, 2].max() + DECK_TOLERANCE:
        higher = clip_segments(_level_edge(ship, floor), 0, x).reshape(-1, 3)
        return higher if len(higher) else points
    return points


@derived
def _level_edge(ship: Ship, height: float) -> Floats:
    return line_on_hull(ship.hull, np.column_stack([ship.hull.bounds[:, 0], [height, height]]))


@derived
def _spaces_with_inboard_ports(ship: Ship) -> frozenset[str]:
    return frozenset(finding.names[0] for finding in inboard_ports(ship))
