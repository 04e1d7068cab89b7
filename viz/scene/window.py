"""The scene in a PyVista window: with its caption and its key."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from wetdeck.viz import style
from wetdeck.viz.fonts import file_for
from wetdeck.viz.scene.camera import camera_for
from wetdeck.viz.scene.caption import caption_of
from wetdeck.viz.scene.layers import dry_layers, layers_of
from wetdeck.viz.scene.lettering import as_typed, from_top, text_actor, wrapped
from wetdeck.viz.scene.model import View
from wetdeck.viz.scene.pens import PENS, SYMBOLS
from wetdeck.viz.scene.perspective import framed_points
from wetdeck.viz.scene.renderer import OFF_SCREEN_CLASSES
from wetdeck.viz.scene.screen import fitted
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.scene.stage import Stage

__all__ = ["Window"]

_SIZE = (1280, 800)
_LEAST_SCALE = 0.75  # of the lettering, in a small window
_MARGIN = 16


class Window:
    """A plotter with one snapshot in it at a time. It is no larger than the screen."""

    def __init__(self, snapshot: Snapshot, view: View) -> None:
        self._stage = Stage(_SIZE, dots_per_point=2.2)
        self.plotter, self._first, self._view = self._stage.plotter, snapshot, view
        window = self.plotter.render_window
        if not self.plotter.off_screen and window.GetClassName() not in OFF_SCREEN_CLASSES:
            self.plotter.window_size = fitted(_SIZE, window.GetScreenSize())
        self.show(snapshot)
        self.aim()

    def aim(self) -> None:
        """Frame the first snapshot in the room that the scene has now."""
        width, height = self.plotter.renderer.GetSize()
        points = framed_points(self._first, layers_of(self._first))
        camera = camera_for(self._view, points, self._first.outwards, width / height)
        spare = 1.06 if self._view != "section" else 1.5
        self._stage.aim(replace(camera, half_size=camera.half_size * spare))

    def scaled(self, pixels: float) -> int:
        """A size that was chosen for the full window."""
        share = min(now / full for now, full in zip(self.plotter.window_size, _SIZE, strict=True))
        return round(pixels * min(max(share, _LEAST_SCALE), 1.0))

    def show(self, snapshot: Snapshot, dry: bool = False) -> None:
        """`dry` adds the compartments that hold no floodwater."""
        layers, caption = layers_of(snapshot), caption_of(snapshot)
        spaces = dry_layers(snapshot) if dry else {}
        layers = [*(layer for pair in spaces.values() for layer in pair), *layers]
        self._stage.show(layers)
        if spaces:
            self._name({name: pair[0].points for name, pair in spaces.items()})
        points = snapshot.state.attitude.to_earth([mark.point for mark in snapshot.marks])
        for number, (mark, point) in enumerate(zip(snapshot.marks, points, strict=True)):
            symbol, size = SYMBOLS[mark.kind], self.scaled(16)
            actor = text_actor(symbol.glyph, size, style.DAMAGE if mark.kind == "immersed" else style.INK)
            self._stage.add(f"mark {number}: {mark.name}", _pinned(actor, point))
            if mark.is_centre:
                self._stage.add(mark.name, _pinned(text_actor(f"     {mark.name}", size, bold=True), point))

        figures = "     ".join(" ".join(pair).replace(" ", "\N{NO-BREAK SPACE}") for pair in caption.figures)
        down = self._write("title", [caption.title], 12, 20, bold=True)
        down = self._write("subtitle", [caption.subtitle], down, 14, style.MUTED)
        down = self._write("figures", [figures], down, 15)
        down = self._write("notes", caption.notes, down, 13, style.MUTED)
        self._write("warnings", caption.warnings, down, 14, style.DAMAGE)
        self._key({layer.pen for layer in layers} | {mark.kind for mark in snapshot.marks})
        self.plotter.renderer.ResetCameraClippingRange()

    def show_nothing(self, title: str, why: str) -> None:
        self._stage.show([])
        self._write("warnings", [why], self._write("title", [title], 12, 20, bold=True), 15, style.DAMAGE)

    def _write(
        self,
        name: str,
        paragraphs: Sequence[str],
        down: int,
        size: int,
        colour: str = style.INK,
        bold: bool = False,
    ) -> int:
        """`down` is pixels from the top. Returns that of what follows."""
        size, width = self.scaled(size), self.plotter.renderer.GetSize()[0] - 2 * _MARGIN
        lines = [line for words in paragraphs for line in wrapped(words, size + 2 * bold, width)]
        words = "\n".join(lines).replace("\N{NO-BREAK SPACE}", " ")
        self._stage.add(name, from_top(text_actor(words, size, colour, bold), _MARGIN, down))
        return down + round(1.2 * size * len(lines)) + self.scaled(6)

    def _name(self, spaces: Mapping[str, np.ndarray]) -> None:
        """VTK leaves out a name that would cover another, until the user zooms in."""
        middles = np.array([(points.min(axis=0) + points.max(axis=0)) / 2 for points in spaces.values()])
        actor = self.plotter.add_point_labels(
            middles,
            [as_typed(style.one_line(name)) for name in spaces],
            font_size=self.scaled(11),
            font_file=str(file_for(" ".join(spaces), False)),
            text_color=style.INK,
            bold=False,
            show_points=False,
            shape=None,
            always_visible=True,
            justification_horizontal="center",
            justification_vertical="center",
            reset_camera=False,
            render=False,
        )
        self.plotter.remove_actor(actor, reset_camera=False, render=False)
        self._stage.add("names of dry compartments", actor)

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
            for left, words, ink in ((_MARGIN, glyph, colour), (_MARGIN + 20, label, style.INK)):
                actor = text_actor(words, self.scaled(12), ink)
                actor.SetPosition(left, _MARGIN + self.scaled(17) * row)
                self._stage.add(f"key {row}, {left}", actor)


def _pinned(actor: Any, point: np.ndarray) -> Any:
    """Text that is centred on a point of the scene, in front of everything."""
    actor.GetTextProperty().SetJustificationToCentered()
    actor.GetTextProperty().SetVerticalJustificationToCentered()
    actor.GetPositionCoordinate().SetCoordinateSystemToWorld()
    actor.GetPositionCoordinate().SetValue(*point)
    return actor
