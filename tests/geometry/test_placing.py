from itertools import permutations

import numpy as np
import pytest

from tests.geometry.spoiling import assert_same, binary_stl, load, sample
from wetdeck.geometry.cutting import box
from wetdeck.geometry.errors import InputError
from wetdeck.geometry.loading import load_surface
from wetdeck.geometry.placing import AXES, Placing


@pytest.mark.parametrize(
    ("forward", "up"), [pair for pair in permutations(AXES, 2) if pair[0][1] != pair[1][1]]
)
def test_every_attitude_is_a_rotation_and_never_a_reflection(forward, up):
    placing = Placing(forward=forward, up=up)
    assert placing.apply([AXES[forward], AXES[up]]).tolist() == [[1, 0, 0], [0, 0, 1]]
    assert np.linalg.det(placing.apply(np.eye(3))) == pytest.approx(1)


def test_the_origin_is_in_the_coordinates_of_the_mesh():
    # 12 in is 0.3048 m, at a scale of 50.
    assert Placing("in", 50, origin=(1, 2, 3)).apply([13, 2, 3]) == pytest.approx([15.24, 0, 0])


def test_a_hull_in_millimetres_with_y_up_comes_back(tmp_path):
    x, y, z = np.moveaxis(sample("ropax").triangles * 1000, 2, 0)
    triangles = np.stack([-y, z + 500, -x], axis=2)
    loaded = load(tmp_path, triangles, units="mm", forward="-z", up="+y", origin=(0, 500, 0))
    assert loaded.repairs == ()
    assert_same(loaded.solid, sample("ropax"))


def test_a_surface_is_placed_and_mirrored_but_not_repaired(tmp_path):
    (path := tmp_path / "sail.stl").write_bytes(binary_stl(box((0, 1), (1, 2), (0, 1)).triangles[:1]))
    triangles = load_surface([path], Placing(scale=2, mirror=True))
    assert (len(triangles), triangles[..., 1].min(), triangles[..., 1].max()) == (2, -4, 4)


@pytest.mark.parametrize(
    "setting",
    [{"units": "yd"}, {"scale": 0}, {"scale": np.nan}, {"up": "-x"}, {"up": "w"}, {"origin": (0, 0)}],
)
def test_a_bad_setting_is_named(setting):
    with pytest.raises(InputError, match=next(iter(setting))):
        Placing(**setting)
