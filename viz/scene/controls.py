"""The controls of the live window, which have the ship solved again at every touch."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import pyvista

from wetdeck.viz import style
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.scene.window import Window, text_actor

__all__ = ["Choice", "Controls"]

_GREATEST_HEEL = 60.0


@dataclass(frozen=True)
class Choice:
    """What the controls are set to. `case` counts from 0; `heel` is None at equilibrium."""

    case: int
    deck_water: bool
    heel: float | None


class Controls:
    """A heel slider, a case selector, and switches for water on deck and for equilibrium.

    `solve` gives the snapshot of a choice, or says why there is none.
    """

    def __init__(
        self, window: Window, cases: Sequence[str], choice: Choice, solve: Callable[[Choice], Snapshot | str]
    ) -> None:
        self._window, self._cases, self._choice, self._solve = window, cases, choice, solve
        self._ready, plotter = False, window.plotter  # a slider calls back as it is made
        self._heel = self._slider(self._heeled, (-_GREATEST_HEEL, _GREATEST_HEEL), (0.62, 0.96))
        self._case = self._slider(self._selected, (0, max(len(cases) - 1, 1)), (0.22, 0.56))
        self._water = self._switch("Water on deck (d)", 50, lambda on: self._choose(deck_water=on))
        self._equilibrium = self._switch("Equilibrium (0)", 16, self._released)
        keys = {
            "Right": lambda: self._heeled(round(self._heel.GetValue()) + 1),
            "Left": lambda: self._heeled(round(self._heel.GetValue()) - 1),
            "Next": lambda: self._selected(self._choice.case + 1),
            "Prior": lambda: self._selected(self._choice.case - 1),
            "d": lambda: self._choose(deck_water=not self._choice.deck_water),
            "0": lambda: self._released(True),
        }
        for key, action in keys.items():
            plotter.add_key_event(key, action)
        self._ready = True
        self._refresh()

    def _heeled(self, heel: float) -> None:
        self._choose(heel=round(min(max(heel, -_GREATEST_HEEL), _GREATEST_HEEL), 1))

    def _selected(self, value: float) -> None:
        case = min(max(round(value), 0), len(self._cases) - 1)
        self._choose(case=case, heel=self._choice.heel if case == self._choice.case else None)

    def _released(self, at_equilibrium: bool) -> None:
        self._choose(heel=None if at_equilibrium else self._heel.GetValue())

    def _choose(self, **changes: Any) -> None:
        if self._ready:
            before, self._choice = self._choice, replace(self._choice, **changes)
            if self._choice != before:
                self._refresh()
                self._window.plotter.render()

    def _refresh(self) -> None:
        choice = self._choice
        name, solved = style.one_line(self._cases[choice.case]), self._solve(choice)
        if isinstance(solved, str):
            self._window.show_nothing(name, solved)
            heel = choice.heel or 0.0
        else:
            self._window.show(solved)
            heel = solved.state.attitude.heel
        self._heel.SetValue(heel)
        self._case.SetValue(choice.case)
        self._water.SetState(choice.deck_water)
        self._equilibrium.SetState(choice.heel is None)
        self._label("heel control", f"Heel {heel:z.1f}°, positive to starboard (← →)", 0.62)
        self._label(
            "case control", f"Case {choice.case + 1} of {len(self._cases)} (Page Up, Page Down)", 0.22
        )

    def _label(self, name: str, words: str, left: float) -> None:
        actor = text_actor(words, 14)
        actor.GetPositionCoordinate().SetCoordinateSystemToNormalizedViewport()
        actor.SetPosition(left, 0.065)
        self._window.plotter.add_actor(actor, name=name, reset_camera=False, render=False)

    def _slider(
        self, moved: Callable[[float], None], span: tuple[float, float], ends: tuple[float, float]
    ) -> Any:
        """Returns its representation, which holds its value."""
        widget = self._window.plotter.add_slider_widget(
            moved,
            span,
            pointa=(ends[0], 0.04),
            pointb=(ends[1], 0.04),
            interaction_event="always",
            slider_width=0.025,
            tube_width=0.006,
            color=style.MUTED,
        )
        widget.SetAnimationModeToJump()
        look = widget.GetRepresentation()
        look.ShowSliderLabelOff()
        look.SetSliderLength(0.012)
        look.SetEndCapLength(0.0)
        look.GetSliderProperty().SetColor(pyvista.Color(style.FLOODWATER).float_rgb)
        return look

    def _switch(self, words: str, height: int, switched: Callable[[bool], None]) -> Any:
        """Returns its representation, which holds its state."""
        plotter, label = self._window.plotter, text_actor(words, 14)
        label.SetPosition(48, height + 3)
        plotter.add_actor(label, name=words, reset_camera=False, render=False)
        return plotter.add_checkbox_button_widget(
            switched,
            position=(16, height),
            size=24,
            border_size=2,
            color_on=style.FLOODWATER,
            color_off=style.PAPER,
            background_color=style.MUTED,
        ).GetRepresentation()
