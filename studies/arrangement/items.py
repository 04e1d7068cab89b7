"""What a drawing marks and numbers: openings, ducts, barriers, findings and repairs."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import TYPE_CHECKING

from wetdeck.cases.damages.damage import TOUCH
from wetdeck.cases.flooding.barriers import barriers
from wetdeck.geometry.arrays import Point, Span
from wetdeck.geometry.sections import shadow
from wetdeck.geometry.solid import Solid
from wetdeck.ship.checks.check import ShipCheck
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.arrangement.planes import silhouette

if TYPE_CHECKING:
    from shapely import Geometry

__all__ = ["Item", "barrier_items", "fault_items", "fitting_items"]


@dataclass(frozen=True, eq=False)
class Item:
    """`kind` is that of an opening, or duct, barrier, finding or repair. One of the whole ship has no `position`.

    A duct or a barrier has a `trace` in plan, a barrier its `heights`, and a finding may have a `solid`.
    """

    label: str
    kind: str
    text: str
    position: Point | None
    trace: "Geometry | None" = None
    heights: Span | None = None
    solid: Solid | None = None


def fault_items(check: ShipCheck) -> Iterator[Item]:
    for number, finding in enumerate(check.findings, start=1):
        position = finding.position if finding.local else None
        solid = None if finding.kind == "unassigned" else finding.solid  # every view has that already
        yield Item(str(number), "finding", finding.description, position, solid=solid)
    for number, repair in enumerate(check.repairs, start=1):
        yield Item(f"R{number}", "repair", repair.description, repair.position)


def fitting_items(ship: Ship, check: ShipCheck) -> Iterator[Item]:
    """The file gives only the middle of a duct, so it is traced athwartships, or else the shortest way."""
    import shapely

    for number, opening in enumerate(ship.data.openings, start=1):
        yield Item(f"O{number}", opening.kind, opening.name, opening.position)
    solids = {space.name: space.solid for space in check.compartments if space.centre is not None}
    for number, duct in enumerate(ship.data.cross_flooding, start=1):
        middle = shapely.Point(duct.position[:2])
        plans = [silhouette(solids[name], 2) for name in duct.between if name in solids]
        x, (starboard, port) = middle.x, ship.hull.bounds[:, 1]
        abeam = shapely.intersection(plans, shapely.LineString([(x, starboard), (x, port)]))
        plans = [plan if part.is_empty else part for plan, part in zip(plans, abeam, strict=True)]
        trace = shapely.MultiLineString(
            [shapely.shortest_line(middle, plan) for plan in plans if not plan.is_empty]
        )
        yield Item(f"D{number}", "duct", duct.name, duct.position, trace)


def barrier_items(ship: Ship) -> Iterator[Item]:
    import shapely

    for number, barrier in enumerate(barriers(ship), start=1):
        spaces = [ship.compartments[name] for name in barrier.between]
        first, second = (shadow(space.floor, (0, 1)) for space in spaces)
        foot = first.boundary.intersection(second.buffer(first.distance(second) + TOUCH))
        foot = shapely.line_merge(foot)
        if foot.is_empty:
            continue
        deckhead = min(space.span(2)[1] for space in spaces)
        top = deckhead if barrier.top is None else max(point[2] for point in barrier.top.points)
        middle = max(shapely.get_parts(foot), key=lambda part: part.length).interpolate(0.5, normalized=True)
        text = f"{barrier.name}, {'full height' if barrier.top is None else f'{barrier.height:.2f} m high'}"
        deck = top - barrier.height
        yield Item(f"B{number}", "barrier", text, (middle.x, middle.y, deck), foot, (deck, top))
