"""From a dossier to the files of its report."""

import json
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from wetdeck.cases.running.phases import Plan
from wetdeck.cases.running.workers import Progress
from wetdeck.studies.report.dossier import Dossier
from wetdeck.viz.data import to_data
from wetdeck.viz.fonts import font_notes
from wetdeck.viz.report.figures import FloodedState, draw_figures
from wetdeck.viz.report.folder import MAIN_FILES, publish
from wetdeck.viz.report.outline import document_of
from wetdeck.viz.report.paper import pdf_of
from wetdeck.viz.report.web import html_of
from wetdeck.viz.report.workbook import workbook_of

__all__ = ["write_report"]


def write_report(
    dossier: Dossier, states: Sequence[FloodedState], folder: Path, progress: Progress
) -> Dossier:
    """Returns the dossier as it was written, with any note on its pictures."""
    plan = Plan({"Drawing": 2, "Writing": 1})
    plan.begin("Drawing", passes=2)
    figures = draw_figures(dossier, states, progress)
    if figures.note:
        dossier = replace(dossier, notes=(*dossier.notes, figures.note))
    names = json.dumps([to_data(dossier), dossier.inputs.data.model_dump()], ensure_ascii=False, default=str)
    dossier = replace(dossier, notes=(*dossier.notes, *font_notes(names)))
    plan.begin("Writing", passes=1)
    progress("Writing", 0, len(MAIN_FILES))
    html = html_of(document_of(dossier, figures), states)
    progress("Writing", 1, len(MAIN_FILES))
    pdf = pdf_of(document_of(dossier, figures, compact=True))
    progress("Writing", 2, len(MAIN_FILES))
    workbook = workbook_of(dossier)
    data = json.dumps(to_data(dossier), indent=1, allow_nan=False).encode()
    publish(folder, dict(zip(MAIN_FILES, (html, pdf, workbook, data + b"\n"), strict=True)), figures.files)
    return dossier
