"""The keys of the ship file, format 1. Lengths are metres in ship axes, masses tonnes, moments t·m."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.keys.lists import ListEntry
from wetdeck.ship.keys.table import Table, X, Y, Z

FORMAT = 1
MOST_COMPARTMENTS = 2000

Pair = tuple[float, float]
Triple = tuple[float, float, float]


def _without_repeats(points: tuple[Pair, ...]) -> tuple[Pair, ...]:
    """CAD programs close a polygon by giving its first point again."""
    return tuple(
        point for point, after in zip(points, points[1:] + points[:1], strict=True) if point != after
    )


Polygon = Annotated[tuple[tuple[X, Y], ...], Field(min_length=3), AfterValidator(_without_repeats)]
Outline = Annotated[tuple[tuple[X, Z], ...], Field(min_length=3), AfterValidator(_without_repeats)]
Spacing = Annotated[float, Field(ge=0.01, le=50)]
Positive = Annotated[float, Field(gt=0)]
NotNegative = Annotated[float, Field(ge=0)]
Share = Annotated[float, Field(ge=0, le=1)]
Contents = Literal["fuel", "diesel", "lubricating_oil", "fresh_water", "ballast", "waste", "cargo"]
Count = Annotated[int, Field(ge=0)]
Axis = Literal["+x", "-x", "+y", "-y", "+z", "-z"]
Units = Literal["m", "cm", "mm", "in", "ft"]
Side = Literal["starboard", "port"]
Kind = Literal["roro", "void", "accommodation", "machinery", "stores", "tank", "locked_ballast", "cargo"]


class HullEntry(Table):
    mesh: str | tuple[str, ...]
    """The mesh file, or several, relative to the ship file."""
    units: Units = "m"
    """The unit of the mesh's coordinates. A STEP or IGES file gives its own."""
    scale: Positive = 1.0
    """A factor on top of the units, for a mesh at model scale."""
    forward: Axis = "+x"
    """The axis of the mesh that points to the bow."""
    up: Axis = "+z"
    """The axis of the mesh that points up."""
    origin: Triple = (0.0, 0.0, 0.0)
    """The point of the mesh, in its own coordinates, that becomes 0, 0, 0."""
    mirror: bool = False
    """Add the mirror image about y = 0: for a half hull, or one hull of two."""
    top: Z | None = None
    """The height at which buoyancy ends."""
    mesh_tolerance: Positive | None = None
    """How far facets may lie from STEP or IGES surfaces; by default 1/20,000 of their length."""


class FramesEntry(Table):
    """With these any x may be a frame: "#34", "#-2" or "#34+0.3"."""

    spacing: Spacing | Annotated[tuple[tuple[float, Spacing], ...], Field(min_length=1)]
    """One spacing, or [frame, spacing] for each frame forward of which it changes."""
    origin: float = 0.0
    """x of frame 0."""

    @property
    def scale(self) -> Frames:
        return Frames.of(self.spacing, self.origin)


class Particulars(Table):
    perpendiculars: tuple[X, X] | None = None
    """x of the aft and the forward perpendicular."""
    lbp: Positive | None = None
    """In place of `perpendiculars`, if the aft one is at frame 0 or, with no frames, at x = 0."""
    subdivision_length: tuple[X, X] | None = None
    """x of the aft and the forward terminal of Ls."""
    breadth: Positive | None = None
    """Moulded breadth, clear of any sponsons; over both hulls of a catamaran."""
    bulkhead_deck: Z | tuple[tuple[X, Z], ...] | None = None
    """Height of the bulkhead deck at side, or [x, z] points along it. Two points at one x make a step."""
    bulkheads: tuple[X, ...] | None = None
    """x of the main transverse bulkheads where they meet the ship's side, aft first."""
    compartment_standard: Literal[1, 2] | None = None
    """How many adjacent main compartments the ship is built to survive."""
    passengers: Count | None = None
    crew: Count | None = None
    water_density: Annotated[float, Field(ge=0.9, le=1.3)] = 1.025
    """In t/m³."""
    service_speed: Positive | None = None
    """In knots, for the heel in a turn."""
    lightship_draught: Positive | None = None
    """For the adjusted GM limit of a model test."""


class StatementEntry(Table):
    """The items of the MSC/Circ.574 statement that cannot be computed."""

    year_of_build: int | None = None
    year_of_first_certificate: int | None = None
    lifeboat_capacity: Count | None = None
    regulations: str | None = None
    """The SOLAS regulations which apply."""
    remarks: str | None = None


