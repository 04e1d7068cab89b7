"""Open decks, open transoms and half hulls. The expected result is that of the closed hull."""

import numpy as np
import pytest

from tests.geometry.spoiling import area, assert_same, kinds, load, normals, on_plane, refined, sample, within
from wetdeck.geometry.cutting import box, clip, intersect, prism, subtract, unite
from wetdeck.geometry.loading import MeshFaultError

SHEER = [(x, 9 + 3 * ((x - 60) / 90) ** 2) for x in np.linspace(160, -20, 37)]
STEPS = [(160, 12), (110, 12), (110, 9), (30, 9), (30, 11), (-20, 11)]


def under(profile, solid):
    """The solid below a deck line, and which of its triangles are that deck."""
    hull = intersect(solid, prism([(-20, -5), (160, -5), *profile], (-30, 30), axis=1))
    facing = normals(hull.triangles)
    return hull, (np.abs(facing[:, 1]) < 1e-6) & (hull.triangles[:, :, 2].min(axis=1) > 8.99)


def half(solid, side=1):
    """One side of a solid, and which of its triangles are on the centreplane."""
    triangles = clip(solid, y=(0, 99) if side > 0 else (-99, 0)).triangles
    return triangles, on_plane(triangles, 1, 0)


@pytest.mark.parametrize("name", ["ropax", "barge", "catamaran"])
def test_a_flat_open_deck_is_capped(tmp_path, name):
    hull = clip(sample(name), z=(-9, 6.9))
    deck = on_plane(hull.triangles, 2, 6.9)
    loaded = load(tmp_path, hull.triangles[~deck])
    assert "deck" in kinds(loaded) and loaded.patches == ()
    assert area(loaded.caps) == pytest.approx(area(hull.triangles[deck]), rel=1e-5)
    assert_same(loaded.solid, hull)


@pytest.mark.parametrize("profile", [SHEER, STEPS], ids=["sheer", "steps"])
@pytest.mark.parametrize("open_transom", [False, True])
def test_a_deck_that_is_not_flat_is_ruled_across(tmp_path, profile, open_transom):
    hull, deck = under(profile, clip(sample("ropax"), x=(1, 199)))
    transom = on_plane(hull.triangles, 0, 1)
    deck &= ~transom
    loaded = load(tmp_path, hull.triangles[~deck & ~(transom & open_transom)])
    assert ("transom" in kinds(loaded)) == open_transom and loaded.patches == ()
    assert area(loaded.caps) == pytest.approx(area(hull.triangles[deck]), rel=1e-4)
    assert_same(loaded.solid, hull, 1e-5)


def test_a_sheered_deck_with_a_slot_between_two_bows_is_not_capped_over_the_slot(tmp_path):
    forked = subtract(box((0, 150), (-15, 15), (0, 14)), [box((60, 160), (-3, 3), (-1, 20))])
    hull, deck = under(SHEER, forked)
    deck &= normals(hull.triangles)[:, 2] > 0.5
    assert_same(load(tmp_path, hull.triangles[~deck]).solid, hull, 1e-5)


def test_an_open_transom_is_capped_and_is_no_deck(tmp_path):
    hull = clip(sample("ropax"), x=(1, 199))
    transom = on_plane(hull.triangles, 0, 1)
    loaded = load(tmp_path, hull.triangles[~transom])
    (repair,) = (repair for repair in loaded.repairs if repair.kind == "transom")
    assert (repair.size, repair.position[0]) == pytest.approx((area(hull.triangles[transom]), 1), rel=1e-5)
    assert (len(loaded.caps), loaded.patches) == (0, ())
    assert_same(loaded.solid, hull)


def test_a_low_notch_in_the_side_does_not_pass_as_part_of_the_deck(tmp_path):
    triangles = refined(box((0, 100), (-10, 10), (0, 10)), 10).triangles
    with pytest.raises(MeshFaultError, match=r"hole of .* down to z = 2\.000"):
        load(tmp_path, triangles[~on_plane(triangles, 2, 10) & ~within(triangles, (40, 9, 2), (60, 11, 11))])


def test_an_open_deck_that_faces_down_names_the_setting(tmp_path):
    triangles = box((0, 100), (-10, 10), (0, 10)).triangles
    with pytest.raises(MeshFaultError, match="upside down: reverse `up`"):
        load(tmp_path, triangles[~on_plane(triangles, 2, 0)])


@pytest.mark.parametrize("name", ["ropax", "barge", "catamaran"])
@pytest.mark.parametrize(
    ("side", "closed", "offset"), [(1, False, 0), (-1, True, 0), (1, False, -2e-3), (1, True, 1e-4)]
)
def test_a_half_hull_is_mirrored(tmp_path, name, side, closed, offset):
    triangles, wall = half(sample(name), side)
    triangles[np.abs(triangles[:, :, 1]) < 1e-9] += (0, offset, 0)
    loaded = load(tmp_path, triangles if closed else triangles[~wall], mirror=True)
    assert ("seam" in kinds(loaded)) == bool(offset)
    assert_same(loaded.solid, sample(name), 1e-5)


def test_a_half_hull_with_an_open_deck_is_mirrored_and_capped(tmp_path):
    hull = clip(sample("ropax"), z=(-9, 9))
    triangles, wall = half(hull)
    assert_same(load(tmp_path, triangles[~wall & ~on_plane(triangles, 2, 9)], mirror=True).solid, hull, 1e-5)


@pytest.mark.parametrize("name", ["ropax", "barge"])
@pytest.mark.parametrize("open_deck", [False, True])
def test_a_half_hull_without_mirror_is_refused(tmp_path, name, open_deck):
    triangles, wall = half(clip(sample(name), z=(-9, 6)))
    with pytest.raises(MeshFaultError, match=r"at y = 0\.000 m.*`mirror = true`"):
        load(tmp_path, triangles[~wall & ~(on_plane(triangles, 2, 6) & open_deck)])


def test_a_closed_half_hull_is_refused_but_a_box_beside_the_centreplane_is_not(tmp_path):
    with pytest.raises(MeshFaultError, match=r"half hull.*`mirror = true`"):
        load(tmp_path, half(sample("ropax"))[0])
    assert load(tmp_path, box((0, 100), (0, 20), (0, 8)).triangles).solid.volume == pytest.approx(16000)


def test_a_half_hull_off_the_centreplane_is_refused(tmp_path):
    triangles, wall = half(sample("barge"))
    with pytest.raises(MeshFaultError, match=r"at y = -?2\.000 m.*`origin`"):
        load(tmp_path, triangles[~wall] + (0, 2, 0), mirror=True)


def test_a_demihull_becomes_two(tmp_path):
    demihull = box((0, 40), (3, 6), (0, 4))
    loaded = load(tmp_path, demihull.triangles, mirror=True)
    assert loaded.repairs == ()
    assert_same(loaded.solid, unite([demihull, box((0, 40), (-6, -3), (0, 4))]))


def test_mirror_on_a_whole_hull_is_refused(tmp_path):
    with pytest.raises(MeshFaultError, match="Leave out `mirror`"):
        load(tmp_path, sample("barge").triangles, mirror=True)
