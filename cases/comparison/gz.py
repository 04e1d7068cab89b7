"""A GZ curve, intact or flooded."""

import math

from wetdeck.cases.comparison.intact import exact_on_curve, heel_of
from wetdeck.cases.comparison.tally import Tally
from wetdeck.cases.curves import gz_curve

__all__ = ["compare_gz_curve"]


def compare_gz_curve(tally: Tally) -> None:
    request, table = tally.request, tally.table
    ship, rows = request.ship, dict[float, int]()
    for row in table.rows:
        if (heel := heel_of(table, row)) is not None and rows.setdefault(heel, row) != row:
            raise table.sheet.error(
                f"the heel of {heel:g}° comes a second time; give each GZ curve a file or a sheet of its own, "
                "and head the levers of cross curves KN",
                row,
            )
    if request.condition is None and ship.source.flags:
        raise table.sheet.error(
            "a GZ curve needs a loading condition, so a ship file; `wetdeck init` starts one"
        )
    tally.condition = condition = request.condition or ship.condition()
    if not rows:
        return
    damage, water = request.flooding(condition, request.damage, request.hw)
    curve = request.once(tuple(rows), lambda: gz_curve(ship, condition, damage, water, list(rows)))
    for index, (heel, row) in enumerate(rows.items()):
        exact = exact_on_curve(curve, "gz", index)
        # Upright, a lever flatters her by hiding her list.
        towards = heel or (-exact if isinstance(exact, float) and abs(exact) > 1e-6 else 1.0)
        values = tally.read(row, "gz", exact, towards=math.copysign(1.0, towards))
        others = ("draught", "trim", "deck_water")
        values += tally.read_all(row, {key: exact_on_curve(curve, key, index) for key in others})
        tally.add(row, values, {"heel": heel})
    for note in curve.notes:
        table.note(note)
    if request.condition is None and len(ship.conditions) > 1:
        table.note(f"The curve is taken to be for {condition.name!r}; --condition names another.")
    if damage is None and ship.data.compartments:
        table.note("The curve is taken to be of the intact ship; --damage names a case.")
