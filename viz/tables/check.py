"""The check of a ship as tables."""

from collections.abc import Sequence
from dataclasses import replace

from wetdeck.geometry.loading import Repair
from wetdeck.geometry.solid import Solid
from wetdeck.ship.checks.check import CheckedCompartment, ShipCheck
from wetdeck.ship.keys.frames import Frames
from wetdeck.viz.tables.frames import with_frames
from wetdeck.viz.tables.model import Block, Column, Facts, Notes, Row, Table, number, show

__all__ = ["check_blocks", "compartments_table", "repairs_table"]


def check_blocks(check: ShipCheck) -> list[Block]:
    """Findings and repairs have the numbers that they have in the picture."""
    hull = check.hull
    spans = zip("xyz", *hull.bounds, strict=True)
    blocking = sum(finding.blocks for finding in check.findings)
    facts = [
        ("Hull volume", number(hull.volume, _volume_digits(hull.volume), "m³")),
        (
            "Extent",
            ", ".join(f"{axis} {show(low, 3)} to {show(high, 3)}" for axis, low, high in spans) + " m",
        ),
        *([("In frames", _frames_of(hull.solid, check.frames))] if check.frames else []),
        ("Triangles", f"{hull.triangles:,}"),
        ("Repairs", str(len(check.repairs) or "none")),
        ("Compartments", str(len(check.compartments) or "none")),
        (
            "Findings",
            f"{len(check.findings) or 'none'}"
            + f"; {blocking} to correct before any assessment" * bool(blocking),
        ),
    ]
    findings = [
        (str(index), finding.description + " Assessments refuse this." * finding.blocks)
        for index, finding in enumerate(check.findings, start=1)
    ]
    return [
        repairs_table(check.repairs),
        compartments_table(check.compartments, _volume_digits(hull.volume), check.frames),
        Facts(f"Check of {check.ship}", facts),
        Facts("Findings", findings),
        Notes("Notes", check.notes),
    ]


def repairs_table(repairs: Sequence[Repair]) -> Table:
    rows = [
        Row((f"R{index}", repair.file, repair.description)) for index, repair in enumerate(repairs, start=1)
    ]
    return Table("Mesh repairs", [Column("No."), Column("File"), Column("Repair")], rows)


def compartments_table(
    compartments: Sequence[CheckedCompartment], volume_digits: int = 1, frames: Frames | None = None
) -> Table:
    columns = [Column("Compartment"), Column("Kind"), Column("Permeability", digits=2)]
    columns += [Column("Volume", "m³", volume_digits), *(Column(axis, "m", 3) for axis in "xyz")]
    rows = [
        Row(
            (space.name, space.kind, space.permeability, space.volume, *(space.centre or [None] * 3)),
            not space.centre,
        )
        for space in compartments
    ]
    if frames:
        columns.append(Column("Extent"))
        extents = [_frames_of(space.solid, frames) if space.centre else None for space in compartments]
        rows = [replace(row, cells=(*row.cells, extent)) for row, extent in zip(rows, extents, strict=True)]
    table = Table("Compartments", columns, rows, "Volumes are moulded; x, y and z give their centres.")
    return with_frames(table, frames)


def _frames_of(solid: Solid, frames: Frames) -> str:
    return " to ".join(map(frames.label, solid.bounds[:, 0].tolist()))


def _volume_digits(hull_volume: float) -> int:
    """A model needs more decimals than a ship."""
    return 1 if hull_volume >= 1000 else 3 if hull_volume >= 10 else 6
