"""The buoyant hull that belongs to no compartment."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import count, pairwise

import numpy as np

from wetdeck.geometry import cutting
from wetdeck.geometry.solid import Solid
from wetdeck.rules import solas90
from wetdeck.ship.model.compartments import Compartment
from wetdeck.ship.model.deck import BulkheadDeck

__all__ = [
    "Unassigned",
    "as_voids",
    "find_unassigned",
    "is_sliver",
    "pieces",
    "sliver_thickness",
]

_SLIVER = 2e-6  # of the hull's length: what is thinner comes from rounding, as in a single-precision STL
_SPECK = 1e-6  # of the hull's volume


@dataclass(frozen=True)
class Unassigned:
    """One connected volume, on one side of the bulkhead deck. Without a deck it counts as under it."""

    solid: Solid
    above_deck: bool


def sliver_thickness(hull: Solid) -> float:
    return _SLIVER * float(np.ptp(hull.bounds, axis=0).max())


def is_sliver(solid: Solid, thickness: float) -> bool:
    return 2 * abs(solid.volume) <= thickness * cutting.to_manifold(solid).surface_area()


def pieces(solid: Solid, thickness: float) -> list[Solid]:
    """The separate bodies that are more than slivers, the largest first, each with its cavities."""
    shells = map(cutting.from_manifold, cutting.to_manifold(solid).decompose())
    shells_with_body = [shell for shell in shells if not is_sliver(shell, thickness)]
    bodies = [shell for shell in shells_with_body if shell.volume > 0]
    if len(bodies) < len(shells_with_body):
        bodies = [cutting.intersect(body, solid) for body in bodies]
    return sorted(bodies, key=lambda body: -body.volume)


def find_unassigned(
    hull: Solid,
    compartments: Mapping[str, Compartment],
    deck: BulkheadDeck | None,
    overlapping: bool = False,
    facets: float = 0.0,
) -> tuple[Unassigned, ...]:
    """Those under the deck come first. A ship with no compartments yet has none.

    `facets` is the thickness of a film that may lie between two tessellations of one surface.
    """
    solids = [space.solid for space in compartments.values()]
    shortfall = hull.volume - sum(solid.volume for solid in solids)
    # Without overlaps the volumes tell, and the long subtraction is seldom needed.
    if not solids or (not overlapping and abs(shortfall) <= _SPECK * hull.volume):
        return ()
    remainder = cutting.subtract(hull, solids)
    sides = (
        {False: remainder}
        if deck is None
        else {above: cutting.intersect(remainder, deck.half_space(hull, above)) for above in (False, True)}
    )
    return tuple(
        Unassigned(body, above) for above, side in sides.items() for body in _bodies(side, hull, facets)
    )


def as_voids(
    volumes: Sequence[Unassigned], hull: Solid, bulkheads: Sequence[float], listed: Mapping[str, Compartment]
) -> dict[str, Compartment]:
    """Compartments to follow the listed ones. The main bulkheads divide those under the deck."""
    taken = {name.casefold() for name in listed}
    names = (name for number in count(1) if (name := f"Unassigned {number}").casefold() not in taken)
    permeability = solas90.permeability("void", False)
    voids: dict[str, Compartment] = {}
    for volume in volumes:
        above = volume.above_deck
        for solid in [volume.solid] if above else _between(volume.solid, bulkheads, hull):
            name, number = next(names), len(listed) + len(voids) + 1
            voids[name] = Compartment(name, "void", permeability, solid, number, above, not above, False)
    return voids


def _between(solid: Solid, bulkheads: Sequence[float], hull: Solid) -> Iterator[Solid]:
    for span in pairwise([-np.inf, *bulkheads, np.inf]):
        yield from _bodies(cutting.clip(solid, x=span), hull)


def _bodies(solid: Solid, hull: Solid, facets: float = 0.0) -> list[Solid]:
    """A film that rounding leaves between two spaces is taken off, or it would join and stretch the bodies."""
    thickness = max(sliver_thickness(hull), facets)

    def real(whole: Solid) -> list[Solid]:
        return [body for body in pieces(whole, thickness) if body.volume > _SPECK * hull.volume]

    return [part for body in real(solid) for part in real(_without_films(body, thickness))]


def _without_films(body: Solid, thickness: float) -> Solid:
    """Shrinks the body along each axis, and keeps what lies near the core that is left."""
    whole = core = cutting.to_manifold(body)
    for shift in thickness * np.eye(3):
        core = core.translate(tuple(shift)) ^ core.translate(tuple(-shift))
    for shift in 3 * thickness * np.eye(3):
        core = core.translate(tuple(shift)) + core.translate(tuple(-shift))
    return cutting.from_manifold(whole ^ core)
