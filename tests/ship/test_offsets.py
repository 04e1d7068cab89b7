"""Expected values are closed forms."""

import numpy as np
import openpyxl
import pytest

import wetdeck

BOX = "x (m) \\ z (m),0,3,6\n0,5,5,5\n20,5,5,5\n40,5,5,5\n"


def load(tmp_path, text, **settings):
    (tmp_path / "offsets.csv").write_text(text, encoding="utf-8")
    return wetdeck.load(tmp_path / "offsets.csv", **settings)


def wigley(x, z):
    return 5 * (1 - (x / 50 - 1) ** 2) * (1 - max(1 - z / 6.25, 0) ** 2)


@pytest.mark.parametrize(
    "text",
    [
        BOX,
        "x \\ z,0,3,6\n0,5,,5\n40,5,,5\n",
        "z \\ x,40,20,0\n6,5,5,5\n0,5,5,5\n",
        "Station,x (m),BL,WL 3 m,6000 mm WL\nAP,0,5,5,5\nFP,40,5,5,5\n",
        "Half-breadths in mm\nx (m);z = 0 m;z = 6,0 m\n0;5000;5000\n40,0;5000;5000\n",
        "Station spacing 20 m\nWaterline spacing 3 m\nStation,WL 0,WL 1,WL 2\n0,5,5,5\n1,5,,5\n2,5,5,5\n",
        "Station,0,1,2\nx (m),0,20,40\nWL 0 m,5,5,5\nWL 6 m,5,5,5\n",
        ",,Waterlines (m),\nStation,x (m),0,6\n0,0,5,5\n1,40,5,5\n",
        "x,y,z\n0,0,0\n0,5,0\n0,5,6\n40,0,0\n40,5,0\n40,5,6\n",
        "x (mm),Height (mm),Half-breadth (mm)\n0,6000,-5000\n,0,-5000\n40000,0,5000\n,6000,5000\n",
        "x,y,z\n" + "".join(f"{x},-5,6\n{x},-5,0\n{x},5,0\n{x},5,6\n" for x in (0, 40)),
    ],
)
def test_a_box_in_each_layout(tmp_path, text):
    hull = load(tmp_path, text).hull
    assert hull.volume == pytest.approx(40 * 10 * 6)
    assert hull.bounds == pytest.approx(np.array([[0, -5, 0], [40, 5, 6]]))


@pytest.mark.parametrize(
    ("title", "units"), [("M/V Box", "ft"), ("All lengths in feet", "m"), ("Units,ft", "m")]
)
def test_units_come_from_a_title_or_else_the_setting(tmp_path, title, units):
    hull = load(tmp_path, f"{title}\nx,y,z\n0,5,0\n0,5,6\n40,5,0\n40,5,6\n", units=units).hull
    assert hull.volume == pytest.approx(2400 * 0.3048**3)


def test_a_workbook_in_a_ship_file_with_mirror(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Offsets",), ("x \\ z", 0, 6), (0, 5, 5), (40, 5, 5)]:
        book.active.append(row)
    book.save(tmp_path / "lines.xlsx")
    (tmp_path / "ship.toml").write_text('format = 1\n[hull]\nmesh = "lines.xlsx"\nmirror = true\n')
    assert wetdeck.load(tmp_path / "ship.toml").hull.volume == pytest.approx(2400)


@pytest.mark.parametrize(
    ("text", "volume"),
    [
        ("x \\ z,0,6\n0,5,5\n20,5,5\n30,5,5\n40,-,-\n", 1800 + 300),  # a wedge for a bow
        ("x \\ z,0,2,4,6\n0,-,1,2,3\n40,-,1,2,3\n", 40 * 18),  # a V section
        ("x \\ z,0,3,6\n0,5,5,\n20,5,5,\n40,5,5,5\n", 600 + 900),  # sheer
        ("x,y,z\n0,5,0\n0,5,6\n40,0,0\n40,0,6\n", 1200),
        ("x,y,z,Knuckle\n" + "".join(f"{x},0,0\n{x},3,1,K\n{x},5,3,K\n{x},6,6\n" for x in (0, 40)), 40 * 52),
    ],
)
def test_wedges_and_knuckles(tmp_path, text, volume):
    assert load(tmp_path, text).hull.volume == pytest.approx(volume)


@pytest.mark.parametrize("as_grid", [True, False])
def test_the_wigley_hull(tmp_path, as_grid):
    xs, zs = range(0, 101, 10), np.arange(0, 10.1, 1.25)
    grid = [["x \\ z", *zs], *([x, *(wigley(x, z) for z in zs)] for x in xs)]
    points = [["x", "y", "z"], *([x, wigley(x, z), z] for x in xs for z in zs)]
    ship = load(tmp_path, "\n".join(",".join(map(str, row)) for row in (grid if as_grid else points)))
    row = wetdeck.hydrostatics(ship, [6.25]).rows[0]
    exact = (4 / 9 * 6250, 50, 5 / 8 * 6.25, 2000 / 3, 3 / 35 * 100 / 6.25)
    assert (row.volume, row.lcb, row.kb, row.waterplane_area, row.bmt) == pytest.approx(exact, rel=1e-3)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Station,0 m,6 m\n0,5,5\n1,5,5\n2,5,5\n", "Station spacing 2.5 m"),
        ("Station,y,z\n0,5,0\n0,5,6\n1,5,0\n1,5,6\n", "Station spacing 2.5 m"),
        ("x,WL 0,WL 1,WL 2\n0,5,5,5\n40,5,5,5\n", "Waterline spacing"),
        (",0,6\n0,5,5\n40,5,5\n", "which way the stations run"),
        ("x \\ z,0,6,Deck\n0,5,5,5\n40,5,5,5\n", "'Deck' is not the position"),
        (BOX.replace("20,5,5", "20,5,five"), "line 3: 'five' is not a length"),
        (BOX.replace("20,", "40,"), "comes twice"),
        ("x \\ z,Keel,3,6\n0,5,5,5\n40,4,5,5\n", "'Keel' is not the position"),
        (BOX[:-3], "cut short"),
        (BOX.replace(",5", ",5000"), "state the unit"),
        ("x \\ z,0,6\n" + "".join(f"{x},5,5\n" for x in range(2000)), "limit of 1,000 stations"),
        ("", "no line heads"),
    ],
    ids=range(12),
)
def test_refusals_give_the_remedy(tmp_path, text, message):
    with pytest.raises(wetdeck.InputError, match=message):
        load(tmp_path, text)
