"""Which cases of the probabilistic index each row of a table is about."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache

from wetdeck.cases.assessments.probabilistic.draughts import SYMBOLS
from wetdeck.cases.assessments.probabilistic.index import ProbabilisticCase, cases_at
from wetdeck.cases.assessments.probabilistic.naming import CASE_NAME, named_draughts
from wetdeck.cases.assessments.probabilistic.regime import regime_of
from wetdeck.cases.damages.statutory import SIDES
from wetdeck.cases.damages.zonal import zone_stations
from wetdeck.rules.solas2009 import WEIGHTS, Role
from wetdeck.ship.keys.schema import Side
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.comparison.case_names import CaseName, case_names
from wetdeck.studies.comparison.table import TheirTable
from wetdeck.studies.comparison.tally import Tally

__all__ = ["Parts", "is_zonal", "match_rows", "origin_of"]

Parts = list[list[ProbabilisticCase]]  # the cases of a row, for each draught and side that it stands for

_ROLES: dict[Role, str] = {
    "deepest": r"d ?s|deepest( subdivision)?",
    "partial": r"d ?p|partial( subdivision)?",
    "light": r"d ?l|light(est)?( service)?",
}
_NAMING = ("role", "condition", "draught")
_SAME_DRAUGHT, _SAME_TRIM, _SAME_X = 0.05, 0.1, 0.5  # m


@dataclass(frozen=True)
class _Place:
    """What a row says of its case. With no side it stands for both."""

    draughts: tuple[str, ...]
    side: Side | None
    zones: tuple[int, ...]
    name: str | None
    b: float | None
    height: float | None


def is_zonal(table: TheirTable, ship: Ship) -> bool:
    """Whether a table of factors is for SOLAS 2009 or 2020. One for A/Amax has a, or nothing of these rules."""
    has, columns = table.has, table.columns
    v = any(_is_v(column.heading.name) for column in columns.get("volume", []))
    if not (v or has("s", "p", "r", "pr", "contribution", "probability", "product", "x1")):
        return False
    if any(CASE_NAME.fullmatch(cell) for cell in _cells(table, "case", "name")):
        return True
    if has("a") or not has("case", "zones", "first_zone", "x1"):
        return False
    factors = has("s", "p", "r", "pr", "contribution", "product")
    if not (v or factors or has("probability")):
        return has("x2") and has("b", "height") and not has("heel", "gz_max", "range", "volume")
    draughts = {cell for cell in _cells(table, "draught") if cell}
    return (
        v
        or has("height", "probability")
        or any("v" in column.heading.name for column in columns.get("product", []))
        or any(_role(cell) for cell in _cells(table, *_NAMING))
        or not has("case", "zones", "first_zone")
        or ship.data.particulars.compartment_standard is None
        or (1 < len(draughts) <= len(WEIGHTS) and len(table.rows) >= 2 * len(draughts))
    )


def match_rows(tally: Tally) -> list[tuple[str, Parts | str]]:
    """For each row, what it calls its case; and the exact cases, or why there are none."""
    request, table = tally.request, tally.table
    ship, draughts, regime = request.ship, named_draughts(request.ship), regime_of(request.ship)
    if any(_is_v(column.heading.name) for column in table.columns.get("volume", [])):
        table.rename("volume", "v")

    @cache
    def groups(draught: str) -> dict[tuple[Side, tuple[int, ...]], list[ProbabilisticCase]]:
        found = defaultdict(list)
        for case in cases_at(ship, regime, *draughts[draught], request.workers):
            found[case.side, case.zones].append(case)
        return dict(found)

    names, origin, top = case_names(table), origin_of(table, ship), float(ship.hull.bounds[1, 2])
    places = [
        _place(tally, row, name, own, origin)
        for row, name, own in zip(table.rows, names, _draughts(tally), strict=True)
    ]
    alike, seen = Counter(places), Counter[_Place]()

    def parts_of(place: _Place) -> Parts | str:
        sides, number = [place.side] if place.side else SIDES, seen[place]
        seen[place] += 1
        parts = [
            _chosen(groups(draught).get((side, place.zones), []), place, top)
            for draught in place.draughts
            for side in sides
        ]
        if not all(parts):
            return f"the index has no case {place.name}" if place.name else "no damage opens those zones"
        if alike[place] == 1:
            return parts
        if all(len(part) == alike[place] for part in parts):
            return [[part[number]] for part in parts]
        return "other rows name the same case; tell them apart by Draught, Side, b and H"

    return [
        (
            place.name or name.typed or f"line {line}" if isinstance(place, _Place) else name.typed,
            place if isinstance(place, str) else parts_of(place),
        )
        for line, name, place in zip(table.sheet.lines, names, places, strict=True)
    ]


def origin_of(table: TheirTable, ship: Ship) -> float:
    """Where x1 and x2 start: at the ship's origin, or at the aft terminal if they fit the zones better so."""
    stations = zone_stations(ship)
    xs = {x for key in ("x1", "x2") for row in table.rows if (x := table.value(key, row)) is not None}
    origin = min(0.0, stations[0], key=lambda o: sum(min(abs(o + x - s) for s in stations) for x in xs))
    if origin:
        table.note("x1 and x2 are read from the aft terminal.")
    return origin


