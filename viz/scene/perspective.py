"""The 3D view: what the renderer is asked for, and the lettering over what it returns."""

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from wetdeck.geometry.arrays import Floats
from wetdeck.viz.scene.camera import Camera
from wetdeck.viz.scene.elevations import extent
from wetdeck.viz.scene.inking import frame, place_marks
from wetdeck.viz.scene.model import Layer
from wetdeck.viz.scene.renderer import Shot
from wetdeck.viz.scene.snapshot import Snapshot

__all__ = ["draw_perspective", "framed_points", "shot_of"]


def framed_points(snapshot: Snapshot, layers: Sequence[Layer]) -> Floats:
    return np.concatenate([extent(snapshot), *(layer.points for layer in layers if layer.pen == "sea")])


def shot_of(layers: Sequence[Layer], camera: Camera, width: float, dpi: float) -> Shot:
    """For a drawing `width` inches wide."""
    dots = round(width * dpi)
    return Shot(layers, camera, (dots, round(dots * camera.half_size[1] / camera.half_size[0])), dpi / 72)


def draw_perspective(axes: Axes, snapshot: Snapshot, shot: Shot, image: np.ndarray) -> None:
    half_width, half_height = half = shot.camera.half_size
    axes.imshow(
        image,
        extent=(-half_width, half_width, -half_height, half_height),
        aspect="auto",
        interpolation="none" if shot.dots_per_point == axes.figure.dpi / 72 else "antialiased",
    )
    frame(axes, -half, half)
    for layer in shot.layers:
        axes.add_artist(Line2D([], [], gid=layer.pen))  # for the key
    points = snapshot.state.attitude.to_earth([mark.point for mark in snapshot.marks])
    place_marks(axes, snapshot.marks, shot.camera.project(points))
