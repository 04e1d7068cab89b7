"""Layers as the actors of a PyVista Plotter."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyvista
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray

from wetdeck.viz import style
from wetdeck.viz.scene.camera import Camera
from wetdeck.viz.scene.model import Layer
from wetdeck.viz.scene.pens import PENS

__all__ = ["Stage"]

_HULL_SHADE = "#aab4c2"  # thinned by its opacity, this comes out as the hull's colour on paper
_SEA_SHADE = "#b5d9f0"


class Stage:
    """Shows one set of layers at a time, and leaves alone whatever else is added to its plotter.

    `dots_per_point` turns the widths of pens into pixels.
    """

    def __init__(self, size: tuple[int, int], dots_per_point: float, off_screen: bool | None = None) -> None:
        theme = pyvista.themes.DocumentTheme()
        theme.multi_samples = 4
        self.plotter = pyvista.Plotter(
            off_screen=off_screen, window_size=list(size), theme=theme, lighting="none", title="wetdeck"
        )
        self.plotter.set_background(style.PAPER)
        for position, intensity in (((-0.3, 1.0, 0.6), 0.75), ((0.6, -0.1, 1.0), 0.35)):
            self.plotter.add_light(pyvista.Light(position, light_type="camera light", intensity=intensity))
        self.dots_per_point = dots_per_point
        self._actors: list[Any] = []

    def show(self, layers: Sequence[Layer]) -> None:
        for actor in self._actors:
            self.plotter.remove_actor(actor, reset_camera=False, render=False)
        self._actors = []
        for layer in layers:
            self._add(layer)

    def aim(self, camera: Camera) -> None:
        lens = self.plotter.camera
        self.plotter.camera_position = [tuple(camera.eye), tuple(camera.focus), tuple(camera.axes[1])]
        lens.parallel_projection, lens.parallel_scale = camera.parallel, camera.half_size[1]
        lens.view_angle = 2 * math.degrees(math.atan2(camera.half_size[1], camera.distance))
        self.plotter.renderer.ResetCameraClippingRange()

    def image(self) -> np.ndarray:
        """What was last rendered, as rows of RGB bytes, top first."""
        window, pixels = self.plotter.render_window, vtkUnsignedCharArray()
        width, height = window.GetSize()
        window.GetPixelData(0, 0, width - 1, height - 1, 1, pixels, 0)
        return pyvista.convert_array(pixels).reshape(height, width, 3)[::-1].copy()

    def _add(self, layer: Layer) -> None:
        pen = PENS[layer.pen]
        if not layer.is_surface:
            mesh = pyvista.PolyData(layer.points, lines=np.insert(layer.cells, 0, 2, axis=1).ravel())
            actor = self._actor(layer.name, mesh, pen.colour)
            actor.prop.line_width, actor.prop.lighting = max(pen.width * self.dots_per_point, 1.0), False
            return
        mesh = pyvista.PolyData.from_regular_faces(layer.points, layer.cells)
        if layer.pen == "sea":
            actor = self._actor(layer.name, mesh, _SEA_SHADE)
            actor.prop.opacity, actor.prop.lighting = 0.42, False
            return
        mesh = mesh.compute_normals(
            cell_normals=False, split_vertices=True, consistent_normals=False, feature_angle=32
        )
        is_hull = layer.pen == "hull"
        actor = self._actor(layer.name, mesh, _HULL_SHADE if is_hull else pen.colour)
        actor.prop.interpolation, actor.prop.opacity = "gouraud", pen.opacity
        actor.prop.ambient, actor.prop.diffuse = 0.62, 0.6

    def _actor(self, name: str, mesh: Any, colour: str) -> Any:
        mapper = pyvista.DataSetMapper(mesh)
        mapper.scalar_visibility = False
        actor = pyvista.Actor(mapper)
        actor.prop.color = colour
        self.plotter.add_actor(actor, name=name, reset_camera=False, render=False)
        self._actors.append(actor)
        return actor
