"""From a ship's keys to a Ship."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wetdeck.geometry.cutting import clip
from wetdeck.geometry.loading import LoadedSolid
from wetdeck.geometry.placing import Placing
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.model.ship import MeshKey, Ship
from wetdeck.ship.model.units import with_own_units
from wetdeck.ship.placing.plausibility import check_placing

__all__ = ["build_ship"]


def build_ship(source: ShipSource, meshes: Mapping[MeshKey, LoadedSolid] | None = None) -> Ship:
    """Read, repair and place the hull, unless it is among `meshes`. The other parts wait until they are needed."""
    entry = source.data.hull
    if entry is None:
        raise source.error(("hull",), 'this command needs the hull; add [hull] with mesh = "hull.stl"')
    source, entry = with_own_units(source, entry, meshes or {})
    placing = Placing(
        entry.units, entry.scale, entry.forward, entry.up, entry.origin, mesh_tolerance=entry.mesh_tolerance
    )
    key, meshes = MeshKey(entry.mesh, replace(placing, mirror=entry.mirror)), dict(meshes or {})
    loaded = meshes[key] = key.load(source, meshes)
    notes = check_placing(source, loaded.solid)

    hull = loaded.solid
    caps = np.concatenate([loaded.caps, *(patch.triangles for patch in loaded.patches)]).reshape(-1, 3)
    if entry.top is not None and entry.top < hull.bounds[1, 2]:
        hull, caps = clip(hull, z=(-np.inf, entry.top)), caps[caps[:, 2] <= entry.top]
    ship = Ship(source, placing, hull, loaded.solid, loaded.repairs, caps, loaded.patches, notes, meshes)
    for condition in source.data.conditions:
        if condition.draught is not None:
            ship.require_whole(condition.draught)
    return ship
