"""Figures in another unit, with none named, for a ship 20 m broad."""

import pytest

import wetdeck

SHIP = """format = 1
[particulars]
subdivision_length = [0.0, 100.0]
breadth = 20.0
bulkheads = [30.0, 70.0]
compartment_standard = 1
"""


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("1,,0,40,16,0.004", "'GZmax' cannot be 40 m in a ship 20 m broad"),
        ("1,,0,8,16,0.016", "GZmax of 8 m cannot go with"),
        ("1,4000,0,0.2,16,0.02", "'b' cannot be 4000 m"),
        ("1,,0,0.2,240,0.02", "'Range' cannot be 240"),
        (",,0,0.2,24,0.02", "fill in 'Zones'"),
    ],
)
def test_it_is_refused_with_its_line(tmp_path, row, message):
    (tmp_path / "ship.toml").write_text(SHIP)
    (tmp_path / "t.csv").write_text(f"Zones,b,Heel,GZmax,Range,Area\n{row}\n")
    with pytest.raises(wetdeck.InputError, match=f"line 2: .*{message}"):
        wetdeck.simplified_index(tmp_path / "ship.toml", tmp_path / "t.csv")
