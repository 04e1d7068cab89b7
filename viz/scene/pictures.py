"""Finished, captioned pictures at print resolution."""

from collections import deque
from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wetdeck.cases.running.workers import Progress
from wetdeck.viz import style
from wetdeck.viz.scene.camera import camera_for
from wetdeck.viz.scene.caption import caption_of
from wetdeck.viz.scene.dimensions import add_section
from wetdeck.viz.scene.elevations import add_close_profile, add_plan, add_profile
from wetdeck.viz.scene.layers import layers_of
from wetdeck.viz.scene.model import View
from wetdeck.viz.scene.perspective import draw_perspective, framed_points, shot_of
from wetdeck.viz.scene.renderer import Renderer, Shot
from wetdeck.viz.scene.sheet import Sheet
from wetdeck.viz.scene.snapshot import Snapshot

__all__ = ["PictureRequest", "Pictures", "render_pictures"]

_FLAT = {
    "perspective": (add_profile, add_section),  # without OpenGL
    "profile": (add_profile, add_close_profile),
    "plan": (add_plan,),
    "section": (add_section,),
}
_LEAST_ASPECT = 1.7
_AHEAD = 8  # requests, which bounds the images that wait in memory


@dataclass(frozen=True)
class PictureRequest:
    snapshot: Snapshot
    view: View
    path: Path


@dataclass(frozen=True)
class Pictures:
    """`note` is None, or says that flat drawings replace the 3D views and what to install."""

    note: str | None


def render_pictures(requests: Sequence[PictureRequest], progress: Progress | None = None) -> Pictures:
    """Writes a PNG for each request. A child process renders the 3D views ahead of their lettering."""
    note, report = None, progress or (lambda label, done, total: None)
    waiting = deque(number for number, request in enumerate(requests) if request.view == "perspective")
    started: dict[int, tuple[Shot, Future[np.ndarray | None]]] = {}
    with ExitStack() as stack, style.house_style():
        if waiting:
            queue, renderer = stack.enter_context(ThreadPoolExecutor(1)), stack.enter_context(Renderer())
        for number, request in enumerate(requests):
            report("Pictures", number, len(requests))
            while waiting and waiting[0] <= number + _AHEAD:
                ahead = _shot(requests[waiting[0]].snapshot)
                started[waiting.popleft()] = ahead, queue.submit(renderer.render, ahead)
            rendered = None
            if number in started:
                shot, future = started.pop(number)
                image = future.result()
                rendered, note = (None, renderer.note) if image is None else ((shot, image), note)
            _write(request, rendered)
    report("Pictures", len(requests), len(requests))
    return Pictures(note)


def _write(request: PictureRequest, rendered: tuple[Shot, np.ndarray] | None) -> None:
    sheet, caption = Sheet(), caption_of(request.snapshot)
    sheet.heading(caption)
    if rendered:
        height = rendered[0].size[1] / style.DPI
        draw_perspective(sheet.axes(height), request.snapshot, *rendered)
        sheet.top += height
    else:
        for add in _FLAT[request.view]:
            add(sheet, request.snapshot)
    sheet.footing(caption)
    sheet.image().save(request.path, "PNG", dpi=(style.DPI, style.DPI), compress_level=3)


def _shot(snapshot: Snapshot) -> Shot:
    layers = layers_of(snapshot)
    points = framed_points(snapshot, layers)
    camera = camera_for("perspective", points, snapshot.outwards)
    if camera.half_size[0] < _LEAST_ASPECT * camera.half_size[1]:
        camera = camera_for("perspective", points, snapshot.outwards, _LEAST_ASPECT)
    return shot_of(layers, camera, Sheet.width, style.DPI)
