"""Directive (EU) 2023/946: each option that is open to a ship, side by side."""

from collections.abc import Iterable
from dataclasses import dataclass

from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult, assess_probabilistic
from wetdeck.cases.assessments.stockholm.assessment import StockholmResult, assess_stockholm, file_wave_height
from wetdeck.cases.running.workers import Workers
from wetdeck.cases.verdicts.verdict import MEANINGS, Judgement, Reason, Verdict, verdict_of
from wetdeck.rules.directive import STATUSES, Option, Status, open_options, section_b_index
from wetdeck.rules.solas2009 import MOST_PASSENGERS_OF_A_CARGO_SHIP
from wetdeck.ship.model.ship import Ship

__all__ = ["DirectiveOption", "DirectiveResult", "DirectiveStatus", "assess_directive"]

_NO_STATUS = Reason(
    'The verdict depends on the status. Set status = "new", "entering" or "in_service" under [directive].',
    ("directive.status",),
)


@dataclass(frozen=True, kw_only=True)
class DirectiveOption(Verdict):
    """It is met if each assessment that it holds is."""

    name: Option
    complies: bool | None
    stockholm: StockholmResult | None
    probabilistic: ProbabilisticResult | None


@dataclass(frozen=True)
class DirectiveStatus:
    """A ship of this status complies if it meets one of the `options`."""

    status: Status
    options: tuple[Option, ...]
    complies: bool | None


@dataclass(frozen=True, kw_only=True)
class DirectiveResult(Verdict):
    """With no `status`, `statuses` holds all three, and there is a verdict only if they agree."""

    ship: str
    persons: int
    status: Status | None
    complies: bool | None
    statuses: tuple[DirectiveStatus, ...]
    options: tuple[DirectiveOption, ...]


def assess_directive(
    ship: Ship, status: Status | None, hs: float | None, workers: Workers
) -> DirectiveResult:
    persons, status = _persons(ship), status or ship.data.directive.status
    opened = {each: open_options(each, persons) for each in STATUSES if status in (each, None)}
    names = list(dict.fromkeys(name for own in opened.values() for name in own))
    stockholm = None
    if any(name.startswith("section A") for name in names):
        hs = file_wave_height(ship) if hs is None else hs
        stockholm = assess_stockholm(ship, ship.conditions, None, hs, workers)
    options = {name: _option(ship, name, persons, stockholm, workers) for name in names}
    statuses = tuple(
        DirectiveStatus(each, own, _any(options[name].complies for name in own))
        for each, own in opened.items()
    )
    seen = {each.complies for each in statuses}
    reasons = [_NO_STATUS] if len(seen) > 1 else []
    if None in seen:
        reasons += [
            r for option in options.values() if option.complies is None for r in option.verdict_reasons
        ]
    complies = seen.pop() if len(seen) == 1 else None
    notes = [] if status else ["no status is given, so the options of each status are shown"]
    notes += [note for option in options.values() for note in option.verdict_notes]
    return DirectiveResult(
        **vars(verdict_of([Judgement(complies, tuple(reasons))], notes)),
        ship=ship.name,
        persons=persons,
        status=status,
        complies=complies,
        statuses=statuses,
        options=tuple(options.values()),
    )


def _persons(ship: Ship) -> int:
    passengers, crew = ship.data.particulars.passengers, ship.data.particulars.crew
    if passengers is None or crew is None:
        key = "passengers" if passengers is None else "crew"
        message = f"the options depend on the persons on board; add `{key}` under [particulars]"
        raise ship.source.error(("particulars", key), message)
    if passengers <= MOST_PASSENGERS_OF_A_CARGO_SHIP:
        message = "the Directive is for ships with more than 12 passengers; use `wetdeck probabilistic`"
        raise ship.source.error(("particulars", "passengers"), message)
    return passengers + crew


def _option(
    ship: Ship, name: Option, persons: int, stockholm: StockholmResult | None, workers: Workers
) -> DirectiveOption:
    index = None
    if name != "section A":
        required = section_b_index(persons) if name == "section B" else None
        index = assess_probabilistic(ship, "2009" if name.endswith("2009") else "2020", workers, required)
    stockholm = stockholm if name.startswith("section A") else None
    parts = [part for part in (stockholm, index) if part]
    verdict = verdict_of(
        [Judgement(part.complies, part.verdict_reasons) for part in parts],
        [note for part in parts for note in part.verdict_notes],
    )
    return DirectiveOption(
        **vars(verdict),
        name=name,
        complies=MEANINGS[verdict.verdict],
        stockholm=stockholm,
        probabilistic=index,
    )


def _any(verdicts: Iterable[bool | None]) -> bool | None:
    seen = set(verdicts)
    return True if True in seen else None if None in seen else False
