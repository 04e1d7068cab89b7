"""GHS geometry files. Expected values are volumes and centroids of boxes and wedges, in feet."""

import pytest

from wetdeck.geometry.errors import MeshError
from wetdeck.geometry.loading import load_solid
from wetdeck.geometry.placing import Placing

FOOT = 0.3048
HALF = [(0, 0), (10, 0), (10, 8), (0, 8)]
SKEG = [(4, -2), (6, -2), (6, 1), (4, 1), (4, -2)]


def shape(name, sections):
    rows = "".join(
        f"{x},{len(points)}\n" + "".join(f"{y},{z}\n" for y, z in points) for x, points in sections.items()
    )
    return f"*\n{name}\n{len(sections)}\n{rows}0,0,0\n"


def component(name, side, of, effectiveness=1, shift="0,0,0"):
    return f"**\n{name}\n{side}\n{effectiveness}\n{shift}\n{of}\n"


def part(name, *components, kind=1):
    return f"***\n{name}\nSEA WATER\n{kind}\n1.025\n0,0,0\n{len(components)}\n" + "\n".join(components) + "\n"


BOX = shape("S1", {-100: HALF, 0: HALF}) + component("HULL.C", 0, "S1")
HULL = part("HULL", "HULL.C")


@pytest.fixture
def load(tmp_path):
    def load(records, end="****\n"):
        (path := tmp_path / "hull.gf").write_text("Barge\n\\a comment\nP:M\n" + records + end)
        return load_solid([path], Placing()).solid

    return load


def test_feet_and_axes_and_no_tanks_or_sails(load):
    mast = (
        component("MAST", 0, "S1", 0.5, "0,0,8") + part("MAST", "MAST", kind=10) + part("T", "MAST", kind=4)
    )
    solid = load(BOX + HULL + mast)
    assert solid.volume == pytest.approx(16000 * FOOT**3)
    assert solid.centroid == pytest.approx((50 * FOOT, 0, 4 * FOOT))


@pytest.mark.parametrize(("side", "count", "y"), [(1, 1, -5), (-1, 1, 5), (0, 2, 0)])
def test_the_side_and_shift_of_a_component(load, side, count, y):
    skeg = shape("S2", {0: SKEG, 10: SKEG}) + component("SKEG", side, "S2", shift="-30,0,0")
    solid = load(BOX + skeg + part("HULL", "HULL.C", "SKEG"))
    added = 40 * count
    assert solid.volume == pytest.approx((16000 + added) * FOOT**3)
    moments = (16000 * 50 + added * 25, added * y)
    assert solid.centroid[:2] == pytest.approx([FOOT * each / (16000 + added) for each in moments], abs=1e-9)


def test_a_deduction(load):
    tunnel = shape("S2", {-110: SKEG, 10: SKEG}) + component("TUNNEL", 0, "S2", -1)
    assert load(BOX + tunnel + part("HULL", "TUNNEL", "HULL.C")).volume == pytest.approx(15600 * FOOT**3)


@pytest.mark.parametrize(
    ("bow", "mean_area"),
    [
        ([(0, 4), (3, 4), (10, 4), (10, 5), (10, 8)], 120),
        ([(0, 0), (0, 8)], 80),
        ([(0, 8)], 160 / 3),
        (HALF[::-1], 160),
    ],
    ids=["raked", "wedge", "pyramid", "clockwise"],
)
def test_sections_with_unlike_points(load, bow, mean_area):
    solid = load(shape("S1", {-100: bow, 0: HALF}) + component("HULL.C", 0, "S1") + HULL)
    assert solid.volume == pytest.approx(100 * mean_area * FOOT**3)


def test_a_catamaran_with_a_bridge(load):
    half = [(0, 6), (6, 6), (6, 0), (10, 0), (10, 8), (0, 8)]
    solid = load(shape("S1", {-100: half, 0: half}) + component("HULL.C", 0, "S1") + HULL)
    assert solid.volume == pytest.approx(8800 * FOOT**3)


@pytest.mark.parametrize(
    ("records", "words"),
    [
        (BOX, "no displacing part"),
        (BOX + part("HULL", "KEEL"), "no component 'KEEL'"),
        (BOX + component("HULL.C", 0, "S1", 0.9) + HULL, "effectiveness of 0.9"),
        (BOX.replace("10,8", "10,x") + HULL, "line 10: '10,x' is not a point"),
        (BOX.replace("-100,4", "-100,4000000") + HULL, "from 1 to 1,000"),
        (BOX.replace("-100,4", "100,4") + HULL, "not in order"),
        (BOX.replace("\n0,4", "\n0,3") + HULL, "follow the last section"),
    ],
    ids=range(7),
)
def test_faults(load, records, words):
    with pytest.raises(MeshError, match=words):
        load(records)


def test_a_truncated_file(load):
    with pytest.raises(MeshError, match="truncated"):
        load(BOX + HULL, end="")
