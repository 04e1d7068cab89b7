"""Tables by waterline: hydrostatics and cross curves."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from wetdeck.cases.flooding.curves import GZCurve, gz_curve
from wetdeck.cases.flooding.hydrostatics import hydrostatics
from wetdeck.geometry.errors import InputError
from wetdeck.hydro.attitude import Attitude
from wetdeck.ship.model.conditions import condition_at
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.tables.reading import Column
from wetdeck.studies.comparison.quantities import QUANTITIES
from wetdeck.studies.comparison.table import TheirTable
from wetdeck.studies.comparison.tally import Exact, NoValue, Tally

__all__ = ["BEAM_ENDS", "compare_cross_curves", "compare_hydrostatics", "exact_on_curve", "heel_of"]

BEAM_ENDS = 90.0

_STATED_TRIM = re.compile(
    r"\btrim(?: by (?:the )?\w+)?(?:\(m\)|[\s:=|])*[-+−]?(?:0*[1-9]|0*[.,]0*[1-9])", re.I
)


@dataclass(frozen=True)
class _Waterline:
    row: int
    draught: float
    trim: float
    at: dict[str, float]


def compare_hydrostatics(tally: Tally) -> None:
    request, table = tally.request, tally.table
    ship, lines = request.ship, list(_waterlines(tally, by_displacement=False, carried=False))
    table.rename("vcg", "kg")
    if table.has("gm") and not table.has("kg") and (request.condition or ship.data.conditions):
        tally.condition = request.condition or ship.condition()
        table.note(
            f"GM is for the KG of {tally.condition.name!r} with its free surfaces; a KG column gives another."
        )
    if not lines:
        return
    exact = hydrostatics(ship, [(line.draught, line.trim) for line in lines])
    for line, found in zip(lines, exact.rows, strict=True):
        figures = {
            key: value for key, value in vars(found).items() if key in QUANTITIES and key not in line.at
        }
        figures |= {"fresh_displacement": found.volume}
        for key in ("draught", "trim"):
            figures.pop(key, None)
        values: dict[str, Exact] = {
            key: NoValue(found.reason or "") if value is None else value for key, value in figures.items()
        }
        if table.has("gm"):
            kg = tally.condition.corrected_kg if tally.condition else table.value("kg", line.row)
            known = kg is not None and found.kmt is not None
            values["gm"] = (
                (found.kmt or 0.0) - (kg or 0.0) if known else NoValue(found.reason or "there is no KG")
            )
        tally.add(line.row, tally.read_all(line.row, values), line.at)
    for note in exact.notes:
        table.note(note)
    if table.has("displacement", "tpc", "mct"):
        table.note(f"Tonnes are in water of {ship.density:g} t/m³.")


def compare_cross_curves(tally: Tally) -> None:
    request, table = tally.request, tally.table
    ship, wide = request.ship, table.columns.get("kn_at", [])
    if wide and table.has("heel") and not table.has("draught", "displacement"):
        raise table.sheet.error(
            "cross curves need a column for each heel, and a row for each waterline; turn it"
        )
    table.rename("vcg", "kg")
    kgs, by_waterline = table.carried_down("kg"), dict[tuple[float, float, float], list[_Waterline]]()
    for line in _waterlines(tally, by_displacement=True, carried=not wide):
        by_waterline.setdefault((line.draught, line.trim, kgs[line.row] or 0.0), []).append(line)

    for (draught, trim, kg), lines in by_waterline.items():
        cells = [(line, heel, column) for line in lines for heel, column in _heels(table, line.row, wide)]
        if not cells:
            continue
        condition = condition_at(ship.hull, ship.perpendiculars, ship.density, "upright", draught, trim, kg)
        curve = gz_curve(ship, condition, None, None, tuple(heel for _, heel, _ in cells))
        for index, (line, heel, column) in enumerate(cells):
            if index == 0 and "displacement" not in line.at:
                upright: dict[str, Exact] = {
                    "displacement": condition.displacement,
                    "volume": condition.volume,
                }
                if values := tally.read_all(line.row, upright):
                    tally.add(line.row, values, line.at)
            lever = tally.read(
                line.row,
                "kn" if kg == 0 and table.has("kn", "kn_at") else "gz",
                exact_on_curve(curve, "gz", index),
                column=column or table.columns["kn" if table.has("kn") else "gz"][0],
                towards=math.copysign(1.0, heel),
            )
            if lever or not wide:
                tally.add(line.row, lever, line.at | ({"kg": kg} if kg else {}) | {"heel": heel})
        if not any(row.line == table.sheet.lines[lines[0].row] for row in tally.rows[-len(cells) - 1 :]):
            tally.add(lines[0].row, [])
        for note in curve.notes:
            table.note(note)
    table.note("The exact levers are at free trim, with the LCG of the upright waterline.")
    if not any(kgs):
        table.note("KN is for G on the baseline; a KG column gives another assumed height.")


def exact_on_curve(curve: GZCurve, key: str, index: int) -> Exact:
    value = getattr(curve, key)[index : index + 1].tolist()[0]
    if value is not None:
        return float(value)
    lost = curve.outcome[index] in ("sinks", "capsizes")
    return NoValue(f"the ship {curve.outcome[index]}: " * lost + str(curve.reason[index]), lost)


def heel_of(table: TheirTable, row: int) -> float | None:
    """None, with the row skipped, if it has none that can be solved."""
    heel = table.value("heel", row)
    if heel is None or abs(heel) > BEAM_ENDS + 1e-6:
        table.skip(row, table.why_missing("heel", row) if heel is None else "curves end at 90° of heel")
        return None
    return max(min(heel, BEAM_ENDS), -BEAM_ENDS)


def _heels(table: TheirTable, row: int, wide: list[Column]) -> Iterator[tuple[float, Column | None]]:
    if not wide and (heel := heel_of(table, row)) is not None:
        yield heel, None
    for column in wide:
        heel = float(re.findall(r"-?\d+(?:\.\d+)?", column.heading.name)[0])
        if abs(heel) > BEAM_ENDS:
            raise table.sheet.error(
                f"{column.heading.text!r} is read as a heel, and curves end at 90°. Cross curves need a column "
                "for each heel, and a row for each draught or displacement"
            )
        yield heel, column


def _waterlines(tally: Tally, by_displacement: bool, carried: bool) -> Iterator[_Waterline]:
    """Each row's draught and trim. With no draught, the one that gives its displacement."""
    table, ship = tally.table, tally.request.ship
    ends = ("draught_aft", "draught_forward")
    from_ends = all(map(table.has, ends)) and not (table.has("draught") and table.has("trim"))
    key = next((key for key in ("draught", "displacement", "volume") if table.has(key)), None)
    if not from_ends and not table.has("trim"):
        _refuse_stated_trim(table)
    if not from_ends and key is None:
        tally.condition = condition = tally.request.condition or ship.condition()
        at = {"draught": condition.draught, "trim": condition.trim}
        yield from (_Waterline(row, condition.draught, condition.trim, at) for row in table.rows)
        return
    keys = ends if from_ends or key is None else (key,)
    columns = [
        table.carried_down(k) if carried else [table.value(k, row) for row in table.rows] for k in keys
    ]
    trims = table.carried_down("trim") if table.has("trim") and not from_ends else [0.0] * len(table.rows)
    for row, (trim, *given) in enumerate(zip(trims, *columns, strict=True)):
        figures = [value for value in given if value is not None]
        if trim is None or len(figures) < len(keys):
            table.skip(row, table.why_missing(keys[given.index(None)] if None in given else "trim", row))
            continue
        figure, trim = sum(figures) / len(figures), figures[1] - figures[0] if from_ends else trim
        name = "draught" if from_ends else keys[0]
        try:
            draught = _draught(ship, name, figure, trim, by_displacement)
        except _MissesHull as miss:
            table.skip(row, str(miss))
            continue
        at = {"displacement": figure * ship.density} if name == "volume" else {name: figure}
        yield _Waterline(row, draught, trim, at | ({"trim": trim} if from_ends or table.has("trim") else {}))


