"""Off-screen rendering in a child process, since without an OpenGL library VTK takes its process down."""

import os
import pickle
import subprocess
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from wetdeck.viz.scene.camera import Camera, camera_for
from wetdeck.viz.scene.model import Layer

__all__ = ["INSTALL_OPENGL", "OFF_SCREEN_CLASSES", "Renderer", "Shot", "window_class"]

INSTALL_OPENGL = (
    "On Debian or Ubuntu, install libegl1 and libgl1-mesa-dri; on Fedora, mesa-libEGL and mesa-dri-drivers; "
    "on Windows, the graphics driver or Mesa's opengl32.dll."
)
OFF_SCREEN_CLASSES = ("vtkEGLRenderWindow", "vtkOSOpenGLRenderWindow")
_PATIENCE = 180.0  # seconds for one image, after which a driver is taken to have hung


@dataclass(frozen=True, eq=False)
class Shot:
    layers: Sequence[Layer]
    camera: Camera
    size: tuple[int, int]
    dots_per_point: float


class Renderer:
    """One window for any number of shots. Use it in a `with` block."""

    def __init__(self) -> None:
        self.window_class: str | None = None  # VTK's, once an image has been made
        self._fault: str | None = None
        self._child = subprocess.Popen(
            [sys.executable, "-P", "-c", f"from {__name__} import serve; serve()"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path))},
        )

    def __enter__(self) -> "Renderer":
        return self

    def __exit__(self, *_: object) -> None:
        self._child.kill()
        self._child.wait()
        for pipe in (self._child.stdin, self._child.stdout):
            with suppress(OSError):
                pipe.close()  # type: ignore[union-attr]

    @property
    def note(self) -> str:
        """For the reader, once a shot has failed."""
        cause = f"Rendering failed ({self._fault})" if self._fault else "OpenGL does not work on this machine"
        return f"{cause}, so flat drawings replace the 3D views. {INSTALL_OPENGL}"

    def render(self, shot: Shot) -> np.ndarray | None:
        """Rows of RGB bytes, top first; None if OpenGL does not work here."""
        requests, replies = self._child.stdin, self._child.stdout
        assert requests is not None and replies is not None
        watchdog = threading.Timer(_PATIENCE, self._child.kill)
        watchdog.daemon = True
        watchdog.start()
        try:
            pickle.dump(shot, requests)
            requests.flush()
            reply = pickle.load(replies)
        except (OSError, EOFError, ValueError, pickle.UnpicklingError):
            return None
        finally:
            watchdog.cancel()
        if isinstance(reply, str):
            self._fault = reply
            return None
        self.window_class, image = reply
        return image if np.ptp(image) > 0 else None  # a broken driver may give one flat colour


def window_class() -> str | None:
    """The class of window with which VTK draws here, or None if it cannot."""
    corners = np.array([(0.0, 0.0, 0.0), (1.0, 0.0, 0.0), (0.0, 1.0, 0.0)])
    triangle = Layer("trial", "floodwater", corners, np.array([[0, 1, 2]]))
    with Renderer() as renderer:
        image = renderer.render(Shot([triangle], camera_for("plan", corners, 1.0), (32, 32), 1.0))
        return None if image is None else renderer.window_class


def serve() -> None:
    """The child: for each shot an image, or what went wrong, until its input ends."""
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # what drivers print must not get among the replies
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))  # a crash leaves no core file in the user's folder
    stage = None
    while sys.stdin.buffer.peek(1):  # type: ignore[union-attr]
        shot = pickle.load(sys.stdin.buffer)
        try:
            from wetdeck.viz.scene.stage import Stage

            stage = stage or Stage(shot.size, shot.dots_per_point, off_screen=True)
            stage.dots_per_point, window = shot.dots_per_point, stage.plotter.render_window
            window.SetSize(*shot.size)
            stage.show(shot.layers)
            stage.aim(shot.camera)
            window.Render()
            reply: object = window.GetClassName(), stage.image()
        except Exception as error:
            reply = f"{type(error).__name__}: {error}"
        pickle.dump(reply, replies)
        replies.flush()
