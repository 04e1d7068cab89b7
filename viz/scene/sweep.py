"""A GIF of the ship as it is heeled, beside its GZ curve."""

import io
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

import numpy as np
from matplotlib.axes import Axes
from PIL import Image

from wetdeck.cases.running.workers import Progress
from wetdeck.geometry.arrays import Floats
from wetdeck.hydro.state import FloatingState
from wetdeck.viz import style
from wetdeck.viz.plots.gz import Trace, draw_gz
from wetdeck.viz.scene.camera import camera_for
from wetdeck.viz.scene.caption import caption_of
from wetdeck.viz.scene.elevations import draw_profile, extent
from wetdeck.viz.scene.inking import frame
from wetdeck.viz.scene.layers import layers_of
from wetdeck.viz.scene.model import View
from wetdeck.viz.scene.pens import PENS
from wetdeck.viz.scene.perspective import draw_perspective, framed_points, shot_of
from wetdeck.viz.scene.renderer import Renderer
from wetdeck.viz.scene.section import draw_section, section_extent, station_of
from wetdeck.viz.scene.sheet import Sheet
from wetdeck.viz.scene.snapshot import Snapshot

__all__ = ["draw_gz_at", "sweep_gif"]

_DPI = 160
_WIDTH, _HEIGHT, _PLOT_WIDTH = 4.2, 2.5, 2.15  # inches
_ANGLES = (62.0, 17.0)  # low on the bow, from where heel shows best
_FRAME_TIME, _PAUSE = 140, 1200  # milliseconds

Drawing = Callable[[Axes], None]


def sweep_gif(
    snapshots: Sequence[Snapshot], traces: Sequence[Trace], view: View, progress: Progress | None = None
) -> tuple[bytes, str | None]:
    """A frame for each snapshot, all from one place. They lie on the last trace. The note is that of Pictures."""
    drawings, note = _rendered(snapshots, progress) if view == "perspective" else ([], None)
    frames: list[Image.Image] = []
    with style.house_style():
        for snapshot, drawing in zip(snapshots, drawings or _flat(snapshots, view), strict=True):
            if progress:
                progress("Frames", len(frames), len(snapshots))
            frames.append(_frame(snapshot, drawing, traces))
    return _encoded(frames), note


def draw_gz_at(axes: Axes, traces: Sequence[Trace], state: FloatingState) -> None:
    """The curves, and last of all a dot for the state, which lies on the last of them."""
    draw_gz(axes, traces)
    heel, lever = (traces[-1].sign * value for value in (state.attitude.heel, state.gz))
    axes.axvline(heel, color=style.INK, linewidth=0.5)
    axes.plot(heel, lever, "o", color=style.INK, markersize=4, zorder=5, clip_on=False)


def _rendered(snapshots: Sequence[Snapshot], progress: Progress | None) -> tuple[list[Drawing], str | None]:
    scenes = [layers_of(snapshot) for snapshot in snapshots]
    points = np.concatenate([framed_points(*pair) for pair in zip(snapshots, scenes, strict=True)])
    camera = camera_for("perspective", points, snapshots[-1].outwards, _WIDTH / _HEIGHT, _ANGLES)
    drawings: list[Drawing] = []
    with Renderer() as renderer:
        for snapshot, layers in zip(snapshots, scenes, strict=True):
            if progress:
                progress("Rendering", len(drawings), len(snapshots))
            shot = shot_of(layers, camera, _WIDTH, 1.5 * _DPI)
            if (image := renderer.render(shot)) is None:
                return [], renderer.note
            drawings.append(partial(draw_perspective, snapshot=snapshot, shot=shot, image=image))
    return drawings, None


def _flat(snapshots: Sequence[Snapshot], view: View) -> list[Drawing]:
    x = station_of(snapshots[0])
    outlines = [extent(s)[:, ::2] if view == "profile" else section_extent(s, x) for s in snapshots]
    points: Floats = np.concatenate(outlines)
    middle, shape = (points.min(axis=0) + points.max(axis=0)) / 2, np.array([_WIDTH, _HEIGHT])
    half = 0.55 * (np.ptp(points, axis=0) / shape).max() * shape

    def draw(snapshot: Snapshot, axes: Axes) -> None:
        frame(axes, middle - half, middle + half)
        if view == "profile":
            draw_profile(axes, snapshot)
        else:
            draw_section(axes, snapshot, x)

    return [partial(draw, snapshot) for snapshot in snapshots]


def _frame(snapshot: Snapshot, drawing: Drawing, traces: Sequence[Trace]) -> Image.Image:
    sheet, caption = Sheet(_DPI), caption_of(snapshot)
    sheet.heading(caption, steady=True)
    drawing(sheet.axes(_HEIGHT, width=_WIDTH))
    sheet.top += 0.3
    plot = sheet.axes(_HEIGHT - 0.68, sheet.width - _PLOT_WIDTH - 0.05, _PLOT_WIDTH)
    sheet.top += _HEIGHT - 0.3
    plot.set_axis_on()
    draw_gz_at(plot, traces, snapshot.state)
    plot.legend(loc="lower left", bbox_to_anchor=(0, 1), borderaxespad=0.2, borderpad=0, fontsize=6.5)
    sheet.footing(replace(caption, warnings=()))
    return sheet.image()


def _encoded(frames: list[Image.Image]) -> bytes:
    """On one palette, so that nothing flickers. The key, and so the height, may grow as openings immerse."""
    width, height = frames[0].width, max(image.height for image in frames)
    strip = Image.new("RGB", (width, height * (len(frames) + len(PENS) // 4)), style.PAPER)
    for number, pen in enumerate(PENS.values()):  # swatches, lest the colour of a thin line be lost
        top = height * len(frames) + number * (height // 5)
        strip.paste(pen.colour, (0, top, width, top + height // 5))
    for number, image in enumerate(frames):
        strip.paste(image, (0, number * height))
    strip = strip.quantize(256, Image.Quantize.MEDIANCUT, dither=Image.Dither.NONE)
    first, *rest = (strip.crop((0, n * height, width, (n + 1) * height)) for n in range(len(frames)))
    times = [_PAUSE if number in (0, len(rest)) else _FRAME_TIME for number in range(len(frames))]
    stream = io.BytesIO()
    first.save(stream, "GIF", save_all=True, append_images=rest, duration=times, loop=0)
    return stream.getvalue()
