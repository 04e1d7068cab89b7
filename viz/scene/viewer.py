"""The scene in a PyVista window: captioned, and with controls that have it solved again."""

import textwrap
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pyvista
from vtkmodules.vtkCommonCore import VTK_FONT_FILE
from vtkmodules.vtkRenderingCore import vtkCoordinate, vtkTextActor

from wetdeck.viz import style
from wetdeck.viz.scene.camera import camera_for
from wetdeck.viz.scene.caption import caption_of
from wetdeck.viz.scene.layers import layers_of
from wetdeck.viz.scene.model import Layer, View
from wetdeck.viz.scene.pens import PENS, SYMBOLS
from wetdeck.viz.scene.perspective import framed_points
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.scene.stage import Stage

__all__ = ["Choice", "Controls", "Window"]

_SIZE = (1280, 800)
_GREATEST_HEEL = 60.0
_LINE_LENGTH = 150  # characters


@dataclass(frozen=True)
class Choice:
    """What the controls are set to. `case` counts from 0; `heel` is None at equilibrium."""

    case: int
    deck_water: bool
    heel: float | None


class Window:
    """A plotter with one snapshot in it at a time."""

    def __init__(self, snapshot: Snapshot, view: View) -> None:
        self._stage = Stage(_SIZE, dots_per_point=2.2)
        self.plotter = self._stage.plotter
        points = framed_points(snapshot, self.show(snapshot))
        camera = camera_for(view, points, snapshot.outwards, _SIZE[0] / _SIZE[1])
        self._stage.aim(replace(camera, half_size=camera.half_size * (1.06 if view != "section" else 1.5)))

    def show(self, snapshot: Snapshot) -> list[Layer]:
        layers, caption = layers_of(snapshot), caption_of(snapshot)
        self._stage.show(layers)
        points = snapshot.state.attitude.to_earth([mark.point for mark in snapshot.marks])
        for number, (mark, point) in enumerate(zip(snapshot.marks, points, strict=True)):
            symbol = SYMBOLS[mark.kind]
            actor = _text(symbol.glyph, 16, style.DAMAGE if mark.kind == "immersed" else style.INK)
            self._stage.add(f"mark {number}: {mark.name}", _pinned(actor, point))
            if mark.is_centre:
                self._stage.add(mark.name, _pinned(_text(f"     {mark.name}", 16, bold=True), point))

        figures = "     ".join(f"{name} {value}" for name, value in caption.figures)
        self._write("title", caption.title, 0, 20, bold=True)
        self._write("subtitle", caption.subtitle, 28, 14, style.MUTED)
        self._write("figures", figures, 50, 15)
        notes = [line for note in caption.notes for line in textwrap.wrap(note, _LINE_LENGTH)]
        warnings = [line for warning in caption.warnings for line in textwrap.wrap(warning, _LINE_LENGTH)]
        self._write("notes", "\n".join(notes), 74, 13, style.MUTED)
        self._write("warnings", "\n".join(warnings), 78 + 16 * len(notes), 14, style.DAMAGE)
        self._key({layer.pen for layer in layers} | {mark.kind for mark in snapshot.marks})
        self.plotter.renderer.ResetCameraClippingRange()
        return layers

    def show_nothing(self, title: str, why: str) -> None:
        self._stage.show([])
        self._write("title", title, 0, 20, bold=True)
        self._write("warnings", "\n".join(textwrap.wrap(why, _LINE_LENGTH)), 30, 15, style.DAMAGE)

    def _write(
        self, name: str, words: str, down: int, size: int, colour: str = style.INK, bold: bool = False
    ) -> None:
        """`down` is pixels from the top, which holds when the window is resized."""
        actor = _text(words, size, colour, bold)
        actor.GetTextProperty().SetVerticalJustificationToTop()
        corner = vtkCoordinate()
        corner.SetCoordinateSystemToNormalizedViewport()
        corner.SetValue(0.0, 1.0)
        actor.GetPositionCoordinate().SetReferenceCoordinate(corner)
        actor.SetPosition(16, -12 - down)
        self._stage.add(name, actor)

    def _key(self, used: set[str]) -> None:
        entries = [
            ("╍" if pen.dashed else "━" if pen.width else "■", pen.colour, pen.label)
            for name, pen in PENS.items()
            if name in used and pen.label
        ] + [
            (symbol.glyph, style.DAMAGE if kind == "immersed" else style.INK, symbol.label)
            for kind, symbol in SYMBOLS.items()
            if kind in used and symbol.label
        ]
        for row, (glyph, colour, label) in enumerate(reversed(entries)):
            for left, actor in ((16, _text(glyph, 13, colour)), (36, _text(label, 12))):
                actor.SetPosition(left, 110 + 17 * row)
                self._stage.add(f"key {row}, {left}", actor)


class Controls:
    """A heel slider, a case selector, and switches for deck water and for equilibrium.

    `solve` gives the snapshot of a choice, or says why there is none.
    """

    def __init__(
        self, window: Window, cases: Sequence[str], choice: Choice, solve: Callable[[Choice], Snapshot | str]
    ) -> None:
        self._window, self._cases, self._choice, self._solve = window, cases, choice, solve
        self._ready, plotter = False, window.plotter  # a slider calls back as it is made
        self._heel = self._slider(self._heeled, (-_GREATEST_HEEL, _GREATEST_HEEL), (0.62, 0.96))
        self._case = self._slider(self._selected, (0, max(len(cases) - 1, 1)), (0.22, 0.56))
        self._water = self._switch("Deck water (d)", 50, lambda on: self._choose(deck_water=on))
        self._rest = self._switch("Equilibrium (0)", 16, self._released)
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

    def _released(self, at_rest: bool) -> None:
        self._choose(heel=None if at_rest else self._heel.GetValue())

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
        self._rest.SetState(choice.heel is None)
        self._label("heel control", f"Heel {heel:z.1f}°, positive to starboard (← →)", 0.62)
        self._label(
            "case control", f"Case {choice.case + 1} of {len(self._cases)} (Page Up, Page Down)", 0.22
        )

    def _label(self, name: str, words: str, left: float) -> None:
        actor = _text(words, 14)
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
        plotter, label = self._window.plotter, _text(words, 14)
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


def _text(words: str, size: int, colour: str = style.INK, bold: bool = False) -> Any:
    """VTK would set `$z$` as a formula and `a|b` as a table, so the one is escaped and the other replaced."""
    actor = vtkTextActor()
    actor.SetInput(words.replace("$", r"\$").replace("|", "∣"))
    font = actor.GetTextProperty()
    font.SetFontFamily(VTK_FONT_FILE)
    font.SetFontFile(str(style.font_file(bold)))
    font.SetFontSize(size)
    font.SetColor(pyvista.Color(colour).float_rgb)
    return actor


def _pinned(actor: Any, point: np.ndarray) -> Any:
    """Text that is centred on a point of the scene, in front of everything."""
    actor.GetTextProperty().SetJustificationToCentered()
    actor.GetTextProperty().SetVerticalJustificationToCentered()
    actor.GetPositionCoordinate().SetCoordinateSystemToWorld()
    actor.GetPositionCoordinate().SetValue(*point)
    return actor
