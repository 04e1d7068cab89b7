"""A workbook to start from, with a sheet for each list and a few rows that show its form."""

import io
from collections.abc import Sequence
from typing import Any

__all__ = ["SHEETS", "template_workbook"]

SHEETS = ("Bulkheads", "Compartments", "Openings", "Weights", "Fillings")

_EXAMPLE = "Example: put the ship's own rows in place of these"
_HELP = {
    "Bulkheads": "Main transverse bulkheads, aft first: metres, frames such as #34, or names of positions.",
    "Compartments": "An empty bound is open. PS makes a pair. Semicolons part the names under Without.",
    "Openings": "The point that immerses first, with y to port. Kinds: unprotected, weathertight, watertight.",
    "Weights": "Each column of masses is a loading condition. Leave out the liquids in tanks. Totals are not added.",
    "Fillings": "A column for each condition, in (%), (t) or (m3). A tank that is not listed is empty.",
}
_HEADINGS = {
    "Bulkheads": "Name|X (m)",
    "Compartments": "Name|Kind|X aft (m)|X fwd (m)|Y min (m)|Y max (m)|Z min (m)|Z max (m)|Mirror|Without|"
    "Permeability|Contents|Density (t/m3)",
    "Openings": "Name|Kind|X (m)|Y (m)|Z (m)|Mirror|Leads to|Leads from",
    "Weights": "Name|Departure (t)|Arrival (t)|LCG (m)|TCG (m)|VCG (m)",
    "Fillings": "Tank|Departure (%)|Arrival (%)",
}


def template_workbook(aft: float, length: float, breadth: float, depth: float) -> bytes:
    """For a hull of these dimensions, and a ship file with the position BD for the bulkhead deck."""
    import openpyxl
    from openpyxl.styles import Font, PatternFill

    workbook = openpyxl.Workbook()
    workbook.remove(workbook.worksheets[0])
    for name, rows in zip(SHEETS, _examples(aft, length, breadth, depth), strict=True):
        sheet, headings = workbook.create_sheet(name), [*_HEADINGS[name].split("|"), "Remarks"]
        sheet.append([_HELP[name]])
        sheet.append([])
        sheet.append(headings)
        for row in rows:
            cells = [float(f"{cell:.4g}") if isinstance(cell, float) else cell for cell in row]
            sheet.append([*cells, *[None] * (len(headings) - len(cells) - 1), _EXAMPLE])
        for cell in sheet[3]:
            cell.font, cell.fill = Font(bold=True), PatternFill("solid", fgColor="DDE6EE")
            sheet.column_dimensions[cell.column_letter].width = 22 if cell.column == 1 else 15
        sheet.freeze_panes = "A4"
    content = io.BytesIO()
    workbook.save(content)
    return content.getvalue()


def _examples(aft: float, length: float, breadth: float, depth: float) -> Sequence[list[list[Any]]]:
    first, middle, second = (aft + share * length for share in (1 / 3, 1 / 2, 2 / 3))
    mass = 0.12 * length * breadth * depth
    return (
        [["Engine room aft", first], ["Engine room forward", second]],
        [
            ["Aft void", "void", None, first, None, None, None, "BD"],
            ["Engine room", "machinery", first, second, None, None, None, "BD", None, "Fuel"],
            [
                "Fuel",
                "tank",
                first,
                middle,
                breadth / 8,
                None,
                0.3 * depth,
                "BD",
                "PS",
                None,
                None,
                "fuel",
                0.98,
            ],
            ["Forward void", "void", second, None, None, None, None, "BD"],
            ["Car deck", "roro", None, None, None, None, "BD"],
        ],
        [["Engine room vent", "unprotected", middle, breadth / 3, depth, "PS", "Engine room"]],
        [
            ["Lightship", mass, mass, middle, 0, 0.5 * depth],
            ["Vehicles", mass / 5, mass / 5, middle, 0, 0.7 * depth],
            ["Stores", mass / 100, mass / 1000, second, 0, 0.5 * depth],
        ],
        [["Fuel P", 98, 10], ["Fuel S", 98, 10]],
    )
