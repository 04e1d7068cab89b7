"""Tank tables: volumes, centres and free surfaces by sounding, ullage or filling."""

import re
from dataclasses import replace

from wetdeck.ship.model.soundings import Gauge, gauge_of, sounding_notes, tanks_in
from wetdeck.ship.model.tanks import Tank
from wetdeck.studies.comparison.compartments import plain_name
from wetdeck.studies.comparison.result import Difference
from wetdeck.studies.comparison.table import TheirTable
from wetdeck.studies.comparison.tally import Exact, NoValue, Tally

__all__ = ["LEVELS", "compare_tanks"]

LEVELS = (
    "sounding",
    "ullage",
    "filling",
)  # the first that a table has sets the level; the others are checked

_FREE_SURFACE = ("inertia", "longitudinal_inertia", "free_surface_moment")
_BESIDE_FLAT = 1e-5  # m


def compare_tanks(tally: Tally) -> None:
    table, ship = tally.table, tally.request.ship
    tanks = tanks_in(ship)
    _name_volumes(table)
    table.rename("kg", "vcg")
    by = next(filter(table.has, LEVELS))
    trims, densities, heels = map(table.carried_down, ("trim", "density", "heel"))
    per_cent = _filling_scale(table)
    typed = "" if table.has("name") else _named_elsewhere(table, tanks)
    for row in table.rows:
        typed = table.text("name", row) or typed
        tank = _tank(tanks, typed, table.text("side", row))
        level = table.value(by, row)
        if level is None:
            table.skip(row, table.why_missing(by, row))
        elif tank is None:
            table.skip(row, str(ship.unknown("tank", typed, tanks)).removeprefix(f"{ship.label}: "))
        elif heels[row]:
            table.skip(row, "tanks are compared with the ship upright")
        elif unread := [
            key for key in ("trim", "density") if table.has(key) and row in table.numbers(key).faults
        ]:
            table.skip(row, table.why_missing(unread[0], row))
        else:
            if (density := densities[row]) is not None and not 0 < density < 25:
                raise table.sheet.error(
                    f"a density cannot be {density:g} t/m³; put its unit in the heading", row
                )
            gauge = gauge_of(ship, replace(tank, density=density or tank.density), trims[row] or 0.0)
            sounding = _sounding(tally, gauge, by, level * (per_cent if by == "filling" else 1.0), row)
            at = {"sounding": sounding} | ({"trim": trims[row] or 0.0} if table.has("trim") else {})
            tally.add(row, _differences(tally, gauge, sounding, by, per_cent, row), at, (typed, tank.name))
    for note in sounding_notes(any(trims)):
        table.note(note)


def _name_volumes(table: TheirTable) -> None:
    """A volume is net, unless its heading says otherwise or it stands beside a net one."""
    for column in table.columns.pop("volume", []):
        moulded = table.has("net_volume") or re.search(r"\b(gross|mou?lded|mld)\b", column.heading.name)
        table.columns.setdefault("moulded_volume" if moulded else "liquid_volume", []).append(column)
    table.rename("net_volume", "liquid_volume")


def _filling_scale(table: TheirTable) -> float:
    """With no unit, fillings are per cent if any is over 1."""
    if not table.has("filling") or table.columns["filling"][0].heading.unit:
        return 1.0
    if max(value or 0.0 for value in table.numbers("filling").values) <= 1.001:
        return 1.0
    table.note("The fillings are read as per cent.")
    return 0.01


def _tank(tanks: dict[str, Tank], typed: str, side: str) -> Tank | None:
    for name in (f"{typed} {side}", typed):
        alike = [tank for tank in tanks.values() if plain_name(tank.name) == plain_name(name)]
        if name.strip() in tanks or len(alike) == 1:
            return tanks.get(name.strip()) or alike[0]
    return None


def _named_elsewhere(table: TheirTable, tanks: dict[str, Tank]) -> str:
    """The one tank that a title, the sheet or the file names, or the only one of the ship."""
    sheet = table.sheet
    above = [*sheet.titles, *dict.fromkeys(column.heading.group for column in sheet.columns)]
    for text in (" ".join(above), sheet.name or "", sheet.path.stem):
        words = _words(text)
        named = [name for name in tanks if _words(name) in words]
        named = [name for name in named if not any(name != other and name in other for other in named)]
        if len(found := named or list(tanks)) == 1:
            table.note(f"The table is taken to be for {found[0]!r}.")
            return found[0]
    raise sheet.error("it does not say which tank it is for; name it in a title, or in a column headed Tank")


def _words(text: str) -> str:
    return f" {' '.join(filter(None, map(plain_name, text.split())))} "


def _sounding(tally: Tally, gauge: Gauge, by: str, level: float, row: int) -> float:
    hull = tally.request.ship.hull.bounds
    most = 1.001 if by == "filling" else float(hull[1, 2] - hull[0, 2])
    if level > most or (level < 0 and (by == "filling" or not gauge.slope)):
        amount = f"{100 * level:g} %" if by == "filling" else f"{level:g} m"
        raise tally.table.sheet.error(
            f"the {by} of {gauge.tank.name!r} cannot be {amount}; correct it, or put its unit in the heading",
            row,
        )
    if by == "filling":
        return gauge.sounding_of(level)
    return level if by == "sounding" else gauge.height - level


def _differences(
    tally: Tally, gauge: Gauge, sounding: float, by: str, per_cent: float, row: int
) -> list[Difference]:
    table, found = tally.table, gauge.read(sounding)
    figures = vars(found) | {"liquid_volume": found.volume, "moulded_volume": found.volume / gauge.tank.net}
    figures["filling"] /= per_cent
    del figures[by]
    if table.has("sounding"):
        figures.pop("ullage")  # it starts at the top of a pipe, which the ship file does not have
    # At a flat, such as the top, the free surface jumps; a table may give it on either side.
    sides = [found, gauge.read(sounding - _BESIDE_FLAT), gauge.read(sounding + _BESIDE_FLAT)]
    for key in _FREE_SURFACE:
        if (theirs := table.value(key, row)) is not None and figures[key] is not None:
            jumps = [getattr(side, key) for side in sides]
            if max(jumps) > 1.01 * min(jumps):
                figures[key] = min((abs(value - theirs), value) for value in jumps)[1]
    exact: dict[str, Exact] = {key: value for key, value in figures.items() if value is not None}
    if gauge.tank.density is None:
        reason = f"{gauge.tank.name!r} has no density; give it one in the ship file"
        exact |= dict.fromkeys(("mass", "free_surface_moment"), NoValue(reason))
    return [_within_rounding(table, value) for value in tally.read_all(row, exact)]


def _within_rounding(table: TheirTable, value: Difference) -> Difference:
    """Near the bottom, a per cent of a volume is less than the table's last digit."""
    rounding = table.numbers(value.quantity).step / 2
    if (
        value.outside
        and value.quantity not in ("lcg", "tcg", "vcg")
        and abs(value.difference or 0.0) <= rounding
    ):
        return replace(value, outside=False, unsafe=False, reason="within the table's rounding")
    return value
