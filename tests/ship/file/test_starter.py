import re
from pathlib import Path

import numpy as np
import pytest

from tests.geometry.spoiling import binary_stl, on_plane
from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import load_surface
from wetdeck.geometry.placing import Placing
from wetdeck.ship.file.reading import read_ship_file, ship_source_from_text
from wetdeck.ship.file.starter import write_starter
from wetdeck.ship.model.building import build_ship

SAMPLES = Path(__file__).parents[3] / "sample_hulls"


@pytest.fixture(scope="module")
def ropax():
    return load_surface([SAMPLES / "ropax" / "hull.stl"], Placing())


def save(path, triangles):
    records = np.zeros(len(triangles), [("normal", "<f4", 3), ("corners", "<f4", (3, 3)), ("spare", "<u2")])
    records["corners"] = triangles
    path.write_bytes(bytes(80) + len(triangles).to_bytes(4, "little") + records.tobytes())
    return path


def guessed(mesh, path):
    write_starter(mesh, path)
    return Placing(**read_ship_file(path).data.hull.model_dump(exclude={"mesh", "top"}))


@pytest.mark.parametrize(
    "move",
    [
        lambda points: points,
        lambda points: points[..., [1, 2, 0]] * 1000,
        lambda points: points * (-1, 1, -1),
        lambda points: points + np.array([0, 200, -40]),
    ],
    ids=["as it is", "y up in mm", "upside down and back to front", "far off"],
)
def test_the_guesses_put_the_hull_back(tmp_path, ropax, move):
    placing = guessed(save(tmp_path / "Skrog å.STL", move(ropax)), tmp_path / "in" / "ship.toml")
    assert np.abs(placing.apply(move(ropax)) - ropax).max() < 1e-3
    assert not placing.mirror


def test_half_a_hull_is_mirrored(tmp_path, ropax):
    half = ropax[ropax[:, :, 1].mean(axis=1) > 0]
    assert guessed(save(tmp_path / "half.stl", half), tmp_path / "ship.toml") == Placing(mirror=True)


def test_guesses_are_marked_and_the_examples_are_valid(tmp_path):
    write_starter(SAMPLES / "barge" / "hull.stl", tmp_path / "ship.toml")
    text = (tmp_path / "ship.toml").read_text()
    assert re.findall(r"(?m)^(\w+) = .*GUESS", text) == ["units", "forward", "up", "origin", "perpendiculars"]
    whole = ship_source_from_text(re.sub(r"(?m)^# (?=\[|\w+ = )", "", text), Path("ship.toml")).data
    assert [len(whole.conditions), len(whole.compartments), len(whole.openings)] == [1, 2, 1]


def test_nothing_is_overwritten_or_left_behind(tmp_path):
    (tmp_path / "ship.toml").write_text("mine")
    with pytest.raises(InputError, match="never overwritten"):
        write_starter(SAMPLES / "barge" / "hull.stl", tmp_path / "ship.toml")
    with pytest.raises(InputError, match="absent"):
        write_starter(tmp_path / "absent.stl", tmp_path / "new.toml")
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [("ship.toml", "mine")]


@pytest.mark.parametrize(
    ("name", "up", "mirror"),  # as the hulls' own README places them
    [
        ("ropax.stl", "-z", False),
        ("kcs.stl", "-z", False),
        ("wigley.stl.gz", "+z", False),
        ("demihull.obj", "+z", True),
    ],
)
def test_real_hulls(shared, tmp_path, name, up, mirror):
    placing = guessed(shared / "hulls" / name, tmp_path / "ship.toml")
    assert (placing.units, placing.forward, placing.up, placing.mirror) == ("m", "+x", up, mirror)


@pytest.mark.parametrize(("axis", "breadth"), [(1, (0, 10)), (2, (-10, 10))])
def test_the_open_side_of_a_box_settles_the_guess(tmp_path, axis, breadth):
    triangles = box((0, 100), breadth, (0, 10)).triangles
    (tmp_path / "box.stl").write_bytes(binary_stl(triangles[~on_plane(triangles, axis, 0)]))
    write_starter(tmp_path / "box.stl", tmp_path / "box.toml")
    assert build_ship(read_ship_file(tmp_path / "box.toml")).hull.volume == pytest.approx(100 * 20 * 10)
