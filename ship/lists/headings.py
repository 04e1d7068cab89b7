"""The headings that each kind of list is known by: for each key, a pattern for its folded names."""

__all__ = ["FRAME_KEYS", "HEADINGS", "REMARKS"]

REMARKS = "remarks"  # the key of a column that holds nothing to compute with
FRAME_KEYS = {"frame": "x", "frame_aft": "x_aft", "frame_forward": "x_forward"}

_REMARKS = {REMARKS: r"remarks?|notes?|comments?|(item |row )?(no|nr)"}
_FRAME = r"(frames?|fr|frm)( no| number)?"
_AFT, _FORWARD = r"(aft|from|start|min)( end)?", r"(fwd|forward|fore|to|end|max)( end)?"
_LOW, _HIGH = r"(min|from|low|lower|bottom|1)", r"(max|to|high|upper|top|2)"
_MIRROR = r"mirror(ed)?|p ?s|pair|both sides|side"
_MASS = r"mass|weight|wt|tonnes"
_CONDITION = r"(loading )?condition|load ?case"


def _either_way(first: str, second: str) -> str:
    return f"{first} ?{second}|{second} ?{first}"


HEADINGS = {
    "bulkheads": {"x": r"x( position)?|position", "frame": _FRAME, "name": r"name|bulkhead|bhd"} | _REMARKS,
    "compartments": {
        "name": r"name|(compartment|room|space)( name)?",
        "kind": r"kind|type|purpose|category|use",
        "frame_aft": _either_way(_FRAME, _AFT),
        "frame_forward": _either_way(_FRAME, _FORWARD),
        "x_aft": f"{_either_way('x', _AFT)}|x 1|aft",
        "x_forward": f"{_either_way('x', _FORWARD)}|x 2|fwd|forward",
        "y_min": _either_way("y", _LOW),
        "y_max": _either_way("y", _HIGH),
        "z_min": f"{_either_way('z', _LOW)}|bottom",
        "z_max": f"{_either_way('z', _HIGH)}|top",
        "mirror": _MIRROR,
        "deck": r"deck",
        "without": r"without|less|minus|excluding|deduct",
        "permeability": r"perm(eability)?|μ",
        "contents": r"contents?|liquid|fluid",
        "density": r"density|dens|rho|ρ|sg|specific gravity",
        "net": r"net( share)?",
        "non_roro_cargo": r"non ro ?ro cargo",
        "mesh": r"mesh",
        "part": r"part",
    }
    | _REMARKS,
    "openings": {
        "name": r"name|opening( name)?",
        "kind": r"kind|type|tightness",
        "x": r"x",
        "frame": _FRAME,
        "y": r"y",
        "z": r"z",
        "mirror": _MIRROR,
        "leads_to": r"(leads )?(in)?to|compartment|room|space",
        "leads_from": r"(leads )?from",
        "one_way": r"one way",
    }
    | _REMARKS,
    "weights": {
        "name": r"name|item( name)?|weight item|description|load",
        "mass": _MASS,
        "lcg": r"lcg|x|xg|cgx",
        "tcg": r"tcg|y|yg|cgy",
        "kg": r"vcg|kg|z|zg|cgz",
        "free_surface_moment": r"fsm|free surface( moment)?",
        "condition": _CONDITION,
    }
    | _REMARKS,
    "fillings": {
        "name": r"name|(tank|compartment)( name)?",
        "share": r"share|fill(ing|ed)?|full|per ?cent(age)?( full)?",
        "mass": _MASS,
        "volume": r"vol(ume)?",
        "condition": _CONDITION,
    }
    | _REMARKS,
}
