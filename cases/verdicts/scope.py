"""What a verdict does not cover. These notes stand beside it."""

from collections.abc import Iterator, Sequence

from wetdeck.cases.criteria.standard import Standard
from wetdeck.rules import solas90
from wetdeck.ship.checks.arrangement import TWO_COMPARTMENT_PERSONS
from wetdeck.ship.model.conditions import Condition

__all__ = ["narrowing_notes", "sea_notes", "stage_notes", "standard_notes"]

_MOST_NAMED = 3


def narrowing_notes(
    standard: Standard, conditions: Sequence[Condition], names: Sequence[str] | None
) -> Iterator[str]:
    """`names` are the damages that the user chose, if any."""
    ship = standard.ship
    if not ship.data.conditions or set(conditions) != set(ship.conditions):
        yield f"only for the condition {', '.join(repr(condition.name) for condition in conditions)}"
    if names is not None:
        yield f"only for the damage {', '.join(map(repr, names))}"


def sea_notes(standard: Standard, wave_height: float) -> Iterator[str]:
    stated = standard.ship.data.stockholm.significant_wave_height
    if stated is not None and wave_height < stated:
        yield f"only for Hs {wave_height:g} m, though the ship file has {stated:g} m"


def stage_notes(standard: Standard) -> Iterator[str]:
    if standard.has_stages and not standard.method.intermediate_stages:
        yield "intermediate stages are switched off"


def standard_notes(standard: Standard) -> Iterator[str]:
    """Of the standard as the ship file sets it up."""
    yield from stage_notes(standard)
    data = standard.ship.data
    if tight := [
        repr(entry.name)
        for entry in data.compartments
        if entry.permeability is not None
        and entry.permeability < solas90.permeability(entry.kind, entry.non_roro_cargo)
    ]:
        named = ", ".join(tight[:_MOST_NAMED]) + (" and others" if tight[_MOST_NAMED:] else "")
        yield f"with a permeability under that of the regulation in {named}"
    persons = (data.particulars.passengers or 0) + (data.particulars.crew or 0)
    one_compartment = data.high_speed_craft is None and data.particulars.compartment_standard == 1
    if one_compartment and persons >= TWO_COMPARTMENT_PERSONS:
        yield f"only for a one-compartment standard, though regulation 8-2 asks for two with {persons} persons"
