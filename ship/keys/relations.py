"""Faults that lie between keys, or between the items of one. Each key given here is valid by itself."""

import graphlib
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise

from wetdeck.ship.keys.faults import Fault, Keys, Location, shown, suggestion
from wetdeck.ship.keys.loading import condition_faults
from wetdeck.ship.keys.schema import HullEntry, Pair

__all__ = ["relation_faults", "tables"]

_LARGEST = 1e12
_BY_NAME = ("positions", "lists")  # their keys are names, not keys of the schema
_SPANS = ("x", "y", "z", "perpendiculars", "subdivision_length")
_REFERENCES = ("without", "leads_to", "leads_from", "between", "compartment", "compartments")


def tables(keys: Keys) -> Iterator[tuple[Location, Keys]]:
    """Every table under the top of the file, with its location."""
    for name, value in keys.items():
        if isinstance(value, dict) and name not in _BY_NAME:
            yield (name,), value
        elif isinstance(value, tuple):
            yield from (((name, at), entry) for at, entry in enumerate(value) if isinstance(entry, dict))


def relation_faults(keys: Keys) -> Iterator[Fault]:
    """A key that was given but refused is expected as None: it is not missing, and has no value to judge."""
    compartments = {
        entry["name"]: entry
        for location, entry in tables(keys)
        if location[0] == "compartments" and entry.get("name") is not None
    }
    particulars = keys.get("particulars") or {}
    yield from _names(keys)
    yield from _cycles(keys)
    yield from _index_conditions(keys)
    for location, entry in tables(keys):
        for key, value in entry.items():
            if value is not None:
                yield from _value((*location, key), value)
            if value is not None and key in _REFERENCES and keys.get("compartments", ()) is not None:
                yield from _reference((*location, key), value, compartments)
        if location[0] == "conditions":
            yield from condition_faults(location, entry, keys, compartments)
        if location[0] in _TABLE_CHECKS:
            for key, message in _TABLE_CHECKS[str(location[0])](entry, particulars):
                yield Fault((*location, key), message)


def _names(keys: Keys) -> Iterator[Fault]:
    taken: dict[tuple[str | int, str], Location] = {}
    for location, entry in tables(keys):
        key = "compartment" if location[0] == "freeing_ports" else "name"
        name = entry.get(key)
        if name is None:
            continue
        first = taken.setdefault((location[0], name), location)
        if not name.strip():
            yield Fault((*location, key), "is empty")
        elif re.search(r"[\x00-\x1f\x7f-\x9f]", name):
            message = "holds a control character. For a backslash, put the name in single quotes"
            yield Fault((*location, key), message)
        elif first != location:
            remedy = "Give each its own name" if key == "name" else "Give its ports as one entry"
            message = f"duplicate: {shown(name)} is also the {key} of entry {int(first[1]) + 1}. {remedy}"
            yield Fault((*location, key), message)


def _index_conditions(keys: Keys) -> Iterator[Fault]:
    known = [entry.get("name") for location, entry in tables(keys) if location[0] == "conditions"]
    if keys.get("conditions", ()) is None or None in known:
        return
    names = [str(name) for name in known]
    for key in ("deepest", "partial", "light"):
        name = (keys.get("probabilistic") or {}).get(key)
        if names and name is not None and name not in names:
            yield Fault(("probabilistic", key), f"unknown condition {shown(name)}{suggestion(name, names)}")


def _cycles(keys: Keys) -> Iterator[Fault]:
    cutting = {
        entry["name"]: (location, entry["without"])
        for location, entry in tables(keys)
        if entry.get("without") and entry.get("name")
    }
    while True:
        try:
            graphlib.TopologicalSorter({name: cuts for name, (_, cuts) in cutting.items()}).prepare()
        except graphlib.CycleError as error:
            ring = error.args[1][::-1]
            location, _ = cutting.pop(ring[0])
            chain = " without ".join(map(shown, ring))
            yield Fault((*location, "without"), f"goes round in a circle: {chain}. Cut one way only")
        else:
            return


def _value(location: Location, value: object) -> Iterator[Fault]:
    key = location[-1]
    if _too_large(value):
        yield Fault(location, f"{shown(value)} is too large to belong to a ship")
    elif not isinstance(value, tuple):
        return
    elif key in _SPANS and value[0] > value[1]:
        yield Fault(location, f"the bounds are reversed. Write the lower first: {shown(value[::-1])}")
    elif key in _SPANS and value[0] == value[1]:
        yield Fault(location, f"both bounds are {shown(value[0])}, so nothing lies between them")
    elif key == "plan":
        yield from _polygon(location, value)
    elif key == "outlines":
        for index, outline in enumerate(value):
            yield from _polygon((*location, index), outline)
    elif key == "mesh" or key in _REFERENCES:
        for name, count in Counter(value).items():
            if count > 1:
                yield Fault(location, f"names {shown(name)} more than once")


def _too_large(value: object) -> bool:
    if isinstance(value, tuple):
        return any(map(_too_large, value))
    return isinstance(value, int | float) and abs(value) > _LARGEST


def _polygon(location: Location, points: Sequence[Pair]) -> Iterator[Fault]:
    import shapely

    if shapely.MultiPoint(points).convex_hull.area == 0:
        yield Fault(location, "its points lie on one line, so it encloses nothing")
    elif not (polygon := shapely.Polygon(points)).is_valid:
        place = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(polygon))
        where = f" at [{float(place[1]):g}, {float(place[2]):g}]" if place else ""
        yield Fault(location, f"the outline crosses itself{where}. List its points in order round the edge")


