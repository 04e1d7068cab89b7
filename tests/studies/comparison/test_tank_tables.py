"""Expected values are the closed forms of a box tank, 10 × 6 × 2 m, in a ship 100 m long: V = net·l·b·s,
I = net·l·b³/12, and with a slope t the centre moves l²t/12s along and l²t²/24s up.
"""

import pytest
import trimesh
from pytest import approx

import wetdeck
from wetdeck import InputError
from wetdeck.viz.tables.soundings import tank_blocks

SHIP = """format = 1
compartments = [
  { name = "Fuel S", kind = "tank", x = [20, 30], y = [-8, -2], z = [1, 3], density = 0.9, net = 0.95 },
  { name = "Spare", kind = "tank", x = [40, 50], z = [0, 1] },
]
[hull]
mesh = "hull.stl"
[particulars]
perpendiculars = [0, 100]
"""


@pytest.fixture(scope="module")
def ship(tmp_path_factory):
    folder = tmp_path_factory.mktemp("tanks")
    trimesh.creation.box(bounds=[[0, -10, 0], [100, 10, 10]]).export(folder / "hull.stl")
    (folder / "ship.toml").write_text(SHIP)
    return wetdeck.load(folder / "ship.toml")


def compared(ship, tmp_path, text, **options):
    (tmp_path / "t.csv").write_text(text, encoding="utf-8")
    return wetdeck.compare(ship, tmp_path / "t.csv", **options)


def test_a_sounding_table_runs_from_empty_to_full(ship):
    result = wetdeck.tanks(ship, step=0.8)
    fuel, spare = result.tanks
    assert (fuel.capacity, fuel.mass, fuel.max_free_surface_moment) == approx((114, 102.6, 153.9))
    assert [row.sounding for row in fuel.rows] == approx([0, 0.8, 1.6, 2])
    assert [row.volume for row in fuel.rows] == approx([0, 45.6, 91.2, 114])
    assert [row.inertia for row in fuel.rows] == approx([0, 171, 171, 0])
    assert (fuel.rows[1].lcg, fuel.rows[1].tcg, fuel.rows[1].vcg) == approx((25, -5, 1.4))
    assert spare.capacity == approx(196) and spare.rows[1].mass is None and "'Spare'" in result.notes[-1]
    assert tank_blocks(result)[0].title == "Fuel S, even keel"


def test_trim_moves_the_liquid_towards_the_low_end(ship):
    (row,) = wetdeck.tanks(ship, "fuel s", trim=2, soundings=1).tanks[0].rows
    assert (row.volume, row.lcg, row.vcg) == approx((57, 25 + 2 / 12, 1.5 + 0.04 / 24))
    assert wetdeck.tanks(ship, "Fuel S", trim=2).tanks[0].rows[-1].sounding == approx(2.1)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"tank": "Fuel"}, "did you mean"), ({"step": 0}, "step"), ({"step": 1, "soundings": 1}, "not both")],
)
def test_bad_options(ship, options, message):
    with pytest.raises(InputError, match=message):
        wetdeck.tanks(ship, **options)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("tank,sounding,volume,x,y,z,ix,iy\nFuel S,0,0,0,0,0,0,0\n,0.5,28.5,25,-5,1.25,171,475\n", 9),
        ("Tank,Ullage (cm),Weight (t),FSM (t·m)\nfuel (stbd),150,25.65,153.9\n,0,102.6,153.9\n", 4),
        ("Fuel S\n%,Net volume,Gross volume,FSM (m4)\n25,28.5,30,171\n100,114,120,0\n", 6),
        ("Tank:,Fuel S\nFilling,Capacity\n25,28.5\n", 1),
        ("Tank,Sounding,% full,Trim,LCG\nFuel S,1,50,2,25.17\n", 2),
        ("Tank,Sounding,Density,Mass\nSpare,0.5,1.025,100.45\n", 1),
    ],
)
def test_a_right_table_passes(ship, tmp_path, text, count):
    result = compared(ship, tmp_path, text)
    assert (result.kind, result.passes, result.compared) == ("tanks", True, count)


def test_a_small_moment_is_unsafe_and_an_unknown_tank_unchecked(ship, tmp_path):
    result = compared(ship, tmp_path, "Tank,Sounding,FSM\nFuel S,1,140\nFuel X,1,154\nSpare,0.5,9\n")
    assert (result.outside, result.unsafe, [entry.unchecked for entry in result.skipped]) == (
        1,
        1,
        [True, True],
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Tank,Sounding,Volume\nFuel S,50,28.5\n", "cannot be 50 m"),
        ("Sounding,Volume\n0.5,28.5\n", "which tank"),
    ],
)
def test_tables_that_cannot_be_read(ship, tmp_path, text, message):
    with pytest.raises(InputError, match=message):
        compared(ship, tmp_path, text)


def test_a_table_of_capacities_has_the_greatest_free_surface(ship, tmp_path):
    result = compared(ship, tmp_path, "Tank,Net volume,Weight,Max FSM\nFuel S,114,102.6,153.9\n")
    assert [value.exact for value in result.rows[0].values] == approx([114, 102.6, 153.9])
