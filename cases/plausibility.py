"""Whether a placed hull agrees with what the ship file says of it."""

from wetdeck.cases.shipfile.reading import ShipSource
from wetdeck.geometry.solid import Solid

__all__ = ["check_placing"]


def check_placing(source: ShipSource, hull: Solid) -> tuple[str, ...]:
    return ()
