"""What in a ship file is milder than the regulation. Such a file gets figures, but never "complies"."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.tanks import MOST_TANKS_COMBINED
from wetdeck.cases.verdicts.misstated import bulkheads_in_spaces, deck_above_roro
from wetdeck.cases.verdicts.verdict import Reason
from wetdeck.geometry.sections import clip_segments, edges, section
from wetdeck.hydro.attitude import Attitude
from wetdeck.rules import high_speed, solas90, unchecked
from wetdeck.ship.checks.coverage import hull_beyond_ls
from wetdeck.ship.keys.schema import ShipFile
from wetdeck.ship.model.ship import Ship

__all__ = ["milder_settings", "milder_without_hull"]

_TYPED = 2e-4  # the share by which a setting may miss the regulation's figure, as when it is typed to 1 mm
_BREADTH_SLACK = 0.01  # plating, and the facets of a mesh
_SHORTEST_LPP = 0.9  # of the waterline: a stern may overhang the aft perpendicular, and a bulb the other
_LS_SLACK = 0.01  # of the length between perpendiculars, where there is no hull to measure


def milder_settings(ship: Ship, *, generated: bool = True) -> tuple[Reason, ...]:
    """The size and place of the side damage count only if `generated` cases are assessed."""
    return (*(_side_damage(ship) if generated else ()), *deck_above_roro(ship), *_criteria(ship.data))


def milder_without_hull(data: ShipFile, breadth: float) -> tuple[Reason, ...]:
    """For an index whose s comes from a table."""
    reasons = list(_setting(data, "damage_depth", _penetration(data, breadth), "m"))
    ends, ls = data.particulars.perpendiculars, data.particulars.subdivision_length
    if ends and ls and max(ls[0] - ends[0], ends[1] - ls[1]) > _LS_SLACK * (ends[1] - ends[0]):
        text = (
            f"Ls runs from x = {ls[0]:g} to {ls[1]:g} m, and leaves out part of the length between "
            "perpendiculars. Correct subdivision_length."
        )
        reasons.append(Reason(text, ("particulars.subdivision_length",)))
    return tuple(reasons)


def _side_damage(ship: Ship) -> Iterator[Reason]:
    length, penetration = _statutory(ship, ship.length, ship.breadth)
    yield from _setting(ship.data, "damage_length", length, "m")
    yield from _setting(ship.data, "damage_depth", penetration, "m")
    yield from _particulars(ship)
    yield from bulkheads_in_spaces(ship)
    if ship.data.particulars.compartment_standard or ship.data.high_speed_craft:
        yield from _many_tanks(ship)
    if finding := hull_beyond_ls(ship):
        yield Reason(finding.description, ("particulars.subdivision_length",))


def _many_tanks(ship: Ship) -> Iterator[Reason]:
    """Beyond a number of tanks in one case, not every choice of full and empty ones is tried."""
    tanks = {name for name, space in ship.compartments.items() if space.may_be_full}
    if len(tanks) <= MOST_TANKS_COMBINED or all(condition.knows_tanks for condition in ship.conditions):
        return
    case = max(
        standard_of(ship).generated_damages(),
        key=lambda case: len(tanks.intersection(case.compartments)),
        default=None,
    )
    if case and (count := len(tanks.intersection(case.compartments))) > MOST_TANKS_COMBINED:
        yield Reason(
            f"Case {case.name} floods {count} tanks, and only up to {MOST_TANKS_COMBINED} are tried full and empty in "
            "every combination. Give each condition its fillings, or give the small tanks a permeability.",
            ("conditions.fillings",),
        )


def _statutory(ship: Ship, length: float, breadth: float) -> tuple[float, float]:
    """The length and the greatest penetration of the side damage, for a ship of that size."""
    if craft := ship.data.high_speed_craft:
        volume = ship.deepest.volume
        return (
            high_speed.damage_length(craft.code, length, volume),
            high_speed.damage_depth(craft.code, length, breadth, volume),
        )
    return solas90.damage_length(length), _penetration(ship.data, breadth)


def _penetration(data: ShipFile, breadth: float) -> float:
    return solas90.damage_depth(max([breadth, *(sponson.breadth for sponson in data.sponsons)]))


def _particulars(ship: Ship) -> Iterator[Reason]:
    """A length or a breadth that falls short of the hull's, and so shrinks the damage."""
    method, deepest = ship.data.method, ship.deepest
    attitude = Attitude.upright(deepest.draught, deepest.trim, ship.perpendiculars)
    waterline = section(ship.hull, attitude.up, attitude.level)
    used = _statutory(ship, ship.length, ship.breadth)
    used = (method.damage_length or used[0], method.damage_depth or used[1])

    length = float(np.ptp(waterline[:, :, 0]))
    due = _statutory(ship, _SHORTEST_LPP * length, ship.breadth)
    if ship.length < _SHORTEST_LPP * length and (used[0] < due[0] or used[1] < due[1]):
        yield Reason(
            f"The perpendiculars are {ship.length:g} m apart, but the deepest waterline is {length:.2f} m long, "
            "so the side damage is too small. Correct perpendiculars.",
            ("particulars.perpendiculars",),
        )

    wetted = np.concatenate([waterline, clip_segments(edges(ship.hull), 2, (ship.keel, deepest.draught))])
    sponsons = () if ship.data.high_speed_craft else ship.data.sponsons
    stations = sorted({*ship.hull.bounds[:, 0].tolist(), *(x for sponson in sponsons for x in sponson.x)})
    for aft, forward in pairwise(stations):
        margin = _BREADTH_SLACK * (forward - aft)  # the end of a sponson belongs to the sponson
        across = clip_segments(wetted, 0, (aft + margin, forward - margin))[:, :, 1]
        width = float(np.ptp(across)) if across.size else 0.0
        over = [sponson.breadth for sponson in sponsons if sponson.x[0] <= aft and forward <= sponson.x[1]]
        typed, least = max([ship.breadth, *over]), (1 - _BREADTH_SLACK) * width
        if ship.data.high_speed_craft:
            too_small = used[1] < _statutory(ship, ship.length, least)[1]
        else:
            too_small = (method.damage_depth or 0.0) < solas90.damage_depth(least)
        if typed < least and too_small:
            yield Reason(
                f"The breadth is given as {typed:g} m, but the hull is {width:.2f} m wide at or under the deepest "
                "waterline, so the penetration is too small. Correct breadth, or the [[sponsons]].",
                ("sponsons.breadth" if over else "particulars.breadth",),
            )
            return


