"""Ships that differ from another in some keys, and share with it what those keys cannot change."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any

from wetdeck.geometry.loading import LoadedSolid, MeshFaultError
from wetdeck.ship.keys.memory import changed_source
from wetdeck.ship.keys.schema import Method
from wetdeck.ship.model.derived import derived, share_derived
from wetdeck.ship.model.given_meshes import build_with_meshes, hull_table, without_arrays
from wetdeck.ship.model.ship import MeshKey, Ship

__all__ = ["variant", "with_method", "with_unassigned_flooded"]

_PARTS = {
    "zones",
    "deck",
    "meshes_read",
    "compartment_meshes",
    "listed_compartments",
    "unassigned",
    "conditions",
}
_PARTS_WITH_UNASSIGNED = {"compartments", "forest"}


def variant(ship: Ship, changes: Mapping[str, Any]) -> Ship:
    """The ship with other keys, merged as by `changed_source`. Meshes that it has read are not read again."""
    meshes: dict[MeshKey, LoadedSolid] = dict(ship.loaded)
    with suppress(MeshFaultError):  # the variant reports it, if it still has that compartment
        meshes |= ship.meshes_read
    changes, given = without_arrays(
        {key: hull_table(it) if key == "hull" else it for key, it in changes.items()}
    )
    solids = {**ship.source.solids, **{name: mesh.solid for name, mesh in given.items()}}
    return build_with_meshes(changed_source(replace(ship.source, solids=solids), changes), given, meshes)


def with_method(ship: Ship, **keys: Any) -> Ship:
    """The same ship as if its file set these `[method]` keys."""
    before = ship.data.method
    method = Method(**before.model_dump(exclude_unset=True) | keys)
    changed = {key for key in keys if getattr(method, key) != getattr(before, key)}
    data = ship.data.model_copy(update={"method": method})
    typed = ship.source.typed and ship.source.typed | {"method": method.model_dump(exclude_unset=True)}
    other = replace(ship, source=replace(ship.source, data=data, typed=typed))
    same = _PARTS if "unassigned_volume" in changed else _PARTS | _PARTS_WITH_UNASSIGNED
    same = same - {"conditions"} if "free_surfaces" in changed else same
    vars(other).update({part: vars(ship)[part] for part in same if part in vars(ship)})
    if changed <= {"hw_reference"}:
        share_derived(ship, other)
    return other


def with_unassigned_flooded(ship: Ship) -> Ship | None:
    """The ship with its unassigned volume as voids. None if there is none, or if the file has chosen."""
    if "unassigned_volume" in ship.data.method.model_fields_set or not ship.unassigned:
        return None
    return _flooded(ship, ship.data.method.model_dump_json(exclude_unset=True))


@derived
def _flooded(ship: Ship, method: str) -> Ship:
    """`method` keeps apart the copies that share their derived values."""
    return with_method(ship, unassigned_volume="flooded")
