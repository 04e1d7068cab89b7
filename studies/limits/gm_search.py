"""The least GMs at which the probabilistic rules are met, found with few solutions of the index."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from wetdeck.cases.assessments.probabilistic.draughts import Draughts, with_gm
from wetdeck.cases.assessments.probabilistic.index import cases_at, partial_index
from wetdeck.cases.assessments.probabilistic.regime import Regime
from wetdeck.cases.assessments.probabilistic.requirements import requirements
from wetdeck.cases.running.workers import Workers
from wetdeck.rules.solas2009 import WEIGHTS, Role
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship

__all__ = ["LEAST_GM", "STEP", "STRIDE", "Calculation", "Line", "least_line", "least_step"]

STEP = 0.01  # m; a GM is counted in these from that of its draught
STRIDE = 25  # steps in the first stride of a search
LEAST_GM = 0.15  # m; IS Code, A 2.2.4

Demand = Callable[
    [Role, int], tuple[float, str]
]  # the margin of what a draught must meet alone, and its name


@dataclass(eq=False)
class Calculation:
    """The three draughts at one trim, under one reading of the ship file. No GM is solved twice."""

    ship: Ship
    regime: Regime
    draughts: Draughts
    workers: Workers
    indices: dict[tuple[Role, int], float] = field(default_factory=dict)
    solver_failed: bool = False

    def condition(self, role: Role, step: int) -> Condition:
        own = self.draughts[role]
        return with_gm(self.ship, own, own.gm + step * STEP) if step else own

    def span(self, role: Role) -> tuple[int, int]:
        """From the least intact GM to G on the baseline."""
        own = self.draughts[role]
        low = math.ceil((LEAST_GM - own.gm) / STEP - 1e-6)
        return low, max(low, math.floor((own.km - own.gm) / STEP))

    def partial(self, role: Role, step: int) -> float:
        if (role, step) not in self.indices:
            cases = cases_at(self.ship, self.regime, role, self.condition(role, step), self.workers)
            self.solver_failed |= any(case.outcome == "solver_failure" for case in cases)
            self.indices[role, step] = partial_index(cases)
        return self.indices[role, step]

    def attained(self, steps: Mapping[Role, int]) -> float:
        return sum(weight * self.partial(role, steps[role]) for role, weight in WEIGHTS.items())

    def of_partial(self, role: Role, step: int) -> tuple[float, str]:
        return self.partial(role, step) - self.regime.required_partial, "partial index"

    def of_damages(self, role: Role, step: int) -> tuple[float, str]:
        """Regulations 8 and 9: 0 if they are met; or else by how much s falls short, and in which case."""
        found = requirements(self.ship, self.regime, [{role: self.condition(role, step)}], self.workers)
        self.solver_failed |= any(case.passed is None for each in found for case in each.cases)
        short = (
            (case.s - each.required, f"regulation {each.regulation}, {case.name}")
            for each in found
            for case in each.cases
            if not case.passed
        )
        return min(short, default=(0.0, ""))


@dataclass(frozen=True)
class Line:
    """`steps` is None if no GM will do. `criteria` are what sets each GM, or what cannot be met."""

    steps: dict[Role, int] | None
    criteria: dict[Role, str]


def least_line(calculations: Sequence[Calculation]) -> Line:
    """The three GMs move by the same amount, but none goes under what its draught needs alone.

    The search starts with the first calculation and the floors of regulations 8 and 9, which are quick to find.
    It takes in whatever the line then fails, so it ends on a line at which everything has been solved and passes.
    """
    spans = {role: calculations[0].span(role) for role in WEIGHTS}
    floors = {role: low for role, (low, _) in spans.items()}
    causes = dict.fromkeys(WEIGHTS, f"intact GM ≥ {LEAST_GM} m")
    active = [calculations[0]]

    def line(step: int) -> dict[Role, int]:
        return {role: min(max(step, floors[role]), high) for role, (_, high) in spans.items()}

    def margin(step: int) -> float:
        return min(each.attained(line(step)) - each.regime.required for each in active)

    def raise_floor(demand: Demand, role: Role, start: int, low: int) -> bool:
        high = spans[role][1]
        found = least_step(lambda step: demand(role, step)[0], start, low, high)
        if found is None or found > floors[role]:
            causes[role] = demand(role, high if found is None else found - 1)[1]
        floors[role] = floors[role] if found is None else found
        return found is not None

    for role in WEIGHTS:
        if not raise_floor(active[0].of_damages, role, line(0)[role], floors[role]):
            return Line(None, {role: causes[role]})
    demands = [demand for each in calculations for demand in (each.of_damages, each.of_partial)]
    while True:
        low, high = min(floors.values()), max(high for _, high in spans.values())
        common = least_step(margin, min(max(0, low), high), low, high)
        if common is None:
            return Line(None, dict.fromkeys(WEIGHTS, "A ≥ R"))
        steps = line(common)
        unmet = ((demand, role) for demand in demands for role in WEIGHTS if demand(role, steps[role])[0] < 0)
        if first := next(unmet, None):
            demand, role = first
            if not raise_floor(demand, role, steps[role], steps[role]):
                return Line(None, {role: causes[role]})
        elif under := [each for each in calculations if each.attained(steps) < each.regime.required]:
            active += under
        else:
            return Line(steps, {role: "A ≥ R" if common > floors[role] else causes[role] for role in WEIGHTS})


def least_step(margin: Callable[[int], float], start: int, low: int, high: int) -> int | None:
    """The least whole number with no negative margin, by strides that double and then by false position.

    >>> least_step(lambda n: n + 61.5, 0, -99, 99), least_step(lambda n: -1.0, 0, -99, 99)
    (-61, None)
    """
    passes = margin(start) >= 0
    near, stride, end = start, -STRIDE if passes else STRIDE, low if passes else high
    while (margin(far := min(max(start + stride, low), high)) >= 0) == passes:
        if far == end:
            return low if passes else None
        near, stride = far, 2 * stride
    failing, passing = sorted((near, far))
    slow = 0
    while (width := passing - failing) > 1:
        under, over = margin(failing), margin(passing)
        share = 0.5 if slow > 1 or not over else under / (under - over)
        trial = min(max(failing + round(share * width), failing + 1), passing - 1)
        failing, passing = (failing, trial) if margin(trial) >= 0 else (trial, passing)
        slow = slow + 1 if 2 * (passing - failing) > width + 1 else 0
    return passing
