"""A ship: its keys, its hull, and the parts that they define."""

import difflib
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import TYPE_CHECKING, Any

import numpy as np

from wetdeck.geometry.arrays import Floats, Point, Span
from wetdeck.geometry.errors import InputError, MeshError
from wetdeck.geometry.loading import LoadedSolid, MeshFaultError, Patch, Repair, load_solid
from wetdeck.geometry.placing import Placing
from wetdeck.geometry.repair.hollows import Hollow
from wetdeck.geometry.solid import Solid
from wetdeck.geometry.tree import Forest, build_forest
from wetdeck.ship.keys.faults import Fault, Location
from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.keys.schema import ConditionEntry, ShipFile
from wetdeck.ship.keys.source import ShipSource
from wetdeck.ship.model.compartments import Compartment, cut_compartments, on_side
from wetdeck.ship.model.deck import BulkheadDeck, bulkhead_deck
from wetdeck.ship.model.tanks import Tank, tanks_of
from wetdeck.ship.model.unassigned import Unassigned, as_voids, find_unassigned
from wetdeck.ship.offsets.loading import is_table, load_offsets

if TYPE_CHECKING:
    from wetdeck.ship.model.conditions import Condition

__all__ = ["MeshKey", "Ship", "required"]

_EXAMPLES = {
    "perpendiculars": "[0.0, 120.0], x of the aft and the forward one",
    "subdivision_length": "[-3.0, 124.0], x of its two terminals",
    "breadth": "20.0",
    "bulkhead_deck": "7.0, its height at side",
    "bulkheads": "[8.0, 20.0, 32.0], x of each main transverse bulkhead",
    "compartment_standard": "2",
}


@dataclass(frozen=True)
class MeshKey:
    """All that decides which solid a `mesh` key gives."""

    mesh: str | tuple[str, ...]
    placing: Placing
    part: str | None = None
    compartment: bool = False

    def load(self, source: ShipSource, loaded: Mapping["MeshKey", LoadedSolid]) -> LoadedSolid:
        """Files are read and repaired only if the solid is neither `loaded` nor given in memory."""
        if self in loaded:
            return loaded[self]
        if (solid := source.solid(self.mesh)) is not None:
            return LoadedSolid(solid, (), np.zeros((0, 3, 3)), ())
        if is_table(paths := source.meshes(self.mesh)):
            return load_offsets(paths[0], self.placing, self.part, compartment=self.compartment)
        return load_solid(paths, self.placing, self.part, compartment=self.compartment)