class DocumentEntry(Table):
    """The title block of the report."""

    number: str | int | None = None
    revision: str | int | None = None
    client: str | None = None
    yard_number: str | int | None = None
    imo_number: str | int | None = None
    logo: str | None = None
    """A PNG, JPEG or SVG file, relative to the ship file."""
    prepared_by: str | None = None
    checked_by: str | None = None


class HeelingMomentsEntry(Table):
    """Moments in t·m. One that is given wins over the computed one."""

    crowding: NotNegative | None = None
    survival_craft: NotNegative | None = None
    wind: NotNegative | None = None


class WindEntry(Table):
    """What the wind meets beside the hull."""

    mesh: str | tuple[str, ...] | None = None
    """Superstructure meshes, placed like the hull. They need not be closed."""
    outlines: tuple[Outline, ...] = ()
    """Polygons of [x, z] points in profile."""


class PassengerAreaEntry(Table):
    """A deck area where passengers can crowd: `x` and `y` bounds, or a `plan`."""

    name: str
    x: tuple[X, X] | None = None
    y: tuple[Y, Y] | None = None
    plan: Polygon | None = None


class SurvivalCraftEntry(Table):
    """A davit-launched lifeboat, rescue boat or raft."""

    name: str
    mass: NotNegative
    """With its equipment, without persons."""
    persons: Count
    stowed_y: Y
    launch_y: Y
    """y when swung out."""


class SponsonEntry(Table):
    x: tuple[X, X]
    breadth: Positive
    """The ship's breadth to the outside of the sponsons."""


class StockholmEntry(Table):
    significant_wave_height: NotNegative | None = None
    """Hs of the area of operation."""


class HighSpeedCraftEntry(Table):
    code: Literal["2000", "1994", "dsc"]
    form: Literal["monohull", "multihull"]
    wind_speed: Positive | None = None
    """Vw of the worst intended conditions, in m/s; the 2000 Code needs it."""
    worst_wave_height: Positive | None = None
    """Hs of the worst intended conditions; the 2000 Code needs it."""
    criteria: Literal["monohull", "multihull"] | None = None
    """The curve criteria to use with water on deck; the DSC Code, which has none, needs it."""


class Method(Table):
    intermediate_stages: Annotated[int, Field(ge=0, le=50)] = 5
    hw_reference: Literal["deck", "damage"] = "deck"
    """Where the lowest point of the deck edge is sought: all along the flooded spaces, or at the damage."""
    unassigned_volume: Literal["buoyant", "flooded"] = "buoyant"
    """Whether hull that belongs to no compartment floods when a damage reaches it."""
    free_surfaces: Literal["exact", "constant"] = "exact"
    """Whether the liquids in tanks shift as the ship heels and trims, or give their upright moments."""
    heel_factor: Literal["root", "linear"] = "root"
    """Whether c in the formula for s is the square root of (20 − θ)/13."""
    deck_immersion: Literal["outside_flooded_zones", "anywhere"] = "outside_flooded_zones"
    """Where an immersed bulkhead deck makes s zero."""
    reduced_range: bool = True
    """Accept a range down to 10° when the area is greater by 15/range."""
    instant_equalisation: bool = False
    """Take equalisation within 60 s as instantaneous, with no stage before it."""
    damage_length: Positive | None = None
    """In place of the statutory length."""
    damage_depth: Positive | None = None
    """In place of the statutory penetration."""
    wind_pressure: Positive | None = None
    """In N/m², in place of the statutory one."""
    inclination_limit: Positive | None = None
    """High-speed craft: the greatest inclination after damage, in degrees."""
    opening_clearance: NotNegative | None = None
    """High-speed craft: the least height of openings above the damaged waterline."""
    area_limit: Positive | None = None
    """High-speed monohulls: the heel to which the area is taken, in degrees."""
    multihull_area: Positive | None = None
    """Multihulls: the least area above the heeling lever, in m·rad."""
    multihull_heel: Positive | None = None
    """Multihulls: the greatest heel under the heeling lever, in degrees."""


class WeatherEntry(Table):
    """For the weather criterion."""

    bilge: Literal["round", "sharp"] | None = None
    bilge_keel_area: NotNegative = 0.0
    """Of all bilge keels and any bar keel, in m²."""


