"""A ship's holds, cockpits and wells: dry, with their rims as openings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from wetdeck.geometry.arrays import as_point
from wetdeck.geometry.repair.hollows import Hollow
from wetdeck.geometry.repair.records import figure
from wetdeck.ship.keys.schema import OpeningEntry
from wetdeck.ship.keys.source import ShipSource

__all__ = ["hollow_notes", "is_rim", "with_rims"]

RIM = "Rim of hollow"


def with_rims(source: ShipSource, dry: Sequence[Hollow]) -> ShipSource:
    """The keys with an unprotected opening at each point of each rim, after the file's own."""
    own = [opening for opening in source.data.openings if not is_rim(opening)]
    rims = [
        OpeningEntry.model_construct(
            name=f"{RIM} {number}, point {count}", kind="unprotected", position=as_point(point)
        )
        for number, hollow in enumerate(dry, start=1)
        for count, point in enumerate(hollow.rim, start=1)
    ]
    if not rims and len(own) == len(source.data.openings):
        return source
    return replace(source, data=source.data.model_copy(update={"openings": (*own, *rims)}))


def is_rim(opening: OpeningEntry) -> bool:
    """Whether it was found in the hull."""
    return opening.name.startswith(RIM) and ", point " in opening.name


def hollow_notes(hollows: Sequence[Hollow]) -> Iterator[str]:
    for number, hollow in enumerate((each for each in hollows if not each.within_bulwarks), start=1):
        yield (
            f"The hull has an open hollow of {_described(hollow)}. It is taken as dry until its rim, at "
            f'z = {hollow.level:.3f} m, immerses. The rim is an unprotected downflooding opening, "{RIM} {number}".'
        )
    for hollow in hollows:
        if hollow.within_bulwarks:
            yield (
                f"The well of {_described(hollow)}, is taken as a deck within bulwarks, open to the sea through "
                "freeing ports. If it is watertight, close it in the CAD program and give its rim as openings."
            )


def _described(hollow: Hollow) -> str:
    x = hollow.rim[:, 0]
    return (
        f"{figure(hollow.volume)} m³, from x = {x.min():z.2f} to {x.max():z.2f} m, "
        f"with its floor at z = {hollow.floor:z.3f} m"
    )
