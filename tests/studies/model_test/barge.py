"""A box of 100 × 20 × 12 m at a draught of 4 m, with a ro-ro deck at 7 m and five zones of 20 m."""

from tests.ships import box_ship


def barge(folder, changed=None, kg=7.0, particulars=None, **tables):
    """`changed` gives a zone, by its number, its own spaces. The others have a permeability of 0.2."""
    spaces = [
        {"name": f"Zone {zone}", "kind": "void", "x": [20 * zone - 20, 20 * zone], "z": [0, 7]} | keys
        for zone in range(1, 6)
        for keys in (changed or {}).get(zone, [{"permeability": 0.2}])
    ]
    keys = {"bulkhead_deck": 7, "bulkheads": [20, 40, 60, 80], "compartment_standard": 1, "passengers": 0}
    usual = {
        "compartments": spaces + tables.pop("deck", [{"name": "Deck", "kind": "roro", "z": [7, 12]}]),
        "heeling_moments": {"crowding": 700, "survival_craft": 100, "wind": 200},
        "stockholm": {"significant_wave_height": 4},
        "method": {"intermediate_stages": 0},
    }
    return box_ship(folder, 100, 20, 12, 4, kg, keys | (particulars or {}), **usual | tables)
