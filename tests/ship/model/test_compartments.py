"""Expected values are closed forms for a prism of V section, 50 m long, 14 m wide and 9 m deep."""

import numpy as np
import pytest
from pytest import approx

import wetdeck
from tests.shapes import SHAPES
from tests.ships import write_mesh, write_ship
from wetdeck.geometry.cutting import box, clip
from wetdeck.geometry.solid import Solid

HULL = SHAPES["wedge"]


def cut(folder, *entries, **tables):
    spaces = [{"name": str(number), "kind": "void"} | entry for number, entry in enumerate(entries)]
    ship = wetdeck.load(write_ship(folder, HULL, compartments=spaces, **tables))
    return [space.solid for space in ship.compartments.values()]


def test_bounds_plan_and_mesh_are_cut_to_the_hull(tmp_path):
    write_mesh(tmp_path / "space.obj", box((30, 40), (-20, 20), (-5, 4.5)))
    plan = [[10, 0], [20, 0], [20, 9], [10, 9]]
    solids = cut(tmp_path, {"x": [0, 10]}, {"plan": plan}, {"mesh": "space.obj"})
    assert [solid.volume for solid in solids] == approx([630, 315, 630 / 4])


def test_above_and_below_a_stepped_deck(tmp_path):
    particulars = {"bulkhead_deck": [[0, 4.5], [20, 4.5], [20, 6], [50, 6]]}
    below, above = cut(tmp_path, {"deck": "below"}, {"deck": "above"}, particulars=particulars)
    assert below.volume == approx(63 * (20 / 4 + 30 * 4 / 9))
    assert above.volume == approx(63 * 50 - below.volume)


def test_a_rounded_mesh_leaves_no_film_along_the_shell(tmp_path):
    wing = clip(HULL, x=(10.1, 20.3), y=(2.3, 9), z=(0, 7.7))
    write_mesh(tmp_path / "wing.obj", Solid(np.floor(wing.vertices * 1e4) / 1e4, wing.faces))
    _, rest = cut(tmp_path, {"mesh": "wing.obj"}, {"x": [10.1, 20.3], "z": [0, 7.7], "without": ["0"]})
    assert rest.bounds[1, 1] == approx(2.3, abs=1e-3)
    assert rest.volume == approx(10.2 * 7 / 9 * (7.7**2 - (7.7 - 2.3 * 9 / 7) ** 2 / 2), abs=0.01)


def test_every_mesh_that_cannot_be_used_is_named_with_its_key(tmp_path):
    (tmp_path / "empty.stl").touch()
    with pytest.raises(
        wetdeck.MeshError, match=r"(?s)ship\.toml.*mesh.*empty\.stl.*ship\.toml.*part.*'tank'"
    ):
        cut(tmp_path, {"mesh": "empty.stl"}, {"mesh": "hull.obj", "part": "tank"})
