"""The damage cases without water on deck, and the intact criteria, as tables."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from wetdeck.cases.assessments.damage import DamageCase, DamageResult
from wetdeck.cases.assessments.listing import DamageList
from wetdeck.cases.criteria.moments import HeelingMoments
from wetdeck.cases.criteria.openings import OpeningHeight
from wetdeck.cases.criteria.survival import Survival
from wetdeck.cases.damages.damage import Damage
from wetdeck.ship.keys.frames import Frames
from wetdeck.viz.tables.common import (
    CURVE_COLUMNS,
    area_remark,
    clear_of_limits,
    closing_notes,
    conditions_table,
    criteria_table,
    curve_cells,
    flotation_facts,
    governing_phrase,
    least_area,
    outcome_phrase,
    pass_word,
    verdict_facts,
    verdict_phrase,
)
from wetdeck.viz.tables.failures import failing, failures_table
from wetdeck.viz.tables.folding import Case, Folded, fold_remark, fold_sides
from wetdeck.viz.tables.frames import at_frames, with_frames
from wetdeck.viz.tables.model import Block, Column, Facts, Row, Table, number
from wetdeck.viz.tables.required import MARGIN_LINE, margin_line_cell, with_required

__all__ = [
    "case_blocks",
    "damage_blocks",
    "damage_facts",
    "damage_list_blocks",
    "damage_place",
    "damage_tables",
    "damages_table",
    "ducts_table",
    "flooded_table",
    "folded_damages_table",
    "moments_table",
    "openings_table",
    "stages_table",
    "tightest",
]


def damage_blocks(result: DamageResult, details: bool = False, failures_only: bool = False) -> list[Block]:
    """The verdict and the failing cases come first. With `details`, each case is set out in full."""
    lead: list[Block] = [damage_facts(result), failures_table(result.cases, result.intact)]
    if failures_only:
        result = replace(result, cases=tuple(failing(result.cases)))
    basis = [
        conditions_table(result.conditions),
        moments_table(result.heeling_moments),
        *(criteria_table(f"Intact, {case.condition}", case.criteria) for case in result.intact),
    ]
    return [
        *lead,
        *([] if failures_only else basis),
        folded_damages_table(() if details else result.cases, result.frames),
        *damage_tables(result, fold=True),
        *(block for case in result.cases if details for block in case_blocks(case, result.frames)),
        *closing_notes(result.notes, result.unchecked),
        Facts("In short", verdict_facts(result)[:1]),
    ]


def damage_list_blocks(result: DamageList) -> list[Block]:
    cases = sum(case.parent is None for case in result.cases)
    facts = [("Extents", f"{len(result.cases)}, of which {len(result.cases) - cases} are lesser extents")]
    if result.damage_length is not None:
        size = _damage_size(result)
        facts.insert(0, ("Side damage", f"{size} ({result.standard})"))
    return [
        damages_table(result.cases, result.frames),
        *closing_notes(result.notes),
        Facts(f"Damage cases of {result.ship}", facts),
    ]


def damage_facts(result: DamageResult) -> Facts:
    facts = [
        *verdict_facts(result),
        (result.standard, verdict_phrase(result.complies)),
        ("Governing case", governing_phrase(result.governing)),
    ]
    if result.intact:
        facts.append(("Intact, IS Code A 2.2", verdict_phrase(result.intact_complies)))
    if result.damage_length is not None:
        size = _damage_size(result)
        facts.append(("Side damage", f"{size}; {result.extents_tried} extents tried in each condition"))
    return Facts(f"Damage stability of {result.ship}", facts)


def damage_tables(result: DamageResult, fold: bool = False) -> list[Table]:
    """The results, in a table for each condition. With `fold`, port goes with starboard where they agree."""
    columns = [Column("Case"), Column("Draught", "m", 2), Column("Trim", "m", 2), Column("GM", "m", 3)]
    columns += [*CURVE_COLUMNS, MARGIN_LINE, Column("Result"), Column("Limiting criterion")]
    caption = (
        "At the final equilibrium. Margin line is its least height above the water. "
        "A lesser extent is listed after its case if it is worse."
    )
    return [
        with_required(
            Table(
                f"Without water on deck, {condition.name}",
                columns,
                [_result_row(entry) for entry in entries],
                caption + area_remark(result.cases) + fold_remark(entries),
            ),
            [entry.case for entry in entries],
            result.cases,
        )
        for condition in result.conditions
        for entries in [fold_sides((case for case in result.cases if case.condition == condition.name), fold)]
    ]


def folded_damages_table(cases: Sequence[Case], frames: Frames | None = None) -> Table:
    """As `damages_table`, with one row for two cases that are folded together wherever they are listed."""
    entries = fold_sides(cases)
    labels: dict[str, set[str]] = {case.name: set() for case in cases}
    for entry in entries:
        for case in filter(None, (entry.case, entry.twin)):
            labels[case.name].add(entry.name)
    twins = {
        entry.case.name: entry.twin
        for entry in entries
        if entry.twin and len(labels[entry.case.name] | labels[entry.twin.name]) == 1
    }
    gone = {twin.name for twin in twins.values()}
    return damages_table([case for case in cases if case.name not in gone], frames, twins)


def damages_table(
    cases: Iterable[Damage], frames: Frames | None = None, twins: Mapping[str, Damage] | None = None
) -> Table:
    """What each case floods, once, however many conditions it is assessed in."""
    by_name = {case.name: case for case in cases}
    places = {name: place for place, name in enumerate(by_name)}
    ordered = sorted(by_name.values(), key=lambda case: places.get(case.parent or case.name, len(places)))
    columns = [Column("Case"), Column("Side"), Column("Zones")]
    columns += [Column("From x", "m", 2), Column("To x", "m", 2), Column("Flooded")]
    rows = [_damage_row(case, (twins or {}).get(case.name)) for case in ordered]
    caption = "x spans every position of the damage that opens these spaces."
    return with_frames(Table("Damage cases", columns, rows, caption), frames)


def case_blocks(case: DamageCase, frames: Frames | None = None) -> list[Block]:
    return [
        flooded_table(f"{case.name} in {case.condition}", case, damage_place(case, frames)),
        flotation_facts("Final stage", case),
        criteria_table("Criteria", case.criteria),
        stages_table(case),
        ducts_table(case),
        openings_table("Openings", case.openings),
    ]


def stages_table(case: Survival) -> Table:
    rows = [Row((s.name, s.heel, s.range, s.gz_max, s.reason or "")) for s in case.stages]
    return Table("Intermediate stages", [Column("Stage"), *CURVE_COLUMNS[:3], Column("Note")], rows)


def ducts_table(case: Survival) -> Table:
    columns = [Column("Duct"), Column("W", "m³", 1), Column("H0", "m", 2), Column("hf", "m", 2)]
    columns += [Column("Time", "s", 0)]
    columns += [Column(heading, "m²", 3) for heading in ("Area", "For time limit", "For 60 s")]
    rows = [
        Row((e.duct, e.volume, e.first_head, e.final_head, e.time, e.area, *areas, e.reason or ""))
        for e in case.equalisations
        for areas in [map(least_area, (e.area_for_time_limit, e.area_for_60_s))]
    ]
    caption = (
        "The areas for the time limit and for 60 s keep each duct's loss coefficient. "
        "Ducts side by side or in line must all be given theirs."
    )
    return Table("Cross-flooding", [*columns, Column("Note")], rows, caption)


def openings_table(title: str, openings: Iterable[OpeningHeight]) -> Table:
    columns = [Column("Opening"), Column("Kind"), Column("Leads to"), Column("Above water", "m", 3)]
    rows = [
        Row((o.name, o.kind, o.leads_to, o.height, o.counts), marked=o.counts and o.height < 0)
        for o in openings
    ]
    return Table(title, [*columns, Column("Counts")], rows)


def flooded_table(title: str, damage: Damage, caption: str = "") -> Table:
    rows = [Row(pair) for pair in damage.reasons.items()]
    return Table(title, [Column("Flooded"), Column("Why")], rows, caption)


def damage_place(damage: Damage, frames: Frames | None = None) -> str:
    zones = f"zone{'s' * (len(damage.zones) > 1)} {_zones(damage)}, " * bool(damage.zones)
    length = f"x = {damage.x[0]:z.2f} to {damage.x[1]:z.2f} m{at_frames(frames, *damage.x)}"
    return f"{damage.side.capitalize()} side, {zones}{length}, {damage.extent}."


def tightest(case: Survival) -> str:
    """What fails, or what comes nearest to failing."""
    failed = ", ".join(criterion.name for criterion in case.criteria if not criterion.passes)
    if failed and case.not_equalised:
        failed += f" ({'; '.join(case.not_equalised)} not equalised)"
    return failed or (case.governing.name if case.governing else outcome_phrase(case.outcome).capitalize())


def moments_table(moments: Sequence[HeelingMoments]) -> Table:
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


def _damage_row(case: Damage, twin: Damage | None) -> Row:
    if twin is None:
        return Row((case.name, case.side, _zones(case), *case.x, _flooded_words(case)))
    own, other = (
        "; ".join(name for name in one.compartments if name not in two.compartments)
        for one, two in ((case, twin), (twin, case))
    )
    words = _flooded_words(case) + f". To port: {other} in place of {own}" * bool(other)
    return Row((f"{case.name} / {twin.name}", "either", _zones(case), *case.x, words))


def _result_row(entry: Folded[DamageCase]) -> Row:
    case = entry.case
    gm = clear_of_limits(case, case.gm, Column("GM", "m", 3))
    figures = (case.draught, case.trim, gm, *curve_cells(case), margin_line_cell(case))
    return Row(
        (entry.name, *figures, pass_word(case.passes), tightest(case)),
        marked=not case.passes,
        case=(case.condition, case.name),
    )


def _damage_size(result: DamageList | DamageResult) -> str:
    return f"length {number(result.damage_length, 2, 'm')}, penetration {number(result.damage_depth, 2, 'm')}"


def _zones(damage: Damage) -> str:
    return ", ".join(map(str, damage.zones))


def _flooded_words(damage: Damage) -> str:
    """With semicolons, since a name may hold a comma."""
    return "; ".join(damage.compartments) + (f" ({damage.extent})" if damage.parent else "")
