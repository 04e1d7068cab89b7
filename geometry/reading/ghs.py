"""The displacing parts of a GHS geometry file, in metres and ship axes.

Its lengths are always feet, whatever unit it prefers for display, and are positive aft, to starboard and up.
Shapes are lists of sections, components place shapes, and parts gather components.
"""

import math
import re
from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from manifold3d import Manifold, OpType

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.placing import METRES_PER_UNIT
from wetdeck.geometry.reading.outlines import solid_through
from wetdeck.geometry.reading.surface import Surface, check_triangles, cut_short, join
from wetdeck.geometry.reading.text import as_name, as_text, quoted

__all__ = ["read_ghs"]

_DISPLACER, _TANK, _SAIL = 1, 4, 10
_MOST_ROWS = 1000  # of sections in a shape, points in a section and components in a part; GHS allows 255
_MOST_LINES = 1_000_000
_SEPARATOR = re.compile(rb"\s*,\s*|\s+")
_REMEDY = "Correct it, or export the file again."


class _Record:
    """The lines after one line of asterisks, to be taken in turn."""

    def __init__(self, mark: bytes, number: int) -> None:
        self.mark, self.number = mark, number
        self.lines = deque[tuple[int, bytes]]()

    def copy(self) -> "_Record":
        twin = _Record(self.mark, self.number)
        twin.lines.extend(self.lines)
        return twin

    def line(self) -> bytes:
        if not self.lines:
            raise cut_short(f"a record ends too soon after line {self.number}")
        self.number, line = self.lines.popleft()
        return line

    def name(self) -> str:
        return as_name(self.line().partition(b"\\")[0]).upper()

    def numbers(self, count: int, what: str) -> list[float]:
        line = self.line()
        try:
            values = [float(word) for word in _SEPARATOR.split(line)[:count]]
        except ValueError:
            values = []
        if len(values) < count or not all(abs(value) < 1e9 for value in values):
            raise self.fault(f"{quoted(line)} is not {what}")
        return values

    def rows(self, count: float, what: str, least: int = 1) -> range:
        if count % 1 or not least <= count <= _MOST_ROWS:
            raise self.fault(f"the number of {what} must be from {least} to {_MOST_ROWS:,}, not {count:g}")
        return range(int(count))

    def fault(self, text: str) -> MeshError:
        return MeshError(f"line {self.number}: {text}. {_REMEDY}")


@dataclass(frozen=True)
class _Component:
    name: str
    side: float
    effectiveness: float
    shift: list[float]
    sections: list[tuple[float, Floats]]


def read_ghs(data: bytes) -> Surface:
    shapes: dict[str, _Record] = {}
    components: dict[str, _Record] = {}
    pieces = []
    for record in _records(as_text(data)):
        if record.mark == b"*":
            shapes[record.name()] = record
        elif record.mark == b"**":
            components[record.name()] = record
        elif record.mark == b"***":
            name = record.name()
            if _displaces(record):
                listed = _listed(record, components)
                mesh = _part([_component(*each, shapes) for each in listed]).to_mesh64()
                vertices = np.asarray(mesh.vert_properties)[:, :3] * (-1, -1, 1) * METRES_PER_UNIT["ft"]
                pieces.append(([name], vertices, np.asarray(mesh.tri_verts, dtype=np.int64)))
                check_triangles(sum(len(faces) for _, _, faces in pieces))
    if not pieces:
        raise MeshError("it has no displacing part, such as HULL. Export the geometry of the whole ship.")
    return replace(join(pieces, "m"), sure_units=True)


def _records(text: bytes) -> Iterator[_Record]:
    if text.count(b"\n") > _MOST_LINES:
        raise MeshError(f"it has more lines than the limit of {_MOST_LINES:,}. Export the hull alone.")
    lines = [line.strip() for line in text.split(b"\n")]
    if b"*" not in lines:
        raise MeshError("it is not a GHS geometry file, in which a line with one '*' starts each shape.")
    if b"****" not in lines[1:]:
        raise cut_short("it lacks the last line, '****'")
    record = _Record(b"", 0)
    for number, line in enumerate(lines[: lines.index(b"****", 1) + 1], 1):
        if line.startswith(b"*"):
            yield record
            record = _Record(line, number)
        elif line and not line.startswith(b"\\"):
            record.lines.append((number, line))


