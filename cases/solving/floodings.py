"""Solving each distinct flooding once."""

from collections.abc import Callable, Iterable

from wetdeck.cases.criteria.standard import Standard
from wetdeck.cases.criteria.survival import Detail, Survival, survive
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.solving.keys import flooding_key
from wetdeck.cases.solving.mirroring import solve_pairs
from wetdeck.cases.solving.selection import every_extent
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.symmetry import mirror_of

__all__ = ["Solved", "distinct_floodings", "survive_all"]

Solved = Callable[[Damage], tuple[Survival, ...]]


def distinct_floodings(damages: Iterable[Damage]) -> list[Damage]:
    """The first of each kind, in the order given."""
    first: dict[object, Damage] = {}
    for damage in every_extent(damages):
        first.setdefault(flooding_key(damage), damage)
    return list(first.values())


def survive_all(
    standard: Standard, condition: Condition, damages: Iterable[Damage], workers: Workers, detail: Detail
) -> Solved:
    """Solves the damages and their lesser extents without water on deck, and returns a way to look each up.

    What these workers have solved before is not solved again, and a damage that was not foreseen is solved late.
    """

    def solved(damage: Damage) -> tuple[Survival, ...]:
        key = (standard.ship, condition, flooding_key(damage), detail)
        if key not in workers.solved:
            workers.solved[key] = survive(standard, condition, damage, detail=detail)
        return workers.solved[key]

    standard.moments(condition)
    keys = {(standard.ship, condition, flooding_key(d), detail): d for d in distinct_floodings(damages)}
    due = {key: damage for key, damage in keys.items() if key not in workers.solved}
    label, mirror = f"Flooding, {condition.name}", mirror_of(standard.ship, condition)
    results = solve_pairs(label, standard.ship, mirror, solved, list(due.values()), lambda _: None, workers)
    workers.solved.update(zip(due, results, strict=True))
    return solved
