"""The controls of the live window, which have the ship solved again at every touch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol

from wetdeck.viz import style
from wetdeck.viz.plots.gz import Trace
from wetdeck.viz.scene.lettering import shortened, wrapped
from wetdeck.viz.scene.panel import Panel
from wetdeck.viz.scene.screen import TICK
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.scene.window import Window

__all__ = ["FINAL", "CaseVerdict", "Catalogue", "Choice", "Controls"]

FINAL = "final"
_GREATEST_HEEL = 60.0
_LIST_ROW, _WHY_ROWS = 6, 3
_COLOURS = {"complies": style.PASS, "does not comply": style.FAIL}


@dataclass(frozen=True)
class Choice:
    """What the controls are set to. `case` and `condition` count from 0; `heel` is None at equilibrium."""

    case: int
    condition: int
    stage: str
    deck_water: bool
    heel: float | None
    dry_compartments: bool = False


@dataclass(frozen=True)
class CaseVerdict:
    word: str
    why: str = ""


class Catalogue(Protocol):
    """All that there is to choose from."""

    cases: Sequence[str]
    conditions: Sequence[str]

    def stages(self, case: int) -> Sequence[str]:
        """In the order of flooding, so FINAL is the last."""

    def solve(self, choice: Choice) -> tuple[Snapshot, Sequence[Trace]] | str:
        """The snapshot and its GZ curves, or why there is none."""

    def regulation(self, choice: Choice) -> str:
        """That by which the damage cases are judged."""

    def verdicts(self, choice: Choice, cases: Sequence[int]) -> list[CaseVerdict | None]:
        """None for each that is still being assessed."""


class Controls:
    """A list of cases with their verdicts, choices and switches above it, the GZ curve, and a heel slider."""

    def __init__(self, window: Window, catalogue: Catalogue, choice: Choice) -> None:
        self._window, self._catalogue, self._choice = window, catalogue, choice
        self._panel, self._top, plotter = Panel(window), 0, window.plotter
        self._listed: list[CaseVerdict | None] = []
        self._size: list[int] = []
        self._heel = self._panel.slider(self._heeled, (-_GREATEST_HEEL, _GREATEST_HEEL))
        keys = {
            "Right": lambda: self._heeled(round(self._heel.GetValue()) + 1),
            "Left": lambda: self._heeled(round(self._heel.GetValue()) - 1),
            "Next": lambda: self._selected(self._choice.case + 1),
            "Prior": lambda: self._selected(self._choice.case - 1),
            "c": partial(self._next_condition, 1),
            "s": partial(self._next_stage, 1),
            "d": partial(self._switched, "deck_water"),
            "a": partial(self._switched, "dry_compartments"),
            "0": lambda: self._choose(heel=None),
        }
        for key, action in keys.items():
            plotter.add_key_event(key, action)
        events = plotter.iren.interactor
        events.AddObserver("LeftButtonPressEvent", lambda *_: self._panel.click(*events.GetEventPosition()))
        events.AddObserver("MouseWheelForwardEvent", lambda *_: self._wheeled(-3))
        events.AddObserver("MouseWheelBackwardEvent", lambda *_: self._wheeled(3))
        events.AddObserver("TimerEvent", lambda *_: self._keep_up())
        events.AddObserver("StartEvent", lambda *_: self._started(events))
        self._lay_out()
        window.aim()

    @staticmethod
    def _started(events: Any) -> None:
        """A timer needs an open window. VTK skips its own loop if the start is observed, so it is run here."""
        events.RemoveObservers("StartEvent")
        events.CreateRepeatingTimer(TICK)
        events.Start()

    def _keep_up(self) -> None:
        """With the size of the window, and with the verdicts as they come."""
        plotter = self._window.plotter
        if list(plotter.window_size) != self._size:
            self._lay_out()
        elif self._verdicts() != self._listed:
            self._write_panel()
        else:
            return
        plotter.render()

    def _lay_out(self) -> None:
        before, self._size = self._size, list(self._window.plotter.window_size)
        self._panel.lay_out()
        if before and self._size[0] / self._size[1] < before[0] / before[1]:
            self._window.aim()
        self._top = self._choice.case - self._room // 2
        self._refresh()

    @property
    def _room(self) -> int:
        """How many cases the list shows at once."""
        return max(self._panel.rows - _LIST_ROW - _WHY_ROWS - 1, 1)

    def _visible(self) -> range:
        count = len(self._catalogue.cases)
        self._top = max(min(self._top, count - self._room), 0)
        return range(self._top, min(self._top + self._room, count))

    def _verdicts(self) -> list[CaseVerdict | None]:
        """That of the chosen case, then those of the list."""
        return self._catalogue.verdicts(self._choice, [self._choice.case, *self._visible()])

    def _heeled(self, heel: float) -> None:
        self._choose(heel=round(min(max(heel, -_GREATEST_HEEL), _GREATEST_HEEL), 1))

    def _selected(self, case: int) -> None:
        if case != self._choice.case and 0 <= case < len(self._catalogue.cases):
            self._top = min(max(self._top, case - self._room + 1), case)
            kept = self._choice.stage in self._catalogue.stages(case)
            self._choose(case=case, heel=None, stage=self._choice.stage if kept else FINAL)

    def _next_condition(self, step: int) -> None:
        self._choose(condition=(self._choice.condition + step) % len(self._catalogue.conditions))

    def _next_stage(self, step: int) -> None:
        stages = self._catalogue.stages(self._choice.case)
        self._choose(stage=stages[(stages.index(self._choice.stage) + step) % len(stages)])

    def _switched(self, name: str) -> None:
        self._choose(**{name: not getattr(self._choice, name)})

    def _held_or_released(self) -> None:
        self._choose(heel=self._heel.GetValue() if self._choice.heel is None else None)

    def _wheeled(self, rows: int) -> None:
        if self._window.plotter.iren.interactor.GetEventPosition()[0] < self._panel.width:
            self._scrolled(rows)

    def _scrolled(self, rows: int) -> None:
        self._top += rows
        self._write_panel()
        self._window.plotter.render()

    def _choose(self, **changes: Any) -> None:
        if self._size:  # the slider calls back as it is made
            before, self._choice = self._choice, replace(self._choice, **changes)
            if self._choice != before:
                self._refresh()
                self._window.plotter.render()

    def _refresh(self) -> None:
        choice, solved = self._choice, self._catalogue.solve(self._choice)
        if isinstance(solved, str):
            name = style.one_line(self._catalogue.cases[choice.case])
            self._window.show_nothing(f"Damage {name}" if choice.case else name, solved)
            self._panel.plot([], None)
            heel = choice.heel or 0.0
        else:
            snapshot, traces = solved
            self._window.show(snapshot, choice.dry_compartments)
            self._panel.plot(traces, snapshot.state)
            heel = snapshot.state.attitude.heel
        self._heel.SetValue(heel)
        self._shown_heel = heel
        self._write_panel()

    def _write_panel(self) -> None:
        panel, choice = self._panel, self._choice
        panel.clear()
        left = round(6.8 * panel.letters)
        right = panel.width - 2 * panel.margin - panel.letters
        choices = (
            ("Condition (c)", self._catalogue.conditions[choice.condition], self._next_condition),
            ("Stage (s)", choice.stage, self._next_stage),
        )
        for row, (label, value, turn) in enumerate(choices):
            start = left + round(1.3 * panel.letters)
            panel.write(f"label of {label}", row, label, style.MUTED, small=True)
            panel.write(f"previous {label}", row, "◀", style.FLOODWATER, left=left)
            panel.write(
                label, row, shortened(value, panel.letters - 1, right - start), left=start, small=True
            )
            panel.write(f"next {label}", row, "▶", style.FLOODWATER, left=right)
            panel.on_click(row, partial(turn, -1), left)
            panel.on_click(row, partial(turn, 1), start + panel.margin)
        switches: tuple[tuple[str, bool, Callable[[], None]], ...] = (
            ("Water on deck (d)", choice.deck_water, partial(self._switched, "deck_water")),
            ("Dry compartments (a)", choice.dry_compartments, partial(self._switched, "dry_compartments")),
            ("Equilibrium (0)", choice.heel is None, self._held_or_released),
        )
        for row, (label, on, action) in enumerate(switches, len(choices)):
            panel.write(label, row, f"{'☑' if on else '☐'} {label}")
            panel.on_click(row, action)
        heel = f"Heel {self._shown_heel:z.1f}°, positive to starboard (← →)"
        panel.write("heel control", panel.rows, heel, small=True)
        self._write_list()

    def _write_list(self) -> None:
        panel, cases, visible = self._panel, self._catalogue.cases, self._visible()
        chosen, *verdicts = self._listed = self._verdicts()
        width = panel.width - 2 * panel.margin
        column = width - round(9.2 * panel.letters)
        heading = shortened(self._catalogue.regulation(self._choice), panel.letters, width)
        panel.write("regulation", _LIST_ROW - 0.9, heading, bold=True, small=True)
        for row, (case, verdict) in enumerate(zip(visible, verdicts, strict=True), _LIST_ROW):
            here, word = case == self._choice.case, verdict.word if verdict else "assessing…"
            name = shortened(cases[case], panel.letters + 2 * here, column - panel.letters)
            colour = _COLOURS.get(word, style.INK if verdict else style.MUTED)
            if here:
                panel.write("pointer", row, "▸")
            panel.write(f"case {case}", row, name, left=panel.letters, bold=here)
            panel.write(f"verdict {case}", row, word, colour, left=column, bold=here)
            panel.on_click(row, partial(self._selected, case))
        row = _LIST_ROW + len(visible)
        if len(visible) < len(cases):
            words = f"▲   {visible.start + 1} to {visible.stop} of {len(cases)}"
            panel.write("place", row, words, style.FLOODWATER, small=True)
            panel.write("further", row, "▼", style.FLOODWATER, left=width - panel.letters)
            panel.on_click(row, partial(self._scrolled, -self._room))
            panel.on_click(row, partial(self._scrolled, self._room), panel.width // 2)
        lines = wrapped(style.one_line(chosen.why) if chosen else "", panel.letters - 1, width)
        most = max(round(1.3 * (panel.rows - row - 1)), 1)
        why = "\n".join(lines[:most]) + "…" * (len(lines) > most)
        panel.write("why", row + 1, why, style.MUTED, small=True)