def _place(
    tally: Tally, row: int, name: CaseName, draughts: tuple[str, ...] | str, origin: float
) -> _Place | str:
    table, ship = tally.table, tally.request.ship
    if own := re.fullmatch(r"([^:]+):([SP])(\d+)(?:-(\d+))?/\d+/\d+", name.name):
        if own[1] not in named_draughts(ship):
            return f"the index has no draught {own[1]}"
        zones = tuple(range(int(own[3][:4]), int((own[4] or own[3])[:4]) + 1))
        return _Place((own[1],), "port" if own[2] == "P" else "starboard", zones, name.name, None, None)
    if isinstance(draughts, str):
        return draughts
    zones, ends = name.zones, [table.value(key, row) for key in ("x1", "x2")]
    if not zones:
        if "not a side" in name.fault or None in ends:
            return name.fault
        stations = zone_stations(ship)
        gaps = [[abs(origin + (x or 0.0) - station) for station in stations] for x in ends]
        aft, forward = (gap.index(min(gap)) for gap in gaps)
        if max(map(min, gaps)) > _SAME_X or aft >= forward:
            return "x1 and x2 are not the ends of zones; give the table's zones under [probabilistic]"
        zones = tuple(range(aft + 1, forward + 1))
    b = (table.value("b", row) or ship.breadth / 2) if table.has("b") else None
    height = (table.value("height", row) or float(ship.hull.bounds[1, 2])) if table.has("height") else None
    return _Place(draughts, name.side, zones, None, b, height)


def _chosen(cases: Sequence[ProbabilisticCase], place: _Place, top: float) -> list[ProbabilisticCase]:
    """Those with the nearest b, and within each b the nearest H."""
    if place.name:
        return [case for case in cases if case.name == place.name]
    chosen, depths = [], list(dict.fromkeys(case.b for case in cases))
    if (b := place.b) is not None:
        depths = sorted(depths, key=lambda depth: abs(depth - b))[:1]
    for depth in depths:
        layers = [case for case in cases if case.b == depth]
        if (height := place.height) is not None:
            layers = [
                min(layers, key=lambda case: abs((top if case.height is None else case.height) - height))
            ]
        chosen += layers
    return chosen


def _draughts(tally: Tally) -> list[tuple[str, ...] | str]:
    """For each row the names of its draughts, or why it has none. An empty cell is the one above."""
    table, ship = tally.table, tally.request.ship
    known, keys = named_draughts(ship), [key for key in _NAMING if table.has(key)]
    named = {getattr(ship.data.probabilistic, role): role for role in WEIGHTS}
    by_name = {condition.name: condition.draught for condition in ship.conditions}

    def at(role: Role, trim: float | None) -> tuple[str, ...] | str:
        own = {name: c.trim for name, (its, c) in known.items() if its == role}
        name = min(own, key=lambda name: abs(own[name] - (trim or 0.0)))
        fits = trim is None or abs(own[name] - trim) <= _SAME_TRIM
        return (name,) if fits else f"the index has no {SYMBOLS[role]} at a trim of {trim:g} m"

    def read(texts: list[str], figure: float | None, trim: float | None) -> tuple[str, ...] | str:
        for text in texts:
            if text in known and text not in SYMBOLS.values():
                return (text,)
            if role := named.get(text) or _role(text):
                return at(role, trim)
        figure = next((by_name[text] for text in texts if text in by_name), figure)
        for role, condition in known.values():
            if figure is not None and abs(condition.draught - figure) <= _SAME_DRAUGHT:
                return at(role, trim)
        listed = ", ".join(f"{name} ({c.draught:.3f} m)" for name, (_, c) in known.items())
        return f"{' '.join(texts)!r} is no draught of the index; those are {listed}"

    if not keys:
        chosen = tally.request.condition
        found = read([chosen.name], chosen.draught, None) if chosen else tuple(SYMBOLS.values())
        return [found] * len(table.rows)
    in_metres = table.has("draught") and not any(map(_role, _cells(table, "draught")))
    figures = table.carried_down("draught") if in_metres else [None] * len(table.rows)
    trims = [None] * len(table.rows) if table.has("heel", "gz_max") else table.carried_down("trim")
    rows, texts = [], list[str]()
    for row in table.rows:
        texts = [text for key in keys if (text := table.text(key, row))] or texts
        rows.append(read(texts, figures[row], trims[row]))
    return rows


def _cells(table: TheirTable, *keys: str) -> set[str]:
    return {str(cell) for key in keys for column in table.columns.get(key, []) for cell in column.cells}


def _role(text: str) -> Role | None:
    return next(
        (
            r
            for r, words in _ROLES.items()
            if re.fullmatch(rf"({words})( draught| draft|[+-][\d.]+)?", text.lower())
        ),
        None,
    )


def _is_v(name: str) -> bool:
    return re.fullmatch(r"v( ?i)?", name) is not None
