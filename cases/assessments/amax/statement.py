"""The tabular statement at the end of MSC/Circ.574."""

from collections.abc import Sequence
from dataclasses import dataclass

from wetdeck.cases.assessments.amax.sums import percentage
from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.damages.damage import home_zones
from wetdeck.cases.damages.shielding import shielding_from
from wetdeck.rules.rounding import rounded_down
from wetdeck.ship.model.conditions import Condition

__all__ = ["StatementItem", "printed_notional_kg", "statement"]

_NOT_GIVEN = "not in the ship file"


@dataclass(frozen=True)
class StatementItem:
    number: int
    item: str
    answer: str


def statement(
    standard: Standard,
    condition: Condition,
    a: float | None,
    notional_kg: float | None,
    a_max: float | None,
    ratio: float | None,
    reservations: Sequence[str],
) -> tuple[StatementItem, ...]:
    ship = standard.ship
    particulars, given, (aft, forward) = ship.data.particulars, ship.data.statement, ship.terminals
    decks = sorted({f"{z:.2f}" for z in ship.deck.edge[:, :, 2].ravel()}, key=float)
    depth = decks[0] if len(decks) == 1 else f"{decks[0]} to {decks[-1]}"
    relying = _zones_relying_on_longitudinal_bulkheads(standard)
    share = sum(ship.zones[zone - 1][1] - ship.zones[zone - 1][0] for zone in relying) / (forward - aft)
    persons = (
        None
        if particulars.passengers is None or particulars.crew is None
        else particulars.passengers + particulars.crew
    )
    holds = [space for space in ship.compartments.values() if space.kind in ("roro", "cargo")]
    below, above = (
        _yes(any(getattr(space, side) for space in holds)) for side in ("below_deck", "above_deck")
    )
    rise = condition.corrected_kg - condition.kg
    remarks = [
        given.remarks,
        *reservations,
        f"Free surfaces add {rise:.3f} m to both KGs." if condition.free_surface_moment else None,
        f"The trim is {condition.trim:.2f} m." if abs(condition.trim) >= 0.005 else None,
    ]
    items = {
        "Principal particulars": (
            f"Ls {forward - aft:.2f} m; B1 {ship.breadth:.2f} m; depth {depth} m to the bulkhead deck, "
            f"{ship.hull.bounds[1, 2]:.2f} m to the top of the buoyant hull"
        ),
        "Main compartments under the bulkhead deck": len(ship.zones),
        "Of those, relying on longitudinal subdivision inside B/5": f"{len(relying)}, over {share:.1%} of Ls",
        "Year of build": given.year_of_build,
        "Year of the first Passenger Certificate": given.year_of_first_certificate,
        "Lifeboat capacity": given.lifeboat_capacity,
        "Persons permitted on board": persons,
        "Deepest subdivision loadline, ds": f"{condition.draught:.3f} m",
        "SOLAS regulations which apply": given.regulations,
        "Compartment standard": particulars.compartment_standard,
        "Actual KG at ds": f"{condition.kg:.3f} m",
        "Freight or vehicles carried": f"below the bulkhead deck: {below}; above it: {above}",
        "Attained subdivision index, A": "none" if a is None else f"{a:.4f}",
        "Notional KG": "none"
        if notional_kg is None
        else f"{printed_notional_kg(notional_kg, condition):.3f} m",
        "Maximum subdivision index, Amax": "none" if a_max is None else f"{a_max:.4f}",
        "Ratio A/Amax": "none" if ratio is None else f"{percentage(ratio):.2f} %",
        "Further information": " ".join(filter(None, remarks)) or "none",
    }
    return tuple(
        StatementItem(number, item, _NOT_GIVEN if answer is None else str(answer))
        for number, (item, answer) in enumerate(items.items(), start=1)
    )


def printed_notional_kg(notional_kg: float, condition: Condition) -> float:
    """For three decimals. Under the actual KG it is a Max KG, and is rounded down."""
    return rounded_down(notional_kg, 3) if notional_kg < condition.kg else notional_kg


def _zones_relying_on_longitudinal_bulkheads(standard: Standard) -> set[int]:
    """Those with a space behind a bulkhead that no statutory damage opens, from either side.

    A double bottom that escapes only because the hull is narrow there has no such bulkhead.
    """
    ship, shielding = standard.ship, shielding_from(standard.ship, "starboard")
    reach = shielding.reach
    opened = {name for damage in standard.generated_damages() for name in damage.compartments}
    return {
        zone
        for row, space in enumerate(reach.compartments)
        if space.name not in opened and shielding.is_behind_bulkhead(row)
        for zone in home_zones(ship, space)
    }


def _yes(answer: bool) -> str:
    return "yes" if answer else "no"
