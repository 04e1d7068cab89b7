"""A box of 100 × 20 × 10 m at a draught of 5 m, and tables to set beside it."""

import wetdeck
from tests.ships import box_ship

ZONED = {
    "subdivision_length": [0, 100],
    "breadth": 20,
    "bulkhead_deck": 10,
    "bulkheads": list(range(10, 100, 10)),
    "compartment_standard": 2,
}


def zoned_box(folder, kg=7.0, draught=5.0, **tables):
    """Ten equal zones; the fifth has wing spaces 5 m wide, and the third a permeability of 0.6."""
    spaces = [{"name": f"Hold {n}", "x": [10 * n - 10, 10 * n]} for n in range(1, 11)]
    spaces[4]["y"] = [-5, 5]
    spaces[2]["permeability"] = 0.6
    spaces += [
        {"name": "Wing port", "x": [40, 50], "y": [5, 10]},
        {"name": "Wing starboard", "x": [40, 50], "y": [-10, -5]},
    ]
    keys = {
        "compartments": [{"kind": "void", "permeability": 1.0} | space for space in spaces],
        "heeling_moments": {"crowding": 0, "survival_craft": 0, "wind": 0},
        "method": {"intermediate_stages": 0},
        "damages": [
            {"name": "midship", "compartments": ["Hold 5", "Hold 6", "Wing port", "Wing starboard"]},
            {"name": "port wing", "side": "port", "compartments": ["Wing port"]},
            {"name": "most", "compartments": [f"Hold {n}" for n in range(2, 10)]},
        ],
    }
    return box_ship(folder, 100, 20, 10, draught, kg, ZONED, **keys | tables)


def table_file(folder, text):
    path = folder / "table.csv"
    path.write_text(text, encoding="utf-8")
    return path


def compared(ship, text, **options):
    return wetdeck.compare(ship, table_file(ship.path.parent, text), **options)


def values(result, quantity):
    return [value for row in result.rows for value in row.values if value.quantity == quantity]


def exact(result, quantity):
    return [value.exact for value in values(result, quantity)]


def marks(result, quantity):
    return [(value.outside, value.unsafe) for value in values(result, quantity)]
