"""The 3D scene of a snapshot, in the earth's axes: the sea is z = 0."""

import numpy as np

from wetdeck.geometry.arrays import Floats
from wetdeck.geometry.cutting import box, subtract
from wetdeck.geometry.sections import section
from wetdeck.geometry.solid import Solid
from wetdeck.hydro.attitude import Attitude
from wetdeck.viz.scene.framework import framework
from wetdeck.viz.scene.lines import border, creases, dashes, hatching, unit_normals
from wetdeck.viz.scene.model import Layer
from wetdeck.viz.scene.snapshot import Snapshot, WaterBody

__all__ = ["dry_layers", "layers_of", "water_name", "water_pen"]


def water_pen(water: WaterBody) -> str:
    return "water on deck" if water.on_deck else "floodwater"


def water_name(water: WaterBody) -> str:
    return f"{water_pen(water)}: {water.space}"


def layers_of(snapshot: Snapshot) -> list[Layer]:
    """Each has a name of its own. What can be seen through comes last."""
    attitude, frame = snapshot.state.attitude, framework(snapshot.ship)

    def surface(name: str, pen: str, solid: Solid) -> Layer:
        return Layer(name, pen, attitude.to_earth(solid.vertices), solid.faces)

    def lines(name: str, pen: str, segments: Floats) -> Layer:
        points = attitude.to_earth(segments.reshape(-1, 3))
        return Layer(name, pen, points, np.arange(len(points)).reshape(-1, 2))

    layers = []
    for water in snapshot.waters:
        name, pen = water_name(water), water_pen(water)
        layers += [
            surface(name, pen, water.solid),
            lines(f"edges of {name}", f"{pen} edge", creases(water.solid)),
        ]
    layers += [
        lines("bulkheads", "structure", frame.bulkheads),
        lines("casings", "structure", frame.casings),
        lines("hull lines", "outline", frame.creases),
        lines("barriers", "barrier", frame.barriers),
        lines("waterline", "waterline", section(frame.hull, attitude.up, attitude.level)),
        lines("deck edge", "deck edge", frame.deck_edge),
        lines("margin line", "margin line", dashes(frame.margin_line, frame.size / 90)),
    ]
    if snapshot.breach is not None:
        layers += [
            lines("damage", "damage", border(snapshot.breach)),
            lines("damage hatching", "damage hatching", hatching(snapshot.breach, frame.size / 110)),
        ]
    hull = surface("hull", "hull", frame.hull)
    layers += [*_sea(frame.hull, hull, attitude), hull, surface("bulkhead deck", "deck", frame.deck)]
    return [layer for layer in layers if len(layer.cells)]


def dry_layers(snapshot: Snapshot) -> dict[str, tuple[Layer, Layer]]:
    """The faces and the edges of each compartment that the sea has not entered."""
    attitude, wet = snapshot.state.attitude, {water.space for water in snapshot.waters}
    layers = {}
    for name, space in snapshot.ship.compartments.items():
        if name not in wet and len(space.solid.faces):
            ends = attitude.to_earth(creases(space.solid).reshape(-1, 3))
            layers[name] = (
                Layer(f"dry: {name}", "dry", attitude.to_earth(space.solid.vertices), space.solid.faces),
                Layer(f"edges of dry: {name}", "dry edge", ends, np.arange(len(ends)).reshape(-1, 2)),
            )
    return layers


def _sea(upright: Solid, hull: Layer, attitude: Attitude) -> list[Layer]:
    """A sheet around the ship, with its waterplane cut out of it; and its rim, which shows when it is edge on."""
    length, breadth, depth = np.ptp(upright.bounds, axis=0)
    x, y, _ = attitude.to_earth([*upright.bounds.mean(axis=0)[:2], upright.bounds[0, 2]])
    covering = (np.abs(hull.points[:, 1] - y) - 1.8 * hull.points[:, 2]).max()  # seen from above at a slant
    along, across = 0.525 * length, max(breadth / 2 + max(0.9 * depth, 0.05 * length), covering)
    slab = box((x - along, x + along), (y - across, y + across), (-1e-3 * depth, 0.0))
    sea = subtract(slab, [Solid(hull.points, hull.cells)])
    level = (unit_normals(sea)[:, 2] > 0.5) & (np.abs(sea.triangles[:, :, 2]).max(axis=1) < 1e-9)
    return [
        Layer("rim of the sea", "sea rim", slab.vertices[1::2], np.array([[0, 1], [1, 3], [3, 2], [2, 0]])),
        Layer("sea", "sea", sea.vertices, sea.faces[level]),
    ]
