"""The model test."""

import os
from collections.abc import Iterable
from numbers import Integral
from pathlib import Path
from typing import get_args

from wetdeck._api.arguments import number
from wetdeck._api.assessments import wave_height
from wetdeck._api.ships import PathLike
from wetdeck._api.stability import pick_condition
from wetdeck.cases.running.workers import Progress, Workers
from wetdeck.geometry.errors import InputError
from wetdeck.ship.model.conditions import Condition
from wetdeck.ship.model.ship import Ship
from wetdeck.studies.model_test.files import wave_tables, write_folder
from wetdeck.studies.model_test.model import scaling_of
from wetdeck.studies.model_test.plan import Measurements, ModelTestResult, Request, plan_model_test
from wetdeck.studies.model_test.readings import read_draughts
from wetdeck.studies.model_test.records import RecordScale, RecordSettings, read_probes, read_record
from wetdeck.viz.fonts import noting_fonts
from wetdeck.viz.plots.figure import figure_bytes
from wetdeck.viz.plots.model_test import spectra_figure

__all__ = ["model_test"]

_CALMEST_SEA = 0.1
_NO_TABLES = {".png", ".jpg", ".jpeg", ".pdf", ".mp4", ".avi", ".mov", ".db", ".ini"}


@noting_fonts
def model_test(
    ship: Ship,
    condition: str | Condition | None = None,
    *,
    damage: str | None = None,
    hs: float | None = None,
    scale: float | None = None,
    tank_density: float = 1.0,
    seed: int = 1,
    records: PathLike | Iterable[PathLike] = (),
    midship: PathLike | Iterable[PathLike] = (),
    survey: PathLike | Iterable[PathLike] = (),
    draughts: PathLike | None = None,
    records_at: str | None = None,
    wave_column: str | None = None,
    roll_column: str | None = None,
    output: PathLike | None = None,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> ModelTestResult:
    """The plan for a model test, by default at the deepest draught and its highest KG, and the verdict on the test.

    `records` are the runs of the worst damage and `midship` those of the midship one, as files or as a folder.
    `survey` holds the waves at three probes, and `draughts` is a table of those measured on the model.

    A `scale` of 30 is 1:30. Each record is a table of time with wave elevation, roll or both; unless its
    headings say which scale it is at, `records_at` must. The folder `output` takes the spectrum and the trains.
    """
    chosen = pick_condition(ship, condition)
    if isinstance(seed, bool) or not isinstance(seed, Integral) or seed < 0:
        raise InputError(f"seed: {seed} is not valid; give a whole number, 0 or more")
    stated = next((word for word in get_args(RecordScale) if word == str(records_at).lower()), None)
    if records_at is not None and stated is None:
        raise InputError(f"records_at: {records_at!r} is not valid; give model or full")
    if scale is not None and number("scale", scale) < 1:
        raise InputError(
            f"scale: {scale} is not valid; give the ship's length over the model's, such as 30 for 1:30"
        )
    height = wave_height(ship, hs)
    if height < _CALMEST_SEA:
        raise InputError(
            f"an Hs of {height:g} m makes no waves to test in; give --hs, {_CALMEST_SEA:g} or more"
        )
    scaling = scaling_of(ship, scale and float(scale), number("tank_density", tank_density, 0.9, 1.3))
    request = Request(None if condition is None else chosen, damage, height, scaling, int(seed))

    workers, settings = Workers(jobs, progress), RecordSettings(stated, wave_column, roll_column)
    first, second, surveyed = _files(records), _files(midship), _files(survey)
    measured = workers.map(
        "Reading records",
        lambda path: read_record(path, settings, request.sea, scaling.scale),
        first + second,
    )
    for heading, signal in ((wave_column, "waves"), (roll_column, "roll")):
        if heading is not None and not any(getattr(record, signal) for record in measured):
            raise InputError(
                f"no record has a column {heading!r}; give the heading as it is written in the files"
            )
    measurements = Measurements(
        measured[: len(first)],
        measured[len(first) :],
        [probe for path in surveyed for probe in read_probes(path, stated, request.sea, scaling.scale)],
        None if draughts is None else read_draughts(Path(draughts)),
    )
    result = plan_model_test(ship, request, measurements, workers)
    if output is not None:
        picture = figure_bytes(spectra_figure(result), ".png")
        write_folder(
            Path(output), wave_tables(result) | {"wave-spectra.png": picture}, first + second + surveyed
        )
    return result


def _files(given: PathLike | Iterable[PathLike]) -> list[Path]:
    """A folder gives every file in and under it, except pictures and hidden files, so that no run is missed."""
    files = []
    for path in map(Path, [given] if isinstance(given, str | os.PathLike) else given):
        found = [path]
        if path.is_dir():
            found = [
                file
                for file in sorted(path.rglob("*"))
                if file.is_file()
                and file.suffix.lower() not in _NO_TABLES
                and not any(part.startswith((".", "~$")) for part in file.relative_to(path).parts)
            ]
        if not found:
            raise InputError(
                f"{path}: this folder holds no records; give the folder of the CSV or XLSX files"
            )
        files += found
    return files
