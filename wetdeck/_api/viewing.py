"""Pictures of a flooded ship."""

from wetdeck._api.snapshots import snapshot_of

__all__ = ["snapshot_of"]
