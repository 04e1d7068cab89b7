"""The record of the input, as tables."""

from collections.abc import Iterable
from dataclasses import replace

from wetdeck.ship.keys.frames import Frames
from wetdeck.ship.keys.schema import CompartmentEntry, OpeningEntry, ShipFile
from wetdeck.studies.report.dossier import Dossier
from wetdeck.viz.tables.check import compartments_table, repairs_table
from wetdeck.viz.tables.frames import with_frames
from wetdeck.viz.tables.model import Block, Cell, Column, Facts, Row, Table

__all__ = [
    "bounds_table",
    "compartment_table",
    "file_blocks",
    "fitting_tables",
    "particulars_table",
    "title_block",
    "zones_table",
]

_AXES = (
    "x forward, y to port, z up from the baseline. Heel is positive with starboard down; trim is the forward "
    "draught less the aft one. Draught is read on the centreline, midway between the perpendiculars."
)
_POSITION = [Column(axis, "m", 2) for axis in "xyz"]


def title_block(data: ShipFile) -> list[tuple[str, str]]:
    """The entries that are given."""
    given = data.document
    entries = {
        "Document number": given.number,
        "Revision": given.revision,
        "Yard number": given.yard_number,
        "IMO number": given.imo_number,
        "Client": given.client,
        "Prepared by": given.prepared_by,
        "Checked by": given.checked_by,
    }
    return [(label, str(entry)) for label, entry in entries.items() if entry not in (None, "")]


def particulars_table(dossier: Dossier) -> Table:
    data, zones, damage, stockholm = (
        dossier.inputs.data,
        dossier.inputs.zones,
        dossier.damage,
        dossier.stockholm,
    )
    given, craft, heights = data.particulars, data.high_speed_craft, dossier.inputs.deck[:, 1]
    assert given.perpendiculars is not None  # there are conditions
    aft, forward = given.perpendiculars
    decks = {"": heights.min()}
    if heights.max() > heights.min():
        decks = {", lowest": heights.min(), ", highest": heights.max()}
    items: list[tuple[str, Cell, str, int]] = [
        ("Length between perpendiculars", forward - aft, "m", 3),
        ("x of the aft perpendicular", aft, "m", 3),
        *_frame_items(dossier.check.frames),
        ("Subdivision length, Ls", zones[-1][1] - zones[0][0], "m", 3),
        ("Breadth", given.breadth, "m", 3),
        *((f"Bulkhead deck at side{which}", float(height), "m", 3) for which, height in decks.items()),
        ("Top of the buoyant hull", dossier.check.hull.bounds[1][2], "m", 3),
        ("Volume of the buoyant hull", dossier.check.hull.volume, "m³", 1),
        ("Lightship draught", given.lightship_draught, "m", 3),
        ("Compartment standard", given.compartment_standard, "", 0),
        ("Length of the side damage", damage.damage_length if damage else None, "m", 3),
        ("Penetration of the side damage", damage.damage_depth if damage else None, "m", 3),
        ("Passengers", given.passengers, "", 0),
        ("Crew", given.crew, "", 0),
        ("Service speed", given.service_speed, "kn", 1),
        ("Bilge", data.weather.bilge, "", 0),
        ("Area of bilge keels", data.weather.bilge_keel_area or None, "m²", 2),
        ("Density of the water", given.water_density, "t/m³", 3),
        ("Significant wave height, Hs", stockholm.significant_wave_height if stockholm else None, "m", 2),
        ("Worst intended wind speed", craft.wind_speed if craft else None, "m/s", 1),
        ("Worst intended Hs", craft.worst_wave_height if craft else None, "m", 2),
    ]
    rows = [
        Row((item, value, unit), digits=digits) for item, value, unit, digits in items if value is not None
    ]
    return Table("Particulars", [Column("Item"), Column("Value", digits=3), Column("Unit")], rows)


def _frame_items(frames: Frames | None) -> list[tuple[str, Cell, str, int]]:
    if frames is None:
        return []
    (_, first), *changes = frames.spacings
    return [
        ("x of frame 0", frames.origin, "m", 3),
        (f"Frame spacing aft of #{changes[0][0]:g}" if changes else "Frame spacing", first, "m", 3),
        *((f"Frame spacing from #{frame:g}", spacing, "m", 3) for frame, spacing in changes),
    ]


def zones_table(dossier: Dossier) -> Table:
    columns = [Column("Zone", digits=0), *(Column(name, "m", 2) for name in ("From x", "To x", "Length"))]
    rows = [
        Row((at, aft, forward, forward - aft)) for at, (aft, forward) in enumerate(dossier.inputs.zones, 1)
    ]
    return with_frames(Table("Main zones", columns, rows), dossier.check.frames)


def compartment_table(dossier: Dossier) -> Table:
    """With the numbers that the arrangement drawing gives them."""
    table = compartments_table(dossier.check.compartments)
    rows = [replace(row, cells=(at, *row.cells)) for at, row in enumerate(table.rows, start=1)]
    return replace(table, columns=[Column("No.", digits=0), *table.columns], rows=rows)


def bounds_table(dossier: Dossier) -> Table:
    given = {entry["name"]: entry.get("mesh") for entry in dossier.inputs.keys["compartments"]}
    entries = {entry.name: entry for entry in dossier.inputs.data.compartments}
    columns = [Column("No.", digits=0), Column("Compartment")]
    columns += [Column(f"{end} {axis}", "m", 3) for axis in "xyz" for end in ("From", "To")]
    rows = []
    for at, space in enumerate(dossier.check.compartments, start=1):
        bounds = space.solid.bounds.T.ravel().tolist() if space.centre else [None] * 6
        rows.append(Row((at, space.name, *bounds, _shape(entries[space.name], given[space.name]))))
    caption = "A compartment is the part of the hull within its bounds. Points of a plan are (x, y)."
    table = Table("Bounds of the compartments", [*columns, Column("Also limited by")], rows, caption)
    return with_frames(table, dossier.check.frames)


