"""Ships simple enough to work by hand, written to disk as a user would write them."""

import json

import wetdeck
from wetdeck.geometry.cutting import box


def write_mesh(path, solid):
    """As OBJ, which keeps every digit."""
    lines = [f"v {x!r} {y!r} {z!r}" for x, y, z in solid.vertices.tolist()]
    lines += [f"f {a} {b} {c}" for a, b, c in (solid.faces + 1).tolist()]
    path.write_text("\n".join(lines) + "\n")


def as_toml(value):
    if isinstance(value, dict):
        pairs = ((json.dumps(key) if " " in key else key, as_toml(item)) for key, item in value.items())
        return "{" + ", ".join(f"{key} = {item}" for key, item in pairs) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(as_toml, value)) + "]"
    return json.dumps(value, ensure_ascii=False)


def write_ship(folder, solid, **tables):
    """Write a ship file with these tables around a solid, and return its path."""
    write_mesh(folder / "hull.obj", solid)
    keys = {"format": 1, "hull": {"mesh": "hull.obj"}} | tables
    path = folder / "ship.toml"
    path.write_text("".join(f"{key} = {as_toml(value)}\n" for key, value in keys.items()), encoding="utf-8")
    return path


def box_ship(folder, length, breadth, depth, draught, kg, particulars=None, **tables):
    """A box from x = 0, loaded level."""
    hull = box((0, length), (-breadth / 2, breadth / 2), (0, depth))
    particulars = {"perpendiculars": [0, length], "breadth": breadth} | (particulars or {})
    conditions = [{"name": "loaded", "draught": draught, "kg": kg}]
    return wetdeck.load(
        write_ship(folder, hull, particulars=particulars, **{"conditions": conditions} | tables)
    )
