"""Hydrostatics, GZ curves and cross curves as tables."""

from collections.abc import Iterable, Mapping
from dataclasses import replace

from wetdeck.cases.flooding.curves import CrossCurves, GZCurve
from wetdeck.cases.flooding.flotation import Flotation
from wetdeck.cases.flooding.hydrostatics import Hydrostatics
from wetdeck.viz.tables.common import closing_notes, conditions_table, flotation_facts
from wetdeck.viz.tables.model import Block, Column, Row, Table

__all__ = ["cross_curve_blocks", "gz_blocks", "gz_table", "hydrostatic_blocks", "hydrostatic_table"]

_WATERLINE = {"draught": Column("Draught", "m", 3), "trim": Column("Trim", "m", 3)}
_BUOYANCY = {
    "volume": Column("Volume", "m³", 1),
    "displacement": Column("Displ.", "t", 1),
    **{key: Column(key.upper(), "m", 3) for key in ("lcb", "kb", "lcf")},
    "bmt": Column("BMt", "m", 3),
    "kmt": Column("KMt", "m", 3),
    "bml": Column("BML", "m", 2),
}
_FORM = {
    "waterplane_area": Column("Waterplane", "m²", 1),
    "wetted_area": Column("Wetted", "m²", 1),
    "tpc": Column("TPC", "t/cm", 2),
    "mct": Column("MCT", "t·m/cm", 2),
    "block_coefficient": Column("Cb", "", 3),
    "waterplane_coefficient": Column("Cw", "", 3),
    "midship_coefficient": Column("Cm", "", 3),
    "prismatic_coefficient": Column("Cp", "", 3),
}
_MODEL_VOLUME = 100.0  # a hull smaller than this needs more decimals


def hydrostatic_table(result: Hydrostatics, figures: Mapping[str, Column] = _BUOYANCY | _FORM) -> Table:
    """With all its `figures` it is too wide for a page, and suits a worksheet."""
    columns = {**_WATERLINE, **figures}
    digits = 5 if max(row.volume for row in result.rows) < _MODEL_VOLUME else None
    rows = [Row([getattr(row, key) for key in columns], digits=digits) for row in result.rows]
    return Table("", list(columns.values()), rows)


def hydrostatic_blocks(result: Hydrostatics) -> list[Block]:
    gaps = [f"At {row.draught:g} m, {row.reason}." for row in result.rows if row.reason]
    return [
        replace(
            hydrostatic_table(result, _BUOYANCY),
            title=f"Hydrostatics of {result.ship}",
            caption=f"In water of {result.water_density:g} t/m³.",
        ),
        replace(hydrostatic_table(result, _FORM), title="Areas and form"),
        *closing_notes([*gaps, *result.notes]),
    ]


def gz_table(curve: GZCurve) -> Table:
    columns = {
        "heel": Column("Heel", "°", 2),
        "gz": Column("GZ", "m", 4),
        **_WATERLINE,
        **({"deck_water": Column("Water on deck", "t", 1)} if curve.damage else {}),
    }
    title = f"GZ of {curve.ship}, {curve.state}" + (f", hw {curve.hw:.3f} m" if curve.hw else "")
    rows = [Row(cells) for cells in zip(*(getattr(curve, key).tolist() for key in columns), strict=True)]
    flooded = [f"Flooded: {', '.join(curve.compartments)}."] if curve.compartments else []
    return Table(title, list(columns.values()), rows, " ".join([*flooded, *_gaps(curve.reason)]))


def gz_blocks(curve: GZCurve, figures: Flotation) -> list[Block]:
    return [
        conditions_table([curve.condition]),
        gz_table(curve),
        flotation_facts("Equilibrium", figures),
        *closing_notes(curve.notes),
    ]


def cross_curve_blocks(result: CrossCurves) -> list[Block]:
    columns = [
        *_WATERLINE.values(),
        _BUOYANCY["displacement"],
        *(Column(f"{h:g}°", "m", 3) for h in result.heel),
    ]
    rows = [Row((row.draught, row.trim, row.displacement, *row.kn.tolist())) for row in result.rows]
    caption = " ".join(["At free trim.", *_gaps(reason for row in result.rows for reason in row.reason)])
    return [
        Table(f"Cross curves (KN) of {result.ship}", columns, rows, caption),
        *closing_notes(result.notes),
    ]


def _gaps(reasons: Iterable[str | None]) -> list[str]:
    return [f"No value where {reason}." for reason in dict.fromkeys(reasons) if reason]
