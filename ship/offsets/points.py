"""Offsets as a list of points: x, y and z, station by station."""

from itertools import zip_longest

import numpy as np

from wetdeck.geometry.lofting import Station
from wetdeck.ship.offsets.page import Page, named, unit_in
from wetdeck.ship.tables.grids import Cell
from wetdeck.ship.tables.headers import shown
from wetdeck.ship.tables.numerals import is_blank, numeral

__all__ = ["point_columns", "read_stations"]

_YES, _NO = ("1", "k", "x", "y", "yes", "true", "knuckle", "chine"), ("0", "n", "no", "false")
_MOST_TURNS = 3  # of a section between rising and falling: a tunnel, the side, the camber
_Point = tuple[float, float, bool, int]  # y, z, whether it is a knuckle, and its line


def point_columns(cells: tuple[Cell, ...]) -> dict[str, int] | None:
    """The column of each key, if this line heads a list of points."""
    columns: dict[str, list[int]] = {}
    for index, names in enumerate(map(named, cells)):
        if names:
            columns.setdefault(next((name for name in names if name in "xyz"), names[0]), []).append(index)
    heights = columns.get("z", columns.get("waterline", []))
    if len(columns.get("y", [])) == len(heights) == 1 and columns.keys() & {"x", "station", "frame"}:
        return {key: found[0] for key, found in columns.items()}
    return None


def read_stations(page: Page, columns: dict[str, int]) -> list[Station]:
    (first, header), *rows = page.rows
    headings = list(map(shown, header))
    if rows and not any(map(numeral, rows[0][1])):  # units, under the headings
        headings = [f"{a} {shown(b)}" for a, b in zip_longest(headings, rows.pop(0)[1], fillvalue="")]
    along = next(key for key in ("x", "station", "frame") if key in columns)
    keys = (along, "y", "z" if "z" in columns else "waterline")
    units = {key: unit_in(headings[columns[key]]) or page.title_unit(key) for key in keys}
    stated = set(filter(None, units.values()))
    common = stated.pop() if len(stated) == 1 else None
    spacings = {
        key: page.spacing(key) for key in keys if key not in "xyz" and not unit_in(headings[columns[key]])
    }
    for key in (key for key, spacing in spacings.items() if not spacing):
        raise page.error(
            f"{headings[columns[key]]!r} may hold numbers or positions. Head the positions "
            f"`{'x' if key == along else 'z'} (m)`, or add a title such as `{key.title()} spacing 2.5 m`.",
            first,
        )

    def length(key: str, cell: Cell, line: int) -> float:
        if is_blank(cell):
            raise page.error(f"{headings[columns[key]]!r} has no value. Give it, or take the row out.", line)
        if spacing := spacings.get(key):
            return page.number(cell, line)[0] * spacing
        return page.length(cell, units[key] or common, line)

    groups: dict[float, list[_Point]] = {}
    x = None
    for line, cells in rows:
        row = {key: cells[index] if index < len(cells) else "" for key, index in columns.items()}
        if cells == header:
            continue
        if any(cell != "" for cell in cells[len(header) :]):
            raise page.error("it has more cells than headings. Use decimal points, or semicolons.", line)
        if x is None or row[along] != "":
            x = length(along, row[along], line)
        if is_blank(row["y"]) and (row["y"] != "" or is_blank(row[keys[2]])):
            continue
        mark = shown(row.get("knuckle", "")).lower()
        if not (mark in _YES or mark in _NO or is_blank(mark)):
            raise page.error(f"{mark[:60]!r} is not clear as a knuckle. Write yes, or leave it empty.", line)
        point = (length("y", row["y"], line), length(keys[2], row[keys[2]], line), mark in _YES, line)
        groups.setdefault(x, []).append(point)
    for x, points in groups.items():
        if len(points) == 1 and min(groups) < x < max(groups):
            message = f"the station at x = {x:g} has one point. Give all points of a station the same x."
            raise page.error(message, points[0][3])
    return [_station(page, x, points) for x, points in groups.items()]


def _station(page: Page, x: float, points: list[_Point]) -> Station:
    from shapely import LineString

    line = points[0][3]
    port, starboard = (
        {(round(abs(y), 3), round(z, 3)) for y, z, *_ in points if y * side > 0} for side in (1, -1)
    )
    if port and starboard:
        if port != starboard:
            raise page.error(f"the two sides differ at x = {x:g}. Give one side, or export a mesh.", line)
        points = [point for point in points if point[0] >= 0]
    if len(points) > 3 and points[0][:2] == points[-1][:2]:
        points = points[:-1]
    if points[0][1] > points[-1][1]:
        points = points[::-1]
    section = np.array([(abs(y), z) for y, z, *_ in points])
    rises = np.sign(np.diff(section[:, 1]))
    turns = np.count_nonzero(np.diff(rises[rises != 0]))
    # The deck and the bottom close it, level, to the centreline.
    closed = LineString([(0, section[0, 1]), *section, (0, section[-1, 1])])
    if turns > _MOST_TURNS or (turns and not closed.is_simple):
        raise page.error(
            f"the points at x = {x:g} are out of order. List them from the keel to the deck.", line
        )
    return Station(x, section, tuple(index for index, point in enumerate(points) if point[2]))
