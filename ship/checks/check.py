"""The check of a ship: its hull, repairs and compartments, and what is wrong with them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import numpy as np

from wetdeck.geometry.arrays import Point, as_point
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import Repair
from wetdeck.geometry.repair.records import figure, place
from wetdeck.geometry.solid import Solid
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.checks import arrangement
from wetdeck.ship.checks.coverage import hull_beyond_ls
from wetdeck.ship.checks.findings import Finding, Survey, overreach
from wetdeck.ship.keys.faults import Fault, as_toml
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.model.compartments import Compartment, cut_compartments
from wetdeck.ship.model.deck import bulkhead_deck
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.hollows import is_rim
from wetdeck.ship.model.ship import Ship

__all__ = ["CheckedCompartment", "CheckedHull", "Finding", "ShipCheck", "check_ship", "require_sound"]


@dataclass(frozen=True)
class CheckedHull:
    """The buoyant hull, after repair. `bounds` holds its lowest and its highest corner."""

    volume: float
    centre: Point
    bounds: tuple[Point, Point]
    triangles: int
    solid: Solid = field(metadata=HIDDEN, repr=False)


@dataclass(frozen=True)
class CheckedCompartment:
    """`volume` is moulded. An empty compartment has no `centre`."""

    name: str
    kind: str
    permeability: float
    volume: float
    centre: Point | None
    solid: Solid = field(metadata=HIDDEN, repr=False)


@dataclass(frozen=True)
class ShipCheck:
    """`findings` are faults that were measured; `notes` are doubts, and things to know."""

    ship: str
    hull: CheckedHull
    repairs: tuple[Repair, ...]
    compartments: tuple[CheckedCompartment, ...]
    findings: tuple[Finding, ...]
    notes: tuple[str, ...]
    frames: Frames | None = None

    @property
    def passes(self) -> bool:
        return not self.findings


def check_ship(ship: Ship) -> ShipCheck:
    survey, hull = _survey(ship), ship.hull
    findings = _findings(ship)
    empty = {finding.names[0] for finding in findings if finding.kind == "empty"}
    bounds = as_point(hull.bounds[0]), as_point(hull.bounds[1])
    return ShipCheck(
        ship.name,
        CheckedHull(hull.volume, hull.centroid, bounds, len(hull.faces), hull),
        ship.repairs,
        tuple(_summary(space, name in empty) for name, space in survey.compartments.items()),
        tuple(_with_cells(ship, finding) for finding in findings),
        (*ship.notes, *_rims(ship), *_generous_bounds(ship, findings), *_doubts(survey)),
        frames=ship.frames,
    )


@derived
def require_sound(ship: Ship) -> tuple[str, ...]:
    """Refuse compartments that overlap or are empty, and return a warning for each other finding or doubt."""
    survey = _survey(ship)
    findings = _findings(ship)
    if faults := [Fault(finding.location, finding.description) for finding in findings if finding.blocks]:
        raise ship.source.errors(faults)
    return (*(_with_cells(ship, finding).description for finding in findings), *_doubts(survey))


@derived
def _findings(ship: Ship) -> tuple[Finding, ...]:
    """A file with no compartments yet is only checked against its hull."""
    survey = _survey(ship)
    found = list(survey.findings())
    if survey.compartments and survey.meets_deck:
        found += filter(None, [hull_beyond_ls(ship)])
        found += [*arrangement.idle_bulkheads(ship), *arrangement.inboard_ports(ship)]
    if survey.compartments:
        found += arrangement.low_standard(ship)
    return tuple(found)


def _with_cells(ship: Ship, finding: Finding) -> Finding:
    """Its description ends in the cells of the lists that it is about."""
    source = ship.source
    if source.origin.elsewhere is None:
        return finding
    locations = [finding.location] + [
        (table, index)
        for table in ("compartments", "openings")
        for index, entry in enumerate(getattr(ship.data, table))
        if entry.name in finding.names
    ]
    typed = (source.mirroring.as_typed(Fault(location, "")).location for location in locations)
    places = "; ".join(dict.fromkeys(filter(None, map(source.origin.elsewhere, typed))))
    return replace(finding, description=f"{finding.description} See {places}.") if places else finding


def _doubts(survey: Survey) -> Iterator[str]:
    ship = survey.ship
    if survey.compartments:
        yield from arrangement.no_openings(ship)
    if survey.meets_deck and ship.data.method.unassigned_volume == "flooded" and ship.unassigned:
        names = [as_toml(name) for name in ship.compartments if name not in survey.compartments]
        volume = figure(sum(each.solid.volume for each in ship.unassigned))
        voids = f"the void {names[0]}" if len(names) == 1 else f"the voids {names[0]} to {names[-1]}"
        yield f"{volume} m³ of the hull belongs to no compartment. It floods as {voids}."


@derived
def _survey(ship: Ship) -> Survey:
    height = ship.data.particulars.bulkhead_deck
    try:
        deck = None if height is None else ship.deck
    except InputError:  # it misses the hull, which is a finding and need not hide the others
        assert height is not None
        stray = bulkhead_deck(ship.hull, height, ship.terminals)
        meshes = {name: loaded.solid for name, loaded in ship.compartment_meshes.items()}
        return Survey(
            ship, cut_compartments(ship.data.compartments, ship.hull, meshes, lambda: stray, True), stray
        )
    return Survey(ship, ship.listed_compartments, deck)


def _summary(space: Compartment, empty: bool) -> CheckedCompartment:
    solid = space.solid
    centre = None if empty else solid.centroid
    return CheckedCompartment(space.name, space.kind, space.permeability, solid.volume, centre, solid)


def _rims(ship: Ship) -> Iterator[str]:
    for opening in filter(is_rim, ship.data.openings):
        yield f"Downflooding opening {as_toml(opening.name)}: {place(opening.position)}."


def _generous_bounds(ship: Ship, findings: tuple[Finding, ...]) -> Iterator[str]:
    """A bound may lie a little beyond the hull on purpose, so that is no finding; but it may be a slip."""
    told = {finding.names[0] for finding in findings if finding.kind in ("empty", "sticks_out")}
    beyond = []
    for entry in ship.data.compartments:
        distance, axis, _ = overreach(entry, ship.hull)
        if distance > 0.005 * np.ptp(ship.hull.bounds[:, 0]) and entry.name not in told:
            beyond.append(f"{as_toml(entry.name)} ({distance:.4g} m in {'xyz'[axis]})")
    if beyond:
        listed = ", ".join(beyond[:8]) + (f" and {len(beyond) - 8} more" if len(beyond) > 8 else "")
        yield f"These compartments have bounds that stick out of the hull, and are cut to it: {listed}."
