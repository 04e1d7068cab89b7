"""Hydrostatics and curves."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from wetdeck._api.arguments import Numbers, number, numbers, waterlines
from wetdeck.cases.assessments.probabilistic.naming import draught_of, governing_damage, names_a_case
from wetdeck.cases.criteria.chosen_stage import at_stage
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.flooding import curves
from wetdeck.cases.flooding import hydrostatics as tables
from wetdeck.cases.flooding.body import WaterOnDeck
from wetdeck.cases.flooding.curves import CrossCurves, GZCurve
from wetdeck.cases.flooding.flotation import Flotation
from wetdeck.cases.flooding.hydrostatics import Hydrostatics
from wetdeck.cases.flooding.roro_deck import stands_on_deck
from wetdeck.cases.flooding.staged import stage_name
from wetdeck.cases.flooding.water_on_deck import freeing_ports
from wetdeck.cases.solving.floodings import distinct_floodings
from wetdeck.cases.solving.selection import find_damage
from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.schema import ConditionEntry
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = [
    "condition_of_case",
    "conditions_at",
    "cross_curves",
    "equilibrium",
    "flooding",
    "gz_curve",
    "hydrostatics",
    "pick_condition",
    "require_ship",
    "round_draughts",
]

_BEAM_ENDS = 90.0
_MOST_KN_POINTS = 100_000


def hydrostatics(ship: Ship, draughts: Numbers | None = None, trims: Numbers = 0.0) -> Hydrostatics:
    """Upright hydrostatics at every draught and trim; by default at round draughts up the hull."""
    lines = waterlines(round_draughts(ship) if draughts is None else draughts, trims)
    return tables.hydrostatics(ship, lines)


def cross_curves(
    ship: Ship, draughts: Numbers | None = None, trims: Numbers = 0.0, *, heels: Numbers = range(0, 61, 10)
) -> CrossCurves:
    """KN at free trim, for the displacement and LCG of every upright draught and trim; at most 100,000 points."""
    lines = waterlines(round_draughts(ship) if draughts is None else draughts, trims)
    angles = numbers("heels", heels, -_BEAM_ENDS, _BEAM_ENDS)
    if len(lines) * len(angles) > _MOST_KN_POINTS:
        raise InputError(
            f"draughts, trims and heels make {len(lines) * len(angles):,} points, and the limit is "
            f"{_MOST_KN_POINTS:,}; give fewer, or take a longer step"
        )
    return curves.cross_curves(ship, conditions_at(ship, lines), angles)


def gz_curve(
    ship: Ship,
    condition: str | Condition | None = None,
    *,
    damage: str | None = None,
    hw: float = 0.0,
    heels: Numbers = range(0, 61, 5),
    stage: int | str | None = None,
) -> GZCurve:
    """GZ at free trim, intact or with a damage, and with water on deck at the height `hw`.

    Heels are degrees from −90 to 90, positive to starboard. `damage` names a declared or a generated case.
    One of the probabilistic rules, such as "ds:S3-5/2/1", is in its draught's condition unless another is given.
    `stage` is an intermediate stage of flooding, from 1, or "before-equalisation"; by default the final stage.
    """
    angles, chosen = numbers("heels", heels, -_BEAM_ENDS, _BEAM_ENDS), pick_condition(ship, condition, damage)
    case, water = flooding(ship, chosen, damage, hw, stage)
    curve = curves.gz_curve(ship, chosen, case, water, angles)
    notes = [*ship.repair_notes, *ship.perpendicular_notes]
    if case and hw and not any(stands_on_deck(ship, name) for name in case.compartments):
        notes.append("This damage floods no ro-ro space on deck, so hw changes nothing.")
    return replace(curve, notes=(*curve.notes, *notes)) if notes else curve


def equilibrium(
    ship: Ship,
    condition: str | Condition | None = None,
    *,
    damage: str | None = None,
    hw: float = 0.0,
    stage: int | str | None = None,
) -> Flotation:
    """The equilibrium, or how the ship is lost; and the peak, downflooding and vanishing angles beyond."""
    chosen = pick_condition(ship, condition, damage)
    return curves.equilibrium(ship, chosen, *flooding(ship, chosen, damage, hw, stage))


def require_ship(ship: Ship) -> Ship:
    if not isinstance(ship, Ship):
        raise InputError(f"{ship!r} is not a ship; open it first, with wetdeck.load")
    return ship


def pick_condition(ship: Ship, condition: str | Condition | None, damage: str | None = None) -> Condition:
    """By default the first; but a case of the probabilistic rules has that of its draught."""
    require_ship(ship)
    if condition is None and damage and names_a_case(ship, damage):
        return draught_of(ship, damage)[1]
    return condition if isinstance(condition, Condition) else ship.condition(condition)


def condition_of_case(
    ship: Ship, damage: str | None, changes: Mapping[str, float | None]
) -> Condition | None:
    """That of a case of the probabilistic rules, with its KG or its GM changed. None for any other damage."""
    if not names_a_case(ship, damage):
        return None
    own = pick_condition(ship, None, damage)
    given = {key: number(key, value) for key, value in changes.items() if value is not None}
    if not given:
        return own
    if len(given) > 1 or not given.keys() <= {"kg", "gm"}:
        raise InputError(
            f"{damage} has the waterline of {own.name}; give --kg or --gm alone, or name a --condition to change"
        )
    kg = given["kg"] if "kg" in given else own.km - given["gm"]
    return replace(own.with_kg(kg, ship.perpendiculars), name=f"{own.name}, changed")


def flooding(
    ship: Ship, condition: Condition, damage: str | None, hw: float, stage: int | str | None = None
) -> tuple[Damage | None, WaterOnDeck | None]:
    """The damage of that name at that stage, and the water on its deck."""
    hw = number("hw", hw, least=0.0, most=10.0)
    if damage is None:
        if hw:
            raise InputError("hw is the height of water on a damaged deck; name a damage as well")
        if stage is not None:
            raise InputError("a stage of flooding is that of a damage; name a damage as well")
        return None, None
    case = governing_damage(ship, damage) if names_a_case(ship, damage) else find_damage(ship, damage)
    if stage is not None and stage_name(case := at_stage(ship, condition, case, stage)):
        if hw:
            raise InputError("water on deck is taken in the final stage only; leave out hw or the stage")
        return case, None
    exempt: frozenset[str] = frozenset()
    if hw and ship.data.freeing_ports:
        ports = freeing_ports(ship, condition, distinct_floodings(standard_of(ship).damages()))
        exempt = frozenset(space.compartment for space in ports if space.exempt)
    return case, WaterOnDeck(hw, case.x, exempt)


def conditions_at(ship: Ship, lines: Sequence[tuple[float, float]]) -> list[Condition]:
    """A condition for each draught and trim, with G on the baseline."""
    return [
        ship.resolve(ConditionEntry(name="upright", draught=draught, trim=trim, kg=0.0))
        for draught, trim in lines
    ]


def round_draughts(ship: Ship) -> list[float]:
    """From 5 to 12 of them, up to the bulkhead deck or the top of the hull."""
    low, high = ship.hull.bounds[:, 2].tolist()
    if ship.data.particulars.bulkhead_deck is not None:
        high = float(ship.deck.edge[:, :, 2].min())
    low = max(low, 0.0) if high > -low else low
    decade = 10.0 ** np.floor(np.log10((high - low) / 12))
    step = next(decade * factor for factor in (1, 2, 5, 10) if (high - low) / (decade * factor) <= 12.5)
    return (step * np.arange(np.floor(low / step + 0.1) + 1, np.ceil(high / step - 0.1))).round(9).tolist()
