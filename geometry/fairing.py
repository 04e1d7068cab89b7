"""Curves through offsets that never overshoot, and keep their knuckles and straight runs."""

import numpy as np
from numpy.typing import NDArray

from wetdeck.geometry.arrays import Floats

__all__ = ["faired", "find_knuckles", "subdivided"]

_STRAIGHT = 1e-6  # radians
_ALONE = 8.0  # a knuckle turns this many times as much as the points beside it


def find_knuckles(directions: Floats, sharp: float) -> NDArray[np.bool_]:
    """Of the points round chords with these directions (radians, along axis 0), those where the line breaks.

    It breaks where it turns by more than `sharp` degrees, or turns there alone, or ends a straight run.
    """
    turns = np.abs(np.diff(np.unwrap(directions, axis=0), axis=0))
    end = np.zeros((1, *turns.shape[1:]))
    padded = np.concatenate([end, turns, end])
    straight = np.concatenate([end, turns < _STRAIGHT, end]).astype(bool)
    alone = turns > _ALONE * np.maximum(padded[:-2], padded[2:])
    breaks = (turns > np.radians(sharp)) | alone | straight[:-2] | straight[2:]
    return np.concatenate([end, breaks, end]).astype(bool)


def faired(knots: Floats, values: Floats, knuckles: NDArray[np.bool_], at: Floats) -> Floats:
    """A piecewise cubic through `values`, along axis 0, which stays between each two of them.

    The slope at a knot is that of the parabola through three points on the same side of any knuckle, limited
    as by Hyman (SIAM J. Sci. Stat. Comput. 4, 1983). So a parabola with a knot at its peak is exact.

    >>> x = np.arange(4.0)
    >>> faired(x, x**2, np.zeros(4, dtype=bool), np.array([1.5])).tolist()
    [2.25]
    """
    steps = np.diff(knots).reshape(-1, *[1] * (values.ndim - 1))
    chords = np.diff(values, axis=0) / steps
    end = np.zeros_like(chords[:1])
    bends = np.concatenate([end, np.diff(chords, axis=0) / (steps[:-1] + steps[1:]), end])
    bound = np.minimum(np.abs(chords[:-1]), np.abs(chords[1:])) * (chords[:-1] * chords[1:] > 0)
    bound = np.concatenate([end, bound, end])
    smooth = ~np.broadcast_to(knuckles, values.shape)
    smooth[[0, -1]] = False

    def slope(near: slice, far: slice, sign: float) -> Floats:
        bend = np.where(smooth[near], bends[near], np.where(smooth[far], bends[far], 0.0))
        most = 3 * np.where(smooth[near], bound[near], np.abs(chords))
        return np.asarray(
            np.sign(chords) * np.clip((chords + sign * bend * steps) * np.sign(chords), 0, most)
        )

    starts, ends = slice(None, -1), slice(1, None)
    first, last = slope(starts, ends, -1.0) - chords, slope(ends, starts, 1.0) - chords
    span = np.clip(np.searchsorted(knots, at, side="right") - 1, 0, len(steps) - 1)
    share = (at - knots[span]).reshape(-1, *steps.shape[1:]) / steps[span]
    bulge = steps[span] * share * (1 - share) * ((1 - share) * first[span] - share * last[span])
    between = values[span] + share * (values[span + 1] - values[span]) + bulge
    return np.where(share == 1, values[span + 1], between)


def subdivided(knots: Floats, count: int) -> Floats:
    """The knots with points between them: about `count` in all, and closer where the knots are."""
    steps = np.diff(knots)
    pieces = np.ceil(count * (steps / steps.sum() + 1 / len(steps)) / 2 - 1e-9).astype(int)
    runs = (np.linspace(knots[i], knots[i + 1], n, endpoint=False) for i, n in enumerate(pieces))
    return np.concatenate([*runs, knots[-1:]])
