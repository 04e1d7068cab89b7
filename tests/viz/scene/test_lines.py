"""A cube of 10 m, whose starboard side has the kind of wrinkle that CAD exports leave between patches."""

import numpy as np
import pytest

from wetdeck.geometry.solid import Solid
from wetdeck.viz.scene.lines import border, creases, facing, unit_normals


@pytest.fixture
def wrinkled():
    """A needle 5 mm wide, tipped over, lies along a diagonal of the side at y = 0."""
    corners = [(x, y, z) for x in (0, 10) for y in (0, 10) for z in (0, 10)]
    quads = [(0, 1, 3, 2), (4, 6, 7, 5), (2, 3, 7, 6), (0, 2, 6, 4), (1, 5, 7, 3)]
    faces = [face for a, b, c, d in quads for face in ((a, b, c), (a, c, d))]
    faces += [(0, 4, 5), (0, 5, 8), (0, 8, 1), (8, 5, 1)]
    return Solid(np.array([*corners, (5, -0.005, 5.0001)], dtype=float), np.array(faces))


def length(segments):
    return np.linalg.norm(segments[:, 1] - segments[:, 0], axis=1).sum()


def test_a_wrinkle_is_no_knuckle(wrinkled):
    assert abs(unit_normals(wrinkled)[11, 1]) < 0.1
    assert length(creases(wrinkled)) == pytest.approx(12 * 10)


def test_a_wrinkle_leaves_no_hole_in_the_side(wrinkled):
    side = Solid(wrinkled.vertices, wrinkled.faces[facing(wrinkled, (0, -1, 0), 0.2)])
    assert length(border(side)) == pytest.approx(4 * 10)
