"""Offsets as a grid of half-breadths: stations by waterlines, either way round."""

import re
from dataclasses import dataclass

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.ship.offsets.page import Page, is_spacing, named, unit_in
from wetdeck.ship.tables.grids import Cell
from wetdeck.ship.tables.headers import shown
from wetdeck.ship.tables.numerals import is_blank, numeral
from wetdeck.ship.tables.units import is_unit

__all__ = ["heads_grid", "read_grid"]

_AXES = {"x": "x", "station": "x", "frame": "x", "z": "z", "waterline": "z"}
_MARK = re.compile(r"(?P<before>\D{0,24}?)(?P<number>[-−]?\d[\d.,]*(?:[eE][-+]?\d+)?)(?P<after>\D{0,24})")
_BASE = re.compile(r"(?i)b\.?l\.?|base ?(line)?")
_NO_POSITION = (
    "{!r} is not the position of a waterline or a station. Put its position there, or list the hull as "
    "x, y, z points."
)
_MOST_NUMBERED = 21  # stations are seldom numbered further, unless one by one
_BULB = 0.75  # an end station that narrows to this share of its breadth closes above


@dataclass(frozen=True)
class _Scale:
    """A row or a column of labels, with its heading."""

    heading: str
    cells: list[Cell]
    lines: list[int]

    @property
    def name(self) -> str | None:
        names = [n for cell in (*self.cells, self.heading) for n in named(cell) if n in _AXES]
        return next((n for n in names if n in "xz" and n == _AXES[names[0]]), names[0]) if names else None

    @property
    def unit(self) -> float | None:
        return next(filter(None, map(unit_in, (self.heading, *self.cells))), None)


def _mark(cell: Cell) -> Cell | None:
    """The number in a label such as `WL 1.5 m`."""
    if numeral(cell) and not named(cell):
        return cell
    if _BASE.fullmatch(shown(cell)):
        return 0.0
    found = _MARK.fullmatch(shown(cell))
    return found["number"] if found and set(named(cell)) & _AXES.keys() else None


def heads_grid(cells: tuple[Cell, ...]) -> bool:
    return sum(_mark(cell) is not None for cell in cells[1:]) >= 2 and not is_spacing(cells)


def read_grid(page: Page) -> tuple[Floats, Floats, Floats, Floats]:
    """x and z, ascending; the half-breadths by station; and the height of each station's deck."""
    across, down, body = _split(page)
    axes = [next((_AXES[s.name] for s in scales if s.name), None) for scales in (across, down)]
    if axes[0] == axes[1]:
        raise page.error(
            "it does not say which way the stations run. Write `x (m) \\ z (m)` in the corner if each row is "
            "a station, or `z (m) \\ x (m)` if each row is a waterline.",
            page.rows[0][0],
        )
    turned = axes[0] == "x" or axes[1] == "z"
    scales = [max(each, key=lambda s: (s.name in ("x", "z"), bool(s.unit))) for each in (down, across)]
    corner = [cell for cell in page.rows[0][1] if named(cell)[:1] == ["y"]]
    own = next(filter(None, map(unit_in, corner)), None) or page.title_unit("y")
    stated = set(filter(None, [own, *(scale.unit for scale in scales)]))
    common = stated.pop() if len(stated) == 1 else None
    x, z = (
        _positions(page, s, axis, common)
        for s, axis in zip(scales[:: -1 if turned else 1], "xz", strict=True)
    )
    breadths = np.array(
        [
            [np.nan if is_blank(cell) else page.length(cell, own or common, line) for cell in cells]
            for line, cells in body
        ]
    )
    if (breadths < 0).any() and (breadths > 0).any():
        line = body[int(np.argwhere(breadths < 0)[0, 0])][0]
        raise page.error("a half-breadth is negative. Leave the cell empty where there is no hull.", line)
    breadths = np.abs(breadths.T if turned else breadths)[np.argsort(x)][:, np.argsort(z)]
    if not (breadths > 0).any():
        raise page.error("it holds no half-breadths. Give them under the header.")
    used = np.flatnonzero(~np.isnan(breadths).all(axis=0))
    used = np.union1d(used, max(used[0] - 1, 0))  # the hull closes on an empty waterline under it
    x, z, breadths = np.sort(x), np.sort(z)[used], breadths[:, used]
    return x, z, *_filled(x, z, breadths)


