"""What is wrong with a ship's compartments, deck and openings once they are set against its hull."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from itertools import islice

import numpy as np

from wetdeck.geometry import cutting
from wetdeck.geometry.arrays import Floats, Point, as_point
from wetdeck.geometry.repair.records import figure
from wetdeck.geometry.solid import Solid
from wetdeck.rules.results import HIDDEN
from wetdeck.ship.keys.faults import Location, as_toml
from wetdeck.ship.keys.schema import CompartmentEntry
from wetdeck.ship.model.compartments import Compartment
from wetdeck.ship.model.deck import BulkheadDeck
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.unassigned import find_unassigned, is_sliver, pieces, sliver_thickness

__all__ = ["Finding", "Survey", "overreach"]

_MOST_OVERLAPS = 200
_NEGLIGIBLE = 1e-3  # of a compartment's volume
# A compartment's mesh over the hull: its greatest length, and its least volume. A wrong unit goes beyond them.
_LONGEST_MESH, _SMALLEST_MESH = 10.0, 1e-8


@dataclass(frozen=True)
class Finding:
    """`size` is in `unit`, and `position` in ship axes. One that `blocks` stops every assessment."""

    kind: str
    description: str
    names: tuple[str, ...]
    size: float
    unit: str
    position: Point
    blocks: bool = False
    solid: Solid | None = field(default=None, metadata=HIDDEN, repr=False)
    location: Location = field(default=(), metadata=HIDDEN, repr=False)
    local: bool = field(default=True, metadata=HIDDEN, repr=False)  # else it is of the ship as a whole


@dataclass(frozen=True)
class Survey:
    ship: Ship
    compartments: Mapping[str, Compartment]
    deck: BulkheadDeck | None

    def findings(self) -> tuple[Finding, ...]:
        overlaps = list(islice(self._overlaps(), _MOST_OVERLAPS))
        found = [*self._empty(), *overlaps, *self._sticking_out(), *self._far_bounds()]
        if self.deck is not None:
            found += self._deck_above_hull(self.deck)
            if self.compartments:
                under_deck = self.deck.half_space(self.ship.hull, above=False)
                found += [*self._unassigned(self.deck, bool(overlaps)), *self._roro_under_deck(under_deck)]
        return (*found, *self._far_openings())

    @property
    def meets_deck(self) -> bool:
        return self.deck is not None and len(self.deck.edge) > 0

    @property
    def _length(self) -> float:
        return float(np.ptp(self.ship.hull.bounds, axis=0).max())

    @property
    def _sliver(self) -> float:
        return sliver_thickness(self.ship.hull)

    def _is_sliver(self, solid: Solid) -> bool:
        return is_sliver(solid, self._sliver)

    def _empty(self) -> Iterator[Finding]:
        hull = self.ship.hull
        for index, entry in enumerate(self.ship.data.compartments):
            mesh = self.ship.compartment_meshes[entry.name].solid if entry.mesh else None
            is_speck = mesh is not None and mesh.volume < _SMALLEST_MESH * hull.volume
            if not (is_speck or self._is_sliver(self.compartments[entry.name].solid)):
                continue
            middle = (mesh or hull).bounds.mean(axis=0)
            middle[:2] = np.mean(entry.plan, axis=0) if entry.plan else middle[:2]
            for axis, span in enumerate((entry.x, entry.y, entry.z)):
                middle[axis] = sum(span) / 2 if span else middle[axis]
            given = [key for key in ("x", "y", "z", "plan", "mesh", "deck", "without") if getattr(entry, key)]
            description = (
                f"{as_toml(entry.name)} is empty: nothing of the hull is left by its {', '.join(given)}. "
                f"The hull lies within {_extent(hull.bounds)}."
            )
            description += _mesh_advice(mesh) if mesh else ""
            location = ("compartments", index)
            yield Finding(
                "empty", description, (entry.name,), 0.0, "m³", as_point(middle), True, mesh, location
            )

    def _overlaps(self) -> Iterator[Finding]:
        spaces = list(self.compartments.values())
        bounds = np.array([space.solid.bounds for space in spaces]).reshape(-1, 2, 3)
        for index, later in enumerate(spaces):
            shared = np.minimum(bounds[:index, 1], bounds[index, 1])
            shared -= np.maximum(bounds[:index, 0], bounds[index, 0])
            for other in np.flatnonzero((shared > self._sliver).all(axis=1)):
                earlier = spaces[other]
                meshed = {earlier.name, later.name} & self.ship.compartment_meshes.keys()
                thickness = max(self._sliver, self.ship.facet_gap if meshed else 0.0)
                if parts := pieces(cutting.intersect(earlier.solid, later.solid), thickness):
                    yield _overlap(earlier, later, cutting.unite(parts), index)

    def _sticking_out(self) -> Iterator[Finding]:
        for index, entry in enumerate(self.ship.data.compartments):
            if not entry.mesh:
                continue
            mesh = self.ship.compartment_meshes[entry.name].solid
            kept = self.compartments[entry.name].solid
            if mesh.volume - kept.volume <= _NEGLIGIBLE * mesh.volume or self._is_sliver(kept):
                continue
            outside = cutting.subtract(cutting.clip(mesh, entry.x, entry.y, entry.z), [self.ship.whole_hull])
            if facets := self.ship.facet_gap:
                parts = pieces(outside, facets)  # one thinner than this lies between two tessellations
                if not parts:
                    continue
                outside = cutting.unite(parts)
            if outside.volume > _NEGLIGIBLE * mesh.volume:
                description = (
                    f"{as_toml(entry.name)} sticks out of the hull by {figure(outside.volume)} m³ "
                    f"({100 * outside.volume / mesh.volume:.1f} % of its mesh), "
                    f"within {_extent(outside.bounds)}. That part is left out."
                )
                finding = _of_volume("sticks_out", description, (entry.name,), outside)
                if np.ptp(mesh.bounds, axis=0).max() > _LONGEST_MESH * self._length:
                    description += _mesh_advice(mesh)
                    finding = replace(
                        finding, description=description, blocks=True, location=("compartments", index)
                    )
                yield finding

    def _far_bounds(self) -> Iterator[Finding]:
        """A bound may lie beyond the hull on purpose, but one beyond it by a ship's length is likely a slip."""
        hull = self.ship.hull
        for entry in self.ship.data.compartments:
            distance, axis, bound = overreach(entry, hull)
            if distance > self._length and not self._is_sliver(solid := self.compartments[entry.name].solid):
                description = (
                    f"{as_toml(entry.name)} reaches to {'xyz'[axis]} = {bound:g} m, which sticks out of the hull by "
                    f"{figure(distance)} m, and is cut to it. Correct the figure, or give one just beyond the hull."
                )
                position = np.array(solid.centroid)
                position[axis] = bound
                yield Finding("sticks_out", description, (entry.name,), distance, "m", as_point(position))

    def _unassigned(self, deck: BulkheadDeck, overlapping: bool) -> Iterator[Finding]:
        ship, method = self.ship, self.ship.data.method
        if method.unassigned_volume == "flooded":
            return
        volumes = (
            find_unassigned(ship.hull, self.compartments, deck, overlapping, ship.facet_gap)
            if overlapping or not self.meets_deck
            else ship.unassigned
        )
        effect = (
            "It stays buoyant in every damage."
            if "unassigned_volume" in method.model_fields_set
            else "The figures take it as buoyant. Make it a compartment, or part of one."
        )
        for volume in volumes:
            description = (
                f"{figure(volume.solid.volume)} m³ {'above' if volume.above_deck else 'under'} the bulkhead deck "
                f"belongs to no compartment, within {_extent(volume.solid.bounds)}. {effect}"
            )
            yield _of_volume("unassigned", description, (), volume.solid)

    def _roro_under_deck(self, under_deck: Solid) -> Iterator[Finding]:
        for space in self.compartments.values():
            if space.kind == "roro" and space.below_deck and not self._is_sliver(space.solid):
                part = cutting.intersect(space.solid, under_deck)
                description = (
                    f'{as_toml(space.name)} is "roro", but {figure(part.volume)} m³ of it is under '
                    "the bulkhead deck, where MSC/Circ.649, 3.2, takes a permeability of 0.95. "
                    'Make that part a compartment of kind "cargo".'
                )
                if not self._is_sliver(part):
                    yield _of_volume("roro_under_deck", description, (space.name,), part)

    def _deck_above_hull(self, deck: BulkheadDeck) -> Iterator[Finding]:
        """Lengths with no deck edge. A short one at an end is only a bulb or a skeg that reaches further."""
        hull = self.ship.hull
        aft, forward = np.clip(self.ship.terminals, *hull.bounds[:, 0])
        spans = np.sort(deck.edge[:, :, 0], axis=1)
        spans = spans[np.argsort(spans[:, 0])]
        starts, ends = np.maximum.accumulate([aft, *spans[:, 1]]), np.array([*spans[:, 0], forward])
        gaps = ends - starts > 0.05 * (forward - aft)
        for start, end in zip(starts[gaps], ends[gaps], strict=True):
            middle = float(start + end) / 2
            under = cutting.clip(hull, x=(middle - self._sliver, middle + self._sliver))
            if (top := under.bounds[1, 2]) < deck.height(middle):
                description = (
                    f"The bulkhead deck is above the hull from x = {start:.2f} to {end:.2f} m, "
                    f"so it has no edge there: midway it is at z = {deck.height(middle):.3f} m, "
                    f"and the hull ends at {top:.3f} m."
                )
                position, location = (middle, 0.0, deck.height(middle)), ("particulars", "bulkhead_deck")
                size = deck.height(middle) - float(top)
                yield Finding("deck_above_hull", description, (), size, "m", position, location=location)

    def _far_openings(self) -> Iterator[Finding]:
        """Vents and doors stand well above the hull, in a superstructure, but never far outside its plan."""
        hull = self.ship.whole_hull
        if not self.ship.data.openings:
            return
        (_, breadth, depth), (keel, top) = np.ptp(hull.bounds, axis=0), hull.bounds[:, 2]
        angles = np.radians(np.arange(0, 360, 5))
        directions = np.column_stack([np.cos(angles), np.sin(angles)])
        reaches = np.array([(hull.vertices[:, :2] @ direction).max() for direction in directions])
        for opening in self.ship.data.openings:
            for where, distance, allowed in (
                (
                    "outside the hull's plan",
                    (directions @ opening.position[:2] - reaches).max(),
                    0.1 * breadth,
                ),
                ("above the hull", opening.position[2] - top, max(breadth, depth)),
                ("under the keel", keel - opening.position[2], 0.01 * depth),
            ):
                if distance > allowed:
                    description = (
                        f"The opening {as_toml(opening.name)}, at {as_toml(opening.position)}, "
                        f"is {figure(distance)} m {where}."
                    )
                    yield Finding(
                        "far_opening", description, (opening.name,), float(distance), "m", opening.position
                    )
                    break


