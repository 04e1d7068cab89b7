"""Frames beside metres. The spacing is 0.8 m, so x = 20.3 m is 0.3 m forward of frame 25."""

import wetdeck
from wetdeck.geometry.cutting import box
from wetdeck.ship.keys.memory import ship_source_from_keys
from wetdeck.ship.model.building import build_ship
from wetdeck.ship.model.variants import variant
from wetdeck.viz.report.inputs import fitting_tables
from wetdeck.viz.tables.check import check_blocks


def test_a_ship_with_frames_has_them_beside_each_x():
    keys = {
        "hull": {"mesh": "hull"},
        "compartments": [{"name": "Aft", "kind": "void", "x": [0, 20.3]}],
        "openings": [{"name": "Vent", "kind": "unprotected", "position": [20.3, 4, 8]}],
    }
    plain = build_ship(ship_source_from_keys(keys, {"hull": box((0, 48), (-5, 5), (0, 8))}))
    framed = variant(plain, {"frames": {"spacing": 0.8}})
    assert fitting_tables(plain.data)[0].rows[0].cells[2:4] == (20.3, 4)
    assert fitting_tables(framed.data)[0].rows[0].cells[2:5] == (20.3, "#25+0.30", 4)
    assert "#" not in repr(check_blocks(wetdeck.check(plain)))
    assert "'#0 to #25+0.30'" in repr(check_blocks(wetdeck.check(framed)))