def _reference(location: Location, value: str | Sequence[str], known: dict[str, Keys]) -> Iterator[Fault]:
    named = (
        {location: value} if isinstance(value, str) else {(*location, at): n for at, n in enumerate(value)}
    )
    for place, name in named.items():
        if name not in known:
            yield Fault(place, f"unknown compartment {shown(name)}{suggestion(name, known)}")
        elif location[0] in ("barriers", "freeing_ports") and known[name].get("kind") not in ("roro", None):
            yield Fault(place, f'{shown(name)} is of kind {shown(known[name]["kind"])}, and must be "roro"')


# Each check of one table takes its keys and the particulars, and yields a key and a message for each fault.
_Complaints = Iterator[tuple[str, str]]


def _hull(hull: Keys, _: Keys) -> _Complaints:
    forward, up = (hull.get(key, HullEntry.model_fields[key].default) for key in ("forward", "up"))
    if forward and up and forward[1] == up[1]:
        message = f"forward is {shown(forward)} and up is {shown(up)}, but they must be different axes"
        yield "up" if "up" in hull else "forward", message
    if hull.get("mesh") == ():
        yield "mesh", "names no file"


def _particulars(particulars: Keys, _: Keys) -> _Complaints:
    lbp, span = particulars.get("lbp"), particulars.get("perpendiculars")
    if lbp and span and abs(abs(span[1] - span[0]) - lbp) > 0.01:
        yield (
            "lbp",
            f"is {lbp:g}, but perpendiculars are {span[1] - span[0]:g} m apart. Correct one, or remove lbp",
        )
    bulkheads = particulars.get("bulkheads") or ()
    for aft, forward in pairwise(bulkheads):
        if forward <= aft:
            yield (
                "bulkheads",
                f"out of order: {shown(forward)} follows {shown(aft)}. List each once, aft first",
            )
    ends = particulars.get("subdivision_length")
    if ends and ends[0] < ends[1] and (outside := [x for x in bulkheads if not ends[0] < x < ends[1]]):
        message = f"{shown(outside)} must lie inside subdivision_length, {shown(ends)}"
        yield "bulkheads", f"{message}. The terminals are not listed as bulkheads"
    deck = particulars.get("bulkhead_deck")
    if isinstance(deck, tuple):
        stations = [x for x, _ in deck]
        if len(set(stations)) < 2:
            yield "bulkhead_deck", "needs points at two or more x. For a level deck give its height alone"
        elif stations != sorted(stations):
            yield "bulkhead_deck", "its [x, z] points are out of order. List them aft first"
        elif max(Counter(stations).values()) > 2:
            yield "bulkhead_deck", "has more than two points at one x. Two make a step"


def _probabilistic(probabilistic: Keys, particulars: Keys) -> _Complaints:
    zones, ends = probabilistic.get("zones") or (), particulars.get("subdivision_length")
    for aft, forward in pairwise(zones):
        if forward <= aft:
            yield "zones", f"out of order: {shown(forward)} follows {shown(aft)}. List each once, aft first"
    if ends and ends[0] < ends[1] and (outside := [x for x in zones if not ends[0] <= x <= ends[1]]):
        yield "zones", f"{shown(outside)} must lie inside subdivision_length, {shown(ends)}"


def _compartment(compartment: Keys, particulars: Keys) -> _Complaints:
    if "part" in compartment and "mesh" not in compartment:
        yield "part", "needs mesh, the file that holds the part"
    if "deck" in compartment and "bulkhead_deck" not in particulars:
        yield "deck", "needs bulkhead_deck under [particulars]"
    if compartment.get("non_roro_cargo") and compartment.get("kind") not in ("cargo", None):
        yield "non_roro_cargo", 'applies only to kind = "cargo"'
    for key in ("contents", "density", "net"):
        if key in compartment and compartment.get("kind") not in ("tank", "locked_ballast", None):
            yield key, 'applies only to kind = "tank" or "locked_ballast"'


def _opening(opening: Keys, _: Keys) -> _Complaints:
    if opening.get("leads_to") and opening["leads_to"] == opening.get("leads_from"):
        yield "leads_from", "is the same compartment as leads_to, so the opening would never count"
    if opening.get("one_way") and "leads_from" not in opening:
        yield "one_way", "applies only to an internal opening. Add leads_from, or remove it"


def _freeing_ports(ports: Keys, _: Keys) -> _Complaints:
    if ports.get("upper_edge") and ports["upper_edge"] <= (ports.get("lower_edge") or 0):
        yield "upper_edge", f"must be above lower_edge, {ports['lower_edge']:g}"


def _sponson(sponson: Keys, particulars: Keys) -> _Complaints:
    if sponson.get("breadth") and sponson["breadth"] < (particulars.get("breadth") or 0):
        message = f"is less than the ship's, {particulars['breadth']:g}"
        yield "breadth", f"{message}. Give the whole breadth, to the outside of the sponsons"


def _passenger_area(area: Keys, _: Keys) -> _Complaints:
    for key in ("x", "y"):
        if (key in area) == ("plan" in area):
            yield key, f"{'cannot go with plan' if key in area else 'is missing'}. Give x and y, or a plan"


_TABLE_CHECKS = {
    "hull": _hull,
    "particulars": _particulars,
    "probabilistic": _probabilistic,
    "compartments": _compartment,
    "openings": _opening,
    "freeing_ports": _freeing_ports,
    "sponsons": _sponson,
    "passenger_areas": _passenger_area,
}
