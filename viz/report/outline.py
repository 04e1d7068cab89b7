"""What a report holds, and in which order."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from wetdeck.cases.assessments.amax.assessment import IndexResult
from wetdeck.cases.assessments.damage import DamageCase
from wetdeck.cases.solving.deck_cases import StockholmCase
from wetdeck.studies.report.dossier import Dossier
from wetdeck.viz.report.document import Answers, Beside, Document, Paragraph, Part, Section, Signatures
from wetdeck.viz.report.figures import Figures
from wetdeck.viz.report.inputs import (
    bounds_table,
    compartment_table,
    file_blocks,
    fitting_tables,
    particulars_table,
    title_block,
    zones_table,
)
from wetdeck.viz.report.loading import loading_tables, tank_capacities
from wetdeck.viz.report.methods import NO_APPROVAL, method_blocks
from wetdeck.viz.report.probabilistic import probabilistic_chapter
from wetdeck.viz.report.sheets import sheet_section, sheets_table
from wetdeck.viz.report.summary import answers, governing_table, overall_answer
from wetdeck.viz.tables.comparison import comparison_blocks, table_name
from wetdeck.viz.tables.curves import cross_curve_blocks, hydrostatic_blocks
from wetdeck.viz.tables.damage import (
    damage_facts,
    damage_tables,
    damages_table,
    folded_damages_table,
    moments_table,
)
from wetdeck.viz.tables.index import index_facts, statement_table, summary_tables
from wetdeck.viz.tables.intact import condition_blocks, intact_facts
from wetdeck.viz.tables.limits import limits_facts, limits_tables
from wetdeck.viz.tables.model import Block, Notes, Table
from wetdeck.viz.tables.probabilistic import draughts_table
from wetdeck.viz.tables.stockholm import stockholm_facts, stockholm_tables

__all__ = ["all_damages_table", "document_of", "tables_of"]

_NOTES_ON_FIRST_PAGE = 2
_LOGO = "logo.png"


def document_of(dossier: Dossier, figures: Figures, compact: bool = False) -> Document:
    """A `compact` one, for paper, leaves out the probabilistic cases that repeat or add nothing."""
    chapters = list(_chapters(dossier, figures, compact))
    sections = [Section(str(number), title, parts) for number, (title, parts) in enumerate(chapters, start=1)]
    links: dict[tuple[str, str], str] = {}
    for number, sheet in enumerate(dossier.sheets, start=1):
        pictures = [*figures.at(("damage", sheet.name)), *figures.at(("curves", sheet.condition, sheet.name))]
        sections.append(sheet_section(f"{len(chapters)}.{number}", sheet, pictures))
        links |= {
            (sheet.condition, name): sections[-1].anchor for name in (sheet.name, sheet.twin_name) if name
        }
    inputs = dossier.inputs
    files = figures.files | ({_LOGO: inputs.logo} if inputs.logo else {})
    front = title_block(inputs.data), _LOGO if inputs.logo else None
    return Document(
        dossier.ship, "Damage stability report", _imprint(dossier), sections, links, files, *front
    )


def tables_of(blocks: Sequence[Block]) -> list[Table]:
    """Without their notes, which a report gathers in one place."""
    return [block for block in blocks if isinstance(block, Table)]


def all_damages_table(dossier: Dossier, fold: bool = False) -> Table:
    on_sheets = [case for sheet in dossier.sheets for case in (sheet.without_deck_water, sheet.twin) if case]
    wet = dossier.stockholm.cases if dossier.stockholm else ()
    dry, frames = dossier.damage.cases if dossier.damage else (), dossier.check.frames
    cases: list[DamageCase | StockholmCase] = [*dry, *wet]
    if not fold:
        return damages_table([*cases, *on_sheets], frames)
    table, listed = folded_damages_table(cases, frames), {case.name for case in cases}
    others = damages_table([case for case in on_sheets if case.name not in listed], frames)
    return replace(table, rows=[*table.rows, *others.rows])


def _imprint(dossier: Dossier) -> str:
    """It is at the foot of every page."""
    given = dossier.inputs.data.document
    marks = (("Document", given.number), ("Revision", given.revision))
    known = [f"{label} {mark}" for label, mark in marks if mark not in (None, "")]
    return ", ".join([*known, dossier.program, dossier.date])


def _chapters(dossier: Dossier, figures: Figures, compact: bool) -> Iterator[tuple[str, Sequence[Part]]]:
    """Each with its title."""
    damage, index, stockholm = dossier.damage, dossier.index, dossier.stockholm
    yield "Summary", _summary(dossier, figures)
    yield "Input record", _input_record(dossier, figures)
    yield "Methods and notes", [*method_blocks(dossier), Notes("Notes", dossier.notes)]
    if index:
        tables = [_linked_by_flooding(table, index, dossier) for table in summary_tables(index, fold=True)]
        yield "A/Amax", [index_facts(index), statement_table(index), *figures.at("index"), *tables]
    if damage:
        yield (
            damage.standard,
            [damage_facts(damage), all_damages_table(dossier, fold=True), *damage_tables(damage, fold=True)],
        )
    if stockholm:
        yield "Stockholm Agreement", [stockholm_facts(stockholm), *stockholm_tables(stockholm, fold=True)]
    if states := figures.at("states"):
        yield "The worst flooded states", states
    if result := dossier.probabilistic:
        yield (
            f"SOLAS {result.rules}",
            probabilistic_chapter(result, figures.at("probabilistic"), compact),
        )
    if dossier.limits:
        yield (
            "Limiting curves",
            [limits_facts(dossier.limits), *figures.at("limits"), *limits_tables(dossier.limits)],
        )
    yield "Intact stability", _intact(dossier, figures)
    curves: list[Part] = [
        *figures.at("hydrostatics"),
        *tables_of(hydrostatic_blocks(dossier.hydrostatics)),
        *figures.at("cross curves"),
        *tables_of(cross_curve_blocks(dossier.cross_curves)),
    ]
    yield "Hydrostatics", curves
    for number, comparison in enumerate(dossier.comparisons, start=1):
        *details, by_quantity, verdict = comparison_blocks(comparison)
        parts = [verdict, by_quantity, *figures.at(("comparison", number)), *details]
        yield f"Comparison with {table_name(comparison)}", parts
    text = (
        "A sheet for each case that governs or fails, or for every case if all were asked for. The small "
        "drawing shows the spaces that are opened, amber on deck and blue under it, with a bar along the "
        "damage and its penetration hatched. "
        "Heel is positive to starboard; GZ is plotted and tabulated as positive where it rights the ship."
    )
    if damage:
        yield "Case sheets", [Paragraph(text), sheets_table(dossier.sheets)]


def _summary(dossier: Dossier, figures: Figures) -> list[Part]:
    notes = list(dossier.notes)
    if len(notes) > _NOTES_ON_FIRST_PAGE or sum(map(len, notes)) > 400:
        notes = [f"Read the {len(notes)} notes under Methods and notes: they qualify these results."]
    return [
        Answers([overall_answer(dossier), *answers(dossier)]),
        governing_table(dossier),
        *([draughts_table(dossier.probabilistic)] if dossier.probabilistic and not dossier.damage else []),
        *figures.at("summary"),
        Notes("", notes),
        Paragraph(NO_APPROVAL),
        Signatures(("Prepared by", "Checked by", "Date")),
    ]


def _input_record(dossier: Dossier, figures: Figures) -> list[Part]:
    return [
        Beside([particulars_table(dossier), zones_table(dossier)]),
        *file_blocks(dossier),
        *figures.at("arrangement"),
        compartment_table(dossier),
        bounds_table(dossier),
        tank_capacities(dossier),
        *fitting_tables(dossier.inputs.data),
        *loading_tables(dossier.conditions),
        moments_table(dossier.damage.heeling_moments if dossier.damage else ()),
    ]


def _intact(dossier: Dossier, figures: Figures) -> list[Part]:
    if dossier.intact is None:
        text = "The intact criteria of the IS Code do not apply to a high-speed craft, and its own are not assessed."
        curves = (figure for c in dossier.conditions for figure in figures.at(("intact", c.name)))
        return [Paragraph(text), *curves]
    parts: list[Part] = [intact_facts(dossier.intact)]
    for case in dossier.intact.conditions:
        parts += [
            *condition_blocks(case, with_weights=False),
            *figures.at(("intact", case.name)),
            *figures.at(("weather", case.name)),
        ]
    return parts


def _linked_by_flooding(table: Table, index: IndexResult, dossier: Dossier) -> Table:
    """The index names its cases in its own way, so each links to the sheet that floods the same spaces."""
    condition = index.condition.name
    sheets = {
        (case.side, case.zones, case.compartments): (condition, case.name)
        for sheet in dossier.sheets
        for case in (sheet.without_deck_water, sheet.twin)
        if case and sheet.condition == condition
    }
    keys = {
        case.name: sheets.get((case.side, case.zones, case.governing_compartments)) for case in index.cases
    }
    return replace(table, rows=[replace(row, case=row.case and keys[row.case[1]]) for row in table.rows])
