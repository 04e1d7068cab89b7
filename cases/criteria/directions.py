"""The worse of the directions in which a flooded ship was heeled."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.damages.damage import Damage

__all__ = ["worse_direction"]

_SAME_AREA = 5e-5  # m·rad
Judged = TypeVar("Judged", bound=Survival)


def worse_direction(
    results: Sequence[Judged], damage: Damage, first: Callable[[Judged], float] = lambda _: 0
) -> Judged:
    """By `first`, then criterion by criterion from the tightest; the damaged side if they are equal."""

    def rank(result: Judged) -> tuple[object, ...]:
        reserves = sorted(
            round(criterion.reserve, 5) for criterion in result.criteria if criterion.margin is not None
        )
        return round(first(result), 7), bool(result.passes), reserves, result.towards != damage.side

    if len(results) == 1:
        return results[0]
    worst = min(results, key=rank)
    images = (it for it in results if it.towards == damage.side and first(it) == first(worst))
    return next((image for image in images if _are_alike(image, worst)), worst)


def _are_alike(one: Survival, other: Survival) -> bool:
    """Whether two results differ only by their side, and by where the nodes of their curves happen to lie."""
    return len(one.criteria) == len(other.criteria) and all(
        (own.key, own.passes) == (theirs.key, theirs.passes)
        and abs((own.margin or 0.0) - (theirs.margin or 0.0)) < (_SAME_AREA if own.unit == "m·rad" else 1e-7)
        for own, theirs in zip(one.criteria, other.criteria, strict=True)
    )
