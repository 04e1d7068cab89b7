"""From a ship's keys to a Ship."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wetdeck.geometry.cutting import clip, unite
from wetdeck.geometry.loading import LoadedSolid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.repair.hollows import find_hollows, with_dry
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.model.hollows import hollow_notes, with_rims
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
    hollows = find_hollows(hull)
    dry = tuple(hollow for hollow in hollows if not hollow.within_bulwarks)
    buoyant, whole = with_dry(hull, dry), loaded.solid
    if dry:
        whole = buoyant if hull is whole else unite([whole, buoyant])
    gaps = (
        f"{repair.description} If it is half of one hull, set `origin` on its centreplane."
        for repair in loaded.repairs
        if repair.kind == "gap"
    )
    notes = (*notes, *gaps, *hollow_notes(hollows))
    ship = Ship(
        with_rims(source, dry),
        placing,
        buoyant,
        whole,
        loaded.repairs,
        caps,
        loaded.patches,
        notes,
        meshes,
        hull,
        dry,
    )
    for condition in source.data.conditions:
        if condition.draught is not None:
            ship.require_whole(condition.draught)
    return ship
