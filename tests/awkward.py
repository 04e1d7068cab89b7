"""A small box ro-ro ship whose names would upset any format that took them for markup."""

from tests.ships import box_ship

NAMES = ("<b>&", "=1+1", "#x [y] $z", "Машинное Å")
SHIP, CONDITION, DAMAGE, OPENING = '</script> "$a$"', "=SUM(A1) <i>", "$x^2$ *b* \\n", "_vent {{ 1 }} @a"


def awkward_ship(folder, kg=6.9, **tables):
    """80 × 16 m at 3 m, in eight zones. Zones 5 and 7 fail with water on deck, and zone 8 even without."""
    stations = [0, 6, 14, 22, 30, 46, 58, 70, 80]
    names = [*NAMES[:3], "#N/A", NAMES[3], "Void 6", "Void 7", "W" * 70]
    spaces = [
        {"name": name, "kind": "void", "x": stations[at : at + 2], "z": [0, 5]}
        for at, name in enumerate(names)
    ]
    particulars = {
        "subdivision_length": [0, 80],
        "bulkhead_deck": 5,
        "bulkheads": stations[1:-1],
        "compartment_standard": 1,
    } | tables.pop("particulars", {})
    keys = {
        "name": SHIP,
        "conditions": [{"name": CONDITION, "draught": 3, "kg": kg}],
        "compartments": [*spaces, {"name": "Ro-ro deck", "kind": "roro", "z": [5, 10]}],
        "openings": [
            {"name": OPENING + side, "kind": "unprotected", "position": [40, y, 6.5], "leads_to": NAMES[0]}
            for side, y in (("", -8), (" port", 8))
        ],
        "damages": [{"name": DAMAGE, "compartments": [NAMES[3], "Ro-ro deck"], "x": [35, 41]}],
        "heeling_moments": {"crowding": 150, "survival_craft": 0, "wind": 0},
        "stockholm": {"significant_wave_height": 4},
    }
    particulars = {key: value for key, value in particulars.items() if value is not None}
    return box_ship(folder, 80, 16, 10, 3, kg, particulars, **keys | tables)
