"""The placing that the keys of [hull] give."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from wetdeck.geometry.placing import Placing
from wetdeck.ship.keys.schema import HullEntry

__all__ = ["placing_of"]


def placing_of(hull: HullEntry, paths: Sequence[Path]) -> Placing:
    """Without `units`, the unit of a CAD hull is also that of `origin` and of the meshes that name none."""
    from wetdeck.geometry.loading import own_units

    placing = Placing(**hull.model_dump(exclude={"mesh", "top"}))
    if "units" in hull.model_fields_set or not paths:
        return placing
    return replace(placing, units=own_units(paths[0], placing) or placing.units)
