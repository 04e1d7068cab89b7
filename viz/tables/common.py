"""Tables and phrases that several results share."""

from collections.abc import Iterable, Sequence

from wetdeck.cases.assessments.common import Governing
from wetdeck.cases.conditions import Condition
from wetdeck.cases.flotation import Flotation, Outcome
from wetdeck.cases.rules.criterion import Criterion
from wetdeck.cases.rules.unchecked import Unchecked
from wetdeck.cases.survival import Survival
from wetdeck.viz.tables.model import Block, Cell, Column, Facts, Notes, Row, Table, number

__all__ = [
    "CURVE_COLUMNS",
    "area_remark",
    "closing_notes",
    "conditions_table",
    "criteria_table",
    "criterion_digits",
    "curve_cells",
    "flotation_facts",
    "governing_phrase",
    "outcome_phrase",
    "pass_word",
    "verdict_phrase",
]

CURVE_COLUMNS = (
    Column("Heel", "°", 2),
    Column("Range", "°", 2),
    Column("GZmax", "m", 3),
    Column("Area", "m·rad", 4),
)
_DIGITS = {"°": 2, "m": 3, "m·rad": 4, "s": 0, "m²": 2, "": 0}


def curve_cells(figures: Flotation) -> tuple[Cell, ...]:
    return figures.heel, figures.range, figures.gz_max, figures.area


def area_remark(cases: Iterable[Survival]) -> str:
    """What to add to a caption where the area that is tabulated is not that of the criterion."""
    multihull = any(criterion.key == "multihull_area" for case in cases for criterion in case.criteria)
    return (
        " Area is all that under GZ in the range; the criterion takes a part above the heeling lever."
        * multihull
    )


def pass_word(passes: bool | None) -> str:
    return "unsolved" if passes is None else "pass" if passes else "FAIL"


def verdict_phrase(complies: bool | None) -> str:
    if complies is None:
        return "not determined: the solver failed in some cases"
    return "complies" if complies else "does not comply"


def outcome_phrase(outcome: Outcome) -> str:
    return "the solver failed" if outcome == "solver_failure" else f"she {outcome}"


def criterion_digits(criterion: Criterion) -> int:
    """The decimals of its unit; more if a shortfall would otherwise be shown as zero."""
    usual = _DIGITS[criterion.unit]
    if criterion.passes or criterion.margin is None:
        return usual
    return next((digits for digits in range(usual, usual + 3) if round(criterion.margin, digits)), usual + 3)


def governing_phrase(governing: Governing | None) -> str:
    if governing is None:
        return "none"
    where, criterion = f"{governing.case} in {governing.condition}", governing.criterion
    if criterion is None:
        return f"{where}: {outcome_phrase(governing.outcome)}"
    if criterion.attained is None:
        return f"{where}: {criterion.name}, {criterion.note}"
    attained, required, margin = (
        number(value, criterion_digits(criterion), criterion.unit)
        for value in (criterion.attained, criterion.required, criterion.margin)
    )
    return (
        f"{where}: {criterion.name} is {attained} against {criterion.sense} {required}, a margin of {margin}"
    )


def criteria_table(title: str, criteria: Sequence[Criterion]) -> Table:
    columns = [Column("Criterion"), Column("Limit")]
    columns += [Column(heading, digits=3) for heading in ("Required", "Attained", "Margin")]
    rows = [
        Row(
            (c.name, c.sense, c.required, c.attained, c.margin, c.unit, pass_word(c.passes), c.note or ""),
            marked=not c.passes,
            digits=criterion_digits(c),
        )
        for c in criteria
    ]
    return Table(title, [*columns, Column("Unit"), Column("Result"), Column("Note")], rows)


def flotation_facts(title: str, figures: Flotation) -> Facts:
    if figures.outcome != "floats":
        return Facts(title, [("Outcome", f"{figures.outcome.replace('_', ' ')}: {figures.reason}")])
    items = [
        ("Heel", number(figures.heel, 2, "°")),
        ("Draught, trim", f"{number(figures.draught, 3, 'm')}, {number(figures.trim, 3, 'm')}"),
        *([] if figures.gm is None else [("Upright GM", number(figures.gm, 3, "m"))]),
        ("Range", f"{number(figures.range, 2, '°')} to {figures.towards}; {figures.range_end}"),
        ("Greatest GZ in the range", number(figures.gz_max, 3, "m")),
        ("Area", f"{number(figures.area, 4, 'm·rad')} to {number(figures.area_end_heel, 2, '°')}"),
        ("Peak at", number(figures.peak_heel, 2, "°")),
    ]
    angles = {"Downflooding at": figures.downflooding_heel, "GZ vanishes at": figures.vanishing_heel}
    items += [(label, number(heel, 2, "°")) for label, heel in angles.items() if heel is not None]
    return Facts(
        title, items + [("Water on deck", number(figures.deck_water, 1, "t"))] * bool(figures.deck_water)
    )


def conditions_table(conditions: Sequence[Condition]) -> Table:
    lengths = [Column(heading, "m", 3) for heading in ("Draught", "Trim", "LCG", "TCG", "KG", "GM")]
    columns = [
        Column("Condition"),
        Column("Displacement", "t", 1),
        *lengths,
        Column("Free surfaces", "t·m", 0),
    ]
    rows = [
        Row((c.name, c.displacement, c.draught, c.trim, c.lcg, c.tcg, c.kg, c.gm, c.free_surface_moment))
        for c in conditions
    ]
    return Table("Loading conditions", columns, rows)


def closing_notes(notes: Sequence[str], unchecked: Sequence[Unchecked] = ()) -> list[Block]:
    statements = [
        entry.statement + (f" Override under [method]: {entry.override}." if entry.override else "")
        for entry in unchecked
    ]
    return [Notes("Not checked against the text of the instrument", statements), Notes("Notes", notes)]
