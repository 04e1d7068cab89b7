"""Frames beside metres, for a ship that has them."""

from dataclasses import replace

from wetdeck.ship.keys.frames import Frames
from wetdeck.viz.tables.model import Cell, Column, Table

__all__ = ["at_frames", "with_frames"]

_HEADINGS = {"x": "Frame", "at x": "at frame", "From x": "From frame", "To x": "To frame"}


def with_frames(table: Table, frames: Frames | None) -> Table:
    """A column of frames after each column of x."""
    if frames is None:
        return table
    columns: list[Column] = []
    for column in table.columns:
        columns += [column, Column(_HEADINGS[column.heading])] if column.heading in _HEADINGS else [column]
    rows = []
    for row in table.rows:
        cells: list[Cell] = []
        for column, cell in zip(table.columns, row.cells, strict=True):
            cells.append(cell)
            if column.heading in _HEADINGS:
                cells.append(None if cell is None else frames.label(float(cell)))
        rows.append(replace(row, cells=tuple(cells)))
    return replace(table, columns=columns, rows=rows)


def at_frames(frames: Frames | None, *xs: float) -> str:
    """What follows an x, or a span of x, in a sentence.

    >>> at_frames(Frames.of(0.8), 8.0, 16.3), at_frames(None, 8.0)
    (' (#10 to #20+0.30)', '')
    """
    return f" ({' to '.join(map(frames.label, xs))})" if frames else ""
