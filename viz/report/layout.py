"""A document as the plain data that the HTML and the PDF templates both set. Its strings are only ever text."""

from itertools import count
from typing import Any

from wetdeck.viz import style
from wetdeck.viz.report.document import Answers, Beside, Document, Paragraph, Part, Picture, Signatures
from wetdeck.viz.tables.model import Cell, Facts, Notes, Table, printable

__all__ = ["COLOURS", "Data", "laid_out"]

Data = dict[str, Any]

COLOURS = {
    "ink": style.INK,
    "muted": style.MUTED,
    "rule": style.GRID,
    "link": style.FLOODWATER,
    "pass": style.PASS,
    "fail": style.FAIL,
    "neutral": style.MUTED,
    "marked": style.tint(style.FAIL, 0.07),
    "panel": style.tint(style.MUTED, 0.07),
}
_TONES = {True: "pass", False: "fail", None: "neutral"}
_SHEET_VERDICTS = {True: "passes", False: "fails", None: "unsolved"}


def laid_out(document: Document) -> Data:
    sections = [
        {
            "anchor": section.anchor,
            "number": section.number,
            "title": section.title,
            "new_page": section.new_page,
            "is_sheet": section.is_sheet,
            "tone": _TONES[section.passes],
            "verdict": _SHEET_VERDICTS[section.passes],
            "parts": [_part(part, document) for part in section.shown()],
        }
        for section in document.sections
    ]
    numbers = count(1)
    for part in (part for section in sections for part in section["parts"]):  # type: ignore[attr-defined]
        if part["kind"] == "picture" and part["captioned"]:
            part["text"] = f"Figure {next(numbers)}. {part['text']}"
    titles = {"ship": document.ship, "title": document.title, "imprint": document.imprint}
    front = {"title_block": [list(entry) for entry in document.title_block], "logo": document.logo}
    return _printable(titles | front | {"colours": COLOURS, "sections": sections})


def _part(part: Part, document: Document) -> Data:
    match part:
        case Table():
            return _table(part, document)
        case Facts():
            return {"kind": "facts", "title": part.title, "entries": [list(item) for item in part.items]}
        case Notes():
            return {"kind": "notes", "title": part.title, "entries": list(part.items)}
        case Paragraph():
            return {"kind": "paragraph", "text": part.text}
        case Picture():
            return {"kind": "picture", "name": part.name, "text": part.text, "captioned": part.captioned}
        case Beside():
            return {"kind": "beside", "parts": [_part(block, document) for block in part.blocks]}
        case Signatures():
            return {"kind": "signatures", "entries": list(part.labels)}
        case Answers():
            entries = [
                {
                    "question": a.question,
                    "answer": a.answer,
                    "tone": _TONES[a.passes],
                    "details": list(a.details),
                }
                for a in part.items
            ]
            return {"kind": "answers", "entries": entries}


def _table(table: Table, document: Document) -> Data:
    """`linked` is the column that holds the name of the case."""
    headings = [column.heading for column in table.columns]
    rows = [
        {
            "texts": table.texts(row),
            "figures": [_figure(cell) for cell in row.cells],
            "marked": row.marked,
            "link": document.links.get(row.case) if row.case else None,
        }
        for row in table.rows
    ]
    return {
        "kind": "table",
        "title": table.title,
        "caption": table.caption,
        "columns": [
            {"heading": c.heading, "unit": c.unit, "numeric": c.digits is not None} for c in table.columns
        ],
        "linked": headings.index("Case") if "Case" in headings else 0,
        "rows": rows,
    }


def _figure(cell: Cell) -> float | None:
    return None if cell is None or isinstance(cell, str | bool) else float(f"{cell:.8g}")


def _printable(data: Any) -> Any:
    if isinstance(data, dict):
        return {key: _printable(value) for key, value in data.items()}
    if isinstance(data, list):
        return [_printable(item) for item in data]
    return printable(data) if isinstance(data, str) else data
