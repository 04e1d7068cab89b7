"""Every union of cells that a rectangle can cover, as the penetration grows. Compiled.

Each cell holds the set of what is met there so far, as bits in one or more words. Neighbours that hold the same
form a run, and a rectangle is known by its first and last run in each direction.
"""

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.jit import standalone

__all__ = ["WORD", "sweep"]

WORD = 62  # the bits of a word that are used


@standalone
def _runs(table: Integers, starts: Integers) -> int:
    """Writes where each run of equal lines starts, and where the last one ends; returns their number."""
    count = 0
    for line in range(len(table)):
        differs, place = line == 0, 0
        while not differs and place < table.shape[1]:
            differs, place = table[line, place] != table[line - 1, place], place + 1
        if differs:
            starts[count], count = line, count + 1
    starts[count] = len(table)
    return count


@standalone
def _slot(sets: Integers, bits: Integers) -> int:
    """The line of the hash table that holds these bits, or the empty one for them."""
    code = 0
    for word in bits:
        code = (code + word % 2_147_483_629) * 1_000_003 % 2_147_483_647
    slot = code % len(sets)
    while sets[slot, 0]:
        same = True
        for word in range(len(bits)):
            same = same and sets[slot, word] == bits[word]
        if same:
            break
        slot = (slot + 1) % len(sets)
    return slot


@standalone
def sweep(
    events: Integers,
    words: int,
    x: Floats,
    furthest: Integers,
    highest: Integers,
    length: float,
    sets: Integers,
    spans: Floats,
    examples: Integers,
) -> bool:
    """Enters each union that holds bit 0 in the table `sets`. Returns False if that is too small.

    An event is a step of penetration, a column, a row, and a bit that is met there from that step on; they come
    in the order of their steps. A rectangle starts in one of the columns that `furthest` has an entry for, and
    may go as far as that; `highest` does the same for the rows. For each union, `spans` gets the length that
    its rectangles sweep, and `examples` the step, columns and rows of the first.
    """
    width, height = len(x) - 1, len(highest)
    cells, changed = np.zeros((width, height * words), np.int64), np.zeros(width + 1, np.int64)
    stack, bits = np.zeros((height, words), np.int64), np.zeros(words, np.int64)
    columns, rows = np.zeros(width + 1, np.int64), np.zeros(height + 1, np.int64)
    event, found = 0, 0
    while event < len(events):
        step = events[event, 0]
        for column in range(width + 1):
            changed[column] = 0
        while event < len(events) and events[event, 0] == step:
            column, row, bit = events[event, 1], events[event, 2], events[event, 3]
            cells[column, row * words + bit // WORD] |= 1 << bit % WORD
            changed[column + 1], event = 1, event + 1
        for column in range(width):
            changed[column + 1] += changed[column]

        stretches = _runs(cells, columns)
        for first in range(stretches):
            aft = columns[first + 1] - 1
            if aft >= len(furthest):
                break
            for last in range(first, stretches):
                forward = columns[last]
                if forward > furthest[aft]:
                    break
                for row in range(height):
                    for word in range(words):
                        below = stack[row, word] if last > first else 0
                        stack[row, word] = below | cells[forward, row * words + word]
                if changed[columns[last + 1]] == changed[columns[first]]:
                    continue  # an earlier step has seen it
                start, end = x[columns[first]], x[columns[last + 1]]
                if last > first:
                    start, end = max(start, x[forward] - length), min(end, x[aft + 1] + length)

                layers = _runs(stack, rows)
                for low in range(layers):
                    bottom = rows[low + 1] - 1
                    for high in range(low, layers):
                        top, grown = rows[high], high == low
                        if top > highest[bottom]:
                            break
                        for word in range(words):
                            more = stack[top, word] | (bits[word] if high > low else 0)
                            grown, bits[word] = grown or more != bits[word], more
                        if not (grown and bits[0] & 1):
                            continue
                        slot = _slot(sets, bits)
                        if sets[slot, 0]:
                            spans[slot, 0], spans[slot, 1] = (
                                min(spans[slot, 0], start),
                                max(spans[slot, 1], end),
                            )
                            continue
                        found += 1
                        if 2 * found > len(sets):
                            return False
                        for word in range(words):
                            sets[slot, word] = bits[word]
                        spans[slot, 0], spans[slot, 1] = start, end
                        examples[slot, 0], examples[slot, 1] = step, aft
                        examples[slot, 2], examples[slot, 3] = max(forward, aft), bottom
                        examples[slot, 4] = max(top, bottom)
    return True
