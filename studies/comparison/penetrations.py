"""Matching the rows of a table of the index to its exact cases, by side, zones and penetration."""

from collections.abc import Sequence
from dataclasses import dataclass

from wetdeck.cases.assessments.amax.assessment import IndexCase
from wetdeck.ship.keys.schema import Side
from wetdeck.studies.comparison.case_names import CaseName, group_name

__all__ = ["Match", "match_penetrations"]

_NEAR = 0.05  # of the breadth: a b that is further than this from a bulkhead does not mean it


@dataclass(frozen=True)
class Match:
    """The exact cases that a row covers: one or more penetrations, from one side or from both."""

    cases: tuple[IndexCase, ...]

    @property
    def name(self) -> str:
        return " + ".join(case.name for case in self.cases)

    @property
    def worst(self) -> IndexCase:
        return min(self.cases, key=lambda case: (round(case.s or 0.0, 9), -round(case.pr, 9)))

    def total(self, key: str) -> float | None:
        """Over the penetrations, as the mean of the sides."""
        parts = [getattr(case, key) for case in self.cases]
        return None if None in parts else sum(parts) / len({case.side for case in self.cases})

    def mean(self, key: str) -> float | None:
        """Weighted by pr."""
        parts = [getattr(case, key) for case in self.cases]
        if None in parts or len(set(parts)) == 1:
            return None if None in parts else parts[0]
        weights = [case.pr for case in self.cases]
        return sum(part * weight for part, weight in zip(parts, weights, strict=True)) / sum(weights)


def match_penetrations(
    cases: Sequence[IndexCase], rows: Sequence[tuple[CaseName, float | None, bool]], breadth: float
) -> list[Match | str]:
    """For each row a match, or why it has none. A row is its name, its b, and whether it says that r < 1.

    The rows of a zone share its penetrations: each takes those from the previous row's b up to its own.
    """
    groups: dict[tuple[Side | None, tuple[int, ...]], list[int]] = {}
    for index, (name, _, _) in enumerate(rows):
        groups.setdefault((name.side, name.zones), []).append(index)
    matches: dict[int, Match | str] = {}
    for (side, zones), members in groups.items():
        found: dict[int, list[IndexCase] | str] = {index: [] for index in members}
        for one_side in (side,) if side else ("starboard", "port"):
            penetrations = [case for case in cases if (case.side, case.zones) == (one_side, zones)]
            parts = _share(
                penetrations, [rows[index] for index in members], breadth, group_name(one_side, zones)
            )
            for index, part in zip(members, parts, strict=True):
                before = found[index]
                found[index] = (
                    before if isinstance(before, str) else part if isinstance(part, str) else before + part
                )
        matches |= {
            index: part if isinstance(part, str) else Match(tuple(part)) for index, part in found.items()
        }
    return [matches[index] for index in range(len(rows))]


def _share(
    penetrations: list[IndexCase], rows: list[tuple[CaseName, float | None, bool]], breadth: float, group: str
) -> list[list[IndexCase] | str]:
    if not penetrations:
        absent = f"the index has no case {group}: it counts the ship's single zones and adjacent pairs"
        return [absent if name.zones else name.fault for name, _, _ in rows]
    bulkheads = ", ".join(f"{case.b:.2f}" for case in penetrations[:-1])
    has = (
        f"{group} has bulkheads at b = {bulkheads} m"
        if bulkheads
        else f"{group} has no longitudinal bulkhead"
    )
    unplaced = sum(name.penetration is None and b is None for name, b, _ in rows)
    ends: list[int | str] = []
    for order, (name, b, partial) in enumerate(rows):
        if b is not None:
            gaps = [abs((case.b or breadth / 2) - min(b, breadth / 2)) for case in penetrations]
            ends.append(
                gaps.index(min(gaps)) if min(gaps) <= _NEAR * breadth else f"its b is {b:g} m, but {has}"
            )
        elif name.penetration:
            ends.append(name.penetration - 1 if name.penetration <= len(penetrations) else has)
        elif unplaced == len(rows) == len(penetrations):
            ends.append(order)
        elif unplaced > 1:
            ends.append(f"{unplaced} rows are for the same zones, and {has}; give each its side and its b")
        else:
            ends.append(0 if partial and len(rows) == 1 else len(penetrations) - 1)

    placed = sorted(end for end in ends if isinstance(end, int))
    parts: list[list[IndexCase] | str] = []
    for end, (name, b, _) in zip(ends, rows, strict=True):
        if isinstance(end, str) or placed.count(end) > 1:
            parts.append(end if isinstance(end, str) else f"another row is for the same penetration: {has}")
        else:
            before = (
                end - 1 if name.penetration and b is None else max((e for e in placed if e < end), default=-1)
            )
            parts.append(penetrations[before + 1 : end + 1])
    return parts
