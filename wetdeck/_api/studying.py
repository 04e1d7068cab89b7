"""Design studies."""

from collections.abc import Iterable, Mapping
from pathlib import Path

from wetdeck._api.assessments import wave_height
from wetdeck._api.ships import PathLike
from wetdeck._api.stability import require_ship
from wetdeck.cases.running.workers import Progress
from wetdeck.geometry.errors import InputError
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.design.axes import axes_of
from wetdeck.studies.design.constraints import constraint_of
from wetdeck.studies.design.measures import MEASURES, measure_names
from wetdeck.studies.design.study import Plan, StudyResult, run_study
from wetdeck.viz.fonts import noting_fonts
from wetdeck.viz.plots.figure import save_figure
from wetdeck.viz.plots.study import study_figure

__all__ = ["study"]


@noting_fonts
def study(
    ship: Ship,
    vary: Mapping[str, str | float | Iterable[float | str]],
    measure: str | Iterable[str] = "attained",
    *,
    require: str | Iterable[str] = (),
    on_frames: bool = False,
    search: bool = False,
    seed: int = 0,
    budget: int = 60,
    hs: float | None = None,
    output: PathLike | None = None,
    scheduler: str | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> StudyResult:
    """Measure the ship with named positions moved: at every combination, or at `budget` of them in a `search`.

    `vary` gives each position a list of values, or text such as "58:66:4". With `search` or `on_frames`, two
    values are bounds. The folder `output` gets the results as they come, a plot and the best ship file.
    """
    axes = axes_of(require_ship(ship), vary, on_frames=on_frames, search=search)
    measures = measure_names(measure)
    texts = [require] if isinstance(require, str) else require
    if scheduler is not None and not scheduler.strip():
        raise InputError("scheduler: give the address that `dask scheduler` prints")
    plan = Plan(
        axes,
        measures,
        tuple(constraint_of(ship, text) for text in texts),
        wave_height(ship, hs) if any(MEASURES[name].takes_hs for name in measures) else None,
        _within("seed", seed, 0, 2**32 - 1) if search else None,
        _within("budget", budget, 1, 10_000),
    )
    folder = None if output is None else Path(output)
    threads = None if jobs is None else _within("jobs", jobs, 1, 10_000)
    result = run_study(ship, plan, folder, scheduler, threads, progress)
    if folder:
        save_figure(study_figure(result), folder / "study.png")
    return result


def _within(name: str, value: int, least: int, most: int) -> int:
    if not least <= value <= most:
        raise InputError(f"{name}: {value!r} is not valid; give a whole number from {least} to {most:,}")
    return value
