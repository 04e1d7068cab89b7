"""The results of damage cases."""

import difflib
import re
from collections.abc import Iterable
from dataclasses import dataclass

from wetdeck.cases.criteria.directions import worse_direction
from wetdeck.cases.criteria.standard import Standard, standard_of
from wetdeck.cases.criteria.survival import Survival, survive
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.declared import declared_damages
from wetdeck.cases.flooding.body import WaterOnDeck, floating_body
from wetdeck.cases.flooding.ducts import left_dry
from wetdeck.cases.flooding.flotation import Flotation
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.cases.solving.selection import chosen_damages, every_extent
from wetdeck.geometry.errors import InputError, SolverError
from wetdeck.hydro.stability import equilibria, follow, immersion_angle
from wetdeck.hydro.state import Loss
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.comparison.case_names import (
    CURVE_FIGURES,
    CaseName,
    case_names,
    part_results,
    says_lost,
    says_passes,
)
from wetdeck.studies.comparison.intact import BEAM_ENDS
from wetdeck.studies.comparison.result import Difference
from wetdeck.studies.comparison.tally import Exact, NoValue, Tally

__all__ = ["compare_damages", "read_curve_figures"]

# What only a ship that floats has. A row's b, KG, hw and factors say nothing of that.
_AFLOAT = (*CURVE_FIGURES, "gm", "draught", "draught_aft", "draught_forward", "trim", "deck_water")


@dataclass(frozen=True)
class _Flooding:
    condition: Condition
    damage: Damage
    water: WaterOnDeck | None


def compare_damages(tally: Tally) -> None:
    request, table = tally.request, tally.table
    ship, standard = request.ship, standard_of(request.ship)
    for note in sound_notes(ship):
        table.note(note)
    table.rename("gz", "gz_max")
    part_results(table)
    if not table.has("condition"):
        tally.condition = request.condition or ship.condition()
    names, tried = case_names(table), dict[int, list[_Flooding]]()
    for row, name in enumerate(names):
        try:
            tried[row] = _floodings(tally, standard, row, name)
        except _Unmatched as fault:
            table.skip(row, str(fault))

    def solve(flooding: _Flooding) -> Survival:
        results = survive(standard, flooding.condition, flooding.damage, flooding.water, "final")
        return worse_direction(results, flooding.damage)

    everything = [flooding for floodings in tried.values() for flooding in floodings]
    solved = iter(request.workers.map("Flooding", solve, everything))
    for row, floodings in tried.items():
        results = [(flooding, next(solved)) for flooding in floodings]
        flooding, survival = min(results, key=lambda result: round(result[1].reserve, 6))
        if len(floodings) > 1:
            table.note("A row that fits several cases is compared with the worst of them, which is named.")
        values = read_curve_figures(tally, row, survival)
        if survival.outcome == "floats":
            values += tally.read_all(row, _further_figures(tally, flooding, survival))
        if (passes := says_passes(table, row)) is not None and survival.passes is not None:
            values.append(tally.difference("passes", passes, survival.passes))
        where = f" in {flooding.condition.name}" * table.has("condition")
        tally.add(row, values, names=(names[row].typed, flooding.damage.name + where))
    table.note("Heels are compared without their signs. GZmax is taken within the range.")


def read_curve_figures(tally: Tally, row: int, exact: Flotation, prefix: str = "") -> list[Difference]:
    """Heel, GZmax, range and area. A ship that is lost has no heel, and nought for the others."""
    table = tally.table
    if exact.outcome == "solver_failure":
        table.skip(row, f"the solver failed: {exact.reason}")
        return []
    floats, lost = exact.outcome == "floats", says_lost(table, row, prefix)
    figures: dict[str, Exact] = {
        "heel": abs(exact.heel or 0.0) if floats else NoValue(f"the ship {exact.outcome}", lost=True),
        "gz_max": exact.gz_max or 0.0,
        "range": exact.range or 0.0,
        "area": exact.area or 0.0,
    }
    their_range = table.value(f"{prefix}range", row)
    stated = [table.value(prefix + key, row) for key in ("gz_max", "range", "area")]
    lost = lost or (not floats and not any(stated) and 0 in stated)
    if lost and not floats:
        del figures["heel"]
    if str(exact.range_end).startswith("followed") and (their_range or 0.0) > (exact.range or 0.0):
        figures["range"] = NoValue(f"the curve is {exact.range_end}, and the range goes on")
    values = tally.read_all(row, {prefix + key: value for key, value in figures.items()})
    figured = any(column.numerals[row] for key in _AFLOAT for column in table.columns.get(key, []))
    if not prefix and (lost or (not floats and figured)):
        values.append(tally.difference("floats", not lost, floats))
    return values


class _Unmatched(InputError):
    """A row that names nothing which the ship has."""