class LightshipEntry(Table):
    mass: Positive
    lcg: X
    kg: Z
    tcg: Y = 0.0


class WeightEntry(Table):
    """Cargo, passengers or stores. A negative mass is taken off the ship."""

    name: str
    mass: float
    lcg: X
    kg: Z
    tcg: Y = 0.0


class FillingEntry(Table):
    """The contents of a tank, by one of these."""

    share: Share | None = None
    """Of its capacity, from 0 to 1."""
    mass: NotNegative | None = None
    volume: NotNegative | None = None


class ConditionEntry(Table):
    """A loading condition: the lightship with `weights` and `fillings`, or else its waterline or displacement."""

    name: str
    kg: Z | None = None
    """Without the correction for free surfaces."""
    gm: float | None = None
    """With the correction for free surfaces; in place of `kg`."""
    draught: float | None = None
    """On the centreline, midway between the perpendiculars."""
    trim: float | None = None
    """Forward draught less aft draught."""
    draught_aft: float | None = None
    """At the aft perpendicular; with `draught_forward`, in place of `draught` and `trim`."""
    draught_forward: float | None = None
    displacement: Positive | None = None
    lcg: X | None = None
    tcg: Y = 0.0
    """Positive to port."""
    free_surface_moment: NotNegative = 0.0
    """Beside that of the tanks in `fillings`."""
    weights: tuple[WeightEntry, ...] | None = None
    fillings: dict[str, Share | FillingEntry] | None = None
    """By tank. A number is a share of the capacity, from 0 to 1. A tank that is not listed is empty."""
    varying: tuple[str, ...] = ()
    """Tanks whose level varies on the voyage. Each takes its greatest free-surface moment."""
    slack_consumables: bool = False
    """For each kind of consumable, take the worst pair or centreline tank at its greatest moment."""


class CompartmentEntry(Table):
    """The part of the hull within all that is given of the bounds, the plan and the mesh."""

    name: str
    kind: Kind
    x: tuple[X, X] | None = None
    y: tuple[Y, Y] | None = None
    z: tuple[Z, Z] | None = None
    plan: Polygon | None = None
    """[x, y] points."""
    mesh: str | None = None
    """A mesh file, placed like the hull but not mirrored."""
    part: str | None = None
    """The solid, object or group to take from a mesh file that holds many."""
    deck: Literal["below", "above"] | None = None
    """Keep only what is below, or above, the bulkhead deck."""
    without: tuple[str, ...] = ()
    """Compartments to cut out of this one, such as a casing."""
    permeability: Annotated[float, Field(ge=0, le=1)] | None = None
    """In place of that of its kind."""
    non_roro_cargo: bool = False
    """A cargo space that regularly holds cargo other than ro-ro cargo."""
    contents: Contents | None = None
    """What a tank is for. It gives the usual density."""
    density: Annotated[float, Field(ge=0.05, le=4)] | None = None
    """Of a tank's liquid, in t/m³."""
    net: Annotated[float, Field(ge=0.5, le=1)] = 0.98
    """The share of a tank's moulded volume that it holds."""
    mirror: bool = False
    """Make a pair, NAME S and NAME P."""


class OpeningEntry(Table):
    name: str
    kind: Literal["unprotected", "weathertight", "watertight"]
    position: tuple[X, Y, Z]
    """The point of the opening that immerses first."""
    leads_to: str | None = None
    """The compartment it would flood. It does not count once that is flooded."""
    leads_from: str | None = None
    """For an internal opening: the compartment on its other side. Water passes either way."""
    one_way: bool = False
    """Water passes this internal opening only from `leads_from` to `leads_to`."""
    mirror: bool = False
    """Make a pair, NAME S and NAME P."""


class ProbabilisticEntry(Table):
    """SOLAS 2009 and 2020."""

    rules: Literal["2020", "2009"] = "2020"
    deepest: str | None = None
    """The condition that gives ds and its GM. Without it, the deepest."""
    partial: str | None = None
    """The condition that gives the GM at dp. Without it, GM is linear between ds and dl."""
    light: str | None = None
    """The condition that gives dl, its trim and its GM. Without it, the lightest."""
    zones: tuple[X, ...] | None = None
    """x of the limits between zones, in place of the main bulkheads."""


