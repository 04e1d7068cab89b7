import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from tests.shapes import SHAPES, moved, subdivided
from wetdeck.geometry.cutting import box, cut_below
from wetdeck.geometry.sections import section
from wetdeck.geometry.solid import Solid

UP = (0, 0, 1)
BOX = box((0, 10), (-2, 2), (0, 3))
FINE = {name: subdivided(solid, 2) for name, solid in SHAPES.items()}


@st.composite
def cuts(draw):
    """The name of a shape, and a plane that passes through it."""
    name = draw(st.sampled_from(sorted(SHAPES)))
    polar, azimuth = draw(st.floats(0, math.pi)), draw(st.floats(0, 2 * math.pi))
    normal = np.array(
        [math.sin(polar) * math.cos(azimuth), math.sin(polar) * math.sin(azimuth), math.cos(polar)]
    )
    heights = SHAPES[name].vertices @ normal
    return name, normal, heights.min() + draw(st.integers(5, 95)) / 100.3 * np.ptp(heights)


def assert_same(first, second, offset=0.0, tolerance=1e-9):
    for key in ("volume", "surface_area", "section_area", "transverse_inertia", "longitudinal_inertia"):
        assert getattr(first, key) == approx(getattr(second, key), rel=tolerance, abs=tolerance)
    assert np.add(first.centroid, offset) == approx(second.centroid, abs=100 * tolerance, rel=0)


def test_box_half_under():
    """Closed form: LBT; bottom and four sides; LB³/12 and BL³/12."""
    part = BOX.below(UP, 1.5)
    assert (part.volume, part.surface_area, part.section_area) == approx((60, 40 + 28 * 1.5, 40))
    assert part.centroid == approx((5, 0, 0.75))
    assert part.section_centre == approx((5, 0, 1.5))
    assert (part.transverse_inertia, part.longitudinal_inertia) == approx((10 * 4**3 / 12, 4 * 10**3 / 12))


def test_plane_through_a_flat_deck_gives_the_limit_from_below():
    part = BOX.below(UP, 3.0)
    assert (part.volume, part.section_area, part.surface_area) == approx((120, 40, 40 + 28 * 3))


@pytest.mark.parametrize("level", [0.0, -5.0])
def test_dry_body(level):
    part = BOX.below(UP, level)
    assert (part.volume, part.section_area, part.surface_area, part.centroid) == (0, 0, 0, None)


def test_wholly_wet_body():
    part = BOX.below((0.3, -0.2, 1), 1000.0)
    assert (part.volume, part.surface_area, part.section_area) == approx((120, 164, 0))
    assert part.centroid == approx((5, 0, 1.5))


def test_plane_through_two_edges():
    """Closed form: half the box, a triangular prism with its centroid a third of the way in."""
    part = BOX.below((0, 3, 4), 6.0)
    assert (part.volume, part.section_area) == approx((60, 10 * 5))
    assert part.centroid == approx((5, -2 + 4 / 3, 1))


def test_plane_through_three_vertices():
    """Closed form: the corner of a unit cube is a tetrahedron of 1/6 under an equilateral triangle."""
    part = box((0, 1), (0, 1), (0, 1)).below((1, 1, 1), 1.0)
    assert (part.volume, part.section_area, part.surface_area) == approx((1 / 6, math.sqrt(3) / 2, 1.5))
    assert part.centroid == approx((0.25, 0.25, 0.25))


def test_twin_hulls():
    """Closed form: the parallel-axis theorem for two 40 × 4 rectangles, 6 m off the centreline."""
    part = SHAPES["twin hulls"].below(UP, 2.0)
    assert (part.volume, part.transverse_inertia) == approx((640, 2 * (40 * 4**3 / 12 + 160 * 6**2)))


def test_empty_solid():
    assert Solid(np.zeros((0, 3)), np.zeros((0, 3), dtype=np.int64)).below(UP, 1.0).volume == 0


def test_volume_converges_at_second_order():
    """Closed form: half a sphere is 2π/3, and an inscribed mesh misses it by the square of its edge."""
    import trimesh

    errors = []
    for level in (3, 4):
        sphere = trimesh.creation.icosphere(level)
        errors.append(2 * math.pi / 3 - Solid(sphere.vertices, sphere.faces).below((1, 2, 3), 0.0).volume)
    assert errors[0] / errors[1] == approx(4, rel=0.01)


@given(cuts())
def test_parts_above_and_below_sum_to_the_whole(cut):
    name, normal, level = cut
    solid = SHAPES[name]
    below, above = solid.below(normal, level), solid.below(-normal, -level)
    assert below.volume + above.volume == approx(solid.volume, rel=1e-12)
    moment = below.volume * np.array(below.centroid) + above.volume * np.array(above.centroid)
    assert moment / solid.volume == approx(solid.centroid, abs=1e-10)
    assert below.section_area == approx(above.section_area, abs=1e-9)
    assert below.surface_area + above.surface_area == approx(solid.below(UP, 1e3).surface_area)


@given(cuts(), st.tuples(*[st.floats(-1e6, 1e6)] * 3))
def test_moving_the_origin_changes_nothing(cut, offset):
    """A double holds a coordinate of 1e6 m to 1e-10 m, which is what limits the agreement."""
    name, normal, level = cut
    far = moved(SHAPES[name], offset).below(normal, level + normal @ offset)
    assert_same(SHAPES[name].below(normal, level), far, offset, tolerance=1e-8)


@given(cuts())
def test_subdividing_changes_nothing(cut):
    name, normal, level = cut
    assert_same(SHAPES[name].below(normal, level), FINE[name].below(normal, level))


@given(cuts())
def test_agrees_with_the_cut_of_manifold3d(cut):
    name, normal, level = cut
    part, other = SHAPES[name].below(normal, level), cut_below(SHAPES[name], normal, level)
    assert part.volume == approx(other.volume, rel=1e-10)
    assert part.centroid == approx(other.centroid, abs=1e-9)
    a, b, c = other.triangles.transpose(1, 0, 2)
    assert part.surface_area + part.section_area == approx(
        np.linalg.norm(np.cross(b - a, c - a), axis=1).sum() / 2
    )


@given(cuts())
def test_section_lines_enclose_the_section_area(cut):
    name, normal, level = cut
    start, end = section(SHAPES[name], normal, level).transpose(1, 0, 2)
    area = np.cross(start, end).sum(axis=0) @ normal / 2
    assert area == approx(SHAPES[name].below(normal, level).section_area, abs=1e-8)


@pytest.mark.parametrize("sides", [3, 5, 300, 700, 20_000])
def test_plane_that_cuts_nearly_every_triangle(sides):
    """Closed form for a bipyramid on a regular polygon. With many sides, the kernel's waiting lists overflow."""
    angles, ring = np.linspace(0, 2 * math.pi, sides, endpoint=False), np.arange(sides)
    vertices = np.vstack(
        [np.column_stack([np.cos(angles), np.sin(angles), 0 * angles]), [0, 0, 2], [0, 0, -2]]
    )
    upper = np.column_stack([ring, np.roll(ring, -1), 0 * ring + sides])
    lower = np.column_stack([np.roll(ring, -1), ring, 0 * ring + sides + 1])
    base = sides / 2 * math.sin(2 * math.pi / sides)
    part = Solid(vertices, np.vstack([upper, lower])).below(UP, -1.0)
    assert (part.volume, part.section_area) == approx((base / 12, base / 4), rel=1e-11)
    assert part.centroid == approx((0, 0, -1.25), abs=1e-11)
