"""Volumes and centres of compartments, matched by name."""

import difflib

from wetdeck.ship.model.tanks import Tank
from wetdeck.ship.tables.headers import fold
from wetdeck.studies.comparison.tally import Exact, NoValue, Tally

__all__ = ["compare_compartments", "plain_name"]

_OF_LIQUIDS = ("mass", "density", "inertia", "free_surface_moment")  # which mark a table of capacities
_SIDES = {"p": "port", "ps": "port", "s": "starboard", "sb": "starboard", "stbd": "starboard"}


def compare_compartments(tally: Tally) -> None:
    table, ship = tally.table, tally.request.ship
    if not ship.data.compartments:
        raise ship.source.error(("compartments",), "there are none to compare; add [[compartments]]")
    table.rename("volume", "moulded_volume")
    table.rename("kg", "vcg")
    alike: dict[str, list[str]] = {}
    for name in ship.compartments:
        alike.setdefault(plain_name(name), []).append(name)

    for row in table.rows:
        typed = table.text("name", row)
        sided = f"{typed} {table.text('side', row)}"
        found = (
            [typed]
            if typed in ship.compartments
            else alike.get(plain_name(sided)) or alike.get(plain_name(typed), [])
        )
        if len(found) != 1:
            nearest = found or [
                alike[near][0] for near in difflib.get_close_matches(plain_name(typed), alike, n=1)
            ]
            hint = f"; did you mean {nearest[0]!r}?" if nearest else ""
            table.skip(row, f"the ship has no compartment {typed!r}{hint}" if typed else "it has no name")
            continue
        space = ship.compartments[found[0]]
        volume, stated = space.solid.volume, table.value("permeability", row)
        if stated is not None and stated > 1:
            raise table.sheet.error(f"a permeability of {stated:g} is over 1; put % in its heading", row)
        exact: dict[str, Exact] = {
            "moulded_volume": volume,
            "net_volume": volume * (space.permeability if stated is None else stated),
            "permeability": space.permeability,
        }
        for key, coordinate in zip(("lcg", "tcg", "vcg"), space.solid.centroid, strict=True):
            exact[key] = coordinate if volume else NoValue("the compartment is empty")
        if table.has(*_OF_LIQUIDS) and (tank := ship.tanks.get(space.name)) and volume:
            exact |= _liquid(tank, table.value("density", row) or tank.density)
            if stated is None:
                exact["net_volume"] = tank.capacity
        tally.add(row, tally.read_all(row, exact), names=(typed, space.name))

    _note_volumes(tally)
    if absent := sorted(set(ship.compartments) - {row.matched for row in tally.rows}):
        listed = ", ".join(map(repr, absent[:10])) + ", …" * (len(absent) > 10)
        table.note(f"The table has no row for {len(absent)} of the ship's compartments: {listed}.")


def _liquid(tank: Tank, density: float | None) -> dict[str, Exact]:
    """The full mass, and the greatest free surface."""
    unknown = NoValue(f"{tank.name!r} has no density; give it one in the ship file")
    return {
        "inertia": tank.greatest_inertia,
        "mass": density * tank.capacity if density else unknown,
        "free_surface_moment": density * tank.greatest_inertia if density else unknown,
    }


def _note_volumes(tally: Tally) -> None:
    table, spaces = tally.table, tally.request.ship.compartments
    if table.has("net_volume"):
        source = "the table's" if table.has("permeability") else "the ship file's"
        tanks = ", or a tank's `net`" * (table.has(*_OF_LIQUIDS) and not table.has("permeability"))
        table.note(f"The exact net volume is the moulded volume times {source} permeability{tanks}.")
    outside = [
        (value, spaces[str(row.matched)].permeability)
        for row in tally.rows
        for value in row.values
        if value.quantity == "moulded_volume" and value.outside
    ]
    net = [abs(v.theirs - share * (v.exact or 0.0)) <= (v.tolerance or 0.0) for v, share in outside]
    if 2 * sum(net) > len(tally.rows):
        tally.hints.append("The volumes seem to be net of permeability; head their column `Net volume`.")


def plain_name(name: str) -> str:
    """Without case and punctuation, and with the side spelled out."""
    words = fold(name).split()
    return " ".join([*words[:-1], *(_SIDES.get(word, word) for word in words[-1:])])
