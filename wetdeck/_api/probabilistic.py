"""SOLAS 2009 and 2020."""

from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult, assess_probabilistic
from wetdeck.cases.running.workers import Progress, Workers
from wetdeck.geometry.errors import InputError
from wetdeck.rules.solas2009 import Edition
from wetdeck.ship.model.ship import Ship

__all__ = ["edition", "probabilistic"]


def probabilistic(
    ship: Ship, *, rules: str | None = None, jobs: int | None = None, progress: Progress | None = None
) -> ProbabilisticResult:
    """R, A and the partial indices, under the ship file's rules unless `rules` is "2009" or "2020"."""
    return assess_probabilistic(ship, edition(rules), Workers(jobs, progress))


def edition(rules: str | int | None) -> Edition | None:
    editions: dict[str, Edition | None] = {"None": None, "2009": "2009", "2020": "2020"}
    if str(rules) not in editions:
        raise InputError(f'rules: {rules} will not do; give "2009" or "2020"')
    return editions[str(rules)]
