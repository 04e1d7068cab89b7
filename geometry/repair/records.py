"""What repair reports: each thing that it did, and each fault that it would not repair."""

from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from wetdeck.geometry.arrays import Floats, Point, as_point
from wetdeck.geometry.errors import MeshError

__all__ = ["Log", "MeshFaultError", "Patch", "Repair", "counted", "figure", "place"]


@dataclass(frozen=True)
class Repair:
    """One kind of change to a mesh. `size` is in `unit`, and `position` is in ship axes."""

    kind: str
    description: str
    file: str
    count: int
    size: float
    unit: str
    position: Point


@dataclass(frozen=True, eq=False)
class Patch:
    """A large hole that was filled by guesswork. No result should be trusted once it is under water."""

    area: float
    lowest: Point
    triangles: Floats


class MeshFaultError(MeshError):
    """A refusal with a place. `points`, shaped (n, 3) and in ship axes, trace the fault."""

    def __init__(self, message: str, points: ArrayLike = ()) -> None:
        super().__init__(message)
        self.points: Floats = np.asarray(points, dtype=np.float64).reshape(-1, 3)


@dataclass
class Log:
    """What has been done to the mesh of `file` so far."""

    file: str
    caps: list[Floats] = field(default_factory=list)
    patches: list[Patch] = field(default_factory=list)
    _entries: dict[tuple[str, str, str, str], list[tuple[Floats, Floats]]] = field(default_factory=dict)
    _single: list[Repair] = field(default_factory=list)

    def add(
        self, kind: str, action: str, thing: str, unit: str, sizes: ArrayLike, positions: ArrayLike
    ) -> None:
        """Note things of one kind, with a size and a position each. `action` has {} where they are named."""
        if np.size(sizes):
            entry = np.atleast_1d(sizes).astype(np.float64), np.reshape(positions, (-1, 3))
            self._entries.setdefault((kind, action, thing, unit), []).append(entry)

    def note(self, kind: str, action: str, count: int, size: float, unit: str, position: ArrayLike) -> None:
        """Note a repair that is listed by itself."""
        point = as_point(np.asarray(position))
        description = f"{action}: {figure(size)} {unit}, at {place(point)}."
        self._single.append(Repair(kind, description, self.file, count, float(size), unit, point))

    def repairs(self) -> tuple[Repair, ...]:
        """One repair for each kind of thing: lengths by the greatest, areas and volumes by their sum."""
        repairs = []
        for (kind, action, thing, unit), entries in self._entries.items():
            sizes, positions = map(np.concatenate, zip(*entries, strict=True))
            size = float(sizes.max() if unit == "m" else sizes.sum())
            position = as_point(positions[sizes.argmax()])
            measure = f"{figure(size)} {unit},"
            if len(sizes) > 1:
                measure = f"up to {measure} the largest" if unit == "m" else f"in all {measure} the largest"
            description = f"{action.format(counted(len(sizes), thing))}: {measure} at {place(position)}."
            repairs.append(Repair(kind, description, self.file, len(sizes), size, unit, position))
        return (*repairs, *self._single)

    def refusal(self, message: str, points: ArrayLike) -> MeshFaultError:
        return MeshFaultError(f"{self.file}: {message}", points)


def counted(count: int, thing: str) -> str:
    """A number of things; `thing` gives an irregular plural after a bar.

    >>> counted(1, "body|bodies"), counted(1200, "face")
    ('1 body', '1,200 faces')
    """
    singular, _, plural = thing.partition("|")
    return f"{count:,} {singular if count == 1 else plural or singular + 's'}"


def figure(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:.3g}"


def place(point: ArrayLike) -> str:
    x, y, z = np.round(np.asarray(point, dtype=float), 3) + 0.0
    return f"x = {x:.3f}, y = {y:.3f}, z = {z:.3f} m"
