"""The loading conditions and the tanks, as a report records them."""

from collections.abc import Sequence
from dataclasses import replace

from wetdeck.ship.model.conditions import Condition
from wetdeck.studies.report.dossier import Dossier
from wetdeck.viz.tables.intact import weights_table
from wetdeck.viz.tables.model import Column, Row, Table
from wetdeck.viz.tables.soundings import capacity_table

__all__ = ["loading_tables", "tank_capacities"]


def loading_tables(conditions: Sequence[Condition]) -> list[Table]:
    """The waterlines, the initial stability, and the weights of each condition that lists any."""
    weights = (weights_table(condition, condition.loads) for condition in conditions if condition.loads)
    return [_waterlines_table(conditions), _stability_table(conditions), *weights]


def tank_capacities(dossier: Dossier) -> Table:
    return replace(capacity_table(dossier.inputs.tanks), title="Tank capacities")


def _waterlines_table(conditions: Sequence[Condition]) -> Table:
    lengths = ("Draught aft", "Mean draught", "Draught forward", "Trim", "LCG", "TCG")
    columns = [
        Column("Condition"),
        Column("Displacement", "t", 1),
        *(Column(name, "m", 3) for name in lengths),
    ]
    rows = [
        Row((c.name, c.displacement, aft, c.draught, forward, c.trim, c.lcg, c.tcg))
        for c in conditions
        for aft, forward in [(c.draught - c.trim / 2, c.draught + c.trim / 2)]
    ]
    caption = "Draughts are at the perpendiculars, with the ship upright. Trim is positive by the bow."
    return Table("Loading conditions", columns, rows, caption)


def _stability_table(conditions: Sequence[Condition]) -> Table:
    columns = [Column("Condition"), Column("KM", "m", 3), Column("KG solid", "m", 3), Column("FSM", "t·m", 1)]
    columns += [Column(name, "m", 3) for name in ("Correction", "KG corrected", "GM solid", "GM corrected")]
    rows = [
        Row((c.name, c.km, c.kg, moment, moment / c.displacement, c.corrected_kg, c.km - c.kg, c.gm))
        for c in conditions
        for moment in [c.free_surface_moment]
    ]
    caption = "The correction for free surfaces is their moment, FSM, over the displacement."
    return Table("KG and GM of the loading conditions", columns, rows, caption)
