"""A design study: a grid or a search, its results as they come, and the best variant."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import product
from pathlib import Path

from wetdeck.cases.running import phases
from wetdeck.cases.running.workers import Progress
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.cases.verdicts.readings import other_readings
from wetdeck.geometry.errors import InputError
from wetdeck.ship.model.ship import Ship
from wetdeck.ship.model.variants import variant
from wetdeck.studies.design.axes import Axis, Values
from wetdeck.studies.design.best_file import write_with_positions
from wetdeck.studies.design.constraints import Constraint, shortfalls
from wetdeck.studies.design.job import Job, Variant, invalid, self_contained
from wetdeck.studies.design.journal import Journal, key_of
from wetdeck.studies.design.measures import MEASURES
from wetdeck.studies.design.runners import Runner, on_cluster, on_cores
from wetdeck.studies.design.search import evolve

__all__ = ["Plan", "StudyResult", "run_study"]

_MOST_VARIANTS = 10_000
_BEST, _JOURNAL = "best.toml", "variants.jsonl"


@dataclass(frozen=True)
class Plan:
    """A search has a `seed`; a grid has none."""

    axes: tuple[Axis, ...]
    measures: tuple[str, ...]
    constraints: tuple[Constraint, ...]
    wave_height: float | None
    seed: int | None
    budget: int


@dataclass(frozen=True)
class StudyResult:
    """`best` has the highest first measure. Ties go to the other measures, and then to the smallest move.

    `resumed` counts the variants that were taken from an earlier run.
    """

    ship: str
    measures: tuple[str, ...]
    constraints: tuple[str, ...]
    significant_wave_height: float | None
    seed: int | None
    variants: tuple[Variant, ...]
    best: Variant | None
    best_file: Path | None
    resumed: int
    notes: tuple[str, ...]
    axes: tuple[Axis, ...] = field(metadata={"hidden": True}, repr=False)


class _Book:
    """The variants so far, in the order in which they were asked for."""

    def __init__(
        self, ship: Ship, plan: Plan, journal: Journal, runner: Runner, progress: Progress, total: int
    ) -> None:
        self._ship, self._plan, self._journal, self._runner = ship, plan, journal, runner
        self._progress, self._total = progress, total
        self._missed: dict[object, dict[str, float] | InputError] = {}
        self._found: dict[object, Variant] = {}
        self.variants: list[Variant] = []
        self.resumed = 0

    def shortfall(self, values: Values) -> float:
        missed = self._missing(values)
        return 0.0 if isinstance(missed, InputError) else sum(missed.values())

    def figures(self, batch: list[Values]) -> list[float | None]:
        for values in batch:
            key, missed = key_of(values), self._missing(values)
            if isinstance(missed, InputError):
                self._found[key] = invalid(self._ship, values, missed)
            elif missed:
                reasons = (f"It misses {text} by {metres:.3g} m." for text, metres in missed.items())
                self._found[key] = Variant(values, valid=False, reason=" ".join(reasons))
            elif key in self._journal.saved:
                self._found[key] = replace(self._journal.saved[key], values=values)
                self.resumed += 1
        for found in self._runner([each for each in batch if key_of(each) not in self._found], self._report):
            self._journal.add(found)
            self._found[key_of(found.values)] = found
            self._report()
        rows = [self._found[key_of(values)] for values in batch]
        self.variants += rows
        return [row.figure(self._plan.measures[0]) for row in rows]

    def _missing(self, values: Values) -> dict[str, float] | InputError:
        if (key := key_of(values)) not in self._missed:
            self._report()
            try:
                self._missed[key] = shortfalls(self._ship, self._plan.constraints, values)
            except InputError as error:
                self._missed[key] = error
        return self._missed[key]

    def _report(self) -> None:
        self._progress("Variants", len(self._found), self._total)


def run_study(
    ship: Ship,
    plan: Plan,
    folder: Path | None,
    scheduler: str | None,
    jobs: int | None,
    progress: Progress | None,
) -> StudyResult:
    """A search among no more variants than its budget tries them all."""
    size = math.prod(len(axis.values) for axis in plan.axes)
    seed = plan.seed if size > plan.budget else None
    if seed is None and size > _MOST_VARIANTS:
        raise InputError(f"vary: that makes {size:,} variants; take longer steps, or ask for a search")
    if folder and ship.path and (folder / _BEST).resolve() == ship.path.resolve():
        raise InputError(f"{ship.path}: the study would overwrite it; name another folder for the output")
    for name in plan.measures:
        MEASURES[name].needs(ship)
    job = Job(self_contained(ship), plan.measures, plan.wave_height)
    journal = Journal(folder and folder / _JOURNAL, job.digest())
    with on_cores(job, jobs) if scheduler is None else on_cluster(job, scheduler, jobs) as runner:
        phases.Plan({"Variants": 1}).begin("Variants", passes=1)
        total = size if seed is None else plan.budget
        book = _Book(job.ship, plan, journal, runner, progress or (lambda *_: None), total)
        if seed is None:
            names, grid = [axis.name for axis in plan.axes], product(*(axis.values for axis in plan.axes))
            book.figures([dict(zip(names, point, strict=True)) for point in grid])
        else:
            evolve(plan.axes, book.figures, book.shortfall, seed, plan.budget)
    if not book.variants:
        raise InputError(
            "require: the search found no variant that keeps to all; widen the bounds, or ask less"
        )

    measured = [each for each in book.variants if each.figure(plan.measures[0]) is not None]
    best = max(measured, key=lambda each: _rank(each, plan), default=None)
    best_file, notes = None, list(_notes(job.ship, plan, seed, best))
    if folder and best:
        try:
            positions = {a.name: a.frame(best.values[a.name]) or best.values[a.name] for a in plan.axes}
            write_with_positions(ship.source, positions, folder / _BEST)
            best_file = folder / _BEST
        except InputError as error:
            notes.append(f"The best ship file is not written: {error}.")
    if folder and not best_file and (folder / _BEST).exists():
        notes.append(f"{folder / _BEST} is not from this study.")
    return StudyResult(
        ship=ship.name,
        measures=plan.measures,
        constraints=tuple(each.text for each in plan.constraints),
        significant_wave_height=plan.wave_height,
        seed=seed,
        variants=tuple(book.variants),
        best=best,
        best_file=best_file,
        resumed=book.resumed,
        notes=tuple(notes),
        axes=plan.axes,
    )


def _rank(found: Variant, plan: Plan) -> list[float]:
    figures = (found.figure(name) for name in plan.measures)
    move = sum(abs(found.values[axis.name] - axis.own) for axis in plan.axes)
    return [*(-math.inf if figure is None else round(figure, 9) for figure in figures), -move]


def _notes(ship: Ship, plan: Plan, seed: int | None, best: Variant | None) -> Iterator[str]:
    commands = " and ".join(f"`wetdeck {MEASURES[name].command}`" for name in plan.measures)
    yield f"A study gives no verdict. Run {commands} on the ship that you choose."
    yield "The lightship and the weights stay as they are when a position moves."
    if seed is not None:
        yield "A search may miss the best variant. Try another seed or a greater budget."
    if not ship.data.method.intermediate_stages:
        yield "Intermediate stages are switched off."
    if best is None:
        return
    chosen = variant(ship, {"positions": best.values})
    for reading in other_readings(chosen, water_on_deck=plan.wave_height is not None):
        if len(reading.keys) == 1:
            yield (
                f"The figures are with {reading.default}, and may be lower with {reading.words}. "
                f"To choose, set {reading.remedy} under [method]."
            )
    yield from (f"In the best variant: {note}" for note in sound_notes(chosen))
