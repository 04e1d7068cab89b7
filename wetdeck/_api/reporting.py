"""The report."""

import datetime
import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path

import wetdeck
from wetdeck._api import assessments, comparing, stability
from wetdeck._api.arguments import Numbers, numbers, waterlines
from wetdeck._api.ships import PathLike
from wetdeck._api.snapshots import Subject, snapshot_of
from wetdeck.cases.assessments.amax.assessment import assess_index
from wetdeck.cases.assessments.amax.condition import index_condition
from wetdeck.cases.assessments.damage import DamageCase, assess_damage
from wetdeck.cases.assessments.probabilistic.assessment import ProbabilisticResult, assess_probabilistic
from wetdeck.cases.assessments.probabilistic.regime import regime_of
from wetdeck.cases.assessments.stockholm.assessment import assess_stockholm
from wetdeck.cases.running.phases import Plan
from wetdeck.cases.running.workers import Progress, Workers
from wetdeck.cases.solving.deck_cases import StockholmCase
from wetdeck.cases.solving.notes import sound_notes
from wetdeck.geometry.errors import InputError, WetdeckError
from wetdeck.hydro.state import Loss
from wetdeck.rules.solas2009 import WEIGHTS
from wetdeck.ship.checks.check import check_ship
from wetdeck.ship.lists.reading import list_files
from wetdeck.ship.model.ship import Ship, required
from wetdeck.ship.tables.reading import SeveralSheets
from wetdeck.studies.arrangement.views import arrangement_of
from wetdeck.studies.comparison.result import Comparison
from wetdeck.studies.limits.curves import LimitsResult, covering_trims
from wetdeck.studies.report.case_sheets import intact_curve
from wetdeck.studies.report.coverage import further_regulations
from wetdeck.studies.report.dossier import Dossier, case_sheets, overall_verdict, worst_with_margin
from wetdeck.studies.report.draughts import KN_HEELS, limit_draughts, table_draughts
from wetdeck.studies.report.record import input_record
from wetdeck.viz.report.figures import FloodedState
from wetdeck.viz.report.folder import check_folder
from wetdeck.viz.report.writing import write_report

__all__ = ["report"]


@dataclass(frozen=True)
class _Curves:
    """The limiting curves to find. Unless they were `asked` for, the report may go without them."""

    draughts: list[float] | None
    trims: list[float] | None
    asked: bool


