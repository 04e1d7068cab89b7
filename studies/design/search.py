"""A seeded search for the best variant, by differential evolution over the values of each position."""

from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.studies.design.axes import Axis, Values
from wetdeck.studies.design.journal import key_of

__all__ = ["evolve"]

_NO_FIGURE = 1e6
_GENERATIONS = 6  # that the budget is shared among
_FEWEST = 6  # variants in a generation


class _SpentError(Exception):
    pass


def evolve(
    axes: Sequence[Axis],
    figures: Callable[[list[Values]], list[float | None]],
    shortfall: Callable[[Values], float],
    seed: int,
    budget: int,
) -> None:
    """Ask for the `figures` of at most `budget` variants that have no `shortfall`, a generation at a time.

    It starts from the values nearest to the ship's own. Its course depends on the seed and the figures alone.
    """
    from scipy.optimize import NonlinearConstraint, differential_evolution

    known: dict[object, float | None] = {}

    def values(point: Floats) -> Values:
        places = (min(max(round(at), 0), len(axis.values) - 1) for axis, at in zip(axes, point, strict=True))
        return {axis.name: axis.values[place] for axis, place in zip(axes, places, strict=True)}

    def cost(point: Floats) -> float:
        figure = known[key_of(values(point))]
        return _NO_FIGURE if figure is None else -figure

    def generation(function: Callable[[Floats], float], points: Iterable[Floats]) -> list[float]:
        points = list(points)
        new = {key_of(each): each for each in map(values, points) if key_of(each) not in known}
        known.update(zip(new, figures(list(new.values())[: budget - len(known)]), strict=False))
        if len(known) >= budget:
            raise _SpentError
        return list(map(function, points))

    with suppress(_SpentError):
        differential_evolution(
            cost,
            [(0, len(axis.values) - 1) for axis in axes],
            x0=[np.abs(np.array(axis.values) - axis.own).argmin() for axis in axes],
            integrality=[True] * len(axes),
            constraints=NonlinearConstraint(lambda point: shortfall(values(point)), -np.inf, 0.0),
            popsize=-(-max(_FEWEST, budget // _GENERATIONS) // len(axes)),
            maxiter=10 * _GENERATIONS,
            tol=0,
            atol=-1,  # equal figures are no reason to stop: a better one may lie beyond a plateau
            seed=seed,
            polish=False,
            updating="deferred",
            workers=generation,
        )
