"""Several bodies in one mesh. Expected solids are boxes, whose volumes are closed forms, or the sample hull."""

import numpy as np
import pytest

from tests.geometry.spoiling import (
    assert_same,
    binary_stl,
    kinds,
    load,
    on_plane,
    refined,
    sample,
    shuffled,
)
from wetdeck.geometry.cutting import box, clip, subtract, unite
from wetdeck.geometry.loading import MeshFaultError, load_solid
from wetdeck.geometry.placing import Placing

BARGE = box((0, 100), (-10, 10), (0, 8))
TANK = box((20, 40), (-5, 5), (1, 5))


@pytest.mark.parametrize("winding", [1, -1])
def test_overlapping_bodies_count_once(tmp_path, winding):
    house = box((10, 30), (-5, 5), (6, 12))
    loaded = load(tmp_path, BARGE.triangles, house.triangles[:, ::winding])
    assert loaded.solid.volume == pytest.approx(16000 + 20 * 10 * 4)
    assert [repair.size for repair in loaded.repairs if repair.kind == "unite"] == [
        pytest.approx(20 * 10 * 2)
    ]


@pytest.mark.parametrize("ends", [(80, 60), (70, 70)], ids=["overlapping", "touching"])
def test_the_sample_hull_in_two_closed_pieces(tmp_path, ends):
    hull = sample("ropax")
    aft, forward = clip(hull, x=(-99, ends[0])), clip(hull, x=(ends[1], 999))
    solid = load(tmp_path, aft.triangles, forward.triangles).solid
    assert solid.volume == pytest.approx(hull.volume, rel=1e-6)
    assert clip(solid, x=(65, 75)).volume == pytest.approx(clip(hull, x=(65, 75)).volume, rel=1e-6)


@pytest.mark.parametrize(
    "arrange", [np.vstack, lambda pieces: shuffled(*pieces)], ids=["in order", "shuffled"]
)
@pytest.mark.parametrize(
    "other",
    [
        box((100, 120), (-10, 10), (0, 8)),
        box((100, 120), (-10, 10), (8, 12)),
        box((100, 120), (10, 14), (8, 12)),
    ],
    ids=["face", "edge", "corner"],
)
def test_bodies_that_touch(tmp_path, other, arrange):
    loaded = load(tmp_path, arrange([BARGE.triangles, other.triangles]))
    assert_same(loaded.solid, unite([BARGE, other]))


def test_overlapping_bodies_that_share_a_face(tmp_path):
    assert_same(load(tmp_path, BARGE.triangles, box((0, 40), (-10, 10), (0, 8)).triangles).solid, BARGE)


@pytest.mark.parametrize("open_deck", [False, True])
def test_bulkheads_joined_to_the_shell_are_dropped(tmp_path, open_deck):
    holds = np.vstack([box((x, x + 5), (-10, 10), (0, 8)).triangles for x in range(0, 100, 5)])
    loaded = load(tmp_path, shuffled(holds[~(on_plane(holds, 2, 8) & open_deck)]))
    assert_same(loaded.solid, BARGE)


def test_loose_inner_decks_are_dropped(tmp_path):
    decks = [box((1, 99), (-9, 9), (z, 9)).triangles for z in (2, 4, 6)]
    loaded = load(
        tmp_path, BARGE.triangles, *(deck[on_plane(deck, 2, deck[:, :, 2].min())] for deck in decks)
    )
    assert [(repair.kind, repair.count) for repair in loaded.repairs] == [("flap", 3)]
    assert_same(loaded.solid, BARGE)


def test_a_bulwark_gives_no_buoyancy(tmp_path):
    wall = box((0, 100), (-10, 10), (8, 9)).triangles
    assert_same(
        load(tmp_path, BARGE.triangles, wall[~on_plane(wall, 2, 8) & ~on_plane(wall, 2, 9)]).solid, BARGE
    )


def test_a_deckhouse_without_a_floor_stands_on_the_deck(tmp_path):
    house = box((10, 60), (-5, 5), (8, 12))
    loaded = load(tmp_path, BARGE.triangles, house.triangles[~on_plane(house.triangles, 2, 8)])
    assert "joint" in kinds(loaded)
    assert_same(loaded.solid, unite([BARGE, house]))


