"""The model for the tank, intact and damaged, as tables."""

from collections.abc import Iterator, Mapping, Sequence

from wetdeck.studies.model_test.damaged import DamagedModel, Space
from wetdeck.studies.model_test.model import Draughts, Model, Scaled
from wetdeck.studies.model_test.plan import ModelTestResult
from wetdeck.viz.tables.model import Block, Cell, Column, Notes, Row, Table, number

__all__ = ["ROLES", "damaged_blocks", "intact_blocks", "scaled_table"]

# By the unit on the ship: that on the model, and the factor to it.
_MODEL_UNITS = {"m": ("mm", 1000.0), "t": ("kg", 1.0), "t·m": ("kg·mm", 1000.0), "s": ("s", 1.0)}
ROLES = {"worst": "Worst damage", "midship": "Midship damage", "named": "Damage as named"}
_TREATMENTS = {
    "flooded": "floods",
    "ballast": "ballast: carry its weight intact, and take it out on opening",
    "spared": "stays dry; a double-bottom tank may be a solid block",
}


def scaled_table(title: str, figures: Sequence[tuple[str, Scaled, str]], caption: str = "") -> Table:
    columns = [Column("Figure"), Column("Ship", digits=3), Column(""), Column("Model", digits=3), Column("")]
    rows = [
        Row((name, figure.ship, unit, figure.model * _MODEL_UNITS[unit][1], _MODEL_UNITS[unit][0]))
        for name, figure, unit in figures
    ]
    return Table(title, columns, rows, caption)


def intact_blocks(model: Model) -> Iterator[Block]:
    figures = [
        ("Length between perpendiculars", model.length, "m"),
        ("Length overall", model.length_overall, "m"),
        ("Breadth", model.breadth, "m"),
        ("Min height above the bulkhead deck", model.height_above_deck, "m"),
        ("Mass", model.mass, "t"),
        ("LCG", model.lcg, "m"),
        ("TCG", model.tcg, "m"),
        ("KG, with the rise by free surfaces", model.kg, "m"),
        ("GM", model.gm, "m"),
        *(
            (f"Radius of gyration in {motion}, {bound}", radius, "m")
            for motion, radii in (("roll", model.roll_radius), ("pitch", model.pitch_radius))
            for bound, radius in zip(("min", "max"), radii, strict=True)
        ),
    ]
    caption = (
        f"In tank water of {model.tank_density:.4f} t/m³. Radii are measured in air. Shell in way of the damage: "
        f"at most {1000 * model.greatest_shell_thickness:g} mm. Vents and cross-flooding ducts: at least "
        f"{1e6 * model.least_duct_area:g} mm². Basin: at least {model.least_basin_width:.2f} m wide and "
        f"{model.least_basin_depth:g} m deep."
    )
    yield scaled_table("Intact model", figures, caption)
    yield _draughts("Intact draughts", {"Intact": model.intact}, model)


def _draughts(title: str, states: Mapping[str, Draughts], model: Model) -> Table:
    columns = [
        Column("State"),
        Column("Heel", "°", 2),
        Column("Mark"),
        Column("x", "m", 2),
        Column("y", "m", 2),
    ]
    columns += [Column("Ship", "m", 3), Column("Model", "mm", 1), Column("At most", "mm", 1)]
    rows = [
        Row(
            (
                name,
                state.heel,
                mark.name,
                mark.x,
                mark.y,
                mark.draught.ship,
                1000 * mark.draught.model,
                1000 * (mark.draught.model + model.draught_tolerance),
            )
        )
        for name, state in states.items()
        for mark in state.marks
    ]
    return Table(title, columns, rows)


def damaged_blocks(damage: DamagedModel, result: ModelTestResult) -> Iterator[Block]:
    title, opening, heeling = f"{ROLES[damage.role]}, {damage.name}", damage.opening, damage.heeling
    figures = [
        ("x of the centre", opening.centre, "m"),
        ("Penetration (triangle in plan), at the waterline", opening.depth, "m"),
        *(
            figure
            for level in opening.levels
            for figure in (
                (f"z of the {level.name}", level.z, "m"),
                ("  length in the side there", level.length, "m"),
            )
        ),
    ]
    caption = (
        f"A trapezium whose ends slope {opening.slope:g}° from the vertical. In a side casing wider than "
        f"{number(opening.widest_plain_casing.ship, 2, 'm')} on the ship, cut the inner wall to 25 mm on the model."
    )
    yield scaled_table(f"{title}: opening", figures, caption)

    columns = [
        Column("Space"),
        Column("Permeability", digits=2),
        Column("Water", "t", 1),
        Column("Model", "kg", 3),
    ]
    columns += [*(Column(f"Model {axis}", "mm", 1) for axis in "xyz"), Column("In the model")]
    yield Table(f"{title}: spaces", columns, [Row(_space_cells(space)) for space in damage.spaces])
    if damage.draughts is None or heeling is None:
        return
    moments = result.heeling_moments
    caption = (
        f"The greater of crowding ({number(moments.crowding, 1, 't·m')}) and survival craft "
        f"({number(moments.survival_craft, 1, 't·m')}), less wind ({number(moments.wind, 1, 't·m')}); more if "
        "that leaves the model short of 1° towards the damage."
    )
    if heeling.reason:
        caption += f" Under this moment {heeling.reason}."
    figures = [
        ("By the formula", heeling.rule_moment, "t·m"),
        (f"To apply, to {damage.side}", heeling.applied, "t·m"),
    ]
    yield scaled_table(f"{title}: added heeling moment", figures, caption)
    states = {"Damaged": damage.draughts} | (
        {"With the moment": heeling.draughts} if heeling.draughts else {}
    )
    yield _draughts(f"{title}: draughts", states, result.model)
    low = [
        f"{height.note}: {number(height.attained, 2, 'm')} high, against {number(height.required, 2, 'm')}"
        for height in damage.low_barriers
    ]
    yield Notes(f"{title}: low barriers, which need cameras and a video record", low)


def _space_cells(space: Space) -> tuple[Cell, ...]:
    water = (space.water.ship, space.water.model) if space.water else (None, None)
    centre = [1000 * length.model for length in space.centre] if space.centre else [None] * 3
    return space.name, space.permeability, *water, *centre, _TREATMENTS[space.treatment]