def _floodings(tally: Tally, standard: Standard, row: int, name: CaseName) -> list[_Flooding]:
    request, table = tally.request, tally.table
    ship, condition = request.ship, tally.condition or request.condition
    damages = _damages(tally, standard, name)
    if typed := table.text("condition", row):
        condition = next((c for c in ship.conditions if c.name.casefold() == typed.casefold()), None)
        if condition is None:
            unknown = ship.unknown("condition", typed, (c.name for c in ship.conditions))
            raise _Unmatched(str(unknown).removeprefix(f"{ship.label}: "))
    if condition is None:
        raise _Unmatched("it names no condition")
    for key in ("kg", "hw"):
        if table.has(key) and row in table.numbers(key).faults:
            raise _Unmatched(table.why_missing(key, row))
    if (kg := table.value("kg", row)) is not None:
        condition = condition.with_kg(kg, ship.perpendiculars)
    hw = table.value("hw", row) if table.has("hw") else request.hw or None
    try:
        waters = [None if hw is None else request.flooding(condition, d.name, hw)[1] for d in damages]
    except InputError as error:
        raise _Unmatched(str(error)) from None
    return [_Flooding(condition, *pair) for pair in zip(damages, waters, strict=True)]


def _damages(tally: Tally, standard: Standard, name: CaseName) -> list[Damage]:
    """By its name; or else those that open its zones from its side, of the statutory extent if any does."""
    ship = standard.ship
    particulars = ship.data.particulars
    zoned = particulars.bulkheads is not None and bool(
        particulars.compartment_standard or ship.data.high_speed_craft
    )
    known = chosen_damages(standard, None) if zoned else declared_damages(ship)
    named = [damage for damage in every_extent(known) if damage.name.casefold() == name.name.casefold()]
    if named and (named[0].origin == "declared" or name.zones in ((), named[0].zones)):
        return [damage for damage in named if damage.name == name.name] or named[:1]

    if not name.zones and (listing := _flooding_just(ship, known, name)):
        return listing

    def fits(damage: Damage) -> bool:
        return (
            damage.origin == "generated" and damage.zones == name.zones and name.side in (None, damage.side)
        )

    found = [] if name.penetration else list(filter(fits, known))
    if not found and zoned and name.zones:
        cases = tally.request.penetrations
        for side in ("starboard", "port"):
            by_penetration = [case for case in cases if fits(case.damage) and case.damage.side == side]
            chosen = (
                by_penetration[name.penetration - 1 : name.penetration]
                if name.penetration
                else [c for c in by_penetration if c.statutory][-1:]
            )
            found += [case.damage for case in chosen]
    if found:
        return found
    if name.zones:
        raise _Unmatched(f"the ship has no case {name.typed!r}; `wetdeck damage` lists its own")
    by_name = {damage.name.casefold(): damage.name for damage in known}
    nearest = difflib.get_close_matches(name.name.casefold(), by_name, n=1)
    raise _Unmatched(name.fault + (f"; did you mean {by_name[nearest[0]]!r}?" if nearest else ""))


def _flooding_just(ship: Ship, known: Iterable[Damage], name: CaseName) -> list[Damage]:
    """The cases for a list of compartments, which need not name those above the deck or cross-flooded."""
    listed = {part.strip() for part in re.split(r"[+,;]", name.name.casefold())}

    def fits(damage: Damage) -> bool:
        struck = (space for space in damage.compartments if space not in damage.cross_flooded)
        least = {space.casefold() for space in struck if ship.compartments[space].below_deck}
        return least <= listed <= set(map(str.casefold, damage.compartments)) and name.side in (
            None,
            damage.side,
        )

    return list(filter(fits, every_extent(known)))


def _further_figures(tally: Tally, flooding: _Flooding, survival: Survival) -> dict[str, Exact]:
    draught, trim = survival.draught or 0.0, survival.trim or 0.0
    figures: dict[str, Exact] = {
        "draught": draught,
        "draught_aft": draught - trim / 2,
        "draught_forward": draught + trim / 2,
        "trim": trim,
        "gm": NoValue("there is no GM with water on deck") if survival.gm is None else survival.gm,
        "deck_water": survival.deck_water or 0.0,
    }
    for key in filter(tally.table.has, ("downflooding_heel", "vanishing_heel")):
        angle = getattr(survival, key)
        try:
            figures[key] = _beyond_range(tally, flooding, survival, key) if angle is None else abs(angle)
        except SolverError as error:
            figures[key] = NoValue(str(error))
    return figures


def _beyond_range(tally: Tally, flooding: _Flooding, survival: Survival, key: str) -> Exact:
    """The range ends at downflooding or where GZ vanishes, but a booklet gives both angles."""
    damage = flooding.damage and left_dry(flooding.damage, survival.not_equalised)
    body = floating_body(tally.request.ship, flooding.condition, damage, flooding.water)
    found = equilibria(body)
    assert not isinstance(found, Loss)  # the ship floats
    equilibrium = next(
        equilibrium
        for equilibrium in found
        if (equilibrium.direction > 0) == (survival.towards == "starboard")
    )
    if key == "vanishing_heel":
        curve = follow(body, equilibrium, limit=BEAM_ENDS, past_thresholds=True)
        return curve.angles[-1] if curve.end == "vanishes" else NoValue("GZ does not vanish before 90°")
    angles = [
        angle
        for at in body.layout.thresholds
        if (angle := immersion_angle(body, equilibrium, at, BEAM_ENDS)) is not None
    ]
    return min(angles) if angles else NoValue("no unprotected opening of the ship file immerses")
