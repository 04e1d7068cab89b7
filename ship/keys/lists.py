"""The keys that name lists in spreadsheets."""

from wetdeck.ship.keys.table import Table

__all__ = ["ListEntry", "SheetEntry"]


class SheetEntry(Table):
    """Where a list is, and how to read its headings."""

    file: str | None = None
    """A CSV file or an XLSX workbook, relative to the ship file. By default the `file` of [lists]."""
    sheet: str | None = None
    """The sheet of the workbook."""
    condition: str | tuple[str, ...] | None = None
    """The condition, or conditions, that a list of weights or fillings with one column of amounts is for."""
    columns: dict[str, str] | None = None
    """For a heading that is not known, the key or the heading to read in its place. It may end in a unit."""
    ignore: tuple[str, ...] = ()
    """Headings of columns to leave out."""


ListEntry = str | SheetEntry | tuple[SheetEntry, ...]  # text alone names a file, or a sheet of the workbook
