"""Ships built in memory, their variants, and what is derived from them. Volumes are those of boxes."""

import gc
import pickle
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import trimesh

import wetdeck
from wetdeck.geometry.solid import Solid
from wetdeck.ship.keys.memory import ship_source_from_keys
from wetdeck.ship.model.building import build_ship
from wetdeck.ship.model.derived import derived
from wetdeck.ship.model.variants import variant, with_method

HULL = trimesh.creation.box(bounds=[[0, -5, 0], [50, 5, 8]])
ROOM = trimesh.creation.box(bounds=[[20, -5, 0], [30, 5, 8]])
KEYS = {
    "hull": {"mesh": "hull"},
    "particulars": {"perpendiculars": (0, 50), "breadth": np.float64(10)},
    "conditions": [{"name": "deep", "draught": 4, "kg": 3}],
    "compartments": [{"name": "hold", "kind": "void", "mesh": "room"}],
}


def in_memory(**keys):
    meshes = {"hull": HULL, "room": ROOM}
    solids = {name: Solid(np.array(mesh.vertices), np.array(mesh.faces)) for name, mesh in meshes.items()}
    return build_ship(ship_source_from_keys(KEYS | keys, solids))


def test_a_ship_needs_no_file():
    ship = in_memory()
    assert ship.path is None
    assert ship.condition().volume == pytest.approx(50 * 10 * 4)
    assert wetdeck.check(ship).compartments[0].volume == pytest.approx(10 * 10 * 8)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"particulars": {"breadth": -1}}, "^ship: particulars.breadth: must be"),
        ({"hull": {"mesh": "hull", "units": "mm"}}, "hull.units: is for a mesh file only"),
        ({"hull": {"mesh": "absent.stl"}}, "hull.mesh: there is no file"),
    ],
)
def test_a_fault_in_memory_names_its_key(keys, message):
    with pytest.raises(wetdeck.InputError, match=message):
        in_memory(**keys)


def test_a_variant_reads_no_mesh_again(tmp_path):
    files = {"hull.stl": HULL, "room.stl": ROOM}
    for name, mesh in files.items():
        mesh.export(tmp_path / name)
    rooms = [{"name": "hold", "kind": "void", "mesh": tmp_path / "room.stl"}]
    ship = in_memory(hull={"mesh": tmp_path / "hull.stl"}, compartments=rooms)
    assert ship.compartments["hold"].solid.volume == pytest.approx(10 * 10 * 8)
    for name in files:
        (tmp_path / name).unlink()
    lower = variant(variant(ship, {"hull": {"top": 6}}), {"particulars": {"breadth": 9}})
    assert lower.whole_hull is ship.whole_hull
    assert lower.compartments["hold"].solid.volume == pytest.approx(10 * 10 * 6)
    assert (lower.breadth, lower.length, ship.breadth) == (9, 50, 10)


def test_a_variant_is_checked_like_any_ship():
    with pytest.raises(wetdeck.InputError, match=r"particulars\.bredth"):
        variant(in_memory(), {"particulars": {"bredth": 9}})


@derived
def holder(ship, number):
    return [ship, number]


def test_only_the_copy_with_the_other_hw_reference_shares_derived_values():
    ship = in_memory()
    first = holder(ship, 1)
    assert holder(ship, 1) is first
    assert holder(ship, 2) == [ship, 2]
    assert holder(with_method(ship, hw_reference="damage"), 1) is first
    for other in (with_method(ship, damage_length=5.0), variant(ship, {}), pickle.loads(pickle.dumps(ship))):
        assert holder(other, 1) == [other, 1]


def test_derived_values_are_freed_with_the_ship():
    ship = in_memory()
    holder(ship, 1)
    reference = weakref.ref(ship)
    del ship
    gc.collect()
    assert reference() is None


def test_threads_that_ask_at_once_get_one_value():
    together = threading.Barrier(2, timeout=30)

    @derived
    def value(ship):
        together.wait()
        return object()

    with ThreadPoolExecutor(2) as pool:
        first, second = pool.map(value, [in_memory()] * 2)
    assert first is second
