"""A solid seen from one side: how near it comes, in each cell of a grid. Compiled.

u runs along the grid's columns, v along its rows, and w towards the viewer. Each cell is exact: a triangle is
cut to the column, and w, being linear on it, is greatest somewhere on the edges of that piece.
"""

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.jit import standalone

__all__ = ["relief"]


@standalone
def _cut(polygon: Floats, count: int, bound: float, sign: float, result: Floats) -> int:
    """Writes the part of a convex polygon where sign × (u − bound) ≥ 0, and returns its number of corners."""
    kept = 0
    for this in range(count):
        last = this - 1 if this else count - 1
        before, after = sign * (polygon[last, 0] - bound), sign * (polygon[this, 0] - bound)
        if before * after < 0:
            share = before / (before - after)
            result[kept, 0] = bound
            for axis in range(1, 3):
                result[kept, axis] = polygon[last, axis] + share * (polygon[this, axis] - polygon[last, axis])
            kept += 1
        if after >= 0:
            for axis in range(3):
                result[kept, axis] = polygon[this, axis]
            kept += 1
    return kept


@standalone
def _first(cells: Floats, value: float) -> int:
    """The first cell that ends at the value or beyond it."""
    low, high = 0, len(cells)
    while low < high:
        middle = (low + high) // 2
        low, high = (middle + 1, high) if cells[middle, 1] < value else (low, middle)
    return low


@standalone
def relief(triangles: Floats, columns: Floats, rows: Floats, datum: Floats, depths: Floats) -> None:
    """Lowers each of `depths` to the least datum − w that the triangles have within its cell.

    `columns` and `rows` hold the two ends of each cell, which may coincide; `datum` holds its w at both ends
    of each column.
    """
    half, piece, row = np.empty((8, 3)), np.empty((8, 3)), 0
    for face in range(len(triangles)):
        triangle = triangles[face]
        start = min(triangle[0, 0], triangle[1, 0], triangle[2, 0])
        end = max(triangle[0, 0], triangle[1, 0], triangle[2, 0])
        column = _first(columns, start)
        while column < len(columns) and columns[column, 0] <= end:
            aft, forward = columns[column, 0], columns[column, 1]
            count = _cut(half, _cut(triangle, 3, aft, 1.0, half), forward, -1.0, piece)
            slope = (datum[column, 1] - datum[column, 0]) / (forward - aft) if forward > aft else 0.0
            for corner in range(count):
                piece[corner, 2] = datum[column, 0] + slope * (piece[corner, 0] - aft) - piece[corner, 2]
            for this in range(count):
                last = this - 1 if this else count - 1
                low, high = (last, this) if piece[last, 1] <= piece[this, 1] else (this, last)
                bottom, top, near, far = piece[low, 1], piece[high, 1], piece[low, 2], piece[high, 2]
                rate = (far - near) / (top - bottom) if top > bottom else 0.0
                while row > 0 and rows[row - 1, 1] >= bottom:  # it is seldom far from that of the last edge
                    row -= 1
                while row < len(rows) and rows[row, 1] < bottom:
                    row += 1
                while row < len(rows) and rows[row, 0] <= top:
                    first = near + rate * (max(rows[row, 0], bottom) - bottom)
                    second = far - rate * (top - min(rows[row, 1], top))
                    depths[column, row] = min(depths[column, row], first, second)
                    row += 1
            column += 1