@dataclass(frozen=True, eq=False, repr=False)
class Ship:
    """What `wetdeck.load` returns and the other functions take. Only `name` and `path` are public.

    Each part is worked out when it is first needed, and asks for the keys it needs only then.
    """

    source: ShipSource
    placing: Placing  # of every mesh but the hull's, which may also be mirrored
    hull: Solid  # up to the height at which buoyancy ends
    whole_hull: Solid
    hull_repairs: tuple[Repair, ...]
    caps: Floats  # the corners of the triangles that close an open deck or a large hole
    patches: tuple[Patch, ...]
    notes: tuple[str, ...]
    loaded: Mapping[MeshKey, LoadedSolid]  # the hull's mesh, and those taken over from another ship
    open_hull: Solid  # `hull` with its hollows open to the sea
    hollows: tuple[Hollow, ...]  # those that are dry until their rims immerse

    def __getstate__(self) -> dict[str, Any]:
        """A copy or a pickle holds the value alone, with nothing that was derived from it."""
        return {field.name: getattr(self, field.name) for field in fields(self)}

    def __repr__(self) -> str:
        return f"Ship({self.name!r})"

    @property
    def name(self) -> str:
        return self.data.name or self.source.origin.name

    @property
    def path(self) -> Path | None:
        """None for a ship that was built in memory."""
        return self.source.path

    @property
    def label(self) -> str:
        """What an error about this ship starts with."""
        return self.source.label

    @property
    def data(self) -> ShipFile:
        return self.source.data

    @property
    def frames(self) -> Frames | None:
        return self.data.frames.scale if self.data.frames else None

    @property
    def density(self) -> float:
        return self.data.particulars.water_density

    @property
    def perpendiculars(self) -> Span:
        """Those of a bare mesh are its ends, unless they were given."""
        if self.source.flags and self.data.particulars.perpendiculars is None:
            return self.terminals
        return required(self.source, "perpendiculars")

    @property
    def perpendicular_notes(self) -> tuple[str, ...]:
        if self.data.particulars.perpendiculars is not None:
            return ()
        aft, forward = self.perpendiculars
        return (
            f"Draught and trim are read between the ends of the mesh, x = {aft:.2f} and {forward:.2f} m.",
        )

    @property
    def length(self) -> float:
        return self.perpendiculars[1] - self.perpendiculars[0]

    @property
    def keel(self) -> float:
        """The height of the hull's lowest point."""
        return float(self.hull.bounds[0, 2])

    @property
    def breadth(self) -> float:
        return required(self.source, "breadth")

    @property
    def terminals(self) -> Span:
        """The ends of the subdivision length; those of the hull if the file gives none."""
        ends = float(self.hull.bounds[0, 0]), float(self.hull.bounds[1, 0])
        return self.data.particulars.subdivision_length or ends

    @cached_property
    def zones(self) -> tuple[Span, ...]:
        """The lengths between main bulkheads, aft first. Zone 1 is `zones[0]`."""
        aft, forward = self.terminals
        stations = [aft, *(x for x in required(self.source, "bulkheads") if aft < x < forward), forward]
        return tuple(pairwise(stations))

    @cached_property
    def deck(self) -> BulkheadDeck:
        deck = bulkhead_deck(self.hull, required(self.source, "bulkhead_deck"), self.terminals)
        if len(deck.edge) == 0:
            low, high = self.hull.bounds[:, 2]
            raise self.source.error(
                ("particulars", "bulkhead_deck"),
                f"it does not meet the hull, which runs from z = {low:.4g} to {high:.4g} m; give a height between",
            )
        return deck

    @cached_property
    def meshes_read(self) -> dict[MeshKey, LoadedSolid]:
        """Those of the compartments, each read once."""
        meshes, faults, points = dict[MeshKey, LoadedSolid](), [], list[Point]()
        for index, entry in enumerate(self.data.compartments):
            try:
                if entry.mesh:
                    key = MeshKey(entry.mesh, self.placing, entry.part, compartment=True)
                    meshes[key] = meshes.get(key) or key.load(self.source, self.loaded)
            except MeshError as error:
                faults.append(Fault(("compartments", index, "part" if entry.part else "mesh"), str(error)))
                points += error.points.tolist() if isinstance(error, MeshFaultError) else []
        if faults:
            raise MeshFaultError(str(self.source.errors(faults)), points)
        return meshes

    @cached_property
    def compartment_meshes(self) -> dict[str, LoadedSolid]:
        """The compartments that come as meshes, each on its own side, before they are cut to the hull."""
        meshes = {}
        for entry in self.data.compartments:
            if entry.mesh:
                loaded = self.meshes_read[MeshKey(entry.mesh, self.placing, entry.part, compartment=True)]
                side = self.source.mirroring.meshes.get(entry.name)
                meshes[entry.name] = replace(loaded, solid=on_side(loaded.solid, side)) if side else loaded
        return meshes

    @cached_property
    def listed_compartments(self) -> dict[str, Compartment]:
        """Those of the ship file."""
        meshes = {name: loaded.solid for name, loaded in self.compartment_meshes.items()}
        has_deck = self.data.particulars.bulkhead_deck is not None
        return cut_compartments(self.data.compartments, self.hull, meshes, lambda: self.deck, has_deck)

    @cached_property
    def unassigned(self) -> tuple[Unassigned, ...]:
        """The buoyant hull that belongs to no listed compartment."""
        deck = None if self.data.particulars.bulkhead_deck is None else self.deck
        return find_unassigned(self.hull, self.listed_compartments, deck, facets=self.facet_gap)

    @property
    def facet_gap(self) -> float:
        """How far a compartment's mesh and its neighbour may part where CAD surfaces were tessellated."""
        meshes = list(self.compartment_meshes.values())
        return max(each.tolerance for each in (*meshes, *self.loaded.values())) if meshes else 0.0

    @cached_property
    def compartments(self) -> dict[str, Compartment]:
        """The listed ones and, if `[method]` has it flooded, the unassigned volume."""
        listed = self.listed_compartments
        if self.data.method.unassigned_volume == "buoyant":
            return listed
        return listed | as_voids(self.unassigned, self.hull, self.data.particulars.bulkheads or (), listed)

    @property
    def repairs(self) -> tuple[Repair, ...]:
        """What was done to the hull and to the compartments' meshes."""
        others = (repair for loaded in self.meshes_read.values() for repair in loaded.repairs)
        return (*self.hull_repairs, *others)

    @property
    def repair_notes(self) -> tuple[str, ...]:
        faired = [repair.description for repair in self.hull_repairs if repair.kind == "offsets"]
        kinds = ", ".join(dict.fromkeys(r.kind for r in self.hull_repairs if r.kind != "offsets"))
        repaired = f"The hull's mesh was repaired ({kinds}); `wetdeck check` lists each repair."
        return (*faired, *[repaired] * bool(kinds))

    @cached_property
    def forest(self) -> Forest:
        solids = [self.hull, *(compartment.solid for compartment in self.compartments.values())]
        return build_forest([(solid.vertices, solid.faces) for solid in solids])

    @cached_property
    def tanks(self) -> dict[str, Tank]:
        return tanks_of(self.data.compartments, self.listed_compartments, self.density)

    @cached_property
    def conditions(self) -> tuple["Condition", ...]:
        if not self.data.conditions:
            remedy = (
                "give --draught and --kg"
                if self.source.flags
                else "add [[conditions]] with name, draught and kg"
            )
            raise self.source.error(("conditions",), f"there is no loading condition; {remedy}")
        conditions = []
        for index, entry in enumerate(self.data.conditions):
            location: Location = ("conditions", index, *_main_key(entry))
            conditions.append(self.resolve(entry, location))
            if fault := self.lack_of_freeboard(conditions[-1]):
                raise self.source.error(location, fault)
        return tuple(conditions)

    def lack_of_freeboard(self, condition: "Condition") -> str | None:
        """A mesh of the wetted surface alone would seem to sink at any heel."""
        if condition.displacement < (1 - 1e-6) * self.hull.volume * self.density:
            return None
        return (
            f"the hull ends at the waterline, z = {self.hull.bounds[1, 2]:z.4g} m, so it has no freeboard and "
            "cannot be heeled; give the hull up to its deck, or a smaller draught"
        )

    def resolve(self, entry: ConditionEntry, location: Location = ()) -> "Condition":
        from wetdeck.ship.model.conditions import resolve_condition  # it brings in the compiled solver

        perpendiculars = self.perpendiculars
        uses_tanks = entry.fillings or entry.varying or entry.slack_consumables
        tanks, forest = (self.tanks, self.forest) if uses_tanks else ({}, self.hull.tree)
        try:
            condition = resolve_condition(entry, self.data, self.hull, perpendiculars, tanks, forest)
        except InputError as error:
            raise self.source.error(location, str(error)) from None
        self.require_whole(condition.draught, condition.trim)
        return condition

    @property
    def deepest(self) -> "Condition":
        """The condition at the deepest subdivision draught; the first, if several share it."""
        return max(self.conditions, key=lambda condition: round(condition.draught, 6))

    def condition(self, name: str | None = None) -> "Condition":
        """A condition by name, or the first."""
        by_name = {condition.name: condition for condition in self.conditions}
        if name is not None and name not in by_name:
            raise self.unknown("condition", name, by_name)
        return self.conditions[0] if name is None else by_name[name]

    def require_whole(self, draught: float, trim: float = 0.0) -> None:
        """Refuse an intact waterline that puts a large hole under water: its filling is only a guess."""
        for patch in self.patches:
            x, _, z = patch.triangles.reshape(-1, 3).T
            sea = draught + (trim * (x - sum(self.perpendiculars) / 2) / self.length if trim else 0.0)
            if (z < sea).any():
                place = "x = {:.2f}, y = {:z.2f}, z = {:.2f} m".format(*patch.lowest)
                raise MeshFaultError(
                    f"{self.label}: the hull has a hole of {patch.area:.3g} m² at {place}, which is under water at "
                    f"a draught of {draught:.3g} m; close it in the CAD program, or list every file of the shell",
                    patch.triangles,
                )

    def unknown(self, kind: str, name: str, names: Iterable[str]) -> InputError:
        """The error for a name that the ship does not have."""
        names = list(names)
        folded = {known.casefold(): known for known in names}
        nearest = difflib.get_close_matches(str(name).casefold(), folded, n=1)
        listed = ", ".join(map(repr, names[:12])) + (", …" if len(names) > 12 else "")
        remedy = f"did you mean {folded[nearest[0]]!r}?" if nearest else f"choose from {listed}"
        return InputError(
            f"{self.label}: there is no {kind} {name!r}; {remedy if names else 'add one to the file'}"
        )


def _main_key(entry: ConditionEntry) -> list[str]:
    """Where a fault of the condition as a whole is shown."""
    keys = ("draught", "draught_aft", "displacement", "fillings", "weights")
    return [key for key in keys if getattr(entry, key) is not None][:1]


def required(source: ShipSource, key: str) -> Any:
    """A key of [particulars] that the work in hand cannot do without."""
    value = getattr(source.data.particulars, key)
    if value is None:
        where = (
            "it needs a ship file, which `wetdeck init` starts"
            if source.flags
            else "add it under [particulars]"
        )
        raise source.error(
            ("particulars", key), f"this command needs `{key}`; {where}: {key} = {_EXAMPLES[key]}"
        )
    return value
