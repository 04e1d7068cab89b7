"""A ship's keys and where they came from, so that an error can name the place."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from wetdeck.geometry.errors import InputError
from wetdeck.geometry.solid import Solid
from wetdeck.ship.keys.faults import Fault, Keys, Location, as_toml, shown
from wetdeck.ship.keys.mirroring import Mirroring
from wetdeck.ship.keys.paths import find_file
from wetdeck.ship.keys.schema import ShipFile
from wetdeck.ship.keys.spelling import fold_key

__all__ = ["MOST_LISTED", "Origin", "ShipSource"]

MOST_LISTED = 100


@dataclass(frozen=True)
class Origin:
    """A ship file, a bare mesh with `flags` or, with no `path`, data in memory.

    `name` serves if the keys give none. Mesh paths start from `folder`. `lines` finds the line of each key.
    `elsewhere` gives the place of a key that another file holds, such as a sheet and cell, or else None.
    """

    name: str
    folder: Path
    path: Path | None = None
    flags: bool = False
    lines: Callable[[], Mapping[Location, int]] = field(default=dict, repr=False)
    elsewhere: Callable[[Location], str | None] | None = field(default=None, repr=False)

    @property
    def label(self) -> str:
        """What an error starts with."""
        return str(self.path or self.name)

    def refusal(self, keys: Keys, faults: Iterable[Fault]) -> InputError:
        """One error that lists the faults, each with its place."""
        label, lines = self.label, self.lines()
        placed = [(fault.line or _line(fault.location, lines), fault) for fault in dict.fromkeys(faults)]
        placed.sort(key=lambda pair: pair[0] or 0)
        messages = []
        for line, fault in placed[:MOST_LISTED]:
            place = f"{label}, line {line}" if line else label
            if self.elsewhere and not fault.line:
                place = self.elsewhere(fault.location) or place
            key = _flag_name(fault.location) if self.flags else _key_name(fault.location, keys)
            messages.append(": ".join(filter(None, (place, key, fault.message))))
        if len(placed) > MOST_LISTED:
            return InputError(
                "\n".join([f"{label} has over {MOST_LISTED} faults. The first are:", *messages])
            )
        heading = [f"{label} has {len(placed)} faults:"] if len(placed) > 1 else []
        return InputError("\n".join(heading + messages))


@dataclass(frozen=True, eq=False)
class ShipSource:
    """Checked keys. A `mesh` key names a file or one of `solids`, which are closed and in ship axes.

    `data` has metres for frames and names, and each pair written out. `typed` has them as they were given.
    """

    origin: Origin
    data: ShipFile
    solids: Mapping[str, Solid] = field(default_factory=dict, repr=False)
    typed: Keys = field(default_factory=dict, repr=False)
    mirroring: Mirroring = field(default_factory=Mirroring, repr=False)

    @property
    def path(self) -> Path | None:
        return self.origin.path

    @property
    def label(self) -> str:
        return self.origin.label

    @property
    def flags(self) -> bool:
        return self.origin.flags

    def solid(self, named: str | Sequence[str] | None) -> Solid | None:
        """The solid in memory that a `mesh` key names, if it names one."""
        return self.solids.get(named) if isinstance(named, str) else None

    def resolve(self, relative: str) -> Path:
        """The file that a `mesh` key names."""
        return find_file(self.origin.folder, relative)

    def meshes(self, named: str | Sequence[str] | None) -> list[Path]:
        """The files of a `mesh` key that may name one, several or none."""
        if self.solid(named) is not None:
            return []
        return [self.resolve(name) for name in ([named] if isinstance(named, str) else named or ())]

    def setting(self, key: str, value: object) -> str:
        """A key and its value as this user would type them: `units = "mm"` or `--units mm`."""
        if not self.flags:
            return f"{key} = {as_toml(value)}"
        if value is True:
            return _flag(key)
        text = ",".join(map(str, value)) if isinstance(value, tuple) else str(value)
        return f"{_flag(key)}{'=' if text.startswith('-') else ' '}{text}"

    def error(self, location: Location, message: str) -> InputError:
        """An error that starts with the file, the line and the key."""
        return self.errors([Fault(location, message)])

    def errors(self, faults: Iterable[Fault]) -> InputError:
        """One error for one or more faults."""
        return self.origin.refusal(self.typed or self.data.model_dump(), map(self.mirroring.as_typed, faults))


def _line(location: Location, lines: Mapping[Location, int]) -> int | None:
    """That of the key or, if it is absent, of the nearest table round it."""
    location = tuple(fold_key(step) if isinstance(step, str) else step for step in location)
    return next(
        (lines[location[:end]] for end in range(len(location), 0, -1) if location[:end] in lines), None
    )


def _key_name(location: Location, keys: Keys) -> str:
    """Such as `hull.units`, `compartments["C1"].x` or, for an entry with no name, `sponsons[#2].x`."""
    words: list[str] = []
    value: Any = keys
    for depth, step in enumerate(location):
        try:
            value = value[step]
        except (LookupError, TypeError):
            value = None
        if isinstance(step, str):
            words.append(step if step.isprintable() and " " not in step else shown(step))
        elif depth == 1 or isinstance(value, dict):
            name = value.get("name") if isinstance(value, dict) else None
            words[-1] += f"[{shown(name)}]" if name and isinstance(name, str) else f"[#{step + 1}]"
    return ".".join(words)


def _flag_name(location: Location) -> str:
    words = [step for step in location[1:] if isinstance(step, str)]
    return _flag(words[-1]) if words and words[-1] != "mesh" else ""


def _flag(key: str) -> str:
    return "--" + key.replace("_", "-")
