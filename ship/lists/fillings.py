"""Lists of what the tanks hold."""

from wetdeck.ship.keys.faults import Keys, shown
from wetdeck.ship.lists.conditions import DIMENSIONS, Amounts, Conditions, measure
from wetdeck.ship.lists.gathering import Gathering
from wetdeck.ship.lists.sheet import Entry, ListSheet
from wetdeck.ship.lists.weights import is_total

__all__ = ["add_fillings"]


def add_fillings(gathering: Gathering, sheet: ListSheet, amounts: Amounts, conditions: Conditions) -> None:
    for column, names in amounts.columns:
        for name in names:
            _, entry = conditions.entry(name, "fillings", sheet.place(sheet.header.number, column.index))
            gathering.within(entry, "fillings", {})
    for row in sheet.rows:
        with gathering.noting():
            for name, cell in {} if is_total(row) else amounts.of(row).items():
                location, entry = conditions.entry(name, "fillings", row["condition"].place)
                fillings, tank = gathering.within(entry, "fillings", {}), row["name"].text()
                if tank in fillings:
                    raise row["name"].error(f"is filled twice in {shown(name)}. Keep one filling")
                gathering.places[(*location, "fillings", tank)] = (
                    f"{row['name'].place} and {cell.place.rpartition(' ')[2]}"
                )
                with gathering.noting():
                    fillings[tank] = _filling(cell)


def _filling(cell: Entry) -> float | Keys:
    key = measure(cell.unit) or cell.column.key
    if key is None and cell.number("ratio"):
        raise cell.column_error("has no unit. End the heading in (%), (t) or (m3)")
    value = cell.number(DIMENSIONS[key or "share"])
    if value < 0:
        raise cell.error("is negative. For an empty tank write 0")
    if key in ("mass", "volume"):
        return {key: value}
    if value > 1:
        raise cell.error(
            "is more than the tank holds" + ("" if cell.unit else ". For per cent, put (%) in the heading")
        )
    return value
