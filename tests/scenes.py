"""A box with a ro-ro deck for the tests of pictures, and ways to judge what is drawn of it."""

import numpy as np
import pytest
from PIL import Image

import wetdeck
from tests.ships import box_ship
from wetdeck._api import viewing
from wetdeck._api.snapshots import snapshot_of

HOLD, DECK, DAMAGE = "Машинное Å <b>&", "#x [y] $z$ a|b", "=1+1 $x^$"


def ferry(folder, kg=7.0, **changes):
    """100 × 20 × 12 m at a draught of 4 m, with its deck at 6 m. DAMAGE floods 20 m amidships."""
    tables = {
        "particulars": {"bulkhead_deck": 6.0, "bulkheads": [40.0, 60.0], "compartment_standard": 1},
        "heeling_moments": {"crowding": 0.0, "survival_craft": 0.0, "wind": 0.0},
        "stockholm": {"significant_wave_height": 4.0},
        "compartments": [
            {"name": "Aft", "kind": "void", "x": [0, 40], "z": [0, 6]},
            {"name": HOLD, "kind": "void", "x": [40, 60], "z": [0, 6]},
            {"name": "Wing", "kind": "void", "x": [60, 80], "y": [7.5, 10], "z": [0, 6]},
            {"name": "Forward", "kind": "void", "x": [60, 100], "z": [0, 6], "without": ["Wing"]},
            {"name": DECK, "kind": "roro", "z": [6, 12]},
        ],
        "openings": [
            {"name": "Vent", "kind": "unprotected", "position": [20, -10, 9], "leads_to": "Aft"},
            {"name": "Hatch", "kind": "weathertight", "position": [50, -10, 7], "leads_to": HOLD},
        ],
        "damages": [
            {"name": DAMAGE, "compartments": [HOLD, DECK], "x": [46, 54]},
            {"name": "wing", "compartments": ["Wing", DECK], "side": "port"},
            {"name": "all", "compartments": ["Aft", HOLD, "Forward", DECK]},
        ],
    }
    return box_ship(folder, 100, 20, 12, 4.0, kg, **tables | changes)


def stockholm_snapshot(ship, damage):
    return snapshot_of(ship, wetdeck.stockholm(ship, damage=damage).cases[0])


def share_of(image, colour, tolerance=30):
    """The share of an image, or of the one in a file, that is of about this colour."""
    pixels = np.asarray((image if isinstance(image, Image.Image) else Image.open(image)).convert("RGB"))
    apart = np.abs(pixels.astype(np.int16) - list(bytes.fromhex(colour[1:])))
    return float((apart.max(axis=2) <= tolerance).mean())


def require_opengl():
    if viewing._window_class() is None:
        pytest.skip("OpenGL does not work on this machine")
