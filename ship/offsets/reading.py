"""From a CSV or XLSX table of offsets to a closed surface."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.errors import InputError, MeshError
from wetdeck.geometry.lofting import MAX_POINTS, MAX_STATIONS, loft_grid, loft_stations
from wetdeck.geometry.placing import METRES_PER_UNIT
from wetdeck.ship.offsets.grid import heads_grid, read_grid
from wetdeck.ship.offsets.page import Page, named
from wetdeck.ship.offsets.points import point_columns, read_stations
from wetdeck.ship.tables.grids import is_workbook, text_grids, workbook_grids
from wetdeck.ship.tables.headers import shown
from wetdeck.ship.tables.numerals import numeral

__all__ = ["OFFSET_SUFFIXES", "Lofted", "holds_offsets", "read_offsets"]

OFFSET_SUFFIXES = (".csv", ".tsv", ".xlsx")

_MOST_TITLES = 50
_MOST_CELLS = 500_000
_RESULTS = re.compile(
    r"(?i)\b(dra(ugh|f)t|displ|heel|vol|kn\b|gz|zone|case|sounding|ullage|name|km|kb\b|x ?1 x ?2\b)"
)


@dataclass(frozen=True, eq=False)
class Lofted:
    """Both sides of the hull, in the units that were asked for."""

    vertices: Floats
    faces: Integers
    stations: int


def holds_offsets(path: Path) -> bool:
    """Whether a table is headed as offsets are, and names no result such as a draught or a volume."""
    for page in _pages(path, "m"):
        lines = page.grid.lines[: page.start + 3]
        header = " ".join(shown(cell) for _, cells in lines if len(cells) > 2 for cell in cells)
        cells = page.grid.lines[page.start][1]
        words = [cell for cell in cells if cell != "" and not (named(cell) or numeral(cell))]
        grid = named(header) and len(words) <= len(cells) / 3
        if (grid or point_columns(cells) or "y" in named(" ".join(page.titles))) and not _RESULTS.search(
            header
        ):
            return True
    return False


def read_offsets(path: Path, units: str = "m") -> Lofted:
    """Lengths whose unit the table does not state are in `units`, and the others are converted to it."""
    try:
        pages = list(_pages(path, units))
    except InputError as error:
        raise MeshError(str(error)) from None
    if len(pages) > 1:
        pages = [page for page in pages if "offset" in str(page.grid.name).lower()] or pages
    if len(pages) > 1:
        listed = ", ".join(repr(page.grid.name) for page in pages)
        raise MeshError(f"{path}: it has tables on the sheets {listed}. Name the hull's alone `Offsets`.")
    if not pages:
        raise MeshError(
            f"{path}: no line heads a table of offsets. Head the columns x, y and z; or, for a grid of "
            "half-breadths, write `x (m) \\ z (m)` and then the height of each waterline."
        )
    return _lofted(pages[0])


def _pages(path: Path, units: str) -> Iterator[Page]:
    workbook = is_workbook(path)
    for grid in workbook_grids(path) if workbook else text_grids(path):
        for start, (_, cells) in enumerate(() if grid.hidden else grid.lines[:_MOST_TITLES]):
            if point_columns(cells) or heads_grid(cells):
                yield Page(path, grid, start, units)
                if not workbook:
                    return
                break


def _lofted(page: Page) -> Lofted:
    header = page.grid.lines[page.start][1]
    columns, lines = point_columns(header), len(page.grid.lines) - page.start
    if lines * len(header) > _MOST_CELLS or (
        not columns and max(lines, len(header)) > MAX_STATIONS + _MOST_TITLES
    ):
        raise page.error(
            f"it is over the limit of {MAX_STATIONS:,} stations of {MAX_POINTS} points, or of {_MOST_CELLS:,} "
            "cells. Leave some out, or export a mesh."
        )
    stations, grid = (read_stations(page, columns), None) if columns else ([], read_grid(page))
    try:
        vertices, faces = loft_grid(*grid) if grid else loft_stations(stations)
    except MeshError as error:
        raise page.error(str(error)) from None
    length, breadth, depth = np.ptp(vertices, axis=0) * METRES_PER_UNIT[page.units]
    if not (depth <= length < 200 * depth and breadth / 2 <= length < 100 * breadth):
        raise page.error(
            f"it gives a hull {length:.4g} m long, {breadth:.4g} m wide and {depth:.4g} m deep. Check which "
            "way the stations run, and state the unit of x, of z and of the half-breadths."
        )
    return Lofted(vertices, faces, len(grid[0]) if grid else len(stations))
