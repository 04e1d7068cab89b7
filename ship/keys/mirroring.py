"""`mirror = true`: one entry becomes a pair, and the keys that name it follow."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from wetdeck.ship.keys.faults import Fault, Keys, Location, shown

__all__ = ["Mirroring", "mirrored"]

_MIRRORED = ("compartments", "openings", "cross_flooding", "evacuation_routes", "escape_hatches", "controls")
_SIDE_IN_NAME = re.compile(r"\s+\(?(P|S|PS|SB|P ?[/&+] ?S|S ?[/&+] ?P|(?i:port|stbd|starboard))\)?$")
_OTHER = {"S": "P", "P": "S"}
_ON_CENTRELINE = 1e-6


@dataclass(frozen=True)
class Mirroring:
    """What the pairs leave to be known afterwards.

    `typed` holds, by table, the index as typed of each entry. `meshes` holds the compartments whose mesh may need
    reflecting: "image" if it does, or else the side, "S" or "P", on which the mesh must come to lie.
    """

    typed: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    meshes: Mapping[str, str] = field(default_factory=dict)

    def as_typed(self, fault: Fault) -> Fault:
        if len(fault.location) < 2:
            return fault
        table, index, *rest = fault.location
        indices = self.typed.get(str(table), ())
        if not isinstance(index, int) or index >= len(indices):
            return fault
        return Fault((table, indices[index], *rest), fault.message, fault.line)


def mirrored(keys: Keys, faults: list[Fault]) -> tuple[Keys, Mirroring]:
    """The keys with each pair written out, starboard first. A refused key is expected as None."""
    lists = {name: value for name, value in keys.items() if isinstance(value, tuple)}
    spaces = [e for e in lists.get("compartments", ()) if isinstance(e, dict) and e.get("name")]
    singles = {entry["name"] for entry in spaces if not entry.get("mirror")}
    pairs = {_stem(entry["name"]) for entry in spaces if entry.get("mirror")}
    names = _Names(singles | {f"{stem} {side}" for stem in pairs for side in "SP"}, pairs - singles, faults)
    result, typed, meshes = dict(keys), {}, {}
    for table, entries in lists.items():
        written: list[tuple[int, Any]] = []
        for index, entry in enumerate(entries):
            at = (table, index)
            if not isinstance(entry, dict):
                written.append((index, entry))
            elif table in _MIRRORED and entry.get("mirror") and entry.get("name"):
                given = _typed_side(at, entry, faults)
                for side in "SP":
                    image = given not in (side, None)
                    twin = names.followed(at, _twin(entry, side, image), side, image)
                    written.append((index, twin))
                    if entry.get("mesh") and given != side:
                        meshes[twin["name"]] = "image" if image else side
            else:
                written.append((index, names.followed(at, entry)))
        result[table], typed[table] = tuple(e for _, e in written), tuple(index for index, _ in written)
    return result, Mirroring(typed, meshes)


def _stem(name: str) -> str:
    """A name without the side that was typed in it.

    >>> _stem("HFO 1 P"), _stem("Wing (P/S)"), _stem("Pumps")
    ('HFO 1', 'Wing', 'Pumps')
    """
    return _SIDE_IN_NAME.sub("", name)


def _side(entry: Keys) -> str | None:
    """The side on which an entry lies wholly, by its position, bounds and plan."""
    given = [entry.get("y"), [y for _, y in entry.get("plan") or ()], (entry.get("position") or ())[1:2]]
    given.append([y for _, y, _ in entry.get("points") or ()])
    for ys in filter(None, given):
        if min(ys) > -_ON_CENTRELINE and max(ys) > _ON_CENTRELINE:
            return "P"
        if max(ys) < _ON_CENTRELINE and min(ys) < -_ON_CENTRELINE:
            return "S"
    return None


def _typed_side(at: Location, entry: Keys, faults: list[Fault]) -> str | None:
    side = _side(entry)
    if side or None in entry.values() or (entry.get("mesh") and not {"y", "plan"} & entry.keys()):
        return side
    if at[0] == "compartments":
        message = "needs a compartment on one side of the centreline. Give y, plan or mesh for one side only"
        faults.append(Fault((*at, "mirror"), message))
    elif "points" in entry:
        message = "needs points on one side of the centreline. Give one side only, or remove mirror"
        faults.append(Fault((*at, "mirror"), message))
    else:
        faults.append(
            Fault((*at, "mirror"), "needs a position off the centreline. Give one, or remove mirror")
        )
    return None


def _twin(entry: Keys, side: str, image: bool) -> Keys:
    twin = {key: value for key, value in entry.items() if key != "mirror"}
    twin["name"] = f"{_stem(entry['name'])} {side}"
    if image and entry.get("y"):
        twin["y"] = (0 - entry["y"][1], 0 - entry["y"][0])
    if image and entry.get("plan"):
        twin["plan"] = tuple((x, 0 - y) for x, y in entry["plan"])
    if image and entry.get("position"):
        x, y, z = entry["position"]
        twin["position"] = (x, -y, z)
    if image and entry.get("points"):
        twin["points"] = tuple((x, 0 - y, z) for x, y, z in entry["points"])
    return twin


@dataclass(frozen=True)
class _Names:
    """The compartments after mirroring, and the names that stand for a pair."""

    known: set[str]
    pairs: set[str]
    faults: list[Fault]

    def followed(self, at: Location, entry: Keys, side: str | None = None, image: bool = False) -> Keys:
        """The entry, naming single compartments only. `side` is given if it is itself one of a pair."""
        entry = dict(entry)
        for key in ("without", "varying"):
            if entry.get(key):
                entry[key] = tuple(each for name in entry[key] for each in self.all(name, side))
        if entry.get("fillings"):
            entry["fillings"] = self.fillings((*at, "fillings"), entry["fillings"])
        for key in ("leads_to", "leads_from", "compartment"):
            if entry.get(key):
                entry[key] = self.one((*at, key), entry[key], side or _side(entry), image)
        if (between := entry.get("between")) and between[0] == between[1] and between[0] in self.pairs:
            entry["between"] = self.all(between[0])
        for key in ("between", "compartments"):
            if entry.get(key):
                entry[key] = tuple(self.one((*at, key), name, side, image) for name in entry[key])
        if side and entry.get("between") and self.opposite(entry["between"][0]) == entry["between"][1]:
            message = "would make two ducts between the same two compartments. Remove it"
            self.faults.append(Fault((*at, "mirror"), message))
        return entry

    def opposite(self, name: str) -> str | None:
        other = name[:-1] + _OTHER[name[-1]] if name.endswith((" S", " P")) else None
        return other if other in self.known else None

    def all(self, name: str, side: str | None = None) -> tuple[str, ...]:
        if name in self.pairs:
            return tuple(f"{name} {each}" for each in side or "SP")
        return (name[:-1] + side,) if side and self.opposite(name) else (name,)

    def one(self, at: Location, name: str, side: str | None, image: bool) -> str:
        if name in self.pairs:
            if side is None:
                sides = " or ".join(map(shown, self.all(name)))
                self.faults.append(Fault(at, f"{shown(name)} is a pair. Name the side: {sides}"))
            return f"{name} {side or 'S'}"
        if image and name in self.known and not self.opposite(name) and _SIDE_IN_NAME.search(name):
            message = f"{shown(name)} has no twin for the mirror image. Give each side its own entry"
            self.faults.append(Fault(at, message))
        return (self.opposite(name) or name) if image else name

    def fillings(self, at: Location, fillings: Keys) -> Keys:
        for name in [name for name in fillings if name in self.pairs]:
            sides = " and ".join(map(shown, self.all(name)))
            if fillings.keys() & self.all(name):
                self.faults.append(
                    Fault((*at, name), f"fills both {sides}, so one is filled twice. Name each")
                )
            elif isinstance(fillings[name], dict) and fillings[name].keys() & {"mass", "volume"}:
                self.faults.append(
                    Fault((*at, name), f"is a pair. Give a share, or the amount in each of {sides}")
                )
        return {each: filling for name, filling in fillings.items() for each in self.all(name)}
