"""Layers as the actors of a PyVista Plotter."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import pyvista
from vtkmodules.vtkCommonCore import vtkUnsignedCharArray
from vtkmodules.vtkFiltersHybrid import vtkPolyDataSilhouette
from vtkmodules.vtkRenderingCore import vtkPolyDataMapper

from wetdeck.viz import style
from wetdeck.viz.scene.camera import Camera
from wetdeck.viz.scene.model import CREASE_ANGLE, Layer
from wetdeck.viz.scene.pens import PENS, Pen

__all__ = ["Stage"]

# The far side of the hull is nearly opaque, so that the sea behind does not look like water within it.
_FAR_SIDE, _NEAR_SIDE, _UNDER_WATER = (style.HULL, 0.86), ("#7d8ba0", 0.1), (style.SEA_LINE, 0.2)
_SEA = ("#4a96c8", 0.2)  # on white, this comes out as the sea of the flat drawings
_LIFT_STEP = 4e-4  # of half the scene's depth
_LINE_LIFT = 6  # clear of the surface that it lies on; heavy and dashed lines go over the others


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
            self.plotter.add_light(
                pyvista.Light(position=position, light_type="camera light", intensity=intensity)
            )
        self.plotter.renderer.SetUseOIT(False)  # translucent layers are blended in the order given
        self.dots_per_point = dots_per_point
        self._actors: list[Any] = []

    def show(self, layers: Sequence[Layer]) -> None:
        for actor in self._actors:
            self.plotter.remove_actor(actor, reset_camera=False, render=False)
        self._actors = []
        for layer in layers:
            self._layer(layer)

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

    def add(self, name: str, actor: Any) -> None:
        """An actor that goes when the next layers are shown."""
        self.plotter.add_actor(actor, name=name, reset_camera=False, render=False)
        self._actors.append(actor)

    def _layer(self, layer: Layer) -> None:
        pen = PENS[layer.pen]
        if not layer.is_surface:
            cells = np.insert(layer.cells, 0, 2, axis=1).ravel()
            self._line(layer.name, _mapper(pyvista.PolyData(layer.points, lines=cells)), pen)
            return
        mesh = pyvista.PolyData.from_regular_faces(layer.points, layer.cells)
        if layer.pen == "hull":
            self._hull(mesh)
        elif layer.pen in ("sea", "deck"):
            shade = _SEA if layer.pen == "sea" else (pen.colour, pen.opacity)
            look = self._surface(layer.name, mesh, *shade, lift=-1)
            look.lighting, look.ambient, look.diffuse = False, 0.0, 1.0
        else:
            self._surface(layer.name, _smoothed(mesh), pen.colour, pen.opacity)

    def _hull(self, mesh: Any) -> None:
        smooth = _smoothed(mesh)
        far_side = self._surface("hull", smooth, *_FAR_SIDE, lift=-1)
        far_side.culling, far_side.ambient, far_side.diffuse = "front", 0.86, 0.18
        self._surface("hull, near side", smooth, *_NEAR_SIDE, lift=1).culling = "back"
        if smooth.bounds[4] < 0:
            self._surface(
                "hull, under water", smooth.clip("z", origin=(0, 0, 0)), *_UNDER_WATER, lift=1
            ).culling = "back"
        silhouette, mapper = vtkPolyDataSilhouette(), vtkPolyDataMapper()
        silhouette.SetInputData(mesh)
        silhouette.SetCamera(self.plotter.renderer.GetActiveCamera())
        silhouette.SetEnableFeatureAngle(False)
        mapper.SetInputConnection(silhouette.GetOutputPort())
        self._line("hull outline", mapper, PENS["outline"])

    def _line(self, name: str, mapper: Any, pen: Pen) -> None:
        actor = _lifted(mapper, _LINE_LIFT + round(8 * pen.width) + 6 * pen.dashed)
        actor.prop.color, actor.prop.lighting = pen.colour, False
        actor.prop.line_width = max(pen.width * self.dots_per_point, 1.0)
        self.add(name, actor)

    def _surface(self, name: str, mesh: Any, colour: str, opacity: float, lift: int = 0) -> Any:
        """Returns its property. The hull and the water share faces, so one of them needs a `lift`."""
        actor = _lifted(_mapper(mesh), lift)
        look = actor.prop
        look.color, look.opacity, look.interpolation = colour, opacity, "gouraud"
        look.ambient, look.diffuse = 0.72, 0.42
        self.add(name, actor)
        return look


def _lifted(mapper: Any, lift: int) -> Any:
    """An actor that counts as `lift` steps nearer the eye. VTK's own offsets are global, and leave edges jagged."""
    actor, place = pyvista.Actor(mapper), "//VTK::PositionVC::Impl"
    if lift:
        code = f"{place}\n  gl_Position.z -= {lift * _LIFT_STEP:f} * gl_Position.w;\n"
        actor.GetShaderProperty().AddVertexShaderReplacement(place, True, code, False)
    return actor


def _smoothed(mesh: Any) -> Any:
    return mesh.compute_normals(
        cell_normals=False, split_vertices=True, consistent_normals=False, feature_angle=CREASE_ANGLE
    )


def _mapper(mesh: Any) -> Any:
    mapper = pyvista.DataSetMapper(mesh)
    mapper.scalar_visibility = False
    return mapper
