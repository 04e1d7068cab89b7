"""Other people's hulls. The expected figures are those of the README beside them."""

from itertools import pairwise, product

import numpy as np
import pytest

from wetdeck.geometry.cutting import clip
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing

# The placing, a draught, the volume under it, its tolerance, and the repairs that the file must be seen to need.
HULLS = {
    "ropax.stl": (Placing(up="-z", origin=(-108.363, 0, 5.9332)), 6, 13839.5, 5e-4, set()),
    "dtmb5415.stl": (Placing(), 6.15, 8386.465, 5e-4, set()),
    "demihull.obj": (Placing(mirror=True), 1, 2 * 52.426, 5e-4, {"collapsed"}),
    "kcs.stl": (Placing(up="-z"), 10.8, 52002, 5e-4, {"flap"}),
    "wigley.stl.gz": (
        Placing(origin=(0, 0, -0.0625)),
        0.0625,
        0.0027689,
        5e-4,
        {"deck", "orient", "duplicate"},
    ),
    "dtmb5512.obj": (Placing(), 0, 0.0832, 5e-3, {"transom", "pinhole", "orient"}),
    "osv.stl": (Placing(up="-z", origin=(0, 0, 9.3125)), 99, 32746, 5e-4, {"weld"}),
}


def load(shared, name):
    return load_solid([shared / "hulls" / name], HULLS[name][0] if name in HULLS else Placing(up="-z"))


@pytest.mark.parametrize("name", HULLS)
def test_volume(shared, name):
    _, draught, volume, tolerance, repairs = HULLS[name]
    loaded = load(shared, name)
    assert loaded.solid.below((0, 0, 1), draught).volume == pytest.approx(volume, rel=tolerance)
    assert repairs <= {repair.kind for repair in loaded.repairs}
    assert bool(repairs) == bool(loaded.repairs)
    assert loaded.patches == ()


@pytest.mark.parametrize(
    ("name", "axis", "expected"),
    [("ropax.stl", 2, 3.496), ("dtmb5415.stl", 2, 3.663), ("demihull.obj", 0, 16.28), ("kcs.stl", 0, 111.59)],
)
def test_centre_of_buoyancy(shared, name, axis, expected):
    centroid = load(shared, name).solid.below((0, 0, 1), HULLS[name][1]).centroid
    assert centroid[axis] == pytest.approx(expected, rel=5e-4)


def test_the_patrol_vessel_says_what_it_kept_and_dropped(shared):
    assert {"kept", "flap", "unite"} <= {repair.kind for repair in load(shared, "opv.stl").repairs}


@pytest.mark.parametrize("name", [*HULLS, "opv.stl"])
def test_compartments_sum_to_the_hull(shared, name):
    solid = load(shared, name).solid
    cuts = [
        pairwise(np.linspace(*span, count)) for span, count in zip(solid.bounds.T, (4, 3, 3), strict=True)
    ]
    volumes = [clip(solid, *spans).volume for spans in product(*cuts)]
    assert min(volumes) >= 0
    assert sum(volumes) == pytest.approx(solid.volume, rel=1e-9)
