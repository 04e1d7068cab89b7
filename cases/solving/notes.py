"""The notes that every assessment gives on the ship and on its cases."""

from collections.abc import Sequence

from wetdeck.cases.flooding.flotation import CAP_NOTE, Flotation
from wetdeck.ship.checks.check import require_sound
from wetdeck.ship.model.ship import Ship

__all__ = ["notes_on", "sound_notes"]


def sound_notes(ship: Ship) -> tuple[str, ...]:
    """Refuses compartments that would give wrong numbers, and returns what else the reader should know."""
    if not ship.data.compartments:
        message = "there are none to flood; add [[compartments]] with name, kind and bounds to a ship file"
        raise ship.source.error(("compartments",), message)
    found = require_sound(ship)
    loading = (
        note for condition in (ship.conditions if ship.data.conditions else ()) for note in condition.notes
    )
    return (*ship.notes, *ship.repair_notes, *found, *loading)


def notes_on(ship: Ship, cases: Sequence[Flotation]) -> tuple[str, ...]:
    capped = sum(case.cap_immersed for case in cases)
    unsolved = sum(case.outcome == "solver_failure" for case in cases)
    notes = {
        f"Within the range of {capped} of the cases, {CAP_NOTE}.": capped,
        f"The solver failed in {unsolved} of the cases, which have no result.": unsolved,
    }
    return (*sound_notes(ship), *(note for note, count in notes.items() if count))