def report(
    ship: Ship,
    folder: PathLike = "report",
    *,
    hs: float | None = None,
    limits: bool | None = None,
    draughts: Numbers | None = None,
    trims: Numbers | None = None,
    probabilistic: bool = False,
    compare: PathLike | Iterable[PathLike] = (),
    lcb_from: str | None = None,
    reverse: Iterable[str] = (),
    all_cases: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> Dossier:
    """Assess every condition, and write report.html, report.pdf, results.xlsx, results.json and figures/.

    The limiting curves cover the draughts of the conditions; a note says if they cannot be found.
    `limits=False` leaves them out. `limits=True` insists on them, at the draughts of `wetdeck.limits`.
    `draughts` and `trims` choose their waterlines.

    `compare` adds a comparison with each of the user's tables, read by `lcb_from` and `reverse` as in
    `wetdeck.compare`. There is a sheet for each case that governs or fails; with `all_cases`, for every one.
    An earlier report in the folder is replaced only once the new one is whole. Returns what results.json holds.

    `probabilistic` adds SOLAS 2020 or 2009, as does a [probabilistic] table in the ship file. A ship with no
    `compartment_standard` is assessed under those rules, and not under SOLAS 90.
    """
    stability.pick_condition(ship, None)
    sound_notes(ship)
    given = [compare] if isinstance(compare, str | os.PathLike) else compare
    tables = list(dict.fromkeys(map(Path, given)))
    deterministic = _is_deterministic(ship)
    curves = _curves(ship, limits, draughts, trims)
    insists = curves is not None and curves.asked
    if (hs is not None or insists) and not deterministic:
        required(ship.source, "compartment_standard")  # water on deck builds on SOLAS 90
    probabilistic = probabilistic or not deterministic or "probabilistic" in ship.data.model_fields_set
    if probabilistic:
        regime_of(ship)  # what it lacks is refused before the long work
    wave_height = ship.data.stockholm.significant_wave_height if deterministic else None
    if deterministic and (hs is not None or insists):
        wave_height = assessments.wave_height(ship, hs)
    inputs = [*tables, *(path for _, _, path in list_files(ship.source))]
    check_folder(Path(folder), [ship.path, *inputs] if ship.path else inputs)
    reversed_ = [reverse] if isinstance(reverse, str) else list(reverse)
    if (lcb_from is not None or reversed_) and not tables:
        raise InputError(
            "lcb-from and reverse say how to read a table; give one to compare, or leave them out"
        )
    read = partial(
        comparing.compare, ship, lcb_from=lcb_from, reverse=reversed_, jobs=jobs, progress=progress
    )
    work = 3 + 7 * bool(curves and wave_height is not None) + 3 * probabilistic
    plan = Plan({"Comparing": len(tables), "Assessing": work, "Drawing": 3})
    plan.begin("Comparing")
    comparisons = [comparison for table in tables for comparison in _each_sheet(read, table)]
    plan.begin("Assessing")
    dossier = _dossier(ship, wave_height, curves, probabilistic, comparisons, all_cases, jobs, progress)
    plan.begin("Drawing")
    return write_report(dossier, _worst_states(ship, dossier), Path(folder), progress or (lambda *_: None))


def _curves(
    ship: Ship, limits: bool | None, draughts: Numbers | None, trims: Numbers | None
) -> _Curves | None:
    """Waterlines that the ship cannot float at are refused now, before the long work."""
    chosen = draughts is not None or trims is not None
    if limits is not None and not limits:
        if chosen:
            raise InputError("draughts and trims are for the limiting curves; keep those, or give neither")
        return None
    own = None if limits else limit_draughts([condition.draught for condition in ship.conditions])
    curves = _Curves(
        own if draughts is None else numbers("draughts", draughts),
        None if trims is None else numbers("trims", trims),
        asked=bool(limits) or chosen,
    )
    if chosen:
        lines = waterlines(curves.draughts or ship.deepest.draught, curves.trims or covering_trims(ship))
        stability.conditions_at(ship, lines)
    return curves


def _limits(
    ship: Ship, curves: _Curves | None, hs: float | None, jobs: int | None, progress: Progress | None
) -> LimitsResult | str:
    """The limiting curves, or why there are none."""
    if curves is None:
        return "They were left out on request."
    if not _is_deterministic(ship):
        return (
            "They are for SOLAS 90. `wetdeck limits --probabilistic` gives Min GM under SOLAS 2020 or 2009."
        )
    if hs is None:
        return "They need Hs, as the Stockholm Agreement does."
    try:
        return assessments.limits(ship, curves.draughts, curves.trims, hs=hs, jobs=jobs, progress=progress)
    except WetdeckError as error:
        if curves.asked:
            raise
        cause = str(error).replace(str(ship.path), ship.path.name) if ship.path else str(error)
        return f"They could not be found: {cause.rstrip('.')}. Try other draughts or trims."


def _is_deterministic(ship: Ship) -> bool:
    return bool(ship.data.particulars.compartment_standard or ship.data.high_speed_craft)


def _each_sheet(compare: Callable[..., Comparison], table: Path) -> list[Comparison]:
    try:
        return [compare(table)]
    except SeveralSheets as several:
        return [compare(table, sheet=name) for name in several.names]


def _dossier(
    ship: Ship,
    hs: float | None,
    curves: _Curves | None,
    with_probabilistic: bool,
    comparisons: Sequence[Comparison],
    all_cases: bool,
    jobs: int | None,
    progress: Progress | None,
) -> Dossier:
    workers, omitted = Workers(jobs, progress), _omitted(ship, hs)
    with_limits = curves is not None and hs is not None
    weights = {"Damage": "damage" not in omitted, "A/Amax": 0.3, "Water on deck": 1.5 * (hs is not None)}
    plan = Plan(weights | {"Index": 3 * with_probabilistic, "Limits": 7 * with_limits, "Sheets": 0.3})
    inputs = input_record(ship, (comparison.table for comparison in comparisons))
    draughts = table_draughts(stability.round_draughts(ship), [c.draught for c in ship.conditions])
    hydrostatics = stability.hydrostatics(ship, draughts)
    cross_curves = stability.cross_curves(ship, draughts, heels=KN_HEELS)

    intact = None if ship.data.high_speed_craft else assessments.intact(ship)
    plan.begin("Damage")
    damage = None if "damage" in omitted else assess_damage(ship, ship.conditions, None, workers)
    plan.begin("A/Amax")
    index = None if "index" in omitted else assess_index(ship, index_condition(ship), workers)
    plan.begin("Water on deck")
    stockholm = None if hs is None else assess_stockholm(ship, ship.conditions, None, hs, workers)
    plan.begin("Index")
    probabilistic = assess_probabilistic(ship, None, workers) if with_probabilistic else None
    plan.begin("Limits")
    found = _limits(ship, curves, hs, jobs, progress)
    limits = None if isinstance(found, str) else found
    omitted |= {"limits": found} if isinstance(found, str) else {}
    plan.begin("Sheets")

    parts = {
        damage.standard if damage else "SOLAS 90": damage,
        "Probabilistic index": probabilistic,
        "Stockholm Agreement": stockholm,
        "A/Amax": index,
        "Limits": limits,
        "Intact stability": intact,
    }
    assessed = {subject: part for subject, part in parts.items() if part}
    general = {
        case.condition: case for case in (damage.intact if damage else intact.conditions if intact else ())
    }
    intact_curves = tuple(intact_curve(ship, c, general.get(c.name)) for c in ship.conditions)
    notes = {subject: part.notes for subject, part in assessed.items()}
    notes |= {"No limiting curves": (omitted["limits"],)} if curves and not limits else {}
    notes |= {"Hydrostatics": hydrostatics.notes, "Cross curves": cross_curves.notes}
    notes |= {f"Intact GZ in {drawn.curve.condition.name}": drawn.curve.notes for drawn in intact_curves}
    return Dossier(
        **vars(overall_verdict(ship, intact, damage, stockholm, probabilistic, index)),
        ship=ship.name,
        program=f"wetdeck {wetdeck.__version__}",
        date=datetime.date.today().isoformat(),
        inputs=inputs,
        check=(check := check_ship(ship)),
        arrangement=arrangement_of(ship, check),
        hydrostatics=hydrostatics,
        cross_curves=cross_curves,
        intact_curves=intact_curves,
        intact=intact,
        damage=damage,
        index=index,
        stockholm=stockholm,
        limits=limits,
        comparisons=tuple(replace(result, table=Path(result.table.name)) for result in comparisons),
        sheets=case_sheets(ship, damage, index, stockholm, all_cases, workers) if damage else (),
        probabilistic=probabilistic,
        conditions=tuple(ship.conditions),
        further=further_regulations(ship, stockholm, probabilistic),
        omitted=omitted,
        unchecked=tuple(dict.fromkeys(entry for part in assessed.values() for entry in part.unchecked)),
        notes=_gathered(sound_notes(ship), notes),
    )


def _gathered(general: Sequence[str], by_subject: Mapping[str, Sequence[str]]) -> tuple[str, ...]:
    """Each note once. One that is not about the ship as a whole begins with the parts that it is about."""
    subjects: dict[str, list[str]] = {}
    for subject, notes in by_subject.items():
        for note in notes:
            subjects.setdefault(note, []).append(subject)
    return tuple(
        note if note in general else f"{'; '.join(about)}. {note}" for note, about in subjects.items()
    )


def _omitted(ship: Ship, hs: float | None) -> dict[str, str]:
    if not _is_deterministic(ship):
        remedy = "It needs compartment_standard under [particulars] in the ship file."
        return dict.fromkeys(("damage", "index", "stockholm"), remedy)
    omitted = {}
    if ship.data.high_speed_craft:
        omitted["index"] = "A/Amax does not apply to a high-speed craft."
    elif ship.data.particulars.subdivision_length is None:
        omitted["index"] = "It needs Ls: add subdivision_length under [particulars] in the ship file."
    if hs is None:
        omitted["stockholm"] = (
            "It needs Hs: add significant_wave_height under [stockholm] in the ship file, or give --hs "
            "(4.0 is unrestricted)."
        )
    return omitted


def _greatest_loss(ship: Ship, result: ProbabilisticResult) -> list[FloodedState]:
    """An index has no governing case: this is the one that costs most, of those in which the ship does not sink."""
    for case in sorted(
        (case for case in result.cases if case.s < 1), key=lambda c: -round(WEIGHTS[c.role] * c.loss, 9)
    ):
        snapshot = Subject(ship, result.conditions[case.role], case.damage, None, None).shown(None)
        if not isinstance(snapshot, Loss):
            text = f"{case.name}: the greatest loss of A, of the cases in which the ship does not sink."
            return [FloodedState(text, snapshot)]
    return []


def _worst_states(ship: Ship, dossier: Dossier) -> list[FloodedState]:
    """The governing cases, first one that fails, and then those with the least margin, if they are others."""
    damage, stockholm = dossier.damage, dossier.stockholm
    if damage is None:
        return _greatest_loss(ship, dossier.probabilistic) if dossier.probabilistic else []
    wanted = [(damage.governing, False), (worst_with_margin(damage.cases), False)]
    if stockholm:
        only_dry = all(c.passes for c in stockholm.cases) and not all(c.passes for c in damage.cases)
        wanted.insert(only_dry, (stockholm.governing, True))
        wanted.insert(2, (worst_with_margin(stockholm.cases), True))
    sheets = {(sheet.condition, sheet.name): sheet for sheet in dossier.sheets}
    states: dict[object, FloodedState] = {}
    for governing, with_water in wanted:
        if governing is None:
            continue
        sheet = sheets[governing.condition, governing.case]
        wet = sheet.with_deck_water if with_water and sheet.curve_with_deck_water else None
        case: DamageCase | StockholmCase = wet or sheet.without_deck_water
        result = stockholm if stockholm and with_water else damage
        role = "governing case" if governing == result.governing else "case with the least margin"
        text = f"{case.name} in {case.condition}: the {role} {'with' if with_water else 'without'} water on deck."
        if (sheet, wet is None) not in states and (snapshot := snapshot_of(ship, case)):
            states[sheet, wet is None] = FloodedState(text, snapshot)
    return list(states.values())
