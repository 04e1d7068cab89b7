"""The trade's other words for keys and kinds, and what to say of those that mean something else."""

from wetdeck.ship.keys import schema
from wetdeck.ship.keys.table import Table

__all__ = ["ADVICE", "KEYS", "LIGHTSHIP", "LIQUIDS", "WORDS"]

LIGHTSHIP = r"light ?(ship|weight)|lwt|lsw|empty ship"  # a pattern for its names

_CENTRE = {"vcg": "kg", "zcg": "kg", "xcg": "lcg", "ycg": "tcg"}

# For each table, another name and the key that it stands for. Each means just what the key does.
KEYS: dict[type[Table], dict[str, str]] = {
    schema.ShipFile: {
        "lightweight": "lightship",
        "light_ship": "lightship",
        "loading_conditions": "conditions",
        "ducts": "cross_flooding",
    },
    schema.DocumentEntry: {"imo": "imo_number", "yard_no": "yard_number", "rev": "revision"},
    schema.FramesEntry: {"frame_spacing": "spacing"},
    schema.Particulars: {"lpp": "lbp", "beam": "breadth", "sea_density": "water_density"},
    schema.LightshipEntry: _CENTRE | {"weight": "mass", "displacement": "mass"},
    schema.WeightEntry: _CENTRE | {"weight": "mass"},
    schema.FillingEntry: {"weight": "mass"},
    schema.SurvivalCraftEntry: {"weight": "mass"},
    schema.ConditionEntry: _CENTRE
    | {
        "gmt": "gm",
        "fsm": "free_surface_moment",
        "mean_draught": "draught",
        "aft_draught": "draught_aft",
        "draught_ap": "draught_aft",
        "forward_draught": "draught_forward",
        "draught_fwd": "draught_forward",
        "draught_fore": "draught_forward",
        "draught_fp": "draught_forward",
        "items": "weights",
        "tanks": "fillings",
    },
    schema.CompartmentEntry: {"type": "kind", "perm": "permeability", "sg": "density", "rho": "density"},
    schema.OpeningEntry: {"type": "kind"},
}

# Each of these is also a kind of compartment: a tank with those contents.
LIQUIDS = {
    "fuel": ("fuel", "fuel oil", "heavy fuel", "heavy fuel oil", "HFO", "FO", "IFO", "LSFO", "VLSFO"),
    "diesel": ("diesel", "diesel oil", "marine diesel oil", "gas oil", "marine gas oil", "MDO", "MGO", "DO"),
    "lubricating_oil": ("lubricating oil", "lube oil", "lub oil", "lube", "LO"),
    "fresh_water": ("fresh water", "potable water", "drinking water", "technical water", "FW"),
    "ballast": ("ballast", "water ballast", "ballast water", "sea water", "WB", "BW", "SWB"),
    "waste": ("waste", "sewage", "grey water", "gray water", "black water", "bilge water", "sludge"),
}

# A word of the schema, and others for it.
WORDS = LIQUIDS | {
    "m": ("metre", "metres", "meter", "meters"),
    "cm": ("centimetre", "centimetres", "centimeter", "centimeters"),
    "mm": ("millimetre", "millimetres", "millimeter", "millimeters"),
    "in": ("inch", "inches"),
    "ft": ("foot", "feet"),
    "starboard": ("stbd",),
    "machinery": ("machinery space", "engine room"),
    "void": ("void space", "cofferdam"),
    "stores": ("store",),
    "roro": ("ro-ro space", "ro-ro deck"),
}

_LENGTH = "The hull gives its own length. Give lbp or perpendiculars, and subdivision_length for Ls"
_SHARE = "Write share, from 0 to 1: for 95 %, 0.95"
_FILL = 'A filling belongs to a condition: fillings = {"NAME" = 0.95}'
_MEASURED = "It follows from the tank's shape. Remove it; net gives the share left by the structure"
_LOADS = "Give the whole ship as displacement, or list the loads in weights and fillings"

# For a key that a table does not have: what to write, by the table's place and the key.
ADVICE = {
    "": {
        "tanks": 'A tank goes under [[compartments]], with kind = "tank", or "fuel", "ballast" and so on',
        "weights": "Weights go in each of [[conditions]]: weights = [{name = …, mass = …, lcg = …, kg = …}]",
    },
    "particulars": {
        "depth": "The hull gives its own depth. Give the height of the bulkhead deck as bulkhead_deck",
        "length": _LENGTH,
        "loa": _LENGTH,
        "lwl": _LENGTH,
        "ls": "Give x of both terminals of Ls: subdivision_length = [aft, forward]",
        "frame_spacing": "Write it as spacing, under [frames]",
        "density": "For the water that the ship floats in, write water_density",
        "speed": "For the service speed in knots, write service_speed",
    },
    "compartments": {
        "frames": 'Frames go in x: for frames 10 to 20 write x = ["#10", "#20"]',
        "volume": _MEASURED,
        "capacity": _MEASURED,
        "fill": _FILL,
        "filling": _FILL,
        "side": "Give y, which is positive to port. For both sides add mirror = true",
    },
    "openings": dict.fromkeys(("x", "y", "z", "frame"), 'Give position = [x, y, z], where x may be "#34"'),
    "conditions": dict.fromkeys(("weight", "mass", "deadweight"), _LOADS),
    "conditions.fillings": dict.fromkeys(("percent", "percentage", "fill"), _SHARE),
    "conditions.weights": {"fsm": "Give the sum of such moments as free_surface_moment of the condition"},
}