@pytest.mark.parametrize(("winding", "kind"), [(1, "unite"), (-1, "cavity")])
def test_a_body_or_cavity_inside_the_hull_changes_nothing(tmp_path, winding, kind):
    loaded = load(tmp_path, BARGE.triangles, TANK.triangles[:, ::winding])
    assert [(repair.kind, repair.size) for repair in loaded.repairs] == [(kind, pytest.approx(800))]
    assert_same(loaded.solid, BARGE)


def test_a_compartment_keeps_its_cavity(tmp_path):
    path = tmp_path / "hold.stl"
    path.write_bytes(binary_stl(subtract(BARGE, [TANK]).triangles))
    loaded = load_solid([path], Placing(), compartment=True)
    assert (loaded.solid.volume, loaded.repairs) == (pytest.approx(16000 - 800), ())


def test_an_inside_out_twin_adds_its_volume(tmp_path):
    twin = BARGE.triangles[:, ::-1] + (0, 30, 0)
    assert load(tmp_path, BARGE.triangles, twin).solid.volume == pytest.approx(32000)


@pytest.mark.parametrize("top", [7.98, 9], ids=["decked", "open"])
def test_a_thin_walled_shell_is_refused(tmp_path, top):
    shell = subtract(refined(BARGE, 2), [box((0.02, 99.98), (-9.98, 9.98), (0.02, top))])
    with pytest.raises(MeshFaultError, match=r"thin-walled shell.*about 0\.02 m thick.*outer surface"):
        load(tmp_path, shell.triangles)


def test_the_plating_of_the_sample_hull_is_refused(tmp_path):
    hull = clip(sample("ropax"), x=(20, 120), z=(-1, 9))
    inner = type(hull)((hull.vertices - (70, 0, 9)) * 0.99 + (70, 0, 9.01), hull.faces)
    with pytest.raises(MeshFaultError, match="thin-walled"):
        load(tmp_path, subtract(hull, [inner]).triangles)


def test_a_surface_that_passes_through_itself_is_refused(tmp_path):
    triangles = refined(BARGE, 4).triangles
    triangles[(triangles == (50, 0, 8)).all(axis=2)] = (50, 0, -20)
    with pytest.raises(MeshFaultError, match="passes through itself") as error:
        load(tmp_path, triangles)
    assert error.value.points[:, 2].max() < 0


@pytest.mark.parametrize("shuffle", [False, True])
def test_boxes_on_a_lattice_fill_the_cells_that_they_cover(tmp_path, shuffle):
    """Boxes that share corners, edges and faces. Shuffling mixes their faces and their windings."""
    chance = np.random.default_rng(0)
    for _ in range(100):
        cells, boxes = np.zeros((5, 5, 5), dtype=bool), []
        for corner in chance.integers(0, 3, (4, 3)):
            spans = list(zip(corner, corner + chance.integers(1, 3, 3), strict=True))
            cells[tuple(slice(*span) for span in spans)] = True
            boxes.append(box(*spans).triangles + 1)
        triangles = shuffled(*boxes) if shuffle else np.vstack(boxes)
        turned = shuffle & (chance.random(len(triangles)) < 0.5)
        triangles[turned] = triangles[turned, ::-1]
        solid = load(tmp_path, triangles).solid
        assert solid.volume == pytest.approx(cells.sum())


def walls(thickness):
    """The bottom, the sides and the ends of the barge, each a body."""
    return [
        box((0, 100), (-10, 10), (0, thickness)),
        *(box((0, 100), (y, y + thickness), (0, 8)) for y in (-10, 10 - thickness)),
        *(box((x, x + thickness), (-10, 10), (0, 8)) for x in (0, 100 - thickness)),
    ]


def test_a_void_between_bodies_is_filled(tmp_path):
    loaded = load(tmp_path, *(part.triangles for part in [*walls(2), box((0, 100), (-10, 10), (6, 8))]))
    assert_same(loaded.solid, BARGE)
    assert [each.size for each in loaded.repairs if each.kind == "cavity"] == [pytest.approx(96 * 16 * 4)]


@pytest.mark.parametrize(
    "parts",
    [walls(0.02), [subtract(unite(walls(0.6)), [box((50, 51), (-1, 1), (-1, 1))])]],
    ids=["a body for each plate", "thick walls with a drain"],
)
def test_a_tub_is_refused_however_it_is_built(tmp_path, parts):
    with pytest.raises(MeshFaultError, match=r"thin-walled shell.*outer surface"):
        load(tmp_path, *(part.triangles for part in parts))