class _MissesHull(InputError):
    """A waterline that the hull does not have."""


def _draught(ship: Ship, name: str, figure: float, trim: float, must_cut: bool) -> float:
    low, high = ship.hull.bounds[:, 2].tolist()
    perpendiculars = ship.perpendiculars if trim or must_cut else (0.0, 1.0)
    if abs(trim) > (perpendiculars[1] - perpendiculars[0]) / 2:
        raise _MissesHull(
            f"a trim of {trim:g} m is too great; if it is not in metres, put its unit in the heading"
        )

    def volume(draught: float) -> float:
        attitude = Attitude.upright(draught, trim, perpendiculars)
        return ship.hull.below(attitude.up, attitude.level).volume

    afloat = (1e-9 * ship.hull.volume, (1 - 1e-9) * ship.hull.volume)
    if name == "draught":
        if not (afloat[0] < volume(figure) < afloat[1] if must_cut else low - 1e-5 <= figure <= high + 1e-5):
            raise _MissesHull(
                f"a draught of {figure:g} m misses the hull, which runs from {low:.4g} to {high:.4g} m; "
                "if it is not in metres, put its unit in the heading"
            )
        return figure
    wanted = figure / ship.density if name == "displacement" else figure
    if not afloat[0] < wanted < afloat[1]:
        raise _MissesHull(f"the hull floats only between 0 and {ship.hull.volume * ship.density:.6g} t")
    from scipy.optimize import brentq

    slack = 2 * abs(trim) + 1.0
    return float(brentq(lambda draught: volume(draught) - wanted, low - slack, high + slack, xtol=1e-10))


def _refuse_stated_trim(table: TheirTable) -> None:
    """A page for one trim names it in its title, or between its blocks of rows."""
    for text in (*table.sheet.titles, *map(table.sheet.text, table.rows)):
        if _STATED_TRIM.search(text):
            raise table.sheet.error(
                f"{text!r} mentions a trim, but the rows would be read as level; add a column headed Trim"
            )
