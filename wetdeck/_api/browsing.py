"""What the window offers of a ship: its cases, conditions and stages, each solved when it is chosen."""

import math
from collections.abc import Sequence
from functools import cache

import numpy as np

from wetdeck._api.case_verdicts import Assessor
from wetdeck._api.snapshots import Subject, subject_of
from wetdeck._api.stability import flooding
from wetdeck.cases.criteria.stages import BEFORE_EQUALISATION
from wetdeck.cases.criteria.standard import standard_of
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.damages.declared import declared_damages
from wetdeck.cases.flooding.curves import gz_curve
from wetdeck.cases.flooding.staged import stage_name
from wetdeck.geometry.errors import InputError, WetdeckError
from wetdeck.hydro.stability import HEEL_LIMIT
from wetdeck.rules.stockholm import ROUGHEST_SEA
from wetdeck.viz.plots.gz import Trace
from wetdeck.viz.scene.controls import FINAL, CaseVerdict, Choice, Controls
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.scene.window import Window

__all__ = ["add_controls"]

_POINTS = 61  # of a GZ curve
_UPRIGHT = 0.05  # degrees


def add_controls(
    window: Window, first: Subject, hw: float | None, heel: float | None, stage: int | str | None
) -> None:
    """Off screen there is no later moment for the verdicts, so they are waited for."""
    catalogue = _Catalogue(first, hw, wait=window.plotter.off_screen)
    named = stage_name(first.damage)
    shown = FINAL if named is None else named if named == BEFORE_EQUALISATION else str(stage).strip()
    wet = bool(hw) if hw is not None else first.ship.data.stockholm.significant_wave_height is not None
    Controls(window, catalogue, Choice(*catalogue.start, shown, wet, heel))


class _Catalogue:
    """Switched on, the water on deck is `hw`; failing that, the Agreement's for the file's Hs or the roughest sea."""

    def __init__(self, first: Subject, hw: float | None, wait: bool) -> None:
        ship = self._ship = first.ship
        try:
            standard = standard_of(ship)
            self._standard, damages = standard.name, standard.damages()
        except InputError:  # the file lacks what generated cases need
            self._standard, damages = "Damage cases", tuple(declared_damages(ship))
        self._damages: dict[str | None, Damage | None] = {None: None, **{d.name: d for d in damages}}
        shown = first.damage.name if first.damage else None
        if shown not in self._damages:
            self._damages[shown] = flooding(ship, first.condition, shown, 0.0)[0]
        self._names = list(self._damages)
        self._conditions = list(ship.conditions) if ship.data.conditions else []
        if first.condition not in self._conditions:
            self._conditions.append(first.condition)
        self.cases: Sequence[str] = [name or "Intact" for name in self._names]
        self.conditions: Sequence[str] = [condition.name for condition in self._conditions]
        self.start = self._names.index(shown), self._conditions.index(first.condition)
        wave_height = ship.data.stockholm.significant_wave_height
        self._hw, self._wave_height = hw or None, ROUGHEST_SEA if wave_height is None else wave_height
        self._assessor = Assessor(ship, self._conditions, wait)
        self._subject, self._traces = cache(self._new_subject), cache(_traces)

    def stages(self, case: int) -> Sequence[str]:
        if (damage := self._damages[self._names[case]]) is None:
            return [FINAL]
        numbers = map(str, range(1, self._ship.data.method.intermediate_stages + 1))
        return [*numbers, *[BEFORE_EQUALISATION] * bool(damage.cross_flooded), FINAL]

    def solve(self, choice: Choice) -> tuple[Snapshot, Sequence[Trace]] | str:
        try:
            subject = self._subject(choice.case, choice.condition, choice.stage, choice.deck_water)
            solved = subject.shown(choice.heel)
            if isinstance(solved, Snapshot):
                return solved, self._traces(subject, _curve_end(subject, solved.state.attitude.heel))
        except WetdeckError as error:
            return str(error)
        outcome = "No result" if solved.outcome == "solver_failure" else f"The ship {solved.outcome}"
        return f"{outcome}: {solved.reason}."

    def regulation(self, choice: Choice) -> str:
        return f"Stockholm Agreement, Hs {self._wave_height:.2f} m" if choice.deck_water else self._standard

    def verdicts(self, choice: Choice, cases: Sequence[int]) -> list[CaseVerdict | None]:
        sea, names = self._wave_height if choice.deck_water else None, [self._names[case] for case in cases]
        return self._assessor.answers([(choice.condition, name, sea if name else None) for name in names])

    def _new_subject(self, case: int, condition: int, stage: str, wet: bool) -> Subject:
        name, staged = self._names[case], None if stage == FINAL else stage
        hw = self._hw if wet and name and not staged else 0.0
        return subject_of(self._ship, self._conditions[condition], name, hw, self._wave_height, staged)


def _curve_end(subject: Subject, heel: float) -> float:
    """On the side of the heel: past it, and a little past the range."""
    figures = subject.figures
    to_port = heel < 0 if abs(heel) >= _UPRIGHT else figures.towards == "port"
    reach = min(abs(figures.heel or 0.0) + (figures.range or 0.0) + 3, HEEL_LIMIT)
    return (-1 if to_port else 1) * max(10 * math.ceil(max(reach, abs(heel)) / 10), 20)


def _traces(subject: Subject, end: float) -> list[Trace]:
    """Without water on deck, then with it if there is any."""
    heels = (np.linspace(0.0, end, _POINTS) + 0.0).tolist()
    waters = [None, subject.water] if subject.water and subject.water.hw > 0 else [None]
    return [Trace(gz_curve(subject.ship, subject.condition, subject.damage, w, heels)) for w in waters]
