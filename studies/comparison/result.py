"""What a comparison finds."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from wetdeck.ship.model.conditions import Condition
from wetdeck.studies.comparison.quantities import Tolerance

__all__ = ["ComparedRow", "Comparison", "Difference", "Kind", "Skipped"]

Kind = Literal[
    "hydrostatics",
    "cross_curves",
    "gz_curve",
    "compartments",
    "tanks",
    "damage_cases",
    "index",
    "simplified_index",
    "probabilistic",
    "hull",
]


@dataclass(frozen=True)
class Difference:
    """One value, in wetdeck's units and axes. `difference` is `theirs` − `exact`; `tolerance` has the same unit.

    It is `unsafe` if it makes the ship look safer by more than its own rounding, even within the tolerance.
    Where the ship is lost there is no exact value, and `reason` says how; for s it names the limiting
    criterion. Verdicts are true or false.
    """

    quantity: str
    unit: str
    theirs: float
    exact: float | None
    difference: float | None
    tolerance: float | None
    outside: bool
    unsafe: bool
    reason: str | None = None


@dataclass(frozen=True)
class ComparedRow:
    """A row is `at` a draught, a trim or a heel; or else it has a `name`, which is `matched` to an exact case."""

    line: int
    at: Mapping[str, float]
    name: str | None
    matched: str | None
    values: tuple[Difference, ...]


@dataclass(frozen=True)
class Skipped:
    """A row or a value that was left out. A total or a remark leaves nothing `unchecked`."""

    line: int
    text: str
    reason: str
    unchecked: bool


@dataclass(frozen=True)
class Comparison:
    """`columns` says what each heading was read as. `totals` are A, Amax and the like.

    `compared`, `outside` and `unsafe` count values. The table `passes` if none is outside its tolerance and
    nothing is unchecked. `hints` are conventions that the table seems to follow, though no option gave them.
    """

    ship: str
    table: Path
    sheet: str | None
    kind: Kind
    condition: Condition | None
    damage: str | None
    hw: float
    passes: bool
    compared: int
    outside: int
    unsafe: int
    rows: tuple[ComparedRow, ...]
    totals: tuple[Difference, ...]
    columns: Mapping[str, str]
    unused_columns: tuple[str, ...]
    skipped: tuple[Skipped, ...]
    tolerances: Mapping[str, Tolerance]
    hints: tuple[str, ...]
    notes: tuple[str, ...]