def _displaces(part: _Record) -> bool:
    if part.lines and not part.lines[0][1].isdigit():
        part.line()  # the fluid's name, which may be blank
    [kind] = part.numbers(1, "a type of part")
    if kind not in (_DISPLACER, _TANK, _SAIL):
        raise part.fault(f"a part has the type {kind:g}, not 1 (displacer), 4 (tank) or 10 (sail)")
    return kind == _DISPLACER


def _listed(part: _Record, components: dict[str, _Record]) -> Iterator[tuple[str, _Record]]:
    part.numbers(1, "a specific gravity")
    part.numbers(3, "a reference point")
    for _ in part.rows(part.numbers(1, "a number of components")[0], "components"):
        if (name := part.name()) not in components:
            raise part.fault(f"no component {name!r} comes before this part")
        yield name, components[name].copy()


def _component(name: str, record: _Record, shapes: dict[str, _Record]) -> _Component:
    [side] = record.numbers(1, "a side")
    if side not in (-1, 0, 1):
        raise record.fault(f"the side of {name!r} is {side:g}, not -1, 0 or 1")
    [effectiveness] = record.numbers(1, "an effectiveness")
    if effectiveness and not math.isclose(abs(effectiveness), 1, abs_tol=1e-4):
        raise MeshError(
            f"line {record.number}: the component {name!r} has an effectiveness of {effectiveness:g}, but a "
            "solid displaces all its volume. Set it to 1, to -1 for a deduction, or to 0 to leave it out."
        )
    shift = record.numbers(3, "a shift of three numbers")
    if (shape := record.name()) not in shapes:
        raise record.fault(f"there is no shape {shape!r}")
    return _Component(name, side, effectiveness, shift, _sections(shapes[shape].copy()))


def _sections(shape: _Record) -> list[tuple[float, Floats]]:
    sections: list[tuple[float, Floats]] = []
    for _ in shape.rows(shape.numbers(1, "a number of sections")[0], "sections", 2):
        place, count = shape.numbers(2, "the place of a section and its number of points")
        if sections and place < sections[-1][0]:
            raise shape.fault("the sections are not in order from forward to aft")
        sections.append((place, np.array([shape.numbers(2, "a point") for _ in shape.rows(count, "points")])))
    if shape.lines and not shape.lines[0][1].upper().startswith(b"PROP"):
        shape.numbers(3, "the three thicknesses of the shell, which follow the last section")
    if shape.lines and not shape.line().upper().startswith(b"PROP"):
        raise shape.fault("the shape holds more than its counts of sections and points say")
    return sections


def _part(components: list[_Component]) -> Manifold:
    added, deducted = (
        Manifold.batch_boolean(
            [_solid(each) for each in components if sign * each.effectiveness > 0], OpType.Add
        )
        for sign in (1, -1)
    )
    return added - deducted


def _solid(component: _Component) -> Manifold:
    places, outlines = zip(*component.sections, strict=True)
    # Outlines that close on themselves, or that cross the centreline, are not halves that need closing.
    closed = all(np.array_equal(each[0], each[-1]) for each in outlines)
    crossing = (
        min(each[:, 0].min() for each in outlines) < -0.5 * max(each[:, 0].max() for each in outlines) < 0
    )
    halves = component.side == 0 and not closed and not crossing
    try:
        solid = solid_through(places, outlines, halves)
    except MeshError as error:
        raise MeshError(f"the component {component.name!r}: {error}") from None
    if component.side < 0:
        solid = solid.mirror((0, 1, 0))
    elif component.side == 0 and not halves:
        solid += solid.mirror((0, 1, 0))
    return solid.translate(component.shift)
