"""The check of a ship as tables."""

from collections.abc import Sequence

from wetdeck.geometry.loading import Repair
from wetdeck.ship.checks.check import CheckedCompartment, ShipCheck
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
        compartments_table(check.compartments, _volume_digits(hull.volume)),
        Facts(f"Check of {check.ship}", facts),
        Facts("Findings", findings),
        Notes("Notes", check.notes),
    ]


def repairs_table(repairs: Sequence[Repair]) -> Table:
    rows = [
        Row((f"R{index}", repair.file, repair.description)) for index, repair in enumerate(repairs, start=1)
    ]
    return Table("Mesh repairs", [Column("No."), Column("File"), Column("Repair")], rows)


def compartments_table(compartments: Sequence[CheckedCompartment], volume_digits: int = 1) -> Table:
    columns = [Column("Compartment"), Column("Kind"), Column("Permeability", digits=2)]
    columns += [Column("Volume", "m³", volume_digits), *(Column(axis, "m", 3) for axis in "xyz")]
    rows = [
        Row(
            (space.name, space.kind, space.permeability, space.volume, *(space.centre or [None] * 3)),
            not space.centre,
        )
        for space in compartments
    ]
    return Table("Compartments", columns, rows, "Volumes are moulded; x, y and z give their centres.")


def _volume_digits(hull_volume: float) -> int:
    """A model needs more decimals than a ship."""
    return 1 if hull_volume >= 1000 else 3 if hull_volume >= 10 else 6
