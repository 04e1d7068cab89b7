"""What the shape of a hull's surface says of the way it lies, and of its unit."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.placing import AXES

__all__ = ["LONGEST_HULL", "HullForm", "axis_name"]

LONGEST_HULL = 1000.0  # metres: twice the longest ever built

_SYMMETRICAL, _ASYMMETRICAL = 0.003, 0.02


def axis_name(direction: Floats) -> str:
    """The name of a direction along an axis.

    >>> axis_name(np.array([0.0, -1.0, 0.0]))
    '-y'
    """
    return max(AXES, key=lambda name: float(direction @ AXES[name]))


@dataclass(frozen=True, eq=False)
class HullForm:
    """A surface, shaped (faces, 3, 3). Axes are 0, 1, 2. Unless `wound`, its faces may point either way."""

    triangles: Floats
    wound: bool = True

    @cached_property
    def bounds(self) -> Floats:
        return np.array([self._corners.min(axis=(1, 2)), self._corners.max(axis=(1, 2))])

    @property
    def size(self) -> Floats:
        return self.bounds[1] - self.bounds[0]

    @property
    def middle(self) -> Floats:
        return self.bounds.mean(axis=0)

    def is_symmetrical(self, axis: int) -> bool:
        return bool(self._asymmetry[axis] < _SYMMETRICAL)

    def is_lopsided(self, axis: int) -> bool:
        return bool(self._asymmetry[axis] > _ASYMMETRICAL)

    def is_centred(self, axis: int) -> bool:
        return bool(abs(self.middle[axis]) <= 0.01 * self.size[axis])

    def possible_axes(self) -> list[tuple[Floats, Floats]]:
        """The directions of the bow and of up that the shape allows, the likeliest first."""
        along = int(np.argmax(self.size * (1.5, 1, 1)))
        across, upward = {0: (1, 2), 1: (0, 2), 2: (0, 1)}[along]
        if self._likeness_to_breadth(upward) > self._likeness_to_breadth(across):
            across, upward = upward, across
        signs = {None: (1, -1), False: (1,), True: (-1,)}
        return [
            (forward * np.eye(3)[along], up * np.eye(3)[upward])
            for up in signs[self.is_inverted(upward, across)]
            for forward in signs[self._is_back_to_front(along, across)]
        ]

    def is_inverted(self, upward: int = 2, across: int = 1) -> bool | None:
        """Whether the faces that slope look up, and not down as bilge, run and flare do. None if unclear."""
        rise = self._sloping(upward, across)[:, upward]
        up, down = rise[rise > 0].sum(), -rise[rise < 0].sum()
        plan = np.delete(self.size, upward).prod()
        return bool(up > down) if max(up, down) > max(3 * min(up, down), 0.05 * plan) else None

    def is_surely_inverted(self) -> bool:
        """A ship's plan, and over much of it a curved surface that looks up, as no deckhouse has."""
        plan = np.abs(self._areas[:, 2]).sum() / 2
        if not self.is_inverted() or plan > 0.99 * self.size[0] * self.size[1]:
            return False
        areas = self._sloping(2, 1)
        areas = areas[areas[:, 2] > 0]
        directions = np.round(10 * areas / np.linalg.norm(areas, axis=1, keepdims=True))
        return bool(areas[:, 2].sum() > 0.15 * plan) and len(np.unique(directions @ (1, 32, 1024))) > 40

    def width_at(self, axis: int, level: float, across: int = 1) -> float:
        """The extent across of the section at a level."""
        along = self._corners[axis]
        cut = self.triangles[(along.min(axis=0) < level) & (along.max(axis=0) >= level)]
        heights = cut[:, :, axis] - level
        following = np.roll(heights, -1, axis=1)
        faces, corners = np.nonzero((heights < 0) != (following < 0))
        start, end = (cut[faces, (corners + step) % 3, across] for step in (0, 1))
        share = heights[faces, corners] / (heights[faces, corners] - following[faces, corners])
        return float(np.ptp(start + share * (end - start))) if len(faces) else 0.0

    def _is_back_to_front(self, along: int, across: int) -> bool | None:
        """Whether the forward end is much the blunter, as a stern is. None if the ends are alike."""
        start, length = self.bounds[0, along], self.size[along]
        aft, forward = (self.width_at(along, start + part * length, across) for part in (0.02, 0.98))
        clear = max(aft, forward) > max(1.5 * min(aft, forward), 0.4 * self.size[across])
        return forward > aft if clear else None

    def _likeness_to_breadth(self, axis: int) -> tuple[bool, bool]:
        return self.is_symmetrical(axis), self.is_symmetrical(axis) and self.is_centred(axis)

    @cached_property
    def _corners(self) -> Floats:
        """Shaped (axis, corner, face), in which sums over a large mesh are several times quicker."""
        return np.ascontiguousarray(self.triangles.T)

    @cached_property
    def _areas(self) -> Floats:
        first, second, third = self._corners.transpose(1, 0, 2)
        one, other = second - first, third - first
        return np.array([one[i] * other[j] - one[j] * other[i] for i, j in ((1, 2), (2, 0), (0, 1))]).T / 2

    @cached_property
    def _asymmetry(self) -> Floats:
        """For each axis, the greater of the first and third moment of area about the middle, from 0 to 1."""
        areas = np.linalg.norm(self._areas, axis=1)
        moments = []
        for corners, middle, size in zip(self._corners, self.middle, self.size, strict=True):
            a, b, c = (corners - middle) / (size / 2 or 1)
            total = a + b + c
            cubes = total * (a * a + b * b + c * c) + a * b * c  # ten times the mean cube over a triangle
            moments.append(max(abs((areas * total).sum()) / 3, abs((areas * cubes).sum()) / 10))
        return np.array(moments) / (areas.sum() or 1)

    def _sloping(self, upward: int, across: int) -> Floats:
        """The outward area vectors of the faces that are neither walls nor decks."""
        areas = self._areas
        if not self.wound:  # on a ship's side, outward is away from the centreline
            one_sided = not self.is_symmetrical(across) and abs(self.middle[across]) < self.size[across]
            offsets = self.triangles[:, :, across].mean(axis=1) - (0 if one_sided else self.middle[across])
            sideways = np.abs(areas[:, across]) > 0.05 * np.linalg.norm(areas, axis=1)
            areas = areas[sideways] * np.sign(areas[:, across] * offsets)[sideways, None]
        rise, whole = np.abs(areas[:, upward]), np.linalg.norm(areas, axis=1)
        return areas[(rise > 0.05 * whole) & (rise < 0.98 * whole)]
