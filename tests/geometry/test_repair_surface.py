"""Spoil the surface of the sample hulls. The expected result is always that of the clean hull."""

import numpy as np
import pytest

from tests.geometry.spoiling import (
    area,
    assert_same,
    kinds,
    load,
    quartered,
    refined,
    sample,
    shuffled,
    some,
    within,
)
from wetdeck.geometry.cutting import box
from wetdeck.geometry.loading import MeshFaultError


@pytest.fixture(params=["ropax", "barge"])
def hull(request):
    return sample("ropax") if request.param == "ropax" else refined(sample("barge"), 12)


def test_a_clean_hull_needs_no_repair(tmp_path, hull):
    loaded = load(tmp_path, hull.triangles)
    assert (loaded.repairs, loaded.patches, loaded.caps.shape) == ((), (), (0, 3, 3))
    assert_same(loaded.solid, hull)


@pytest.mark.parametrize("noise", [1e-5, 1e-3])
def test_corners_that_nearly_meet_are_welded(tmp_path, hull, noise):
    triangles = hull.triangles + np.random.default_rng(1).uniform(-noise, noise, hull.triangles.shape)
    loaded = load(tmp_path, triangles)
    assert "weld" in kinds(loaded)
    assert_same(loaded.solid, hull, noise / 10)


def test_a_crack_right_round_the_hull_is_closed_and_placed(tmp_path, hull):
    triangles = hull.triangles
    forward = triangles.mean(axis=1)[:, 0] > 70
    loaded = load(tmp_path, triangles[~forward], triangles[forward] + (0.004, 0, 0))
    (repair,) = loaded.repairs
    assert (repair.kind, repair.unit, repair.file) == ("weld", "m", "piece0.stl, piece1.stl")
    assert repair.size == pytest.approx(0.004, rel=0.01)
    assert_same(loaded.solid, hull, 1e-4)


def test_patches_in_several_files_make_one_shell(tmp_path, hull):
    triangles = shuffled(hull.triangles)
    loaded = load(tmp_path, *np.array_split(triangles, 3))
    assert loaded.repairs == ()
    assert_same(loaded.solid, hull)


def test_collapsed_faces_are_dropped(tmp_path, hull):
    loaded = load(tmp_path, shuffled(hull.triangles, hull.triangles[:50, [0, 1, 1]]))
    assert [(repair.kind, repair.count) for repair in loaded.repairs] == [("collapsed", 50)]
    assert_same(loaded.solid, hull)


@pytest.mark.parametrize("winding", [1, -1])
@pytest.mark.parametrize("share", [0.01, 1.0])
def test_duplicate_faces_are_dropped(tmp_path, hull, winding, share):
    copies = hull.triangles[some(hull.triangles, int(share * len(hull.faces)))][:, ::winding]
    loaded = load(tmp_path, np.vstack([hull.triangles, copies]))
    assert [(repair.kind, repair.count) for repair in loaded.repairs] == [("duplicate", len(copies))]
    assert loaded.repairs[0].size == pytest.approx(area(copies), rel=1e-5)
    assert_same(loaded.solid, hull)


@pytest.mark.parametrize("share", [0.3, 1.0])
def test_faces_are_turned_outwards(tmp_path, hull, share):
    triangles = hull.triangles
    turned = some(triangles, int(share * len(triangles)))
    triangles[turned] = triangles[turned, ::-1]
    loaded = load(tmp_path, triangles)
    assert [(repair.kind, repair.count) for repair in loaded.repairs] == [("orient", turned.sum())]
    assert_same(loaded.solid, hull)


def test_flaps_are_dropped_whether_attached_or_adrift(tmp_path, hull):
    flaps = hull.triangles[some(hull.triangles, 20)]
    flaps[:, 2] += (0.3, 0.5, 0.7)
    loaded = load(tmp_path, shuffled(hull.triangles, flaps, flaps[:1] + 5000))
    assert kinds(loaded) == {"flap"}
    assert_same(loaded.solid, hull)


def test_scattered_t_junctions_are_closed(tmp_path, hull):
    chosen = some(hull.triangles, 200)
    loaded = load(
        tmp_path, np.vstack([hull.triangles[~chosen], quartered(quartered(hull.triangles[chosen]))])
    )
    assert "t-junction" in kinds(loaded) and kinds(loaded) <= {"t-junction", "crack", "weld"}
    assert_same(loaded.solid, hull)


