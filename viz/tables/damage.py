"""The damage cases without deck water, and the intact criteria, as tables."""

from collections.abc import Sequence

from wetdeck.cases.assessments.damage import DamageCase, DamageResult
from wetdeck.cases.damages.damage import Damage
from wetdeck.cases.moments import HeelingMoments
from wetdeck.cases.survival import Survival
from wetdeck.viz.tables.common import (
    CURVE_COLUMNS,
    closing_notes,
    conditions_table,
    criteria_table,
    curve_cells,
    flotation_facts,
    governing_phrase,
    pass_word,
    verdict_phrase,
)
from wetdeck.viz.tables.model import Block, Column, Facts, Row, Table, number

__all__ = ["case_blocks", "damage_blocks", "flooded_table", "flooded_words", "tightest"]


def damage_blocks(result: DamageResult, details: bool = False) -> list[Block]:
    """With `details`, each case is set out in full."""
    facts = [
        (result.standard, verdict_phrase(result.complies)),
        ("Governing", governing_phrase(result.governing)),
    ]
    if result.intact:
        facts.append(("Intact, IS Code A 2.2", verdict_phrase(result.intact_complies)))
    if result.damage_length is not None:
        size = f"{number(result.damage_length, 2, 'm')} long, {number(result.damage_depth, 2, 'm')} deep"
        facts.append(("Side damage", f"{size}; {result.extents_tried} extents tried in each condition"))
    return [
        conditions_table(result.conditions),
        _moments_table(result.heeling_moments),
        *(criteria_table(f"Intact, {case.condition}", case.criteria) for case in result.intact),
        *(
            _cases_table(c.name, [case for case in result.cases if case.condition == c.name])
            for c in result.conditions
        ),
        *(block for case in result.cases if details for block in case_blocks(case)),
        *closing_notes(result.notes, result.unchecked),
        Facts(f"Damage stability of {result.ship}", facts),
    ]


def case_blocks(case: DamageCase) -> list[Block]:
    stages = [Row((s.name, s.heel, s.range, s.gz_max, s.reason or "")) for s in case.stages]
    ducts = [
        Row((e.duct, e.volume, e.first_head, e.final_head, e.time, e.reason or ""))
        for e in case.equalisations
    ]
    openings = [
        Row((o.name, o.kind, o.leads_to, o.height, o.counts), marked=o.counts and o.height < 0)
        for o in case.openings
    ]
    return [
        flooded_table(f"{case.name} in {case.condition}", case),
        flotation_facts("Final stage", case),
        criteria_table("Criteria", case.criteria),
        Table("Earlier stages", [Column("Stage"), *CURVE_COLUMNS[:3], Column("Note")], stages),
        Table(
            "Cross-flooding",
            [
                Column("Duct"),
                Column("W", "m³", 1),
                Column("H0", "m", 2),
                Column("hf", "m", 2),
                Column("Time", "s", 0),
                Column("Note"),
            ],
            ducts,
        ),
        Table(
            "Openings",
            [
                Column("Opening"),
                Column("Kind"),
                Column("Leads to"),
                Column("Above water", "m", 3),
                Column("Counts"),
            ],
            openings,
        ),
    ]


def flooded_table(title: str, damage: Damage) -> Table:
    where = f"{damage.side.capitalize()} side, x = {damage.x[0]:.2f} to {damage.x[1]:.2f} m, {damage.extent}."
    return Table(
        title, [Column("Flooded"), Column("Why")], [Row(pair) for pair in damage.reasons.items()], where
    )


def flooded_words(damage: Damage) -> str:
    return ", ".join(damage.compartments) + (f" ({damage.extent})" if damage.parent else "")


def tightest(case: Survival) -> str:
    """What fails, or what comes nearest to failing."""
    failed = ", ".join(criterion.name for criterion in case.criteria if not criterion.passes)
    return failed or (case.governing.name if case.governing else case.outcome.replace("_", " "))


def _moments_table(moments: Sequence[HeelingMoments]) -> Table:
    rows = [
        Row((entry.condition, *cells))
        for entry in moments
        for cells in (
            ("Crowding", entry.crowding, entry.crowding_basis),
            ("Survival craft", entry.survival_craft, entry.survival_craft_basis),
            ("Wind", entry.wind, entry.wind_basis),
        )
    ]
    columns = [Column("Condition"), Column("Cause"), Column("Moment", "t·m", 1), Column("Basis")]
    return Table("Heeling moments", columns, rows)


def _cases_table(condition: str, cases: Sequence[DamageCase]) -> Table:
    columns = [
        Column("Case"),
        Column("Flooded"),
        Column("Draught", "m", 2),
        Column("Trim", "m", 2),
        *CURVE_COLUMNS,
    ]
    rows = [
        Row(
            (
                case.name,
                flooded_words(case),
                case.draught,
                case.trim,
                *curve_cells(case),
                pass_word(case.passes),
                tightest(case),
            ),
            marked=not case.passes,
            case=(case.condition, case.name),
        )
        for case in cases
    ]
    caption = "A lesser extent follows its case where it is the worse of the two."
    return Table(
        f"Damage cases, {condition}", [*columns, Column("Result"), Column("Governed by")], rows, caption
    )