def _source(opening: OpeningEntry) -> str:
    return (opening.leads_from or "") + " (one way)" * opening.one_way


def _shape(entry: CompartmentEntry, mesh: str | None) -> str:
    limits = [
        entry.deck and f"{entry.deck} the bulkhead deck",
        entry.plan and f"plan {_points(entry.plan)}",
        mesh and f"mesh {mesh}" + (f", part {entry.part}" if entry.part else ""),
        entry.without and f"without {', '.join(entry.without)}",
    ]
    return "; ".join(str(limit) for limit in limits if limit)


def _points(points: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"({round(first, 3):zg}, {round(second, 3):zg})" for first, second in points)


def _outlines_table(data: ShipFile) -> Table:
    deck = data.particulars.bulkhead_deck
    items = [("Bulkhead deck at side", "x, z", _points(deck))] if isinstance(deck, tuple) else []
    items += [(f"Windage {at}", "x, z", _points(points)) for at, points in enumerate(data.wind.outlines, 1)]
    for area in data.passenger_areas:
        spans = (("x", area.x), ("y", area.y))
        bounds = [f"{axis} from {span[0]:zg} to {span[1]:zg}" for axis, span in spans if span]
        items.append((f"Passenger area: {area.name}", "x, y", "; ".join(bounds) or _points(area.plan or ())))
    return Table("Outlines", [Column("Outline"), Column("In"), Column("Points", "m")], list(map(Row, items)))


def fitting_tables(data: ShipFile) -> list[Table]:
    """Openings, barriers and the other things that the ship file lists."""
    tables = [
        Table(
            "Openings",
            [Column("Opening"), Column("Kind"), *_POSITION, Column("Leads to"), Column("Leads from")],
            [Row((o.name, o.kind, *o.position, o.leads_to or "", _source(o))) for o in data.openings],
        ),
        Table(
            "Points that must stay above water",
            [Column("Name"), Column("Kind"), *_POSITION, Column("In")],
            [
                *(
                    Row((r.name, "evacuation route", *at, r.compartment or ""))
                    for r in data.evacuation_routes
                    for at in r.points
                ),
                *(
                    Row((e.name, "escape hatch", *e.position, e.compartment or ""))
                    for e in data.escape_hatches
                ),
                *(Row((e.name, "control", *e.position, e.compartment or "")) for e in data.controls),
            ],
            "They count only in the probabilistic rules.",
        ),
        Table(
            "Barriers on the ro-ro deck",
            [Column("Barrier"), Column("Between"), Column("Height", "m", 2), Column("Hanging deck", "m", 2)],
            [Row((b.name, "; ".join(b.between), b.height, b.hanging_deck)) for b in data.barriers],
            "A barrier without a height reaches the deckhead.",
        ),
        Table(
            "Cross-flooding ducts",
            [Column("Duct"), Column("Between"), *_POSITION, Column("Area", "m²", 3), Column("Σk", digits=2)],
            [
                Row((duct.name, "; ".join(duct.between), *duct.position, duct.area, duct.loss_coefficient))
                for duct in data.cross_flooding
            ],
        ),
        Table(
            "Freeing ports",
            [
                Column("Compartment"),
                Column("Area on each side", "m²", 2),
                *(Column(f"{edge} edge", "m", 3) for edge in ("Lower", "Upper")),
                Column("Non-return flaps"),
            ],
            [
                Row(
                    (
                        ports.compartment,
                        ports.area,
                        ports.lower_edge,
                        ports.upper_edge,
                        ports.non_return_flaps,
                    )
                )
                for ports in data.freeing_ports
            ],
        ),
        Table(
            "Sponsons",
            [Column(heading, "m", 2) for heading in ("From x", "To x", "Breadth over them")],
            [Row((*sponson.x, sponson.breadth)) for sponson in data.sponsons],
        ),
        Table(
            "Survival craft",
            [
                *(Column("Craft"), Column("Mass", "t", 2), Column("Persons", digits=0)),
                *(Column(heading, "m", 2) for heading in ("y stowed", "y swung out")),
            ],
            [Row((c.name, c.mass, c.persons, c.stowed_y, c.launch_y)) for c in data.survival_craft],
        ),
        _outlines_table(data),
    ]
    return [with_frames(table, data.frames.scale if data.frames else None) for table in tables]


def file_blocks(dossier: Dossier) -> list[Block]:
    """The program, the axes, the files, and what was done to the meshes."""
    hull, check = dossier.inputs.data.hull, dossier.check
    assert hull is not None
    placing = [f"in {hull.units}", f"forward {hull.forward}", f"up {hull.up}"]
    placing += [f"scaled by {hull.scale:g}"] * (hull.scale != 1) + ["mirrored about y = 0"] * hull.mirror
    placing += [f"origin at {', '.join(f'{part:g}' for part in hull.origin)}"] * any(hull.origin)
    facts = [
        ("Program", dossier.program),
        ("Axes", _AXES),
        ("Units", "Metres, tonnes and degrees; areas under GZ in m·rad."),
        ("Hull mesh", f"{check.hull.triangles:,} triangles; {'; '.join(placing)}."),
        ("Mesh repairs", f"{len(check.repairs)}, listed below." if check.repairs else "None were needed."),
    ]
    columns = [Column("File"), Column("For"), Column("Size", "bytes", 0), Column("SHA-256")]
    rows = [Row((file.name, file.role, file.size, file.sha256)) for file in dossier.inputs.files]
    return [
        Facts("Program and axes", facts),
        Table("Input files", columns, rows),
        repairs_table(check.repairs),
    ]
