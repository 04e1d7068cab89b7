"""The scene in a PyVista window: with its caption and its key."""

import textwrap
from dataclasses import replace
from typing import Any

import numpy as np
import pyvista
from vtkmodules.vtkCommonCore import VTK_FONT_FILE
from vtkmodules.vtkRenderingCore import vtkCoordinate, vtkTextActor

from wetdeck.viz import style
from wetdeck.viz.fonts import file_for
from wetdeck.viz.scene.camera import camera_for
from wetdeck.viz.scene.caption import caption_of
from wetdeck.viz.scene.layers import layers_of
from wetdeck.viz.scene.model import Layer, View
from wetdeck.viz.scene.pens import PENS, SYMBOLS
from wetdeck.viz.scene.perspective import framed_points
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.scene.stage import Stage

__all__ = ["Window", "text_actor"]

_SIZE = (1280, 800)
_LINE_LENGTH = 150  # characters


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
            actor = text_actor(symbol.glyph, 16, style.DAMAGE if mark.kind == "immersed" else style.INK)
            self._stage.add(f"mark {number}: {mark.name}", _pinned(actor, point))
            if mark.is_centre:
                self._stage.add(mark.name, _pinned(text_actor(f"     {mark.name}", 16, bold=True), point))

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
        actor = text_actor(words, size, colour, bold)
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
            for left, actor in ((16, text_actor(glyph, 13, colour)), (36, text_actor(label, 12))):
                actor.SetPosition(left, 110 + 17 * row)
                self._stage.add(f"key {row}, {left}", actor)


def text_actor(words: str, size: int, colour: str = style.INK, bold: bool = False) -> Any:
    """VTK would set `$z$` as a formula and `a|b` as a table, so the one is escaped and the other replaced."""
    actor = vtkTextActor()
    actor.SetInput(words.replace("$", r"\$").replace("|", "∣"))
    font = actor.GetTextProperty()
    font.SetFontFamily(VTK_FONT_FILE)
    font.SetFontFile(str(file_for(words, bold)))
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
