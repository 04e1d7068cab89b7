"""From keys as they were given to checked keys, or to all their faults at once."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import chain, islice

from pydantic import ValidationError

from wetdeck.ship.keys.coordinates import in_metres
from wetdeck.ship.keys.faults import Fault, Keys, Location
from wetdeck.ship.keys.mirroring import mirrored
from wetdeck.ship.keys.relations import relation_faults, tables
from wetdeck.ship.keys.schema import FORMAT, MOST_COMPARTMENTS, ShipFile
from wetdeck.ship.keys.source import MOST_LISTED, Origin, ShipSource
from wetdeck.ship.keys.spelling import respell
from wetdeck.ship.keys.values import value_faults

__all__ = ["validate"]


def validate(
    typed: Keys,
    origin: Origin,
    known: Sequence[Fault] = (),
    check_meshes: Callable[[Keys], Iterable[Fault]] | None = None,
    on_refusal: Callable[[Keys, Sequence[Fault]], Iterable[Fault]] | None = None,
) -> ShipSource:
    """Raises one InputError for the `known` faults and all others. `on_refusal` may add to a list of faults."""
    faults = list(known)
    typed = respell(typed, ShipFile, faults)
    if beyond := list(_beyond_this_version(typed)):
        raise origin.refusal(typed, beyond[:1])
    keys, unresolved = in_metres(typed, faults)
    refused = []
    try:
        ShipFile.model_validate(keys, strict=True)
    except ValidationError as error:
        refused = list(value_faults(error, keys))
    told = {fault.location for fault in faults}
    holders = {(): keys} | dict(tables(keys))
    for location in (told - holders.keys()) | {fault.location for fault in refused} | set(unresolved):
        _blank(holders, location)
    faults += [fault for fault in refused if fault.location not in told]
    keys, mirroring = mirrored(keys, faults)
    later = chain(
        _beyond_this_version(keys), relation_faults(keys), check_meshes(keys) if check_meshes else ()
    )
    faults += map(mirroring.as_typed, islice(later, 2 * MOST_LISTED + 1))
    if faults and on_refusal:
        faults += list(on_refusal(keys, faults))
    if faults:
        raise origin.refusal(typed, faults)
    return ShipSource(origin, ShipFile.model_validate(keys, strict=True), {}, typed, mirroring)


def _beyond_this_version(keys: Keys) -> Iterator[Fault]:
    """The faults that make it useless to read on."""
    version, compartments = keys.get("format"), keys.get("compartments")
    if isinstance(version, int | float) and FORMAT < version < 1000:
        message = f"{version} is newer than this wetdeck, which reads format {FORMAT}. Upgrade wetdeck"
        yield Fault(("format",), message)
    if isinstance(compartments, tuple) and len(compartments) > MOST_COMPARTMENTS:
        message = f"there are {len(compartments):,}, and the limit is {MOST_COMPARTMENTS:,} compartments"
        yield Fault(("compartments",), f"{message}. Join those that always flood together")


def _blank(holders: dict[Location, Keys], location: Location) -> None:
    """Take the value from a refused key, so that no later check stumbles on it or finds it missing."""
    for depth in range(min(len(location), 3)):
        if location[:depth] in holders and isinstance(location[depth], str):
            holder, key = holders[location[:depth]], str(location[depth])
            if depth or len(location) == 1:
                holder[key] = None
