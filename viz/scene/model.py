"""A 3D scene as plain arrays, which can be rendered, sent to another process or written to a file."""

from dataclasses import dataclass
from typing import Literal, get_args

from wetdeck.geometry.arrays import Floats, Integers, Point

__all__ = ["CREASE_ANGLE", "VIEWS", "Layer", "Mark", "View"]

CREASE_ANGLE = 32.0  # degrees: faces that meet at more than this have a line between them

View = Literal["perspective", "profile", "plan", "section"]
VIEWS: tuple[View, ...] = get_args(View)


@dataclass(frozen=True, eq=False)
class Layer:
    """Triangles or line segments in the earth's axes, by the width of `cells`. `pen` is a key of PENS."""

    name: str
    pen: str
    points: Floats
    cells: Integers

    @property
    def is_surface(self) -> bool:
        return self.cells.shape[1] == 3


@dataclass(frozen=True)
class Mark:
    """A named point in ship axes. `kind` is a key of SYMBOLS."""

    kind: str
    name: str
    point: Point

    @property
    def is_centre(self) -> bool:
        """G or B, and not an opening."""
        return self.kind in ("gravity", "buoyancy")
