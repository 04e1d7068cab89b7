"""Port folded into starboard, where the results of the two cases agree."""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from wetdeck.cases.assessments.damage import DamageCase
from wetdeck.cases.solving.deck_cases import StockholmCase

__all__ = ["Case", "Folded", "fold_remark", "fold_sides"]

Case = TypeVar("Case", bound=DamageCase | StockholmCase)

_ALIKE = {"°": 5e-3, "m": 5e-4, "m·rad": 5e-5, "s": 0.5, "t": 0.05}  # half of the last digit that is printed


@dataclass(frozen=True)
class Folded(Generic[Case]):
    """A case, and the port `twin` for which it stands too."""

    case: Case
    twin: Case | None = None

    @property
    def name(self) -> str:
        return f"{self.case.name} / {self.twin.name}" if self.twin else self.case.name


def fold_sides(cases: Iterable[Case], fold: bool = True) -> list[Folded[Case]]:
    """Every case once and in order, but that a port case goes with a starboard one that agrees with it.

    They agree if they have the same condition, place and verdicts, and the same figures to the digits printed.
    """
    listed = list(cases)
    unpaired: dict[object, list[int]] = defaultdict(list)
    for at, case in enumerate(listed):
        if fold and case.side == "starboard":
            unpaired[_findings(case)].append(at)
    twins: dict[int, int] = {}
    for at, case in enumerate(listed):
        if case.side == "port":
            others = unpaired[_findings(case)]
            alike = [other for other in others if _agree(listed[other], case)]
            if alike:
                match = min(alike, key=lambda other: listed[other].name[1:] != case.name[1:])
                twins[match] = at
                others.remove(match)
    gone = set(twins.values())
    return [
        Folded(case, listed[twins[at]] if at in twins else None)
        for at, case in enumerate(listed)
        if at not in gone
    ]


def fold_remark(entries: Sequence[Folded[Case]]) -> str:
    """What to add to the caption of a table of them."""
    remark = (
        " A row with two cases stands for both, as they agree; its sides, signs and names are the first's."
    )
    return remark * any(entry.twin for entry in entries)


def _findings(case: DamageCase | StockholmCase) -> object:
    """What must be exactly the same."""
    verdicts: list[object] = [(criterion.key, criterion.passes) for criterion in case.criteria]
    if isinstance(case, StockholmCase):
        verdicts += [case.passes_without_deck_water, *sorted(barrier.passes for barrier in case.barriers)]
    place = case.condition, case.origin, case.zones, case.parent is None, len(case.compartments)
    return place, case.outcome, case.passes, len(case.not_equalised), tuple(verdicts)


def _figures(case: DamageCase | StockholmCase) -> Iterator[tuple[float | None, str]]:
    yield from ((value, "m") for value in (*case.x, case.draught, case.trim, case.gm, case.gz_max))
    yield from ((case.heel and abs(case.heel), "°"), (case.range, "°"), (case.area, "m·rad"))
    for criterion in case.criteria:
        yield from ((criterion.attained, criterion.unit), (criterion.required, criterion.unit))
        yield criterion.place.x if criterion.place and not criterion.passes else None, "m"
    if isinstance(case, StockholmCase):
        yield from ((case.residual_freeboard, "m"), (case.hw, "m"), (case.deck_water, "t"))
        for barrier in sorted(case.barriers, key=lambda load: (load.passes, round(load.height, 3))):
            yield from ((barrier.height, "m"), (barrier.required_height, "m"))


def _agree(first: DamageCase | StockholmCase, second: DamageCase | StockholmCase) -> bool:
    return all(
        one is other
        if one is None or other is None
        else math.isclose(one, other, abs_tol=_ALIKE.get(unit, 0.0))
        for (one, unit), (other, _) in zip(_figures(first), _figures(second), strict=True)
    )
