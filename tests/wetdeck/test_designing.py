"""Ships from dicts, and their variants. The second method is the same ship read from its file."""

import pickle
import tomllib

import numpy as np
import pytest
import trimesh
from pytest import approx

import wetdeck

BOX = trimesh.creation.box(bounds=[(0, -9, 0), (100, 9, 10)])
KEYS = {
    "positions": {"B1": 40},
    "particulars": {"perpendiculars": [0, 100]},
    "conditions": [{"name": "deep", "draught": 3, "kg": 7}, {"name": "light", "draught": 2, "kg": 7}],
    "compartments": [{"name": "Hold", "kind": "void", "x": ["B1", 60], "z": [0, 5]}],
}


def volumes(ship):
    return [room.volume for room in wetdeck.check(ship).compartments]


@pytest.fixture
def barge(tmp_path):
    path = wetdeck.example("barge", tmp_path)
    keys = tomllib.loads(path.read_text(encoding="utf-8"))
    return wetdeck.load(path), wetdeck.from_dict(keys | {"hull": {}}, BOX)


def test_every_form_of_a_hull(tmp_path):
    BOX.export(tmp_path / "box.stl")
    arrays = BOX.vertices, BOX.faces
    for hull in (BOX, arrays, [it.tolist() for it in arrays], tmp_path / "box.stl", "box.stl"):
        for ship in (
            wetdeck.from_dict(KEYS, hull, folder=tmp_path),
            wetdeck.from_dict(KEYS | {"hull": {"mesh": hull}}, folder=tmp_path),
        ):
            assert ship.path is None
            assert wetdeck.hydrostatics(ship, 3).rows[0].volume == approx(100 * 18 * 3)


def test_an_open_deck_is_capped_and_the_variant_knows_it():
    ship = wetdeck.from_dict(KEYS, (BOX.vertices, BOX.faces[BOX.face_normals[:, 2] < 0.5]))
    for each in (ship, wetdeck.variant(pickle.loads(pickle.dumps(ship)), positions={"B1": 30})):
        assert wetdeck.check(each).repairs and len(each.caps)


@pytest.mark.parametrize(
    "hull",
    [
        3,
        object(),
        (BOX.vertices,),
        (BOX.vertices, BOX.faces + 1),
        (BOX.vertices, BOX.faces / 2),
        (BOX.vertices * np.nan, BOX.faces),
        (BOX.vertices[:, :2], BOX.faces),
        ([], []),
        "none.stl",
        None,
    ],
)
def test_a_bad_hull(hull):
    with pytest.raises(wetdeck.InputError, match="hull"):
        wetdeck.from_dict(KEYS, hull)


def test_a_variant_needs_no_file_and_leaves_its_parent(tmp_path):
    BOX.export(path := tmp_path / "box.stl")
    ship = wetdeck.from_dict(KEYS, path)
    path.unlink()
    moved = wetdeck.variant(ship, positions={"B1": 30}, conditions={"deep": {"KG": 6}, "light": None})
    assert moved.hull is ship.hull
    assert volumes(moved) + volumes(ship) == approx([30 * 18 * 5, 20 * 18 * 5])
    assert [(it.name, it.kg, it.draught) for it in moved.data.conditions] == [("deep", 6, 3)]
    tank = {"name": "Tank", "kind": "void", "mesh": trimesh.creation.box(bounds=[(10, -1, 1), (20, 1, 3)])}
    assert volumes(wetdeck.variant(ship, {"compartments": [tank]})) == approx([40])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"positions": {"B11": 30}}, 'there is no "B11". Did you mean "B1"'),
        ({"conditions": {"ballast": {"kg": 6}}}, 'there is no "ballast"'),
        ({"conditions": {"deep": 6}}, "conditions"),
        ({"positions": {"B1": object()}}, "B1"),
        ({"positions": 3}, "positions"),
        ({"position_s_": {}}, "position"),
        ({"lists": {}}, "rows are part of the ship"),
        ({"hull": {"units": "mm"}}, "for a mesh file only"),
    ],
)
def test_a_bad_change(changes, message):
    with pytest.raises(wetdeck.InputError, match=message):
        wetdeck.variant(wetdeck.from_dict(KEYS, BOX), **changes)


def test_lists_are_read_once(tmp_path):
    (tmp_path / "rooms.csv").write_text("Name,Kind,X aft (m),X fwd (m)\nPeak,void,0,10\n", encoding="utf-8")
    ship = wetdeck.from_dict(KEYS | {"lists": {"compartments": "rooms.csv"}}, BOX, folder=tmp_path)
    assert sorted(volumes(wetdeck.variant(ship, positions={"B1": 50}))) == approx([900, 1800])


@pytest.mark.parametrize("name", ["intact", "damage", "index", "stockholm", "probabilistic", "directive"])
def test_assessments_are_those_of_the_file(barge, name):
    read, built = barge
    first, second = (wetdeck.to_data(getattr(wetdeck, name)(it)) for it in (read, wetdeck.variant(built)))
    for key in {"verdict", "ratio", "attained", "greatest_wave_height"} & first.keys():
        assert second[key] == approx(first[key], abs=1e-6)
    assert second["ship"] == first["ship"]


def test_the_report_records_a_hull_in_memory(barge, tmp_path):
    dossier = wetdeck.report(wetdeck.variant(barge[1], name="Other"), tmp_path / "report", limits=False)
    assert [(file.role, len(file.sha256)) for file in dossier.inputs.files] == [("hull", 64)]
    assert "hull in memory" in (tmp_path / "report" / "report.html").read_text(encoding="utf-8")
