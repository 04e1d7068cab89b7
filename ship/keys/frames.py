"""Frames: from a frame's number to x, and back."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

__all__ = ["Frames"]


@dataclass(frozen=True)
class Frames:
    """`spacings` holds each frame where the spacing changes, with the spacing forward of it.

    The first spacing also holds aft of its frame. Frame 0 is at x = `origin`.

    >>> frames = Frames.of([(0, 0.6), (10, 0.8)])
    >>> frames.x(-2), frames.x(12.5), frames.label(7.9), frames.label(6.0)
    (-1.2, 8.0, '#12+0.30', '#10')
    >>> frames.within(5.0, 7.0)
    ((9, 5.4), (10, 6.0), (11, 6.8))
    """

    spacings: tuple[tuple[float, float], ...]
    origin: float = 0.0

    @classmethod
    def of(cls, spacing: float | Sequence[tuple[float, float]], origin: float = 0.0) -> "Frames":
        return cls(tuple(spacing) if isinstance(spacing, Sequence) else ((0.0, spacing),), origin)

    def x(self, frame: float) -> float:
        """Rounded to a nanometre, so that a frame and its x typed in metres are the same number."""
        return round(self.origin + self._run(frame) - self._run(0.0), 9)

    def number(self, x: float) -> float:
        """The frame at x, with its fraction."""
        start, spacing = next(
            (change for change in reversed(self.spacings) if self.x(change[0]) <= x), self.spacings[0]
        )
        return start + (x - self.x(start)) / spacing

    def label(self, x: float) -> str:
        """The frame at or aft of x, and the distance from it to the centimetre."""
        frame = math.floor(self.number(x + 0.005))
        offset = round(x - self.x(frame), 2)
        return f"#{frame}+{offset:.2f}" if offset > 0 else f"#{frame}"

    def within(self, aft: float, forward: float) -> tuple[tuple[int, float], ...]:
        """The number and x of each frame in a span, its ends included."""
        first, last = math.ceil(self.number(aft) - 1e-6), math.floor(self.number(forward) + 1e-6)
        return tuple((frame, self.x(frame)) for frame in range(first, last + 1))

    def _run(self, frame: float) -> float:
        """The distance from the first listed frame."""
        start, spacing = self.spacings[0]
        run = 0.0
        for change, following in self.spacings[1:]:
            if change < frame:
                run, start, spacing = run + (change - start) * spacing, change, following
        return run + (frame - start) * spacing
