"""Directive (EU) 2023/946."""

from wetdeck._api.assessments import wave_height
from wetdeck.cases.assessments.directive import DirectiveResult, assess_directive
from wetdeck.cases.running.workers import Progress, Workers
from wetdeck.geometry.errors import InputError
from wetdeck.rules.directive import STATUSES
from wetdeck.ship.model.ship import Ship

__all__ = ["directive"]


def directive(
    ship: Ship,
    *,
    status: str | None = None,
    hs: float | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> DirectiveResult:
    """The options that are open to the ship, each assessed. `status` and `hs` are the file's unless given."""
    known = next((each for each in STATUSES if each == str(status).replace("-", "_")), None)
    if status is not None and known is None:
        raise InputError(f'status: {status} will not do; give "new", "entering" or "in_service"')
    return assess_directive(
        ship, known, None if hs is None else wave_height(ship, hs), Workers(jobs, progress)
    )
