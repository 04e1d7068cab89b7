"""Expected values are closed forms for boxes and prisms."""

import numpy as np
import pytest
from pytest import approx

from tests.shapes import SHAPES
from wetdeck.geometry import cutting, sections
from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.solid import Solid

BOX = SHAPES["box"]  # 60 × 12 × 8
L_SHAPE = [(0, 0), (4, 0), (4, 1), (1, 1), (1, 3), (0, 3)]


@pytest.mark.parametrize("axis", [0, 1, 2])
@pytest.mark.parametrize("outline", [L_SHAPE, L_SHAPE[::-1]])
def test_prism_of_a_concave_polygon_wound_either_way(axis, outline):
    assert cutting.prism(outline, (1, 3), axis).volume == approx(12)


def test_clip_keeps_double_precision():
    assert cutting.clip(BOX, x=(0.1, 1 / 3), z=(-np.inf, 7.1)).volume == approx(
        (1 / 3 - 0.1) * 12 * 7.1, rel=1e-12
    )


def test_clip_outside_is_empty():
    assert len(cutting.clip(BOX, x=(60, 70)).faces) == 0


def test_union_counts_nothing_twice():
    assert cutting.unite([BOX, cutting.box((50, 70), (-6, 6), (0, 8))]).volume == approx(70 * 12 * 8)


def test_subtract():
    assert cutting.subtract(BOX, [cutting.box((10, 20), (-1, 1), (-5, 20))]).volume == approx(5760 - 160)


def test_open_mesh_is_refused():
    with pytest.raises(MeshError):
        cutting.clip(Solid(BOX.vertices, BOX.faces[1:]), x=(1, 2))


def test_outermost_follows_a_taper():
    taper = cutting.prism([(0, -5), (10, -1), (10, 2), (0, 4)], (0, 1))
    stations = np.array([-1.0, 2.5, 7.5])
    assert sections.outermost(sections.edges(taper), stations, 1) == approx([-np.inf, 3.5, 2.5])
    assert sections.outermost(sections.edges(taper), stations, -1) == approx([-np.inf, 4, 2])


def test_profile_keeps_a_hole():
    pierced = cutting.subtract(BOX, [cutting.box((10, 20), (-9, 9), (2, 4))])
    assert sections.profile(pierced).area == approx(60 * 8 - 20)
    assert sections.profile(pierced).bounds == approx((0, 0, 60, 8))


def test_floor_leaves_out_the_flare():
    flared = cutting.prism([(-2, 0), (2, 0), (6, 3), (-6, 3)], (0, 10), axis=0)
    assert sections.shadow(sections.floor(flared), (0, 1)).area == approx(40)
