"""The unit of a ship's meshes, where the hull's file gives it."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from wetdeck.geometry.loading import LoadedSolid, load_surface, own_units
from wetdeck.geometry.placing import METRES_PER_UNIT, Placing
from wetdeck.geometry.repair.records import figure
from wetdeck.ship.keys.schema import HullEntry
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.model.ship import MeshKey
from wetdeck.ship.offsets.loading import is_table

__all__ = ["with_own_units"]

_CREDIBLE_LENGTHS = (0.5, 1000.0)  # metres


def with_own_units(
    source: ShipSource, entry: HullEntry, loaded: Mapping[MeshKey, LoadedSolid]
) -> tuple[ShipSource, HullEntry]:
    """Fill in `units` from a CAD hull, or refuse one that was set in order to overrule the file."""
    paths, stated = source.meshes(entry.mesh), "units" in entry.model_fields_set
    placing = Placing(scale=entry.scale, mesh_tolerance=entry.mesh_tolerance)
    known = [key.placing.units for key in loaded if key.mesh == entry.mesh and not key.compartment]
    if not paths or is_table(paths) or (known and stated):
        return source, entry
    units = known[0] if known else own_units(paths[0], placing)
    if units is None or units == entry.units:
        return source, entry
    if not stated:
        entry = entry.model_copy(update={"units": units})
        return replace(source, data=source.data.model_copy(update={"hull": entry})), entry
    length = float(np.ptp(load_surface(paths[:1], placing).reshape(-1, 3), axis=0).max())
    if not _CREDIBLE_LENGTHS[0] <= length <= _CREDIBLE_LENGTHS[1]:
        scale = float(f"{entry.scale * METRES_PER_UNIT[entry.units] / METRES_PER_UNIT[units]:.6g}")
        raise source.error(
            ("hull", "units"),
            f"{paths[0].name} says that it is in {units}, which makes it {figure(length)} m long. Leave out "
            f"`units`. If it was drawn in {entry.units}, set {source.setting('scale', scale)}",
        )
    return source, entry
