"""Where the bulkheads, freeing ports, openings and standard of a ship file do not fit its compartments."""

from collections.abc import Iterator

import numpy as np

from wetdeck.geometry import cutting
from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.solid import Solid
from wetdeck.ship.checks.findings import Finding
from wetdeck.ship.keys.faults import as_toml
from wetdeck.ship.model.compartments import DECK_TOLERANCE, Compartment
from wetdeck.ship.model.hollows import is_rim
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.unassigned import pieces, sliver_thickness

__all__ = ["idle_bulkheads", "inboard_ports", "low_standard", "no_openings"]

TWO_COMPARTMENT_PERSONS = 400  # SOLAS regulation II-1/8-2

_NEAR = 5e-4  # of the hull's length: rounding, or the thickness of plating
_SQUARE = 0.999  # the cosine within which a wall lies athwartships
# Ports of 0.3 m² a metre that end 0.6 m above the deck fill half of the space's length.
_LEAST_SHELL = 0.5


def idle_bulkheads(ship: Ship) -> Iterator[Finding]:
    """Main bulkheads at which no compartment under the bulkhead deck ends, not even in part."""
    aft, forward = ship.terminals
    listed = [x for x in ship.data.particulars.bulkheads or () if aft < x < forward]
    spaces = [space for space in ship.listed_compartments.values() if space.below_deck]
    if not (listed and spaces):
        return
    walls = np.concatenate([_walls(ship, space) for space in spaces])
    for x in listed:
        nearest = float(walls[abs(walls - x).argmin()]) if len(walls) else aft
        if abs(nearest - x) > _near(ship):
            description = (
                f"No compartments meet at the bulkhead at x = {x:g} m. The nearest end of one under the "
                f"bulkhead deck is at x = {nearest:z.2f} m. Correct `bulkheads`, or divide the compartments there."
            )
            position = (x, 0.0, (ship.keel + ship.deck.height(x)) / 2)
            location = ("particulars", "bulkheads", (ship.data.particulars.bulkheads or ()).index(x))
            yield Finding(
                "idle_bulkhead", description, (), abs(nearest - x), "m", position, location=location
            )


def inboard_ports(ship: Ship) -> Iterator[Finding]:
    """Freeing ports need the shell on each side of their space, at the height of its deck."""
    for index, ports in enumerate(ship.data.freeing_ports):
        solid = ship.listed_compartments[ports.compartment].solid
        if len(solid.faces) == 0:
            continue
        length = float(np.ptp(solid.bounds[:, 0]))
        layer = _near_deck(ship, solid, ports.upper_edge)
        reach = {side: _shell_length(ship, layer, sign) for side, sign in (("port", 1), ("starboard", -1))}
        if short := [side for side in reach if reach[side] < _LEAST_SHELL * length]:
            most = max(reach[side] for side in short)
            where = "on either side" if len(short) == 2 else f"to {short[0]}"
            fault = (
                f"reaches the shell over no more than {most:.1f} m of its {length:.1f} m {where}"
                if most
                else f"does not reach the shell {where}"
            )
            description = (
                f"{as_toml(ports.compartment)} has freeing ports, but its deck {fault}. "
                "Correct its bounds, or remove the ports."
            )
            names, size = (ports.compartment,), length - min(reach.values())
            location = ("freeing_ports", index)
            yield Finding(
                "inboard_ports", description, names, size, "m", solid.centroid, False, solid, location
            )


def low_standard(ship: Ship) -> Iterator[Finding]:
    """A high-speed craft has its Code's damage in place of a compartment standard."""
    particulars = ship.data.particulars
    persons = (particulars.passengers or 0) + (particulars.crew or 0)
    one_compartment = particulars.compartment_standard == 1 and ship.data.high_speed_craft is None
    if one_compartment and persons >= TWO_COMPARTMENT_PERSONS:
        description = (
            f"The ship has a one-compartment standard and carries {persons:,} persons. With "
            f"{TWO_COMPARTMENT_PERSONS} or more, SOLAS regulation II-1/8-2 requires a two-compartment standard "
            "of a ro-ro passenger ship. Set compartment_standard = 2."
        )
        location = ("particulars", "compartment_standard")
        centre = ship.hull.centroid
        yield Finding(
            "low_standard", description, (), persons, "persons", centre, location=location, local=False
        )


def no_openings(ship: Ship) -> Iterator[str]:
    """Only a doubt, since a hull can be closed."""
    if not ship.data.openings:
        yield (
            "The ship has no openings, so downflooding never ends a range of stability. "
            "Add its vents, air pipes and doors as [[openings]]."
        )
    elif all(map(is_rim, ship.data.openings)):
        yield "The only openings are the rims of hollows. Add the ship's vents, air pipes and doors as [[openings]]."


def _near(ship: Ship) -> float:
    return _NEAR * float(np.ptp(ship.hull.bounds[:, 0]))


def _walls(ship: Ship, space: Compartment) -> Floats:
    """x of the space's transverse walls under the bulkhead deck, and of the ends of that part."""
    solid, (x, _, z) = space.solid, space.solid.vertices.T
    under = (z < np.interp(x, *ship.deck.profile.T) - DECK_TOLERANCE)[solid.faces]
    square = np.abs(solid.normals[:, 0]) > _SQUARE * solid.normal_lengths + 1e-6
    corners = x[solid.faces[under]]
    ends = [corners.min(), corners.max()] if len(corners) else []
    return np.concatenate([x[solid.faces[square & under.any(axis=1), 0]], ends])


def _moved(solid: Solid, y: float = 0.0, z: float = 0.0) -> Solid:
    return cutting.from_manifold(cutting.to_manifold(solid).translate((0.0, y, z)))


def _near_deck(ship: Ship, solid: Solid, height: float) -> Solid:
    """The part within a height of the bulkhead deck, or of the space's own deck if that lies higher."""
    x, _, z = solid.vertices.T
    raised = max(float((z - np.interp(x, *ship.deck.profile.T)).min()), 0.0)
    return cutting.intersect(solid, _moved(ship.deck.half_space(ship.hull, above=False), z=raised + height))


def _shell_length(ship: Ship, solid: Solid, sign: int) -> float:
    """The length over which the solid leaves the hull when it is moved a little to one side."""
    outside = cutting.subtract(_moved(solid, y=sign * _near(ship)), [ship.hull])
    length, reached = 0.0, -np.inf
    for start, end in sorted(
        tuple(part.bounds[:, 0]) for part in pieces(outside, sliver_thickness(ship.hull))
    ):
        length, reached = length + max(end - max(start, reached), 0.0), max(reached, end)
    return float(length)