def _split(page: Page) -> tuple[list[_Scale], list[_Scale], list[tuple[int, list[Cell]]]]:
    """The labels across the top and down the side, and the cells that they head."""
    rows = [(line, cells) for i, (line, cells) in enumerate(page.rows) if i == 0 or cells != page.rows[0][1]]
    width = max(len(cells) for _, cells in rows)
    table = [(line, [*cells, *[""] * (width - len(cells))]) for line, cells in rows]
    first, header = table.pop(0)
    left = next(i for i, cell in enumerate(header) if i and _mark(cell) is not None)
    sides = [i for i in range(left) if any(_mark(cells[i]) is not None for _, cells in table)]
    heads = [(first, header)]
    while table and _is_label_row(table[0][1][:left]):
        heads.append(table.pop(0))
    units = [cells for _, cells in heads if not heads_grid(tuple(cells))]
    heads = [(line, cells) for line, cells in heads if cells not in units]
    columns = []
    for i in range(left, width):
        filled = next((line for line, cells in table if cells[i] != ""), None)
        if any(_mark(cells[i]) is not None for _, cells in heads):
            columns.append(i)
        elif filled and header[i] == "":
            raise page.error(
                f"cell {i + 1} has no heading. Give it one; with decimal commas, use semicolons.", filled
            )
        elif filled and "remark" not in named(header[i]):
            raise page.error(_NO_POSITION.format(shown(header[i])[:60]), first)
    if not sides or not table:
        raise page.error("no station or waterline is named under the header. Add them in the first column.")
    for line, typed in rows:
        if (
            page.grid.separator
            and len(typed) <= columns[-1]
            and (line == rows[-1][0] or page.grid.separator == " ")
        ):
            raise page.error(
                "the row is cut short. Give each cell, with a dash where there is no hull.", line
            )

    above = [*(page.grid.lines[page.start - 1][1] if page.start else ()), *[""] * width][:width]
    if is_spacing(above) or not any(above[1:]):
        above = [""] * width
    # In a corner such as `x \ z`, the side comes first.
    halves = [[re.split(r"[\\/|]", shown(cell), maxsplit=1) for cell in cells[:left]] for _, cells in heads]
    down = []
    for i in sides:
        words = [above[i], halves[-1][i][0], *(cells[i] for cells in units)]
        down.append(
            _Scale(" ".join(map(shown, words)).strip(), [row[i] for _, row in table], [n for n, _ in table])
        )
    side_axis = next((_AXES[scale.name] for scale in down if scale.name), None)
    for scale in down[1:]:
        if _AXES.get(scale.name or "") != side_axis:
            raise page.error(_NO_POSITION.format(scale.heading[:60]), first)
    across = []
    for (line, cells), corners in zip(heads, halves, strict=True):
        texts = [corner[-1] for corner in corners] + [shown(cell) for cell in above[left:]]
        words = [
            text for text in texts if any(_AXES.get(name, side_axis) != side_axis for name in named(text))
        ]
        words += [row[left] for row in units]
        across.append(_Scale(" ".join(map(shown, words)), [cells[i] for i in columns], [line] * len(columns)))
    return across, down, [(line, [cells[i] for i in columns]) for line, cells in table]


def _is_label_row(cells: list[Cell]) -> bool:
    words = [shown(cell) for cell in cells if cell != ""]
    return all(_mark(word) is None and (named(word) or is_unit(word)) for word in words)


def _positions(page: Page, scale: _Scale, axis: str, common: float | None) -> Floats:
    thing = "station" if axis == "x" else "waterline"
    name, marks = scale.name or thing, list(map(_mark, scale.cells))
    spacing = None if name == axis or scale.unit else page.spacing(name)
    values = []
    for cell, mark, line in zip(scale.cells, marks, scale.lines, strict=True):
        if mark is None:
            raise page.error(
                f"{shown(cell)[:60]!r} is not the position of a {thing}. Put its {axis} there, as a decimal "
                "number, or list the hull as x, y, z points.",
                line,
            )
        unit = unit_in(cell) or scale.unit or page.title_unit(axis, name) or common
        values.append(page.number(mark, line)[0] * spacing if spacing else page.length(mark, unit, line))
        if values[-1] in values[:-1]:
            raise page.error(f"the {thing} {shown(cell)!r} comes twice. Give each once, in one table.", line)
    if name != axis and not (spacing or scale.unit) and len(values) > 1:
        numbers = np.sort([page.number(mark, None)[0] for mark in marks if mark is not None])
        steps = np.diff(numbers)
        if axis == "x":
            counted = name == "frame" or numbers[-1] <= _MOST_NUMBERED or np.median(steps) <= 2
        else:
            counted = scale.name is not None and np.median(steps) == 1 and not page.title_unit(name)
        if counted:
            raise page.error(
                f"the {name}s {numbers[0]:g} to {numbers[-1]:g} may be numbers or positions. Head the "
                f"positions `{axis} (m)`, or add a title such as `{name.title()} spacing 2.5 m`.",
                scale.lines[0],
            )
    return np.array(values)


def _filled(x: Floats, z: Floats, breadths: Floats) -> tuple[Floats, Floats]:
    """A blank is outside the hull, or above its deck; but one with hull on all four sides is interpolated."""
    given, hull = ~np.isnan(breadths), breadths > 0
    filled, tops = np.nan_to_num(breadths), np.full(len(x), np.nan)
    aft, forward = np.cumsum(hull, axis=0) > 0, np.cumsum(hull[::-1], axis=0)[::-1] > 0
    for i, row in enumerate(filled):
        levels = np.flatnonzero(given[i])
        within = aft[i] & forward[i]
        if len(levels) == 0:
            for j in np.flatnonzero(within):
                row[j] = np.interp(x[i], x[given[:, j]], breadths[given[:, j], j])
        elif hull[i].any():
            top = levels[-1]
            gaps = ~given[i] & within & (z > z[hull[i]][0]) & (z < z[top])
            row[gaps] = np.interp(z[gaps], z[levels], row[levels])
            if within[top + 1 :].any() or row[top] > _BULB * row.max():
                tops[i], row[top:] = z[top], row[top]
            elif top == len(z) - 1:
                tops[i] = z[top]
    known = ~np.isnan(tops)
    return filled, np.interp(x, x[known], tops[known]) if known.any() else np.full(len(x), z[-1])
