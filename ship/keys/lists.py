"""The keys that name lists in spreadsheets."""

from wetdeck.ship.keys.table import Table

__all__ = ["ListEntry"]


class ListEntry(Table):
    """A list in a spreadsheet."""

    file: str
