"""Compartments, cut from the hull as the ship file describes them."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from math import inf

import numpy as np

from wetdeck.geometry import cutting
from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.sections import floor
from wetdeck.geometry.solid import Solid
from wetdeck.rules import solas90
from wetdeck.ship.keys.schema import CompartmentEntry
from wetdeck.ship.model.deck import BulkheadDeck

__all__ = ["DECK_TOLERANCE", "Compartment", "cut_compartments", "on_side"]

DECK_TOLERANCE = 0.05  # a space that passes the bulkhead deck by less than this ends at it
_FLUSH = 1e-9  # two bounds as near as this are one
_ROUNDING = 5e-4  # of a coordinate over 100 m, in a mesh file that gives six digits


@dataclass(frozen=True, eq=False)
class Compartment:
    """`number` is its solid's place in the ship's forest. A space may reach both above and below the deck."""

    name: str
    kind: str
    permeability: float
    solid: Solid
    number: int
    above_deck: bool
    below_deck: bool
    may_be_full: bool  # a tank, which floods or does not, whichever is worse

    @property
    def holds_deck_water(self) -> bool:
        return self.kind == "roro" and self.above_deck

    def span(self, axis: int) -> Span:
        return float(self.solid.bounds[0, axis]), float(self.solid.bounds[1, axis])

    @cached_property
    def floor(self) -> Floats:
        """The triangles that water in it would stand on, those of wells too."""
        return floor(self.solid)


def cut_compartments(
    entries: tuple[CompartmentEntry, ...],
    hull: Solid,
    meshes: dict[str, Solid],
    deck: Callable[[], BulkheadDeck],
    has_deck: bool,
) -> dict[str, Compartment]:
    """`meshes` holds the placed mesh of each compartment that has one, by the compartment's name."""
    by_name = {entry.name: entry for entry in entries}
    slabs = _slabs(hull, {entry.x for entry in entries if entry.x})

    clear = cutting.box(*((low - 1, high + 1) for low, high in hull.bounds.T))

    def shape(solid: Solid, entry: CompartmentEntry) -> Solid:
        """The part of a solid within the plan, the mesh and the side of the deck."""
        if entry.plan:
            solid = cutting.intersect(solid, cutting.prism(entry.plan, tuple(clear.bounds[:, 2])))
        if entry.name in meshes:
            solid = cutting.intersect(solid, meshes[entry.name])
        if entry.deck:
            solid = cutting.intersect(solid, deck().half_space(hull, above=entry.deck == "above"))
        return solid

    def cutter(entry: CompartmentEntry, solid: Solid, gone: set[str]) -> Solid:
        """What takes a compartment out of a solid. It shares no face with it, which could leave a film."""
        spans = [
            (
                span[0] if span and span[0] > low + _FLUSH else -inf,
                span[1] if span and span[1] < high - _FLUSH else inf,
            )
            for span, (low, high) in zip((entry.x, entry.y, entry.z), solid.bounds.T, strict=True)
        ]
        kept = [cutter(by_name[name], solid, gone) for name in entry.without if name not in gone]
        whole = shape(cutting.clip(clear, *spans), entry)
        return cutting.subtract(whole, kept) if kept else whole

    def solid_of(entry: CompartmentEntry) -> Solid:
        solid = slabs[entry.x] if entry.x else hull
        solid = shape(cutting.clip(solid, y=entry.y, z=entry.z) if entry.y or entry.z else solid, entry)
        others = [cutter(by_name[name], solid, set(entry.without)) for name in entry.without]
        if others and meshes.keys() & {entry.name, *entry.without}:
            # A film left along the shell has no volume, but would put the compartment within any damage.
            return cutting.subtract_cleanly(solid, others, _ROUNDING)
        return cutting.subtract(solid, others) if others else solid

    compartments = {}
    for number, entry in enumerate(entries, start=1):
        solid = solid_of(entry)
        above, below = (
            _sides_of_deck(solid, deck()) if has_deck else (entry.kind == "roro", entry.kind != "roro")
        )
        own = entry.permeability
        permeability = solas90.permeability(entry.kind, entry.non_roro_cargo) if own is None else own
        may_be_full = entry.kind == "tank" and own is None
        compartments[entry.name] = Compartment(
            entry.name, entry.kind, permeability, solid, number, above, below, may_be_full
        )
    return compartments


def on_side(mesh: Solid, side: str) -> Solid:
    """The mesh or its mirror image, whichever lies to "S" or to "P"; for "image", the image."""
    if side == ("P" if mesh.centroid[1] > 0 else "S"):
        return mesh
    return Solid(mesh.vertices * (1.0, -1.0, 1.0), np.ascontiguousarray(mesh.faces[:, ::-1]))


def _slabs(source: Solid, spans: set[Span]) -> dict[Span, Solid]:
    """Cuts lengths of the hull from halves of halves, so that a short one never costs the whole mesh."""
    stations = sorted({x for span in spans for x in span})
    if len(spans) <= 2:
        return {span: cutting.clip(source, x=span) for span in spans}
    middle = stations[len(stations) // 2]
    slabs = {span: cutting.clip(source, x=span) for span in spans if span[0] < middle < span[1]}
    for half in ((stations[0], middle), (middle, stations[-1])):
        if within := {span for span in spans if half[0] <= span[0] and span[1] <= half[1]}:
            slabs |= _slabs(cutting.clip(source, x=half), within)
    return slabs


def _sides_of_deck(solid: Solid, deck: BulkheadDeck) -> tuple[bool, bool]:
    """Whether any of the solid lies above the deck, and whether any lies below it."""
    # Just inside each face, so that a face which stands on a step is judged from its own side.
    normals, areas = solid.normals, solid.normal_lengths
    real = areas > 1e-6
    points = (
        solid.vertices.take(solid.faces[real].T, axis=0).mean(axis=0)
        - 1e-3 * normals[real] / areas[real, None]
    )
    heights = points[:, 2] - np.interp(points[:, 0], *deck.profile.T)
    # Camber lifts the top of a space above the deck at side, so a roof alone does not put it above.
    above = bool((heights > DECK_TOLERANCE).any()) and heights.max() > min(1.0, -heights.min())
    return above, bool((heights < -DECK_TOLERANCE).any()) or not above
