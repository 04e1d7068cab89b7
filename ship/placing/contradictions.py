"""What a ship file states that cannot be true of a hull with given bounds."""

from collections.abc import Iterator

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.ship.keys.faults import Fault, Location
from wetdeck.ship.keys.schema import ShipFile
from wetdeck.ship.placing.hull_form import LONGEST_HULL

__all__ = ["contradictions", "stated_heights", "stated_length"]

# The hull's extent over a stated one. Overhangs and flare add less than the least error of unit, 2.54.
_LEAST_RATIO, _GREATEST_RATIO = 0.9, 1.6


def stated_length(data: ShipFile) -> float | None:
    ends = data.particulars.subdivision_length or data.particulars.perpendiculars
    return ends[1] - ends[0] if ends else None


def stated_heights(data: ShipFile) -> dict[Location, float]:
    """The heights that must lie above the keel."""
    deck = data.particulars.bulkhead_deck
    heights: dict[Location, float | None] = {
        ("hull", "top"): data.hull.top if data.hull else None,
        ("particulars", "bulkhead_deck"): max(z for _, z in deck) if isinstance(deck, tuple) else deck,
    }
    for index, condition in enumerate(data.conditions):
        heights["conditions", index, "draught"] = condition.draught
    return {location: height for location, height in heights.items() if height is not None}


def contradictions(data: ShipFile, bounds: Floats) -> Iterator[Fault]:
    """`bounds` holds the hull's lowest and highest corner, in ship axes."""
    bounds = bounds.round(6) + 0.0
    longest = np.ptp(bounds, axis=0).max()
    if longest > LONGEST_HULL and stated_length(data) is None:
        yield Fault(("hull", "units"), f"the hull would be {longest:,.0f} m long, so the unit is wrong")
    yield from _along(data, *bounds[:, 0])
    yield from _across(data, *bounds[:, 1])
    yield from _upwards(data, *bounds[:, 2])


def _along(data: ShipFile, aft: float, forward: float) -> Iterator[Fault]:
    length, hull = forward - aft, f"the hull runs from x = {aft:.6g} to {forward:.6g} m"
    for key in ("perpendiculars", "subdivision_length"):
        if ends := getattr(data.particulars, key):
            stated = ends[1] - ends[0]
            if not _LEAST_RATIO <= length / stated <= _GREATEST_RATIO:
                message = f"the ends are {stated:.6g} m apart, but the hull is {length:.6g} m long"
                yield Fault(("particulars", key), message)
            elif max(aft - ends[0], ends[1] - forward) > 0.06 * length:
                yield Fault(
                    ("particulars", key), f"the ends are at x = {ends[0]:g} and {ends[1]:g} m, but {hull}"
                )
    for index, condition in enumerate(data.conditions):
        if condition.lcg is not None and not aft < condition.lcg < forward:
            message = f"{condition.lcg:g} m is outside the ship: {hull}. LCG is measured from x = 0"
            yield Fault(("conditions", index, "lcg"), message)


def _across(data: ShipFile, starboard: float, port: float) -> Iterator[Fault]:
    breadth, width = data.particulars.breadth, port - starboard
    if breadth is None:
        return
    widest = max([breadth, *(sponson.breadth for sponson in data.sponsons)])
    if not _LEAST_RATIO * breadth <= width <= _GREATEST_RATIO * widest:
        yield Fault(("particulars", "breadth"), f"is {breadth:g} m, but the hull is {width:.6g} m wide")
    elif abs(port + starboard) / 2 > 0.15 * width:
        message = (
            f"the centreline must be at y = 0, but the hull runs from y = {starboard:.6g} to {port:.6g} m"
        )
        yield Fault(("hull", "origin"), message)


def _upwards(data: ShipFile, keel: float, highest: float) -> Iterator[Fault]:
    hull = f"the hull, which runs from z = {round(keel, 3) + 0.0:g} to {round(highest, 3) + 0.0:g} m"
    top = data.hull.top if data.hull else None
    for location, height in stated_heights(data).items():
        if height <= keel:
            yield Fault(location, f"{height:g} m is not above the keel of {hull}")
        elif location[-1] == "draught" and height > highest + 1e-5 * (highest - keel):
            yield Fault(location, f"{height:g} m is above {hull}")
        elif location[-1] == "draught" and top is not None and keel < top < height:
            yield Fault(location, f"{height:g} m is above top, {top:g} m, where buoyancy ends")
