import math

import pytest

import wetdeck


def box(path, half_breadth, keel=0):
    rows = "".join(f"{x},{half_breadth},{half_breadth}\n" for x in (0, 40))
    path.write_text(f"x \\ z,{keel},{keel + 8}\n{rows}")
    return path


def test_two_boxes_differ_by_their_closed_forms(tmp_path):
    result = wetdeck.compare(wetdeck.load(box(tmp_path / "a.csv", 5)), box(tmp_path / "b.csv", 6))
    rows = [row for row in result.rows if row.at["draught"] == 4 and row.at.get("heel", 20) == 20]
    found = {value.quantity: value.difference for row in rows for value in row.values}
    bm, heel = (12**2 - 10**2) / (12 * 4), math.radians(20)
    wall_sided = math.sin(heel) * bm * (1 + math.tan(heel) ** 2 / 2)
    assert [found[key] for key in ("volume", "bmt", "kn")] == pytest.approx([40 * 2 * 4, bm, wall_sided])
    assert (result.kind, result.passes) == ("hull", False)
    assert "y = -6.00 to 6.00 m" in result.hints[0]


def test_a_hull_agrees_with_its_own_mesh_in_a_ship_file(tmp_path):
    ship = wetdeck.load(box(tmp_path / "a.csv", 5))
    wetdeck.check(ship, write_hull=tmp_path / "a.obj")
    (tmp_path / "ship.toml").write_text('format = 1\n[hull]\nmesh = "a.obj"\n')
    result = wetdeck.compare(ship, tmp_path / "ship.toml")
    assert (result.passes, result.unsafe, result.compared) == (True, 0, 7 * 15)


def test_hulls_at_different_heights_and_idle_options_are_refused(tmp_path):
    ship = wetdeck.load(box(tmp_path / "a.csv", 5))
    with pytest.raises(wetdeck.InputError, match=r"too few waterlines.*`origin`"):
        wetdeck.compare(ship, box(tmp_path / "b.csv", 5, keel=20))
    with pytest.raises(wetdeck.InputError, match="--hw does not apply"):
        wetdeck.compare(ship, ship, hw=0.5)
