"""A catalogue of named solids, and ways to change a mesh that leave its shape alone."""

import manifold3d
import numpy as np

from wetdeck.geometry.cutting import box, from_manifold, prism, unite
from wetdeck.geometry.solid import Solid


def moved(solid, offset):
    return Solid(solid.vertices + np.asarray(offset, dtype=float), solid.faces)


def subdivided(solid, times=1):
    """Each triangle split into four, `times` times over."""
    import trimesh

    vertices, faces = solid.vertices, solid.faces
    for _ in range(times):
        vertices, faces = trimesh.remesh.subdivide(vertices, faces)
    return Solid(np.asarray(vertices), np.asarray(faces, dtype=np.int64))


def _ellipsoid():
    return from_manifold(manifold3d.Manifold.sphere(1.0, 24).scale((30, 6, 5)).translate((30, 0, 5)))


def _ring():
    circle = manifold3d.CrossSection.circle(3.0, 12).translate((10, 0))
    return from_manifold(circle.revolve(20).translate((0, 0, 3)))


SHAPES = {
    "box": box((0, 60), (-6, 6), (0, 8)),
    "wedge": prism([(0, 0), (7, 9), (-7, 9)], (0, 50), axis=0),
    "ellipsoid": _ellipsoid(),
    "ring": _ring(),
    "twin hulls": unite([box((0, 40), (4, 8), (0, 5)), box((0, 40), (-8, -4), (0, 5))]),
    "tunnel": prism([(-8, 0), (-4, 0), (-4, 4), (4, 4), (4, 0), (8, 0), (8, 7), (-8, 7)], (0, 45), axis=0),
}
