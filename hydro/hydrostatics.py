"""Upright hydrostatics of a hull."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from wetdeck.geometry.arrays import Floats, Span
from wetdeck.geometry.sections import clip_segments, section
from wetdeck.geometry.solid import Solid
from wetdeck.hydro.attitude import Attitude

__all__ = ["HydrostaticRow", "hydrostatic_rows"]


@dataclass(frozen=True)
class HydrostaticRow:
    """One waterline. Centres are in ship axes; `reason` says why any value is None.

    `tpc` is tonnes per centimetre. `mct` is t·m per centimetre of trim, with BML standing for GML. The form
    coefficients take the length between perpendiculars, the waterline's breadth, and the draught.
    """

    draught: float
    trim: float
    volume: float
    displacement: float
    wetted_area: float
    waterplane_area: float
    tpc: float
    lcb: float | None = None
    tcb: float | None = None
    kb: float | None = None
    lcf: float | None = None
    bmt: float | None = None
    bml: float | None = None
    kmt: float | None = None
    kml: float | None = None
    mct: float | None = None
    waterline_length: float | None = None
    waterline_breadth: float | None = None
    block_coefficient: float | None = None
    waterplane_coefficient: float | None = None
    midship_coefficient: float | None = None
    prismatic_coefficient: float | None = None
    reason: str | None = None


def hydrostatic_rows(
    hull: Solid, waterlines: Sequence[tuple[float, float]], perpendiculars: Span | None, density: float
) -> list[HydrostaticRow]:
    """A row for each draught and trim. Without perpendiculars, the ends of each waterline stand for them."""
    midship = section(hull, (1, 0, 0), sum(perpendiculars) / 2) if perpendiculars else None
    return [_row(hull, draught, trim, perpendiculars, midship, density) for draught, trim in waterlines]


def _row(
    hull: Solid,
    draught: float,
    trim: float,
    perpendiculars: Span | None,
    midship: Floats | None,
    density: float,
) -> HydrostaticRow:
    attitude = Attitude.upright(draught, trim, perpendiculars or (0.0, 1.0))
    part = hull.below(attitude.up, attitude.level)
    volume, area = part.volume, part.section_area
    amounts = (draught, trim, volume, volume * density, part.surface_area, area, area * density / 100)
    if part.centroid is None:
        return HydrostaticRow(*amounts, reason="the hull is clear of the water")
    if part.section_centre is None:
        return HydrostaticRow(*amounts, *part.centroid, reason="the hull is wholly under water")

    waterline = section(hull, attitude.up, attitude.level).reshape(-1, 3)
    (aft, starboard, _), (forward, port, _) = waterline.min(axis=0).tolist(), waterline.max(axis=0).tolist()
    length = perpendiculars[1] - perpendiculars[0] if perpendiculars else forward - aft
    breadth = port - starboard
    if midship is None:
        midship = section(hull, (1, 0, 0), (aft + forward) / 2)
    wet = clip_segments(midship, 2, (-np.inf, draught))
    midship_area = float(wet[:, :, 1].mean(axis=1) @ (wet[:, 1, 2] - wet[:, 0, 2]))  # ∮ y dz
    has_form = draught > 0 and midship_area > 0

    bmt, bml = part.transverse_inertia / volume, part.longitudinal_inertia / volume
    kb, cos_pitch = part.centroid[2], float(attitude.up[2])
    return HydrostaticRow(
        *amounts,
        *part.centroid,
        lcf=part.section_centre[0],
        bmt=bmt,
        bml=bml,
        kmt=kb + bmt * cos_pitch,
        kml=kb + bml * cos_pitch,
        mct=volume * density * bml / (100 * length),
        waterline_length=(forward - aft) / cos_pitch,
        waterline_breadth=breadth,
        block_coefficient=volume / (length * breadth * draught) if has_form else None,
        waterplane_coefficient=area / (length * breadth),
        midship_coefficient=midship_area / (breadth * draught) if has_form else None,
        prismatic_coefficient=volume / (midship_area * length) if has_form else None,
        reason=None
        if has_form
        else "form coefficients need a draught above the baseline and a wet midship section",
    )
