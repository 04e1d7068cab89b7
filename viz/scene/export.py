"""The scene as a file for other programs. Nothing here needs OpenGL."""

import numpy as np
import trimesh
from trimesh.visual.material import PBRMaterial

from wetdeck.geometry.solid import Solid
from wetdeck.viz.scene.framework import framework
from wetdeck.viz.scene.layers import layers_of, water_name
from wetdeck.viz.scene.model import CREASE_ANGLE
from wetdeck.viz.scene.pens import PENS, SYMBOLS
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.style import one_line

__all__ = ["gltf_bytes", "placed_solids"]

_Y_UP = np.array([[1.0, 0, 0], [0, 0, -1], [0, 1, 0]])  # on the right of a row: (x, y, z) to (x, z, −y)


def placed_solids(snapshot: Snapshot) -> dict[str, Solid]:
    """The hull and each body of water, closed and exact, in the earth's axes."""
    solids = {"hull": snapshot.ship.hull} | {water_name(water): water.solid for water in snapshot.waters}
    to_earth = snapshot.state.attitude.to_earth
    return {one_line(name): Solid(to_earth(solid.vertices), solid.faces) for name, solid in solids.items()}


def gltf_bytes(snapshot: Snapshot, binary: bool) -> bytes:
    """One self-contained file, with y up as glTF has it."""
    scene = trimesh.Scene()
    for layer in layers_of(snapshot):
        pen, points = PENS[layer.pen], layer.points @ _Y_UP
        if layer.is_surface:
            part = _painted(trimesh.Trimesh(points, layer.cells, process=False), pen.colour, pen.opacity)
        else:
            segments = [trimesh.path.entities.Line(cell) for cell in layer.cells]
            part = trimesh.path.Path3D(
                segments, points, process=False, colors=[_linear(pen.colour, 1.0)] * len(segments)
            )
        scene.add_geometry(part, node_name=layer.name, geom_name=layer.name)
    for mark in snapshot.marks:
        symbol = SYMBOLS[mark.kind]
        ball = trimesh.creation.icosphere(2, framework(snapshot.ship).size * symbol.size / 1200)
        ball.apply_translation(snapshot.state.attitude.to_earth(mark.point) @ _Y_UP)
        name = mark.name if mark.is_centre else f"{mark.kind} opening: {mark.name}"
        scene.add_geometry(_painted(ball, symbol.face, 1.0), node_name=name, geom_name=name)
    if binary:
        return trimesh.exchange.gltf.export_glb(scene, include_normals=True)
    files = trimesh.exchange.gltf.export_gltf(
        scene, include_normals=True, merge_buffers=True, embed_buffers=True
    )
    return files["model.gltf"]


def _linear(colour: str, opacity: float) -> np.ndarray:
    """RGBA bytes. glTF's colours are linear, where a screen's are not."""
    shares = np.array(list(bytes.fromhex(colour[1:]))) / 255
    return np.round(255 * np.append(shares**2.2, opacity)).astype(np.uint8)


def _painted(mesh: trimesh.Trimesh, colour: str, opacity: float) -> trimesh.Trimesh:
    mesh = trimesh.graph.smooth_shade(mesh, np.radians(CREASE_ANGLE), facet_minarea=None)
    material = PBRMaterial(
        baseColorFactor=_linear(colour, opacity),
        emissiveFactor=0.35 * _linear(colour, opacity)[:3] / 255,  # keeps its colour in a dim viewer
        metallicFactor=0.0,
        roughnessFactor=0.8,
        alphaMode="OPAQUE" if opacity == 1 else "BLEND",
        doubleSided=True,
    )
    mesh.visual = trimesh.visual.TextureVisuals(material=material)
    return mesh