def test_a_hopper_and_a_thick_bulwark_make_no_tub(tmp_path):
    for well in (box((10, 90), (-8, 8), (1, 9)), box((0.1, 99.9), (-9.9, 9.9), (6.5, 9))):
        hull = subtract(BARGE, [well])
        assert_same(load(tmp_path, hull.triangles).solid, hull)


@pytest.mark.parametrize(("name", "offset"), [("catamaran", 0), ("ropax", 0.05), ("ropax", -40)])
def test_a_closed_half_is_refused_wherever_it_lies(tmp_path, name, offset):
    half = clip(sample(name), y=(0, 99)).triangles + np.array([0, offset, 0])
    with pytest.raises(MeshFaultError, match=f"half hull.*y = {offset:.3f} m.*mirror = true"):
        load(tmp_path, half)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("inner", [{"x": (-9, 50)}, {"z": (-9, 5)}, {"x": (30, 50), "z": (-9, 4)}])
@pytest.mark.parametrize("hull", ["box", "catamaran"])
def test_bodies_with_faces_in_common_in_any_order(tmp_path, hull, inner, seed):
    whole = BARGE if hull == "box" else sample(hull)
    part = clip(whole, **inner)
    part = box(*part.bounds.T) if hull == "box" else part
    triangles = np.random.default_rng(seed).permutation(np.vstack([whole.triangles, part.triangles]))
    assert load(tmp_path, triangles).solid.volume == pytest.approx(whole.volume)


def test_a_side_given_twice_with_other_diagonals(tmp_path):
    side = np.array([[0, 10, 0], [100, 10, 0], [100, 10, 8], [0, 10, 8]], dtype=float)
    rest = BARGE.triangles[~on_plane(BARGE.triangles, 1, 10)]
    loaded = load(tmp_path, np.vstack([rest, side[[[0, 1, 2], [0, 2, 3], [0, 1, 3], [1, 2, 3]]]]))
    assert_same(loaded.solid, BARGE)
    assert [each.size for each in loaded.repairs if each.kind == "duplicate"] == [pytest.approx(800)]


def test_a_hull_on_its_side_is_no_closed_half(tmp_path):
    hull = sample("ropax")
    assert load(tmp_path, hull.triangles[..., [0, 2, 1]]).solid.volume == pytest.approx(hull.volume)


def sleeve(solid, axis):
    """The faces of a box but for its two ends along an axis."""
    ends = [on_plane(solid.triangles, axis, end) for end in solid.bounds[:, axis]]
    return solid.triangles[~(ends[0] | ends[1])]


@pytest.mark.parametrize(
    ("closed", "rest", "axis"),
    [
        (box((0, 100), (-10, 10), (0, 4)), box((0, 100), (-10, 10), (4, 8)), 2),
        (box((10, 100), (-10, 10), (0, 8)), box((0, 10), (-10, 10), (0, 8)), 0),
    ],
    ids=["over an inner deck", "abaft a bulkhead"],
)
def test_open_shell_beyond_an_inner_wall_is_no_flap(tmp_path, closed, rest, axis):
    with pytest.raises(MeshFaultError, match=r"m² of shell at .* beyond a closed deck or bulkhead"):
        load(tmp_path, np.vstack([closed.triangles, sleeve(rest, axis)]))


def test_high_walls_on_the_deck_are_named_when_dropped(tmp_path):
    loaded = load(tmp_path, np.vstack([BARGE.triangles, sleeve(box((0, 100), (-10, 10), (8, 11)), 2)]))
    assert_same(loaded.solid, BARGE)
    assert [each.size for each in loaded.repairs if each.kind == "bulwark"] == [pytest.approx(3)]


def test_a_compartment_that_is_its_plating_is_refused_but_a_double_skin_is_not(tmp_path):
    plating, skin = subtract(TANK, [box((20.01, 39.99), (-4.99, 4.99), (1.01, 4.99))]), unite(walls(0.5))
    for name, solid in (("plating.stl", plating), ("skin.stl", skin)):
        (tmp_path / name).write_bytes(binary_stl(solid.triangles))
    assert_same(load_solid([tmp_path / "skin.stl"], Placing(), compartment=True).solid, skin)
    with pytest.raises(MeshFaultError, match=r"thin-walled shell.*0\.01 m thick"):
        load_solid([tmp_path / "plating.stl"], Placing(), compartment=True)
