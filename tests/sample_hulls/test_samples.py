"""The sample ships are what the script draws, are sound, and show what docs/samples.md says they do."""

import math
from functools import cache

import numpy as np
import pytest
import trimesh

import wetdeck
from wetdeck.geometry.cutting import clip
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.reading.files import read_surface
from wetdeck.sample_hulls import NAMES, folder
from wetdeck.sample_hulls.drawing import draw
from wetdeck.ship.checks.check import check_ship

ROOT = folder("ropax").parent
MESHES = sorted(
    path.relative_to(ROOT).as_posix()
    for name in NAMES
    for path in folder(name).iterdir()
    if path.suffix in (".stl", ".obj")
)
SHELLS = [name for name in MESHES if name.endswith(("hull.stl", "superstructure.stl"))]


@cache
def sample(name):
    return wetdeck.load(folder(name) / "ship.toml")


def solids(path):
    parts = read_surface(path).parts if path.suffix == ".obj" else [None]
    return {part: load_solid([path], Placing(), part).solid for part in parts}


def half_breadth(hull, x, z):
    return clip(hull, x=(x, x + 0.001), z=(z, z + 0.001)).bounds[1, 1]


@pytest.fixture(scope="module")
def redrawn(tmp_path_factory):
    root = tmp_path_factory.mktemp("drawn")
    return {path.relative_to(root).as_posix(): path for path in draw(root)}


def test_an_unknown_sample_is_refused_with_the_names():
    with pytest.raises(wetdeck.InputError, match="ropax, barge, catamaran, ferry"):
        folder("tanker")


def test_every_mesh_is_drawn_by_the_script(redrawn):
    assert sorted(redrawn) == sorted([*MESHES, "ferry/lists.xlsx"])


@pytest.mark.parametrize("name", MESHES)
def test_the_files_hold_what_the_script_draws(redrawn, name):
    """Compared as shapes: another version of manifold3d may divide a flat face differently."""
    kept, drawn = solids(ROOT / name), solids(redrawn[name])
    assert list(kept) == list(drawn)
    for part, solid in kept.items():
        assert solid.volume == pytest.approx(drawn[part].volume, rel=1e-6)
        np.testing.assert_allclose(solid.centroid, drawn[part].centroid, atol=1e-4)
        np.testing.assert_allclose(solid.bounds, drawn[part].bounds, atol=1e-4)
        if name.endswith("hull.stl"):
            np.testing.assert_allclose(
                np.sort(solid.vertices, 0), np.sort(drawn[part].vertices, 0), atol=2e-4
            )


@pytest.mark.parametrize("name", SHELLS)
def test_shells_are_closed_and_every_triangle_has_its_mirror_image(name):
    mesh = trimesh.load_mesh(ROOT / name)
    assert mesh.is_volume
    assert mesh.area_faces.min() > 1e-6

    def faces(triangles):
        return {frozenset(map(tuple, triangle)) for triangle in triangles.tolist()}

    assert faces(mesh.triangles) == faces(mesh.triangles * [1, -1, 1])


@pytest.mark.parametrize("name", NAMES)
def test_the_check_finds_nothing_and_the_compartments_sum_to_the_hull(name):
    result = check_ship(sample(name))
    assert (result.repairs, result.findings, result.notes) == ((), (), ())
    assert sum(space.volume for space in result.compartments) == pytest.approx(result.hull.volume, rel=1e-7)


def test_the_ropax_has_the_form_of_a_ship():
    hull = sample("ropax").hull
    assert len(hull.faces) >= 20_000
    assert np.ptp(hull.bounds[:, 0]) == pytest.approx(152)
    assert clip(hull, z=(0, 5.8)).volume / (140 * 24 * 5.8) == pytest.approx(0.60, abs=0.01)

    bulb, waterline, stem_head = (clip(hull, z=(z, z + 0.01)).bounds[1, 0] for z in (3.6, 5.8, 13.5))
    assert bulb > waterline + 4 and stem_head > waterline + 7
    assert half_breadth(hull, 125, 13.5) > half_breadth(hull, 125, 5.8) + 5  # flare
    assert half_breadth(hull, -4, 7) > 11  # transom
    assert 0.2 < half_breadth(hull, 12, 2) < 1  # skeg


def test_the_ropax_is_subdivided_as_described():
    ship = sample("ropax")
    damage_length, damage_depth = 3 + 0.03 * 149, 24 / 5  # SOLAS 90, on its longest length, Ls
    assert len(ship.zones) >= 14
    assert all(forward - aft > damage_length for aft, forward in ship.zones)

    entries = {entry.name: entry for entry in ship.data.compartments}
    hold = entries["Lower hold"].plan
    assert all(half_breadth(ship.hull, x, 5.8) - abs(y) > damage_depth for x, y in hold)
    assert sum(hold[0][0] < x < hold[2][0] for x in ship.data.particulars.bulkheads) == 3
    assert {entry.kind for entry in entries.values()} >= {"roro", "machinery", "tank", "cargo", "void"}
    assert {entry.mesh for entry in entries.values()} == {None, "casing.stl", "tanks.obj"}
    assert {opening.kind for opening in ship.data.openings} == {"unprotected", "weathertight"}
    assert ship.data.barriers and ship.data.cross_flooding


def test_the_ropax_falls_short_of_solas_90_but_has_a_notional_kg():
    result = wetdeck.index(sample("ropax"))
    assert 0.90 < result.ratio < 0.95
    assert 10 < result.notional_kg < result.condition.kg


@pytest.mark.parametrize(("damage", "passes"), [("midship", True), ("engine rooms", False)])
def test_the_ropax_survives_deck_water_in_some_cases_only(damage, passes):
    case = wetdeck.stockholm(sample("ropax"), damage=damage).cases[0]
    assert case.hw > 0.1
    assert case.passes is passes


@pytest.mark.parametrize("name", ["barge", "catamaran"])
def test_the_others_comply_with_water_on_deck(name):
    result = wetdeck.stockholm(sample(name))
    assert result.complies
    assert next(case for case in result.cases if case.name == "midship").hw > 0.2


def test_the_barge_gives_the_results_worked_by_hand():
    """Closed forms for a box, as in docs/samples.md."""
    ship = sample("barge")
    assert ship.condition().gm == pytest.approx(3 / 2 + 18**2 / (12 * 3) - 7.5)

    length = 100 - 0.95 * 20
    draught, bm = 5400 / (length * 18), length * 18**3 / 12 / 5400
    gm, heel = draught / 2 + bm - 7.5, math.radians(5)
    dry = wetdeck.damage(ship, damage="midship").cases[0]
    assert (dry.draught, dry.gm) == pytest.approx((draught, gm))
    curve = wetdeck.gz_curve(ship, damage="midship", heels=[5])
    assert curve.gz[0] == pytest.approx(math.sin(heel) * (gm + bm / 2 * math.tan(heel) ** 2))
    wet = wetdeck.stockholm(ship, damage="midship").cases[0]
    assert (wet.residual_freeboard, wet.hw) == pytest.approx((5 - draught, 0.5 * (draught - 3) / 1.7))
