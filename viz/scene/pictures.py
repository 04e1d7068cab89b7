"""Finished, captioned pictures at print resolution."""

from collections.abc import Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from wetdeck.cases.workers import Progress
from wetdeck.viz import style
from wetdeck.viz.scene.camera import camera_for
from wetdeck.viz.scene.caption import caption_of
from wetdeck.viz.scene.dimensions import add_section
from wetdeck.viz.scene.elevations import add_close_profile, add_plan, add_profile
from wetdeck.viz.scene.layers import layers_of
from wetdeck.viz.scene.model import View
from wetdeck.viz.scene.perspective import draw_perspective, framed_points, shot_of
from wetdeck.viz.scene.renderer import INSTALL_OPENGL, Renderer, Shot
from wetdeck.viz.scene.sheet import Sheet
from wetdeck.viz.scene.snapshot import Snapshot

__all__ = ["NO_OPENGL", "PictureRequest", "Pictures", "render_pictures"]

NO_OPENGL = (
    f"OpenGL does not work on this machine, so flat drawings stand in for the 3D views. {INSTALL_OPENGL}"
)

_FLAT = {
    "perspective": (add_profile, add_section),  # without OpenGL
    "profile": (add_profile, add_close_profile),
    "plan": (add_plan,),
    "section": (add_section,),
}
_LEAST_ASPECT = 1.7


@dataclass(frozen=True)
class PictureRequest:
    snapshot: Snapshot
    view: View
    path: Path


@dataclass(frozen=True)
class Pictures:
    """`note` is None, or says that flat drawings stand in for the 3D views and what to install."""

    note: str | None


def render_pictures(requests: Sequence[PictureRequest], progress: Progress | None = None) -> Pictures:
    """Writes a PNG for each request. The flat views are drawn while the child process renders the others."""
    note = None
    with ExitStack() as stack, style.house_style():
        shots: dict[int, tuple[Shot, Future[np.ndarray | None]]] = {}
        if wanted := [number for number, request in enumerate(requests) if request.view == "perspective"]:
            queue = stack.enter_context(ThreadPoolExecutor(1))
            renderer = stack.enter_context(Renderer())
            for number in wanted:
                shot = _shot(requests[number].snapshot)
                shots[number] = shot, queue.submit(renderer.render, shot)
        for done, number in enumerate(sorted(range(len(requests)), key=shots.__contains__)):
            if progress:
                progress("Pictures", done, len(requests))
            request, sheet = requests[number], Sheet()
            sheet.heading(caption := caption_of(request.snapshot))
            shot, rendering = shots.pop(number, (None, None))
            image = rendering.result() if rendering else None
            if shot and image is not None:
                height = shot.size[1] / style.DPI
                draw_perspective(sheet.axes(height), request.snapshot, shot, image)
                sheet.top += height
            else:
                note = NO_OPENGL if shot else note
                for add in _FLAT[request.view]:
                    add(sheet, request.snapshot)
            sheet.footing(caption)
            sheet.image().save(request.path, "PNG", dpi=(style.DPI, style.DPI), compress_level=3)
    if progress and requests:
        progress("Pictures", len(requests), len(requests))
    return Pictures(note)


def _shot(snapshot: Snapshot) -> Shot:
    layers = layers_of(snapshot)
    points = framed_points(snapshot, layers)
    camera = camera_for("perspective", points, snapshot.outwards)
    if camera.half_size[0] < _LEAST_ASPECT * camera.half_size[1]:
        camera = camera_for("perspective", points, snapshot.outwards, _LEAST_ASPECT)
    return shot_of(layers, camera, Sheet.width, style.DPI)
