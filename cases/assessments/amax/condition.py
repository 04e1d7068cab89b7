"""The condition in which A/Amax is worked out and a model is tested (MSC/Circ.574, annex, 2.4)."""

from wetdeck.ship.keys.schema import ConditionEntry
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["SAME_DRAUGHT", "index_condition"]

SAME_DRAUGHT = 0.05  # a condition this near to the deepest draught, in metres, counts as being at it


def index_condition(ship: Ship) -> Condition:
    """The deepest waterline, with the greatest corrected KG of the conditions at that draught.

    If that KG belongs to a slightly lighter condition, the result is that condition moved to the deepest
    waterline, with its KG, TCG and correction for free surfaces, and its name says so.
    """
    deepest = ship.deepest
    near = [c for c in ship.conditions if c.draught >= deepest.draught - SAME_DRAUGHT - 1e-9]
    highest = max(near, key=lambda c: (round(c.corrected_kg, 6), round(c.draught, 6), abs(c.tcg)))
    if highest.draught > deepest.draught - 1e-6:
        return highest
    entry = ConditionEntry(
        name=f"{highest.name}, at the deepest draught",
        draught=deepest.draught,
        trim=deepest.trim,
        kg=highest.kg,
        tcg=highest.tcg,
        free_surface_moment=highest.free_surface_moment * deepest.displacement / highest.displacement,
    )
    return ship.resolve(entry)