def overreach(entry: CompartmentEntry, hull: Solid) -> tuple[float, int, float]:
    """How far the furthest of a compartment's bounds and plan lies beyond the hull, its axis, and its value."""
    low, high = hull.bounds.tolist()
    spans = [entry.x, entry.y, entry.z, *zip(*entry.plan or (), strict=True)]
    reaches = (
        (max(low[axis] - bound, bound - high[axis]), axis, bound)
        for axis, span in zip((0, 1, 2, 0, 1), spans, strict=False)
        for bound in span or ()
    )
    return max(reaches, default=(0.0, 0, 0.0))


def _mesh_advice(mesh: Solid) -> str:
    return f" Its mesh lies within {_extent(mesh.bounds)}. Export it on the axes and in the unit of the hull's mesh."


def _overlap(earlier: Compartment, later: Compartment, shared: Solid, index: int) -> Finding:
    smaller, larger = sorted((earlier, later), key=lambda space: space.solid.volume)
    description = (
        f"{as_toml(earlier.name)} and {as_toml(later.name)} overlap by {figure(shared.volume)} m³, "
        f"within {_extent(shared.bounds)}. Correct their bounds, or give {as_toml(larger.name)} "
        f"without = {as_toml([smaller.name])}."
    )
    names, blocks = (earlier.name, later.name), shared.volume > _NEGLIGIBLE * smaller.solid.volume
    location = ("compartments", index)
    return Finding(
        "overlap", description, names, shared.volume, "m³", shared.centroid, blocks, shared, location
    )


def _of_volume(kind: str, description: str, names: tuple[str, ...], solid: Solid) -> Finding:
    return Finding(kind, description, names, solid.volume, "m³", solid.centroid, solid=solid)


def _extent(bounds: Floats) -> str:
    spans = zip("xyz", *(bounds.round(3) + 0.0), strict=True)
    return ", ".join(f"{axis} = {low:g} to {high:g}" for axis, low, high in spans) + " m"
