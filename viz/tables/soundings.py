"""Capacity and sounding tables."""

from wetdeck.ship.model.soundings import TankTable, TankTables
from wetdeck.viz.tables.common import closing_notes
from wetdeck.viz.tables.model import Block, Column, Row, Table

__all__ = ["capacity_table", "tank_blocks"]

_CENTRE = [Column(heading, "m", 3) for heading in ("LCG", "TCG", "VCG")]


def tank_blocks(result: TankTables) -> list[Block]:
    """The soundings of each tank; the capacities come last."""
    soundings = [_sounding_table(tank, result.trim) for tank in result.tanks]
    return [*soundings, *closing_notes(result.notes), capacity_table(result)]


def capacity_table(result: TankTables) -> Table:
    columns = [
        Column("Tank"),
        Column("Density", "t/m³", 3),
        Column("Net", "", 3),
        Column("Capacity", "m³", 2),
    ]
    columns += [Column("Mass", "t", 2), *_CENTRE, Column("Max inertia", "m⁴", 1), Column("Max FSM", "t·m", 1)]
    rows = [
        Row(
            (
                t.name,
                t.density,
                t.net,
                t.capacity,
                t.mass,
                t.lcg,
                t.tcg,
                t.vcg,
                t.max_inertia,
                t.max_free_surface_moment,
            )
        )
        for t in result.tanks
    ]
    caption = "FSM: free-surface moment. Max is on an even keel, up to 98 % full."
    return Table(f"Tank capacities of {result.ship}", columns, rows, caption)


def _sounding_table(tank: TankTable, trim: float) -> Table:
    columns = [Column("Sounding", "m", 3), Column("Ullage", "m", 3), Column("Filling", "%", 1)]
    columns += [Column("Volume", "m³", 2), Column("Mass", "t", 2), *_CENTRE]
    columns += [Column("Inertia", "m⁴", 1), Column("FSM", "t·m", 1)]
    rows = [
        Row(
            (
                r.sounding,
                r.ullage,
                100 * r.filling,
                r.volume,
                r.mass,
                r.lcg,
                r.tcg,
                r.vcg,
                r.inertia,
                r.free_surface_moment,
            )
        )
        for r in tank.rows
    ]
    attitude = f"trim {abs(trim):.3f} m by the {'bow' if trim > 0 else 'stern'}" if trim else "even keel"
    return Table(", ".join(filter(None, [tank.name, tank.contents, attitude])), columns, rows)
