"""Ships from Python data, and their variants."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from wetdeck._api.ships import PathLike
from wetdeck.geometry.errors import InputError
from wetdeck.ship.keys.memory import plain, ship_source_from_keys
from wetdeck.ship.keys.source import Origin
from wetdeck.ship.lists.extent import beyond_hull
from wetdeck.ship.lists.gathering import held
from wetdeck.ship.lists.reading import with_lists
from wetdeck.ship.model import variants
from wetdeck.ship.model.given_meshes import build_with_meshes, hull_table, without_arrays
from wetdeck.ship.model.ship import Ship

__all__ = ["from_dict", "variant"]


def from_dict(keys: Mapping[str, Any], hull: object = None, *, folder: PathLike = ".") -> Ship:
    """A ship from the keys of a ship file, checked as those of a file are. Paths start from `folder`.

    `hull`, like any `mesh` key, is a path, a pair of vertices and faces, or a trimesh. The last two are in
    metres and ship axes, and are repaired as a file is.
    """
    given = {**keys, "hull": hull_table(keys["hull"])} if "hull" in keys else dict(keys)
    if hull is not None:
        table = given.get("hull") or {}
        if "mesh" in table:
            raise InputError("from_dict: the keys give the hull's mesh, and so does `hull`; leave one out")
        given["hull"] = {**table, "mesh": hull}
    given, meshes = without_arrays(given)
    given, start = plain(given), Path(folder).absolute()
    name = given.get("name")
    origin = Origin(name if name and isinstance(name, str) else "ship", start)
    given, origin = with_lists(given, origin, lambda: beyond_hull(held(given, "hull"), start))
    solids = {label: mesh.solid for label, mesh in meshes.items()}
    return build_with_meshes(ship_source_from_keys(given, solids, origin), meshes, {})


def variant(ship: Ship, changes: Mapping[str, Any] | None = None, **keys: Any) -> Ship:
    """The ship with other keys, given as a dict or as keywords. No mesh is read or repaired again.

    A table such as `positions` changes key by key, and None removes a key. A list such as `conditions` is
    replaced whole, or changed by a dict of its entries' names: `conditions={"deepest": {"kg": 7.2}}`.
    """
    return variants.variant(ship, {**(changes or {}), **keys})