class DirectiveEntry(Table):
    """Directive 2003/25/EC as amended by (EU) 2023/946."""

    status: Literal["new", "entering", "in_service"] | None = None
    """Keel laid from 2024-12-05; older and entering EU service after that date; or already in service."""


class FittingEntry(Table):
    """A vertical escape hatch, or a control of watertight doors or valves. It must be dry in every stage."""

    name: str
    position: tuple[X, Y, Z]
    compartment: str | None = None
    """The space that it serves. A hatch does not count once that is flooded; a control always does."""
    mirror: bool = False
    """Make a pair, NAME S and NAME P."""


class EvacuationRouteEntry(Table):
    """A horizontal evacuation route on the bulkhead deck. It must be dry in the final stage."""

    name: str
    points: Annotated[tuple[tuple[X, Y, Z], ...], Field(min_length=1)]
    """Its ends and corners."""
    compartment: str | None = None
    """The space that it serves. It does not count once that is flooded."""
    mirror: bool = False
    """Make a pair, NAME S and NAME P."""


class BarrierEntry(Table):
    """A barrier on the ro-ro deck. It stands where its two spaces meet."""

    name: str
    between: tuple[str, str]
    height: Positive | None = None
    """Above the ro-ro deck. Without it the barrier reaches the deckhead."""
    hanging_deck: Positive | None = None
    """Height above the ro-ro deck of the underside of a lowered hanging deck in way of the barrier."""


class FreeingPortsEntry(Table):
    """The freeing ports of one ro-ro space, which then gives no buoyancy."""

    compartment: str
    area: Positive
    """On each side, in m²."""
    lower_edge: NotNegative
    """Above the deck."""
    upper_edge: Positive
    """Above the deck."""
    non_return_flaps: bool


class CrossFloodingEntry(Table):
    """A duct through which either of two compartments floods the other."""

    name: str
    between: tuple[str, str]
    position: tuple[X, Y, Z]
    """The middle of the duct, where the head of water is taken."""
    area: Positive
    """Its cross-section, in m²."""
    loss_coefficient: Annotated[float, Field(ge=1)]
    """Σk of the duct, with 1 for the outlet."""
    mirror: bool = False
    """Make a pair, NAME S and NAME P."""


class DamageEntry(Table):
    name: str
    compartments: Annotated[tuple[str, ...], Field(min_length=1)]
    side: Side = "starboard"
    x: tuple[X, X] | None = None
    """The ends of the damage. Without it, those of its compartments under the bulkhead deck."""


class ShipFile(Table):
    """A wetdeck ship file."""

    format: Literal[1]
    hull: HullEntry | None = None
    name: str | None = None
    frames: FramesEntry | None = None
    positions: dict[str, X] = Field(default_factory=dict)
    """Named coordinates. Any x, y or z may be one of these names."""
    lists: dict[str, ListEntry] = Field(default_factory=dict)
    """Lists in spreadsheets, by the name of the list."""
    particulars: Particulars = Particulars()
    document: DocumentEntry = DocumentEntry()
    statement: StatementEntry = StatementEntry()
    heeling_moments: HeelingMomentsEntry = HeelingMomentsEntry()
    wind: WindEntry = WindEntry()
    stockholm: StockholmEntry = StockholmEntry()
    high_speed_craft: HighSpeedCraftEntry | None = None
    method: Method = Method()
    weather: WeatherEntry = WeatherEntry()
    probabilistic: ProbabilisticEntry = ProbabilisticEntry()
    directive: DirectiveEntry = DirectiveEntry()
    lightship: LightshipEntry | None = None
    conditions: tuple[ConditionEntry, ...] = ()
    compartments: Annotated[tuple[CompartmentEntry, ...], Field(max_length=MOST_COMPARTMENTS)] = ()
    openings: tuple[OpeningEntry, ...] = ()
    evacuation_routes: tuple[EvacuationRouteEntry, ...] = ()
    escape_hatches: tuple[FittingEntry, ...] = ()
    controls: tuple[FittingEntry, ...] = ()
    barriers: tuple[BarrierEntry, ...] = ()
    freeing_ports: tuple[FreeingPortsEntry, ...] = ()
    cross_flooding: tuple[CrossFloodingEntry, ...] = ()
    sponsons: tuple[SponsonEntry, ...] = ()
    passenger_areas: tuple[PassengerAreaEntry, ...] = ()
    survival_craft: tuple[SurvivalCraftEntry, ...] = ()
    damages: tuple[DamageEntry, ...] = ()
