"""A GZ curve, intact or flooded."""

import math
from contextlib import suppress
from dataclasses import replace

from wetdeck.cases.flooding.curves import gz_curve
from wetdeck.geometry.errors import InputError
from wetdeck.ship.tables.headers import shown
from wetdeck.studies.comparison.intact import exact_on_curve, heel_of
from wetdeck.studies.comparison.table import TheirTable
from wetdeck.studies.comparison.tally import Request, Tally

__all__ = ["compare_gz_curve"]


def compare_gz_curve(tally: Tally) -> None:
    table, ship, rows = tally.table, tally.request.ship, dict[float, int]()
    for row in table.rows:
        if (heel := heel_of(table, row)) is not None and rows.setdefault(heel, row) != row:
            raise table.sheet.error(
                f"the heel of {heel:g}° comes a second time; give each GZ curve a file or a sheet of its own, "
                "and head the levers of cross curves KN",
                row,
            )
    if tally.request.condition is None and ship.source.flags:
        raise table.sheet.error(
            "a GZ curve needs a loading condition, so a ship file; `wetdeck init` starts one"
        )
    tally.request = request = _as_the_table_says(tally.request, table)
    tally.condition = condition = request.condition or ship.condition()
    if not rows:
        return
    damage, water = request.flooding(condition, request.damage, request.hw)
    curve = gz_curve(ship, condition, damage, water, list(rows))
    for index, (heel, row) in enumerate(rows.items()):
        exact = exact_on_curve(curve, "gz", index)
        # Upright, a lever is unsafe if it hides the list.
        towards = heel or (-exact if isinstance(exact, float) and abs(exact) > 1e-6 else 1.0)
        values = tally.read(row, "gz", exact, towards=math.copysign(1.0, towards))
        others = ("draught", "trim", "deck_water")
        values += tally.read_all(row, {key: exact_on_curve(curve, key, index) for key in others})
        tally.add(row, values, {"heel": heel})
    for note in curve.notes:
        table.note(note)
    if request.condition is None and len(ship.conditions) > 1:
        table.note(f"The curve is taken to be for {condition.name!r}; {_naming(table, 'condition')}.")
    if damage is None and ship.data.compartments:
        table.note(f"The curve is taken to be of the intact ship; {_naming(table, 'case')}.")


def _naming(table: TheirTable, key: str) -> str:
    if table.has(key):
        return f"{table.columns[key][0].heading.text!r} does not name one {key} of the ship"
    return f"a {key.title()} column names {'a damage' if key == 'case' else 'another'}"


def _as_the_table_says(request: Request, table: TheirTable) -> Request:
    """An option wins over a column. A name that the ship does not have leaves its column unused."""
    ship, typed = request.ship, _sole_text(table, "condition").casefold()
    named = [condition for condition in ship.conditions if condition.name.casefold() == typed]
    if request.condition is None and named:
        request = replace(request, condition=named[0])
        table.text("condition", 0)
    if request.damage is None and (case := _sole_text(table, "case")):
        with suppress(InputError):
            request.flooding(request.condition or ship.condition(), case, 0.0)
            request = replace(request, damage=case)
            table.text("case", 0)
    if request.damage is not None and not request.hw and table.has("hw"):
        heights = {height for height in table.numbers("hw").values if height is not None}
        if len(heights) > 1:
            raise table.sheet.error("a GZ curve has one hw; give each curve a file or a sheet of its own")
        request = replace(request, hw=max(heights, default=0.0))
    return request


def _sole_text(table: TheirTable, key: str) -> str:
    """What all the filled cells of a column hold; empty if they differ."""
    texts = {shown(cell) for column in table.columns.get(key, []) for cell in column.cells} - {""}
    return texts.pop() if len(texts) == 1 else ""