def test_patches_meshed_apart_are_stitched(tmp_path, hull):
    forward = hull.triangles.mean(axis=1)[:, 0] > 70
    loaded = load(tmp_path, hull.triangles[~forward], quartered(hull.triangles[forward]))
    assert kinds(loaded) == {"t-junction"}
    assert_same(loaded.solid, hull)


def test_sides_of_a_box_that_share_only_corners_are_stitched(tmp_path):
    barge = box((0, 100), (-10, 10), (0, 8))
    sides = []
    for side, times in enumerate((2, 3, 5, 7, 1, 4)):
        axis, end = divmod(side, 2)
        triangles = refined(barge, times).triangles
        sides.append(triangles[np.isclose(triangles[:, :, axis], barge.bounds[end, axis]).all(axis=1)])
    assert_same(load(tmp_path, *sides).solid, barge)


def test_pinholes_are_filled(tmp_path, hull):
    small = hull.triangles[np.argsort([area(each[None]) for each in hull.triangles[::20]])[:40] * 20]
    missing = (hull.triangles[:, None] == small).all(axis=(2, 3)).any(axis=1)
    loaded = load(tmp_path, hull.triangles[~missing])
    assert kinds(loaded) <= {"pinhole", "crack", "weld", "t-junction"} and loaded.repairs
    assert loaded.patches == ()
    assert_same(loaded.solid, hull)


@pytest.mark.parametrize(
    ("low", "high", "words"),
    [((60, -5, -1), (80, 5, 0.5), "in the bottom"), ((60, 5, 1.5), (80, 20, 5), "in the shell")],
)
def test_a_large_low_hole_is_refused_with_its_place(tmp_path, hull, low, high, words):
    with pytest.raises(
        MeshFaultError, match=f"piece0.stl: there is a hole of .* m² {words} at x = [67]"
    ) as error:
        load(tmp_path, hull.triangles[~within(hull.triangles, low, high)])
    assert error.value.points.mean(axis=0)[0] == pytest.approx(70, abs=5)


def test_a_large_high_hole_is_filled_and_handed_on(tmp_path):
    barge = refined(box((0, 100), (-10, 10), (0, 10)), 10)
    loaded = load(tmp_path, barge.triangles[~within(barge.triangles, (40, 9, 6), (60, 11, 9))])
    (patch,) = loaded.patches
    assert (patch.area, patch.lowest[1:]) == (pytest.approx(20 * 3), pytest.approx((10, 6)))
    assert_same(loaded.solid, barge)


def test_a_hull_without_its_fore_part_is_refused(tmp_path, hull):
    with pytest.raises(MeshFaultError, match="hole"):
        load(tmp_path, hull.triangles[hull.triangles.mean(axis=1)[:, 0] < 90])


def test_a_hull_in_loose_pieces_is_refused_though_its_rudder_is_closed(tmp_path):
    triangles = refined(sample("barge"), 3).triangles
    centres = triangles.mean(axis=1, keepdims=True)
    with pytest.raises(MeshFaultError, match="loose pieces"):
        load(tmp_path, (triangles + centres) / 2, box((-3, -1), (-0.2, 0.2), (0, 3)).triangles)


def test_a_flat_sheet_is_refused(tmp_path):
    with pytest.raises(MeshFaultError, match="encloses no volume"):
        load(tmp_path, box((0, 9), (0, 9), (0, 9)).triangles[[0, 6]])


def test_every_fault_at_once(tmp_path):
    hull = sample("ropax")
    triangles = hull.triangles
    fine, turned = some(triangles, 100, 1), some(triangles, 5000, 2)
    triangles[turned] = triangles[turned, ::-1]
    flaps = triangles[some(triangles, 5, 3)]
    flaps[:, 0] += 0.4
    spoilt = shuffled(triangles[~fine], quartered(triangles[fine]), triangles[~fine][:99], flaps)
    spoilt[spoilt.mean(axis=1)[:, 1] > 0] += (0, 2e-5, 0)
    assert_same(load(tmp_path, spoilt).solid, hull, 1e-5)
