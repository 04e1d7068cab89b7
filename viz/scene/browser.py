"""The scene as the plain data that plotly.js draws in a browser. Nothing here needs OpenGL."""

import html
from dataclasses import asdict
from typing import Any

import numpy as np
import trimesh

from wetdeck.geometry.arrays import Floats
from wetdeck.viz import style
from wetdeck.viz.scene.camera import camera_for
from wetdeck.viz.scene.caption import caption_of
from wetdeck.viz.scene.layers import layers_of
from wetdeck.viz.scene.model import VIEWS, Layer, Mark, View
from wetdeck.viz.scene.pens import PENS, SYMBOLS
from wetdeck.viz.scene.snapshot import Snapshot
from wetdeck.viz.style import one_line

__all__ = ["browser_scene"]

Data = dict[str, Any]

# Both sides of the hull are blended over the water, so these are fainter than their pens.
_SHADES = {"hull": ("#8d9bb0", 0.16), "sea": ("#4a96c8", 0.22)}
_MARKERS = {"v": "square", "D": "diamond", "o": "circle", "X": "x"}
_LIGHTING = {"ambient": 0.78, "diffuse": 0.35, "specular": 0, "fresnel": 0, "facenormalsepsilon": 0}
_PIXELS_PER_POINT = 3.5
_CLEARANCE = 3e-4  # of the scene's length


def browser_scene(snapshot: Snapshot, view: View = "perspective") -> Data:
    """`caption` and `key` are plain text for the page. In `plot`, users' names are escaped for plotly.js."""
    layers, marks = layers_of(snapshot), snapshot.marks
    places = snapshot.state.attitude.to_earth(np.array([mark.point for mark in marks]))
    points = np.vstack([places, *(layer.points for layer in layers)])
    clearance = _CLEARANCE * float(np.ptp(points, axis=0).max())
    traces = [_surface(layer, clearance) if layer.is_surface else _lines(layer) for layer in layers]
    placed = list(zip(marks, places, strict=True))
    traces += [_marker(mark, place) for mark, place in placed if not mark.is_centre]
    named = [_label(mark, place) for mark, place in placed if mark.is_centre or mark.kind == "immersed"]
    plot = {
        "traces": traces,
        "labels": named,
        "bounds": np.transpose(
            [points.min(axis=0) - 4 * clearance, points.max(axis=0) + 4 * clearance]
        ).tolist(),
        "views": {name: camera_for(name, points, snapshot.outwards).axes.tolist() for name in VIEWS},
        "view": view,
    }
    return {"caption": asdict(caption_of(snapshot)), "key": _key(layers, marks), "plot": plot}


def _text(name: str) -> str:
    """plotly.js reads tags and entities in its labels."""
    return html.escape(one_line(name), quote=False)


def _coordinates(points: Floats) -> dict[str, list[float]]:
    return dict(zip("xyz", points.round(3).T.tolist(), strict=True))


def _surface(layer: Layer, clearance: float) -> Data:
    """The hull shares faces with the water in it, and would flicker there: it is drawn `clearance` outside."""
    pen, points = PENS[layer.pen], layer.points
    colour, opacity = _SHADES.get(layer.pen, (pen.colour, pen.opacity))
    if layer.pen == "hull":
        points = points + clearance * trimesh.Trimesh(points, layer.cells, process=False).vertex_normals
    return {
        "type": "mesh3d",
        **_coordinates(points),
        **dict(zip("ijk", layer.cells.T.tolist(), strict=True)),
        "name": _text(layer.name),
        "color": colour,
        "opacity": opacity,
        "flatshading": True,
        "lighting": _LIGHTING,
        "hoverinfo": "skip",
    }


def _lines(layer: Layer) -> Data:
    pen, ends = PENS[layer.pen], _coordinates(layer.points)
    return {
        "type": "scatter3d",
        "mode": "lines",
        **{
            axis: [value for a, b in layer.cells.tolist() for value in (along[a], along[b], None)]
            for axis, along in ends.items()
        },
        "name": _text(layer.name),
        "line": {"color": pen.colour, "width": _PIXELS_PER_POINT * pen.width},
        "hoverinfo": "skip",
    }


def _marker(mark: Mark, place: Floats) -> Data:
    symbol = SYMBOLS[mark.kind]
    cross = symbol.marker == "X"  # which plotly.js draws three times as large as the others
    return {
        "type": "scatter3d",
        "mode": "markers",
        **_coordinates(place[None]),
        "marker": {
            "symbol": _MARKERS[symbol.marker],
            "size": symbol.size / 2.5 if cross else symbol.size,
            "color": symbol.face,
            "line": {"color": symbol.face if cross else symbol.edge, "width": 2},
        },
        "hovertext": _text(mark.name),
        "hoverinfo": "text",
    }


def _label(mark: Mark, place: Floats) -> Data:
    """B and G have their symbol in the label, where the water cannot hide it."""
    return {
        **dict(zip("xyz", place.tolist(), strict=True)),
        "text": f"{SYMBOLS[mark.kind].glyph} {mark.name}" if mark.is_centre else _text(mark.name),
        "font": {"color": style.INK if mark.is_centre else style.DAMAGE, "size": 12},
        "bgcolor": "rgba(255, 255, 255, 0.75)",
        "borderpad": 0,
        "showarrow": False,
        "xanchor": "left",
        "xshift": -6 if mark.is_centre else 7,
    }


def _key(layers: list[Layer], marks: tuple[Mark, ...]) -> list[Data]:
    """Each entry has a `glyph`, its colour and its label."""
    entries = {}
    for layer in layers:
        pen = PENS[layer.pen]
        entries[pen.label] = ("■" if layer.is_surface else "╍" if pen.dashed else "━", pen.colour)
    for symbol in (SYMBOLS[mark.kind] for mark in marks):
        glyph = "□" if symbol.marker == "v" else symbol.glyph  # plotly.js has no triangle in 3D
        entries[symbol.label] = (glyph, symbol.edge if symbol.face == style.PAPER else symbol.face)
    return [
        {"label": label, "glyph": glyph, "colour": colour}
        for label, (glyph, colour) in entries.items()
        if label
    ]
