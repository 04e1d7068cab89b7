"""Every union of cells that a rectangle can cover, as the penetration grows. Compiled.

Each cell holds the set of what is met there so far, as bits in one or more words. Neighbours that hold the same
form a run, and a rectangle is known by its first and last run in each direction.
"""

import numpy as np

from wetdeck.geometry.arrays import Floats, Integers
from wetdeck.geometry.jit import standalone

__all__ = ["WORD", "sweep"]

WORD = 64  # bits


@standalone
def _differ(table: Integers, one: int, other: int) -> bool:
    bits = 0
    for place in range(table.shape[1]):
        bits |= table[one, place] ^ table[other, place]
    return bits != 0


@standalone
def _slot(sets: Integers, bits: Integers) -> int:
    """The line of the hash table that holds these bits, or the empty one for them. Its size is a power of two."""
    code = 0
    for word in bits:
        code = (code ^ word ^ word >> 32) * 0x2545F4914F6CDD1D
    slot = code >> 32 & len(sets) - 1
    while sets[slot, 0]:
        same = True
        for word in range(len(bits)):
            same = same and sets[slot, word] == bits[word]
        if same:
            break
        slot = slot + 1 & len(sets) - 1
    return slot


@standalone
def sweep(
    cells: Integers,
    events: Integers,
    x: Floats,
    furthest: Integers,
    highest: Integers,
    length: float,
    sets: Integers,
    spans: Floats,
    examples: Integers,
) -> bool:
    """Enters each union that holds bit 0 in the table `sets`. Returns False if that is too small.

    `cells` has a line for each column, with the words of one row after another. An event is a bit that is set
    there from some step of penetration on: its place among all the bits, plus their number for each step. Events
    come in order. A rectangle starts in one of the columns that `furthest` has an entry for, and may go as far
    as that; `highest` does the same for the rows. For each union, `spans` gets the length that its rectangles
    sweep, and `examples` the step, columns and rows of the first.
    """
    (width, line), height, words = cells.shape, len(highest), sets.shape[1]
    changed, columns = np.zeros(width + 1, np.int64), np.zeros(width + 1, np.int64)
    starts_run, rows = np.ones(width, np.bool_), np.zeros(height + 1, np.int64)
    stack, bits, slots = np.zeros(line, np.int64), np.zeros(words, np.int64), np.zeros(height**2, np.int64)
    layered, event, found, unions = stack.reshape(height, words), 0, 0, 0
    for column in range(1, width):
        starts_run[column] = _differ(cells, column, column - 1)
    while event < len(events):
        step, stretches, before = events[event] // (WORD * cells.size), 0, False
        for column in range(width):
            offset, earlier = (step * width + column) * line * WORD, event
            while event < len(events) and events[event] - offset < line * WORD:
                bit = events[event] - offset
                cells[column, bit // WORD] |= 1 << bit % WORD
                event += 1
            changed[column + 1] = changed[column] + event - earlier
            if column and (before or event > earlier):
                starts_run[column] = _differ(cells, column, column - 1)
            columns[stretches], before = column, event > earlier
            stretches += starts_run[column]
        columns[stretches] = width

        for first in range(stretches):
            aft, new = columns[first + 1] - 1, 1
            if aft >= len(furthest):
                break
            for place in range(line):
                stack[place] = 0
            for last in range(first, stretches):
                forward = columns[last]
                if forward > furthest[aft]:
                    break
                for place in range(line):
                    new |= cells[forward, place] & ~stack[place]
                    stack[place] |= cells[forward, place]
                if changed[columns[last + 1]] == changed[columns[first]]:
                    continue  # an earlier step has seen it
                start, end = x[columns[first]], x[columns[last + 1]]
                if last > first:
                    start, end = max(start, x[forward] - length), min(end, x[aft + 1] + length)

                layers = int(new != 0)  # with nothing new, the `slots` of the shorter rectangles still hold
                if layers:
                    for place in range(words, line):
                        if stack[place] != stack[place - words] and place // words != rows[layers - 1]:
                            rows[layers], layers = place // words, layers + 1
                    rows[layers], unions, new = height, 0, 0
                for low in range(layers):
                    bottom = rows[low + 1] - 1
                    for high in range(low, layers):
                        top, grown = rows[high], high == low
                        if top > highest[bottom]:
                            break
                        for word in range(words):
                            more = layered[top, word] | (bits[word] if high > low else 0)
                            grown, bits[word] = grown or more != bits[word], more
                        if not (grown and bits[0] & 1):
                            continue
                        slot = _slot(sets, bits)
                        slots[unions], unions = slot, unions + 1
                        if sets[slot, 0]:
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
                for union in range(unions):
                    slot = slots[union]
                    spans[slot, 0], spans[slot, 1] = min(spans[slot, 0], start), max(spans[slot, 1], end)
    return True