def _criteria(data: ShipFile) -> Iterator[Reason]:
    """Under the 2000 Code, a setting that stands in for a missing wind speed or Hs has nothing to fall short of."""
    craft = data.high_speed_craft
    if data.heeling_moments.wind is None:
        pressure = (
            high_speed.wind_pressure(craft.code, craft.wind_speed or 0.0) if craft else solas90.WIND_PRESSURE
        )
        yield from _setting(data, "wind_pressure", pressure, "N/m²")
    if craft is None:
        return
    clearance = high_speed.opening_clearance(craft.code, craft.worst_wave_height or 0.0)
    yield from _setting(data, "opening_clearance", clearance, "m")
    yield from _setting(data, "inclination_limit", high_speed.inclination_limit(craft.code), "°", upper=True)
    form = craft.criteria if craft.code == "dsc" else craft.form
    if form == "monohull":
        yield from _setting(data, "area_limit", unchecked.HSC_AREA_LIMIT, "°", upper=True)
    elif form == "multihull":
        yield from _setting(data, "multihull_area", unchecked.MULTIHULL_AREA, "m·rad")
        yield from _setting(data, "multihull_heel", unchecked.MULTIHULL_HEEL, "°", upper=True)


def _setting(data: ShipFile, key: str, due: float, unit: str, upper: bool = False) -> Iterator[Reason]:
    """A key of [method] against the regulation's figure. For an `upper` limit, more is milder."""
    value = getattr(data.method, key)
    if value is not None and (value - due if upper else due - value) > _TYPED * due:
        unit = unit if unit == "°" else f" {unit}"
        yield Reason(
            f"{key} is {value:g}{unit}, which is milder than the {due:.5g}{unit} of the regulation. "
            "Remove it from [method].",
            (f"method.{key}",),
        )
