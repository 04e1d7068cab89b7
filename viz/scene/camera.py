"""Where the scene is seen from. The same figures aim OpenGL and place the lettering over its image."""

import math
from dataclasses import dataclass

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.viz.scene.model import View

__all__ = ["Camera", "camera_for"]

_DISTANCE = 2.6  # ship's lengths
_MARGIN = 1.02


@dataclass(frozen=True, eq=False)
class Camera:
    """The rows of `axes` point right, up and back to the eye. `half_size` is that of the frame at `focus`."""

    focus: Floats
    axes: Floats
    distance: float
    half_size: Floats
    parallel: bool

    @property
    def eye(self) -> Floats:
        return self.focus + self.distance * self.axes[2]

    def project(self, points: Floats) -> Floats:
        """Points as they fall on the frame, in metres right of and above its middle."""
        local = (points - self.focus) @ self.axes.T
        return local[..., :2] if self.parallel else local[..., :2] / (1 - local[..., 2:] / self.distance)


def camera_for(
    view: View,
    points: Floats,
    outwards: float,
    aspect: float | None = None,
    angles: tuple[float, float] = (27.0, 26.0),
) -> Camera:
    """A camera that frames the points closely, from the side on which y has the sign of `outwards`.

    `aspect` is the frame's width over its height; by default that which fits the points. In perspective,
    `angles` are the degrees by which the eye is forward of the beam and above the sea.
    """
    turn, rise = map(math.radians, angles)
    level = math.cos(rise)
    oblique = level * math.sin(turn), outwards * level * math.cos(turn), math.sin(rise)
    back = np.array(
        {"perspective": oblique, "profile": (0, -1, 0), "plan": (0, 0, 1), "section": (-1, 0, 0)}[view], float
    )
    right = np.cross((0, 1, 0) if view == "plan" else (0, 0, 1), back)
    right /= np.linalg.norm(right)
    axes = np.array([right, np.cross(back, right), back])
    distance, parallel = _DISTANCE * float(np.ptp(points, axis=0).max()), view != "perspective"

    focus, half_size = (points.min(axis=0) + points.max(axis=0)) / 2, np.ones(2)
    for _ in range(4):  # in perspective, moving the camera changes what is outermost
        seen = Camera(focus, axes, distance, half_size, parallel).project(points)
        focus = focus + (seen.min(axis=0) + seen.max(axis=0)) / 2 @ axes[:2]
        half_size = np.ptp(seen, axis=0) / 2 * _MARGIN
    if aspect is not None:
        half_size = max(half_size[0] / aspect, half_size[1]) * np.array([aspect, 1.0])
    return Camera(focus, axes, distance, half_size, parallel)
