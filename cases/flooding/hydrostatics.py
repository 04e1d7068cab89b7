"""A ship's table of hydrostatics."""

from collections.abc import Sequence
from dataclasses import dataclass

from wetdeck.cases.flooding.flotation import CAP_NOTE, cap_immersed
from wetdeck.hydro.attitude import Attitude
from wetdeck.hydro.hydrostatics import HydrostaticRow, hydrostatic_rows
from wetdeck.ship.model.ship import Ship

__all__ = ["Hydrostatics", "hydrostatics"]


@dataclass(frozen=True)
class Hydrostatics:
    ship: str
    water_density: float
    rows: tuple[HydrostaticRow, ...]
    notes: tuple[str, ...]


def hydrostatics(ship: Ship, waterlines: Sequence[tuple[float, float]]) -> Hydrostatics:
    """A row for each draught and trim. Only a trim needs the perpendiculars."""
    for line in waterlines:
        ship.require_whole(*line)
    trimmed = any(trim for _, trim in waterlines)
    perpendiculars = ship.perpendiculars if trimmed else ship.data.particulars.perpendiculars
    notes = [*ship.notes, *ship.repair_notes, *(ship.perpendicular_notes if trimmed else ())]
    if perpendiculars is None:
        notes.append(
            "With no perpendiculars given, MCT and the form coefficients take each waterline's length."
        )
    if cap_immersed(ship, (Attitude.upright(*line, perpendiculars or (0.0, 1.0)) for line in waterlines)):
        notes.append(f"At some of these waterlines, {CAP_NOTE}.")
    rows = hydrostatic_rows(ship.hull, waterlines, perpendiculars, ship.density)
    return Hydrostatics(ship.name, ship.density, tuple(rows), tuple(notes))
