"""A ship's table of hydrostatics."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from wetdeck.cases.flooding.flotation import CAP_NOTE, cap_immersed
from wetdeck.geometry.repair.hollows import Hollow, with_dry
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

    def dry_at(line: tuple[float, float]) -> list[Hollow]:
        attitude = Attitude.upright(*line, perpendiculars or (0.0, 1.0))
        return [hollow for hollow in ship.hollows if attitude.heights(hollow.rim).min() >= 0]

    rows: list[HydrostaticRow] = []
    for dry, lines in groupby(waterlines, dry_at):
        hull = ship.hull
        if len(dry) < len(ship.hollows):
            hull = with_dry(ship.open_hull, dry)
            notes.append("Where the rim of a hollow is under water, that hollow is taken as flooded.")
        rows += hydrostatic_rows(hull, list(lines), perpendiculars, ship.density)
    notes += _impossible_forms(rows)
    return Hydrostatics(ship.name, ship.density, tuple(rows), tuple(dict.fromkeys(notes)))


def _impossible_forms(rows: Sequence[HydrostaticRow]) -> Iterator[str]:
    for form in ("block", "waterplane", "midship", "prismatic"):
        values = [(getattr(row, f"{form}_coefficient") or 0.0, row.draught) for row in rows]
        value, draught = max(values, default=(0.0, 0.0))
        if value > 1.001:
            yield (
                f"The {form} coefficient is {value:.3f} at a draught of {draught:g} m. It cannot exceed 1 unless "
                "the hull is fuller elsewhere than amidships at the waterline, or reaches beyond the baseline or "
                "the perpendiculars. Check those, and any recess in the hull."
            )
